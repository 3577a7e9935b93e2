//! The library's iterators as Python's.

use std::sync::Mutex;

use planepath::Error;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply, exception};
use crate::threads;
use crate::value::Value;

/// An answer that is an iterator of answers.
pub struct Lazy<I>(pub I);

type Step = dyn for<'py> FnMut(Python<'py>) -> Option<Reply<'py>> + Send + Sync;

#[pyclass(module = "planepath._core", frozen)]
pub struct Steps(Mutex<Box<Step>>);

#[pymethods]
impl Steps {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        // `list` and `sum` do not look for Ctrl-C, and a walk has no end.
        py.check_signals()?;
        threads::lock(py, &self.0)?(py).transpose()
    }
}

impl<A: Answer, I: Iterator<Item = Result<A, Error>> + Send + Sync + 'static> Answer for Lazy<I> {
    fn present(mut self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        let steps = Steps(Mutex::new(Box::new(move |py| {
            let item = threads::finish(py, asked.bits, || self.0.next())?;
            Some(item.map_err(exception).and_then(|answer| answer.present(py, asked)))
        })));
        steps.into_bound_py_any(py)
    }
}

/// The first N of a walk. It stays an `i64` only if no walk could last until it overflows.
pub fn start_of_walk(n: &Bound<'_, PyAny>, option_bits: u64) -> PyResult<[Value; 1]> {
    Ok([match Value::read(n)? {
        n @ Value::Small(_) if n.bits().max(option_bits) > 60 => Value::Big(n.into_big()),
        n => n,
    }])
}
