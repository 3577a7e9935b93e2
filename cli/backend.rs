//! The big fractions that the command reads and prints, on either backend.

use std::ops::{AddAssign, Neg};

use planepath::{Number, arith, decimal, threads};

use crate::failure::quote;

/// Work on a number with more digits than this takes every thread, and names its stages.
pub const HUGE_DIGITS: u64 = 100_000;

/// Does some work, on all threads if it is huge.
pub fn shared<A: Send>(is_huge: bool, work: impl FnOnce() -> A + Send) -> A {
    if is_huge { threads::spread(work) } else { work() }
}

/// A fraction of any size, in lowest terms.
pub trait Big:
    decimal::Fractional
    + Number<Signed = Self, Int: Default + From<i128> + AddAssign<u32> + Number<Signed = Self::Int>>
    + From<Self::Int>
    + Neg<Output = Self>
    + Ord
{
    fn parts(&self) -> [&Self::Int; 2];
    fn into_num(self) -> Self::Int;
    fn to_i128(int: &Self::Int) -> Option<i128>;

    fn of(value: i128) -> Self {
        Self::Int::from(value).into()
    }

    /// The value, if it is a whole number.
    #[inline]
    fn whole(&self) -> Option<&Self::Int> {
        Some(self.parts()[0]).filter(|_| Self::to_i128(self.parts()[1]) == Some(1))
    }

    #[inline]
    fn small(&self) -> Option<i128> {
        Self::to_i128(self.whole()?)
    }

    fn plus(&self, other: &Self) -> Self {
        let small = self.small().zip(other.small()).and_then(|(a, b)| a.checked_add(b));
        small.map_or_else(|| arith::fraction_sum(self, other).expect("it holds any sum"), Self::of)
    }

    fn times(&self, other: &Self) -> Self {
        arith::fraction_product(self, other).expect("a big fraction holds any product")
    }

    /// About how many digits its numerator and its denominator have together.
    fn length(&self) -> u64 {
        self.parts().map(arith::log10).iter().sum::<f64>() as u64 + 1
    }

    fn is_huge(&self) -> bool {
        self.small().is_none() && self.length() > HUGE_DIGITS
    }

    /// The value as the command prints it.
    fn text(&self) -> String {
        let parts = &self.parts()[..if self.whole().is_some() { 1 } else { 2 }];
        let texts = parts.iter().map(|part| decimal::par_to_string(*part));
        texts.reduce(|num, den| num + "/" + &den).unwrap_or_default()
    }

    /// The same for a message, cut short if it is long.
    fn brief(&self) -> String {
        let text = self.text();
        if text.len() > 50 { quote(&text) } else { text }
    }
}

macro_rules! big {
    ($fraction:ty, $into_parts:ident) => {
        impl Big for $fraction {
            fn parts(&self) -> [&Self::Int; 2] {
                [self.numer(), self.denom()]
            }
            fn into_num(self) -> Self::Int {
                self.$into_parts().0
            }
            #[inline]
            fn to_i128(int: &Self::Int) -> Option<i128> {
                i64::try_from(int).map(i128::from).ok().or_else(|| int.try_into().ok())
            }
        }
    };
}

big!(planepath::num_rational::BigRational, into_raw);
#[cfg(feature = "rug")]
big!(planepath::rug::Rational, into_numer_denom);
