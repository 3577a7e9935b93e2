//! Roots and squares of many numbers at once, one to each lane of a vector.
//!
//! One root is a chain of steps that wait for each other, so vectors across its digits gain little
//! until it is long. Vectors across numbers have no such limit.
//!
//! A digit has 28 bits, and `β` is 2^28. Two digits are seven bytes, so each number lies in a row of
//! limbs that is read and written as bytes.

mod digits;
mod root;
mod rows;

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::base::carry::{bit_len, sub};
use super::base::unroll::with_constant;
use super::product::short_square::unrolled_square;
use super::root::short::settle;
use crate::simd::{Kernel, dispatch};
use digits::{Digits, MOST_DIGITS};
use rows::Rows;

/// The most limbs in a root, or in a number that is squared.
pub const LONGEST: usize = 86;

const _: () = assert!(64 * LONGEST + 2 * 56 <= 28 * MOST_DIGITS);

/// The most vectors that take turns, so that one runs while the others wait.
const VECTORS: usize = 4;

/// The most numbers in a group.
pub const MOST_LANES: usize = 8 * VECTORS;

/// What to do for some numbers, which go faster if like lengths come together.
pub struct Job<'a> {
    /// For each number, a length of at most [`LONGEST`], and what the two calls know it by.
    pub numbers: &'a [(usize, usize)],
    /// Gets zeros for a number: a spare part and a root's, of that length, and a value's of twice that.
    /// It gives `false` to stop a job of squares before this number.
    pub load: &'a dyn Fn(usize, [&mut [u64]; 3]) -> bool,
    /// Gets its root's part, its value's and the spare one. It may stop the job too.
    pub take: &'a mut dyn FnMut(usize, [&mut [u64]; 3]) -> bool,
}

/// Finds the root of each value, and leaves the remainder in the value's place. Both have the number's
/// length, and the spare part has a limb more. A value has at least 128 bits, and its root has four
/// bits to spare.
///
/// The answer is how many numbers were taken, or `None` without vector instructions.
pub fn sqrt_rem(job: Job) -> Option<usize> {
    dispatch(Groups::<true>(job)).flatten()
}

/// The same for the square of each root, which becomes the value. The spare part stays as it was.
pub fn square(job: Job) -> Option<usize> {
    dispatch(Groups::<false>(job)).flatten()
}

struct Groups<'a, const TAKES_ROOTS: bool>(Job<'a>);

impl<const TAKES_ROOTS: bool> Kernel for Groups<'_, TAKES_ROOTS> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Option<usize> {
        let (numbers, mut job) = (self.0.numbers, self.0);
        let most_lanes = cfg!(target_endian = "little").then_some(VECTORS * S::u64s::LEN)?;
        let mut room = (Vec::new(), Digits::new(simd, longest(numbers)));
        let mut done = 0;
        for group in numbers.chunks(most_lanes) {
            job.numbers = group;
            let count = if TAKES_ROOTS {
                roots(simd, &mut job, &mut room)
            } else {
                squares(simd, &mut job, &mut room)
            };
            done += count;
            if count < group.len() {
                break;
            }
        }
        Some(done)
    }
}

#[inline(always)]
fn longest(numbers: &[(usize, usize)]) -> usize {
    numbers.iter().fold(0, |len, own| own.0.max(len))
}

/// Does a job of one group, and counts what was taken.
#[inline(always)]
fn roots<S: Simd>(simd: S, job: &mut Job, room: &mut (Vec<u64>, Digits<S>)) -> usize {
    // At these lengths the loops cost more than what is in them, unless they are written out.
    with_constant!(longest(job.numbers), [3 4 5 6 7 8] |LEN| {
        return simd.vectorize(#[inline(always)] || roots_of::<S, LEN>(simd, job, room));
    });
    roots_of::<S, 0>(simd, job, room)
}

/// Unless `LEN` is 0, it stands for each number's length.
#[inline(always)]
fn roots_of<S: Simd, const LEN: usize>(
    simd: S,
    Job { numbers, load, take }: &mut Job,
    (limbs, digits): &mut (Vec<u64>, Digits<S>),
) -> usize {
    let padded = |len| if LEN == 0 { len } else { LEN };
    let (len, mut bits) = (padded(longest(numbers)), [0; MOST_LANES]);
    let mut rows = Rows::of_zeros::<S>(limbs, len, numbers.len());
    for (([spare, root, value], &(own, number)), bits) in rows.parts().zip(*numbers).zip(&mut bits)
    {
        let value = &mut value[..2 * padded(own)];
        load(number, [spare, root, value]);
        *bits = bit_len(value);
    }
    let bits = &bits[..numbers.len()];
    let most =
        if LEN == 0 { bits.iter().fold(0, |most, bits| most.max(*bits)) } else { 128 * LEN - 8 };
    root::estimate(simd, &mut rows, (bits, most), digits);
    if LEN == 0 {
        digits.square(simd, &mut rows, most / 2 + 2, 0..len);
    }
    for (done, ([square, root, value], &(own, number))) in rows.parts().zip(*numbers).enumerate() {
        // The estimate is within one, so the remainder is below five roots in size.
        let (root, rem) = (&mut root[..padded(own)], &mut value[..padded(own)]);
        match LEN {
            0 => sub(rem, &square[..own]),
            _ => sub(rem, &unrolled_square::<LEN>(root)),
        };
        settle(root, rem);
        if !take(number, [root, rem, &mut square[..=padded(own)]]) {
            return done;
        }
    }
    numbers.len()
}

#[inline(always)]
fn squares<S: Simd>(
    simd: S,
    Job { numbers, load, take }: &mut Job,
    (limbs, digits): &mut (Vec<u64>, Digits<S>),
) -> usize {
    let (len, mut most, mut loaded) = (longest(numbers), 0, 0);
    let mut rows = Rows::of_zeros::<S>(limbs, len, numbers.len());
    for ([spare, root, value], &(own, number)) in rows.parts().zip(*numbers) {
        if !load(number, [&mut spare[..own], &mut root[..own], value]) {
            break;
        }
        (most, loaded) = (bit_len(&root[..own]).max(most), loaded + 1);
    }
    let value = 2 * rows.part;
    digits.square(simd, &mut rows, most, value..value + 2 * len);
    for (done, ([spare, root, value], &(own, number))) in
        rows.parts().zip(&numbers[..loaded]).enumerate()
    {
        if !take(number, [root, &mut value[..2 * own], &mut spare[..own]]) {
            return done;
        }
    }
    loaded
}
