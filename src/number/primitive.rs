//! The primitive integers.

use super::traits::repr::IntegerType;
use super::wide::{Wide64, Wide128};
use super::{InLane, Lane, Limbs, Steps, Whole};
use crate::limbs::base::carry::{bit_len, bits_at, join};

macro_rules! impl_primitive {
    ($($int:ty: $signed:ty, $wide:ty;)*) => {$(
        impl IntegerType for $int {
            type Signed = $signed;
        }

        impl InLane for $int {
            const LANE: Option<Lane> = match <$int>::BITS {
                ..=64 => Some(Lane::Integer { min: <$int>::MIN as i128, max: <$int>::MAX as i128 }),
                _ => None,
            };

            #[inline(always)]
            fn to_lane(&self) -> Option<i64> {
                Some(*self as i64)
            }
            #[inline(always)]
            fn from_lane(lane: i64) -> Option<Self> {
                Some(lane as Self)
            }
        }

        impl Steps for $int {
            #[inline(always)]
            fn room(&self, sign: i8, stride: Option<&Self>) -> u64 {
                let distance = self.abs_diff(if sign > 0 { Self::MAX } else { Self::MIN });
                let steps = distance / stride.unwrap_or(&1).abs_diff(0);
                steps.try_into().ok().filter(|_| sign != 0).unwrap_or(u64::MAX)
            }
            #[inline(always)]
            fn add_steps(&mut self, count: i8, stride: Option<&Self>) {
                *self = self.wrapping_add((count as Self).wrapping_mul(*stride.unwrap_or(&1)));
            }
        }

        impl Limbs for $int {
            fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
                let size = self.abs_diff(0) as u128;
                (0..(128 - size.leading_zeros()).div_ceil(64)).map(move |at| (size >> (64 * at)) as u64)
            }
            fn has_minus(&self) -> bool {
                self.to_i128().is_some_and(i128::is_negative)
            }
            #[inline(always)]
            fn to_i128(&self) -> Option<i128> {
                (*self).try_into().ok()
            }
            fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self> {
                let size = Some(join(bits_at(limbs, 64), bits_at(limbs, 0))).filter(|_| bit_len(limbs) <= 128)?;
                if is_negative { Self::from_i128(0i128.checked_sub_unsigned(size)?) } else { size.try_into().ok() }
            }
        }

        impl Whole for $int {
            type Work = $wide;
            #[cfg(feature = "formulas")]
            type Big = num_rational::BigRational;

            const WIDTH: Option<u32> = Some(<$int>::BITS);

            #[inline(always)]
            fn from_i128(value: i128) -> Option<Self> {
                value.try_into().ok()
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
