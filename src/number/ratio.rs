//! `num_rational::Ratio` of any of our integers.

use core::cmp::Ordering;
use core::mem;

use num_rational::Ratio;

use super::{
    Fraction, Fractional, InLane, Integer, Number, Reads, Repr, Steps, Work, narrow, widen,
};
use crate::error::{Error, Miss, Tried};

impl<I> Number for Ratio<I>
where
    I: Integer + num_integer::Integer,
    I::Signed: Integer<Signed = I::Signed> + num_integer::Integer,
{
    type Int = I;
    type Signed = Ratio<I::Signed>;
}

impl<I> Fractional for Ratio<I> where Self: Number {}

impl<I> Reads for Ratio<I> {
    type Terms = num_bigint_04::BigInt;
}

impl<I: Integer> Repr<I> for Ratio<I> {
    #[inline]
    fn as_whole(&self) -> Option<&I> {
        (self.denom().to_i128() == Some(1)).then(|| self.numer())
    }
    #[inline]
    fn from_whole(whole: I) -> Self {
        Ratio::new_raw(whole, I::digit(1))
    }
    #[inline]
    fn to_fraction<W: Work>(&self) -> Tried<Fraction<W>> {
        // `Ratio::new_raw` lets any denominator through.
        let (num, den): (W, W) = (widen(self.numer())?, widen(self.denom())?);
        match den.sign() {
            Ordering::Greater => Ok(Fraction::new(num, den)),
            Ordering::Less => Ok(Fraction::new(-num, -den)),
            Ordering::Equal => Err(Error::NotFinite.into()),
        }
    }
    #[inline]
    fn from_fraction<W: Work>(value: Fraction<W>) -> Tried<Self> {
        let fit = |(num, den)| Ok(Ratio::new_raw(narrow::<I, W>(num)?, narrow::<I, W>(den)?));
        let parts = value.into_parts();
        // An unreduced input gives an unreduced answer, which may fit once an exact type reduces it.
        if const { W::IS_NARROW } {
            return fit(parts).map_err(|_: Error| Miss::TooNarrow);
        }
        if const { I::WIDTH.is_none() } {
            return Ok(fit(parts)?);
        }
        Ok(fit(parts.clone()).or_else(|_| fit(Fraction::reduced(parts.0, parts.1).into_parts()))?)
    }
}

impl<I> InLane for Ratio<I> {}

impl<I: Integer> Steps for Ratio<I> {
    fn room(&self, sign: i8, stride: Option<&Self>) -> u64 {
        stride.map_or_else(|| self.numer().room(sign, Some(self.denom())), |_| 0)
    }
    fn add_steps(&mut self, count: i8, _: Option<&Self>) {
        if count == 0 {
            return;
        }
        let (mut num, den) = mem::replace(self, Self::from_whole(I::digit(0))).into_raw();
        num.add_steps(count, Some(&den).filter(|den| den.to_i128() != Some(1)));
        *self = Ratio::new_raw(num, den);
    }
}
