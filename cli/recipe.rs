//! The terms of a formula, on all of a path's N or on those of a file.

use std::collections::VecDeque;

use planepath::sequence::Recipe;

use crate::args::Reading;
use crate::backend::Big;
use crate::failure::{Checked, Failure, Outcome, quote};
use crate::input::{Record, Request, plain};
use crate::number;
use crate::source::{self, Source};
use crate::terms::{Next, Terms};

/// A search for the next term pauses after passing over so many.
const PATIENCE: u32 = 1 << 14;

pub struct Formula<'a, B: Big> {
    pub text: &'a str,
    pub recipe: Recipe<B>,
    pub given: Option<Given<'a>>,
}

/// The N of a file. They wait as text, because a few bytes can stand for a huge number.
pub struct Given<'a> {
    source: Source<'a>,
    max_digits: u64,
    /// Each row with its line, and then any failure.
    waiting: VecDeque<Outcome<(u64, Unread)>>,
    has_more: bool,
}

enum Unread {
    Small(i128),
    Text(String),
    None,
}

impl Record for Unread {
    const NONE: Self = Self::None;

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Checked<Self> {
        number::least_digits(texts[0].as_ref(), max_digits)
            .map(|_| Self::Text(texts[0].as_ref().into()))
    }

    #[inline(always)]
    fn plain(text: &[u8], delimiter: u8) -> Option<(Self, usize)> {
        plain::row(text, delimiter).map(|([n], len)| (Self::Small(n), len))
    }
}

impl<'a> Given<'a> {
    /// Reads as far as the first N, which shows whether the file is a b-file.
    pub fn open(file: &'a std::path::Path, reading: &Reading, max_digits: u64) -> Outcome<Self> {
        let request = Request { wanted: source::NUMBERS, max_digits, ..Request::default() };
        let source = Source::new(Some(file), reading, request, None)?;
        let mut given = Self { source, max_digits, waiting: VecDeque::new(), has_more: true };
        while given.has_more && given.waiting.is_empty() {
            given.read_some();
        }
        Ok(given)
    }

    /// The index that the first N comes with.
    pub fn offset<B: Big>(&self) -> Outcome<B::Int> {
        let index = self.source.first_index().unwrap_or("1".into());
        number::parse(&index, u64::MAX).map(B::into_num).map_err(Failure::Data)
    }

    fn read_some(&mut self) {
        let more = self.source.read_some(|line, row| {
            self.waiting.push_back(Ok((line, row)));
            Ok(())
        });
        self.has_more = more == Ok(true);
        self.waiting.extend(more.err().map(Err));
    }

    /// The next N that waits, with its line.
    fn take<B: Big>(&mut self) -> Outcome<Option<(u64, B)>> {
        let Some((line, row)) = self.waiting.pop_front().transpose()? else { return Ok(None) };
        let n = match row {
            Unread::Small(n) => Ok(B::of(n)),
            Unread::Text(text) => number::parse_cell(&text, self.max_digits),
            Unread::None => Err("the row has no N, and a sequence can have no gap".into()),
        };
        n.map(|n| Some((line, n)))
            .map_err(|cause| self.source.in_file(Failure::at_line(line, cause)))
    }
}

impl<B: Big> Terms<B> for Formula<'_, B> {
    fn name(&self) -> String {
        quote(self.text)
    }

    fn offset(&self) -> B::Int {
        self.recipe.offset()
    }

    fn starting_at(self, index: B::Int) -> impl Iterator<Item = Next<B::Int>> {
        let mut terms = self.recipe.terms_from(&index).expect("it is not before the offset");
        let (mut given, mut has_paused) = (self.given, false);
        std::iter::from_fn(move || {
            let Some(given) = &mut given else {
                let term = (0..PATIENCE).find_map(|_| terms.look(None).transpose());
                return Some(
                    term.transpose().map_err(|error| Failure::Data(number::worded(error))),
                );
            };
            if has_paused {
                given.has_more.then(|| given.read_some())?;
            }
            let mut next = || {
                while let Some((line, n)) = given.take()? {
                    let refuse = |error| Failure::at_line(line, number::worded(error));
                    if let Some(term) = terms.look(Some(&n)).map_err(refuse)? {
                        return Ok(Some(term));
                    }
                }
                Ok(None)
            };
            let next = next();
            has_paused = matches!(next, Ok(None));
            Some(next)
        })
    }
}
