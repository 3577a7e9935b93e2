//! Arithmetic on little-endian slices of 64-bit limbs. It knows no backend and no path.

pub mod float_root;
pub mod schoolbook_root;
