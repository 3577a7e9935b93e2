//! Square roots.

pub mod float;
pub mod registers;
pub mod short;

#[cfg(feature = "alloc")]
mod lanes;
#[cfg(feature = "alloc")]
mod method;

#[cfg(feature = "alloc")]
pub use method::sqrt_rem;
