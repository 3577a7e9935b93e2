//! Spreading one long computation over rayon's threads, when the caller asked for that.

#[cfg(feature = "rayon")]
pub use permission::{allow, allow_until, first_of_tasks};

#[cfg(feature = "rayon")]
mod permission {
    use alloc::boxed::Box;
    use alloc::sync::Arc;
    use alloc::vec::Vec;
    use core::cell::RefCell;
    use core::sync::atomic::{AtomicBool, Ordering};
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    use rayon::prelude::*;

    use crate::limbs::base::workers;
    use crate::limbs::thresholds::SHARED;

    /// Leave to use other threads, until it is set.
    pub type Permission = Arc<AtomicBool>;

    std::thread_local! {
        /// This reaches the arithmetic without passing through every formula on the way.
        static CURRENT: RefCell<Option<Permission>> = const { RefCell::new(None) };
    }

    /// What the work unwinds with when it is given up.
    struct Stopped;

    /// Does `work` on about `limbs` limbs, and lets the long arithmetic inside it use other threads.
    pub fn allow<T: Send>(limbs: usize, work: impl FnOnce() -> T + Send) -> T {
        if !SHARED.reached_by(limbs) || workers::count() == 1 || for_work_on(limbs).is_some() {
            return work();
        }
        // Entering the pool once spares each `join` the wait for a thread to wake.
        rayon::scope(|_| with(Some(Permission::default()), work))
    }

    /// The same, or `None` if the work was given up because `stop` was set.
    pub fn allow_until<T: Send>(stop: Permission, work: impl FnOnce() -> T + Send) -> Option<T> {
        let work = || with(Some(stop), work);
        let in_pool = || if workers::start(None) { rayon::scope(|_| work()) } else { work() };
        match catch_unwind(AssertUnwindSafe(in_pool)) {
            Err(cause) if !cause.is::<Stopped>() => resume_unwind(cause),
            outcome => outcome.ok(),
        }
    }

    /// Runs tasks on all threads, each under the caller's permission, and gives the first thing found.
    pub fn first_of_tasks<T: Send, A: Send>(
        tasks: Vec<T>,
        run: impl Fn(T) -> Option<A> + Sync,
    ) -> Option<A> {
        let own = for_work_on(usize::MAX);
        let run = |task| {
            with(own.clone(), || {
                for_work_on(usize::MAX);
                run(task)
            })
        };
        if tasks.len() < 2 || workers::count() == 1 {
            return tasks.into_iter().find_map(run);
        }
        // While it waits, this thread may take up another caller's job.
        with(None, || tasks.into_par_iter().find_map_first(run))
    }

    /// This thread's permission, if the work is long enough to use it. Work that is to stop ends here.
    #[inline]
    pub fn for_work_on(limbs: usize) -> Option<Permission> {
        let permission = SHARED
            .reached_by(limbs)
            .then(|| CURRENT.try_with(|current| current.borrow().clone()))?
            .ok()??;
        if cfg!(panic = "unwind") && permission.load(Ordering::Relaxed) {
            resume_unwind(Box::new(Stopped));
        }
        Some(permission)
    }

    pub fn with<T>(permission: Option<Permission>, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Permission>);

        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }

        let _restore = Restore(CURRENT.replace(permission));
        work()
    }
}

/// A place where work on about `limbs` limbs can be given up.
#[inline]
#[cfg_attr(not(feature = "rayon"), expect(unused_variables))]
pub fn checkpoint(limbs: usize) {
    #[cfg(feature = "rayon")]
    permission::for_work_on(limbs);
}

/// Does two jobs on about `limbs` limbs each, side by side if that is allowed and worth it.
#[cfg_attr(not(feature = "rayon"), expect(unused_variables))]
pub fn join<A: Send, B: Send>(
    limbs: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "rayon")]
    if let Some(shared) = permission::for_work_on(limbs).filter(|_| super::workers::start(None)) {
        use permission::with;

        // While it waits, this thread may take up a job that did not ask for threads.
        let own = Some(shared.clone());
        return with(None, || rayon::join(|| with(own, a), || with(Some(shared), b)));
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
