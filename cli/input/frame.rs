//! The words around a published table: a title above its numbers, and a closing word below them.

use super::cells::starts_like_number;
use super::lines::Line;
use super::notes::Notes;
use crate::failure::{Failure, Outcome, quote};

/// How many lines of text may come before the first number, or after the last.
pub const MOST_LINES: usize = 20;

/// Whether a line is mostly words. A label before numbers is not, nor is a printed list.
fn is_words(line: &str) -> bool {
    let is_word = |token: &str| {
        let mut numbers =
            token.split(|letter: char| !letter.is_numeric()).filter(|digits| !digits.is_empty());
        let has_few_digits =
            numbers.next().is_none_or(|digits| digits.len() < 10) && numbers.next().is_none();
        token.contains("://")
            || has_few_digits && !starts_like_number(token) && !token.starts_with("null")
    };
    let tokens = line.split_whitespace().filter(|token| token.contains(char::is_alphanumeric));
    line.len() < 1000
        && line.contains(char::is_alphabetic)
        && !line.contains(['[', '{'])
        && !super::list::opens(line)
        && tokens.map(|token| if is_word(token) { 1 } else { -1 }).sum::<i32>() > 0
}

#[derive(Default)]
pub struct Frame {
    has_numbers: bool,
    /// The lines of words since the last number.
    words: Vec<(u64, String)>,
}

impl Frame {
    /// Whether a line is passed over. A title is only looked for if `takes_title`.
    pub fn holds(&mut self, line: &Line, takes_title: bool, notes: &mut Notes) -> Outcome<bool> {
        let text = line.text.trim();
        let may_be_words =
            if self.has_numbers { !text.contains(char::is_numeric) } else { takes_title };
        if line.starts
            && line.ends
            && may_be_words
            && self.words.len() < MOST_LINES
            && is_words(text)
        {
            self.words.push((line.number, quote(text)));
            return Ok(true);
        }
        if !text.is_empty() {
            if self.has_numbers || self.words.len() == MOST_LINES {
                self.refuse_words()?;
            }
            self.note_words("a title", notes);
            self.has_numbers |= takes_title;
        }
        Ok(false)
    }

    /// For a reader that finds the first row itself.
    pub fn start(&mut self) {
        self.has_numbers = true;
    }

    pub fn has_started(&self) -> bool {
        self.has_numbers
    }

    pub fn is_waiting(&self) -> bool {
        !self.words.is_empty()
    }

    fn refuse_words(&self) -> Outcome {
        let refuse = |(line, words): &(u64, String)| {
            Err(Failure::at_line(*line, format!("{words} is not a number")))
        };
        self.words.first().map_or(Ok(()), refuse)
    }

    fn note_words(&mut self, role: &str, notes: &mut Notes) {
        for (line, words) in self.words.drain(..) {
            notes.add(line, format_args!("{words} is taken as {role}"));
        }
    }

    pub fn finish(&mut self, notes: &mut Notes) -> Outcome {
        if !self.has_numbers {
            return self.refuse_words();
        }
        self.note_words("a closing word", notes);
        Ok(())
    }
}
