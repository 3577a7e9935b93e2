//! The limbs of a group of numbers, a row to each lane.

use alloc::vec::Vec;

use fearless_simd::prelude::*;

/// Each row has a spare part, one for a root and two for a value.
pub struct Rows<'a> {
    limbs: &'a mut [u64],
    /// The limbs in a part.
    pub part: usize,
    /// How many vectors the rows fill.
    pub vectors: usize,
}

impl<'a> Rows<'a> {
    /// Rows for `count` roots of `len` limbs.
    #[inline(always)]
    pub fn of_zeros<S: Simd>(limbs: &'a mut Vec<u64>, len: usize, count: usize) -> Self {
        let (part, vectors) = (len + 2, count.div_ceil(S::u64s::LEN));
        limbs.clear();
        limbs.resize(4 * part * vectors * S::u64s::LEN, 0);
        Self { limbs, part, vectors }
    }

    #[inline(always)]
    pub fn parts(&mut self) -> impl Iterator<Item = [&mut [u64]; 3]> {
        let (part, mut rest) = (self.part, &mut *self.limbs);
        core::iter::from_fn(move || {
            let (spare, others) = rest.split_off_mut(..4 * part)?.split_at_mut(part);
            let (root, value) = others.split_at_mut(part);
            Some([spare, root, value])
        })
    }

    /// `len` bytes of the row of each lane of a vector, from a place that depends on the row.
    #[inline(always)]
    #[expect(
        unsafe_code,
        reason = "it makes each pair of digits one load, in place of several shifts"
    )]
    pub fn bytes<S: Simd>(
        &mut self,
        vector: usize,
        from: impl Fn(usize) -> usize,
        len: usize,
    ) -> [&mut [u8]; 8] {
        let (first, row_len) = (vector * S::u64s::LEN, 4 * self.part);
        let limbs = &mut self.limbs[first * row_len..][..S::u64s::LEN * row_len];
        // SAFETY: these are the same bytes, any eight of which are a `u64`.
        let mut rest: &mut [u8] =
            unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), 8 * limbs.len()) };
        let mut rows = <[&mut [u8]; 8]>::default();
        for (lane, slot) in rows[..S::u64s::LEN].iter_mut().enumerate() {
            let row;
            (row, rest) = rest.split_at_mut(8 * row_len);
            *slot = &mut row[from(first + lane)..][..len];
        }
        rows
    }
}
