//! Products modulo `B^len − 1`, by a number-theoretic transform (Pollard, "The fast Fourier
//! transform in a finite field", 1971).
//!
//! Each limb is a coefficient. The cyclic convolution is found modulo three or four primes, whose
//! product exceeds every coefficient of it, so the Chinese remainder theorem gives it exactly.

mod buffer;
mod butterflies;
mod field;
mod residues;
mod roots;
mod steps;

use alloc::vec::Vec;

use super::carry::{add, add_limb};
use super::threads::{for_chunks, join};
use super::threshold;
use crate::simd::InstructionSet;
use buffer::Buffer;
use field::PRIMES;
use residues::CHUNK;
#[cfg(test)]
pub(super) use steps::EIGHT_LANES;
use steps::{Block, Middle, Step};

/// The longest block that is taken through all its levels at once. With its roots and the other
/// factor, it fits the first-level cache.
const LEAF: usize = threshold(1 << 10, 64);

/// The longest factor for which three primes are enough. A coefficient is a sum of at most that
/// many products, each below 2^128. Four primes serve any transform that has roots.
pub(super) const THREE_PRIME_LIMBS: usize = {
    let [(a, _), (b, _), (c, _), _] = PRIMES;
    threshold(((((a as u128 * b as u128) >> 64) * c as u128) >> 64) as usize, 40)
};

/// A transform's length, and how it is run.
#[derive(Clone, Copy)]
pub struct Plan {
    len: usize,
    primes: usize,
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
    /// limbs. `None` without vector instructions.
    pub fn new(len: usize, factor_len: usize) -> Option<Self> {
        // Such a factor would take 16 GB, and its transform four times that.
        assert!(
            len.ilog2() as usize <= roots::MOST_BITS + 1,
            "out of memory: no transform is this long"
        );
        let primes = if factor_len.min(len) <= THREE_PRIME_LIMBS { 3 } else { 4 };
        let set = InstructionSet::current();
        (set != InstructionSet::Scalar).then_some(Self { len: len.max(CHUNK), primes, set })
    }

    pub fn spectrum(self, limbs: &[u64]) -> Spectrum {
        Spectrum { plan: self, residues: self.transform(limbs, &|_| Middle::Stop) }
    }

    /// `limbs²` modulo `B^len − 1`, in `len` limbs.
    pub fn square(self, limbs: &[u64]) -> Vec<u64> {
        self.limbs_of(&self.transform(limbs, &|_| Middle::Square))
    }

    fn run(self, step: Step) {
        self.set.run(step).expect("a plan has a vector set");
    }

    fn transform<'a>(self, limbs: &[u64], middle: &(dyn Fn(usize) -> Middle<'a> + Sync)) -> Buffer {
        if limbs.len() > self.len {
            let mut wrapped = limbs[..self.len].to_vec();
            limbs[self.len..].chunks(self.len).for_each(|chunk| add_wrapping(&mut wrapped, chunk));
            return self.transform(&wrapped, middle);
        }
        let mut residues = Buffer::new(self.primes * self.len);
        for_chunks(&mut residues, self.len, 1, &|prime, data| {
            self.run(Step::Load(Block { prime, index: 0, data }, limbs));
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
            let middle = match middle {
                Middle::Times(other) => Middle::Times(&other[part * len..][..len]),
                other => other,
            };
            self.convolve(Block { prime, index: parts * index + part, data }, middle);
        });
        if !matches!(middle, Middle::Stop) {
            self.run(Step::Backward(Block { prime, index, data }, parts));
        }
    }

    fn limbs_of(self, residues: &Buffer) -> Vec<u64> {
        // The residue at `i` belongs to limb `len − i`, and limb `len` wraps round to limb 0. The
        // caller goes on to add up to a third as many limbs again.
        let mut limbs = Vec::with_capacity(self.len + self.len / 3);
        limbs.resize(self.len + 1, 0);
        let carry = self.join_range(residues, 0, &mut limbs[1..]);
        let top = [limbs[self.len], carry as u64, (carry >> 64) as u64];
        limbs.truncate(self.len);
        add_wrapping(&mut limbs, &top);
        limbs
    }

    /// Fills `limbs` from as many residues, which begin at `start`, and returns the carry.
    fn join_range(self, residues: &Buffer, start: usize, limbs: &mut [u64]) -> u128 {
        let half = limbs.len() / 2;
        if half >= 4 * LEAF {
            let (low, high) = limbs.split_at_mut(half);
            let (inner, outer) = join(
                half,
                || self.join_range(residues, start + half, low),
                || self.join_range(residues, start, high),
            );
            return outer + u128::from(add(high, &[inner as u64, (inner >> 64) as u64]));
        }
        let runs: [_; PRIMES.len()] = core::array::from_fn(|prime| {
            &residues[prime % self.primes * self.len + start..][..limbs.len()]
        });
        let mut carry = 0;
        self.run(Step::Join {
            runs: &runs[..self.primes],
            len: self.len,
            limbs,
            carry: &mut carry,
        });
        carry
    }
}

impl Spectrum {
    /// The product with `limbs` modulo `B^len − 1`, in `len` limbs.
    pub fn times(&self, limbs: &[u64]) -> Vec<u64> {
        let Self { plan, residues } = self;
        plan.limbs_of(
            &plan.transform(limbs, &|prime| {
                Middle::Times(&residues[prime * plan.len..][..plan.len])
            }),
        )
    }
}
