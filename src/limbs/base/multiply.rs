//! Exact sums of products of digits, each as `high·β + low`. Only this differs between instruction sets.
//!
//! AVX-512 multiplies integers of 52 bits, and adds the upper or the lower 52 of the product to a sum. Both
//! factors are times 4, which parts the product at β and leaves its lower half times 16.
//!
//! Other sets part it by a fused multiply-add (Emmart, Zheng and Weems, "Faster modular exponentiation
//! using double precision floating point arithmetic on the GPU", 2018). A float `high` from 2^100 to 2^101
//! moves in steps of β, so `next = fma(a, b, high)` takes in the multiple of β that is nearest to `a·b`. The
//! rest is `fma(a, b, high − next)`.
//!
//! # Why it is exact
//!
//! A digit is below 2^50, so four times it fits 52 bits, and [`MOST_TERMS`] lower halves fit a word.
//!
//! The products of a group add up to under 2^100 − 2^50, so `high` stays in its range. Then `high − next` is
//! exact, and the rest is a whole number of at most 2^47 in size, so it is exact too. Four of those keep
//! `low` from 2^52 to 2^53, where floats are the whole numbers. In both ranges the bits of a float count its
//! steps, so the groups are added as integers.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::block::{BITS, Block, WIDTH};
use super::rounding::ROUNDER;

/// The most products in a sum.
pub const MOST_TERMS: usize = 1 << 12;

/// Where the two floats of a group start.
const HIGH: f64 = (1u128 << 100) as f64;
const LOW: f64 = ROUNDER;

#[inline(always)]
fn has_52_bits<S: Simd>() -> bool {
    #[cfg(test)]
    if crate::simd::MODELLED.get() {
        return true;
    }
    S::u64s::LEN == WIDTH
}

/// A digit in the form that [`Sums::add`] takes. That of zero is zero.
#[inline(always)]
pub fn factor<S: Simd>(digit: u64) -> u64 {
    debug_assert!(digit >> 50 == 0);
    if has_52_bits::<S>() { digit << 2 } else { (digit.cast_signed() as f64).to_bits() }
}

/// The same for a block.
#[inline(always)]
pub fn factors<S: Simd>(digits: Block<S>) -> Block<S> {
    debug_assert!(digits.simd_lt(1 << 50).all_true());
    if has_52_bits::<S>() {
        digits << 2
    } else {
        (f64x8::from_bits(digits + ROUNDER.to_bits()) - ROUNDER).to_bits()
    }
}

/// Eight sums.
#[derive(Clone, Copy)]
pub struct Sums<S: Simd> {
    high: Block<S>,
    low: Block<S>,
    groups: u64,
}

impl<S: Simd> Sums<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        Self { high: Block::splat(simd, 0), low: Block::splat(simd, 0), groups: 0 }
    }

    /// Adds a group of up to four products.
    #[inline(always)]
    pub fn add<const LEN: usize>(&mut self, group: [[Block<S>; 2]; LEN]) {
        const { assert!(LEN <= 4) };
        if has_52_bits::<S>() {
            for [a, b] in group {
                [self.high, self.low] = plus_halves([self.high, self.low], a, b);
            }
            return;
        }
        let simd = self.low.token();
        let (mut high, mut low) = (f64x8::splat(simd, HIGH), f64x8::splat(simd, LOW));
        for [a, b] in group {
            let (a, b) = (f64x8::from_bits(a), f64x8::from_bits(b));
            let next = a.mul_add_precise(b, high);
            (high, low) = (next, low + a.mul_add_precise(b, high - next));
        }
        debug_assert!(high.simd_lt(2.0 * HIGH).all_true());
        self.merge(Self { high: high.to_bits(), low: low.to_bits(), groups: 1 });
    }

    #[inline(always)]
    pub fn merge(&mut self, Self { high, low, groups }: Self) {
        *self = Self { high: self.high + high, low: self.low + low, groups: self.groups + groups };
    }

    /// `high`, and `low`, which is signed and under β in size for each product.
    #[inline(always)]
    pub fn finished(self) -> [Block<S>; 2] {
        if has_52_bits::<S>() {
            return [self.high, self.low >> (52 - BITS as u32)];
        }
        let starts = |start: f64| start.to_bits().wrapping_mul(self.groups);
        [self.high - starts(HIGH), self.low - starts(LOW)]
    }
}

/// The product of two factors.
#[inline(always)]
pub fn product<S: Simd>(a: Block<S>, b: Block<S>) -> [Block<S>; 2] {
    let mut sums = Sums::new(a.token());
    sums.add([[a, b]]);
    sums.finished()
}

/// Adds the upper and the lower 52 bits of each product to two sums.
#[inline(always)]
fn plus_halves<S: Simd>(sums: [Block<S>; 2], a: Block<S>, b: Block<S>) -> [Block<S>; 2] {
    #[cfg(target_arch = "x86_64")]
    if let Some(set) = a.token().level().as_avx512() {
        use core::arch::x86_64::{__m512i, _mm512_madd52hi_epu64, _mm512_madd52lo_epu64};

        use fearless_simd::Avx512;

        fearless_simd::kernel!(
            #[inline(always)]
            fn halves(set: Avx512, all: [[u64; WIDTH]; 4]) -> [Block<Avx512>; 2] {
                let of = |at: usize| __m512i::from(Block::load_array(set, all[at]));
                let high = _mm512_madd52hi_epu64(of(0), of(2), of(3)).simd_into(set);
                [high, _mm512_madd52lo_epu64(of(1), of(2), of(3)).simd_into(set)]
            }
        );
        let [high, low] = halves(set, [*sums[0], *sums[1], *a, *b]);
        return [Block::load_array(a.token(), *high), Block::load_array(a.token(), *low)];
    }
    modelled(sums, a, b)
}

/// The same in plain integers, with which the tests run AVX-512's arithmetic without it.
fn modelled<S: Simd>(mut sums: [Block<S>; 2], a: Block<S>, b: Block<S>) -> [Block<S>; 2] {
    const HALF: u64 = (1 << 52) - 1;
    for lane in 0..WIDTH {
        let product = u128::from(a[lane] & HALF) * u128::from(b[lane] & HALF);
        sums[0][lane] = sums[0][lane].wrapping_add((product >> 52) as u64);
        sums[1][lane] = sums[1][lane].wrapping_add(product as u64 & HALF);
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{InstructionSet, Kernel};

    struct Halves;

    impl Kernel for Halves {
        type Output = ();

        fn run<S: Simd>(self, simd: S) {
            let mut rng = fastrand::Rng::with_seed(1);
            for _ in 0..1000 {
                let mut word = |_| [0, u64::MAX, rng.u64(..), rng.u64(..)][rng.usize(..4)];
                let [high, low, a, b] = [(); 4].map(|()| Block::from_fn(simd, &mut word));
                let both = [plus_halves, modelled].map(|step| step([high, low], a, b).map(|s| *s));
                assert_eq!(both[0], both[1]);
            }
        }
    }

    /// Without AVX-512 both are the model, which the tests of the kernels hold to GMP.
    #[test]
    fn the_52_bit_multiply_is_its_model() {
        InstructionSet::Avx512.run(Halves);
    }
}
