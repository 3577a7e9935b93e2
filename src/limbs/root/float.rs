//! The square root of one or two limbs, from a float's.

use crate::limbs::base::rarely;
use crate::limbs::base::rounding::ROUNDER;

/// 2^64.
const TWO_64: f64 = 18_446_744_073_709_551_616.0;

/// A float root below this, 2^48, is off by well under a unit.
pub const ROUNDS_TO_A_UNIT_BELOW: f64 = (1u64 << 48) as f64;

/// The correctly rounded square root.
#[inline(always)]
pub fn sqrt(value: f64) -> f64 {
    #[cfg(feature = "std")]
    return value.sqrt();
    #[cfg(not(feature = "std"))]
    return libm::sqrt(value);
}

/// The nearest integer to a float below 2^51 in size.
#[inline(always)]
pub fn round(value: f64) -> i64 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// `value` to within a relative 2^−51, without the library call that `as f64` makes.
#[inline(always)]
pub fn approximate(value: u128) -> f64 {
    (value >> 64) as u64 as f64 * TWO_64 + value as u64 as f64
}

/// [`approximate`], and quicker where the high half has all the digits that a float can hold.
#[inline(always)]
pub fn approximate_large(value: u128) -> f64 {
    if value >> 118 == 0 {
        approximate(value)
    } else {
        (value >> 65) as i64 as f64 * (2.0 * TWO_64)
    }
}

/// `value · factor` for a value below 2^95 in size, whose low 32 bits do not matter.
#[inline(always)]
pub fn times(value: i128, factor: f64) -> f64 {
    (value >> 32) as i64 as f64 * (factor * 4_294_967_296.0)
}

/// A multiple of 2^16 within 2^15 of a float between 0 and 2^66.
#[inline(always)]
pub fn round_coarsely(value: f64) -> i128 {
    const COARSE: f64 = ROUNDER * 65_536.0;
    i128::from((value + COARSE).to_bits() - COARSE.to_bits()) << 16
}

/// The square root rounded down, and the remainder.
///
/// The float root has a relative error under 2^−51. Below 2^96 that is under 1/8, so its nearest
/// integer is the answer or one more. Above, the guess is within 2^16, and one Newton step from an
/// exact remainder leaves an error near `2^32 / (2 · root)`, far under 1/2. Either way an integer
/// multiply settles the last unit.
#[inline]
pub fn sqrt_rem(value: u128) -> (u64, u128) {
    match sqrt(approximate(value)) {
        float if float < ROUNDS_TO_A_UNIT_BELOW => settled(value, round(float).into()),
        float => refined(value, float),
    }
}

/// [`sqrt_rem`], for a value of at least 2^126, with fewer steps that wait for each other.
///
/// The float root is within 2^13, so `coarse` is low by 2^15 to 2^17. Newton's step from there is right
/// to 2^−20. Rounding it to 2^−12 and taking as much off leaves the root or, rarely, one less.
#[inline(always)]
pub fn large_sqrt_rem(value: u128) -> (u64, u128) {
    // A float that is not negative, in units of `2^−bits`, less one.
    let low_count = |float: f64, bits: u32| {
        let rounder = ROUNDER / f64::from(1 << bits);
        (float + rounder).to_bits().wrapping_sub(rounder.to_bits() + 1)
    };
    let rest = |root: u64| value - u128::from(root) * u128::from(root);
    let float = sqrt((value >> 66) as i64 as f64);
    let coarse = low_count(float, 17) << 16;
    let guess = coarse + (low_count((rest(coarse) >> 32) as i64 as f64 * (0.25 / float), 12) >> 12);
    let (rem, twice) = (rest(guess), 2 * u128::from(guess));
    if rem > twice {
        rarely();
        return (guess + 1, rem - twice - 1);
    }
    (guess, rem)
}

#[inline(always)]
fn refined(value: u128, float: f64) -> (u64, u128) {
    let coarse = round_coarsely(float);
    settled(value, coarse + i128::from(round(times(remainder(value, coarse), 0.5 / float))))
}

/// The answer, from a guess that is the root or one more.
#[inline(always)]
fn settled(value: u128, guess: i128) -> (u64, u128) {
    let rem = remainder(value, guess);
    ((guess + (rem >> 127)) as u64, (rem + ((2 * guess - 1) & (rem >> 127))) as u128)
}

#[inline(always)]
fn remainder(value: u128, root: i128) -> i128 {
    (value as i128).wrapping_sub(root.wrapping_mul(root))
}

#[cfg(test)]
mod tests {
    use super::{large_sqrt_rem, sqrt_rem};

    #[test]
    fn roots_are_right_on_both_sides_of_squares_of_every_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bits in 0..64 {
            let edges = [1 << bits, (1 << bits) + 1, u64::MAX >> bits];
            for root in (0..500).map(|_| rng.u64(..) >> bits).chain(edges) {
                let (square, last) = (u128::from(root).pow(2), 2 * u128::from(root));
                for rem in [0, last.min(1), last / 2, last] {
                    assert_eq!(sqrt_rem(square + rem), (root, rem));
                    assert!(root >> 63 == 0 || large_sqrt_rem(square + rem) == (root, rem));
                }
            }
        }
    }
}
