//! Reading each line by the file's dialect.

use super::dialect::{Dialect, Form, Frame};
use super::digits::{Digits, Likeness};
use super::forms::{self, Label};
use super::indices::{Indexed, Indices};
use super::lines::Line;
use super::list::{self, List};
use super::passing::{Passing, Reason};
use super::rows::Split;
use super::values::{Found, Values};
use super::{Record, Request, cells, json, plain};
use crate::failure::{Failure, Outcome, quote};

/// Receives each row, with its line number.
pub type Take<'a, T> = dyn FnMut(u64, T) -> Outcome + 'a;

#[derive(Default)]
pub struct Body {
    pub request: Request,
    pub dialect: Dialect,
    pub values: Values,
    pub indices: Option<Indices>,
    passing: Passing,
    digits: Digits,
    likeness: Likeness,
    /// Takes over from the rows for good.
    pub list: Option<List>,
    /// Whether a row has come that did not open with a bracket, so that the input is no list.
    pub is_table: bool,
    /// The delimiter and the number of cells of the last row.
    last: Option<(char, usize)>,
}

impl Body {
    pub fn new(request: Request) -> Self {
        Self { is_table: request.header || request.b_file, request, ..Self::default() }
    }

    /// [`Dialect::find`], after asking for the terms if the input may be a b-file and is one.
    pub fn dialect_of(&mut self, head: &[Line], all: bool) -> Outcome<Option<Dialect>> {
        let Self { request, values: Values { notes, .. }, .. } = self;
        let is_refused = || match Dialect::find(head, all, request, &mut notes.clone()) {
            Ok(dialect) => {
                dialect.is_none_or(|found| found.columns.names.is_empty() && found.width > 1)
            }
            Err(_) => true,
        };
        let may_be = match request.indexed {
            Indexed::Never => false,
            Indexed::AsLastResort => is_refused(),
            Indexed::IfRising => true,
        };
        if may_be && request.wanted.chosen.is_none() && request.join != Some(true) {
            let Some(indices) = Indices::find(head, all, request) else { return Ok(None) };
            if indices.is_some() {
                (request.wanted.chosen, request.list) = (Some(vec!["2".into()]), false);
            }
            self.indices = indices;
        }
        let mut dialect = Dialect::find(head, all, request, notes)?;
        if let Some(found) = dialect
            .as_mut()
            .filter(|found| self.indices.is_some() && found.columns.names.is_empty())
        {
            found.columns.names = vec!["index".into(), request.wanted.names[0].into()];
        }
        Ok(dialect)
    }

    /// Starts the list if the input is one, or starts it again after a typo.
    pub fn start(&mut self) {
        let is_list = matches!(self.dialect.form, Form::List | Form::Terms);
        self.list = is_list.then(|| List::new(&self.request, true));
        self.is_table |= self.dialect.top > 0;
    }

    /// The delimiter of plain rows, if they may skip the stages.
    pub fn plain_delimiter(&self) -> Option<u8> {
        let Self { request, dialect, .. } = self;
        let is_watched =
            self.passing.is_waiting() || dialect.is_ruled() || self.values.keep.is_some();
        if is_watched || request.max_digits < plain::MOST_DIGITS {
            return None;
        }
        if let Some(list) = &self.list {
            let is_plain = dialect.form == Form::List && request.decimal.is_none();
            return (is_plain && list.is_between_rows()).then_some(plain::LIST);
        }
        let delimiter = if dialect.is_fixed { dialect.delimiter } else { self.last?.0 };
        let is_settled = self.is_table && self.likeness == Likeness::Unlike;
        let may_be_mark = request.decimal.is_some() && delimiter == ',';
        (is_settled && dialect.columns.are_all_wanted() && !may_be_mark)
            .then_some(delimiter.try_into().ok()?)
    }

    pub fn push<T: Record>(&mut self, line: Line, take: &mut Take<T>) -> Outcome {
        let (line, label) = self.dialect.unlabelled(line);
        self.values.notes.line = line.number;
        let reason =
            Reason::of(&line, &self.dialect, &self.request).filter(|reason| match reason {
                Reason::EmptyCells => self.list.is_none() && self.values.keep.is_none(),
                Reason::Words => self.list.as_ref().is_none_or(List::is_idle),
                _ => true,
            });
        let nulls = match reason {
            // Empty cells above the first row of a table with no header are its margin.
            Some(Reason::EmptyCells)
                if self.last.is_none() && self.dialect.columns.names.is_empty() =>
            {
                0
            }
            Some(reason) => self.pass_over(&line, reason)?,
            None => self.passing.row_follows(&mut self.values.notes)?,
        };
        for number in line.number - nulls..line.number {
            self.read(Line { number, text: "".into(), ..line }, None, take)?;
        }
        if let Some(Reason::Count(_)) = reason {
            // What follows is outside the table.
            self.dialect.frame = Frame::Underlined;
        }
        if reason.is_some() { Ok(()) } else { self.read(line, label, take) }
    }

    fn pass_over(&mut self, line: &Line, reason: Reason) -> Outcome<u64> {
        self.passing.pass_over(&line.text, reason, &self.request, &mut self.values.notes)
    }

    fn read<T: Record>(&mut self, line: Line, label: Option<Label>, take: &mut Take<T>) -> Outcome {
        let at_line = |message| Failure::at_line(line.number, message);
        let notes = &mut self.values.notes;
        notes.line = line.number;
        if self.dialect.form == Form::Digits {
            return self.digits.push(&line, &self.request, notes).map_err(at_line);
        }
        if label == Some(Label::Vector) && self.request.list {
            notes.once("the first number in brackets is taken as R's index, and passed over");
        }
        self.is_table |=
            self.list.is_none() && label != Some(Label::Vector) && !cells::opens_list(&line.text);
        if self.list.is_none() && line.ends {
            let notes_so_far = (!self.is_table).then(|| notes.clone());
            match (self.row(&line), notes_so_far) {
                (Err(_), Some(notes)) => self.values.notes = notes,
                (row, _) => return take(line.number, row.map_err(at_line)?),
            }
        }
        let list = self.list.get_or_insert_with(|| List::new(&self.request, false));
        let doubts =
            Self::in_list(&mut self.values, &self.request, take, |emit| list.push(&line, emit))?;
        if let Some(count) = doubts.odd_row {
            self.values.notes.once(format_args!("a row of {count} numbers is read in pairs; for a table, use --column and not --list"));
        }
        if doubts.hides_word { self.pass_over(&line, Reason::Hash).map(drop) } else { Ok(()) }
    }

    fn row<T: Record>(&mut self, line: &Line) -> Result<T, String> {
        let Self { request, dialect, values, .. } = self;
        let (names, at) = (&dialect.columns.names, &dialect.columns.at);
        self.passing.rows += 1;
        self.likeness.push(line, request, &mut values.notes);
        if forms::is_object(&line.text) {
            return values
                .record(json::Object::read(&line.text, &request.wanted)?.found(), request);
        }
        if cells::are_empty(&line.text) {
            let empty = vec!["".into(); dialect.width.max(1)];
            return values.record(Found { names, ..Found::of(&empty) }, request);
        }
        let row = dialect.split(line.number, &line.text, request)?;
        dialect.check(&row, request)?;
        if let Some(indices) =
            self.indices.as_mut().filter(|_| request.indexed == Indexed::IfRising)
        {
            indices.follow(&row.cells[0])?;
        }
        if !cells::is_none(&row.cells) {
            let last = self.last.replace((row.delimiter, row.cells.len()));
            doubt(&row, last.map(|(_, count)| count), request, values)?;
        }
        values.record(Found { names, cells: &row.cells, at, delimiter: row.delimiter }, request)
    }

    /// Runs a step of the list, and passes on its rows.
    fn in_list<T: Record, A>(
        values: &mut Values,
        request: &Request,
        take: &mut Take<T>,
        step: impl FnOnce(&mut list::Emit) -> Result<A, String>,
    ) -> Outcome<A> {
        let (line, mut taken) = (values.notes.line, Ok(()));
        let read = step(&mut |row| {
            taken = take(line, values.record(row, request)?);
            if !request.list && !request.b_file {
                values.notes.once("the input is read as a list, as with --list");
            }
            if taken.is_ok() { Ok(()) } else { Err(String::new()) }
        });
        taken.and(read.map_err(|message| Failure::at_line(line, message)))
    }

    pub fn finish<T: Record>(&mut self, last_line: u64, take: &mut Take<T>) -> Outcome {
        let Self { request, values, digits, .. } = self;
        let at_line = |message| Failure::at_line(last_line, message);
        values.notes.line = last_line;
        self.passing.finish(&mut values.notes);
        self.likeness.finish(&mut values.notes);
        if !digits.text.is_empty() {
            let cells = [std::mem::take(&mut digits.text).into()];
            let row =
                values.keep(Found::of(&cells)).and_then(|()| T::parse(&cells, request.max_digits));
            drop(cells);
            take(last_line, row.map_err(at_line)?)?;
        }
        if let Some(list) = &mut self.list {
            Self::in_list(values, request, take, |emit| list.finish(emit))?;
        }
        values
            .keep(Found { names: &self.dialect.columns.names, ..Found::default() })
            .map_err(at_line)
    }
}

/// Notes what may not be meant as it is read, in a row after one of `last` cells.
fn doubt(
    row: &Split,
    last: Option<usize>,
    request: &Request,
    Values { notes, .. }: &mut Values,
) -> Result<(), String> {
    let (count, text) = (row.cells.len(), row.text.trim_matches(' '));
    if let Some(last) = last.filter(|last| request.wanted.count() == 0 && *last != count) {
        if count < last && text.ends_with(row.delimiter) {
            return Err(quote(text) + " ends with an empty cell; fill it in or remove the row");
        }
        notes.once(format_args!("this tuple has {count} values and the one before has {last}; tuples of different sizes can share an N"));
    }
    let has_decimal_commas =
        row.delimiter == ';' && request.decimal.is_none() && text.contains(',');
    if has_decimal_commas && cells::without_brackets(text).is_some() {
        notes.once("these commas are read as decimal marks; if this is a matrix, add --list");
    }
    if let Some(label) = row.cells.iter().find(|cell| count > 1 && forms::is_total(cell)) {
        notes.about(label, "a row labelled {} is answered like the others");
    }
    Ok(())
}
