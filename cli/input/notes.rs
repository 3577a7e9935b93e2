//! What the user should know about readings that were in doubt.

use std::fmt::Display;
use std::panic::Location;

#[derive(Clone, Default)]
pub struct Notes {
    /// The line that is being read.
    pub line: u64,
    pub waiting: Vec<String>,
    mentioned: Vec<&'static Location<'static>>,
}

impl Notes {
    pub fn at(&mut self, line: u64, message: impl Display) {
        self.waiting.push(format!("line {line}: {message}"));
    }

    /// Whether this place in the program asks for the first time. A doubt is told once, however many
    /// rows raise it.
    #[track_caller]
    pub fn is_new(&mut self) -> bool {
        let is_new = !self.mentioned.contains(&Location::caller());
        self.mentioned.extend(is_new.then_some(Location::caller()));
        is_new
    }

    #[track_caller]
    pub fn once(&mut self, message: impl Display) {
        if self.is_new() {
            self.at(self.line, message);
        }
    }

    /// A note about a text, which `{}` in the message stands for.
    #[track_caller]
    pub fn about(&mut self, text: &str, message: &str) {
        if self.is_new() {
            self.at(self.line, message.replace("{}", &crate::failure::quote(text)));
        }
    }
}
