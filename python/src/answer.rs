//! Presenting the library's answers and errors as Python's.

use std::ops::RangeInclusive;

use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use planepath::{Error, Turn};
use pyo3::exceptions::{PyOverflowError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{IntoPyObjectExt, create_exception};

use crate::helpers::helpers;
use crate::value::Kind;

create_exception!(planepath, BeforeStartError, PyValueError, "N is before the start of the path.");
create_exception!(planepath, OffPathError, PyValueError, "The path does not visit the point.");

/// What a call returns to Python.
pub type Reply<'py> = PyResult<Bound<'py, PyAny>>;

#[cold]
pub fn exception(error: Error) -> PyErr {
    match error {
        Error::BeforeStart => BeforeStartError::new_err(error.to_string()),
        Error::OffPath => OffPathError::new_err(error.to_string()),
        // Integers and fractions grow as needed.
        Error::Overflow => PyOverflowError::new_err("a float cannot hold the answer"),
        Error::DivisionByZero => PyZeroDivisionError::new_err(error.to_string()),
        Error::BadOption(why) | Error::BadText(why) => PyValueError::new_err(why),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// What an answer needs to know about the arguments that it came from.
#[derive(Clone, Copy)]
pub struct Asked {
    pub kind: Kind,
    /// The length of the longest argument or option.
    pub bits: u64,
}

impl Asked {
    pub const SMALL: Self = Self { kind: Kind::Int, bits: 0 };
}

/// Something that the library answers with.
pub trait Answer: Send {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_>;

    /// Whether a float tells this N of a walk from its neighbours.
    fn suits_float(&self) -> bool {
        true
    }
}

/// A call of the library on the path `P`, with `IN` arguments of type `T`.
pub trait Call<P, T, A, const IN: usize>: Fn(&P, &[T; IN]) -> Result<A, Error> + Sync {}

impl<P, T, A, const IN: usize, C: Fn(&P, &[T; IN]) -> Result<A, Error> + Sync> Call<P, T, A, IN>
    for C
{
}

macro_rules! answers_as_they_are {
    ($($type:ty),*) => {$(
        impl Answer for $type {
            #[inline(always)]
            fn present(self, py: Python<'_>, _: Asked) -> Reply<'_> {
                self.into_bound_py_any(py)
            }
        }
    )*};
}

answers_as_they_are!(bool, i64, i128, f64, String);

impl Answer for BigInt {
    #[inline]
    fn present(self, py: Python<'_>, _: Asked) -> Reply<'_> {
        match i64::try_from(&self) {
            Ok(small) => small.into_bound_py_any(py),
            Err(_) => self.into_bound_py_any(py),
        }
    }
}

impl Answer for BigRational {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        let (num, den) = self.into_raw();
        let (num, den) = (num.present(py, asked)?, den.present(py, asked)?);
        match asked.kind {
            Kind::Int => Ok(num),
            Kind::Fraction => helpers().fraction.call(py, (num, den)),
            // Python rounds the quotient of two integers once.
            Kind::Float => num.div(den).map_err(|_| exception(Error::Overflow)),
        }
    }

    fn suits_float(&self) -> bool {
        let (num, den) = (self.numer(), self.denom());
        let odd_bits = num.bits() - num.trailing_zeros().unwrap_or(0);
        num.bits() < den.bits() + 52 || odd_bits <= u64::from(f64::MANTISSA_DIGITS)
    }
}

impl Answer for Turn {
    fn present(self, py: Python<'_>, _: Asked) -> Reply<'_> {
        self.to_string().into_bound_py_any(py)
    }
}

impl<A: Answer> Answer for Option<A> {
    #[inline]
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        self.map_or_else(|| Ok(py.None().into_bound(py)), |answer| answer.present(py, asked))
    }
}

impl<A: Answer, B: Answer> Answer for (A, B) {
    #[inline(always)]
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        (self.0.present(py, asked)?, self.1.present(py, asked)?).into_bound_py_any(py)
    }
}

impl<A: Answer, B: Answer> Answer for (A, B, B) {
    #[inline]
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        let (n, x, y) = self;
        if asked.kind == Kind::Float && !n.suits_float() {
            return Err(exception(Error::Overflow));
        }
        (n.present(py, asked)?, x.present(py, asked)?, y.present(py, asked)?).into_bound_py_any(py)
    }
}

impl<A: Answer> Answer for RangeInclusive<A> {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        self.into_inner().present(py, asked)
    }
}

impl<A: Answer> Answer for Vec<A> {
    fn present(self, py: Python<'_>, asked: Asked) -> Reply<'_> {
        let items = self.into_iter().map(|item| item.present(py, asked));
        Ok(PyTuple::new(py, items.collect::<PyResult<Vec<_>>>()?)?.into_any())
    }
}
