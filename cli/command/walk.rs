//! `walk`.

use planepath::{AnyPath, Number, PlanePath, SacksSpiral, arith};

use crate::args::Format;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::output::{Field, Output};
use crate::path::{Path, if_on_path};
use crate::progress;

/// How many rows a walk has before it passes `to`.
pub fn rows_between<B: Big>(from: &B, to: B, reverse: bool) -> Outcome<u64> {
    let distance = if reverse { from.plus(&-to) } else { to.plus(&-from.clone()) };
    if distance < B::of(0) {
        let cause = if reverse {
            "after the first N; leave out"
        } else {
            "before the first N; to walk back, add"
        };
        return Err(Failure::Usage(format!("--to is {cause} --reverse")));
    }
    let [num, den] = distance.parts();
    let steps = B::to_i128(&arith::div_rem(num, den)?.0).and_then(|steps| steps.try_into().ok());
    Ok(steps.unwrap_or(u64::MAX).saturating_add(1))
}

pub fn run<B: Big>(
    path: &Path<B>,
    from: B,
    count: Option<u64>,
    reverse: bool,
    format: Format,
) -> Outcome {
    let (bar, step) = (progress::rows_bar(count, "rows"), B::of(if reverse { -1 } else { 1 }));
    let (mut n, mut rows) = (from, (0..count.unwrap_or(u64::MAX)).inspect(|_| bar.advance(1)));
    // From an N and options of 64 bits, no walk is long enough to outgrow 128.
    let short = path.grid.as_ref().and_then(|grid| grid.convert::<i64>().ok()?.convert().ok());
    Output::with(format, &["n", "x", "y"], |output| {
        while rows.next().is_some() {
            let [num, den] = n.parts().map(B::to_i128);
            let word = num.filter(|n| den == Some(1) && i64::try_from(*n).is_ok());
            let has_ended = match (short.as_ref().zip(word), &path.grid) {
                (Some((grid, n)), _) => follow(grid, &n, reverse, &mut rows, output)?,
                (_, Some(grid)) => follow(grid, &n, reverse, &mut rows, output)?,
                _ => false,
            };
            let point = path.grid.is_none().then(|| if_on_path(SacksSpiral::new().n_to_xy(&n)));
            match point.transpose()?.flatten() {
                Some((x, y)) => output.row::<dyn Field>(&[&n, &x, &y])?,
                None if has_ended || reverse => break,
                None => output.none()?,
            }
            n = n.plus(&step);
        }
        Ok(())
    })
}

/// Prints the row of an N, and so many more. It gives `false` if that N is before the start.
fn follow<T: Number + Field>(
    grid: &AnyPath<T>,
    n: &T,
    reverse: bool,
    mut more: impl Iterator,
    output: &mut Output,
) -> Outcome<bool> {
    let Some(mut cursor) = if_on_path(grid.cursor_at(n))? else { return Ok(false) };
    loop {
        output.row(&[cursor.n(), cursor.x(), cursor.y()])?;
        let step = |_| if reverse { cursor.step_back() } else { cursor.step_forward() }.ok();
        if more.next().and_then(step).is_none() {
            return Ok(true);
        }
    }
}
