//! Number types: what a path accepts, and the integers it computes in.
//!
//! A call turns its inputs into a [`Work`] integer that cannot overflow, computes there, and turns
//! only the answer back. That is what rules out false overflow.

mod arith;
#[cfg(any(feature = "num-bigint", feature = "num-rational"))]
mod bigint;
pub(crate) mod float;
mod fraction;
#[cfg(feature = "rug")]
mod gmp;
mod limbs;
mod primitive;
#[cfg(feature = "num-rational")]
mod ratio;
#[cfg(test)]
mod tests;
mod wide;
pub(crate) mod word;
#[cfg(any(feature = "num-bigint", feature = "num-rational"))]
mod zimmermann;

use core::fmt::{Debug, Display};
use core::hash::Hash;

pub(crate) use arith::{Arith, Machine, Work};
pub(crate) use fraction::{Fraction, Offset};
pub(crate) use word::Small;

use crate::Error;

/// A type that N and coordinates can have. The trait is sealed.
///
/// | type | [`Int`](Self::Int) | [`Signed`](Self::Signed) | feature |
/// |---|---|---|---|
/// | every primitive integer | itself | the signed type of its width | |
/// | `f64` | `i128` | itself | |
/// | `BigInt`, `BigUint` of num-bigint 0.5 | itself | `BigInt` | `num-bigint` |
/// | `BigInt`, `BigUint` of num-bigint 0.4 | itself | `BigInt` | `num-rational` |
/// | `Ratio<I>` of any integer above | `I` | the signed ratio | `num-rational` |
/// | `rug::Integer`, `rug::Rational` | `rug::Integer` | itself | `rug` |
///
/// An `f64` stands for its exact value, and an `f64` answer is the exact answer rounded once.
///
/// The items of the private supertraits are not part of the API, and may change.
///
/// ```
/// use planepath::{Corner, Error, Number, PlanePath};
///
/// fn is_on_diagonal<T: Number>(n: &T) -> Result<bool, Error> {
///     let (x, y) = Corner::new().n_to_xy(n)?;
///     Ok(x == y)
/// }
/// assert!(is_on_diagonal(&13u8)?);
/// assert!(!is_on_diagonal(&13.25)?);
/// # Ok::<(), Error>(())
/// ```
pub trait Number:
    Repr<Whole = <Self as Number>::Int> + Clone + Debug + Display + PartialOrd + Send + Sync + 'static
{
    /// The type of a path's options and of the N of a cell.
    type Int: Integer + Whole<Wide = <Self as Repr>::Work>;
    /// The type of a difference of two coordinates.
    type Signed: Number + Repr<Work = <Self as Repr>::Work>;
}

/// A [`Number`] that holds only whole values. The trait is sealed.
///
/// ```
/// use planepath::{Corner, Error, Integer, PlanePath};
///
/// fn transpose<T: Integer>(n: &T) -> Result<T, Error> {
///     let (x, y) = Corner::new().n_to_xy(n)?;
///     Corner::new().xy_to_n(&y, &x)
/// }
/// assert_eq!(transpose(&5u32)?, 9);
/// # Ok::<(), Error>(())
/// ```
pub trait Integer: Number<Int = Self> + Ord + Hash {}

/// The signed integer type that goes with the number type `T`.
///
/// ```
/// let step: planepath::SignedInt<u64> = -1i64;
/// ```
pub type SignedInt<T> = <<T as Number>::Signed as Number>::Int;

/// The private half of [`Number`]: conversions to and from the working types.
pub trait Repr: Sized {
    /// [`Number::Int`].
    type Whole;
    /// An integer with room for every intermediate value.
    type Work: Work;

    /// Whether a conversion into this type may round.
    const ROUNDS: bool = false;
    /// The least and greatest value, if the type fits a 64-bit vector lane.
    const LANE_RANGE: Option<(i128, i128)> = None;

    /// The value as an integer, if it is stored as one.
    fn as_whole(&self) -> Option<&Self::Whole>;
    /// The exact value.
    fn to_fraction(&self) -> Result<Fraction<Self::Work>, Error>;
    /// The value of a fraction in lowest terms, if it fits.
    fn from_fraction(value: Fraction<Self::Work>) -> Option<Self>;
    /// The exact value, if [`Fraction::small`] accepts it.
    fn to_small(&self) -> Option<Fraction<Small>>;
    /// [`Repr::from_fraction`] for machine integers.
    fn from_small(value: Fraction<Small>) -> Option<Self>;
    /// Whether adding `unit`, which is −1, 0 or 1, has an exact result in this type.
    fn can_add_unit(&self, unit: i8) -> bool;
    /// Adds, in place, a unit that [`Repr::can_add_unit`] accepts.
    fn add_unit(&mut self, unit: i8);

    /// The low 64 bits. Called only where there is a [`Repr::LANE_RANGE`].
    fn to_lane(&self) -> i64 {
        unreachable!("the type has no lane range")
    }
    /// The inverse of [`Repr::to_lane`].
    fn from_lane(_: i64) -> Self {
        unreachable!("the type has no lane range")
    }
}

/// What an integer type implements to become an [`Integer`].
pub trait Whole: Clone + Debug + Display + Ord + Hash + Send + Sync + 'static {
    /// [`Repr::Work`].
    type Wide: Work;
    /// [`Number::Signed`].
    type WithSign: Whole<Wide = Self::Wide, WithSign = Self::WithSign>;

    /// [`Repr::LANE_RANGE`].
    const RANGE: Option<(i128, i128)> = None;

    /// The value in the working type.
    fn widen(&self) -> Self::Wide;
    /// The value in this type, if it fits.
    fn narrow(value: Self::Wide) -> Option<Self>;
    /// The value as an `i128`, if it fits.
    fn as_i128(&self) -> Option<i128>;
    /// The value in this type, if it fits.
    fn of_i128(value: i128) -> Option<Self>;
    /// Whether `self + sign * amount` fits, for a `sign` of −1, 0 or 1 and a positive `amount`.
    fn can_add(&self, sign: i8, amount: &Self) -> bool;
    /// Adds, in place, what [`Whole::can_add`] accepts.
    fn add_signed(&mut self, sign: i8, amount: &Self);
    /// [`Repr::can_add_unit`].
    fn can_step(&self, unit: i8) -> bool;
    /// [`Repr::add_unit`].
    fn step(&mut self, unit: i8);

    /// `self − other` in the working type.
    #[inline]
    fn widen_minus(&self, other: &Self) -> Self::Wide {
        self.widen() - &other.widen()
    }
    /// [`Work::root_rem`] without a copy of the value.
    #[inline]
    fn widen_root_rem(&self) -> (Self::Wide, Self::Wide) {
        self.widen().root_rem()
    }
    /// A quick guess at whether two big values could be in one shell. A wrong guess costs only time.
    fn may_be_near(&self, _other: &Self) -> bool {
        true
    }
    /// `self − start`, or `None` if that is negative or takes more than machine arithmetic.
    #[inline]
    fn small_distance(&self, start: &Self) -> Option<u128> {
        let (end, start) = (self.as_i128()?, start.as_i128()?);
        (end >= start).then(|| end.abs_diff(start))
    }
    /// `self + distance`, or `None` if that does not fit or takes more than machine arithmetic.
    #[inline]
    fn small_advance(&self, distance: u128) -> Option<Self> {
        Self::of_i128(self.as_i128()?.checked_add_unsigned(distance)?)
    }
    /// [`Repr::to_lane`].
    fn low_bits(&self) -> i64 {
        unreachable!("the type has no lane range")
    }
    /// [`Repr::from_lane`].
    fn of_low_bits(_: i64) -> Self {
        unreachable!("the type has no lane range")
    }
}

impl<I: Whole> Number for I {
    type Int = I;
    type Signed = I::WithSign;
}

impl<I: Whole> Integer for I {}

impl<I: Whole> Repr for I {
    type Whole = I;
    type Work = I::Wide;

    const LANE_RANGE: Option<(i128, i128)> = I::RANGE;

    #[inline]
    fn as_whole(&self) -> Option<&I> {
        Some(self)
    }
    #[inline]
    fn to_fraction(&self) -> Result<Fraction<I::Wide>, Error> {
        Ok(Fraction::whole(self.widen()))
    }
    #[inline]
    fn from_fraction(value: Fraction<I::Wide>) -> Option<I> {
        I::narrow(value.into_whole()?)
    }
    #[inline]
    fn to_small(&self) -> Option<Fraction<Small>> {
        Fraction::small(self.as_i128()?, 1)
    }
    #[inline]
    fn from_small(value: Fraction<Small>) -> Option<I> {
        I::of_i128(value.into_whole()?.0)
    }
    #[inline]
    fn can_add_unit(&self, unit: i8) -> bool {
        self.can_step(unit)
    }
    #[inline]
    fn add_unit(&mut self, unit: i8) {
        self.step(unit);
    }
    #[inline(always)]
    fn to_lane(&self) -> i64 {
        self.low_bits()
    }
    #[inline(always)]
    fn from_lane(lane: i64) -> I {
        I::of_low_bits(lane)
    }
}

/// A constant that every integer type holds.
#[inline]
pub(crate) fn constant<I: Whole>(value: bool) -> I {
    I::of_i128(value.into()).expect("every integer type holds 0 and 1")
}

/// An answer in the caller's integer type.
pub(crate) fn narrow<I: Whole>(value: I::Wide) -> Result<I, Error> {
    I::narrow(value).ok_or(Error::Overflow)
}

/// An answer in the caller's number type.
pub(crate) fn answer<T: Repr>(value: Fraction<T::Work>) -> Result<T, Error> {
    T::from_fraction(value).ok_or(Error::Overflow)
}

/// `floor(value + 1/2)`.
pub(crate) fn nearest<T: Repr>(value: &T) -> Result<T::Work, Error> {
    Ok(value.to_fraction()?.split().0)
}

/// [`nearest`], if machine arithmetic can find it.
#[inline]
pub(crate) fn small_nearest<T: Number>(value: &T) -> Option<i128> {
    match value.as_whole() {
        Some(whole) => whole.as_i128(),
        None => Some(value.to_small()?.split().0.0),
    }
}
