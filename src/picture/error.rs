//! Why a picture cannot be drawn.

use core::fmt;
use std::io;

pub type Outcome<T = ()> = Result<T, Error>;

/// Why a picture cannot be drawn. It displays as a whole message.
///
/// ```
/// use planepath::Corner;
/// use planepath::picture::{Cause, Form, Picture};
///
/// let error = Picture::new(Corner::<i64>::new()).hexagons().check(Form::Svg).unwrap_err();
/// assert!(matches!(error.cause, Cause::BadOption));
/// assert!(error.worded(|option| format!("--{option}")).starts_with("--cells hex needs"));
/// ```
#[derive(Debug)]
pub struct Error {
    /// What went wrong.
    pub cause: Cause,
    /// Each option that it names is between two NULs.
    message: String,
}

/// The cause of an [`Error`].
#[derive(Debug)]
#[non_exhaustive]
pub enum Cause {
    /// An option is out of its range, or does not suit the path.
    BadOption,
    /// There are more sets than colours.
    TooManySets,
    /// The window has more cells, digits or pixels than its form allows.
    TooLarge,
    /// A call on the path failed.
    Path(crate::Error),
    /// Reading a set or writing the picture failed.
    Io(io::Error),
}

impl Cause {
    pub(super) fn saying(self, message: String) -> Error {
        Error { cause: self, message }
    }
}

impl Error {
    /// The message, with each option as your program spells it. `spell` is given a name such as `size`, or a
    /// name and a value such as `style dots`.
    pub fn worded(&self, spell: impl Fn(&str) -> String) -> String {
        let parts = self.message.split('\0').zip([false, true].into_iter().cycle());
        parts.map(|(part, is_option)| if is_option { spell(part) } else { part.into() }).collect()
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Cause::Path(error).saying(error.to_string())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self { message: error.to_string(), cause: Cause::Io(error) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|option| format!("`{option}`")))
    }
}

impl core::error::Error for Error {}
