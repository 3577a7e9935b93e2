//! The search for the legs that some cells follow.
//!
//! A shell's growth and first length say where each shell starts. For each choice of those, a search by breadth finds the
//! fewest legs that fill the first shells. They are then held to every cell.

use std::collections::{HashSet, VecDeque};

use super::{Cell, Error, MOST_CELLS};
use crate::geometry::MOST_LEGS;
use crate::path::legs::reader::{MOST_CONSTANT, TOO_LARGE};
use crate::{AnyPath, LegPath};

/// Growth and legs are tried well past their limits, so that the error can name the limit.
const WIDEST: i64 = 64;

/// `[a, b]` stands for `a·r + b`.
type Sum = [i64; 2];

fn at([slope, constant]: Sum, r: i64) -> i64 {
    slope * r + constant
}

#[derive(Clone, Copy)]
struct Leg {
    first: [Sum; 2],
    step: Cell,
    count: Sum,
}

impl Leg {
    fn cell(&self, r: i64, u: i64) -> Cell {
        (at(self.first[0], r) + u * self.step.0, at(self.first[1], r) + u * self.step.1)
    }

    fn text(&self) -> String {
        let [x, y, count] =
            [self.first[0], self.first[1], self.count].map(|[a, b]| format!("{a}r{b:+}"));
        format!("{x},{y} {},{} {count}", self.step.0, self.step.1)
    }

    fn has_allowed_step(&self) -> bool {
        let (dx, dy) = self.step;
        dx.abs().max(dy.abs()) <= 2
            && matches!((self.first[0][0] * dy - self.first[1][0] * dx).abs(), 1 | 2)
    }

    /// A leg of one cell takes any step, so it gets one within the limits if there is one.
    fn with_allowed_step(self) -> Self {
        let steps = [0, 1, -1, 2, -2].into_iter().flat_map(|y| [1, 0, -1, 2, -2].map(|x| (x, y)));
        let steps = [self.step].into_iter().chain(steps).filter(|_| self.count == [0, 1]);
        steps.map(|step| Self { step, ..self }).find(Self::has_allowed_step).unwrap_or(self)
    }
}

/// Some cells, cut into shells of `len` cells.
struct Shells<'a> {
    cells: &'a [Cell],
    /// How many cells in a row, from each, have one step between them.
    runs: &'a [i64],
    len: Sum,
}

impl Shells<'_> {
    /// Where shell `r` starts. With no cells in shell 0, there is a centre.
    fn start(&self, r: i64) -> i64 {
        self.len[0] * r * (r - 1) / 2 + self.len[1] * r + i64::from(self.len[1] == 0 && r > 0)
    }

    /// The cell that is so far into each of some shells, if that moves in a straight line.
    fn line(&self, along: Sum, shells: impl Iterator<Item = i64>) -> Option<[Sum; 2]> {
        let mut cells = shells
            .map_while(|r| Some((r, *self.cells.get((self.start(r) + at(along, r)) as usize)?)));
        let ((r, a), (_, b)) = (cells.next()?, cells.next()?);
        let [x, y] = [(a.0, b.0), (a.1, b.1)].map(|(a, b)| [b - a, a - (b - a) * r]);
        cells.all(|(r, cell)| cell == (at(x, r), at(y, r))).then_some([x, y])
    }

    /// The legs that may start so far into the first `whole` shells. The longest may have to leave its last cell to the next.
    fn legs_from(&self, along: Sum, whole: i64) -> impl Iterator<Item = Leg> {
        let place = move |r| (self.start(r) + at(along, r)) as usize;
        let [from, to] =
            [0, 1].map(|ahead| *self.cells.get(place(whole - 1) + ahead).unwrap_or(&(0, 0)));
        let step = (to.0 - from.0, to.1 - from.1);
        let goes_on = move |r| {
            self.cells.get(place(r) + 1).copied()
                == self.cells.get(place(r)).map(|(x, y)| (x + step.0, y + step.1))
        };
        let room = move |r| if goes_on(r) { self.runs[place(r)] } else { 1 };
        (0..=self.len[0] - along[0]).rev().flat_map(move |slope| {
            let most =
                (0..whole).map(|r| room(r) - slope * r).fold(self.len[1] - along[1], i64::min);
            let allowed = i64::from(slope == 0)..=most;
            let constants =
                [most, most - 1, 1, 0].into_iter().filter(move |it| allowed.contains(it));
            constants.filter_map(move |constant| {
                let seen = i64::from(constant == 0)..whole;
                let first = self.line(along, seen.clone()).filter(|_| seen.count() >= 3)?;
                Some(Leg { first, step, count: [slope, constant] }.with_allowed_step())
            })
        })
    }

    /// The fewest legs that fill up to six shells. It prefers those whose steps are within the limits.
    fn legs(&self) -> Option<Vec<Leg>> {
        let whole = (3..=6).take_while(|r| self.start(*r) <= self.cells.len() as i64).last()?;
        self.line([0, 0], 1..)?;
        [true, false].into_iter().find_map(|is_strict| {
            let (mut waiting, mut seen) = (VecDeque::from([([0, 0], Vec::new())]), HashSet::new());
            loop {
                let (along, legs) =
                    waiting.pop_front().filter(|(_, legs)| legs.len() as i64 <= WIDEST)?;
                if along == self.len {
                    return Some(legs);
                }
                let is_allowed = |leg: &Leg| !is_strict || leg.has_allowed_step();
                for leg in self.legs_from(along, whole).filter(is_allowed) {
                    let next = [along[0] + leg.count[0], along[1] + leg.count[1]];
                    waiting.extend(seen.insert(next).then(|| (next, [&legs[..], &[leg]].concat())));
                }
            }
        })
    }
}

/// Whether a plain walk along some legs makes every cell.
fn makes(legs: &[Leg], cells: &[Cell]) -> bool {
    let centre = legs.iter().all(|leg| leg.count[1] == 0).then(|| legs[0].cell(0, 0));
    let shell =
        |r| legs.iter().flat_map(move |leg| (0..at(leg.count, r)).map(move |u| leg.cell(r, u)));
    centre.into_iter().chain((0..).flat_map(shell)).zip(cells).all(|(made, given)| made == *given)
}

/// The path with the shortest shells, and then the fewest legs, that makes the cells and passes a check.
pub fn path_of(
    cells: &[Cell],
    check: impl Fn(&AnyPath<i128>) -> Result<(), Error>,
) -> Result<AnyPath<i128>, Error> {
    if cells.len() > MOST_CELLS {
        return Err(Error::TooMany);
    } else if cells.iter().any(|(x, y)| (x.unsigned_abs() | y.unsigned_abs()) >> 40 != 0) {
        return Err(Error::Legs(crate::Error::BadLeg { leg: 1, why: TOO_LARGE }));
    }
    let step = |at: usize| (cells[at + 1].0 - cells[at].0, cells[at + 1].1 - cells[at].1);
    let mut runs = vec![2; cells.len()];
    for at in (2..cells.len()).rev().map(|end| end - 2).filter(|at| step(*at) == step(at + 1)) {
        runs[at] = runs[at + 1] + 1;
    }
    let (most_base, mut refusal) =
        ((cells.len() as i64 / 3).min(MOST_LEGS as i64 * i64::from(MOST_CONSTANT)), None);
    for growth in 0..=WIDEST {
        let found = (i64::from(growth == 0)..=most_base)
            .filter_map(|base| Shells { cells, runs: &runs, len: [growth, base] }.legs());
        let mut tables =
            Vec::from_iter(found.take(WIDEST as usize).filter(|legs| makes(legs, cells)));
        tables.sort_by_key(Vec::len);
        for legs in tables {
            let path = LegPath::from_legs(&Vec::from_iter(legs.iter().map(Leg::text)).join(";"));
            let path = path.map(AnyPath::from).map_err(Error::Legs);
            match path.and_then(|path| check(&path).map(|()| path)) {
                Ok(path) => return Ok(path),
                Err(error) => _ = refusal.get_or_insert(error),
            }
        }
    }
    // Four shells have at most two bends for each leg.
    Err(refusal.unwrap_or(match runs.iter().filter(|run| **run == 2).count() {
        ..=12 => Error::TooFew,
        bends => Error::NotStraight(bends <= 8 * MOST_LEGS + 2),
    }))
}
