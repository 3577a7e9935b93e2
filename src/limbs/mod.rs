//! Arithmetic on little-endian slices of 64-bit limbs. It knows no backend and no path.
//!
//! `B` is 2^64 throughout. Each operation picks its method by length, at the [`thresholds`] named here.
//!
//! | method | of a product | of a square | of a root |
//! |---|---|---|---|
//! | in registers | | `product::short_square` | `root::float`, `root::registers` |
//! | a limb or a digit at a time | `product::schoolbook` | the same | `root::schoolbook` |
//! | columns of digits in vector lanes | `LANE_PRODUCT` | `LANE_SQUARE` | `LANE_ROOT` |
//! | a number to each lane, in a slice | | `MANY_SQUARES` to `LONE_SQUARES` | `MANY_ROOTS` to `LONE_ROOTS`, with `MANY_REMAINDERS` |
//! | the complex transform | `TRANSFORM_PRODUCT` | `TRANSFORM_SQUARE` | |
//! | the modular transform | `MODULAR_TRANSFORM` | the same | |
//! | Newton's iteration, on products | | | `NEWTON_ROOT` |
//!
//! The one root is `root::with_root`, and the one square is `product::quadratic`. `many` has their slice forms.
//! Reciprocals build on products, quotients and long roots on reciprocals, and gcds and decimal digits
//! on quotients. Without vector instructions all are still right, but quadratic, so a caller then uses
//! its own arithmetic.

#![cfg_attr(
    not(all(feature = "num-bigint", feature = "rug", feature = "rayon")),
    allow(dead_code, reason = "each backend takes the parts that beat its own")
)]

pub mod base;
#[cfg(feature = "alloc")]
pub mod digits;
#[cfg(feature = "alloc")]
pub mod many;
pub mod product;
pub mod quotient;
pub mod root;
#[cfg(all(test, any(feature = "rug", feature = "num-bigint")))]
mod tests;
pub mod thresholds;

/// Whether this module suits operands of a length. Without vector instructions it is quadratic.
#[inline(always)]
pub fn serves(len: usize) -> bool {
    use crate::simd::InstructionSet;

    !thresholds::BACKEND_WITHOUT_VECTORS.reached_by(len)
        || InstructionSet::current() != InstructionSet::Scalar
}
