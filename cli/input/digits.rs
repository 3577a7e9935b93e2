//! One number whose digits are spread over many lines, as record primes are published.

use super::cells::is_digits;
use super::lines::Line;
use super::notes::Notes;
use super::{DecimalMark, Request, forms};
use crate::failure::quote;

/// The marks that group digits, apart from spaces and the point or the comma.
const GROUPING: &str = "_'\u{2019}\"\\";

/// A line of digits is long from here on.
const LONG: usize = 30;

/// The number so far, under `--join`.
#[derive(Default)]
pub struct Digits {
    pub text: String,
    count: u64,
    has_point: bool,
    in_comment: bool,
}

impl Digits {
    pub fn push(
        &mut self,
        line: &Line,
        request: &Request,
        notes: &mut Notes,
    ) -> Result<(), String> {
        let (point, group) =
            if request.decimal == Some(DecimalMark::Comma) { (',', '.') } else { ('.', ',') };
        let (most, mut text) = (request.max_digits, line.text.trim_end().trim_end_matches(';'));
        if let Some(rest) = forms::after_name(text).filter(|_| self.text.is_empty()) {
            notes.about(
                text[..text.len() - rest.len()].trim(),
                "the number is taken to begin after {}; if this is a title, add --header",
            );
            text = rest;
        }
        self.in_comment &= !line.starts;
        if is_digits(text) && !self.in_comment {
            self.text.push_str(text);
            self.count += text.len() as u64;
        } else {
            for letter in text.chars() {
                self.in_comment |= letter == '#' && !request.no_comments;
                match letter {
                    _ if self.in_comment => {}
                    '0'..='9' => {
                        self.text.push(letter);
                        self.count += 1;
                    }
                    '+' | '-' | '\u{2212}' if self.text.is_empty() => self.text.push(letter),
                    _ if letter == group || letter.is_whitespace() || GROUPING.contains(letter) => {
                    }
                    _ if letter != point => {
                        return Err(format!("{} is not a digit", quote(&letter.to_string())));
                    }
                    _ if self.has_point => return Err("the number has two decimal marks".into()),
                    _ => {
                        self.text.push('.');
                        self.has_point = true;
                    }
                }
            }
        }
        if self.count > most {
            return Err(format!(
                "the number has more than {most} digits, the limit that --max-digits sets"
            ));
        }
        Ok(())
    }
}

/// Whether the rows so far could be the lines of one number, without `--join`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Likeness {
    #[default]
    NoRows,
    /// Long lines of one width, and whether there are several.
    Even(usize, bool),
    /// Several of those, and then a shorter one.
    Ended,
    Unlike,
}

impl Likeness {
    pub fn push(&mut self, line: &Line, request: &Request, notes: &mut Notes) {
        let row = line.text.trim();
        let was_even = matches!(self, Self::Even(..));
        *self = match *self {
            Self::Ended | Self::Unlike => Self::Unlike,
            _ if request.join.is_none() || !is_digits(row) => Self::Unlike,
            Self::NoRows if row.len() >= LONG => Self::Even(row.len(), false),
            Self::Even(width, _) if row.len() == width => Self::Even(width, true),
            Self::Even(width, true) if row.len() < width => Self::Ended,
            _ => Self::Unlike,
        };
        if row.starts_with('0')
            && (matches!(self, Self::Even(..)) || was_even && row.len() > 1 && is_digits(row))
        {
            Self::advise(notes);
        }
    }

    pub fn finish(self, notes: &mut Notes) {
        if self == Self::Ended {
            Self::advise(notes);
        }
    }

    fn advise(notes: &mut Notes) {
        notes.once("each line is read as a number; if they are the digits of one, add --join");
    }
}
