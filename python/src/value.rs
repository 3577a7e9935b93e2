//! Reading a Python number.

use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};

use crate::helpers::helpers;

/// Any argument.
pub type Object<'py> = Bound<'py, PyAny>;

/// The argument `dtype`, if it is given.
pub type Dtype<'py> = Option<Object<'py>>;

/// The argument `native`, if it is given.
pub type Native = Option<bool>;

/// The Python type of an answer. Among a call's arguments, the greatest decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Int,
    Fraction,
    Float,
}

/// A number in the cheapest type that holds it.
pub enum Value {
    Small(i64),
    Float(f64),
    Big(BigInt),
    Ratio(BigRational, Kind),
}

/// The value of an `int` that fits an `i64`.
#[inline(always)]
#[expect(unsafe_code, reason = "PyO3 builds an exception for each `int` that is too long")]
pub fn small_int(object: &Object) -> Option<i64> {
    let (int, mut overflow) = (object.cast::<PyInt>().ok()?, 0);
    // SAFETY: `int` is a live `int` on an attached thread, for which the call cannot fail.
    let small = unsafe { pyo3::ffi::PyLong_AsLongLongAndOverflow(int.as_ptr(), &mut overflow) };
    (overflow == 0).then_some(small)
}

impl Value {
    /// An `int` or a `float`, which need no help from Python code.
    #[inline(always)]
    pub fn of_builtin(object: &Object) -> PyResult<Option<Self>> {
        if let Ok(int) = object.cast::<PyInt>() {
            return Self::of_int(int).map(Some);
        }
        Ok(object.cast::<PyFloat>().ok().map(|float| Self::Float(float.value())))
    }

    #[inline(always)]
    fn of_int(int: &Bound<'_, PyInt>) -> PyResult<Self> {
        small_int(int).map_or_else(|| Ok(Self::Big(int.extract()?)), |small| Ok(Self::Small(small)))
    }

    /// Any number.
    pub fn read(object: &Object) -> PyResult<Self> {
        if let Some(value) = Self::of_builtin(object)? {
            return Ok(value);
        }
        let plain = helpers().plain.call(object.py(), (object,))?;
        if let Some(value) = Self::of_builtin(&plain)? {
            return Ok(value);
        }
        let (num, den, is_float) = plain.extract()?;
        let kind = if is_float { Kind::Float } else { Kind::Fraction };
        Ok(Self::Ratio(BigRational::new_raw(num, den), kind))
    }

    /// An integer.
    pub fn read_integer(object: &Object) -> PyResult<Self> {
        if let Ok(int) = object.cast::<PyInt>() {
            return Self::of_int(int);
        }
        let int = helpers().integer.call(object.py(), (object,))?;
        Self::of_int(int.cast()?)
    }

    #[inline(always)]
    pub fn kind(&self) -> Kind {
        match self {
            Self::Small(_) | Self::Big(_) => Kind::Int,
            Self::Float(_) => Kind::Float,
            Self::Ratio(_, kind) => *kind,
        }
    }

    /// How long the number is.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Small(small) => (u64::BITS - small.unsigned_abs().leading_zeros()).into(),
            Self::Float(_) => 0,
            Self::Big(big) => big.bits(),
            Self::Ratio(ratio, _) => ratio.numer().bits().max(ratio.denom().bits()),
        }
    }

    #[inline(always)]
    pub fn small(&self) -> Option<i64> {
        if let Self::Small(small) = self { Some(*small) } else { None }
    }

    /// The value as a float, if it is one or is a short integer.
    #[inline(always)]
    pub fn float(&self) -> Option<f64> {
        match *self {
            Self::Float(float) => Some(float),
            Self::Small(small) if small.unsigned_abs() >> f64::MANTISSA_DIGITS == 0 => {
                Some(small as f64)
            }
            _ => None,
        }
    }

    /// The value of an integer; the numerator of anything else.
    pub fn into_big(self) -> BigInt {
        match self {
            Self::Small(small) => small.into(),
            Self::Big(big) => big,
            other => other.into_ratio().into_raw().0,
        }
    }

    /// A float that is not finite becomes 0/0, which the library treats alike.
    pub fn into_ratio(self) -> BigRational {
        match self {
            Self::Small(_) | Self::Big(_) => self.into_big().into(),
            Self::Float(float) => BigRational::from_float(float)
                .unwrap_or_else(|| BigRational::new_raw(BigInt::ZERO, BigInt::ZERO)),
            Self::Ratio(ratio, _) => ratio,
        }
    }
}

/// `[f(a), f(b), …]`, or the first error.
#[inline(always)]
pub fn try_map<A, B, E, const LEN: usize>(
    items: [A; LEN],
    mut convert: impl FnMut(A) -> Result<B, E>,
) -> Result<[B; LEN], E> {
    let mut converted = [const { None }; LEN];
    for (slot, item) in converted.iter_mut().zip(items) {
        *slot = Some(convert(item)?);
    }
    Ok(converted.map(|item| item.expect("the loop filled each slot")))
}

/// The coordinates of two points, or of a point and a step, each given as a pair.
pub fn coordinates<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<[Object<'py>; 4]> {
    let pair = |point| helpers().pair.call(a.py(), (point,))?.extract();
    let ((ax, ay), (bx, by)) = (pair(a)?, pair(b)?);
    Ok([ax, ay, bx, by])
}

/// The numbers in two points.
pub fn points<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<[Value; 4]> {
    try_map(coordinates(a, b)?.each_ref(), Value::read)
}
