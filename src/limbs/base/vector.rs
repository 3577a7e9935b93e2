//! What the two transforms share: their vectors, and what they do between going down and up.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

use crate::simd::{InstructionSet, Kernel};

/// A vector of `f64`.
pub trait Vector<S: Simd>: SimdFloat<S, Element = f64, Bits: SimdInt<S, Element = u64>> {}

impl<S: Simd, V: SimdFloat<S, Element = f64, Bits: SimdInt<S, Element = u64>>> Vector<S> for V {}

/// What happens between the forward transform of a block and the backward one.
#[derive(Clone, Copy)]
pub enum Middle<'a> {
    /// Nothing: the block stays transformed.
    Stop,
    /// It is squared.
    Square,
    /// It is multiplied by a block that stopped.
    Times(&'a [f64]),
}

impl Middle<'_> {
    /// The same for one of the block's parts, each of `len` floats.
    #[inline(always)]
    pub fn part(self, part: usize, len: usize) -> Self {
        match self {
            Self::Times(other) => Self::Times(&other[part * len..][..len]),
            same => same,
        }
    }
}

/// A loop that can be compiled for any width of vector.
pub trait VectorKernel {
    fn run_in<S: Simd, V: Vector<S>>(self, simd: S);
}

/// Runs a kernel on the vectors of a set, or on pairs of them if they have fewer than `FEWEST` lanes.
pub fn run<const FEWEST: usize>(set: InstructionSet, kernel: impl VectorKernel) {
    struct Widest<K, const FEWEST: usize>(K);

    impl<K: VectorKernel, const FEWEST: usize> Kernel for Widest<K, FEWEST> {
        type Output = ();

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) {
            #[cfg(test)]
            if crate::simd::MODELLED.get() {
                return self.0.run_in::<S, fearless_simd::f64x8<S>>(simd);
            }
            if const { S::f64s::LEN < FEWEST } {
                self.0.run_in::<S, f64x4<S>>(simd);
            } else {
                self.0.run_in::<S, S::f64s>(simd);
            }
        }
    }
    set.run(Widest::<_, FEWEST>(kernel)).expect("a plan has a vector set");
}
