//! Spreading the arithmetic of one huge number over rayon's threads.
//!
//! Plain calls stay on the thread that makes them. Inside [`spread`], every call of this crate shares
//! its long products, roots and decimal text with rayon's other threads. The answers are the same.

use alloc::sync::Arc;
use core::sync::atomic::AtomicBool;

use crate::Error;
use crate::limbs::base::threads;

/// Does `work`, and lets the long arithmetic in it use other threads.
///
/// Entering the pool takes some microseconds, so this pays from about 100,000 digits.
///
/// ```
/// use planepath::{Corner, PlanePath, threads};
///
/// assert_eq!(threads::spread(|| Corner::new().n_to_xy(&123u8)), Ok((1, 11)));
/// ```
pub fn spread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    threads::allow(usize::MAX, work)
}

/// [`spread`], but the work is given up soon after another thread sets `stop`.
///
/// It is looked at before each long product or quotient, and the work is left by unwinding, with no
/// panic message. So in a program that is built to abort on a panic, it is never looked at.
///
/// # Errors
///
/// [`Error::Stopped`] if the work was given up.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use std::sync::Arc;
/// use planepath::num_bigint::BigInt;
/// use planepath::{Error, arith, threads};
///
/// let (huge, stop) = (BigInt::from(1) << 1_000_000, Arc::new(true.into()));
/// assert_eq!(threads::spread_until(stop, || arith::product(&huge, &huge)), Err(Error::Stopped));
/// # }
/// ```
pub fn spread_until<T: Send>(
    stop: Arc<AtomicBool>,
    work: impl FnOnce() -> T + Send,
) -> Result<T, Error> {
    threads::allow_until(stop, work).ok_or(Error::Stopped)
}
