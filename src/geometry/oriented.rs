//! Any grid path, turned or mirrored about the origin.

use super::{Grid, Heading, Orientation, Outline, Place, Seam, Shape, Shells, ToCells, ToNumbers};
use super::{forward, on_first};
use crate::number::{Number, Scalar, Word};

/// A grid path turned or mirrored. Made by [`oriented`](crate::PlanePath::oriented).
///
/// It is a [`PlanePath`](crate::PlanePath) itself, and its steps, turns, rectangles, lines and
/// properties are those of the turned path. Coordinates that it is given are rounded before they
/// are turned back, so halves still round up.
///
/// ```
/// use planepath::{Orientation, PlanePath, SquareSpiral, Turn};
///
/// let clockwise = SquareSpiral::new().oriented(Orientation::FlipY);
/// assert_eq!(clockwise.n_to_xy(&3i64), Ok((1, -1)));
/// assert_eq!(clockwise.n_to_turn(&2), Ok(Turn::Right));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Oriented<P> {
    pub(crate) plain: P,
    pub(crate) orientation: Orientation,
}

impl<P> Oriented<P> {
    /// The path before it was turned.
    ///
    /// ```
    /// # use planepath::{Corner, Orientation, PlanePath};
    /// assert_eq!(*Corner::<u8>::new().oriented(Orientation::FlipX).plain(), Corner::new());
    /// ```
    pub fn plain(&self) -> &P {
        &self.plain
    }

    /// How it was turned.
    ///
    /// ```
    /// # use planepath::{Corner, Orientation, PlanePath};
    /// assert_eq!(Corner::<u8>::new().oriented(Orientation::FlipX).orientation(), Orientation::FlipX);
    /// ```
    pub fn orientation(&self) -> Orientation {
        self.orientation
    }
}

/// The shape of an [`Oriented`] path.
pub(crate) struct Turned<S>(S, Orientation);

impl<A: Scalar, S: Shape<A>> Shape<A> for Turned<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outline(&self) -> Outline {
        let plain = self.0.outline();
        Outline { fills: plain.fills.turned(self.1), ..plain }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cell(&self, place: Place<A>) -> (A, A) {
        self.1.apply(self.0.cell(place))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn place(&self, x: A, y: A) -> Place<A> {
        let (x, y) = self.1.inverse().apply((x, y));
        self.0.place(x, y)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn heading(&self, odd: bool, leg: usize) -> Heading {
        self.1.apply(self.0.heading(odd, leg))
    }
    forward! { #[inline(always)] on_first as Shape<A>:
        fn shells(&self) -> Shells<&A::Param>;
        fn seam(&self, leg: usize, is_first_shell: bool) -> Seam;
        fn leg_ends(&self, d: &A, leg: usize) -> (A, A);
        fn leg_of(&self, place: &Place<A>, after: bool) -> usize;
    }
}

impl<T: Number, P: Grid<T>> Grid<T> for Oriented<P> {
    type Shape<'a, A: Scalar>
        = Turned<P::Shape<'a, A>>
    where
        P: 'a;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&self) -> &T::Int {
        self.plain.start()
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shape<A: Scalar>(&self, lift: impl FnMut(&T::Int) -> A::Param) -> Self::Shape<'_, A> {
        Turned(self.plain.shape(lift), self.orientation)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guess_cell(&self, k: i64) -> Option<(Word, Word)> {
        Some(self.orientation.apply(self.plain.guess_cell(k)?))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guess_k(&self, cell: impl Fn() -> Option<(Word, Word)>) -> Option<u64> {
        self.plain.guess_k(|| Some(self.orientation.inverse().apply(cell()?)))
    }
    fn cells_in_vectors(&self, turn: Orientation, slices: ToCells<T>) -> Option<usize> {
        self.plain.cells_in_vectors(self.orientation.then(turn), slices)
    }
    fn numbers_in_vectors(&self, turn: Orientation, slices: ToNumbers<T>) -> Option<usize> {
        self.plain.numbers_in_vectors(self.orientation.then(turn), slices)
    }
}
