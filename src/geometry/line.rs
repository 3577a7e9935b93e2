//! The N along a ray.

use core::iter::FusedIterator;
use core::ops::Range;

use super::Grid;
use super::route::{narrowest, out_of_line};
use crate::error::{Error, Tried};
use crate::number::{Exact, Number, SignedInt, Word, Work, nearest};

/// The cells `origin + k · step`.
#[derive(Clone)]
pub(crate) struct Ray<W> {
    pub origin: (W, W),
    pub step: (W, W),
}

impl<W: Work> Ray<W> {
    pub fn new<T: Number>(origin: (&T, &T), step: (&SignedInt<T>, &SignedInt<T>)) -> Tried<Self> {
        let origin = (nearest(origin.0)?, nearest(origin.1)?);
        Ok(Self { origin, step: (nearest(step.0)?, nearest(step.1)?) })
    }

    #[inline(always)]
    pub fn cell(&self, k: &W) -> (W, W) {
        let Self { origin: (x, y), step: (dx, dy) } = self;
        (dx.clone().times(k) + x, dy.clone().times(k) + y)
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
    ray: Ray<Exact<T>>,
    /// The same ray in words, for the terms that are `near`.
    short: Ray<Word>,
    /// The `k` that come next. There are none if the ray starts or steps by 2^33 or more.
    near: Range<u32>,
    /// The next `k` after those.
    far: u128,
}

impl<T: Number, P: Grid<T>> Line<T, P> {
    pub(crate) fn new(path: &P, ray: Ray<Exact<T>>) -> Self {
        let short = |(x, y): &(_, _)| Word::admit(x).ok().zip(Word::admit(y).ok());
        // With 29 bits of k, a short ray's cell has at most 63.
        let ((origin, step), far) = short(&ray.origin)
            .zip(short(&ray.step))
            .map_or_else(Default::default, |short| (short, 1 << 29));
        Self { path: path.clone(), ray, short: Ray { origin, step }, near: 0..far, far: far.into() }
    }

    #[inline(always)]
    fn term<W: Work>(&self, ray: &Ray<W>, k: u128) -> Result<T::Int, Error> {
        let (x, y) = ray.cell(&W::of(k.cast_signed()));
        narrowest!(&self.path, |track| {
            track.number(&track.find(track.admit(&x)?, track.admit(&y)?).ok_or(Error::OffPath)?)
        })
    }
}

impl<T: Number, P: Grid<T>> Iterator for Line<T, P> {
    type Item = Result<T::Int, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(k) = self.near.next() {
            return Some(self.term(&self.short, k.into()));
        }
        self.far += 1;
        Some(out_of_line(|| self.term(&self.ray, self.far - 1)))
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        let near = skipped.min(self.near.len());
        self.near.start += near as u32;
        self.far += (skipped - near) as u128;
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T: Number, P: Grid<T>> FusedIterator for Line<T, P> {}

debug_as!(Line |line| "k": line.far - line.near.len() as u128);
