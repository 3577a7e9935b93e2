//! The gcd beside GMP's, and long fractions beside long integers.

use planepath::num_bigint::BigInt;
use planepath::num_rational::BigRational;
use planepath::rug::{Complete, Integer as Gmp};
use planepath::{arith, decimal};

use crate::measure::{self, compare, count, each};

pub fn gcd() {
    for digits in [1000, 20_000, 1_000_000] {
        let seeds = 0..(64_000 / digits).max(1) as u64;
        let texts: Vec<_> =
            seeds.map(|seed| [seed, !seed].map(|seed| measure::decimal(digits, seed))).collect();
        let ours: Vec<[BigInt; 2]> = texts
            .iter()
            .map(|pair| pair.each_ref().map(|text| decimal::parse(text).unwrap()))
            .collect();
        let theirs: Vec<[Gmp; 2]> =
            texts.iter().map(|pair| pair.each_ref().map(|text| text.parse().unwrap())).collect();
        let (our_gcd, their_gcd) =
            (|[a, b]: &[BigInt; 2]| arith::gcd(a, b), |[a, b]: &[Gmp; 2]| a.gcd_ref(b).complete());
        assert_eq!(our_gcd(&ours[0]).unwrap().to_string(), their_gcd(&theirs[0]).to_string());
        let work = format!("`arith::gcd`, `BigInt`, {} digits", count(digits));
        compare(&work, "GMP's", ours.len(), || each(&ours, our_gcd), || each(&theirs, their_gcd));
    }
}

pub fn decimals() {
    let whole = measure::decimal(1_000_000, 0);
    let fives = Gmp::u_pow_u(5, 700_000).complete()
        * (whole[..510_720].parse::<Gmp>().unwrap() * 10u8 + 1u8);
    for (what, digits) in [("", whole.clone()), (", where 5^700000 cancels", fives.to_string())] {
        let text = format!("{}.{}", &digits[..1], &digits[1..]);
        let ours = || decimal::parse_fraction::<BigRational>(&text);
        let work = format!("`parse_fraction`, a decimal of 10^6 digits{what}");
        compare(&work, "`parse`", 1, ours, || decimal::parse::<BigInt>(&whole));
    }
}
