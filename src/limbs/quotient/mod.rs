//! Quotients, and the reciprocals and greatest common divisors that go with them.

pub mod schoolbook;

#[cfg(feature = "alloc")]
mod barrett;
#[cfg(feature = "alloc")]
pub mod gcd;
#[cfg(feature = "alloc")]
pub mod reciprocal;

#[cfg(feature = "alloc")]
pub use barrett::{Divisor, div_rem};
