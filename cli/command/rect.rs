//! `rect`.

use std::ops::RangeInclusive;

use planepath::{Error, PlanePath, SacksSpiral};

use crate::args::Format;
use crate::backend::Big;
use crate::failure::Outcome;
use crate::output::Output;
use crate::path::Path;
use crate::progress;

pub fn run<B: Big>(
    path: &Path<B>,
    [x1, y1, x2, y2]: &[B; 4],
    runs: bool,
    format: Format,
) -> Outcome {
    let (a, b) = ((x1, y1), (x2, y2));
    match &path.grid {
        _ if runs => print::<B>(path.grid("--runs")?.rect_to_n_runs(a, b)?, format),
        Some(grid) => print::<B>(grid.rect_to_n_range(a, b).transpose(), format),
        None => print::<B>([SacksSpiral::<B>::new().rect_to_n_range(a, b)], format),
    }
}

fn print<B: Big>(
    ranges: impl IntoIterator<Item = Result<RangeInclusive<B::Int>, Error>>,
    format: Format,
) -> Outcome {
    let mut ranges = ranges.into_iter().peekable();
    Output::with(format, &["lo", "hi"], |output| {
        if ranges.peek().is_none() {
            return output.none();
        }
        let bar = progress::rows_bar(None, "runs");
        ranges.try_for_each(|range| {
            let (lo, hi) = range?.into_inner();
            bar.advance(1);
            output.row(&[&B::from(lo), &B::from(hi)])
        })
    })
}
