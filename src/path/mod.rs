//! The paths. Each file holds one path's picture, options and formulas, and `legs` holds the tables.

#[macro_use]
pub(crate) mod options;
#[macro_use]
mod methods;

pub mod catalogue;
mod corner;
mod corner_alternating;
mod diagonals;
mod entry;
pub(crate) mod legs;
pub(crate) mod list;
mod pyramid_rows;
mod pyramid_sides;
pub(crate) mod sacks_spiral;
mod square_spiral;
mod szudzik;

mod any;

pub use any::{AnyPath, Moves, Rebased};
pub use corner::Corner;
pub use corner_alternating::CornerAlternating;
pub use diagonals::{Diagonals, Direction};
pub use legs::{LegPath, Skew};
pub use options::PathOption;
pub use pyramid_rows::{Align, PyramidRows};
pub use pyramid_sides::PyramidSides;
pub use sacks_spiral::SacksSpiral;
pub use square_spiral::SquareSpiral;
pub use szudzik::Szudzik;
