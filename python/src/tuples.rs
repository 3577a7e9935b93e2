//! `pack` and `unpack`.

use numpy::prelude::*;
use numpy::{PyReadonlyArrayDyn, PyReadwriteArrayDyn};
use planepath::num_bigint_04::BigInt;
use planepath::{Error, Integer, tuple};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};

use crate::answer::{Answer, Asked, Reply, exception};
use crate::arrays::{Failure, fill};
use crate::helpers::helpers;
use crate::route::on_bits;
use crate::value::{Dtype, Native, Object, Value, small_int};

#[inline(always)]
fn pack_in<I: Integer<Signed = I>>(values: &[I], signed: bool) -> Result<I, Error> {
    if signed { tuple::pack_signed(values) } else { tuple::pack(values) }
}

fn unpack_in<I: Integer<Signed = I> + Default>(
    n: &I,
    size: usize,
    signed: bool,
) -> Result<Vec<I>, Error> {
    let mut values = vec![I::default(); size];
    if signed { tuple::unpack_signed(n, &mut values) } else { tuple::unpack(n, &mut values) }?;
    Ok(values)
}

/// The number of a tuple of integers: Corner in any number of dimensions, counted from 0.
///
/// A negative value raises OffPathError, unless `signed` is true. A tuple has up to 10,000 values.
/// An array with two or more axes has a tuple along its last, and a data frame has one in each row.
///
/// >>> pack((1, 2, 3)), pack((-1, 2, -3), signed=True)
/// (32, 142)
/// >>> pack([[1, 2, 3], [0, 0, 1]])
/// array([32,  1])
#[pyfunction]
#[pyo3(signature = (values, *, signed = false, dtype = None, native = None))]
pub fn pack<'py>(
    values: &Object<'py>,
    signed: bool,
    dtype: Dtype<'py>,
    native: Native,
) -> Reply<'py> {
    let small: Option<Vec<_>> =
        match (values.cast_exact::<PyTuple>(), values.cast_exact::<PyList>()) {
            (Ok(tuple), _) => tuple.iter().map(|value| small_int(&value)).collect(),
            (_, Ok(list)) => list.iter().map(|value| small_int(&value)).collect(),
            _ => None,
        };
    let Some(small) = small.filter(|_| dtype.is_none()) else {
        return helpers().pack.call(values.py(), (values, signed, dtype, native));
    };
    if let Ok(n) = pack_in(&small, signed) {
        return n.present(values.py(), Asked::SMALL);
    }
    let integers: Vec<_> = small.into_iter().map(BigInt::from).collect();
    on_bits(values.py(), 64 * integers.len() as u64, || pack_in(&integers, signed))
}

/// `pack` on a list of `int`, whose number has about `bits` bits.
#[pyfunction]
pub fn pack_integers<'py>(values: &Bound<'py, PyList>, signed: bool, bits: u64) -> Reply<'py> {
    // Rust aborts when memory runs out, so ask first. The work takes some 16 times the answer.
    let mut room = Vec::<u8>::new();
    if !usize::try_from(2 * bits).is_ok_and(|bytes| room.try_reserve(bytes).is_ok()) {
        return Err(PyMemoryError::new_err("the number of this tuple is too long to hold"));
    }
    drop(std::hint::black_box(room));
    let integers: Vec<BigInt> = values.extract()?;
    on_bits(values.py(), bits, || pack_in(&integers, signed))
}

/// `pack` along the last axis of a contiguous array.
#[pyfunction]
pub fn pack_rows<'py>(rows: PyReadonlyArrayDyn<'py, i64>, signed: bool) -> Reply<'py> {
    let (values, (size, shape)) =
        (rows.as_slice()?, rows.shape().split_last().unwrap_or((&0, &[])));
    fill(rows.py(), shape, &|from, [ns]: [&mut [u64]; 1]| {
        (0..).zip(ns).try_for_each(|(index, n)| {
            let row = &values[(from + index) * size..][..*size];
            let sizes = || Vec::from_iter(row.iter().map(|value| value.unsigned_abs()));
            let packed = match pack_in(row, signed) {
                Err(Error::Overflow) if signed => tuple::pack_signed(row),
                Err(Error::Overflow) => tuple::pack(&sizes()),
                packed => packed.map(i64::unsigned_abs),
            };
            packed.map(|packed| *n = packed).map_err(|error| Failure(index, error))
        })
    })
}

/// The tuple of `size` integers whose number is n. It is the inverse of `pack`.
///
/// An array of numbers gives an array with one more axis.
///
/// >>> unpack(32, 3), unpack(142, 3, signed=True)
/// ((1, 2, 3), (-1, 2, -3))
#[pyfunction]
#[pyo3(signature = (n, size, *, signed = false, dtype = None, native = None))]
pub fn unpack<'py>(
    n: &Object<'py>,
    size: &Object<'py>,
    signed: bool,
    dtype: Dtype<'py>,
    native: Native,
) -> Reply<'py> {
    let size = Value::read_integer(size)?.small().and_then(|size| usize::try_from(size).ok());
    let size = size.filter(|size| (1..=tuple::MAX_SIZE).contains(size));
    let size = size.ok_or_else(|| exception(Error::TupleSize))?;
    if dtype.is_some() || !n.is_instance_of::<PyInt>() {
        return helpers().unpack.call(n.py(), (n, size, signed, dtype, native));
    }
    if let Some(small) = small_int(n) {
        return unpack_in(&small, size, signed).map_err(exception)?.present(n.py(), Asked::SMALL);
    }
    let big: BigInt = n.extract()?;
    on_bits(n.py(), big.bits(), || unpack_in(&big, size, signed))
}

/// `unpack` on a contiguous array of numbers that are not negative, into the rows of another.
#[pyfunction]
pub fn unpack_rows(
    ns: PyReadonlyArrayDyn<'_, u64>,
    mut rows: PyReadwriteArrayDyn<'_, i64>,
    signed: bool,
) -> PyResult<()> {
    let size = rows.shape().last().map_or(1, |size| *size.max(&1));
    let mut pairs = ns.as_slice()?.iter().zip(rows.as_slice_mut()?.chunks_mut(size));
    let mut sizes = vec![0; size];
    let mut unpack = |(n, row): (&u64, &mut [i64])| {
        if signed {
            return tuple::unpack_signed(n, row);
        }
        tuple::unpack(n, &mut sizes)?;
        row.iter_mut()
            .zip(&sizes)
            .try_for_each(|(value, size)| i64::try_from(*size).map(|size| *value = size))
            .or(Err(Error::Overflow))
    };
    while pairs.len() > 0 {
        ns.py()
            .detach(|| pairs.by_ref().take(1 + (1 << 14) / size).try_for_each(&mut unpack))
            .map_err(exception)?;
        ns.py().check_signals()?;
    }
    Ok(())
}
