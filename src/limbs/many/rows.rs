//! The limbs of a group of numbers, a row to each lane, and the way between those and their digits.

use alloc::vec::Vec;
use core::slice::ChunksExactMut;

use fearless_simd::mask64x8;
use fearless_simd::prelude::*;

use crate::limbs::base::block::{Block, LIMBS, WIDTH, bytes, bytes_mut, cut_bytes, glue_bytes};
use crate::limbs::base::unroll::unrolled;

/// Each row has some parts, and a spare part comes before the first. A block may reach beyond the last.
#[derive(Default)]
pub struct Rows {
    limbs: Vec<u64>,
    /// The limbs in a part, and in a row.
    part: usize,
    row: usize,
}

impl Rows {
    /// Makes them so many parts of zeros. Each answer takes whole blocks and the two limbs after them.
    #[inline(always)]
    pub fn clear(&mut self, parts: usize, part: usize) {
        (self.part, self.row) = (part, parts * part);
        self.limbs.resize(self.part + WIDTH * self.row + LIMBS, 0);
        // Above 2 KB glibc clears with `rep stosb`, which is slow to start on Zen 3.
        self.limbs.chunks_mut(256).for_each(|limbs| limbs.fill(0));
    }

    /// The limbs of each row.
    #[inline(always)]
    pub fn each(&mut self) -> ChunksExactMut<'_, u64> {
        self.limbs[self.part..].chunks_exact_mut(self.row)
    }

    /// Where a part starts, less so many bytes in each lane.
    #[inline(always)]
    pub fn places<S: Simd>(&self, part: usize, less: Block<S>) -> Block<S> {
        let lanes = Block::from_fn(less.token(), |lane| lane as u64);
        lanes * (8 * self.row as u64) + (8 * (part + 1) * self.part) as u64 - less
    }

    /// The blocks of so many digits, which fit one row, and are within the rows if they start at these places.
    #[inline(always)]
    fn blocks<S: Simd>(&self, places: Block<S>, count: usize) -> usize {
        let blocks = count.div_ceil(WIDTH);
        let last = self.limbs.len().checked_sub(LIMBS * blocks + 2).expect("they hold a number");
        assert!(LIMBS * blocks + 2 <= self.row && places.simd_le(8 * last as u64).all_true());
        blocks
    }

    /// Reads so many digits, and the rest of their last block.
    #[inline(always)]
    #[expect(unsafe_code, reason = "a check for each block is a third of the instructions")]
    pub fn read<S: Simd>(&self, from: Block<S>, digits: &mut [Block<S>], count: usize) {
        let (simd, bytes) = (from.token(), bytes(&self.limbs));
        let digits = &mut digits.as_chunks_mut().0[..self.blocks(from, count)];
        for (at, eight) in digits.iter_mut().enumerate() {
            let mut blocks = [Block::splat(simd, 0); WIDTH];
            for (block, from) in blocks.iter_mut().zip(*from) {
                let from = from as usize + 8 * LIMBS * at;
                // SAFETY: `Self::blocks` has checked the last block, with the 16 bytes after it.
                *block = cut_bytes(simd, unsafe { bytes.get_unchecked(from..from + 64) });
            }
            *eight = transposed(blocks);
        }
    }

    /// Writes so many digits, and zeros in the rest of their last block.
    #[inline(always)]
    #[expect(unsafe_code, reason = "as above")]
    pub fn write<S: Simd>(&mut self, to: Block<S>, digits: &mut [Block<S>], count: usize) {
        digits[count..][..WIDTH].fill(Block::splat(to.token(), 0));
        for (at, eight) in digits.as_chunks().0[..self.blocks(to, count)].iter().enumerate() {
            let bytes = bytes_mut(&mut self.limbs);
            for (block, to) in transposed(*eight).into_iter().zip(*to) {
                let to = to as usize + 8 * LIMBS * at;
                // SAFETY: as above.
                glue_bytes(block, unsafe { bytes.get_unchecked_mut(to..to + 64) });
            }
        }
    }
}

/// Swaps a square's rows and columns, in squares of one lane, of two and of four.
#[inline(always)]
pub fn transposed<S: Simd>(mut blocks: [Block<S>; WIDTH]) -> [Block<S>; WIDTH] {
    unrolled!(for GAP in [1 2 4] {
        let stays = mask64x8::from_bitmask(blocks[0].token(), 0xff / ((1 << GAP) + 1));
        for at in 0..WIDTH {
            if at & GAP == 0 {
                let (a, b) = (blocks[at], blocks[at | GAP]);
                blocks[at] = stays.select(a, a.slide::<{ WIDTH - GAP }>(b));
                blocks[at | GAP] = stays.select(a.slide::<GAP>(b), b);
            }
        }
    });
    blocks
}
