//! A table's columns: which are wanted, and whether a line can be matched with them.

use planepath::{decimal, num_bigint_04::BigInt};
use regex::bytes::regex;

use super::cell::{self, Cell, quoted};
use super::record::{Emit, Found};
use super::request::{Comments, Request, Wanted};
use super::{lines::Input, split};
use crate::failure::Checked;

#[derive(Default)]
pub struct Columns {
    /// The name of each cell of a row, if they have names.
    pub names: Vec<Cell<'static>>,
    /// Where the wanted columns are. It is empty if all are wanted.
    pub at: Vec<usize>,
    /// How many cells the header has, or else the first row.
    pub width: usize,
    pub delimiter: u8,
    /// Whether a header tells a row that starts with `#` from a comment.
    pub has_header: bool,
    /// The first index of a b-file, and the next.
    pub indices: Option<[BigInt; 2]>,
}

/// A cell as the index of a row.
pub fn index(cell: &[u8]) -> Option<BigInt> {
    decimal::parse(cell::content(str::from_utf8(cell).ok()?)).ok()
}

/// Whether each cell at these positions is a number or a null.
pub fn has_numbers(cells: &[Cell], at: &[usize], commas: bool) -> bool {
    let is_value = |at: &usize| cells.get(*at).is_some_and(|it| cell::is_value(it, commas));
    !at.is_empty() && at.iter().all(is_value)
}

impl Columns {
    /// Those of a header, which `is_short` if it leaves out a first column of rows' names.
    pub fn under(names: &[Cell], is_short: bool, wanted: &Wanted) -> Checked<Self> {
        // pandas leaves its index without a name.
        let from = usize::from(names.first().is_some_and(|name| name.is_empty()));
        let must_match = wanted.chosen.is_some() || wanted.named(names).contains(&true);
        let at = match wanted.find(names) {
            Ok(at) if wanted.count() > 0 => at,
            Err(cause) if must_match || names.len() != from + wanted.count() => return Err(cause),
            _ => (from..names.len()).collect(),
        };
        let names = names.iter().map(|name| name.to_vec().into());
        let names = Vec::from_iter(is_short.then(Cell::default).into_iter().chain(names));
        let at = at.iter().map(|at| at + usize::from(is_short)).collect();
        Ok(Self { width: names.len(), names, at, has_header: true, ..Self::default() })
    }

    /// Whether a row is just the wanted cells, in order.
    pub fn are_plain(&self) -> bool {
        self.at.iter().copied().eq(0..self.at.len().max(self.names.len()))
    }

    /// Whether a line is blank, a comment, or empty cells that nobody wants back. Under a header, one that
    /// starts with `#` is a row if it has as many cells.
    pub fn passes_over(&self, line: &[u8], request: &Request) -> Checked<bool> {
        let start = line.trim_ascii();
        if !start.starts_with(b"#") || request.comments == Comments::None {
            let has_cells = !start.is_empty() || (self.delimiter == b'\t' && line.contains(&b'\t'));
            return Ok(split::is_empty_row(line) && !(request.keeps && has_cells));
        }
        let cells = split::loosely(line, self.delimiter);
        let is_alone = matches!(start, [_] | [_, b' ', ..]);
        let is_prose = is_alone && (self.width == 1 || self.delimiter == b' ');
        let widths = split::filled(&cells)..=cells.len();
        let is_as_wide = self.width == 1 || widths.contains(&self.width);
        let cause = match (self.has_header, is_as_wide, has_numbers(&cells, &self.at, true)) {
            _ if request.comments == Comments::All || self.indices.is_some() => return Ok(true),
            (true, true, true) => return Ok(false),
            (false, true, true) if !is_prose => "may be a row, which needs --comments none",
            (true, true, false) if !is_prose => "lacks a number",
            _ => return Ok(self.has_header || request.is_comment(line)),
        };
        Err(format!("{} {cause}; if it is a comment, add --comments all", quoted(line)))
    }

    /// Passes on a row, unless its cells cannot be matched with the columns for certain.
    pub fn read(&mut self, mut cells: Vec<Cell>, input: &mut Input, emit: &mut Emit) -> Checked {
        let (width, delimiter, request) = (self.names.len(), self.delimiter, &input.request);
        if delimiter == b' ' && cells.get(self.width).is_some_and(|cell| request.is_comment(cell)) {
            cells.truncate(self.width);
        }
        // Past the columns that are named or asked for, a delimiter only ends the row.
        let (is_open, wanted) = (width == 0 && request.wanted.chosen.is_some(), &request.wanted);
        let most = if is_open { cells.len() } else { width.max(wanted.count()) };
        cells.truncate(most.max(split::filled(&cells)).max(1));
        // With spaces between cells, a missing one could be any of them.
        let (count, must_be_whole) = (cells.len(), wanted.count() == 0 || delimiter == b' ');
        if (1..count).contains(&most) {
            return Err(self.explain_extra_cells(count, request));
        } else if count < width && must_be_whole && !cell::is_none(&cells) {
            return Err(format!("the row has {count} of the header's {width} columns"));
        } else if let Some([_, next]) = &mut self.indices {
            let gap = (index(&cells[0]).as_ref() != Some(next)).then(|| quoted(&cells[0]));
            let advice = "which leaves a gap in a b-file; if this is a table, add --column";
            gap.map_or(Ok(()), |found| Err(format!("the index is {found}, {advice}")))?;
            *next += 1u8;
        }
        let sum = regex!(r"(?i-u)^ *((grand |sub)?total\w?|s[ou]m(me)?|gesamt|mean|average):? *$");
        if let Some(label) = cells.iter().find(|it| count > self.at.len() && sum.is_match(it)) {
            input.note("a row labelled {} is answered like the others", &quoted(label));
        }
        emit(Found { names: &self.names, cells: &cells, json: &[], at: &self.at, delimiter })
    }

    /// Why a row has too many cells, with each flag that could make sense of it.
    fn explain_extra_cells(&self, count: usize, Request { wanted, join, .. }: &Request) -> String {
        let (is_bare, header) = (self.names.is_empty(), format!("the header has {}", self.width));
        let context = if is_bare { format!("if it is a table, {}", wanted.advice) } else { header };
        // A list would pair a row's last number with the first of the next.
        let may_be_list = is_bare && count.is_multiple_of(wanted.count());
        let parts = [
            Some(&*context),
            (self.delimiter == b',').then_some("if a comma is part of a number, add --decimal"),
            may_be_list.then_some("to read every number, add --list"),
            join.filter(|_| is_bare).map(|_| "if the whole input is one number, add --join"),
        ];
        let advice = Vec::from_iter(parts.into_iter().flatten()).join("; ");
        format!("the row has {count} columns; {advice}")
    }
}
