//! Plain arrays, which are read in place: contiguous `int64` or `float64`, of one shape.
//!
//! `planepath._arrays` turns every other array into those, or goes through it value by value.

use std::array;
use std::sync::OnceLock;
use std::sync::atomic::Ordering;
use std::time::Instant;

use numpy::prelude::*;
use numpy::{Element, PyArrayDyn, PyFixedUnicode, PyUntypedArray};
use planepath::{Error, SliceError, Turn};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use rayon::prelude::*;

use crate::answer::{Call, Reply, exception};
use crate::gaps::{Blank, Gaps};
use crate::helpers::{Helper, helpers};
use crate::threads;
use crate::value::{Dtype, Native, Object, try_map};

/// From this many values a call lets other Python threads run.
const LONG_LEN: usize = 1 << 12;

/// The values in one thread's task. An array of fewer than four tasks stays on one thread.
const TASK_LEN: usize = 1 << 16;

/// The values between two looks for Ctrl-C. Even the slowest take well under a second.
const PART_LEN: usize = 1 << 12;

/// An error, and its index in a slice.
pub struct Failure(pub usize, pub Error);

impl From<SliceError> for Failure {
    fn from(failure: SliceError) -> Self {
        Self(failure.index, failure.error)
    }
}

/// `numpy.empty`, once NumPy, which is optional, is imported and every look-up in it is made.
static EMPTY: OnceLock<Helper> = OnceLock::new();

/// Makes those look-ups. The caller keeps other threads from forking meanwhile.
#[pyfunction]
pub fn prepare(sample: &Bound<'_, PyArrayDyn<i64>>, empty: Helper) -> PyResult<()> {
    sample.try_readonly()?.as_slice()?;
    PyFixedUnicode::<8>::get_dtype(sample.py());
    EMPTY.get_or_init(|| empty);
    Ok(())
}

/// Whether an object is an `ndarray` and no subclass, or one with [`Gaps`].
pub fn is_plain(object: &Object) -> bool {
    EMPTY.get().is_some()
        && (object.is_exact_instance_of::<PyUntypedArray>()
            || object.is_exact_instance_of::<Gaps>())
}

/// Answers for plain arrays of `T`. `None` if the arguments are not those, or the path's options
/// do not fit `T`.
pub fn on_plain<'py, P: Sync, T: Element + Copy, E: Blank, const IN: usize, const OUT: usize>(
    path: &Option<P>,
    given: [&Object<'py>; IN],
    call: impl Fn(&P, [&[T]; IN], [&mut [E]; OUT]) -> Result<(), Failure> + Sync,
) -> Option<Reply<'py>> {
    let path = path.as_ref()?;
    let (py, gaps) = (given[0].py(), given[0].cast_exact::<Gaps>().ok().map(Bound::get));
    let mut given = given;
    given[0] = gaps.map_or(given[0], |gaps| gaps.values.bind(py));
    let borrow = |object: &Object<'py>| {
        let array = is_plain(object).then(|| object.cast::<PyArrayDyn<T>>().ok())??;
        array.is_c_contiguous().then(|| array.try_readonly().ok())?
    };
    let arrays = try_map(given, |object| borrow(object).ok_or(())).ok()?;
    let inputs = try_map(arrays.each_ref(), |array| array.as_slice()).ok()?;
    let shape = arrays[0].shape();
    arrays.iter().all(|array| array.shape() == shape).then(|| match gaps {
        Some(gaps) => {
            gaps.answer(py, shape, inputs, &|inputs, outputs| call(path, inputs, outputs))
        }
        None => fill(py, shape, &|from, outputs: [&mut [E]; OUT]| {
            call(path, inputs.map(|input| &input[from..][..outputs[0].len()]), outputs)
        }),
    })
}

/// Fills parts of the outputs that start at an index.
pub type Task<'a, E, const OUT: usize> =
    dyn Fn(usize, [&mut [E]; OUT]) -> Result<(), Failure> + Sync + 'a;

/// New arrays of a shape, filled by `task`. One comes back alone, and two as a tuple.
pub fn fill<'py, E: Element, const OUT: usize>(
    py: Python<'py>,
    shape: &[usize],
    task: &Task<E, OUT>,
) -> Reply<'py> {
    let (shape, empty) =
        (PyTuple::new(py, shape)?, EMPTY.get().expect("there is an array to answer"));
    let arrays = try_map([(); OUT], |()| empty.call(py, (&shape, E::get_dtype(py))))?;
    let mut borrowed = try_map(arrays.each_ref(), |array| {
        PyResult::Ok(array.cast::<PyArrayDyn<E>>()?.try_readwrite()?)
    })?;
    let outputs = try_map(borrowed.each_mut(), |array| array.as_slice_mut())?;
    if let Err(Failure(index, error)) = spread(py, outputs, task)? {
        return Err(PyErr::from_value(
            helpers().located.call(py, (exception(error), index, shape))?,
        ));
    }
    Ok(if OUT == 1 { arrays[0].clone() } else { PyTuple::new(py, arrays)?.into_any() })
}

/// Cuts outputs into parts of a length, each with its first index.
fn parts<E, const OUT: usize>(
    first: usize,
    outputs: [&mut [E]; OUT],
    len: usize,
) -> impl Iterator<Item = (usize, [&mut [E]; OUT])> {
    let starts = (first..first + outputs[0].len()).step_by(len);
    let mut chunks = outputs.map(|output| output.chunks_mut(len));
    starts
        .map(move |from| (from, chunks.each_mut().map(|chunks| chunks.next().unwrap_or_default())))
}

/// Runs `task` over the whole of the outputs, on threads if they are long. The failure is the first. A
/// signal's exception ends it.
fn spread<E: Send, const OUT: usize>(
    py: Python<'_>,
    outputs: [&mut [E]; OUT],
    task: &Task<E, OUT>,
) -> PyResult<Result<(), Failure>> {
    let len = outputs[0].len();
    if len < LONG_LEN {
        return Ok(task(0, outputs));
    }
    let failure = |(from, outputs)| {
        task(from, outputs).err().map(|Failure(index, error)| Failure(from + index, error))
    };
    let mut found = None;
    if let Some(pool) = (len >= 4 * TASK_LEN).then(|| threads::pool(py)).flatten() {
        let mut tasks = Vec::from_iter(parts(0, outputs, TASK_LEN));
        threads::watch(py, pool, &mut |stop| {
            found = tasks.par_drain(..).find_map_first(|(from, outputs)| {
                parts(from, outputs, PART_LEN)
                    .take_while(|_| !stop.load(Ordering::Relaxed))
                    .find_map(failure)
            });
        })?;
        return Ok(found.map_or(Ok(()), Err));
    }
    let mut rest = parts(0, outputs, PART_LEN);
    loop {
        let until = Instant::now() + threads::PATIENCE;
        let is_done = py.detach(|| {
            rest.all(|part| {
                found = failure(part);
                found.is_none() && Instant::now() < until
            })
        });
        if is_done || found.is_some() {
            return Ok(found.map_or(Ok(()), Err));
        }
        py.check_signals()?;
    }
}

/// Hands a method's arguments to `planepath._arrays`.
pub fn in_python<'py>(
    path: &Object<'py>,
    method: &str,
    given: &[&Object<'py>],
    rest: &[&Object<'py>],
    (dtype, native): (Dtype<'py>, Native),
) -> Reply<'py> {
    let py = path.py();
    helpers()
        .answer
        .call(py, (path, method, PyTuple::new(py, given)?, PyTuple::new(py, rest)?, dtype, native))
}

/// Has it add to an overflow in plain arrays the type that would hold the answers.
pub fn advised<'py>(
    reply: Reply<'py>,
    (path, method): (&Object<'py>, &str),
    [given, rest]: [&[&Object<'py>]; 2],
) -> Reply<'py> {
    let py = path.py();
    match reply {
        Err(error) if error.is_instance_of::<PyOverflowError>(py) => {
            let (given, rest) = (PyTuple::new(py, given)?, PyTuple::new(py, rest)?);
            Err(PyErr::from_value(helpers().advised.call(py, (error, path, method, given, rest))?))
        }
        reply => reply,
    }
}

/// Hands a method's arguments there too, if `off_path` asks for a mask. The method `probe` says which of
/// them have an answer.
pub fn masked<'py>(
    off_path: &str,
    (path, method, probe): (&Object<'py>, &str, &str),
    [given, rest]: [&[&Object<'py>]; 2],
    (dtype, native): (&Dtype<'py>, Native),
) -> Option<Reply<'py>> {
    let py = path.py();
    let call = || {
        if off_path != "mask" {
            return Err(PyValueError::new_err(format!(
                "off_path must be 'raise' or 'mask', not '{off_path}'"
            )));
        }
        let (given, rest) = (PyTuple::new(py, given)?, PyTuple::new(py, rest)?);
        helpers().masked.call(py, (path, method, given, rest, dtype, native, probe))
    };
    (off_path != "raise").then(call)
}

/// An answer as one value in each of `OUT` arrays.
pub trait Row<const OUT: usize> {
    type Element: Blank;

    fn elements(self) -> Result<[Self::Element; OUT], Error>;
}

macro_rules! rows {
    ($($answer:ty => [$element:ty; $out:literal], $convert:expr;)*) => {$(
        impl Row<$out> for $answer {
            type Element = $element;

            #[inline(always)]
            fn elements(self) -> Result<[$element; $out], Error> {
                $convert(self)
            }
        }
    )*};
}

rows! {
    bool => [bool; 1], |answer| Ok([answer]);
    i64 => [i64; 1], |answer| Ok([answer]);
    f64 => [f64; 1], |answer| Ok([answer]);
    (i64, i64) => [i64; 2], |(x, y)| Ok([x, y]);
    (f64, f64) => [f64; 2], |(x, y)| Ok([x, y]);
    i128 => [i64; 1], |answer| Ok([i64::try_from(answer).or(Err(Error::Overflow))?]);
    Turn => [PyFixedUnicode<8>; 1], |turn: Turn| {
        let name = turn.to_string();
        let mut letters = name.chars().map(u32::from);
        Ok([array::from_fn(|_| letters.next().unwrap_or(0)).into()])
    };
}

/// A slice call made of a call on single values.
#[inline(always)]
pub fn each<P, T: Copy, A: Row<OUT>, const IN: usize, const OUT: usize>(
    path: &P,
    inputs: [&[T]; IN],
    mut outputs: [&mut [A::Element]; OUT],
    call: impl Call<P, T, A, IN>,
) -> Result<(), Failure> {
    for index in 0..outputs[0].len() {
        let row = call(path, &inputs.map(|input| input[index])).and_then(Row::elements);
        for (output, element) in outputs.iter_mut().zip(row.map_err(|error| Failure(index, error))?)
        {
            output[index] = element;
        }
    }
    Ok(())
}

/// A slice call that answers in the integer type `I`, made to answer in `i64`.
#[inline(always)]
pub fn into_i64<T, I: Row<1, Element = i64> + Copy + Default>(
    [xs, ys]: [&[T]; 2],
    [ns]: [&mut [i64]; 1],
    call: impl Fn(&[T], &[T], &mut [I]) -> Result<(), SliceError>,
) -> Result<(), Failure> {
    const BLOCK: usize = 512;

    let mut block = [I::default(); BLOCK];
    for (from, ns) in (0..).step_by(BLOCK).zip(ns.chunks_mut(BLOCK)) {
        let range = from..from + ns.len();
        let outcome = call(&xs[range.clone()], &ys[range], &mut block[..ns.len()]);
        let answered = outcome.map_or_else(|failure| failure.index, |()| ns.len());
        for (index, (n, answer)) in ns.iter_mut().zip(&block[..answered]).enumerate() {
            [*n] = answer.elements().map_err(|error| Failure(from + index, error))?;
        }
        outcome.map_err(|failure| Failure(from + failure.index, failure.error))?;
    }
    Ok(())
}
