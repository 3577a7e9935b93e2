//! A vector of `i64` as arithmetic that the formulas accept.

use core::ops::{Add, Mul, Neg, Sub};

use fearless_simd::prelude::*;

use crate::number::word::{ROUNDER, UNDER_HALF, floor_by_rounding};
use crate::number::{Arith, Machine, Repr};

/// As many wrapping `i64` as the instruction set `S` holds in a register.
#[derive(Clone, Copy)]
pub struct Lanes<S: Simd>(pub S::i64s);

impl<S: Simd> Lanes<S> {
    pub const LEN: usize = S::i64s::LEN;
    /// Whether 64-bit lanes multiply and convert in one instruction, which takes AVX-512.
    const NATIVE_64: bool = Self::LEN == 8;

    #[inline(always)]
    pub fn splat(simd: S, value: i64) -> Self {
        Self(S::i64s::splat(simd, value))
    }

    /// Widens [`Lanes::LEN`] values.
    #[inline(always)]
    pub fn load<T: Repr>(simd: S, values: &[T]) -> Self {
        Self(S::i64s::from_fn(
            simd,
            #[inline(always)]
            |lane| values[lane].to_lane(),
        ))
    }

    /// Values that should have 32 bits, in the form that multiplies fastest. A longer one may be cut.
    #[inline(always)]
    pub fn short_factor(self) -> Self {
        if Self::NATIVE_64 { self } else { Self(self.0 & i64::from(u32::MAX)) }
    }

    /// Truncates to [`Lanes::LEN`] values.
    #[inline(always)]
    pub fn store<T: Repr>(self, values: &mut [T]) {
        for (value, &lane) in values.iter_mut().zip(self.0.as_slice()) {
            *value = T::from_lane(lane);
        }
    }
}

macro_rules! impl_operator {
    ($($trait:ident $method:ident),*) => {$(
        impl<S: Simd> $trait<&Self> for Lanes<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: &Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

impl_operator!(Add add, Sub sub, Mul mul);

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<S: Simd> Arith for Lanes<S> {
    type Mask = S::mask64s;

    #[inline(always)]
    fn plus(self, constant: i32) -> Self {
        Self(self.0 + i64::from(constant))
    }
    #[inline(always)]
    fn halved(self) -> Self {
        Self(self.0 >> 1)
    }
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }
    #[inline(always)]
    fn positive_part(self) -> Self {
        Self(self.0.max(0))
    }
    #[inline(always)]
    fn odd(&self) -> S::mask64s {
        (self.0 & 1).simd_eq(1)
    }
    #[inline(always)]
    fn negative(&self) -> S::mask64s {
        self.0.simd_lt(0)
    }
    #[inline(always)]
    fn choose(mask: S::mask64s, yes: Self, no: Self) -> Self {
        Self(mask.select(yes.0, no.0))
    }
}

impl<S: Simd> Machine for Lanes<S> {
    type Float = S::f64s;

    #[inline(always)]
    fn unsigned_float(self) -> S::f64s {
        self.0.cast_unsigned().to_float()
    }
    #[inline(always)]
    fn small_float(self) -> S::f64s {
        if Self::NATIVE_64 {
            return self.0.to_float();
        }
        S::f64s::from_bits(self.0.cast_unsigned() + ROUNDER.to_bits()) - ROUNDER
    }
    #[inline(always)]
    fn round(value: S::f64s) -> Self {
        Self(((value + ROUNDER).to_bits() - ROUNDER.to_bits()).cast_signed())
    }
    #[inline(always)]
    fn sqrt(value: S::f64s) -> S::f64s {
        value.sqrt()
    }
    #[inline(always)]
    fn choose_float(mask: S::mask64s, yes: S::f64s, no: S::f64s) -> S::f64s {
        mask.select(yes, no)
    }
    #[inline(always)]
    fn rough_sqrt(value: S::f64s) -> S::f64s {
        // The least float keeps zero from dividing by zero.
        let Some(guess) = reciprocal_root::<S>(value + f64::MIN_POSITIVE) else {
            return value.sqrt();
        };
        // With `miss = 1 − value·guess²`, which is at most 2^−13 in size, the root is
        // `value·guess · (1 + miss/2 + 3·miss²/8 + …)`. The terms left out are under 2^−40.6. The
        // nudge, which adds 2^−41, keeps nearly every whole root from coming out low.
        const NUDGED_ONE: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;
        let root = value * guess;
        let miss = (-root).mul_add(guess, NUDGED_ONE);
        (root * miss).mul_add(miss.mul_add(0.375, 0.5), root)
    }
    #[inline(always)]
    fn floor_less(value: S::f64s, amount: f64) -> Self {
        if !Self::NATIVE_64 {
            return floor_by_rounding(value, amount);
        }
        // With nothing to take off, a whole root is exact and needs no allowance.
        let allowance = if amount == 0.0 { 0.0 } else { 0.5 - UNDER_HALF };
        Self((value - (amount - allowance)).to_int())
    }
}

/// `1 / sqrt(value)` to within a relative 2^−14, if there is an instruction for that.
#[inline(always)]
#[allow(unused_variables, reason = "some targets have no such instruction")]
fn reciprocal_root<S: Simd>(value: S::f64s) -> Option<S::f64s> {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = value.token().level().as_avx512() {
        use fearless_simd::{Avx512, f64x8};

        fearless_simd::kernel!(
            #[inline(always)]
            fn instruction(avx512: Avx512, value: f64x8<Avx512>) -> f64x8<Avx512> {
                core::arch::x86_64::_mm512_rsqrt14_pd(value.into()).simd_into(avx512)
            }
        );
        let guess = instruction(avx512, f64x8::from_slice(avx512, value.as_slice()));
        return Some(S::f64s::from_slice(value.token(), guess.as_slice()));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::batch::instruction_set::{Kernel, dispatch};

    struct RoughRoot(f64);

    impl Kernel for RoughRoot {
        type Output = f64;

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> f64 {
            Lanes::<S>::rough_sqrt(S::f64s::splat(simd, self.0)).as_slice()[0]
        }
    }

    #[test]
    fn a_rough_root_keeps_to_its_bound() {
        let mut rng = fastrand::Rng::with_seed(1);
        let values = (0..200_000).map(|round| rng.f64() * 2f64.powi(round % 180 - 110));
        for value in values.chain([0.0, 1.0, 2f64.powi(64)]) {
            let rough = dispatch(RoughRoot(value)).unwrap_or(value.sqrt());
            assert!((rough - value.sqrt()).abs() <= value.sqrt() / 2f64.powi(39), "{value}");
        }
    }
}
