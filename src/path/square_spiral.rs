//! The SquareSpiral path.

use super::entry::PathEntry;
use crate::geometry::{
    EAST, Fills, Formulas, HasFormulas, Heading, NORTH, Place, SOUTH, Seam, Shells, WEST,
};
use crate::number::{Arith, Number, Whole};

/// Ulam's spiral, which winds anticlockwise over the whole plane.
///
/// ```text
/// 17 16 15 14 13
/// 18  5  4  3 12
/// 19  6  1  2 11
/// 20  7  8  9 10
/// 21 22 23 24 25
/// ```
///
/// It starts at `(−ceil(wider / 2), 0)`. A shell is half a loop: 1, then 2 to 4, then 5 to 9. Most
/// of its calls are on [`PlanePath`](crate::PlanePath).
///
/// ```
/// use planepath::{PlanePath, SquareSpiral};
///
/// assert_eq!(SquareSpiral::new().n_to_xy(&21i64)?, (-2, -2));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SquareSpiral<T: Number> {
    wider: T::Int,
    n_start: T::Int,
}

/// With `j = ceil(d / 2)`, an even shell runs down from `(−j, j)` and then right, if x is measured
/// from the first cell. An odd shell is that figure given a half turn about `(w/2, 1/2)`.
pub(crate) struct SpiralShape<A: Arith> {
    wider: A::Param,
}

impl<A: Arith> SpiralShape<A> {
    /// How far left of the origin the first cell is.
    #[inline(always)]
    fn margin(&self) -> A::Param {
        self.wider.clone().plus(1).halved()
    }
}

impl<A: Arith> Formulas<A> for SpiralShape<A> {
    const SEAM: Seam = Seam::Joined;
    const FILLS: Fills = Fills::Plane;

    #[inline(always)]
    fn shells(&self) -> Shells<&A::Param> {
        Shells::Gnomons { wider: &self.wider }
    }

    #[inline(always)]
    fn cell(&self, Place { d, t }: Place<A>) -> (A, A) {
        let j = d.clone().plus(1).halved();
        let across = (t.clone() - &d).positive_part();
        let (x, y) = (across.clone() - &j, j - &t + &across);
        let x = A::choose(d.odd(), (-x.clone()).more(&self.wider), x);
        (x.less(&self.margin()), A::choose(d.odd(), (-y.clone()).plus(1), y))
    }

    #[inline(always)]
    fn place(&self, x: A, y: A) -> Place<A> {
        let x = x.more(&self.margin());
        // An even shell is `−2·min(x, y)`, and an odd one `2·max(x − w, y) − 1`.
        let past_bend = x - &y;
        let even = -(A::choose(past_bend.negative(), past_bend.clone() + &y, y.clone()).doubled());
        let before_bend = (-past_bend.clone()).more(&self.wider);
        let odd = A::choose(before_bend.negative(), y.clone() - &before_bend, y).doubled().plus(-1);
        let is_odd = even.below(&odd);
        let d = A::choose(is_odd, odd, even);
        Place { t: A::choose(is_odd, before_bend, past_bend) + &d, d }
    }

    #[inline(always)]
    fn bend(&self, d: &A) -> A {
        d.clone()
    }

    #[inline(always)]
    fn headings(&self, odd: bool) -> [Heading; 2] {
        if odd { [NORTH, WEST] } else { [SOUTH, EAST] }
    }
}

impl<T: Number> HasFormulas<T> for SquareSpiral<T> {
    type Formulas<A: Arith> = SpiralShape<A>;

    #[inline(always)]
    fn formulas<A: Arith>(&self, mut lift: impl FnMut(&T::Int) -> A::Param) -> SpiralShape<A> {
        SpiralShape { wider: lift(&self.wider) }
    }
}

impl<T: Number> SquareSpiral<T> {
    /// The path with `wider` 0 and `n_start` 1.
    ///
    /// ```
    /// use planepath::{PlanePath, SquareSpiral};
    ///
    /// assert_eq!(SquareSpiral::new().n_to_xy(&3i8), Ok((1, 1)));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self { wider: T::Int::digit(0), n_start: T::Int::digit(1) }
    }

    /// The same as [`new`](Self::new), under the name of Ulam's spiral.
    ///
    /// ```
    /// use planepath::{PlanePath, SquareSpiral};
    ///
    /// assert_eq!(SquareSpiral::ulam().xy_to_n(&3i64, &2), Ok(30));
    /// ```
    #[inline]
    pub fn ulam() -> Self {
        Self::new()
    }
}

common_methods!(SquareSpiral "square-spiral"
    "The anticlockwise square spiral, also called Ulam's",
    |own| {
        let own = PathEntry { shells_per_loop: 2, ..own };
        [own, own.alias("ulam", "square-spiral", "Ulam's spiral: square-spiral")]
    };
    /// Lengthens the horizontal leg of every shell by so many cells.
    Wider(wider: T::Int) with_wider "(3)?.n_to_xy(&4)?, (1, 0)" unless "it is negative";
);
