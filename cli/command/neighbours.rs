//! `neighbours`.

use planepath::{PlanePath, arith};

use super::rows::Rows;
use crate::args::Neighbours;
use crate::backend::{Big, shared};
use crate::failure::Outcome;
use crate::input::Row;
use crate::path::{Path, if_on_path};
use crate::{progress, source};

pub fn run<B: Big>(path: &Path<B>, options: &Neighbours) -> Outcome {
    let grid = path.grid("neighbours")?;
    let moves = Vec::from_iter(options.moves.on(grid));
    let (format, max_digits) = (options.shared.format, options.shared.engine.max_digits);
    let (given, input) = (&options.numbers, &options.input.input());
    let rows = Rows { given, input, wanted: source::NUMBERS, format, max_digits };
    rows.answer(&Vec::from_iter((1..=moves.len()).map(|at| format!("n{at}"))), |row: Row<B, 1>| {
        let Some(n) = row.into_value() else { return Ok(None) };
        let _stage = progress::stage_if(n.is_huge(), "taking the square root");
        let Some(around) = if_on_path(shared(n.is_huge(), || grid.around(&n)))? else {
            return Ok(None);
        };
        let less = options.relative.then(|| arith::nearest(&n)).transpose()?.map(|n| -B::from(n));
        let short = less.as_ref().and_then(B::small);
        let shown = |other| match short.and_then(|less| less.checked_add(B::to_i128(&other)?)) {
            Some(difference) => B::of(difference),
            None => less.iter().fold(B::from(other), |other, less| other.plus(less)),
        };
        Ok(Some(moves.iter().map(|&(dx, dy)| around.at(dx, dy).ok().map(shown)).collect()))
    })
}
