//! What is derived for every path: shells, legs, points, cursors, rectangles, lines and properties.
//!
//! A grid path is a sequence of shells. Each shell is longer than the last by a fixed amount and
//! has a few straight legs. A path gives only its [`Shape`], and this module names none.

mod cursor;
pub(crate) mod estimate;
mod formula;
mod legs;
#[cfg(feature = "alloc")]
mod limb_route;
mod line;
mod orientation;
mod properties;
mod region;
pub(crate) mod route;
mod runs;
mod shells;
mod track;
pub(crate) mod vectors;
mod walks;

use core::fmt::Debug;

pub use cursor::Cursor;
pub use formula::{LineFormula, Quadratic};
pub(crate) use legs::{Leg, MOST_LEGS};
pub use line::Line;
pub(crate) use line::Ray;
pub use orientation::{Orientation, Oriented};
pub use properties::{Bounds, Properties};
pub use runs::Runs;
pub(crate) use shells::Shells;
pub use track::Turn;
pub(crate) use track::{Track, on_first_leg};
pub use walks::{Points, RectPoints, TryPoints};

use crate::number::{Arith, Number, Word};

/// One step along a leg, as `(dx, dy)`.
pub(crate) type Heading = (i8, i8);

pub(crate) const EAST: Heading = (1, 0);
pub(crate) const NORTH: Heading = (0, 1);
pub(crate) const WEST: Heading = (-1, 0);
pub(crate) const SOUTH: Heading = (0, -1);

/// What a fractional N does between the last cell of a table's leg and the next cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Seam {
    /// It goes straight there.
    Joined,
    /// It goes on for half a step, and jumps to half a step before the next leg.
    Jump,
    /// It heads for the first cell of its own shell, and jumps as it gets there.
    Close,
}

/// Step `t` of shell `d`, both counted from 0. Places are ordered as their N are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place<A> {
    pub d: A,
    pub t: A,
}

/// The formulas of a grid path, in any arithmetic.
///
/// Both ends of each leg must move in a straight line from one shell to the next or, if odd and
/// even shells have different headings, from each shell to the second after it. A path of two legs
/// with steps of one cell gives the first five methods. A table also gives those from `is_table` on.
pub(crate) trait Shape<A: Arith> {
    /// The sizes of the shells.
    fn shells(&self) -> Shells<&A>;
    /// The cell at a place on the path.
    fn cell(&self, place: Place<A>) -> (A, A);
    /// The place of a cell. For a cell off the path, `d` is negative or `t` is outside the shell.
    fn place(&self, x: A, y: A) -> Place<A>;
    /// The directions of the two legs of an even or odd shell.
    fn headings(&self, odd: bool) -> [Heading; 2];
    /// The `t` where the second leg of shell `d` starts.
    fn bend(&self, d: &A) -> A;

    /// The `t` where the first leg ends. That is the bend, unless the path jumps between its legs.
    #[inline(always)]
    fn first_leg_end(&self, d: &A) -> A {
        self.bend(d)
    }
    /// Whether each shell ends next to the start of the next. If so, a fractional N lies between
    /// its two neighbours. If not, the path reaches half a step beyond both sides of each jump.
    #[inline(always)]
    fn is_joined(&self) -> bool {
        false
    }
    /// Whether the cells are just those with x and y not negative. This only saves checks.
    #[inline(always)]
    fn fills_first_quadrant(&self) -> bool {
        false
    }
    /// Whether every cell is on the path. This too only saves checks.
    #[inline(always)]
    fn fills_plane(&self) -> bool {
        false
    }

    /// Whether the path is a table, whose legs the methods below must be asked about.
    #[inline(always)]
    fn is_table(&self) -> bool {
        false
    }
    /// The number of legs in a shell. Some may be empty in shell 0.
    #[inline(always)]
    fn legs(&self) -> usize {
        2
    }
    /// Whether a step along some leg changes a coordinate by 2.
    #[inline(always)]
    fn has_long_steps(&self) -> bool {
        false
    }
    /// The direction of a leg of an even or odd shell.
    #[inline(always)]
    fn heading(&self, odd: bool, leg: usize) -> Heading {
        self.headings(odd)[leg]
    }
    /// What follows a leg.
    #[inline(always)]
    fn seam(&self, _leg: usize) -> Seam {
        if self.is_joined() { Seam::Joined } else { Seam::Jump }
    }
    /// The `t` of the first and the last cell of a leg of shell `d`.
    #[inline(always)]
    fn leg_ends(&self, d: &A, leg: usize) -> (A, A) {
        match leg {
            0 => (d.clone().scaled(0), self.first_leg_end(d)),
            _ => (self.bend(d), self.shells().len(d).plus(-1)),
        }
    }
    /// The last leg that has begun at a place.
    #[inline(always)]
    fn leg_of(&self, place: &Place<A>) -> usize {
        usize::from(!A::branch(place.t.below(&self.bend(&place.d))))
    }
}

/// What a path type implements to become a [`PlanePath`](crate::PlanePath). It is private to the
/// crate, so outside code can neither implement it nor call it through a `PlanePath` bound.
pub(crate) trait Grid<T: Number>: Clone + Debug + Send + Sync {
    type Shape<A: Arith>: Shape<A>;

    /// [`Shape::is_table`], where that is known at compile time.
    const IS_TABLE: bool = false;

    /// The N of the first cell.
    fn start(&self) -> &T::Int;
    /// The path's formulas, with `lift` bringing each option into their arithmetic.
    fn shape<A: Arith>(&self, lift: impl FnMut(&T::Int) -> A) -> Self::Shape<A>;

    /// A shortcut to the cell of `k`, for a table. It may decline any `k`.
    #[inline(always)]
    fn guess_cell(&self, _k: i64) -> Option<(Word, Word)> {
        None
    }

    /// The same from a cell, which [`Word`] admits, to its `k`.
    #[inline(always)]
    fn guess_k(&self, _x: Word, _y: Word) -> Option<u64> {
        None
    }

    /// Does a long task on a type that knows at compile time which path this is.
    #[inline(always)]
    fn specialised<K: Task<T>>(&self, task: K) -> K::Output {
        task.run(self)
    }
}

/// Work that is worth compiling once for each path.
pub(crate) trait Task<T: Number> {
    type Output;

    fn run(self, path: &impl Grid<T>) -> Self::Output;
}
