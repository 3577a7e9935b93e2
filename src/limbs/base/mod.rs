//! What the operations stand on: single passes over limbs, room to work in, vectors and threads.

pub mod block;
pub mod carry;
pub mod rounding;
pub mod scratch;
pub mod unroll;

#[cfg(feature = "alloc")]
pub mod buffer;
#[cfg(feature = "alloc")]
pub mod multiply;
#[cfg(feature = "alloc")]
pub mod pages;
#[cfg(feature = "alloc")]
pub mod threads;
#[cfg(feature = "alloc")]
pub mod vector;
#[cfg(feature = "rayon")]
pub mod workers;

/// Marks a branch as rare, so that it stays a branch and the processor can run ahead.
#[cold]
pub(crate) fn rarely() {}
