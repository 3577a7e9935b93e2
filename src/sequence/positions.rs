//! The N that a formula goes through: all of the path's, or the user's own.

use std::collections::VecDeque;

use crate::args::Reading;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::input::{Request, Row};
use crate::number::{self, Value};
use crate::source::{self, Source};

pub enum Positions<'a, B> {
    All,
    Given(Box<Given<'a, B>>),
}

pub struct Given<'a, B> {
    /// `None` once it has ended.
    source: Option<Source<'a>>,
    /// Each N with its line, and then any failure.
    waiting: VecDeque<Outcome<(u64, Value<B>)>>,
    has_paused: bool,
    offset: Value<B>,
}

/// The line and the N of a position, if the user gave it.
type Position<B> = (Option<u64>, Option<Value<B>>);

impl<B: Big> Given<'_, B> {
    fn read_some(&mut self) -> Outcome {
        let Some(source) = &mut self.source else { return Ok(()) };
        let more = source.read_some(|line, row: Row<B, 1>| {
            let gap = || Failure::at_line(line, "the row has no N, and a sequence can have no gap");
            self.waiting.push_back(Ok((line, row.into_value().ok_or_else(gap)?)));
            Ok(())
        });
        if let Some(index) = source.first_index() {
            self.offset = Value::of(number::parse(&index, u64::MAX).map_err(Failure::Data)?);
        }
        if more != Ok(true) {
            self.source = None;
            self.waiting.extend(more.err().map(Err));
        }
        Ok(())
    }
}

impl<'a, B: Big> Positions<'a, B> {
    /// Reads as far as the first N, which shows whether the file is a b-file.
    pub fn given(file: &'a std::path::Path, reading: &Reading, max_digits: u64) -> Outcome<Self> {
        let request = Request { wanted: source::NUMBERS, max_digits, ..Request::default() };
        let source = Some(Source::new(Some(file), reading, request, None)?);
        let mut given =
            Given { source, waiting: VecDeque::new(), has_paused: false, offset: Value::Small(1) };
        while given.source.is_some() && given.waiting.is_empty() {
            given.read_some()?;
        }
        Ok(Self::Given(Box::new(given)))
    }

    pub fn are_all(&self) -> bool {
        matches!(self, Self::All)
    }

    /// The index that the user's first N comes with.
    pub fn offset(&self) -> Option<Value<B>> {
        if let Self::Given(given) = self { Some(given.offset.clone()) } else { None }
    }

    pub fn has_ended(&self) -> bool {
        matches!(self, Self::Given(given) if given.source.is_none() && given.waiting.is_empty())
    }

    /// `None` at the end, and before each wait for more input.
    #[inline]
    pub fn next(&mut self) -> Outcome<Option<Position<B>>> {
        let Self::Given(given) = self else { return Ok(Some((None, None))) };
        if given.has_paused {
            given.read_some()?;
        }
        given.has_paused = given.waiting.is_empty();
        Ok(given.waiting.pop_front().transpose()?.map(|(line, n)| (Some(line), Some(n))))
    }
}
