//! The public calls of the grid paths. Each hands over to the layer that does the work.

use core::ops::RangeInclusive;

use crate::error::{Miss, Tried};
use crate::geometry::route::{self, attempt_exactly, narrowest};
use crate::geometry::{Grid, Place, Ray, Shape};
use crate::number::{Number, SignedInt, Work, float, narrow};
use crate::{
    Around, Cursor, Error, Line, LineFormula, Orientation, Oriented, Points, Properties,
    RectPoints, Runs, SliceError, Turn, batch,
};

/// A numbering of the cells of a grid, with N and coordinates of type `T`. The trait is sealed.
///
/// It is implemented by [`Corner`](crate::Corner), [`CornerAlternating`](crate::CornerAlternating),
/// [`Diagonals`](crate::Diagonals), [`PyramidRows`](crate::PyramidRows),
/// [`PyramidSides`](crate::PyramidSides), [`SquareSpiral`](crate::SquareSpiral) and
/// [`Szudzik`](crate::Szudzik), and by any of them that is [`Oriented`]. It cannot be a `dyn` trait;
/// for a path that is chosen at run time, use [`AnyPath`](crate::AnyPath).
///
/// Where a call needs a cell or a whole N, it rounds with `nearest(v) = floor(v + 1/2)`.
///
/// # Errors
///
/// An answer is exact or it is an error, and no call panics. Any call gives [`Error::NotFinite`]
/// for a NaN or an infinity, and [`Error::Overflow`] if the true answer does not fit its type. A
/// call that takes an N gives [`Error::BeforeStart`] for one that is not on the path.
///
/// ```
/// use planepath::{Corner, Error, PlanePath, SquareSpiral};
///
/// fn above(path: &impl PlanePath<i64>, n: i64) -> Result<i64, Error> {
///     let (x, y) = path.n_to_xy(&n)?;
///     path.xy_to_n(&x, &(y + 1))
/// }
/// assert_eq!(above(&Corner::new(), 1)?, 2);
/// assert_eq!(above(&SquareSpiral::new(), 1)?, 4);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a grid path over `{T}`",
    note = "a path's type parameter must be the type of the numbers that it is given"
)]
pub trait PlanePath<T: Number>: Grid<T> {
    /// The N of the first cell.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(*Corner::<u32>::new().n_start(), 1);
    /// ```
    fn n_start(&self) -> &T::Int {
        self.start()
    }

    /// The point of N. A fractional N lies part of the way along a step. Costs one square root.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::<u64>::new().with_n_start(0).n_to_xy(&u64::MAX), Ok((4294967295, 0)));
    /// assert_eq!(Corner::new().n_to_xy(&4.25), Ok((1.0, -0.25)));
    /// ```
    #[inline(always)]
    fn n_to_xy(&self, n: &T) -> Result<(T, T), Error> {
        route::n_to_xy(self, n)
    }

    /// The N of the cell nearest to a point, or [`Error::OffPath`]. Costs one multiplication.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().xy_to_n(&1u64, &11), Ok(123));
    /// assert_eq!(Corner::new().xy_to_n(&-0.5, &0.49999999999999994), Ok(1));
    /// ```
    #[inline(always)]
    fn xy_to_n(&self, x: &T, y: &T) -> Result<T::Int, Error> {
        route::xy_to_n(self, x, y)
    }

    /// Whether the cell nearest to a point is on the path, even if its N does not fit the type. A
    /// point that is not finite is not.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert!(Corner::new().xy_is_visited(&100i8, &0));
    /// assert!(!Corner::new().xy_is_visited(&-1i8, &0));
    /// ```
    #[inline(always)]
    fn xy_is_visited(&self, x: &T, y: &T) -> bool {
        narrowest!(self, |track| Tried::Ok(track.find_nearest(x, y)?.is_some())) == Ok(true)
    }

    /// The point of N + 1 less the point of N.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().n_to_dxdy(&9u32), Ok((-2i32, 3)));
    /// ```
    #[inline]
    fn n_to_dxdy(&self, n: &T) -> Result<(T::Signed, T::Signed), Error> {
        narrowest!(self, |track| track.dxdy(track.position(n)?))
    }

    /// `x² + y²` at N.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().n_to_rsquared(&9.5), Ok(9.25));
    /// ```
    #[inline]
    fn n_to_rsquared(&self, n: &T) -> Result<T, Error> {
        narrowest!(self, |track| T::from_fraction(track.rsquared(track.position(n)?)?))
    }

    /// `sqrt(x² + y²)` at N, correctly rounded.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().n_to_radius(&20u8), Ok(5.0));
    /// ```
    #[inline]
    fn n_to_radius(&self, n: &T) -> Result<f64, Error> {
        narrowest!(self, |track| float::root(track.rsquared(track.position(n)?)?))
    }

    /// The turn at the whole number nearest to `n`. The first cell has none, and gives
    /// [`Error::BeforeStart`].
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath, Turn};
    /// assert_eq!(Corner::new().n_to_turn(&7u32), Ok(Turn::Right));
    /// ```
    #[inline]
    fn n_to_turn(&self, n: &T) -> Result<Turn, Error> {
        narrowest!(self, |track| track.turn(track.position(n)?.0).ok_or(Error::BeforeStart))
    }

    /// Whether the path jumps between the whole number nearest to `n` and the next one. If it does
    /// not, a fractional N between them lies on the straight line between their cells.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!([8u32, 9].map(|n| Corner::new().jumps_after(&n)), [Ok(false), Ok(true)]);
    /// ```
    #[inline]
    fn jumps_after(&self, n: &T) -> Result<bool, Error> {
        narrowest!(self, |track| Tried::Ok(track.jumps_after(track.position(n)?.0)))
    }

    /// The shell that N is in, counted from 0.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().n_to_shell(&9.5), Ok(3));
    /// ```
    #[inline(always)]
    fn n_to_shell(&self, n: &T) -> Result<T::Int, Error> {
        narrowest!(self, |track| narrow(track.position(n)?.0.d))
    }

    /// The first N of a shell. A negative shell gives [`Error::BeforeStart`].
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::<u32>::new().shell_first_n(&3), Ok(10));
    /// ```
    #[inline]
    fn shell_first_n(&self, shell: &T::Int) -> Result<T::Int, Error> {
        narrowest!(self, |track| track
            .number(&Place { d: on_path(track.coordinate(shell)?)?, t: Work::of(0) }))
    }

    /// The last N of a shell. A negative shell gives [`Error::BeforeStart`].
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::<u32>::new().shell_last_n(&3), Ok(16));
    /// ```
    #[inline]
    fn shell_last_n(&self, shell: &T::Int) -> Result<T::Int, Error> {
        narrowest!(self, |track| track.number(&track.last(on_path(track.coordinate(shell)?)?)))
    }

    /// The N whose step goes from the first cell to the second, if there is one.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::<u32>::new().xyxy_to_n((&0, &1), (&1, &1)), Ok(Some(2)));
    /// assert_eq!(Corner::<u32>::new().xyxy_to_n((&1, &1), (&0, &1)), Ok(None));
    /// ```
    #[inline]
    fn xyxy_to_n(&self, from: (&T, &T), to: (&T, &T)) -> Result<Option<T::Int>, Error> {
        narrowest!(self, |track| {
            let (from, to) = (track.find_nearest(from.0, from.1)?, track.find_nearest(to.0, to.1)?);
            let step = from.filter(|from| Some(track.next(from.clone())) == to);
            step.map(|from| track.number(&from)).transpose()
        })
    }

    /// The N whose step joins two cells in either direction, if there is one.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::<u32>::new().xyxy_to_n_either((&1, &1), (&0, &1)), Ok(Some(2)));
    /// ```
    fn xyxy_to_n_either(&self, a: (&T, &T), b: (&T, &T)) -> Result<Option<T::Int>, Error> {
        match self.xyxy_to_n(a, b)? {
            None => self.xyxy_to_n(b, a),
            found => Ok(found),
        }
    }

    /// The least and the greatest N in a rectangle, or `None` if it holds no cell of the path.
    ///
    /// `a` and `b` are opposite corners, in any order, and are inside. The number of operations
    /// does not depend on the rectangle.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::<i32>::new().rect_to_n_range((&2, &1), (&1, &2)), Ok(Some(3..=8)));
    /// assert_eq!(Corner::<i32>::new().rect_to_n_range((&-5, &-5), (&-1, &9)), Ok(None));
    /// ```
    #[inline]
    fn rect_to_n_range(
        &self,
        a: (&T, &T),
        b: (&T, &T),
    ) -> Result<Option<RangeInclusive<T::Int>>, Error> {
        narrowest!(self, |track| track.rect_range(a, b))
    }

    /// Every N in a rectangle, as maximal runs of consecutive numbers, rising. Each run takes a
    /// fixed number of operations, however many cells or shells it spans.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let runs = Corner::<i32>::new().rect_to_n_runs((&0, &0), (&1, &3))?;
    /// assert_eq!(runs.collect::<Result<Vec<_>, _>>()?, [1..=6, 10..=11]);
    /// # Ok::<(), planepath::Error>(())
    /// ```
    fn rect_to_n_runs(&self, a: (&T, &T), b: (&T, &T)) -> Result<Runs<T, Self>, Error> {
        Runs::new(self, a, b)
    }

    /// The cells of a rectangle as `(N, x, y)`, by rising N. Each run of them takes one square root.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let cells = Corner::<i64>::new().rect_points((&1, &0), (&1, &1))?;
    /// assert_eq!(cells.collect::<Result<Vec<_>, _>>()?, [(3, 1, 1), (4, 1, 0)]);
    /// # Ok::<(), planepath::Error>(())
    /// ```
    fn rect_points(&self, a: (&T, &T), b: (&T, &T)) -> Result<RectPoints<T, Self>, Error> {
        RectPoints::new(self, a, b)
    }

    /// The N at `origin + k · step` for k = 0, 1, 2, ….
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let diagonal = Corner::<u32>::new().with_n_start(41).line((&0, &0), (&1, &1))?;
    /// assert_eq!(diagonal.take(4).collect::<Result<Vec<_>, _>>()?, [41, 43, 47, 53]);
    /// # Ok::<(), planepath::Error>(())
    /// ```
    fn line(
        &self,
        origin: (&T, &T),
        step: (&SignedInt<T>, &SignedInt<T>),
    ) -> Result<Line<T, Self>, Error> {
        Ok(Line::new(self, Ray::new(origin, step).map_err(Miss::at_last)?))
    }

    /// The quadratic in k that [`line`](Self::line) settles into, or `None` if the ray leaves the
    /// path for good. The number of operations does not depend on the ray.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let euler = Corner::<u32>::new().with_n_start(41).line_formula((&0, &0), (&1, &1))?.unwrap();
    /// let q = &euler.quadratics()[0];
    /// assert_eq!((q.a, q.b, q.c, q.k0, q.period), (1, 1, 41, 0, 1));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    fn line_formula(
        &self,
        origin: (&T, &T),
        step: (&SignedInt<T>, &SignedInt<T>),
    ) -> Result<Option<LineFormula<SignedInt<T>>>, Error> {
        attempt_exactly(self, |track| Ok(track.line_formula(&Ray::new(origin, step)?)?))
    }

    /// The N that `other` gives to the cell nearest to `n` on this path, or [`Error::OffPath`].
    /// Between two paths over the same cells this is a permutation. The cell's coordinates need not
    /// fit the type.
    ///
    /// ```
    /// # use planepath::{Corner, Diagonals, PlanePath};
    /// assert_eq!(Diagonals::new().renumber(&4u32, &Corner::new()), Ok(5));
    /// assert_eq!(Corner::new().renumber(&5u32, &Diagonals::new()), Ok(4));
    /// ```
    #[inline]
    fn renumber(&self, n: &T, other: &impl PlanePath<T>) -> Result<T::Int, Error> {
        narrowest!(self, |track| {
            let ((x, y), other) = (track.shape.cell(track.position(n)?.0), track.beside(other)?);
            other.number(&other.find(other.admit(&x)?, other.admit(&y)?).ok_or(Error::OffPath)?)
        })
    }

    /// What holds along the whole path.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::<u64>::new().properties()?.direction_max, (0, -1));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    fn properties(&self) -> Result<Properties<T::Int, SignedInt<T>>, Error> {
        attempt_exactly(self, |track| track.properties())
    }

    /// The cells around that of the whole number nearest to N. It takes one root and no square, however
    /// many of them are asked for.
    ///
    /// ```
    /// # use planepath::{PlanePath, SquareSpiral};
    /// let around = SquareSpiral::new().around(&1i64)?;
    /// assert_eq!((around.at(1, 0)?, around.at(2, 1)?), (2, 12));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    fn around(&self, n: &T) -> Result<Around<T, Self>, Error> {
        Around::new(self, n)
    }

    /// A cursor at N, which steps and jumps from there.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let mut cursor = Corner::new().cursor_at(&10u32)?;
    /// cursor.step_back()?;
    /// assert_eq!((cursor.x(), cursor.y()), (&2, &0));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    fn cursor_at(&self, n: &T) -> Result<Cursor<T, Self>, Error> {
        Cursor::new(self, n)
    }

    /// `(N, x, y)` for `n`, `n + 1`, …, with one square root in all.
    ///
    /// The first point that does not fit the type is an error, and ends the walk. On a `u64`, that is the
    /// fifth of `SquareSpiral`, whose x is negative.
    ///
    /// ```
    /// # use planepath::{Corner, Error, PlanePath, SquareSpiral};
    /// let points: Vec<_> = Corner::new().points_from(&4u32)?.take(2).collect::<Result<_, _>>()?;
    /// assert_eq!(points, [(4, 1, 0), (5, 0, 2)]);
    /// assert_eq!(SquareSpiral::new().points_from(&1u64)?.nth(4), Some(Err(Error::Overflow)));
    /// # Ok::<(), Error>(())
    /// ```
    fn points_from(&self, n: &T) -> Result<Points<T, Self>, Error> {
        self.cursor_at(n).map(Points::new)
    }

    /// The path turned or mirrored about the origin.
    ///
    /// ```
    /// # use planepath::{Corner, Orientation, PlanePath};
    /// assert_eq!(Corner::new().oriented(Orientation::Rotate90).n_to_xy(&8i32), Ok((-1, 2)));
    /// ```
    #[must_use]
    #[inline]
    fn oriented(&self, orientation: Orientation) -> Oriented<Self> {
        Oriented { plain: self.clone(), orientation }
    }

    /// [`n_to_xy`](Self::n_to_xy) of each N, on one thread.
    ///
    /// Integers of up to 64 bits, and floats, go through vector instructions while the options are
    /// below 2^60.
    /// Big whole N of up to 3,000 digits share vectors too, and their answers reuse the outputs' storage.
    /// From about 600 digits, an N in the shell of the one before it takes no root. After an error, the answers
    /// before its index are written and the rest of the outputs are as they were.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let (mut xs, mut ys) = ([0; 3], [0; 3]);
    /// Corner::new().n_to_xy_slice(&[2u64, 8, 123], &mut xs, &mut ys)?;
    /// assert_eq!((xs, ys), ([0, 2, 1], [1, 1, 11]));
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    fn n_to_xy_slice(&self, ns: &[T], xs: &mut [T], ys: &mut [T]) -> Result<(), SliceError> {
        batch::n_to_xy(self, ns, xs, ys)
    }

    /// [`xy_to_n`](Self::xy_to_n) of each point, on one thread, in the manner of
    /// [`n_to_xy_slice`](Self::n_to_xy_slice).
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let mut ns = [0; 3];
    /// Corner::new().xy_to_n_slice(&[0u64, 2, 1], &[1, 1, 11], &mut ns)?;
    /// assert_eq!(ns, [2, 8, 123]);
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    fn xy_to_n_slice(&self, xs: &[T], ys: &[T], ns: &mut [T::Int]) -> Result<(), SliceError> {
        batch::xy_to_n(self, xs, ys, ns)
    }

    /// [`n_to_xy_slice`](Self::n_to_xy_slice) on rayon's threads. The error is still the first,
    /// and the answers before it are written; some of those after it may be too.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let ns: Vec<u64> = (1..=100_000).collect();
    /// let (mut xs, mut ys) = (vec![0; ns.len()], vec![0; ns.len()]);
    /// Corner::new().par_n_to_xy_slice(&ns, &mut xs, &mut ys)?;
    /// assert_eq!((xs[99_999], ys[99_999]), (143, 316));
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    #[cfg(feature = "rayon")]
    fn par_n_to_xy_slice(&self, ns: &[T], xs: &mut [T], ys: &mut [T]) -> Result<(), SliceError> {
        batch::threads::one_to_two((ns, xs, ys), |ns, xs, ys| self.n_to_xy_slice(ns, xs, ys))
    }

    /// [`xy_to_n_slice`](Self::xy_to_n_slice) on rayon's threads, in the manner of
    /// [`par_n_to_xy_slice`](Self::par_n_to_xy_slice).
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let mut ns = [0; 2];
    /// Corner::new().par_xy_to_n_slice(&[0u64, 2], &[1, 1], &mut ns)?;
    /// assert_eq!(ns, [2, 8]);
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    #[cfg(feature = "rayon")]
    fn par_xy_to_n_slice(&self, xs: &[T], ys: &[T], ns: &mut [T::Int]) -> Result<(), SliceError> {
        batch::threads::two_to_one((xs, ys, ns), |xs, ys, ns| self.xy_to_n_slice(xs, ys, ns))
    }
}

impl<T: Number, P: Grid<T>> PlanePath<T> for P {}

/// Passes a shell's number unless it is negative.
#[inline(always)]
fn on_path<W: Work>(d: W) -> Result<W, Error> {
    if d.negative() { Err(Error::BeforeStart) } else { Ok(d) }
}
