//! Cutting limbs into the coefficients of a transform, and gluing those back into limbs.
//!
//! A coefficient of a product is a sum of as many products of two pieces as the shorter factor has
//! pieces, and it must stay below the product of the primes. Whole limbs serve up to about 2^19 of
//! them, and each bit less allows four times as many. [`CHUNK`] pieces of `b` bits are `b` limbs.

use super::field::PRIMES;
use crate::limbs::base::carry::join;
use crate::limbs::thresholds::unless_fuzzing;

/// How many coefficients are cut or joined at once. No transform is shorter.
pub const CHUNK: usize = 64;

/// The most pieces of this many bits that the shorter factor may have.
pub const fn most_pieces(bits: usize) -> u64 {
    let [(a, _), (b, _), (c, _)] = PRIMES;
    let whole_limbs = (((a as u128 * b as u128) >> 64) * c as u128) >> 64;
    (unless_fuzzing(whole_limbs as usize, 40) as u64) << (2 * (64 - bits))
}

/// The longest piece for a transform of `len`, and a factor of `factor_len` limbs.
pub fn bits_for(len: usize, factor_len: usize) -> usize {
    let pieces = |bits| (64 * factor_len as u64).div_ceil(bits as u64).min(len as u64);
    let fits = |bits: &usize| pieces(*bits) <= most_pieces(*bits);
    (48..=64).rev().find(fits).expect("48 bits serve any transform that has roots")
}

/// The pieces of at most `bits` limbs. Inlined into a kernel, its loop would become slow gathers.
#[inline(never)]
pub fn cut(limbs: &[u64], bits: usize) -> [u64; CHUNK] {
    let (mut padded, mut pieces) = ([0; CHUNK + 1], [0; CHUNK]);
    padded[..limbs.len()].copy_from_slice(limbs);
    if bits == 64 {
        return core::array::from_fn(|at| padded[at]);
    }
    for (at, piece) in pieces.iter_mut().enumerate() {
        let (limb, shift) = (at * bits / 64 % CHUNK, at * bits % 64);
        *piece = (join(padded[limb + 1], padded[limb]) >> shift) as u64 & u64::MAX >> (64 - bits);
    }
    pieces
}

/// The inverse of [`cut`].
#[inline(always)]
pub fn glue(pieces: &[u64; CHUNK], bits: usize, limbs: &mut [u64]) {
    let (mut held, mut count, mut at) = (0, 0, 0);
    for &piece in pieces {
        let both = u128::from(piece) << (count % 64) | u128::from(held);
        limbs[at] = both as u64;
        let is_full = count + bits >= 64;
        held = if is_full { (both >> 64) as u64 } else { both as u64 };
        (count, at) = ((count + bits) % 64, at + usize::from(is_full));
    }
}
