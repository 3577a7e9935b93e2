//! Tests that outside code cannot reach the private items behind the public traits.
//!
//! Each case that must fail differs from this one, which compiles, only in the item that it uses.
//!
//! ```
//! use planepath::{Integer, Number, PlanePath};
//! fn number<T: Number>(n: &mut T) { n.clone(); }
//! fn integer<T: Integer>(n: &mut T) { n.clone(); }
//! fn path(path: &impl PlanePath<i64>) { path.n_start(); }
//! ```
//!
//! ```compile_fail,E0624
//! fn number<T: planepath::Number>(n: &mut T) { n.add_unit(-2); }
//! ```
//!
//! ```compile_fail,E0624
//! fn number<T: planepath::Number>(n: &mut T) { n.to_fraction(); }
//! ```
//!
//! ```compile_fail,E0624
//! fn number<T: planepath::Number>(n: &mut T) { T::from_fraction(todo!()); }
//! ```
//!
//! ```compile_fail,E0624
//! fn number<T: planepath::Number>(n: &mut T) { T::from_lane(0); }
//! ```
//!
//! ```compile_fail,E0624
//! fn number<T: planepath::Number>(n: &mut T) { T::LANE; }
//! ```
//!
//! ```compile_fail,E0624
//! fn integer<T: planepath::Integer>(n: &mut T) { n.to_work(); }
//! ```
//!
//! ```compile_fail,E0624
//! fn integer<T: planepath::Integer>(n: &mut T) { let _: T::Work; }
//! ```
//!
//! ```compile_fail,E0624
//! fn path(path: &impl planepath::PlanePath<i64>) { path.start(); }
//! ```
//!
//! Nor can it implement the traits, or use a type that they refuse.
//!
//! ```compile_fail,E0277
//! #[derive(Clone, Debug)]
//! struct Own;
//! impl planepath::PlanePath<i64> for Own {}
//! ```
//!
//! ```compile_fail,E0277
//! use planepath::PlanePath;
//! planepath::Corner::new().n_to_xy(&1f32);
//! ```
//!
//! A user's own method wins over a private one of the same name.
//!
//! ```
//! use planepath::{Corner, PlanePath};
//!
//! trait Own {
//!     fn start(&self) -> &i64 { &77 }
//! }
//! impl<P> Own for P {}
//!
//! fn start_of(path: &impl PlanePath<i64>) -> i64 { *path.start() }
//! assert_eq!(start_of(&Corner::new()), 77);
//! ```
