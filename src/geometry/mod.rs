//! What is derived for every path: shells, legs, points, cursors, rectangles, lines and properties.
//!
//! A grid path is a sequence of shells. Each shell is longer than the last by a fixed amount and
//! has a few straight legs. A path gives only its [`Shape`], and this module names none.

/// Implements `Debug` for a type that holds a path. It shows only these values.
macro_rules! debug_as {
    ($type:ident |$own:pat_param| $($name:literal: $value:expr),*) => {
        impl<T: Number, P> core::fmt::Debug for $type<T, P> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $own = self;
                f.debug_struct(stringify!($type))$(.field($name, &$value))*.finish_non_exhaustive()
            }
        }
    };
}

mod around;
mod cursor;
pub(crate) mod estimate;
mod formula;
mod legs;
mod line;
pub(crate) mod long;
mod nearest;
mod orientation;
mod oriented;
mod properties;
mod region;
pub(crate) mod route;
mod runs;
mod shape;
mod shells;
mod track;
mod two_legs;
pub(crate) mod vectors;
mod walks;

pub use around::Around;
pub use cursor::Cursor;
pub use formula::{LineFormula, Quadratic};
pub(crate) use legs::MOST_LEGS;
#[cfg(feature = "std")]
pub(crate) use legs::{Affine, Span};
pub use line::Line;
pub(crate) use line::Ray;
pub use orientation::Orientation;
pub use oriented::Oriented;
pub use properties::{Bounds, Properties};
pub use runs::Runs;
pub(crate) use shape::*;
pub(crate) use shells::{Place, Shells};
pub(crate) use track::Track;
pub use track::Turn;
pub(crate) use two_legs::{Formulas, HasFormulas, TwoLegs, two_leg_grid};
pub use walks::{Points, RectPoints};
