//! Products modulo `B^L − 1`, by a number-theoretic transform (Pollard, "The fast Fourier
//! transform in a finite field", 1971).
//!
//! Each limb is a coefficient or, in a very long factor, each of its slightly shorter [`pieces`]. The
//! cyclic convolution is found modulo three primes, whose product exceeds every coefficient of it,
//! so the Chinese remainder theorem gives it exactly.

mod butterflies;
mod field;
pub mod pieces;
mod residues;
mod roots;
mod steps;

use alloc::vec::Vec;
use core::ops::Range;

use crate::limbs::base::buffer::Buffer;
use crate::limbs::base::carry::{add, add_limb, shift_right};
use crate::limbs::base::threads::{for_chunks, join};
use crate::limbs::base::vector::{self, Middle};
use crate::limbs::thresholds::{LEAF, unless_fuzzing};
use crate::simd::InstructionSet;
use field::PRIMES;
use pieces::CHUNK;
use steps::{Block, Step};

/// A transform's length, and how it is run.
#[derive(Clone, Copy)]
pub struct Plan {
    len: usize,
    /// The length of a piece.
    bits: usize,
    /// The order of a spectrum depends on this, so it must not change under one.
    set: InstructionSet,
}

/// A transformed factor: a run of residues for each prime.
pub struct Spectrum {
    plan: Plan,
    residues: Buffer,
}

/// `target += source` modulo `B^target.len() − 1`, where the source is no longer.
pub fn add_wrapping(target: &mut [u64], source: &[u64]) {
    let carry = add(target, source);
    add_limb(target, carry);
}

impl Plan {
    /// A transform of at least `len`, a power of two, for products with a factor of `factor_len`
    /// limbs. `None` past 2^32, where the primes have no more roots of unity.
    pub fn new(set: InstructionSet, len: usize, factor_len: usize) -> Option<Self> {
        let len = len.max(CHUNK);
        (len.ilog2() as usize <= unless_fuzzing(roots::MOST_BITS + 1, 9)).then(|| Self {
            len,
            bits: pieces::bits_for(len, factor_len),
            set,
        })
    }

    /// The same plan with shorter pieces, which only a far longer factor would need.
    #[cfg(test)]
    pub fn with_bits(self, bits: usize) -> Self {
        Self { bits, ..self }
    }

    /// `L`, the number of limbs that its pieces make.
    pub fn wrap(self) -> usize {
        self.len / CHUNK * self.bits
    }

    pub fn spectrum(self, limbs: &[u64]) -> Spectrum {
        Spectrum { plan: self, residues: self.transform(limbs, &|_| Middle::Stop) }
    }

    /// `limbs²` modulo `B^L − 1`, in `L` limbs.
    pub fn square(self, limbs: &[u64]) -> Vec<u64> {
        self.limbs_of(&self.transform(limbs, &|_| Middle::Square))
    }

    fn run(self, step: Step) {
        vector::run::<2>(self.set, step);
    }

    fn transform<'a>(self, limbs: &[u64], middle: &(dyn Fn(usize) -> Middle<'a> + Sync)) -> Buffer {
        let wrap = self.wrap();
        if limbs.len() > wrap {
            let mut wrapped = limbs[..wrap].to_vec();
            limbs[wrap..].chunks(wrap).for_each(|chunk| add_wrapping(&mut wrapped, chunk));
            return self.transform(&wrapped, middle);
        }
        let mut residues = Buffer::new(PRIMES.len() * self.len);
        for_chunks(&mut residues, self.len, 1, &|prime, data| {
            self.run(Step::Load(Block { prime, index: 0, data }, limbs, self.bits));
            self.convolve(Block { prime, index: 0, data }, middle(prime));
        });
        residues
    }

    /// Going depth first keeps each block in the smallest cache that holds it.
    fn convolve(self, block: Block, middle: Middle) {
        if block.data.len() <= LEAF {
            return self.run(Step::Leaf(block, middle));
        }
        let Block { prime, index, data } = block;
        let parts = if (data.len() / LEAF).ilog2() % 2 == 1 { 2 } else { 4 };
        let len = data.len() / parts;
        self.run(Step::Forward(Block { prime, index, data }, parts));
        for_chunks(data, len, 1, &|part, data| {
            let block = Block { prime, index: parts * index + part, data };
            self.convolve(block, middle.part(part, len));
        });
        if !matches!(middle, Middle::Stop) {
            self.run(Step::Backward(Block { prime, index, data }, parts));
        }
    }

    fn limbs_of(self, residues: &Buffer) -> Vec<u64> {
        // The residue at `i` belongs to piece `len − i`, so the answer starts one piece up, and its
        // top wraps round. The caller goes on to add up to a third as many limbs again.
        let wrap = self.wrap();
        let mut limbs = Vec::with_capacity(self.len + self.len / 3);
        limbs.resize(wrap + 1, 0);
        let carry = self.join_range(residues, 0..self.len, &mut limbs[1..]);
        limbs.extend([carry as u64, (carry >> 64) as u64]);
        shift_right(&mut limbs, 64 - self.bits);
        let (low, top) = limbs.split_at_mut(wrap);
        add_wrapping(low, top);
        limbs.truncate(wrap);
        limbs
    }

    /// Fills `limbs` from a range of the residues, and returns the carry.
    fn join_range(self, residues: &Buffer, range: Range<usize>, limbs: &mut [u64]) -> u128 {
        let (Self { len, bits, .. }, half) = (self, range.len() / 2);
        if half >= 4 * LEAF {
            let (low, high) = limbs.split_at_mut(limbs.len() / 2);
            let (inner, outer) = join(
                half,
                || self.join_range(residues, range.start + half..range.end, low),
                || self.join_range(residues, range.start..range.start + half, high),
            );
            return outer + u128::from(add(high, &[inner as u64, (inner >> 64) as u64]));
        }
        let runs = core::array::from_fn(|prime| &residues[prime * len..][range.clone()]);
        let mut carry = 0;
        self.run(Step::Join { runs, len, bits, limbs, carry: &mut carry });
        carry
    }
}

impl Spectrum {
    /// The product with `limbs` modulo `B^L − 1`, in `L` limbs.
    pub fn times(&self, limbs: &[u64]) -> Vec<u64> {
        let Self { plan, residues } = self;
        plan.limbs_of(
            &plan.transform(limbs, &|prime| {
                Middle::Times(&residues[prime * plan.len..][..plan.len])
            }),
        )
    }
}
