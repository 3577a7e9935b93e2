//! The root of a num-bigint integer that is too short for `limbs::root`, or where there are no
//! vector instructions for it.

use super::Work;
use crate::limbs::{float_root, schoolbook_root};

/// The longest root, in limbs, that the schoolbook method finds faster. Its buffers are on the stack.
const BASE_LIMBS: usize = 256;

/// What the recursions need from a big integer, beyond [`Work`]. No value here is negative.
pub(crate) trait Digits: Work {
    /// The 64-bit limbs, lowest first.
    fn each_limb(&self) -> impl Iterator<Item = u64>;
    /// The value of half limbs, lowest first.
    fn of_halves(digits: &[u32]) -> Self;
    /// `self >> bits` and `self mod 2^bits`.
    fn split_bits(&self, bits: usize) -> (Self, Self);
}

/// The square root rounded down, and the remainder.
///
/// This is Paul Zimmermann's "Karatsuba Square Root" (INRIA report RR-3805, 1999). Write the value
/// as `high·b² + a₁·b + a₀`. From the root `s` and remainder `r` of `high`, the rest of the root is
/// `q = (r·b + a₁) / 2s`, which is at most one too great provided that `2s ≥ b`.
pub(crate) fn sqrt_rem<B: Digits>(value: &B) -> (B, B) {
    let bits = value.bit_len();
    if let Some(small) = value.as_i128() {
        let (root, rem) = float_root::sqrt_rem(small as u128);
        return (B::of(root.into()), B::of(rem as i128));
    }
    // Clearing a buffer costs as much as a short root, so the buffers come in three sizes.
    match schoolbook_root::root_len(bits) {
        ..=8 => return schoolbook::<B, 8>(value),
        9..=40 => return schoolbook::<B, 40>(value),
        41..=BASE_LIMBS => return schoolbook::<B, BASE_LIMBS>(value),
        _ => {}
    }

    // `b = 2^quarter`, in whole limbs. `high` keeps at least half the bits, so `2s ≥ b`.
    let quarter = bits / 256 * 64;
    let (high, low) = value.split_bits(2 * quarter);
    let (a1, a0) = low.split_bits(quarter);
    drop(low);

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

/// The base case, for a root of at most `LEN` limbs. Only the answer is allocated.
fn schoolbook<B: Digits, const LEN: usize>(value: &B) -> (B, B) {
    let (mut rem, mut root) = ([[0; 2]; LEN], [0; LEN]);
    let bits = value.bit_len();
    let len = schoolbook_root::root_len(bits);
    let (rem, root) = (rem[..len].as_flattened_mut(), &mut root[..len]);
    for (slot, limb) in rem.iter_mut().zip(value.each_limb()) {
        *slot = limb;
    }
    schoolbook_root::sqrt_rem(rem, bits, root);

    let mut digits = [[0; 2]; LEN];
    let mut build = |limbs: &[u64]| {
        for (pair, &limb) in digits.iter_mut().zip(limbs) {
            *pair = [limb as u32, (limb >> 32) as u32];
        }
        B::of_halves(digits[..len].as_flattened())
    };
    (build(root), build(rem))
}
