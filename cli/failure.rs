//! Why the command stopped, and its messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

#[derive(Debug, PartialEq)]
pub enum Failure {
    /// Bad data, or a file that cannot be read or written. Exit code 1.
    Data(String),
    /// Bad usage. Exit code 2.
    Usage(String),
    /// Nobody reads the output any more. Not an error.
    ClosedPipe,
}

pub type Outcome<T = ()> = Result<T, Failure>;

/// The outcome of a step that knows the cause of a failure, and not its place.
pub type Checked<T = ()> = Result<T, String>;

impl Failure {
    /// Puts the place of a failure in front of its message.
    pub fn within(self, place: impl Display) -> Self {
        match self {
            Self::Data(message) => Self::Data(format!("{place}: {message}")),
            other => other,
        }
    }

    pub fn at_line(line: u64, message: impl Display) -> Self {
        Self::Data(format!("line {line}: {message}"))
    }

    pub fn reading(error: &io::Error) -> Self {
        Self::Data(format!("cannot read: {error}"))
    }

    pub fn writing(target: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Data(format!("cannot write {target}: {error}")),
        }
    }
}

/// These let one pass through the library, inside an error of reading.
impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

impl std::error::Error for Failure {}

impl From<planepath::Error> for Failure {
    fn from(error: planepath::Error) -> Self {
        Self::Data(error.to_string())
    }
}

/// The start of a user's text, quoted and safe to print.
pub fn quote(text: &str) -> String {
    const MOST_CHARS: usize = 40;
    let mut quoted = String::from("`");
    for letter in text.chars().take(MOST_CHARS) {
        if letter.is_control() {
            quoted.extend(letter.escape_default());
        } else {
            quoted.push(letter);
        }
    }
    quoted + if text.chars().nth(MOST_CHARS).is_some() { "...`" } else { "`" }
}

/// Writes a line to standard error. If even that fails, there is nobody left to tell.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "planepath: {message}");
}
