//! Slice calls spread over rayon's threads, and each huge value in them as well.

use super::common_len;
use crate::SliceError;
use crate::limbs::base::threads::{allow, first_of_tasks};
use crate::limbs::base::workers;
use crate::limbs::thresholds::LONE_ROOTS;
use crate::number::{Limbs, Number, Whole};

/// How many values each task takes: many tasks per thread, but no fewer machine integers than
/// repay the cost of handing a task over, and no fewer long ones than fill the vectors.
fn task_len<T: Number>(values: &[T]) -> usize {
    let share_vectors = !LONE_ROOTS.reached_by(longest(&values[..values.len().min(1)]) / 2);
    let least = if T::LANE.is_some() {
        1 << 15
    } else if share_vectors {
        64
    } else {
        1
    };
    if values.len() <= least {
        least
    } else {
        values.len().div_ceil(32 * workers::count()).max(least)
    }
}

/// The limbs in the longest value. A fraction of a big type may be of any length.
fn longest<T: Number>(values: &[T]) -> usize {
    let limbs = |value: &T| value.as_whole().map_or(usize::MAX, Limbs::limbs);
    if T::Int::WIDTH.is_some() { 0 } else { values.iter().map(limbs).max().unwrap_or(0) }
}

/// Runs a call on each part of some slices, and gives the failure with the lowest index.
fn first_failure<P: Send>(
    task_len: usize,
    parts: impl Iterator<Item = P>,
    call: impl Fn(P) -> Result<(), SliceError> + Sync,
) -> Result<(), SliceError> {
    let failure = first_of_tasks((0..).step_by(task_len).zip(parts).collect(), |(first, part)| {
        call(part)
            .err()
            .map(|SliceError { index, error }| SliceError { index: first + index, error })
    });
    failure.map_or(Ok(()), Err)
}

/// Runs a slice call with one input and two outputs.
pub fn one_to_two<T: Number, U: Send>(
    (ns, xs, ys): (&[T], &mut [U], &mut [U]),
    call: impl Fn(&[T], &mut [U], &mut [U]) -> Result<(), SliceError> + Sync,
) -> Result<(), SliceError> {
    let len = common_len([ns.len(), xs.len(), ys.len()]).map(|_| task_len(ns))?;
    let parts = ns.chunks(len).zip(xs.chunks_mut(len)).zip(ys.chunks_mut(len));
    first_failure(len, parts, |((ns, xs), ys)| allow(longest(ns), || call(ns, xs, ys)))
}

/// Runs a slice call with two inputs and one output.
pub fn two_to_one<T: Number, U: Send>(
    (xs, ys, ns): (&[T], &[T], &mut [U]),
    call: impl Fn(&[T], &[T], &mut [U]) -> Result<(), SliceError> + Sync,
) -> Result<(), SliceError> {
    let len = common_len([xs.len(), ys.len(), ns.len()]).map(|_| task_len(xs))?;
    let parts = xs.chunks(len).zip(ys.chunks(len)).zip(ns.chunks_mut(len));
    first_failure(len, parts, |((xs, ys), ns)| {
        allow(longest(xs).max(longest(ys)), || call(xs, ys, ns))
    })
}
