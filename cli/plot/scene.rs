//! What is in a window.

use std::ops::RangeInclusive;

use planepath::{Error, PlanePath, SacksSpiral};
use rayon::prelude::*;

use super::marks::Marks;
use super::sieve;
use super::subset::Subset;
use crate::args::{Mark, Style};
use crate::backend::{Big, HUGE_DIGITS};
use crate::failure::Outcome;
use crate::number::Value;
use crate::path::Path;
use crate::progress;

/// A row's numbers are all in memory at once.
pub const LONGEST_SIDE: u32 = 1_000_000;

/// How a picture is to be drawn.
pub struct Look<B> {
    pub marks: Marks<B>,
    pub style: Option<Style>,
    /// The longer side, in pixels.
    pub size: Option<u32>,
}

pub struct Scene<'a, B: Big> {
    pub path: &'a Path<B>,
    /// The bottom left cell, and the top right one.
    pub origin: [B; 2],
    far: [B; 2],
    pub width: u32,
    pub height: u32,
    pub look: &'a Look<B>,
}

/// A point of the path, placed in cells from the scene's origin.
pub struct Spot<B> {
    pub n: Value<B>,
    pub x: f64,
    pub y: f64,
    pub marked: bool,
}

impl<'a, B: Big> Scene<'a, B> {
    /// `None` if a side is too long.
    pub fn new(path: &'a Path<B>, corners: &[B; 4], look: &'a Look<B>) -> Option<Self> {
        let [x1, y1, x2, y2] = corners.each_ref().map(B::nearest);
        let side = |a: &B, b: &B| {
            u32::try_from(a.clone().difference(b).small()?.unsigned_abs() + 1)
                .ok()
                .filter(|side| *side <= LONGEST_SIDE)
        };
        let (width, height) = (side(&x1, &x2)?, side(&y1, &y2)?);
        let far = [(&x1).max(&x2).clone(), (&y1).max(&y2).clone()];
        Some(Self { path, origin: [x1.min(x2), y1.min(y2)], far, width, height, look })
    }

    pub fn cells(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// The x (axis 0) or y (axis 1) of a column or row.
    pub fn coordinate(&self, axis: usize, index: u32) -> B {
        B::of(index.into()).sum(&self.origin[axis])
    }

    fn corners(&self) -> [(&B, &B); 2] {
        [&self.origin, &self.far].map(|[x, y]| (x, y))
    }

    /// About how many digits the longest N or coordinate has.
    pub fn most_digits(&self) -> u64 {
        let longest = self.origin.iter().chain(&self.far).map(B::digits).fold(1, u64::max);
        // Beyond this, even asking for the range would keep the user waiting for the refusal.
        let Some(grid) = self.path.grid.as_ref().filter(|_| longest < HUGE_DIGITS) else {
            return 2 * longest;
        };
        let [a, b] = self.corners();
        let ends = grid
            .rect_to_n_range(a, b)
            .ok()
            .flatten()
            .map(|range| <[_; 2]>::from(range.into_inner()));
        ends.into_iter().flatten().map(|n| B::from(n).digits()).fold(longest, u64::max)
    }

    /// On SacksSpiral, the N to try, if they are few enough to go through one by one.
    fn sacks_candidates(&self) -> Option<RangeInclusive<u64>> {
        let [a, b] = self.corners();
        let range = SacksSpiral::<u64>::new().rect_to_n_range(a, b).ok()?;
        (self.path.grid.is_none() && range.end() - range.start() < 4 * self.cells() + 1_000_000)
            .then_some(range)
    }

    /// Whether this is SacksSpiral so far out that each cell has to be asked for a point near it.
    pub fn is_probed(&self) -> bool {
        self.path.grid.is_none() && self.sacks_candidates().is_none()
    }

    /// Runs that hold every N of the window, unless it [is probed](Self::is_probed).
    pub fn runs(&self) -> impl Iterator<Item = RangeInclusive<Value<B>>> {
        let [a, b] = self.corners();
        let runs = self.path.grid.as_ref().and_then(|grid| grid.rect_to_n_runs(a, b).ok());
        let runs = runs.into_iter().flatten().flatten().map(RangeInclusive::into_inner);
        let sacks = self.sacks_candidates().map(RangeInclusive::into_inner);
        let sacks =
            sacks.map(|(first, last)| Value::Small(first.into())..=Value::Small(last.into()));
        runs.map(|(first, last)| Value::of(first.into())..=Value::of(last.into())).chain(sacks)
    }

    /// The primes of the window, if they are to be marked.
    fn primes(&self) -> Subset<B> {
        let is_wanted = self.look.marks.set == Some(Mark::Primes);
        let mut primes = Subset::of(is_wanted.then(|| self.runs()).into_iter().flatten());
        sieve::insert_primes(&mut primes);
        primes
    }

    /// Gives `take` the column, the N and the mark of each cell of a row that is on the path.
    #[inline]
    fn each_in_row(
        &self,
        row: u32,
        primes: &Subset<B>,
        mut take: impl FnMut(u32, Value<B>, bool),
    ) -> Outcome {
        let marks = &self.look.marks;
        let (y, width) = (self.coordinate(1, row), self.width);
        let small = |value: &B| i64::try_from(value.small()?).ok();
        let left = small(&self.origin[0]).filter(|left| left.checked_add(width.into()).is_some());
        let machine = self.path.machine.as_ref().zip(left.zip(small(&y)));
        let mut done = 0;
        if let Some((machine, (left, y))) = machine {
            let xs: Vec<_> = (left..left + i64::from(width)).collect();
            let (ys, mut ns) = (vec![y; xs.len()], vec![0; xs.len()]);
            let outcome = machine.path().xy_to_n_slice(&xs, &ys, &mut ns);
            done = outcome.map_or_else(|failure| failure.index as u32, |()| width);
            for (column, n) in (0..done).zip(ns.into_iter().map(|n| machine.decode(n))) {
                let is_marked = marks.contains_small(n, primes);
                take(column, Value::Small(n), is_marked);
            }
        }
        for column in done..width {
            let found = machine.map(|(machine, (left, y))| {
                machine.path().xy_to_n(&(left + i64::from(column)), &y).map(|n| machine.decode(n))
            });
            let n = match found {
                None | Some(Err(Error::Overflow)) => {
                    self.path.number_at(&self.coordinate(0, column), &y)?.map(Value::of)
                }
                Some(n) => n.ok().map(Value::Small),
            };
            if let Some(n) = n {
                let is_marked = marks.contains(&n, primes);
                take(column, n, is_marked);
            }
        }
        Ok(())
    }

    /// Folds the cells of each row into a `T`, on all threads, and then finishes it.
    pub fn fold_rows<T: Default, U: Send>(
        &self,
        add: impl Fn(&mut T, [u32; 2], Value<B>, bool) + Sync,
        finish: impl Fn(T) -> U + Sync,
    ) -> Outcome<Vec<U>> {
        let (bar, primes) = (progress::bar(true, Some(self.cells()), "cells"), self.primes());
        let rows = (0..self.height).into_par_iter().map(|row| {
            let mut folded = T::default();
            self.each_in_row(
                row,
                &primes,
                #[inline(always)]
                |column, n, is_marked| add(&mut folded, [column, row], n, is_marked),
            )?;
            bar.advance(self.width.into());
            Ok(finish(folded))
        });
        rows.collect()
    }

    /// Applies `take` to the N of the cells of each row, on all threads.
    pub fn map_rows<T: Send>(&self, take: impl Fn(Vec<Spot<B>>) -> T + Sync) -> Outcome<Vec<T>> {
        let add = |spots: &mut Vec<_>, [x, y]: [u32; 2], n, marked| {
            spots.push(Spot { n, x: x.into(), y: y.into(), marked })
        };
        self.fold_rows(add, take)
    }

    /// Like [`Scene::map_rows`], but the points of SacksSpiral are in their true places, in groups
    /// that are not rows.
    pub fn map_spots<T: Send>(&self, take: impl Fn(Vec<Spot<B>>) -> T + Sync) -> Outcome<Vec<T>> {
        const GROUP: u64 = 4096;
        let Some(range) = self.sacks_candidates() else { return self.map_rows(take) };
        let bar = progress::bar(true, Some(range.end() - range.start() + 1), "points");
        let primes = self.primes();
        let groups = (0..=(range.end() - range.start()) / GROUP).into_par_iter().map(|group| {
            let first = range.start() + group * GROUP;
            let spots = (first..=*range.end()).take(GROUP as usize).filter_map(|n| {
                let n = Value::Small(n.into());
                let (x, y) = self.position(&n).filter(|&point| self.contains(point))?;
                Some(Spot { marked: self.look.marks.contains(&n, &primes), n, x, y })
            });
            bar.advance(GROUP);
            take(spots.collect())
        });
        Ok(groups.collect())
    }

    pub fn contains(&self, (x, y): (f64, f64)) -> bool {
        (-0.5..f64::from(self.width) - 0.5).contains(&x)
            && (-0.5..f64::from(self.height) - 0.5).contains(&y)
    }

    /// Where `n + part` is on SacksSpiral, if it is near enough for floats to tell.
    pub fn on_spiral(&self, n: &Value<B>, part: f64) -> Option<(f64, f64)> {
        let Value::Small(n) = n else { return None };
        let (x, y) = SacksSpiral::new().n_to_xy(&(*n as f64 + part)).ok()?;
        Some((x - self.origin[0].small()? as f64, y - self.origin[1].small()? as f64))
    }

    /// Where N is, in cells from the origin. A point very far outside is brought in along its
    /// direction. `None` before the start.
    pub fn position(&self, n: &Value<B>) -> Option<(f64, f64)> {
        let Some(grid) = &self.path.grid else { return self.on_spiral(n, 0.0) };
        let (x, y) = grid.n_to_xy(&n.big()).ok()?;
        let offsets = [x.difference(&self.origin[0]), y.difference(&self.origin[1])];
        if let [Some(x @ -1_000_000..=1_000_000), Some(y @ -1_000_000..=1_000_000)] =
            offsets.each_ref().map(B::small)
        {
            return Some((x as f64, y as f64));
        }
        let logs = offsets.each_ref().map(|offset| B::log10(offset.num()));
        let scaled = |axis: usize| {
            let size = 10f64.powf(logs[axis] - logs[0].max(logs[1]) + 6.0);
            if offsets[axis] < B::of(0) { -size } else { size }
        };
        Some((scaled(0), scaled(1)))
    }

    /// The steps of a grid path that this cell has to draw, as pairs of points: the one that leaves
    /// it, and the one that reaches it from outside the window. A jump is no step.
    pub fn steps(&self, spot: &Spot<B>) -> impl Iterator<Item = ((f64, f64), (f64, f64))> + use<B> {
        let (here, is_grid) = ((spot.x, spot.y), self.path.grid.is_some());
        // A step is at most two cells each way.
        let at_edge = [-2.0, 2.0].iter().any(|by| !self.contains((spot.x + by, spot.y + by)));
        let leaving =
            (is_grid && !self.jumps_after(&spot.n)).then(|| self.position(&spot.n.plus(1)));
        let before = (is_grid && at_edge)
            .then(|| spot.n.plus(-1))
            .filter(|before| !self.jumps_after(before));
        let arriving =
            before.and_then(|before| self.position(&before)).filter(|from| !self.contains(*from));
        leaving.flatten().into_iter().chain(arriving).map(move |other| (here, other))
    }

    /// Points along SacksSpiral from the N before a spot to the N after it. A grid path has none.
    pub fn curves(&self, spot: &Spot<B>) -> Vec<(f64, f64)> {
        // The spiral turns fastest at its start.
        let pieces = match spot.n {
            _ if self.path.grid.is_some() => return Vec::new(),
            Value::Small(n) => 1 + 60 / (n + 1).isqrt().min(61) as i32,
            _ => 1,
        };
        let parts = (-pieces..=pieces).map(|piece| f64::from(piece) / f64::from(pieces));
        parts.filter_map(|part| self.on_spiral(&spot.n, part)).collect()
    }

    pub fn jumps_after(&self, n: &Value<B>) -> bool {
        let jumps = match (&self.path.machine, n) {
            (Some(machine), Value::Small(n)) => {
                machine.encode(*n).map(|n| machine.path().jumps_after(&n))
            }
            _ => None,
        };
        jumps.or_else(|| Some(self.path.grid.as_ref()?.jumps_after(&n.big()))) == Some(Ok(true))
    }
}
