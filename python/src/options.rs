//! The catalogue of paths, and a path's options to and from a `dict`.

use planepath::num_bigint_04::BigInt;
use planepath::{AnyPath, Corner, Error, Number, PathOption, catalogue};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::answer::exception;
use crate::value::Value;

/// The names that `path` takes, in the order of the command `planepath paths`.
///
/// >>> "hex-spiral" in path_names()
/// True
#[pyfunction]
pub fn path_names() -> Vec<&'static str> {
    catalogue::paths().iter().map(|path| path.name).collect()
}

pub fn text(name: &str, value: &Bound<'_, PyAny>) -> PyResult<String> {
    let Ok(text) = value.cast::<PyString>() else {
        let found = value.get_type().name()?;
        return Err(PyTypeError::new_err(format!("{name} must be a str, not {found}")));
    };
    Ok(text.to_string_lossy().into())
}

pub fn read(name: &str, value: &Bound<'_, PyAny>) -> PyResult<PathOption<BigInt>> {
    let unknown = || PyTypeError::new_err(format!("no path has an option {name}"));
    let entry = catalogue::options().iter().find(|entry| entry.name == name).ok_or_else(unknown)?;
    if !entry.choices.is_empty() {
        return entry.parse(&text(name, value)?).map_err(exception);
    }
    let integer = Value::read_integer(value)
        .map_err(|error| PyTypeError::new_err(format!("{name}: {}", error.value(value.py()))))?;
    entry.with_integer(integer.into_big()).ok_or_else(unknown)
}

pub fn to_dict<'py>(py: Python<'py>, path: &AnyPath<BigInt>) -> PyResult<Bound<'py, PyDict>> {
    let options = PyDict::new(py);
    for option in path.options() {
        match option.integer() {
            Some(integer) => options.set_item(option.name(), integer),
            None => options.set_item(option.name(), option.choice()),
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
