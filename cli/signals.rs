//! Putting off the signals that end a process, on all of its threads.

use std::sync::atomic::{AtomicBool, Ordering};

use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ, c_int, sighandler_t};

const HELD: [c_int; 5] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ];
static HEARD: [AtomicBool; 32] = [const { AtomicBool::new(false) }; 32];

extern "C" fn hear(signal: c_int) {
    HEARD[signal as usize].store(true, Ordering::SeqCst);
}

/// Does `work`, and only then lets a signal do what it would have done. An ignored one stays ignored.
#[expect(unsafe_code, reason = "the crates for signals cannot put an earlier action back")]
pub fn held<T>(work: impl FnOnce() -> T) -> T {
    // SAFETY: the handler only stores to an atomic.
    let actions = HELD.map(|it| unsafe { libc::signal(it, hear as *const () as sighandler_t) });
    let outcome = work();
    for (signal, action) in HELD.into_iter().zip(actions) {
        // SAFETY: this is the action that the signal had, which is the default or to ignore it.
        unsafe {
            libc::signal(signal, action);
            if HEARD[signal as usize].swap(false, Ordering::SeqCst) {
                libc::raise(signal);
            }
        }
    }
    outcome
}
