//! The library against independent answers. `docs/testing.md` describes the whole suite.

mod allocations;
mod any_path;
mod arith;
mod around;
mod boundary;
mod draw;
mod every_path;
mod examples;
mod exhaustive;
#[cfg(feature = "formulas")]
mod formulas;
mod leg_walks;
mod long;
mod oeis;
#[path = "../oracle/mod.rs"]
mod oracle;
mod own_paths;
mod perl;
#[cfg(feature = "pictures")]
mod pictures;
mod properties;
#[cfg(feature = "formulas")]
mod published;
mod roots;
mod sacks_spiral;
mod slices;
mod threads;
mod tuples;
