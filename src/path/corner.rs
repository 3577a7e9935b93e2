//! The Corner path.

use crate::Error;
use crate::geometry::route::narrowest;
use crate::geometry::{EAST, Fills, Formulas, HasFormulas, Heading, Place, SOUTH, Shells};
use crate::number::{Arith, Number, Whole, Work, narrow};

/// L-shaped shells that grow out of the corner of the first quadrant.
///
/// ```text
/// wider = 0               wider = 3
/// 10 11 12 13             19 20 21 22 23 24 25
///  5  6  7 14             11 12 13 14 15 16 26
///  2  3  8 15              5  6  7  8  9 17 27
///  1  4  9 16              1  2  3  4 10 18 28
/// ```
///
/// With the defaults N is in shell `floor(sqrt(N − 1/2))`. With `n_start` 0 this is the
/// Rosenberg-Strong pairing function. Most of its calls are on [`PlanePath`](crate::PlanePath).
///
/// ```
/// use planepath::{Corner, PlanePath};
///
/// assert_eq!(Corner::new().n_to_xy(&123u64)?, (1, 11));
/// assert_eq!(Corner::new().n_to_xy(&9.5)?, (-0.5, 3.0));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Corner<T: Number> {
    wider: T::Int,
    n_start: T::Int,
}

pub(crate) struct CornerShape<A: Arith> {
    pub(super) wider: A::Param,
}

impl<A: Arith> Formulas<A> for CornerShape<A> {
    const FILLS: Fills = Fills::Quadrant;

    #[inline(always)]
    fn shells(&self) -> Shells<&A::Param> {
        Shells::Gnomons { wider: &self.wider }
    }

    /// `x = min(t, d + w)` and `y = min(d, 2d + w − t)`.
    #[inline(always)]
    fn cell(&self, Place { d, t }: Place<A>) -> (A, A) {
        let down = (t.clone() - &d).less(&self.wider).positive_part();
        (t - &down, d - &down)
    }

    /// `d = max(y, x − w)` and `t = x + d − y`.
    #[inline(always)]
    fn place(&self, x: A, y: A) -> Place<A> {
        let down = (x.clone() - &y).less(&self.wider).positive_part();
        Place { d: y + &down, t: x + &down }
    }

    #[inline(always)]
    fn bend(&self, d: &A) -> A {
        d.clone().more(&self.wider)
    }

    #[inline(always)]
    fn headings(&self, _: bool) -> [Heading; 2] {
        [EAST, SOUTH]
    }
}

impl<T: Number> HasFormulas<T> for Corner<T> {
    type Formulas<A: Arith> = CornerShape<A>;

    #[inline(always)]
    fn formulas<A: Arith>(&self, mut lift: impl FnMut(&T::Int) -> A::Param) -> CornerShape<A> {
        CornerShape { wider: lift(&self.wider) }
    }
}

impl<T: Number> Corner<T> {
    /// The path with `wider` 0 and `n_start` 1.
    ///
    /// ```
    /// use planepath::{Corner, PlanePath};
    ///
    /// assert_eq!(Corner::new().n_to_xy(&1u8), Ok((0, 0)));
    /// ```
    #[inline]
    pub fn new() -> Self {
        Self { wider: T::Int::digit(0), n_start: T::Int::digit(1) }
    }

    /// Rosenberg and Strong's pairing function: the path with `n_start` 0.
    ///
    /// ```
    /// use planepath::{Corner, PlanePath};
    ///
    /// assert_eq!(Corner::rosenberg_strong().xy_to_n(&3u64, &2), Ok(13));
    /// ```
    #[inline]
    pub fn rosenberg_strong() -> Self {
        Self::new().with_n_start(T::Int::digit(0))
    }

    /// The perimeter of the unit squares from the first cell up to the one nearest to `n`. With
    /// the default options this is OEIS A027709.
    ///
    /// # Errors
    ///
    /// [`Error::BeforeStart`], [`Error::NotFinite`] or [`Error::Overflow`].
    ///
    /// ```
    /// assert_eq!(planepath::Corner::new().n_to_perimeter(&5u32), Ok(10));
    /// ```
    pub fn n_to_perimeter(&self, n: &T) -> Result<T::Int, Error> {
        narrowest!(self, |track| narrow(track.shape.0.perimeter(track.position(n)?.0)))
    }

    /// The number of distinct edges of those squares. With the default options this is OEIS
    /// A078633.
    ///
    /// # Errors
    ///
    /// As for [`n_to_perimeter`](Self::n_to_perimeter).
    ///
    /// ```
    /// assert_eq!(planepath::Corner::new().n_to_edge_count(&5u32), Ok(15));
    /// ```
    pub fn n_to_edge_count(&self, n: &T) -> Result<T::Int, Error> {
        narrowest!(self, |track| narrow(track.shape.0.edge_count(track.position(n)?.0)))
    }
}

common_methods!(Corner "corner"
    "L-shaped shells in the first quadrant, also called gnomons or square shells",
    |own| [own, own.alias("rosenberg-strong", "corner(n_start=0)", "Rosenberg and Strong's pairing function: corner from 0")];
    /// Lengthens the horizontal leg of every shell by so many cells.
    Wider(wider: T::Int) with_wider "(3)?.n_to_xy(&4)?, (3, 0)" unless "it is negative";
);

impl<W: Work> CornerShape<W> {
    /// No row or column has a gap, so the perimeter is that of the bounding box.
    pub(crate) fn perimeter(&self, Place { d, t }: Place<W>) -> W {
        let bend = self.bend(&d);
        let last_column = if d.is(0) {
            t
        } else if t < bend {
            bend.plus(-1)
        } else {
            bend
        };
        (last_column + &d).plus(2).doubled()
    }

    /// Each square has four edges, and those not on the perimeter are shared by two.
    pub(crate) fn edge_count(&self, place: Place<W>) -> W::Double {
        let (shape, place) =
            (CornerShape::<W::Double> { wider: self.wider.clone().convert() }, place.convert());
        let squares = (shape.shells().first(&place.d) + &place.t).plus(1);
        squares.doubled() + &shape.perimeter(place).halved()
    }
}
