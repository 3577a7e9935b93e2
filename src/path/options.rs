//! The options of the grid paths.

use core::fmt;

use super::entry::PathEntry;
use crate::names::{Phrase, phrase};
use crate::number::{Integer, Number, decimal};
use crate::{Align, Direction, Error, Orientation, Skew};

/// Defines [`PathOption`] and all that goes by an option's name.
macro_rules! options {
    (
        integers { $($integer:ident $name:literal $does:literal $(from $least:literal $refusal:literal)?;)* }
        choices { $($choice:ident($kind:ident) $choice_name:literal $choice_does:literal;)* }
    ) => {
        /// An option of a grid path and its value, for [`AnyPath`](crate::AnyPath). `I` is the path's
        /// integer type.
        ///
        /// It displays as `name=value`.
        ///
        /// ```
        /// use planepath::{AnyPath, PathOption};
        ///
        /// let path = "corner".parse::<AnyPath<i64>>()?.with(PathOption::Wider(3))?;
        /// assert_eq!(path.options().next().unwrap().to_string(), "wider=3");
        /// # Ok::<(), planepath::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum PathOption<I> {
            $(#[doc = concat!($does, ": `", $name, "`", $(", which ", $refusal,)? ".")] $integer(I),)*
            $(#[doc = concat!($choice_does, ": `", $choice_name, "`.")] $choice($kind),)*
        }

        impl OptionEntry {
            pub(crate) const ALL: &[Self] = &[
                $(Self { name: $name, description: $does, choices: &[] },)*
                $(Self { name: $choice_name, description: $choice_does, choices: $kind::NAMES },)*
            ];
        }

        /// For each of [`OptionEntry::ALL`], the message that a path lacks it.
        macro_rules! lacking {
            ($path:expr) => {
                &[
                    $(concat!("the path ", $path, " has no option ", $name),)*
                    $(concat!("the path ", $path, " has no option ", $choice_name),)*
                ]
            };
        }

        impl<I> PathOption<I> {
            /// The option's name in a path's text.
            ///
            /// ```
            /// assert_eq!(planepath::PathOption::NStart(0).name(), "n_start");
            /// ```
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$integer(_) => $name,)*
                    $(Self::$choice(_) => $choice_name,)*
                }
            }

            /// The option's value, if that is an integer.
            ///
            /// ```
            /// assert_eq!(planepath::PathOption::Wider(3).integer(), Some(&3));
            /// ```
            pub fn integer(&self) -> Option<&I> {
                match self {
                    $(Self::$integer(value) => Some(value),)*
                    _ => None,
                }
            }

            /// The name of the option's value, if that is one of some choices.
            ///
            /// ```
            /// assert_eq!(planepath::PathOption::<u8>::Align(planepath::Align::Left).choice(), Some("left"));
            /// ```
            pub fn choice(&self) -> Option<&'static str> {
                match self {
                    $(Self::$choice(choice) => Some(choice.name()),)*
                    _ => None,
                }
            }

            pub(crate) fn of_integer(name: &str, value: I) -> Option<Self> {
                match name {
                    $($name => Some(Self::$integer(value)),)*
                    _ => None,
                }
            }

            pub(crate) fn of_choice(name: &str, text: &str) -> Option<Result<Self, Error>> {
                match name {
                    $($choice_name => Some(text.parse().map(Self::$choice)),)*
                    _ => None,
                }
            }

            /// The option with its integer, if it has one, in another type.
            pub(crate) fn try_map<J>(self, convert: impl FnOnce(I) -> Result<J, Error>) -> Result<PathOption<J>, Error> {
                Ok(match self {
                    $(Self::$integer(value) => PathOption::$integer(convert(value)?),)*
                    $(Self::$choice(choice) => PathOption::$choice(choice),)*
                })
            }
        }

        /// Refuses a value that is out of its option's range.
        #[inline]
        fn check_range<I: Integer>(option: &PathOption<I>) -> Result<(), Error> {
            match option {
                $($(PathOption::$integer(value) if *value < I::digit($least) => {
                    Err(Error::BadOption(concat!($name, " ", $refusal)))
                })?)*
                _ => Ok(()),
            }
        }
    };
}

options! {
    integers {
        Wider "wider" "The extra width of every shell" from 0 "must not be negative";
        Step "step" "How much longer each row is than the last" from 0 "must not be negative";
        Width "width" "The number of cells in a row" from 1 "must be at least 1";
        Height "height" "The number of cells in a column" from 1 "must be at least 1";
        XStart "x_start" "The x of the first cell";
        YStart "y_start" "The y of the first cell";
        NStart "n_start" "The N of the first cell";
    }
    choices {
        Align(Align) "align" "Where the rows lie against the Y axis";
        Direction(Direction) "direction" "Which way each diagonal is walked";
        Skew(Skew) "skew" "Which way the triangles lean";
        Orient(Orientation) "orient" "A mirroring, or an anticlockwise turn, about the origin";
    }
}

pub(super) const UNKNOWN_OPTION: &str = phrase!("an option's name must be", OptionEntry::ALL);

/// An option that some path has.
///
/// ```
/// use planepath::{PathOption, catalogue};
///
/// let wider = catalogue::options().iter().find(|option| option.name == "wider").unwrap();
/// assert_eq!(wider.parse("3"), Ok(PathOption::Wider(3u8)));
/// assert_eq!(wider.with_integer(3u8), Some(PathOption::Wider(3)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct OptionEntry {
    /// The name, as in a path's text.
    pub name: &'static str,
    /// What it does, in one line.
    pub description: &'static str,
    /// The names that it can take. There are none if it takes an integer.
    pub choices: &'static [&'static str],
}

impl OptionEntry {
    /// The option with this value, if it takes an integer.
    pub fn with_integer<I>(&self, value: I) -> Option<PathOption<I>> {
        PathOption::of_integer(self.name, value)
    }

    /// The option with the value that a text spells: one of its choices, or an integer as in a path's text.
    ///
    /// # Errors
    ///
    /// [`Error::BadOption`] for no such choice, and otherwise as for [`decimal::parse`].
    pub fn parse<I: Integer>(&self, text: &str) -> Result<PathOption<I>, Error> {
        PathOption::of_choice(self.name, text).unwrap_or_else(|| {
            self.with_integer(integer(text)?).ok_or(Error::BadText(UNKNOWN_OPTION))
        })
    }
}

/// A decimal integer or, with the feature `formulas`, an expression for one.
pub(super) fn integer<I: Integer>(text: &str) -> Result<I, Error> {
    let plain = decimal::parse(text);
    #[cfg(feature = "formulas")]
    if let Err(Error::BadText(_)) = plain {
        return crate::formula::evaluate(text).map_err(|error| match error.cause() {
            crate::formula::Cause::Overflow => Error::Overflow,
            crate::formula::Cause::TooManyDigits => Error::BadText("an option is too large"),
            _ => Error::BadText("an option must be a decimal integer, or an expression for one"),
        });
    }
    plain
}

/// A type of grid path, whose options can be reached by name.
pub(crate) trait Named<T: Number>: Sized {
    /// Its lines in the catalogue.
    const ENTRIES: &'static [PathEntry];

    /// The path with its default options, if this is a name of its own.
    fn named(name: &str) -> Option<Self>;
    fn own_name(&self) -> &'static str;
    /// Its options in turn, `n_start` last.
    fn option(&self, index: usize) -> Option<PathOption<T::Int>>;
    /// Sets an option that it has.
    fn set(&mut self, option: PathOption<T::Int>);
    /// Its `lacking!` messages.
    fn lacking(&self) -> &'static [&'static str];

    #[inline]
    fn with(mut self, option: PathOption<T::Int>) -> Result<Self, Error> {
        if (0..).map_while(|index| self.option(index)).all(|own| own.name() != option.name()) {
            let index = OptionEntry::ALL.iter().position(|entry| entry.name == option.name());
            return Err(Error::BadOption(self.lacking()[index.unwrap_or(0)]));
        }
        check_range(&option)?;
        self.set(option);
        Ok(self)
    }
}

impl<I: fmt::Display> fmt::Display for PathOption<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.integer(), self.choice()) {
            (Some(value), _) => write!(f, "{}={value}", self.name()),
            (_, choice) => write!(f, "{}={}", self.name(), choice.unwrap_or_default()),
        }
    }
}
