//! A vector of `i64` as arithmetic that the formulas accept.

use core::ops::{Add, Neg, Sub};

use fearless_simd::prelude::*;

use crate::limbs::base::rounding::ROUNDER;
use crate::number::{Arith, Floats, Lane, Number, Ring, UNDER_HALF, floor_by_rounding};

/// Whether a type's lanes hold floats.
pub(crate) const fn is_float<T: Number>() -> bool {
    matches!(T::LANE, Some(Lane::Float))
}

/// The least and the greatest whole number that a type's lane takes in.
pub(crate) const fn range<T: Number>() -> (i128, i128) {
    match T::LANE {
        Some(Lane::Integer { min, max }) => (min, max),
        _ => (i64::MIN as i128, i64::MAX as i128),
    }
}

/// As many wrapping `i64` as the instruction set `S` holds in a register.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S: Simd>(pub S::i64s);

impl<S: Simd> Lanes<S> {
    pub const LEN: usize = S::i64s::LEN;
    /// Whether 64-bit lanes multiply and convert in one instruction, which takes AVX-512.
    pub const NATIVE_64: bool = Self::LEN == 8;

    #[inline(always)]
    pub fn splat(simd: S, value: i64) -> Self {
        Self(S::i64s::splat(simd, value))
    }

    /// Widens [`Lanes::LEN`] values.
    #[inline(always)]
    pub fn load<T: Number>(simd: S, values: &[T]) -> Self {
        Self(S::i64s::from_fn(
            simd,
            #[inline(always)]
            |lane| values[lane].to_lane().unwrap_or(0),
        ))
    }

    /// The whole number nearest to each of [`Lanes::LEN`] values, and the floats that are left over.
    /// A float that is not finite, or not below 2^63 in size, leaves NaN.
    #[inline(always)]
    pub fn load_nearest<T: Number>(simd: S, values: &[T]) -> (Self, S::f64s) {
        let lanes = Self::load(simd, values);
        if const { !is_float::<T>() } {
            return (lanes, S::f64s::splat(simd, 0.0));
        }
        // The first difference can round only where it is above 1/2 anyway. The others are exact.
        let value = S::f64s::from_bits(lanes.0.cast_unsigned());
        let floor = value.floor();
        let whole = (value - floor).simd_ge(0.5).select(floor + 1.0, floor);
        let rest = value
            .abs()
            .simd_lt(i64::MAX as f64)
            .select(value - whole, S::f64s::splat(simd, f64::NAN));
        if Self::NATIVE_64 {
            return (Self(whole.to_int()), rest);
        }
        const TWO_32: f64 = (1u64 << 32) as f64;
        let high = (whole * (1.0 / TWO_32)).floor();
        (Self((Self::round(high).0 << 32) + Self::round(whole - high * TWO_32).0), rest)
    }

    /// The bits of a coordinate as a float, after an exact move. The sum is the answer rounded once.
    #[inline(always)]
    pub fn moved(self, by: S::f64s) -> Self {
        Self((self.exact_float() + by).to_bits().cast_signed())
    }

    /// Values that should have 32 bits, in the form that multiplies fastest. A longer one may be cut.
    #[inline(always)]
    pub fn short_factor(self) -> Self {
        if Self::NATIVE_64 { self } else { Self(self.0 & i64::from(u32::MAX)) }
    }

    /// The lanes that are not from 0 to `len − 1`, for a positive `len`.
    #[inline(always)]
    pub fn outside(self, len: Self) -> S::mask64s {
        if Self::NATIVE_64 {
            // As an unsigned number, a negative one is too great.
            return self.0.cast_unsigned().simd_ge(len.0.cast_unsigned());
        }
        Self(self.0 | (len.0 - 1 - self.0)).negative()
    }

    /// Truncates to [`Lanes::LEN`] values.
    #[inline(always)]
    pub fn store<T: Number>(self, values: &mut [T]) {
        for (value, &lane) in values.iter_mut().zip(self.0.as_slice()) {
            if let Some(lane) = T::from_lane(lane) {
                *value = lane;
            }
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

impl_operator!(Add add, Sub sub);

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<S: Simd> Arith for Lanes<S> {
    type Param = Self;
    type Mask = S::mask64s;

    #[inline(always)]
    fn more(self, option: &Self) -> Self {
        self + option
    }
    #[inline(always)]
    fn scaled(self, constant: i8) -> Self {
        Self(self.0 * i64::from(constant))
    }
    #[inline(always)]
    fn times(self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }
    #[inline(always)]
    fn plus(self, constant: i64) -> Self {
        Self(self.0 + constant)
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
    fn below(&self, other: &Self) -> S::mask64s {
        self.0.simd_lt(other.0)
    }
    #[inline(always)]
    fn choose(mask: S::mask64s, yes: Self, no: Self) -> Self {
        Self(mask.select(yes.0, no.0))
    }
}

impl<S: Simd> Ring for Lanes<S> {}

impl<S: Simd> Floats for Lanes<S> {
    type Float = S::f64s;

    #[inline(always)]
    fn unsigned_float(self) -> S::f64s {
        self.0.cast_unsigned().to_float()
    }
    #[inline(always)]
    fn exact_float(self) -> S::f64s {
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
        refined::<S>(value, guess)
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

/// The root, from its reciprocal to within a relative 2^−14.
#[inline(always)]
fn refined<S: Simd>(value: S::f64s, guess: S::f64s) -> S::f64s {
    // With `miss = 1 − value·guess²`, which is at most 2^−13 in size, the root is
    // `value·guess · (1 + miss/2 + 3·miss²/8 + …)`. The terms left out are under 2^−40.6. The
    // nudge, which adds 2^−41, keeps nearly every whole root from coming out low.
    const NUDGED_ONE: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;
    let root = value * guess;
    let miss = (-root).mul_add_precise(guess, NUDGED_ONE);
    (root * miss).mul_add_precise(miss.mul_add_precise(0.375, 0.5), root)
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
    use crate::simd::{Kernel, dispatch};

    /// A value, and how far off the guess is made if it is not the processor's.
    struct RoughRoot(f64, Option<f64>);

    impl Kernel for RoughRoot {
        type Output = f64;

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> f64 {
            let value = S::f64s::splat(simd, self.0);
            let guess =
                |off: f64| S::f64s::splat(simd, (1.0 + off) / (self.0 + f64::MIN_POSITIVE).sqrt());
            self.1
                .map_or(Lanes::<S>::rough_sqrt(value), |off| refined::<S>(value, guess(off)))
                .as_slice()[0]
        }
    }

    #[test]
    fn a_rough_root_keeps_to_its_bound() {
        let mut rng = fastrand::Rng::with_seed(1);
        let values = (0..200_000).map(|round| rng.f64() * 2f64.powi(round % 180 - 110));
        for value in values.chain([0.0, 1.0, 2f64.powi(64)]) {
            for off in [None, Some(2f64.powi(-14)), Some(-(2f64.powi(-14)))] {
                let rough = dispatch(RoughRoot(value, off)).unwrap_or(value.sqrt());
                assert!((rough - value.sqrt()).abs() <= value.sqrt() / 2f64.powi(39), "{value}");
            }
        }
    }
}
