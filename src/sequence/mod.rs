//! Sequences that a formula reads off a path, and the search for such a formula.
//!
//! ```
//! use planepath::SquareSpiral;
//! use planepath::sequence::{self, Recipe};
//!
//! let sums = Recipe::new(SquareSpiral::<i64>::new(), "x+y")?;
//! assert_eq!(sums.terms().take(4).collect::<Result<Vec<_>, _>>()?, [0, 1, 2, 1]);
//!
//! let best = &sequence::find(&[1, 2, 9, 22, 41, 66, 97], 1)[0];
//! assert_eq!((best.path.name(), &*best.formula), ("hex-spiral-skewed", "at(k,0)"));
//! # Ok::<(), planepath::formula::Error>(())
//! ```
//!
//! `docs/formulas.md` lists the names that a formula may have.

mod find;
mod place;
mod terms;

use core::fmt;
use std::sync::Arc;

pub use find::{FEWEST_TERMS, Match, find};
pub use terms::Terms;

use crate::formula::{BigOf, Cause, Error, Formula, MAX_DIGITS, Path, Value, Variable};
use crate::{AnyPath, Number, PlanePath};
use terms::{Plan, Walk};

/// How many places in a row a condition may pass over, unless you set another limit.
pub const MAX_SEARCH: u64 = 100_000_000;

/// A formula on a path, which gives a term for each N in turn. The terms are whole numbers.
///
/// ```
/// use planepath::sequence::Recipe;
/// use planepath::{Corner, Diagonals};
///
/// let diagonal = Recipe::new(Corner::<i64>::new(), "n")?.only_where("x = y")?.with_offset(0);
/// assert_eq!((diagonal.offset(), diagonal.terms_from(&3)?.next()), (0, Some(Ok(13))));
///
/// let permutation = Recipe::new(Corner::<u8>::new(), "at(x,y)")?.in_order_of(Diagonals::cantor());
/// assert!(permutation.terms().take(3).eq([Ok(1), Ok(4), Ok(2)]));
/// # Ok::<(), planepath::formula::Error>(())
/// ```
#[derive(Clone)]
pub struct Recipe<T: Number> {
    plan: Plan<BigOf<T>>,
    offset: Option<T::Int>,
    /// Whether `n` counts from the path's start, even if the formula has no other use for the path.
    keeps_start: bool,
}

impl<T: Number> Recipe<T> {
    /// # Errors
    ///
    /// If the formula cannot be read, or a constant in it has no value within [`MAX_DIGITS`].
    pub fn new(path: impl Into<AnyPath<T>>, formula: &str) -> Result<Self, Error> {
        Self::with_max_digits(path, formula, MAX_DIGITS)
    }

    /// The same with another limit on the digits of each step.
    ///
    /// # Errors
    ///
    /// As for [`Recipe::new`].
    pub fn with_max_digits(
        path: impl Into<AnyPath<T>>,
        formula: &str,
        max_digits: u64,
    ) -> Result<Self, Error> {
        let (path, formula) = (path.into(), Formula::parse(formula, max_digits)?);
        let plan = Plan::new(Arc::new(Path::new(&path)), Arc::new(formula));
        Ok(Self { plan, offset: None, keeps_start: has_own_start(&path) })
    }

    /// Keeps only the terms where another formula, such as a comparison, is not 0. Only those get an index.
    ///
    /// # Errors
    ///
    /// As for [`Recipe::new`], and [`Cause::IndexInCondition`].
    pub fn only_where(mut self, condition: &str) -> Result<Self, Error> {
        let condition = Formula::parse(condition, self.plan.formula.max_digits)?;
        if condition.uses(|name| name == Variable::Index) {
            return Err(condition.error(Cause::IndexInCondition));
        }
        self.plan.condition = Some(Arc::new(condition));
        Ok(self)
    }

    /// Sets after how many places in a row with no match the search for a term gives up, with
    /// [`Cause::NoMatch`]. The default is [`MAX_SEARCH`].
    #[must_use]
    pub fn with_max_search(mut self, places: u64) -> Self {
        self.plan.max_search = places;
        self
    }

    /// Takes the variables from another path, while `at` stays on the first.
    #[must_use]
    pub fn in_order_of(mut self, order: impl Into<AnyPath<T>>) -> Self {
        let order = order.into();
        self.keeps_start |= has_own_start(&order);
        self.plan.order = Arc::new(Path::new(&order));
        self
    }

    /// Sets the index of the first term.
    ///
    /// Where neither the formula nor the condition names a cell, a step or a shell, and the path has its
    /// default start, `n` then starts at the offset too, as it does in the OEIS.
    #[must_use]
    pub fn with_offset(self, offset: T::Int) -> Self {
        Self { offset: Some(offset), ..self }
    }

    /// Says if `n` is to count from the path's start in that case too, whatever that start is.
    #[must_use]
    pub fn keeping_start(self, keeps_start: bool) -> Self {
        Self { keeps_start, ..self }
    }

    /// The index of the first term. Unless it was set, it is the path's start if the formula uses `n` or its
    /// cell, and otherwise 0.
    pub fn offset(&self) -> T::Int {
        let follows_n =
            self.plan.formula.uses(|name| !matches!(name, Variable::Position | Variable::Index));
        let own = if follows_n { self.plan.order.n_start.clone() } else { Value::Small(0) };
        self.offset.clone().unwrap_or_else(|| own.into_number().expect("it came from this type"))
    }

    /// The terms from the first on.
    pub fn terms(&self) -> Terms<T> {
        self.terms_from(&self.offset()).expect("the offset is an index")
    }

    /// The terms from an index on. Without a condition, a far one costs only its own arithmetic.
    ///
    /// # Errors
    ///
    /// [`Cause::BeforeOffset`].
    pub fn terms_from(&self, index: &T::Int) -> Result<Terms<T>, Error> {
        let (offset, first) = (Value::of_whole(&self.offset()), Value::of_whole(index));
        if first < offset {
            return Err(self.plan.formula.error(Cause::BeforeOffset(offset.brief())));
        }
        let n_is_index = self.offset.is_some() && !self.keeps_start && !self.plan.needs_path();
        let first_n = if n_is_index { &offset } else { &self.plan.order.n_start }.clone();
        Ok(Terms(Walk::new(self.plan.clone(), first_n, offset, first)))
    }
}

fn has_own_start<T: Number>(path: &AnyPath<T>) -> bool {
    path.n_start() != path.with_defaults::<T>().n_start()
}

impl<T: Number> fmt::Debug for Recipe<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Recipe({:?} on {})", self.plan.formula.text, self.plan.path.grid)
    }
}
