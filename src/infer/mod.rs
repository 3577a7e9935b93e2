//! A path of one's own, from its first cells or from a picture of them.
//!
//! ```
//! use planepath::{AnyPath, PlanePath, infer};
//!
//! let path: AnyPath<i128> = infer::from_grid(
//!     "
//!     10
//!      6  9
//!      3  5  8
//!      1  2  4  7",
//! )?;
//! assert_eq!(path.to_string(), r#"legs("r,0 -1,1 r+1")"#);
//! assert_eq!(path.xy_to_n(&0, &10i128.pow(9))?, 500_000_001_500_000_001);
//! assert_eq!(infer::built_in(&path).unwrap().name(), "diagonals");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/own-paths.md` describes the legs, their limits and the pictures.

mod grid;
mod pattern;

use core::fmt;

use crate::geometry::Grid;
use crate::number::Whole;
use crate::{AnyPath, Number, Orientation, PathOption, PlanePath};

/// The most cells that are taken.
pub const MOST_CELLS: usize = 1_000_000;

type Cell = (i64, i64);

/// Why no path was found.
///
/// ```
/// use planepath::infer::{Error, from_cells};
///
/// assert_eq!(from_cells::<i64>(&[(0, 0), (1, 0), (1, 1)]), Err(Error::TooFew));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The cells end before a pattern has repeated for three shells.
    TooFew,
    /// There are more than [`MOST_CELLS`].
    TooMany,
    /// The cells do not follow straight legs. If this is true, more of them might yet show some.
    NotStraight(bool),
    /// The legs that the cells follow pass a limit, or come to a cell twice.
    Legs(crate::Error),
    /// This number of a picture is not where the numbers that run on from the least would have it.
    OutOfPlace(i128),
    /// A picture cannot be read. The text says where and why.
    BadGrid(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFew => f.write_str("too few cells: a pattern must repeat for three whole shells"),
            Self::TooMany => write!(f, "more than {MOST_CELLS} cells; the first few shells are plenty"),
            Self::NotStraight(false) => f.write_str("the cells do not follow straight legs"),
            Self::NotStraight(true) => f.write_str("the cells do not follow straight legs, or there are too few cells to show them in three whole shells"),
            Self::Legs(error) => write!(f, "in the path that the cells follow, {error}"),
            Self::OutOfPlace(n) => write!(f, "the number {n} is not where the path of the first numbers has it"),
            Self::BadGrid(why) => f.write_str(why),
        }
    }
}

impl core::error::Error for Error {}

/// The path that starts with these cells, numbered from 1. Each of its legs is seen in three whole shells.
///
/// # Errors
///
/// An [`Error`] says why there is none. The [module's page](self) has an example.
pub fn from_cells<T: Number>(cells: &[(i64, i64)]) -> Result<AnyPath<T>, Error> {
    pattern::path_of(cells, |_| Ok(()))?.convert().map_err(Error::Legs)
}

/// The path of a picture of its numbers. The top row comes first, the numbers are lined up by their last
/// digits, and the least is at the origin and is `n_start`.
///
/// # Errors
///
/// As for [`from_cells`]. The numbers that run on from the least give the path, and the others must be on it.
pub fn from_grid<T: Number>(picture: &str) -> Result<AnyPath<T>, Error> {
    let numbered = grid::read(picture)?;
    let start = numbered.first().ok_or(Error::TooFew)?.0;
    let run = numbered.iter().zip(0..).take_while(|((n, _), k)| n.abs_diff(start) == *k);
    let cells = Vec::from_iter(run.map(|((_, cell), _)| *cell));
    let check = |path: &AnyPath<i128>| {
        let n_at = |x, y| start.checked_add(path.xy_to_n(&x, &y).ok()? - 1);
        let mut others = numbered[cells.len()..].iter();
        let off = others.find(|&&(n, (x, y))| n_at(x.into(), y.into()) != Some(n));
        off.map_or(Ok(()), |(n, _)| Err(Error::OutOfPlace(*n)))
    };
    let path = pattern::path_of(&cells, check)?.with(PathOption::NStart(start));
    path.and_then(|path| path.convert()).map_err(Error::Legs)
}

/// The built-in path, with the fewest options, that has the same N in each cell as a path of one's own.
///
/// It compares every cell of eight shells, and one that is far out. The [module's page](self) has an example.
pub fn built_in<T: Number>(path: &AnyPath<T>) -> Option<AnyPath<T>> {
    let from_zero = |path: AnyPath<i64>| path.with(PathOption::NStart(0)).ok();
    let own: AnyPath<i64> =
        path.clone().with(PathOption::NStart(T::Int::digit(0))).and_then(|it| it.convert()).ok()?;
    let ((x, y), end) = (own.n_to_xy(&0).ok()?, own.shell_first_n(&8).ok()?);
    // A long option shows in the first straight stretch.
    let straight = (1..end).find(|n| own.n_to_dxdy(n) != own.n_to_dxdy(&0)).unwrap_or(0);
    let variants = AnyPath::variants(|option| match option {
        "x_start" | "y_start" => vec![x, -x, y, -y],
        "n_start" => Vec::new(),
        _ => Vec::from_iter((0..=16).chain(straight - 3..=straight + 3)),
    });
    let all_turns = |plain: &AnyPath<i64>| Orientation::ALL.map(|turn| plain.oriented(turn));
    let turned = variants.iter().flat_map(all_turns).map(AnyPath::from);
    let is_same = |other: AnyPath<i64>| {
        [1 << 40].into_iter().chain(0..end).all(|n| other.n_to_xy(&n) == own.n_to_xy(&n))
    };
    let start = PathOption::NStart(path.start().clone());
    let same = turned.filter(|other| from_zero(other.clone()).is_some_and(is_same));
    let started =
        same.filter_map(|other| other.convert().and_then(|other| other.with(start.clone())).ok());
    started.min_by_key(AnyPath::changed_options)
}
