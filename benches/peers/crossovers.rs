//! Measures each length in `src/limbs/thresholds.rs` again. It needs `--cfg tuning`.
//!
//! Each row times one call at lengths around the crossover, first with the method after it and then
//! with the one before. The crossover belongs where the ratios pass 1.

use std::cell::RefCell;

use planepath::num_bigint::BigInt;
use planepath::rug::Integer as Gmp;
use planepath::thresholds::{self, Crossover};
use planepath::{Corner, Integer, PlanePath, arith, decimal};

use crate::measure::{self, best_times, each};

/// A call on operands of a number of limbs, ready to be timed.
type Work = Box<dyn Fn()>;

fn number<I: Integer>(limbs: usize, seed: u64) -> I {
    decimal::parse(&measure::decimal(limbs * 19266 / 1000 - 2, seed)).unwrap()
}

fn on<I: Integer, A: 'static>(lens: [usize; 2], call: fn(&I, &I) -> A) -> Work {
    let pairs: Vec<(I, I)> =
        (0..4).map(|seed| (number(lens[0], seed), number(lens[1], !seed))).collect();
    Box::new(move || each(&pairs, |(a, b)| call(a, b)))
}

fn product<I: Integer>(len: usize) -> Work {
    on([len; 2], arith::product::<I>)
}

fn quotient<I: Integer>(len: usize) -> Work {
    on([2 * len, len], arith::div_rem::<I>)
}

fn square(len: usize) -> Work {
    on([len; 2], |x: &BigInt, y| Corner::new().xy_to_n(x, y))
}

fn root(len: usize) -> Work {
    on([2 * len - 1, 1], |a: &BigInt, _| arith::sqrt_rem(a))
}

/// A slice call on N of twice so many limbs, one way or the other.
fn slice(len: usize, takes_roots: bool) -> Work {
    let path = Corner::new();
    let ns: Vec<BigInt> = (0..64).map(|seed| number(2 * len - 1, seed)).collect();
    let (xs, ys): (Vec<_>, Vec<_>) = ns.iter().map(|n| path.n_to_xy(n).unwrap()).unzip();
    let slices = RefCell::new((ns, xs, ys));
    Box::new(move || {
        let (ns, xs, ys) = &mut *slices.borrow_mut();
        if takes_roots { path.n_to_xy_slice(ns, xs, ys) } else { path.xy_to_n_slice(xs, ys, ns) }
            .unwrap();
    })
}

fn print(len: usize) -> Work {
    on([len, 1], |a: &BigInt, _| decimal::to_string(a))
}

fn read(len: usize) -> Work {
    let texts = [measure::decimal(19 * len + 1, 0)];
    Box::new(move || each(&texts, |text| decimal::parse::<BigInt>(text)))
}

macro_rules! rows {
    ($($name:ident: $work:expr,)*) => {
        $(row(stringify!($name), thresholds::$name, $work);)*
    };
}

fn row(name: &str, crossover: Crossover, work: fn(usize) -> Work) {
    let now = crossover.limbs();
    print!("| {name} | {now} |");
    for len in [3, 4, 6, 8, 11, 16, 24].map(|eighths| (now * eighths / 8).max(4)) {
        let work = work(len);
        let moved = |to: usize| {
            crossover.move_to(to);
            work();
        };
        let [after, before] = best_times(|| moved(len * 3 / 4), || moved(len * 5 / 4 + 2));
        print!(" {len}: {:.2} |", before / after);
    }
    crossover.move_to(now);
    println!();
}

pub fn table() {
    println!(
        "\n| crossover | now | limbs: gain from the later method |||||||\n|---|--:|{}",
        "--:|".repeat(7)
    );
    rows! {
        LANE_PRODUCT: |len| on([300, len], arith::product::<BigInt>),
        LANE_SQUARE: square,
        TRANSFORM_PRODUCT: |len| product::<BigInt>(len * 3 / 2),
        TRANSFORM_SQUARE: square,
        MODULAR_TRANSFORM: |len| square(len / 2),
        LANE_ROOT: root,
        MANY_REMAINDERS: |len| slice(len, true),
        MANY_SQUARES: |len| slice(len, false),
        LONE_ROOTS: |len| slice(len, true),
        LONE_SQUARES: |len| slice(len, false),
        NEWTON_ROOT: root,
        NEWTON_RECIPROCAL: |len| quotient::<BigInt>(2 * len),
        BARRETT: |len| quotient::<BigInt>(2 * len),
        HALF_GCD: |len| on([8 * len; 2], arith::gcd::<BigInt>),
        SPLIT_READING: read,
        SPLIT_PRINTING: print,
        BIGINT_PRODUCT: product::<BigInt>,
        BIGINT_QUOTIENT: quotient::<BigInt>,
        GMP_PRODUCT: product::<Gmp>,
        GMP_QUOTIENT: quotient::<Gmp>,
        GMP_GCD: |len| on([len; 2], arith::gcd::<Gmp>),
    }
}
