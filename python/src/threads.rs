//! Releasing the GIL for long work, hearing Ctrl-C during it, and threads that survive `fork`.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError, mpsc};
use std::time::Duration;

use planepath::Error;
use planepath::threads::spread_until;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// From this many bits a call takes some microseconds, and lets other Python threads run.
const LONG_BITS: u64 = 1 << 14;

/// From this many bits the library can spread one number over threads.
const HUGE_BITS: u64 = 1 << 18;

/// How often a waiting thread looks for Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(20);

/// This process's pool, or `None` if it cannot be started.
///
/// A forked child inherits its parent's pool without the threads, and work that is sent there never
/// ends. So a pool belongs to one process id, and rayon's global pool is never used. The caller is
/// attached, so no Python thread can fork while the lock is taken.
pub fn pool(_: Python<'_>) -> Option<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, Option<&ThreadPool>)>> = Mutex::new(None);

    let mut slot = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if slot.is_none_or(|(owner, _)| owner != process) {
        let pool = ThreadPoolBuilder::new().build().ok();
        *slot = Some((process, pool.map(|pool| &*Box::leak(Box::new(pool)))));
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
    watch(py, pool, &mut || answer = work())?;
    Ok(answer)
}

fn watch(py: Python<'_>, pool: &ThreadPool, work: &mut (dyn FnMut() + Send)) -> PyResult<()> {
    let (stop, (running, mut ended)) = (Arc::new(AtomicBool::new(false)), mpsc::channel::<()>());
    pool.in_place_scope(|scope| {
        scope.spawn(|_| drop((spread_until(stop.clone(), work), running)));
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

/// Waits for an object that another thread is using. That thread may need the GIL to finish.
#[inline]
pub fn lock<'a, T>(py: Python<'_>, mutex: &'a Mutex<T>) -> PyResult<MutexGuard<'a, T>> {
    loop {
        match mutex.try_lock() {
            Ok(guard) => return Ok(guard),
            Err(TryLockError::Poisoned(guard)) => return Ok(guard.into_inner()),
            Err(TryLockError::WouldBlock) => py.detach(|| std::thread::sleep(PATIENCE / 200)),
        }
        py.check_signals()?;
    }
}
