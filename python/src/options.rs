//! A path's options, to and from a `dict`.

use std::str::FromStr;

use planepath::num_bigint_04::BigInt;
use planepath::{AnyPath, Corner, Error, Number, PathOption};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::answer::exception;
use crate::value::Value;

pub fn choice<C: FromStr<Err = Error>>(name: &str, value: &Bound<'_, PyAny>) -> PyResult<C> {
    let Ok(text) = value.cast::<PyString>() else {
        let found = value.get_type().name()?;
        return Err(PyTypeError::new_err(format!("{name} must be a str, not {found}")));
    };
    text.to_string_lossy().parse().map_err(exception)
}

pub fn read(name: &str, value: &Bound<'_, PyAny>) -> PyResult<PathOption<BigInt>> {
    let integer = || {
        Value::read_integer(value)
            .map(Value::into_big)
            .map_err(|error| PyTypeError::new_err(format!("{name}: {}", error.value(value.py()))))
    };
    Ok(match name {
        "wider" => PathOption::Wider(integer()?),
        "step" => PathOption::Step(integer()?),
        "x_start" => PathOption::XStart(integer()?),
        "y_start" => PathOption::YStart(integer()?),
        "n_start" => PathOption::NStart(integer()?),
        "align" => PathOption::Align(choice(name, value)?),
        "direction" => PathOption::Direction(choice(name, value)?),
        "orient" => PathOption::Orient(choice(name, value)?),
        _ => return Err(PyTypeError::new_err(format!("no path has an option {name}"))),
    })
}

/// The value of an option that is an integer.
pub fn integer(option: PathOption<BigInt>) -> Option<BigInt> {
    use PathOption::*;

    match option {
        Wider(value) | Step(value) | XStart(value) | YStart(value) | NStart(value) => Some(value),
        _ => None,
    }
}

pub fn to_dict<'py>(py: Python<'py>, path: &AnyPath<BigInt>) -> PyResult<Bound<'py, PyDict>> {
    let options = PyDict::new(py);
    for option in path.options() {
        let name = option.name();
        match option {
            PathOption::Align(align) => options.set_item(name, align.to_string()),
            PathOption::Direction(direction) => options.set_item(name, direction.to_string()),
            PathOption::Orient(orientation) => options.set_item(name, orientation.to_string()),
            option => options.set_item(name, integer(option)),
        }?;
    }
    Ok(options)
}

/// The Corner with a path's options, for the calls that only Corner has.
pub fn corner<T: Number>(path: &AnyPath<T>) -> Result<Corner<T>, Error> {
    path.options().try_fold(Corner::new(), |corner, option| match option {
        PathOption::Wider(wider) => corner.with_wider(wider),
        PathOption::NStart(n_start) => Ok(corner.with_n_start(n_start)),
        _ => Ok(corner),
    })
}
