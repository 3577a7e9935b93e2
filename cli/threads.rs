//! The command's threads. It goes on with those that it can get, down to its own.

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

static IS_ALONE: AtomicBool = AtomicBool::new(false);

/// Follows `--threads`.
pub fn limit_to(count: usize) {
    IS_ALONE.store(count == 1, Ordering::Relaxed);
    if count == 1 || !planepath::threads::start(Some(count)) {
        be_the_pool();
    }
}

/// This comes before any use of rayon, which would panic if it could not start its threads.
pub fn ready() {
    if !planepath::threads::start(None) {
        be_the_pool();
    }
}

/// Makes this thread the only one of rayon's global pool.
fn be_the_pool() {
    // This fails only if there is a pool already.
    let _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
}

/// A way to start one more thread, unless `--threads 1` forbids it.
pub fn another() -> Option<thread::Builder> {
    (!IS_ALONE.load(Ordering::Relaxed)).then(thread::Builder::new)
}

/// Whether one more thread can be had. This is for libraries that panic if theirs does not start.
pub fn has_room() -> bool {
    another().is_some_and(|thread| thread.spawn(|| ()).is_ok_and(|trial| trial.join().is_ok()))
}
