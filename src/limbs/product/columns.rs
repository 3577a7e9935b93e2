//! Exact sums of products of digits, for eight columns at once.
//!
//! A fused multiply-add splits a product in two (Emmart, Zheng and Weems, "Faster modular
//! exponentiation using double precision floating point arithmetic on the GPU", 2018). A float
//! `high` between 2^100 and 2^101 moves in steps of β, so `next = fma(a, b, high)` takes in the
//! multiple of β that is nearest to `a·b`. The rest is `fma(a, b, high − next)`.
//!
//! # Why it is exact
//!
//! A digit is at most [`LARGEST_DIGIT`], `1.067 · 2^47`, in size, and one factor may be doubled. So
//! a term moves `high` by under `1.14 · 2^95`, and the 14 terms of a chain move it by under 2^99: it
//! stays between 2^100 and 2^101. Then `high − next` is exact, and the rest is a whole number of at
//! most 2^47 in size, so it is exact too. Fourteen of those keep `low` between 2^52 and 2^53, where
//! floats are the whole numbers. In both ranges the bits of a float count its steps, so they can be
//! added as integers, and [`MOST_TERMS`] terms keep each total below 2^62.

use core::hint::black_box;

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, u64x8};

use crate::limbs::base::rounding::ROUNDER;
use crate::limbs::base::signed_digits::{BITS, LARGEST_DIGIT};

/// The columns that are summed at once, and the zeros on each side of a number's digits.
pub const WIDTH: usize = 8;

/// The most terms in a column.
pub const MOST_TERMS: usize = 1 << 14;

/// The terms that a chain takes between emptyings. The first may have begun with two more.
const CHAIN_TERMS: usize = 12;

/// The middles of the two ranges.
const LOW: f64 = ROUNDER;
const HIGH: f64 = ROUNDER * (1u64 << BITS) as f64;

// A chain's terms keep both of its floats within their ranges.
const _: () = assert!((CHAIN_TERMS + 2) as f64 * 2.0 * LARGEST_DIGIT * LARGEST_DIGIT < HIGH / 3.0);
const _: () = assert!((((CHAIN_TERMS + 2) as u64) << (BITS - 1)) as f64 <= LOW / 3.0);

/// Each column's sum is `high·β + low`.
#[derive(Default)]
#[repr(align(64))]
pub struct Columns {
    pub high: [i64; WIDTH],
    pub low: [i64; WIDTH],
}

/// A running sum. Each term waits for the one before it, so two chains take turns.
#[derive(Clone, Copy)]
struct Chain<S: Simd> {
    high: f64x8<S>,
    low: f64x8<S>,
}

impl<S: Simd> Chain<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { high: f64x8::splat(simd, HIGH), low: f64x8::splat(simd, LOW) }
    }

    #[inline(always)]
    fn add(&mut self, digit: f64, row: f64x8<S>) {
        debug_assert!((row * digit).abs().simd_le(2.0 * LARGEST_DIGIT * LARGEST_DIGIT).all_true());
        let next = row.mul_add_precise(digit, self.high);
        self.low += row.mul_add_precise(digit, self.high - next);
        self.high = next;
        debug_assert!((self.high - HIGH).abs().simd_le(HIGH / 3.0).all_true());
        debug_assert!((self.low - LOW).abs().simd_le(LOW / 3.0).all_true());
    }
}

/// Finds columns `first..first + WIDTH` of a product. `first` is a multiple of [`WIDTH`], and below the
/// sum of the lengths. `a` is digits, an even number of them, and `b` is digits between zeros.
#[inline(always)]
pub fn of_product<S: Simd>(simd: S, a: &[f64], b: &[f64], first: usize, columns: &mut Columns) {
    let from = (first + 2 * WIDTH + 1).saturating_sub(b.len()) & !1;
    let to = a.len().min(first + WIDTH);
    sum(simd, [Chain::new(simd); 2], &a[from..to], &b[first + WIDTH + 1 - to..], columns);
}

/// The same for a square. `digits` has `len` digits between zeros, and `twice` is their doubles.
///
/// Two different digits meet twice, so only the terms below the diagonal are taken.
#[inline(always)]
pub fn of_square<S: Simd>(
    simd: S,
    (digits, twice): (&[f64], &[f64]),
    len: usize,
    first: usize,
    columns: &mut Columns,
) {
    const WEIGHTS: [f64; 14] = [0., 0., 0., 0., 0., 0., 1., 2., 2., 2., 2., 2., 2., 2.];

    let (from, middle) = ((first + 1).saturating_sub(len) & !1, first / 2);
    let mut chains = [Chain::new(simd); 2];
    // Four rows cross the diagonal within these columns.
    let near = &digits[WIDTH + middle - 3..][..WIDTH + 3];
    for row in 0..4 {
        let weights = f64x8::from_slice(simd, &WEIGHTS[6 - 2 * row..][..WIDTH]);
        let others = f64x8::from_slice(simd, &near[3 - row..][..WIDTH]);
        chains[row % 2].add(near[3 + row], others * weights);
    }
    sum(simd, chains, &twice[from..middle], &digits[WIDTH + middle + 1..], columns);
}

/// Adds to the chains each digit of `a`, last first, times the next window of `b`.
#[inline(always)]
fn sum<S: Simd>(simd: S, mut chains: [Chain<S>; 2], a: &[f64], b: &[f64], columns: &mut Columns) {
    debug_assert!(a.len().is_multiple_of(2) && a.len() + 4 <= MOST_TERMS);
    let (mut pairs, mut b) = (a.as_chunks::<2>().0, &b[..a.len() + WIDTH - 1]);
    let (mut high, mut low) = (u64x8::splat(simd, 0), u64x8::splat(simd, 0));
    loop {
        let (later, now) = pairs.split_at(pairs.len().saturating_sub(CHAIN_TERMS));
        let (odd, fours) = now.as_rchunks::<2>();
        for [second, first] in fours.iter().rev() {
            let Some(window) = b.first_chunk::<{ WIDTH + 3 }>() else { break };
            add_pair(simd, &mut chains, first, window);
            add_pair(simd, &mut chains, second, &window[2..]);
            // Rows that are kept for the next turn would push the sums out of their registers.
            b = &b[4..];
            black_box(());
        }
        if let [last] = odd {
            add_pair(simd, &mut chains, last, b);
        }
        high += chains[0].high.to_bits() + chains[1].high.to_bits() - 2 * HIGH.to_bits();
        low += chains[0].low.to_bits() + chains[1].low.to_bits() - 2 * LOW.to_bits();
        if later.is_empty() {
            // Scalar code reads them next, and does that faster from memory than from the lanes.
            columns.high = high.cast_signed().to_array();
            columns.low = low.cast_signed().to_array();
            black_box(columns);
            return;
        }
        (pairs, chains) = (later, [Chain::new(simd); 2]);
    }
}

#[inline(always)]
fn add_pair<S: Simd>(simd: S, chains: &mut [Chain<S>; 2], [second, first]: &[f64; 2], b: &[f64]) {
    chains[0].add(*first, f64x8::from_slice(simd, &b[..WIDTH]));
    chains[1].add(*second, f64x8::from_slice(simd, &b[1..=WIDTH]));
}
