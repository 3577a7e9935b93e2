//! The big fractions that formulas are worked out in, on either backend.

use core::hash::Hash;
use core::ops::{BitAnd, BitOr, BitXor, Neg};

use num_prime::PrimalityTestConfig;
use num_rational::BigRational;

use crate::number::{Exact, Fraction, Fractional, Limbs, Number, Whole};
use crate::{arith, decimal};

/// The big fractions that go with a number type.
pub type BigOf<T> = <<T as Number>::Int as Whole>::Big;

/// An integer with the bit operators, in two's complement.
pub trait Bits:
    Sized + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
}

impl<I: BitAnd<Output = I> + BitOr<Output = I> + BitXor<Output = I>> Bits for I {}

/// A fraction of any size, in lowest terms.
pub(crate) trait Big:
    Fractional
    + Number<Signed = Self, Int: From<i8> + From<i128> + Number<Signed = Self::Int> + Bits>
    + From<Self::Int>
    + Neg<Output = Self>
    + Ord
    + Hash
{
    fn num(&self) -> &Self::Int;
    fn den(&self) -> &Self::Int;
    /// The value must not be zero.
    fn reciprocal(self) -> Self;
    /// Whether a number above 2^64 passes the Baillie-PSW test.
    fn is_probable_prime(int: &Self::Int) -> bool;

    fn of(value: i128) -> Self {
        Self::Int::from(value).into()
    }

    /// The value, if it is a whole number that fits.
    fn small(&self) -> Option<i128> {
        self.as_whole()?.to_i128()
    }

    /// Works on the numerator and the denominator of two values. `None` if the work gives up.
    fn with<F>(self, other: &Self, work: F) -> Option<Self>
    where
        F: FnOnce(Fraction<Exact<Self>>, Fraction<Exact<Self>>) -> Option<Fraction<Exact<Self>>>,
    {
        let own = { self }.to_fraction().ok()?;
        Self::from_fraction(work(own, other.to_fraction().ok()?)?).ok()
    }

    fn sum(self, other: &Self) -> Self {
        self.with(other, |a, b| Some(a.sum(b))).expect("a big fraction holds any sum")
    }

    fn difference(self, other: &Self) -> Self {
        self.sum(&-other.clone())
    }

    fn product(self, other: &Self) -> Self {
        self.with(other, |a, b| Some(a.product(b))).expect("a big fraction holds any product")
    }

    /// `None` if it is too large for memory.
    fn power(self, exponent: u64) -> Option<Self> {
        self.with(&Self::of(0), |base, _| base.power(exponent.try_into().ok()?))
    }

    /// `floor(self + 1/2)`.
    #[cfg(feature = "pictures")]
    fn nearest(&self) -> Self {
        arith::nearest(self).expect("a big integer holds it").into()
    }

    /// What is left of an integer over a positive modulus.
    fn residue(int: &Self::Int, modulus: u64) -> u64 {
        let (_, left) = arith::div_rem(int, &i128::from(modulus).into()).expect("it is positive");
        left.magnitude().next().unwrap_or(0)
    }

    fn text(&self) -> String {
        let den = self.as_whole().is_none().then(|| decimal::to_string(self.den()));
        den.into_iter().fold(decimal::to_string(self.num()), |num, den| num + "/" + &den)
    }

    fn has_more_digits(int: &Self::Int, most: u64) -> bool {
        let log = arith::log10(int);
        if (log - most as f64).abs() > 1e-4 {
            return log > most as f64;
        }
        let value = Self::from(int.clone());
        Self::of(10).power(most).is_none_or(|bound| value >= bound || -value >= bound)
    }

    /// About how many digits the numerator and the denominator have together.
    fn digits(&self) -> u64 {
        let log = |int: &Self::Int| match int.to_i128() {
            Some(_) => int.bit_len().saturating_sub(1) as f64 * core::f64::consts::LOG10_2,
            None => arith::log10(int),
        };
        (log(self.num()) + log(self.den())) as u64 + 1
    }
}

macro_rules! big {
    ($fraction:ty, |$int:ident| $is_probable_prime:expr) => {
        impl Big for $fraction {
            fn num(&self) -> &Self::Int {
                self.numer()
            }
            fn den(&self) -> &Self::Int {
                self.denom()
            }
            fn reciprocal(self) -> Self {
                self.recip()
            }
            fn is_probable_prime($int: &Self::Int) -> bool {
                $is_probable_prime
            }
        }
    };
}

big!(BigRational, |int| {
    num_prime::nt_funcs::is_prime(int.magnitude(), Some(PrimalityTestConfig::bpsw())).probably()
});

// Up to 24 repetitions, GMP runs Baillie-PSW alone.
#[cfg(feature = "rug")]
big!(rug::Rational, |int| int.is_probably_prime(24) != rug::integer::IsPrime::No);
