//! The paths that are made of straight legs, each from one table.

#[cfg(feature = "std")]
mod own;
pub(crate) mod reader;
mod shape;
pub(crate) mod table;
mod tables;
mod vectors;

use core::fmt;

use super::entry::PathEntry;
use super::options::Named;
use crate::geometry::vectors::in_words;
use crate::geometry::{Grid, Orientation, ToCells, ToNumbers, Track};
use crate::names::named_choices;
use crate::number::{Limbs, Number, Scalar, Whole, Word};
use crate::simd::dispatch;
use crate::{Direction, PathOption};
use shape::TableShape;
use table::LegTable;
use tables::FAMILIES;
use vectors::{FLOAT_BITS, InFloats};

/// A path whose shells are a few straight legs: the diamond, hexagonal and triangular spirals, hex
/// rings, rows, and more. There is a constructor for each, with its picture, and `from_legs` makes one of your own.
///
/// Its calls are on [`PlanePath`](crate::PlanePath). Some of these paths visit only every other cell.
///
/// ```
/// use planepath::{Error, LegPath, PlanePath};
///
/// assert_eq!(LegPath::hex_spiral().n_to_xy(&2.5)?, (1.5, 0.5));
/// assert_eq!(LegPath::hex_spiral().xy_to_n(&1i64, &0), Err(Error::OffPath));
/// assert_eq!(LegPath::hex_rings().xy_to_n(&2i64, &0)?, 7);
/// assert_eq!(LegPath::rows().with_width(10)?.n_to_xy(&24u8)?, (3, 2));
/// assert!(matches!(LegPath::<i64>::hex_rings().with_wider(2), Err(Error::BadOption(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct LegPath<T: Number> {
    family: &'static Family,
    /// Which of the family's tables.
    variant: usize,
    /// A table that stands in for those.
    own: Shared,
    size: T::Int,
    x_start: T::Int,
    y_start: T::Int,
    n_start: T::Int,
}

/// Which way the right triangles of [`LegPath::triangle_spiral_skewed`] lean.
///
/// ```
/// assert_eq!("up".parse(), Ok(planepath::Skew::Up));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Skew {
    /// The right angle is at the bottom left.
    #[default]
    Left,
    /// The right angle is at the bottom right.
    Right,
    /// The right angle is at the top left.
    Up,
    /// The right angle is at the top right.
    Down,
}

named_choices!(Skew "skew" { Left = "left", Right = "right", Up = "up", Down = "down", });

/// A path, with a table for each of its choices.
pub(crate) struct Family {
    pub entry: PathEntry,
    /// Its options with their defaults, `n_start` last.
    options: &'static [PathOption<i8>],
    lacking: &'static [&'static str],
    tables: &'static [LegTable],
}

/// A table of one's own, or none.
#[derive(Clone)]
struct Shared(
    #[cfg(feature = "std")] Option<std::sync::Arc<LegTable>>,
    #[cfg(not(feature = "std"))] Option<&'static LegTable>,
);

/// Dropping an `Arc` where it lies would take its address, and a cursor that holds it could then not live in
/// registers. So it is moved into a call, which also keeps this short enough to inline.
#[cfg(feature = "std")]
impl Drop for Shared {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        fn release<A>(_: A) {}
        release(self.0.take());
    }
}

/// The paths of one's own.
#[cfg(feature = "std")]
pub(crate) const OWN: Family = Family {
    entry: PathEntry::new("legs", "A path of one's own"),
    options: &[PathOption::NStart(1)],
    lacking: lacking!("legs"),
    tables: &[],
};

impl<T: Number> LegPath<T> {
    /// A path of one's own, from the text of its legs. `docs/own-paths.md` gives that form and its limits.
    ///
    /// # Errors
    ///
    /// [`BadLeg`](crate::Error::BadLeg), or [`SharedCell`](crate::Error::SharedCell) if it would visit a
    /// cell twice, however far out.
    ///
    /// ```
    /// use planepath::{Error, LegPath, PlanePath};
    ///
    /// let peaks = LegPath::from_legs("-r,0 1,1 r+1; 1,r-1 1,-1 r")?;
    /// assert_eq!((peaks.n_to_xy(&7i64)?, peaks.name()), ((0, 2), "legs"));
    /// let crossed = LegPath::<i64>::from_legs("0,r 1,0 r+1; r,900 0,1 1");
    /// assert_eq!(crossed, Err(Error::SharedCell { legs: (1, 2), cell: (0, 900) }));
    /// # Ok::<(), Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn from_legs(legs: &str) -> Result<Self, crate::Error> {
        Ok(Self { own: Shared(Some(LegTable::proven(legs)?.into())), ..Self::of(&OWN) })
    }

    /// The table, if it is one's own.
    #[cfg_attr(not(feature = "std"), expect(clippy::needless_option_as_deref))]
    pub(crate) fn own_table(&self) -> Option<&LegTable> {
        self.own.0.as_deref()
    }

    pub(crate) fn with_defaults<U: Number>(&self) -> LegPath<U> {
        LegPath { own: self.own.clone(), ..LegPath::of(self.family) }
    }

    fn of(family: &'static Family) -> Self {
        let [size, x_start, y_start, n_start] = [0; 4].map(T::Int::digit);
        let mut path =
            Self { family, variant: 0, own: Shared(None), size, x_start, y_start, n_start };
        let defaults = family.options.iter().map(|it| it.try_map(|value| Ok(T::Int::digit(value))));
        defaults.flatten().for_each(|default| path.set(default));
        path
    }

    /// The path's name, as in the [`catalogue`](crate::catalogue), or `legs` for one's own.
    ///
    /// ```
    /// assert_eq!(planepath::LegPath::<u8>::hex_rings().name(), "hex-rings");
    /// ```
    pub fn name(&self) -> &'static str {
        self.family.entry.name
    }

    /// Every option that the path has, with its value. The last is `n_start`.
    ///
    /// ```
    /// use planepath::{LegPath, PathOption};
    ///
    /// assert!(LegPath::<u8>::rows().options().eq([PathOption::Width(1), PathOption::NStart(1)]));
    /// ```
    pub fn options(&self) -> impl Iterator<Item = PathOption<T::Int>> {
        (0..).map_while(|index| self.option(index))
    }

    builder!(
        /// Numbers the first cell `n_start`.
        with_n_start NStart(T::Int), "LegPath::hex_rings().with_n_start(1).n_to_xy(&2i8)?, (1, 0)"
    );
}

impl<T: Number> Named<T> for LegPath<T> {
    const ENTRIES: &'static [PathEntry] = &{
        let (mut entries, mut at) = ([FAMILIES[0].entry; FAMILIES.len()], 0);
        while at < entries.len() {
            (entries[at], at) = (FAMILIES[at].entry, at + 1);
        }
        entries
    };

    fn named(name: &str) -> Option<Self> {
        FAMILIES.iter().find(|family| family.entry.name == name).map(|family| Self::of(family))
    }

    fn own_name(&self) -> &'static str {
        self.family.entry.name
    }

    fn set(&mut self, option: PathOption<T::Int>) {
        use PathOption::*;

        match option {
            Wider(size) | Width(size) | Height(size) | Step(size) => self.size = size,
            XStart(x) => self.x_start = x,
            YStart(y) => self.y_start = y,
            NStart(n) => self.n_start = n,
            Skew(skew) => self.variant = skew as usize,
            Direction(direction) => self.variant = direction as usize,
            Align(_) | Orient(_) => {}
        }
    }

    fn option(&self, index: usize) -> Option<PathOption<T::Int>> {
        Some(match *self.family.options.get(index)? {
            PathOption::XStart(_) => PathOption::XStart(self.x_start.clone()),
            PathOption::YStart(_) => PathOption::YStart(self.y_start.clone()),
            PathOption::NStart(_) => PathOption::NStart(self.n_start.clone()),
            PathOption::Skew(_) => PathOption::Skew(Skew::ALL[self.variant]),
            PathOption::Direction(_) => PathOption::Direction(Direction::ALL[self.variant]),
            size => size.try_map(|_| Ok(self.size.clone())).ok()?,
        })
    }

    fn lacking(&self) -> &'static [&'static str] {
        self.family.lacking
    }
}

macro_rules! builders {
    ($($method:ident $option:ident($value:ty) $name:literal $path:literal $example:literal;)*) => {
        impl<T: Number> LegPath<T> {$(builder!(
            #[doc = concat!("Sets the option `", $name, "`.")]
            $method $option($value),
            concat!("LegPath::<i32>::", $path, "().", stringify!($method), $example),
            "the path lacks that option, or the value is out of its range"
        );)*}
    };
}

builders! {
    with_wider Wider(T::Int) "wider" "hex_spiral" "(2)?.n_to_xy(&1)?, (-2, 0)";
    with_width Width(T::Int) "width" "rows" "(8)?.n_to_xy(&10)?, (1, 1)";
    with_height Height(T::Int) "height" "columns" "(8)?.n_to_xy(&8)?, (0, 7)";
    with_x_start XStart(T::Int) "x_start" "diagonals_alternating" "(5)?.n_to_xy(&1)?, (5, 0)";
    with_y_start YStart(T::Int) "y_start" "diagonals_alternating" "(5)?.n_to_xy(&1)?, (0, 5)";
    with_skew Skew(Skew) "skew" "triangle_spiral_skewed" "(Skew::Up)?.n_to_xy(&2)?, (1, 1)";
    with_direction Direction(Direction) "direction" "diagonals_octant" "(Direction::Up)?.n_to_xy(&3)?, (1, 1)";
}

impl<T: Number> Grid<T> for LegPath<T> {
    type Shape<'a, A: Scalar> = TableShape<'a, A>;

    #[inline(always)]
    fn start(&self) -> &T::Int {
        &self.n_start
    }

    #[inline(always)]
    fn shape<A: Scalar>(&self, mut lift: impl FnMut(&T::Int) -> A::Param) -> TableShape<'_, A> {
        let origin = (lift(&self.x_start), lift(&self.y_start));
        let table = self.own_table().unwrap_or_else(|| &self.family.tables[self.variant]);
        TableShape::new(table, lift(&self.size), origin)
    }

    #[inline(always)]
    fn guess_cell(&self, k: i64) -> Option<(Word, Word)> {
        self.guess(
            #[inline(always)]
            |shape| shape.guess_cell(k),
        )
    }

    #[inline(always)]
    fn guess_k(&self, cell: impl Fn() -> Option<(Word, Word)>) -> Option<u64> {
        let (x, y) = cell()?;
        self.guess(
            #[inline(always)]
            |shape| shape.guess_k(x, y),
        )
    }

    fn cells_in_vectors(&self, turn: Orientation, slices: ToCells<T>) -> Option<usize> {
        dispatch((self.in_floats(turn)?, slices))
    }

    fn numbers_in_vectors(&self, turn: Orientation, slices: ToNumbers<T>) -> Option<usize> {
        dispatch((slices, self.in_floats(turn)?))
    }
}

impl<T: Number> LegPath<T> {
    /// Makes a guess in words, if the options are below 2^24. Zeros get a copy that folds them in.
    #[inline(always)]
    fn guess<A>(&self, guess: impl Fn(TableShape<Word>) -> Option<A>) -> Option<A> {
        let is_zero = |option: &T::Int| option.to_i128() == Some(0);
        if is_zero(&self.size) & is_zero(&self.x_start) & is_zero(&self.y_start) {
            return guess(self.shape(|_| Word::default()));
        }
        let words = Track::<_, Word, _>::new(self).ok()?;
        words.options_below(24).ok().and_then(|()| guess(words.shape))
    }

    fn in_floats(&self, turn: Orientation) -> Option<InFloats<'_>> {
        let (words, start) = in_words(self)?;
        words.options_below(FLOAT_BITS).ok().map(|()| InFloats::new(words.shape, start, turn))
    }
}

equal_by_name_and_options!(LegPath);

impl<T: Number> fmt::Debug for LegPath<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LegPath({})", crate::AnyPath::from(self.clone()))
    }
}
