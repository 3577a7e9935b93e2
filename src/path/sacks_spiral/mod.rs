//! The SacksSpiral path.

pub(crate) mod polar;

use core::f64::consts::{PI, SQRT_2};
use core::marker::PhantomData;
use core::ops::RangeInclusive;

use super::entry::PathEntry;
use crate::error::{Error, Miss};
use crate::geometry::{Bounds, Properties, Turn};
use crate::number::{Arith, Exact, Fraction, Number, Ring, Whole, Work, float, narrow};

/// Robert Sacks's spiral: N lies at radius `sqrt(N)`, and the squares lie on the positive X axis.
///
/// Its points are not cells, so it has calls of its own instead of those of
/// [`PlanePath`](crate::PlanePath). N starts at 0 and has the type `T`. Coordinates are `f64`, and
/// each is right to a few units in its last place at any N, because the angle comes from an exact
/// root and remainder.
///
/// ```
/// use planepath::SacksSpiral;
///
/// assert_eq!(SacksSpiral::new().n_to_xy(&49u32)?, (7.0, 0.0));
/// let (_, y) = SacksSpiral::new().n_to_xy(&(10u128.pow(38) + 1))?;
/// assert!((y - std::f64::consts::PI).abs() < 1e-14);
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SacksSpiral<T: Number>(PhantomData<T>);

fn exact<T: Number>(value: &T) -> Result<Fraction<Exact<T>>, Error> {
    value.to_fraction().map_err(Miss::at_last)
}

/// The exact value of an N on the spiral.
fn on_spiral<T: Number>(n: &T) -> Result<Fraction<Exact<T>>, Error> {
    let n = exact(n)?;
    if n.numerator().negative() { Err(Error::BeforeStart) } else { Ok(n) }
}

fn successor<W: Work>(n: Fraction<W>) -> Fraction<W> {
    let (num, den) = n.into_parts();
    Fraction::new(num + &den, den)
}

impl<T: Number> SacksSpiral<T> {
    pub(crate) const ENTRY: PathEntry = PathEntry::new(
        "sacks-spiral",
        "Sacks's spiral, on which the squares lie along the X axis; not a grid",
    );
    pub(crate) const NOT_A_GRID: Error =
        Error::BadText("sacks-spiral is not a grid path; use SacksSpiral");

    /// The spiral. It has no options.
    ///
    /// ```
    /// assert_eq!(planepath::SacksSpiral::new().n_to_xy(&0u8), Ok((0.0, 0.0)));
    /// ```
    pub fn new() -> Self {
        Self(PhantomData)
    }

    /// The point at radius `sqrt(N)` and angle `2π · frac(sqrt(N))`.
    ///
    /// # Errors
    ///
    /// [`Error::BeforeStart`] below 0, [`Error::NotFinite`], or [`Error::Overflow`] if the radius
    /// is too great for an `f64`.
    ///
    /// ```
    /// assert_eq!(planepath::SacksSpiral::new().n_to_xy(&6.25), Ok((-2.5, 0.0)));
    /// ```
    pub fn n_to_xy(&self, n: &T) -> Result<(f64, f64), Error> {
        polar::point(on_spiral(n)?)
    }

    /// The whole N whose point is within 1/2 of `(x, y)`; the greater, if two are at exactly 1/2.
    ///
    /// The coordinates can have any number type, and stand for their exact values. Distances are
    /// right to about 10^−14 at any radius. Beyond N = 10^30 or so an `f64` is too coarse to name a
    /// point, so the answer of [`n_to_xy`](Self::n_to_xy) no longer leads back to its N. Costs
    /// three multiplications for each bit of the radius.
    ///
    /// # Errors
    ///
    /// [`Error::OffPath`], [`Error::NotFinite`] or [`Error::Overflow`].
    ///
    /// ```
    /// let spiral = planepath::SacksSpiral::<u32>::new();
    /// assert_eq!(spiral.xy_to_n(&-1.0, &1.0), Ok(2));
    /// assert_eq!(spiral.xy_to_n(&0.0, &1.0), Err(planepath::Error::OffPath));
    /// ```
    pub fn xy_to_n<C: Number>(&self, x: &C, y: &C) -> Result<T::Int, Error> {
        narrow(polar::number_near(exact(x)?, exact(y)?).ok_or(Error::OffPath)?)
    }

    /// Whether the point of a whole N is within 1/2 of `(x, y)`.
    ///
    /// ```
    /// assert!(planepath::SacksSpiral::<u8>::new().xy_is_visited(&100.0, &0.0));
    /// ```
    pub fn xy_is_visited<C: Number>(&self, x: &C, y: &C) -> bool {
        matches!(self.xy_to_n(x, y), Ok(_) | Err(Error::Overflow))
    }

    /// A range that holds every N in a rectangle. **It is a bound, not exact**: it is every N whose
    /// radius the rectangle's cells reach.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`], or [`Error::Overflow`] if the bound does not fit.
    ///
    /// ```
    /// let spiral = planepath::SacksSpiral::<u32>::new();
    /// assert_eq!(spiral.rect_to_n_range((&3, &3), (&5, &5)), Ok(13..=60));
    /// ```
    pub fn rect_to_n_range<C: Number>(
        &self,
        a: (&C, &C),
        b: (&C, &C),
    ) -> Result<RangeInclusive<T::Int>, Error> {
        // Twice the least and the greatest distance from an axis, squared.
        let reach = |a: &C, b: &C| {
            let (a, b) = (exact(a)?.split().0, exact(b)?.split().0);
            let (middle, width) = ((a.clone() + &b).absolute(), (a - &b).absolute().plus(1));
            Ok::<_, Error>((
                (middle.clone() - &width).positive_part().squared(),
                (middle + &width).squared(),
            ))
        };
        let ((near_x, far_x), (near_y, far_y)) = (reach(a.0, b.0)?, reach(a.1, b.1)?);
        Ok(narrow((near_x + &near_y).plus(3) >> 2)?..=narrow((far_x + &far_y) >> 2)?)
    }

    /// The point of N + 1 less the point of N, right to about 10^−14 at any N.
    ///
    /// # Errors
    ///
    /// As for [`n_to_xy`](Self::n_to_xy).
    ///
    /// ```
    /// let (dx, dy) = planepath::SacksSpiral::new().n_to_dxdy(&10u128.pow(38))?;
    /// assert!(dx.abs() < 1e-14 && (dy - std::f64::consts::PI).abs() < 1e-14);
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn n_to_dxdy(&self, n: &T) -> Result<(f64, f64), Error> {
        let n = on_spiral(n)?;
        polar::step(n.clone(), successor(n))
    }

    /// `x² + y²`, which is N itself.
    ///
    /// # Errors
    ///
    /// [`Error::BeforeStart`] or [`Error::NotFinite`].
    ///
    /// ```
    /// assert_eq!(planepath::SacksSpiral::new().n_to_rsquared(&7u8), Ok(7));
    /// ```
    pub fn n_to_rsquared(&self, n: &T) -> Result<T, Error> {
        T::from_fraction(on_spiral(n)?).map_err(Miss::at_last)
    }

    /// `sqrt(N)`, correctly rounded.
    ///
    /// # Errors
    ///
    /// As for [`n_to_xy`](Self::n_to_xy).
    ///
    /// ```
    /// assert_eq!(planepath::SacksSpiral::new().n_to_radius(&2u8), Ok(2f64.sqrt()));
    /// ```
    pub fn n_to_radius(&self, n: &T) -> Result<f64, Error> {
        float::root(on_spiral(n)?)
    }

    /// The turn at the whole number nearest to `n`. The spiral always turns left.
    ///
    /// # Errors
    ///
    /// [`Error::BeforeStart`] at or before 0, or [`Error::NotFinite`].
    ///
    /// ```
    /// assert_eq!(planepath::SacksSpiral::new().n_to_turn(&1u8), Ok(planepath::Turn::Left));
    /// ```
    pub fn n_to_turn(&self, n: &T) -> Result<Turn, Error> {
        if exact(n)?.split().0.sign().is_gt() { Ok(Turn::Left) } else { Err(Error::BeforeStart) }
    }

    /// `(N, x, y)` for `n`, `n + 1`, …, and then the error of the first that does not fit its type.
    ///
    /// # Errors
    ///
    /// As for [`n_to_xy`](Self::n_to_xy), at the first point.
    ///
    /// ```
    /// let mut points = planepath::SacksSpiral::new().points_from(&3u8)?;
    /// assert_eq!(points.nth(1), Some(Ok((4, 2.0, 0.0))));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn points_from(
        &self,
        n: &T,
    ) -> Result<impl Iterator<Item = Result<(T, f64, f64), Error>> + Clone + use<T>, Error> {
        self.n_to_xy(n)?;
        let (first, offset) = n.split::<Exact<T>>().map_err(Miss::at_last)?;
        let wholes = core::iter::successors(Some(first), |whole| Some(whole.clone().plus(1)));
        let points = wholes.map_while(move |whole| {
            let (x, y) = polar::point(offset.added_to(whole.clone(), 1).ok()?).ok()?;
            Some((T::walked_n(whole, &offset).ok()?, x, y))
        });
        Ok(points.map(Ok).chain([Err(Error::Overflow)]))
    }

    /// What holds along the whole spiral.
    ///
    /// Steps approach a length of π and come arbitrarily near every direction, so most of the
    /// bounds are limits. `direction_max` is `(1.0, -0.0)`: just short of a full turn.
    ///
    /// ```
    /// assert_eq!(planepath::SacksSpiral::<u8>::new().properties().y_negative_at_n, Some(3));
    /// ```
    pub fn properties(&self) -> Properties<T::Int, f64> {
        let unbounded = Bounds { min: None, max: None };
        let from_zero = |max| Bounds { min: Some(0.0), max };
        let within = |size: f64| Bounds { min: Some(-size), max: Some(size) };
        Properties {
            jump_at_fraction: None,
            x_negative_at_n: T::Int::from_i128(2),
            y_negative_at_n: T::Int::from_i128(3),
            x: unbounded,
            y: unbounded,
            sum: unbounded,
            abs_sum: from_zero(None),
            diff: unbounded,
            abs_diff: from_zero(None),
            rsquared: from_zero(None),
            dx: within(PI),
            dy: within(PI),
            abs_dx: from_zero(Some(PI)),
            abs_dy: from_zero(Some(PI)),
            dsum: within(PI * SQRT_2),
            ddiff: within(PI * SQRT_2),
            direction_min: (1.0, 0.0),
            direction_max: (1.0, -0.0),
            turns_left: true,
            turns_right: false,
            turns_straight: false,
            turns_back: false,
        }
    }
}

impl<T: Number> Default for SacksSpiral<T> {
    fn default() -> Self {
        Self::new()
    }
}
