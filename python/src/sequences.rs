//! The compiled part of `planepath.oeis`.

use planepath::oeis::Sequence;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply};
use crate::route::on_bits;
use crate::value::Value;

/// The A-number, offset, name and description of each sequence.
#[pyfunction]
pub fn catalogue() -> Vec<(String, i64, &'static str, &'static str)> {
    let entry =
        |each: &Sequence| (each.to_string(), each.offset(), each.name(), each.description());
    Sequence::all().iter().map(entry).collect()
}

/// A term of the sequence at a position in the catalogue.
#[pyfunction]
pub fn term<'py>(position: usize, index: &Bound<'py, PyAny>) -> Reply<'py> {
    let sequence = Sequence::all().get(position).ok_or_else(|| PyIndexError::new_err(position))?;
    let value = Value::read_integer(index)?;
    if let Some(Ok(term)) = value.small().map(|small| sequence.term(&small)) {
        return term.present(index.py(), Asked::SMALL);
    }
    let big = value.into_big();
    on_bits(index.py(), big.bits(), || sequence.term(&big))
}
