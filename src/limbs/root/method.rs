//! The square root with remainder.
//!
//! A short root is the schoolbook one, and a longer one is that in vector lanes. The longest take
//! Newton's iteration with the reciprocal carried along: Paul Zimmermann's "Karatsuba Square Root"
//! (INRIA report RR-3805, 1999), with a product in place of each division.

use alloc::vec;
use alloc::vec::Vec;

use super::lanes::Estimate;
use super::short::{self, finish, root_len, settle};
use crate::limbs::base::carry::{
    add, add_limb, add_product, bit_len, negate, shift_left, shift_right, shifted, trimmed,
};
use crate::limbs::product::{set_square_less, square_less};
use crate::limbs::quotient::reciprocal::{prepared, reciprocal, refine, upper_len};
use crate::limbs::thresholds::{LANE_ROOT, NEWTON_ROOT};
use crate::simd::dispatch;

/// [`short::sqrt_rem`], at any length.
#[inline]
pub fn sqrt_rem(value: &mut [u64], bits: usize, root: &mut [u64]) {
    debug_assert!(root.len() == root_len(bits) && value.len() == 2 * root.len());
    if takes_newton(root.len() - 1) {
        by_newton(value, bits, root);
    } else if !(LANE_ROOT.reached_by(root.len()) && in_lanes(value, bits, root)) {
        short::sqrt_rem(value, bits, root);
    }
}

fn takes_newton(len: usize) -> bool {
    NEWTON_ROOT.reached_by(len) || len >= short::LONGEST
}

/// `false` if there are no vector instructions.
fn in_lanes(value: &mut [u64], bits: usize, root: &mut [u64]) -> bool {
    dispatch(Estimate { value, bits, root })
        .map(|()| finish(value, root, set_square_less))
        .is_some()
}

#[inline(never)]
fn by_newton(value: &mut [u64], bits: usize, answer: &mut [u64]) {
    // Scale by 4^half so that the root fills its limbs, which makes it a normalised divisor.
    let len = bits.div_ceil(128);
    let half = (128 * len - bits) / 2;
    shift_left(value, 2 * half);
    let Level { mut root, mut rem, .. } = level(&value[..2 * len], false);

    // Undo the scaling. If `low` is the part of the root S that shifts out, the remainder gains
    // `2S·low − low²`, and `low²` is too small to survive the shift.
    let low = root[0] & ((1 << half) - 1);
    rem.resize(len + 2, 0);
    let carry = add_product(&mut rem, &root, 2 * low);
    add_limb(&mut rem[len..], carry);
    shift_right(&mut rem, 2 * half);
    shift_right(&mut root, half);
    answer[..len].copy_from_slice(&root);
    value[..=len].copy_from_slice(&rem[..=len]);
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
    if !takes_newton(len) {
        return base(value, with_inverse);
    }
    let upper = upper_len(len);
    let lower = len - upper;
    let top = level(&value[2 * lower..], true);
    let inverse = prepared(top.inverse, len);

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

fn base(value: &[u64], with_inverse: bool) -> Level {
    let (len, bits) = (value.len() / 2, bit_len(value));
    let room = root_len(bits);
    let (mut rem, mut root) = (shifted(value, 0, 2 * room), vec![0; room]);
    sqrt_rem(&mut rem, bits, &mut root);
    root.truncate(len);
    rem.truncate(len + 1);
    Level { inverse: if with_inverse { reciprocal(&root) } else { Vec::new() }, root, rem }
}
