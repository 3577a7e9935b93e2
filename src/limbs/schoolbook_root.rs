//! The schoolbook square root on 64-bit limbs, in buffers that the caller provides.
//!
//! This is long division with a divisor that grows. With the root so far `S` and `B = 2^64`, the
//! next limb `q` is the greatest with `q · (2S·B + q)` at most the remainder. A root of `n` limbs
//! takes `n²/2` limb products, as Zimmermann's method does over schoolbook multiplication.

use super::carry::{add, add_limb, add_product, join, shift_left, shift_right, sub_product};
use super::float_root;
use super::schoolbook::Leading;

/// The number of limbs that [`sqrt_rem`] needs for the root of a value of this many bits.
pub fn root_len(bits: usize) -> usize {
    (bits + 2).div_ceil(128)
}

/// Puts the root of `value` into `root`, and leaves the remainder in `value[..root.len()]`.
///
/// Limbs are little-endian. `value` has `bits > 0` bits, `root` has `root_len(bits)` limbs, and
/// `value` has twice as many.
#[inline]
pub fn sqrt_rem(value: &mut [u64], bits: usize, root: &mut [u64]) {
    let len = root.len();
    debug_assert!(bits > 0 && len == root_len(bits) && value.len() == 2 * len);

    // Scale by 4^half so that the top limb is in [2^60, 2^62). Twice the root then fills its limbs
    // exactly, which makes it a normalised divisor.
    let half = (128 * len - 2 - bits) / 2;
    shift_left(value, 2 * half);
    let twice_root = root;

    let (top, rem) = float_root::sqrt_rem(join(value[2 * len - 1], value[2 * len - 2]));
    twice_root[len - 1] = top << 1;
    (value[2 * len - 1], value[2 * len - 2]) = (0, rem as u64);
    let mut leading = None;
    for at in (0..len - 1).rev() {
        // The first step may set the leading limb's lowest bit, and no later one changes it.
        if at + 3 >= len {
            leading = Some(Leading::new(twice_root[len - 1]));
        }
        let leading = leading.expect("the first step set it");
        next_limb(&mut value[2 * at..=at + len], &mut twice_root[at..], leading);
    }

    // Undo the scaling. If `low` is the part of the root S that shifts out, the remainder gains
    // `2S·low − low²`, and `low²` is too small to survive the shift.
    let low =
        (twice_root[0] >> 1 | twice_root.get(1).map_or(0, |limb| limb << 63)) & ((1 << half) - 1);
    value[len] = add_product(&mut value[..len], twice_root, low);
    shift_right(&mut value[..=len], 2 * half);
    shift_right(twice_root, half + 1);
}

/// Finds the lowest limb of `divisor`, whose other limbs are twice the root so far. `window` is the
/// remainder with two more limbs brought down, and is one limb longer than `divisor`.
#[inline]
fn next_limb(window: &mut [u64], divisor: &mut [u64], leading: Leading) {
    let len = divisor.len();
    divisor[0] = 0;
    let mut limb =
        leading.estimate([window[len - 2], window[len - 1], window[len]], divisor[len - 2]);

    divisor[0] = limb;
    let (body, top) = window.split_at_mut(len);
    top[0] = top[0].wrapping_sub(sub_product(body, divisor, limb));
    while top[0] != 0 {
        // The remainder is negative. Lowering q by one gives back 2S·B + 2q − 1.
        limb -= 1;
        divisor[0] = limb;
        let carry = add(body, divisor) + add_limb(body, limb + 1);
        top[0] = top[0].wrapping_add(carry);
    }
    divisor[0] = limb << 1;
    divisor[1] |= limb >> 63;
}
