//! Releasing the GIL for long work, hearing Ctrl-C during it, and threads and locks that survive `fork`.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError, mpsc};
use std::time::Duration;

use planepath::Error;
use planepath::threads::spread_until;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPool;

/// From this many bits a call takes some microseconds, and lets other Python threads run.
const LONG_BITS: u64 = 1 << 14;

/// From this many bits the library can spread one number over threads.
pub const HUGE_BITS: u64 = 1 << 18;

/// How often a waiting thread looks for Ctrl-C.
pub const PATIENCE: Duration = Duration::from_millis(20);

/// How many forks lie between this process and the one that imported the package. A process id would
/// not do, because a child may be given that of an ancestor.
static FORKS: AtomicU64 = AtomicU64::new(0);

/// The package has Python call this in each forked child.
#[pyfunction]
pub fn count_fork() {
    FORKS.fetch_add(1, Ordering::Relaxed);
}

/// This process's pool, or `None` if no thread can be started.
///
/// A forked child inherits its parent's pool without the threads, and work that is sent there never
/// ends. So each process has its own, and rayon's global pool is never used. The caller is
/// attached, so no Python thread can fork while the lock is taken.
pub fn pool(_: Python<'_>) -> Option<&'static ThreadPool> {
    static POOL: Mutex<Option<(u64, Option<&ThreadPool>)>> = Mutex::new(None);

    let mut slot = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let forks = FORKS.load(Ordering::Relaxed);
    if slot.is_none_or(|(owner, _)| owner != forks) {
        *slot =
            Some((forks, planepath::threads::pool(None).map(|pool| &*Box::leak(Box::new(pool)))));
    }
    slot.and_then(|(_, pool)| pool)
}

/// Does work on numbers of about `bits` bits to its end, and without the GIL if they are long.
#[inline]
pub fn finish<A: Send>(py: Python<'_>, bits: u64, work: impl FnOnce() -> A + Send) -> A {
    if bits < LONG_BITS { work() } else { py.detach(work) }
}

/// The same, but work on huge numbers is spread over the pool, and a signal's exception ends it.
#[inline]
pub fn run<A: Send>(
    py: Python<'_>,
    bits: u64,
    work: impl Fn() -> Result<A, Error> + Sync,
) -> PyResult<Result<A, Error>> {
    let Some(pool) = (bits >= HUGE_BITS).then(|| pool(py)).flatten() else {
        return Ok(finish(py, bits, &work));
    };
    let mut answer = Err(Error::Stopped);
    watch(py, pool, &mut |stop| answer = spread_until(stop, &work).flatten())?;
    Ok(answer)
}

/// The same for work whose length is not known beforehand.
pub fn run_long<A: Send>(py: Python<'_>, work: impl Fn() -> A + Sync) -> PyResult<A> {
    run(py, HUGE_BITS, || Ok(work()))?.map_err(crate::answer::exception)
}

/// Does work in the pool, and sets its flag if a signal raises an exception meanwhile.
pub fn watch(
    py: Python<'_>,
    pool: &ThreadPool,
    work: &mut (dyn FnMut(Arc<AtomicBool>) + Send),
) -> PyResult<()> {
    let (stop, (running, mut ended)) = (Arc::new(AtomicBool::new(false)), mpsc::channel::<()>());
    pool.in_place_scope(|scope| {
        scope.spawn(|_| {
            work(stop.clone());
            drop(running);
        });
        let mut heard = Ok(());
        loop {
            let ended = &mut ended;
            if py.detach(move || ended.recv_timeout(PATIENCE))
                != Err(mpsc::RecvTimeoutError::Timeout)
            {
                return heard;
            }
            heard = heard.and_then(|()| py.check_signals());
            stop.store(heard.is_err(), Ordering::Relaxed);
        }
    })
}

/// An object that one thread uses at a time.
pub struct Shared<T> {
    value: Mutex<T>,
    /// [`FORKS`], as it was when the object was last taken.
    taken_at: AtomicU64,
}

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self { value: Mutex::new(value), taken_at: FORKS.load(Ordering::Relaxed).into() }
    }

    /// Waits if another thread is using the object. That thread may need the GIL to finish.
    #[inline]
    pub fn lock(&self, py: Python<'_>) -> PyResult<MutexGuard<'_, T>> {
        const LOST: &str = "another thread was using this object when the process forked, so it cannot be used here";

        let forks = FORKS.load(Ordering::Relaxed);
        let mut has_waited = false;
        let guard = loop {
            match self.value.try_lock() {
                Ok(guard) => break guard,
                Err(TryLockError::Poisoned(guard)) => break guard.into_inner(),
                // Without the GIL, a thread of this process may have taken it just now and not said so yet.
                Err(_) if has_waited && self.taken_at.load(Ordering::Relaxed) != forks => {
                    return Err(PyRuntimeError::new_err(LOST));
                }
                Err(_) => {
                    let is_in_doubt = self.taken_at.load(Ordering::Relaxed) != forks;
                    py.detach(|| {
                        std::thread::sleep(if is_in_doubt { 5 * PATIENCE } else { PATIENCE / 200 })
                    });
                }
            }
            has_waited = true;
            py.check_signals()?;
        };
        self.taken_at.store(forks, Ordering::Relaxed);
        Ok(guard)
    }
}
