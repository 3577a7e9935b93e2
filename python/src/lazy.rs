//! The library's iterators as Python's.

use planepath::Error;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply, exception};
use crate::threads::{self, HUGE_BITS, Shared};
use crate::value::Value;

/// An answer that is an iterator of answers.
pub struct Lazy<I>(pub I);

type Step = dyn for<'py> FnMut(Python<'py>) -> Option<Reply<'py>> + Send + Sync;

#[pyclass(module = "planepath._core", frozen)]
pub struct Steps(Shared<Box<Step>>);

#[pymethods]
impl Steps {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        // `list` and `sum` do not look for Ctrl-C, and a walk has no end.
        py.check_signals()?;
        self.0.lock(py)?(py).transpose()
    }
}

impl<A: Answer, I: Iterator<Item = Result<A, Error>> + Clone + Send + Sync + 'static> Lazy<I> {
    /// A step on huge numbers is taken on a copy, so that Ctrl-C leaves the iterator where it was.
    fn step(&mut self, py: Python<'_>, bits: u64) -> PyResult<Option<A>> {
        if bits < HUGE_BITS {
            return threads::finish(py, bits, || self.0.next()).transpose().map_err(exception);
        }
        let step = || {
            let mut moved = self.0.clone();
            Ok((moved.next(), moved))
        };
        let item;
        (item, self.0) = threads::run(py, bits, step)?.map_err(exception)?;
        item.transpose().map_err(exception)
    }
}

impl<A: Answer, I: Iterator<Item = Result<A, Error>> + Clone + Send + Sync + 'static> Answer
    for Lazy<I>
{
    fn present(mut self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        let steps = Steps(Shared::new(Box::new(move |py| {
            Some(
                self.step(py, asked.bits).transpose()?.and_then(|answer| answer.present(py, asked)),
            )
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
