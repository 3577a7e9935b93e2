//! `line`.

use planepath::{PlanePath, Quadratic};

use crate::args::Format;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::path::{Path, not_a_grid};
use crate::progress;

/// Prints `count` numbers along a ray.
pub fn terms<B: Big>(path: &Path<B>, ray: [B; 4], count: u64, format: Format) -> Outcome {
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

pub fn coefficients<B: Big>(path: &Path<B>, ray: &[B; 4], format: Format) -> Outcome {
    let quadratics = quadratics(path, ray, "--formula")?;
    Output::with(format, &["a", "b", "c", "k0", "period"], |output| {
        let Some(quadratics) = quadratics else { return output.none() };
        quadratics.iter().try_for_each(|q| {
            let [a, b, c, k0] = [&q.a, &q.b, &q.c, &q.k0].map(|int| B::from(int.clone()));
            let scale = B::of(q.divisor.into()).reciprocal();
            let c = c.difference(&B::small_ratio(q.remainder().into(), q.divisor.into()));
            output.row(&[&a.product(&scale), &b.product(&scale), &c, &k0, &B::of(q.period.into())])
        })
    })
}

pub fn polynomial<B: Big>(path: &Path<B>, ray: &[B; 4], format: Format) -> Outcome {
    let quadratics = quadratics(path, ray, "--polynomial")?;
    Output::with(format, &["polynomial"], |output| {
        let Some(quadratics) = quadratics else { return output.none() };
        quadratics.iter().try_for_each(|quadratic| output.words(&[&quadratic.to_string()]))
    })
}

/// The formula of a ray, unless it leaves the path. `flag` is what asked for it.
fn quadratics<B: Big>(
    path: &Path<B>,
    [x, y, dx, dy]: &[B; 4],
    flag: &str,
) -> Outcome<Option<Vec<Quadratic<B::Int>>>> {
    let grid = path.grid.as_ref().ok_or_else(|| not_a_grid(path.entry, flag))?;
    if !dx.is_whole() || !dy.is_whole() {
        return Err(Failure::Usage(format!("{flag} needs DX and DY to be whole numbers")));
    }
    Ok(grid
        .line_formula((x, y), (dx.num(), dy.num()))?
        .map(|formula| formula.quadratics().to_vec()))
}
