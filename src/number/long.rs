//! Handing a big integer's limbs to `limbs`, where that beats the backend's own arithmetic.
//!
//! A function that gives `None` leaves the work to the backend.

#![cfg_attr(
    not(any(feature = "num-bigint", feature = "num-rational", feature = "rug")),
    allow(dead_code, reason = "it serves the big types")
)]

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::{Integer, Work};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::base::threads;
use crate::limbs::quotient::{self, gcd};
use crate::limbs::root::short::root_len;
use crate::limbs::thresholds::{BACKEND_WITHOUT_VECTORS, Crossover};
use crate::limbs::{digits, product, root};
use crate::simd::InstructionSet;

/// The magnitude's limbs, lowest first.
pub(crate) fn limbs_of(value: &impl Integer) -> Vec<u64> {
    let mut limbs = vec![0; value.limbs()];
    value.copy_limbs(&mut limbs);
    limbs
}

/// Whether `limbs` suits operands of this length. Without vector instructions it is quadratic.
#[inline(always)]
pub(crate) fn serves(len: usize) -> bool {
    !BACKEND_WITHOUT_VECTORS.reached_by(len) || InstructionSet::current() != InstructionSet::Scalar
}

#[inline(always)]
pub(super) fn wins(len: usize, from: Crossover) -> bool {
    from.reached_by(len) && serves(usize::MAX)
}

#[inline(always)]
pub(super) fn product<L: Integer + Work>(a: &L, b: &L, from: Crossover) -> Option<L> {
    threads::checkpoint(a.limbs().max(b.limbs()));
    wins(a.limbs().min(b.limbs()), from).then(|| {
        let limbs = limbs_of(a);
        let product = if a == b {
            product::product(&limbs, &limbs)
        } else {
            product::product(&limbs, &limbs_of(b))
        };
        drop(limbs);
        L::of_limbs(a.negative() != b.negative(), &product)
    })
}

/// [`Work::div_floor_rem`].
#[inline(always)]
pub(super) fn div_floor_rem<L: Integer + Work>(
    dividend: &L,
    divisor: &L,
    from: Crossover,
) -> Option<(L, L)> {
    threads::checkpoint(dividend.limbs());
    let quotient_len = dividend.limbs().saturating_sub(divisor.limbs());
    wins(quotient_len.min(divisor.limbs()), from).then(|| {
        let (quotient, rem) = quotient::div_rem(&limbs_of(dividend), &limbs_of(divisor));
        let (quotient, rem) = (L::of_limbs(false, &quotient), L::of_limbs(false, &rem));
        match (dividend.negative(), rem.is(0)) {
            (false, _) => (quotient, rem),
            (true, true) => (-quotient, rem),
            (true, false) => ((-quotient).plus(-1), -rem + divisor),
        }
    })
}

/// [`Work::root_rem`] of a value of at least 2^127, with or without vector instructions.
pub(super) fn root_rem<L: Integer + Work>(value: &L) -> (L, L) {
    let (bits, len) = (value.bit_len(), root_len(value.bit_len()));
    with_zeros(3 * len, |limbs| {
        let (rem, root) = limbs.split_at_mut(2 * len);
        value.copy_limbs(rem);
        root::sqrt_rem(rem, bits, root);
        (L::of_limbs(false, root), L::of_limbs(false, &rem[..len]))
    })
}

/// [`Work::gcd`], with or without vector instructions.
pub(super) fn gcd<L: Integer + Work>(a: &L, b: &L) -> L {
    L::of_limbs(false, &gcd::gcd(limbs_of(a), limbs_of(b)))
}

/// The value of ASCII digits.
pub(super) fn of_digits<L: Integer + Work>(digits: &str) -> Option<L> {
    serves(digits.len() / 19)
        .then(|| digits::read(digits.as_bytes(), |limbs| L::of_limbs(false, limbs)))
}

/// [`Work::long_decimal`].
pub(super) fn decimal<L: Integer + Work>(value: &L) -> Option<String> {
    serves(value.limbs()).then(|| {
        with_zeros(value.limbs(), |limbs| {
            let is_negative = value.copy_limbs(limbs);
            digits::print(limbs, is_negative)
        })
    })
}
