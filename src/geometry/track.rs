//! A path in one working type: moving between places, points and steps.

use core::cmp::Ordering;
use core::fmt;
use core::marker::PhantomData;

use super::{Fills, Heading, Place, Seam, Shape};
use crate::error::Tried;
use crate::number::{Fraction, Integer, Number, Offset, Scalar, Work, rarely};

/// Which way a path turns at a cell.
///
/// ```
/// use planepath::{Corner, PlanePath, Turn};
///
/// assert_eq!(Corner::new().n_to_turn(&6u32), Ok(Turn::Straight));
/// assert_eq!(Turn::Left.to_string(), "left");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Turn {
    /// Anticlockwise, by less than half a turn.
    Left,
    /// Clockwise, by less than half a turn.
    Right,
    /// On in the same direction.
    Straight,
    /// Exactly back the way it came.
    Back,
}

impl fmt::Display for Turn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Straight => "straight",
            Self::Back => "back",
        })
    }
}

/// A place, and the offset of a fractional N from it.
pub(crate) type Position<W> = (Place<W>, Offset<<W as Work>::Double>);

/// A path's shape in the working type `W`, and its first N. `route` makes one and brings values
/// into it; the other modules each add the formulas of their own subject.
pub(crate) struct Track<'a, I, W, S> {
    pub shape: S,
    pub(super) start: &'a I,
    /// The bitwise or of the options' sizes, if `W` is narrow.
    pub(super) option_bits: u64,
    pub(super) work: PhantomData<W>,
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// The last place of shell `d`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn last(&self, d: W) -> Place<W> {
        Place { t: self.shape.shells().len(&d).plus(-1), d }
    }

    /// The place `gap` steps on, if it is in the same shell or just beyond either end. No root is
    /// taken.
    pub fn nearby(&self, Place { d, t }: Place<W>, gap: &W) -> Option<Place<W>> {
        let t = t + gap;
        if t.negative() {
            return self.previous(Place { d, t: W::of(0) }).filter(|_| t.is(-1));
        }
        (t <= self.shape.shells().len(&d)).then(|| self.next(Place { d, t: t.plus(-1) }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, Place { d, t }: Place<W>) -> Place<W> {
        let t = t.plus(1);
        if t < self.shape.shells().len(&d) {
            Place { d, t }
        } else {
            Place { d: d.plus(1), t: W::of(0) }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn previous(&self, Place { d, t }: Place<W>) -> Option<Place<W>> {
        if t.sign().is_gt() {
            return Some(Place { d, t: t.plus(-1) });
        }
        d.sign().is_gt().then(|| self.last(d.plus(-1)))
    }

    /// The place of a cell, if the path visits it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, x: W, y: W) -> Option<Place<W>> {
        find(&self.shape, x, y)
    }

    /// The place of the cell nearest to a point, if the path visits it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_nearest<T: Number>(&self, x: &T, y: &T) -> Tried<Option<Place<W>>> {
        Ok(self.find(self.coordinate(x)?, self.coordinate(y)?))
    }

    /// The step from a place to the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&self, place: Place<W>) -> (W, W) {
        let leg = self.shape.leg_of(&place, true);
        if place.t != self.shape.leg_ends(&place.d, leg).1 {
            let (dx, dy) = self.shape.heading(place.d.odd(), leg);
            return (W::of(dx.into()), W::of(dy.into()));
        }
        rarely();
        self.between(place.clone(), self.next(place))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn between(&self, from: Place<W>, to: Place<W>) -> (W, W) {
        let ((x, y), (next_x, next_y)) = (self.shape.cell(from), self.shape.cell(to));
        (next_x - &x, next_y - &y)
    }

    /// The direction of the path just before (`Less`) or just after (`Greater`) a place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn heading(&self, place: &Place<W>, side: Ordering) -> Heading {
        if side.is_eq() {
            return (0, 0);
        }
        let (shape, after, legs) = (&self.shape, side.is_gt(), self.shape.outline().legs);
        let leg = shape.leg_of(place, after);
        let seam = match leg.checked_sub((!after).into()) {
            Some(leg) => shape.seam(leg, place.d.is(0)),
            None => shape.seam(legs - 1, place.d.is(1)),
        };
        let (first, last) = shape.leg_ends(&place.d, leg);
        // At a jump, a leg reaches half a step beyond its end.
        if seam == Seam::Jump || place.t != W::choose(after, last, first) {
            return shape.heading(place.d.odd(), leg);
        }
        let from = if after { Some(place.clone()) } else { self.previous(place.clone()) };
        from.map_or_else(|| shape.heading(false, leg), |from| self.across(seam, from))
    }

    /// The direction from the last cell of a leg.
    #[cold]
    fn across(&self, seam: Seam, from: Place<W>) -> Heading {
        let ring_start = Place { d: from.d.clone(), t: W::of(0) };
        let to = if seam == Seam::Close { ring_start } else { self.next(from.clone()) };
        let ((dx, dy), short) =
            (self.between(from, to), |value: W| value.to_i128().unwrap_or(0) as i8);
        (short(dx), short(dy))
    }

    /// The place that a point on one side of a place is measured from. Just before the start of a
    /// ring, the path is still closing the ring before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn anchor(&self, place: Place<W>, side: Ordering) -> Place<W> {
        if self.closes() && side.is_lt() && place.t.is(0) {
            Place { d: place.d.plus(-1), ..place }
        } else {
            place
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn closes(&self) -> bool {
        self.shape.seam(self.shape.outline().legs - 1, false) == Seam::Close
    }

    /// Whether the path leaves a place, or reaches the next, other than along the step between them.
    pub fn jumps_after(&self, place: Place<W>) -> bool {
        let leaving = self.heading(&place, Ordering::Greater);
        let arriving = self.heading(&self.next(place.clone()), Ordering::Less);
        let (dx, dy) = self.step(place);
        !(leaving == arriving && dx.is(leaving.0.into()) && dy.is(leaving.1.into()))
    }

    /// The point of a position, in the caller's type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn point<T: Number>(&self, (place, offset): Position<W>) -> Tried<(T, T)> {
        let (dx, dy) = self.heading(&place, offset.sign());
        let (x, y) = self.shape.cell(self.anchor(place, offset.sign()));
        Ok((T::join(x.convert(), &offset, dx)?, T::join(y.convert(), &offset, dy)?))
    }

    /// The point one step on from a position, less its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn dxdy<T: Number>(&self, (place, offset): Position<W>) -> Tried<(T, T)> {
        let here = self.heading(&place, offset.sign());
        let there = self.heading(&self.next(place.clone()), offset.sign());
        let (dx, dy) = if self.closes() {
            let from = self.anchor(place.clone(), offset.sign());
            self.between(from, self.anchor(self.next(place), offset.sign()))
        } else {
            self.step(place)
        };
        let dx = T::join(dx.convert(), &offset, there.0 - here.0)?;
        Ok((dx, T::join(dy.convert(), &offset, there.1 - here.1)?))
    }

    /// `x² + y²` at a position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rsquared(&self, (place, offset): Position<W>) -> Tried<Fraction<W::Double>> {
        let (dx, dy) = self.heading(&place, offset.sign());
        let (x, y) = self.shape.cell(self.anchor(place, offset.sign()));
        offset.sum_of_squares([(x.convert(), dx), (y.convert(), dy)])
    }

    /// The turn at a place; `None` at the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn turn(&self, place: Place<W>) -> Option<Turn> {
        let before = self.previous(place.clone())?;
        let (first, last) = self.shape.leg_ends(&place.d, self.shape.leg_of(&place, true));
        if first < place.t && place.t < last {
            return Some(Turn::Straight);
        }
        let doubled = |(dx, dy): (W, W)| (dx.convert::<W::Double>(), dy.convert());
        Some(turn_between(doubled(self.step(before)), doubled(self.step(place))))
    }
}

/// The place of a cell, if the path visits it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find<A: Scalar>(shape: &impl Shape<A>, x: A, y: A) -> Option<Place<A>> {
    let fills = shape.outline().fills;
    if fills == Fills::Quadrant {
        return if x.negative() | y.negative() { None } else { Some(shape.place(x, y)) };
    }
    let place = shape.place(x, y);
    let Place { d, t } = &place;
    let in_shell = || !d.negative() && !t.negative() && t.below(&shape.shells().len(d));
    (fills == Fills::Plane || in_shell()).then_some(place)
}

fn turn_between<W: Work>(arriving: (W, W), leaving: (W, W)) -> Turn {
    let side = cross(&arriving, &leaving).sign();
    let onward = arriving.0.times(&leaving.0) + &arriving.1.times(&leaving.1);
    match side {
        Ordering::Greater => Turn::Left,
        Ordering::Less => Turn::Right,
        Ordering::Equal if onward.negative() => Turn::Back,
        Ordering::Equal => Turn::Straight,
    }
}

/// The cross product: positive if `b` points to the left of `a`.
pub(super) fn cross<W: Work>(a: &(W, W), b: &(W, W)) -> W {
    a.0.clone().times(&b.1) - &a.1.clone().times(&b.0)
}
