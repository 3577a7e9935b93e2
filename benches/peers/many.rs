//! Many numbers of up to 10,000 digits, beside loops of bare GMP that keep their answers' storage.

use planepath::num_bigint::BigInt;
use planepath::rug::{Assign, Integer as Gmp};
use planepath::{Corner, Integer, PlanePath, SquareSpiral, decimal};

use crate::lengths::{cell, lengths_or};
use crate::measure::{self, best_times};

const COUNT: usize = 512;

/// The ratios of the two slice calls.
fn both_ways<I: Integer>(path: &impl PlanePath<I>, gmp: &[Gmp]) -> [f64; 2] {
    let ns: Vec<I> = gmp.iter().map(|n| decimal::parse(&n.to_string()).unwrap()).collect();
    let (mut xs, mut ys, mut back) = (ns.clone(), ns.clone(), ns.clone());
    let (cells, mut kept): (Vec<_>, Vec<_>) = gmp.iter().map(|n| (cell(n), cell(n))).unzip();
    let roots = || kept.iter_mut().zip(gmp).for_each(|(pair, n)| pair.assign(n.sqrt_rem_ref()));
    let there = best_times(|| path.n_to_xy_slice(&ns, &mut xs, &mut ys), roots);
    let numbers = || {
        for ((n, _), (x, y)) in kept.iter_mut().zip(&cells) {
            let d = x.max(y);
            n.assign(d.square_ref());
            *n += d;
            *n += x;
            *n -= y;
            *n += 1u8;
        }
    };
    let again = best_times(|| path.xy_to_n_slice(&xs, &ys, &mut back), numbers);
    assert!(back == ns && kept.iter().map(|(n, _)| n).eq(gmp));
    [there, again].map(|[ours, theirs]| theirs / ours)
}

fn print_row(name: &str, number: impl Fn(u64) -> Gmp) {
    let gmp: Vec<_> = (0..COUNT as u64).map(number).collect();
    let ratios = [
        both_ways::<BigInt>(&Corner::new(), &gmp),
        both_ways::<Gmp>(&Corner::new(), &gmp),
        both_ways::<BigInt>(&SquareSpiral::new(), &gmp),
    ];
    let cells: String =
        ratios.as_flattened().iter().map(|ratio| format!(" {ratio:.2} |")).collect();
    println!("| {name} |{cells}");
}

pub fn table() {
    let random = |digits, seed| measure::decimal(digits, seed).parse::<Gmp>().unwrap();
    println!("\n| digits | `n_to_xy_slice` | `xy_to_n_slice` | on rug | | SquareSpiral | |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for digits in lengths_or(&[60, 100, 170, 300, 400, 1000, 3000, 10_000]) {
        print_row(&measure::count(digits), |seed| random(digits, seed));
    }
    print_row("400, next to squares", |seed| random(200, seed).square() + seed % 3);
    print_row("60 to 1,000", |seed| random(fastrand::Rng::with_seed(seed).usize(60..=1000), seed));
}

/// `U256`, beside GMP's root and beside Szudzik's formula written out.
#[cfg(feature = "ruint")]
pub fn fixed_width() {
    use planepath::Szudzik;
    use planepath::ruint::aliases::U256;

    use crate::measure::{compare, each};

    let texts: Vec<_> = (0..COUNT as u64).map(|seed| measure::decimal(77, seed)).collect();
    let ns: Vec<U256> = texts.iter().map(|text| text.parse().unwrap()).collect();
    let gmp: Vec<Gmp> = texts.iter().map(|text| text.parse().unwrap()).collect();
    let (ours, theirs) =
        (|| each(&ns, |n| Corner::new().n_to_xy(n)), || each(&gmp, crate::lengths::root));
    compare("`n_to_xy`, `U256`", "GMP's `sqrt_rem`", COUNT, ours, theirs);

    let mut rng = fastrand::Rng::with_seed(1);
    let pairs: Vec<_> = (0..COUNT).map(|_| (rng.u128(..), rng.u128(..))).collect();
    let paired = |&(x, y): &(u128, u128)| Szudzik::new().xy_to_n(&U256::from(x), &U256::from(y));
    let formula = |&(x, y): &(u128, u128)| {
        let (x, y) = (U256::from(x), U256::from(y));
        if x < y { y * y + x } else { x * x + x + y }
    };
    assert!(pairs.iter().all(|pair| paired(pair) == Ok(formula(pair))));
    let (ours, theirs) = (|| each(&pairs, paired), || each(&pairs, formula));
    compare("pairing two `u128` into a `U256`", "the formula in ruint", COUNT, ours, theirs);
}
