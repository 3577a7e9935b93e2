//! Arithmetic on little-endian slices of 64-bit limbs. It knows no backend and no path.
//!
//! `B` is 2^64 throughout. Everything long rests on one operation, the cyclic product of
//! [`modular`]: [`product`] builds on that, [`reciprocal`] on products, [`quotient`] and [`root`]
//! on reciprocals, and [`digits`] on quotients. Without vector instructions they are still right,
//! but quadratic, so a caller then uses its own arithmetic.

#![cfg_attr(
    not(any(feature = "num-bigint", feature = "num-rational")),
    allow(dead_code, reason = "each backend takes the parts that beat its own")
)]

#[cfg(feature = "alloc")]
mod buffer;
mod carry;
#[cfg(feature = "alloc")]
pub mod digits;
pub mod float_root;
#[cfg(feature = "alloc")]
mod modular;
#[cfg(feature = "alloc")]
pub mod product;
#[cfg(feature = "alloc")]
pub mod quotient;
#[cfg(feature = "alloc")]
mod reciprocal;
#[cfg(feature = "alloc")]
pub mod root;
mod schoolbook;
pub mod schoolbook_root;
#[cfg(all(test, any(feature = "rug", feature = "num-bigint")))]
mod tests;
#[cfg(feature = "alloc")]
pub mod threads;

/// A length at which the route changes. Under a fuzzer it is lowered, so that short inputs reach
/// every route. No answer depends on one.
pub const fn threshold(tuned: usize, lowered: usize) -> usize {
    if cfg!(fuzzing) { lowered } else { tuned }
}
