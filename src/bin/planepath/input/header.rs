//! The text above a table's first row: titles, and the header that says where the numbers are.

use super::cells::{Cells, starts_like_number};
use super::wanted::{Wanted, all_found};
use crate::failure::{Failure, Outcome, quote};

/// How many lines of text may come before the first row.
const MOST_LINES: usize = 20;

/// A line of text above the first row.
struct Heading {
    line: u64,
    quoted: String,
    names: Vec<String>,
    delimiter: u8,
}

impl Heading {
    /// The wanted columns, if this names them all.
    fn columns<const N: usize>(&self, wanted: &Wanted<N>) -> Option<[usize; N]> {
        all_found(wanted.look_up(&self.names).ok()?).filter(|_| !wanted.all_by_position())
    }

    /// Words over fewer cells are a title, unless they are all single letters.
    fn is_title_over(&self, cells: usize) -> bool {
        let has_words = self.names.iter().any(|name| name.len() > 1);
        self.delimiter == b' ' && self.names.len() > cells && has_words
    }
}

/// Where the numbers are in every row.
#[derive(Clone, Copy)]
pub struct Columns<const N: usize> {
    pub at: [usize; N],
    /// The number of cells in the header, if there is one.
    pub width: Option<usize>,
    /// The header's delimiter, unless that is spaces.
    pub delimiter: Option<u8>,
}

#[derive(Default)]
pub struct Headings(Vec<Heading>);

impl Headings {
    /// The number of cells in the last line so far.
    pub fn width(&self) -> Option<usize> {
        self.0.last().map(|heading| heading.names.len())
    }

    /// Whether these cells are the first row. That starts with a number, or has one in a wanted
    /// column, or follows a header without being a header itself.
    pub fn end_at<const N: usize>(&self, cells: &Cells, wanted: &Wanted<N>) -> bool {
        if cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| starts_like_number(cell)) {
            return true;
        }
        let numeric = |at: usize| cells.get(at).is_some_and(|cell| starts_like_number(cell));
        match self.0.last().and_then(|heading| Some((heading.columns(wanted)?, heading))) {
            // A title can hold a column's name as one of its words.
            Some((at, heading)) if heading.is_title_over(N) => at.into_iter().any(numeric),
            Some(_) => wanted.look_up(cells).is_ok_and(|found| all_found(found).is_none()),
            None => (0..N).filter_map(|which| wanted.position(which)).any(numeric),
        }
    }

    pub fn push<const N: usize>(
        &mut self,
        (line, text): (u64, &str),
        cells: &Cells,
        delimiter: u8,
        wanted: &Wanted<N>,
    ) -> Outcome {
        let names = cells.iter().map(|cell| cell.chars().take(200).collect()).collect();
        self.0.push(Heading { line, quoted: quote(text.trim()), names, delimiter });
        if self.0.len() > MOST_LINES { Err(self.no_rows(wanted)) } else { Ok(()) }
    }

    /// Decides on the columns, given the line and the cell count of the first row. Lines that do not
    /// name the columns are passed over with a note each.
    pub fn settle<const N: usize>(
        self,
        (line, cells): (u64, usize),
        wanted: &Wanted<N>,
        notes: &mut Vec<String>,
    ) -> Outcome<Columns<N>> {
        let header = self.0.last().filter(|heading| !heading.is_title_over(cells.max(N)));
        let refuse = |message| Failure::at_line(header.map_or(line, |header| header.line), message);

        let names = header.map_or(&[][..], |header| &header.names);
        let found = wanted.look_up(names).map_err(refuse)?;
        let must_match = wanted.chosen.is_some() || found.iter().any(Option::is_some);
        let at = match all_found(found) {
            Some(at) => at,
            None if names.len() > N => {
                return Err(refuse(format!(
                    "there are several columns and {}",
                    wanted.missing(&found)
                )));
            }
            None if must_match => return Err(refuse(wanted.missing(&found))),
            None => std::array::from_fn(|which| which),
        };
        if header.is_none_or(|header| header.columns(wanted).is_none()) {
            let has_number =
                at.iter().filter_map(|&at| names.get(at)).any(|name| starts_like_number(name));
            if let Some(Heading { quoted, .. }) = header.filter(|_| has_number) {
                return Err(refuse(format!("{quoted} is neither a header nor a row of numbers")));
            }
            for Heading { line, quoted, .. } in &self.0 {
                notes.push(format!("line {line}: {quoted} is taken as a header or title"));
            }
        }

        let header = header.filter(|header| header.names.len() >= N);
        let delimiter = header.map(|header| header.delimiter).filter(|byte| *byte != b' ');
        Ok(Columns { at, width: header.map(|header| header.names.len()), delimiter })
    }

    fn no_rows<const N: usize>(&self, wanted: &Wanted<N>) -> Failure {
        let Heading { line, quoted, names, .. } = &self.0[0];
        let message = format!("{quoted} is not a number, nor a header with numbers under it");
        Failure::at_line(
            *line,
            if names.len() > N { format!("{message}; {}", wanted.advice) } else { message },
        )
    }

    /// Refuses an input that was all text, unless it ends with a proper header.
    pub fn finish<const N: usize>(&self, wanted: &Wanted<N>) -> Outcome {
        match self.0.last() {
            Some(heading) if heading.columns(wanted).is_none() => Err(self.no_rows(wanted)),
            _ => Ok(()),
        }
    }
}
