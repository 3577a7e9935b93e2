//! The crate's long arithmetic, on any [`Integer`] type.
//!
//! On big integers these calls run in plain Rust, at about GMP's speed and faster from some thousands
//! of digits. The answer is exact or it is an error, whatever the type.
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

use crate::number::{Arith, Exact, Work, narrow};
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
    let (root, rem) = n.work_root_rem();
    Ok((narrow(root)?, narrow(rem)?))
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
    narrow(crate::number::nearest::<Exact<T>, T>(value)?)
}
