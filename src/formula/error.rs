//! Why an expression has no value.

use core::fmt;

use super::functions::MOST_PRIME_DIGITS;

pub const MOST_DEPTH: usize = 200;
pub const MOST_OPERANDS: usize = 200_000;

/// Why an expression, or a term of a sequence, has no value. It displays as a whole message.
///
/// ```
/// let error = planepath::formula::evaluate::<i64>("1/(2-2)").unwrap_err();
/// assert_eq!(error.cause(), &planepath::formula::Cause::DivisionByZero);
/// assert_eq!(error.to_string(), "`1/(2-2)` divides by zero");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<(Cause, String)>);

/// The cause of an [`Error`]. A number in one is given as text, and is cut short if it is long.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The text cannot be read, for this reason.
    Syntax(String),
    /// A comma stands in a number.
    Comma,
    /// A divisor is zero.
    DivisionByZero,
    /// An exponent is not whole.
    FractionalExponent,
    /// This operator, `!` or `#`, follows a fraction or a negative number.
    NotNatural(char),
    /// The function of this form is given a value that is not whole.
    NotWhole(&'static str),
    /// A root is taken of a negative number.
    NegativeRoot,
    /// The roots of these two numbers meet, and neither is a multiple of the other.
    TwoRoots(String, String),
    /// A root is taken of an irrational number.
    NestedRoot,
    /// A value is irrational, where it may not be.
    Irrational,
    /// `isprime` is given more than 2,000 digits.
    TooLongToTest,
    /// `at` is given this cell, which the path does not visit.
    OffPath(String, String),
    /// The cell of this N is needed, and it is before the path's start.
    BeforeStart(String),
    /// A step is over the limit on digits.
    TooManyDigits,
    /// A power is within that limit, but the system has too little memory for it.
    OutOfMemory,
    /// The text is nested beyond 200 levels.
    TooDeep,
    /// The text has more than 200,000 operands.
    TooManyOperands,
    /// The value is this fraction, where a whole number is needed.
    Fraction(String),
    /// The value does not fit the number type.
    Overflow,
    /// A sequence is asked for an index before this one, which is its first.
    BeforeOffset(String),
    /// A condition uses the index `i`.
    IndexInCondition,
    /// A condition has passed over so many places in a row.
    NoMatch(u64),
    /// A path's text or its options are bad.
    Path(crate::Error),
}

impl Cause {
    /// The error of a text, which should have been a `kind` of thing.
    #[cold]
    pub(crate) fn of(self, text: &str, kind: &str, max_digits: u64) -> Error {
        let words = match &self {
            Self::Syntax(cause) => format!("is not a {kind}: {cause}"),
            Self::Comma => format!("is not a {kind}: it has a comma; write a decimal point as `.` and group digits with `_`"),
            Self::DivisionByZero => "divides by zero".into(),
            Self::FractionalExponent => "has an exponent that is not a whole number".into(),
            Self::NotNatural(sign) => format!("has a `{sign}` after a fraction or a negative number"),
            Self::NotWhole(form) => format!("has a fraction in `{form}`, which takes whole numbers"),
            Self::NegativeRoot => "takes the root of a negative number".into(),
            Self::TwoRoots(a, b) => format!("mixes sqrt({a}) and sqrt({b}), and only values with one root are exact"),
            Self::NestedRoot => "takes the root of an irrational number; `isqrt` can, since it rounds down".into(),
            Self::Irrational => "has an irrational value; round it with `floor`, `ceil` or `round`".into(),
            Self::TooLongToTest => format!("gives `isprime` more than its limit of {MOST_PRIME_DIGITS} digits"),
            Self::NoMatch(count) => format!("has passed over {count} places in a row"),
            Self::OffPath(x, y) => format!("names the cell ({x}, {y}), which is off the path; `at(X, Y, OTHERWISE)` gives such a cell a value"),
            Self::BeforeStart(n) => format!("needs the cell of {n}, which is before the start of the path"),
            Self::TooManyDigits => format!("is too large: it needs more than {max_digits} digits"),
            Self::OutOfMemory => "is too large for this machine's memory".into(),
            Self::TooDeep => format!("is nested beyond the limit of {MOST_DEPTH} levels"),
            Self::TooManyOperands => format!("has more than the limit of {MOST_OPERANDS} operands"),
            Self::Fraction(value) if kind == "number" => format!("is {value}, and must be a whole number"),
            Self::Fraction(value) => format!("is {value}, and a term must be a whole number"),
            Self::Overflow => "has a value that does not fit the number type".into(),
            Self::BeforeOffset(offset) => format!("has no term before its offset, which is {offset}"),
            Self::IndexInCondition => "cannot use `i`, since only the terms that it keeps get an index; `k` counts them all".into(),
            Self::Path(error) => return (*error).into(),
        };
        Error(Box::new((self, format!("{} {words}", quote(text)))))
    }
}

impl Error {
    /// What went wrong.
    pub fn cause(&self) -> &Cause {
        &self.0.0
    }

    /// The same, with its place in front of its message.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.1 = format!("{place}: {}", self.0.1);
        self
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self(Box::new((Cause::Path(error), error.to_string())))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.1)
    }
}

impl core::error::Error for Error {}

/// The start of a user's text, quoted and safe to print.
pub fn quote(text: &str) -> String {
    const MOST_CHARS: usize = 40;
    let shown = text.chars().take(MOST_CHARS).flat_map(|letter| {
        let (escaped, is_control) = (letter.escape_default(), letter.is_control());
        escaped.filter(move |_| is_control).chain((!is_control).then_some(letter))
    });
    let dots = if text.chars().nth(MOST_CHARS).is_some() { "..." } else { "" };
    format!("`{}{dots}`", String::from_iter(shown))
}
