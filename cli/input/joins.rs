//! Joining the lines of a wrapped number, or of a quoted cell.

use super::lines::Line;
use super::{cells, prompts};
use crate::failure::{Failure, Outcome};

/// How many lines a quoted cell may span before its quote counts as never closed.
const MOST_QUOTED_LINES: u64 = 100;

#[derive(Default)]
pub struct Joiner {
    /// The number of the first line, while more are awaited.
    pub from: Option<u64>,
    text: String,
    in_quotes: bool,
}

impl Joiner {
    /// The whole line, once this part completes it. Quotes count only if `cells_span_lines`.
    pub fn push<'a>(
        &mut self,
        line: Line<'a>,
        cells_span_lines: bool,
    ) -> Outcome<Option<Line<'a>>> {
        let mut part = if line.ends { line.text.trim_end() } else { &line.text };
        if self.from.is_some() && !self.in_quotes {
            part = prompts::without_continuation(part).trim_start();
            if part.is_empty() {
                return Ok(None);
            }
        }
        self.in_quotes =
            cells_span_lines && line.ends && cells::ends_in_quotes(part, self.in_quotes);
        let wrapped = part.strip_suffix('\\').filter(|part| is_numeric(part));
        let continues = wrapped.is_some() || self.in_quotes;
        if self.from.is_none() && !continues {
            return Ok(Some(line));
        }

        let number = *self.from.get_or_insert(line.number);
        self.text.push_str(wrapped.unwrap_or(part));
        if !continues {
            return Ok(Some(Line { number, text: std::mem::take(self).text.into(), ..line }));
        }
        if wrapped.is_none() {
            self.text.push('\n');
            if line.number - number >= MOST_QUOTED_LINES {
                self.finish()?;
            }
        }
        Ok(None)
    }

    /// Refuses to end in the middle of a line.
    pub fn finish(&self) -> Outcome {
        let cause = match self.in_quotes {
            true => "a quote is not closed",
            false => "the input ends after a backslash, so the number is cut short",
        };
        self.from.map_or(Ok(()), |first| Err(Failure::at_line(first, cause)))
    }
}

/// Whether a text could be part of a row of numbers. A backslash after words is just a backslash.
fn is_numeric(text: &str) -> bool {
    text.bytes().all(|byte| {
        byte.is_ascii_hexdigit()
            || matches!(byte, b'x' | b'X')
            || !(byte.is_ascii_alphabetic() || byte == b'\\')
    })
}
