//! Arithmetic on little-endian slices of 64-bit limbs. It knows no backend and no path.
//!
//! `B` is 2^64 throughout. A [`product`] has four methods, from short to long: [`schoolbook`],
//! [`lanes`], and the [`fourier`] and [`modular`] transforms. [`reciprocal`] builds on products,
//! [`quotient`] and [`root`] on reciprocals, and [`digits`] and [`gcd`] on quotients. [`thresholds`] says where
//! each method takes over. Without vector instructions all are still right, but quadratic, so a
//! caller then uses its own arithmetic.

#![cfg_attr(
    not(all(feature = "num-bigint", feature = "rug", feature = "rayon")),
    allow(dead_code, reason = "each backend takes the parts that beat its own")
)]

pub mod carry;
mod column_sum;
pub mod float_root;
pub mod schoolbook;
pub mod scratch;
pub mod short_root;
mod short_square;
mod signed_digits;
pub mod thresholds;
mod unroll;

#[cfg(feature = "alloc")]
mod buffer;
#[cfg(feature = "alloc")]
pub mod digits;
#[cfg(feature = "alloc")]
mod fourier;
#[cfg(feature = "alloc")]
pub mod gcd;
#[cfg(feature = "alloc")]
mod lanes;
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
#[cfg(feature = "alloc")]
mod schoolbook_digits;
#[cfg(all(test, any(feature = "rug", feature = "num-bigint")))]
mod tests;
#[cfg(feature = "alloc")]
pub mod threads;
#[cfg(feature = "alloc")]
mod vector;
