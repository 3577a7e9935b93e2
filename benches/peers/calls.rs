//! Every call beside one `Corner::<u64>::n_to_xy`, so that a ratio of 0.5 is twice its time.

use std::hint::black_box;

use planepath::*;

use crate::machine::each;
use crate::measure::compare;

const LEN: usize = 4096;

fn random<T>(draw: impl Fn(u64) -> T) -> Vec<T> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..LEN).map(|_| draw(rng.u64(..))).collect()
}

fn row(work: &str, ours: impl FnMut()) {
    let (corner, ns) = (Corner::new(), random(|n| n | 1));
    compare(work, "one `n_to_xy`, `u64`", LEN, ours, || each(&ns, |n| corner.n_to_xy(&n).unwrap()));
}

/// `draw` leaves room for `x² + y²`, and for the N of the cell on another path.
fn calls<T>(name: &str, path: impl PlanePath<T>, draw: fn(u64) -> T)
where
    T: Integer + Copy + From<u8>,
    SignedInt<T>: From<i8>,
{
    let ns = random(draw);
    let cells: Vec<_> = ns.iter().map(|n| path.n_to_xy(n).unwrap()).collect();
    let rects: Vec<_> = cells.iter().copied().zip(cells.iter().copied().rev()).collect();
    let (origin, step, other) = (T::from(7), 1.into(), SquareSpiral::new());
    let work = |call| format!("`{call}`, {name}");

    row(&work("n_to_xy"), || each(&ns, |n| path.n_to_xy(&n).unwrap()));
    row(&work("xy_to_n"), || each(&cells, |(x, y)| path.xy_to_n(&x, &y).unwrap()));
    row(&work("n_to_shell"), || each(&ns, |n| path.n_to_shell(&n).unwrap()));
    row(&work("xy_is_visited"), || each(&cells, |(x, y)| path.xy_is_visited(&x, &y)));
    row(&work("n_to_dxdy"), || each(&ns, |n| path.n_to_dxdy(&n).unwrap()));
    row(&work("n_to_turn"), || each(&ns, |n| path.n_to_turn(&n).unwrap()));
    row(&work("n_to_rsquared"), || each(&ns, |n| path.n_to_rsquared(&n).unwrap()));
    row(&work("renumber"), || each(&ns, |n| path.renumber(&n, &other).unwrap()));
    row(&work("rect_to_n_range"), || {
        each(&rects, |(a, b)| path.rect_to_n_range((&a.0, &a.1), (&b.0, &b.1)).unwrap());
    });
    row(&work("points_from"), || {
        for point in path.points_from(black_box(&ns[0])).unwrap().take(LEN) {
            black_box(point.unwrap());
        }
    });
    row(&work("line"), || {
        for n in
            path.line(black_box((&origin, &origin)), black_box((&step, &step))).unwrap().take(LEN)
        {
            black_box(n.unwrap());
        }
    });
}

pub fn corner() {
    calls("`u64`", Corner::new(), |n| n >> 3 | 2);
}

pub fn others() {
    let signed = |n| (n >> 5) as i64 | 2;
    calls("`u32`", Corner::new(), |n| (n >> 35) as u32 | 2);
    calls("`u128`", Corner::new(), |n| u128::from(n) << 60 | 2);
    calls("Diagonals", Diagonals::new(), signed);
    calls("SquareSpiral", SquareSpiral::new(), signed);
    calls("Szudzik", Szudzik::new(), signed);
    calls("`AnyPath`", black_box(AnyPath::default()), signed);
}

pub fn floats() {
    let path = Corner::new();
    let ns = random(|n| (n >> 12) as f64 / 4096.0 + 1.0);
    row("`n_to_xy`, a fractional `f64`", || each(&ns, |n| path.n_to_xy(&n).unwrap()));

    let (whole, mut wholes) = (Corner::new(), [random(|n| n | 1), vec![0; LEN], vec![0; LEN]]);
    let (mut xs, mut ys, mut found) = (vec![0.0; LEN], vec![0.0; LEN], vec![0; LEN]);
    let [whole_ns, whole_xs, whole_ys] = &mut wholes;
    compare(
        "`n_to_xy_slice`, fractional `f64`",
        "the `u64` slice",
        LEN,
        || path.n_to_xy_slice(black_box(&ns), &mut xs, &mut ys).unwrap(),
        || whole.n_to_xy_slice(black_box(whole_ns), whole_xs, whole_ys).unwrap(),
    );
    compare(
        "`xy_to_n_slice`, fractional `f64`",
        "the `u64` slice",
        LEN,
        || path.xy_to_n_slice(black_box(&xs), &ys, &mut found).unwrap(),
        || whole.xy_to_n_slice(black_box(whole_xs), whole_ys, whole_ns).unwrap(),
    );
    assert!((0..LEN).all(|at| path.n_to_xy(&ns[at]) == Ok((xs[at], ys[at]))));
    assert!((0..LEN).all(|at| path.xy_to_n(&xs[at], &ys[at]) == Ok(found[at])));
}
