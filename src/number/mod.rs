//! Number types: what a path accepts, and the integers it computes in.
//!
//! A call turns its inputs into a [`Work`] integer that cannot overflow, computes there, and turns
//! only the answer back. That is what rules out false overflow.

pub mod arith;
#[cfg(any(feature = "num-bigint", feature = "num-rational"))]
mod bigint;
#[cfg(feature = "bnum")]
mod bnum;
pub mod decimal;
#[cfg(any(feature = "num-bigint", feature = "num-rational"))]
mod fallback;
pub(crate) mod fixed;
pub(crate) mod float;
mod fraction;
#[cfg(feature = "rug")]
mod gmp;
pub(crate) mod lanes;
#[cfg(feature = "alloc")]
pub(crate) mod linear;
#[cfg(feature = "alloc")]
pub(crate) mod long;
mod powers;
mod primitive;
#[cfg(feature = "num-rational")]
mod ratio;
#[cfg(feature = "ruint")]
mod ruint;
#[cfg(test)]
mod tests;
mod traits;
mod wide;
mod word;

use core::fmt::{Debug, Display};
use core::hash::Hash;

pub(crate) use fraction::{Fraction, Offset};
pub(crate) use traits::arith::{Arith, Floats, Ring, Scalar, UNDER_HALF, floor_by_rounding};

pub(crate) use powers::{kth_root, power, power_in_memory, whole_power};
pub(crate) use traits::repr::{Exact, Repr, Whole, narrow, nearest, widen};
pub(crate) use traits::storage::{InLane, Lane, Limbs, Steps};
pub(crate) use traits::work::Work;
pub(crate) use word::{DoubleWord, Word};

pub(crate) use crate::limbs::base::rarely;

/// The bits that a formula may add to a long value, as its caller must see to. A `Fixed` has a limb to
/// spare, and a `Linear` keeps its coefficients in words.
pub(crate) const SPARE_BITS: u32 = 61;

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
/// | `U256`, `I256`, `U512`, `I512` of bnum | itself | the signed type of its width | `bnum` |
/// | `U256`, `U512` of ruint | itself | bnum's signed type of its width | `ruint` |
///
/// An `f64` stands for its exact value, and on a grid path an `f64` answer is the exact answer rounded
/// once. [`SacksSpiral`](crate::SacksSpiral)'s are within two units of their last place.
///
/// A `Ratio` answer is in lowest terms if the input is. An unreduced `Ratio::new_raw(250, 100)`
/// stands for its value and gets an answer of the right value, which may be unreduced too.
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
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number type that planepath accepts",
    note = "use a primitive integer, `f64`, num-bigint's `BigInt` or `BigUint`, a `Ratio` of one of those integers, `rug::Integer` or `rug::Rational`",
    note = "the big types need the feature `num-bigint`, `num-rational` or `rug`"
)]
pub trait Number:
    Repr<<Self as Number>::Int> + Clone + Debug + Display + PartialOrd + Send + Sync + 'static
{
    /// The type of a path's options and of the N of a cell.
    type Int: Integer;
    /// The type of a difference of two coordinates.
    type Signed: Number;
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
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer type that planepath accepts",
    note = "use a primitive integer, num-bigint's `BigInt` or `BigUint`, or `rug::Integer`",
    note = "the big types need the feature `num-bigint`, `num-rational` or `rug`"
)]
pub trait Integer: Number<Int = Self> + Whole + Ord + Hash {}

/// The signed integer type that goes with the number type `T`.
///
/// ```
/// let step: planepath::SignedInt<u64> = -1i64;
/// ```
pub type SignedInt<T> = <<T as Number>::Signed as Number>::Int;

/// A type that [`decimal::parse_fraction`] reads: any `Ratio`, or a `rug::Rational`. The trait is sealed.
///
/// ```
/// use planepath::Error;
/// use planepath::decimal::{self, Fractional};
///
/// fn half<T: Fractional>() -> Result<T, Error> {
///     decimal::parse_fraction("0.5")
/// }
/// ```
#[cfg(any(feature = "num-rational", feature = "rug"))]
pub trait Fractional: Number + Reads {}

/// The private half of [`Fractional`].
#[cfg(any(feature = "num-rational", feature = "rug"))]
pub(crate) trait Reads {
    /// A type that holds any text's terms, since long ones may cancel to short ones.
    type Terms: Integer;
}
