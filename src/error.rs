//! Why a call has no answer.

use core::fmt;

/// Why a call has no exact answer.
///
/// ```
/// use planepath::{Corner, Error, PlanePath};
///
/// assert_eq!(Corner::new().n_to_xy(&0i32), Err(Error::BeforeStart));
/// assert_eq!(Corner::new().xy_to_n(&-1i32, &0), Err(Error::OffPath));
/// assert_eq!(Corner::new().xy_to_n(&16u8, &0), Err(Error::Overflow));
/// assert_eq!(Corner::new().n_to_xy(&f64::NAN), Err(Error::NotFinite));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// With a tag of one byte, an answer that shares its place is moved in odd pieces, which stalls the processor.
#[repr(usize)]
pub enum Error {
    /// N comes before the start of the path.
    BeforeStart,
    /// The path does not visit the cell.
    OffPath,
    /// The true answer does not fit the number type. That includes a negative answer in an
    /// unsigned type.
    Overflow,
    /// An input is NaN or infinite, or is a raw ratio with a zero denominator.
    NotFinite,
    /// A path's option is out of its range. The text says which and why.
    BadOption(&'static str),
    /// The slices of one call differ in length.
    UnequalLengths,
    /// A text is not a decimal integer, or does not name a path. The message says what was expected.
    BadText(&'static str),
    /// A tuple has no values, or more than [`tuple::MAX_SIZE`](crate::tuple::MAX_SIZE).
    TupleSize,
    /// A divisor or a denominator is zero.
    DivisionByZero,
    /// The square root of a negative number was asked for.
    NegativeRoot,
    /// The work was given up on request. Only `threads::spread_until` gives this.
    Stopped,
    /// A leg of a path of one's own is badly written, or passes a limit.
    BadLeg {
        /// Which leg, counted from 1.
        leg: u8,
        /// What is wrong with it.
        why: &'static str,
    },
    /// A path of one's own would visit a cell twice.
    SharedCell {
        /// The two legs, counted from 1.
        legs: (u8, u8),
        /// A cell that is on both.
        cell: (i64, i64),
    },
}

/// The most values that a tuple may have.
pub(crate) const MOST_TUPLE_VALUES: usize = 10_000;

/// Why a working type gave no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Miss {
    /// A narrow type declines, and the next is to be tried.
    TooNarrow,
    /// No type would answer.
    Failed(Error),
}

pub(crate) type Tried<A> = Result<A, Miss>;

impl From<Error> for Miss {
    #[inline(always)]
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Miss {
    /// The error of an exact working type, after which there is none to try.
    #[inline(always)]
    pub(crate) fn at_last(self) -> Error {
        debug_assert!(self != Self::TooNarrow, "an exact type never declines");
        if let Self::Failed(error) = self { error } else { Error::Overflow }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BeforeStart => f.write_str("N is before the start of the path"),
            Self::OffPath => f.write_str("the point is off the path"),
            Self::Overflow => f.write_str("overflow: the answer does not fit the number type (an unsigned type cannot hold a negative coordinate)"),
            Self::NotFinite => f.write_str("the number is not finite"),
            Self::BadOption(why) => write!(f, "bad option: {why}"),
            Self::UnequalLengths => f.write_str("the slices have unequal lengths"),
            Self::BadText(why) => write!(f, "bad text: {why}"),
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::NegativeRoot => f.write_str("a negative number has no square root"),
            Self::Stopped => f.write_str("the work was stopped"),
            Self::BadLeg { leg, why } => write!(f, "leg {leg} {why}"),
            Self::SharedCell { legs: (a, b), cell } => write!(f, "legs {a} and {b} both visit the cell {cell:?}"),
            Self::TupleSize => write!(f, "a tuple must have from 1 to {MOST_TUPLE_VALUES} values"),
        }
    }
}

impl core::error::Error for Error {}

/// The first [`Error`] of a slice call, and where it happened.
///
/// It converts into `Error`, so `?` works in a function that returns either.
///
/// ```
/// use planepath::{Corner, Error, PlanePath};
///
/// let (mut xs, mut ys) = ([0; 3], [0; 3]);
/// let failure = Corner::new().n_to_xy_slice(&[7u32, 0, 9], &mut xs, &mut ys).unwrap_err();
/// assert_eq!((failure.index, failure.error), (1, Error::BeforeStart));
/// assert_eq!((xs[0], ys[0]), (2, 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SliceError {
    /// The first index without an answer. For [`Error::UnequalLengths`] it is the length of the
    /// shortest slice, and nothing was written.
    pub index: usize,
    /// What went wrong there.
    pub error: Error,
}

impl fmt::Display for SliceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at index {}: {}", self.index, self.error)
    }
}

impl core::error::Error for SliceError {}

impl From<SliceError> for Error {
    fn from(failure: SliceError) -> Self {
        failure.error
    }
}
