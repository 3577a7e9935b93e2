//! The public arithmetic and fractions' text, against num-bigint's and num-rational's own.

use num_integer::Integer as _;
use planepath::num_rational::Ratio;
use planepath::{Error, arith, decimal};

use crate::draw::Draw;
use crate::for_types;
use crate::oracle::{Q, Sample, Z};

fn agrees<I: planepath::Integer + Sample>(a: &Z, b: &Z) {
    let (Some(x), Some(y)) = (I::fit_int(a), I::fit_int(b)) else { return };
    let both = |(first, second): (Z, Z)| Ok((I::answer_int(&first)?, I::answer_int(&second)?));
    assert_eq!(arith::product(&x, &y), I::answer_int(&(a * b)));
    assert_eq!(arith::gcd(&x, &y), I::answer_int(&a.gcd(b)));
    let quotient =
        if *b == Z::ZERO { Err(Error::DivisionByZero) } else { both(a.div_mod_floor(b)) };
    assert_eq!(arith::div_rem(&x, &y), quotient);
    let root =
        if *a < Z::ZERO { Err(Error::NegativeRoot) } else { both((a.sqrt(), a - a.sqrt().pow(2))) };
    assert_eq!(arith::sqrt_rem(&x), root);
    assert_eq!(arith::is_square(&x), *a >= Z::ZERO && a.sqrt().pow(2) == *a);
}

#[test]
fn every_call_is_exact_or_the_right_error() {
    let mut draw = Draw::seeded(20);
    let edges = [0, 1, -1, i8::MIN.into(), 255, i128::MIN].map(Z::from);
    let pairs = edges.iter().flat_map(|a| edges.iter().map(|b| (a.clone(), b.clone())));
    for (a, b) in pairs.chain((0..2000).map(|_| (draw.integer(), draw.integer()))) {
        for_types!(agrees(&a, &b): i8, u8, i64, u128, i128, Z, planepath::num_bigint::BigUint);
        #[cfg(feature = "rug")]
        agrees::<planepath::rug::Integer>(&a, &b);
    }
    for bits in [500, 5000, 20_000] {
        let common = draw.bits(bits);
        agrees::<Z>(&(draw.bits(2 * bits) * &common), &(-draw.bits(bits) * &common));
    }
}

#[test]
fn squares_of_every_length_and_with_any_twos_are_told_from_their_neighbours() {
    let mut draw = Draw::seeded(22);
    for bits in 2..1500 {
        let square = ((draw.bits(bits) + 2u8) << (bits % 3 * bits % 200)).pow(2);
        let near = [&square - 1, &square + 1, &square * 2, -&square];
        assert!(arith::is_square(&square) && !near.iter().any(arith::is_square), "{square}");
    }
    // This has the residues of 1, so only its root can tell.
    assert!(!arith::is_square(&(Z::from(u64::MAX) * ((1u64 << 48) - 1) * 8u8 + 1u8)));
}

#[test]
fn a_power_that_no_memory_holds_is_an_error() {
    assert_eq!(arith::power(&Z::from(10).pow(100_000), u32::MAX), Err(Error::Overflow));
    assert_eq!(arith::power(&Z::from(-1), u32::MAX), Ok(Z::from(-1)));
    #[cfg(feature = "rug")]
    assert!(arith::power(&planepath::rug::Integer::from(u64::MAX), u32::MAX).is_err());
}

fn reads<T: decimal::Fractional + Sample>(text: &str, value: &Q) {
    let found = decimal::parse_fraction::<T>(text).map(|found| found.to_string());
    assert_eq!(found, T::answer(value).map(|value| value.to_string()), "{text}");
}

#[test]
fn fractions_are_read_in_lowest_terms() {
    let mut draw = Draw::seeded(21);
    for round in 0..1500 {
        let (five, two) = (Z::from(5).pow(draw.0.u32(..120)), Z::from(1) << draw.0.u8(..));
        let digits = draw.size() * [five, two, Z::from(1)][round % 3].clone();
        let (places, den) =
            (draw.0.usize(..130), (draw.size() + 1u8) * digits.gcd(&draw.size()).max(1.into()));
        let padded = format!("{digits:0>places$}");
        let (whole, rest) = padded.split_at(padded.len() - places);
        for (text, value) in [
            (format!("-{whole}.{rest}"), -Q::new(digits.clone(), Z::from(10).pow(places as u32))),
            (format!("+{digits}/{den}"), Q::new(digits.clone(), den.clone())),
            (digits.to_string(), Q::from(digits.clone())),
        ] {
            for_types!(reads(&text, &value): Q, Ratio<u32>, Ratio<i128>);
            #[cfg(feature = "rug")]
            reads::<planepath::rug::Rational>(&text, &value);
        }
    }
    let long = format!("{0}/{0}0", "7".repeat(3000));
    assert_eq!(decimal::parse_fraction(&long), Ok(Ratio::new(1u8, 10)));
}

#[test]
fn other_text_is_no_fraction() {
    for text in ["", ".", "-", "/", "1/", "/2", "1/-2", "1.5/2", "1.2.3", "1e5", " 1", "--1", "½"]
    {
        assert!(matches!(decimal::parse_fraction::<Q>(text), Err(Error::BadText(_))), "{text}");
    }
    assert_eq!(decimal::parse_fraction::<Q>("1/00"), Err(Error::DivisionByZero));
}
