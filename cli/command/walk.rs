//! `walk`.

use planepath::{PlanePath, SacksSpiral, arith};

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
    let bar = progress::rows_bar(count, "rows");
    let (mut n, mut cursor, step) = (from, None, B::of(if reverse { -1 } else { 1 }));
    Output::with(format, &["n", "x", "y"], |output| {
        for _ in 0..count.unwrap_or(u64::MAX) {
            bar.advance(1);
            if let (Some(grid), None) = (&path.grid, &cursor) {
                cursor = if_on_path(grid.cursor_at(&n))?;
            }
            if let Some(cursor) = &mut cursor {
                output.row(&[cursor.n(), cursor.x(), cursor.y()])?;
                if if reverse { cursor.step_back() } else { cursor.step_forward() }.is_err() {
                    break;
                }
                continue;
            }
            let point = path.grid.is_none().then(|| if_on_path(SacksSpiral::new().n_to_xy(&n)));
            match point.transpose()?.flatten() {
                Some((x, y)) => output.row::<dyn Field>(&[&n, &x, &y])?,
                None if reverse => break,
                None => output.none()?,
            }
            n = n.plus(&step);
        }
        Ok(())
    })
}
