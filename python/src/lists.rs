//! Lists of long integers, which go through the library's slice call.

use planepath::num_bigint_04::BigInt;
use planepath::{AnyPath, PlanePath};
use pyo3::prelude::*;
use pyo3::types::PyList;

/// So many integers are converted at once. Other threads and signals get a turn between two parts.
const PART_LEN: usize = 256;

/// A longer integer gains nothing from a slice, and may want threads of its own.
const MOST_BITS: u64 = 1 << 14;

/// The x and the y of each N, on a path whose longest option has `option_bits`. `None` if a value is too
/// long or has no point.
pub fn points<'py>(
    path: &AnyPath<BigInt>,
    option_bits: u64,
    ns: &Bound<'py, PyList>,
) -> PyResult<Option<[Bound<'py, PyList>; 2]>> {
    let (py, mut values) = (ns.py(), ns.iter().peekable());
    let columns = [PyList::empty(py), PyList::empty(py)];
    let [mut xs, mut ys] = [(); 2].map(|()| vec![BigInt::ZERO; PART_LEN.min(ns.len())]);
    while values.peek().is_some() {
        let part = values.by_ref().take(xs.len()).map(|value| value.extract());
        let part = part.collect::<PyResult<Vec<BigInt>>>()?;
        let (xs, ys) = (&mut xs[..part.len()], &mut ys[..part.len()]);
        let is_short = part.iter().map(BigInt::bits).fold(option_bits, u64::max) <= MOST_BITS;
        if !is_short || py.detach(|| path.n_to_xy_slice(&part, xs, ys)).is_err() {
            return Ok(None);
        }
        for (column, found) in columns.iter().zip([&*xs, &*ys]) {
            found.iter().try_for_each(|value| column.append(value))?;
        }
        py.check_signals()?;
    }
    Ok(Some(columns))
}
