//! Roots and squares of many numbers at once, one to each lane of a vector.
//!
//! One root is a chain of steps that wait for each other, so vectors across its digits gain little
//! until it is long. Vectors across numbers have no such limit.
//!
//! A digit has 28 bits, and `β` is 2^28. Two digits are seven bytes, so each number lies in a row of
//! limbs that is read and written as bytes.

mod digits;
mod root;

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::base::carry::{bit_len, sub};
use super::root::short::settle;
use crate::simd::{Kernel, dispatch};
use digits::{Digits, MOST_DIGITS};

/// The most limbs in a root, or in a number that is squared.
pub const LONGEST: usize = 86;

const _: () = assert!(64 * LONGEST + 2 * 56 <= 28 * MOST_DIGITS);

/// The vectors that take turns, so that one runs while the other waits.
const VECTORS: usize = 2;

/// The most numbers in a group.
const MOST_LANES: usize = 8 * VECTORS;

/// What to do for some numbers, which go faster if like lengths come together.
pub struct Job<'a> {
    /// For each number, a length of at most [`LONGEST`], and what the two calls know it by.
    pub numbers: &'a [(usize, usize)],
    /// Writes a number over some zeros.
    pub load: &'a dyn Fn(usize, &mut [u64]),
    /// Receives its answers. It gives `false` to stop the job.
    pub take: &'a mut dyn FnMut(usize, [&mut [u64]; 3]) -> bool,
}

/// Gives `take` each number's root, its remainder, and a limb more than those to work in. A number has at
/// least 128 bits, and its length is that of its root with four bits to spare.
///
/// The answer is whether the job ran to its end, or `None` without vector instructions.
pub fn sqrt_rem(job: Job) -> Option<bool> {
    dispatch(Groups::<true>(job)).flatten()
}

/// The same for squares. The first thing that `take` gets is the square, in twice the number's length.
pub fn square(job: Job) -> Option<bool> {
    dispatch(Groups::<false>(job)).flatten()
}

struct Groups<'a, const TAKES_ROOTS: bool>(Job<'a>);

/// The rows of a group. Each has a low square, a root and a value, in one, one and two parts.
#[derive(Default)]
struct Rows {
    limbs: Vec<u64>,
    /// The limbs in a part.
    part: usize,
}

impl Rows {
    /// `len` bytes of the row of each lane of a vector, from a place that depends on the row.
    #[inline(always)]
    #[expect(
        unsafe_code,
        reason = "it makes each pair of digits one load, in place of several shifts"
    )]
    fn bytes<S: Simd>(
        &mut self,
        vector: usize,
        from: impl Fn(usize) -> usize,
        len: usize,
    ) -> [&mut [u8]; 8] {
        let (start, all) = (self.limbs.as_mut_ptr().cast(), 8 * self.limbs.len());
        // SAFETY: these are the same bytes, any eight of which are a `u64`.
        let mut rest: &mut [u8] = unsafe { core::slice::from_raw_parts_mut(start, all) };
        let (first, row_len, mut rows) =
            (vector * S::u64s::LEN, 32 * self.part, <[&mut [u8]; 8]>::default());
        rest = &mut rest[first * row_len..];
        for (lane, slot) in rows[..S::u64s::LEN].iter_mut().enumerate() {
            let row;
            (row, rest) = rest.split_at_mut(row_len);
            *slot = &mut row[from(first + lane)..][..len];
        }
        rows
    }
}

impl<const TAKES_ROOTS: bool> Kernel for Groups<'_, TAKES_ROOTS> {
    type Output = Option<bool>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Option<bool> {
        let Job { numbers, load, take } = self.0;
        let longest =
            |numbers: &[(usize, usize)]| numbers.iter().fold(0, |len, own| own.0.max(len));
        let lanes = cfg!(target_endian = "little").then_some(VECTORS * S::u64s::LEN)?;
        let (mut rows, mut digits) = (Rows::default(), Digits::new(simd, longest(numbers)));
        for group in numbers.chunks(lanes) {
            let (len, mut bits) = (longest(group), [0; MOST_LANES]);
            let part = len + 2;
            rows.part = part;
            rows.limbs.clear();
            rows.limbs.resize(4 * part * lanes, 0);
            for (lane, row) in rows.limbs.chunks_exact_mut(4 * part).enumerate() {
                // A lane with no number of its own repeats the last.
                let (own, number) = group[lane.min(group.len() - 1)];
                if TAKES_ROOTS {
                    load(number, &mut row[2 * part..][..2 * own]);
                    bits[lane] = bit_len(&row[2 * part..][..2 * own]);
                } else {
                    load(number, &mut row[part..][..own]);
                }
            }
            if TAKES_ROOTS {
                root::estimate(simd, &mut rows, &bits[..lanes], &mut digits);
            }
            digits.square(
                simd,
                &mut rows,
                len,
                if TAKES_ROOTS { 0..len } else { 2 * part..2 * (part + len) },
            );
            for (row, &(own, number)) in rows.limbs.chunks_exact_mut(4 * part).zip(group) {
                let (square, rest) = row.split_at_mut(part);
                let (root, value) = rest.split_at_mut(part);
                let answers = if TAKES_ROOTS {
                    // The estimate is within one, so the remainder is below five roots in size.
                    let (root, rem) = (&mut root[..own], &mut value[..own]);
                    sub(rem, &square[..own]);
                    settle(root, rem);
                    [root, rem, &mut square[..=own]]
                } else {
                    [&mut value[..2 * own], root, square]
                };
                if !take(number, answers) {
                    return Some(false);
                }
            }
        }
        Some(true)
    }
}
