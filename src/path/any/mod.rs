//! A grid path that is chosen at run time.

mod moves;
mod rebased;
#[cfg(feature = "serde")]
mod stored;
mod text;
#[cfg(feature = "std")]
mod variants;

use core::fmt;

use super::legs::table::LegTable;
use super::list::{Plain, grid_paths};
use super::options::Named;
use super::*;
use crate::geometry::{Grid, ToCells, ToNumbers, forward, on_first};
use crate::number::{Number, Scalar, Whole, Word, narrow};
use crate::{Error, Orientation, Oriented};
pub use moves::Moves;
pub use rebased::Rebased;

/// Any grid path, with its options and orientation, chosen at run time.
///
/// It is a [`PlanePath`](crate::PlanePath) itself, and its slices run at the speed of the path that
/// it holds. Make one from a path with `into`, or from text with `parse`.
///
/// # Text
///
/// The text is a name, and then any options in parentheses: `corner(wider=3, n_start=0)`.
///
/// The [`catalogue`](crate::catalogue) lists the names and the options. A value is a decimal integer
/// or one of the option's choices. With the feature `formulas` it may be an expression, such as `10^30`.
/// A path of one's own has its legs before its options, as in `legs("0,r 1,-1 r+1", n_start=0)`.
///
/// `Display` writes the path's own name and the options that differ from their defaults. That text
/// parses back to an equal path, in this release and every later one.
///
/// ```
/// use planepath::{AnyPath, Diagonals, PlanePath};
///
/// let path: AnyPath<i64> = "corner(wider=3, n_start=0)".parse()?;
/// assert_eq!(path.n_to_xy(&8)?, (4, 1));
///
/// let cantor = AnyPath::from(Diagonals::<i64>::cantor());
/// assert_eq!(cantor.to_string(), "diagonals(direction=up, n_start=0)");
/// assert_eq!("cantor".parse(), Ok(cantor));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone)]
pub struct AnyPath<T: Number>(Oriented<Plain<T>>);

impl<T: Number> AnyPath<T> {
    /// The path's own name, whichever name it was made by. It is `legs` for a path of one's own.
    ///
    /// ```
    /// assert_eq!("ulam".parse::<planepath::AnyPath<i64>>().unwrap().name(), "square-spiral");
    /// ```
    pub fn name(&self) -> &'static str {
        self.0.plain.own_name()
    }

    /// Every option that the path has, with its value. The last two are `n_start` and `orient`.
    ///
    /// ```
    /// let path = planepath::AnyPath::<i64>::default();
    /// assert!(path.options().map(|option| option.name()).eq(["wider", "n_start", "orient"]));
    /// ```
    pub fn options(&self) -> impl Iterator<Item = PathOption<T::Int>> {
        let own = (0..).map_while(|index| self.0.plain.option(index));
        own.chain([PathOption::Orient(self.0.orientation)])
    }

    /// The path with one option replaced.
    ///
    /// # Errors
    ///
    /// [`Error::BadOption`] if the path lacks the option, or the value is out of its range.
    ///
    /// ```
    /// use planepath::{AnyPath, PathOption};
    ///
    /// let corner = AnyPath::<i64>::default();
    /// assert_eq!(corner.clone().with(PathOption::Wider(3)), "corner(wider=3)".parse());
    /// assert!(corner.with(PathOption::Step(3)).is_err());
    /// ```
    pub fn with(self, option: PathOption<T::Int>) -> Result<Self, Error> {
        let Self(Oriented { plain, orientation }) = self;
        Ok(Self(match option {
            PathOption::Orient(orientation) => Oriented { plain, orientation },
            option => Oriented { plain: plain.with(option)?, orientation },
        }))
    }

    /// The same path over another number type.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if an option does not fit that type.
    ///
    /// ```
    /// use planepath::{AnyPath, Error, PlanePath};
    ///
    /// let path: AnyPath<i64> = "corner(n_start=-1)".parse()?;
    /// assert_eq!(path.convert::<f64>()?.n_to_xy(&-0.75), Ok((0.0, -0.25)));
    /// assert_eq!(path.convert::<u64>(), Err(Error::Overflow));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn convert<U: Number>(&self) -> Result<AnyPath<U>, Error> {
        self.options().try_fold(self.with_defaults(), |path, option| {
            path.with(option.try_map(|value| narrow(value.to_work()))?)
        })
    }

    /// The path of the same name, or of the same legs, with no option set.
    ///
    /// ```
    /// let cantor: planepath::AnyPath<i64> = "cantor".parse().unwrap();
    /// assert_eq!(cantor.with_defaults::<u8>().to_string(), "diagonals");
    /// ```
    pub fn with_defaults<U: Number>(&self) -> AnyPath<U> {
        let plain = match &self.0.plain {
            Plain::LegPath(path) => Plain::LegPath(path.with_defaults()),
            _ => Plain::named(self.name()).expect("a path's own name names it"),
        };
        AnyPath(Oriented { plain, orientation: Orientation::Identity })
    }

    /// The table of a path of one's own.
    fn own_table(&self) -> Option<&LegTable> {
        if let Plain::LegPath(path) = &self.0.plain { path.own_table() } else { None }
    }
}

impl<T: Number> Grid<T> for AnyPath<T> {
    type Shape<'a, A: Scalar> = <Oriented<Plain<T>> as Grid<T>>::Shape<'a, A>;

    #[inline(always)]
    fn shape<A: Scalar>(&self, lift: impl FnMut(&T::Int) -> A::Param) -> Self::Shape<'_, A> {
        self.0.shape(lift)
    }
    forward! { #[inline(always)] on_first as Grid<T>:
        fn start(&self) -> &T::Int;
        fn guess_cell(&self, k: i64) -> Option<(Word, Word)>;
        fn guess_k(&self, cell: impl Fn() -> Option<(Word, Word)>) -> Option<u64>;
        fn cells_in_vectors(&self, turn: Orientation, slices: ToCells<T>) -> Option<usize>;
        fn numbers_in_vectors(&self, turn: Orientation, slices: ToNumbers<T>) -> Option<usize>;
    }
}

macro_rules! from_each {
    ($($path:ident),*) => {$(
        impl<T: Number> From<$path<T>> for AnyPath<T> {
            fn from(path: $path<T>) -> Self {
                Self(Oriented { plain: Plain::$path(path), orientation: Orientation::Identity })
            }
        }
    )*};
}

grid_paths!(from_each);

/// The plain Corner path.
impl<T: Number> Default for AnyPath<T> {
    fn default() -> Self {
        Corner::new().into()
    }
}

impl<T: Number, P: Into<Self>> From<Oriented<P>> for AnyPath<T> {
    fn from(path: Oriented<P>) -> Self {
        let Self(Oriented { plain, orientation }) = path.plain.into();
        Self(Oriented { plain, orientation: orientation.then(path.orientation) })
    }
}

equal_by_name_and_options!(AnyPath);

impl<T: Number> fmt::Debug for AnyPath<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AnyPath({self})")
    }
}
