//! Slice calls spread over rayon's threads, and each huge value in them as well.

use super::common_len;
use crate::SliceError;
use crate::limbs::base::block::WIDTH;
use crate::limbs::base::threads::{allow, first_of_tasks};
use crate::limbs::base::workers;
use crate::limbs::thresholds::LONE_ROOTS;
use crate::number::{Limbs, Number, Whole};

/// How many values each task takes: many tasks per thread, but no fewer values than repay the cost of
/// handing a task over. Those that share vectors come in whole vectors.
fn task_len<T: Number>(values: &[T]) -> usize {
    let limbs = longest(&values[..values.len().min(1)]);
    let least = if T::LANE.is_some() {
        1 << 15
    } else if LONE_ROOTS.reached_by(limbs / 2) {
        1
    } else {
        WIDTH * (256 / limbs.max(1)).clamp(1, 8)
    };
    if values.len() <= least {
        least
    } else {
        values.len().div_ceil(32 * workers::count()).next_multiple_of(least.min(WIDTH)).max(least)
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

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use num_bigint::BigInt;

    #[test]
    fn a_few_dozen_long_numbers_make_several_tasks() {
        let values = alloc::vec![BigInt::from(1) << 16_000; 48];
        assert_eq!(super::task_len::<BigInt>(&values), 8);
    }
}
