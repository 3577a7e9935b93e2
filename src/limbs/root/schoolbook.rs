//! The schoolbook square root, with no correction on the way. Each digit is taken a little low, so that none
//! is negative, and the next makes up for it.
//!
//! With `β = 2^48`, the value is scaled by whole bytes to be `n₀ + n₁/β + n₂/β² + …`. Its root is
//! `s₀ + s₁/β + …`, with `s₀` from 2^116 − 1 to 2^124. With `r` left over from earlier digits,
//!
//! ```text
//! sₖ ≈ q = r·β / 2s₀      cₖ = s₁·sₖ₋₁ + … + sₖ₋₁·s₁      r = r·β + nₖ − cₖ − 2s₀·sₖ
//! ```
//!
//! `s₀` is so long that a digit need not wait for its column `cₖ`.
//!
//! # Why it is the root or one less
//!
//! Let `r` be from 2^64 to `1.25 · 2s₀`, as it is at first. The digit comes from the upper word of `r`, less
//! one, and from an inverse that is low by under 1.01 parts in 2^51. So `r·β − 2s₀·sₖ` is at least 2^112, and
//! at most `2s₀·(1 + 1.25 · 0.127) + 2^113`, which is below `1.23 · 2s₀`. Each digit is below 1.25β, so a
//! column of [`LONGEST`] limbs is below 2^109, and the next `r` keeps to its bounds. After the last digit the
//! value exceeds the square by `r`, less later columns that are below 2^62 together. So the root is low, by
//! under 1.25 in its last digit, of which at least eight bits are below the point.

use core::hint::black_box;

use super::registers::of_four;
use crate::limbs::base::block::{BITS, MASK};
use crate::limbs::base::carry::{bits_at, join};
use crate::limbs::base::scratch::zeros;
use crate::limbs::quotient::schoolbook::limb_quotient;

/// The most limbs in a root.
pub const LONGEST: usize = 3000;

/// The state between two digits.
pub struct Division {
    /// The bytes of the root below `s₀`.
    pub lower: usize,
    /// `2s₀`.
    twice: u128,
    /// `2^175 / s₀`.
    inverse: u64,
    rem: u128,
}

impl Division {
    /// The value has so many `bits`, which are more than 256.
    #[inline(always)]
    pub fn new(value: &[u64], bits: usize) -> Self {
        debug_assert!(bits <= 128 * LONGEST);
        let lower = (bits.div_ceil(2) - 117) / 8;
        let top = core::array::from_fn(|at| bits_at(value, 16 * lower + 64 * at));
        let found = of_four(top).expect("it has over 230 bits");
        let [mut leading, mut rem] = found.map(|[low, high, _]| join(high, low));
        let inverse = limb_quotient(1 << 111, (leading >> 64) as u64 + 1).expect("it is over 2^51");
        if rem >> 64 == 0 {
            (leading, rem) = (leading - 1, rem + 2 * leading - 1);
        }
        Self { lower, twice: 2 * leading, inverse, rem }
    }

    /// How many digits follow `s₀`.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.lower / 6 + 1
    }

    /// The next digit.
    #[inline(always)]
    pub fn digit(&self) -> u64 {
        (times((self.rem >> 64) as u64 - 1, self.inverse) >> 64) as u64
    }

    /// Takes that digit off the remainder. `column` is `cₖ − nₖ`, in two's complement.
    #[inline(always)]
    pub fn take(&mut self, digit: u64, column: u128) {
        // The remainder fits, so its terms may wrap. The compiler would make the column wait for the digit.
        let known = black_box((self.rem << BITS).wrapping_sub(column));
        self.rem = known.wrapping_sub(self.twice.wrapping_mul(digit.into()));
        debug_assert!(self.rem >> 111 != 0 && self.rem < self.twice / 100 * 123);
    }

    /// The digits of `s₀`, lowest first.
    #[inline(always)]
    pub fn leading(&self) -> [u64; 3] {
        [0, 1, 2].map(|at| (self.twice >> (1 + at * BITS)) as u64 & MASK)
    }
}

#[inline(always)]
pub fn times(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The column that follows some digits.
#[inline(always)]
fn column(digits: &[u64]) -> u128 {
    let (low, high) = digits.split_at(digits.len() / 2);
    let middle = if high.len() > low.len() { times(high[0], high[0]) } else { 0 };
    low.iter().zip(high.iter().rev()).fold(middle, |sum, (a, b)| sum + times(2 * a, *b))
}

/// Writes the root of a value of more than 256 bits, or one less.
pub fn estimate(value: &[u64], bits: usize, root: &mut [u64]) {
    let mut division = Division::new(value, bits);
    zeros!(digits, division.count());
    for at in 0..digits.len() {
        // Only the last digit can reach below the value, and nothing depends on what it brings down.
        let position = (16 * division.lower).saturating_sub(BITS * (at + 1));
        let brought_down = u128::from(bits_at(value, position) & MASK);
        digits[at] = division.digit();
        division.take(digits[at], column(&digits[..at]).wrapping_sub(brought_down));
    }
    let (mut bits, mut rising) = (8 * (division.lower % 6), digits.iter().rev().copied());
    let mut sum = rising.next().map_or(0, |last| u128::from(last >> (BITS - bits)));
    let mut rising = rising.chain(division.leading());
    for limb in root {
        while bits < 64 {
            (sum, bits) = (sum + (u128::from(rising.next().unwrap_or(0)) << bits), bits + BITS);
        }
        (*limb, sum, bits) = (sum as u64, sum >> 64, bits - 64);
    }
}
