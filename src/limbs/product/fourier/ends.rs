//! From limbs to the lanes and back: the digits, the top levels, and the carries.
//!
//! With `L` lanes, the limbs are `2L` equal runs: `L` of real parts and `L` of imaginary ones. A
//! tile is a vector of limbs from each run. One digit of each of those goes through the top levels,
//! and a transposition then puts each of the `L` blocks into a lane of its own.

use fearless_simd::prelude::*;

use super::Wrapped;
use super::complex::Complex;
use super::roots::Block;
use crate::limbs::base::carry::{add, sub};
use crate::limbs::base::rounding::{ROUNDER, TWO_52};
use crate::limbs::base::vector::Vector;

/// Adding this to a limb adds 2^15 to each digit, so that taking it off again leaves them signed.
const BIAS: u64 = 0x8000_8000_8000_8000;

/// A vector for each block of the top levels. Four lanes use the first half.
type Tile<V> = [Complex<V>; 8];

/// The limbs modulo `B^wrap + 1`, with the bias added.
pub fn biased(limbs: &[u64], wrap: usize) -> Wrapped {
    // `unload` works in as many limbs again.
    let mut sum = alloc::vec::Vec::with_capacity(2 * wrap);
    sum.resize(wrap, BIAS);
    let mut top = 0;
    for (index, chunk) in limbs.chunks(wrap).enumerate() {
        top += if index % 2 == 0 {
            add(&mut sum, chunk) as i64
        } else {
            -(sub(&mut sum, chunk) as i64)
        };
    }
    assert!(top.abs() < 1 << 12, "the lowest digit takes the top, and must stay small");
    (sum, top)
}

#[inline(always)]
pub fn load<S: Simd, V: Vector<S>>(simd: S, (limbs, top): &Wrapped, data: &mut [f64]) {
    let (lanes, run) = (V::LEN, limbs.len() / (2 * V::LEN));
    let zero = V::splat(simd, 0.0);
    // `B^wrap` is −1.
    let mut excess = V::from_fn(simd, |lane| if lane == 0 { *top as f64 } else { 0.0 });
    for (at, floats) in (0..run).step_by(lanes).zip(data.chunks_exact_mut(8 * lanes * lanes)) {
        let mut rows = [zero.to_bits(); 16];
        for part in 0..2 * lanes {
            rows[part] = V::Bits::from_slice(simd, &limbs[part * run + at..][..lanes]);
        }
        for digit in 0..4 {
            let mut tile = [Complex { re: zero, im: zero }; 8];
            for part in 0..lanes {
                let (re, im) = (next_digit(&mut rows[part]), next_digit(&mut rows[lanes + part]));
                tile[part] = Complex { re, im };
            }
            (tile[0].re, excess) = (tile[0].re - excess, zero);
            let tile = transposed(split(simd, tile));
            for limb in 0..lanes {
                tile[limb].store(&mut floats[(4 * limb + digit) * 2 * lanes..]);
            }
        }
    }
}

#[inline(always)]
fn next_digit<S: Simd, V: Vector<S>>(limbs: &mut V::Bits) -> V {
    let digit = V::from_bits((*limbs & 0xffff) | TWO_52.to_bits()) - (TWO_52 + 32_768.0);
    *limbs >>= 16;
    digit
}

/// Rounds the product, which is `2^levels` times too great, and carries through it.
#[inline(always)]
pub fn unload<S: Simd, V: Vector<S>>(
    simd: S,
    data: &[f64],
    levels: u32,
    (room, top): &mut Wrapped,
) {
    let (lanes, wrap) = (V::LEN, room.len());
    let run = wrap / (2 * lanes);
    let (zero, scale) = (V::splat(simd, 0.0), V::splat(simd, 1.0 / f64::from(1 << levels)));
    // A coefficient is below 2^46 in size, so two of them make a signed word. A limb is then its low
    // word plus 2^32 times its high one.
    room.resize(2 * wrap, 0);
    let (limbs, highs) = room.split_at_mut(wrap);
    for (at, floats) in (0..run).step_by(lanes).zip(data.chunks_exact(8 * lanes * lanes)) {
        for (half, words) in [&mut *limbs, &mut *highs].into_iter().enumerate() {
            let mut rows = [zero.to_bits(); 16];
            for digit in [2 * half + 1, 2 * half] {
                let mut tile = [Complex { re: zero, im: zero }; 8];
                for limb in 0..lanes {
                    tile[limb] = Complex::load(simd, &floats[(4 * limb + digit) * 2 * lanes..]);
                }
                let tile = merged(simd, transposed(tile));
                for part in 0..lanes {
                    rows[part] = (rows[part] << 16) + rounded(tile[part].re, scale);
                    rows[lanes + part] = (rows[lanes + part] << 16) + rounded(tile[part].im, scale);
                }
            }
            for part in 0..2 * lanes {
                rows[part].store_slice(&mut words[part * run + at..][..lanes]);
            }
        }
    }
    let mut carry = 0;
    for (limb, high) in limbs.iter_mut().zip(highs) {
        let (low, high) = (limb.cast_signed() + carry, high.cast_signed());
        let upper = (low >> 32) + high;
        (*limb, carry) = (upper.cast_unsigned() << 32 | u64::from(low as u32), upper >> 32);
    }
    *top = carry;
    room.truncate(wrap);
}

#[inline(always)]
fn rounded<S: Simd, V: Vector<S>>(value: V, scale: V) -> V::Bits {
    let sum = value.mul_add_precise(scale, ROUNDER);
    debug_assert!((value * scale - (sum - ROUNDER)).abs().simd_lt(0.48).all_true());
    debug_assert!((value * scale).abs().simd_lt((1u64 << 46) as f64).all_true());
    sum.to_bits() - ROUNDER.to_bits()
}

/// The top levels: two for four lanes, and one before those for eight.
#[inline(always)]
fn split<S: Simd, V: Vector<S>>(simd: S, mut tile: Tile<V>) -> Tile<V> {
    let (top, halves) = (Block::first_of(0), V::LEN / 4);
    for at in 0..4 * (halves - 1) {
        [tile[at], tile[at + 4]] =
            Complex::split_2([tile[at], tile[at + 4]], top.splat_roots(simd));
    }
    let mut blocks = tile;
    for half in 0..halves {
        let four = [tile[4 * half], tile[4 * half + 1], tile[4 * half + 2], tile[4 * half + 3]];
        let four = Complex::split_4(four, top.part(half, halves).splat_roots(simd));
        for part in 0..4 {
            blocks[halves * part + half] = four[part];
        }
    }
    blocks
}

#[inline(always)]
fn merged<S: Simd, V: Vector<S>>(simd: S, blocks: Tile<V>) -> Tile<V> {
    let (top, halves, mut tile) = (Block::first_of(0), V::LEN / 4, blocks);
    for half in 0..halves {
        let four = core::array::from_fn(
            #[inline(always)]
            |part| blocks[halves * part + half],
        );
        let four = Complex::merge_4(four, top.part(half, halves).splat_roots(simd));
        tile[4 * half..][..4].copy_from_slice(&four);
    }
    for at in 0..4 * (halves - 1) {
        [tile[at], tile[at + 4]] =
            Complex::merge_2([tile[at], tile[at + 4]], top.splat_roots(simd));
    }
    tile
}

/// Each round of interleaving trades one bit of the row's number for one of the lane's.
#[inline(always)]
fn transposed<S: Simd, V: Vector<S>>(mut tile: Tile<V>) -> Tile<V> {
    for _ in 0..V::LEN.ilog2() {
        let before = tile;
        for row in 0..V::LEN / 2 {
            let (a, b) = (before[row], before[row + V::LEN / 2]);
            (tile[2 * row].re, tile[2 * row + 1].re) = a.re.interleave(b.re);
            (tile[2 * row].im, tile[2 * row + 1].im) = a.im.interleave(b.im);
        }
    }
    tile
}
