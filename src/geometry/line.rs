//! The N along a ray.

use core::fmt;
use core::iter::FusedIterator;

use super::Grid;
use super::route::narrowest;
use crate::Error;
use crate::number::{Exact, Number, SignedInt, Work, nearest};

/// The cells `origin + k · step`.
#[derive(Clone)]
pub(crate) struct Ray<W> {
    pub origin: (W, W),
    pub step: (W, W),
}

impl<W: Work> Ray<W> {
    pub fn new<T: Number>(
        origin: (&T, &T),
        step: (&SignedInt<T>, &SignedInt<T>),
    ) -> Result<Self, Error> {
        Ok(Self {
            origin: (nearest(origin.0)?, nearest(origin.1)?),
            step: (nearest(step.0)?, nearest(step.1)?),
        })
    }

    pub fn cell(&self, k: &W) -> (W, W) {
        (
            self.step.0.clone().times(k) + &self.origin.0,
            self.step.1.clone().times(k) + &self.origin.1,
        )
    }
}

/// The N of each cell of a ray, without end. Made by [`line`](crate::PlanePath::line).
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
pub struct Line<T: Number, P> {
    path: P,
    /// The rest of the ray, from cell `k` on.
    rest: Ray<Exact<T>>,
    k: u128,
}

impl<T: Number, P: Grid<T>> Line<T, P> {
    pub(crate) fn new(path: &P, ray: Ray<Exact<T>>) -> Self {
        Self { path: path.clone(), rest: ray, k: 0 }
    }
}

impl<T: Number, P: Grid<T>> Iterator for Line<T, P> {
    type Item = Result<T::Int, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Ray { origin, step } = &mut self.rest;
        let (x, y) = &*origin;
        let n = narrowest!(&self.path, |track| {
            track.number(&track.find(track.admit(x)?, track.admit(y)?).ok_or(Error::OffPath)?)
        });
        origin.0.increase(&step.0);
        origin.1.increase(&step.1);
        self.k += 1;
        Some(n)
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.rest.origin = self.rest.cell(&Work::of(skipped as i128));
        self.k += skipped as u128;
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T: Number, P: Grid<T>> FusedIterator for Line<T, P> {}

impl<T: Number, P> fmt::Debug for Line<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Line").field("k", &self.k).finish_non_exhaustive()
    }
}
