//! The formulas of any table.

use core::num::Wrapping;

use super::table::{LegTable, Row, Term};
use crate::geometry::estimate::Estimate;
use crate::geometry::{Heading, Outline, Place, Seam, Shape, Shells};
use crate::number::{Arith, Scalar, Word};

pub(crate) struct TableShape<'a, A: Arith> {
    pub(super) table: &'a LegTable,
    /// `L` and `R`, unless the size is 0.
    halves: Option<(A::Param, A::Param)>,
    /// The number of cells in shell 0.
    base: A::Param,
    /// What is added to every cell.
    pub(super) origin: (A::Param, A::Param),
}

impl<'a, A: Scalar> TableShape<'a, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(table: &'a LegTable, size: A::Param, origin: (A::Param, A::Param)) -> Self {
        let is_sized = (-size.clone()).negative();
        let halves = is_sized.then(|| (size.clone().plus(1).halved(), size.clone().halved()));
        let mut shape = Self { table, halves, base: size.scaled(0), origin };
        shape.base = shape.with_constants(&table.cells, shape.base.clone());
        shape
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn with_constants<V: Arith<Param = A::Param>>(&self, term: &Term, sum: V) -> V {
        let sum = sum.plus(term.one.into());
        match &self.halves {
            Some((left, right)) => {
                sum.more(&(left.clone().scaled(term.left) + &right.clone().scaled(term.right)))
            }
            None => sum,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_shell(&self, term: &Term, d: &A) -> A {
        self.with_constants(term, d.clone().scaled(term.shell))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn on_row(&self, row: &Row, Place { d, t }: Place<A>) -> (A, A) {
        let (Row { intercept: [x, y], step: (dx, dy), .. }, (left, bottom)) = (row, &self.origin);
        let x = self.in_shell(x, &d) + &t.clone().scaled(*dx);
        (x.more(left), (self.in_shell(y, &d) + &t.scaled(*dy)).more(bottom))
    }

    /// The place of a cell, if it is on this leg.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn solve(&self, row: &Row, x: &A, y: &A) -> Option<Place<A>> {
        let at_cell = |term: &Term| {
            self.with_constants(term, x.clone().scaled(term.x) + &y.clone().scaled(term.y))
        };
        let [d, behind, ahead] =
            [at_cell(&row.solved[0]), at_cell(&row.solved[1]), at_cell(&row.solved[2])];
        if d.negative() | behind.negative() | ahead.negative() {
            return None;
        }
        let (d, behind) = match row.is_doubled {
            false => (d, behind),
            true if d.odd() | behind.odd() => return None,
            true => (d.halved(), behind.halved()),
        };
        Some(Place { t: self.in_shell(&row.start, &d) + &behind, d })
    }

    #[inline(never)]
    fn search(&self, x: A, y: A) -> Place<A> {
        let mut rows = self.table.rows().iter().chain(&self.table.centre);
        let found = rows.find_map(|row| self.solve(row, &x, &y));
        found.unwrap_or_else(|| Place { d: x.scaled(0).plus(-1), t: y.scaled(0) })
    }
}

impl TableShape<'_, Word> {
    /// The cell of `k`, unless the guess at its leg is wrong, as it may be by a corner.
    ///
    /// The whole part of the float root is the shell, and its fraction says how far round it `k` is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn guess_cell(&self, k: i64) -> Option<(Word, Word)> {
        let growth = self.table.cells.shell;
        let [d, parts] = Estimate::new(self.shells())?.shell_and_parts(k, growth);
        let row = self.table.row_at((parts - d.scaled(growth)).0 as usize);
        let t = Wrapping(k) - self.shells().first(&d);
        let behind = t - self.in_shell(&row.start, &d);
        let ahead = self.in_shell(&row.steps, &d) - behind;
        (!(d | behind | ahead).negative()).then(|| self.on_row(row, Place { d, t }))
    }

    /// The `k` of a cell, unless it is off its likely leg, or in a shell that may pass 64 bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn guess_k(&self, x: Word, y: Word) -> Option<u64> {
        let (x, y) = (x - self.origin.0, y - self.origin.1);
        let Place { d, t } = self.solve(self.table.row_toward(&x, &y), &x, &y)?;
        (d.0 >> 30 == 0).then(|| (self.shells().first(&d) + t).0.cast_unsigned())
    }
}

impl<A: Scalar> Shape<A> for TableShape<'_, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outline(&self) -> Outline {
        self.table.outline
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shells(&self) -> Shells<&A::Param> {
        let LegTable { cells, centre, .. } = self.table;
        Shells::Rounds { growth: cells.shell, base: &self.base, has_centre: centre.is_some() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cell(&self, place: Place<A>) -> (A, A) {
        self.on_row(&self.table.rows()[self.leg_of(&place, true)], place)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn place(&self, x: A, y: A) -> Place<A> {
        let (x, y) = (x.less(&self.origin.0), y.less(&self.origin.1));
        self.solve(self.table.row_toward(&x, &y), &x, &y).unwrap_or_else(|| self.search(x, y))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn heading(&self, _: bool, leg: usize) -> Heading {
        self.table.rows()[leg].step
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn seam(&self, leg: usize, is_first_shell: bool) -> Seam {
        self.table.rows()[leg].seams[usize::from(is_first_shell)]
    }

    #[inline]
    fn leg_ends(&self, d: &A, leg: usize) -> (A, A) {
        let Row { start, steps, .. } = &self.table.rows()[leg];
        let (first, steps) = (self.in_shell(start, d), self.in_shell(steps, d));
        let holds_centre = leg == 0 && self.table.centre.is_some();
        (first.clone(), first + &if holds_centre { steps.positive_part() } else { steps })
    }

    /// Counting the legs that have begun takes no branch, and passes over the empty ones.
    #[inline]
    fn leg_of(&self, Place { d, t }: &Place<A>, _: bool) -> usize {
        if self.table.centre.is_some() && d.clone().plus(-1).negative() {
            return 0;
        }
        let rows = self.table.rows()[1..].iter();
        let has_begun = |start: A| usize::from(!t.below(&start));
        match self.halves {
            None => rows
                .map(|row| has_begun(d.clone().scaled(row.start.shell).plus(row.start.one.into())))
                .sum(),
            Some(_) => rows.map(|row| has_begun(self.in_shell(&row.start, d))).sum(),
        }
    }
}
