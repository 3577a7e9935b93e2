//! The compiled part of `evaluate`, `sequence` and `find`.

use std::time::Instant;

use planepath::formula::{self, Cause, Evaluator};
use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use planepath::sequence::{self, Match, Recipe};
use pyo3::exceptions::{PyMemoryError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, BeforeStartError, OffPathError, Reply, exception};
use crate::grid::Grid;
use crate::threads::{self, PATIENCE};
use crate::value::{Kind, Object, Value};

pub fn refusal(error: formula::Error) -> PyErr {
    let message = error.to_string();
    match error.cause() {
        Cause::Path(error) => exception(*error),
        Cause::DivisionByZero => PyZeroDivisionError::new_err(message),
        Cause::OffPath(..) => OffPathError::new_err(message),
        Cause::BeforeStart(_) | Cause::BeforeOffset(_) => BeforeStartError::new_err(message),
        Cause::OutOfMemory => PyMemoryError::new_err(message),
        Cause::TooManyDigits => PyValueError::new_err(message + ", the limit that max_digits sets"),
        Cause::NoMatch(_) => PyValueError::new_err(message + "; max_search lets it go further"),
        _ => PyValueError::new_err(message),
    }
}

#[pyfunction]
pub fn evaluate<'py>(py: Python<'py>, text: &str, max_digits: u64) -> Reply<'py> {
    let value = threads::run_long(py, || Evaluator::new(max_digits).evaluate::<BigRational>(text))?;
    let value = value.map_err(refusal)?;
    let kind = if value.is_integer() { Kind::Int } else { Kind::Fraction };
    value.present(py, Asked { kind, ..Asked::SMALL })
}

/// A place in a sequence.
#[pyclass(module = "planepath._core", frozen)]
pub struct Terms(sequence::Terms<BigRational>);

#[pymethods]
impl Terms {
    #[new]
    fn new(
        py: Python<'_>,
        paths: (PyRef<'_, Grid>, Option<PyRef<'_, Grid>>),
        texts: (String, Option<String>),
        indices: (Option<BigInt>, Option<BigInt>),
        limits: (u64, u64),
    ) -> PyResult<Self> {
        let (path, order) = (paths.0.exact(), paths.1.as_deref().map(Grid::exact));
        let ((formula, condition), (offset, start)) = (texts, indices);
        let terms = threads::run_long(py, || {
            let recipe = Recipe::with_max_digits(path.clone(), &formula, limits.0)?
                .with_max_search(limits.1);
            let recipe = condition.as_deref().into_iter().try_fold(recipe, Recipe::only_where)?;
            let recipe = order.cloned().into_iter().fold(recipe, Recipe::in_order_of);
            let recipe = offset.clone().into_iter().fold(recipe, Recipe::with_offset);
            recipe.terms_from(&start.clone().unwrap_or_else(|| recipe.offset()))
        });
        terms?.map(Self).map_err(refusal)
    }

    /// Goes on for a moment, or for `most` terms, through the path's N or some of the caller's own.
    ///
    /// It gives the terms, how many N it has used, the place after them, and any error that ended them.
    fn advance<'py>(
        &self,
        py: Python<'py>,
        most: usize,
        ns: Option<Vec<Object<'py>>>,
    ) -> PyResult<(Object<'py>, usize, Self, Option<PyErr>)> {
        let read = |n: &Object| Value::read(n).map(Value::into_ratio);
        let ns = ns.map(|ns| ns.iter().map(read).collect::<PyResult<Vec<_>>>()).transpose()?;
        let (found, used, terms, outcome) = threads::run_long(py, || {
            let (start, mut terms) = (Instant::now(), self.0.clone());
            let (mut found, mut used, mut outcome) = (Vec::new(), 0, Ok(()));
            let count = ns.as_ref().map_or(usize::MAX, Vec::len);
            while outcome.is_ok() && used < count && found.len() < most {
                outcome =
                    terms.look(ns.as_ref().map(|ns| &ns[used])).map(|term| found.extend(term));
                used += 1;
                if start.elapsed() > PATIENCE {
                    break;
                }
            }
            (found, used, terms, outcome)
        })?;
        Ok((found.present(py, Asked::SMALL)?, used, Self(terms), outcome.err().map(refusal)))
    }
}

/// The path, the formula, the other path, the condition and the A-number.
type Found = (String, String, Option<String>, Option<String>, Option<String>);

#[pyfunction]
pub fn find(py: Python<'_>, terms: Vec<BigInt>, most: usize) -> PyResult<Vec<Found>> {
    if terms.len() < sequence::FEWEST_TERMS {
        return Err(PyValueError::new_err(format!(
            "give at least {} terms",
            sequence::FEWEST_TERMS
        )));
    }
    let texts = |Match { path, formula, order_of, condition, id, .. }: Match<BigInt>| {
        let order = order_of.map(|order| order.to_string());
        (path.to_string(), formula, order, condition, id.map(ToString::to_string))
    };
    threads::run_long(py, || sequence::find(&terms, most).into_iter().map(texts).collect())
}
