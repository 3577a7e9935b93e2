//! A path in `i64` whose N reach further than that type does.

use super::AnyPath;
use crate::geometry::Grid;
use crate::number::{Limbs, Number, Whole};
use crate::{Error, PathOption};

/// A path in `i64`, renumbered to start at `i64::MIN`.
///
/// Its coordinates can be negative, and yet every N within 2^64 of the true start has a place. So the
/// vector slice calls serve N in `u64` on a spiral, or a path whose `n_start` is beyond 64 bits.
///
/// ```
/// use planepath::{AnyPath, PlanePath};
///
/// let spiral = "square-spiral".parse::<AnyPath<i128>>()?.rebased()?;
/// let n = spiral.encode(u64::MAX.into()).unwrap();
/// let (x, y) = spiral.path().n_to_xy(&n)?;
/// assert_eq!((x, y), (-2147483646, 2147483648));
/// assert_eq!(spiral.decode(spiral.path().xy_to_n(&x, &y)?), i128::from(u64::MAX));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rebased {
    path: AnyPath<i64>,
    /// The true N less the N here.
    shift: i128,
}

impl<T: Number> AnyPath<T> {
    /// The path as a [`Rebased`].
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if `n_start` is 2^120 or more in size, or another option does not fit `i64`.
    ///
    /// ```
    /// assert!(planepath::AnyPath::<u8>::default().rebased().is_ok());
    /// ```
    pub fn rebased(&self) -> Result<Rebased, Error> {
        let start = self.start().to_i128().filter(|start| start.unsigned_abs() >> 120 == 0);
        let from_zero = self.clone().with(PathOption::NStart(T::Int::digit(0)))?;
        let path = from_zero.convert()?.with(PathOption::NStart(i64::MIN))?;
        Ok(Rebased { path, shift: start.ok_or(Error::Overflow)? - i128::from(i64::MIN) })
    }
}

impl Rebased {
    /// The renumbered path. The type's own page has an example of each call.
    #[inline]
    pub fn path(&self) -> &AnyPath<i64> {
        &self.path
    }

    /// What a true N is called on [`path`](Self::path), if it is from the start to 2^64 − 1 beyond it.
    #[inline]
    pub fn encode(&self, n: i128) -> Option<i64> {
        n.checked_sub(self.shift)?.try_into().ok()
    }

    /// The true N of one on [`path`](Self::path).
    #[inline]
    pub fn decode(&self, n: i64) -> i128 {
        i128::from(n) + self.shift
    }
}
