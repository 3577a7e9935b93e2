//! A root in each lane, by the recurrence of `root::short` with its remainder in floats.
//!
//! A value is read from a byte that makes it `n₀ + n₁/β + n₂/β² + …`, with `n₀` from 2^80 to 2^96. The
//! root is `s₀ + s₁/β + … + sₘ/βᵐ`, with `s₀` from 2^40 to 2^48, and at least eight of its bits lie below
//! the value's point. With `c` as `nₖ` less the products of column k, and `r` left from earlier digits,
//!
//! ```text
//! u = r + floor(c / β)      sₖ = round(u·β / 2s₀)      r = u·β − 2s₀·sₖ + (c mod β)
//! ```
//!
//! # Why it is within a unit
//!
//! The float root is within 0.05 of the true one, so the first `r` is at most `1.1·s₀` in size, and the
//! later ones at most `s₀ + 2β`. If the digits so far are at most [`LARGEST`] times 2^27, a column is
//! below 2^62 and `u` is below `1.1·s₀ + 2^34`, so the next digit keeps to that bound. Each `r` is a
//! whole number below 2^50 that one fused operation gives, so no float rounds. After the last digit
//! the value differs from the square by under `s₀ + 2^35`, and the root is off by less than 0.52.

use fearless_simd::prelude::*;

use super::digits::{BITS, Digits, MASK, MOST_DIGITS, carried, columns, times};
use super::{Rows, VECTORS};
use crate::limbs::base::rounding::ROUNDER;
use crate::limbs::base::unroll::unrolled;

const BASE: f64 = (1u64 << BITS) as f64;

/// The size of a digit, in units of 2^27.
const LARGEST: f64 = 1.12;

/// This makes a column positive, because AVX2 has no shift that keeps a sign.
const BIAS: u64 = 1 << 62;

const _: () =
    assert!(MOST_DIGITS as f64 * LARGEST * LARGEST * ((1u64 << 54) as f64) < 0.999 * BIAS as f64);
const _: () = assert!(1.1 + (BIAS >> BITS) as f64 / (1u64 << 40) as f64 + 0.001 < LARGEST);

/// Sets each row's root to that of its value, rounded down and give or take one. The values have so many
/// `bits`, and none has over `most`. The bytes below a root's point spill into the part before it.
#[inline(always)]
pub fn estimate<S: Simd>(
    simd: S,
    rows: &mut Rows,
    (bits, most): (&[usize], usize),
    room: &mut Digits<S>,
) {
    // The value has `count` words below `n₀` that matter, and as many again that do not.
    let count = (most - 80).div_ceil(112);
    let raised_bytes = |lane: usize| (112 * count + 96 - bits.get(lane).unwrap_or(&most)) / 16;
    let (part, vectors) = (8 * rows.part, rows.vectors);
    // A lane with no number of its own must still have a root.
    for [.., value] in rows.parts().skip(bits.len()) {
        value[(most - 1) / 64] = 1 << ((most - 1) % 64);
    }
    room.read(simd, rows, |lane| 2 * part + 7 * count - 2 * raised_bytes(lane), count + 2);

    let (zero, last) = (S::u64s::splat(simd, 0), 2 * count);
    let Digits { digits, words } = room;
    let (digits, words) = (&mut digits[..vectors], &mut words[..vectors]);
    let mut divisions = [Division::<S>::new(&words[0][count..]); VECTORS];
    for (division, words) in divisions.iter_mut().zip(&*words).skip(1) {
        *division = Division::new(&words[count..]);
    }
    let mut known = [[zero; 4]; VECTORS];
    for first in (0..=last).step_by(4) {
        for (known, digits) in known.iter_mut().zip(&mut *digits) {
            // Zeros stand for the digits that are not found yet, and for `s₀`, which is in no column.
            digits[first..first + 4].fill(zero);
            *known = columns::<S>(digits, first + 1, first);
        }
        unrolled!(for AT in [0 1 2 3] {
            let k = first + AT;
            if (1..=last).contains(&k) {
                for vector in 0..vectors.min(VECTORS) {
                    let (digits, word) = (&mut digits[vector][..=k], words[vector][(last - k) / 2]);
                    // The digits of this round meet only those of the opening one.
                    let mut own = zero;
                    for (earlier, opening) in (1..AT + 1).rev().enumerate() {
                        own += times::<S>(digits[first + earlier], digits[opening]);
                    }
                    let column = known[vector][AT] + own + if first == 0 { zero } else { own };
                    let brought_down = if AT % 2 == 1 { word >> BITS } else { word } & MASK;
                    digits[k] = divisions[vector].next_digit(brought_down - column);
                }
            }
        });
    }

    for ((digits, words), division) in digits.iter().zip(words).zip(divisions) {
        // Each digit is made positive by a loan from the one above it.
        let (loan, mut carry) = (2 * MASK, zero + 2);
        for (word, &[high, low]) in
            words.iter_mut().zip(digits[1..=last].as_chunks().0.iter().rev())
        {
            *word = carried::<S>(low + loan, high + loan, &mut carry);
        }
        words[count] = whole::<S>(division.leading + ROUNDER) + carry - 2;
    }
    room.write(rows, |lane| part - raised_bytes(lane), count + 1);
}

/// The state of a vector of roots between two digits.
#[derive(Clone, Copy)]
struct Division<S: Simd> {
    /// `s₀`.
    leading: S::f64s,
    /// `β / 2s₀`.
    inverse: S::f64s,
    rem: S::f64s,
}

impl<S: Simd> Division<S> {
    /// The first two words are `n₀`.
    #[inline(always)]
    fn new(words: &[S::u64s]) -> Self {
        const LOW: u64 = (1 << 48) - 1;
        let low = float::<S>(words[0] & LOW);
        let high = float::<S>(((words[0] >> 48) | (words[1] << 8)) & LOW) * (LOW + 1) as f64;
        let leading = (high + low).sqrt() + ROUNDER - ROUNDER;
        let rem = (-leading).mul_add_precise(leading, high) + low;
        Self { leading, inverse: S::f64s::splat(low.token(), BASE / 2.0) / leading, rem }
    }

    #[inline(always)]
    fn next_digit(&mut self, rest: S::u64s) -> S::u64s {
        let upper = self.rem + float::<S>(((rest + BIAS) >> BITS) - (BIAS >> BITS));
        let raised = upper.mul_add_precise(self.inverse, ROUNDER);
        let digit = raised - ROUNDER;
        debug_assert!(digit.abs().simd_le(LARGEST * BASE / 2.0).all_true());
        self.rem =
            (self.leading * -2.0).mul_add_precise(digit, upper * BASE) + float::<S>(rest & MASK);
        whole::<S>(raised)
    }
}

/// The float of a signed value below 2^51 in size.
#[inline(always)]
fn float<S: Simd>(value: S::u64s) -> S::f64s {
    S::f64s::from_bits(value + ROUNDER.to_bits()) - ROUNDER
}

/// The signed value of a float that has had [`ROUNDER`] added.
#[inline(always)]
fn whole<S: Simd>(raised: S::f64s) -> S::u64s {
    raised.to_bits() - ROUNDER.to_bits()
}
