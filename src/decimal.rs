//! Decimal text of any integer type, at a speed that suits millions of digits.
//!
//! ```
//! # #[cfg(feature = "num-bigint")] {
//! use planepath::decimal;
//! use planepath::num_bigint::BigInt;
//!
//! let n: BigInt = decimal::parse("-12345678901234567890123")?;
//! assert_eq!(decimal::to_string(&n), "-12345678901234567890123");
//! # }
//! # Ok::<(), planepath::Error>(())
//! ```

#[cfg(feature = "alloc")]
use alloc::string::{String, ToString};

use crate::number::{Work, narrow};
use crate::{Error, Integer};

/// The integer that a text spells: an optional `+` or `-`, and then only ASCII digits.
///
/// # Errors
///
/// [`Error::BadText`] for any other text, and [`Error::Overflow`] if the value does not fit `I`.
///
/// ```
/// use planepath::{Error, decimal};
///
/// assert_eq!(decimal::parse("+255"), Ok(255u8));
/// assert_eq!(decimal::parse::<u8>("256"), Err(Error::Overflow));
/// assert!(decimal::parse::<u8>("2.5").is_err());
/// ```
pub fn parse<I: Integer>(text: &str) -> Result<I, Error> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    // Without an early exit, the compiler checks a vector of bytes at a time.
    if digits.is_empty() || !digits.bytes().fold(true, |all, byte| all & byte.is_ascii_digit()) {
        return Err(Error::BadText("a decimal integer is an optional sign and then only digits"));
    }
    let size = I::Work::of_digits(digits.trim_start_matches('0')).ok_or(Error::Overflow)?;
    narrow(if text.starts_with('-') { -size } else { size })
}

/// The decimal text of an integer, as its `Display` writes it.
///
/// ```
/// assert_eq!(planepath::decimal::to_string(&-120i8), "-120");
/// ```
#[cfg(feature = "alloc")]
pub fn to_string<I: Integer>(value: &I) -> String {
    value.to_work().long_decimal().unwrap_or_else(|| value.to_string())
}

/// [`parse`], with a long text spread over rayon's threads.
///
/// # Errors
///
/// As for [`parse`].
///
/// ```
/// assert_eq!(planepath::decimal::par_parse("-120"), Ok(-120i8));
/// ```
#[cfg(feature = "rayon")]
pub fn par_parse<I: Integer>(text: &str) -> Result<I, Error> {
    crate::limbs::threads::allow(text.len() / 19, || parse(text))
}

/// [`to_string`], with a long integer spread over rayon's threads.
///
/// ```
/// assert_eq!(planepath::decimal::par_to_string(&-120i8), "-120");
/// ```
#[cfg(feature = "rayon")]
pub fn par_to_string<I: Integer>(value: &I) -> String {
    crate::limbs::threads::allow(value.limbs(), || to_string(value))
}
