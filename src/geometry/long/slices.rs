//! Slices of long numbers. Each answer reuses its output's storage, and numbers of middle length share
//! vectors.
//!
//! As a vector loop does, each call says how many answers it wrote. It stops at anything else, and
//! leaves that to the single calls.

use alloc::vec::Vec;
use core::array::from_fn;

use super::{Short, is_signed, limbs, long_cell, long_n, may_be_near, registers, set};
use crate::geometry::{Grid, ToCells, ToNumbers};
use crate::limbs::many::{self, Job};
use crate::limbs::thresholds::{Crossover, MANY_ROOTS, MANY_SQUARES};
use crate::number::fixed::Fixed;
use crate::number::{Limbs, Number};

/// So many numbers are looked at, and sorted by their lengths, at once.
const WINDOW: usize = 512;

/// Fewer numbers than this leave too many lanes idle.
const FEWEST: usize = 4;

/// Hands `work` the lengths and indices of numbers, in runs, until `len_of` or `work` gives up. It is
/// also told whether a run suits the lanes.
fn in_runs(
    len_of: impl Fn(usize) -> Option<usize>,
    (may_sort, least): (bool, Crossover),
    mut work: impl FnMut(&[(usize, usize)], bool) -> bool,
) {
    let suits = |len| least.reached_by(len) && len <= many::LONGEST;
    let mut window = Vec::new();
    for first in (0..).step_by(WINDOW) {
        window.clear();
        window.extend((first..first + WINDOW).map_while(|at| Some((len_of(at)?, at))));
        if may_sort {
            window.sort_unstable_by_key(|number| number.0);
        }
        let mut runs = window.chunk_by(|a, b| suits(a.0) == suits(b.0));
        if !runs.all(|run| work(run, run.len() >= FEWEST && suits(run[0].0)))
            || window.len() < WINDOW
        {
            return;
        }
    }
}

#[inline(always)]
fn whole<T: Number>(value: &T) -> &T::Int {
    value.as_whole().expect("only whole numbers have a length")
}

#[inline(never)]
pub(crate) fn cells<T: Number>(path: &impl Grid<T>, (ns, xs, ys): ToCells<T>) -> Option<usize> {
    let (short, mut done) = (Short::new(path)?, 0);
    let root_len = |at: usize| {
        let n = long_n(ns.get(at)?).filter(|n| !n.has_minus())?;
        let is_near = ns.get(at + 1).and_then(T::as_whole).is_some_and(|next| may_be_near(n, next));
        let bits = n.size_bits() + short.scale_and_shift().0.ilog2() as usize + 2;
        (!is_near).then(|| (bits.div_ceil(2) + 4).div_ceil(64))
    };
    // Only an unsigned type can fail here, and the outputs after a failure must stay as they are.
    in_runs(root_len, (is_signed::<T>(), MANY_ROOTS), |numbers, together| {
        let load = &|at, value: &mut [u64]| limbs::write_scaled(&short, whole(&ns[at]), value);
        let take = &mut |at: usize, [root, rem, spare]: [&mut [u64]; 3]| {
            let point = [&mut xs[at], &mut ys[at]];
            let outcome = if root.len() <= registers::LONGEST {
                let fixed =
                    |limbs: &[u64]| Fixed::<5>(from_fn(|at| limbs.get(at).copied().unwrap_or(0)));
                registers::set_point(&short, [fixed(root), fixed(rem)], point)
            } else {
                limbs::set_point(&short, [root, rem], spare, point)
            };
            outcome.map(|()| done += 1).is_ok()
        };
        together.then(|| many::sqrt_rem(Job { numbers, load, take })).flatten().unwrap_or_else(
            || {
                let mut each = numbers
                    .iter()
                    .map(|&(_, at)| short.set_cell(whole(&ns[at]), [&mut xs[at], &mut ys[at]]));
                each.all(|attempt| attempt.and_then(Result::ok).map(|()| done += 1).is_some())
            },
        )
    });
    Some(done)
}

#[inline(never)]
pub(crate) fn numbers<T: Number>(path: &impl Grid<T>, (xs, ys, ns): ToNumbers<T>) -> Option<usize> {
    let (short, mut done) = (Short::new(path)?, 0);
    let shell_len =
        |at: usize| long_cell(xs.get(at)?, &ys[at]).map(|[x, y]| x.limbs().max(y.limbs()) + 1);
    let cell = |at: usize| [whole(&xs[at]), whole(&ys[at])];
    // Any cell may be off the path, so these keep their order.
    in_runs(shell_len, (false, MANY_SQUARES), |numbers, together| {
        // Such a cell leaves a zero here, and fails when it is taken.
        let load = &|at, shell: &mut [u64]| {
            let _ = limbs::with_shell(&short, cell(at), 0, |d, _, _| {
                d.write(shell);
                Ok(())
            });
        };
        let take = &mut |at: usize, [square, ..]: [&mut [u64]; 3]| {
            let outcome = limbs::with_shell(&short, cell(at), 0, |_, rest, _| {
                set(&mut ns[at], (rest.mean_with(short.growth(), square), square))
            });
            outcome.map(|()| done += 1).is_ok()
        };
        together.then(|| many::square(Job { numbers, load, take })).flatten().unwrap_or_else(|| {
            let mut each = numbers.iter().map(|&(_, at)| short.set_number(cell(at), &mut ns[at]));
            each.all(|attempt| attempt.and_then(Result::ok).map(|()| done += 1).is_some())
        })
    });
    Some(done)
}
