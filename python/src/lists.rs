//! Lists of long integers, which go through the library's slice call.

use numpy::PyReadwriteArray1;
use planepath::num_bigint_04::BigInt;
use planepath::{AnyPath, PlanePath};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList};

use crate::ints::Courier;
use crate::value::Object;

pub type Column<'py> = PyReadwriteArray1<'py, Py<PyAny>>;

/// So many integers are converted at once. Other threads and signals get a turn between two parts.
const PART_LEN: usize = 256;

/// A longer integer gains nothing from a slice, and may want threads of its own.
const MOST_BITS: u64 = 1 << 14;

/// Puts the x and the y of each N into two arrays of objects, on a path whose longest option has
/// `option_bits`. It gives up at a value that is too long, has no point, or is neither an `int` nor of
/// the `other` type.
pub fn fill_points(
    (path, option_bits): (&AnyPath<BigInt>, u64),
    (ns, other): (&Bound<'_, PyList>, &Object),
    columns: [Column; 2],
) -> PyResult<bool> {
    let (py, [mut all_xs, mut all_ys]) = (ns.py(), columns);
    let parts = all_xs
        .as_slice_mut()?
        .chunks_mut(PART_LEN)
        .zip(all_ys.as_slice_mut()?.chunks_mut(PART_LEN));
    let [mut part, mut xs, mut ys] = [(); 3].map(|()| vec![BigInt::ZERO; PART_LEN.min(ns.len())]);
    let (mut values, mut incoming, mut outgoing) =
        (ns.iter(), Courier::default(), Courier::default());
    let is_integer =
        |value: &Object| value.is_exact_instance_of::<PyInt>() || value.is_exact_instance(other);
    for (x_objects, y_objects) in parts {
        let len = x_objects.len().min(part.len());
        let (part, xs, ys) = (&mut part[..len], &mut xs[..len], &mut ys[..len]);
        for slot in &mut *part {
            let Some(value) = values.next().filter(is_integer) else { return Ok(false) };
            incoming.read(&value, slot)?;
        }
        let is_short = part.iter().map(BigInt::bits).fold(option_bits, u64::max) <= MOST_BITS;
        if !is_short || py.detach(|| path.n_to_xy_slice(part, xs, ys)).is_err() {
            return Ok(false);
        }
        for (object, value) in x_objects.iter_mut().zip(&*xs).chain(y_objects.iter_mut().zip(&*ys))
        {
            std::mem::replace(object, outgoing.write(py, value)?.unbind()).drop_ref(py);
        }
        py.check_signals()?;
    }
    Ok(true)
}
