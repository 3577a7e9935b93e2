//! Plain arrays with nulls. They are filled a part at a time, while that part is in the cache.

use numpy::prelude::*;
use numpy::{Element, PyArray1, PyFixedUnicode};
use pyo3::prelude::*;

use crate::answer::Reply;
use crate::arrays::{Failure, fill};

/// A first argument: a plain array, and a byte for each place that is not 0 where the answer is null.
#[pyclass(frozen, module = "planepath._core")]
pub struct Gaps {
    pub values: Py<PyAny>,
    hidden: Py<PyArray1<u8>>,
}

#[pymethods]
impl Gaps {
    #[new]
    fn new(values: Py<PyAny>, hidden: Py<PyArray1<u8>>) -> Self {
        Self { values, hidden }
    }
}

/// What lies under a mask. It is what `planepath._masks.sealed` puts there.
pub trait Blank: Element + Copy {
    const BLANK: Self;
}

impl Blank for bool {
    const BLANK: Self = false;
}

impl Blank for i64 {
    const BLANK: Self = Self::MIN;
}

impl Blank for f64 {
    const BLANK: Self = Self::NEG_INFINITY;
}

impl Blank for PyFixedUnicode<8> {
    const BLANK: Self = Self([0; 8]);
}

/// A slice call on whole inputs.
pub type Slices<'a, T, E, const IN: usize, const OUT: usize> =
    dyn Fn([&[T]; IN], [&mut [E]; OUT]) -> Result<(), Failure> + Sync + 'a;

impl Gaps {
    /// The answers of a slice call. The first values that show stand in for the hidden ones, which is
    /// faster than leaving those out.
    pub fn answer<'py, T: Copy + Sync, E: Blank, const IN: usize, const OUT: usize>(
        &self,
        py: Python<'py>,
        shape: &[usize],
        inputs: [&[T]; IN],
        call: &Slices<T, E, IN, OUT>,
    ) -> Reply<'py> {
        let hidden = self.hidden.bind(py).try_readonly()?;
        let hidden = hidden.as_slice()?;
        let first = hidden.iter().position(|byte| *byte == 0);
        fill(py, shape, &|from, mut outputs: [&mut [E]; OUT]| {
            let range = from..from + outputs[0].len();
            let gaps = places(&hidden[range.clone()]);
            if let Some(first) = first {
                let mut parts = inputs.map(|input| input[range.clone()].to_vec());
                for (part, input) in parts.iter_mut().zip(inputs) {
                    put(part, &gaps, input[first]);
                }
                call(
                    parts.each_ref().map(Vec::as_slice),
                    outputs.each_mut().map(|part| &mut **part),
                )
                .map_err(|Failure(at, error)| Failure((from + at).max(first) - from, error))?;
            }
            outputs.into_iter().for_each(|output| put(output, &gaps, E::BLANK));
            Ok(())
        })
    }
}

/// The places of the bytes that are not 0. They become bits, 64 to a word, so that only a word's end is a branch
/// that the processor cannot foresee.
fn places(bytes: &[u8]) -> Vec<u32> {
    const LOW: u64 = u64::from_le_bytes([0x7f; 8]);
    // The sum sets the top bit of each such byte, and the product gathers those.
    let bits_of = |eight: u64| {
        ((((eight & LOW) + LOW) | eight) & !LOW).wrapping_mul(0x2_0408_1020_4081) >> 56
    };
    let (mut places, (words, rest)) = (Vec::with_capacity(bytes.len()), bytes.as_chunks::<64>());
    for (first, word) in (0..).step_by(64).zip(words) {
        let eights = word.as_chunks().0.iter().map(|eight| u64::from_le_bytes(*eight));
        let mut bits = eights.rfold(0, |bits, eight| bits << 8 | bits_of(eight));
        while bits != 0 {
            places.push(first + bits.trailing_zeros());
            bits &= bits - 1;
        }
    }
    let last = (64 * words.len() as u32..).zip(rest);
    places.extend(last.filter(|(_, byte)| **byte != 0).map(|(at, _)| at));
    places
}

fn put<T: Copy>(values: &mut [T], places: &[u32], value: T) {
    for at in places {
        values[*at as usize] = value;
    }
}
