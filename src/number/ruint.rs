//! ruint's integers of 256 and 512 bits. It has no signed ones, so their steps are bnum's.

use core::array::from_fn;

use bnum::types::{I256, I512};
use ruint::aliases::{U256, U512};

use super::traits::repr::IntegerType;
use super::wide::{Wide128, Wide512};
use super::{InLane, Limbs, Steps, Whole};
use crate::limbs::base::carry::trimmed_len;

macro_rules! impl_ruint {
    ($($int:ty: $signed:ty, $wide:ty;)*) => {$(
        impl IntegerType for $int {
            type Signed = $signed;
        }

        impl InLane for $int {}

        impl Steps for $int {
            fn room(&self, sign: i8, stride: Option<&Self>) -> u64 {
                let distance = if sign > 0 { Self::MAX - self } else { *self };
                let steps = stride.map_or(distance, |stride| distance / stride);
                if sign == 0 { u64::MAX } else { steps.saturating_to() }
            }
            #[inline]
            fn add_steps(&mut self, count: i8, stride: Option<&Self>) {
                let step = stride.map_or(Self::digit(count), |stride| stride * Self::digit(count));
                *self = if count < 0 { *self - step } else { *self + step };
            }
        }

        impl Limbs for $int {
            #[inline(always)]
            fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
                self.as_limbs()[..trimmed_len(self.as_limbs())].iter().copied()
            }
            #[inline(always)]
            fn to_array<const LEN: usize>(&self) -> [u64; LEN] {
                from_fn(|at| self.as_limbs().get(at).copied().unwrap_or(0))
            }
            #[inline(always)]
            fn has_minus(&self) -> bool {
                false
            }
            #[inline(always)]
            fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self> {
                let value = Self::from_limbs(from_fn(|at| limbs.get(at).copied().unwrap_or(0)));
                let has_room = limbs.iter().skip(Self::LIMBS).all(|limb| *limb == 0);
                (has_room && (!is_negative || value.is_zero())).then_some(value)
            }
        }

        impl Whole for $int {
            type Work = $wide;
            #[cfg(feature = "formulas")]
            type Big = num_rational::BigRational;

            const WIDTH: Option<u32> = Some(<$int>::BITS as u32);

            #[inline(always)]
            fn from_i128(value: i128) -> Option<Self> {
                u128::try_from(value).ok().map(Self::from)
            }
        }
    )*};
}

impl_ruint! {
    U256: I256, Wide128;
    U512: I512, Wide512;
}
