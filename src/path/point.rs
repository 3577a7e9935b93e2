//! `n_to_xy` and `xy_to_n`, each in the narrowest arithmetic that is exact for its inputs.
//!
//! A machine route returns `None` for anything that it cannot settle, errors included, and the
//! exact route then gives the verdict.

use core::num::Wrapping;

use super::shells::Estimate;
use super::track::{Track, small_shape};
use super::{Grid, Shape};
use crate::Error;
use crate::number::{Fraction, Number, Small, Whole, answer, narrow, small_nearest};

#[inline(always)]
pub fn n_to_xy<T: Number>(path: &impl Grid<T>, n: &T) -> Result<(T, T), Error> {
    match machine_cell(path, n) {
        Some(cell) => Ok(cell),
        None => general_point(path, n),
    }
}

/// The cell of a whole N within 2^128 of the start.
#[inline(always)]
pub fn machine_cell<T: Number>(path: &impl Grid<T>, n: &T) -> Option<(T, T)> {
    let k = n.as_whole()?.small_distance(path.start())?;
    let narrow_shape = small_shape::<Wrapping<i64>, _, _>(path)?;
    let estimate = Estimate::new(narrow_shape.shells())?;
    let (x, y) = if let Ok(k) = u64::try_from(k) {
        let (x, y) = narrow_shape.cell(estimate.locate_64(narrow_shape.shells(), k));
        (Wrapping(x.0.into()), Wrapping(y.0.into()))
    } else {
        let shape = small_shape::<Small, _, _>(path)?;
        shape.cell(estimate.locate_128(shape.shells(), k))
    };
    Some((T::from_small(Fraction::whole(x))?, T::from_small(Fraction::whole(y))?))
}

#[inline(never)]
pub fn general_point<T: Number>(path: &impl Grid<T>, n: &T) -> Result<(T, T), Error> {
    if let Some(n) = n.to_small()
        && let Some(track) = Track::small(path)
    {
        let (x, y) = track.point_of(n)?;
        return T::from_small(x).zip(T::from_small(y)).ok_or(Error::Overflow);
    }
    let (x, y) = Track::exact(path).point_of(n.to_fraction()?)?;
    Ok((answer(x)?, answer(y)?))
}

#[inline(always)]
pub fn xy_to_n<T: Number>(path: &impl Grid<T>, x: &T, y: &T) -> Result<T::Int, Error> {
    machine_number(path, x, y).unwrap_or_else(|| general_number(path, x, y))
}

/// The N of a cell, if that is within 2^128 of the start.
#[inline(always)]
fn machine_number<T: Number>(path: &impl Grid<T>, x: &T, y: &T) -> Option<Result<T::Int, Error>> {
    // A coordinate is at most multiplied by an option, which leaves ten bits to spare.
    let coordinate =
        |value| small_nearest(value).filter(|v| v.unsigned_abs() >> 68 == 0).map(Wrapping);
    let track = Track { shape: small_shape::<Small, _, _>(path)?, start: Wrapping(0) };
    let Some(place) = track.find(coordinate(x)?, coordinate(y)?) else {
        return Some(Err(Error::OffPath));
    };
    // With small options, 2^38 shells hold fewer than 2^124 cells.
    if place.d.0 >> 38 != 0 {
        let estimate = Estimate::new(small_shape::<Wrapping<i64>, _, _>(path)?.shells())?;
        estimate.ends_in_128_bits(place.d.0).then_some(())?;
    }
    path.start().small_advance(track.number(&place).0 as u128).map(Ok)
}

#[inline(never)]
fn general_number<T: Number>(path: &impl Grid<T>, x: &T, y: &T) -> Result<T::Int, Error> {
    let track = Track::exact(path);
    narrow(track.number(&track.find_nearest(x, y)?.ok_or(Error::OffPath)?))
}
