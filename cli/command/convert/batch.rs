//! Rows in batches, so that machine-size ones go through the vector kernel and big ones share the
//! threads, while their answers stay in order.

use std::ops::Range;

use planepath::{Error, SliceError};
use rayon::prelude::*;

use crate::backend::Big;
use crate::failure::Outcome;
use crate::input::{Row, Wanted};
use crate::output::{Output, RowStyle};
use crate::threads;

/// The machine-size rows in one slice call: few enough to stay in the first-level cache.
const SLICE_ROWS: usize = 512;

/// A batch is full when its big rows have this many digits.
const FULL_DIGITS: u64 = 1 << 20;

/// What a big row costs beyond its digits, in digits.
const ROW_DIGITS: u64 = 200;

/// About so many digits are worth handing to another thread.
const TASK_DIGITS: u64 = 1 << 15;

/// The big rows in one slice call: enough to fill its vectors.
const SHARING_ROWS: usize = 32;

/// Room for the outputs of a slice call.
pub type Scratch = [[i64; SLICE_ROWS]; 2];

/// One direction of conversion, from rows of `N` numbers.
pub trait Conversion<const N: usize>: Sync {
    type Big: Big;

    /// The `N` columns that are read.
    const WANTED: Wanted;
    const OUTPUTS: &'static [&'static str];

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
    fn general(&self, row: [&Self::Big; N], style: &RowStyle, text: &mut Vec<u8>) -> Outcome;
    /// The answer to each of some big rows by a slice call, up to the first that has none.
    fn together(&self, columns: [&[Self::Big]; N], style: &RowStyle) -> Vec<Vec<u8>>;
}

/// A row that the machine path cannot take.
struct BigRow {
    /// How many machine-size rows of its batch come before it.
    after: usize,
    /// Its line or argument number.
    position: u64,
    /// About how many digits it has, or `None` for a `none` row.
    digits: Option<u64>,
}

/// Rows that wait for their answers.
pub struct Batch<'a, const N: usize, C: Conversion<N>> {
    conversion: &'a C,
    /// What the positions of the rows count.
    unit: &'static str,
    columns: [Vec<i64>; N],
    big_rows: Vec<BigRow>,
    big_columns: [Vec<C::Big>; N],
    big_digits: u64,
}

impl<'a, const N: usize, C: Conversion<N>> Batch<'a, N, C> {
    pub fn new(conversion: &'a C, unit: &'static str) -> Self {
        Self {
            conversion,
            unit,
            columns: [const { Vec::new() }; N],
            big_rows: Vec::new(),
            big_columns: [const { Vec::new() }; N],
            big_digits: 0,
        }
    }

    /// Takes the rows out, and leaves room for as many again.
    pub fn take(&mut self) -> Self {
        let columns = self.columns.each_ref().map(|column| Vec::with_capacity(column.len() + 16));
        std::mem::replace(self, Self { columns, ..Self::new(self.conversion, self.unit) })
    }

    /// Adds a row, and says whether the batch is now full.
    #[inline(always)]
    pub fn push(&mut self, position: u64, row: Row<C::Big, N>) -> bool {
        let Row::Small(values) = row else { return self.push_big(position, row) };
        let Some(encoded) = self.conversion.encode(values) else {
            return self.push_big(position, Row::Small(values));
        };
        for (column, value) in self.columns.iter_mut().zip(encoded) {
            column.push(value);
        }
        false
    }

    fn push_big(&mut self, position: u64, row: Row<C::Big, N>) -> bool {
        let values = row.into_values();
        let digits = values.as_ref().map(|values| values.iter().map(Big::length).sum::<u64>());
        self.big_digits += ROW_DIGITS + digits.unwrap_or(0);
        self.big_rows.push(BigRow { after: self.columns[0].len(), position, digits });
        let values = values.unwrap_or_else(|| [0; N].map(Big::of));
        self.big_columns.iter_mut().zip(values).for_each(|(column, value)| column.push(value));
        self.big_digits >= FULL_DIGITS
    }

    /// Writes out the answers, up to the first failure.
    pub fn answer(self, output: &mut Output) -> Outcome {
        let len = self.big_rows.len();
        let each = (len * TASK_DIGITS as usize).div_ceil(self.big_digits.max(1) as usize).max(1);
        let tasks =
            Vec::from_iter((0..len).step_by(each).map(|first| first..len.min(first + each)));
        let answer = |rows: Range<usize>| self.answer_big_rows(rows, &output.style);
        let answers: Vec<_> = if tasks.len() > 1 {
            threads::ready();
            tasks.into_par_iter().flat_map_iter(answer).collect()
        } else {
            answer(0..len)
        };
        let (mut done, mut scratch) = (0, [[0; SLICE_ROWS]; 2]);
        for (row, text) in self.big_rows.iter().zip(answers) {
            self.answer_machine_rows(done..row.after, &mut scratch, output)?;
            output.append(text?)?;
            done = row.after;
        }
        self.answer_machine_rows(done..self.columns[0].len(), &mut scratch, output)?;
        output.flush()
    }

    fn answer_big_rows(&self, rows: Range<usize>, style: &RowStyle) -> Vec<Outcome<Vec<u8>>> {
        let mut answers = Vec::with_capacity(rows.len());
        while answers.len() < rows.len() {
            let first = rows.start + answers.len();
            let may_share = |row: &&BigRow| row.digits.is_some_and(|digits| digits < TASK_DIGITS);
            let next = self.big_rows[first..rows.end].iter().take(SHARING_ROWS);
            let count = next.take_while(may_share).count();
            let columns = self.big_columns.each_ref().map(|column| &column[first..first + count]);
            let texts = self.conversion.together(columns, style);
            let alone = (texts.len() < count.max(1)).then_some(first + texts.len());
            answers.extend(texts.into_iter().map(Ok));
            answers.extend(alone.map(|at| self.answer_big_row(at, style)));
        }
        answers
    }

    fn answer_big_row(&self, at: usize, style: &RowStyle) -> Outcome<Vec<u8>> {
        let (row, mut text) = (&self.big_rows[at], Vec::new());
        let values = self.big_columns.each_ref().map(|column| &column[at]);
        match row.digits {
            Some(_) => (self.conversion.general(values, style, &mut text))
                .map_err(|failure| failure.within(format!("{} {}", self.unit, row.position)))?,
            None => style.none(&mut text),
        }
        Ok(text)
    }

    fn answer_machine_rows(
        &self,
        mut rows: Range<usize>,
        scratch: &mut Scratch,
        output: &mut Output,
    ) -> Outcome {
        while !rows.is_empty() {
            let len = rows.len().min(SLICE_ROWS);
            let columns = self.columns.each_ref().map(|column| &column[rows.start..][..len]);
            rows.start += match self.conversion.machine(columns, scratch, output) {
                Ok(()) => columns[0].len(),
                Err(SliceError { index, error: Error::Overflow, .. }) => {
                    let row =
                        self.conversion.decode(columns.map(|column| column[index])).map(Big::of);
                    self.conversion.general(row.each_ref(), &output.style, &mut output.text)?;
                    index + 1
                }
                Err(SliceError { index, .. }) => {
                    output.none()?;
                    index + 1
                }
            };
        }
        Ok(())
    }
}
