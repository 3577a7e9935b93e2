//! What a command asks of the reader.

use super::{DecimalMark, Indexed, forms};
use crate::failure::quote;

/// What is known about the input before it is read.
#[derive(Clone, Default)]
pub struct Request {
    pub wanted: Wanted,
    pub max_digits: u64,
    /// The first row is a header, whatever it holds.
    pub header: bool,
    /// The numbers are not in rows.
    pub list: bool,
    /// Whether all the digits are one number. `None` if the command has no `--join`.
    pub join: Option<bool>,
    /// Only which numbers there are matters, as in a table of primes.
    pub is_set: bool,
    pub decimal: Option<DecimalMark>,
    pub delimiter: Option<char>,
    /// A `#` is text like any other.
    pub no_comments: bool,
    /// It should be an OEIS b-file.
    pub b_file: bool,
    pub indexed: Indexed,
    /// Somebody is typing it, so a bad line is reported and passed over.
    pub typed: bool,
}

impl Request {
    /// Only in a b-file does every `#` start a comment.
    pub fn is_comment(&self, line: &str) -> bool {
        let line = line.trim_start();
        line.starts_with('#')
            && !self.no_comments
            && (self.b_file || !forms::is_spreadsheet_error(line))
    }

    pub fn is_aside(&self, line: &str) -> bool {
        line.trim_start().is_empty() || self.is_comment(line)
    }
}

/// The columns that a command reads.
#[derive(Clone, Default)]
pub struct Wanted {
    /// What they are called. With no names, and none chosen, every column is wanted.
    pub names: &'static [&'static str],
    /// What `--column` gave instead: names, or positions from 1.
    pub chosen: Option<Vec<String>>,
    /// How to get past a row with other columns.
    pub advice: &'static str,
}

impl Wanted {
    /// The number of columns, or 0 for all that there are.
    pub fn count(&self) -> usize {
        self.chosen.as_ref().map_or(self.names.len(), Vec::len)
    }

    pub fn label(&self, which: usize) -> &str {
        self.chosen.as_ref().map_or_else(|| self.names[which], |chosen| &chosen[which])
    }

    pub fn position(&self, which: usize) -> Option<usize> {
        self.label(which).parse::<usize>().ok()?.checked_sub(1)
    }

    pub fn all_by_position(&self) -> bool {
        (0..self.count()).all(|which| self.position(which).is_some())
    }

    /// Where each column is among these names, if it is.
    pub fn look_up(&self, names: &[impl AsRef<str>]) -> Result<Vec<Option<usize>>, String> {
        let find = |which| {
            let label = self.label(which).to_lowercase();
            let is_match =
                |name: &str| name.len() <= 4 * label.len() && name.to_lowercase() == label;
            let mut matches =
                (0..names.len()).filter(|&at| is_match(forms::without_guard(names[at].as_ref())));
            match (self.position(which), matches.next(), matches.next()) {
                (None, _, Some(_)) => {
                    Err(format!("two columns are named {}; {}", quote(&label), self.advice))
                }
                (position, named, _) => Ok(position.or(named)),
            }
        };
        (0..self.count()).map(find).collect()
    }

    /// Where all the columns are among these names.
    pub fn find_all(&self, names: &[impl AsRef<str>]) -> Result<Vec<usize>, String> {
        let found = self.look_up(names)?.into_iter().enumerate();
        let missing =
            |which| format!("no column is named {}; {}", quote(self.label(which)), self.advice);
        found.map(|(which, at)| at.ok_or_else(|| missing(which))).collect()
    }
}
