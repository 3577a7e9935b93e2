//! The root of a num-bigint integer, which needs the backend's products if there are no vector
//! instructions.

use super::{Integer, Work, long};
use crate::limbs::root::float as float_root;
use crate::limbs::thresholds::BIGINT_ROOT;

/// The square root rounded down, and the remainder.
///
/// This is Paul Zimmermann's "Karatsuba Square Root" (INRIA report RR-3805, 1999). Write the value
/// as `high·b² + a₁·b + a₀`. From the root `s` and remainder `r` of `high`, the rest of the root is
/// `q = (r·b + a₁) / 2s`, which is at most one too great provided that `2s ≥ b`.
pub(crate) fn sqrt_rem<B: Integer + Work>(value: &B) -> (B, B) {
    let bits = value.bit_len();
    if let Some(small) = value.as_i128() {
        let (root, rem) = float_root::sqrt_rem(small as u128);
        return (B::of(root.into()), B::of(rem as i128));
    }
    if !BIGINT_ROOT.reached_by(bits / 128) || long::serves(bits / 128) {
        return long::root_rem(value);
    }

    // `b = 2^quarter`, in whole limbs. `high` keeps at least half the bits, so `2s ≥ b`.
    let quarter = bits / 256 * 64;
    let (high, low) = value.clone().split_bits(2 * quarter);
    let (a1, a0) = low.split_bits(quarter);

    let (s, r) = sqrt_rem(&high);
    drop(high);
    let (q, u) = ((r << quarter) + &a1).div_floor_rem(&s.clone().doubled());
    let rem = (u << quarter) + &a0 - &q.squared();
    let root = (s << quarter) + &q;
    if rem.negative() {
        let rem = (rem + &root + &root).plus(-1);
        return (root.plus(-1), rem);
    }
    (root, rem)
}
