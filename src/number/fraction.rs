//! Fractions, and their split into a nearest integer and an offset.
//!
//! One division makes the split. Every coordinate is then an integer plus a small multiple of the
//! offset, whose numerator can share only factors of two with the denominator. So no gcd is needed.

use core::cmp::Ordering;
use core::num::Wrapping;

use super::{Arith, Small, Work};

/// An exact value `num / den`.
#[derive(Clone, Debug)]
pub struct Fraction<W> {
    pub num: W,
    /// Positive. `None` stands for 1, so that whole numbers pay nothing.
    pub den: Option<W>,
}

impl<W: Work> Fraction<W> {
    #[inline]
    pub fn whole(num: W) -> Self {
        Self { num, den: None }
    }

    /// `num / den` for a positive `den`.
    #[inline]
    pub fn new(num: W, den: W) -> Self {
        let den = (!den.is(1)).then_some(den);
        Self { num, den }
    }

    #[inline]
    pub fn into_whole(self) -> Option<W> {
        self.den.is_none().then_some(self.num)
    }

    /// The numerator and the denominator.
    #[inline]
    pub fn into_parts(self) -> (W, W) {
        (self.num, self.den.unwrap_or_else(|| W::of(1)))
    }

    /// `floor(self + 1/2)`, and what is left over.
    #[inline]
    pub fn split(self) -> (W, Offset<W>) {
        let Some(den) = self.den else {
            return (self.num, Offset(None));
        };
        let (floor, rest) = self.num.div_floor_rem(&den);
        let below_ceiling = rest.clone() - &den;
        if (below_ceiling.clone() + &rest).negative() {
            (floor, Offset((!rest.is(0)).then_some((rest, den))))
        } else {
            (floor.plus(1), Offset(Some((below_ceiling, den))))
        }
    }

    /// Cancels the factors of two that the numerator and denominator share.
    pub fn cancel_twos(self) -> Self {
        let (mut num, Some(mut den)) = (self.num.clone(), self.den.clone()) else {
            return self;
        };
        while !num.odd() && !den.odd() {
            (num, den) = (num.halved(), den.halved());
        }
        Self::new(num, den)
    }
}

impl Fraction<Small> {
    /// `num / den`, if no coordinate of it can leave an `i128`. A coordinate is below 2^65, and it
    /// is multiplied by the denominator.
    #[inline]
    pub fn small(num: i128, den: i128) -> Option<Self> {
        let fits = i64::try_from(num).is_ok() && (1..=1 << 60).contains(&den);
        fits.then(|| Self::new(Wrapping(num), Wrapping(den)))
    }
}

/// How far N lies from its nearest integer: a fraction in `[−1/2, 1/2)`, or `None` for zero.
#[derive(Clone, Debug)]
pub struct Offset<W>(Option<(W, W)>);

impl<W: Work> Offset<W> {
    #[inline]
    pub fn sign(&self) -> Ordering {
        self.0.as_ref().map_or(Ordering::Equal, |(num, _)| num.sign())
    }

    /// `whole + times * self`, in lowest terms if the offset is, for `times` from −2 to 2.
    #[inline]
    pub fn added_to(&self, whole: W, times: i8) -> Fraction<W> {
        match &self.0 {
            Some((num, den)) if times != 0 => {
                let sum = Fraction::new(whole * den + &num.clone().times(times), den.clone());
                if times % 2 == 0 { sum.cancel_twos() } else { sum }
            }
            _ => Fraction::whole(whole),
        }
    }
}
