//! Work on single numbers that the package's Python code leaves to the library.

use planepath::num_rational::BigRational;
use planepath::{arith, decimal};
use pyo3::prelude::*;

use crate::answer::Reply;
use crate::route::on_bits;
use crate::value::Value;

/// The numerator and the denominator of a decimal text, in lowest terms.
#[pyfunction]
pub fn parse_fraction<'py>(py: Python<'py>, text: &str) -> Reply<'py> {
    on_bits(py, 3 * text.len() as u64, || decimal::parse_fraction(text).map(BigRational::into_raw))
}

/// The cell that a coordinate is in.
#[pyfunction]
pub fn nearest<'py>(coordinate: &Bound<'py, PyAny>) -> Reply<'py> {
    let value = Value::read(coordinate)?.into_ratio();
    on_bits(coordinate.py(), value.numer().bits(), || arith::nearest(&value))
}
