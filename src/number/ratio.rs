//! `num_rational::Ratio` of any of our integers.

use core::cmp::Ordering;
use core::mem;

use num_rational::Ratio;

use super::{Fraction, Number, Repr, Small, Whole, Work, constant};
use crate::Error;

impl<I> Number for Ratio<I>
where
    I: Whole + num_integer::Integer,
    I::WithSign: num_integer::Integer,
{
    type Int = I;
    type Signed = Ratio<I::WithSign>;
}

impl<I: Whole> Repr for Ratio<I> {
    type Whole = I;
    type Work = I::Wide;

    #[inline]
    fn as_whole(&self) -> Option<&I> {
        (self.denom().as_i128() == Some(1)).then(|| self.numer())
    }
    fn to_fraction(&self) -> Result<Fraction<I::Wide>, Error> {
        // `Ratio::new_raw` lets any denominator through.
        let (num, den) = (self.numer().widen(), self.denom().widen());
        match den.sign() {
            Ordering::Greater => Ok(Fraction::new(num, den)),
            Ordering::Less => Ok(Fraction::new(-num, -den)),
            Ordering::Equal => Err(Error::NotFinite),
        }
    }
    fn from_fraction(value: Fraction<I::Wide>) -> Option<Self> {
        let (num, den) = value.into_parts();
        Some(Ratio::new_raw(I::narrow(num)?, I::narrow(den)?))
    }
    #[inline]
    fn to_small(&self) -> Option<Fraction<Small>> {
        Fraction::small(self.numer().as_i128()?, self.denom().as_i128()?)
    }
    #[inline]
    fn from_small(value: Fraction<Small>) -> Option<Self> {
        let (num, den) = value.into_parts();
        Some(Ratio::new_raw(I::of_i128(num.0)?, I::of_i128(den.0)?))
    }
    fn can_add_unit(&self, unit: i8) -> bool {
        self.numer().can_add(unit, self.denom())
    }
    fn add_unit(&mut self, unit: i8) {
        let placeholder = Ratio::new_raw(constant(false), constant(true));
        let (mut num, den) = mem::replace(self, placeholder).into_raw();
        num.add_signed(unit, &den);
        *self = Ratio::new_raw(num, den);
    }
}
