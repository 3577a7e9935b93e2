//! The two directions of conversion.

use planepath::{PlanePath, Rebased, SacksSpiral, SliceError};

use super::batch::{Conversion, Scratch};
use crate::backend::{Big, shared};
use crate::failure::Outcome;
use crate::input::Wanted;
use crate::output::{Field, Output, RowStyle, text_of};
use crate::path::{Path, if_on_path};
use crate::progress::{self, Progress};
use crate::{source, threads};

/// A path, and the same in `i64` for the vector loops, if its options fit.
pub struct Converter<B: Big>(Path<B>, Option<Rebased>);

impl<B: Big> Converter<B> {
    pub fn new(path: Path<B>) -> Self {
        let machine = path.grid.as_ref().and_then(|grid| grid.rebased().ok());
        Self(path, machine)
    }

    fn rebased(&self) -> &Rebased {
        self.1.as_ref().expect("only a machine path encodes rows")
    }
}

/// How many rows a slice call answered.
fn answered(outcome: Result<(), SliceError>, len: usize) -> usize {
    outcome.map_or_else(|failure| failure.index, |()| len)
}

/// Shows the stage of a computation if its inputs are huge.
fn stage<B: Big>(inputs: &[&B], stage: &'static str) -> Progress {
    progress::stage_if(inputs.iter().any(|input| input.is_huge()), stage)
}

fn write<F: Field, const N: usize>(answer: Option<[F; N]>, style: &RowStyle, text: &mut Vec<u8>) {
    match answer {
        Some(fields) => style.row(&fields.each_ref(), text),
        None => style.none(text),
    }
}

fn row_text<B: Big>(fields: &[&B], style: &RowStyle) -> Vec<u8> {
    let mut text = Vec::new();
    style.row(fields, &mut text);
    text
}

impl<B: Big> Conversion<1> for Converter<B> {
    type Big = B;

    const WANTED: Wanted = source::NUMBERS;
    const OUTPUTS: &'static [&'static str] = &["x", "y"];

    #[inline(always)]
    fn encode(&self, [n]: [i128; 1]) -> Option<[i64; 1]> {
        Some([self.1.as_ref()?.encode(n)?])
    }

    fn decode(&self, [n]: [i64; 1]) -> [i128; 1] {
        [self.rebased().decode(n)]
    }

    fn machine(
        &self,
        [ns]: [&[i64]; 1],
        [xs, ys]: &mut Scratch,
        output: &mut Output,
    ) -> Result<(), SliceError> {
        let (xs, ys) = (&mut xs[..ns.len()], &mut ys[..ns.len()]);
        let outcome = self.rebased().path().n_to_xy_slice(ns, xs, ys);
        let points = xs.iter().zip(&*ys).take(answered(outcome, ns.len()));
        output.style.machine_rows(points.map(|(x, y)| [*x, *y].map(i128::from)), &mut output.text);
        outcome
    }

    fn general(&self, row: [&B; 1], style: &RowStyle, text: &mut Vec<u8>) -> Outcome {
        let (finding, [n]) = (stage(&row, "taking the square root"), row);
        let Some(grid) = &self.0.grid else {
            write(if_on_path(SacksSpiral::new().n_to_xy(n))?.map(<[f64; 2]>::from), style, text);
            return Ok(());
        };
        let point = if_on_path(shared(n.is_huge(), || grid.n_to_xy(n)))?;
        drop(finding);
        match point {
            Some((x, y)) if n.is_huge() => {
                threads::ready();
                let (x, y) = rayon::join(|| text_of(&x), || text_of(&y));
                style.row(&[&x, &y], text);
            }
            point => write(point.map(<[B; 2]>::from), style, text),
        }
        Ok(())
    }

    fn together(&self, [ns]: [&[B]; 1], style: &RowStyle) -> Vec<Vec<u8>> {
        let Some(grid) = &self.0.grid else { return Vec::new() };
        let [mut xs, mut ys] = [(); 2].map(|()| vec![B::of(0); ns.len()]);
        let count = answered(grid.n_to_xy_slice(ns, &mut xs, &mut ys), ns.len());
        xs.iter().zip(&ys).take(count).map(|(x, y)| row_text(&[x, y], style)).collect()
    }
}

impl<B: Big> Conversion<2> for Converter<B> {
    type Big = B;

    const WANTED: Wanted = source::POINTS;
    const OUTPUTS: &'static [&'static str] = &["n"];

    #[inline(always)]
    fn encode(&self, [x, y]: [i128; 2]) -> Option<[i64; 2]> {
        self.1.as_ref().and(Some([x.try_into().ok()?, y.try_into().ok()?]))
    }

    fn decode(&self, row: [i64; 2]) -> [i128; 2] {
        row.map(i128::from)
    }

    fn machine(
        &self,
        [xs, ys]: [&[i64]; 2],
        [ns, _]: &mut Scratch,
        output: &mut Output,
    ) -> Result<(), SliceError> {
        let (machine, ns) = (self.rebased(), &mut ns[..xs.len()]);
        let outcome = machine.path().xy_to_n_slice(xs, ys, ns);
        let numbers = ns[..answered(outcome, ns.len())].iter();
        output.style.machine_rows(numbers.map(|n| [machine.decode(*n)]), &mut output.text);
        outcome
    }

    fn general(&self, row: [&B; 2], style: &RowStyle, text: &mut Vec<u8>) -> Outcome {
        let (finding, [x, y]) = (stage(&row, "multiplying"), row);
        let n = self.0.number_at(x, y)?;
        drop(finding);
        write(n.map(|n| [n]), style, text);
        Ok(())
    }

    fn together(&self, [xs, ys]: [&[B]; 2], style: &RowStyle) -> Vec<Vec<u8>> {
        let Some(grid) = &self.0.grid else { return Vec::new() };
        let mut ns = vec![B::Int::default(); xs.len()];
        let count = answered(grid.xy_to_n_slice(xs, ys, &mut ns), xs.len());
        ns.into_iter().take(count).map(|n| row_text(&[&B::from(n)], style)).collect()
    }
}
