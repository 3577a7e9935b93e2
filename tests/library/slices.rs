//! The slice calls against the single calls.

use planepath::{Corner, Error, PlanePath};

use crate::draw::{Draw, all_kinds, small_specs};
use crate::oracle::check::slices;
use crate::oracle::model::q;
use crate::oracle::tally::assert_each_type_ran;
use crate::oracle::{Q, Sample, Spec, Z};
use crate::{for_every_type, for_lane_types, with_path};

#[test]
fn every_instruction_set_agrees_at_every_tail_length() {
    for spec in small_specs() {
        let ns: Vec<Q> = (0..49).map(|k| q(&spec.n_start + 2 * k)).collect();
        let points: Vec<_> = ns.iter().map(|n| spec.point(n).unwrap()).collect();
        for len in 0..=ns.len() {
            for_lane_types!(slices(&spec, &ns[..len], &points[..len]));
        }
    }
    assert_each_type_ran(3000);
}

#[test]
fn a_slice_that_starts_short_may_pass_two_to_the_51_anywhere() {
    for spec in small_specs() {
        for short in 1..20 {
            let ks = (0..40).map(|at| if at < 30 { (1i64 << 51) - short + at } else { at << 56 });
            let ns: Vec<Q> = ks.map(|k| q(&spec.n_start + k)).collect();
            slices::<i64>(&spec, &ns, &[]);
            slices::<u64>(&spec, &ns, &[]);
        }
    }
    assert_each_type_ran(500);
}

/// Inputs that all have an answer in `T`, so that whole vectors run, and then with one that may not.
fn answerable_then_spoiled<T: Sample>(spec: &Spec, ns: &[Q], points: &[(Q, Q)], at: usize) {
    with_path!(spec, T, |path| {
        let (mut ns, bad_ns): (Vec<_>, Vec<_>) = ns
            .iter()
            .filter(|n| T::fit(n).is_some())
            .cloned()
            .partition(|n| path.n_to_xy(&T::fit(n).unwrap()).is_ok());
        let answer = |(x, y): &(Q, Q)| Some(path.xy_to_n(&T::fit(x)?, &T::fit(y)?).is_ok());
        let (mut points, bad_points): (Vec<_>, Vec<_>) = points
            .iter()
            .filter(|point| answer(point).is_some())
            .cloned()
            .partition(|point| answer(point) == Some(true));
        (ns, points) = ([&ns[..]; 2].concat(), [&points[..]; 2].concat());
        slices::<T>(spec, &ns, &points);
        for spoiler in 0..3 {
            let (mut ns, mut points) = (ns.clone(), points.clone());
            ns.splice(at.min(ns.len() / 2)..at.min(ns.len() / 2), bad_ns.get(spoiler).cloned());
            points.splice(
                at.min(points.len() / 2)..at.min(points.len() / 2),
                bad_points.get(spoiler).cloned(),
            );
            slices::<T>(spec, &ns, &points);
        }
    });
}

#[test]
fn vectors_agree_at_the_edges_and_stop_at_the_first_error() {
    let mut draw = Draw::seeded(8);
    for _ in 0..500 {
        let spec = draw.spec();
        let ns: Vec<Q> = (0..100).map(|_| q(draw.whole_n(&spec))).collect();
        let points: Vec<_> =
            (0..100).map(|_| draw.cell(&spec)).map(|(x, y)| (q(x), q(y))).collect();
        let at = draw.0.usize(..20);
        for_lane_types!(answerable_then_spoiled(&spec, &ns, &points, at));
    }
    assert_each_type_ran(400);
}

#[test]
fn floats_in_vectors_are_the_single_calls_bit_for_bit() {
    let mut draw = Draw::seeded(13);
    let eighths = small_specs().into_iter().map(|spec| {
        let ns = (-4..300).map(|eighths| q(eighths) / q(8) + &spec.n_start).collect();
        (spec, ns)
    });
    let drawn: Vec<_> = (0..300)
        .map(|_| {
            let spec = draw.spec();
            let ns = (0..60).filter_map(|_| f64::rounded(&draw.n(&spec))).map(|n| n.exact());
            (spec.clone(), ns.collect::<Vec<Q>>())
        })
        .collect();
    for (spec, ns) in eighths.chain(drawn) {
        let points: Vec<_> = ns.iter().filter_map(|n| spec.point(n)).collect();
        answerable_then_spoiled::<f64>(&spec, &ns, &points, 9);
    }
    assert_each_type_ran(2000);

    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let (mut values, mut xs, mut ys) = ([7.25; 64], [0.0; 64], [0.0; 64]);
        values[37] = bad;
        let forward = Corner::new().n_to_xy_slice(&values, &mut xs, &mut ys).unwrap_err();
        let back = Corner::new().xy_to_n_slice(&[1.0; 64], &values, &mut [0; 64]).unwrap_err();
        assert_eq!([forward, back].map(|e| (e.index, e.error)), [(37, Error::NotFinite); 2]);
    }
}

/// Where the float root has the least to spare: the last shells of a `u64`, under options on both
/// sides of each change of method.
#[test]
#[ignore = "a long sweep"]
fn vectors_find_both_sides_of_the_greatest_shells() {
    let sizes = [0, 1, 2, 3, 33, 34, 40, 44, 48, 49, 59].map(|bits: u8| Z::from(1) << bits);
    for size in sizes.into_iter().flat_map(|size| [&size - 1, size]) {
        for &kind in all_kinds() {
            let spec = Spec::new(kind, size.clone(), Z::from(0), Default::default());
            let last = spec.shell(&u64::MAX.into());
            let shells = (0..40).map(|back| &last - back * back).filter(|d| *d > Z::from(0));
            let edges = shells.map(|d| spec.first(&d)).flat_map(|n| [&n - 1, &n + 1, n]);
            let ns: Vec<Q> =
                (0..19).map(|back| Z::from(u64::MAX - back)).chain(edges).map(q).collect();
            slices::<u64>(&spec, &ns, &[]);
        }
    }
    assert_each_type_ran(100);
}

#[test]
fn neighbours_in_a_slice_of_any_type_share_their_shell_correctly() {
    let mut draw = Draw::seeded(9);
    for _ in 0..200 {
        let spec = draw.spec();
        let mut n = spec.first(&(draw.size() + 9)) - Z::from(3);
        let mut ns = vec![draw.fraction() + &n];
        for gap in [0, 1, 1, 1, 1, -1, -1, -1, 5, -4, 1000, -998] {
            n += gap;
            ns.push(q(n.clone()));
        }
        ns.push(draw.n(&spec));
        let points: Vec<_> = ns.iter().filter_map(|n| spec.point(n)).collect();
        for_every_type!(slices(&spec, &ns, &points));
    }
    assert_each_type_ran(40);
}

#[test]
fn slices_of_unequal_length_are_refused_untouched() {
    let (mut two, mut three) = ([9u64; 2], [9u64; 3]);
    let failures = [
        Corner::new().n_to_xy_slice(&[1; 3], &mut three, &mut two),
        Corner::new().n_to_xy_slice(&[1; 3], &mut two, &mut three),
        Corner::new().xy_to_n_slice(&[1; 2], &[1; 3], &mut three),
        Corner::new().xy_to_n_slice(&[1; 3], &[1; 3], &mut two),
    ];
    for failure in failures.map(Result::unwrap_err) {
        assert_eq!((failure.index, Error::from(failure)), (2, Error::UnequalLengths));
        assert_eq!(failure.to_string(), "at index 2: the slices have unequal lengths");
    }
    assert_eq!((two, three), ([9; 2], [9; 3]));
}

#[cfg(feature = "rayon")]
#[test]
fn threads_give_the_same_answers_and_the_first_error() {
    let path = Corner::new();
    let mut ns: Vec<i64> = (1..300_000).map(|n| n * 1_000_003).collect();
    let [mut xs, mut ys, mut back] = [(); 3].map(|()| vec![0; ns.len()]);
    path.par_n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap();
    assert!((0..ns.len()).all(|i| path.n_to_xy(&ns[i]) == Ok((xs[i], ys[i]))));
    path.par_xy_to_n_slice(&xs, &ys, &mut back).unwrap();
    assert_eq!(back, ns);

    (xs[100_001], xs[290_000], ns[70_007], ns[200_000]) = (-1, -1, 0, 0);
    let failure = path.par_xy_to_n_slice(&xs, &ys, &mut back).unwrap_err();
    assert_eq!((failure.index, failure.error), (100_001, Error::OffPath));
    let failure = path.par_n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap_err();
    assert_eq!((failure.index, failure.error), (70_007, Error::BeforeStart));
    assert_eq!(path.par_n_to_xy_slice(&[], &mut [], &mut []), Ok(()));
    assert_eq!(
        path.par_n_to_xy_slice(&ns, &mut xs, &mut []).unwrap_err().error,
        Error::UnequalLengths
    );
}
