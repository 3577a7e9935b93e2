//! The compiled part of `planepath.arith` and `planepath.decimal`, which hold the examples.

use planepath::num_bigint_04::BigInt;
use planepath::{Error, arith, decimal};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Reply, exception};
use crate::route::on_bits;
use crate::threads;
use crate::value::{Object, Value, try_map};

/// A call on some integers of any library.
fn on_integers<'py, A: Answer, const IN: usize>(
    given: [&Object<'py>; IN],
    call: impl Fn(&[BigInt; IN]) -> Result<A, Error> + Sync,
) -> Reply<'py> {
    let values = try_map(given, Value::read_integer)?.map(Value::into_big);
    on_bits(given[0].py(), values.iter().map(BigInt::bits).sum(), || call(&values))
}

#[pyfunction]
pub fn product<'py>(a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
    on_integers([a, b], |[a, b]| arith::product(a, b))
}

#[pyfunction]
pub fn div_rem<'py>(a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
    on_integers([a, b], |[a, b]| arith::div_rem(a, b))
}

#[pyfunction]
pub fn gcd<'py>(a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
    on_integers([a, b], |[a, b]| arith::gcd(a, b))
}

#[pyfunction]
pub fn sqrt_rem<'py>(n: &Object<'py>) -> Reply<'py> {
    on_integers([n], |[n]| arith::sqrt_rem(n))
}

#[pyfunction]
pub fn is_square<'py>(n: &Object<'py>) -> Reply<'py> {
    on_integers([n], |[n]| Ok(arith::is_square(n)))
}

#[pyfunction]
pub fn to_string<'py>(n: &Object<'py>) -> Reply<'py> {
    on_integers([n], |[n]| Ok(decimal::to_string(n)))
}

#[pyfunction]
pub fn parse<'py>(py: Python<'py>, text: &str) -> Reply<'py> {
    on_bits(py, 3 * text.len() as u64, || decimal::parse::<BigInt>(text.trim()))
}

#[pyfunction]
pub fn power<'py>(py: Python<'py>, base: &Object<'py>, exponent: &Object<'py>) -> Reply<'py> {
    let [base, exponent] = try_map([base, exponent], Value::read_integer)?.map(Value::into_big);
    if exponent < BigInt::ZERO {
        return Err(PyValueError::new_err("the exponent must not be negative"));
    }
    let exponent = match u32::try_from(&exponent) {
        Ok(exponent) => exponent,
        Err(_) if base.bits() <= 1 => 2 + u32::from(exponent.bit(0)),
        Err(_) => return Err(PyOverflowError::new_err("the exponent must be below 2**32")),
    };
    let bits = base.bits().saturating_mul(exponent.into());
    match threads::run(py, bits, || arith::power(&base, exponent))? {
        Err(Error::Overflow) => Err(PyOverflowError::new_err("the power is too large for memory")),
        power => power.map_err(exception)?.present(py, Asked::SMALL),
    }
}
