//! The crate's long arithmetic, on any [`Integer`] type.
//!
//! On big integers these calls run in plain Rust. With operands of like length they are about as fast as
//! GMP, and faster from some thousands of digits. Some lopsided calls run at a third to a half of GMP's
//! speed: a gcd with a short number or a power of two, and a division with a very short quotient.
//!
//! The answer is exact or it is an error, whatever the type.
//!
//! ```
//! # #[cfg(feature = "num-bigint")] {
//! use planepath::arith;
//! use planepath::num_bigint::BigInt;
//!
//! let n: BigInt = BigInt::from(10).pow(1000) + 7;
//! let (root, rem) = arith::sqrt_rem(&n)?;
//! assert_eq!(arith::product(&root, &root)? + rem, n);
//! # }
//! # Ok::<(), planepath::Error>(())
//! ```

use super::{Arith, Exact, Work, narrow};
#[cfg(any(feature = "num-rational", feature = "rug"))]
use super::{Fraction, Fractional};
use crate::error::Miss;
use crate::limbs::root::residues::may_be_square;
use crate::{Error, Integer, Number};

/// `a · b`.
///
/// # Errors
///
/// [`Error::Overflow`] if the product does not fit the type.
///
/// ```
/// use planepath::{Error, arith};
///
/// assert_eq!(arith::product(&-16i16, &16), Ok(-256));
/// assert_eq!(arith::product(&16u8, &16), Err(Error::Overflow));
/// ```
pub fn product<I: Integer>(a: &I, b: &I) -> Result<I, Error> {
    narrow(a.with_work(|a| b.with_work(|b| a.product(b))))
}

/// `base` to the power `exponent`. Zero to the power 0 is 1.
///
/// # Errors
///
/// [`Error::Overflow`] if the power does not fit the type. A big type holds what the system has the
/// memory to work out, and that is asked before any work.
///
/// ```
/// use planepath::{Error, arith};
///
/// assert_eq!([7, 8].map(|exponent| arith::power(&-2i8, exponent)), [Ok(-128), Err(Error::Overflow)]);
/// ```
pub fn power<I: Integer>(base: &I, exponent: u32) -> Result<I, Error> {
    let power = base.with_work(|base| match I::WIDTH {
        Some(width) => super::power(base, exponent as usize, width as usize),
        None => super::power_in_memory(base, exponent as usize),
    });
    narrow(power.ok_or(Error::Overflow)?)
}

/// The quotient `a / b` rounded down, and the remainder, which is zero or has the sign of `b`.
///
/// # Errors
///
/// [`Error::DivisionByZero`], or [`Error::Overflow`] for a signed type's least value over −1.
///
/// ```
/// use planepath::{Error, arith};
///
/// assert_eq!(arith::div_rem(&-7i32, &2), Ok((-4, 1)));
/// assert_eq!(arith::div_rem(&7i32, &-2), Ok((-4, -1)));
/// assert_eq!(arith::div_rem(&1u8, &0), Err(Error::DivisionByZero));
/// ```
pub fn div_rem<I: Integer>(a: &I, b: &I) -> Result<(I, I), Error> {
    let (quotient, rem) = b.with_work(|b| {
        if b.negative() {
            let (quotient, rem) = (-a.to_work()).div_floor_rem(&-b.clone());
            return Ok((quotient, -rem));
        }
        if b.is(0) { Err(Error::DivisionByZero) } else { Ok(a.to_work().div_floor_rem(b)) }
    })?;
    Ok((narrow(quotient)?, narrow(rem)?))
}

/// The square root `s` rounded down, and the remainder `n − s²`.
///
/// # Errors
///
/// [`Error::NegativeRoot`] if `n` is negative.
///
/// ```
/// use planepath::{Error, arith};
///
/// assert_eq!(arith::sqrt_rem(&10u8), Ok((3, 1)));
/// assert_eq!(arith::sqrt_rem(&-1i8), Err(Error::NegativeRoot));
/// ```
pub fn sqrt_rem<I: Integer>(n: &I) -> Result<(I, I), Error> {
    if *n < I::digit(0) {
        return Err(Error::NegativeRoot);
    }
    let (root, rem) = n.with_work(Work::root_rem);
    Ok((narrow(root)?, narrow(rem)?))
}

/// Whether `n` is the square of an integer. Nearly every other number is turned down by its residues,
/// with no root.
///
/// ```
/// assert_eq!([49, 50, -49].map(|n| planepath::arith::is_square(&n)), [true, false, false]);
/// ```
pub fn is_square<I: Integer>(n: &I) -> bool {
    exact_root(n).is_some()
}

pub(crate) fn exact_root<I: Integer>(n: &I) -> Option<I> {
    let (root, rem) = may_be_square(n.magnitude()).then(|| sqrt_rem(n).ok())??;
    (rem.limbs() == 0).then_some(root)
}

/// The greatest common divisor. It is never negative, and that of 0 and 0 is 0.
///
/// # Errors
///
/// [`Error::Overflow`] if it is the size of a signed type's least value.
///
/// ```
/// use planepath::{Error, arith};
///
/// assert_eq!(arith::gcd(&-12i64, &18), Ok(6));
/// assert_eq!(arith::gcd(&i8::MIN, &0), Err(Error::Overflow));
/// ```
pub fn gcd<I: Integer>(a: &I, b: &I) -> Result<I, Error> {
    narrow(a.with_work(|a| b.with_work(|b| a.gcd(b))))
}

/// The common logarithm of an integer's size, to about 15 digits. That of 0 is −∞.
///
/// ```
/// assert_eq!(planepath::arith::log10(&-1000), 3.0);
/// ```
pub fn log10<I: Integer>(n: &I) -> f64 {
    let top = n.magnitude().rev().take(2).fold(0, |top, limb| top << 64 | u128::from(limb));
    libm::log10(top as f64) + (64 * n.limbs().saturating_sub(2)) as f64 * core::f64::consts::LOG10_2
}

/// The whole number nearest to any number, `floor(value + 1/2)`. Every path rounds to a cell so.
///
/// # Errors
///
/// [`Error::NotFinite`], or [`Error::Overflow`] if a float is too great for an `i128`.
///
/// ```
/// assert_eq!([2.5, -2.5].map(|value| planepath::arith::nearest(&value)), [Ok(3), Ok(-2)]);
/// ```
pub fn nearest<T: Number>(value: &T) -> Result<T::Int, Error> {
    narrow(super::nearest::<Exact<T>, T>(value).map_err(Miss::at_last)?)
}

/// `a + b`, in lowest terms if they are. `Ratio`'s own operators take a gcd in quadratic time.
///
/// # Errors
///
/// [`Error::NotFinite`], or [`Error::Overflow`] if the sum does not fit the type.
///
/// ```
/// # #[cfg(feature = "num-rational")] {
/// use planepath::num_rational::Ratio;
///
/// assert_eq!(planepath::arith::fraction_sum(&Ratio::new(1, 6), &Ratio::new(1, 3)), Ok(Ratio::new(1, 2)));
/// # }
/// ```
#[cfg(any(feature = "num-rational", feature = "rug"))]
pub fn fraction_sum<T: Fractional>(a: &T, b: &T) -> Result<T, Error> {
    on_fractions(a, b, Fraction::sum)
}

/// `a · b`, in the manner of [`fraction_sum`].
///
/// # Errors
///
/// [`Error::NotFinite`], or [`Error::Overflow`] if the product does not fit the type.
///
/// ```
/// # #[cfg(feature = "num-rational")] {
/// use planepath::num_rational::Ratio;
///
/// assert_eq!(planepath::arith::fraction_product(&Ratio::new(2, 3), &Ratio::new(3, 4)), Ok(Ratio::new(1, 2)));
/// # }
/// ```
#[cfg(any(feature = "num-rational", feature = "rug"))]
pub fn fraction_product<T: Fractional>(a: &T, b: &T) -> Result<T, Error> {
    on_fractions(a, b, Fraction::product)
}

#[cfg(any(feature = "num-rational", feature = "rug"))]
fn on_fractions<T: Number, F>(a: &T, b: &T, operation: F) -> Result<T, Error>
where
    F: Fn(Fraction<Exact<T>>, Fraction<Exact<T>>) -> Fraction<Exact<T>>,
{
    let answer = || T::from_fraction(operation(a.to_fraction()?, b.to_fraction()?));
    answer().map_err(Miss::at_last)
}
