//! `neighbours`.

use planepath::{Error, PlanePath};

use super::rows::Rows;
use crate::args::Neighbours;
use crate::backend::{Big, HUGE_DIGITS, shared};
use crate::failure::Outcome;
use crate::input::Row;
use crate::number::Value;
use crate::path::{Path, if_on_path, not_a_grid};
use crate::{progress, source};

pub fn run<B: Big>(path: &Path<B>, options: &Neighbours) -> Outcome {
    let grid = path.grid.as_ref().ok_or_else(|| not_a_grid(path.entry, "neighbours"))?;
    let moves = Vec::from_iter(options.moves.on(grid));
    let in_machine = |n: &Value<B>| {
        let machine = path.machine.as_ref()?;
        let around = machine.path().around(&machine.encode(n.small()?)?).ok()?;
        let at = |&(dx, dy): &(i64, i64)| match around.at(dx, dy) {
            Err(Error::Overflow) => None,
            n => Some(n.ok().map(|n| Value::Small(machine.decode(n)))),
        };
        moves.iter().map(at).collect::<Option<Vec<_>>>()
    };
    let in_big = |n: &Value<B>| {
        let _stage = progress::stage_if(n.digits() > HUGE_DIGITS, "taking the square root");
        let around = if_on_path(shared(n.digits(), || grid.around(&n.as_big())))?;
        Ok(around.map(|around| {
            Vec::from_iter(
                moves.iter().map(|&(dx, dy)| Some(Value::of(around.at(dx, dy).ok()?.into()))),
            )
        }))
    };

    let (format, max_digits) = (options.shared.format, options.shared.engine.max_digits);
    let rows = Rows {
        given: &options.numbers,
        input: &options.input.input(),
        wanted: source::NUMBERS,
        format,
        max_digits,
    };
    rows.answer(&Vec::from_iter((1..=moves.len()).map(|at| format!("n{at}"))), |row: Row<B, 1>| {
        let Some(n) = row.into_value() else { return Ok(None) };
        let found: Outcome<_> = in_machine(&n).map_or_else(|| in_big(&n), |found| Ok(Some(found)));
        let Some(mut found) = found? else { return Ok(None) };
        if options.relative {
            let centre = if n.is_whole() { n } else { Value::of(n.as_big().nearest()) };
            found.iter_mut().flatten().for_each(|other| *other = other.difference(&centre));
        }
        Ok(Some(found))
    })
}
