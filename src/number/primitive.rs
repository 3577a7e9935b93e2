//! The primitive integers.

use super::traits::repr::impl_integer;
use super::wide::{Wide64, Wide128};
use super::{Lane, Whole, Work};

macro_rules! impl_primitive {
    ($($int:ty: $signed:ty, $wide:ty;)*) => {$(
        impl_integer!($int: $signed {
            const LANE: Option<Lane> = match <$int>::BITS {
                ..=64 => Some(Lane::Integer { min: <$int>::MIN as i128, max: <$int>::MAX as i128 }),
                _ => None,
            };

            #[inline(always)]
            fn room(&self, unit: i8) -> u64 {
                self.strides(unit, &1)
            }
            #[inline(always)]
            fn add_unit(&mut self, unit: i8) {
                self.add_stride(unit, &1);
            }
            #[inline(always)]
            fn to_lane(&self) -> Option<i64> {
                Some(*self as i64)
            }
            #[inline(always)]
            fn from_lane(lane: i64) -> Option<Self> {
                Some(lane as Self)
            }
        });

        impl Whole for $int {
            type Work = $wide;

            const WIDTH: Option<u32> = Some(<$int>::BITS);

            #[inline]
            fn to_work(&self) -> $wide {
                self.to_i128().map_or_else(|| <$wide>::of_unsigned(*self as u128), <$wide>::of)
            }
            #[inline]
            fn from_work(value: $wide) -> Option<Self> {
                match value.as_i128() {
                    Some(value) => Self::from_i128(value),
                    None => value.unsigned()?.try_into().ok(),
                }
            }
            #[inline(always)]
            fn to_i128(&self) -> Option<i128> {
                (*self).try_into().ok()
            }
            #[inline(always)]
            fn from_i128(value: i128) -> Option<Self> {
                value.try_into().ok()
            }
            #[inline(always)]
            fn strides(&self, sign: i8, stride: &Self) -> u64 {
                let end = match sign {
                    0 => return u64::MAX,
                    1 => Self::MAX,
                    _ => Self::MIN,
                };
                (self.abs_diff(end) / stride.abs_diff(0)).try_into().unwrap_or(u64::MAX)
            }
            #[inline(always)]
            fn add_stride(&mut self, sign: i8, stride: &Self) {
                *self = self.wrapping_add((sign as Self).wrapping_mul(*stride));
            }
            #[inline(always)]
            fn distance_from(&self, start: &Self) -> Option<u128> {
                (self >= start).then(|| self.abs_diff(*start) as u128)
            }
            #[inline(always)]
            fn advanced_by(&self, distance: u128) -> Option<Self> {
                (distance <= Self::MAX.distance_from(self)?).then(|| self.wrapping_add(distance as Self))
            }
        }
    )*};
}

impl_primitive! {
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
