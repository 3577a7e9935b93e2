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
            use $backend::{BigInt, BigUint, Sign};

            use crate::limbs::base::carry::{join, trimmed};
            use crate::limbs::serves;
            use crate::limbs::thresholds::{BIGINT_LOPSIDED, BIGINT_PRODUCT, BIGINT_QUOTIENT, BIGINT_ROOT, Crossover};
            use crate::number::long::Backend;
            use crate::number::traits::repr::IntegerType;
            use crate::number::{InLane, Limbs, Steps, Whole, Work, fallback};

            impl Backend for BigInt {
                const PRODUCT: Crossover = BIGINT_PRODUCT;
                const QUOTIENT: Crossover = BIGINT_QUOTIENT;
                const LOPSIDED: Option<Crossover> = Some(BIGINT_LOPSIDED);

                fn own_product(&self, other: &Self) -> Self {
                    self * other
                }
                fn own_div_floor_rem(&self, divisor: &Self) -> (Self, Self) {
                    num_integer::Integer::div_mod_floor(self, divisor)
                }
                fn own_gcd(&self, _: &Self) -> Option<Self> {
                    None
                }
                fn own_root_rem(&self) -> Option<(Self, Self)> {
                    let len = self.limbs() / 2;
                    (BIGINT_ROOT.reached_by(len) && !serves(len)).then(|| fallback::sqrt_rem(self))
                }
            }

            #[inline(always)]
            fn sign(is_negative: bool) -> Sign {
                if is_negative { Sign::Minus } else { Sign::Plus }
            }

            impl_backend!(@integer BigInt, true, |value| BigInt::sign(value) == Sign::Minus, |value: &mut BigInt, minus, digits| {
                value.assign_from_slice(sign(minus), digits)
            });
            impl_backend!(@integer BigUint, false, |_| false, |value: &mut BigUint, _, digits| {
                value.assign_from_slice(digits)
            });
        }
    };

    (@integer $int:ident, $is_signed:literal, $is_negative:expr, $assign:expr) => {
        impl IntegerType for $int {
            type Signed = BigInt;
        }

        impl InLane for $int {}

        impl Steps for $int {
            #[inline]
            fn room(&self, sign: i8, stride: Option<&Self>) -> u64 {
                // The value is at least 2^(bits − 1), and the stride is below 2^bits.
                let spare_bits = self.bits().checked_sub(stride.map_or(1, Self::bits) + 1);
                if $is_signed || sign >= 0 { u64::MAX } else { spare_bits.map_or(0, |bits| 1 << bits.min(63)) }
            }
            #[inline]
            fn add_steps(&mut self, count: i8, stride: Option<&Self>) {
                for _ in 0..count.abs() {
                    match (stride, count > 0) {
                        (None, true) => *self += 1u32,
                        (None, false) => *self -= 1u32,
                        (Some(stride), true) => *self += stride,
                        (Some(stride), false) => *self -= stride,
                    }
                }
            }
        }

        impl Limbs for $int {
            #[inline(always)]
            fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
                self.iter_u64_digits()
            }
            #[inline(always)]
            fn has_minus(&self) -> bool {
                $is_negative(self)
            }
            #[inline(always)]
            fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self> {
                let mut value = Self::ZERO;
                value.set_limbs(is_negative, limbs).map(|()| value)
            }
            #[inline(always)]
            fn set_limbs(&mut self, is_negative: bool, limbs: &[u64]) -> Option<()> {
                match *trimmed(limbs) {
                    [_, ..] if is_negative && !$is_signed => return None,
                    // With no storage to use again, this takes half the time.
                    [low, high] if self.limbs() == 0 => {
                        let size = BigUint::from(join(high, low));
                        *self = Self::from_work(BigInt::from_biguint(sign(is_negative), size))?;
                    }
                    ref limbs => $assign(self, is_negative, &*super::halves(limbs)),
                }
                Some(())
            }
        }

        #[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions, reason = "one body for both")]
        impl Whole for $int {
            type Work = BigInt;
            #[cfg(feature = "formulas")]
            type Big = num_rational::BigRational;

            #[inline]
            fn to_work(&self) -> BigInt {
                self.clone().into()
            }
            #[inline]
            fn from_work(value: BigInt) -> Option<Self> {
                value.try_into().ok()
            }
            #[inline]
            fn from_i128(value: i128) -> Option<Self> {
                Self::from_work(BigInt::of(value))
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
impl_backend!(v05, num_bigint);
#[cfg(feature = "num-rational")]
impl_backend!(v04, num_bigint_04);
