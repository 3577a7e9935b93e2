//! Answers with named parts: a line's quadratic, and a path's properties.

use planepath::num_bigint_04::BigInt;
use planepath::{Bounds, Properties};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::{Answer, Asked, Reply};
use crate::helpers::helpers;
use crate::route::on_bits;
use crate::value::Value;

/// The N of a ray, as `(a*k**2 + b*k) // divisor + c` for k = k0, k0 + period, and so on.
///
/// `str` gives it as people write it, and the part before `for` is an expression for PARI/GP.
///
/// >>> [triangular] = Diagonals().line_formula((0, 0), (1, 0))
/// >>> print(triangular)
/// (k^2 + 3*k)/2 + 1 for k >= 0
/// >>> triangular.a, triangular.b, triangular.divisor, triangular.c
/// (1, 3, 2, 1)
#[pyclass(module = "planepath", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct Quadratic(planepath::Quadratic<BigInt>);

#[pymethods]
impl Quadratic {
    #[getter]
    fn a(&self) -> &BigInt {
        &self.0.a
    }
    #[getter]
    fn b(&self) -> &BigInt {
        &self.0.b
    }
    #[getter]
    fn divisor(&self) -> u8 {
        self.0.divisor
    }
    #[getter]
    fn c(&self) -> &BigInt {
        &self.0.c
    }
    #[getter]
    fn k0(&self) -> &BigInt {
        &self.0.k0
    }
    #[getter]
    fn period(&self) -> u8 {
        self.0.period
    }

    /// The polynomial's value at the integer k.
    ///
    /// >>> [euler] = Corner(n_start=41).line_formula((0, 0), (1, 1))
    /// >>> euler.at(40) == 41 * 41
    /// True
    fn at<'py>(&self, k: &Bound<'py, PyAny>) -> Reply<'py> {
        let value = Value::read_integer(k)?.into_big();
        on_bits(k.py(), value.bits().max(self.0.a.bits()), || self.0.at(&value))
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<Quadratic {}>", self.0)
    }
}

impl Answer for planepath::Quadratic<BigInt> {
    fn present(self, py: Python<'_>, _: Asked) -> Reply<'_> {
        Quadratic(self).into_bound_py_any(py)
    }
}

impl<V: Answer> Answer for Bounds<V> {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        let bounds = (self.min.present(py, asked)?, self.max.present(py, asked)?);
        helpers().bounds.call(py, bounds)
    }
}

impl<N: Answer, V: Answer> Answer for Properties<N, V> {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        let fields = PyDict::new(py);
        macro_rules! set {
            ($($field:ident)*) => {
                $(fields.set_item(stringify!($field), self.$field.present(py, asked)?)?;)*
            };
        }
        set! {
            jump_at_fraction x_negative_at_n y_negative_at_n
            x y sum abs_sum diff abs_diff rsquared dx dy abs_dx abs_dy dsum ddiff
            direction_min direction_max turns_left turns_right turns_straight turns_back
        }
        helpers().properties.call(py, (fields,))
    }
}
