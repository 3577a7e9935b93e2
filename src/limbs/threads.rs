//! Spreading one long computation over rayon's threads, when the caller asked for that.

#[cfg(feature = "rayon")]
use super::thresholds::SHARED;

#[cfg(feature = "rayon")]
std::thread_local! {
    /// Whether this thread is inside [`allow`]. A flag reaches the arithmetic without passing
    /// through every formula on the way.
    static ALLOWED: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// Does `work` on about `limbs` limbs, and lets the long arithmetic inside it use other threads.
#[cfg(feature = "rayon")]
pub fn allow<T: Send>(limbs: usize, work: impl FnOnce() -> T + Send) -> T {
    if !SHARED.reached_by(limbs) || rayon::current_num_threads() == 1 {
        return work();
    }
    // Entering the pool once spares each `join` the wait for a thread to wake.
    rayon::scope(|_| with_flag(true, work))
}

#[cfg(feature = "rayon")]
fn with_flag<T>(allowed: bool, work: impl FnOnce() -> T) -> T {
    struct Restore(bool);

    impl Drop for Restore {
        fn drop(&mut self) {
            ALLOWED.set(self.0);
        }
    }

    let _restore = Restore(ALLOWED.replace(allowed));
    work()
}

/// Does two jobs on about `limbs` limbs each, side by side if that is allowed and worth it.
#[cfg_attr(not(feature = "rayon"), expect(unused_variables))]
pub fn join<A: Send, B: Send>(
    limbs: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "rayon")]
    if SHARED.reached_by(limbs) && ALLOWED.get() {
        // While it waits, this thread may take up a job that did not ask for threads.
        return with_flag(false, || rayon::join(|| with_flag(true, a), || with_flag(true, b)));
    }
    (a(), b())
}

/// Calls `job` with the index and the contents of each chunk of `len` items, in the manner of
/// [`join`]. Each item stands for about `limbs` limbs.
pub fn for_chunks<T: Send>(
    items: &mut [T],
    len: usize,
    limbs: usize,
    job: &(impl Fn(usize, &mut [T]) + Sync),
) {
    fn from<T: Send>(
        first: usize,
        items: &mut [T],
        len: usize,
        limbs: usize,
        job: &(impl Fn(usize, &mut [T]) + Sync),
    ) {
        if items.len() <= len {
            return job(first, items);
        }
        let half = items.len().div_ceil(len) / 2;
        let (low, high) = items.split_at_mut(half * len);
        join(
            low.len() * limbs,
            || from(first, low, len, limbs, job),
            || from(first + half, high, len, limbs, job),
        );
    }
    from(0, items, len, limbs, job);
}
