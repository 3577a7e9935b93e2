//! The narrow working types: wrapping machine integers, for values known to be in range.

use core::cmp::Ordering;
use core::hint::select_unpredictable;
use core::num::Wrapping;

use super::wide::Product128;
use super::{Arith, Floats, Limbs, Ring, Work};
use crate::limbs::root::float as float_root;

/// The narrowest working type. It takes the coordinates of any 64-bit N on a path without options.
pub(crate) type Word = Wrapping<i64>;

/// The same for a 128-bit N.
pub(crate) type DoubleWord = Wrapping<i128>;

impl Floats for Word {
    type Float = f64;

    #[inline(always)]
    fn unsigned_float(self) -> f64 {
        self.0.cast_unsigned() as f64
    }
    #[inline(always)]
    fn exact_float(self) -> f64 {
        self.0 as f64
    }
    #[inline(always)]
    fn round(value: f64) -> Self {
        Wrapping(float_root::round(value))
    }
    #[inline(always)]
    fn sqrt(value: f64) -> f64 {
        float_root::sqrt(value)
    }
    #[inline(always)]
    fn choose_float(mask: bool, yes: f64, no: f64) -> f64 {
        select_unpredictable(mask, yes, no)
    }
}

macro_rules! impl_work {
    ($($word:ty: $double:ty, $input_bits:literal;)*) => {$(
        impl Arith for Wrapping<$word> {
            type Param = Self;
            type Mask = bool;

            #[inline(always)]
            fn more(self, option: &Self) -> Self {
                self + option
            }
            #[inline(always)]
            fn scaled(self, constant: i8) -> Self {
                self * Self::of(constant.into())
            }
            #[inline(always)]
            fn times(self, other: &Self) -> Self {
                self * other
            }
            #[inline(always)]
            fn plus(self, constant: i64) -> Self {
                self + Self::of(constant.into())
            }
            #[inline(always)]
            fn halved(self) -> Self {
                self >> 1
            }
            #[inline(always)]
            fn odd(&self) -> bool {
                self.0 & 1 == 1
            }
            #[inline(always)]
            fn negative(&self) -> bool {
                self.0 < 0
            }
            #[inline(always)]
            fn below(&self, other: &Self) -> bool {
                self.0 < other.0
            }
            /// Which leg a random N is on is a coin toss, and a branch would pay for that.
            #[inline(always)]
            fn choose(mask: bool, yes: Self, no: Self) -> Self {
                select_unpredictable(mask, yes, no)
            }
        }

        impl Ring for Wrapping<$word> {}

        impl Limbs for Wrapping<$word> {
            fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
                self.0.magnitude()
            }
            fn has_minus(&self) -> bool {
                self.negative()
            }
            fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self> {
                Limbs::of_limbs(is_negative, limbs).map(Wrapping)
            }
            #[inline(always)]
            fn to_i128(&self) -> Option<i128> {
                Some(self.0.into())
            }
            #[inline]
            fn bit_len(&self) -> usize {
                (<$word>::BITS - self.0.unsigned_abs().leading_zeros()) as usize
            }
        }

        impl Work for Wrapping<$word> {
            type Double = $double;

            const INPUT_BITS: Option<u32> = Some($input_bits);

            #[inline(always)]
            fn of(value: i128) -> Self {
                Wrapping(value as $word)
            }
            #[inline(always)]
            fn sign(&self) -> Ordering {
                self.0.cmp(&0)
            }
            #[inline(always)]
            fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
                // Nearly every divisor in the geometry is 1 or 2.
                let quotient = match divisor.0 {
                    1 | 2 => self >> (divisor.0 - 1) as usize,
                    _ => Wrapping(self.0.div_euclid(divisor.0)),
                };
                (quotient, self - quotient * divisor)
            }
            #[inline]
            fn root_rem(&self) -> (Self, Self) {
                let (root, rem) = float_root::sqrt_rem(self.0 as u128);
                (Wrapping(root as $word), Wrapping(rem as $word))
            }
        }
    )*};
}

impl_work! {
    i64: DoubleWord, 33;
    i128: Product128, 65;
}
