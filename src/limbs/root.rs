//! The square root with remainder, by Newton's iteration with the reciprocal carried along.
//!
//! This is Paul Zimmermann's "Karatsuba Square Root" (INRIA report RR-3805, 1999), with a product
//! in place of each division. Every level keeps its exact root and remainder.

use alloc::vec;
use alloc::vec::Vec;

use super::carry::{
    add, add_limb, add_product, compare, is_negative, negate, shift_left, shift_right, shifted,
    sub_limb, sub_product, trimmed,
};
use super::product::{Factor, square_less};
use super::reciprocal::{product_len, reciprocal, refine, upper_len};
use super::{schoolbook_root, threshold};

/// Up to this many limbs of root, the schoolbook method is faster.
const SCHOOLBOOK_UP_TO: usize = threshold(80, 3);

/// `(s, r)` with `value = s² + r` and `0 ≤ r ≤ 2s`. The value is not zero.
pub fn sqrt_rem(mut value: Vec<u64>) -> (Vec<u64>, Vec<u64>) {
    // Scale by 4^half so that the root fills its limbs, which makes it a normalised divisor.
    let bits = bit_len(trimmed(&value));
    let len = bits.div_ceil(128);
    let half = (128 * len - bits) / 2;
    value.reserve_exact((2 * len).saturating_sub(value.len()));
    value.resize(2 * len, 0);
    shift_left(&mut value, 2 * half);
    let Level { mut root, mut rem, .. } = level(&value, false);

    // Undo the scaling. If `low` is the part of the root S that shifts out, the remainder gains
    // `2S·low − low²`, and `low²` is too small to survive the shift.
    let low = root[0] & ((1 << half) - 1);
    rem.resize(len + 2, 0);
    let carry = add_product(&mut rem, &root, 2 * low);
    add_limb(&mut rem[len..], carry);
    shift_right(&mut rem, 2 * half);
    shift_right(&mut root, half);
    (root, rem)
}

fn bit_len(limbs: &[u64]) -> usize {
    64 * limbs.len() - limbs[limbs.len() - 1].leading_zeros() as usize
}

/// The root of `2n` limbs in `n`, the remainder in `n + 1`, and the root's reciprocal if asked for.
struct Level {
    root: Vec<u64>,
    rem: Vec<u64>,
    inverse: Vec<u64>,
}

/// One of the top two bits of `value` is set.
///
/// Let the upper `h` limbs of the root be `s`, with remainder `r`, and let `l = n − h < h`. The rest
/// of the real root is `r·B^l / 2s`, give or take a few parts in `B`, and the estimate of that from
/// the reciprocal of `s` is as close. So the root is nearly always right, and never more than one
/// off, and the remainder is below `4·B^n` in size. That is why `n + 1` limbs of it are enough.
fn level(value: &[u64], with_inverse: bool) -> Level {
    let len = value.len() / 2;
    if len <= SCHOOLBOOK_UP_TO {
        return base(value, with_inverse);
    }
    let upper = upper_len(len);
    let lower = len - upper;
    let top = level(&value[2 * lower..], true);
    let inverse = Factor::new(top.inverse, product_len(len));

    let mut rest = inverse.times(&top.rem[upper - lower - 1..]);
    shift_right(&mut rest[upper + 1..], 1);
    let mut root = shifted(&top.root, 64 * lower, len + 1);
    add(&mut root, &rest[upper + 1..len + 2]);
    drop((rest, top.root, top.rem));
    // The last level has no more use for it, and the square needs the memory.
    let inverse = with_inverse.then_some(inverse);

    let mut rem = square_less(trimmed(&root), value, len + 1);
    negate(&mut rem);
    settle(&mut root, &mut rem);
    root.truncate(len);
    let inverse = inverse.map_or(Vec::new(), |inverse| refine(&inverse, &root));
    Level { root, rem, inverse }
}

/// Moves a root that may be one off, so that its signed remainder is from 0 to twice the root.
fn settle(root: &mut [u64], rem: &mut [u64]) {
    if is_negative(rem) {
        sub_limb(root, 1);
        add_product(rem, root, 2);
        add_limb(rem, 1);
    } else if compare(rem, &shifted(root, 1, root.len())).is_gt() {
        sub_product(rem, root, 2);
        sub_limb(rem, 1);
        add_limb(root, 1);
    }
    debug_assert!(compare(rem, &shifted(root, 1, root.len())).is_le());
}

fn base(value: &[u64], with_inverse: bool) -> Level {
    let (len, bits) = (value.len() / 2, bit_len(value));
    let room = schoolbook_root::root_len(bits);
    let (mut rem, mut root) = (shifted(value, 0, 2 * room), vec![0; room]);
    schoolbook_root::sqrt_rem(&mut rem, bits, &mut root);
    root.truncate(len);
    rem.truncate(len + 1);
    Level { inverse: if with_inverse { reciprocal(&root) } else { Vec::new() }, root, rem }
}
