//! A stream of rows of numbers: the stages, one after another.

use std::io::Read;

use super::cells::{self, Cells};
use super::digits::{Digits, Likeness};
use super::frame::Frame;
use super::joins::Joiner;
use super::layout::Layout;
use super::lines::{Line, Lines};
use super::list::{self, List};
use super::marks::Marks;
use super::notes::Notes;
use super::{Dialect, Record, Wanted, bfile, json, plain, prompts};
use crate::failure::{Failure, Outcome, quote};

pub struct Table<R> {
    lines: Lines<R>,
    stages: Stages,
}

/// The stages after the lines are found.
struct Stages {
    wanted: Wanted,
    dialect: Dialect,
    max_digits: u64,
    frame: Frame,
    /// Takes the place of all that follows.
    digits: Option<Digits>,
    likeness: Likeness,
    joiner: Joiner,
    layout: Layout,
    /// Takes over from the layout for good.
    list: Option<List>,
    /// Whether every line so far opened with a bracket, so that the rest may be a list.
    bracketed: bool,
    marks: Marks,
    notes: Notes,
}

impl<R: Read> Table<R> {
    pub fn new(source: R, wanted: Wanted, dialect: Dialect, max_digits: u64) -> Self {
        let stages = Stages {
            frame: Frame::default(),
            digits: (dialect.join == Some(true)).then(Digits::default),
            likeness: if dialect.join == Some(false) { Likeness::NoRows } else { Likeness::Unlike },
            joiner: Joiner::default(),
            layout: Layout::new(wanted.clone(), dialect),
            list: dialect.list.then(|| List::new(wanted.clone(), dialect)),
            bracketed: !dialect.header && !dialect.b_file,
            marks: Marks::new(dialect.decimal),
            notes: Notes::default(),
            wanted,
            dialect,
            max_digits,
        };
        Self { lines: Lines::new(source, max_digits), stages }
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
            if stages.dialect.b_file && lines.marked {
                stages
                    .notes
                    .once(1, "the OEIS takes a b-file only as UTF-8 without a byte-order mark");
            }
            return stages.finish(lines.count.max(1), &mut take).map(|()| false);
        }
        loop {
            if let Some(delimiter) = stages.plain_delimiter() {
                let (first, text) = (lines.count, lines.fresh());
                let (mut bytes, mut rows) = (0, 0);
                while let Some((row, len)) = T::plain(&text[bytes..], delimiter) {
                    (bytes, rows) = (bytes + len, rows + 1);
                    take(first + rows, row)?;
                }
                lines.skip(bytes, rows);
            }
            let Some(line) = lines.next(stages.joiner.from, |start| stages.may_cut(start))? else {
                return Ok(true);
            };
            match stages.push(line, &mut take) {
                Err(Failure::Data(typo)) if stages.dialect.typed => {
                    stages.notes.push(typo);
                    stages.list = stages.dialect.list.then(|| stages.new_list());
                }
                outcome => outcome?,
            }
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.lines.buffer.bytes_read
    }

    /// What the user should be told about the lines since the last call.
    pub fn take_notes(&mut self) -> Vec<String> {
        self.stages.notes.take()
    }
}

/// Whether a line is three or more whole numbers in ascending order, and so no row of columns.
fn is_ascending(line: &str) -> bool {
    let items = line.split([' ', '\t', ',', ';']).filter(|item| !item.is_empty());
    let numbers: Result<Vec<u128>, _> = items.map(str::parse).collect();
    numbers.is_ok_and(|numbers| numbers.len() > 2 && numbers.is_sorted_by(|a, b| a < b))
}

type Take<'a, T> = dyn FnMut(u64, T) -> Outcome + 'a;

impl Stages {
    fn new_list(&self) -> List {
        List::new(self.wanted.clone(), self.dialect)
    }

    /// The delimiter of plain rows, if they may skip the stages.
    fn plain_delimiter(&self) -> Option<u8> {
        let Dialect { b_file, decimal, .. } = self.dialect;
        let is_open = self.list.is_none() && !self.bracketed && self.joiner.from.is_none();
        let is_settled = self.likeness == Likeness::Unlike && !self.frame.is_waiting();
        let may_skip = is_open && is_settled && !b_file && self.max_digits >= plain::MOST_DIGITS;
        self.layout
            .plain_delimiter()
            .filter(|delimiter| may_skip && (decimal.is_none() || *delimiter != b','))
    }

    /// Whether a long line that starts so is part of a list.
    fn may_cut(&self, start: &str) -> bool {
        let mut start = start.into();
        prompts::remove_colours(&mut start);
        let start = prompts::without_label(&start).trim_start();
        let is_row = json::is_object(start)
            || (self.wanted.chosen.is_some() && !start.get(1..).is_some_and(list::opens));
        self.list.is_some()
            || self.digits.is_some()
            || (self.bracketed && list::opens(start) && !is_row)
    }

    fn push<T: Record>(&mut self, mut line: Line, take: &mut Take<T>) -> Outcome {
        prompts::remove_colours(&mut line.text);
        if self.joiner.from.is_none()
            && line.starts
            && line.ends
            && cells::is_comment(&line.text, self.dialect.b_file)
        {
            self.layout.note_comment(line.number, &line.text);
            return Ok(());
        }
        if self.dialect.b_file {
            bfile::note_form(&line, &mut self.notes);
        }
        let mut is_vector = false;
        if line.starts && !self.layout.has_other_columns() {
            is_vector = prompts::after_index(&line.text).is_some();
            prompts::narrow(&mut line.text, prompts::without_label);
            prompts::join_exponents(&mut line.text);
        }
        if self.is_frame(&line)? {
            return Ok(());
        }
        if let Some(digits) = &mut self.digits {
            let pushed = digits.push(&line, self.dialect.decimal, self.max_digits);
            return pushed.map_err(|message| Failure::at_line(line.number, message));
        }
        if is_vector && self.dialect.list {
            self.notes.once(
                line.number,
                "the first number in brackets is taken as R's index, and passed over",
            );
        }
        let Some(line) = self.joiner.push(line, self.list.is_none() && !self.dialect.typed)? else {
            return Ok(());
        };

        if self.list.is_none() {
            self.bracketed &= is_vector || line.text.trim().is_empty() || list::opens(&line.text);
            let notes = self.bracketed.then(|| self.notes.clone());
            let row = if line.ends { self.row(&line) } else { Ok(None) };
            match (row, notes) {
                (Ok(Some(row)), _) => {
                    self.frame.start();
                    self.likeness.push(&line, &mut self.notes);
                    return take(line.number, row);
                }
                (Err(_), _)
                    if self.dialect.is_set
                        && self.wanted.chosen.is_none()
                        && !self.frame.has_started()
                        && is_ascending(&line.text) =>
                {
                    self.frame.start();
                }
                (_, Some(notes)) if !line.text.trim().is_empty() => self.notes = notes,
                (row, _) => return row.map(drop),
            }
            self.list = Some(self.new_list());
        }
        self.in_list(line.number, take, |list, emit| list.push(&line, emit))
    }

    fn is_frame(&mut self, line: &Line) -> Outcome<bool> {
        let Dialect { list, is_set, typed, header, .. } = self.dialect;
        let is_joined = self.digits.is_some();
        if is_joined && header && !self.frame.has_started() && !line.text.trim().is_empty() {
            self.frame.start();
            return Ok(true);
        }
        let is_between = self.joiner.from.is_none() && self.list.as_ref().is_none_or(List::is_idle);
        let has_frame = (list || is_set || is_joined) && !typed && is_between;
        Ok(has_frame && self.frame.holds(line, list || is_joined, &mut self.notes)?)
    }

    fn row<T: Record>(&mut self, line: &Line) -> Outcome<Option<T>> {
        let picked = self.layout.pick(line.number, &line.text, &mut self.notes)?;
        let row = picked.map(|(cells, semicolons)| self.record(line.number, cells, semicolons));
        row.transpose().map_err(|message| Failure::at_line(line.number, message))
    }

    /// Runs a step of the list, and passes on its rows.
    fn in_list<T: Record>(
        &mut self,
        line: u64,
        take: &mut Take<T>,
        step: impl FnOnce(&mut List, &mut list::Take) -> Result<(), String>,
    ) -> Outcome {
        let Some(mut list) = self.list.take() else { return Ok(()) };
        let mut taken = Ok(());
        let read = step(&mut list, &mut |cells| {
            let row = self.record(line, cells, false)?;
            if !self.dialect.list {
                self.notes.once(line, "the input is read as a list, as with --list");
            }
            taken = take(line, row);
            if taken.is_ok() { Ok(()) } else { Err(String::new()) }
        });
        self.list = Some(list);
        taken.and(read.map_err(|message| Failure::at_line(line, message)))
    }

    fn record<T: Record>(
        &mut self,
        line: u64,
        mut cells: Cells,
        semicolons: bool,
    ) -> Result<T, String> {
        if cells::is_none(&cells) || cells.iter().any(|cell| cell == "null") {
            return Ok(T::NONE);
        }
        for (which, cell) in cells.iter_mut().enumerate() {
            if cell.is_empty() {
                let column = if self.wanted.count() == 0 {
                    (which + 1).to_string()
                } else {
                    quote(self.wanted.label(which))
                };
                return Err(format!(
                    "the cell in column {column} is empty or missing; fill it in or remove the row"
                ));
            }
            self.marks.settle(cell, semicolons, line, &mut self.notes)?;
        }
        T::parse(&cells, self.max_digits)
    }

    fn finish<T: Record>(&mut self, last_line: u64, take: &mut Take<T>) -> Outcome {
        self.joiner.finish()?;
        self.frame.finish(&mut self.notes)?;
        if self.likeness == Likeness::Ended {
            Likeness::advise(last_line, &mut self.notes);
        }
        if let Some(Digits { text, .. }) =
            self.digits.take().filter(|digits| !digits.text.is_empty())
        {
            let row = T::parse(&[text], self.max_digits);
            return take(last_line, row.map_err(|message| Failure::at_line(last_line, message))?);
        }
        if self.list.is_some() {
            self.in_list(last_line, take, List::finish)
        } else {
            self.layout.finish()
        }
    }
}
