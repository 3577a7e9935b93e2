//! What the user should know about readings that were in doubt.

use std::fmt::Display;
use std::panic::Location;

#[derive(Clone, Default)]
pub struct Notes {
    mentioned: Vec<&'static Location<'static>>,
    waiting: Vec<String>,
}

impl Notes {
    pub fn add(&mut self, line: u64, message: impl Display) {
        self.push(format!("line {line}: {message}"));
    }

    pub fn push(&mut self, note: String) {
        self.waiting.push(note);
    }

    /// Adds a note, unless this line of the program has already left one.
    #[track_caller]
    pub fn once(&mut self, line: u64, message: impl Display) {
        if !self.mentioned.contains(&Location::caller()) {
            self.mentioned.push(Location::caller());
            self.add(line, message);
        }
    }

    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.waiting)
    }
}
