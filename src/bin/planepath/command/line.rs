//! `line`.

use planepath::PlanePath;

use crate::args::Format;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::path::{Path, not_a_grid};
use crate::progress;

/// Prints `count` numbers along a ray or, with no count, their formula.
pub fn run<B: Big>(path: &Path<B>, ray: [B; 4], count: Option<u64>, format: Format) -> Outcome {
    let Some(count) = count else { return formula(path, &ray, format) };
    let [mut x, mut y, dx, dy] = ray;
    let bar = progress::rows_bar(Some(count), "rows");
    Output::with(format, &["n"], |output| {
        for _ in 0..count {
            match path.number_at(&x, &y)? {
                Some(n) => output.row(&[&n])?,
                None => output.none()?,
            }
            (x, y) = (x.sum(&dx), y.sum(&dy));
            bar.advance(1);
        }
        Ok(())
    })
}

fn formula<B: Big>(path: &Path<B>, [x, y, dx, dy]: &[B; 4], format: Format) -> Outcome {
    let grid = path.grid.as_ref().ok_or_else(|| not_a_grid("--formula"))?;
    if !dx.is_whole() || !dy.is_whole() {
        return Err(Failure::Usage("--formula needs DX and DY to be whole numbers".into()));
    }
    let formula = grid.line_formula((x, y), (dx.num(), dy.num()))?;
    Output::with(format, &["a", "b", "c", "k0", "period"], |output| {
        let Some(formula) = formula else { return output.none() };
        formula.quadratics().iter().try_for_each(|q| {
            let [a, b, c, k0] = [&q.a, &q.b, &q.c, &q.k0].map(|int| B::from(int.clone()));
            let scale = B::of(q.divisor.into()).reciprocal();
            output.row(&[&a.product(&scale), &b.product(&scale), &c, &k0, &B::of(q.period.into())])
        })
    })
}
