//! The cells around an N, against the oracle's number of each moved cell.

use planepath::num_bigint::{BigInt, BigUint};
use planepath::{AnyPath, Moves, Orientation, PathOption, PlanePath, catalogue};

use crate::draw::{Draw, small_specs};
use crate::for_types;
use crate::oracle::check::around;
use crate::oracle::model::q;
use crate::oracle::tally::assert_each_type_ran;
use crate::oracle::{Q, Spec, Z};

const MOVES: [(i64, i64); 12] = [
    (0, 0),
    (1, 0),
    (1, 1),
    (0, 1),
    (-1, 1),
    (-2, 0),
    (-1, -1),
    (0, -1),
    (2, -1),
    (-16_383, 16_383),
    (16_384, 0),
    (i64::MAX, i64::MIN),
];

/// The N on both sides of each end of a leg, in the shell of an N.
fn ends_of_legs(spec: &Spec, n: &Z) -> Vec<Z> {
    let (d, step) = (spec.shell(n), |n: &Z| spec.path::<Z>().unwrap().n_to_dxdy(n).unwrap());
    let (mut from, next) = (spec.first(&d), spec.first(&(d + 1)));
    let (path, mut ends) = (spec.path::<Z>().unwrap(), vec![from.clone()]);
    while from < next {
        let ((x, y), (dx, dy)) = (path.n_to_xy(&from).unwrap(), step(&from));
        let (mut end, mut beyond) = (&from + 1u8, &next + 1u8);
        while &end + 1u8 < beyond {
            let middle: Z = (&end + &beyond) / 2u8;
            let steps = &middle - &from;
            let is_on_leg = path.n_to_xy(&middle) == Ok((&x + &dx * &steps, &y + &dy * &steps));
            *(if is_on_leg { &mut end } else { &mut beyond }) = middle;
        }
        ends.extend([&end - 1u8, end.clone()]);
        from = end;
    }
    ends
}

#[test]
fn around_the_ends_of_legs() {
    for spec in small_specs() {
        let start = spec.first(&Z::ZERO);
        let ns =
            [Z::ZERO, Z::from(40), Z::from(3).pow(170)].map(|k| ends_of_legs(&spec, &(&start + k)));
        for n in ns.concat().into_iter().chain([start - 1]).map(q) {
            for_types!(around(&spec, &n, &MOVES): i16, BigInt);
        }
    }
    assert_each_type_ran(500);
}

#[test]
fn around_the_ends_of_types_with_any_options_and_orientation() {
    let mut draw = Draw::seeded(29);
    for spec in (0..150).map(|_| draw.spec()).chain(small_specs()) {
        for bits in [7, 8, 63, 64, 127, 128, 256, 300] {
            let n = q((Z::from(1) << bits) - 1);
            for_types!(around(&spec, &n, &MOVES): i8, u8, i64, u64, i128, u128, BigUint, Q);
            #[cfg(feature = "rug")]
            for_types!(around(&spec, &n, &MOVES): planepath::rug::Integer);
            #[cfg(feature = "ruint")]
            for_types!(around(&spec, &n, &MOVES): planepath::ruint::aliases::U256);
        }
    }
    assert_each_type_ran(50);
}

#[test]
fn hex_moves_reach_the_same_numbers_in_every_orientation() {
    for path in
        catalogue::paths().iter().filter_map(|entry| entry.name.parse::<AnyPath<i64>>().ok())
    {
        let neighbours = |path: &AnyPath<i64>| {
            let around = path.around(&50).unwrap();
            Vec::from_iter(Moves::Hex.on(path).map(|(dx, dy)| around.at(dx, dy)))
        };
        for orientation in Orientation::ALL {
            assert_eq!(
                neighbours(&path.clone().with(PathOption::Orient(orientation)).unwrap()),
                neighbours(&path)
            );
        }
        let skips_cells = ["hex-spiral", "triangle-spiral", "pent-spiral"].contains(&path.name());
        assert_eq!(Moves::Hex.on(&path).next(), Some((1 + i64::from(skips_cells), 0)), "{path}");
    }
}
