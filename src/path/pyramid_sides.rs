//! The PyramidSides path.

use crate::geometry::{Formulas, HasFormulas, Heading, Place, Shells};
use crate::number::{Arith, Number, Whole};

/// [`Corner`](crate::Corner) opened out over the upper half of the plane.
///
/// ```text
///          13
///       12  7 14
///    11  6  3  8 15
/// 10  5  2  1  4  9 16
/// ```
///
/// Most of its calls are on [`PlanePath`](crate::PlanePath).
///
/// ```
/// use planepath::{PlanePath, PyramidSides};
///
/// assert_eq!(PyramidSides::new().n_to_xy(&11i32)?, (-2, 1));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PyramidSides<T: Number> {
    n_start: T::Int,
}

pub(crate) struct SidesShape;

impl<A: Arith> Formulas<A> for SidesShape {
    #[inline(always)]
    fn shells(&self) -> Shells<&A::Param> {
        Shells::Squares
    }

    #[inline(always)]
    fn cell(&self, Place { d, t }: Place<A>) -> (A, A) {
        let x = t - &d;
        let y = d - &x.clone().absolute();
        (x, y)
    }

    #[inline(always)]
    fn place(&self, x: A, y: A) -> Place<A> {
        let d = y + &x.clone().absolute();
        Place { t: x + &d, d }
    }

    #[inline(always)]
    fn bend(&self, d: &A) -> A {
        d.clone()
    }

    #[inline(always)]
    fn headings(&self, _: bool) -> [Heading; 2] {
        [(1, 1), (1, -1)]
    }
}

impl<T: Number> HasFormulas<T> for PyramidSides<T> {
    type Formulas<A: Arith> = SidesShape;

    #[inline(always)]
    fn formulas<A: Arith>(&self, _: impl FnMut(&T::Int) -> A::Param) -> SidesShape {
        SidesShape
    }
}

impl<T: Number> PyramidSides<T> {
    /// The path with `n_start` 1.
    ///
    /// ```
    /// use planepath::{PlanePath, PyramidSides};
    ///
    /// assert_eq!(PyramidSides::new().n_to_xy(&3i8), Ok((0, 1)));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self { n_start: T::Int::digit(1) }
    }
}

common_methods!(PyramidSides "pyramid-sides" "Corner opened out over the upper half of the plane";);
