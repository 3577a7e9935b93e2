//! Tests that outside code cannot reach the private items behind the public traits.
//!
//! Each case that must fail names the error for a private item, and is one that the unit test below
//! compiles from inside the crate.
//!
//! ```compile_fail,E0624
//! fn number<T: planepath::Number>(n: &mut T) { n.add_steps(-2, None); }
//! ```
//!
//! ```compile_fail,E0624
//! fn number<T: planepath::Number>(n: &mut T) { n.as_whole(); }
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

#[test]
fn the_sealed_calls_compile_inside_the_crate() {
    fn all<T: crate::Integer>(n: &mut T, path: &impl crate::PlanePath<i64>) {
        n.add_steps(-2, None);
        assert!(
            n.as_whole().is_some()
                && T::LANE.is_some()
                && n.to_work() == crate::number::Work::of(3)
        );
        assert_eq!(*path.start(), 1);
    }
    all(&mut 5u8, &crate::Corner::new());
}
