//! What holds along a whole path, derived from its legs and the jumps between its shells.

use core::cmp::Ordering;

use super::legs::{Affine, Leg, Span};
use super::track::cross;
use super::{Place, Shape, Track, Turn};
use crate::error::{Error, Tried};
use crate::number::{Integer, Work, narrow};

/// The tightest bounds of a quantity. `None` means that there is no bound on that side.
///
/// ```
/// use planepath::{Bounds, Corner, PlanePath};
///
/// assert_eq!(Corner::<i32>::new().properties()?.dx, Bounds { min: None, max: Some(1) });
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds<V> {
    /// The greatest lower bound.
    pub min: Option<V>,
    /// The least upper bound.
    pub max: Option<V>,
}

/// What holds at every whole N of a path. `N` is the type of its numbers and `V` of the bounds.
///
/// ```
/// use planepath::{PlanePath, SquareSpiral};
///
/// let spiral = SquareSpiral::<i64>::new().properties()?;
/// assert_eq!(spiral.x_negative_at_n, Some(5));
/// assert!(spiral.turns_left && !spiral.turns_right);
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Properties<N, V> {
    /// The fractional part of N at which the position can jump, or `None` if it never does.
    pub jump_at_fraction: Option<f64>,
    /// The first N with x below zero.
    pub x_negative_at_n: Option<N>,
    /// The first N with y below zero.
    pub y_negative_at_n: Option<N>,
    /// x.
    pub x: Bounds<V>,
    /// y.
    pub y: Bounds<V>,
    /// x + y.
    pub sum: Bounds<V>,
    /// |x| + |y|.
    pub abs_sum: Bounds<V>,
    /// x − y.
    pub diff: Bounds<V>,
    /// |x − y|.
    pub abs_diff: Bounds<V>,
    /// x² + y².
    pub rsquared: Bounds<V>,
    /// dx, the change in x from N to N + 1.
    pub dx: Bounds<V>,
    /// dy.
    pub dy: Bounds<V>,
    /// |dx|.
    pub abs_dx: Bounds<V>,
    /// |dy|.
    pub abs_dy: Bounds<V>,
    /// dx + dy.
    pub dsum: Bounds<V>,
    /// dx − dy.
    pub ddiff: Bounds<V>,
    /// The least direction of a step as `(dx, dy)`, or the direction that steps approach from
    /// above. Angles are measured anticlockwise from east.
    pub direction_min: (V, V),
    /// The greatest direction of a step, or the direction that steps approach from below. That can
    /// be `(1, 0)`, which then stands for a full turn.
    pub direction_max: (V, V),
    /// Whether the path ever turns left.
    pub turns_left: bool,
    /// Whether the path ever turns right.
    pub turns_right: bool,
    /// Whether the path ever goes straight on.
    pub turns_straight: bool,
    /// Whether the path ever turns exactly back.
    pub turns_back: bool,
}

/// A point or a step that moves in a straight line from shell to shell.
type Family<W> = [Affine<W>; 2];

impl<W: Work> Bounds<W> {
    fn over(values: impl Iterator<Item = Affine<W>>) -> Self {
        let each = values.map(|Affine { at_zero, slope }| Self {
            min: slope.sign().is_ge().then(|| at_zero.clone()),
            max: slope.sign().is_le().then_some(at_zero),
        });
        let both = |a: Self, b: Self| Self {
            min: a.min.zip(b.min).map(|(a, b)| a.min(b)),
            max: a.max.zip(b.max).map(|(a, b)| a.max(b)),
        };
        each.reduce(both).expect("a path has cells and steps")
    }

    /// The least size of a value within the bounds.
    fn least_size(self) -> W {
        self.min.into_iter().chain(self.max.map(W::neg)).fold(W::of(0), W::max)
    }

    fn publish<V: Integer>(self) -> Result<Bounds<V>, Error> {
        Ok(Bounds {
            min: self.min.map(narrow).transpose()?,
            max: self.max.map(narrow).transpose()?,
        })
    }
}

/// The bounds of `x_weight · x + y_weight · y`.
fn weighted<W: Work>(
    families: impl Iterator<Item = Family<W>>,
    x_weight: i8,
    y_weight: i8,
) -> Bounds<W> {
    Bounds::over(families.map(|[x, y]| x.scaled(x_weight).sum(&y.scaled(y_weight))))
}

/// The bounds of the sizes of some values.
fn sizes<W: Work>(values: impl Iterator<Item = Affine<W>>) -> Bounds<W> {
    Bounds::over(values.map(|Affine { at_zero, slope }| {
        let (crosses_zero, slope) =
            (at_zero.negative() != slope.negative() && !slope.is(0), slope.absolute());
        let mut least = at_zero.absolute();
        if crosses_zero {
            let rest = least.div_floor_rem(&slope).1;
            least = (slope.clone() - &rest).min(rest);
        }
        Affine { at_zero: least, slope }
    }))
}

/// A direction, and whether it is only the limit of steps that come at it from a lesser angle.
type Direction<W> = ((W, W), bool);

/// Orders directions by their angle from east. East, approached from below, is a full turn.
fn by_angle<W: Work>(a: &Direction<W>, b: &Direction<W>) -> Ordering {
    let half_turns = |((dx, dy), from_below): &Direction<W>| match (dy.sign(), dx.sign()) {
        (Ordering::Equal, Ordering::Greater) if *from_below => 2,
        (dy, dx) => u8::from(dy.then(dx).is_lt()),
    };
    half_turns(a).cmp(&half_turns(b)).then(cross(&b.0, &a.0).sign())
}

/// The first place of a leg at which a coordinate is negative.
fn first_negative<W: Work>(leg: &Leg<W>, start: &Affine<W>, per_step: i8) -> Option<Place<W>> {
    let least = leg.steps.scaled(per_step.min(0)).sum(start);
    let j =
        Span::all().require(least.scaled(-1).sum(&Affine::constant(W::of(-1)))).unless_empty()?.lo;
    let along = start.at(&j).div_floor_rem(&W::of(per_step.abs().max(1).into())).0;
    Some(Place { t: along.plus(1).positive_part() + &leg.t.at(&j), d: leg.shell(j) })
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// Both ends of every leg.
    fn corners(&self) -> impl Iterator<Item = Family<W>> {
        self.legs().flat_map(|leg| {
            let end = [
                leg.steps.scaled(leg.heading.0).sum(&leg.x),
                leg.steps.scaled(leg.heading.1).sum(&leg.y),
            ];
            [[leg.x, leg.y], end]
        })
    }

    /// Every step: along the legs that have any, and from the end of one leg to the next.
    fn steps(&self) -> impl Iterator<Item = Family<W>> {
        self.legs().flat_map(|leg| {
            let along =
                <[i8; 2]>::from(leg.heading).map(|unit| Affine::constant(W::of(unit.into())));
            let [first, second] = [0, 1].map(|j| self.step(leg.end(W::of(j))));
            let onward = [Affine::through(first.0, second.0), Affine::through(first.1, second.1)];
            let has_steps = !leg.steps.at(&W::of(1)).is(0);
            [has_steps.then_some(along), (!leg.shares_end).then_some(onward)].into_iter().flatten()
        })
    }

    /// The directions among which are the least and the greatest. A family of steps swings one way
    /// toward its slope, and can cross due east only among its first three members.
    fn directions(&self) -> impl Iterator<Item = Direction<W>> {
        self.steps().flat_map(|[dx, dy]| {
            let limit = (W::of(dx.slope.sign() as i128), W::of(dy.slope.sign() as i128));
            let [first, second, third] = [0, 1, 2].map(|j| (dx.at(&W::of(j)), dy.at(&W::of(j))));
            let from_below = cross(&third, &limit).sign().is_gt();
            let all = [(first, false), (second, false), (third, false), (limit, from_below)];
            all.into_iter().filter(|((dx, dy), _)| !(dx.is(0) && dy.is(0)))
        })
    }

    /// Whether a turn occurs. From shell 2 on, shells of one parity turn alike, and within a leg
    /// the path goes straight.
    fn turns(&self, turn: Turn) -> bool {
        (0..4).map(W::of).any(|d| {
            let ends = (0..self.shape.outline().legs).map(|leg| self.shape.leg_ends(&d, leg));
            ends.filter(|(first, last)| first <= last)
                .flat_map(|(first, last)| [first.clone().plus(1).min(last.clone()), first, last])
                .any(|t| self.turn(Place { d: d.clone(), t }) == Some(turn))
        })
    }

    pub fn properties<V: Integer>(&self) -> Tried<Properties<I, V>> {
        let negative_at_n = |on: fn(&Leg<W>) -> Option<Place<W>>| {
            let first = self.legs().filter_map(|leg| on(&leg)).min();
            first.map(|place| self.number(&place)).transpose()
        };
        let cells = |x_weight, y_weight| weighted(self.corners(), x_weight, y_weight);
        let steps = |x_weight, y_weight| weighted(self.steps(), x_weight, y_weight).publish();
        let from = |min: W| Bounds { min: Some(min), max: None }.publish();
        let direction = |extreme: Option<Direction<W>>| {
            let ((dx, dy), _) = extreme.expect("a path has steps");
            // A step of two cells has the direction of one.
            let twos = usize::from(!dx.odd() && !dy.odd());
            Ok::<_, Error>((narrow(dx >> twos)?, narrow(dy >> twos)?))
        };
        // A path fills a quadrant, or visits the origin, or visits the cells where x + y is odd.
        let (near_x, near_y) = (cells(1, 0).least_size(), cells(0, 1).least_size());
        let gap =
            W::of((near_x.is(0) && near_y.is(0) && self.find(W::of(0), W::of(0)).is_none()).into());
        let near_x = near_x + &gap;

        Ok(Properties {
            jump_at_fraction: self
                .shape
                .outline()
                .has_jumps
                .then_some(0.5)
                .or(self.closes().then_some(0.0)),
            x_negative_at_n: negative_at_n(|leg| first_negative(leg, &leg.x, leg.heading.0))?,
            y_negative_at_n: negative_at_n(|leg| first_negative(leg, &leg.y, leg.heading.1))?,
            x: cells(1, 0).publish()?,
            y: cells(0, 1).publish()?,
            sum: cells(1, 1).publish()?,
            diff: cells(1, -1).publish()?,
            abs_diff: from(cells(1, -1).least_size() + &gap)?,
            rsquared: from(near_x.squared() + &near_y.squared())?,
            abs_sum: from(near_x + &near_y)?,
            dx: steps(1, 0)?,
            dy: steps(0, 1)?,
            abs_dx: sizes(self.steps().map(|[dx, _]| dx)).publish()?,
            abs_dy: sizes(self.steps().map(|[_, dy]| dy)).publish()?,
            dsum: steps(1, 1)?,
            ddiff: steps(1, -1)?,
            direction_min: direction(self.directions().min_by(by_angle))?,
            direction_max: direction(self.directions().max_by(by_angle))?,
            turns_left: self.turns(Turn::Left),
            turns_right: self.turns(Turn::Right),
            turns_straight: self.turns(Turn::Straight),
            turns_back: self.turns(Turn::Back),
        })
    }
}
