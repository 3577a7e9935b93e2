//! Exact expressions, such as `2^127-1` or `binomial(100, 50)/3`.
//!
//! ```
//! use planepath::formula::evaluate;
//! use planepath::num_rational::BigRational;
//!
//! assert_eq!(evaluate::<u128>("2^127-1")?, i128::MAX as u128);
//! assert_eq!(evaluate::<BigRational>("1/6 + 1/3")?.to_string(), "1/2");
//! assert_eq!(evaluate::<u64>("floor(10^18 sqrt(2))")?, 1_414_213_562_373_095_048);
//! assert!(evaluate::<BigRational>("9^9^9^9").is_err());
//! # Ok::<(), planepath::formula::Error>(())
//! ```
//!
//! Every step is exact, whatever the type of the answer. An expression is sized up before any long work, so
//! one that is too large is refused at once. `docs/formulas.md` lists the operators and the functions, and
//! [`sequence`](crate::sequence) adds the names of a path's cells.

mod big;
mod error;
mod expression;
mod factorials;
mod fibonacci;
mod functions;
mod grammar;
mod literal;
mod parsed;
mod path;
pub(crate) mod primes;
mod size;
mod spellings;
mod surd;
mod terms;
mod value;

pub use error::{Cause, Error};
pub use spellings::{SPELLINGS, Spelling};

pub(crate) use big::{Big, BigOf};
pub(crate) use error::quote;
pub(crate) use expression::{Scope, Variable};
pub(crate) use parsed::Formula;
pub(crate) use path::Path;
pub(crate) use {terms::Term, value::Value};

use crate::{AnyPath, Number, decimal};
use grammar::{Reader, Syntax};

/// The limit on the digits of each step of an expression, unless you set another.
pub const MAX_DIGITS: u64 = 100_000_000;

/// The value of an expression, in any number type. An `f64` gets the exact value, rounded once.
///
/// # Errors
///
/// If the text has no value, a step needs more than [`MAX_DIGITS`], or the value does not fit the type.
///
/// ```
/// assert_eq!(planepath::formula::evaluate("10!/10^2"), Ok(36_288u32));
/// ```
pub fn evaluate<T: Number>(text: &str) -> Result<T, Error> {
    Evaluator::new(MAX_DIGITS).evaluate(text)
}

/// [`evaluate`] with a limit of your own, or for numbers from a file.
///
/// ```
/// use planepath::formula::{Cause, Evaluator};
///
/// let error = Evaluator::new(5).evaluate::<u64>("10^5/10").unwrap_err();
/// assert_eq!(error.cause(), &Cause::TooManyDigits);
/// assert_eq!(Evaluator::new(5).for_data().evaluate("19//2"), Ok(9.5));
/// assert_eq!(Evaluator::new(1 << 40).least_digits("10^10^9"), Ok(1e9));
/// assert_eq!(Evaluator::new(5).path::<i64>("corner(wider=3!)").ok(), "corner(wider=6)".parse().ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Evaluator {
    max_digits: u64,
    syntax: Syntax,
}

impl Evaluator {
    /// No numerator or denominator of any step may have more than so many digits.
    pub fn new(max_digits: u64) -> Self {
        Self { max_digits, syntax: Syntax::Constant }
    }

    /// Reads numbers as other programs print them, so `//` is Julia's fraction and does not round. What is only
    /// for formulas is then an error, such as `2(3)` or `5%2`.
    #[must_use]
    pub fn for_data(self) -> Self {
        Self { syntax: Syntax::Data, ..self }
    }

    /// The value of an expression.
    ///
    /// # Errors
    ///
    /// As for [`evaluate`].
    pub fn evaluate<T: Number>(self, text: &str) -> Result<T, Error> {
        let value = self.value::<BigOf<T>>(text).and_then(Value::into_number);
        value.map_err(|cause| cause.of(text, "number", self.max_digits))
    }

    /// A lower bound on the common logarithm of an expression's size, found with no long work.
    ///
    /// # Errors
    ///
    /// Those of [`evaluate`] that show without such work.
    pub fn least_digits(self, text: &str) -> Result<f64, Error> {
        let read = Reader::all::<BigOf<i8>>(text, self.syntax);
        let size = read.and_then(|read| read.size(self.max_digits));
        size.map(|size| size.least.max(0.0))
            .map_err(|cause| cause.of(text, "number", self.max_digits))
    }

    /// The path of a text, as `parse` gives it, but with this limit and with errors that say more.
    ///
    /// # Errors
    ///
    /// [`Cause::Path`], or as for [`evaluate`].
    pub fn path<T: Number>(self, text: &str) -> Result<AnyPath<T>, Error> {
        AnyPath::read(text, |name, value| self.evaluate(value).map_err(|error| error.at(name)))
    }

    fn value<B: Big>(self, text: &str) -> Result<Value<B>, Cause> {
        // A plain number needs no tree, and no copy of its text.
        let whole = || decimal::parse::<B::Int>(text).map(B::from);
        let plain = || whole().or_else(|_| decimal::parse_fraction(text)).ok();
        if let Some(plain) = (text.len() as u64 <= self.max_digits).then(plain).flatten() {
            return Ok(Value::of(plain));
        }
        let read = Reader::all(text, self.syntax)?;
        read.value(self.max_digits, &mut expression::Constant)?.into_value()
    }
}
