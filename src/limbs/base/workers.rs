//! Starting as many of rayon's threads as the process can have.
//!
//! rayon gives up for good if one thread fails to start. So the threads are started first, and it is
//! then asked for just so many.

use alloc::vec::Vec;
use std::sync::OnceLock;
use std::sync::mpsc::{self, Sender};
use std::{env, fs, io, thread};

use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

/// A thread takes 2 MB of address space for its stack, and glibc reserves 64 MB for what it allocates.
/// Four times that leaves most of a limit to the work itself.
const BYTES_FOR_EACH: u64 = 4 * (66 << 20);

/// How many threads a limit on memory has room for, as `ulimit -v` or `ulimit -d` sets one on Linux.
fn room() -> Option<usize> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let bytes = limits.lines().filter_map(|line| {
        let rest = line.strip_prefix("Max address space").or(line.strip_prefix("Max data size"))?;
        rest.split_whitespace().next()?.parse::<u64>().ok()
    });
    (bytes.min()? / BYTES_FOR_EACH).try_into().ok()
}

/// Threads that wait to be given rayon's work. Each ends if its sender is dropped first.
fn waiting(wanted: Option<usize>) -> Vec<Sender<ThreadBuilder>> {
    let from_environment = || env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
    // As in rayon, 0 leaves the choice open.
    let wanted = (wanted.filter(|count| *count > 0))
        .or_else(|| from_environment().filter(|count| *count > 0))
        .or_else(|| thread::available_parallelism().ok().map(usize::from));
    let count = wanted.unwrap_or(1).min(room().unwrap_or(usize::MAX)).min(rayon::max_num_threads());
    let start = |_| {
        let (sender, work) = mpsc::channel::<ThreadBuilder>();
        thread::Builder::new()
            .spawn(move || work.recv().map(ThreadBuilder::run))
            .ok()
            .map(|_| sender)
    };
    (0..count).map_while(start).collect()
}

/// Builds a pool on such threads, if there are any.
macro_rules! build {
    ($wanted:expr, $build:ident) => {{
        let threads = waiting($wanted);
        let hand_over = |work: ThreadBuilder| {
            threads[work.index()].send(work).map_err(|_| io::ErrorKind::BrokenPipe.into())
        };
        let builder = ThreadPoolBuilder::new().num_threads(threads.len()).spawn_handler(hand_over);
        (!threads.is_empty()).then(|| builder.$build())
    }};
}

pub fn pool(wanted: Option<usize>) -> Option<ThreadPool> {
    build!(wanted, build)?.ok()
}

/// Whether rayon has a pool for this thread. The first call from outside one starts the global pool,
/// unless the program has done so.
pub fn start(wanted: Option<usize>) -> bool {
    static HAS_GLOBAL: OnceLock<bool> = OnceLock::new();
    rayon::current_thread_index().is_some()
        || *HAS_GLOBAL.get_or_init(|| build!(wanted, build_global).is_some())
}

/// How many threads can share work that starts here.
pub fn count() -> usize {
    if start(None) { rayon::current_num_threads() } else { 1 }
}
