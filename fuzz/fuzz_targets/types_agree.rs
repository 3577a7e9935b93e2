//! Machine types, num-bigint and GMP all give the model's answer, or the same error.
#![no_main]

use planepath::bnum::types::I512;
use planepath::num_rational::Ratio;
use planepath::rug::Rational;
use planepath::ruint::aliases::U256;
use planepath_fuzz::for_types;
use planepath_fuzz::inputs::{Cell, Fraction, Int, N, Path};
use planepath_fuzz::oracle::Q;
use planepath_fuzz::oracle::check::{
    AtN, along_line, around, at_n, at_xy, confirmed_formula, walk,
};
use planepath_fuzz::oracle::model::nearest;

#[derive(arbitrary::Arbitrary, Debug)]
enum Question {
    AtN(N, Fraction),
    AtPoint(Cell, Fraction, Fraction),
    Walk(N, Fraction, [i8; 6]),
    Line(Cell, Int, Int),
    Around(N, [(i8, i8, u8); 4]),
}

libfuzzer_sys::fuzz_target!(|input: (Path, Question)| {
    let spec = input.0.spec();
    match input.1 {
        Question::AtN(n, fraction) => {
            let model = AtN::new(&spec, fraction.value() + n.value(&spec));
            for_types!(at_n(&spec, &model): u64, i128, U256, I512, f64, Ratio<i64>, Q, Rational);
        }
        Question::AtPoint(cell, dx, dy) => {
            let (x, y) = cell.value(&spec);
            let point = (dx.value() + x, dy.value() + y);
            let n = spec.number(&nearest(&point.0), &nearest(&point.1));
            for_types!(at_xy(&spec, &point, &n): u64, u128, U256, I512, f64, Ratio<i64>, Q, Rational);
        }
        Question::Walk(n, fraction, moves) => {
            let moves = moves.map(|by| i16::from(if by % 4 == 0 { by } else { by.signum() }));
            for_types!(walk(&spec, &(fraction.value() + n.value(&spec)), &moves): u64, f64, Ratio<i64>, Rational);
        }
        Question::Around(n, moves) => {
            let moves = moves.map(|(dx, dy, far)| {
                [dx, dy].map(|by| i64::from(by) << (far.saturating_sub(199)) >> 5).into()
            });
            for_types!(around(&spec, &n.value(&spec).into(), &moves): u8, i64, u128, U256, Q, Rational);
        }
        Question::Line(cell, dx, dy) => {
            let (x, y) = cell.value(&spec);
            let ray = [x, y, dx.value(), dy.value()];
            let rows = confirmed_formula(&spec, &ray);
            for_types!(along_line(&spec, &ray, &rows): i64, i128, Rational);
        }
    }
});
