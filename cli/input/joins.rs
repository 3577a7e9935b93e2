//! Joining the lines of a wrapped number, or of a quoted cell.

use super::lines::Line;
use super::{cells, forms};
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
    /// The whole line, once this part completes it. Quotes count only if there are `delimiters`.
    pub fn push<'a>(
        &mut self,
        line: Line<'a>,
        delimiters: Option<&[char]>,
    ) -> Outcome<Option<Line<'a>>> {
        let mut part = &*line.text;
        if self.from.is_some() && !self.in_quotes {
            part = forms::without_continuation(part).trim_start();
            if part.trim_end().is_empty() {
                return Ok(None);
            }
        }
        let is_open =
            |delimiters| line.ends && cells::ends_in_quotes(part, delimiters, self.in_quotes);
        self.in_quotes = delimiters.is_some_and(is_open);
        // A name before a wrapped number cannot be a title.
        let wrapped =
            part.trim_end().strip_suffix('\\').map(|part| forms::after_name(part).unwrap_or(part));
        let wrapped = wrapped.filter(|part| {
            !self.in_quotes && is_numeric(forms::without_label(part), self.from.is_some())
        });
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

/// Whether a text could be part of a row of numbers. A backslash after words is just a backslash,
/// and the letters of hexadecimal count as words unless they are `in_number` or follow `0x`.
fn is_numeric(text: &str, in_number: bool) -> bool {
    let others: &[u8] = if in_number || text.contains("0x") { b"abcdefxABCDEFX" } else { b"eE" };
    let is_text = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'\\';
    text.as_bytes().iter().all(|byte| !is_text(byte) || others.contains(byte))
}
