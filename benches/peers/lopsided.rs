//! `arith` on a long `BigInt` and a short operand or answer, beside GMP.

use planepath::num_bigint::BigInt;
use planepath::rug::integer::Order;
use planepath::rug::{Complete, Integer as Gmp};
use planepath::{arith, decimal};

use crate::measure::best_times;

fn random(limbs: usize) -> Gmp {
    let mut rng = fastrand::Rng::with_seed(limbs as u64);
    Gmp::from_digits(&Vec::from_iter((0..limbs).map(|_| rng.u64(1..))), Order::Lsf)
}

fn ours(value: &Gmp) -> BigInt {
    decimal::parse(&decimal::to_string(value)).unwrap()
}

fn print_row(
    work: &str,
    other: impl Fn(usize) -> Gmp,
    call: fn(&BigInt, &BigInt) -> BigInt,
    peer: fn(&Gmp, &Gmp) -> Gmp,
) {
    let ratios = [1000, 300_000].map(|len| {
        let (a, b) = (random(len), other(len));
        let (c, d) = (ours(&a), ours(&b));
        assert!(call(&c, &d) == ours(&peer(&a, &b)));
        let [ours, theirs] = best_times(|| call(&c, &d), || peer(&a, &b));
        theirs / ours
    });
    println!("| {work} | {:.2} | {:.2} |", ratios[0], ratios[1]);
}

pub fn table() {
    println!("\n| L limbs | L = 1,000 | L = 300,000 |\n|---|--:|--:|");
    let rem = |a: &BigInt, b: &BigInt| arith::div_rem(a, b).unwrap().1;
    let their_rem = |a: &Gmp, b: &Gmp| a.div_rem_ref(b).complete().1;
    for less in [1, 10, 60] {
        print_row(&format!("divided by L − {less}"), |len| random(len - less), rem, their_rem);
    }
    print_row("divided by 2 limbs", |_| random(2), rem, their_rem);
    for len in [30, 100] {
        let product = |a: &BigInt, b: &BigInt| arith::product(a, b).unwrap();
        print_row(
            &format!("times {len} limbs"),
            |_| random(len),
            product,
            |a, b| (a * b).complete(),
        );
    }
    let gcd = |a: &BigInt, b: &BigInt| arith::gcd(a, b).unwrap();
    let their_gcd = |a: &Gmp, b: &Gmp| a.gcd_ref(b).complete();
    print_row("gcd with one limb", |_| random(1), gcd, their_gcd);
    print_row("gcd with a power of two", |len| Gmp::from(1) << (63 * len), gcd, their_gcd);
}
