//! What is in a window.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::centre::{self, Centre, Move};
use super::hexagons::Hexagons;
use super::limits::{Extent, LONGEST_SIDE};
use super::marks::{Marking, Marks};
use super::subset::Subset;
use super::{Cause, Outcome, Style};
use crate::catalogue::{self, PathEntry};
use crate::formula::{Big, Path, Value};
use crate::limbs::base::threads::for_chunks;
use crate::path::legs::OWN;
use crate::{Error, PlanePath, SacksSpiral, arith};

/// With longer coordinates, even asking for a window's range of N would keep the user waiting for a refusal.
const MOST_RANGED_DIGITS: u64 = 100_000;

/// A line that ends this many cells outside the window is cut short. A viewer would work out all its dashes.
const FAR_OUTSIDE: f64 = 50.0;

/// It is told how many more cells are done, and how many there are.
pub type Progress<'a> = dyn Fn(u64, u64) + Send + Sync + 'a;

/// How a picture is to be drawn.
pub struct Look<'a, B: Big> {
    /// `None` for SacksSpiral.
    pub path: Option<&'a Path<B>>,
    pub name: &'a str,
    pub marks: Marks<B>,
    pub style: Option<Style>,
    /// The longer side, in pixels.
    pub size: Option<u32>,
    pub hexagons: Option<Hexagons>,
    /// The cell in the middle of the window, if that was chosen by its N.
    pub centre: Option<Centre<'a, B>>,
    pub progress: &'a Progress<'a>,
}

pub struct Scene<'a, B: Big> {
    /// The bottom left cell, and the top right one.
    origin: [B; 2],
    far: [B; 2],
    pub width: u32,
    pub height: u32,
    pub look: &'a Look<'a, B>,
    pub entry: &'static PathEntry,
    /// The centre, if the cells show their differences from it.
    relative: Option<&'a Centre<'a, B>>,
    caption: OnceLock<Vec<String>>,
}

/// The outcome of a job for each index, on all the threads that may be used.
fn each<U: Send>(count: u64, job: impl Fn(u64) -> U + Sync) -> impl Iterator<Item = U> {
    let mut slots = Vec::from_iter((0..count).map(|_| None));
    for_chunks(&mut slots, 1, 1 << 12, &|at, slot| slot.fill_with(|| Some(job(at as u64))));
    slots.into_iter().flatten()
}

/// A point of the path, placed in cells from the scene's origin.
pub struct Spot<B> {
    pub n: Value<B>,
    pub x: f64,
    pub y: f64,
    pub marking: Marking,
}

/// The other end of the line between two N in a row.
pub struct Link {
    pub point: (f64, f64),
    pub is_jump: bool,
}

impl<'a, B: Big> Scene<'a, B> {
    /// `None` if a side is too long.
    pub fn new(corners: &[B; 4], look: &'a Look<B>) -> Option<Self> {
        let [x1, y1, x2, y2] = corners.each_ref().map(B::nearest);
        let side = |a: &B, b: &B| {
            let cells = a.clone().difference(b).small()?.unsigned_abs() + 1;
            (cells <= u128::from(LONGEST_SIDE)).then_some(cells as u32)
        };
        let (width, height) = (side(&x1, &x2)?, side(&y1, &y2)?);
        let far = [(&x1).max(&x2).clone(), (&y1).max(&y2).clone()];
        let name = look.path.map_or("sacks-spiral", |path| path.grid.name());
        Some(Self {
            entry: catalogue::find(name).unwrap_or(&OWN.entry),
            relative: look.centre.as_ref().filter(|centre| centre::is_long(centre.n())),
            origin: [x1.min(x2), y1.min(y2)],
            far,
            width,
            height,
            look,
            caption: OnceLock::new(),
        })
    }

    pub fn cells(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub fn extent(&self) -> Extent {
        let (is_relative, is_probed) = (self.is_relative(), self.is_probed());
        Extent { cells: self.cells(), digits: self.most_digits(), is_relative, is_probed }
    }

    pub fn is_grid(&self) -> bool {
        self.look.path.is_some()
    }

    /// The x (axis 0) or y (axis 1) of a column or row.
    pub fn coordinate(&self, axis: usize, index: u32) -> B {
        B::of(index.into()).sum(&self.origin[axis])
    }

    pub fn is_relative(&self) -> bool {
        self.relative.is_some()
    }

    fn move_to(&self, (x, y): (f64, f64)) -> Move {
        [x as i64 - i64::from(self.width / 2), y as i64 - i64::from(self.height / 2)]
    }

    pub fn is_centre(&self, spot: &Spot<B>) -> bool {
        self.look.centre.is_some() && self.move_to((spot.x, spot.y)) == [0, 0]
    }

    pub fn label(&self, spot: &Spot<B>) -> String {
        match self.relative {
            Some(centre) => centre.label(self.move_to((spot.x, spot.y)), &spot.n),
            None => spot.n.text(),
        }
    }

    /// At least how many characters the longest label has, less one for a sign.
    pub fn label_len(&self) -> Outcome<u64> {
        if !self.is_relative() {
            return Ok(self.most_digits());
        }
        let longest =
            self.map_rows(|spots| spots.iter().map(|spot| self.label(spot).len() - 1).max())?;
        Ok(longest.into_iter().flatten().fold(1, usize::max) as u64)
    }

    /// What a column or a row is called on its axis.
    pub fn tick(&self, axis: usize, index: u32) -> B {
        let from_centre = || B::of(i128::from(index) - i128::from(self.width / 2));
        if self.is_relative() { from_centre() } else { self.coordinate(axis, index) }
    }

    /// The lines that explain the labels, if they need any.
    pub fn caption(&self) -> &[String] {
        let reach = i64::from(self.width / 2) + 4;
        self.caption
            .get_or_init(|| self.relative.map_or(Vec::new(), |centre| centre.caption(reach)))
    }

    fn corners(&self) -> [(&B, &B); 2] {
        [&self.origin, &self.far].map(|[x, y]| (x, y))
    }

    /// About how many digits the longest N or coordinate has.
    pub fn most_digits(&self) -> u64 {
        if let Some(centre) = self.relative {
            return centre.n().digits();
        }
        let longest = self.origin.iter().chain(&self.far).map(B::digits).fold(1, u64::max);
        let Some(Path { grid, .. }) = self.look.path.filter(|_| longest < MOST_RANGED_DIGITS)
        else {
            return 2 * longest;
        };
        let [a, b] = self.corners();
        let ends = grid.rect_to_n_range(a, b).into_iter().flatten().map(|it| it.into_inner());
        ends.flat_map(<[_; 2]>::from).map(|n| B::from(n).digits()).fold(longest, u64::max)
    }

    /// On SacksSpiral, the N to try, if they are few enough to go through one by one.
    fn sacks_candidates(&self) -> Option<RangeInclusive<u64>> {
        let [a, b] = self.corners();
        let range = SacksSpiral::<u64>::new().rect_to_n_range(a, b).ok()?;
        (!self.is_grid() && range.end() - range.start() < 4 * self.cells() + 1_000_000)
            .then_some(range)
    }

    /// Whether this is SacksSpiral so far out that each cell has to be asked for a point near it.
    pub fn is_probed(&self) -> bool {
        !self.is_grid() && self.sacks_candidates().is_none()
    }

    /// Runs that hold every N of the window, unless it [is probed](Self::is_probed).
    pub fn runs(&self) -> impl Iterator<Item = RangeInclusive<Value<B>>> {
        let real = self.relative.map(|centre| centre.real_window((self.width / 2).into()));
        let [a, b] = real.as_ref().map_or(self.corners(), |[x1, y1, x2, y2]| [(x1, y1), (x2, y2)]);
        let runs = self.look.path.and_then(|path| path.grid.rect_to_n_runs(a, b).ok());
        let runs = runs.into_iter().flatten().flatten().map(RangeInclusive::into_inner);
        let sacks = self.sacks_candidates().map(RangeInclusive::into_inner);
        let sacks =
            sacks.map(|(first, last)| Value::Small(first.into())..=Value::Small(last.into()));
        runs.map(|(first, last)| Value::of(first.into())..=Value::of(last.into())).chain(sacks)
    }

    /// The primes of the window, if they are to be marked.
    fn primes(&self) -> Subset<B> {
        let is_wanted = self.look.marks.has_primes();
        let mut primes = Subset::of(is_wanted.then(|| self.runs()).into_iter().flatten());
        primes.insert_primes();
        primes
    }

    /// Gives `take` the column, the N and the mark of each cell of a row that is on the path.
    #[inline]
    fn each_in_row(
        &self,
        row: u32,
        primes: &Subset<B>,
        mut take: impl FnMut(u32, Value<B>, Marking),
    ) -> Outcome {
        let marks = &self.look.marks;
        let (y, width) = (Value::of(self.coordinate(1, row)), self.width);
        let small = |value: Option<i128>| i64::try_from(value?).ok();
        let left =
            small(self.origin[0].small()).filter(|left| left.checked_add(width.into()).is_some());
        let mut done = 0;
        let machine = self.look.path.and_then(|path| path.machine.as_ref());
        if let (Some(machine), Some(left), Some(y)) = (machine, left, small(y.small())) {
            let xs: Vec<_> = (left..left + i64::from(width)).collect();
            let (ys, mut ns) = (vec![y; xs.len()], vec![0; xs.len()]);
            let outcome = machine.path().xy_to_n_slice(&xs, &ys, &mut ns);
            done = outcome.map_or_else(|failure| failure.index as u32, |()| width);
            for (column, n) in (0..done).zip(ns.into_iter().map(|n| machine.decode(n))) {
                take(column, Value::Small(n), marks.marking_of_small(n, primes));
            }
        }
        let left = Value::of(self.origin[0].clone());
        for column in done..width {
            let (cell, x) =
                (self.move_to((column.into(), row.into())), || left.plus(column.into()));
            let n = match (&self.look.centre, self.look.path) {
                (Some(centre), _) => centre.at(cell),
                (_, Some(path)) => path.number_of(&x(), &y),
                _ => near_on_spiral(&x().into_big(), &y.as_big())?,
            };
            let Some(n) = n else { continue };
            let real = self.relative.filter(|_| !marks.is_empty()).and_then(|it| it.real_at(cell));
            let marking = marks.marking(real.as_ref().unwrap_or(&n), primes);
            take(column, n, marking);
        }
        Ok(())
    }

    /// Folds the cells of each row into a `T`, on all threads, and then finishes it.
    pub fn fold_rows<T: Default, U: Send>(
        &self,
        add: impl Fn(&mut T, [u32; 2], Value<B>, Marking) + Sync,
        finish: impl Fn(T) -> U + Sync,
    ) -> Outcome<Vec<U>> {
        let primes = self.primes();
        let rows = each(self.height.into(), |row| {
            let (mut folded, row) = (T::default(), row as u32);
            self.each_in_row(
                row,
                &primes,
                #[inline(always)]
                |column, n, marking| add(&mut folded, [column, row], n, marking),
            )?;
            (self.look.progress)(self.width.into(), self.cells());
            Ok(finish(folded))
        });
        rows.collect()
    }

    /// Applies `take` to the N of the cells of each row, on all threads.
    pub fn map_rows<T: Send>(&self, take: impl Fn(Vec<Spot<B>>) -> T + Sync) -> Outcome<Vec<T>> {
        let add = |spots: &mut Vec<_>, [x, y]: [u32; 2], n, marking| {
            spots.push(Spot { n, x: x.into(), y: y.into(), marking })
        };
        self.fold_rows(add, take)
    }

    /// Like [`Scene::map_rows`], but the points of SacksSpiral are in their true places, in groups
    /// that are not rows.
    pub fn map_spots<T: Send>(&self, take: impl Fn(Vec<Spot<B>>) -> T + Sync) -> Outcome<Vec<T>> {
        const GROUP: u64 = 4096;
        let Some(range) = self.sacks_candidates() else { return self.map_rows(take) };
        let (primes, count) = (self.primes(), range.end() - range.start() + 1);
        let groups = each(count.div_ceil(GROUP), |group| {
            let first = range.start() + group * GROUP;
            let spots = (first..=*range.end()).take(GROUP as usize).filter_map(|n| {
                let n = Value::Small(n.into());
                let (x, y) = self.position(&n).filter(|&point| self.contains(point))?;
                Some(Spot { marking: self.look.marks.marking(&n, &primes), n, x, y })
            });
            (self.look.progress)(GROUP, count);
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
    fn position(&self, n: &Value<B>) -> Option<(f64, f64)> {
        let Some(Path { grid, .. }) = self.look.path else { return self.on_spiral(n, 0.0) };
        let (x, y) = grid.n_to_xy(&n.big()).ok()?;
        let offsets = [x.difference(&self.origin[0]), y.difference(&self.origin[1])];
        let near = |offset: &B| offset.small().filter(|it| it.unsigned_abs() <= 1_000_000);
        if let Some((x, y)) = near(&offsets[0]).zip(near(&offsets[1])) {
            return Some((x as f64, y as f64));
        }
        let logs = offsets.each_ref().map(|offset| arith::log10(offset.num()));
        let scaled = |axis: usize| {
            let size = 10f64.powf(logs[axis] - logs[0].max(logs[1]) + 6.0);
            if offsets[axis] < B::of(0) { -size } else { size }
        };
        Some((scaled(0), scaled(1)))
    }

    /// The link from a spot to the N after it, if `by` is 1, or before it, if −1.
    pub fn link(&self, spot: &Spot<B>, by: i128) -> Option<Link> {
        let (x, y) = self.position(&spot.n.plus(by))?;
        let is_jump = self.jumps_after(&spot.n.plus(by.min(0)));
        let along = |share: f64| (spot.x + share * (x - spot.x), spot.y + share * (y - spot.y));
        // The share of the line that is within so many cells of the window.
        let within = |margin: f64| {
            let share = |from: f64, to: f64, cells: u32| {
                let cut = to.clamp(-margin, f64::from(cells) + margin);
                if cut == to { 1.0 } else { (cut - from) / (to - from) }
            };
            share(spot.x, x, self.width).min(share(spot.y, y, self.height))
        };
        let point = if within(FAR_OUTSIDE) < 1.0 {
            along(within(2.0))
        } else if self.look.hexagons.is_some() && !is_jump && !self.contains(along(0.51)) {
            // A window of hexagons may slant, and then its frame does not cut off a step that leaves it.
            along(0.51)
        } else {
            (x, y)
        };
        Some(Link { point, is_jump })
    }

    /// The steps of a grid path that this cell has to draw, as pairs of points: the one that leaves
    /// it, and the one that reaches it from outside the window. A jump is no step.
    pub fn steps(&self, spot: &Spot<B>) -> impl Iterator<Item = ((f64, f64), (f64, f64))> + use<B> {
        let (here, is_grid) = ((spot.x, spot.y), self.is_grid());
        // A step is at most two cells each way.
        let at_edge = [-2.0, 2.0].iter().any(|by| !self.contains((spot.x + by, spot.y + by)));
        let leaving = is_grid.then(|| self.link(spot, 1)).flatten();
        let arriving = (is_grid && at_edge).then(|| self.link(spot, -1)).flatten();
        let links = leaving.into_iter().chain(arriving.filter(|link| !self.contains(link.point)));
        links.filter(|link| !link.is_jump).map(move |link| (here, link.point))
    }

    /// Points along SacksSpiral from the N before a spot to the N after it. A grid path has none.
    pub fn curves(&self, spot: &Spot<B>) -> Vec<(f64, f64)> {
        // The spiral turns fastest at its start.
        let pieces = match spot.n {
            _ if self.is_grid() => return Vec::new(),
            Value::Small(n) => 1 + 60 / (n + 1).isqrt().min(61) as i32,
            _ => 1,
        };
        let parts = (-pieces..=pieces).map(|piece| f64::from(piece) / f64::from(pieces));
        parts.filter_map(|part| self.on_spiral(&spot.n, part)).collect()
    }

    fn jumps_after(&self, n: &Value<B>) -> bool {
        let Some(path) = self.look.path else { return false };
        let jumps = path.in_machine(n, |path, n| path.jumps_after(n));
        jumps.unwrap_or_else(|| path.grid.jumps_after(&n.as_big()) == Ok(true))
    }
}

/// The N of SacksSpiral that is near a point, if there is one.
fn near_on_spiral<B: Big>(x: &B, y: &B) -> Outcome<Option<Value<B>>> {
    if [x, y].iter().any(|at| arith::log10(at.num()) > f64::MAX.log10()) {
        let why = "the point is too far out: coordinates on sacks-spiral are floats, which end near 1.8e308";
        return Err(Cause::Path(Error::Overflow).saying(why.into()));
    }
    Ok(SacksSpiral::<B>::new().xy_to_n(x, y).ok().map(|n| Value::of(n.into())))
}
