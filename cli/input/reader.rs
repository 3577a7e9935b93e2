//! A stream of rows of numbers: the stages, one after another.

use std::io::Read;

use super::body::{Body, Take};
use super::cells::DELIMITERS;
use super::joins::Joiner;
use super::lines::{Line, Lines};
use super::values::Keep;
use super::{Record, Request, bfile, cells, forms, plain};
use crate::failure::{Failure, Outcome};

/// The most lines, and the most bytes, that wait for the dialect.
const HEAD_LINES: usize = 1000;
const HEAD_BYTES: usize = 1 << 22;

pub struct Reader<R> {
    lines: Lines<R>,
    stages: Stages,
}

/// The stages after the lines are found.
#[derive(Default)]
struct Stages {
    joiner: Joiner,
    /// The lines that wait until the dialect is found.
    head: Vec<Line<'static>>,
    has_dialect: bool,
    body: Body,
}

impl<R: Read> Reader<R> {
    pub fn new(source: R, request: Request, keep: Option<Keep>) -> Self {
        let (lines, mut body) = (Lines::new(source, &request), Body::new(request));
        body.values.keep = keep;
        Self { lines, stages: Stages { body, ..Stages::default() } }
    }

    /// Waits for more input, and gives each row that is then complete to `take` with its line
    /// number. `false` at the end of the input.
    #[inline]
    pub fn read_some<T: Record>(
        &mut self,
        mut take: impl FnMut(u64, T) -> Outcome,
    ) -> Outcome<bool> {
        let Self { lines, stages } = self;
        if !lines.buffer.fill()? {
            let waiting = stages.look(None, true, &mut take);
            stages.joiner.finish().and(waiting)?;
            if stages.body.request.b_file && stages.body.list.is_none() {
                bfile::note_saving(lines.saving, &mut stages.body.values.notes);
            }
            return stages.body.finish(lines.count.max(1), &mut take).map(|()| false);
        }
        loop {
            if let Some(delimiter) =
                stages.body.plain_delimiter().filter(|_| stages.joiner.from.is_none())
            {
                // Each kind gets a loop of its own.
                match delimiter {
                    plain::LIST => lines.read_plain(plain::LIST, &mut take)?,
                    _ => lines.read_plain(delimiter, &mut take)?,
                }
            }
            let next = lines.next(stages.joiner.from, |start| stages.may_cut(start));
            // The rows that wait are still answered before a bad line.
            let next = next.inspect_err(|_| drop(stages.look(None, true, &mut take)));
            let Some(line) = next? else { return Ok(true) };
            match stages.push(line, &mut take) {
                Err(Failure::Data(typo)) if stages.body.request.typed => {
                    stages.body.values.notes.waiting.push(typo);
                    stages.body.start();
                }
                outcome => outcome?,
            }
        }
    }

    /// The index of the first row, once the input has been found to be a b-file.
    pub fn first_index(&self) -> Option<&str> {
        self.stages.body.indices.as_ref().map(|indices| &*indices.first)
    }

    pub fn bytes_read(&self) -> u64 {
        self.lines.buffer.bytes_read
    }

    /// What the user should be told about the lines since the last call.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.stages.body.values.notes.waiting)
    }
}

impl Stages {
    /// Whether a long line that starts so is part of a list.
    fn may_cut(&self, start: &str) -> bool {
        let (Body { request, list, is_table, .. }, mut start) = (&self.body, start.into());
        forms::remove_colours(&mut start);
        let start = forms::without_label(&start).trim_start();
        let is_row = forms::is_object(start)
            || (request.wanted.chosen.is_some() && !start.get(1..).is_some_and(cells::opens_list));
        let is_first =
            self.head.iter().all(|line| request.is_aside(forms::without_label(&line.text)));
        let opens_list = !is_table && is_first && cells::opens_list(start) && !is_row;
        request.list || request.join == Some(true) || list.is_some() || opens_list
    }

    fn push<T: Record>(&mut self, mut line: Line, take: &mut Take<T>) -> Outcome {
        forms::remove_colours(&mut line.text);
        let Body { request, dialect, values, list, .. } = &mut self.body;
        let is_ruled =
            dialect.is_ruled() || self.head.iter().any(|line| forms::is_rule(&line.text));
        let is_comment =
            self.joiner.from.is_none() && line.starts && request.is_comment(&line.text);
        if request.b_file && !is_comment {
            bfile::note_form(&line, &mut values.notes);
        }
        if !is_comment && request.join != Some(true) {
            let delimiters = if dialect.is_fixed { &[dialect.delimiter][..] } else { &DELIMITERS };
            let is_csv =
                !(is_ruled || request.typed || request.list || request.b_file) && list.is_none();
            let Some(joined) = self.joiner.push(line, is_csv.then_some(delimiters))? else {
                return Ok(());
            };
            line = joined;
        }
        if self.has_dialect {
            return self.body.push(line, take);
        }
        let bytes: usize = self.head.iter().chain([&line]).map(|line| line.text.len()).sum();
        let is_full = self.head.len() >= HEAD_LINES || bytes > HEAD_BYTES;
        if !request.is_aside(&line.text) || (is_full && is_ruled) {
            return self.look(Some(line), is_full, take);
        }
        // Comments and blank lines tell nothing, so the oldest of a great many makes room.
        if let Some(oldest) =
            self.head.iter().position(|line| is_full && request.is_aside(&line.text))
        {
            self.head.remove(oldest);
        }
        self.head.push(line.into_owned());
        Ok(())
    }

    /// Looks for the dialect with one more line and, if it is found, reads the lines that waited.
    fn look<T: Record>(&mut self, line: Option<Line>, all: bool, take: &mut Take<T>) -> Outcome {
        let (mut head, body): (Vec<Line>, _) = (std::mem::take(&mut self.head), &mut self.body);
        head.extend(line);
        if self.has_dialect {
            return Ok(());
        }
        let Some(dialect) = body.dialect_of(&head, all)? else {
            self.head = head.into_iter().map(Line::into_owned).collect();
            return Ok(());
        };
        (self.has_dialect, body.dialect) = (true, dialect);
        body.start();
        head.into_iter().try_for_each(|line| body.push(line, take))
    }
}
