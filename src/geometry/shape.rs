//! What a path gives, from which all the rest is derived.

use core::fmt::Debug;

use super::orientation::Orientation;
use super::shells::{Place, Shells};
use crate::number::{Number, Scalar, Word};

/// The sizes of the multiples in one of a path's formulas add up to less than `2^FORMULA_BITS`. A table's
/// constants count as options.
pub(crate) const FORMULA_BITS: u32 = 7;

/// One step along a leg, as `(dx, dy)`.
pub(crate) type Heading = (i8, i8);

pub(crate) const EAST: Heading = (1, 0);
pub(crate) const NORTH: Heading = (0, 1);
pub(crate) const WEST: Heading = (-1, 0);
pub(crate) const SOUTH: Heading = (0, -1);

/// What a fractional N does between the last cell of a leg and the next cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Seam {
    /// It goes straight there.
    Joined,
    /// It goes on for half a step, and jumps to half a step before the next leg.
    Jump,
    /// It heads for the first cell of its own shell, and jumps as it gets there.
    Close,
}

/// Which cells are on a path. Knowing that only saves checks.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) enum Fills {
    Plane,
    /// Those with x and y not negative.
    Quadrant,
    Other,
}

/// What holds for all the legs of a path.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Outline {
    /// The number of legs in a shell. Any may be empty in shell 0, except the second of a built-in two.
    pub legs: usize,
    /// Whether the legs are a user's. They may then lie in any way, and have no options.
    pub is_own: bool,
    /// Whether any seam is a [`Seam::Jump`]. If so, the path also reaches half a step before its start.
    pub has_jumps: bool,
    /// Whether odd and even shells have different headings.
    pub alternates: bool,
    /// Whether a step along some leg changes a coordinate by 2.
    pub has_long_steps: bool,
    /// Whether some leg goes along (1, 1), and none along (−1, 1).
    pub leans_right: bool,
    pub fills: Fills,
}

impl Fills {
    /// What a path fills once it is turned.
    #[inline(always)]
    pub fn turned(self, turn: Orientation) -> Self {
        let stays =
            self == Self::Plane || matches!(turn, Orientation::Identity | Orientation::Transpose);
        if stays { self } else { Self::Other }
    }
}

/// A path's shells and their legs, in the arithmetic `A`.
///
/// Both ends of each leg must move in a straight line from one shell to the next or, if odd and even
/// shells have different headings, from each shell to the second after it. A leg may start in the cell
/// where the one before it ends. No method has a default, so a wrapper cannot forget one.
pub(crate) trait Shape<A: Scalar> {
    fn outline(&self) -> Outline;
    /// The sizes of the shells.
    fn shells(&self) -> Shells<&A::Param>;
    /// The cell at a place on the path.
    fn cell(&self, place: Place<A>) -> (A, A);
    /// The place of a cell. For a cell off the path, `d` is negative or `t` is outside the shell.
    fn place(&self, x: A, y: A) -> Place<A>;
    /// The direction of a leg of an even or odd shell.
    fn heading(&self, odd: bool, leg: usize) -> Heading;
    /// What follows a leg.
    fn seam(&self, leg: usize, is_first_shell: bool) -> Seam;
    /// The `t` of the first and the last cell of a leg of shell `d`.
    fn leg_ends(&self, d: &A, leg: usize) -> (A, A);
    /// The leg of a place. Where two share it, this is the one `after` it, or else the one before.
    fn leg_of(&self, place: &Place<A>, after: bool) -> usize;
}

/// The inputs and the outputs of a slice call.
pub(crate) type ToCells<'a, T> = (&'a [T], &'a mut [T], &'a mut [T]);
pub(crate) type ToNumbers<'a, T> = (&'a [T], &'a [T], &'a mut [<T as Number>::Int]);

/// What a path type implements to become a [`PlanePath`](crate::PlanePath). It is private to the
/// crate, so outside code can neither implement it nor call it through a `PlanePath` bound.
pub(crate) trait Grid<T: Number>: Clone + Debug + Send + Sync {
    type Shape<'a, A: Scalar>: Shape<A>
    where
        Self: 'a;

    /// The N of the first cell.
    fn start(&self) -> &T::Int;
    /// The path's shape, with `lift` bringing each option into its arithmetic.
    fn shape<A: Scalar>(&self, lift: impl FnMut(&T::Int) -> A::Param) -> Self::Shape<'_, A>;
    /// A shortcut to the cell of `k`. It may decline any `k`.
    fn guess_cell(&self, k: i64) -> Option<(Word, Word)>;
    /// The same from a cell to its `k`. Only a path with a shortcut asks for the cell in words.
    fn guess_k(&self, cell: impl Fn() -> Option<(Word, Word)>) -> Option<u64>;
    /// Writes as many of the turned path's cells as its vector kernel can vouch for, and counts them.
    /// `None` if there is no vector route.
    fn cells_in_vectors(&self, turn: Orientation, slices: ToCells<T>) -> Option<usize>;
    /// The same the other way.
    fn numbers_in_vectors(&self, turn: Orientation, slices: ToNumbers<T>) -> Option<usize>;
}

/// Implements some methods of a wrapper by handing each call on. The macro `$call` reaches what it wraps.
macro_rules! forward {
    (#[$inline:meta] $call:ident as $trait:path: $(fn $method:ident(&self $(, $argument:ident: $kind:ty)*) -> $answer:ty;)*) => {$(
        #[$inline]
        fn $method(&self $(, $argument: $kind)*) -> $answer {
            $call!(self, |inner| <_ as $trait>::$method(inner $(, $argument)*))
        }
    )*};
}

/// The `$call` of a wrapper with one thing in it.
macro_rules! on_first {
    ($wrapper:expr, |$inner:ident| $body:expr) => {{
        let $inner = &$wrapper.0;
        $body
    }};
}

pub(crate) use {forward, on_first};
