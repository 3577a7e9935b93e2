//! The class `Cursor`.

use planepath::num_rational::BigRational;
use planepath::{AnyPath, Error};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply, exception};
use crate::helpers::helpers;
use crate::threads::{self, Shared};
use crate::value::Value;

type Exact = planepath::Cursor<BigRational, AnyPath<BigRational>>;

/// A place on a grid path that steps both ways, with no square root. `cursor_at` makes one.
///
/// It keeps its place exactly. Its numbers have the type that goes with the N it was last given.
///
/// >>> Corner().cursor_at(10)
/// <Cursor n=10 x=0 y=3>
#[pyclass(module = "planepath", frozen)]
pub struct Cursor(Shared<(Exact, Asked)>);

impl Answer for Exact {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        Cursor(Shared::new((self, asked))).into_bound_py_any(py)
    }
}

impl Cursor {
    fn part<'py>(&self, py: Python<'py>, part: fn(&Exact) -> &BigRational) -> Reply<'py> {
        let (value, asked) = self.0.lock(py).map(|at| (part(&at.0).clone(), at.1))?;
        value.present(py, asked)
    }

    fn step(&self, py: Python<'_>, step: fn(&mut Exact) -> Result<(), Error>) -> PyResult<()> {
        let (exact, asked) = &mut *self.0.lock(py)?;
        threads::finish(py, asked.bits, || step(exact)).map_err(exception)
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
        self.part(py, Exact::n)
    }

    /// Its x.
    ///
    /// >>> Corner().cursor_at(8).x
    /// 2
    #[getter]
    fn x<'py>(&self, py: Python<'py>) -> Reply<'py> {
        self.part(py, Exact::x)
    }

    /// Its y.
    ///
    /// >>> Corner().cursor_at(8).y
    /// 1
    #[getter]
    fn y<'py>(&self, py: Python<'py>) -> Reply<'py> {
        self.part(py, Exact::y)
    }

    /// Move to N + 1.
    ///
    /// >>> cursor = Corner().cursor_at(9)
    /// >>> cursor.step_forward()
    /// >>> cursor.x, cursor.y
    /// (0, 3)
    fn step_forward(&self, py: Python<'_>) -> PyResult<()> {
        self.step(py, Exact::step_forward)
    }

    /// Move to N - 1. At the start, raise BeforeStartError and stay in place.
    ///
    /// >>> cursor = Corner().cursor_at(10)
    /// >>> cursor.step_back()
    /// >>> cursor.x, cursor.y
    /// (2, 0)
    fn step_back(&self, py: Python<'_>) -> PyResult<()> {
        self.step(py, Exact::step_back)
    }

    /// Move to any N.
    ///
    /// >>> cursor = Corner().cursor_at(1)
    /// >>> cursor.jump_to(123)
    /// >>> cursor.x, cursor.y
    /// (1, 11)
    fn jump_to(&self, n: &Bound<'_, PyAny>) -> PyResult<()> {
        let value = Value::read(n)?;
        let (exact, asked) = &mut *self.0.lock(n.py())?;
        let next = Asked { kind: value.kind(), bits: asked.bits.max(value.bits()) };
        let target = value.into_ratio();
        let jump = || {
            let mut moved = exact.clone();
            moved.jump_to(&target).map(|()| moved)
        };
        (*exact, *asked) = (threads::run(n.py(), next.bits, jump)?.map_err(exception)?, next);
        Ok(())
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let [n, x, y] =
            [self.n(py)?, self.x(py)?, self.y(py)?].map(|value| helpers().show.call(py, (value,)));
        Ok(format!("<Cursor n={} x={} y={}>", n?, x?, y?))
    }
}
