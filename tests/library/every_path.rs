//! One suite over every grid path and number type.

use planepath::{Corner, Diagonals, Error, PlanePath, SquareSpiral};

use crate::draw::{Draw, all_kinds, small_specs};
use crate::oracle::check::{self, AtN, along_line, at_n, at_xy, in_rect, walk};
use crate::oracle::model::{nearest, q};
use crate::oracle::tally::assert_each_type_ran;
use crate::oracle::{Q, Sample, Spec, Z};
use crate::{for_every_type, for_types, with_path};

#[test]
fn every_answer_about_an_n_is_exact_or_the_right_error() {
    let mut draw = Draw::seeded(1);
    for _ in 0..6000 {
        let spec = draw.spec();
        let model = AtN::new(&spec, draw.n(&spec));
        for_every_type!(at_n(&spec, &model));
    }
    assert_each_type_ran(200);
}

#[test]
#[ignore = "a long sweep"]
fn the_first_shells_are_right_at_every_quarter_step() {
    for spec in small_specs() {
        for quarters in -5..200 {
            let model = AtN::new(&spec, q(quarters) / q(4) + &spec.n_start);
            for_types!(at_n(&spec, &model): i64, f64, Q);
        }
    }
    assert_each_type_ran(6000);
}

#[test]
fn floats_of_every_size_are_rounded_once() {
    let mut draw = Draw::seeded(2);
    let edges = [
        f64::MAX,
        f64::MIN,
        f64::MIN_POSITIVE,
        5e-324,
        -5e-324,
        1.5e-323,
        0.49999999999999994,
        -0.0,
    ];
    for round in 0..1500 {
        let n = if round < 400 { edges[round % 8] } else { f64::from_bits(draw.0.u64(..)) };
        if n.is_finite() {
            let spec = draw.spec();
            at_n::<f64>(&spec, &AtN::new(&spec, n.exact()));
            walk::<f64>(&spec, &n.exact(), &[1, 1, -1, -1, -1]);
            let point = (n.exact(), draw.point(&spec).1);
            at_xy::<f64>(&spec, &point, &spec.number(&nearest(&point.0), &nearest(&point.1)));
        }
    }
    assert_each_type_ran(3000);
}

/// A float is split in three ways, by its size.
#[test]
fn floats_on_both_sides_of_each_way_of_splitting() {
    let mut draw = Draw::seeded(9);
    for (bits, steps) in
        [50, 51, 52, 63].into_iter().flat_map(|bits| (0..9).map(move |i| (bits, i)))
    {
        let size = f64::from_bits(2f64.powi(bits).to_bits() + steps - 4);
        for value in [size, -size].repeat(8) {
            let (spec, point) = (draw.spec(), (value.exact(), size.exact()));
            at_n::<f64>(&spec, &AtN::new(&spec, value.exact()));
            at_xy::<f64>(&spec, &point, &spec.number(&nearest(&point.0), &nearest(&point.1)));
        }
    }
    assert_each_type_ran(800);
}

#[test]
fn every_cell_has_its_n_or_the_right_error() {
    let mut draw = Draw::seeded(3);
    for _ in 0..12_000 {
        let spec = draw.spec();
        let point = draw.point(&spec);
        let n = spec.number(&nearest(&point.0), &nearest(&point.1));
        for_every_type!(at_xy(&spec, &point, &n));
    }
    assert_each_type_ran(200);
}

#[test]
fn cells_near_the_end_of_128_bits_do_not_wrap() {
    for (kind, bits) in all_kinds().flat_map(|&kind| [0, 30, 47, 55, 59].map(|bits| (kind, bits))) {
        let spec = Spec::new(kind, (Z::from(3) << bits) / 2, Z::ZERO, (Z::ZERO, Z::ZERO));
        for (sign, shift) in
            [-1, 1].into_iter().flat_map(|sign| (0..128).step_by(3).map(move |shift| (sign, shift)))
        {
            let n = (Z::from(1) << 128) + (Z::from(sign) << shift);
            let point = spec.point(&q(Z::clone(&n))).unwrap();
            for_types!(at_xy(&spec, &point, &Some(n.clone())): u128, Z);
        }
    }
    assert_each_type_ran(2000);
}

#[test]
fn rectangles_anywhere_match_brute_force() {
    let mut draw = Draw::seeded(4);
    for _ in 0..1500 {
        let spec = draw.spec();
        let (x, y) = draw.cell(&spec);
        let corners =
            [&x, &y, &x, &y].map(|v| draw.fraction() / q(64) + v + Z::from(draw.0.i8(-3..=3)));
        let runs = check::runs_by_brute_force(&spec, &corners);
        for_every_type!(in_rect(&spec, &corners, &runs));
    }
    assert_each_type_ran(5);
}

#[test]
fn single_cells_at_powers_of_two_match_brute_force() {
    for spec in small_specs() {
        for bits in [9u8, 32, 33, 35, 36, 64, 65, 92, 100, 126] {
            let corners = [0, 1, 0, 1].map(|size| q(Z::from(size) << bits));
            let runs = check::runs_by_brute_force(&spec, &corners);
            for_every_type!(in_rect(&spec, &corners, &runs));
        }
    }
    assert_each_type_ran(60);
}

#[test]
#[ignore = "a long sweep"]
fn rectangles_near_the_origin_match_brute_force() {
    let mut draw = Draw::seeded(5);
    for spec in small_specs() {
        for _ in 0..120 {
            let corners = [(); 4].map(|()| q(draw.0.i8(-9..=12)));
            let runs = check::runs_by_brute_force(&spec, &corners);
            for_types!(in_rect(&spec, &corners, &runs): i8, i64);
        }
    }
    assert_each_type_ran(14400);
}

#[test]
fn a_run_across_countless_shells_comes_at_once() {
    let (zero, far) = (Z::ZERO, Z::from(10).pow(30));
    let mut runs = Corner::new().rect_to_n_runs((&zero, &zero), (&far, &(&far + 2))).unwrap();
    let side: Z = &far + 1;
    assert_eq!(runs.next(), Some(Ok(1.into()..=&side * &side + &side)));
    assert_eq!(runs.count(), 1);

    let mut runs = SquareSpiral::new().rect_to_n_runs((&-&far, &-&far), (&far, &far)).unwrap();
    assert_eq!(runs.next(), Some(Ok(1.into()..=(far * 2u8 + 1u8).pow(2))));
    assert_eq!(runs.next(), None);
}

#[test]
fn cursors_follow_the_path_both_ways() {
    let mut draw = Draw::seeded(6);
    for _ in 0..500 {
        let spec = draw.spec();
        let mut moves = [[1; 5], [-1; 5], [-1; 5], [1; 5]].concat();
        moves.insert(draw.0.usize(..20), draw.0.i16(-40..40));
        let start = draw.n(&spec);
        for_every_type!(walk(&spec, &start, &moves));
    }
    for spec in small_specs() {
        for quarters in [0, 1, 2, 3] {
            let start = q(quarters) / q(4) + &spec.n_start;
            for_types!(walk(&spec, &start, &[[1; 70], [-1; 70], [1; 70]].concat()[1..]): i8, f64, Q);
        }
    }
    assert_each_type_ran(15);
}

#[test]
fn line_formulas_hold_from_their_least_k() {
    let mut draw = Draw::seeded(7);
    for spec in small_specs() {
        for _ in 0..150 {
            let ray = [9, 9, 3, 3].map(|reach| Z::from(draw.0.i8(-reach..=reach)));
            let rows = check::confirmed_formula(&spec, &ray);
            for_types!(along_line(&spec, &ray, &rows): i8, u8);
        }
    }
    for _ in 0..500 {
        let spec = draw.spec();
        let (x, y) = draw.cell(&spec);
        let [dx, dy] =
            [(); 2].map(|()| if draw.0.bool() { draw.integer() } else { draw.0.i8(-2..=2).into() });
        let ray = [x, y, dx, dy];
        let rows = check::confirmed_formula(&spec, &ray);
        for_every_type!(along_line(&spec, &ray, &rows));
    }
    assert_each_type_ran(15);
}

/// Near the origin, a ray's quadratic can hold by chance on cells before its last leg.
#[test]
#[ignore = "a long sweep"]
fn every_short_ray_has_the_least_k0() {
    let pairs =
        |reach: i64| (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| (x, y)));
    for spec in small_specs() {
        with_path!(&spec, i64, |path| for ((x, y), (dx, dy)) in
            pairs(6).flat_map(|origin| pairs(3).map(move |step| (origin, step)))
        {
            let n_at = |k: i64| path.xy_to_n(&(x + k * dx), &(y + k * dy)).ok();
            let formula = path.line_formula((&x, &y), (&dx, &dy)).unwrap();
            assert_eq!(formula.is_some(), n_at(1000).or(n_at(1001)).is_some());
            for q in formula.iter().flat_map(|formula| formula.quadratics()) {
                let holds = |k: &i64| {
                    *k >= 0
                        && n_at(*k)
                            == Some(((q.a * k + q.b) * k).div_euclid(q.divisor.into()) + q.c)
                };
                let mut downward = (-1..=20).rev().map(|steps| q.k0 + steps * i64::from(q.period));
                assert_eq!(
                    downward.find(|k| !holds(k)),
                    Some(q.k0 - i64::from(q.period)),
                    "{spec:?} {x} {y} {dx} {dy}"
                );
            }
        });
    }
    assert_each_type_ran(120);
}

#[test]
fn lines_steps_and_shells_agree_with_the_cells() {
    for spec in small_specs() {
        let number =
            |x: i64, y: i64| spec.number(&x.into(), &y.into()).map(|n| i64::try_from(n).unwrap());
        with_path!(&spec, i64, |path| {
            let line = path.line((&-4, &7), (&2, &-1)).unwrap();
            let wanted = |k: i64| number(2 * k - 4, 7 - k).ok_or(Error::OffPath);
            assert!(line.clone().take(12).eq((0..12).map(wanted)));
            assert!(line.step_by(3).take(4).eq((0..12).step_by(3).map(wanted)));

            let cells: Vec<_> =
                (-2..5).flat_map(|x| (-2..5).map(move |y| (x, y, number(x, y)))).collect();
            for ((x1, y1, n1), (x2, y2, n2)) in
                cells.iter().flat_map(|a| cells.iter().map(move |b| (a, b)))
            {
                let step =
                    |from: &Option<i64>, to: &Option<i64>| from.filter(|n| Some(n + 1) == *to);
                assert_eq!(path.xyxy_to_n((x1, y1), (x2, y2)), Ok(step(n1, n2)));
                assert_eq!(
                    path.xyxy_to_n_either((x1, y1), (x2, y2)),
                    Ok(step(n1, n2).or(step(n2, n1)))
                );
            }

            for d in 0..6 {
                assert_eq!(Z::from(path.shell_first_n(&d).unwrap()), spec.first(&d.into()));
                assert_eq!(
                    Z::from(path.shell_last_n(&d).unwrap() + 1),
                    spec.first(&(d + 1).into())
                );
            }
            assert_eq!(path.shell_first_n(&-1), Err(Error::BeforeStart));
            let last = i64::try_from(spec.first(&(Z::from(1) << 63)) - 1).or(Err(Error::Overflow));
            assert_eq!(path.shell_last_n(&i64::MAX), last);
            assert_eq!(Z::from(*path.n_start()), spec.n_start);
        });
    }
    assert_each_type_ran(120);
}

#[test]
fn renumbering_keeps_the_cell() {
    let spiral = SquareSpiral::<i64>::new().with_wider(1).unwrap();
    for spec in small_specs() {
        with_path!(&spec, i64, |path| for n in 1..150 {
            let (x, y) = spiral.n_to_xy(&n).unwrap();
            let there = spiral.renumber(&n, path);
            assert_eq!(there.map(Z::from), spec.number(&x.into(), &y.into()).ok_or(Error::OffPath));
            assert!(there.is_err() || path.renumber(&there.unwrap(), &spiral) == Ok(n));
        });
    }
    // The cell between, (−1, 1), does not fit the type.
    assert_eq!(SquareSpiral::new().renumber(&5u8, &planepath::PyramidRows::new()), Ok(2));
    assert_eq!(Corner::new().renumber(&255u8, &Diagonals::new()), Ok(152));
}

/// The narrow routes wrap, so each is tried at the very corner of what it admits, and just beyond.
#[test]
#[ignore = "a long sweep"]
fn both_sides_of_every_bound_of_the_narrow_routes() {
    let toward_zero = |value: &Z| value - value.cmp(&Z::ZERO) as i8;
    let around = |bits: u8| [-1i8, 0].map(|by| (Z::from(1) << bits) + by);
    for (kind, option_bits) in
        all_kinds().flat_map(|&kind| [24, 48, 56, 60].map(|bits| (kind, bits)))
    {
        for size in around(option_bits) {
            let spec = Spec::new(kind, size.clone(), Z::ZERO, (-&size, size));
            for n in [64, 128].into_iter().flat_map(around) {
                for half in [q(0), q(-1) / q(2)] {
                    for_types!(at_n(&spec, &AtN::new(&spec, half.clone() + &n)): Q);
                }
            }
            for far in [33, 65].into_iter().flat_map(around) {
                for (x, y) in [(1, 1), (1, 0), (0, 1), (-1, 1), (1, -1), (-1, -1)] {
                    let (x, y) = (&far * x, &far * y);
                    for_types!(at_xy(&spec, &(q(Z::clone(&x)), q(Z::clone(&y))), &spec.number(&x, &y)): Q);
                    let corners = [toward_zero(&x), toward_zero(&y), x, y].map(q);
                    for_types!(in_rect(&spec, &corners, &check::runs_by_brute_force(&spec, &corners)): Q);
                }
            }
        }
    }
    assert_each_type_ran(80 * 56);
}

#[test]
fn the_model_has_every_grid_path_of_the_catalogue() {
    for path in planepath::catalogue::paths() {
        if let Ok(grid) = path.name.parse::<planepath::AnyPath<i8>>() {
            assert!(all_kinds().any(|kind| kind.0 == grid.name()), "{}", path.name);
        }
    }
}

/// A walk is the brute force here: what it sees in a window is all that `xy_to_n` finds there.
#[test]
fn no_path_visits_a_cell_twice() {
    for spec in small_specs() {
        with_path!(&spec, i64, |path| {
            let mut seen = std::collections::HashMap::new();
            for (n, x, y) in
                path.points_from(path.n_start()).unwrap().take(1500).map(Result::unwrap)
            {
                assert_eq!(seen.insert((x, y), n), None, "{spec:?} at {n}");
            }
            for cell in (-7..8).flat_map(|x| (-7..8).map(move |y| (x, y))) {
                assert_eq!(path.xy_to_n(&cell.0, &cell.1).ok(), seen.remove(&cell), "{spec:?}");
            }
        });
    }
    assert_each_type_ran(120);
}

#[test]
fn hex_rings_are_in_the_order_of_hexx() {
    let cells = planepath::LegPath::<i32>::hex_rings()
        .points_from(&0)
        .unwrap()
        .map(Result::unwrap)
        .map(|(_, x, y)| hexx::hex(x, y));
    let spiral: Vec<_> = hexx::Hex::ZERO.spiral_range(0..=60).collect();
    assert_eq!(cells.take(3 * 60 * 61 + 1).collect::<Vec<_>>(), spiral);
}
