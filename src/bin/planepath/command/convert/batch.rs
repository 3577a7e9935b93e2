//! Gathering rows, so that machine-size ones go through the vector kernel and big ones share the
//! threads, while their answers stay in order.

use planepath::{Error, SliceError};
use rayon::prelude::*;

use crate::backend::Big;
use crate::failure::Outcome;
use crate::input::Row;
use crate::output::{Output, RowStyle};
use crate::progress;

/// The machine-size rows in one batch: few enough to stay in the first-level cache.
const MACHINE_ROWS: usize = 1024;

/// A batch of big rows is answered when it has this many digits.
const BIG_DIGITS: u64 = 1 << 20;

/// What a row costs beyond its digits, in digits.
const ROW_DIGITS: u64 = 200;

/// Fewer digits than this are not worth waking other threads for.
const THREADED_DIGITS: u64 = 1 << 15;

/// One direction of conversion, from rows of `N` numbers.
pub trait Conversion<const N: usize>: Sync {
    type Big: Big;

    const INPUTS: [&'static str; N];
    const OUTPUTS: &'static [&'static str];
    /// How to choose among other columns.
    const ADVICE: &'static str;

    /// The row as inputs of the machine path, if it has such a form.
    fn encode(&self, row: [i128; N]) -> Option<[i64; N]>;
    /// The inverse of [`Conversion::encode`].
    fn decode(&self, row: [i64; N]) -> [i128; N];
    /// Writes the answers to encoded rows, up to the first that has none.
    fn machine(
        &self,
        columns: [&[i64]; N],
        scratch: &mut Scratch,
        output: &mut Output,
    ) -> Result<(), SliceError>;
    /// Writes the answer to any row.
    fn general(&self, row: &[Self::Big; N], style: &RowStyle, text: &mut Vec<u8>) -> Outcome;
}

/// Room for the outputs of a slice call.
pub type Scratch = [[i64; MACHINE_ROWS]; 2];

/// Rows that wait for their answers. At any time all are machine-size or all are big.
pub struct Batch<'a, const N: usize, C: Conversion<N>> {
    conversion: &'a C,
    pub output: &'a mut Output,
    /// What the positions of the rows count.
    unit: &'static str,
    columns: [[i64; MACHINE_ROWS]; N],
    machine_rows: usize,
    scratch: Scratch,
    big_rows: Vec<(u64, Option<[C::Big; N]>)>,
    big_digits: u64,
}

impl<'a, const N: usize, C: Conversion<N>> Batch<'a, N, C> {
    pub fn new(conversion: &'a C, output: &'a mut Output, unit: &'static str) -> Self {
        let (columns, scratch) = ([[0; MACHINE_ROWS]; N], [[0; MACHINE_ROWS]; 2]);
        Self {
            conversion,
            output,
            unit,
            columns,
            machine_rows: 0,
            scratch,
            big_rows: Vec::new(),
            big_digits: 0,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, position: u64, row: Row<C::Big, N>) -> Outcome {
        let encoded = match row {
            Row::Small(values) => self.conversion.encode(values),
            _ => None,
        };
        let Some(encoded) = encoded else { return self.push_big(position, row) };
        if self.machine_rows == MACHINE_ROWS || !self.big_rows.is_empty() {
            self.answer()?;
        }
        for (column, value) in self.columns.iter_mut().zip(encoded) {
            column[self.machine_rows] = value;
        }
        self.machine_rows += 1;
        Ok(())
    }

    fn push_big(&mut self, position: u64, row: Row<C::Big, N>) -> Outcome {
        self.answer_machine_rows()?;
        let values = row.into_values();
        self.big_digits += ROW_DIGITS + values.iter().flatten().map(Big::digits).sum::<u64>();
        self.big_rows.push((position, values));
        if self.big_digits < BIG_DIGITS { Ok(()) } else { self.answer_big_rows() }
    }

    /// Writes the answers to all the rows that wait.
    pub fn answer(&mut self) -> Outcome {
        self.answer_machine_rows()?;
        self.answer_big_rows()
    }

    fn answer_machine_rows(&mut self) -> Outcome {
        let (mut done, len) = (0, std::mem::take(&mut self.machine_rows));
        while done < len {
            let columns = self.columns.each_ref().map(|column| &column[done..len]);
            let Err(SliceError { index, error, .. }) =
                self.conversion.machine(columns, &mut self.scratch, self.output)
            else {
                break;
            };
            if error == Error::Overflow {
                let row = self.conversion.decode(columns.map(|column| column[index])).map(Big::of);
                self.conversion.general(&row, &self.output.style, &mut self.output.text)?;
            } else {
                self.output.none()?;
            }
            done += index + 1;
        }
        self.output.flush_if_full()
    }

    fn answer_big_rows(&mut self) -> Outcome {
        let (rows, digits) =
            (std::mem::take(&mut self.big_rows), std::mem::take(&mut self.big_digits));
        let (conversion, unit, Output { style, text }) =
            (self.conversion, self.unit, &mut *self.output);
        let answer = |rows: &[(u64, Option<[C::Big; N]>)], text: &mut Vec<u8>| {
            rows.iter().try_for_each(|(position, row)| match row {
                Some(row) => conversion
                    .general(row, style, text)
                    .map_err(|failure| failure.within(format!("{unit} {position}"))),
                None => {
                    style.none(text);
                    Ok(())
                }
            })
        };
        if rows.len() < 2 || digits < THREADED_DIGITS {
            answer(&rows, text)?;
        } else {
            let tasks = rows.par_chunks(rows.len().div_ceil(4 * rayon::current_num_threads()));
            let answered = tasks.map(|rows| {
                let mut text = Vec::new();
                (answer(rows, &mut text), text)
            });
            for (outcome, part) in answered.collect::<Vec<_>>() {
                text.extend_from_slice(&part);
                outcome?;
            }
        }
        self.output.flush_if_full()
    }
}

/// Shows the stage of a computation if its inputs are huge.
pub fn stage<B: Big>(inputs: &[B], stage: &'static str) -> progress::Progress {
    progress::stage_if(inputs.iter().any(|input| input.digits() > progress::HUGE_DIGITS), stage)
}
