//! Machine integers.

use std::hint::black_box;

use pairing_functions::{
    compute_cantor_pair, compute_cantor_unpair, compute_rosenberg_strong_pair,
    compute_rosenberg_strong_unpair, compute_szudzik_pair, compute_szudzik_unpair,
};
use planepath::*;

use crate::measure::compare;

const SHORT: usize = 4096;
const COPY: &str = "`memcpy` into both outputs";
const UNPAIR: &str = "`pairing-functions` unpair";
const PAIR: &str = "`pairing-functions` pair";

/// Inputs and both outputs of a slice call.
#[derive(Clone)]
struct Columns<T> {
    ns: Vec<T>,
    xs: Vec<T>,
    ys: Vec<T>,
}

impl<T: Integer + Copy> Columns<T> {
    /// Random N, and their points by single calls.
    fn new(path: &impl PlanePath<T>, len: usize, draw: impl Fn(u64) -> T) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let ns: Vec<T> = (0..len).map(|_| draw(rng.u64(..))).collect();
        let (xs, ys) = ns.iter().map(|n| path.n_to_xy(n).unwrap()).unzip();
        Self { ns, xs, ys }
    }

    fn forward(&mut self, path: &impl PlanePath<T>) {
        black_box(path).n_to_xy_slice(black_box(&self.ns), &mut self.xs, &mut self.ys).unwrap();
    }

    fn back(&mut self, path: &impl PlanePath<T>) {
        black_box(path).xy_to_n_slice(black_box(&self.xs), &self.ys, &mut self.ns).unwrap();
    }

    fn assert_same(&self, other: &Self) {
        assert!(self.ns == other.ns && self.xs == other.xs && self.ys == other.ys);
    }
}

impl Columns<u64> {
    fn unpair(&mut self, peer: impl Fn(u64) -> (u64, u64)) {
        for ((n, x), y) in black_box(&self.ns).iter().zip(&mut self.xs).zip(&mut self.ys) {
            (*x, *y) = peer(*n);
        }
    }

    fn pair(&mut self, peer: impl Fn(u64, u64) -> u64) {
        for ((n, x), y) in self.ns.iter_mut().zip(black_box(&self.xs)).zip(&self.ys) {
            *n = peer(*x, *y);
        }
    }

    fn copy(&mut self, piece: usize) {
        for output in [&mut self.xs, &mut self.ys] {
            for (to, from) in output.chunks_mut(piece).zip(black_box(&self.ns).chunks(piece)) {
                to.copy_from_slice(from);
            }
        }
    }
}

fn unpair(n: u64) -> (u64, u64) {
    compute_rosenberg_strong_unpair(n).unwrap()
}

pub fn slices() {
    let path = Corner::rosenberg_strong();
    let mut ours = Columns::new(&path, SHORT, |n| n);
    let mut theirs = ours.clone();
    let chosen = InstructionSet::current();
    for set in InstructionSet::available() {
        set.select();
        compare(
            &format!("`n_to_xy_slice`, 4,096 `u64`, {set}"),
            UNPAIR,
            SHORT,
            || ours.forward(&path),
            || theirs.unpair(unpair),
        );
        let pair = |x, y| compute_rosenberg_strong_pair(x, y).unwrap();
        compare(
            &format!("`xy_to_n_slice`, 4,096 `u64`, {set}"),
            PAIR,
            SHORT,
            || ours.back(&path),
            || theirs.pair(pair),
        );
        ours.assert_same(&theirs);
    }
    chosen.select();

    // For longer pieces glibc uses an instruction that is slow in cache on some processors.
    let copy = || theirs.copy(256);
    compare("`n_to_xy_slice`, 4,096 `u64`", COPY, SHORT, || ours.forward(&path), copy);

    let (unpair, pair) =
        (|n| compute_cantor_unpair(n).unwrap(), |x, y| compute_cantor_pair(x, y).unwrap());
    pairing("Cantor", Diagonals::cantor(), unpair, pair);
    let (unpair, pair) =
        (|n| compute_szudzik_unpair(n).unwrap(), |x, y| compute_szudzik_pair(x, y).unwrap());
    pairing("Szudzik", Szudzik::new(), unpair, pair);
}

/// Both slice calls of a pairing function, beside the crate's.
fn pairing(
    name: &str,
    path: impl PlanePath<u64>,
    unpair: impl Fn(u64) -> (u64, u64),
    pair: impl Fn(u64, u64) -> u64,
) {
    let mut ours = Columns::new(&path, SHORT, |n| n);
    let mut theirs = ours.clone();
    let work = |call| format!("`{call}`, 4,096 `u64`, {name}");
    compare(
        &work("n_to_xy_slice"),
        UNPAIR,
        SHORT,
        || ours.forward(&path),
        || theirs.unpair(&unpair),
    );
    compare(&work("xy_to_n_slice"), PAIR, SHORT, || ours.back(&path), || theirs.pair(&pair));
    ours.assert_same(&theirs);
}

pub fn memory() {
    const LONG: usize = 16_000_000;
    let path = Corner::rosenberg_strong();
    let mut ours = Columns::new(&path, LONG, |n| n);
    let mut theirs = ours.clone();
    compare(
        "`n_to_xy_slice`, 16 million `u64`",
        COPY,
        LONG,
        || ours.forward(&path),
        || theirs.copy(LONG),
    );
    compare(
        "`xy_to_n_slice`, 16 million `u64`",
        COPY,
        LONG,
        || ours.back(&path),
        || theirs.copy(LONG),
    );
    #[cfg(feature = "rayon")]
    {
        let Columns { ns, xs, ys } = &mut ours;
        compare(
            "`par_n_to_xy_slice`, 16 million `u64`",
            COPY,
            LONG,
            || path.par_n_to_xy_slice(ns, xs, ys).unwrap(),
            || theirs.copy(LONG),
        );
        compare(
            "`par_xy_to_n_slice`, 16 million `u64`",
            COPY,
            LONG,
            || path.par_xy_to_n_slice(xs, ys, ns).unwrap(),
            || theirs.copy(LONG),
        );
    }
    theirs.unpair(unpair);
    ours.assert_same(&theirs);
}

/// Calls `call` on each input, one call at a time.
pub fn each<I: Copy, O>(inputs: &[I], call: impl Fn(I) -> O) {
    for &input in inputs {
        black_box(call(black_box(input)));
    }
}

pub fn single() {
    let path = Corner::rosenberg_strong();
    let Columns { ns, xs, ys } = Columns::new(&path, SHORT, |n| n);
    let cells: Vec<_> = xs.into_iter().zip(ys).collect();
    assert!(
        ns.iter()
            .zip(&cells)
            .all(|(n, cell)| unpair(*n) == *cell && path.xy_to_n(&cell.0, &cell.1) == Ok(*n))
    );
    compare(
        "one `n_to_xy`, `u64`",
        UNPAIR,
        SHORT,
        || each(&ns, |n| path.n_to_xy(&n).unwrap()),
        || each(&ns, unpair),
    );
    let pair = |(x, y)| compute_rosenberg_strong_pair(x, y).unwrap();
    compare(
        "one `xy_to_n`, `u64`",
        PAIR,
        SHORT,
        || each(&cells, |(x, y)| path.xy_to_n(&x, &y).unwrap()),
        || each(&cells, pair),
    );

    let path = Corner::<u128>::new().with_n_start(0);
    let ns: Vec<u128> =
        ns.windows(2).map(|pair| u128::from(pair[0]) << 64 | u128::from(pair[1])).collect();
    let plain = |n: u128| {
        let d = n.isqrt();
        let t = n - d * d;
        (t.min(d), d.min(2 * d - t))
    };
    assert!(ns.iter().all(|n| path.n_to_xy(n) == Ok(plain(*n))));
    compare(
        "one `n_to_xy`, `u128`",
        "`u128::isqrt` and a multiply",
        ns.len(),
        || each(&ns, |n| path.n_to_xy(&n).unwrap()),
        || each(&ns, plain),
    );
}

/// Both slice calls of a path, beside those of plain Corner on `u64`.
fn variant<T: Integer + Copy>(name: &str, path: impl PlanePath<T>, draw: fn(u64) -> T) {
    let corner = Corner::rosenberg_strong();
    let (mut ours, mut plain) =
        (Columns::new(&path, SHORT, draw), Columns::new(&corner, SHORT, |n| n));
    let wanted = ours.clone();
    compare(
        &format!("`n_to_xy_slice`, {name}"),
        "Corner, `u64`",
        SHORT,
        || ours.forward(&path),
        || plain.forward(&corner),
    );
    compare(
        &format!("`xy_to_n_slice`, {name}"),
        "Corner, `u64`",
        SHORT,
        || ours.back(&path),
        || plain.back(&corner),
    );
    ours.assert_same(&wanted);
}

pub fn variants() {
    let positive = |n| (n >> 1) as i64 | 1;
    variant("`wider` 1,001", Corner::<u64>::new().with_wider(1001).unwrap(), |n| n | 1);
    variant("`wider` 2^55", Corner::<u64>::new().with_wider(1 << 55).unwrap(), |n| n | 1);
    variant("`i64`", Corner::new(), positive);
    variant("`u32`", Corner::new(), |n| n as u32 | 1);
    variant("`i32`", Corner::new(), |n| (n >> 33) as i32 | 1);
    variant("CornerAlternating", CornerAlternating::new(), positive);
    variant("Diagonals", Diagonals::new(), positive);
    variant("PyramidRows", PyramidRows::new(), positive);
    variant("PyramidSides", PyramidSides::new(), positive);
    variant("SquareSpiral", SquareSpiral::new(), positive);
    variant("SquareSpiral, turned", SquareSpiral::new().oriented(Orientation::Rotate90), positive);
    variant("Szudzik", Szudzik::new(), positive);
    variant("`AnyPath`", AnyPath::default(), positive);

    let (spiral, corner) = (SacksSpiral::new(), Corner::rosenberg_strong());
    let mut plain = Columns::new(&corner, SHORT, |n| n);
    let (ns, mut xs, mut ys) = (plain.ns.clone(), vec![0.0; SHORT], vec![0.0; SHORT]);
    let ours = || spiral.n_to_xy_slice(black_box(&ns), &mut xs, &mut ys).unwrap();
    compare("`n_to_xy_slice`, SacksSpiral", "Corner, `u64`", SHORT, ours, || {
        plain.forward(&corner)
    });
    assert!((0..SHORT).all(|at| spiral.n_to_xy(&ns[at]) == Ok((xs[at], ys[at]))));
}
