//! Spreading the arithmetic of one huge number over rayon's threads.
//!
//! Plain calls stay on the thread that makes them. Inside [`spread`], every call of this crate shares
//! its long products, roots and decimal text with rayon's other threads. The answers are the same.
//!
//! A process that cannot have all its threads goes on with those that it can, down to the caller's own.

use alloc::sync::Arc;
use core::sync::atomic::AtomicBool;

use crate::Error;
use crate::limbs::base::{threads, workers};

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
/// It is looked at before each long product or quotient and each part of a `par_` slice call, on
/// whichever thread that runs. The work is left by unwinding, with no panic message. So in a program that
/// is built to abort on a panic, it is never looked at. It does not follow rayon calls of your own, and
/// `work` should make none, because its thread may then take up other jobs under the same flag.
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

/// Starts rayon's global pool with as many threads as the process can have, and says if there is a pool.
///
/// It asks for `wanted` threads or, with `None` or 0, for `RAYON_NUM_THREADS` or one for each core. Under a
/// limit on memory it leaves most of that to the work. Every call of this crate that uses threads does
/// this first, and only the first time counts. A pool that the program has started stays as it is.
///
/// ```
/// if !planepath::threads::start(Some(4)) {
///     eprintln!("no thread could be started, so all work stays on this one");
/// }
/// ```
pub fn start(wanted: Option<usize>) -> bool {
    workers::start(wanted)
}

/// A pool of its own, with the threads that [`start`] would get. `None` if that is none at all.
///
/// ```
/// let count = planepath::threads::pool(Some(2)).map_or(0, |pool| pool.current_num_threads());
/// assert!(count <= 2);
/// ```
pub fn pool(wanted: Option<usize>) -> Option<rayon::ThreadPool> {
    workers::pool(wanted)
}
