//! The paths, and the geometry that they share.
//!
//! A grid path is a sequence of shells. Each shell is longer than the last by a fixed amount and
//! has at most two straight legs. A path's file gives only its [`Shape`]; fractions, rectangles,
//! lines, walks and properties are all derived from that.

mod corner;
mod corner_alternating;
mod cursor;
mod diagonals;
mod legs;
pub(crate) mod line;
pub(crate) mod point;
pub(crate) mod properties;
mod pyramid_rows;
mod pyramid_sides;
pub(crate) mod region;
pub(crate) mod sacks_spiral;
pub(crate) mod shells;
mod square_spiral;
pub(crate) mod track;

pub use corner::Corner;
pub use corner_alternating::CornerAlternating;
pub use cursor::{Cursor, Points};
pub use diagonals::{Diagonals, Direction};
pub use line::{Line, LineFormula, Quadratic};
pub use properties::{Bounds, Properties};
pub use pyramid_rows::{Align, PyramidRows};
pub use pyramid_sides::PyramidSides;
pub use region::Runs;
pub use sacks_spiral::SacksSpiral;
pub use square_spiral::SquareSpiral;
pub use track::Turn;

use core::fmt::Debug;

use crate::Error;
use crate::number::{Arith, Number, Whole, constant};
use shells::Shells;

/// One step along a leg, as `(dx, dy)`.
pub type Heading = (i8, i8);

const EAST: Heading = (1, 0);
const NORTH: Heading = (0, 1);
const WEST: Heading = (-1, 0);
const SOUTH: Heading = (0, -1);

/// Step `t` of shell `d`, both counted from 0. Places are ordered as their N are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place<A> {
    pub d: A,
    pub t: A,
}

/// The formulas of a grid path, in any arithmetic.
///
/// The start, bend and end of shell `d` must each move in a straight line as `d` grows by
/// [`Shape::PERIOD`].
pub trait Shape<A: Arith>: Clone {
    type Shells: Shells<A>;

    /// Whether each shell ends next to the start of the next. If so, a fractional N lies between
    /// its two neighbours. If not, each shell reaches half a step beyond both of its ends.
    const JOINED: bool = false;
    /// 2 if odd and even shells differ in form, else 1.
    const PERIOD: i8 = 1;
    /// Whether the path keeps to the first quadrant under all options. This only saves a check.
    const NEVER_NEGATIVE: bool = false;

    fn shells(&self) -> &Self::Shells;
    /// The cell at a place on the path.
    fn cell(&self, place: Place<A>) -> (A, A);
    /// The place of a cell. For a cell off the path, `d` is negative or `t` is outside the shell.
    fn place(&self, x: A, y: A) -> Place<A>;
    /// The `t` where the first leg of shell `d` ends and the second begins.
    fn bend(&self, d: &A) -> A;
    /// The directions of the two legs of an even or odd shell.
    fn headings(&self, odd: bool) -> [Heading; 2];
}

/// What a path type implements to become a [`PlanePath`](crate::PlanePath).
pub trait Grid<T: Number>: Clone + Debug + Send + Sync {
    type Shape<A: Arith>: Shape<A>;

    /// The N of the first cell.
    fn start(&self) -> &T::Int;
    /// The path's formulas, with `lift` bringing each option into their arithmetic.
    fn shape<A: Arith>(&self, lift: impl FnMut(&T::Int) -> A) -> Self::Shape<A>;
}

/// Passes an option that is not negative.
fn not_negative<I: Whole>(option: I, complaint: &'static str) -> Result<I, Error> {
    if option < constant(false) { Err(Error::BadOption(complaint)) } else { Ok(option) }
}

/// Implements what every grid path has alike: `Default` and `with_n_start`.
macro_rules! common_methods {
    ($path:ident) => {
        impl<T: Number> $path<T> {
            /// Numbers the first cell `n_start` instead of 1.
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
                let wider = $crate::path::not_negative(wider, "wider must not be negative")?;
                Ok(Self { wider, ..self })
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

use {common_methods, wider_methods};
