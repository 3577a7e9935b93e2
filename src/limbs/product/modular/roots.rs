//! The roots of unity, in the order that the blocks of a transform use them.
//!
//! Block `b` of any level is a polynomial modulo `x^len − w(b)²`, and splits into block `2b`, modulo
//! `x^(len/2) − w(b)`, and block `2b + 1`, modulo `x^(len/2) + w(b)`. Here `w(b)` is the product,
//! over the bits `j` of `b`, of a primitive root of order `2^(j+2)`. So `w(a + b) = w(a)·w(b)` when
//! `a` and `b` share no bit, and a short constant table leads to all the rest.

use fearless_simd::prelude::*;

use super::field::{Field, PRIMES, ROOT_SIZE, balanced, power_mod, times_mod};
use crate::limbs::base::vector::Vector;
use crate::limbs::thresholds::{LEAF, TABLE_LEN};

/// More levels than a leaf has, and a whole number of vectors.
const LEVELS: usize = 16;

/// `w(2^j)` exists for `j` below this, since 2^32 divides `p − 1`.
pub const MOST_BITS: usize = 31;

struct RootsOfPrime {
    /// `w(b)`.
    first: [f64; TABLE_LEN],
    /// `w(2^j)`, and then zeros so that a vector can be loaded at any `j`.
    by_bit: [f64; MOST_BITS + LEVELS],
}

static TABLES: [RootsOfPrime; PRIMES.len()] = [table(0), table(1), table(2)];

const fn table(prime: usize) -> RootsOfPrime {
    let (prime, generator) = PRIMES[prime];
    let mut table = RootsOfPrime { first: [1.0; TABLE_LEN], by_bit: [0.0; MOST_BITS + LEVELS] };
    let (mut residues, mut bit) = ([1; TABLE_LEN], 0);
    while bit < MOST_BITS {
        let (root, mut low) = (power_mod(generator, (prime - 1) >> (bit + 2), prime), 0);
        table.by_bit[bit] = balanced(root, prime);
        while low < 1 << bit && 1 << bit < TABLE_LEN {
            residues[1 << bit | low] = times_mod(residues[low], root, prime);
            table.first[1 << bit | low] = balanced(residues[1 << bit | low], prime);
            low += 1;
        }
        bit += 1;
    }
    table
}

/// The roots of one block and of the blocks that it splits into.
pub struct Roots<'a> {
    values: &'a [f64],
    /// The roots of `count` blocks of one level start at `values[block · count]`.
    block: usize,
}

/// Room for the roots of a leaf that the table does not reach.
pub type Scratch = Option<[f64; LEAF]>;

impl<'a> Roots<'a> {
    /// The roots of `block`, down to the level where it has become `most` blocks.
    #[inline(always)]
    pub fn new<S: Simd, V: Vector<S>>(
        field: Field<S, V>,
        prime: usize,
        block: usize,
        most: usize,
        scratch: &'a mut Scratch,
    ) -> Self {
        let table = &TABLES[prime];
        if (block + 1) * most <= TABLE_LEN {
            return Self { values: &table.first, block };
        }
        // `w(block · 2^level)`, with a lane for each level.
        let mut firsts = [1.0; LEVELS];
        for bit in (0..MOST_BITS).filter(|bit| block >> bit & 1 == 1) {
            for (firsts, roots) in
                firsts.chunks_exact_mut(V::LEN).zip(table.by_bit[bit..].chunks_exact(V::LEN))
            {
                field.times(field.load(firsts), field.load(roots)).store_slice(firsts);
            }
        }
        // A level shorter than a vector spills into the next, which then overwrites it.
        let values = scratch.insert([0.0; LEAF]);
        for level in 0..=most.ilog2() {
            let (first, count) = (field.splat(firsts[level as usize]), 1 << level);
            let slots = values[count..][..count.max(V::LEN)].chunks_exact_mut(V::LEN);
            for (slot, roots) in slots.zip(table.first.chunks_exact(V::LEN)) {
                field.within(ROOT_SIZE, field.times(first, field.load(roots))).store_slice(slot);
            }
        }
        Self { values, block: 1 }
    }

    /// The roots of the level where the block has become `count` blocks.
    #[inline(always)]
    pub fn level(&self, count: usize) -> &'a [f64] {
        &self.values[self.block * count..][..count]
    }
}
