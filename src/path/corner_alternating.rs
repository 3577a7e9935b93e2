//! The CornerAlternating path.

use super::corner::CornerShape;
use crate::geometry::{Fills, Formulas, HasFormulas, Heading, NORTH, Place, Seam, Shells, WEST};
use crate::number::{Arith, Number, Whole};

/// The shells of [`Corner`](crate::Corner) with the odd ones walked backwards, so that every step
/// has length 1.
///
/// ```text
/// 16 15 14 13
///  5  6  7 12
///  4  3  8 11
///  1  2  9 10
/// ```
///
/// Most of its calls are on [`PlanePath`](crate::PlanePath).
///
/// ```
/// use planepath::{CornerAlternating, PlanePath};
///
/// assert_eq!(CornerAlternating::new().n_to_xy(&11u32)?, (3, 1));
/// assert_eq!(CornerAlternating::new().n_to_xy(&1.25)?, (0.25, 0.0));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CornerAlternating<T: Number> {
    wider: T::Int,
    n_start: T::Int,
}

pub(crate) struct AlternatingShape<A: Arith>(CornerShape<A>);

impl<A: Arith> AlternatingShape<A> {
    /// Counts `t` from the other end of an odd shell.
    #[inline(always)]
    fn reverse_odd(&self, Place { d, t }: Place<A>) -> Place<A> {
        let reversed = (self.shells().len(&d) - &t).plus(-1);
        Place { t: A::choose(d.odd(), reversed, t), d }
    }
}

impl<A: Arith> Formulas<A> for AlternatingShape<A> {
    const SEAM: Seam = Seam::Joined;
    const FILLS: Fills = Fills::Quadrant;

    #[inline(always)]
    fn shells(&self) -> Shells<&A::Param> {
        self.0.shells()
    }

    #[inline(always)]
    fn cell(&self, place: Place<A>) -> (A, A) {
        self.0.cell(self.reverse_odd(place))
    }

    #[inline(always)]
    fn place(&self, x: A, y: A) -> Place<A> {
        self.reverse_odd(self.0.place(x, y))
    }

    #[inline(always)]
    fn bend(&self, d: &A) -> A {
        self.reverse_odd(Place { d: d.clone(), t: self.0.bend(d) }).t
    }

    #[inline(always)]
    fn headings(&self, odd: bool) -> [Heading; 2] {
        if odd { [NORTH, WEST] } else { self.0.headings(odd) }
    }
}

impl<T: Number> HasFormulas<T> for CornerAlternating<T> {
    type Formulas<A: Arith> = AlternatingShape<A>;

    #[inline(always)]
    fn formulas<A: Arith>(&self, mut lift: impl FnMut(&T::Int) -> A::Param) -> AlternatingShape<A> {
        AlternatingShape(CornerShape { wider: lift(&self.wider) })
    }
}

impl<T: Number> CornerAlternating<T> {
    /// The path with `wider` 0 and `n_start` 1.
    ///
    /// ```
    /// use planepath::{CornerAlternating, PlanePath};
    ///
    /// assert_eq!(CornerAlternating::new().n_to_xy(&2u8), Ok((1, 0)));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self { wider: T::Int::digit(0), n_start: T::Int::digit(1) }
    }
}

common_methods!(CornerAlternating "corner-alternating"
    "Corner with every other shell reversed, also called the boustrophedon or snake";
    /// Lengthens the horizontal leg of every shell by so many cells.
    Wider(wider: T::Int) with_wider "(3)?.n_to_xy(&4)?, (3, 0)" unless "it is negative";
);
