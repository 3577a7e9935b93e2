//! A single signed integer to compute in.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::any::Any;
use core::cmp::Ordering;
use core::fmt::Debug;
use core::mem;
use core::ops::{Shl, Shr};

use crate::Error;
use crate::limbs::quotient::schoolbook;
use crate::number::Arith;

/// [`Arith`] on one value, which can therefore branch, divide and take roots.
pub(crate) trait Work:
    Arith<Mask = bool>
    + Ord
    + Debug
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
    + Send
    + Sync
    + 'static
{
    /// A type with room for a sum of two products.
    type Double: Work;

    /// A narrow type declines an input unless it is below `2^INPUT_BITS` in size; `geometry::route`
    /// says why that is enough. `None` for the exact type of some number type, which takes all.
    const INPUT_BITS: Option<u32> = None;
    /// Whether the type may decline, with [`Error::TOO_NARROW`].
    const IS_NARROW: bool = Self::INPUT_BITS.is_some();

    /// The value of a machine integer.
    fn of(value: i128) -> Self;
    /// The value as a machine integer, if it fits.
    fn as_i128(&self) -> Option<i128>;
    /// How the value compares with zero.
    fn sign(&self) -> Ordering;
    /// The number of bits in the magnitude.
    fn bit_len(&self) -> usize;
    /// The quotient rounded down, and the remainder. The divisor is positive.
    fn div_floor_rem(self, divisor: &Self) -> (Self, Self);
    /// `(s, r)` with `self = s² + r` and `0 ≤ r ≤ 2s`. The value is not negative.
    fn root_rem(self) -> (Self, Self);

    /// The value of a sign and limbs, lowest first, for which the type has room.
    #[cfg(feature = "alloc")]
    fn of_limbs(is_negative: bool, limbs: &[u64]) -> Self {
        let size =
            limbs.iter().rfold(Self::of(0), |high, limb| (high << 64) + &Self::of((*limb).into()));
        if is_negative { -size } else { size }
    }
    /// The value of ASCII digits without leading zeros, unless it is too long for any answer.
    fn of_digits(digits: &str) -> Option<Self> {
        let value: u128 = if digits.is_empty() { 0 } else { digits.parse().ok()? };
        Some(Self::of((value / 2).cast_signed()).doubled().plus((value % 2) as i64))
    }
    /// The decimal text, if there is a faster way to it than `Display`.
    #[cfg(feature = "alloc")]
    fn long_decimal(&self) -> Option<String> {
        None
    }
    /// The greatest common divisor, which is not negative.
    fn gcd(&self, other: &Self) -> Self {
        let (mut common, mut rest) = (self.clone().absolute(), other.clone().absolute());
        while !rest.is(0) {
            if let (Some(a), Some(b)) = (common.as_i128(), rest.as_i128()) {
                return Self::of(
                    schoolbook::gcd(a.cast_unsigned(), b.cast_unsigned()).cast_signed(),
                );
            }
            (rest, common) = (common.div_floor_rem(&rest).1, rest);
        }
        common
    }
    /// `self * other`, without a copy of a long factor.
    #[inline]
    fn product(&self, other: &Self) -> Self {
        self.clone().times(other)
    }
    /// `floor(self / 2^bits)`, and what is left.
    fn split_bits(self, bits: usize) -> (Self, Self) {
        let high = self.clone() >> bits;
        (high.clone(), self - &(high << bits))
    }
    /// Whether the value is the given constant.
    #[inline(always)]
    fn is(&self, constant: i128) -> bool {
        self.as_i128() == Some(constant)
    }
    /// The value in another working type, which has room for it.
    #[inline(always)]
    fn convert<V: Work>(mut self) -> V {
        let Some(same_type) = (&mut self as &mut dyn Any).downcast_mut() else {
            return self.as_i128().map_or_else(|| convert_halves(self), V::of);
        };
        let value = mem::replace(same_type, V::of(0));
        // Zero owns no memory, and forgetting it lets the compiler drop the whole exchange.
        mem::forget(self);
        value
    }
    /// A machine integer as an input, or [`Error::TOO_NARROW`] if this type declines it.
    #[inline(always)]
    fn admit(value: i128) -> Result<Self, Error> {
        match Self::INPUT_BITS {
            Some(bits) if !(-1..=0).contains(&(value >> bits)) => Err(Error::TOO_NARROW),
            _ => Ok(Self::of(value)),
        }
    }
    /// [`Work::admit`] for a value of another working type.
    #[inline(always)]
    fn admit_from(value: impl Work) -> Result<Self, Error> {
        if const { Self::IS_NARROW } {
            Self::admit(value.as_i128().ok_or(Error::TOO_NARROW)?)
        } else {
            Ok(value.convert())
        }
    }
    /// [`Work::admit_from`] for a value that is still needed.
    #[inline(always)]
    fn admit_copy(value: &impl Work) -> Result<Self, Error> {
        if const { Self::IS_NARROW } {
            Self::admit(value.as_i128().ok_or(Error::TOO_NARROW)?)
        } else {
            Ok(value.clone().convert())
        }
    }
}

#[inline(never)]
fn convert_halves<V: Work>(value: impl Work) -> V {
    let half = value.bit_len() / 2;
    let (high, low) = value.split_bits(half);
    (high.convert::<V>() << half) + &low.convert()
}

/// The items of [`Arith`] that follow from a [`Work`] type's order.
macro_rules! arith_by_branches {
    () => {
        type Mask = bool;

        #[inline(always)]
        fn branch(mask: bool) -> bool {
            mask
        }
        #[inline(always)]
        fn scaled(self, constant: i8) -> Self {
            match constant {
                0 => Self::of(0),
                1 => self,
                -1 => -self,
                _ => self.times(&Self::of(constant.into())),
            }
        }
        #[inline(always)]
        fn halved(self) -> Self {
            self >> 1usize
        }
        /// A square costs two thirds of what another product does.
        #[inline]
        fn oblong(&self, extra: &Self) -> Self {
            match extra.bit_len() {
                0 => self.squared(),
                bits if bits < self.bit_len() / 64 => self.squared() + &extra.clone().times(self),
                _ => (self.clone() + extra).times(self),
            }
        }
        /// This needs no third value, and so no allocation.
        #[inline]
        fn less_excess(self, level: Self, slack: &Self) -> (Self, Self) {
            if self <= level {
                return (self, level);
            }
            if Work::sign(slack).is_eq() {
                let lowered = -(self - &level - &level);
                return (level, lowered);
            }
            let excess = self - &level - slack;
            if excess.negative() {
                return (excess + slack + &level, level);
            }
            let lowered = -(excess - &level);
            (level + slack, lowered)
        }
        #[inline(always)]
        fn positive_part(self) -> Self {
            if self.negative() { Self::of(0) } else { self }
        }
        #[inline(always)]
        fn absolute(self) -> Self {
            if self.negative() { -self } else { self }
        }
        #[inline(always)]
        fn negative(&self) -> bool {
            Work::sign(self).is_lt()
        }
        #[inline(always)]
        fn below(&self, other: &Self) -> bool {
            self < other
        }
        #[inline(always)]
        fn choose(mask: bool, yes: Self, no: Self) -> Self {
            if mask { yes } else { no }
        }
    };
}

pub(crate) use arith_by_branches;
