//! What the user should know about readings that were in doubt.

use std::fmt::Display;

/// A kind of doubt. Each is mentioned once.
#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    CommentHeader,
    EmptyRow,
    Encoding,
    Form,
    Join,
    Label,
    List,
    LongTerm,
    Matrix,
    Rounded,
    RowNames,
    Thousands,
    Total,
    TupleSize,
}

#[derive(Clone, Default)]
pub struct Notes {
    mentioned: Vec<Doubt>,
    waiting: Vec<String>,
}

impl Notes {
    pub fn add(&mut self, line: u64, message: impl Display) {
        self.push(format!("line {line}: {message}"));
    }

    pub fn push(&mut self, note: String) {
        self.waiting.push(note);
    }

    pub fn once(&mut self, doubt: Doubt, line: u64, message: impl Display) {
        if !self.mentioned.contains(&doubt) {
            self.mentioned.push(doubt);
            self.add(line, message);
        }
    }

    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.waiting)
    }
}
