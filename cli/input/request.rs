//! What a command asks of the reader.

use super::cell::{self, Cell, DecimalMark};
use crate::failure::{Checked, quote};

/// What is known about the input before it is read.
#[derive(Clone, Default)]
pub struct Request {
    pub wanted: Wanted,
    pub purpose: Purpose,
    pub max_digits: u64,
    /// The first row is a header, whatever it holds.
    pub header: bool,
    /// The numbers are not in rows.
    pub list: bool,
    /// Whether all the digits are one number. `None` if the command has no `--join`.
    pub join: Option<bool>,
    pub decimal: Option<DecimalMark>,
    pub delimiter: Option<u8>,
    pub comments: Comments,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub has_b_file_name: bool,
    /// Every row is given back, so one of empty cells is not passed over.
    pub keeps: bool,
    /// Somebody is typing it, so a bad line is reported and passed over.
    pub typed: bool,
}

/// What the numbers are for. This never changes which column of a table is read.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Purpose {
    #[default]
    Rows,
    /// Only which numbers there are matters, as in a table of primes.
    Set,
    /// They are the terms of a sequence, and so a list unless they are a table or a b-file.
    Terms,
    /// The input should be a b-file that the OEIS would take.
    Check,
}

/// Which lines that start with `#` are comments. By default, those that cannot be rows.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Comments {
    #[default]
    Hash,
    All,
    None,
}

impl Request {
    /// Whether a text is a comment, where no header says that it could be a row.
    pub fn is_comment(&self, text: &[u8]) -> bool {
        let may_be = text.trim_ascii_start().starts_with(b"#") && self.comments != Comments::None;
        may_be && (self.comments == Comments::All || !cell::is_error_word(text.trim_ascii()))
    }

    pub fn may_have_no_rows(&self) -> bool {
        self.list || self.join == Some(true) || self.purpose == Purpose::Terms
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

/// Where a name stands in a header. That may be a comment, whose sign then stands before its first name.
fn places(label: &str, names: &[Cell]) -> Vec<usize> {
    let label = label.to_lowercase();
    let is_label = |name: &[u8]| cell::content(&cell::start(name)).to_lowercase() == label;
    let is_first = names.first().and_then(|name| name.strip_prefix(b"#")).is_some_and(is_label);
    (0..names.len()).filter(|&at| is_label(&names[at]) || (at == 0 && is_first)).collect()
}

impl Wanted {
    /// The number of columns, or 0 for all that there are.
    pub fn count(&self) -> usize {
        self.chosen.as_ref().map_or(self.names.len(), Vec::len)
    }

    pub fn label(&self, which: usize) -> &str {
        self.chosen.as_ref().map_or_else(|| self.names[which], |chosen| &chosen[which])
    }

    /// Where the columns are in a table with no header.
    pub fn positions(&self) -> Checked<Vec<usize>> {
        if self.chosen.is_some() { self.find(&[]) } else { Ok((0..self.count()).collect()) }
    }

    /// For each column that is not chosen by position, whether a header names it.
    pub fn named(&self, names: &[Cell]) -> Vec<bool> {
        let labels = (0..self.count()).map(|which| self.label(which));
        let labels = labels.filter(|label| label.parse::<usize>().is_err());
        labels.map(|label| !places(label, names).is_empty()).collect()
    }

    /// Where the columns are among these names.
    pub fn find(&self, names: &[Cell]) -> Checked<Vec<usize>> {
        let find = |label: &str| {
            let advice = if label.is_ascii() { self.advice } else { "it may need --encoding" };
            match (label.parse::<usize>(), &places(label, names)[..]) {
                (Ok(position @ 1..), _) => Ok(position - 1),
                (_, [at]) => Ok(*at),
                (_, []) => Err(format!("no column is named {}; {advice}", quote(label))),
                _ => Err(format!("two columns are named {}; {}", quote(label), self.advice)),
            }
        };
        (0..self.count()).map(|which| find(self.label(which))).collect()
    }
}
