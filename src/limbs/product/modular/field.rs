//! Arithmetic modulo a prime just under 2^49, held exactly in `f64` lanes.
//!
//! A lane holds any integer of the right residue. Its **size** is its magnitude in units of the
//! prime `p`, and a size below 16 is exact. Each function says what sizes it takes and gives, and a
//! debug build asserts them.
//!
//! The method is that of van der Hoeven, Lecerf and Quintin, "Modular SIMD arithmetic in
//! Mathemagix" (2016). It needs a multiply-add that rounds once, which the `_precise` forms promise.

use fearless_simd::prelude::*;

use crate::limbs::base::rounding::ROUNDER;
use crate::limbs::base::vector::Vector;

/// Each is 1 more than a multiple of 2^32, and has a generator of its multiplicative group beside it.
pub const PRIMES: [(u64, u64); 3] =
    [(131_070 << 32 | 1, 13), (131_068 << 32 | 1, 3), (131_047 << 32 | 1, 3)];

/// The size of a root of unity. It is 1/2 in a table, and a product of two such sizes is within it.
pub const ROOT_SIZE: f64 = 0.54;

#[derive(Clone, Copy)]
pub struct Field<S, V> {
    pub simd: S,
    pub prime: V,
    inverse: V,
}

impl<S: Simd, V: Vector<S>> Field<S, V> {
    #[inline(always)]
    pub fn new(simd: S, prime: usize) -> Self {
        let prime = PRIMES[prime].0 as f64;
        Self { simd, prime: V::splat(simd, prime), inverse: V::splat(simd, 1.0 / prime) }
    }

    #[inline(always)]
    pub fn splat(self, value: f64) -> V {
        V::splat(self.simd, value)
    }

    #[inline(always)]
    pub fn load(self, values: &[f64]) -> V {
        V::from_slice(self.simd, values)
    }

    /// Passes a value whose lanes are whole and at most this size.
    #[inline(always)]
    #[track_caller]
    pub fn within(self, size: f64, value: V) -> V {
        debug_assert!(
            (value.abs().simd_le(self.prime * size) & value.simd_eq(value.floor())).all_true()
        );
        value
    }

    /// Takes any whole number below 2^64, and gives size 0.501.
    #[inline(always)]
    pub fn reduce(self, value: V) -> V {
        let quotient = value.mul_add_precise(self.inverse, ROUNDER) - ROUNDER;
        (-quotient).mul_add_precise(self.prime, value)
    }

    /// Takes sizes `α` and `β` with `αβ < 4`, and gives size `1/2 + αβ/8`.
    ///
    /// The product is `high + low` exactly, with `low` under 2^47. The true quotient is below
    /// `αβ · 2^49`, so it can be rounded, and `high` and `1/p` are each off by a relative 2^−53, so
    /// `high/p` is within `αβ/8` of it. Both results that follow are whole and below 2^53, so
    /// neither rounds.
    #[inline(always)]
    pub fn times(self, a: V, b: V) -> V {
        let high = a * b;
        debug_assert!(high.abs().simd_lt(self.prime * self.prime * 4.0).all_true());
        self.reduce(high) + a.mul_sub_precise(b, high)
    }
}

pub const fn times_mod(a: u64, b: u64, prime: u64) -> u64 {
    (a as u128 * b as u128 % prime as u128) as u64
}

pub const fn power_mod(base: u64, exponent: u64, prime: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let half = power_mod(times_mod(base, base, prime), exponent / 2, prime);
    if exponent % 2 == 1 { times_mod(half, base, prime) } else { half }
}

/// A residue as the lane of size at most 1/2.
pub const fn balanced(residue: u64, prime: u64) -> f64 {
    if residue > prime / 2 { -((prime - residue) as f64) } else { residue as f64 }
}
