//! The compiled part of `planepath.oeis`.

use planepath::Error;
use planepath::oeis::Sequence;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply};
use crate::route::exactly;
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
    let asked = Asked { bits: value.bits(), ..Asked::SMALL };
    match value.small().map_or(Err(Error::Overflow), |small| sequence.term(&small)) {
        Ok(term) => term.present(index.py(), asked),
        Err(_) => exactly(index.py(), asked, sequence, [value.into_big()], |sequence, [index]| {
            sequence.term(index)
        }),
    }
}
