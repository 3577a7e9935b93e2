//! The Diagonals path.

use crate::geometry::{Formulas, HasFormulas, Heading, Place, Shells};
use crate::names::named_choices;
use crate::number::{Arith, Number, Whole};

/// The anti-diagonals of a quadrant, one after another.
///
/// ```text
/// down             up
///  7               10
///  4  8             6  9
///  2  5  9          3  5  8
///  1  3  6 10       1  2  4  7
/// ```
///
/// Going up with `n_start` 0, this is Cantor's pairing function. Most of its calls are on
/// [`PlanePath`](crate::PlanePath).
///
/// ```
/// use planepath::{Diagonals, PlanePath};
///
/// assert_eq!(Diagonals::new().n_to_xy(&8u32)?, (1, 2));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Diagonals<T: Number> {
    direction: Direction,
    x_start: T::Int,
    y_start: T::Int,
    n_start: T::Int,
}

/// Which way [`Diagonals`] walks each diagonal.
///
/// ```
/// use planepath::{Diagonals, Direction, PlanePath};
///
/// assert_eq!(Diagonals::new().with_direction(Direction::Up).n_to_xy(&2u32), Ok((1, 0)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// From the Y axis down to the X axis.
    #[default]
    Down,
    /// From the X axis up to the Y axis.
    Up,
}

named_choices!(Direction "direction" { Down = "down", Up = "up", });

pub(crate) struct DiagonalsShape<A: Arith> {
    direction: Direction,
    x_start: A::Param,
    y_start: A::Param,
}

impl<A: Arith> Formulas<A> for DiagonalsShape<A> {
    #[inline(always)]
    fn shells(&self) -> Shells<&A::Param> {
        Shells::Triangles
    }

    #[inline(always)]
    fn cell(&self, Place { d, t }: Place<A>) -> (A, A) {
        let rest = d - &t;
        let (x, y) = match self.direction {
            Direction::Down => (t, rest),
            Direction::Up => (rest, t),
        };
        (x.more(&self.x_start), y.more(&self.y_start))
    }

    #[inline(always)]
    fn place(&self, x: A, y: A) -> Place<A> {
        let (x, y) = (x.less(&self.x_start), y.less(&self.y_start));
        let (t, rest) = match self.direction {
            Direction::Down => (x, y),
            Direction::Up => (y, x),
        };
        Place { d: rest + &t, t }
    }

    #[inline(always)]
    fn bend(&self, d: &A) -> A {
        d.clone()
    }

    #[inline(always)]
    fn headings(&self, _: bool) -> [Heading; 2] {
        match self.direction {
            Direction::Down => [(1, -1); 2],
            Direction::Up => [(-1, 1); 2],
        }
    }
}

impl<T: Number> HasFormulas<T> for Diagonals<T> {
    type Formulas<A: Arith> = DiagonalsShape<A>;

    #[inline(always)]
    fn formulas<A: Arith>(&self, mut lift: impl FnMut(&T::Int) -> A::Param) -> DiagonalsShape<A> {
        DiagonalsShape {
            direction: self.direction,
            x_start: lift(&self.x_start),
            y_start: lift(&self.y_start),
        }
    }
}

impl<T: Number> Diagonals<T> {
    /// The path going down, from `(0, 0)`, with `n_start` 1.
    ///
    /// ```
    /// use planepath::{Diagonals, PlanePath};
    ///
    /// assert_eq!(Diagonals::new().n_to_xy(&2u8), Ok((0, 1)));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self {
            direction: Direction::Down,
            x_start: T::Int::digit(0),
            y_start: T::Int::digit(0),
            n_start: T::Int::digit(1),
        }
    }

    /// Cantor's pairing function: the path going up, with `n_start` 0.
    ///
    /// ```
    /// use planepath::{Diagonals, PlanePath};
    ///
    /// assert_eq!(Diagonals::cantor().xy_to_n(&3u64, &2), Ok(17));
    /// ```
    #[inline]
    pub fn cantor() -> Self {
        Self::new().with_direction(Direction::Up).with_n_start(T::Int::digit(0))
    }
}

common_methods!(Diagonals "diagonals"
    "The anti-diagonals of a quadrant, also called a table read by antidiagonals",
    |own| [own, own.alias("cantor", "diagonals(direction=up, n_start=0)", "Cantor's pairing function: diagonals going up, from 0")];
    /// Chooses which way each diagonal is walked.
    Direction(direction: Direction) with_direction "(Direction::Up).n_to_xy(&2)?, (1, 0)";
    /// Moves the path sideways so that its first cell has this x.
    XStart(x_start: T::Int) with_x_start "(-4).n_to_xy(&1)?, (-4, 0)";
    /// Moves the path up or down so that its first cell has this y.
    YStart(y_start: T::Int) with_y_start "(9).n_to_xy(&1)?, (0, 9)";
);
