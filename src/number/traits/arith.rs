//! The arithmetic that the formulas are written in.

use core::ops::{Add, Div, Mul, Neg, Sub};

/// Signed integer arithmetic without branches, so that one formula serves a machine word, a big
/// integer and a vector of lanes. The left operand is consumed, so a big integer reuses its buffer.
pub(crate) trait Arith:
    Clone
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + Neg<Output = Self>
{
    /// The type of a path's options, which are all that a formula may multiply by.
    type Param: Ring;
    /// The outcome of a test: a `bool`, or one for each lane.
    type Mask: Copy;

    /// `self * other`. It is not the operator, because long products take a route of our own.
    fn times(self, other: &Self::Param) -> Self;
    /// `self + option`.
    fn more(self, option: &Self::Param) -> Self;
    /// `self + constant`.
    fn plus(self, constant: i64) -> Self;
    /// `self * constant`.
    fn scaled(self, constant: i8) -> Self;
    /// `floor(self / 2)`.
    fn halved(self) -> Self;
    /// Whether the value is odd.
    fn odd(&self) -> Self::Mask;
    /// Whether the value is below zero.
    fn negative(&self) -> Self::Mask;
    /// `yes` where the mask holds, `no` elsewhere.
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self;

    /// `self − option`.
    #[inline(always)]
    fn less(self, option: &Self::Param) -> Self {
        -(-self).more(option)
    }
    /// Whether `self < other`.
    #[inline(always)]
    fn below(&self, other: &Self) -> Self::Mask {
        (self.clone() - other).negative()
    }
    /// `max(self, other)`.
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self::choose(self.below(&other), other, self)
    }
    /// `max(self, 0)`.
    #[inline(always)]
    fn positive_part(self) -> Self {
        Self::choose(self.negative(), self.clone().scaled(0), self)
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

/// Arithmetic in which any two values can be multiplied.
pub(crate) trait Ring: Arith<Param = Self> {
    /// `self²`.
    #[inline(always)]
    fn squared(&self) -> Self {
        self.clone().times(self)
    }
    /// `self * (self + extra)`.
    #[inline(always)]
    fn oblong(&self, extra: &Self) -> Self {
        (self.clone() + extra).times(self)
    }
}

/// Arithmetic on one value. A formula can branch on it, and divide it by a positive option.
pub(crate) trait Scalar: Arith<Mask = bool, Param: Arith<Mask = bool>> {
    /// What is left over, of a value that is not negative.
    fn residue(&self, divisor: &Self::Param) -> Self::Param;
    /// The quotient of a value that is not negative, and that leaves nothing over.
    fn over(self, divisor: &Self::Param) -> Self;
}

/// Arithmetic on 64-bit words that has floats to go with it: one of each, or a vector of each.
pub(crate) trait Floats: Ring + Copy {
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
    fn exact_float(self) -> Self::Float;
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

/// Taking this off before rounding gives the floor, even of a whole number that is a hair low. It
/// only steers a guess, which an integer multiply then confirms.
pub(crate) const UNDER_HALF: f64 = 0.5 - 1.0 / (1 << 24) as f64;

/// `floor(value − amount)`, give or take a hair, for a difference below 2^51 in size.
#[inline(always)]
pub(crate) fn floor_by_rounding<F: Floats>(value: F::Float, amount: f64) -> F {
    F::round(value - (amount + UNDER_HALF))
}
