//! The root of a num-bigint integer, which needs the backend's products if there are no vector
//! instructions.

use super::Work;

/// The square root rounded down, and the remainder, of a value of at least 256 bits.
///
/// This is Paul Zimmermann's "Karatsuba Square Root" (INRIA report RR-3805, 1999). Write the value
/// as `high·b² + a₁·b + a₀`. From the root `s` and remainder `r` of `high`, the rest of the root is
/// `q = (r·b + a₁) / 2s`, which is at most one too great provided that `2s ≥ b`.
pub(crate) fn sqrt_rem<B: Work>(value: &B) -> (B, B) {
    // `b = 2^quarter`, in whole limbs. `high` keeps at least half the bits, so `2s ≥ b`.
    let quarter = value.bit_len() / 256 * 64;
    let (high, low) = value.clone().split_bits(2 * quarter);
    let (a1, a0) = low.split_bits(quarter);

    let (s, r) = high.root_rem();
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
