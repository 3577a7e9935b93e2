//! Tuples.

use planepath::num_bigint::{BigInt, BigUint};
use planepath::{Corner, Error, PlanePath, tuple};

use crate::draw::Draw;
use crate::for_types;
use crate::oracle::Z;
use crate::oracle::tally::assert_each_type_ran;
use crate::oracle::tuples::{number, packs};

fn unpacked(n: u64, size: usize) -> Vec<u64> {
    let mut values = vec![0; size];
    tuple::unpack(&n, &mut values).unwrap();
    values
}

#[test]
fn tuples_come_in_cubic_shells() {
    let triples = (0..8).map(|n| unpacked(n, 3).iter().map(u64::to_string).collect::<String>());
    assert!(triples.eq(["000", "001", "011", "111", "101", "010", "110", "100"]));
    for (size, side) in [(1, 50u64), (2, 30), (3, 9), (4, 5), (5, 4), (9, 2)] {
        let cube: std::collections::BTreeSet<_> =
            (0..side.pow(size)).map(|n| unpacked(n, size as usize)).collect();
        assert!(
            cube.len() as u64 == side.pow(size) && cube.iter().flatten().all(|value| *value < side)
        );
    }
    for n in 0..500 {
        assert_eq!(unpacked(n, 2), <[_; 2]>::from(Corner::rosenberg_strong().n_to_xy(&n).unwrap()));
    }
}

#[test]
fn every_type_gives_the_formula_or_a_true_overflow() {
    let mut draw = Draw::seeded(15);
    for _ in 0..4000 {
        let size = if draw.0.u8(..8) == 0 { draw.0.usize(1..140) } else { draw.0.usize(1..7) };
        let greatest = draw.size() >> (draw.0.usize(..3) * size * 4);
        let greatest = if size > 7 { greatest % 4 } else { greatest } + 1;
        let near = |draw: &mut Draw| {
            if draw.0.u8(..3) == 0 { draw.size() % &greatest } else { &greatest - 1 }
        };
        let values: Vec<Z> = (0..size).map(|_| near(&mut draw)).collect();
        let n = number(&values);
        for_types!(packs(&values, &n): u8, i8, i32, u64, i64, u128, i128, BigInt, BigUint, Z);
        #[cfg(feature = "rug")]
        for_types!(packs(&values, &n): planepath::rug::Integer);
    }
    assert_each_type_ran(1500);
}

#[test]
fn every_8_bit_number_and_pair() {
    for (n, size) in (0..=255).flat_map(|n| [1, 2, 3, 4, 8, 9, 200].map(|size| (n, size))) {
        let values: Vec<Z> = unpacked(n, size).into_iter().map(Z::from).collect();
        assert_eq!(number(&values), n.into());
        for_types!(packs(&values, &n.into()): u8, i8);
    }
    for pair in (0..=255).flat_map(|x| (0..=255).map(move |y| [x, y].map(Z::from))) {
        for_types!(packs(&pair, &number(&pair)): u8, i8);
    }
    assert_each_type_ran(128 * 128);
}

#[test]
fn long_values_are_right_on_both_sides_of_powers() {
    let mut draw = Draw::seeded(16);
    for (size, bits) in [(3, 70), (3, 40_000), (4, 9000), (7, 3000), (40, 200), (300, 12)] {
        let side = draw.bits(bits) + 2u8;
        for n in
            [side.pow(size) - 1u8, side.pow(size), side.pow(size) + draw.bits(bits * (size - 1))]
        {
            let mut values = vec![Z::ZERO; size as usize];
            tuple::unpack(&n, &mut values).unwrap();
            assert!(number(&values) == n && tuple::pack(&values) == Ok(n));
        }
    }
    let mut words = vec![Z::from(u32::MAX); 16];
    words[1..].fill(Z::ZERO);
    assert_eq!(tuple::pack(&words), Ok((Z::from(1) << 512) - 1));
}

#[test]
fn limits_and_bad_input() {
    assert_eq!(tuple::pack(&[1u16; tuple::MAX_SIZE]), Ok(10_000));
    assert_eq!(unpacked(10_000, tuple::MAX_SIZE), [1; tuple::MAX_SIZE]);
    assert_eq!(tuple::pack(&[u128::MAX; tuple::MAX_SIZE]), Err(Error::Overflow));
    assert_eq!(tuple::pack(&[0u8; tuple::MAX_SIZE + 1]), Err(Error::TupleSize));
    assert_eq!(tuple::pack::<u8>(&[]), Err(Error::TupleSize));
    assert_eq!(tuple::unpack(&0u8, &mut []), Err(Error::TupleSize));
    assert_eq!(tuple::pack(&[1, -1]), Err(Error::OffPath));
    assert_eq!(tuple::unpack(&-1, &mut [0; 2]), Err(Error::BeforeStart));
}
