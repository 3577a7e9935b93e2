//! The part of a path inside a rectangle.
//!
//! Step `u` of leg `j` is inside when six expressions `f(j) + c·u` are not negative: one for each
//! side, and two that keep `u` on the leg. Each `c` is −1, 0 or 1, so eliminating `u` is exact in
//! integers, and the shells in which a leg meets the rectangle are one span of `j`. Where a step is
//! two cells, odd and even shells are taken apart, and `f(j)` is halved.

use core::ops::RangeInclusive;

use super::legs::{Affine, Leg, Span};
use super::{Place, Shape, Track};
use crate::error::Tried;
use crate::number::{Integer, Number, Work};

/// The least and the greatest coordinate of a rectangle, in x and then in y.
pub(super) type Rect<W> = [(W, W); 2];

/// The rectangle with these opposite corners.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn rect<W: Work>([x1, y1, x2, y2]: [W; 4]) -> Rect<W> {
    let ordered = |a: W, b: W| if a <= b { (a, b) } else { (b, a) };
    [ordered(x1, x2), ordered(y1, y2)]
}

/// What one coordinate's range asks of a leg: `above(j) + u` and `below(j) − u` are not negative.
/// If the coordinate does not change along the leg, the `u` is left out.
struct Limits<W> {
    above: Affine<W>,
    below: Affine<W>,
    changes: bool,
    /// Whether both are halved, so that no whole `u` may lie between them.
    is_halved: bool,
}

impl<W: Work> Limits<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(start: &Affine<W>, per_step: i8, (least, greatest): &(W, W)) -> Self {
        let over_least = Affine::constant(-least.clone()).sum(start);
        let under_greatest = Affine::constant(greatest.clone()).sum(&start.scaled(-1));
        let (above, below) =
            if per_step < 0 { (under_greatest, over_least) } else { (over_least, under_greatest) };
        let (changes, is_halved) = (per_step != 0, per_step.abs() == 2);
        let in_steps = |limit: Affine<W>| match is_halved {
            true => Affine { at_zero: limit.at_zero.halved(), slope: limit.slope.halved() },
            false => limit,
        };
        Self { above: in_steps(above), below: in_steps(below), changes, is_halved }
    }

    /// Keeps the `j` at which some `u` from 0 to `steps` is within these limits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn met(&self, span: Span<W>, steps: &Affine<W>) -> Span<W> {
        let above = if self.changes { self.above.clone().sum(steps) } else { self.above.clone() };
        let span = span.require(above).require(self.below.clone());
        if self.is_halved { span.require(self.above.clone().sum(&self.below)) } else { span }
    }

    /// Keeps the `j` at which every such `u` is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kept(&self, span: Span<W>, steps: &Affine<W>) -> Span<W> {
        let below = steps.scaled(-i8::from(self.changes)).sum(&self.below);
        span.require(self.above.clone()).require(below)
    }

    /// Narrows a range of `u` to these limits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clip(&self, (first, last): (W, W), j: &W) -> (W, W) {
        if self.changes {
            (first.greater(-self.above.at(j)), last.min(self.below.at(j)))
        } else {
            (first, last)
        }
    }
}

/// A leg, and the conditions for its cells to be inside.
pub(super) struct Cut<W> {
    pub leg: Leg<W>,
    x: Limits<W>,
    y: Limits<W>,
}

impl<W: Work> Cut<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(leg: Leg<W>, [xs, ys]: &Rect<W>) -> Self {
        let (dx, dy) = leg.heading;
        Self { x: Limits::new(&leg.x, dx, xs), y: Limits::new(&leg.y, dy, ys), leg }
    }

    /// The `j` at which some of the leg is inside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn meeting(&self) -> Option<Span<W>> {
        let Self { leg, x, y } = self;
        let mut span = y.met(x.met(leg.span(), &leg.steps), &leg.steps);
        if x.changes && y.changes {
            span =
                span.require(x.above.clone().sum(&y.below)).require(y.above.clone().sum(&x.below));
        }
        span.unless_empty()
    }

    /// The `j` at which all of the leg is inside.
    pub fn within(&self) -> Option<Span<W>> {
        self.y.kept(self.x.kept(self.leg.span(), &self.leg.steps), &self.leg.steps).unless_empty()
    }

    /// The `t` of the first and last cell inside, for a `j` at which there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clip(&self, j: &W) -> (W, W) {
        let (first, last) = self.y.clip(self.x.clip((W::of(0), self.leg.steps.at(j)), j), j);
        let t = self.leg.t.at(j);
        (first + &t, last + &t)
    }
}

/// The first and the last place of some cells, if there are any.
type Ends<W> = Option<(Place<W>, Place<W>)>;

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// Widens `ends` to take in the cells of one leg that are inside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_in(&self, ends: Ends<W>, index: usize, period: i8, rect: &Rect<W>) -> Ends<W> {
        let cut = Cut::new(self.leg(index, period), rect);
        // Every leg leaves a rectangle in the end, so the span has a last `j`.
        let Some(Span { lo, hi: Some(hi) }) = cut.meeting() else { return ends };
        let first = Place { t: cut.clip(&lo).0, d: cut.leg.shell(lo) };
        let last = Place { t: cut.clip(&hi).1, d: cut.leg.shell(hi) };
        Some(match ends {
            Some(ends) => (first.min(ends.0), last.max(ends.1)),
            None => (first, last),
        })
    }

    /// The least and the greatest N in the rectangle with these opposite corners.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rect_range<T: Number>(
        &self,
        a: (&T, &T),
        b: (&T, &T),
    ) -> Tried<Option<RangeInclusive<I>>> {
        let (x1, y1) = (self.coordinate(a.0)?, self.coordinate(a.1)?);
        let rect = rect([x1, y1, self.coordinate(b.0)?, self.coordinate(b.1)?]);
        let (mut ends, period) = (None, self.whole_period());
        let legs = self.leg_count(period);
        if const { !W::IS_NARROW } || self.shape.outline().legs != 2 || legs % 2 == 1 {
            ends = (0..legs).fold(ends, |ends, index| self.take_in(ends, index, period, &rect));
        } else {
            // Spelled out, each leg's slopes and heading are constants to the compiler.
            ends = self.take_in(self.take_in(ends, 0, period, &rect), 1, period, &rect);
            if legs > 2 {
                ends = self.take_in(self.take_in(ends, 2, period, &rect), 3, period, &rect);
            }
        }
        let Some((first, last)) = ends else { return Ok(None) };
        Ok(Some(self.number(&first)?..=self.number(&last)?))
    }
}
