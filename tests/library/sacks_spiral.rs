//! SacksSpiral against the float formula where that is good, and against series where it is not.

use std::f64::consts::{PI, TAU};

use planepath::{Error, SacksSpiral, Turn};

use crate::draw::Draw;
use crate::oracle::check::on_every_instruction_set;
use crate::oracle::model::q;
use crate::oracle::{Q, Sample, Z};

fn plain(n: f64) -> (f64, f64) {
    let (sin, cos) = (TAU * n.sqrt().fract()).sin_cos();
    (n.sqrt() * cos, n.sqrt() * sin)
}

#[track_caller]
fn assert_close(found: (f64, f64), wanted: (f64, f64), tolerance: f64) {
    assert!(
        (found.0 - wanted.0).abs() <= tolerance && (found.1 - wanted.1).abs() <= tolerance,
        "{found:?} is not {wanted:?}"
    );
}

#[test]
fn small_points_and_steps_follow_the_formula() {
    let spiral = SacksSpiral::new();
    for n in (0..8000).map(|eighths| f64::from(eighths) / 8.0).chain([1e-9, 0.01]) {
        let (here, next) = (plain(n), plain(n + 1.0));
        assert_close(spiral.n_to_xy(&n).unwrap(), here, 1e-11);
        assert_close(spiral.n_to_dxdy(&n).unwrap(), (next.0 - here.0, next.1 - here.1), 1e-11);
        assert_eq!((spiral.n_to_rsquared(&n), spiral.n_to_radius(&n)), (Ok(n), Ok(n.sqrt())));
    }
    assert_eq!(spiral.n_to_xy(&-0.25), Err(Error::BeforeStart));
    assert_eq!(
        format!("{:?}", [4.0, 6.25, 0.0625].map(|n| spiral.n_to_xy(&n).unwrap())),
        "[(2.0, 0.0), (-2.5, 0.0), (0.0, 0.25)]"
    );
    assert_eq!(format!("{:?}", spiral.n_to_dxdy(&0.0)), "Ok((1.0, 0.0))");
}

#[test]
fn the_angle_is_right_at_huge_n() {
    let spiral = SacksSpiral::new();
    for digits in [20, 50, 300] {
        let root = Z::from(10).pow(digits);
        let (square, radius) = (&root * &root, 10f64.powi(digits as i32));
        // Neighbours of a square are π apart along the spiral, and so are those of a pronic + 1/4.
        for (n, x, y) in
            [(&square + 1, 1.0, PI), (&square - 2, 1.0, -TAU), (&square + &root, -1.0, PI / 4.0)]
        {
            let found = spiral.n_to_xy(&n).unwrap();
            assert_close((found.0 / radius, found.1), (x, y), 1e-14);
        }
        let third = spiral.n_to_xy(&(&square + &root * 2 / 3)).unwrap();
        assert_close((third.0 / radius, third.1 / radius), (-0.5, 0.75f64.sqrt()), 1e-14);
        assert_close(spiral.n_to_dxdy(&(&square + &root)).unwrap(), (0.0, -PI), 1e-14);
    }
    assert_eq!(spiral.n_to_xy(&Z::from(10).pow(620)), Err(Error::Overflow));
}

#[test]
fn a_point_finds_the_n_within_a_half() {
    let points: Vec<_> = (0..200).map(|n| plain(n.into())).collect();
    let mut draw = Draw::seeded(13);
    for round in 0..6000 {
        let reach = if round % 2 == 0 { 18.0 } else { 4.0 };
        let (x, y) = ((draw.0.f64() - 0.5) * reach, (draw.0.f64() - 0.5) * reach);
        let wanted = points.iter().rposition(|point| (point.0 - x).hypot(point.1 - y) <= 0.5);
        assert_eq!(
            SacksSpiral::<usize>::new().xy_to_n(&x, &y),
            wanted.ok_or(Error::OffPath),
            "{x} {y}"
        );
        assert_eq!(SacksSpiral::<u8>::new().xy_is_visited(&x, &y), wanted.is_some());
    }
    let spiral = SacksSpiral::<u8>::new();
    let ties = [(1.5, 0.0), (1.0, 0.5), (0.0, -0.5), (0.0, 0.0)];
    assert_eq!(ties.map(|(x, y)| spiral.xy_to_n(&x, &y)), [Ok(4), Ok(1), Ok(0), Ok(0)]);
    assert_eq!(spiral.xy_to_n(&1.0, &0.5000001), Err(Error::OffPath));
    assert_eq!([16.0, 1e300].map(|x| spiral.xy_to_n(&x, &0.0)), [Err(Error::Overflow); 2]);
}

#[test]
fn far_points_find_their_n() {
    let mut draw = Draw::seeded(14);
    let spiral = SacksSpiral::<u128>::new();
    for bits in 1..=84 {
        let n = draw.0.u128(..) >> (128 - bits);
        let (x, y) = spiral.n_to_xy(&n).unwrap();
        let (sin, cos) = (draw.0.f64() * TAU).sin_cos();
        assert_eq!(spiral.xy_to_n(&(x + 0.49 * cos), &(y + 0.49 * sin)), Ok(n));
        assert_ne!(spiral.xy_to_n(&(x + 0.51 * cos), &(y + 0.51 * sin)), Ok(n));
    }
    // Far out, N = d² + j is at (d, jπ), and N = d² + d + j at (−d − 1/2, π/4 − jπ).
    let spiral = SacksSpiral::<Z>::new();
    for d in [Z::from(10).pow(30), Z::from(7).pow(500)] {
        let at = |x: Q, y: f64| spiral.xy_to_n(&x, &y.exact());
        assert_eq!(at(q(d.clone()), 3.0 * PI + 0.49), Ok(&d * &d + 3));
        assert_eq!(at(q(d.clone()), 3.0 * PI + 0.51), Err(Error::OffPath));
        assert_eq!(at(q(-&d) - q(9) / q(10), PI / 4.0 + PI), Ok(&d * &d + &d - 1));
    }
    assert_eq!(spiral.xy_to_n(&f64::MAX, &0.0), Ok(f64::MAX.exact().to_integer().pow(2)));
    assert_eq!(SacksSpiral::<u128>::new().xy_to_n(&u64::MAX, &0), Ok(u128::from(u64::MAX).pow(2)));
}

#[test]
fn the_rectangle_bound_is_the_ring_that_it_reaches() {
    let mut draw = Draw::seeded(15);
    for _ in 0..300 {
        let [x1, y1, x2, y2] = [(); 4].map(|()| draw.0.i32(-9..=9));
        let halves = |a: i32, b: i32| 2 * a.min(b) - 1..=2 * a.max(b) + 1;
        let squares: Vec<i32> =
            halves(x1, x2).flat_map(|x| halves(y1, y2).map(move |y| x * x + y * y)).collect();
        let wanted = (squares.iter().min().unwrap() + 3) / 4..=squares.iter().max().unwrap() / 4;
        assert_eq!(SacksSpiral::<i32>::new().rect_to_n_range((&x1, &y1), (&x2, &y2)), Ok(wanted));
    }
}

#[test]
fn the_properties_are_what_a_walk_sees() {
    let spiral = SacksSpiral::<u32>::default();
    let p = spiral.properties();
    let points: Vec<_> = spiral.points_from(&0).unwrap().take(20_000).map(Result::unwrap).collect();
    assert_eq!(points.iter().find(|point| point.1 < 0.0).map(|point| point.0), p.x_negative_at_n);
    assert_eq!(points.iter().find(|point| point.2 < 0.0).map(|point| point.0), p.y_negative_at_n);

    let steps: Vec<_> =
        points.windows(2).map(|pair| (pair[1].1 - pair[0].1, pair[1].2 - pair[0].2)).collect();
    assert!(steps.windows(2).all(|pair| pair[0].0 * pair[1].1 > pair[0].1 * pair[1].0));
    assert_eq!([0, 1].map(|n| spiral.n_to_turn(&n)), [Err(Error::BeforeStart), Ok(Turn::Left)]);
    for (bounds, weights) in
        [(p.dx, (1.0, 0.0)), (p.dy, (0.0, 1.0)), (p.dsum, (1.0, 1.0)), (p.ddiff, (1.0, -1.0))]
    {
        let values = steps.iter().map(|(dx, dy)| dx * weights.0 + dy * weights.1);
        let slack = [
            values.clone().fold(0.0, f64::min) - bounds.min.unwrap(),
            bounds.max.unwrap() - values.fold(0.0, f64::max),
        ];
        assert!(slack.iter().all(|slack| (0.0..0.001).contains(slack)), "{slack:?}");
    }
    assert!(p.direction_min == steps[0] && p.direction_max.1.is_sign_negative());
    assert_eq!(SacksSpiral::new().points_from(&254u8).unwrap().nth(2), Some(Err(Error::Overflow)));
}

#[test]
fn each_coordinate_is_right_to_its_last_places() {
    // sin and cos of 2π·sqrt(N) in fixed point, by halving the angle until a short series is exact.
    const BITS: u32 = 400;
    let pi: Z = "3141592653589793238462643383279502884197169399375105820974944592".parse().unwrap();
    let reference = |n: &Q| {
        let radius = ((n.numer() << (2 * BITS)) / n.denom()).sqrt();
        let angle = ((&radius % (Z::from(1) << BITS)) * 2u8 * &pi / Z::from(10).pow(63)) >> 120;
        let (mut cos, mut sin) = ((Z::from(1) << BITS) - ((&angle * &angle) >> (BITS + 1)), angle);
        for _ in 0..120 {
            (cos, sin) = ((&cos * &cos - &sin * &sin) >> BITS, (cos * sin) >> (BITS - 1));
        }
        [cos, sin].map(|part| {
            f64::rounded(&Q::new_raw(part * &radius, Z::from(1) << (2 * BITS))).unwrap()
        })
    };
    let mut draw = Draw::seeded(19);
    for round in 0..600 {
        let n = q(draw.bits(round % 100 + 1) + 1)
            + if round % 3 == 0 { q(draw.0.u8(..)) / q(77) } else { q(0) };
        let found: [f64; 2] = SacksSpiral::new().n_to_xy(&n).unwrap().into();
        for (found, wanted) in found.into_iter().zip(reference(&n)) {
            assert!(
                (found - wanted).abs() <= 1e-15 * wanted.abs() + 1e-30,
                "{n}: {found} is not {wanted}"
            );
        }
    }
}

#[test]
fn slices_give_the_same_floats_on_every_instruction_set() {
    let mut draw = Draw::seeded(20);
    let ns: Vec<u64> =
        (0..40).chain((0..640).map(|round| draw.0.u64(..) >> (round % 64))).collect();
    let wanted: Vec<_> = ns.iter().map(|n| SacksSpiral::new().n_to_xy(n).unwrap()).collect();
    on_every_instruction_set(|| {
        for len in (0..20).chain([ns.len()]) {
            let (mut xs, mut ys) = (vec![0.5; len], vec![0.5; len]);
            SacksSpiral::new().n_to_xy_slice(&ns[..len], &mut xs, &mut ys).unwrap();
            assert_eq!(
                format!("{:?}", Vec::from_iter(xs.into_iter().zip(ys))),
                format!("{:?}", &wanted[..len])
            );
        }
        let (ns, mut xs) = (Vec::from_iter((-13..=10).rev()), [0.5; 24]);
        let failure =
            SacksSpiral::<i32>::new().n_to_xy_slice(&ns, &mut xs, &mut [0.0; 24]).unwrap_err();
        assert_eq!(
            (failure.index, failure.error, xs[9], xs[11]),
            (11, Error::BeforeStart, 1.0, 0.5)
        );
    });
}
