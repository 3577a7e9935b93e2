//! Products and squares.

mod column_sum;
pub mod schoolbook;
pub mod short_square;

#[cfg(feature = "alloc")]
pub mod columns;
#[cfg(feature = "alloc")]
pub mod fourier;
#[cfg(feature = "alloc")]
mod method;
#[cfg(feature = "alloc")]
pub mod modular;
#[cfg(feature = "alloc")]
pub mod quadratic;
#[cfg(feature = "alloc")]
pub mod wrapped;

#[cfg(feature = "alloc")]
pub use method::*;
