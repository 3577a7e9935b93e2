//! `num_rational::Ratio` of any of our integers.

use core::cmp::Ordering;
use core::mem;

use num_rational::Ratio;

use super::{Fraction, Integer, Number, Repr, Work, narrow, widen};
use crate::Error;
use crate::decimal::{Fractional, Reads};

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
    fn to_fraction<W: Work>(&self) -> Result<Fraction<W>, Error> {
        // `Ratio::new_raw` lets any denominator through.
        let (num, den): (W, W) = (widen(self.numer())?, widen(self.denom())?);
        match den.sign() {
            Ordering::Greater => Ok(Fraction::new(num, den)),
            Ordering::Less => Ok(Fraction::new(-num, -den)),
            Ordering::Equal => Err(Error::NotFinite),
        }
    }
    #[inline]
    fn from_fraction<W: Work>(value: Fraction<W>) -> Result<Self, Error> {
        let fit = |(num, den)| Ok(Ratio::new_raw(narrow::<I, W>(num)?, narrow::<I, W>(den)?));
        let parts = value.into_parts();
        if const { I::WIDTH.is_none() || W::IS_NARROW } {
            return fit(parts);
        }
        // An unreduced input gives an unreduced answer, which may fit once it is reduced.
        fit(parts.clone()).or_else(|_: Error| fit(Fraction::reduced(parts.0, parts.1).into_parts()))
    }
    fn limbs(&self) -> usize {
        self.numer().limbs()
    }
    fn room(&self, unit: i8) -> u64 {
        self.numer().strides(unit, self.denom())
    }
    fn add_unit(&mut self, unit: i8) {
        let placeholder = Ratio::new_raw(I::digit(0), I::digit(1));
        let (mut num, den) = mem::replace(self, placeholder).into_raw();
        num.add_stride(unit, &den);
        *self = Ratio::new_raw(num, den);
    }
}
