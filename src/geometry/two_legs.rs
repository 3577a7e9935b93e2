//! Paths of two legs, whose formulas take no branch and so run on vectors as they are.

use core::hint::select_unpredictable;

use super::shape::{Fills, Grid, Heading, Outline, Seam, Shape, forward, on_first};
use super::shells::{Place, Shells};
use crate::number::{Arith, Number, Scalar};

/// What a path of two legs, with steps of one cell, has to say of its [`Shape`].
pub(crate) trait Formulas<A: Arith> {
    /// What follows each leg.
    const SEAM: Seam = Seam::Jump;
    const FILLS: Fills = Fills::Other;

    fn shells(&self) -> Shells<&A::Param>;
    fn cell(&self, place: Place<A>) -> (A, A);
    fn place(&self, x: A, y: A) -> Place<A>;
    /// The directions of the legs of an even or odd shell.
    fn headings(&self, odd: bool) -> [Heading; 2];
    /// The `t` where the second leg of shell `d` starts.
    fn bend(&self, d: &A) -> A;

    /// The `t` where the first leg ends. That is the bend, unless the path jumps between its legs.
    #[inline(always)]
    fn first_leg_end(&self, d: &A) -> A {
        self.bend(d)
    }
}

/// Whether the path is on a shell's first leg just after a place, or else just before it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn on_first_leg<A: Arith>(
    formulas: &impl Formulas<A>,
    Place { d, t }: &Place<A>,
    after: A::Mask,
) -> A::Mask {
    t.below(&A::choose(after, formulas.bend(d), formulas.first_leg_end(d).plus(1)))
}

/// A path type with [`Formulas`]. `two_leg_grid!` makes it a [`Grid`].
pub(crate) trait HasFormulas<T: Number>: Grid<T> {
    type Formulas<A: Arith>: Formulas<A>;

    /// The formulas, with `lift` bringing each option into their arithmetic.
    fn formulas<A: Arith>(&self, lift: impl FnMut(&T::Int) -> A::Param) -> Self::Formulas<A>;
}

/// The shape that some formulas give.
pub(crate) struct TwoLegs<F>(pub F);

impl<A: Scalar, F: Formulas<A>> Shape<A> for TwoLegs<F> {
    #[inline(always)]
    fn outline(&self) -> Outline {
        Outline {
            legs: 2,
            is_own: false,
            has_jumps: F::SEAM == Seam::Jump,
            alternates: self.0.headings(false) != self.0.headings(true),
            has_long_steps: false,
            leans_right: false,
            fills: F::FILLS,
        }
    }
    forward! { #[inline(always)] on_first as Formulas<A>:
        fn shells(&self) -> Shells<&A::Param>;
        fn cell(&self, place: Place<A>) -> (A, A);
        fn place(&self, x: A, y: A) -> Place<A>;
    }
    /// Which leg a random N is on is a coin toss, and a branch would pay for that.
    #[inline(always)]
    fn heading(&self, odd: bool, leg: usize) -> Heading {
        let pick = |[first, second]: [Heading; 2]| select_unpredictable(leg == 0, first, second);
        select_unpredictable(odd, pick(self.0.headings(true)), pick(self.0.headings(false)))
    }
    #[inline(always)]
    fn seam(&self, _: usize, _: bool) -> Seam {
        F::SEAM
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leg_ends(&self, d: &A, leg: usize) -> (A, A) {
        match leg {
            0 => (d.clone().scaled(0), self.0.first_leg_end(d)),
            _ => (self.0.bend(d), self.0.shells().len(d).plus(-1)),
        }
    }
    #[inline(always)]
    fn leg_of(&self, place: &Place<A>, after: bool) -> usize {
        usize::from(!on_first_leg(&self.0, place, after))
    }
}

/// Makes a [`Grid`] of a type that has formulas and a field `n_start`.
macro_rules! two_leg_grid {
    ($path:ident) => {
        const _: () = {
            use $crate::geometry::{Grid, Orientation, ToCells, ToNumbers, TwoLegs, vectors};
            use $crate::number::{Scalar, Word};

            impl<T: Number> Grid<T> for $path<T> {
                type Shape<'a, A: Scalar> = TwoLegs<<Self as HasFormulas<T>>::Formulas<A>>;

                #[inline(always)]
                fn start(&self) -> &T::Int {
                    &self.n_start
                }
                #[inline(always)]
                fn shape<A: Scalar>(
                    &self,
                    lift: impl FnMut(&T::Int) -> A::Param,
                ) -> Self::Shape<'_, A> {
                    TwoLegs(self.formulas::<A>(lift))
                }
                #[inline(always)]
                fn guess_cell(&self, _: i64) -> Option<(Word, Word)> {
                    None
                }
                #[inline(always)]
                fn guess_k(&self, _: impl Fn() -> Option<(Word, Word)>) -> Option<u64> {
                    None
                }
                fn cells_in_vectors(&self, turn: Orientation, slices: ToCells<T>) -> Option<usize> {
                    vectors::cells_by_formulas(self, turn, slices)
                }
                fn numbers_in_vectors(
                    &self,
                    turn: Orientation,
                    slices: ToNumbers<T>,
                ) -> Option<usize> {
                    vectors::numbers_by_formulas(self, turn, slices)
                }
            }
        };
    };
}

pub(crate) use two_leg_grid;
