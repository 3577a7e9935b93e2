//! The PyramidRows path.

use crate::geometry::{EAST, Formulas, HasFormulas, Heading, Place, Shells};
use crate::names::named_choices;
use crate::number::{Arith, Number, Whole};

/// Rows numbered left to right, each `step` cells longer than the one below.
///
/// ```text
/// 10 11 12 13 14 15 16
///     5  6  7  8  9
///        2  3  4
///           1
/// ```
///
/// Most of its calls are on [`PlanePath`](crate::PlanePath).
///
/// ```
/// use planepath::{PlanePath, PyramidRows};
///
/// assert_eq!(PyramidRows::new().n_to_xy(&11i32)?, (-2, 3));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PyramidRows<T: Number> {
    step: T::Int,
    align: Align,
    n_start: T::Int,
}

/// Where the rows of [`PyramidRows`] lie against the Y axis.
///
/// ```
/// use planepath::{Align, PlanePath, PyramidRows};
///
/// assert_eq!(PyramidRows::new().with_align(Align::Right).n_to_xy(&5u32), Ok((0, 2)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Align {
    /// On both sides of it. With an odd `step`, more cells are on the right.
    #[default]
    Centre,
    /// To the left of it: each row ends at x = 0.
    Left,
    /// To the right of it: each row starts at x = 0.
    Right,
}

named_choices!(Align "align" { Centre = "centre" | "center", Left = "left", Right = "right", });

pub(crate) struct RowsShape<A: Arith> {
    step: A::Param,
    /// Row y starts at `x = −lean · y`.
    lean: A::Param,
}

impl<A: Arith> Formulas<A> for RowsShape<A> {
    #[inline(always)]
    fn shells(&self) -> Shells<&A::Param> {
        Shells::Rows { step: &self.step }
    }

    #[inline(always)]
    fn cell(&self, Place { d, t }: Place<A>) -> (A, A) {
        (t - &d.clone().times(&self.lean), d)
    }

    #[inline(always)]
    fn place(&self, x: A, y: A) -> Place<A> {
        Place { t: x + &y.clone().times(&self.lean), d: y }
    }

    #[inline(always)]
    fn bend(&self, d: &A) -> A {
        self.shells().len(d).plus(-1)
    }

    #[inline(always)]
    fn headings(&self, _: bool) -> [Heading; 2] {
        [EAST; 2]
    }
}

impl<T: Number> HasFormulas<T> for PyramidRows<T> {
    type Formulas<A: Arith> = RowsShape<A>;

    #[inline(always)]
    fn formulas<A: Arith>(&self, mut lift: impl FnMut(&T::Int) -> A::Param) -> RowsShape<A> {
        let step = lift(&self.step);
        let lean = match self.align {
            Align::Centre => step.clone().halved(),
            Align::Left => step.clone(),
            Align::Right => lift(&T::Int::digit(0)),
        };
        RowsShape { step, lean }
    }
}

impl<T: Number> PyramidRows<T> {
    /// The path with `step` 2, centred, and `n_start` 1.
    ///
    /// ```
    /// use planepath::{PlanePath, PyramidRows};
    ///
    /// assert_eq!(PyramidRows::new().n_to_xy(&2i8), Ok((-1, 1)));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self { step: T::Int::digit(2), align: Align::Centre, n_start: T::Int::digit(1) }
    }
}

common_methods!(PyramidRows "pyramid-rows"
    "Rows that grow by a step, also called a triangle read by rows";
    /// Gives row y `step · y + 1` cells.
    Step(step: T::Int) with_step "(0)?.n_to_xy(&5)?, (0, 4)" unless "it is negative";
    /// Places the rows against the Y axis.
    Align(align: Align) with_align "(Align::Left).n_to_xy(&5)?, (-4, 2)";
);
