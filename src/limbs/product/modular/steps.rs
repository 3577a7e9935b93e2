//! The pieces of work that run on vector instructions, behind one dispatch.

use fearless_simd::prelude::*;

use super::field::{Field, PRIMES};
use super::residues::{self, Span};
use super::roots::Roots;
use crate::limbs::base::vector::{Middle, Vector, VectorKernel};

/// One block of the residues modulo one prime.
pub struct Block<'a> {
    pub prime: usize,
    /// Its number within its level.
    pub index: usize,
    pub data: &'a mut [f64],
}

pub enum Step<'a> {
    /// Fills a block from limbs, cut into pieces of so many bits.
    Load(Block<'a>, &'a [u64], usize),
    /// Splits a block into 2 or 4.
    Forward(Block<'a>, usize),
    Backward(Block<'a>, usize),
    /// Takes a block that fits the first-level cache all the way down and back.
    Leaf(Block<'a>, Middle<'a>),
    /// [`residues::join`].
    Join(&'a mut [f64], [&'a [f64]; PRIMES.len() - 1], Span, &'a mut i128),
}

impl VectorKernel for Step<'_> {
    #[inline(always)]
    fn run_in<S: Simd, V: Vector<S>>(self, simd: S) {
        let mut scratch = None;
        match self {
            Self::Load(Block { prime, data, .. }, limbs, bits) => {
                Field::<S, V>::new(simd, prime).load_limbs(limbs, bits, data)
            }
            Self::Forward(Block { prime, index, data }, parts) => {
                let field = Field::<S, V>::new(simd, prime);
                let roots = Roots::new(field, prime, index, 2, &mut scratch);
                if parts == 2 {
                    field.forward_2(data, &roots)
                } else {
                    field.forward_4(data, &roots, 1)
                }
            }
            Self::Backward(Block { prime, index, data }, parts) => {
                let field = Field::<S, V>::new(simd, prime);
                let roots = Roots::new(field, prime, index, 2, &mut scratch);
                if parts == 2 {
                    field.backward_2(data, &roots)
                } else {
                    field.backward_4(data, &roots, 1)
                }
            }
            Self::Leaf(Block { prime, index, data }, middle) => {
                let field = Field::<S, V>::new(simd, prime);
                field.leaf(
                    data,
                    &Roots::new(field, prime, index, data.len() / 2, &mut scratch),
                    middle,
                );
            }
            Self::Join(first, others, span, carry) => {
                *carry = residues::join::<S, V>(simd, first, others, span)
            }
        }
    }
}

impl<S: Simd, V: Vector<S>> Field<S, V> {
    #[inline(always)]
    fn leaf(self, data: &mut [f64], roots: &Roots, middle: Middle) {
        let levels = (data.len() / V::LEN).ilog2();
        let counts = (levels % 2..levels).step_by(2).map(|level| 1 << level);
        if levels % 2 == 1 {
            self.forward_2(data, roots);
        }
        for count in counts.clone() {
            self.forward_4(data, roots, count);
        }
        self.forward_lanes(data, roots);

        // A block that stops is left at size 0.51. With size 3.9, that gives a product of size under 3/4.
        let slots = data.chunks_exact_mut(V::LEN);
        match middle {
            Middle::Stop => {
                for slot in slots {
                    self.reduce(self.load(slot)).store_slice(slot);
                }
                return;
            }
            Middle::Square => {
                for slot in slots {
                    let value = self.load(slot);
                    self.within(0.75, self.times(value, self.reduce(value))).store_slice(slot);
                }
            }
            Middle::Times(other) => {
                for (slot, other) in slots.zip(other.chunks_exact(V::LEN)) {
                    self.within(0.75, self.times(self.load(slot), self.load(other)))
                        .store_slice(slot);
                }
            }
        }

        self.backward_lanes(data, roots);
        for count in counts.rev() {
            self.backward_4(data, roots, count);
        }
        if levels % 2 == 1 {
            self.backward_2(data, roots);
        }
    }
}
