//! The legs of all shells at once.
//!
//! Shells one period apart have the same form, and their corners move in straight lines. So a
//! question about infinitely many shells is a few linear inequalities in `j`, where
//! `d = first_shell + period · j`.

use core::cmp::Ordering;

use super::{Heading, Place, Shape, Track};
use crate::number::{Integer, Work};

/// The most legs of different form that a path has: two for each parity.
pub(super) const MOST_LEGS: usize = 4;

/// `at_zero + slope · j`.
#[derive(Clone, Debug)]
pub(super) struct Affine<W> {
    pub at_zero: W,
    pub slope: W,
}

impl<W: Work> Affine<W> {
    #[inline(always)]
    pub fn constant(value: W) -> Self {
        Self { at_zero: value, slope: W::of(0) }
    }

    /// The function with these values at 0 and 1.
    #[inline(always)]
    pub fn through(at_zero: W, at_one: W) -> Self {
        Self { slope: at_one - &at_zero, at_zero }
    }

    #[inline(always)]
    pub fn at(&self, j: &W) -> W {
        self.slope.clone().times(j) + &self.at_zero
    }

    #[inline(always)]
    pub fn scaled(&self, factor: i8) -> Self {
        Self {
            at_zero: self.at_zero.clone().scaled(factor),
            slope: self.slope.clone().scaled(factor),
        }
    }

    #[inline(always)]
    pub fn sum(self, other: &Self) -> Self {
        Self { at_zero: self.at_zero + &other.at_zero, slope: self.slope + &other.slope }
    }
}

/// The integers from `lo` to `hi`, or from `lo` on.
#[derive(Clone, Debug)]
pub(super) struct Span<W> {
    pub lo: W,
    pub hi: Option<W>,
}

impl<W: Work> Span<W> {
    /// Every `j ≥ 0`.
    #[inline(always)]
    pub fn all() -> Self {
        Self { lo: W::of(0), hi: None }
    }

    /// Keeps the `j` at which a function is not negative.
    #[inline(always)]
    pub fn require(self, Affine { at_zero, slope }: Affine<W>) -> Self {
        let Self { lo, hi } = self;
        let limit = match slope.sign() {
            Ordering::Greater => {
                return Self { lo: lo.greater(-at_zero.div_floor_rem(&slope).0), hi };
            }
            Ordering::Less => at_zero.div_floor_rem(&-slope).0,
            Ordering::Equal if at_zero.negative() => at_zero,
            Ordering::Equal => return Self { lo, hi },
        };
        Self { lo, hi: Some(if let Some(hi) = hi { hi.min(limit) } else { limit }) }
    }

    #[inline(always)]
    pub fn unless_empty(self) -> Option<Self> {
        self.contains(&self.lo).then_some(self)
    }

    #[inline(always)]
    pub fn contains(&self, j: &W) -> bool {
        self.lo <= *j && self.hi.as_ref().is_none_or(|hi| j <= hi)
    }
}

/// One leg of the shells `first_shell + period · j`. It starts at step `t` and cell `(x, y)`, and
/// goes `steps` times by `heading`.
#[derive(Clone, Debug)]
pub(super) struct Leg<W> {
    first_shell: i8,
    period: i8,
    pub t: Affine<W>,
    pub x: Affine<W>,
    pub y: Affine<W>,
    pub steps: Affine<W>,
    pub heading: Heading,
    /// Whether the next leg starts in this one's last cell.
    pub shares_end: bool,
}

impl<W: Work> Leg<W> {
    #[inline(always)]
    pub fn shell(&self, j: W) -> W {
        j.scaled(self.period).plus(self.first_shell.into())
    }

    /// The first `j` whose shell is not before `d`.
    #[inline(always)]
    pub fn first_j_from(&self, d: &W) -> W {
        let rounded_up = d.clone().plus((self.period - 1 - self.first_shell).into());
        rounded_up.div_floor_rem(&W::of(self.period.into())).0.positive_part()
    }

    /// The last place of leg `j`.
    #[inline(always)]
    pub fn end(&self, j: W) -> Place<W> {
        Place { t: self.t.at(&j) + &self.steps.at(&j), d: self.shell(j) }
    }
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// Two for each of the one or two forms that the shells have.
    #[inline(always)]
    pub(super) fn leg_count(&self) -> usize {
        if self.shape.headings(false) == self.shape.headings(true) { 2 } else { MOST_LEGS }
    }

    /// One of the [`Track::leg_count`] legs.
    #[inline(always)]
    pub(super) fn leg(&self, index: usize) -> Leg<W> {
        let (parity, second, period) =
            (index as i8 / 2, index % 2 == 1, self.leg_count() as i8 / 2);
        // A first leg that does not end at the bend may be missing from the first shell.
        let d = W::of(parity.into());
        let end = self.shape.first_leg_end(&d);
        let first_shell = if !second && end.negative() { parity + period } else { parity };
        let [t0, x0, y0, steps0] = self.leg_of_shell(W::of(first_shell.into()), second);
        let [t1, x1, y1, steps1] = self.leg_of_shell(W::of((first_shell + period).into()), second);
        Leg {
            first_shell,
            period,
            t: Affine::through(t0, t1),
            x: Affine::through(x0, x1),
            y: Affine::through(y0, y1),
            steps: Affine::through(steps0, steps1),
            heading: self.shape.headings(parity == 1)[usize::from(second)],
            shares_end: !second && end == self.shape.bend(&d),
        }
    }

    pub(super) fn legs(&self) -> impl Iterator<Item = Leg<W>> {
        (0..self.leg_count()).map(|index| self.leg(index))
    }

    /// The `t` of the first and the last cell of a leg of shell `d`.
    #[inline(always)]
    pub(super) fn leg_ends(&self, d: &W, second: bool) -> (W, W) {
        if second {
            (self.shape.bend(d), self.last(d.clone()).t)
        } else {
            (W::of(0), self.shape.first_leg_end(d))
        }
    }

    /// `[t, x, y, steps]`, as in a [`Leg`].
    #[inline(always)]
    fn leg_of_shell(&self, d: W, second: bool) -> [W; 4] {
        let (t, end) = self.leg_ends(&d, second);
        let (x, y) = self.shape.cell(Place { d, t: t.clone() });
        let steps = end - &t;
        [t, x, y, steps]
    }
}
