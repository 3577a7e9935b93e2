//! Passing over a line that is no row. The reason decides whether the user hears of it.

use super::dialect::{Dialect, Form, MOST_LINES};
use super::lines::Line;
use super::notes::Notes;
use super::{Request, cells, forms};
use crate::failure::{Failure, Outcome, quote};

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// A blank line, prose after a `#`, a label, a rule, or a header that is beyond doubt.
    NoData,
    Title,
    /// A comment that could be data.
    Hash,
    /// The count of rows under a table.
    Count(u64),
    /// Like the next two, this matters only if a row follows.
    EmptyCells,
    /// An empty line in a ruled table of one column, which is a null if the table goes on.
    Gap,
    Words,
}

impl Reason {
    /// Why a line is no row, if it is none.
    pub fn of(line: &Line, dialect: &Dialect, request: &Request) -> Option<Self> {
        let (text, is_ruled) = (line.text.trim(), dialect.is_ruled());
        let has_closing_word = !request.typed && (request.is_set || dialect.form != Form::Rows);
        let has_cells = !text.is_empty() || (dialect.delimiter == '\t' && line.text.contains('\t'));
        Some(match () {
            _ if !(line.starts && line.ends) => return None,
            _ if dialect.is_frame(text) => forms::row_count(text).map_or(Self::NoData, Self::Count),
            _ if line.number <= dialect.top => {
                let is_title =
                    !(dialect.is_sure || request.is_comment(text) || cells::are_empty(text));
                if is_title { Self::Title } else { Self::NoData }
            }
            _ if request.is_comment(text) => return Self::of_comment(text, dialect, request),
            _ if is_ruled && dialect.delimiter == ' ' => {
                return line.text.is_empty().then_some(Self::Gap);
            }
            _ if !has_cells => Self::NoData,
            _ if dialect.form == Form::Rows && cells::are_empty(text) => Self::EmptyCells,
            _ if has_closing_word && !text.contains(char::is_numeric) && cells::is_words(line) => {
                Self::Words
            }
            _ => return None,
        })
    }

    fn of_comment(text: &str, dialect: &Dialect, request: &Request) -> Option<Self> {
        let could_be_row = match dialect.form {
            _ if request.b_file || text.starts_with("# ") => false,
            Form::Rows => dialect.fit(text, request).is_some(),
            _ => forms::may_be_error(text),
        };
        let has_bars = dialect.delimiter != ' ' && text.contains(dialect.delimiter);
        let is_row = dialect.is_ruled() && (could_be_row || has_bars);
        (!is_row).then_some(if could_be_row { Self::Hash } else { Self::NoData })
    }
}

/// The rows so far, and the lines since the last whose meaning depends on what follows.
#[derive(Default)]
pub struct Passing {
    pub rows: u64,
    empty_cells: Option<u64>,
    gaps: u64,
    words: Vec<(u64, String)>,
}

impl Passing {
    /// Passes over a line. The answer is how many gaps before it have turned out to be nulls.
    pub fn pass_over(
        &mut self,
        text: &str,
        reason: Reason,
        request: &Request,
        notes: &mut Notes,
    ) -> Outcome<u64> {
        let (line, quoted) = (notes.line, || quote(text.trim()));
        match reason {
            Reason::NoData => {}
            Reason::Title if forms::is_wrapped(text) => {
                return Err(Failure::at_line(
                    line,
                    quoted() + " has words before a wrapped number",
                ));
            }
            Reason::Title => {
                let may_join = request.join == Some(false) && forms::after_name(text).is_some();
                let join =
                    if may_join { "; if one long number begins there, add --join" } else { "" };
                notes.at(line, quoted() + " is taken as a header or title" + join);
            }
            Reason::Hash => notes.about(
                text.trim(),
                "a comment in {} is passed over; if it is data, add --comments none",
            ),
            Reason::Count(stated) => {
                let nulls = std::mem::take(&mut self.gaps).min(stated.saturating_sub(self.rows));
                if stated != self.rows + nulls {
                    notes.at(
                        line,
                        format!("the table states {stated} rows, but has {}", self.rows + nulls),
                    );
                }
                return Ok(nulls);
            }
            Reason::EmptyCells => self.empty_cells = self.empty_cells.or(Some(line)),
            Reason::Gap => self.gaps += 1,
            Reason::Words if self.words.len() < MOST_LINES => self.words.push((line, quoted())),
            Reason::Words => return self.row_follows(notes),
        }
        Ok(0)
    }

    pub fn is_waiting(&self) -> bool {
        self.empty_cells.is_some() || !self.words.is_empty()
    }

    /// Settles the lines that waited, and says how many of them are nulls.
    pub fn row_follows(&mut self, notes: &mut Notes) -> Outcome<u64> {
        if let Some(line) = self.empty_cells.take().filter(|_| notes.is_new()) {
            notes.at(line, "a row of empty cells is passed over, so later answers move up a row");
        }
        match self.words.first() {
            Some((line, words)) => Err(Failure::at_line(*line, format!("{words} is not a number"))),
            None => Ok(std::mem::take(&mut self.gaps)),
        }
    }

    pub fn finish(&mut self, notes: &mut Notes) {
        for (line, words) in self.words.drain(..) {
            notes.at(line, words + " is taken as a closing word");
        }
    }
}
