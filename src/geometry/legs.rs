//! The legs of all shells at once.
//!
//! Shells one period apart have the same form, and their corners move in straight lines. So a
//! question about infinitely many shells is a few linear inequalities in `j`, where
//! `d = first_shell + period · j`.

use core::cmp::Ordering;

use super::{Heading, Outline, Place, Shape, Track};
use crate::number::{Integer, Work};

/// The most legs in a shell.
pub(crate) const MOST_LEGS: usize = 16;

/// `at_zero + slope · j`.
#[derive(Clone, Debug)]
pub(crate) struct Affine<W> {
    pub at_zero: W,
    pub slope: W,
}

impl<W: Work> Affine<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn constant(value: W) -> Self {
        Self { at_zero: value, slope: W::of(0) }
    }

    /// The function with these values at 0 and 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn through(at_zero: W, at_one: W) -> Self {
        Self { slope: at_one - &at_zero, at_zero }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&self, j: &W) -> W {
        self.slope.clone().times(j) + &self.at_zero
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scaled(&self, factor: i8) -> Self {
        let Self { at_zero, slope } = self.clone();
        Self { at_zero: at_zero.scaled(factor), slope: slope.scaled(factor) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sum(self, other: &Self) -> Self {
        Self { at_zero: self.at_zero + &other.at_zero, slope: self.slope + &other.slope }
    }
}

/// The integers from `lo` to `hi`, or from `lo` on.
#[derive(Clone, Debug)]
pub(crate) struct Span<W> {
    pub lo: W,
    pub hi: Option<W>,
}

impl<W: Work> Span<W> {
    /// Every `j ≥ 0`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn all() -> Self {
        Self { lo: W::of(0), hi: None }
    }

    /// Keeps the `j` at which a function is not negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unless_empty(self) -> Option<Self> {
        self.contains(&self.lo).then_some(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, j: &W) -> bool {
        self.lo <= *j && self.hi.as_ref().is_none_or(|hi| j <= hi)
    }
}

/// One leg of the shells `first_shell + period · j`. It starts at step `t` and cell `(x, y)`, and
/// goes `steps` times by `heading`.
#[derive(Clone, Debug)]
pub(crate) struct Leg<W> {
    first_shell: i8,
    /// It is 0 for a centre, which is a leg of one cell in shell 0 alone.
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shell(&self, j: W) -> W {
        j.scaled(self.period).plus(self.first_shell.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_centre(&self) -> bool {
        self.period == 0
    }

    /// The `j` that it has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self) -> Span<W> {
        Span { hi: self.is_centre().then(|| W::of(0)), ..Span::all() }
    }

    /// The first `j` whose shell is not before `d`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_j_from(&self, d: &W) -> W {
        let period = self.period.max(1);
        let rounded_up = d.clone().plus((period - 1 - self.first_shell).into());
        rounded_up.div_floor_rem(&W::of(period.into())).0.positive_part()
    }

    /// The last place of leg `j`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&self, j: W) -> Place<W> {
        Place { t: self.t.at(&j) + &self.steps.at(&j), d: self.shell(j) }
    }
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// 2 if odd and even shells differ in form, and otherwise 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn period(&self) -> i8 {
        1 + i8::from(self.shape.outline().alternates)
    }

    /// The same, but 2 wherever a step is two cells. Each leg then moves by whole steps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn whole_period(&self) -> i8 {
        if self.shape.outline().has_long_steps { 2 } else { self.period() }
    }

    /// The number of legs in `period` shells, and one more for a centre.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn leg_count(&self, period: i8) -> usize {
        self.shape.outline().legs * period as usize + usize::from(self.shape.shells().has_centre())
    }

    /// One of the [`Track::leg_count`] legs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn leg(&self, index: usize, period: i8) -> Leg<W> {
        let (Outline { legs, is_own, .. }, has_centre) =
            (self.shape.outline(), self.shape.shells().has_centre());
        let is_centre = has_centre && index == legs * period as usize;
        let (index, period) = if is_centre { (0, 0) } else { (index, period) };
        let (parity, leg) = ((index / legs) as i8, index % legs);
        // A leg may be missing from the first shell.
        let d = W::of(parity.into());
        let (start, end) = self.shape.leg_ends(&d, leg);
        let is_missing =
            (has_centre && parity == 0) || ((leg == 0 || legs > 2 || is_own) && end < start);
        let first_shell = if is_missing { parity + period } else { parity };
        let [t0, x0, y0, steps0] = self.leg_of_shell(W::of(first_shell.into()), leg);
        let [t1, x1, y1, steps1] = self.leg_of_shell(W::of((first_shell + period).into()), leg);
        Leg {
            first_shell,
            period,
            t: Affine::through(t0, t1),
            x: Affine::through(x0, x1),
            y: Affine::through(y0, y1),
            steps: Affine::through(steps0, steps1),
            heading: self.shape.heading(parity == 1, leg),
            shares_end: !has_centre && leg + 1 < legs && end == self.shape.leg_ends(&d, leg + 1).0,
        }
    }

    /// Every leg of a different form.
    pub fn legs(&self) -> impl Iterator<Item = Leg<W>> {
        let period = self.period();
        (0..self.leg_count(period)).map(move |index| self.leg(index, period))
    }

    /// `[t, x, y, steps]`, as in a [`Leg`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leg_of_shell(&self, d: W, leg: usize) -> [W; 4] {
        let (t, end) = self.shape.leg_ends(&d, leg);
        let (x, y) = self.shape.cell(Place { d, t: t.clone() });
        let steps = end - &t;
        [t, x, y, steps]
    }
}
