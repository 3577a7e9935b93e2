//! Big square roots and divisions, at sizes in the range of each algorithm.

use planepath::{Corner, PlanePath, PyramidRows};

use crate::draw::Draw;
use crate::oracle::{Q, Z};

/// With `step` 2 and right alignment, the cell of k is its remainder and its root.
fn check_root(root: &Z) {
    let rows = PyramidRows::<Z>::new().with_align(planepath::Align::Right).with_n_start(Z::ZERO);
    let corner = Corner::<Z>::new().with_n_start(Z::ZERO);
    let square = root * root;
    for rem in [Z::ZERO, Z::from(1), root.clone(), root * 2 - 1, root * 2] {
        let n = &square + &rem;
        let cell = (rem.clone().min(root.clone()), root.clone().min(root * 2 - &rem));
        assert_eq!(corner.n_to_xy(&n), Ok(cell), "root of {} bits", root.bits());
        assert_eq!(rows.n_to_xy(&n), Ok((rem, root.clone())));
    }
}

/// Long runs of ones and zeros, which make quotient estimates go wrong.
fn streaky(draw: &mut Draw, bits: u32) -> Z {
    (0..4)
        .fold(Z::from(1) << (bits - 1), |value, _| value ^ ((Z::from(1) << draw.0.u32(..bits)) - 1))
}

#[test]
fn roots_are_right_on_both_sides_of_squares() {
    check_roots((2..700).chain((700..3000).step_by(31)).chain([8191, 16_385, 33_000]));
}

#[test]
#[ignore = "a long sweep"]
fn long_roots_are_right_on_both_sides_of_squares() {
    let sizes = (8100..8250).step_by(7).chain((16_300..16_450).step_by(13));
    check_roots(sizes.chain([70_001, 150_000, 700_000]));
}

fn check_roots(sizes: impl Iterator<Item = u32>) {
    let mut draw = Draw::seeded(10);
    for bits in sizes {
        let top = Z::from(1) << bits;
        for root in [draw.bits(bits) + 1, streaky(&mut draw, bits), &top - 1, top] {
            check_root(&root);
        }
    }
}

#[test]
#[ignore = "a long sweep"]
fn long_fractions_are_split_exactly() {
    let mut draw = Draw::seeded(11);
    for (whole_bits, den_bits) in
        [(100, 9000), (9000, 100), (5000, 5000), (4000, 30_000), (50_000, 9000), (400_000, 300_000)]
    {
        for den in
            [draw.bits(den_bits) + 3, streaky(&mut draw, den_bits), (Z::from(1) << den_bits) - 1]
        {
            for whole in [
                draw.bits(whole_bits),
                (Z::from(1) << whole_bits) - 1,
                -streaky(&mut draw, whole_bits),
            ] {
                // On a single column, y is the nearest integer and x is the offset.
                let start = -(Z::from(1) << whole_bits);
                let column =
                    PyramidRows::<Q>::new().with_step(Z::ZERO).unwrap().with_n_start(start.clone());
                for offset in [Z::from(1), Z::from(-1), (&den - 1) / 2] {
                    let (x, y) =
                        column.n_to_xy(&Q::new_raw(&whole * &den + &offset, den.clone())).unwrap();
                    assert!(
                        (x.numer(), x.denom(), y.numer()) == (&offset, &den, &(&whole - &start))
                    );
                }
            }
        }
    }
}

#[cfg(feature = "rug")]
#[test]
fn the_backends_agree_on_long_numbers() {
    use planepath::{num_bigint, rug};

    let mut draw = Draw::seeded(12);
    for bits in [300, 3_000, 40_000, 300_000] {
        let text = draw.bits(bits).to_string();
        let (x, y) = Corner::new().n_to_xy(&text.parse::<num_bigint::BigInt>().unwrap()).unwrap();
        let (gmp_x, gmp_y) = Corner::new().n_to_xy(&text.parse::<rug::Integer>().unwrap()).unwrap();
        assert_eq!((x.to_string(), y.to_string()), (gmp_x.to_string(), gmp_y.to_string()));
        assert_eq!(Corner::new().xy_to_n(&gmp_x, &gmp_y).unwrap().to_string(), text);
        assert_eq!(Corner::new().xy_to_n(&x, &y).unwrap().to_string(), text);
    }
}
