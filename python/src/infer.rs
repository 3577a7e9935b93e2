//! The compiled part of `infer` and `infer_grid`. Each gives a path's text.

use planepath::num_bigint_04::BigInt;
use planepath::{AnyPath, infer as library};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::threads;

fn text(found: Result<AnyPath<i128>, library::Error>) -> PyResult<String> {
    found.map(|path| path.to_string()).map_err(|error| PyValueError::new_err(error.to_string()))
}

/// A coordinate beyond 64 bits passes the same limit as the greatest within them.
#[pyfunction]
pub fn infer(py: Python<'_>, cells: Vec<(BigInt, BigInt)>) -> PyResult<String> {
    let short = |value: &BigInt| value.try_into().unwrap_or(i64::MAX);
    let cells = Vec::from_iter(cells.iter().map(|(x, y)| (short(x), short(y))));
    text(threads::run_long(py, || library::from_cells(&cells))?)
}

#[pyfunction]
pub fn infer_grid(py: Python<'_>, picture: &str) -> PyResult<String> {
    text(threads::run_long(py, || library::from_grid(picture))?)
}
