//! Blocks of eight unsigned digits of 48 bits. A block is six limbs, and `β` is 2^48.
//!
//! A digit is six bytes, so a shuffle cuts a block from its limbs or glues it back. Both reach two limbs
//! further, and so are quickest on [`padded`] lengths.

use core::slice;

use fearless_simd::prelude::*;
use fearless_simd::{mask64x8, u8x16, u8x64, u64x8};

use super::rarely;

/// The bits of a digit.
pub const BITS: usize = 48;
pub const MASK: u64 = (1 << BITS) - 1;

/// The digits in a block, and its limbs.
pub const WIDTH: usize = 8;
pub const LIMBS: usize = 6;

/// Digits, or columns in two's complement that are yet to be carried.
pub type Block<S> = u64x8<S>;

/// The most limbs that the blocks of so many limbs reach.
#[inline(always)]
pub fn padded(len: usize) -> usize {
    len + WIDTH - 1
}

/// The bytes of some limbs. Every vector set has them lowest first.
#[inline(always)]
#[expect(unsafe_code, reason = "it makes scaling by whole bytes an offset")]
pub fn bytes(limbs: &[u64]) -> &[u8] {
    // SAFETY: these are the same bytes, and any byte is a `u8`.
    unsafe { slice::from_raw_parts(limbs.as_ptr().cast(), size_of_val(limbs)) }
}

#[inline(always)]
#[expect(unsafe_code, reason = "as above")]
pub fn bytes_mut(limbs: &mut [u64]) -> &mut [u8] {
    // SAFETY: these are the same bytes, any eight of which are a `u64`.
    unsafe { slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) }
}

/// A shuffle that moves digits from every `from` bytes to every `to`, within runs of `run` bytes. What is
/// left of a run takes byte 7, which is zero in a digit.
const fn shuffle(from: usize, to: usize, run: usize) -> [u8; 64] {
    let (mut order, mut at) = ([7; 64], 0);
    while at < 64 {
        if at % run / to < run / 8 {
            order[at] = (at % run / to * from + at % run % to) as u8;
        }
        at += 1;
    }
    order
}

/// The block that starts some bytes, of which there are at least 64.
#[inline(always)]
pub fn cut_bytes<S: Simd>(simd: S, bytes: &[u8]) -> Block<S> {
    let bytes = &bytes[..64];
    let digits = if S::u64s::LEN == WIDTH {
        u8x64::from_slice(simd, bytes).swizzle_dyn(const { shuffle(6, 8, 64) })
    } else {
        let mut pairs = [u8x16::splat(simd, 0); 4];
        for (at, pair) in pairs.iter_mut().enumerate() {
            *pair = u8x16::from_slice(simd, &bytes[12 * at..][..16]);
        }
        let [a, b, c, d] = pairs;
        a.combine(b).combine(c.combine(d)).swizzle_dyn_within_blocks(const { shuffle(6, 8, 16) })
    };
    Block::from_bytes(digits) & MASK
}

/// The inverse of [`cut_bytes`]. It may write zeros over the last 16.
#[inline(always)]
pub fn glue_bytes<S: Simd>(digits: Block<S>, bytes: &mut [u8]) {
    let bytes = &mut bytes[..64];
    if S::u64s::LEN == WIDTH {
        return digits.to_bytes().swizzle_dyn(const { shuffle(8, 6, 64) }).store_slice(bytes);
    }
    let pairs = digits.to_bytes().swizzle_dyn_within_blocks(const { shuffle(8, 6, 16) });
    let (low, high) = pairs.split();
    for (half, at) in [(low, 0), (high, 24)] {
        let (first, second) = half.split();
        first.store_slice(&mut bytes[at..][..16]);
        second.store_slice(&mut bytes[at + 12..][..16]);
    }
}

/// Block `at` of a number, which has zeros above its limbs.
#[inline(always)]
pub fn cut<S: Simd>(simd: S, limbs: &[u64], at: usize) -> Block<S> {
    if let Some(limbs) = limbs.get(LIMBS * at..LIMBS * at + WIDTH) {
        return cut_bytes(simd, bytes(limbs));
    }
    rarely();
    let mut last = [0; WIDTH];
    for (limb, slot) in last.iter_mut().enumerate() {
        *slot = limbs.get(LIMBS * at + limb).copied().unwrap_or(0);
    }
    cut_bytes(simd, bytes(&last))
}

/// Writes block `at` of a number, as far as its limbs go. Blocks are written lowest first.
#[inline(always)]
pub fn glue<S: Simd>(digits: Block<S>, limbs: &mut [u64], at: usize) {
    if let Some(limbs) = limbs.get_mut(LIMBS * at..LIMBS * at + WIDTH) {
        return glue_bytes(digits, bytes_mut(limbs));
    }
    rarely();
    let mut last = [0; WIDTH];
    glue_bytes(digits, bytes_mut(&mut last));
    // A call of memcpy here would push the caller's vectors out of their registers.
    for (limb, new) in last.into_iter().enumerate() {
        if let Some(slot) = limbs.get_mut(LIMBS * at + limb) {
            *slot = new;
        }
    }
}

/// What signed columns carry: `floor(column / β)`.
#[inline(always)]
pub fn upper<S: Simd>(columns: Block<S>) -> Block<S> {
    (columns.cast_signed() >> BITS as u32).cast_unsigned()
}

/// Moves each value up a place. The top one of the block `below` comes in, and this block is then below.
#[inline(always)]
pub fn raised<S: Simd>(values: Block<S>, below: &mut Block<S>) -> Block<S> {
    core::mem::replace(below, values).slide::<{ WIDTH - 1 }>(values)
}

/// Carries through columns, a block at a time from the lowest, with no branch.
///
/// A column is below 2^62 − 2^14 in size. Each borrows 2^62 from the next, which makes it positive and its
/// carry below 2^15. What is carried after that is one bit. A digit that is over [`MASK`] starts such a
/// bit, and one that equals it passes it on, just as the bits of a sum do. So one addition of those two
/// masks finds all eight.
pub struct Carry<S: Simd> {
    below: Block<S>,
    bit: u64,
}

impl<S: Simd> Carry<S> {
    const LOAN: u64 = 1 << 62;

    #[inline(always)]
    pub fn new(simd: S) -> Self {
        Self { below: Block::splat(simd, Self::LOAN >> BITS), bit: 0 }
    }

    #[inline(always)]
    pub fn digits(&mut self, columns: Block<S>) -> Block<S> {
        debug_assert!(columns.cast_signed().abs().simd_lt((1 << 62) - (1 << 14)).all_true());
        let columns = columns + (Self::LOAN - (Self::LOAN >> BITS));
        let sums = (columns & MASK) + raised(columns >> BITS as u32, &mut self.below);
        let starts = sums.cast_signed().simd_gt(MASK.cast_signed()).to_bitmask();
        let passes = sums.simd_eq(MASK).to_bitmask();
        let ripple = 2 * starts + passes + self.bit;
        self.bit = ripple >> WIDTH;
        mask64x8::from_bitmask(sums.token(), ripple ^ passes).select(sums + 1, sums) & MASK
    }
}
