//! Arithmetic on little-endian slices of 64-bit limbs. It knows no backend and no path.
//!
//! `B` is 2^64 throughout. Each operation picks its method by length, at the [`thresholds`] named here.
//!
//! | method | of a product, from | of a square, from | of a root, from |
//! |---|---|---|---|
//! | one limb at a time | `product::schoolbook` | `product::short_square` | `root::short` |
//! | columns of digits in vector lanes | `LANE_PRODUCT`, 14 limbs | `LANE_SQUARE`, 44 | `LANE_ROOT`, 22 |
//! | the complex transform | `TRANSFORM_PRODUCT`, 56 | `TRANSFORM_SQUARE`, 110 | |
//! | the modular transform | `MODULAR_TRANSFORM`, 32,768 in the answer | the same | |
//! | Newton's iteration, on products | | | `NEWTON_ROOT`, 950 |
//!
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
