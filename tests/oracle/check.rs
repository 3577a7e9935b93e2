//! Each check holds one number type to the model: the same answer, or the same error. A check whose
//! inputs the type cannot hold does nothing, and `tally` counts those that ran.

use std::ops::RangeInclusive;

use planepath::{Error, InstructionSet, PlanePath, Turn};

use super::model::{nearest, q};
use super::tally::counted;
use super::{Q, Sample, Spec, Z};
use crate::with_path;

/// Compares as text, which also tells a fraction from its unreduced forms.
#[track_caller]
fn same<A: std::fmt::Debug>(found: A, wanted: A, spec: &Spec, input: &impl std::fmt::Debug) {
    assert_eq!(
        format!("{found:?}"),
        format!("{wanted:?}"),
        "{spec:?} at {input:?} as {}",
        std::any::type_name::<A>()
    );
}

fn minus(a: &(Q, Q), b: &(Q, Q)) -> (Q, Q) {
    (&a.0 - &b.0, &a.1 - &b.1)
}

/// The turn at a whole N after the first.
pub fn turn(spec: &Spec, n: &Z) -> Option<Turn> {
    let [before, here, after] = [-1, 0, 1].map(|by| spec.point(&q(n + by)));
    let (a, b) = (minus(here.as_ref()?, &before?), minus(&after?, here.as_ref()?));
    Some(match (&a.0 * &b.1).cmp(&(&a.1 * &b.0)) {
        std::cmp::Ordering::Greater => Turn::Left,
        std::cmp::Ordering::Less => Turn::Right,
        std::cmp::Ordering::Equal if a.0 * b.0 + a.1 * b.1 < q(0) => Turn::Back,
        std::cmp::Ordering::Equal => Turn::Straight,
    })
}

/// What the model says about one N.
pub struct AtN {
    n: Q,
    point: Result<(Q, Q), Error>,
    step: Result<(Q, Q), Error>,
    rsquared: Result<Q, Error>,
    turn: Result<Turn, Error>,
    shell: Result<Z, Error>,
}

impl AtN {
    pub fn new(spec: &Spec, n: Q) -> Self {
        let point = spec.point(&n).ok_or(Error::BeforeStart);
        Self {
            step: point.clone().map(|point| minus(&spec.point(&(&n + q(1))).unwrap(), &point)),
            rsquared: point.clone().map(|(x, y)| &x * &x + &y * &y),
            turn: turn(spec, &nearest(&n)).ok_or(Error::BeforeStart),
            shell: point.clone().map(|_| spec.shell(&nearest(&n))),
            point,
            n,
        }
    }
}

/// Every call that takes one N.
pub fn at_n<T: Sample<Signed: Sample>>(spec: &Spec, model: &AtN) {
    let Some((n, path)) = &counted::<T, _>(|| Some((T::fit(&model.n)?, spec.path()?))) else {
        return;
    };
    same(path.n_to_xy(n), model.point.clone().and_then(|point| T::answer_pair(&point)), spec, n);
    same(
        path.n_to_dxdy(n),
        model.step.clone().and_then(|step| Sample::answer_pair(&step)),
        spec,
        n,
    );
    same(path.n_to_rsquared(n), model.rsquared.clone().and_then(|r| T::answer(&r)), spec, n);
    same(path.n_to_turn(n), model.turn, spec, n);
    same(
        path.renumber(n, path),
        model.shell.clone().and_then(|_| T::answer_int(&nearest(&model.n))),
        spec,
        n,
    );
    same(path.n_to_shell(n), model.shell.clone().and_then(|d| T::answer_int(&d)), spec, n);
    match (path.n_to_radius(n), &model.rsquared) {
        (Ok(radius), Ok(rsquared)) => assert_rounded_root(radius, rsquared),
        (Err(Error::Overflow), Ok(rsquared)) => assert!(*rsquared > f64::MAX.exact().pow(2)),
        (radius, rsquared) => assert_eq!(radius.err().as_ref(), rsquared.as_ref().err()),
    }
}

/// No other float is nearer to the root of `square`.
fn assert_rounded_root(root: f64, square: &Q) {
    // Twice each midpoint, in units of the least float, squared and cross-multiplied.
    let units = |float: f64| {
        let exact = float.exact();
        (exact.numer() << 1074u32) / exact.denom()
    };
    let bound = |other: f64| (units(root) + units(other)).pow(2) * square.denom();
    let scaled = square.numer() << 2150u32;
    assert!(bound(root.next_down().max(0.0)) <= scaled, "{root} is above the root of {square}");
    assert!(
        root == f64::MAX || scaled <= bound(root.next_up()),
        "{root} is below the root of {square}"
    );
}

/// `xy_to_n` and `xy_is_visited`, given the model's N for the point.
pub fn at_xy<T: Sample>(spec: &Spec, point: &(Q, Q), n: &Option<Z>) {
    let inputs = counted::<T, _>(|| Some((T::fit(&point.0)?, T::fit(&point.1)?, spec.path()?)));
    let Some((x, y, path)) = &inputs else { return };
    same(
        path.xy_to_n(x, y),
        n.as_ref().ok_or(Error::OffPath).and_then(T::answer_int),
        spec,
        &(x, y),
    );
    same(path.xy_is_visited(x, y), n.is_some(), spec, &(x, y));
}

/// `around` a whole N, against the number of each moved cell.
pub fn around<T: Sample>(spec: &Spec, n: &Q, moves: &[(i64, i64)]) {
    let Some((given, path)) = counted::<T, _>(|| Some((T::fit(n)?, spec.path()?))) else { return };
    let (around, point) = (path.around(&given), spec.point(n));
    same(
        around.as_ref().map(drop).map_err(|error| *error),
        point.as_ref().map(drop).ok_or(Error::BeforeStart),
        spec,
        n,
    );
    let (Ok(around), Some((x, y))) = (around, point) else { return };
    for &(dx, dy) in moves {
        let moved = spec.number(&(x.to_integer() + dx), &(y.to_integer() + dy));
        let wanted = moved.as_ref().ok_or(Error::OffPath).and_then(T::answer_int);
        same(around.at(dx, dy), wanted, spec, &(n, dx, dy));
    }
}

/// The runs of a small rectangle, from looking at each of its cells.
pub fn runs_by_brute_force(spec: &Spec, corners: &[Q; 4]) -> Vec<RangeInclusive<Z>> {
    let [x1, y1, x2, y2] = corners.each_ref().map(nearest);
    let between = |a: &Z, b: &Z| {
        let last = a.max(b).clone();
        std::iter::successors(Some(a.min(b).clone()), move |v| (*v < last).then(|| v + 1))
    };
    let cells = between(&x1, &x2).flat_map(|x| between(&y1, &y2).map(move |y| (x.clone(), y)));
    let mut ns: Vec<Z> = cells.filter_map(|(x, y)| spec.number(&x, &y)).collect();
    ns.sort();
    ns.chunk_by(|a, b| a + 1 == *b).map(|run| run[0].clone()..=run[run.len() - 1].clone()).collect()
}

/// What a walk shows at an N. A float may round N only while it still holds halves.
fn walked<T: Sample>(spec: &Spec, n: &Q) -> Result<(T, T, T), Error> {
    let (x, y) = T::answer_pair(&spec.point(n).ok_or(Error::BeforeStart)?)?;
    let shown = T::answer(n)?;
    let is_coarse =
        T::fit(n).is_none() && shown.exact().numer().bits() > 52 && shown.exact().is_integer();
    if is_coarse { Err(Error::Overflow) } else { Ok((shown, x, y)) }
}

/// The items up to and including the first error.
fn through_error<A>(items: impl Iterator<Item = Result<A, Error>>) -> Vec<Result<A, Error>> {
    let mut failed = false;
    items.take_while(|item| !std::mem::replace(&mut failed, item.is_err())).collect()
}

fn cells_of<T: Sample>(spec: &Spec, runs: &[RangeInclusive<Z>]) -> Vec<Result<(T, T, T), Error>> {
    let each = |run: &RangeInclusive<Z>| {
        let last = run.end().clone();
        std::iter::successors(Some(run.start().clone()), move |n| (*n < last).then(|| n + 1))
    };
    through_error(runs.iter().flat_map(each).map(|n| walked(spec, &q(n))))
}

/// `rect_to_n_range`, `rect_to_n_runs` and `rect_points`, given the true runs.
pub fn in_rect<T: Sample>(spec: &Spec, corners: &[Q; 4], runs: &[RangeInclusive<Z>]) {
    let fit = |at: usize| T::fit(&corners[at]);
    let inputs = counted::<T, _>(|| Some((fit(0)?, fit(1)?, fit(2)?, fit(3)?, spec.path()?)));
    let Some((x1, y1, x2, y2, path)) = &inputs else { return };
    let cells = cells_of::<T>(spec, runs);
    let answer = |lo, hi| Ok(T::answer_int(lo)?..=T::answer_int(hi)?);
    let range =
        runs.first().zip(runs.last()).map(|(first, last)| answer(first.start(), last.end()));
    let runs = through_error(runs.iter().map(|run| answer(run.start(), run.end())));
    same(path.rect_to_n_range((x1, y1), (x2, y2)), range.transpose(), spec, corners);
    let found = path.rect_to_n_runs((x1, y1), (x2, y2)).unwrap().take(runs.len() + 1).collect();
    same(found, runs, spec, corners);
    let found = path.rect_points((x1, y1), (x2, y2)).unwrap().take(cells.len() + 1).collect();
    same(found, cells, spec, corners);
}

/// A cursor that starts at `start` and makes `moves`: ±1 is a step, and anything else a jump.
pub fn walk<T: Sample>(spec: &Spec, start: &Q, moves: &[i16]) {
    let expected = |n: &Q| walked::<T>(spec, n);
    let Some((first, path)) = counted::<T, _>(|| Some((T::fit(start)?, spec.path()?))) else {
        return;
    };
    let mut cursor = match path.cursor_at(&first) {
        Ok(cursor) => cursor,
        Err(error) => return same(Err(error), expected(start), spec, start),
    };
    let (mut n, mut here) = (start.clone(), expected(start).unwrap());
    for &by in moves {
        let target = &n + q(by);
        let outcome = match (by, T::fit(&target)) {
            (1, _) => cursor.step_forward(),
            (-1, _) => cursor.step_back(),
            (_, Some(target)) => cursor.jump_to(&target),
            (_, None) => continue,
        };
        same(outcome, expected(&target).map(|there| (n, here) = (target, there)), spec, start);
        same((cursor.n(), cursor.x(), cursor.y()), (&here.0, &here.1, &here.2), spec, start);
    }
    let ahead = through_error((0..4).map(|by| expected(&(start + q(by)))));
    same(path.points_from(&first).unwrap().take(4).collect(), ahead, spec, start);
}

/// Both slice calls against the single calls, on every instruction set.
pub fn slices<T: Sample>(spec: &Spec, ns: &[Q], points: &[(Q, Q)]) {
    let ns: Vec<T> = ns.iter().filter_map(T::fit).collect();
    let (xs, ys): (Vec<T>, Vec<T>) =
        points.iter().filter_map(|(x, y)| T::fit(x).zip(T::fit(y))).unzip();
    on_every_instruction_set(|| with_path!(spec, T, |path| slices_on(path, &ns, &xs, &ys)));
}

/// Runs a check on each set, and then leaves the process on the best.
pub fn on_every_instruction_set(mut check: impl FnMut()) {
    // The choice is the whole process's, so one check at a time makes it.
    static CHOOSING: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _guard = CHOOSING.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    for set in InstructionSet::available() {
        set.select();
        assert_eq!(InstructionSet::current(), set);
        check();
    }
    InstructionSet::Avx512.select();
}

fn slices_on<T: Sample>(path: &impl PlanePath<T>, ns: &[T], xs: &[T], ys: &[T]) {
    let (blank, blank_int) = (T::fit(&q(77)).unwrap(), T::fit_int(&77.into()).unwrap());
    let (mut found_xs, mut found_ys) =
        (vec![blank.clone(); ns.len()], vec![blank.clone(); ns.len()]);
    let outcome = path.n_to_xy_slice(ns, &mut found_xs, &mut found_ys);
    let wanted = until_error(ns.iter().map(|n| path.n_to_xy(n)), (blank.clone(), blank));
    let found = found_xs.into_iter().zip(found_ys).collect();
    let found: (Vec<_>, _) = (found, outcome.err().map(|e| (e.index, e.error)));
    // As text, a float's sign shows even when it is zero.
    assert_eq!(format!("{found:?}"), format!("{wanted:?}"), "{path:?} {ns:?}");

    let mut found = vec![blank_int.clone(); xs.len()];
    let outcome = path.xy_to_n_slice(xs, ys, &mut found);
    let wanted = until_error(xs.iter().zip(ys).map(|(x, y)| path.xy_to_n(x, y)), blank_int);
    assert_eq!(
        (found, outcome.err().map(|e| (e.index, e.error))),
        wanted,
        "{path:?} {xs:?} {ys:?}"
    );
}

/// The answers up to the first error and blanks from there on, and that error.
fn until_error<A: Clone>(
    answers: impl ExactSizeIterator<Item = Result<A, Error>>,
    blank: A,
) -> (Vec<A>, Option<(usize, Error)>) {
    let mut outputs = vec![blank; answers.len()];
    for (index, answer) in answers.enumerate() {
        match answer {
            Ok(answer) => outputs[index] = answer,
            Err(error) => return (outputs, Some((index, error))),
        }
    }
    (outputs, None)
}

/// The rows `[a, b, divisor, c, k0, period]` of a ray's formula.
pub fn formula<T: Sample<Signed: Sample>>(
    spec: &Spec,
    ray: &[Z; 4],
) -> Option<Result<Vec<[Z; 6]>, Error>> {
    let (x, y, dx, dy, path) = counted::<T, _>(|| {
        let (x, y) = (T::fit(&q(ray[0].clone()))?, T::fit(&q(ray[1].clone()))?);
        Some((x, y, T::Signed::fit_int(&ray[2])?, T::Signed::fit_int(&ray[3])?, spec.path()?))
    })?;
    let terms = (0..3u8).map(|k| spec.number(&(&ray[0] + k * &ray[2]), &(&ray[1] + k * &ray[3])));
    let terms: Vec<_> =
        terms.map(|n| n.as_ref().ok_or(Error::OffPath).and_then(T::answer_int)).collect();
    same(path.line((&x, &y), (&dx, &dy)).unwrap().take(3).collect(), terms, spec, ray);
    let found = path.line_formula((&x, &y), (&dx, &dy));
    let row = |q: &planepath::Quadratic<_>| {
        let fields: [&dyn ToString; 6] = [&q.a, &q.b, &q.divisor, &q.c, &q.k0, &q.period];
        fields.map(|field| field.to_string().parse().unwrap())
    };
    Some(
        found.map(|formula| {
            formula.iter().flat_map(|formula| formula.quadratics()).map(row).collect()
        }),
    )
}

/// The formula of a ray, confirmed by the model at its edges and far out.
pub fn confirmed_formula(spec: &Spec, ray: &[Z; 4]) -> Vec<[Z; 6]> {
    let rows = formula::<Z>(spec, ray).unwrap().unwrap();
    let n_at = |k: &Z| spec.number(&(&ray[0] + k * &ray[2]), &(&ray[1] + k * &ray[3]));
    let bits: u64 = ray.iter().chain([&spec.size, &spec.x_start, &spec.y_start]).map(Z::bits).sum();
    let far = Z::from(64) << bits;
    let residues = [0, 1].into_iter().filter(|by| n_at(&(&far + by)).is_some()).count();
    assert_eq!(rows.is_empty(), residues == 0, "{spec:?} {ray:?}");
    for [a, b, divisor, c, k0, period] in &rows {
        let left = |k: &Z| n_at(k).map(|n| (a * k + b) * k - (n - c) * divisor);
        let remainder = left(k0).filter(|left| (Z::ZERO..divisor.clone()).contains(left)).unwrap();
        let holds = |k: Z| k >= Z::ZERO && left(&k).as_ref() == Some(&remainder);
        assert_eq!(period * residues, (2 * rows.len()).into());
        assert!(*divisor == Z::from(1) || a.bit(0) || b.bit(0));
        assert!(spec.has_legs() || (remainder == Z::ZERO && divisor.bits() <= 2));
        assert!(!holds(k0 - period), "k0 is not the least: {spec:?} {ray:?}");
        for steps in (0..24).map(Z::from).chain([far.clone()]) {
            assert!(holds(k0 + steps * period), "{spec:?} {ray:?} {rows:?}");
        }
    }
    if let [first, second] = &rows[..] {
        let left = |[a, b, divisor, _, k0, _]: &[Z; 6]| ((a * k0 + b) * k0) & (divisor - 1);
        assert!(first[..4] != second[..4] || left(first) != left(second));
        assert!(first[4] < second[4] && (&first[4] + &second[4]).bit(0));
    }
    rows
}

/// `line_formula` in one type, given the true rows.
pub fn along_line<T: Sample<Signed: Sample>>(spec: &Spec, ray: &[Z; 4], rows: &[[Z; 6]]) {
    if let Some(found) = formula::<T>(spec, ray) {
        let fits = rows.iter().flatten().all(|field| T::Signed::fit_int(field).is_some());
        same(found, if fits { Ok(rows.to_vec()) } else { Err(Error::Overflow) }, spec, ray);
    }
}
