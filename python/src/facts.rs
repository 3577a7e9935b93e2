//! Answers with named parts: a line's quadratic, and a path's properties.

use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use planepath::{Bounds, Error, Properties};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::{Answer, Asked, Reply, exception};
use crate::arrays::{advised, each, in_python, on_plain};
use crate::helpers::helpers;
use crate::route::{numbers, on_bits};
use crate::threads;
use crate::value::{Dtype, Kind, Native, Object, Value};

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

    /// The fractions A, B and C in N = A*k**2 + B*k + C. Unlike a, b and c, they give the discriminant.
    ///
    /// >>> Diagonals().line_formula((0, 0), (1, 0))[0].coefficients
    /// (Fraction(1, 2), Fraction(3, 2), Fraction(1, 1))
    #[getter]
    fn coefficients<'py>(&self, py: Python<'py>) -> Reply<'py> {
        let planepath::Quadratic { a, b, c, divisor, .. } = &self.0;
        let numerators = [a.clone(), b.clone(), c * divisor - self.0.remainder()];
        let fractions = numerators.map(|numerator| {
            // The divisor is a power of two, and `Ratio`'s own gcd is slow on a long number.
            let twos = numerator.trailing_zeros().unwrap_or(u64::MAX).min(divisor.ilog2().into());
            BigRational::new_raw(numerator >> twos, (divisor >> twos).into())
        });
        Vec::from(fractions).present(py, Asked { kind: Kind::Fraction, ..Asked::SMALL })
    }

    /// The polynomial's value at the integer k, or at each of an array.
    ///
    /// >>> [euler] = Corner(n_start=41).line_formula((0, 0), (1, 1))
    /// >>> euler.at(40) == 41 * 41, euler.at(range(3))
    /// (True, array([41, 43, 47]))
    #[pyo3(signature = (k, *, dtype = None, native = None))]
    fn at<'py>(
        this: &Bound<'py, Self>,
        k: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        let quadratic = &this.get().0;
        if dtype.is_none() && numbers([k])?.is_some() {
            let value = Value::read_integer(k)?.into_big();
            return on_bits(k.py(), value.bits().max(this.get().bits()), || quadratic.at(&value));
        }
        let is_short = dtype.is_none() && this.get().bits() < 128;
        let plain = on_plain::<_, i64, _, _, _>(
            &is_short.then_some(quadratic),
            [k],
            |quadratic, ks, ns| {
                each(
                    quadratic,
                    ks,
                    ns,
                    |quadratic: &&planepath::Quadratic<BigInt>, [k]: &[i64; 1]| {
                        i64::try_from(quadratic.at(&(*k).into())?).or(Err(Error::Overflow))
                    },
                )
            },
        );
        plain
            .map(|reply| advised(reply, (this, "at"), [&[k], &[]]))
            .unwrap_or_else(|| in_python(this, "at", &[k], &[], (dtype, native)))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        threads::run(py, self.bits(), || Ok(self.0.to_string()))?.map_err(exception)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("<Quadratic {}>", self.__str__(py)?))
    }
}

impl Quadratic {
    fn bits(&self) -> u64 {
        [&self.0.a, &self.0.b, &self.0.c].map(BigInt::bits).into_iter().fold(0, u64::max)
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
