//! Cutting limbs into the coefficients of a transform, and gluing those back into limbs.
//!
//! A coefficient of a product is a sum of as many products of two pieces as the shorter factor has
//! pieces, and its range must stay below the product of the primes. Whole limbs serve up to about 2^19 of
//! them, and each bit less allows four times as many. [`CHUNK`] pieces of `b` bits are `b` limbs, and
//! eight are `b` bytes.

use fearless_simd::prelude::*;
use fearless_simd::u8x64;

use super::field::PRIMES;
use crate::limbs::base::block::{Block, WIDTH, bytes, bytes_mut};
use crate::limbs::thresholds::unless_fuzzing;

/// How many coefficients are cut or joined at once. No transform is shorter.
pub const CHUNK: usize = 64;

/// The most pieces of this many bits that the shorter factor may have. What it leaves to spare lets a
/// chunk of coefficients share one range.
pub const fn most(bits: usize) -> u64 {
    let [(a, _), (b, _), (c, _)] = PRIMES;
    let whole_limbs = ((((a as u128 * b as u128) >> 64) * c as u128) >> 64) as usize - 2 * CHUNK;
    (unless_fuzzing(whole_limbs, 40) as u64) << (2 * (64 - bits))
}

/// How many pieces a factor of `factor_len` limbs has in a transform of `len`.
pub fn count(len: usize, factor_len: usize, bits: usize) -> u64 {
    (64 * factor_len as u64).div_ceil(bits as u64).min(len as u64)
}

/// The longest piece that suits them.
pub fn bits_for(len: usize, factor_len: usize) -> usize {
    let fits = |bits: &usize| count(len, factor_len, *bits) <= most(*bits);
    (56..=64).rev().find(fits).expect("56 bits serve any transform that has roots")
}

/// How far below its own word each piece of a block starts. That is at most 56 bits.
#[inline(always)]
fn lags<S: Simd>(simd: S, bits: usize) -> Block<S> {
    Block::from_fn(simd, |lane| (lane * (64 - bits)) as u64)
}

/// The pieces of at most `bits` limbs.
#[inline(always)]
pub fn cut<S: Simd>(simd: S, limbs: &[u64], bits: usize) -> [u64; CHUNK] {
    let (mut padded, mut pieces, lags) = ([0; CHUNK + 1], [0; CHUNK], lags(simd, bits));
    padded[1..][..limbs.len()].copy_from_slice(limbs);
    for (at, eight) in pieces.chunks_exact_mut(WIDTH).enumerate() {
        let bytes = &bytes(&padded)[at * bits..][..72];
        let below = Block::from_bytes(u8x64::from_slice(simd, &bytes[..64]));
        let own = Block::from_bytes(u8x64::from_slice(simd, &bytes[8..]));
        ((own << lags | below >> 1 >> (63 - lags)) & u64::MAX >> (64 - bits)).store_slice(eight);
    }
    pieces
}

/// The inverse of [`cut`], for fewer than 64 bits. It reads a piece too many, and may write every limb.
#[inline(always)]
pub fn glue<S: Simd>(simd: S, pieces: &[u64; CHUNK + 1], bits: usize, limbs: &mut [u64]) {
    let lags = lags(simd, bits);
    for at in 0..CHUNK / WIDTH {
        let own = Block::from_slice(simd, &pieces[WIDTH * at..][..WIDTH]);
        let above = Block::from_slice(simd, &pieces[WIDTH * at + 1..][..WIDTH]);
        let words = own >> lags | above << (bits as u64 - lags);
        words.to_bytes().store_slice(&mut bytes_mut(limbs)[at * bits..][..64]);
    }
}
