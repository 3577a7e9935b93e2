//! Picking the wanted cells out of each line of a table.

use std::borrow::Cow;

use super::cells::{self, Cells, starts_like_number};
use super::header::{Columns, Headings, Split};
use super::marks::is_grouped;
use super::notes::Notes;
use super::{DecimalMark, Dialect, Wanted, json};
use crate::failure::{Failure, Outcome, quote};

/// The labels of rows that sum up the others.
const TOTALS: [&str; 12] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "mean",
    "average",
    "summe",
    "gesamt",
    "somme",
    "totale",
    "totaal",
];

/// What a table has shown of its form so far.
#[derive(Default)]
pub struct Layout {
    wanted: Wanted,
    dialect: Dialect,
    headings: Headings,
    /// Set at the first row.
    columns: Option<Columns>,
    /// Fixed by a header or by a first row with semicolons. Otherwise each row has its own.
    delimiter: Option<u8>,
    last_delimiter: u8,
    /// Whether a rule came before the first row.
    is_ruled: bool,
    /// The number of cells in the last row.
    last_width: Option<usize>,
    /// The line of a row of empty cells that no data has yet followed.
    empty_row: Option<u64>,
}

/// The wanted cells of a row, and whether semicolons parted them.
pub type Picked<'a> = (Cells<'a>, bool);

/// Whether a cell such as `(3)` could be an accountant's negative number.
fn may_be_negative(cell: &str) -> bool {
    let inside = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
    inside.is_some_and(|inside| inside.bytes().all(|byte| b"0123456789.,".contains(&byte)))
}

fn is_total(cell: &str) -> bool {
    TOTALS.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

impl Layout {
    pub fn new(wanted: Wanted, dialect: Dialect) -> Self {
        Self { wanted, dialect, last_delimiter: b' ', ..Self::default() }
    }

    /// The delimiter, if rows are just the wanted numbers in order and none needs a second look.
    pub fn plain_delimiter(&self) -> Option<u8> {
        let Columns { row_names, at, width, .. } = self.columns.as_ref()?;
        let in_order =
            at.iter().copied().eq(0..at.len()) && width.is_none_or(|width| width == at.len());
        (in_order && *row_names == 0 && self.empty_row.is_none()).then_some(self.last_delimiter)
    }

    /// Whether rows may have cells that are not wanted, which can hold any text.
    pub fn has_other_columns(&self) -> bool {
        let width = self.columns.as_ref().map_or(self.headings.width(), |columns| columns.width);
        self.wanted.chosen.is_some() || width.is_some_and(|width| width > self.wanted.count())
    }

    pub fn note_comment(&mut self, line: u64, comment: &str) {
        if self.columns.is_none() && !self.dialect.b_file {
            self.headings.note_comment(line, comment);
        }
    }

    /// The wanted cells of a line; `None` if it is blank or a heading.
    pub fn pick<'a>(
        &mut self,
        line: u64,
        text: &'a str,
        notes: &mut Notes,
    ) -> Outcome<Option<Picked<'a>>> {
        let at_line = |message| Failure::at_line(line, message);
        if json::is_object(text) {
            self.headings.finish(&self.wanted)?;
            return Ok(Some((json::fields(text, &self.wanted).map_err(at_line)?, false)));
        }
        // Spreadsheets announce their delimiter like this.
        if let (None, &[b's', b'e', b'p', b'=', byte @ (b',' | b';')]) =
            (&self.columns, text.as_bytes())
        {
            self.delimiter = Some(byte);
            return Ok(None);
        }
        self.is_ruled |= self.columns.is_none() && cells::is_rule(text);
        if self.is_ruled && (cells::is_rule(text) || cells::is_row_count(text)) {
            return Ok(None);
        }
        let has_text_cells = self.has_other_columns() && self.delimiter_with(text, true) != b' ';
        let text = if has_text_cells { text } else { cells::without_comment(text) };
        if text.chars().all(|letter| ",;\"".contains(letter) || letter.is_whitespace()) {
            let has_cells =
                !text.trim().is_empty() || (self.last_delimiter == b'\t' && text.contains('\t'));
            if has_cells && (self.columns.is_some() || self.headings.ends_with_header(&self.wanted))
            {
                self.empty_row.get_or_insert(line);
            }
            return Ok(None);
        }

        let inside = cells::without_brackets(text);
        let own = self.delimiter_of(inside.unwrap_or(text));
        let split = |fixed: Option<u8>| {
            let (text, delimiter) =
                inside.map_or((text, fixed.unwrap_or(own)), |inside| (inside, own));
            cells::split(text, delimiter)
                .map(|cells| Split { line, text, cells, delimiter })
                .map_err(at_line)
        };
        if self.columns.is_none() {
            let Some(columns) =
                self.headings.push(&split(self.delimiter)?, &self.wanted, self.dialect, notes)?
            else {
                return Ok(None);
            };
            self.delimiter = self.delimiter.or(columns.delimiter).or((own == b';').then_some(own));
            self.columns = Some(columns);
        }
        let row = split(self.delimiter)?;
        self.last_delimiter = self.delimiter.unwrap_or(row.delimiter);
        if inside.is_some()
            && row.delimiter == b';'
            && text.contains(',')
            && self.dialect.decimal.is_none()
        {
            notes.once(
                line,
                "these commas are read as decimal marks; if this is a matrix, add --list",
            );
        }
        self.pick_cells(row, notes).map(Some).map_err(at_line)
    }

    /// A comma that `--decimal` gives a place inside the numbers does not part them.
    fn delimiter_of(&self, text: &str) -> u8 {
        let groups_thousands = || {
            let is_number = |cell: &str| {
                !cell.contains(',')
                    || is_grouped(cell.split('.').next().unwrap_or_default(), &[','])
            };
            cells::split(text, b' ').is_ok_and(|cells| {
                cells.len() == self.wanted.count() && cells.iter().all(|cell| is_number(cell))
            })
        };
        let commas_part = match self.dialect.decimal {
            Some(DecimalMark::Comma) => {
                !starts_like_number(text) || text.contains(['"', '\'']) || text.contains(", ")
            }
            Some(DecimalMark::Point) => self.has_other_columns() || !groups_thousands(),
            None => true,
        };
        self.delimiter_with(text, commas_part)
    }

    /// Under a header that spaces part, a bar is part of a cell.
    fn delimiter_with(&self, text: &str, commas_part: bool) -> u8 {
        let is_spaced = |columns: &Columns| columns.width > Some(1) && columns.delimiter.is_none();
        match cells::delimiter_of(text, commas_part) {
            b'|' if self
                .columns
                .as_ref()
                .map_or_else(|| self.headings.ends_spaced(&self.wanted), is_spaced) =>
            {
                b' '
            }
            delimiter => delimiter,
        }
    }

    fn pick_cells<'a>(
        &mut self,
        mut row: Split<'a>,
        notes: &mut Notes,
    ) -> Result<Picked<'a>, String> {
        if let Some(line) = self.empty_row.take() {
            notes.once(line, "a row of empty cells is passed over, so later answers move up a row");
        }
        if cells::is_none(&row.cells) {
            return Ok((row.cells, false));
        }
        let total = row.cells.iter().find(|cell| is_total(cell)).map(|label| quote(label));
        let columns = self.columns.as_ref().expect("the first row settled them");
        row.cells.drain(..columns.row_names.min(row.cells.len()));
        self.check_count(columns, &row, notes)
            .map_err(|cause| format!("{} {cause}", quote(row.text.trim())))?;
        self.last_width = Some(row.cells.len());

        let picked = cells::pick(row.cells, &columns.at);
        if let Some(label) = total.filter(|_| picked.iter().all(|cell| starts_like_number(cell))) {
            notes
                .once(row.line, format_args!("a row labelled {label} is answered like the others"));
        }
        match picked.iter().find(|cell| columns.delimiter.is_some() && may_be_negative(cell)) {
            Some(cell) => Err(format!(
                "{} is ambiguous; write a minus sign, or leave out the parentheses",
                quote(cell)
            )),
            None => Ok((picked, row.delimiter == b';')),
        }
    }

    /// Refuses a row whose cells cannot be matched with the columns for certain.
    fn check_count(&self, columns: &Columns, row: &Split, notes: &mut Notes) -> Result<(), String> {
        let (count, is_tuple) = (row.cells.len(), self.wanted.count() == 0);
        match (columns.width, self.last_width) {
            (Some(width), _) if count > width => {
                let advice = if row.delimiter == b',' {
                    "; if a comma is part of a number, quote the cell and add --decimal"
                } else {
                    ""
                };
                Err(format!("has {count} columns and the header has {width}{advice}"))
            }
            (Some(width), _) if count < width && columns.row_names > 0 && row.delimiter == b' ' => {
                Err("is shorter than the rows above, whose first cell was taken as a name".into())
            }
            // With spaces between cells, a missing one could be any of them.
            (Some(width), _) if count < width && (is_tuple || row.delimiter == b' ') => {
                Err(format!("has {count} of the header's {width} columns; fill in the empty cell"))
            }
            (None, Some(last))
                if is_tuple
                    && count < last
                    && row.delimiter != b' '
                    && row.text.trim_end_matches(' ').ends_with(char::from(row.delimiter)) =>
            {
                Err("ends with an empty cell; fill it in or remove the row".into())
            }
            (None, Some(last)) if is_tuple && count != last => {
                let change = format_args!(
                    "this tuple has {count} values and the one before has {last}; tuples of different sizes can share an N"
                );
                notes.once(row.line, change);
                Ok(())
            }
            (None, _)
                if !is_tuple && self.wanted.chosen.is_none() && count > self.wanted.count() =>
            {
                let is_group = |cell: &Cow<str>| cell.len() == row.cells[1].len() && cell.len() > 2;
                let are_groups = count > 2 && row.cells[1..count - 1].iter().all(is_group);
                let may_join = self.dialect.join.is_some() && are_groups;
                let join = if may_join {
                    ". If all the digits of the input are one number, add --join"
                } else {
                    ""
                };
                Err(self.explain_extra_cells(row) + join)
            }
            _ => Ok(()),
        }
    }

    /// Choosing a column is good advice only if the cells are columns.
    fn explain_extra_cells(&self, row: &Split) -> String {
        let (count, advice) = (row.cells.len(), self.wanted.advice);
        let whole = row.text.trim().split('.').next().unwrap_or_default();
        let all_numbers = row.cells.iter().all(|cell| starts_like_number(cell));
        if self.dialect.b_file {
            format!("has {count} columns; {advice}")
        } else if is_grouped(whole, &[' ']) && self.wanted.count() == 1 {
            "may be one number; if so, leave out its spaces. If it is a list, add --list".into()
        } else if is_grouped(whole, &[',']) && self.wanted.count() == 1 {
            "may be one number; if so, add --decimal point for commas that group thousands, or --decimal comma. If it is several, add --list or --column".into()
        } else if all_numbers {
            let comma = if row.delimiter == b',' {
                "; if a comma is part of a number, add --decimal"
            } else {
                ""
            };
            format!(
                "has {count} columns; to read every number, add --list; if it is a table, {advice}{comma}"
            )
        } else if row.delimiter == b' ' {
            "is not a row of numbers; if it is from a table, give that a header".into()
        } else {
            format!("has {count} columns; {advice}")
        }
    }

    /// Refuses an input that ended among its headings.
    pub fn finish(&self) -> Outcome {
        if self.dialect.header { Ok(()) } else { self.headings.finish(&self.wanted) }
    }
}
