//! Long multiplication and the schoolbook root, in vector lanes.
//!
//! Each signed digit of 48 bits is held exactly in an `f64`. [`columns`] adds up the products of
//! digits, eight columns at a time, and the rest builds on it.

mod columns;
pub mod product;
pub mod root;
