//! The part of a path inside a rectangle: its least and greatest N, and its runs.
//!
//! Step `u` of leg `j` is inside when six expressions `f(j) + c·u` are not negative: one for each
//! side, and two that keep `u` on the leg. Each `c` is −1, 0 or 1, so eliminating `u` is exact in
//! integers, and the shells in which a leg meets the rectangle are one span of `j`.

use core::fmt;
use core::iter::FusedIterator;
use core::num::Wrapping;
use core::ops::RangeInclusive;

use super::legs::{Affine, Leg, MOST_LEGS, Span, per_leg};
use super::track::{Exact, Track};
use super::{Grid, Place, Shape};
use crate::number::{Arith, Number, Whole, Work, narrow, nearest, small_nearest};
use crate::{Error, PlanePath};

/// The cells with `x_weight · x + y_weight · y + constant ≥ 0`. One weight is 0 and the other ±1.
#[derive(Clone)]
pub struct HalfPlane<W> {
    pub x_weight: i8,
    pub y_weight: i8,
    pub constant: W,
}

/// The sides of the rectangle with these opposite corners.
fn sides<W: Work>([x1, y1, x2, y2]: [W; 4]) -> [HalfPlane<W>; 4] {
    let ordered = |a, b| if a <= b { (a, b) } else { (b, a) };
    let ((left, right), (bottom, top)) = (ordered(x1, x2), ordered(y1, y2));
    [(1, 0, -left), (-1, 0, right), (0, 1, -bottom), (0, -1, top)]
        .map(|(x_weight, y_weight, constant)| HalfPlane { x_weight, y_weight, constant })
}

/// The condition `room(j) + per_step · u ≥ 0`.
#[derive(Clone)]
struct Limit<W> {
    room: Affine<W>,
    per_step: i8,
}

/// A leg, and the conditions for its cells to be inside.
#[derive(Clone)]
struct Cut<W, const SIDES: usize> {
    leg: Leg<W>,
    sides: [Limit<W>; SIDES],
}

impl<W: Work, const SIDES: usize> Cut<W, SIDES> {
    fn new(leg: Leg<W>, sides: &[HalfPlane<W>; SIDES]) -> Self {
        let sides = sides.each_ref().map(|side| {
            let mut room = if side.y_weight == 0 {
                leg.x.times(side.x_weight)
            } else {
                leg.y.times(side.y_weight)
            };
            room.at_zero = room.at_zero + &side.constant;
            Limit { room, per_step: side.x_weight * leg.heading.0 + side.y_weight * leg.heading.1 }
        });
        Self { leg, sides }
    }

    fn rooms(&self, per_step: i8) -> impl Iterator<Item = &Affine<W>> + Clone {
        self.sides.iter().filter(move |side| side.per_step == per_step).map(|side| &side.room)
    }

    /// The `j` at which some of the leg is inside.
    fn meeting(&self) -> Option<Span<W>> {
        let upper = self.rooms(-1).chain([&self.leg.steps]);
        let pairs =
            self.rooms(1).flat_map(|lower| upper.clone().map(|upper| upper.clone().plus(lower)));
        Span::solve(self.rooms(0).chain(self.rooms(-1)).cloned().chain(pairs))
    }

    /// The `j` at which all of the leg is inside.
    fn within(&self) -> Option<Span<W>> {
        let far_ends = self.rooms(-1).map(|room| self.leg.steps.times(-1).plus(room));
        Span::solve(self.rooms(0).chain(self.rooms(1)).cloned().chain(far_ends))
    }

    /// The `t` of the first and last cell inside, for a `j` at which there is one.
    fn clip(&self, j: &W) -> (W, W) {
        let first = self.rooms(1).map(|room| -room.at(j)).fold(W::of(0), W::max);
        let last = self.rooms(-1).map(|room| room.at(j)).fold(self.leg.steps.at(j), W::min);
        let t = self.leg.t.at(j);
        (first + &t, last + &t)
    }
}

/// A cut, and its [`Cut::meeting`].
type Meeting<W, const SIDES: usize> = (Cut<W, SIDES>, Option<Span<W>>);

impl<W: Work, S: Shape<W>> Track<W, S> {
    fn cuts<const SIDES: usize>(
        &self,
        sides: &[HalfPlane<W>; SIDES],
    ) -> impl Iterator<Item = Meeting<W, SIDES>> {
        self.legs().map(|leg| {
            let cut = Cut::new(leg, sides);
            let span = cut.meeting();
            (cut, span)
        })
    }

    /// The first place inside all the half-planes, and the last if there is a last.
    pub fn extremes<const SIDES: usize>(
        &self,
        sides: &[HalfPlane<W>; SIDES],
    ) -> Option<(Place<W>, Option<Place<W>>)> {
        let ends = self.cuts(sides).filter_map(|(cut, span)| {
            let (Span { lo, hi }, parity) = (span?, cut.leg.parity);
            let first = Place { t: cut.clip(&lo).0, d: Self::shell(parity, lo) };
            Some((first, hi.map(|hi| Place { t: cut.clip(&hi).1, d: Self::shell(parity, hi) })))
        });
        ends.reduce(|a, b| (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.max(b))))
    }

    fn rect_range(&self, corners: [W; 4]) -> Option<(W, W)> {
        let (first, last) = self.extremes(&sides(corners))?;
        Some((self.number(&first), self.number(&last?)))
    }

    /// The first `j` whose shell is not before `place`.
    fn first_j(parity: i8, place: &Place<W>) -> W {
        (place.d.clone().plus((S::PERIOD - 1 - parity).into()))
            .div_floor_rem(&W::of(S::PERIOD.into()))
            .0
    }

    /// The first place of this leg that is inside and not before `from`.
    fn next_inside((cut, span): &Meeting<W, 4>, from: &Place<W>) -> Option<Place<W>> {
        let span = span.as_ref()?;
        let j = Self::first_j(cut.leg.parity, from).max(span.lo.clone());
        [j.clone(), j.plus(1)].into_iter().filter(|j| span.contains(j)).find_map(|j| {
            let (first, last) = cut.clip(&j);
            let d = Self::shell(cut.leg.parity, j);
            let place = Place { d, t: first }.max(from.clone());
            (place.t <= last).then_some(place)
        })
    }

    /// The first place of this leg that is outside and not before `from`.
    fn next_outside((cut, span): &Meeting<W, 4>, from: &Place<W>) -> Option<Place<W>> {
        let outside_in = |j: W| {
            let (start, clip) = (
                cut.leg.t.at(&j),
                span.as_ref().filter(|span| span.contains(&j)).map(|_| cut.clip(&j)),
            );
            let end = cut.leg.steps.at(&j) + &start;
            let mut place = Place { d: Self::shell(cut.leg.parity, j), t: start }.max(from.clone());
            if let Some((first, last)) = clip
                && (&first..=&last).contains(&&place.t)
            {
                place.t = last.plus(1);
            }
            (place.t <= end).then_some(place)
        };
        // If this shell and the next have nothing outside, skip all those that are wholly inside.
        let j = Self::first_j(cut.leg.parity, from);
        outside_in(j.clone())
            .or_else(|| outside_in(j.plus(1)))
            .or_else(|| outside_in(cut.within()?.hi?.plus(1)))
    }
}

fn corners<T: Number>(a: (&T, &T), b: (&T, &T)) -> Result<[T::Work; 4], Error> {
    Ok([nearest(a.0)?, nearest(a.1)?, nearest(b.0)?, nearest(b.1)?])
}

pub fn rect_to_n_range<T: Number>(
    path: &impl Grid<T>,
    a: (&T, &T),
    b: (&T, &T),
) -> Result<Option<RangeInclusive<T::Int>>, Error> {
    // With small options, no N within 2^36 of the origin reaches 2^124.
    let small = |value| small_nearest(value).filter(|v| v.unsigned_abs() >> 36 == 0).map(Wrapping);
    let ends = match ([a.0, a.1, b.0, b.1].map(small), Track::small(path)) {
        ([Some(x1), Some(y1), Some(x2), Some(y2)], Some(track)) => track
            .rect_range([x1, y1, x2, y2])
            .map(|(lo, hi)| T::Int::of_i128(lo.0).zip(T::Int::of_i128(hi.0))),
        _ => Track::exact(path)
            .rect_range(corners(a, b)?)
            .map(|(lo, hi)| T::Int::narrow(lo).zip(T::Int::narrow(hi))),
    };
    ends.map(|ends| ends.map(|(lo, hi)| lo..=hi).ok_or(Error::Overflow)).transpose()
}

/// The N in a rectangle as maximal runs of consecutive numbers, rising. Made by
/// [`PlanePath::rect_to_n_runs`].
///
/// A run that does not fit the integer type is an [`Error::Overflow`], and is the last item.
///
/// ```
/// use planepath::{Corner, PlanePath};
///
/// let mut runs = Corner::<u8>::new().rect_to_n_runs((&0, &14), (&1, &20))?;
/// assert_eq!(runs.nth(1), Some(Ok(226..=227)));
/// assert_eq!(runs.next(), Some(Err(planepath::Error::Overflow)));
/// assert_eq!(runs.next(), None);
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Runs<T: Number, P: PlanePath<T>> {
    track: Exact<T, P>,
    cuts: [Option<Meeting<T::Work, 4>>; MOST_LEGS],
    /// Where the search for the next run starts; `None` after the last.
    from: Option<Place<T::Work>>,
}

impl<T: Number, P: PlanePath<T>> Runs<T, P> {
    pub(crate) fn new(path: &P, a: (&T, &T), b: (&T, &T)) -> Result<Self, Error> {
        let track = Track::exact(path);
        let cuts = per_leg(track.cuts(&sides(corners(a, b)?)));
        Ok(Self { track, cuts, from: Some(Place { d: Work::of(0), t: Work::of(0) }) })
    }
}

impl<T: Number, P: PlanePath<T>> Iterator for Runs<T, P> {
    type Item = Result<RangeInclusive<T::Int>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (from, cuts) = (self.from.take()?, self.cuts.iter().flatten());
        let first = cuts.clone().filter_map(|cut| Exact::<T, P>::next_inside(cut, &from)).min()?;
        let beyond = cuts.filter_map(|cut| Exact::<T, P>::next_outside(cut, &first)).min()?;
        let run = narrow(self.track.number(&first))
            .and_then(|lo| Ok(lo..=narrow(self.track.number(&beyond).plus(-1))?));
        self.from = run.is_ok().then_some(beyond);
        Some(run)
    }
}

impl<T: Number, P: PlanePath<T>> FusedIterator for Runs<T, P> {}

impl<T: Number, P: PlanePath<T>> fmt::Debug for Runs<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Runs").finish_non_exhaustive()
    }
}
