//! Releasing the GIL for long work, and a pool of threads that survives `fork`.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// From this many bits a call takes some microseconds, and lets other Python threads run.
const LONG_BITS: u64 = 1 << 14;

/// From this many bits the library can spread one number over threads.
const HUGE_BITS: u64 = 1 << 18;

/// This process's pool, or `None` if it would have one thread or cannot be started.
///
/// A forked child inherits its parent's pool without the threads, and work that is sent there never
/// ends. So a pool belongs to one process id, and rayon's global pool is never used. The caller
/// holds the GIL, so no Python thread can fork while the lock is taken.
pub fn pool(_: Python<'_>) -> Option<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, Option<&ThreadPool>)>> = Mutex::new(None);

    let mut slot = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if slot.is_none_or(|(owner, _)| owner != process) {
        let pool = ThreadPoolBuilder::new().build().ok();
        let pool = pool.filter(|pool| pool.current_num_threads() > 1);
        *slot = Some((process, pool.map(|pool| &*Box::leak(Box::new(pool)))));
    }
    slot.and_then(|(_, pool)| pool)
}

/// Whether this thread is one of the pool's, and so may make `par_` calls.
pub fn in_pool() -> bool {
    rayon::current_thread_index().is_some()
}

/// Does work on numbers of about `bits` bits: without the GIL if they are long, and in the pool if
/// they are huge.
#[inline]
pub fn run<A: Send>(py: Python<'_>, bits: u64, work: impl FnOnce() -> A + Send) -> A {
    if bits < LONG_BITS {
        return work();
    }
    match (bits >= HUGE_BITS).then(|| pool(py)).flatten() {
        Some(pool) => py.detach(|| pool.install(work)),
        None => py.detach(work),
    }
}
