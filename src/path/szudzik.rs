//! The Szudzik path.

use crate::geometry::{EAST, Fills, Formulas, HasFormulas, Heading, NORTH, Place, Shells};
use crate::number::{Arith, Number, Whole};

/// Matthew Szudzik's "elegant" pairing function: the shells of [`Corner`](crate::Corner), with the
/// second leg walked upward.
///
/// ```text
///  9 10 11 15
///  4  5  8 14
///  1  3  7 13
///  0  2  6 12
/// ```
///
/// It jumps inside each shell, from `(d − 1, d)` to `(d, 0)`, and each leg reaches half a step
/// beyond both its ends. Most of its calls are on [`PlanePath`](crate::PlanePath).
///
/// ```
/// use planepath::{PlanePath, Szudzik};
///
/// assert_eq!(Szudzik::new().xy_to_n(&3u64, &2)?, 14);
/// assert_eq!(Szudzik::new().n_to_xy(&5.5)?, (2.0, -0.5));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Szudzik<T: Number> {
    n_start: T::Int,
}

pub(crate) struct SzudzikShape;

impl<A: Arith> Formulas<A> for SzudzikShape {
    const FILLS: Fills = Fills::Quadrant;

    #[inline(always)]
    fn shells(&self) -> Shells<&A::Param> {
        Shells::Squares
    }

    /// `(t, d)` if `t < d`, and otherwise `(d, t − d)`.
    #[inline(always)]
    fn cell(&self, Place { d, t }: Place<A>) -> (A, A) {
        let (on_top, up) = (t.below(&d), t.clone() - &d);
        (A::choose(on_top, t, d.clone()), A::choose(on_top, d, up))
    }

    /// `d = max(x, y)`, and `t` is x if `x < y` and otherwise `x + y`.
    #[inline(always)]
    fn place(&self, x: A, y: A) -> Place<A> {
        // Below the X axis, `x + y` would be a place on the first leg.
        let on_side = A::choose(y.negative(), y.clone(), x.clone() + &y);
        Place { t: A::choose(x.below(&y), x.clone(), on_side), d: x.greater(y) }
    }

    #[inline(always)]
    fn first_leg_end(&self, d: &A) -> A {
        d.clone().plus(-1)
    }

    #[inline(always)]
    fn bend(&self, d: &A) -> A {
        d.clone()
    }

    #[inline(always)]
    fn headings(&self, _: bool) -> [Heading; 2] {
        [EAST, NORTH]
    }
}

impl<T: Number> HasFormulas<T> for Szudzik<T> {
    type Formulas<A: Arith> = SzudzikShape;

    #[inline(always)]
    fn formulas<A: Arith>(&self, _: impl FnMut(&T::Int) -> A::Param) -> SzudzikShape {
        SzudzikShape
    }
}

impl<T: Number> Szudzik<T> {
    /// The path with `n_start` 0.
    ///
    /// ```
    /// use planepath::{PlanePath, Szudzik};
    ///
    /// assert_eq!(Szudzik::new().n_to_xy(&0u8), Ok((0, 0)));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self { n_start: T::Int::digit(0) }
    }
}

common_methods!(Szudzik "szudzik" "Szudzik's \"elegant\" pairing function, from 0";);
