//! The sets of moves that make a cell's neighbours.

use super::AnyPath;
use crate::geometry::{Grid, Orientation, Shape};
use crate::names::named_choices;
use crate::number::{Number, Word};

/// Which cells count as a cell's neighbours.
///
/// ```
/// assert_eq!("knight".parse(), Ok(planepath::Moves::Knight));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Moves {
    /// The eight that share an edge or a corner with it.
    #[default]
    King,
    /// The four that share an edge.
    Rook,
    /// The eight that are a knight's move away.
    Knight,
    /// The six of a hexagonal lattice.
    Hex,
}

named_choices!(Moves "moves" {
    King = "king",
    Rook = "rook",
    Knight = "knight",
    Hex = "hex",
});

impl Moves {
    /// The `(dx, dy)` of each move on a path, anticlockwise from the positive X axis.
    ///
    /// The six of [`Hex`](Self::Hex) are the path's lattice. They start `(2, 0)`, `(1, 1)` if it visits every
    /// other cell; `(1, 0)`, `(1, 1)` if its slanting legs all go along `(1, 1)`; and otherwise `(1, 0)`,
    /// `(0, 1)`, `(−1, 1)`. They turn with the path, so they reach the same N in every orientation.
    ///
    /// ```
    /// use planepath::{AnyPath, Moves, PlanePath};
    ///
    /// let path: AnyPath<i64> = "hex-spiral".parse()?;
    /// let around = path.around(&1)?;
    /// assert!(Moves::Hex.on(&path).map(|(dx, dy)| around.at(dx, dy)).eq((2..=7).map(Ok)));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn on<T: Number>(
        self,
        path: &AnyPath<T>,
    ) -> impl Iterator<Item = (i64, i64)> + Clone + use<T> {
        let outline = path.shape::<Word>(|_| Word::default()).outline();
        let upward: &[(i64, i64)] = match self {
            Self::King => &[(1, 0), (1, 1), (0, 1), (-1, 1)],
            Self::Rook => &[(1, 0), (0, 1)],
            Self::Knight => &[(2, 1), (1, 2), (-1, 2), (-2, 1)],
            Self::Hex if outline.has_long_steps => &[(2, 0), (1, 1), (-1, 1)],
            Self::Hex if outline.leans_right => &[(1, 0), (1, 1), (0, 1)],
            Self::Hex => &[(1, 0), (0, 1), (-1, 1)],
        };
        let turn = if self == Self::Hex { path.0.orientation } else { Orientation::Identity };
        let downward = upward.iter().map(|&(dx, dy)| (-dx, -dy));
        upward.iter().copied().chain(downward).map(move |step| turn.apply(step))
    }
}
