//! Iterators over points, each built on a cursor.

use core::iter::FusedIterator;
use core::mem::replace;

use super::route::{attempt_exactly, narrowest};
use super::runs::Search;
use super::{Cursor, Grid};
use crate::error::{Error, Tried};
use crate::number::{Number, Offset, narrow};

/// `(N, x, y)` for N, N + 1, N + 2, …. Made by [`points_from`](crate::PlanePath::points_from).
///
/// A point that does not fit the type exactly is an [`Error::Overflow`], and is the last item.
///
/// ```
/// use planepath::{Corner, Error, PlanePath};
///
/// let points: Vec<_> = Corner::new().points_from(&255u8)?.collect();
/// assert_eq!(points, [Ok((255, 15, 1)), Err(Error::Overflow)]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Points<T: Number, P> {
    cursor: Cursor<T, P>,
    started: bool,
    ended: bool,
}

impl<T: Number, P: Grid<T>> Points<T, P> {
    pub(crate) fn new(cursor: Cursor<T, P>) -> Self {
        Self { cursor, started: false, ended: false }
    }
}

impl<T: Number, P: Grid<T>> Iterator for Points<T, P> {
    type Item = Result<(T, T, T), Error>;

    /// A step that fails leaves the cursor in place, so it fails again.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if replace(&mut self.started, true)
            && let Err(error) = self.cursor.step_forward()
        {
            return (!replace(&mut self.ended, true)).then_some(Err(error));
        }
        Some(Ok(self.cursor.point()))
    }
}

/// The cells of a rectangle as `(N, x, y)`, by rising N. Made by
/// [`rect_points`](crate::PlanePath::rect_points).
///
/// A cell whose N does not fit the type exactly is an [`Error::Overflow`], and is the last item.
///
/// ```
/// use planepath::{Corner, Error, PlanePath};
///
/// let cells: Vec<_> = Corner::<u8>::new().rect_points((&15, &0), (&15, &2))?.collect();
/// assert_eq!(cells, [Ok((254, 15, 2)), Ok((255, 15, 1)), Err(Error::Overflow)]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct RectPoints<T: Number, P> {
    path: P,
    /// `None` after the last item.
    search: Option<Search<T>>,
    /// The last cell given, and how many more its run has. No walk outlasts a `u128`.
    run: Option<(Cursor<T, P>, u128)>,
}

impl<T: Number, P: Grid<T>> RectPoints<T, P> {
    pub(crate) fn new(path: &P, a: (&T, &T), b: (&T, &T)) -> Result<Self, Error> {
        Ok(Self { path: path.clone(), search: Some(Search::new(a, b)?), run: None })
    }

    /// Moves to the next cell. `None` if there is none.
    #[inline]
    fn advance(&mut self) -> Option<Result<(), Error>> {
        match &mut self.run {
            Some((cursor, left @ 1..)) => {
                *left -= 1;
                Some(cursor.step_forward())
            }
            _ => self.start_run().transpose(),
        }
    }

    fn start_run(&mut self) -> Result<Option<()>, Error> {
        let Some(search) = &mut self.search else { return Ok(None) };
        let (rect, after) = (&search.rect, search.after.as_ref());
        let found = narrowest!(&self.path, |track| {
            let Some((first, last)) = track.run_after(rect, after)? else { return Ok(None) };
            Tried::Ok(Some((first.convert(), last.convert())))
        });
        let Some((first, last)) = found? else { return Ok(None) };
        let (n, end) = attempt_exactly(&self.path, |track| {
            Ok((track.exact_number(&first), track.exact_number(&last)))
        })?;
        let left = narrow(end - &n).unwrap_or(u128::MAX);
        (search.after, self.run) =
            (Some(last), Some((Cursor::at(&self.path, n, Offset::ZERO)?, left)));
        Ok(Some(()))
    }
}

impl<T: Number, P: Grid<T>> Iterator for RectPoints<T, P> {
    type Item = Result<(T, T, T), Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Err(error) = self.advance()? {
            (self.search, self.run) = (None, None);
            return Some(Err(error));
        }
        self.run.as_ref().map(|(cursor, _)| Ok(cursor.point()))
    }
}

impl<T: Number, P: Grid<T>> FusedIterator for Points<T, P> {}
impl<T: Number, P: Grid<T>> FusedIterator for RectPoints<T, P> {}

debug_as!(Points |points| "cursor": points.cursor);
debug_as!(RectPoints | _ |);
