//! bnum's integers of 256 and 512 bits.

use core::array::from_fn;

use bnum::types::{I256, I512, U256, U512};

use super::traits::repr::IntegerType;
use super::wide::{Wide128, Wide512};
use super::{InLane, Limbs, Steps, Whole};
use crate::limbs::base::carry::trimmed_len;

macro_rules! impl_bnum {
    ($($int:ty: $signed:ty, $wide:ty;)*) => {$(
        impl IntegerType for $int {
            type Signed = $signed;
        }

        impl InLane for $int {}

        impl Steps for $int {
            fn room(&self, sign: i8, stride: Option<&Self>) -> u64 {
                let distance = self.abs_diff(if sign > 0 { Self::MAX } else { Self::MIN });
                let steps = stride.map_or(distance, |stride| distance / stride.abs_diff(Self::digit(0)));
                steps.try_into().ok().filter(|_| sign != 0).unwrap_or(u64::MAX)
            }
            #[inline]
            fn add_steps(&mut self, count: i8, stride: Option<&Self>) {
                let step = stride.map_or(Self::digit(count), |stride| stride.wrapping_mul(Self::digit(count)));
                *self = if count < 0 { self.wrapping_sub(step) } else { self.wrapping_add(step) };
            }
        }

        impl Limbs for $int {
            #[inline(always)]
            fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
                let bytes = if self.has_minus() { self.wrapping_neg() } else { *self }.to_le_bytes();
                let limbs: [u64; size_of::<$int>() / 8] = from_fn(|at| u64::from_le_bytes(bytes.as_chunks().0[at]));
                (0..trimmed_len(&limbs)).map(move |at| limbs[at])
            }
            #[inline(always)]
            fn has_minus(&self) -> bool {
                Self::MIN.bit(Self::BITS - 1) && self.bit(Self::BITS - 1)
            }
            #[inline(always)]
            fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self> {
                let mut bytes = [0; size_of::<$int>()];
                for (chunk, limb) in bytes.as_chunks_mut().0.iter_mut().zip(limbs) {
                    *chunk = limb.to_le_bytes();
                }
                let size = Self::from_le_bytes(bytes);
                let value = if is_negative { size.wrapping_neg() } else { size };
                let has_room = limbs.iter().skip(bytes.len() / 8).all(|limb| *limb == 0);
                (has_room && (value.has_minus() == is_negative || size.is_zero())).then_some(value)
            }
        }

        impl Whole for $int {
            type Work = $wide;
            #[cfg(feature = "formulas")]
            type Big = num_rational::BigRational;

            const WIDTH: Option<u32> = Some(<$int>::BITS);

            #[inline(always)]
            fn from_i128(value: i128) -> Option<Self> {
                let size = value.unsigned_abs();
                Self::of_limbs(value < 0, &[size as u64, (size >> 64) as u64])
            }
        }
    )*};
}

impl_bnum! {
    U256: I256, Wide128;
    I256: I256, Wide128;
    U512: I512, Wide512;
    I512: I512, Wide512;
}
