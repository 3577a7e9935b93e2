//! Products modulo `B^W + 1`, by a complex transform in floats.
//!
//! The limbs are cut into `4W` signed digits of 16 bits. Those of the upper half become imaginary
//! parts, which makes a polynomial modulo `x^2W − i` (the right-angle convolution of Crandall and
//! Fagin, "Discrete weighted transforms and large-integer arithmetic", 1994). Each level splits every
//! modulus `x^2n − w²` into `x^n − w` and `x^n + w`, down to leaves of degree 3, 4 or 5, which are
//! multiplied directly. After the top levels each lane follows a branch of its own.
//!
//! # Why rounding gives the exact product
//!
//! The argument is Percival's ("Rapid multiplication modulo the sum and difference of highly
//! composite numbers", Math. Comp. 72, 2003, theorem 5.1), with the errors of our own steps. In
//! units of 2^−53, a complex sum has a relative error of at most 1, a fused product at most 2, and a
//! root of unity at most 0.9. So a pass of two levels adds 4.9, and one of a single level 3.9.
//!
//! Each pass is a multiple of a unitary map, so forward errors add up in the Euclidean norm. On the
//! way back there is one route from each input to each output, so errors add up in the sum of the
//! sizes, which by Cauchy and Schwarz is at most `‖a‖·‖b‖` once it is scaled. A coefficient of a leaf
//! is ten fused terms in each part, some with a root in them, and is off by at most
//! `10√2 + 2.9 < 18` times the product of its factors' norms.
//!
//! At most 13 levels, no more than two of them single, give three transforms of 33.3 each. With the
//! leaf that is under 120. A factor of `n` limbs has a norm of at most `2^15 · sqrt(4n + 2)`. So if the
//! product of the two lengths is at most 2^26, no coefficient is off by more than
//! `120 · 2^−53 · 2^45 · 1.01 < 0.48`.

mod complex;
mod ends;
mod leaves;
mod roots;

use fearless_simd::prelude::*;

use super::wrapped::Wrapped;
use crate::limbs::base::buffer::Buffer;
use crate::limbs::base::vector::{self, Middle, Vector, VectorKernel};
use crate::simd::InstructionSet;
use complex::Complex;
use roots::{Block, MOST_LEVELS};

/// The greatest product of the lengths of two factors, in limbs.
pub const MOST_AREA: u64 = 1 << 26;

/// A transform's length, and how it is run.
#[derive(Clone, Copy)]
pub struct Plan {
    levels: u32,
    /// The degree of a leaf.
    degree: usize,
    /// The order of a spectrum depends on this, so it must not change under one.
    set: InstructionSet,
}

/// A transformed factor.
pub struct Spectrum {
    plan: Plan,
    factor_len: usize,
    values: Buffer,
}

impl Plan {
    /// The shortest transform whose `W` is `enough`, if it is exact for factors of these lengths.
    pub fn new(
        set: InstructionSet,
        enough: impl Fn(usize) -> bool,
        lens: [usize; 2],
    ) -> Option<Self> {
        // Each lane takes a vector of limbs at a time, for its real and for its imaginary parts.
        let fewest = if set == InstructionSet::Avx512 { 8 } else { 6 };
        (fewest..=MOST_LEVELS)
            .flat_map(|levels| [3, 4, 5].map(|degree| Self { levels, degree, set }))
            .find(|plan| enough(plan.wrap()))
            .filter(|plan| plan.is_exact_for(lens))
    }

    /// `W`.
    pub fn wrap(self) -> usize {
        self.degree << (self.levels - 1)
    }

    fn is_exact_for(self, lens: [usize; 2]) -> bool {
        lens.iter().map(|len| self.wrap().min(*len) as u64).product::<u64>() <= MOST_AREA
    }

    pub fn spectrum(self, limbs: &[u64]) -> Spectrum {
        let values = self.transform(limbs, Middle::Stop).0;
        Spectrum { plan: self, factor_len: limbs.len(), values }
    }

    pub fn square(self, limbs: &[u64]) -> Wrapped {
        assert!(self.is_exact_for([limbs.len(); 2]));
        self.transform(limbs, Middle::Square).1
    }

    fn transform(self, limbs: &[u64], middle: Middle) -> (Buffer, Wrapped) {
        let mut values = Buffer::new(4 * self.wrap());
        let mut wrapped = ends::biased(limbs, self.wrap());
        let kernel = Transform { plan: self, wrapped: &mut wrapped, data: &mut values, middle };
        vector::run::<4>(self.set, kernel);
        (values, wrapped)
    }
}

impl Spectrum {
    pub fn times(&self, limbs: &[u64]) -> Wrapped {
        assert!(self.plan.is_exact_for([self.factor_len, limbs.len()]));
        self.plan.transform(limbs, Middle::Times(&self.values)).1
    }
}

/// Takes a factor to `data`, and unless the middle stops it, takes the product back in its place.
struct Transform<'a> {
    plan: Plan,
    wrapped: &'a mut Wrapped,
    data: &'a mut [f64],
    middle: Middle<'a>,
}

impl VectorKernel for Transform<'_> {
    #[inline(always)]
    fn run_in<S: Simd, V: Vector<S>>(self, simd: S) {
        let Self { plan, wrapped, data, middle } = self;
        ends::load::<S, V>(simd, wrapped, data);
        let lane_levels = V::LEN.ilog2();
        convolve::<S, V>(
            simd,
            Block::first_of(lane_levels),
            plan.levels - lane_levels,
            data,
            middle,
        );
        if !matches!(middle, Middle::Stop) {
            ends::unload::<S, V>(simd, data, plan.levels, wrapped);
        }
    }
}

/// Takes a block down so many levels and back. Going depth first keeps each block in the smallest
/// cache that holds it.
fn convolve<S: Simd, V: Vector<S>>(
    simd: S,
    block: Block,
    levels: u32,
    data: &mut [f64],
    middle: Middle,
) {
    simd.vectorize(
        #[inline(always)]
        || {
            let roots = block.roots::<S, V>(simd);
            let parts = if levels % 2 == 1 {
                pass(
                    simd,
                    data,
                    #[inline(always)]
                    |values| Complex::split_2(values, roots),
                );
                2
            } else {
                pass(
                    simd,
                    data,
                    #[inline(always)]
                    |values| Complex::split_4(values, roots),
                );
                4usize
            };
            let len = data.len() >> parts.ilog2();
            if levels == 2 {
                leaves::multiply(simd, data, roots[0], middle);
            } else {
                for (part, data) in data.chunks_exact_mut(len).enumerate() {
                    let (block, middle) = (block.part(part, parts), middle.part(part, len));
                    convolve::<S, V>(simd, block, levels - parts.ilog2(), data, middle);
                }
            }
            match (middle, parts) {
                (Middle::Stop, _) => {}
                (_, 2) => pass(
                    simd,
                    data,
                    #[inline(always)]
                    |values| Complex::merge_2(values, roots),
                ),
                _ => pass(
                    simd,
                    data,
                    #[inline(always)]
                    |values| Complex::merge_4(values, roots),
                ),
            }
        },
    );
}

/// Applies a butterfly to the values at the same place in each of `N` equal parts.
#[inline(always)]
fn pass<S: Simd, V: Vector<S>, const N: usize>(
    simd: S,
    data: &mut [f64],
    butterfly: impl Fn([Complex<V>; N]) -> [Complex<V>; N],
) {
    let (step, mut rest) = (2 * V::LEN, data);
    let count = rest.len() / (N * step);
    let mut parts: [&mut [f64]; N] = core::array::from_fn(
        #[inline(always)]
        |_| rest.split_off_mut(..count * step).expect("the parts fit"),
    );
    for at in 0..count {
        let values = core::array::from_fn(
            #[inline(always)]
            |part| Complex::load(simd, &parts[part][at * step..][..step]),
        );
        for (value, part) in butterfly(values).into_iter().zip(&mut parts) {
            value.store(&mut part[at * step..][..step]);
        }
    }
}
