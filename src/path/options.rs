//! The options of the grid paths, and the methods that all of them have alike.

use core::fmt;

use crate::number::Integer;
use crate::{Align, Direction, Error, Orientation};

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
    /// `wider`, on Corner, CornerAlternating and SquareSpiral. It must not be negative.
    Wider(I),
    /// `step`, on PyramidRows. It must not be negative.
    Step(I),
    /// `align`, on PyramidRows.
    Align(Align),
    /// `direction`, on Diagonals.
    Direction(Direction),
    /// `x_start`, on Diagonals.
    XStart(I),
    /// `y_start`, on Diagonals.
    YStart(I),
    /// `n_start`, on every grid path.
    NStart(I),
    /// `orient`, on every grid path.
    Orient(Orientation),
}

/// Evaluates `concat!($before, name)` with the name of an option.
macro_rules! with_name {
    ($before:expr, $option:expr) => {{
        use $crate::PathOption::*;
        match $option {
            Wider(_) => concat!($before, "wider"),
            Step(_) => concat!($before, "step"),
            Align(_) => concat!($before, "align"),
            Direction(_) => concat!($before, "direction"),
            XStart(_) => concat!($before, "x_start"),
            YStart(_) => concat!($before, "y_start"),
            NStart(_) => concat!($before, "n_start"),
            Orient(_) => concat!($before, "orient"),
        }
    }};
}

impl<I> PathOption<I> {
    /// The option's name in a path's text.
    ///
    /// ```
    /// assert_eq!(planepath::PathOption::NStart(0).name(), "n_start");
    /// ```
    pub fn name(&self) -> &'static str {
        with_name!("", self)
    }

    /// The option with its integer, if it has one, in another type.
    pub(crate) fn try_map<J>(
        self,
        convert: impl FnOnce(I) -> Result<J, Error>,
    ) -> Result<PathOption<J>, Error> {
        Ok(match self {
            Self::Wider(value) => PathOption::Wider(convert(value)?),
            Self::Step(value) => PathOption::Step(convert(value)?),
            Self::XStart(value) => PathOption::XStart(convert(value)?),
            Self::YStart(value) => PathOption::YStart(convert(value)?),
            Self::NStart(value) => PathOption::NStart(convert(value)?),
            Self::Align(align) => PathOption::Align(align),
            Self::Direction(direction) => PathOption::Direction(direction),
            Self::Orient(orientation) => PathOption::Orient(orientation),
        })
    }
}

impl<I: fmt::Display> fmt::Display for PathOption<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value: &dyn fmt::Display = match self {
            Self::Wider(value) | Self::Step(value) => value,
            Self::XStart(value) | Self::YStart(value) | Self::NStart(value) => value,
            Self::Align(align) => align,
            Self::Direction(direction) => direction,
            Self::Orient(orientation) => orientation,
        };
        write!(f, "{}={value}", self.name())
    }
}

/// Refuses a value that is out of its option's range.
#[inline]
pub(super) fn check_range<I: Integer>(option: &PathOption<I>) -> Result<(), Error> {
    match option {
        PathOption::Wider(wider) if *wider < I::digit(0) => {
            Err(Error::BadOption("wider must not be negative"))
        }
        PathOption::Step(step) if *step < I::digit(0) => {
            Err(Error::BadOption("step must not be negative"))
        }
        _ => Ok(()),
    }
}

/// Implements what every grid path has alike, given its name and its options beyond `n_start`.
macro_rules! common_methods {
    ($path:ident $name:literal $(, $option:ident($field:ident))*) => {
        impl<T: Number> $path<T> {
            pub(crate) const NAME: &'static str = $name;

            /// Numbers the first cell `n_start`.
            ///
            /// ```
            #[doc = concat!("use planepath::{", stringify!($path), ", PlanePath};")]
            ///
            #[doc = concat!("let path = ", stringify!($path), "::<i32>::new().with_n_start(-7);")]
            /// assert_eq!(path.n_to_xy(&-7), Ok((0, 0)));
            /// ```
            #[must_use]
            pub fn with_n_start(self, n_start: T::Int) -> Self {
                let mut path = self;
                path.n_start = n_start;
                path
            }

            #[inline]
            pub(crate) fn with(mut self, option: $crate::PathOption<T::Int>) -> Result<Self, $crate::Error> {
                let in_range = $crate::path::options::check_range(&option);
                match option {
                    $($crate::PathOption::$option(value) => self.$field = value,)*
                    $crate::PathOption::NStart(value) => self.n_start = value,
                    other => return Err($crate::Error::BadOption(
                        $crate::path::options::with_name!(concat!("the path ", $name, " has no option "), other),
                    )),
                }
                in_range.map(|()| self)
            }

            pub(crate) fn option(&self, index: usize) -> Option<$crate::PathOption<T::Int>> {
                let all: &[fn(&Self) -> $crate::PathOption<T::Int>] = &[
                    $(|path| $crate::PathOption::$option(path.$field.clone()),)*
                    |path| $crate::PathOption::NStart(path.n_start.clone()),
                ];
                all.get(index).map(|read| read(self))
            }
        }

        impl<T: Number> Default for $path<T> {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}

/// Implements `with_wider` and `wider` for a path made of gnomons.
macro_rules! wider_methods {
    ($path:ident) => {
        impl<T: Number> $path<T> {
            /// Lengthens the horizontal leg of every shell by `wider` cells.
            ///
            /// # Errors
            ///
            /// [`Error::BadOption`](crate::Error::BadOption) if `wider` is negative.
            ///
            /// ```
            #[doc = concat!("use planepath::{", stringify!($path), ", PlanePath};")]
            ///
            #[doc = concat!("let path = ", stringify!($path), "::<i32>::new().with_wider(3)?;")]
            /// assert_eq!(path.shell_last_n(&0)?, 4);
            /// assert!(path.with_wider(-1).is_err());
            /// # Ok::<(), planepath::Error>(())
            /// ```
            pub fn with_wider(self, wider: T::Int) -> Result<Self, $crate::Error> {
                self.with($crate::PathOption::Wider(wider))
            }

            /// The value of the `wider` option.
            ///
            /// ```
            #[doc = concat!("assert_eq!(*planepath::", stringify!($path), "::<u8>::new().wider(), 0);")]
            /// ```
            pub fn wider(&self) -> &T::Int {
                &self.wider
            }
        }
    };
}

pub(super) use {common_methods, wider_methods, with_name};
