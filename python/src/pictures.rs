//! The compiled part of `plot`.

use std::str::FromStr;

use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use planepath::picture::{self, Cause, Form, Picture};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::answer::exception;
use crate::grid::Grid;
use crate::threads;
use crate::value::{Object, Value};

/// The fields of a `planepath.Picture`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options<'py> {
    /// `None` for SacksSpiral.
    grid: Option<Bound<'py, Grid>>,
    /// Nothing, an N or two corners.
    window: Vec<Object<'py>>,
    radius: Option<u64>,
    marks: Vec<String>,
    sets: Vec<(String, Vec<BigInt>)>,
    style: Option<String>,
    size: Option<u32>,
    has_hexagons: bool,
}

fn refusal(error: picture::Error) -> PyErr {
    let keyword = |option: &str| {
        option.split_once(' ').map_or(option.into(), |(name, value)| format!("{name}={value:?}"))
    };
    match error.cause {
        Cause::Path(planepath::Error::BeforeStart) => exception(planepath::Error::BeforeStart),
        _ => PyValueError::new_err(error.worded(keyword)),
    }
}

fn choice<T: FromStr<Err = planepath::Error>>(name: &str) -> PyResult<T> {
    name.parse().map_err(exception)
}

/// The bytes of a picture. With no form it only checks the options, against the form that holds the most.
#[pyfunction]
pub fn draw(py: Python<'_>, options: Options<'_>, form: Option<&str>) -> PyResult<Vec<u8>> {
    let grid = options.grid.as_ref().map(Bound::get);
    let mut picture = grid.map_or_else(Picture::sacks_spiral, |grid| {
        Picture::new(grid.exact().clone()).named(grid.called())
    });
    let window = options.window.iter().map(|value| Value::read(value).map(Value::into_ratio));
    picture = match &window.collect::<PyResult<Vec<BigRational>>>()?[..] {
        [n] => picture.around(n.clone()),
        [x1, y1, x2, y2] => picture.between((x1, y1), (x2, y2)),
        _ => picture,
    };
    for name in &options.marks {
        picture = picture.mark(choice(name)?);
    }
    picture =
        options.sets.into_iter().fold(picture, |picture, (name, ns)| picture.mark_set(&name, ns));
    picture =
        options.style.as_deref().map(choice).transpose()?.into_iter().fold(picture, Picture::style);
    picture = options.radius.into_iter().fold(picture, Picture::radius);
    picture = options.size.into_iter().fold(picture, Picture::size);
    picture = if options.has_hexagons { picture.hexagons() } else { picture };
    let Some(form) = form.map(choice).transpose()? else {
        return picture.check(Form::Png).map(|()| Vec::new()).map_err(refusal);
    };
    let drawn = threads::run_long(py, || {
        let mut bytes = Vec::new();
        picture.write(form, &mut bytes).map(|()| bytes)
    });
    drawn?.map_err(refusal)
}
