//! The N along a ray, and the quadratic that they settle into.

use core::fmt;
use core::iter::FusedIterator;

use super::Shape;
use super::legs::{Affine, Leg, Span, per_leg};
use super::track::{Exact, Track, cross};
use crate::number::{Arith, Number, SignedInt, Whole, Work, narrow, nearest};
use crate::{Error, PlanePath};

/// The cells `origin + k · step`.
#[derive(Clone)]
pub struct Ray<W> {
    pub origin: (W, W),
    pub step: (W, W),
}

impl<W: Work> Ray<W> {
    pub fn new<T: Number<Work = W>>(
        origin: (&T, &T),
        step: (&SignedInt<T>, &SignedInt<T>),
    ) -> Result<Self, Error> {
        Ok(Self {
            origin: (nearest(origin.0)?, nearest(origin.1)?),
            step: (step.0.widen(), step.1.widen()),
        })
    }

    pub fn cell(&self, k: &W) -> (W, W) {
        (self.step.0.clone() * k + &self.origin.0, self.step.1.clone() * k + &self.origin.1)
    }

    /// The `i` at which cell `k = residue + 2i` lies on this leg of some shell.
    fn stretch_on(&self, leg: &Leg<W>, residue: i8) -> Option<Span<W>> {
        // The cell is `start + j · drift + u · heading`. Crossing with the heading isolates j.
        let heading = (W::of(leg.heading.0.into()), W::of(leg.heading.1.into()));
        let spacing = cross(&(leg.x.slope.clone(), leg.y.slope.clone()), &heading);
        let solve = |i: i8| {
            let (x, y) = self.cell(&W::of((residue + 2 * i).into()));
            let across = cross(&(x.clone() - &leg.x.at_zero, y.clone() - &leg.y.at_zero), &heading);
            let (j, miss) =
                across.times(spacing.sign() as i8).div_floor_rem(&spacing.clone().absolute());
            let u = match leg.heading {
                (0, dy) => (y - &leg.y.at(&j)).times(dy),
                (dx, _) => (x - &leg.x.at(&j)).times(dx),
            };
            [leg.steps.at(&j) - &u, u, j, -miss]
        };
        // The spacing is 1 or 2, so a miss at i = 0 is a miss at every i.
        Span::solve(Affine::fit(solve))
    }
}

/// Twice a quadratic, which makes its coefficients whole.
#[derive(PartialEq)]
struct Doubled<W>([W; 3]);

impl<W: Work> Doubled<W> {
    /// The quadratic through values at `k`, `k + 2` and `k + 4`.
    fn through(k: &W, [first, second, third]: [W; 3]) -> Self {
        let a = (third + &first - &second - &second) >> 2;
        let b = second - &first - &(k.clone().plus(1).doubled() * &a);
        let c = first.doubled() - &((a.clone() * k + &b) * k);
        Self([a, b, c])
    }

    fn at(&self, k: &W) -> W {
        let [a, b, c] = &self.0;
        ((a.clone() * k + b) * k + c).halved()
    }

    fn publish<I: Whole<Wide = W>>(self, k0: W, period: u8) -> Result<Quadratic<I>, Error> {
        let [a, b, c] = self.0;
        let (a, b, divisor) = if a.odd() { (a, b, 2) } else { (a.halved(), b.halved(), 1) };
        Ok(Quadratic {
            a: narrow(a)?,
            b: narrow(b)?,
            divisor,
            c: narrow(c.halved())?,
            k0: narrow(k0)?,
            period,
        })
    }
}

impl<W: Work, S: Shape<W>> Track<W, S> {
    /// The N of cell `k` of a ray.
    pub fn along(&self, ray: &Ray<W>, k: &W) -> Option<W> {
        let (x, y) = ray.cell(k);
        Some(self.number(&self.find(x, y)?))
    }

    /// The quadratic of every other cell of a ray, and the least `k` from which it holds.
    fn settled(&self, ray: &Ray<W>, residue: i8) -> Option<(Doubled<W>, W)> {
        // On each stretch N is one quadratic, and the endless stretch has the one wanted.
        let stretches = per_leg(self.legs().filter_map(|leg| ray.stretch_on(&leg, residue)));
        let stretches = stretches.iter().flatten();
        let k_of = |i: &W| i.clone().doubled().plus(residue.into());
        let n_at = |i: &W| self.along(ray, &k_of(i));

        let mut since = stretches.clone().find(|stretch| stretch.hi.is_none())?.lo.clone();
        let [first, second, third] = [0, 1, 2].map(|ahead| n_at(&since.clone().plus(ahead)));
        let quadratic = Doubled::through(&k_of(&since), [first?, second?, third?]);

        // It may hold earlier too. Two quadratics that agree three times are the same, so a stretch
        // is either crossed in one jump or ends the search within three cells.
        let holds = |i: &W| !i.negative() && n_at(i) == Some(quadratic.at(&k_of(i)));
        while holds(&since.clone().plus(-1)) {
            let (earlier, later) = (since.clone().plus(-1), since.plus(1));
            let same = stretches
                .clone()
                .filter(|stretch| stretch.contains(&earlier) && stretch.contains(&later));
            since = same.map(|stretch| stretch.lo.clone()).fold(earlier.clone(), W::min);
        }
        let k0 = k_of(&since);
        Some((quadratic, k0))
    }

    pub fn line_formula<I: Whole<Wide = W>>(
        &self,
        ray: &Ray<W>,
    ) -> Result<Option<LineFormula<I>>, Error> {
        let (Some(mut early), Some(mut late)) = (self.settled(ray, 0), self.settled(ray, 1)) else {
            return Ok(None);
        };
        if late.1 < early.1 {
            core::mem::swap(&mut early, &mut late);
        }
        Ok(Some(LineFormula(if early.0 == late.0 {
            Residues::One([late.0.publish(late.1.plus(-1), 1)?])
        } else {
            Residues::Two([early.0.publish(early.1, 2)?, late.0.publish(late.1, 2)?])
        })))
    }
}

/// `N = (a·k² + b·k) / divisor + c` for `k = k0, k0 + period, k0 + 2·period, …`.
///
/// ```
/// use planepath::{Diagonals, PlanePath};
///
/// // The X axis of Diagonals holds the triangular numbers, (k² + 3k)/2 + 1.
/// let formula = Diagonals::<i32>::new().line_formula((&0, &0), (&1, &0))?.unwrap();
/// let q = &formula.quadratics()[0];
/// assert_eq!((q.a, q.b, q.divisor, q.c), (1, 3, 2, 1));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Quadratic<I> {
    /// The coefficient of k², times `divisor`.
    pub a: I,
    /// The coefficient of k, times `divisor`.
    pub b: I,
    /// 1, or 2 when `a` and `b` are both odd and the true coefficients are their halves.
    pub divisor: u8,
    /// The constant term.
    pub c: I,
    /// The least k of its residue from which the formula always holds.
    pub k0: I,
    /// The least period: 1, or 2 when even and odd k follow different quadratics.
    pub period: u8,
}

/// The quadratics that the N along a ray settle into. Made by [`PlanePath::line_formula`].
///
/// ```
/// use planepath::{CornerAlternating, PlanePath};
///
/// // The X axis reads 1, 2, 9, 10, 25, 26, …
/// let formula = CornerAlternating::<i32>::new().line_formula((&0, &0), (&1, &0))?.unwrap();
/// let [even, odd] = formula.quadratics() else { panic!("the period is 2") };
/// assert_eq!([(even.a, even.b, even.c), (odd.a, odd.b, odd.c)], [(1, 2, 1), (1, 0, 1)]);
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LineFormula<I>(Residues<I>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Residues<I> {
    One([Quadratic<I>; 1]),
    Two([Quadratic<I>; 2]),
}

impl<I> LineFormula<I> {
    /// One quadratic for each residue of k, in order of `k0`.
    ///
    /// ```
    /// use planepath::{Corner, PlanePath};
    ///
    /// let formula = Corner::<i32>::new().line_formula((&0, &5), (&1, &0))?.unwrap();
    /// assert_eq!(formula.quadratics()[0].k0, 5);
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn quadratics(&self) -> &[Quadratic<I>] {
        match &self.0 {
            Residues::One(quadratics) => quadratics,
            Residues::Two(quadratics) => quadratics,
        }
    }
}

/// The N of each cell of a ray, without end. Made by [`PlanePath::line`].
///
/// A cell that the path does not visit is an [`Error::OffPath`], and the ray goes on.
///
/// ```
/// use planepath::{Corner, Error, PlanePath};
///
/// let line = Corner::<i32>::new().line((&-1, &0), (&1, &0))?;
/// assert_eq!(line.take(3).collect::<Vec<_>>(), [Err(Error::OffPath), Ok(1), Ok(4)]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Line<T: Number, P: PlanePath<T>> {
    track: Exact<T, P>,
    ray: Ray<T::Work>,
    k: i128,
}

impl<T: Number, P: PlanePath<T>> Line<T, P> {
    pub(crate) fn new(path: &P, ray: Ray<T::Work>) -> Self {
        Self { track: Track::exact(path), ray, k: 0 }
    }
}

impl<T: Number, P: PlanePath<T>> Iterator for Line<T, P> {
    type Item = Result<T::Int, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let n = self.track.along(&self.ray, &Work::of(self.k));
        self.k += 1;
        Some(n.ok_or(Error::OffPath).and_then(narrow))
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.k += skipped as i128;
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T: Number, P: PlanePath<T>> FusedIterator for Line<T, P> {}

impl<T: Number, P: PlanePath<T>> fmt::Debug for Line<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Line").field("k", &self.k).finish_non_exhaustive()
    }
}
