//! A number in the cheapest type that holds it.

use std::any::Any;
use std::borrow::Cow;
use std::cmp::Ordering;

use super::{Big, Cause, quote};
use crate::error::Miss;
use crate::number::{Exact, Fraction, Integer, Limbs, Number, Whole, Work};
use crate::{Error, arith};

/// A number is `Small` if it is whole and fits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<B> {
    Small(i128),
    Big(B),
}

impl<B: Big> Ord for Value<B> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.as_big().cmp(&other.as_big()),
        }
    }
}

impl<B: Big> PartialOrd for Value<B> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<B: Big> Value<B> {
    pub fn of(n: B) -> Self {
        n.small().map_or(Self::Big(n), Self::Small)
    }

    /// The value of any type's number.
    pub fn of_number<T: Number>(n: &T) -> Result<Self, Error> {
        if let Some(small) = n.as_whole().and_then(Limbs::to_i128) {
            return Ok(Self::Small(small));
        }
        let fraction = n.to_fraction::<Exact<B>>().map_err(Miss::at_last)?;
        Ok(Self::of(B::from_fraction(fraction.into_lowest_terms()).map_err(Miss::at_last)?))
    }

    pub fn of_whole(n: &impl Integer) -> Self {
        Self::of_number(n).expect("an integer is finite")
    }

    /// The value in any type.
    #[inline]
    pub fn into_number<T: Number>(self) -> Result<T, Cause> {
        let mut big = match self {
            Self::Small(n) => {
                return T::Int::from_i128(n).map(T::from_whole).ok_or(Cause::Overflow);
            }
            Self::Big(big) => Some(big),
        };
        if let Some(same_type) = (&mut big as &mut dyn Any).downcast_mut().and_then(Option::take) {
            return Ok(same_type);
        }
        let big = big.expect("it was not taken");
        let half = || T::from_fraction(Fraction::<Exact<B>>::new(Work::of(1), Work::of(2)));
        big.to_fraction::<Exact<B>>().and_then(T::from_fraction).map_err(|_| match big.as_whole() {
            None if half().is_err() => Cause::Fraction(Self::Big(big).brief()),
            _ => Cause::Overflow,
        })
    }

    pub fn as_big(&self) -> Cow<'_, B> {
        match self {
            Self::Small(n) => Cow::Owned(B::of(*n)),
            Self::Big(n) => Cow::Borrowed(n),
        }
    }

    pub fn into_big(self) -> B {
        match self {
            Self::Small(n) => B::of(n),
            Self::Big(n) => n,
        }
    }

    pub fn big(&self) -> B {
        self.as_big().into_owned()
    }

    #[inline]
    pub fn small(&self) -> Option<i128> {
        if let Self::Small(n) = self { Some(*n) } else { None }
    }

    /// Its numerator and its denominator, if both are short.
    #[inline]
    pub fn in_words(&self) -> Option<(i64, i64)> {
        let (num, den) = match self {
            Self::Small(n) => (*n, 1),
            Self::Big(n) => (n.num().to_i128()?, n.den().to_i128()?),
        };
        num.try_into().ok().zip(den.try_into().ok())
    }

    /// About how many digits it has.
    pub fn digits(&self) -> u64 {
        let of_small = |n: i128| u64::from(n.unsigned_abs().max(1).ilog10()) + 1;
        self.small().map_or_else(|| self.as_big().digits(), of_small)
    }

    pub fn is_whole(&self) -> bool {
        self.small().is_some() || self.as_big().as_whole().is_some()
    }

    #[inline]
    pub fn sum(&self, other: &Self) -> Self {
        match other {
            Self::Small(step) => self.plus(*step),
            Self::Big(_) if *self == Self::Small(0) => other.clone(),
            Self::Big(other) => Self::of(self.big().sum(other)),
        }
    }

    pub fn negated(self) -> Self {
        let small = self.small().and_then(i128::checked_neg);
        small.map_or_else(|| Self::of(-self.into_big()), Self::Small)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.sum(&other.clone().negated())
    }

    #[inline]
    pub fn plus(&self, step: i128) -> Self {
        match self {
            Self::Small(n) if n.checked_add(step).is_some() => Self::Small(n + step),
            _ if step == 0 => self.clone(),
            _ => Self::of(self.big().sum(&B::of(step))),
        }
    }

    /// Adds 1 in place, since a new value takes far longer to move.
    #[inline]
    pub fn count_up(&mut self) {
        match self {
            Self::Small(n) if *n < i128::MAX => *n += 1,
            _ => *self = self.plus(1),
        }
    }

    /// How far this is above `other`, if it is not below it and a `usize` holds that.
    #[inline]
    pub fn beyond(&self, other: &Self) -> Option<usize> {
        match (self, other) {
            (Self::Small(n), Self::Small(other)) => n.checked_sub(*other),
            _ => self.big().difference(&other.big()).small(),
        }
        .and_then(|distance| distance.try_into().ok())
    }

    /// What is left of a whole number over a positive modulus.
    pub fn residue(&self, modulus: u64) -> u64 {
        match self {
            Self::Small(n) => n.rem_euclid(modulus.into()) as u64,
            Self::Big(n) => B::residue(n.num(), modulus),
        }
    }

    #[inline]
    pub fn sign(&self) -> Ordering {
        match self {
            Self::Small(n) => n.cmp(&0),
            Self::Big(n) if n.num().has_minus() => Ordering::Less,
            Self::Big(_) => Ordering::Greater,
        }
    }

    pub fn product(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(0), _) | (_, Self::Small(0)) => Self::Small(0),
            (Self::Small(1), same) | (same, Self::Small(1)) => same.clone(),
            _ => match self.small().zip(other.small()).and_then(|(a, b)| a.checked_mul(b)) {
                Some(small) => Self::Small(small),
                None => Self::of(self.big().product(&other.as_big())),
            },
        }
    }

    /// It is not 0.
    pub fn reciprocal(&self) -> Self {
        Self::of(self.big().reciprocal())
    }

    /// Its numerator and its denominator.
    pub fn parts(&self) -> [Self; 2] {
        match self {
            Self::Small(_) => [self.clone(), Self::Small(1)],
            Self::Big(n) => [n.num(), n.den()].map(|int| {
                int.to_i128().map_or_else(|| Self::Big(int.clone().into()), Self::Small)
            }),
        }
    }

    /// The quotient of a whole number by a positive one, rounded down.
    pub fn over(self, divisor: &Self) -> Self {
        match (&self, divisor) {
            (_, Self::Small(1)) => self,
            (Self::Small(n), Self::Small(divisor)) => Self::Small(n.div_euclid(*divisor)),
            _ => {
                let divided = arith::div_rem(self.as_big().num(), divisor.as_big().num());
                Self::of(divided.expect("it is positive").0.into())
            }
        }
    }

    pub fn floor(&self) -> Self {
        let [num, den] = self.parts();
        num.over(&den)
    }

    /// Its square root, rounded down. It is not negative.
    pub fn isqrt(&self) -> Self {
        match self.floor() {
            Self::Small(n) => Self::Small(arith::sqrt_rem(&n).expect("it is not negative").0),
            Self::Big(n) => {
                Self::of(arith::sqrt_rem(n.num()).expect("it is not negative").0.into())
            }
        }
    }

    /// Its square root, if that is rational.
    pub fn exact_root(&self) -> Option<Self> {
        let Self::Big(n) = self else {
            return self.small().as_ref().and_then(arith::exact_root).map(Self::Small);
        };
        let (den, num) = (arith::exact_root(n.den())?, arith::exact_root(n.num())?);
        Some(Self::of(B::from(den).reciprocal().product(&num.into())))
    }

    pub fn text(&self) -> String {
        self.small().map_or_else(|| self.as_big().text(), |n| n.to_string())
    }

    /// The value for a message, cut short if it is long.
    pub fn brief(&self) -> String {
        // Printing a huge one would keep the user waiting for the message.
        if let digits @ 1_000_000.. = self.digits() {
            return format!("<about {digits} digits>");
        }
        let text = self.text();
        if text.len() > 50 { quote(&text) } else { text }
    }
}
