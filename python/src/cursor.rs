//! The class `Cursor`.

use planepath::num_rational::BigRational;
use planepath::{AnyPath, Error};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply, exception};
use crate::threads;
use crate::value::{Value, python_item};

type Exact = planepath::Cursor<BigRational, AnyPath<BigRational>>;

/// A place on a grid path that steps both ways, with no square root. `cursor_at` makes one.
///
/// It keeps its place exactly. Its numbers have the type that goes with the N it was last given.
///
/// >>> Corner().cursor_at(10)
/// <Cursor n=10 x=0 y=3>
#[pyclass(module = "planepath")]
pub struct Cursor {
    exact: Exact,
    asked: Asked,
}

impl Answer for Exact {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        Cursor { exact: self, asked }.into_bound_py_any(py)
    }
}

impl Cursor {
    fn shift(
        &mut self,
        py: Python<'_>,
        step: impl FnOnce(&mut Exact) -> Result<(), Error> + Send,
    ) -> PyResult<()> {
        threads::run(py, self.asked.bits, || step(&mut self.exact)).map_err(exception)
    }
}

#[pymethods]
impl Cursor {
    /// The N that the cursor is at.
    ///
    /// >>> Corner().cursor_at(8).n
    /// 8
    #[getter]
    fn n<'py>(&self, py: Python<'py>) -> Reply<'py> {
        self.exact.n().clone().present(py, self.asked)
    }

    /// Its x.
    ///
    /// >>> Corner().cursor_at(8).x
    /// 2
    #[getter]
    fn x<'py>(&self, py: Python<'py>) -> Reply<'py> {
        self.exact.x().clone().present(py, self.asked)
    }

    /// Its y.
    ///
    /// >>> Corner().cursor_at(8).y
    /// 1
    #[getter]
    fn y<'py>(&self, py: Python<'py>) -> Reply<'py> {
        self.exact.y().clone().present(py, self.asked)
    }

    /// Move to N + 1.
    ///
    /// >>> cursor = Corner().cursor_at(9)
    /// >>> cursor.step_forward()
    /// >>> cursor.x, cursor.y
    /// (0, 3)
    fn step_forward(&mut self, py: Python<'_>) -> PyResult<()> {
        self.shift(py, Exact::step_forward)
    }

    /// Move to N - 1. At the start, raise BeforeStartError and stay in place.
    ///
    /// >>> cursor = Corner().cursor_at(10)
    /// >>> cursor.step_back()
    /// >>> cursor.x, cursor.y
    /// (2, 0)
    fn step_back(&mut self, py: Python<'_>) -> PyResult<()> {
        self.shift(py, Exact::step_back)
    }

    /// Move to any N.
    ///
    /// >>> cursor = Corner().cursor_at(1)
    /// >>> cursor.jump_to(123)
    /// >>> cursor.x, cursor.y
    /// (1, 11)
    fn jump_to(&mut self, n: &Bound<'_, PyAny>) -> PyResult<()> {
        let value = Value::read(n)?;
        let kind = value.kind();
        self.asked.bits = self.asked.bits.max(value.bits());
        self.shift(n.py(), |exact| exact.jump_to(&value.into_ratio()))?;
        self.asked.kind = kind;
        Ok(())
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let show = python_item!(py, "planepath._numbers", "show")?;
        let [n, x, y] = [self.n(py)?, self.x(py)?, self.y(py)?].map(|value| show.call1((value,)));
        Ok(format!("<Cursor n={} x={} y={}>", n?, x?, y?))
    }
}
