//! Each length of N, from 60 digits up, beside the same work in bare GMP.
//!
//! `DIGITS=60,3000` in the environment picks other lengths.

use planepath::num_bigint::BigInt;
use planepath::rug::{Complete, Integer as Gmp};
use planepath::{Corner, Integer, PlanePath, SquareSpiral, decimal};

use crate::measure::{self, best_times, count, each};

const LENGTHS: [usize; 10] =
    [60, 100, 150, 300, 1000, 3000, 10_000, 100_000, 1_000_000, 10_000_000];

/// Numbers of one length, so many that no branch is learned by heart.
struct Operands {
    texts: Vec<String>,
    gmp: Vec<Gmp>,
}

impl Operands {
    fn new(digits: usize) -> Self {
        let seeds = 0..(300_000 / digits).clamp(1, 256) as u64;
        let texts: Vec<_> = seeds.map(|seed| measure::decimal(digits, seed)).collect();
        Self { gmp: texts.iter().map(|text| text.parse().unwrap()).collect(), texts }
    }

    fn parsed<I: Integer>(&self) -> Vec<I> {
        self.texts.iter().map(|text| decimal::parse(text).unwrap()).collect()
    }
}

pub fn root(n: &Gmp) -> (Gmp, Gmp) {
    n.sqrt_rem_ref().complete()
}

/// Corner's cell.
pub fn cell(n: &Gmp) -> (Gmp, Gmp) {
    let (d, t) = root(&(n - 1u8).complete());
    (t.clone().min(d.clone()), d.clone().min(d * 2u8 - t))
}

pub fn number((x, y): &(Gmp, Gmp)) -> Gmp {
    let d = x.max(y);
    let mut n = (d * d).complete();
    n += d;
    n += x;
    n -= y;
    n += 1u8;
    n
}

fn ratio([ours, theirs]: [f64; 2]) -> f64 {
    theirs / ours
}

/// The ratios of `n_to_xy` and `xy_to_n`.
fn both_ways<I: Integer>(path: &impl PlanePath<I>, operands: &Operands) -> [f64; 2] {
    let (ns, gmp) = (operands.parsed::<I>(), &operands.gmp);
    let cells: Vec<_> = ns.iter().map(|n| path.n_to_xy(n).unwrap()).collect();
    let gmp_cells: Vec<_> = gmp.iter().map(cell).collect();
    assert!(ns.iter().zip(&cells).all(|(n, (x, y))| path.xy_to_n(x, y).as_ref() == Ok(n)));
    assert!(gmp_cells.iter().map(number).eq(gmp.iter().cloned()));
    [
        ratio(best_times(|| each(&ns, |n| path.n_to_xy(n)), || each(gmp, root))),
        ratio(best_times(
            || each(&cells, |(x, y)| path.xy_to_n(x, y)),
            || each(&gmp_cells, number),
        )),
    ]
}

fn text(operands: &Operands) -> [f64; 2] {
    let (Operands { texts, gmp }, ns) = (operands, operands.parsed::<BigInt>());
    assert!(ns.iter().map(decimal::to_string).eq(texts.iter().cloned()));
    let read = || each(texts, |text| decimal::parse::<BigInt>(text));
    [
        ratio(best_times(read, || each(texts, |text| text.parse::<Gmp>()))),
        ratio(best_times(|| each(&ns, decimal::to_string), || each(gmp, Gmp::to_string))),
    ]
}

/// The lengths that the environment asks for, or else these.
pub fn lengths_or(usual: &[usize]) -> Vec<usize> {
    let listed = |list: String| list.split(',').map(|len| len.parse().unwrap()).collect();
    std::env::var("DIGITS").map_or(usual.into(), listed)
}

pub fn table() {
    println!(
        "\n| digits | `n_to_xy` | `xy_to_n` | on rug | | SquareSpiral | | `parse` | `to_string` |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for digits in lengths_or(&LENGTHS) {
        let operands = Operands::new(digits);
        assert!(Corner::new().n_to_xy(&operands.gmp[0]) == Ok(cell(&operands.gmp[0])));
        let ratios = [
            both_ways::<BigInt>(&Corner::new(), &operands),
            both_ways::<Gmp>(&Corner::new(), &operands),
            both_ways::<BigInt>(&SquareSpiral::new(), &operands),
            text(&operands),
        ];
        let cells: String =
            ratios.as_flattened().iter().map(|ratio| format!(" {ratio:.2} |")).collect();
        println!("| {} |{cells}", count(digits));
    }
}
