//! Counts the checks that ran. One whose inputs do not fit its type is skipped, and a suite of
//! skipped checks would pass whatever the library did.

use std::any::type_name;
use std::cell::RefCell;
use std::collections::BTreeMap;

thread_local!(static RAN: RefCell<BTreeMap<&'static str, usize>> = const { RefCell::new(BTreeMap::new()) });

/// Passes on a check's inputs, and counts it for `T` if they are all there.
pub fn counted<T, I>(inputs: impl FnOnce() -> Option<I>) -> Option<I> {
    let inputs = inputs();
    RAN.with_borrow_mut(|ran| {
        *ran.entry(type_name::<T>()).or_default() += usize::from(inputs.is_some())
    });
    inputs
}

/// Every type that this thread's checks were tried on ran at least `least` of them.
#[track_caller]
pub fn assert_each_type_ran(least: usize) {
    let ran = RAN.take();
    assert!(
        ran.values().min().is_some_and(|fewest| *fewest >= least),
        "fewer than {least}: {ran:?}"
    );
}
