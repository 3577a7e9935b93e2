//! The longest roots, by Newton's iteration with the reciprocal carried along. It is Paul Zimmermann's
//! "Karatsuba Square Root" (INRIA report RR-3805, 1999), with a product in place of each division.

use alloc::vec::Vec;

use super::{schoolbook, settle, with_root};
use crate::limbs::base::carry::{
    add, add_limb, add_product, negate, shift_left, shift_right, shifted, trimmed,
};
use crate::limbs::product::{product, square_less};
use crate::limbs::quotient::reciprocal::{prepared, reciprocal, refine, upper_len};
use crate::limbs::thresholds::NEWTON_ROOT;

/// Whether a root of this length is for this method.
#[inline(always)]
pub fn serves(len: usize) -> bool {
    NEWTON_ROOT.reached_by(len) || len >= schoolbook::LONGEST
}

/// Sets a root and a remainder over zeros, and uses up the value, which has so many bits.
#[inline(never)]
pub fn sqrt_rem(value: &mut [u64], bits: usize, answer: [&mut [u64]; 2]) {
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
    answer[0][..len].copy_from_slice(&root);
    answer[1][..=len].copy_from_slice(&rem[..=len]);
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
    // A step gives the reciprocal cheaply, so it pays sooner where that is wanted.
    if !serves(if with_inverse { 2 * len } else { len }) {
        return base(value, with_inverse);
    }
    let upper = upper_len(len);
    let lower = len - upper;
    let top = level(&value[2 * lower..], true);

    // The last level has one use for the reciprocal, so it keeps no transform of that.
    let top_rem = &top.rem[upper - lower - 1..];
    let (mut rest, inverse) = if with_inverse {
        let inverse = prepared(top.inverse, len);
        (inverse.times(top_rem), Some(inverse))
    } else {
        (product(&{ top.inverse }, top_rem), None)
    };
    shift_right(&mut rest[upper + 1..], 1);
    let mut root = shifted(&top.root, 64 * lower, len + 1);
    add(&mut root, &rest[upper + 1..len + 2]);
    drop((rest, top.root, top.rem));

    let mut rem = square_less(trimmed(&root), value, len + 1);
    negate(&mut rem);
    settle(&mut root, &mut rem);
    root.truncate(len);
    let inverse = inverse.map_or(Vec::new(), |inverse| refine(&inverse, &root));
    Level { root, rem, inverse }
}

fn base(value: &[u64], with_inverse: bool) -> Level {
    let len = value.len() / 2;
    let load = |room: &mut [u64]| room[..2 * len].copy_from_slice(value);
    let [root, rem] = with_root(2 * len, load, |[root, rem], _| [&root[..len], rem].map(Vec::from));
    Level { inverse: if with_inverse { reciprocal(&root) } else { Vec::new() }, root, rem }
}
