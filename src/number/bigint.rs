//! `BigInt` and `BigUint` of num-bigint 0.5 and 0.4, which have the same interface.

macro_rules! impl_backend {
    ($module:ident, $backend:ident) => {
        mod $module {
            use core::cmp::Ordering;

            use num_integer::Integer;
            use num_traits::ToPrimitive;
            use $backend::{BigInt, BigUint, Sign};

            use crate::number::zimmermann::{self, Limbs};
            use crate::number::{Arith, Whole, Work};

            impl Work for BigInt {
                #[inline]
                fn of(value: i128) -> Self {
                    i64::try_from(value).map_or_else(|_| value.into(), BigInt::from)
                }
                #[inline]
                fn small(&self) -> Option<i128> {
                    self.to_i128()
                }
                #[inline]
                fn sign(&self) -> Ordering {
                    BigInt::sign(self).cmp(&Sign::NoSign)
                }
                #[inline]
                fn bit_len(&self) -> usize {
                    self.bits() as usize
                }
                #[inline]
                fn low_bit(&self) -> bool {
                    self.is_odd()
                }
                fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
                    if !self.negative() {
                        return zimmermann::div_rem(self, divisor);
                    }
                    let (quotient, rem) = zimmermann::div_rem(-self - 1u32, divisor);
                    (-quotient - 1u32, divisor - rem - 1u32)
                }
                fn root_rem(self) -> (Self, Self) {
                    zimmermann::sqrt_rem(&self)
                }
                fn squared(&self) -> Self {
                    self.product(self)
                }
            }

            impl Limbs for BigInt {
                fn limbs(&self) -> impl Iterator<Item = u64> {
                    self.iter_u64_digits()
                }
                fn from_digits(digits: &[u32]) -> Self {
                    BigInt::from_slice(Sign::Plus, digits)
                }
                fn split_bits(&self, bits: usize) -> (Self, Self) {
                    let mask = (BigUint::from(1u32) << bits) - 1u32;
                    (self >> bits, (mask & self.magnitude()).into())
                }
                fn plain_div_rem(&self, divisor: &Self) -> (Self, Self) {
                    self.div_rem(divisor)
                }
                fn product(&self, other: &Self) -> Self {
                    self * other
                }
            }

            impl_backend!(@whole BigInt, |_, _| true, |_| true, zimmermann::sqrt_rem);
            impl_backend!(
                @whole BigUint,
                |value, amount| value >= amount,
                |value: &BigUint| value.bits() > 0,
                |value: &BigUint| value.widen().root_rem()
            );
        }
    };

    (@whole $int:ident, $can_subtract:expr, $can_decrement:expr, $root_rem:expr) => {
        #[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions, reason = "one body for both")]
        impl Whole for $int {
            type Wide = BigInt;
            type WithSign = BigInt;

            #[inline]
            fn widen(&self) -> BigInt {
                self.clone().into()
            }
            #[inline]
            fn narrow(value: BigInt) -> Option<Self> {
                value.try_into().ok()
            }
            #[inline]
            fn as_i128(&self) -> Option<i128> {
                self.to_i128()
            }
            #[inline]
            fn of_i128(value: i128) -> Option<Self> {
                Self::narrow(BigInt::of(value))
            }
            fn widen_root_rem(&self) -> (BigInt, BigInt) {
                $root_rem(self)
            }
            fn may_be_near(&self, other: &Self) -> bool {
                self.iter_u64_digits().next_back() == other.iter_u64_digits().next_back()
            }
            fn can_add(&self, sign: i8, amount: &Self) -> bool {
                sign >= 0 || $can_subtract(self, amount)
            }
            fn add_signed(&mut self, sign: i8, amount: &Self) {
                match sign {
                    0 => {}
                    1 => *self += amount,
                    _ => *self -= amount,
                }
            }
            #[inline]
            fn can_step(&self, unit: i8) -> bool {
                unit >= 0 || $can_decrement(self)
            }
            #[inline]
            fn step(&mut self, unit: i8) {
                match unit {
                    0 => {}
                    1 => *self += 1u32,
                    _ => *self -= 1u32,
                }
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
impl_backend!(v05, num_bigint);
#[cfg(feature = "num-rational")]
impl_backend!(v04, num_bigint_04);
