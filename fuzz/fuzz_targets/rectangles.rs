//! Ranges and runs of small rectangles anywhere, against looking at every cell.
#![no_main]

use planepath::rug::Rational;
use planepath_fuzz::for_types;
use planepath_fuzz::inputs::{Cell, Fraction, Path};
use planepath_fuzz::oracle::Z;
use planepath_fuzz::oracle::check::{in_rect, runs_by_brute_force};

libfuzzer_sys::fuzz_target!(|input: (Path, Cell, [(i8, Fraction); 4])| {
    let spec = input.0.spec();
    let (x, y) = input.1.value(&spec);
    let corners = std::array::from_fn(|at| {
        let (by, fraction) = &input.2[at];
        fraction.value().fract() + [&x, &y][at % 2] + Z::from(by / 24)
    });
    let runs = runs_by_brute_force(&spec, &corners);
    for_types!(in_rect(&spec, &corners, &runs): i8, u64, i128, f64, Z, Rational);
});
