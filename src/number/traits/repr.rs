//! The private halves of the number traits: conversions to and from the working types.
//!
//! Both traits are private to the crate, so outside code can neither implement them nor call them
//! through a `Number` bound.

use core::any::Any;
use core::fmt::{Debug, Display};
use core::hash::Hash;

use crate::Error;
use crate::number::{Fraction, Integer, Number, Offset, Work};

/// The working type of `T` that has room for every intermediate value.
pub(crate) type Exact<T> = <<T as Number>::Int as Whole>::Work;

/// How a type sits in a 64-bit vector lane.
#[derive(Clone, Copy)]
pub(crate) enum Lane {
    /// As an integer from `min` to `max`.
    Integer { min: i128, max: i128 },
    /// As the bits of an `f64`.
    Float,
}

/// The private half of a [`Number`] whose integer type is `I`.
///
/// A conversion gives [`Error::Overflow`] if the type that it converts into has no room.
pub(crate) trait Repr<I>: Sized {
    /// `None` if the type has no vector route.
    const LANE: Option<Lane> = None;

    /// The value as an integer, if it is stored as one.
    fn as_whole(&self) -> Option<&I>;
    /// The exact value.
    fn to_fraction<W: Work>(&self) -> Result<Fraction<W>, Error>;
    /// The value in this type.
    fn from_fraction<W: Work>(value: Fraction<W>) -> Result<Self, Error>;
    /// How many times `unit`, which is −1, 0 or 1, can be added with an exact result. It may say
    /// fewer.
    fn room(&self, unit: i8) -> u64;
    /// Adds, in place, one or two units that there is [`Repr::room`] for.
    fn add_unit(&mut self, unit: i8);

    /// About how many limbs the value has, if it can have many.
    #[inline(always)]
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "it serves the big types"))]
    fn limbs(&self) -> usize {
        0
    }
    /// `floor(self + 1/2)`, and what is left over.
    #[inline(always)]
    fn split<W: Work>(&self) -> Result<(W, Offset<W>), Error> {
        Ok(self.to_fraction()?.split())
    }
    /// `whole + times * offset`, for `times` from −4 to 4.
    #[inline(always)]
    fn join<W: Work>(whole: W, offset: &Offset<W>, times: i8) -> Result<Self, Error> {
        Self::from_fraction(offset.added_to(whole, times)?)
    }
    /// `whole + offset` as the N of a walk, which must differ from the N on either side of it.
    #[inline(always)]
    fn walked_n<W: Work>(whole: W, offset: &Offset<W>) -> Result<Self, Error> {
        Self::join(whole, offset, 1)
    }
    /// The value's 64 bits, if the type has a [`Repr::LANE`].
    #[inline(always)]
    fn to_lane(&self) -> Option<i64> {
        None
    }
    /// The inverse of [`Repr::to_lane`]. An integer type keeps the bits that it has room for.
    #[inline(always)]
    fn from_lane(_: i64) -> Option<Self> {
        None
    }
}

/// The private half of an [`Integer`].
pub(crate) trait Whole: Sized + 'static {
    /// An integer with room for every intermediate value.
    type Work: Work;

    /// The type's width, or `None` if it grows as needed.
    const WIDTH: Option<u32> = None;

    /// The value in the working type.
    fn to_work(&self) -> Self::Work;
    /// The value in this type, if it fits.
    fn from_work(value: Self::Work) -> Option<Self>;
    /// The value as an `i128`, if it fits.
    fn to_i128(&self) -> Option<i128>;
    /// The value in this type, if it fits.
    fn from_i128(value: i128) -> Option<Self>;
    /// How many times `sign * stride` can be added, for a `sign` of −1, 0 or 1 and a positive
    /// `stride`. It may say fewer.
    #[cfg_attr(not(feature = "num-rational"), allow(dead_code, reason = "it serves `Ratio`"))]
    fn strides(&self, sign: i8, stride: &Self) -> u64;
    /// Adds, in place, one or two of the [`Whole::strides`].
    #[cfg_attr(not(feature = "num-rational"), allow(dead_code, reason = "it serves `Ratio`"))]
    fn add_stride(&mut self, sign: i8, stride: &Self);

    /// A number below 128, which every integer type holds.
    #[inline(always)]
    fn digit(value: i8) -> Self {
        Self::from_i128(value.unsigned_abs().into()).expect("every integer type holds 0 to 127")
    }
    /// Writes the [`Repr::limbs`] of the size over the first of some zeros, and says if the value is
    /// negative.
    #[cfg(feature = "alloc")]
    fn copy_limbs(&self, _: &mut [u64]) -> bool {
        false
    }
    /// Runs `work` on the value in the working type, without a copy if that is its own.
    #[inline]
    fn with_work<A>(&self, work: impl FnOnce(&Self::Work) -> A) -> A {
        match (self as &dyn Any).downcast_ref() {
            Some(same_type) => work(same_type),
            None => work(&self.to_work()),
        }
    }
    /// `self − other` in the working type.
    #[inline]
    fn work_minus(&self, other: &Self) -> Self::Work {
        self.to_work() - &other.to_work()
    }
    /// [`Work::root_rem`] without a copy of the value.
    #[inline]
    fn work_root_rem(&self) -> (Self::Work, Self::Work) {
        self.to_work().root_rem()
    }
    /// A quick guess at whether two big values could be in one shell. A wrong guess costs only time.
    fn may_be_near(&self, _other: &Self) -> bool {
        true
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
    Repr<Self> + Whole + Clone + Debug + Display + Ord + Hash + Send + Sync + 'static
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

/// Makes a [`Whole`] type a number. The block holds the rest of its [`Repr`].
macro_rules! impl_integer {
    ($int:ty: $signed:ty { $($rest:tt)* }) => {
        impl $crate::number::traits::repr::IntegerType for $int {
            type Signed = $signed;
        }

        impl $crate::number::Repr<$int> for $int {
            #[inline(always)]
            fn as_whole(&self) -> Option<&Self> {
                Some(self)
            }
            #[inline(always)]
            fn to_fraction<W: Work>(&self) -> Result<$crate::number::Fraction<W>, $crate::Error> {
                $crate::number::widen(self).map($crate::number::Fraction::whole)
            }
            #[inline(always)]
            fn from_fraction<W: Work>(value: $crate::number::Fraction<W>) -> Result<Self, $crate::Error> {
                $crate::number::narrow(value.into_whole().ok_or($crate::Error::Overflow)?)
            }
            /// An integer has no offset.
            #[inline(always)]
            fn join<W: Work>(whole: W, _: &$crate::number::Offset<W>, _: i8) -> Result<Self, $crate::Error> {
                $crate::number::narrow(whole)
            }
            $($rest)*
        }
    };
}

pub(crate) use impl_integer;

/// An input in a working type.
#[inline(always)]
pub(crate) fn widen<W: Work>(value: &impl Whole) -> Result<W, Error> {
    if const { W::IS_NARROW } {
        W::admit(value.to_i128().ok_or(Error::TOO_NARROW)?)
    } else {
        Ok(value.to_work().convert())
    }
}

/// An answer in the caller's integer type.
#[inline(always)]
pub(crate) fn narrow<I: Whole, W: Work>(value: W) -> Result<I, Error> {
    let fitted = if const { I::WIDTH.is_none() && !W::IS_NARROW } {
        I::from_work(value.convert())
    } else if let Some(value) = value.as_i128() {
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
pub(crate) fn nearest<W: Work, T: Number>(value: &T) -> Result<W, Error> {
    match value.as_whole() {
        Some(whole) => widen(whole),
        None => W::admit_from(value.split::<W::Double>()?.0),
    }
}
