//! The square root with remainder. This file picks the method.

use super::registers::{of_four, remainder};
use super::schoolbook;
#[cfg(feature = "alloc")]
use super::{lanes::Estimate, newton};
use crate::limbs::base::block::{WIDTH, padded};
use crate::limbs::base::carry::{add, add_limb, bit_len, is_negative, join, negate, sub, sub_limb};
use crate::limbs::base::scratch::zeros;
use crate::limbs::base::unroll::with_constant;
use crate::limbs::product::short_square::low_square;
#[cfg(feature = "alloc")]
use crate::{
    limbs::product::{quadratic::Quadratic, short_square::WRITTEN_OUT, square_less},
    limbs::thresholds::{LANE_ROOT, TRANSFORM_SQUARE},
    simd::dispatch,
};

/// The limbs below a value and its root, which their lowest blocks may reach.
pub const BELOW: usize = WIDTH;

/// The limbs of the root of so many bits, with four bits to spare for the remainder of one that is off.
#[inline(always)]
fn root_len(bits: usize) -> usize {
    (bits + 8).div_ceil(128)
}

/// Takes the root of a value that `load` writes over zeros. It has more than 128 bits, and up to `limbs` limbs.
///
/// `take` gets the root and the remainder, in equally many limbs, and a limb more than that to work in.
#[inline(always)]
pub fn with_root<A>(
    limbs: usize,
    load: impl FnOnce(&mut [u64]),
    take: impl FnOnce([&[u64]; 2], &mut [u64]) -> A,
) -> A {
    let part = padded(limbs / 2 + 2);
    zeros!(room, 3 * part + limbs / 2 + 2 * BELOW);
    let (rem, others) = room.split_at_mut(part);
    let (root, value) = others.split_at_mut(BELOW + part);
    load(&mut value[BELOW..][..limbs]);
    let len = sqrt_rem(value, limbs, [root, rem]);
    take([&root[BELOW..][..len], &rem[..len]], &mut value[..=len])
}

/// Gives the length of both answers. The value and the root each have some limbs [`BELOW`] them.
fn sqrt_rem(value: &mut [u64], limbs: usize, [root, rem]: [&mut [u64]; 2]) -> usize {
    let bits = bit_len(&value[BELOW..][..limbs]);
    let len = root_len(bits);
    #[cfg(feature = "alloc")]
    if newton::serves(len - 1) {
        newton::sqrt_rem(&mut value[BELOW..], bits, [&mut root[BELOW..], rem]);
        return len;
    }
    estimate(value, bits, root);
    finish(&mut root[BELOW..], &value[BELOW..], bits, rem);
    len
}

/// Writes the root or one less. Without an allocator no number is long enough for vectors.
#[inline(always)]
fn estimate(value: &[u64], bits: usize, root: &mut [u64]) {
    let len = root_len(bits);
    #[cfg(feature = "alloc")]
    if LANE_ROOT.reached_by(len) && dispatch(Estimate { value, bits, root }).is_some() {
        return;
    }
    let (root, value) = (&mut root[BELOW..][..len], &value[BELOW..]);
    match (bits <= 256).then(|| of_four(core::array::from_fn(|at| value[at]))).flatten() {
        Some([found, _]) => root.copy_from_slice(&found[..len]),
        None => schoolbook::estimate(value, bits, root),
    }
}

/// Sets `rem`, which is zero, to `value − root²` in the limbs of the root, and [`settle`]s both.
#[inline(always)]
fn finish(root: &mut [u64], value: &[u64], bits: usize, rem: &mut [u64]) {
    let len = root_len(bits);
    #[cfg(feature = "alloc")]
    if TRANSFORM_SQUARE.reached_by(len * 3 / 4) {
        sub(rem, &square_less(&root[..len], &value[..2 * len], len));
        return settle(&mut root[..len], &mut rem[..len]);
    } else if len > WRITTEN_OUT {
        let (base, rest, bits) = ([1, 0, 0], [0, 1, 0], bits.div_ceil(2) + 4);
        if (Quadratic { factor: -1, base, rest, bits }).write_in_lanes(&[root, value], rem, len) {
            return settle(&mut root[..len], &mut rem[..len]);
        }
    }
    settle_short(&mut root[..len], value, &mut rem[..len]);
}

/// The same without vectors.
#[inline(always)]
pub fn settle_short(root: &mut [u64], value: &[u64], rem: &mut [u64]) {
    with_constant!(root.len(), [3 4 5 6 7 8] |LEN| {
        rem.copy_from_slice(&remainder::<LEN>(&root[..LEN], value));
        return settle(&mut root[..LEN], &mut rem[..LEN]);
    });
    low_square(rem, root);
    sub(rem, &value[..rem.len()]);
    negate(rem);
    settle(root, rem);
}

/// Moves a root that may be one off, so that its signed remainder is from 0 to twice the root. Both have one length.
#[inline(always)]
pub fn settle(root: &mut [u64], rem: &mut [u64]) {
    if is_negative(rem) {
        add(rem, root);
        sub_limb(root, 1);
        add(rem, root);
    } else if exceeds_twice(rem, root) {
        sub(rem, root);
        add_limb(root, 1);
        sub(rem, root);
    }
    debug_assert!(!exceeds_twice(rem, root));
}

#[inline(always)]
fn exceeds_twice(rem: &[u64], root: &[u64]) -> bool {
    let top = |limbs: &[u64]| limbs.last_chunk().map_or(0, |&[low, high]| join(high, low));
    let twice = |at: usize| root[at] << 1 | root[..at].last().map_or(0, |below| below >> 63);
    top(rem) / 2 >= top(root) && rem.iter().copied().rev().gt((0..rem.len()).rev().map(twice))
}
