//! A table that psql, MySQL, SQLite, DuckDB, polars or Markdown has drawn. Quotes are text in it.
//!
//! A line is a rule or a count of rows only where one can stand, so a row may look like either.

use regex::bytes::regex;

use super::cell::{self, Cell};
use super::{columns::Columns, lines::Input, record::Emit, split};
use crate::failure::Checked;

/// What cells may stand between. A table's first line shows which it has.
const BARS: [&str; 3] = ["┆", "│", "|"];

#[derive(Default)]
pub struct Ruled {
    pub columns: Columns,
    bar: Option<&'static str>,
    /// Whether a bar starts each row.
    is_boxed: bool,
    /// Whether the header's rule has yet to come. DuckDB and polars give the columns' types before it.
    in_header: bool,
    after_rule: bool,
    rows: u64,
    /// The empty lines since the last row of a table with one column. They are nulls if it goes on.
    gaps: u64,
}

/// Whether a line could be drawn across a table or under a title, as `----+---` is.
pub fn is_rule(line: &[u8]) -> bool {
    regex!("^[+|: \t]*([-=─-╿&&[^│]][+|: \t]*){2,}$").is_match(line)
}

/// Whether a rule has no corner or crossing, and so may only underline a title.
pub fn is_plain(rule: &[u8]) -> bool {
    regex!("^[-=─═ \t]*$").is_match(rule)
}

pub fn bar_in(line: &[u8]) -> Option<&'static str> {
    BARS.into_iter().find(|bar| memchr::memmem::find(line, bar.as_bytes()).is_some())
}

impl Ruled {
    /// The cells of a line, without the spaces that line them up.
    fn cells<'a>(&self, line: &'a [u8]) -> Checked<Vec<Cell<'a>>> {
        let (line, bar, mut start) = (line.trim_ascii(), self.bar.unwrap_or("\n"), 0);
        let inside = |edge: &str| line.strip_prefix(edge.as_bytes())?.strip_suffix(edge.as_bytes());
        let line = BARS.into_iter().find_map(inside).filter(|_| self.is_boxed).unwrap_or(line);
        let ends = Vec::from_iter(memchr::memmem::find_iter(line, bar).chain([line.len()]));
        let cell = |end: &usize| &line[std::mem::replace(&mut start, end + bar.len())..*end];
        split::within_limit(ends.len())?;
        Ok(ends.iter().map(cell).map(|cell| cell.trim_ascii().into()).collect())
    }

    pub fn read(&mut self, line: &[u8], input: &mut Input, emit: &mut Emit) -> Checked {
        let (is_first, request) = (self.columns.width == 0, &input.request);
        let has_edge = cell::start(line).trim_start().starts_with(['|', '│']);
        let may_be_rule = is_first || self.in_header || (self.is_boxed && !has_edge);
        let after_rule = std::mem::replace(&mut self.after_rule, may_be_rule && is_rule(line));
        if is_first {
            (self.bar, self.is_boxed) = (bar_in(line), has_edge);
        }
        let (cells, wanted) = (self.cells(line)?, &request.wanted);
        let has_data = cells.iter().any(|cell| cell::is_data(cell));
        let is_named = || request.header || wanted.named(&cells).contains(&true);
        self.in_header &= !self.after_rule && !has_data;
        if self.after_rule || self.in_header {
            return Ok(());
        } else if is_first && has_data && after_rule && !is_named() {
            (self.columns.at, self.columns.width) = (wanted.positions()?, cells.len());
        } else if is_first {
            (self.columns, self.in_header) = (Columns::under(&cells, false, wanted)?, true);
            return Ok(());
        }

        let has_gaps = self.columns.width == 1 && !self.is_boxed;
        let is_outside = bar_in(line).is_none() && !(has_gaps && line.starts_with(b" "));
        let is_comment = request.is_comment(line) && (!has_gaps || line.starts_with(b"# "));
        if is_outside && (is_comment || line.trim_ascii().is_empty()) {
            self.gaps += u64::from(has_gaps && line.is_empty());
            return Ok(());
        }
        let count = regex!(r"^(?:\(|│ *)?([0-9]+) (?:rows|row\)|row in set)");
        let count = (cells.len() == 1 && (is_outside || after_rule)).then(|| count.captures(line));
        let stated = count.flatten().and_then(|found| cell::start(&found[1]).parse::<u64>().ok());
        let nulls = stated.map_or(u64::MAX, |stated| stated.saturating_sub(self.rows));
        let nulls = (0..std::mem::take(&mut self.gaps).min(nulls)).map(|_| vec![Cell::default()]);
        for cells in nulls.chain(stated.is_none().then_some(cells)) {
            if after_rule && self.rows == 1 && !self.columns.has_header {
                return Err("the row above this rule may be a header; if so, add --header".into());
            } else if cells.len() != self.columns.width {
                return Err(cell::quoted(line) + " has other columns than the table");
            }
            self.rows += 1;
            self.columns.read(cells, input, emit)?;
        }
        let wrong = stated.filter(|stated| *stated != self.rows);
        wrong.map_or(Ok(()), |it| Err(format!("the table states {it} rows, but has {}", self.rows)))
    }
}
