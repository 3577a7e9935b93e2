//! `pack` and `unpack`.

use planepath::{Error, Integer, tuple};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply, exception};
use crate::route::exactly;
use crate::value::Value;

fn pack_in<I: Integer<Signed = I>>(values: &[I], signed: bool) -> Result<I, Error> {
    if signed { tuple::pack_signed(values) } else { tuple::pack(values) }
}

fn unpack_in<I: Integer<Signed = I> + Default>(
    n: &I,
    size: usize,
    signed: bool,
) -> Result<Vec<I>, Error> {
    let mut values = vec![I::default(); size];
    if signed { tuple::unpack_signed(n, &mut values) } else { tuple::unpack(n, &mut values) }?;
    Ok(values)
}

/// The number of a tuple of integers: Corner in any number of dimensions, counted from 0.
///
/// A negative value raises OffPathError, unless `signed` is true. A tuple has up to 10,000 values.
///
/// >>> pack((1, 2, 3)), pack((-1, 2, -3), signed=True)
/// (32, 142)
#[pyfunction]
#[pyo3(signature = (values, *, signed = false))]
pub fn pack<'py>(values: &Bound<'py, PyAny>, signed: bool) -> Reply<'py> {
    let py = values.py();
    let values = values.try_iter()?.take(tuple::MAX_SIZE + 1);
    let values: Vec<_> =
        values.map(|value| Value::read_integer(&value?)).collect::<PyResult<_>>()?;
    if let Some(small) = values.iter().map(Value::small).collect::<Option<Vec<_>>>()
        && let Ok(n) = pack_in(&small, signed)
    {
        return n.present(py, Asked::SMALL);
    }
    // Rust aborts when memory runs out, so ask first. The work takes some 16 times the answer.
    let bits = values.iter().map(Value::bits).fold(0, u64::max) * values.len() as u64;
    if !usize::try_from(2 * bits).is_ok_and(|bytes| Vec::<u8>::new().try_reserve(bytes).is_ok()) {
        return Err(PyMemoryError::new_err("the number of this tuple is too long to hold"));
    }
    let values: Vec<_> = values.into_iter().map(Value::into_big).collect();
    exactly(py, Asked { bits, ..Asked::SMALL }, &(), [values], |(), [values]| {
        pack_in(values, signed)
    })
}

/// The tuple of `size` integers whose number is n. It is the inverse of `pack`.
///
/// >>> unpack(32, 3), unpack(142, 3, signed=True)
/// ((1, 2, 3), (-1, 2, -3))
#[pyfunction]
#[pyo3(signature = (n, size, *, signed = false))]
pub fn unpack<'py>(n: &Bound<'py, PyAny>, size: &Bound<'py, PyAny>, signed: bool) -> Reply<'py> {
    let size = Value::read_integer(size)?.small().and_then(|size| usize::try_from(size).ok());
    let size = size.filter(|size| *size <= tuple::MAX_SIZE);
    let size = size.ok_or_else(|| exception(Error::TupleSize))?;
    let value = Value::read_integer(n)?;
    let asked = Asked { bits: value.bits(), ..Asked::SMALL };
    match value {
        Value::Small(small) => {
            unpack_in(&small, size, signed).map_err(exception)?.present(n.py(), asked)
        }
        big => exactly(n.py(), asked, &(), [big.into_big()], |(), [n]| unpack_in(n, size, signed)),
    }
}
