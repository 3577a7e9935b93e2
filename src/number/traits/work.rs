//! A single signed integer to compute in.

use core::any::Any;
use core::cmp::Ordering;
use core::fmt::Debug;
use core::mem;
use core::ops::{Shl, Shr};

use super::arith::{Ring, Scalar};
use super::storage::Limbs;
use crate::error::{Miss, Tried};
use crate::limbs::quotient::schoolbook;

/// One integer with all its arithmetic: any product, any quotient, and roots.
pub(crate) trait Work:
    Ring<Mask = bool>
    + Limbs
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
    /// Whether the type may decline, with [`Miss::TooNarrow`].
    const IS_NARROW: bool = Self::INPUT_BITS.is_some();

    /// The value of a machine integer.
    fn of(value: i128) -> Self;
    /// How the value compares with zero.
    fn sign(&self) -> Ordering;
    /// The quotient rounded down, and the remainder. The divisor is positive.
    fn div_floor_rem(self, divisor: &Self) -> (Self, Self);
    /// `(s, r)` with `self = s² + r` and `0 ≤ r ≤ 2s`. The value is not negative.
    fn root_rem(&self) -> (Self, Self);

    /// The greatest common divisor, which is not negative.
    fn gcd(&self, other: &Self) -> Self {
        let (mut common, mut rest) = (self.clone().absolute(), other.clone().absolute());
        while !rest.is(0) {
            if let (Some(a), Some(b)) = (common.to_i128(), rest.to_i128()) {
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
        self.to_i128() == Some(constant)
    }
    /// The value in another working type, which has room for it.
    #[inline(always)]
    fn convert<V: Work>(mut self) -> V {
        let Some(same_type) = (&mut self as &mut dyn Any).downcast_mut() else {
            return self.to_i128().map(V::of).or_else(|| self.by_limbs()).expect("it has room");
        };
        let value = mem::replace(same_type, V::of(0));
        // Zero owns no memory, and forgetting it lets the compiler drop the whole exchange.
        mem::forget(self);
        value
    }
    /// A value of another working type as an input, unless this type declines it.
    #[inline(always)]
    fn admit(value: &impl Work) -> Tried<Self> {
        if const { !Self::IS_NARROW } {
            return Ok(value.clone().convert());
        }
        let is_short = |value: &i128| (-1..=0).contains(&(value >> Self::INPUT_BITS.unwrap_or(0)));
        value.to_i128().filter(is_short).map(Self::of).ok_or(Miss::TooNarrow)
    }
}

impl<W: Work> Scalar for W {
    #[inline(always)]
    fn residue(&self, divisor: &Self) -> Self {
        self.clone().div_floor_rem(divisor).1
    }
    #[inline(always)]
    fn over(self, divisor: &Self) -> Self {
        self.div_floor_rem(divisor).0
    }
}

/// The items of `Arith` that follow from a [`Work`] type's order.
macro_rules! arith_by_branches {
    () => {
        type Param = Self;
        type Mask = bool;

        #[inline(always)]
        fn more(self, option: &Self) -> Self {
            self + option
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
