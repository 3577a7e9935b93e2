//! `BigInt` and `BigUint` of num-bigint 0.5 and 0.4, which have the same interface.

use alloc::borrow::Cow;

/// The half limbs that num-bigint builds a value from, lowest first.
#[inline(always)]
#[expect(unsafe_code, reason = "a copy is a tenth of a short call")]
fn halves(limbs: &[u64]) -> Cow<'_, [u32]> {
    if cfg!(target_endian = "big") {
        return limbs.iter().flat_map(|limb| [*limb as u32, (limb >> 32) as u32]).collect();
    }
    // SAFETY: these are the same bytes, any four of which are a `u32`, and they are aligned for one.
    Cow::Borrowed(unsafe { core::slice::from_raw_parts(limbs.as_ptr().cast(), 2 * limbs.len()) })
}

macro_rules! impl_backend {
    ($module:ident, $backend:ident) => {
        mod $module {
            use alloc::string::String;
            use core::cmp::Ordering;

            use $backend::{BigInt, BigUint, Sign};

            use crate::limbs::base::carry::trimmed;
            use crate::limbs::thresholds::{BIGINT_PRODUCT, BIGINT_QUOTIENT};
            use crate::number::{fallback, long};
            use crate::number::traits::repr::impl_integer;
            use crate::number::traits::work::arith_by_branches;
            use crate::number::{Arith, Whole, Work};

            impl Arith for BigInt {
                arith_by_branches!();

                #[inline]
                fn times(self, other: &Self) -> Self {
                    long::product(&self, other, BIGINT_PRODUCT).unwrap_or_else(|| self * other)
                }
                #[inline]
                fn squared(&self) -> Self {
                    self.product(self)
                }
                #[inline]
                fn plus(self, constant: i64) -> Self {
                    if constant == 0 { self } else { self + constant }
                }
                #[inline]
                fn doubled(self) -> Self {
                    self << 1u8
                }
                #[inline]
                fn odd(&self) -> bool {
                    self.magnitude().bit(0)
                }
                /// A comparison is cheaper than an allocation.
                #[inline]
                fn excess(&self, level: &Self, slack: &Self) -> Self {
                    if self <= level { Self::ZERO } else { (self - level - slack).positive_part() }
                }
            }

            impl Work for BigInt {
                type Double = Self;

                #[inline]
                fn of(value: i128) -> Self {
                    match i64::try_from(value) {
                        Ok(0) => BigInt::ZERO,
                        Ok(word) => word.into(),
                        Err(_) => value.into(),
                    }
                }
                #[inline]
                fn as_i128(&self) -> Option<i128> {
                    self.try_into().ok()
                }
                #[inline]
                fn sign(&self) -> Ordering {
                    BigInt::sign(self).cmp(&Sign::NoSign)
                }
                #[inline]
                fn bit_len(&self) -> usize {
                    self.bits() as usize
                }
                fn product(&self, other: &Self) -> Self {
                    long::product(self, other, BIGINT_PRODUCT).unwrap_or_else(|| self * other)
                }
                fn gcd(&self, other: &Self) -> Self {
                    long::gcd(self, other)
                }
                fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
                    long::div_floor_rem(&self, divisor, BIGINT_QUOTIENT)
                        .unwrap_or_else(|| num_integer::Integer::div_mod_floor(&self, divisor))
                }
                #[inline(always)]
                fn of_limbs(is_negative: bool, limbs: &[u64]) -> Self {
                    let sign = if is_negative { Sign::Minus } else { Sign::Plus };
                    BigInt::from_slice(sign, &super::halves(trimmed(limbs)))
                }
                fn of_digits(digits: &str) -> Option<Self> {
                    Some(long::of_digits(digits).unwrap_or_else(|| digits.parse().unwrap_or_default()))
                }
                fn long_decimal(&self) -> Option<String> {
                    long::decimal(self)
                }
                fn root_rem(self) -> (Self, Self) {
                    fallback::sqrt_rem(&self)
                }
            }

            impl_backend!(@integer BigInt, |_, _| u64::MAX, fallback::sqrt_rem, |value: &BigInt| value.negative());
            impl_backend!(
                @integer BigUint,
                // The value is at least 2^(bits − 1), and the stride is below 2^bits.
                |value: &BigUint, stride: &BigUint| {
                    value.bits().checked_sub(stride.bits() + 1).map_or(0, |bits| 1 << bits.min(63))
                },
                |value: &BigUint| value.to_work().root_rem(),
                |_| false
            );
        }
    };

    (@integer $int:ident, $strides_down:expr, $root_rem:expr, $is_negative:expr) => {
        impl_integer!($int: BigInt {
            #[inline]
            fn limbs(&self) -> usize {
                self.iter_u64_digits().len()
            }
            #[inline]
            fn room(&self, unit: i8) -> u64 {
                self.strides(unit, &Self::digit(1))
            }
            #[inline]
            fn add_unit(&mut self, unit: i8) {
                match unit {
                    0 => {}
                    1.. => *self += u32::from(unit.unsigned_abs()),
                    _ => *self -= u32::from(unit.unsigned_abs()),
                }
            }
        });

        #[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions, reason = "one body for both")]
        impl Whole for $int {
            type Work = BigInt;

            #[inline]
            fn to_work(&self) -> BigInt {
                self.clone().into()
            }
            #[inline]
            fn from_work(value: BigInt) -> Option<Self> {
                value.try_into().ok()
            }
            #[inline(always)]
            fn to_i128(&self) -> Option<i128> {
                let mut limbs = self.iter_u64_digits();
                if limbs.len() > 1 {
                    return self.try_into().ok();
                }
                let size = i128::from(limbs.next().unwrap_or(0));
                Some(if $is_negative(self) { -size } else { size })
            }
            #[inline]
            fn from_i128(value: i128) -> Option<Self> {
                Self::from_work(BigInt::of(value))
            }
            #[inline]
            fn copy_limbs(&self, limbs: &mut [u64]) -> bool {
                limbs.iter_mut().zip(self.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
                $is_negative(self)
            }
            fn work_root_rem(&self) -> (BigInt, BigInt) {
                $root_rem(self)
            }
            fn may_be_near(&self, other: &Self) -> bool {
                self.iter_u64_digits().next_back() == other.iter_u64_digits().next_back()
            }
            fn strides(&self, sign: i8, stride: &Self) -> u64 {
                if sign >= 0 { u64::MAX } else { $strides_down(self, stride) }
            }
            fn add_stride(&mut self, sign: i8, stride: &Self) {
                for _ in 0..sign.abs() {
                    if sign > 0 { *self += stride } else { *self -= stride }
                }
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
impl_backend!(v05, num_bigint);
#[cfg(feature = "num-rational")]
impl_backend!(v04, num_bigint_04);
