//! Splitting a row of a table by its file's dialect, and finding its wanted cells.

use std::borrow::Cow;

use super::cells::{self, Cells, DELIMITERS, is_value, starts_like_number};
use super::dialect::{Dialect, Frame};
use super::marks::is_grouped;
use super::{DecimalMark, Request, Wanted, forms};
use crate::failure::quote;

/// A line, and its cells.
pub struct Split<'a> {
    pub line: u64,
    pub text: &'a str,
    pub cells: Cells<'a>,
    pub delimiter: char,
}

impl<'a> Split<'a> {
    /// The cells, without the empty ones at the end.
    pub fn filled(&self) -> &[Cow<'a, str>] {
        &self.cells[..cells::filled(&self.cells)]
    }
}

impl Dialect {
    /// Whether rows may have cells that are not wanted, which can hold any text.
    pub fn has_other_columns(&self, wanted: &Wanted) -> bool {
        wanted.chosen.is_some() || self.columns.names.len() > wanted.count()
    }

    /// Whether a delimiter parts the cells of a line. A tab at its end or next to a comma is padding,
    /// and `--decimal` may give a comma a place inside the numbers.
    fn parts(&self, text: &str, delimiter: char, request: &Request) -> bool {
        let groups_thousands = || {
            let is_number = |cell: &str| {
                !cell.contains(',')
                    || is_grouped(cell.split('.').next().unwrap_or_default(), &[','])
            };
            let cells = cells::split(text, ' ', true).unwrap_or_default();
            cells.len() == request.wanted.count() && cells.iter().all(|cell| is_number(cell))
        };
        cells::has(text.trim(), delimiter)
            && match (delimiter, request.decimal) {
                ('\t', _) => {
                    !(cells::has(text, ',') && (text.contains(",\t") || text.contains("\t,")))
                }
                (',', Some(DecimalMark::Comma)) => {
                    !starts_like_number(text) || text.contains(['"', '\'']) || text.contains(", ")
                }
                (',', Some(DecimalMark::Point)) => {
                    self.has_other_columns(&request.wanted) || !groups_thousands()
                }
                _ => true,
            }
    }

    /// The delimiter that a line would have if it stood alone.
    fn own_delimiter(&self, text: &str, request: &Request) -> char {
        DELIMITERS
            .into_iter()
            .find(|delimiter| self.parts(text, *delimiter, request))
            .unwrap_or(' ')
    }

    /// Splits a line at the delimiter that `choose` gives. In a row that `has_text`, a `#` is text too.
    fn split_by<'a>(
        &self,
        line: u64,
        text: &'a str,
        has_text: bool,
        request: &Request,
        choose: impl Fn(&str) -> char,
    ) -> Result<Split<'a>, String> {
        let is_ruled = self.is_ruled();
        let text = if has_text || is_ruled || request.no_comments {
            text
        } else {
            cells::without_comment(text)
        };
        let (inside, delimiter) = match cells::without_brackets(text).filter(|_| !is_ruled) {
            Some(inside) => (inside, self.own_delimiter(inside, request)),
            None => (text, choose(text)),
        };
        let in_box =
            inside.trim().strip_prefix(['|', '│']).and_then(|row| row.strip_suffix(['|', '│']));
        let inside = in_box.filter(|_| self.frame == Frame::Boxed).unwrap_or(inside);
        Ok(Split { line, text, cells: cells::split(inside, delimiter, !is_ruled)?, delimiter })
    }

    /// Splits a line that may be a title, which need not have the table's delimiter.
    pub fn split_heading<'a>(
        &self,
        line: u64,
        text: &'a str,
        is_wide: bool,
        request: &Request,
    ) -> Split<'a> {
        let choose = |text: &str| match self.is_fixed || self.parts(text, self.delimiter, request) {
            true => self.delimiter,
            false => self.own_delimiter(text, request),
        };
        let has_text = (is_wide || request.wanted.chosen.is_some()) && choose(text) != ' ';
        let whole = |_| Split { line, text, cells: vec![text.into()], delimiter: self.delimiter };
        self.split_by(line, text, has_text, request, choose).unwrap_or_else(whole)
    }

    /// Splits a row. One of bare numbers may have a delimiter of its own, unless that is fixed.
    pub fn split<'a>(
        &self,
        line: u64,
        text: &'a str,
        request: &Request,
    ) -> Result<Split<'a>, String> {
        let choose = |text: &str| {
            let own =
                if self.is_fixed { self.delimiter } else { self.own_delimiter(text, request) };
            let fits = |cells: Cells| {
                let picked = cells::pick(&cells, &self.columns.at);
                cells::filled(&cells) <= self.width
                    && picked.is_ok_and(|picked| picked.iter().all(|cell| is_value(cell, false)))
            };
            let is_bare = |cells: Cells| {
                cells.iter().all(|cell| is_value(cell, own == ';' || request.decimal.is_some()))
            };
            let split = |delimiter| cells::split(text, delimiter, true);
            let is_free = own != self.delimiter && !split(self.delimiter).is_ok_and(fits);
            if is_free && split(own).is_ok_and(is_bare) { own } else { self.delimiter }
        };
        let has_text = self.has_other_columns(&request.wanted) && self.delimiter != ' ';
        let mut row = self.split_by(line, text, has_text, request, choose)?;
        // Past the columns that are named or asked for, a delimiter only ends the row.
        if request.wanted.chosen.is_none() || !self.columns.names.is_empty() {
            let known = self.columns.names.len().max(request.wanted.count());
            row.cells.truncate(row.filled().len().max(known));
        }
        Ok(row)
    }

    /// How well a line serves as a row, and its wanted cells. `None` if it does not.
    pub fn fit(&self, text: &str, request: &Request) -> Option<(u32, Vec<String>)> {
        let row =
            self.split(0, text, request).ok().filter(|row| self.check(row, request).is_ok())?;
        let commas = row.delimiter == ';' || request.decimal.is_some();
        let is_number = |cell: &Cow<str>| cells::is_number(cell, commas);
        let is_value = |cell: &Cow<str>| is_value(cell, commas) || forms::may_be_error(cell);
        let picked = cells::pick(&row.cells, &self.columns.at).ok()?;
        let merits = [
            picked.iter().all(is_number),
            row.cells.iter().all(is_value),
            row.filled().len() == self.width,
        ];
        // A cell's start is enough to tell two readings apart.
        let starts = picked.iter().map(|cell| quote(cell)).collect();
        picked.iter().all(is_value).then(|| (1 + merits.map(u32::from).iter().sum::<u32>(), starts))
    }

    /// Refuses a row whose cells cannot be matched with the columns for certain.
    pub fn check(&self, row: &Split, request: &Request) -> Result<(), String> {
        let (count, width, wanted) = (row.cells.len(), self.columns.names.len(), &request.wanted);
        let cause = if cells::is_none(&row.cells) {
            return Ok(());
        } else if self.columns.at.len() < wanted.count() {
            return wanted.find_all(&[""; 0]).map(drop);
        } else if width > 0 && count > width {
            let comma = "; if a comma is part of a number, quote the cell and add --decimal";
            format!(
                "has {count} columns and the header has {width}{}",
                if row.delimiter == ',' { comma } else { "" }
            )
        } else if count < width && self.columns.has_row_names && row.delimiter == ' ' {
            "is shorter than the rows above, whose first cell was taken as a name".into()
        } else if count < width && (wanted.count() == 0 || row.delimiter == ' ') {
            // With spaces between cells, a missing one could be any of them.
            format!("has {count} of the header's {width} columns; fill in the empty cell")
        } else if width == 0 && wanted.chosen.is_none() && (1..count).contains(&wanted.count()) {
            explain_extra_cells(row, request)
        } else if self.is_fixed
            && width > 0
            && self
                .columns
                .at
                .iter()
                .filter_map(|at| row.cells.get(*at))
                .any(|cell| forms::may_be_negative(cell))
        {
            "is ambiguous; write a minus sign, or leave out the parentheses".into()
        } else {
            return Ok(());
        };
        Err(format!("{} {cause}", quote(row.text.trim())))
    }
}

/// Choosing a column is good advice only if the cells are columns.
fn explain_extra_cells(row: &Split, request: &Request) -> String {
    let (count, advice, is_one) =
        (row.cells.len(), request.wanted.advice, request.wanted.count() == 1);
    let whole = row.text.trim().split('.').next().unwrap_or_default();
    let is_group = |cell: &Cow<str>| cell.len() == row.cells[1].len() && cell.len() > 2;
    let may_join =
        request.join.is_some() && count > 2 && row.cells[1..count - 1].iter().all(is_group);
    let join =
        if may_join { ". If all the digits of the input are one number, add --join" } else { "" };
    let cause = if request.b_file {
        format!("has {count} columns; {advice}")
    } else if is_one && is_grouped(whole, &[' ']) {
        "may be one number; if so, leave out its spaces. If it is a list, add --list".into()
    } else if is_one && is_grouped(whole, &[',']) {
        "may be one number; if so, add --decimal point for commas that group thousands, or --decimal comma. If it is several, add --list or --column".into()
    } else if row.cells.iter().all(|cell| starts_like_number(cell)) {
        // A list would pair a row's last number with the first of the next.
        let list = if count % request.wanted.count() == 0 {
            "to read every number, add --list; "
        } else {
            ""
        };
        let comma = if row.delimiter == ',' {
            "; if a comma is part of a number, add --decimal"
        } else {
            ""
        };
        format!("has {count} columns; {list}if it is a table, {advice}{comma}")
    } else if row.delimiter == ' ' {
        "is not a row of numbers; if it is from a table, give that a header".into()
    } else {
        format!("has {count} columns; {advice}")
    };
    cause + join
}
