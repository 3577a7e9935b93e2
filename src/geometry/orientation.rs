//! Any grid path, turned or mirrored about the origin.

use super::{Grid, Heading, Place, Seam, Shape, Shells, Task};
use crate::names::named_choices;
use crate::number::{Arith, Number, Word};

/// One of the eight ways to turn or mirror a path about the origin. Each variant says where the
/// point `(x, y)` of the plain path goes.
///
/// It parses from, and displays as, the name that the command takes.
///
/// ```
/// use planepath::Orientation;
///
/// assert_eq!("rotate-90".parse(), Ok(Orientation::Rotate90));
/// assert_eq!(Orientation::FlipY.to_string(), "flip-y");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// `(x, y)`: the path as it is.
    #[default]
    Identity,
    /// `(−y, x)`: a quarter turn anticlockwise.
    Rotate90,
    /// `(−x, −y)`.
    Rotate180,
    /// `(y, −x)`: a quarter turn clockwise.
    Rotate270,
    /// `(−x, y)`.
    FlipX,
    /// `(x, −y)`.
    FlipY,
    /// `(y, x)`.
    Transpose,
    /// `(−y, −x)`.
    Antitranspose,
}

named_choices!(Orientation "orient" {
    Identity = "identity",
    Rotate90 = "rotate-90",
    Rotate180 = "rotate-180",
    Rotate270 = "rotate-270",
    FlipX = "flip-x",
    FlipY = "flip-y",
    Transpose = "transpose",
    Antitranspose = "antitranspose",
});

impl Orientation {
    /// Whether it swaps the coordinates, and whether it then negates the new x and the new y.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn moves(self) -> [bool; 3] {
        use Orientation::*;
        [
            matches!(self, Rotate90 | Rotate270 | Transpose | Antitranspose),
            matches!(self, Rotate90 | Rotate180 | FlipX | Antitranspose),
            matches!(self, Rotate180 | Rotate270 | FlipY | Antitranspose),
        ]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<V: core::ops::Neg<Output = V>>(self, (x, y): (V, V)) -> (V, V) {
        if self == Self::Identity {
            return (x, y);
        }
        let [swap, negate_x, negate_y] = self.moves();
        let (x, y) = if swap { (y, x) } else { (x, y) };
        (if negate_x { -x } else { x }, if negate_y { -y } else { y })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inverse(self) -> Self {
        match self {
            Self::Rotate90 => Self::Rotate270,
            Self::Rotate270 => Self::Rotate90,
            own_inverse => own_inverse,
        }
    }

    /// The one orientation that does this and then `next`. Each moves `(1, 2)` somewhere else.
    pub(crate) fn then(self, next: Self) -> Self {
        let image = next.apply(self.apply((1, 2)));
        Self::ALL.into_iter().find(|both| both.apply((1, 2)) == image).unwrap_or(self)
    }
}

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

impl<A: Arith, S: Shape<A>> Shape<A> for Turned<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shells(&self) -> Shells<&A> {
        self.0.shells()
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
    fn headings(&self, odd: bool) -> [Heading; 2] {
        let [first, second] = self.0.headings(odd);
        [self.1.apply(first), self.1.apply(second)]
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bend(&self, d: &A) -> A {
        self.0.bend(d)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_leg_end(&self, d: &A) -> A {
        self.0.first_leg_end(d)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_joined(&self) -> bool {
        self.0.is_joined()
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fills_first_quadrant(&self) -> bool {
        self.0.fills_first_quadrant()
            && matches!(self.1, Orientation::Identity | Orientation::Transpose)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fills_plane(&self) -> bool {
        self.0.fills_plane()
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn heading(&self, odd: bool, leg: usize) -> Heading {
        self.1.apply(self.0.heading(odd, leg))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_table(&self) -> bool {
        self.0.is_table()
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn legs(&self) -> usize {
        self.0.legs()
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_long_steps(&self) -> bool {
        self.0.has_long_steps()
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn seam(&self, leg: usize) -> Seam {
        self.0.seam(leg)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leg_ends(&self, d: &A, leg: usize) -> (A, A) {
        self.0.leg_ends(d, leg)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leg_of(&self, place: &Place<A>) -> usize {
        self.0.leg_of(place)
    }
}

impl<T: Number, P: Grid<T>> Grid<T> for Oriented<P> {
    type Shape<A: Arith> = Turned<P::Shape<A>>;

    const IS_TABLE: bool = P::IS_TABLE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&self) -> &T::Int {
        self.plain.start()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shape<A: Arith>(&self, lift: impl FnMut(&T::Int) -> A) -> Self::Shape<A> {
        Turned(self.plain.shape(lift), self.orientation)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guess_cell(&self, k: i64) -> Option<(Word, Word)> {
        Some(self.orientation.apply(self.plain.guess_cell(k)?))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guess_k(&self, x: Word, y: Word) -> Option<u64> {
        let (x, y) = self.orientation.inverse().apply((x, y));
        self.plain.guess_k(x, y)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn specialised<K: Task<T>>(&self, task: K) -> K::Output {
        self.plain.specialised(TurnedTask(task, self.orientation))
    }
}

/// A task that turns its path first.
struct TurnedTask<K>(K, Orientation);

impl<T: Number, K: Task<T>> Task<T> for TurnedTask<K> {
    type Output = K::Output;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(self, path: &impl Grid<T>) -> K::Output {
        self.0.run(&Oriented { plain: path.clone(), orientation: self.1 })
    }
}
