//! The N of a rectangle, as runs of consecutive numbers.

use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use super::legs::Span;
use super::region::{Cut, Rect, rect};
use super::route::narrowest;
use super::{Grid, Place, Shape, Track};
use crate::error::{Error, Miss, Tried};
use crate::number::{Exact, Integer, Number, Work, nearest};

/// A cut, and its [`Cut::meeting`].
struct Meeting<W>(Cut<W>, Option<Span<W>>);

impl<W: Work> Meeting<W> {
    /// The first place of this leg that is inside and not before `from`.
    fn next_inside(&self, from: &Place<W>) -> Option<Place<W>> {
        let (cut, span) = (&self.0, self.1.as_ref()?);
        let j = cut.leg.first_j_from(&from.d).max(span.lo.clone());
        [j.clone(), j.plus(1)].into_iter().filter(|j| span.contains(j)).find_map(|j| {
            let (first, last) = cut.clip(&j);
            let place = Place { d: cut.leg.shell(j), t: first }.max(from.clone());
            (place.t <= last).then_some(place)
        })
    }

    /// The first place of this leg that is outside and not before `from`.
    fn next_outside(&self, from: &Place<W>) -> Option<Place<W>> {
        let Self(cut, span) = self;
        // A run starts inside, and a centre comes before every other place.
        if cut.leg.is_centre() {
            return None;
        }
        let outside_in = |j: W| {
            let clip = span.as_ref().filter(|span| span.contains(&j)).map(|_| cut.clip(&j));
            let (start, end) = (cut.leg.t.at(&j), cut.leg.end(j));
            let mut place = Place { d: end.d, t: start }.max(from.clone());
            if let Some((first, last)) = clip
                && (&first..=&last).contains(&&place.t)
            {
                place.t = last.plus(1);
            }
            (place.t <= end.t).then_some(place)
        };
        // If this shell and the next have nothing outside, skip all those that are wholly inside.
        let j = cut.leg.first_j_from(&from.d);
        outside_in(j.clone())
            .or_else(|| outside_in(j.plus(1)))
            .or_else(|| outside_in(cut.within()?.hi?.plus(1)))
    }
}

/// A run's first and last place.
pub(super) type Run<W> = (Place<W>, Place<W>);

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// The first run in a rectangle that starts after the place `after`.
    pub(super) fn run_after<V: Work>(
        &self,
        rect: &Rect<V>,
        after: Option<&Place<V>>,
    ) -> Tried<Option<Run<W>>> {
        let admit = |(a, b): (&V, &V)| Tried::Ok((self.admit(a)?, self.admit(b)?));
        let rect = [admit((&rect[0].0, &rect[0].1))?, admit((&rect[1].0, &rect[1].1))?];
        // A place in the rectangle fits any type that the rectangle does.
        let from = after
            .map_or(Place { d: W::of(0), t: W::of(0) }, |place| self.next(place.clone().convert()));

        let period = self.whole_period();
        let meeting = |index| {
            let cut = Cut::new(self.leg(index, period), &rect);
            let span = cut.meeting();
            Meeting(cut, span)
        };
        // The legs of a long table are worked out twice, rather than kept.
        let legs = self.leg_count(period);
        let kept: [_; 4] = core::array::from_fn(|index| (index < legs).then(|| meeting(index)));
        let least = |find: &dyn Fn(&Meeting<W>) -> Option<Place<W>>| {
            let others = (kept.len()..legs).filter_map(|index| find(&meeting(index)));
            kept.iter().flatten().filter_map(find).chain(others).min()
        };
        let run = || {
            let first = least(&|meeting| meeting.next_inside(&from))?;
            let beyond = least(&|meeting| meeting.next_outside(&first))?;
            Some((first, self.previous(beyond)?))
        };
        Ok(run())
    }
}

/// The search for a rectangle's runs, and how far it has come.
#[derive(Clone)]
pub(super) struct Search<T: Number> {
    pub rect: Rect<Exact<T>>,
    /// The end of the last run found.
    pub after: Option<Place<Exact<T>>>,
}

impl<T: Number> Search<T> {
    pub fn new(a: (&T, &T), b: (&T, &T)) -> Result<Self, Error> {
        let cell = |value| nearest(value).map_err(Miss::at_last);
        let corners = [cell(a.0)?, cell(a.1)?, cell(b.0)?, cell(b.1)?];
        Ok(Self { rect: rect(corners), after: None })
    }
}

/// The N in a rectangle as maximal runs of consecutive numbers, rising. Made by
/// [`rect_to_n_runs`](crate::PlanePath::rect_to_n_runs).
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
pub struct Runs<T: Number, P> {
    path: P,
    /// `None` after the last item.
    search: Option<Search<T>>,
}

impl<T: Number, P: Grid<T>> Runs<T, P> {
    pub(crate) fn new(path: &P, a: (&T, &T), b: (&T, &T)) -> Result<Self, Error> {
        Ok(Self { path: path.clone(), search: Some(Search::new(a, b)?) })
    }
}

impl<T: Number, P: Grid<T>> Iterator for Runs<T, P> {
    type Item = Result<RangeInclusive<T::Int>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let Search { rect, after } = self.search.take()?;
        let (within, after) = (&rect, after.as_ref());
        let found = narrowest!(&self.path, |track| {
            let Some((first, last)) = track.run_after(within, after)? else { return Ok(None) };
            Tried::Ok(Some((track.number(&first)?..=track.number(&last)?, last.convert())))
        });
        Some(found.transpose()?.map(|(run, last)| {
            self.search = Some(Search { rect, after: Some(last) });
            run
        }))
    }
}

impl<T: Number, P: Grid<T>> FusedIterator for Runs<T, P> {}

debug_as!(Runs | _ |);
