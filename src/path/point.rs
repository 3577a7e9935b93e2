//! `n_to_xy` and `xy_to_n`, each in the narrowest arithmetic that is exact for its inputs.
//!
//! A machine route returns `None` for anything that it cannot settle, errors included, and the
//! exact route then gives the verdict.

use core::num::Wrapping;

use super::shells::{Estimate, Shells, WORD_OPTION_BITS, locate_64, locate_whole};
use super::track::{Track, shape_below, small_shape, word_shape};
use super::{Grid, Place, Shape};
use crate::Error;
use crate::number::{Fraction, Number, Small, Whole, Work, answer, narrow, small_nearest, word};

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
    let shape = word_shape(path)?;
    let (x, y) = if let Ok(k) = u64::try_from(k) {
        let (x, y) = shape.cell(locate_64(shape.shells(), k)?);
        (Wrapping(x.0.into()), Wrapping(y.0.into()))
    } else {
        let wide = small_shape(path)?;
        wide.cell(if shape.shells().start_at_squares() {
            let (d, t) = word::sqrt_rem(k);
            Place { d: Wrapping(d.into()), t: Wrapping(t.cast_signed()) }
        } else {
            Estimate::new(shape.shells())?.locate_128(wide.shells(), k)
        })
    };
    Some((T::from_small(Fraction::whole(x))?, T::from_small(Fraction::whole(y))?))
}

#[inline(never)]
pub fn general_point<T: Number>(path: &impl Grid<T>, n: &T) -> Result<(T, T), Error> {
    if let Some(n) = n.as_whole() {
        let shape = path.shape(Whole::widen);
        let place = locate_whole(shape.shells(), n, path.start()).ok_or(Error::BeforeStart)?;
        return whole_answer(shape.cell(place));
    }
    if let Some(n) = n.to_small()
        && let Some(track) = Track::small(path)
    {
        let (x, y) = track.point_of(n)?;
        return T::from_small(x).zip(T::from_small(y)).ok_or(Error::Overflow);
    }
    let (x, y) = Track::exact(path).point_of(n.to_fraction()?)?;
    Ok((answer(x)?, answer(y)?))
}

/// A cell in the caller's number type.
#[inline]
pub fn whole_answer<T: Number>((x, y): (T::Work, T::Work)) -> Result<(T, T), Error> {
    Ok((answer(Fraction::whole(x))?, answer(Fraction::whole(y))?))
}

#[inline(always)]
pub fn xy_to_n<T: Number>(path: &impl Grid<T>, x: &T, y: &T) -> Result<T::Int, Error> {
    word_number(path, x, y).map_or_else(|| general_number(path, x, y), Ok)
}

/// [`Track::find_nearest`] in a machine type that has room for a coordinate of `bits.0` bits times
/// an option of `bits.1`. `None` if one of them is longer.
#[inline(always)]
fn find_in<W: Work, T: Number>(
    path: &impl Grid<T>,
    (x, y): (&T, &T),
    bits: (u32, u32),
) -> Option<Option<Place<W>>> {
    let coordinate =
        |value| small_nearest(value).filter(|v| (-1 << bits.0..1 << bits.0).contains(v)).map(W::of);
    let track = Track { shape: shape_below::<W, _, _>(path, bits.1)?, start: W::of(0) };
    Some(track.find(coordinate(x)?, coordinate(y)?))
}

/// The N of a place whose `k` is below 2^128.
#[inline(always)]
fn number_at<T: Number>(path: &impl Grid<T>, place: Place<Small>) -> Option<T::Int> {
    let shape = shape_below::<Small, _, _>(path, WORD_OPTION_BITS)?;
    path.start().small_advance((shape.shells().first(&place.d) + place.t).0 as u128)
}

/// The N of a cell near enough to be found in 64 bits, as that of a 64-bit N usually is.
#[inline(always)]
fn word_number<T: Number>(path: &impl Grid<T>, x: &T, y: &T) -> Option<T::Int> {
    let lengthen = |word: Wrapping<i64>| Wrapping(word.0.cast_unsigned().into());
    let Place { d, t } = find_in(path, (x, y), (33, 28))??;
    number_at(path, Place { d: lengthen(d), t: lengthen(t) })
}

/// The N of a cell, if that is within 2^128 of the start.
#[inline(always)]
fn machine_number<T: Number>(path: &impl Grid<T>, x: &T, y: &T) -> Option<Result<T::Int, Error>> {
    let Some(place) = find_in::<Small, _>(path, (x, y), (65, WORD_OPTION_BITS))? else {
        return Some(Err(Error::OffPath));
    };
    // With these options, 2^33 shells hold fewer than 2^127 cells.
    if place.d.0 >> 33 != 0 {
        let estimate = Estimate::new(word_shape(path)?.shells())?;
        estimate.ends_in_128_bits(place.d.0).then_some(())?;
    }
    number_at(path, place).map(Ok)
}

#[inline(never)]
fn general_number<T: Number>(path: &impl Grid<T>, x: &T, y: &T) -> Result<T::Int, Error> {
    machine_number(path, x, y).unwrap_or_else(|| {
        let track = Track::exact(path);
        narrow(track.number(&track.find_nearest(x, y)?.ok_or(Error::OffPath)?))
    })
}

#[cfg(test)]
mod tests {
    use super::{machine_cell, machine_number, word_number};
    use crate::number::Repr;
    use crate::{Corner, Diagonals, Number, PlanePath, PyramidRows, SquareSpiral};

    fn assert_machine_routes<T: Number>(path: &impl PlanePath<T>, n: &T) {
        let (x, y) = machine_cell(path, n).expect("n_to_xy takes the machine route");
        assert_eq!(machine_number(path, &x, &y), Some(Ok(n.as_whole().unwrap().clone())));
    }

    /// The exact route would give the same answers, a hundred times more slowly.
    #[test]
    fn ordinary_inputs_take_the_machine_routes() {
        for bits in 0..128 {
            let n = (1u128 << bits) + (3 << bits >> 2);
            assert_machine_routes(&Corner::<u128>::new().with_wider(1 << 40).unwrap(), &n);
            assert_machine_routes(&Diagonals::<u128>::new(), &n);
            let n = (n >> 1).max(1) as i128;
            assert_machine_routes(&SquareSpiral::<i128>::new().with_n_start(-9), &n);
            assert_machine_routes(&PyramidRows::<i128>::new(), &n);
            assert_machine_routes(&Diagonals::<i128>::new().with_x_start(-5), &n);
            #[cfg(feature = "num-bigint")]
            assert_machine_routes(&Corner::new(), &num_bigint::BigInt::from(n));
            #[cfg(feature = "num-rational")]
            assert_machine_routes(&Corner::new(), &num_rational::Ratio::from_integer(n));
            #[cfg(feature = "rug")]
            assert_machine_routes(&Corner::new(), &rug::Rational::from(n));
        }
        assert_machine_routes(&Corner::<u64>::new().with_wider(1 << 59).unwrap(), &u64::MAX);
        assert_eq!(word_number(&Corner::new(), &(u64::MAX >> 32), &1), Some(u64::MAX));
        assert_eq!(word_number(&SquareSpiral::new(), &-2, &-2), Some(21));
        assert!(
            9.5.to_small().is_some() && 1e18.to_small().is_some() && (-7i8).to_small().is_some()
        );
    }
}
