//! The paths that are made of straight legs, each from one table.

mod shape;
mod table;
mod tables;
pub(crate) mod vectors;

use core::fmt;
use core::hash::{Hash, Hasher};

use super::options::check_range;
use crate::catalogue::PathEntry;
use crate::geometry::Grid;
use crate::names::named_choices;
use crate::number::{Arith, Number, Whole, Word};
use crate::{Direction, Error, PathOption};
use shape::TableShape;
use table::LegTable;
use tables::FAMILIES;

/// A path whose shells are a few straight legs: the diamond, hexagonal and triangular spirals, hex
/// rings, rows, and more. There is a constructor for each, with its picture.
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
struct Family {
    entry: PathEntry,
    /// Its options with their defaults, `n_start` last.
    options: &'static [PathOption<i8>],
    lacking: &'static [&'static str],
    tables: &'static [LegTable],
}

impl<T: Number> LegPath<T> {
    pub(crate) const ENTRIES: &'static [PathEntry] = &{
        let (mut entries, mut at) = ([FAMILIES[0].entry; FAMILIES.len()], 0);
        while at < entries.len() {
            (entries[at], at) = (FAMILIES[at].entry, at + 1);
        }
        entries
    };

    fn of(family: &'static Family) -> Self {
        let zero = || T::Int::digit(0);
        let mut path = Self {
            family,
            variant: 0,
            size: zero(),
            x_start: zero(),
            y_start: zero(),
            n_start: zero(),
        };
        for default in family
            .options
            .iter()
            .filter_map(|option| option.try_map(|value| Ok(T::Int::digit(value))).ok())
        {
            path.set(default);
        }
        path
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        FAMILIES.iter().find(|family| family.entry.name == name).map(|family| Self::of(family))
    }

    pub(crate) fn name(&self) -> &'static str {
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

    pub(crate) fn option(&self, index: usize) -> Option<PathOption<T::Int>> {
        Some(match *self.family.options.get(index)? {
            PathOption::XStart(_) => PathOption::XStart(self.x_start.clone()),
            PathOption::YStart(_) => PathOption::YStart(self.y_start.clone()),
            PathOption::NStart(_) => PathOption::NStart(self.n_start.clone()),
            PathOption::Skew(_) => PathOption::Skew(Skew::ALL[self.variant]),
            PathOption::Direction(_) => PathOption::Direction(Direction::ALL[self.variant]),
            size => size.try_map(|_| Ok(self.size.clone())).ok()?,
        })
    }

    pub(crate) fn with(mut self, option: PathOption<T::Int>) -> Result<Self, Error> {
        if self.family.options.iter().all(|own| own.name() != option.name()) {
            return Err(option.refused(self.family.lacking));
        }
        check_range(&option)?;
        self.set(option);
        Ok(self)
    }

    /// Numbers the first cell `n_start`.
    ///
    /// ```
    /// use planepath::{LegPath, PlanePath};
    ///
    /// assert_eq!(LegPath::hex_rings().with_n_start(1).n_to_xy(&2i8), Ok((1, 0)));
    /// ```
    #[must_use]
    pub fn with_n_start(self, n_start: T::Int) -> Self {
        Self { n_start, ..self }
    }
}

macro_rules! builders {
    ($($method:ident $option:ident($value:ty) $name:literal $path:literal $example:literal;)*) => {
        impl<T: Number> LegPath<T> {$(
            #[doc = concat!("Sets the option `", $name, "`.")]
            ///
            /// # Errors
            ///
            /// [`Error::BadOption`] if the path lacks that option, or the value is out of its range.
            ///
            /// ```
            /// use planepath::*;
            ///
            #[doc = concat!("let path = LegPath::<i32>::", $path, "().", stringify!($method), "(", $example, ")?;")]
            #[doc = concat!("assert!(AnyPath::from(path).to_string().contains(\"", $name, "=\"));")]
            /// # Ok::<(), Error>(())
            /// ```
            pub fn $method(self, value: $value) -> Result<Self, Error> {
                self.with(PathOption::$option(value))
            }
        )*}
    };
}

builders! {
    with_wider Wider(T::Int) "wider" "hex_spiral" "2";
    with_width Width(T::Int) "width" "rows" "8";
    with_height Height(T::Int) "height" "columns" "8";
    with_x_start XStart(T::Int) "x_start" "diagonals_alternating" "1";
    with_y_start YStart(T::Int) "y_start" "diagonals_alternating" "1";
    with_skew Skew(Skew) "skew" "triangle_spiral_skewed" "Skew::Up";
    with_direction Direction(Direction) "direction" "diagonals_octant" "Direction::Up";
}

impl<T: Number> Grid<T> for LegPath<T> {
    type Shape<A: Arith> = TableShape<A>;

    const IS_TABLE: bool = true;

    #[inline(always)]
    fn start(&self) -> &T::Int {
        &self.n_start
    }

    #[inline(always)]
    fn shape<A: Arith>(&self, mut lift: impl FnMut(&T::Int) -> A) -> TableShape<A> {
        let origin = (lift(&self.x_start), lift(&self.y_start));
        TableShape::new(&self.family.tables[self.variant], lift(&self.size), origin)
    }

    #[inline(always)]
    fn guess_cell(&self, k: i64) -> Option<(Word, Word)> {
        self.plain_shape()?.guess_cell(k)
    }

    #[inline(always)]
    fn guess_k(&self, x: Word, y: Word) -> Option<u64> {
        self.plain_shape()?.guess_k(x, y)
    }
}

impl<T: Number> LegPath<T> {
    /// The formulas with their zeros folded in, if the size and the origin are 0.
    #[inline(always)]
    fn plain_shape(&self) -> Option<TableShape<Word>> {
        let is_zero = |option: &T::Int| option.to_i128() == Some(0);
        let is_plain = is_zero(&self.size) & is_zero(&self.x_start) & is_zero(&self.y_start);
        if is_plain { Some(self.shape(|_| Word::default())) } else { None }
    }

    fn key(&self) -> (&str, usize, [&T::Int; 4]) {
        (self.name(), self.variant, [&self.size, &self.x_start, &self.y_start, &self.n_start])
    }
}

impl<T: Number> PartialEq for LegPath<T> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<T: Number> Eq for LegPath<T> {}

impl<T: Number> Hash for LegPath<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl<T: Number> fmt::Debug for LegPath<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = (0..).map_while(|index| self.option(index));
        options
            .fold(f.debug_tuple("LegPath").field(&self.name()), |fields, option| {
                fields.field(&option)
            })
            .finish()
    }
}
