//! The big fractions that the command computes in, on either backend.

mod bigint;
#[cfg(feature = "rug")]
mod gmp;

use std::ops::{BitAnd, BitOr, BitXor, Neg};

use planepath::{Number, arith, decimal, threads};

/// Work on a number with more digits than this takes every thread, and names its stages.
pub const HUGE_DIGITS: u64 = 100_000;

/// Does work on numbers of about so many digits, on all threads if they are huge.
pub fn shared<A: Send>(digits: u64, work: impl FnOnce() -> A + Send) -> A {
    if digits > HUGE_DIGITS { threads::spread(work) } else { work() }
}

/// An integer with the bit operators, in two's complement.
pub trait Bits:
    Sized + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
}

impl<I: BitAnd<Output = I> + BitOr<Output = I> + BitXor<Output = I>> Bits for I {}

/// A fraction of any size, in lowest terms.
pub trait Big:
    decimal::Fractional
    + Number<Signed = Self, Int: Default + From<i128> + Number<Signed = Self::Int> + Bits>
    + From<Self::Int>
    + Neg<Output = Self>
    + Ord
    + std::hash::Hash
{
    /// The value of hexadecimal digits.
    fn read_hex(digits: &str) -> Self::Int;
    fn to_i128(int: &Self::Int) -> Option<i128>;
    /// `(top, shift)` where `top · 2^shift` is the magnitude to about 15 digits.
    fn leading(int: &Self::Int) -> (f64, u64);
    /// Whether a number above 2^64 passes the Baillie-PSW test.
    fn is_probable_prime(int: &Self::Int) -> bool;

    /// The fraction of two machine integers. The denominator is positive.
    fn small_ratio(num: i128, den: i128) -> Self;
    fn num(&self) -> &Self::Int;
    fn den(&self) -> &Self::Int;
    /// The value must not be zero.
    fn reciprocal(self) -> Self;
    fn power(self, exponent: u32) -> Self;

    fn sum(self, other: &Self) -> Self {
        arith::fraction_sum(&self, other).expect("a big fraction holds any sum")
    }

    fn product(self, other: &Self) -> Self {
        arith::fraction_product(&self, other).expect("a big fraction holds any product")
    }

    /// `floor(self + 1/2)`.
    fn nearest(&self) -> Self {
        arith::nearest(self).expect("a big integer holds it").into()
    }

    /// The greatest integer that is not above the value.
    fn floor(&self) -> Self {
        arith::div_rem(self.num(), self.den()).expect("a denominator is positive").0.into()
    }

    /// What is left of an integer over a positive modulus.
    fn residue(int: &Self::Int, modulus: u64) -> u64 {
        let (_, left) = arith::div_rem(int, &i128::from(modulus).into()).expect("it is positive");
        Self::to_i128(&left).unwrap_or(0) as u64
    }

    /// The value as the command prints it.
    fn text(&self) -> String {
        let num = decimal::par_to_string(self.num());
        if self.is_whole() { num } else { num + "/" + &decimal::par_to_string(self.den()) }
    }

    fn of(value: i128) -> Self {
        Self::Int::from(value).into()
    }

    fn is_whole(&self) -> bool {
        Self::to_i128(self.den()) == Some(1)
    }

    /// The value, if it is a whole number that fits.
    fn small(&self) -> Option<i128> {
        Self::to_i128(self.num()).filter(|_| self.is_whole())
    }

    fn difference(self, other: &Self) -> Self {
        self.sum(&-other.clone())
    }

    /// The common logarithm of an integer's magnitude, to about 15 digits.
    fn log10(int: &Self::Int) -> f64 {
        let small = Self::to_i128(int).map(|small| (small.unsigned_abs() as f64, 0));
        let (top, shift) = small.unwrap_or_else(|| Self::leading(int));
        top.log10() + shift as f64 * std::f64::consts::LOG10_2
    }

    fn has_more_digits(int: &Self::Int, most: u64) -> bool {
        let log = Self::log10(int);
        if (log - most as f64).abs() > 1e-4 {
            return log > most as f64;
        }
        let (value, bound) = (Self::from(int.clone()), Self::of(10).power(most as u32));
        value >= bound || -value >= bound
    }

    /// About how many digits the numerator and the denominator have together.
    fn digits(&self) -> u64 {
        let digits = |int| match Self::to_i128(int) {
            Some(small) => {
                f64::from(small.unsigned_abs().max(1).ilog2()) * std::f64::consts::LOG10_2
            }
            None => Self::log10(int),
        };
        (digits(self.num()) + digits(self.den())) as u64 + 1
    }
}
