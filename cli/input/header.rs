//! The text above a table's first row: titles, and the header that says where the numbers are.

use super::cells::{self, Cells, starts_like_number};
use super::frame::MOST_LINES;
use super::notes::Notes;
use super::{Dialect, Wanted};
use crate::failure::{Failure, Outcome, quote};

/// A line, and its cells.
pub struct Split<'a> {
    pub line: u64,
    pub text: &'a str,
    pub cells: Cells<'a>,
    pub delimiter: u8,
}

/// A line of text above the first row.
struct Heading {
    line: u64,
    quoted: String,
    names: Vec<String>,
    delimiter: u8,
    first_byte: Option<u8>,
}

impl Heading {
    fn new(split: &Split) -> Self {
        Self {
            line: split.line,
            quoted: quote(split.text.trim()),
            names: split.cells.iter().map(|cell| cell.chars().take(200).collect()).collect(),
            delimiter: split.delimiter,
            first_byte: split.text.bytes().next(),
        }
    }

    /// The wanted columns, if this names them all. A tuple's are named `x1`, `x2` and so on.
    fn columns(&self, wanted: &Wanted) -> Option<Vec<usize>> {
        let is_named = match wanted.count() {
            0 => (1..).zip(&self.names).all(|(at, name)| *name == format!("x{at}")),
            _ => !wanted.all_by_position(),
        };
        wanted.find_all(&self.names).ok().filter(|_| is_named)
    }

    /// Words over fewer cells are a title, unless they are all single letters.
    fn is_title_over(&self, cells: usize) -> bool {
        let has_words = self.names.iter().any(|name| name.len() > 1);
        self.delimiter == b' ' && self.names.len() > cells && has_words
    }

    /// Whether rows start with a name that this header leaves out, as R and pandas write them. With
    /// neither quotes nor an indent to show that, it is in doubt.
    fn omits_row_names(&self, row: &Split, notes: &mut Notes) -> bool {
        if row.cells.len() != self.names.len() + 1 {
            return false;
        }
        let spaced = b" \t".contains(&row.delimiter);
        let is_plain = match self.first_byte {
            Some(b'"') => row.text.starts_with('"'),
            Some(b' ') => spaced && self.names.len() > 1,
            _ => false,
        };
        let starts_count =
            ["0", "1"].contains(&&*row.cells[0]) || !starts_like_number(&row.cells[0]);
        // The two cells of `1 234` may be one number.
        let may_be_one =
            self.names.len() == 1 && row.text.trim().len() == 5 && row.cells[1].len() == 3;
        let is_indented = self.first_byte == Some(b' ');
        let is_likely = spaced && starts_count && (is_indented || !may_be_one);
        if is_likely && !is_plain && !is_indented {
            notes.once(
                row.line,
                "the header is one name short, so the first column is taken as row names",
            );
        }
        is_plain || is_likely
    }
}

/// Where the numbers are in every row.
pub struct Columns {
    /// How many cells of row names come first. The other fields do not count them.
    pub row_names: usize,
    /// Empty for all the cells.
    pub at: Vec<usize>,
    /// The number of cells in the header, if there is one.
    pub width: Option<usize>,
    /// The header's delimiter, unless that is spaces.
    pub delimiter: Option<u8>,
}

#[derive(Default)]
pub struct Headings {
    lines: Vec<Heading>,
    /// The latest comment, as it would be if it were the header.
    comment: Option<Heading>,
}

impl Headings {
    /// The number of cells in the last line so far.
    pub fn width(&self) -> Option<usize> {
        self.lines.last().map(|heading| heading.names.len())
    }

    pub fn ends_with_header(&self, wanted: &Wanted) -> bool {
        self.lines.last().is_some_and(|last| last.columns(wanted).is_some())
    }

    /// Whether the last line is a header of several names, with spaces between them.
    pub fn ends_spaced(&self, wanted: &Wanted) -> bool {
        let is_spaced = |last: &Heading| last.delimiter == b' ' && last.names.len() > 1;
        self.ends_with_header(wanted) && self.lines.last().is_some_and(is_spaced)
    }

    pub fn note_comment(&mut self, line: u64, comment: &str) {
        let text = comment.trim_start().trim_start_matches('#');
        let cells = cells::split(text, cells::delimiter_of(text, true));
        self.comment =
            cells.ok().map(|cells| Heading::new(&Split { line, text, cells, delimiter: b' ' }));
    }

    /// A comment is the header when it stands just above the data, has as many fields, and names the
    /// wanted columns.
    fn adopt_comment(&mut self, row: &Split, wanted: &Wanted, notes: &mut Notes) {
        let has_header = self.ends_with_header(wanted);
        let Some(comment) = self.comment.take().filter(|_| !has_header) else { return };
        let Some(at) = comment.columns(wanted) else { return };
        let has_numbers = || at.iter().all(|&at| starts_like_number(&row.cells[at]));
        let in_row = at.iter().all(|&at| at < row.cells.len());
        if !(cells::is_none(&row.cells)
            || (comment.names.len() == row.cells.len() && in_row && has_numbers()))
        {
            return;
        }
        if comment.line + 1 == row.line {
            self.lines.push(comment);
        } else if !at.iter().copied().eq(0..at.len()) {
            notes.once(comment.line, "this comment names the columns, but is not just above the data, so it is not their header");
        }
    }

    /// Whether these cells are the first row. That starts with a number, or has one in a wanted
    /// column, or follows a header without being a header itself.
    fn end_at(&self, cells: &Cells, wanted: &Wanted) -> bool {
        if cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| starts_like_number(cell)) {
            return true;
        }
        let numeric = |at: usize| cells.get(at).is_some_and(|cell| starts_like_number(cell));
        match self.lines.last().and_then(|heading| Some((heading.columns(wanted)?, heading))) {
            // A title can hold a column's name as one of its words.
            Some((at, heading)) if heading.is_title_over(at.len()) => {
                at.is_empty() || at.into_iter().any(numeric)
            }
            Some(_) => wanted.look_up(cells).is_ok_and(|found| found.contains(&None)),
            None => (0..wanted.count()).filter_map(|which| wanted.position(which)).any(numeric),
        }
    }

    /// Takes a line as one more heading or, if it is the first row, decides on the columns.
    pub fn push(
        &mut self,
        split: &Split,
        wanted: &Wanted,
        dialect: Dialect,
        notes: &mut Notes,
    ) -> Outcome<Option<Columns>> {
        self.adopt_comment(split, wanted, notes);
        if if dialect.header { !self.lines.is_empty() } else { self.end_at(&split.cells, wanted) } {
            return std::mem::take(self).settle(split, wanted, dialect, notes).map(Some);
        }
        self.lines.push(Heading::new(split));
        if self.lines.len() > MOST_LINES {
            return Err(self.no_rows(wanted));
        }
        if dialect.typed && !dialect.header {
            self.finish(wanted).inspect_err(|_| self.lines.clear())?;
        }
        Ok(None)
    }

    /// Lines that do not name the columns are passed over with a note each.
    fn settle(
        self,
        row: &Split,
        wanted: &Wanted,
        dialect: Dialect,
        notes: &mut Notes,
    ) -> Outcome<Columns> {
        let count = wanted.count();
        let header = self
            .lines
            .last()
            .filter(|last| dialect.header || !last.is_title_over(row.cells.len().max(count)));
        let refuse =
            |message| Failure::at_line(header.map_or(row.line, |header| header.line), message);

        let mut names = header.map_or(&[][..], |header| &header.names);
        let mut row_names =
            usize::from(header.is_some_and(|header| header.omits_row_names(row, notes)));
        let found = wanted.look_up(names).map_err(refuse)?;
        let must_match = wanted.chosen.is_some() || found.iter().any(Option::is_some);
        // pandas leaves its index without a name.
        if !must_match
            && (count == 0 || names.len() == count + 1)
            && names.first().is_some_and(String::is_empty)
        {
            (names, row_names) = (&names[1..], row_names + 1);
        }
        let at = match wanted.find_all(names) {
            Ok(at) => at,
            Err(cause) if names.len() > count => {
                return Err(refuse(format!("there are several columns and {cause}")));
            }
            Err(cause) if must_match => return Err(refuse(cause)),
            Err(_) => (0..count).collect(),
        };
        if !dialect.header && header.is_none_or(|header| header.columns(wanted).is_none()) {
            let has_number = cells::pick(names.iter().map(Into::into).collect(), &at)
                .iter()
                .any(|name| starts_like_number(name));
            if let Some(Heading { quoted, .. }) = header.filter(|_| has_number) {
                return Err(refuse(format!(
                    "{quoted} is neither a header nor a row of numbers; if it is a header, add --header"
                )));
            }
            for Heading { line, quoted, .. } in &self.lines {
                notes.add(*line, format_args!("{quoted} is taken as a header or title"));
            }
        }

        let header = header.filter(|_| names.len() >= count);
        let delimiter = header.map(|header| header.delimiter).filter(|byte| *byte != b' ');
        Ok(Columns { row_names, at, width: header.map(|_| names.len()), delimiter })
    }

    fn no_rows(&self, wanted: &Wanted) -> Failure {
        let Heading { line, quoted, names, delimiter, .. } = &self.lines[0];
        let message = format!("{quoted} is not a number, nor a header with numbers under it");
        // One line of words, such as `n = 5`, is no table.
        let is_table = names.len() > wanted.count()
            && (*delimiter != b' ' || self.lines.len() > 1)
            && !names.iter().any(|name| name.contains('='));
        Failure::at_line(
            *line,
            if is_table { format!("{message}; {}", wanted.advice) } else { message },
        )
    }

    /// Refuses an input that was all text, unless it ends with a proper header.
    pub fn finish(&self, wanted: &Wanted) -> Outcome {
        // `n = 5` names the column, and yet is not a header.
        let has_value = |heading: &Heading| {
            heading.delimiter == b' ' && heading.names.iter().any(|name| starts_like_number(name))
        };
        match self.lines.last() {
            Some(heading) if heading.columns(wanted).is_none() || has_value(heading) => {
                Err(self.no_rows(wanted))
            }
            _ => Ok(()),
        }
    }
}
