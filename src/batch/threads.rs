//! Slice calls spread over rayon's threads, and each huge value in them as well.

use rayon::prelude::*;

use super::common_len;
use crate::SliceError;
use crate::limbs::base::threads::allow;
use crate::limbs::many;
use crate::number::{Limbs, Number, Whole};

/// How many values each task takes: many tasks per thread, but no fewer machine integers than
/// repay the cost of handing a task over, and no fewer long ones than fill the vectors.
fn task_len<T: Number>(values: &[T]) -> usize {
    let share_vectors = longest(&values[..values.len().min(1)]) <= 2 * many::LONGEST;
    let least = if T::LANE.is_some() {
        1 << 15
    } else if share_vectors {
        4 * many::MOST_LANES
    } else {
        1
    };
    values.len().div_ceil(32 * rayon::current_num_threads()).max(least)
}

/// The limbs in the longest value. A fraction of a big type may be of any length.
fn longest<T: Number>(values: &[T]) -> usize {
    let limbs = |value: &T| value.as_whole().map_or(usize::MAX, Limbs::limbs);
    if T::Int::WIDTH.is_some() { 0 } else { values.iter().map(limbs).max().unwrap_or(0) }
}

/// The failure with the lowest index.
fn first_failure(
    task_len: usize,
    tasks: impl IndexedParallelIterator<Item = Result<(), SliceError>>,
) -> Result<(), SliceError> {
    let failure = tasks.enumerate().find_map_first(|(task, outcome)| {
        outcome
            .err()
            .map(|SliceError { index, error }| SliceError { index: task * task_len + index, error })
    });
    failure.map_or(Ok(()), Err)
}

/// Runs a slice call with one input and two outputs.
pub fn one_to_two<T: Number, U: Send>(
    (ns, xs, ys): (&[T], &mut [U], &mut [U]),
    call: impl Fn(&[T], &mut [U], &mut [U]) -> Result<(), SliceError> + Sync,
) -> Result<(), SliceError> {
    let len = common_len([ns.len(), xs.len(), ys.len()]).map(|_| task_len(ns))?;
    let tasks =
        (ns.par_chunks(len), xs.par_chunks_mut(len), ys.par_chunks_mut(len)).into_par_iter();
    first_failure(len, tasks.map(|(ns, xs, ys)| allow(longest(ns), || call(ns, xs, ys))))
}

/// Runs a slice call with two inputs and one output.
pub fn two_to_one<T: Number, U: Send>(
    (xs, ys, ns): (&[T], &[T], &mut [U]),
    call: impl Fn(&[T], &[T], &mut [U]) -> Result<(), SliceError> + Sync,
) -> Result<(), SliceError> {
    let len = common_len([xs.len(), ys.len(), ns.len()]).map(|_| task_len(xs))?;
    let tasks = (xs.par_chunks(len), ys.par_chunks(len), ns.par_chunks_mut(len)).into_par_iter();
    first_failure(
        len,
        tasks.map(|(xs, ys, ns)| allow(longest(xs).max(longest(ys)), || call(xs, ys, ns))),
    )
}
