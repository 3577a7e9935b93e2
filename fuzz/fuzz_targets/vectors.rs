//! The slice calls on every instruction set, against the single calls.
#![no_main]

use planepath_fuzz::for_types;
use planepath_fuzz::inputs::{Cell, Fraction, N, Path};
use planepath_fuzz::oracle::check::slices;
use planepath_fuzz::oracle::model::q;

libfuzzer_sys::fuzz_target!(|input: (Path, u8, [N; 4], [Cell; 4], u8, Fraction)| {
    let (path, len, ns, cells, pattern, fraction) = input;
    let spec = path.spec();
    // A few values are spread over the lanes, so that whole vectors of them run.
    let pick = |at: u8| usize::from(at.wrapping_mul(pattern) / 64);
    let (ns, cells) = (ns.map(|n| n.value(&spec)), cells.map(|cell| cell.value(&spec)));
    let ns: Vec<_> = (0..len % 90).map(|at| q(&ns[pick(at)] + at / 8)).collect();
    let points: Vec<_> =
        (0..len % 30).map(|at| cells[pick(at)].clone()).map(|(x, y)| (q(x), q(y))).collect();
    for_types!(slices(&spec, &ns, &points): u32, i32, u64, i64);

    let fraction = fraction.value();
    let ns: Vec<_> = ns.into_iter().map(|n| n + &fraction).collect();
    let points: Vec<_> = points.into_iter().map(|(x, y)| (x + &fraction, y - &fraction)).collect();
    for_types!(slices(&spec, &ns, &points): f64);
});
