//! Decimal text of integers and fractions, at a speed that suits millions of digits.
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
use core::fmt;

#[cfg(any(feature = "num-rational", feature = "rug"))]
pub use super::Fractional;
#[cfg(any(feature = "num-rational", feature = "rug"))]
use super::Whole;
use super::{Work, narrow, whole_power};
#[cfg(feature = "alloc")]
use crate::limbs::{digits, serves};
use crate::{Error, Integer};
#[cfg(any(feature = "num-rational", feature = "rug"))]
use crate::{error::Miss, number::Fraction};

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
    if digits.is_empty() || !is_digits(digits) {
        return Err(Error::BadText("a decimal integer is an optional sign and then only digits"));
    }
    signed(text, digits)
}

/// Without an early exit, the compiler checks a vector of bytes at a time.
fn is_digits(text: &str) -> bool {
    text.bytes().fold(true, |all, byte| all & byte.is_ascii_digit())
}

/// The value of digits, with the sign that `text` starts with.
fn signed<I: Integer>(text: &str, digits: &str) -> Result<I, Error> {
    let (is_negative, digits) = (text.starts_with('-'), digits.trim_start_matches('0'));
    // A digit has more than three bits.
    if I::WIDTH.is_some_and(|width| 3 * digits.len() > width as usize + 3) {
        return Err(Error::Overflow);
    }
    #[cfg(feature = "alloc")]
    if const { I::IS_LONG } && serves(digits.len() / 19) {
        return digits::read(digits.as_bytes(), |limbs| I::of_limbs(is_negative, limbs))
            .ok_or(Error::Overflow);
    }
    let size: I::Work = in_halves(digits);
    narrow(if is_negative { -size } else { size })
}

/// The value of digits, by a working type's own products.
fn in_halves<W: Work>(digits: &str) -> W {
    if digits.len() <= 38 {
        return W::of(digits.parse().unwrap_or(0));
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    in_halves::<W>(high).times(&whole_power(&W::of(10), low.len())) + &in_halves(low)
}

/// The fraction that a text spells, in lowest terms. After an optional `+` or `-` it is an integer, a
/// decimal such as `9.50` or `.5`, or `p/q`, all in ASCII digits.
///
/// # Errors
///
/// [`Error::BadText`] for any other text, [`Error::DivisionByZero`] if `q` is 0, and
/// [`Error::Overflow`] if the lowest terms do not fit `T`.
///
/// ```
/// # #[cfg(feature = "num-rational")] {
/// use planepath::decimal;
/// use planepath::num_rational::{BigRational, Ratio};
///
/// let n: BigRational = decimal::parse_fraction("-9.50")?;
/// assert_eq!(n.to_string(), "-19/2");
/// assert_eq!(decimal::parse_fraction("1000/4000"), Ok(Ratio::new(1u8, 4)));
/// # }
/// # Ok::<(), planepath::Error>(())
/// ```
#[cfg(any(feature = "num-rational", feature = "rug"))]
pub fn parse_fraction<T: Fractional>(text: &str) -> Result<T, Error> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let ratio = unsigned.split_once('/');
    let (first, second) = ratio.or_else(|| unsigned.split_once('.')).unwrap_or((unsigned, ""));
    let needed = if ratio.is_some() { 2 } else { 1 };
    if !is_digits(first)
        || !is_digits(second)
        || usize::from(!first.is_empty()) + usize::from(!second.is_empty()) < needed
    {
        return Err(Error::BadText(
            "a fraction is an optional sign and then digits, as in 19, 9.5 or 19/2",
        ));
    }
    let term = |sign, digits: &str| signed::<T::Terms>(sign, digits).map(|term| term.to_work());
    let fraction = if ratio.is_some() {
        let den = Some(term("", second)?).filter(|den| !den.is(0));
        Fraction::reduced(term(text, first)?, den.ok_or(Error::DivisionByZero)?)
    } else {
        let places = second.trim_end_matches('0');
        Fraction::of_decimal(term(text, &[first, places].concat())?, places.len())
    };
    T::from_fraction(fraction).map_err(Miss::at_last)
}

/// The decimal text of an integer, as its `Display` writes it.
///
/// ```
/// assert_eq!(planepath::decimal::to_string(&-120i8), "-120");
/// ```
#[cfg(feature = "alloc")]
pub fn to_string<I: Integer>(value: &I) -> String {
    if !(const { I::IS_LONG } && serves(value.limbs())) {
        return value.to_string();
    }
    digits::print(value.limbs(), |limbs| value.copy_limbs(limbs))
}

/// Displays an integer by the route of [`to_string`].
pub(crate) struct Digits<I>(pub I);

impl<I: Integer> fmt::Display for Digits<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        if const { I::IS_LONG } {
            return f.write_str(&to_string(&self.0));
        }
        write!(f, "{}", self.0)
    }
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
    crate::limbs::base::threads::allow(text.len() / 19, || parse(text))
}

/// [`to_string`], with a long integer spread over rayon's threads.
///
/// ```
/// assert_eq!(planepath::decimal::par_to_string(&-120i8), "-120");
/// ```
#[cfg(feature = "rayon")]
pub fn par_to_string<I: Integer>(value: &I) -> String {
    crate::limbs::base::threads::allow(value.limbs(), || to_string(value))
}
