//! A vector of `i64` as arithmetic that the formulas accept.

use core::ops::{Add, Mul, Neg, Sub};

use fearless_simd::prelude::*;

use crate::number::word::ROUNDER;
use crate::number::{Arith, Machine, Repr};

/// As many wrapping `i64` as the instruction set `S` holds in a register.
#[derive(Clone, Copy)]
pub struct Lanes<S: Simd>(pub S::i64s);

impl<S: Simd> Lanes<S> {
    pub const LEN: usize = S::i64s::LEN;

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
}
