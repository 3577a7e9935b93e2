//! Roots and squares of many numbers at once, one to each lane of a vector.
//!
//! One root is a chain of steps that wait for each other, so vectors across its digits gain little
//! until it is long. Vectors across numbers have no such limit.

mod root;
mod rows;
mod square;

use alloc::vec;

use fearless_simd::prelude::*;

use super::base::block::{BITS, Block, LIMBS, WIDTH};
use super::base::carry::bit_len;
use super::product::{columns::LONGEST, quadratic::Quadratic};
use super::root::method::{settle, settle_short};
use super::thresholds::MANY_REMAINDERS;
use crate::simd::{Kernel, dispatch};
use rows::Rows;

/// Some numbers, each as a length in limbs and what its caller knows it by. They should be of like lengths.
pub type Numbers = [(usize, usize)];

/// The slice form of `root::with_root`. A number's root has four bits to spare in its length, and its value has
/// more than 174 bits. `take` gives `false` to stop.
///
/// The answer is how many numbers were taken, or `None` without vector instructions.
#[inline(always)]
pub fn roots(
    numbers: &Numbers,
    load: impl Fn(usize, &mut [u64]),
    mut take: impl FnMut(usize, [&[u64]; 2], &mut [u64]) -> bool,
) -> Option<usize> {
    let load = &|group: &Numbers, rows: &mut Rows, _: &mut Forms| {
        for (lane, row) in rows.each().enumerate() {
            // A lane with no number of its own must still have a root.
            let &(len, number) = group.get(lane).unwrap_or(&group[0]);
            load(number, &mut answers(row, len).1[..2 * len]);
        }
        group.len()
    };
    let take = &mut |group: &Numbers, rows: &mut Rows, _: &Forms| {
        group.iter().zip(rows.each()).position(|(&(len, number), row)| {
            let ([root, rem], spare) = answers(row, len);
            !take(number, [root, rem], &mut spare[..=len])
        })
    };
    dispatch(Job::<true> { numbers, load, take })
}

/// The same for `Quadratic::write`. `load` writes a pair of the number's length over zeros, or gives `None` to
/// stop. The forms have the same factor, and at most twice that length.
#[inline(always)]
pub fn squares(
    numbers: &Numbers,
    load: impl Fn(usize, [&mut [u64]; 2]) -> Option<Quadratic>,
    mut take: impl FnMut(usize, &mut [u64]) -> bool,
) -> Option<usize> {
    let load = &|group: &Numbers, rows: &mut Rows, forms: &mut Forms| {
        for (lane, (&(len, number), row)) in group.iter().zip(rows.each()).enumerate() {
            let (u, v) = row.split_at_mut(row.len() / 2);
            let Some(form) = load(number, [&mut u[..len], &mut v[..len]]) else { return lane };
            forms[lane] = form;
        }
        group.len()
    };
    let take = &mut |group: &Numbers, rows: &mut Rows, forms: &Forms| {
        let mut lanes = group.iter().zip(rows.each()).zip(forms);
        lanes.position(|((&(_, number), row), form)| !take(number, &mut row[..form.len()]))
    };
    dispatch(Job::<false> { numbers, load, take })
}

/// The root and the remainder in a row, and the value that they come from.
#[inline(always)]
fn answers(row: &mut [u64], len: usize) -> ([&mut [u64]; 2], &mut [u64]) {
    let (both, value) = row.split_at_mut(row.len() / 2);
    let (root, rem) = both.split_at_mut(both.len() / 2);
    ([&mut root[..len], &mut rem[..len]], value)
}

/// A form for each lane, where squares are taken.
type Forms = [Quadratic; WIDTH];

/// The calls take a group at a time, so that their loops are compiled with them and the kernel only once.
struct Job<'a, const TAKES_ROOTS: bool> {
    numbers: &'a Numbers,
    /// It says how many it has loaded.
    load: &'a dyn Fn(&Numbers, &mut Rows, &mut Forms) -> usize,
    /// It says where it has stopped.
    take: &'a mut dyn FnMut(&Numbers, &mut Rows, &Forms) -> Option<usize>,
}

/// Runs of digits, each with a number in each lane. The first is twice as long as the others.
type Room<'a, S> = [&'a mut [Block<S>]; 3];

impl<const TAKES_ROOTS: bool> Kernel for Job<'_, TAKES_ROOTS> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let len = self.numbers.iter().fold(0, |len, own| own.0.max(len));
        assert!(len <= LONGEST);
        let (run, with_remainders) = (len * 64 / BITS + WIDTH + 3, MANY_REMAINDERS.reached_by(len));
        let mut digits = vec![Block::splat(simd, 0); 4 * run];
        let runs = digits.get_disjoint_mut([0..2 * run, 2 * run..3 * run, 3 * run..4 * run]);
        let (mut room, mut done) = (runs.expect("they are apart"), 0);
        let (mut rows, mut forms) = (Rows::default(), Forms::default());
        // A root's answers take a part each, for more than `len` limbs. A square's takes both, for `2·len`.
        let (parts, part) = if TAKES_ROOTS {
            (4, (len / LIMBS + 1) * LIMBS + 2)
        } else {
            (2, len.next_multiple_of(LIMBS / 2) + 1)
        };
        for group in self.numbers.chunks(WIDTH) {
            rows.clear(parts, part);
            let loaded = (self.load)(group, &mut rows, &mut forms);
            if TAKES_ROOTS {
                let mut bits = [0; WIDTH];
                for (bits, row) in bits.iter_mut().zip(rows.each()) {
                    *bits = bit_len(&answers(row, len).1[..2 * len]);
                }
                root::write(simd, &mut rows, bits, with_remainders, &mut room);
                for (&(len, _), row) in group.iter().zip(rows.each()) {
                    let ([root, rem], value) = answers(row, len);
                    if with_remainders { settle(root, rem) } else { settle_short(root, value, rem) }
                }
            } else {
                forms[loaded..].fill(Quadratic::default());
                square::write(simd, &mut rows, &forms, &mut room);
            }
            let count = (self.take)(&group[..loaded], &mut rows, &forms).unwrap_or(loaded);
            done += count;
            if count < group.len() {
                break;
            }
        }
        done
    }
}
