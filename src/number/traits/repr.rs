//! Conversions between a number type and the working types.

use core::any::Any;
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::num::Wrapping;

use super::storage::{InLane, Limbs, Steps};
use crate::error::{Error, Miss, Tried};
use crate::number::{Fraction, Integer, Number, Offset, Work};

/// The working type of `T` that has room for every intermediate value.
pub(crate) type Exact<T> = <<T as Number>::Int as Whole>::Work;

/// How a [`Number`], whose integer type is `I`, splits into an integer and a fraction.
///
/// A conversion gives [`Error::Overflow`] if the number type has no room for the value.
pub(crate) trait Repr<I>: InLane + Steps {
    /// The value as an integer, if it is stored as one.
    fn as_whole(&self) -> Option<&I>;
    /// An integer in this type.
    fn from_whole(whole: I) -> Self;
    /// The exact value.
    fn to_fraction<W: Work>(&self) -> Tried<Fraction<W>>;
    /// The value in this type.
    fn from_fraction<W: Work>(value: Fraction<W>) -> Tried<Self>;

    /// `floor(self + 1/2)`, and what is left over.
    #[inline(always)]
    fn split<W: Work>(&self) -> Tried<(W, Offset<W>)> {
        Ok(self.to_fraction()?.split())
    }
    /// `whole + times * offset`, for `times` from −4 to 4.
    #[inline(always)]
    fn join<W: Work>(whole: W, offset: &Offset<W>, times: i8) -> Tried<Self> {
        Self::from_fraction(offset.added_to(whole, times)?)
    }
    /// `whole + offset` as the N of a walk, which must differ from the N on either side of it.
    #[inline(always)]
    fn walked_n<W: Work>(whole: W, offset: &Offset<W>) -> Tried<Self> {
        Self::join(whole, offset, 1)
    }
}

/// How an [`Integer`] goes to and from a working type.
pub(crate) trait Whole: Limbs + 'static {
    /// An integer with room for every intermediate value.
    type Work: Work + Limbs;
    /// The fractions that its formulas are worked out in.
    #[cfg(feature = "formulas")]
    type Big: crate::formula::Big;

    /// The type's width, or `None` if it grows as needed.
    const WIDTH: Option<u32> = None;
    /// Whether a value can have more than 128 bits.
    const IS_LONG: bool = !matches!(Self::WIDTH, Some(..=128));

    /// The value in the working type.
    #[inline]
    fn to_work(&self) -> Self::Work {
        self.to_i128().map(Work::of).or_else(|| self.by_limbs()).expect("the working type has room")
    }
    /// The value in this type, if it fits.
    #[inline]
    fn from_work(value: Self::Work) -> Option<Self> {
        value.to_i128().map_or_else(|| value.by_limbs(), Self::from_i128)
    }
    /// The value in this type, if it fits.
    fn from_i128(value: i128) -> Option<Self>;

    /// A number below 128, which every integer type holds.
    #[inline(always)]
    fn digit(value: i8) -> Self {
        Self::from_i128(value.unsigned_abs().into()).expect("every integer type holds 0 to 127")
    }
    /// Runs `work` on the value in the working type, without a copy if that is its own.
    #[inline]
    fn with_work<A>(&self, work: impl FnOnce(&Self::Work) -> A) -> A {
        match (self as &dyn Any).downcast_ref() {
            Some(same_type) => work(same_type),
            None => work(&self.to_work()),
        }
    }
    /// `self − start`, or `None` if that is negative or takes more than machine arithmetic.
    #[inline(always)]
    fn distance_from(&self, start: &Self) -> Option<u128> {
        let (end, start) = (self.to_i128()?, start.to_i128()?);
        (end >= start).then(|| end.abs_diff(start))
    }
    /// `self + distance`, or `None` if that does not fit or takes more than machine arithmetic.
    #[inline(always)]
    fn advanced_by(&self, distance: u128) -> Option<Self> {
        Self::from_i128(self.to_i128()?.checked_add_unsigned(distance)?)
    }
}

/// The integer types. They are numbers through this one impl so that the compiler can infer `T`
/// from `T::Int`, as in `let n: u64 = Corner::new().xy_to_n(&3, &2)?`. No bound leads here from a
/// public trait.
pub trait IntegerType:
    Whole + InLane + Steps + Clone + Debug + Display + Ord + Hash + Send + Sync + 'static
{
    /// [`Number::Signed`].
    type Signed: Number;
}

#[diagnostic::do_not_recommend]
impl<I: IntegerType> Number for I {
    type Int = I;
    type Signed = I::Signed;
}

#[diagnostic::do_not_recommend]
impl<I: IntegerType> Integer for I {}

impl<I: IntegerType> Repr<I> for I {
    #[inline(always)]
    fn as_whole(&self) -> Option<&I> {
        Some(self)
    }
    #[inline(always)]
    fn from_whole(whole: I) -> I {
        whole
    }
    #[inline(always)]
    fn to_fraction<W: Work>(&self) -> Tried<Fraction<W>> {
        widen(self).map(Fraction::whole)
    }
    #[inline(always)]
    fn from_fraction<W: Work>(value: Fraction<W>) -> Tried<I> {
        Ok(narrow(value.into_whole().ok_or(Error::Overflow)?)?)
    }
    /// An integer has no offset.
    #[inline(always)]
    fn join<W: Work>(whole: W, _: &Offset<W>, _: i8) -> Tried<I> {
        Ok(narrow(whole)?)
    }
}

/// An input in a working type.
#[inline(always)]
pub(crate) fn widen<W: Work>(value: &impl Whole) -> Tried<W> {
    if const { W::IS_NARROW } {
        W::admit(&Wrapping(value.to_i128().ok_or(Miss::TooNarrow)?))
    } else {
        Ok(value.to_work().convert())
    }
}

/// An answer in the caller's integer type.
#[inline(always)]
pub(crate) fn narrow<I: Whole, W: Work>(value: W) -> Result<I, Error> {
    let fitted = if const { I::WIDTH.is_none() && !W::IS_NARROW } {
        I::from_work(value.convert())
    } else if let Some(value) = value.to_i128() {
        I::from_i128(value)
    } else if I::WIDTH.is_none_or(|width| value.bit_len() <= width as usize) {
        I::from_work(value.convert())
    } else {
        None
    };
    fitted.ok_or(Error::Overflow)
}

/// `floor(value + 1/2)`, as an input in a working type.
#[inline(always)]
pub(crate) fn nearest<W: Work, T: Number>(value: &T) -> Tried<W> {
    match value.as_whole() {
        Some(whole) => widen(whole),
        None if W::IS_NARROW => W::admit(&value.split::<W::Double>()?.0),
        None => Ok(value.split()?.0),
    }
}
