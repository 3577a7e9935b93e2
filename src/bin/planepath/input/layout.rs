//! Picking the numbers out of each line of a table.

use std::borrow::Cow;

use super::cells::{self, Cells, Splitter};
use super::header::{Columns, Headings};
use super::json;
use super::wanted::Wanted;
use crate::failure::{Failure, Outcome, quote};

/// What a table has shown of its form so far.
pub struct Layout<const N: usize> {
    wanted: Wanted<N>,
    splitter: Splitter,
    headings: Headings,
    /// Set at the first row.
    columns: Option<Columns<N>>,
    /// Fixed by a header or by a first row with semicolons. Otherwise each row has its own.
    delimiter: Option<u8>,
    last_delimiter: u8,
    saw_decimal_comma: bool,
    /// What the user should know about lines that were passed over.
    pub notes: Vec<String>,
}

/// The texts of a row's numbers, or `None` for a `none` row.
pub type Picked<'a, const N: usize> = Option<[Cow<'a, str>; N]>;

fn is_none(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("none")
}

/// Whether a cell such as `1.234` could be using its point to group thousands.
fn may_group_thousands(cell: &str) -> bool {
    let parts = cell.trim_start_matches(['+', '-']).split_once('.');
    parts.is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && whole != "0" && rest.len() == 3
    })
}

/// Whether a cell such as `(3)` could be an accountant's negative number.
fn may_be_negative(cell: &str) -> bool {
    let inside = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
    inside.is_some_and(|inside| inside.bytes().all(|byte| b"0123456789.,".contains(&byte)))
}

impl<const N: usize> Layout<N> {
    pub fn new(wanted: Wanted<N>) -> Self {
        Self {
            wanted,
            splitter: Splitter::default(),
            headings: Headings::default(),
            columns: None,
            delimiter: None,
            last_delimiter: b' ',
            saw_decimal_comma: false,
            notes: Vec::new(),
        }
    }

    /// The delimiter, if rows are just the wanted numbers in order.
    pub fn plain_delimiter(&self) -> Option<u8> {
        let columns = self.columns.as_ref()?;
        let in_order =
            columns.at.into_iter().eq(0..N) && columns.width.is_none_or(|width| width == N);
        in_order.then_some(self.last_delimiter)
    }

    /// The numbers of a line; `None` if it is blank or a heading.
    pub fn pick<'a>(&mut self, number: u64, line: &'a str) -> Outcome<Option<Picked<'a, N>>> {
        let at_line = |message| Failure::at_line(number, message);
        if json::is_object(line) {
            self.headings.finish(&self.wanted)?;
            let fields = json::fields(line, &self.wanted).map_err(at_line)?;
            return self.check_cells(fields.map(Cow::from)).map(Some).map_err(at_line);
        }
        // Spreadsheets announce their delimiter like this.
        if let (None, &[b's', b'e', b'p', b'=', byte @ (b',' | b';')]) =
            (self.columns, line.as_bytes())
        {
            self.delimiter = Some(byte);
            return Ok(None);
        }
        let line = if self.may_have_text_cells(line) { line } else { cells::without_comment(line) };
        if line.chars().all(|letter| ",;\"".contains(letter) || letter.is_whitespace()) {
            return Ok(None);
        }
        let inside = cells::without_brackets(line);
        let line = inside.unwrap_or(line);
        let own = cells::delimiter_of(line);
        let delimiter_now =
            |layout: &Self| layout.delimiter.filter(|_| inside.is_none()).unwrap_or(own);

        let columns = match self.columns {
            Some(columns) => columns,
            None => {
                let cells = self.splitter.split(line, delimiter_now(self)).map_err(at_line)?;
                if !self.headings.end_at(&cells, &self.wanted) {
                    return self
                        .headings
                        .push((number, line), &cells, own, &self.wanted)
                        .map(|()| None);
                }
                let headings = std::mem::take(&mut self.headings);
                let columns =
                    headings.settle((number, cells.len()), &self.wanted, &mut self.notes)?;
                self.delimiter =
                    self.delimiter.or(columns.delimiter).or((own == b';').then_some(own));
                *self.columns.insert(columns)
            }
        };
        let delimiter = delimiter_now(self);
        self.last_delimiter = self.delimiter.unwrap_or(delimiter);
        let cells = self.splitter.split(line, delimiter).map_err(at_line)?;
        if !cells.is_empty() && cells.iter().all(|cell| is_none(cell)) {
            return Ok(Some(None));
        }
        let picked = self
            .check_count(columns, cells.len(), delimiter)
            .map_err(|cause| format!("{} {cause}", quote(line.trim())));
        picked.and_then(|()| self.pick_cells(columns, &cells, delimiter)).map(Some).map_err(at_line)
    }

    /// Whether a `#` in this line could be part of a cell that is not a number.
    fn may_have_text_cells(&self, line: &str) -> bool {
        let width = self.columns.map_or(self.headings.width(), |columns| columns.width);
        let has_other_columns =
            self.wanted.chosen.is_some() || width.is_some_and(|width| width > N);
        has_other_columns && cells::delimiter_of(line) != b' '
    }

    /// Refuses a row whose cells cannot be matched with the columns for certain.
    fn check_count(&self, columns: Columns<N>, count: usize, delimiter: u8) -> Result<(), String> {
        const COMMA: &str =
            "if the comma is part of a number, leave it out or write `.` for a decimal point";
        let advice = self.wanted.advice;
        let unexpected = self.wanted.chosen.is_none() && count > N;
        Err(match (columns.width, delimiter) {
            (Some(width), b',') if count > width => {
                format!("has {count} columns and the header has {width}; {COMMA}")
            }
            (Some(width), _) if count > width => {
                format!("has {count} columns and the header has {width}")
            }
            // With spaces between cells, a missing one could be any of them.
            (Some(width), b' ') if count < width => {
                format!("has {count} of the header's {width} columns; fill in the empty cell")
            }
            (None, b',') if unexpected => format!("has {count} columns; {advice}, or {COMMA}"),
            (None, _) if unexpected => format!("has {count} columns; {advice}"),
            _ => return Ok(()),
        })
    }

    fn pick_cells<'a>(
        &mut self,
        columns: Columns<N>,
        cells: &Cells<'a>,
        delimiter: u8,
    ) -> Result<Picked<'a, N>, String> {
        let mut picked =
            self.check_cells(columns.at.map(|at| cells.get(at).cloned().unwrap_or_default()))?;
        for cell in picked.iter_mut().flatten() {
            if columns.delimiter.is_some() && may_be_negative(cell) {
                return Err(format!(
                    "{} is ambiguous; write a minus sign, or leave out the parentheses",
                    quote(cell)
                ));
            }
            if delimiter == b';' && cell.contains(',') && !cell.contains('.') {
                (*cell, self.saw_decimal_comma) = (cell.replace(',', ".").into(), true);
            } else if self.saw_decimal_comma && may_group_thousands(cell) {
                return Err(format!(
                    "{} is ambiguous among decimal commas; leave out the point, or make it a comma",
                    quote(cell)
                ));
            }
        }
        Ok(picked)
    }

    fn check_cells<'a>(&self, cells: [Cow<'a, str>; N]) -> Result<Picked<'a, N>, String> {
        if let Some(which) = cells.iter().position(|cell| cell.is_empty()) {
            let label = quote(self.wanted.label(which));
            return Err(format!(
                "the cell in column {label} is empty or missing; fill it in or remove the row"
            ));
        }
        Ok(Some(cells).filter(|cells| !cells.iter().all(|cell| is_none(cell))))
    }

    /// Refuses an input that ended among its headings.
    pub fn finish(&self) -> Outcome {
        self.headings.finish(&self.wanted)
    }
}
