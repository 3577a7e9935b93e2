//! The primitive integers.

use super::wide::{Wide64, Wide128};
use super::{Whole, Work};

macro_rules! impl_whole {
    ($($int:ty: $signed:ty, $wide:ty;)*) => {$(
        #[allow(clippy::unnecessary_cast, clippy::useless_conversion, reason = "one body for all")]
        impl Whole for $int {
            type Wide = $wide;
            type WithSign = $signed;

            const RANGE: Option<(i128, i128)> = match <$int>::BITS {
                ..=64 => Some((<$int>::MIN as i128, <$int>::MAX as i128)),
                _ => None,
            };

            #[inline]
            fn widen(&self) -> $wide {
                self.as_i128().map_or_else(|| <$wide>::of_unsigned(*self as u128), <$wide>::of)
            }
            #[inline]
            fn narrow(value: $wide) -> Option<Self> {
                match value.small() {
                    Some(small) => Self::of_i128(small),
                    None => value.unsigned()?.try_into().ok(),
                }
            }
            #[inline(always)]
            fn as_i128(&self) -> Option<i128> {
                (*self).try_into().ok()
            }
            #[inline(always)]
            fn of_i128(value: i128) -> Option<Self> {
                value.try_into().ok()
            }
            #[inline]
            fn can_add(&self, sign: i8, amount: &Self) -> bool {
                match sign {
                    0 => true,
                    1 => self.checked_add(*amount).is_some(),
                    _ => self.checked_sub(*amount).is_some(),
                }
            }
            #[inline]
            fn add_signed(&mut self, sign: i8, amount: &Self) {
                *self = self.wrapping_add((sign as Self).wrapping_mul(*amount));
            }
            #[inline]
            fn can_step(&self, unit: i8) -> bool {
                self.can_add(unit, &1)
            }
            #[inline]
            fn step(&mut self, unit: i8) {
                self.add_signed(unit, &1);
            }
            #[inline(always)]
            fn small_distance(&self, start: &Self) -> Option<u128> {
                (self >= start).then(|| self.abs_diff(*start) as u128)
            }
            #[inline(always)]
            fn small_advance(&self, distance: u128) -> Option<Self> {
                (distance <= Self::MAX.small_distance(self)?).then(|| self.wrapping_add(distance as Self))
            }
            #[inline(always)]
            fn low_bits(&self) -> i64 {
                *self as i64
            }
            #[inline(always)]
            fn of_low_bits(lane: i64) -> Self {
                lane as Self
            }
        }
    )*};
}

impl_whole! {
    u8: i8, Wide64;
    i8: i8, Wide64;
    u16: i16, Wide64;
    i16: i16, Wide64;
    u32: i32, Wide64;
    i32: i32, Wide64;
    u64: i64, Wide64;
    i64: i64, Wide64;
    usize: isize, Wide64;
    isize: isize, Wide64;
    u128: i128, Wide128;
    i128: i128, Wide128;
}
