//! `pack` and `unpack`.

use planepath::{Error, Integer, arith, tuple};

use super::rows::Rows;
use crate::args::{Input, Tuples};
use crate::backend::{Big, HUGE_DIGITS};
use crate::failure::{Failure, Outcome, tell};
use crate::input::{Tuple, Wanted, answer_is_too_long};
use crate::output::text_of;
use crate::{progress, source};

const VALUES: Wanted =
    Wanted { names: &[], chosen: None, advice: "choose the columns, as in --column 2,3,4" };

pub fn pack<B: Big>(values: &[String], input: &Input, options: &Tuples) -> Outcome {
    let (mut has_advised, max_digits) = (false, options.engine.max_digits);
    let rows = Rows { given: values, input, wanted: VALUES, format: options.format, max_digits };
    rows.answer(&["n"], |Tuple::<B>(values)| {
        let Some(values) = values else { return Ok(None) };
        let n = packed(&values, options.signed, max_digits)?;
        if n.is_none() && !std::mem::replace(&mut has_advised, true) {
            progress::aside(|| {
                tell("note: a tuple with a negative value has no N, unless you add --signed")
            });
        }
        Ok(n.map(|n| vec![Some(n)]))
    })
}

pub fn unpack<B: Big>(numbers: &[String], size: usize, input: &Input, options: &Tuples) -> Outcome {
    let (format, max_digits) = (options.format, options.engine.max_digits);
    let rows = Rows { given: numbers, input, wanted: source::NUMBERS, format, max_digits };
    rows.answer(&Vec::from_iter((1..=size).map(|at| format!("x{at}"))), |Tuple::<B>(row)| {
        let Some([n]) = row.as_deref() else { return Ok(None) };
        let _stage = progress::stage_if(n.is_huge(), "taking roots");
        let values = match word(n) {
            Some(n) => unpack_in(n, size, options.signed)
                .map(|values| values.into_iter().map(|value| Some(B::of(value.into()))).collect()),
            None => unpack_in(n.parts()[0].clone(), size, options.signed)
                .map(|values| values.into_iter().map(|value| Some(B::from(value))).collect()),
        };
        Ok(values.ok())
    })
}

/// The text of a tuple's N, or `None` if it has a negative value and is not `signed`.
fn packed<B: Big>(values: &[B], signed: bool, max_digits: u64) -> Outcome<Option<String>> {
    let too_long = || Failure::Data(answer_is_too_long(max_digits));
    // N is at least the greatest value to the power of the size. Folding a sign about doubles that value.
    let greatest = values.iter().map(|value| arith::log10(value.parts()[0])).fold(0.0, f64::max);
    let folded = greatest + if signed { (2.0 - 10f64.powf(-greatest)).log10() } else { 0.0 };
    let digits = folded * values.len() as f64;
    if digits * (1.0 - 1e-13) > max_digits as f64 {
        return Err(too_long());
    }

    let _stage = progress::stage_if(digits > HUGE_DIGITS as f64, "multiplying");
    let small: Option<Vec<_>> = values.iter().map(word).collect();
    let n = match small.map(|values| pack_in(&values, signed)) {
        None | Some(Err(Error::Overflow)) => {
            pack_in(&Vec::from_iter(values.iter().map(|value| value.parts()[0].clone())), signed)
                .map(B::from)
        }
        Some(n) => n.map(|n| B::of(n.into())),
    };
    match n.map(|n| text_of(&n)) {
        Ok(n) if n.len() as u64 > max_digits => Err(too_long()),
        Err(Error::OffPath) => Ok(None),
        n => Ok(Some(n?)),
    }
}

fn word<B: Big>(value: &B) -> Option<i64> {
    value.small()?.try_into().ok()
}

fn pack_in<I: Integer<Signed = I>>(values: &[I], signed: bool) -> Result<I, Error> {
    if signed { tuple::pack_signed(values) } else { tuple::pack(values) }
}

fn unpack_in<I: Integer<Signed = I> + Default>(
    n: I,
    size: usize,
    signed: bool,
) -> Result<Vec<I>, Error> {
    let mut values = vec![I::default(); size];
    if signed { tuple::unpack_signed(&n, &mut values) } else { tuple::unpack(&n, &mut values) }
        .map(|()| values)
}
