//! Going through the places of a path, and working a formula out at each.

use core::fmt;
use std::sync::Arc;

use super::place::Place;
use crate::Number;
use crate::formula::{Big, BigOf, Cause, Error, Formula, Path, Term, Value};
use crate::limbs::base::threads::checkpoint;

/// All that a term depends on, but for its place.
#[derive(Clone)]
pub struct Plan<B: Big> {
    /// The path that `at` looks on.
    pub path: Arc<Path<B>>,
    /// The path that the variables come from.
    pub order: Arc<Path<B>>,
    pub formula: Arc<Formula<B>>,
    pub condition: Option<Arc<Formula<B>>>,
    pub max_search: u64,
}

impl<B: Big> Plan<B> {
    pub fn new(path: Arc<Path<B>>, formula: Arc<Formula<B>>) -> Self {
        Self { order: path.clone(), path, formula, condition: None, max_search: super::MAX_SEARCH }
    }

    pub fn needs_path(&self) -> bool {
        self.formula.needs_path() || self.condition.iter().any(|it| it.needs_path())
    }
}

/// A plan, and how far it has been followed.
#[derive(Clone)]
pub struct Walk<B: Big> {
    plan: Plan<B>,
    /// The `n` at which `k` is 0.
    first_n: Value<B>,
    k: Value<B>,
    index: Value<B>,
    /// The first index that is wanted, until it is reached.
    wanted: Option<Value<B>>,
    /// How many of the path's places have been passed over since the last term.
    missed: u64,
    /// The term that has just been found.
    term: Value<B>,
}

impl<B: Big> Walk<B> {
    pub fn new(plan: Plan<B>, first_n: Value<B>, offset: Value<B>, wanted: Value<B>) -> Self {
        let [k, term] = [0, 0].map(Value::Small);
        Self { plan, first_n, k, index: offset, wanted: Some(wanted), missed: 0, term }
    }

    /// See [`Terms::look`]. It says whether there is a term.
    #[inline]
    fn look(&mut self, n: Option<&Value<B>>) -> Result<bool, Error> {
        let may_jump = n.is_none() && self.plan.condition.is_none();
        if let Some(wanted) = self.wanted.take_if(|wanted| may_jump || *wanted == self.index) {
            (self.k, self.index) = (wanted.difference(&self.index).sum(&self.k), wanted);
        }
        let (is_own, term) = (n.is_none(), self.term(n));
        self.k.count_up();
        if !matches!(term, Ok(false)) {
            self.index.count_up();
            self.missed = 0;
        } else if let Some(condition) = self.plan.condition.as_ref().filter(|_| is_own) {
            self.missed += 1;
            if self.missed >= self.plan.max_search {
                return Err(condition.error(Cause::NoMatch(core::mem::take(&mut self.missed))));
            }
        }
        Ok(term? && self.wanted.is_none())
    }

    #[inline]
    fn term(&mut self, n: Option<&Value<B>>) -> Result<bool, Error> {
        let Self { plan, first_n, k, index, term, .. } = self;
        let Plan { path, order, formula, condition, .. } = plan;
        let place = &mut Place::new([path, order], [first_n, k, index], n);
        if let Some(condition) = condition {
            let refusal = |cause| condition.error(cause).at(format!("at k = {}", k.brief()));
            if condition.value(place).map_err(refusal)?.small() == Some(0) {
                return Ok(false);
            }
        }
        let refusal = |cause| formula.error(cause).at(format!("at index {}", index.brief()));
        match formula.value(place) {
            // Only its words are moved.
            Ok(Term::Known(Value::Small(small))) => *term = Value::Small(small),
            value => *term = value.and_then(Term::into_value).map_err(refusal)?,
        }
        if term.is_whole() { Ok(true) } else { Err(refusal(Cause::Fraction(term.brief()))) }
    }

    /// Goes on to the next term.
    pub fn next_term(&mut self) -> Result<&Value<B>, Error> {
        loop {
            for _ in 0..1024 {
                if self.look(None)? {
                    return Ok(&self.term);
                }
            }
            checkpoint(usize::MAX);
        }
    }
}

/// The terms of a [`Recipe`](super::Recipe), without end. One that fails is an error, and the next may not.
///
/// ```
/// use planepath::SquareSpiral;
/// use planepath::sequence::Recipe;
///
/// let mut xs = Recipe::new(SquareSpiral::<i64>::new(), "x")?.terms();
/// assert_eq!([2, 3, 5].map(|n| xs.look(Some(&n))), [Ok(Some(1)), Ok(Some(1)), Ok(Some(-1))]);
/// # Ok::<(), planepath::formula::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Terms<T: Number>(pub(super) Walk<BigOf<T>>);

impl<T: Number> Terms<T> {
    /// Looks at just one more place: the next of the path, or in its stead an N of your own.
    ///
    /// It gives `None` if the condition passes that place over, or its index is before the first that is wanted.
    ///
    /// # Errors
    ///
    /// If the condition or the formula has no value there, or the term is not whole or does not fit the type.
    #[inline]
    pub fn look(&mut self, n: Option<&T>) -> Result<Option<T::Int>, Error> {
        let is_found = self.0.look(n.map(Value::of_number).transpose()?.as_ref())?;
        is_found.then(|| self.fitted()).transpose()
    }

    #[inline]
    fn fitted(&mut self) -> Result<T::Int, Error> {
        let term = core::mem::replace(&mut self.0.term, Value::Small(0));
        term.into_number().map_err(|cause| self.0.plan.formula.error(cause))
    }
}

impl<T: Number> Iterator for Terms<T> {
    type Item = Result<T::Int, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next_term().map(drop).and_then(|()| self.fitted()))
    }
}

impl<T: Number> fmt::Debug for Terms<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terms").field("k", &self.0.k.brief()).finish_non_exhaustive()
    }
}
