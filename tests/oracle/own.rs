//! A table of one's own, walked and solved the plain way, and the library's answers held to that.

use std::collections::HashSet;
use std::f64::consts::TAU;

use planepath::{Bounds, Error, LegPath, Orientation, PlanePath, Turn};

use super::model::q;
use super::{Q, Sample, Z};

type Cell = (Z, Z);

/// Each leg is its x, y, dx, dy and count, as multiples of `r` and 1.
pub struct Table(Vec<[[i64; 2]; 5]>);

fn sum(text: &str) -> [i64; 2] {
    let (times, one) = text.split_once('r').unwrap_or(("0", text));
    [times.parse().unwrap_or(if times == "-" { -1 } else { 1 }), one.parse().unwrap_or(0)]
}

fn at([times, one]: [i64; 2], r: &Z) -> Z {
    r * times + one
}

impl Table {
    pub fn new(text: &str) -> Self {
        let leg =
            |text: &str| Vec::from_iter(text.trim().split([' ', ',']).map(sum)).try_into().unwrap();
        Self(text.split_terminator(';').map(leg).collect())
    }

    fn has_centre(&self) -> bool {
        self.0.iter().all(|leg| leg[4][1] == 0)
    }

    fn count(&self, leg: usize, r: &Z) -> Z {
        at(self.0[leg][4], r) + u8::from(leg == 0 && r.bits() == 0 && self.has_centre())
    }

    /// The N of a leg's first cell.
    fn first(&self, leg: usize, r: &Z) -> Z {
        let earlier = self.0.iter().map(|leg| r * (r - 1) / 2 * leg[4][0] + r * leg[4][1]);
        let centre = u8::from(self.has_centre() && r.bits() > 0);
        earlier.chain((0..leg).map(|leg| self.count(leg, r))).sum::<Z>() + centre + 1
    }

    fn cell(&self, leg: usize, r: &Z, u: &Z) -> Cell {
        let [x, y, dx, dy, _] = self.0[leg];
        (at(x, r) + u * dx[1], at(y, r) + u * dy[1])
    }

    /// The N that one leg gives a cell.
    fn on_leg(&self, leg: usize, cell: &Cell) -> Option<Z> {
        let [x, y, [_, dx], [_, dy], _] = self.0[leg];
        let (across, up, area) = (&cell.0 - x[1], &cell.1 - y[1], x[0] * dy - y[0] * dx);
        let (r, u) = ((&across * dy - &up * dx) / area, (up * x[0] - across * y[0]) / area);
        let is_on = r >= Z::ZERO
            && u >= Z::ZERO
            && u < self.count(leg, &r)
            && self.cell(leg, &r, &u) == *cell;
        is_on.then(|| self.first(leg, &r) + u)
    }

    fn number(&self, cell: &Cell) -> Option<Z> {
        let mut found = (0..self.0.len()).filter_map(|leg| self.on_leg(leg, cell));
        found.next().inspect(|_| assert_eq!(found.next(), None, "{cell:?} is visited twice"))
    }

    /// The legs with any cells from shell `r` on, with their shells.
    fn legs_from(&self, r: Z) -> impl Iterator<Item = (usize, Z)> {
        let all = (0u32..)
            .flat_map(move |on| Vec::from_iter((0..self.0.len()).map(|leg| (leg, &r + on))));
        all.filter(|(leg, r)| self.count(*leg, r).bits() > 0)
    }

    fn walk(&self) -> impl Iterator<Item = (i64, i64)> {
        let cells = self.legs_from(Z::ZERO).flat_map(move |(leg, r)| {
            (0..short(&self.count(leg, &r))).map(move |u| self.cell(leg, &r, &u.into()))
        });
        cells.map(|(x, y)| (short(&x), short(&y)))
    }

    fn last(&self, leg: usize, r: &Z) -> Cell {
        self.cell(leg, r, &(self.count(leg, r) - 1))
    }

    /// Whether a leg is joined to the one that follows it. In shell 0 that may not be the next in the table.
    fn is_joined(&self, (leg, r): &(usize, Z), (next, next_r): &(usize, Z)) -> bool {
        let is_near = |on: u32| {
            let (from, to) =
                (self.last(*leg, &(r + on)), self.cell(*next, &(next_r + on), &Z::ZERO));
            [to.0 - from.0, to.1 - from.1].iter().all(|gap| gap.magnitude() <= &2u8.into())
        };
        let is_regular = *next == (leg + 1) % self.0.len() && !(self.has_centre() && r.bits() == 0);
        is_near(0) && (!is_regular || is_near(9))
    }
}

fn short(value: &Z) -> i64 {
    value.try_into().unwrap()
}

/// Holds the verdict on a table, and every call on its path, to the plain model. It says if the table is valid.
pub fn check(text: &str, seed: u64) -> bool {
    let path = match LegPath::<Q>::from_legs(text) {
        Ok(path) => path,
        Err(Error::SharedCell { legs, cell: (x, y) }) => {
            let on = [legs.0, legs.1]
                .map(|leg| Table::new(text).on_leg(usize::from(leg) - 1, &(x.into(), y.into())));
            assert!(
                on[0].is_some() && on[1].is_some() && on[0] != on[1] || legs == (1, 1),
                "{text}"
            );
            return false;
        }
        Err(error) => {
            assert!(matches!(error, Error::BadLeg { .. }), "{text}");
            return false;
        }
    };
    let (table, mut rng) = (Table::new(text), fastrand::Rng::with_seed(seed));
    let far = |rng: &mut fastrand::Rng, bits: u32| {
        (Z::from(rng.u64(..)) << rng.u32(..bits) >> 64) + rng.u8(..4)
    };
    for r in [
        Z::ZERO,
        1.into(),
        far(&mut rng, 12),
        far(&mut rng, 70),
        far(&mut rng, 70),
        far(&mut rng, 300),
        far(&mut rng, 3000),
    ] {
        let legs = Vec::from_iter(table.legs_from(r).take(table.0.len() + 1));
        let pair = &legs[rng.usize(..legs.len() - 1)..];
        seam(&table, &path, &pair[0], &pair[1]);
        let (leg, r) = &pair[0];
        let count = table.count(*leg, r);
        for u in [Z::ZERO, &count * rng.u8(..) / 256, count - 1] {
            let (n, cell) = (table.first(*leg, r) + &u, table.cell(*leg, r, &u));
            for each in [point::<i16>, point::<u64>, point::<i64>, point::<i128>, point::<Z>] {
                each(text, &table, &n, &cell);
            }
            rectangle(&table, text, &cell, &mut rng);
            line(&table, text, &cell, (rng.i8(-3..=3).into(), rng.i8(-3..=3).into()));
        }
    }
    walks(&table, text);
    if table.0.iter().flatten().all(|[_, one]| one.abs() < 6) {
        properties(&table, text, rng.choice(Orientation::ALL).unwrap());
    }
    true
}

fn point<T: planepath::Integer + Sample>(text: &str, table: &Table, n: &Z, (x, y): &Cell) {
    let (path, fit) =
        (LegPath::<T>::from_legs(text).unwrap(), |value: &Z| T::fit(&q(value.clone())));
    let number =
        |cell: &Cell| fit(&table.number(cell).ok_or(Error::OffPath)?).ok_or(Error::Overflow);
    let around = fit(n).map(|n| {
        let (wanted, ns) = (fit(x).zip(fit(y)).ok_or(Error::Overflow), vec![n.clone(); 17]);
        assert_eq!(path.n_to_xy(&n), wanted, "{text} at {n}");
        let (mut xs, mut ys) = (ns.clone(), ns.clone());
        let slice = path.n_to_xy_slice(&ns, &mut xs, &mut ys).map_err(Error::from);
        assert_eq!(slice.map(|()| (xs[0].clone(), ys[0].clone())), wanted, "{text} at {n}");
        path.around(&n).unwrap()
    });
    for (dx, dy) in [(0, 0), (1, 0), (0, -1), (-1, 1), (2, 2)] {
        let cell = (x + dx, y + dy);
        let wanted = number(&cell);
        assert!(around.iter().all(|around| around.at(dx, dy) == wanted), "{text} at {cell:?}");
        if let Some((x, y)) = fit(&cell.0).zip(fit(&cell.1)) {
            assert_eq!(path.xy_to_n(&x, &y), wanted, "{text} at {cell:?}");
            let mut ns = vec![x.clone(); 17];
            let slice =
                path.xy_to_n_slice(&vec![x; 17], &vec![y; 17], &mut ns).map_err(Error::from);
            assert_eq!(slice.map(|()| ns[0].clone()), wanted, "{text} at {cell:?}");
        }
    }
}

/// The points a quarter and three quarters of the way from one leg to the next.
fn seam(table: &Table, path: &LegPath<Q>, leg: &(usize, Z), next: &(usize, Z)) {
    let (n, is_joined) = (q(table.first(next.0, &next.1)), table.is_joined(leg, next));
    let (from, to) = (table.last(leg.0, &leg.1), table.cell(next.0, &next.1, &Z::ZERO));
    let ways = [leg.0, next.0].map(|leg| match is_joined {
        true => (&to.0 - &from.0, &to.1 - &from.1),
        false => (table.0[leg][2][1].into(), table.0[leg][3][1].into()),
    });
    let quarter = q(1) / q(4);
    for (n, (x, y), (dx, dy), part) in
        [(&n - q(1), &from, &ways[0], quarter.clone()), (n.clone(), &to, &ways[1], -quarter)]
    {
        let (n, wanted) = (n + &part, (&part * dx + x, &part * dy + y));
        assert_eq!(path.n_to_xy(&n).as_ref(), Ok(&wanted), "{path:?} at {n}");
        let (mut cursor, onward) =
            (path.cursor_at(&n).unwrap(), path.n_to_xy(&(&n + q(1))).unwrap());
        cursor.step_forward().unwrap();
        assert_eq!((cursor.x(), cursor.y()), (&onward.0, &onward.1), "{path:?} at {n}");
        assert_eq!(
            path.n_to_dxdy(&n),
            Ok((onward.0 - wanted.0, onward.1 - wanted.1)),
            "{path:?} at {n}"
        );
    }
}

fn rectangle(table: &Table, text: &str, (x, y): &Cell, rng: &mut fastrand::Rng) {
    let (left, bottom, (width, height)) =
        (x - rng.u8(..4), y - rng.u8(..4), (rng.u8(..5), rng.u8(..5)));
    let cells = (0..=width).flat_map(|dx| (0..=height).map(move |dy| (dx, dy)));
    let mut ns =
        Vec::from_iter(cells.filter_map(|(dx, dy)| table.number(&(&left + dx, &bottom + dy))));
    ns.sort();
    let runs =
        ns.chunk_by(|a, b| a + 1 == *b).map(|run| Ok(run[0].clone()..=run[run.len() - 1].clone()));
    let (path, (right, top)) =
        (LegPath::<Z>::from_legs(text).unwrap(), (&left + width, &bottom + height));
    let (a, b) = ((&left, &bottom), (&right, &top));
    assert!(path.rect_to_n_runs(a, b).unwrap().eq(runs), "{text} from {a:?} to {b:?}");
    let range = ns.first().zip(ns.last()).map(|(first, last)| first.clone()..=last.clone());
    assert_eq!(path.rect_to_n_range(a, b), Ok(range), "{text} from {a:?} to {b:?}");
}

fn line(table: &Table, text: &str, (x, y): &Cell, (dx, dy): Cell) {
    let formula = LegPath::<Z>::from_legs(text).unwrap().line_formula((x, y), (&dx, &dy)).unwrap();
    let quadratics = formula.as_ref().map_or(&[][..], |formula| formula.quadratics());
    let (number, context) =
        (|k: &Z| table.number(&(x + k * &dx, y + k * &dy)), (text, x, y, &dx, &dy));
    for it in quadratics {
        for on in [-1, 0, 1, 2, 1_000_000] {
            let k = &it.k0 + on * i32::from(it.period);
            assert!(k < Z::ZERO || (number(&k) == it.at(&k).ok()) == (on >= 0), "{context:?}");
        }
    }
    let far = Z::from(1) << (x.bits() + y.bits() + 60);
    let residues = [&far + 1, far].iter().filter_map(number).count();
    assert_eq!(
        residues,
        quadratics.iter().map(|it| usize::from(3 - it.period)).sum::<usize>(),
        "{context:?}"
    );
}

fn walks(table: &Table, text: &str) {
    let (path, cells) =
        (LegPath::<i64>::from_legs(text).unwrap(), Vec::from_iter(table.walk().take(400)));
    assert_eq!(HashSet::<_>::from_iter(&cells).len(), cells.len(), "{text}");
    let numbered = (1..).zip(&cells).map(|(n, (x, y))| Ok((n, *x, *y)));
    assert!(path.points_from(&1).unwrap().take(cells.len()).eq(numbered), "{text}");
    let ns = Vec::from_iter(2..=cells.len() as i64);
    let [mut xs, mut ys, mut back] = [(); 3].map(|()| ns.clone());
    path.n_to_xy_slice(&ns, &mut xs, &mut ys)
        .and_then(|()| path.xy_to_n_slice(&xs, &ys, &mut back))
        .unwrap();
    assert!(back == ns && xs.into_iter().zip(ys).eq(cells[1..].iter().copied()), "{text}");

    let (path, ns) = (
        LegPath::<f64>::from_legs(text).unwrap(),
        Vec::from_iter((8..400).map(|n| f64::from(n) / 4.0)),
    );
    let (mut xs, mut ys) = (ns.clone(), ns.clone());
    path.n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap();
    assert!(ns.iter().map(|n| path.n_to_xy(n).unwrap()).eq(xs.into_iter().zip(ys)), "{text}");
}

/// With small constants, all that happens does so in the first shells, or is seen at the ends of far legs.
fn properties(table: &Table, text: &str, turn: Orientation) {
    let path = LegPath::<i64>::from_legs(text).unwrap().oriented(turn);
    let (p, context) = (path.properties().unwrap(), (text, turn));
    let near = Vec::from_iter(1..short(&table.first(0, &70.into())));
    let ends = table
        .legs_from(1_000_000.into())
        .take(2 * table.0.len())
        .map(|(leg, r)| short(&table.first(leg, &r)));
    let far = Vec::from_iter(ends.flat_map(|n| n - 2..=n + 1));
    let [cells, far_cells] =
        [&near, &far].map(|ns| Vec::from_iter(ns.iter().map(|n| path.n_to_xy(n).unwrap())));
    let [steps, far_steps] =
        [&near, &far].map(|ns| Vec::from_iter(ns.iter().map(|n| path.n_to_dxdy(n).unwrap())));
    let seen = |[near, far]: [&Vec<(i64, i64)>; 2], measure: fn(i64, i64) -> i64| {
        let [near, far] =
            [near, far].map(|pairs| Vec::from_iter(pairs.iter().map(|&(x, y)| measure(x, y))));
        Bounds {
            min: near.iter().min().copied().filter(|least| far.iter().all(|it| it >= least)),
            max: near.iter().max().copied().filter(|most| far.iter().all(|it| it <= most)),
        }
    };
    let (of_cells, of_steps) = ([&cells, &far_cells], [&steps, &far_steps]);
    let bounds = [
        (p.x, seen(of_cells, |x, _| x)),
        (p.diff, seen(of_cells, |x, y| x - y)),
        (p.abs_diff, seen(of_cells, |x, y| (x - y).abs())),
        (p.abs_sum, seen(of_cells, |x, y| x.abs() + y.abs())),
        (p.rsquared, seen(of_cells, |x, y| x * x + y * y)),
        (p.dy, seen(of_steps, |_, dy| dy)),
        (p.abs_dx, seen(of_steps, |dx, _| dx.abs())),
        (p.dsum, seen(of_steps, |dx, dy| dx + dy)),
    ];
    bounds
        .iter()
        .enumerate()
        .for_each(|(row, (found, seen))| assert_eq!(found, seen, "{context:?}, row {row}"));
    assert_eq!(
        p.x_negative_at_n,
        cells.iter().position(|cell| cell.0 < 0).map(|k| k as i64 + 1),
        "{context:?}"
    );

    let turns = HashSet::<Turn>::from_iter(
        near.iter().chain(&far).filter_map(|n| path.n_to_turn(n).ok().filter(|_| *n > 1)),
    );
    let kinds =
        [Turn::Left, Turn::Right, Turn::Straight, Turn::Back].map(|turn| turns.contains(&turn));
    assert_eq!([p.turns_left, p.turns_right, p.turns_straight, p.turns_back], kinds, "{context:?}");
    let angle = |&(dx, dy): &(i64, i64)| (dy as f64).atan2(dx as f64).rem_euclid(TAU);
    let (least, most) = steps
        .iter()
        .chain(&far_steps)
        .map(angle)
        .fold((TAU, 0f64), |(a, b), it| (a.min(it), b.max(it)));
    let greatest =
        if p.direction_max == (1, 0) && most > 0.0 { TAU } else { angle(&p.direction_max) };
    assert!(
        (least - angle(&p.direction_min)).abs() < 1e-3 && (greatest - most).abs() < 1e-3,
        "{context:?}"
    );
}
