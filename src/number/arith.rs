//! The arithmetic that the formulas are written in.

use core::cmp::Ordering;
use core::fmt::Debug;
use core::ops::{Add, Div, Mul, Neg, Shl, Shr, Sub};

use super::word::floor_by_rounding;

/// The ring operations. The left operand is consumed, so a big integer reuses its buffer.
pub trait Ring:
    Clone
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + Neg<Output = Self>
{
}

impl<R> Ring for R where
    R: Clone
        + for<'a> Add<&'a R, Output = R>
        + for<'a> Sub<&'a R, Output = R>
        + for<'a> Mul<&'a R, Output = R>
        + Neg<Output = R>
{
}

/// Signed integer arithmetic without branches, so that one formula serves a machine word, a big
/// integer and a vector of lanes.
pub trait Arith: Ring {
    /// The outcome of a test: a `bool`, or one for each lane.
    type Mask: Copy;

    /// `self + constant`.
    fn plus(self, constant: i32) -> Self;
    /// `floor(self / 2)`.
    fn halved(self) -> Self;
    /// `max(self, other)`.
    fn greater(self, other: Self) -> Self;
    /// `max(self, 0)`.
    fn positive_part(self) -> Self;
    /// Whether the value is odd.
    fn odd(&self) -> Self::Mask;
    /// Whether the value is below zero.
    fn negative(&self) -> Self::Mask;
    /// `yes` where the mask holds, `no` elsewhere.
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self;

    /// `max(self − level − slack, 0)`, for a `slack` that is not negative.
    #[inline(always)]
    fn excess(&self, level: &Self, slack: &Self) -> Self {
        (self.clone() - level - slack).positive_part()
    }
    /// `2 * self`.
    #[inline(always)]
    fn doubled(self) -> Self {
        self.clone() + &self
    }
    /// `|self|`.
    #[inline(always)]
    fn absolute(self) -> Self {
        self.clone().greater(-self)
    }
}

/// Arithmetic on 64-bit words that has floats to go with it: one of each, or a vector of each.
pub trait Machine: Arith + Copy {
    type Float: Copy
        + Add<Output = Self::Float>
        + Mul<Output = Self::Float>
        + Div<Output = Self::Float>
        + Add<f64, Output = Self::Float>
        + Sub<f64, Output = Self::Float>
        + Mul<f64, Output = Self::Float>;

    /// The float nearest to the word, read as unsigned.
    fn unsigned_float(self) -> Self::Float;
    /// The float equal to a word below 2^51 in size.
    fn small_float(self) -> Self::Float;
    /// The integer nearest to a float below 2^51 in size.
    fn round(value: Self::Float) -> Self;
    /// The correctly rounded square root.
    fn sqrt(value: Self::Float) -> Self::Float;
    /// [`Arith::choose`] for floats.
    fn choose_float(mask: Self::Mask, yes: Self::Float, no: Self::Float) -> Self::Float;

    /// The square root to within a relative 2^−39, without the processor's root unit if possible.
    #[inline(always)]
    fn rough_sqrt(value: Self::Float) -> Self::Float {
        Self::sqrt(value)
    }
    /// `floor(value − amount)`, give or take a hair, for a difference from 0 to 2^51.
    #[inline(always)]
    fn floor_less(value: Self::Float, amount: f64) -> Self {
        floor_by_rounding(value, amount)
    }
}

/// A single signed integer to compute in.
pub trait Work:
    Ring + Ord + Debug + Shl<usize, Output = Self> + Shr<usize, Output = Self> + Send + Sync + 'static
{
    /// The value of a machine integer.
    fn of(value: i128) -> Self;
    /// The value as a machine integer, if it fits.
    fn small(&self) -> Option<i128>;
    /// How the value compares with zero.
    fn sign(&self) -> Ordering;
    /// The number of bits in the magnitude.
    fn bit_len(&self) -> usize;
    /// Whether the value is odd.
    fn low_bit(&self) -> bool;
    /// The quotient rounded down, and the remainder. The divisor is positive.
    fn div_floor_rem(self, divisor: &Self) -> (Self, Self);
    /// `(s, r)` with `self = s² + r` and `0 ≤ r ≤ 2s`. The value is not negative.
    fn root_rem(self) -> (Self, Self);

    /// `self + constant`.
    #[inline(always)]
    fn add_small(self, constant: i32) -> Self {
        self + &Self::of(constant.into())
    }
    /// `self − other`, for when `self` is still needed.
    #[inline(always)]
    fn fresh_difference(&self, other: &Self) -> Self {
        self.clone() - other
    }
    /// `self * constant`.
    #[inline(always)]
    fn times(self, constant: i8) -> Self {
        match constant {
            0 => Self::of(0),
            1 => self,
            -1 => -self,
            _ => self * &Self::of(constant.into()),
        }
    }
    /// `self²`.
    fn squared(&self) -> Self {
        self.clone() * self
    }
    /// The value in another working type, which has room for it.
    fn convert<V: Work>(self) -> V {
        if let Some(small) = self.small() {
            return V::of(small);
        }
        let half = self.bit_len() / 2;
        let high = self.clone() >> half;
        let low = self - &(high.clone() << half);
        (high.convert::<V>() << half) + &low.convert()
    }
    /// Whether the value is the given constant.
    #[inline(always)]
    fn is(&self, constant: i128) -> bool {
        self.small() == Some(constant)
    }
}

impl<W: Work> Arith for W {
    type Mask = bool;

    #[inline(always)]
    fn plus(self, constant: i32) -> W {
        self.add_small(constant)
    }
    #[inline(always)]
    fn excess(&self, level: &W, slack: &W) -> W {
        if core::mem::needs_drop::<W>() && self <= level {
            // A comparison is cheaper than an allocation.
            return W::of(0);
        }
        (self.fresh_difference(level) - slack).positive_part()
    }
    #[inline(always)]
    fn halved(self) -> W {
        self >> 1
    }
    #[inline(always)]
    fn greater(self, other: W) -> W {
        W::choose(self < other, other, self)
    }
    #[inline(always)]
    fn positive_part(self) -> W {
        W::choose(self.negative(), W::of(0), self)
    }
    #[inline(always)]
    fn odd(&self) -> bool {
        self.low_bit()
    }
    #[inline(always)]
    fn negative(&self) -> bool {
        self.sign().is_lt()
    }
    #[inline(always)]
    fn choose(mask: bool, yes: W, no: W) -> W {
        if size_of::<W>() <= size_of::<i128>() && !core::mem::needs_drop::<W>() {
            // Which leg a random N is on is a coin toss, and a branch would pay for that.
            core::hint::select_unpredictable(mask, yes, no)
        } else if mask {
            yes
        } else {
            no
        }
    }
}
