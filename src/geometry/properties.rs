//! What holds along a whole path, derived from its legs and the jumps between its shells.

use core::cmp::Ordering;

use super::legs::{Affine, Leg, Span};
use super::track::cross;
use super::{Place, Shape, Track, Turn};
use crate::error::{Error, Tried};
use crate::number::{Integer, Scalar, Work, narrow};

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

    /// The greatest size of a value within the bounds, if there is one.
    fn greatest_size(self) -> Option<W> {
        self.min.zip(self.max).map(|(min, max)| max.max(-min))
    }

    fn publish<V: Integer>(self) -> Result<Bounds<V>, Error> {
        let [min, max] = [self.min, self.max].map(|bound| bound.map(narrow).transpose());
        Ok(Bounds { min: min?, max: max? })
    }
}

/// The bounds of `a·x + b·y`.
fn weighted<W: Work>(families: impl Iterator<Item = Family<W>>, a: i8, b: i8) -> Bounds<W> {
    Bounds::over(families.map(|[x, y]| x.scaled(a).sum(&y.scaled(b))))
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

/// Some `j ≥ 0` among which a quadratic has every sign that it ever has, given its values at 0, 1 and 2. They are the
/// first few, and those beside its roots.
fn landmarks<W: Work>([c, at_one, at_two]: [W; 3]) -> impl Iterator<Item = W> + Clone {
    let a = at_two + &c - &at_one.clone().doubled();
    let (b, c) = ((at_one - &c).doubled() - &a, c.doubled());
    let over = |value: W, by: &W| {
        value.scaled(by.sign() as i8).div_floor_rem(&by.clone().absolute().max(W::of(1))).0
    };
    let roots = if a.is(0) {
        [over(-c, &b), W::of(0)]
    } else {
        let root = (b.squared() - &(a.clone().times(&c) << 2)).positive_part().root_rem().0;
        [-root.clone(), root].map(|root| over(root - &b, &a.clone().doubled()))
    };
    let centres = roots.into_iter().chain([W::of(0)]);
    centres.flat_map(|root| (-1..=2).map(move |by| root.clone().plus(by).positive_part()))
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// Both ends of every leg.
    fn corners(&self) -> impl Iterator<Item = Family<W>> {
        self.legs().flat_map(|leg| {
            let Leg { x, y, steps, heading: (dx, dy), .. } = leg;
            let end = [steps.scaled(dx).sum(&x), steps.scaled(dy).sum(&y)];
            [[x, y], end]
        })
    }

    /// Every step: along the legs that have any, and from the end of one leg to the next.
    fn steps(&self) -> impl Iterator<Item = Family<W>> {
        self.legs().flat_map(|leg| {
            let along =
                <[i8; 2]>::from(leg.heading).map(|unit| Affine::constant(W::of(unit.into())));
            // The first is apart, because the next leg may be missing from shell 0.
            let [first, second, third] = [0, 1, 2].map(|j| self.step(leg.end(W::of(j))));
            let onward = [
                <[W; 2]>::from(first).map(Affine::constant),
                [Affine::through(second.0, third.0), Affine::through(second.1, third.1)],
            ];
            let has_steps = !leg.steps.at(&W::of(1)).is(0);
            let onward = onward.into_iter().filter(move |_| !leg.shares_end);
            has_steps.then_some(along).into_iter().chain(onward)
        })
    }

    /// The directions among which are the least and the greatest. A family of steps swings one way
    /// toward its slope, and can cross due east only where its dy changes sign.
    fn directions(&self) -> impl Iterator<Item = Direction<W>> {
        self.steps().flat_map(|[dx, dy]| {
            let limit = (dx.slope.clone(), dy.slope.clone());
            let from_below =
                cross(&(dx.at_zero.clone(), dy.at_zero.clone()), &limit).sign().is_gt();
            let js = landmarks([0, 1, 2].map(|j| dy.at(&W::of(j))));
            let all = js.map(move |j| ((dx.at(&j), dy.at(&j)), false)).chain([(limit, from_below)]);
            all.filter(|((dx, dy), _)| !(dx.is(0) && dy.is(0)))
        })
    }

    /// Every kind of turn that occurs, at a leg's first cell, its second or its last. From `j = 2` on, the steps on each
    /// side of such a cell move in straight lines, so their cross and their dot products are quadratics.
    fn turns(&self) -> impl Iterator<Item = Turn> {
        let cells = self.legs().flat_map(|leg| [0, 1, 2].map(|which| (leg.clone(), which)));
        cells.flat_map(move |(leg, which)| {
            let place = move |j: W| {
                let steps = leg.steps.at(&j);
                let along = if which == 2 { steps } else { steps.min(W::of(which)) };
                Place { t: leg.t.at(&j) + &along, d: leg.shell(j) }
            };
            let products = [2, 3, 4].map(|j| {
                let here = place(W::of(j));
                let from = self.step(self.previous(here.clone()).unwrap_or(here.clone()));
                let to = self.step(here);
                [cross(&from, &to), from.0.times(&to.0) + &from.1.times(&to.1)]
            });
            let later =
                [0, 1].map(|at| landmarks(products.each_ref().map(|both| both[at].clone())));
            let js = (0..2).map(W::of).chain(later.into_iter().flatten().map(|j| j.plus(2)));
            js.filter_map(move |j| self.turn(place(j)))
        })
    }

    /// The least `|x − y|`, `x² + y²` and `|x| + |y|`.
    fn least_sizes(&self) -> [W; 3] {
        if self.shape.outline().is_own {
            let each = self.legs().map(|leg| leg.least_sizes());
            let least = each.fold([i64::MAX; 3], |a, b| [0, 1, 2].map(|at| a[at].min(b[at])));
            return least.map(|size| W::of(size.into()));
        }
        // A built-in path's options may be too long for that search. But it fills a quadrant, or visits the origin,
        // or visits the cells where x + y is odd.
        let near = |x_weight, y_weight| weighted(self.corners(), x_weight, y_weight).least_size();
        let (x, y) = (near(1, 0), near(0, 1));
        let gap = i64::from(x.is(0) && y.is(0) && self.find(W::of(0), W::of(0)).is_none());
        let x = x.plus(gap);
        [near(1, -1).plus(gap), x.squared() + &y.squared(), x + &y]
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
            let common = dx.gcd(&dy);
            Ok::<_, Error>((narrow(dx.over(&common))?, narrow(dy.over(&common))?))
        };
        // A path never stays near the origin, but it may stay near the diagonal.
        let ([abs_diff, rsquared, abs_sum], diff) = (self.least_sizes(), cells(1, -1));
        let abs_diff = Bounds { min: Some(abs_diff), max: diff.clone().greatest_size() };
        let turns = self.turns().fold(0, |all, turn| all | 1 << turn as u8);
        let turns = |turn: Turn| turns >> turn as u8 & 1 == 1;

        let jump = self.shape.outline().has_jumps.then_some(0.5);
        Ok(Properties {
            jump_at_fraction: jump.or(self.closes().then_some(0.0)),
            x_negative_at_n: negative_at_n(|leg| first_negative(leg, &leg.x, leg.heading.0))?,
            y_negative_at_n: negative_at_n(|leg| first_negative(leg, &leg.y, leg.heading.1))?,
            x: cells(1, 0).publish()?,
            y: cells(0, 1).publish()?,
            sum: cells(1, 1).publish()?,
            diff: diff.publish()?,
            abs_diff: abs_diff.publish()?,
            rsquared: from(rsquared)?,
            abs_sum: from(abs_sum)?,
            dx: steps(1, 0)?,
            dy: steps(0, 1)?,
            abs_dx: sizes(self.steps().map(|[dx, _]| dx)).publish()?,
            abs_dy: sizes(self.steps().map(|[_, dy]| dy)).publish()?,
            dsum: steps(1, 1)?,
            ddiff: steps(1, -1)?,
            direction_min: direction(self.directions().min_by(by_angle))?,
            direction_max: direction(self.directions().max_by(by_angle))?,
            turns_left: turns(Turn::Left),
            turns_right: turns(Turn::Right),
            turns_straight: turns(Turn::Straight),
            turns_back: turns(Turn::Back),
        })
    }
}
