//! Square roots.

pub mod float;
pub mod registers;
pub mod residues;
pub mod schoolbook;

#[cfg(feature = "alloc")]
mod lanes;
pub mod method;
#[cfg(feature = "alloc")]
mod newton;

pub use method::{settle, with_root};
