//! Square roots.

pub mod float;
pub mod registers;
pub mod schoolbook;

#[cfg(feature = "alloc")]
mod lanes;
mod method;
#[cfg(feature = "alloc")]
mod newton;

pub use method::{settle, short_remainder, with_root};
