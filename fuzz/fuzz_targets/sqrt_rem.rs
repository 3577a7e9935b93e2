//! Our square root and division on num-bigint, against GMP's.
#![no_main]

use planepath::num_bigint::{BigInt, Sign};
use planepath::num_rational::Ratio;
use planepath::rug::integer::Order;
use planepath::rug::{Complete, Integer};
use planepath::{Corner, PlanePath, PyramidRows};

/// Runs of equal bytes, which reach every algorithm's range and the rare corrections.
#[derive(arbitrary::Arbitrary, Debug)]
struct Long(Vec<(u8, u8, bool)>);

impl Long {
    fn value(&self) -> Integer {
        let run = |&(byte, len, long): &(u8, u8, bool)| {
            vec![byte; if long { 16 * usize::from(len) } else { usize::from(len % 9) }]
        };
        Integer::from_digits(&self.0.iter().take(24).flat_map(run).collect::<Vec<u8>>(), Order::Lsf)
    }
}

fn ours(value: &Integer) -> BigInt {
    let mut digits = vec![0; value.significant_digits::<u32>()];
    value.write_digits(&mut digits, Order::Lsf);
    BigInt::new(if *value < 0 { Sign::Minus } else { Sign::Plus }, digits)
}

libfuzzer_sys::fuzz_target!(|input: (Long, Option<i8>, Long)| {
    let n = input.1.map_or(input.0.value(), |by| (input.0.value().square() + by / 32).abs());

    // With n_start 0, the shell is the root and the cell shows the remainder.
    let (root, rem) = n.sqrt_rem_ref().complete();
    let (x, y) = Corner::<BigInt>::new().with_n_start(0.into()).n_to_xy(&ours(&n)).unwrap();
    let d = x.clone().max(y.clone());
    assert!(d == ours(&root) && x + d - y == ours(&rem));

    // On a single column, the point of a fraction is its rounded quotient and remainder.
    let den = input.2.value() * 2u8 + 3u8;
    let column =
        PyramidRows::<Ratio<BigInt>>::new().with_step(0.into()).unwrap().with_n_start(0.into());
    let (x, y) = column.n_to_xy(&Ratio::new_raw(ours(&n), ours(&den))).unwrap();
    let (quotient, rem) = n.div_rem_round(den);
    assert!(*y.numer() == ours(&quotient) && *x.numer() == ours(&rem));
});
