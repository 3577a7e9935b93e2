//! Number the cells of the plane and find them again, exactly, at any size.
//!
//! A path gives each cell a number N. [`PlanePath::n_to_xy`] finds the cell of a number and
//! [`PlanePath::xy_to_n`] the number of a cell, for any [`Number`] type: a machine integer, a float,
//! a fraction or an integer of millions of digits.
//!
//! ```
//! use planepath::{Corner, Error, PlanePath};
//!
//! assert_eq!(Corner::new().n_to_xy(&123u64)?, (1, 11));
//! assert_eq!(Corner::new().n_to_xy(&9.5)?, (-0.5, 3.0));
//! assert_eq!(Corner::new().n_to_xy(&0i32), Err(Error::BeforeStart));
//!
//! let wide = Corner::<i64>::new().with_wider(3)?.with_n_start(0);
//! assert_eq!(wide.xy_to_n(&4, &1)?, 8);
//! assert_eq!(wide.rect_to_n_range((&1, &1), (&5, &2))?, Some(5..=16));
//! # Ok::<(), Error>(())
//! ```
//!
//! **An answer is exact or it is an [`Error`].** No call panics, wraps or saturates. If the inputs
//! and the true answer fit the type, the answer comes back, whatever the steps between would need.
//!
//! # Paths
//!
//! | path | cells | also known as |
//! |---|---|---|
//! | [`Corner`] | first quadrant | the Rosenberg-Strong pairing |
//! | [`CornerAlternating`] | first quadrant | |
//! | [`Diagonals`] | a quadrant | Cantor's pairing |
//! | [`PyramidRows`] | a wedge | |
//! | [`PyramidSides`] | upper half-plane | |
//! | [`SquareSpiral`] | the plane | Ulam's spiral |
//! | [`Szudzik`] | first quadrant | the "elegant" pairing |
//! | [`LegPath`] | various | hexagonal, triangular and other spirals, hex rings, rows |
//! | [`SacksSpiral`] | points, not cells | |
//!
//! [`PlanePath::oriented`] turns or mirrors a grid path, and [`AnyPath`] holds one that is chosen at
//! run time. [`tuple`](mod@tuple) is Corner in any number of dimensions, [`decimal`] reads and prints
//! long numbers, and [`arith`] computes with them. [`catalogue`] lists the paths by name, and [`oeis`]
//! has the sequences. `LegPath::from_legs` makes a path of your own, and `infer` finds one from its first cells.
//!
//! # Features
//!
//! The default features give num-bigint's integers and `Ratio`. `rug` adds GMP's types, `ruint` and
//! `bnum` add integers of 256 and 512 bits, `rayon` adds threads,
//! `serde` stores a path as its text, and `arbitrary` serves fuzzing harnesses. `formulas` adds the modules `formula` and `sequence`, for exact
//! expressions and the terms that they read off a path, and `pictures` adds `picture`. Without `std` the crate is `no_std`.
//! `docs/backends.md` has the table of features and that of number types.
//!
//! Each backend crate is re-exported here under its feature.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![expect(
    private_bounds,
    reason = "a private supertrait is what keeps its items from outside code"
)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "arbitrary")]
mod arbitrary;
mod batch;
mod error;
#[cfg(feature = "formulas")]
pub mod formula;
#[cfg(feature = "arbitrary")]
pub mod fuzzing;
mod geometry;
#[cfg(feature = "std")]
pub mod infer;
mod limbs;
mod names;
mod number;
pub mod oeis;
mod path;
#[cfg(feature = "pictures")]
pub mod picture;
mod plane_path;
#[cfg(any(test, doctest))]
mod sealing;
#[cfg(feature = "formulas")]
pub mod sequence;
mod simd;
#[cfg(feature = "rayon")]
pub mod threads;
pub mod tuple;

pub use error::{Error, SliceError};
pub use geometry::{
    Around, Bounds, Cursor, Line, LineFormula, Orientation, Oriented, Points, Properties,
    Quadratic, RectPoints, Runs, Turn,
};
pub use number::{Integer, Number, SignedInt, arith, decimal};
pub use path::{
    Align, AnyPath, Corner, CornerAlternating, Diagonals, Direction, LegPath, Moves, PathOption,
    PyramidRows, PyramidSides, Rebased, SacksSpiral, Skew, SquareSpiral, Szudzik, catalogue,
};
pub use plane_path::PlanePath;
pub use simd::InstructionSet;

#[cfg(tuning)]
#[doc(hidden)]
pub use limbs::thresholds;

#[cfg(feature = "bnum")]
pub use bnum;
#[cfg(feature = "num-bigint")]
pub use num_bigint;
#[cfg(feature = "rug")]
pub use rug;
#[cfg(feature = "ruint")]
pub use ruint;
#[cfg(feature = "num-rational")]
pub use {num_bigint_04, num_rational};

/// Makes `cargo test` run the Rust in the manual.
#[cfg(all(doctest, feature = "num-bigint", feature = "num-rational"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/paths.md")]
#[doc = include_str!("../docs/recipes.md")]
#[doc = include_str!("../docs/backends.md")]
#[doc = include_str!("../docs/from-perl.md")]
struct Manual;
