//! The legs of a table in vectors. Every leg is worked out in floats, and each lane keeps its own.
//!
//! All values are whole or halves and below 2^51 in size, so no operation rounds. The one longer
//! product, the first `k` of a shell, is fused with the subtraction that leaves `t`.

use fearless_simd::prelude::*;

use super::shape::TableShape;
use super::table::Term;
use crate::geometry::estimate::Estimate;
use crate::geometry::vectors::{fill_numbers, last_k};
use crate::geometry::{MOST_LEGS, Orientation, Place, Shape, ToCells, ToNumbers};
use crate::number::lanes::{Lanes, is_float, range};
use crate::number::{Floats, Number, Word, rarely};
use crate::simd::Kernel;

/// Options, coordinates and shells' numbers below `2^FLOAT_BITS` in size keep to that bound.
pub(super) const FLOAT_BITS: u32 = 44;

/// `p·first + q·second + constant`.
type Plane = [f64; 3];

/// What a leg says of a place `(d, t)`, and of a cell `(x, y)`.
#[derive(Clone, Copy, Default)]
struct Planes {
    /// The `t` of its first cell is `start[0]·d + start[1]`, and its steps are likewise.
    start: [f64; 2],
    steps: [f64; 2],
    cell: [Plane; 2],
    /// The change of heading from the leg before, if that leg's line leads to its first cell.
    turn: Option<[f64; 2]>,
    /// `d`, and the steps from its first cell.
    place: [Plane; 2],
}

/// A table's legs in floats, with its first N and its turn.
pub(super) struct InFloats<'a> {
    shape: TableShape<'a, Word>,
    start: i64,
    turn: Orientation,
    legs: [Planes; MOST_LEGS],
    len: usize,
}

impl<T: Number> Kernel for (InFloats<'_>, ToCells<'_, T>) {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<S: Simd>(self, simd: S) -> usize {
        self.0.cells(simd, self.1)
    }
}

impl<T: Number> Kernel for (ToNumbers<'_, T>, InFloats<'_>) {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<S: Simd>(self, simd: S) -> usize {
        let (slices, legs) = self;
        fill_numbers::<S, T>(
            simd,
            (legs.shape.shells(), legs.start, legs.turn),
            slices,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |x, y| legs.place(x, y),
        )
    }
}

impl<'a> InFloats<'a> {
    /// Puts the options into each row's terms.
    pub fn new(shape: TableShape<'a, Word>, start: i64, turn: Orientation) -> Self {
        let (mut legs, rows) = ([Planes::default(); MOST_LEGS], shape.table.rows());
        let (left, bottom) = (shape.origin.0.exact_float(), shape.origin.1.exact_float());
        let constant = |term: &Term| shape.with_constants(term, Word::default()).exact_float();
        let line = |term: &Term| [term.shell.into(), constant(term)];
        let mut before = [[0.0; 3]; 2];
        for (planes, row) in legs.iter_mut().zip(rows) {
            let along = |term: &Term, step: i8, origin: f64| {
                [term.shell.into(), step.into(), constant(term) + origin]
            };
            let ([x, y], (dx, dy)) = (&row.intercept, row.step);
            let cell = [along(x, dx, left), along(y, dy, bottom)];
            let solved = |term: &Term| {
                let (p, q, scale) =
                    (f64::from(term.x), f64::from(term.y), if row.is_doubled { 0.5 } else { 1.0 });
                [p, q, constant(term) - p * left - q * bottom].map(|part| part * scale)
            };
            let (start, steps) = (line(&row.start), line(&row.steps));
            let at_start = |[p, q, constant]: Plane| [p + q * start[0], q * start[1] + constant];
            let change = [0, 1].map(|axis| cell[axis][1] - before[axis][1]);
            let turn = (before.map(at_start) == cell.map(at_start)).then_some(change);
            let place = [solved(&row.solved[0]), solved(&row.solved[1])];
            *planes = Planes { start, steps, cell, turn, place };
            before = cell;
        }
        Self { len: rows.len(), shape, start, turn, legs }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cell<S: Simd>(&self, d: S::f64s, t: S::f64s) -> (Lanes<S>, Lanes<S>) {
        let [x, y] = self.legs[0].cell;
        let (mut x, mut y) = (on_plane::<S>(x, d, t), on_plane::<S>(y, d, t));
        for leg in &self.legs[1..self.len] {
            let along = t - on_line::<S>(leg.start, d);
            if let Some([dx, dy]) = leg.turn {
                let along = along.max(0.0);
                (x, y) = (along.mul_add(dx, x), along.mul_add(dy, y));
            } else {
                x = along.simd_ge(0.0).select(on_plane::<S>(leg.cell[0], d, t), x);
                y = along.simd_ge(0.0).select(on_plane::<S>(leg.cell[1], d, t), y);
            }
        }
        (Lanes::round(x), Lanes::round(y))
    }

    /// The way from a place's cell to the point `offset` further on. It is NaN off the end of a leg.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn along<S: Simd>(&self, d: S::f64s, t: S::f64s, offset: S::f64s) -> [S::f64s; 2] {
        let beside = offset.simd_gt(0.0).select(t + 0.5, offset.simd_lt(0.0).select(t - 0.5, t));
        let mut way = [offset * f64::NAN; 2];
        for leg in &self.legs[..self.len] {
            let behind = beside - on_line::<S>(leg.start, d);
            let is_on = behind.min(on_line::<S>(leg.steps, d) - behind).simd_ge(0.0);
            let [[_, dx, _], [_, dy, _]] = leg.cell;
            way = [is_on.select(offset * dx, way[0]), is_on.select(offset * dy, way[1])];
        }
        way
    }

    /// Writes the points of N, up to a vector with a lane in doubt, and counts them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cells<S: Simd, T: Number>(&self, simd: S, (ns, xs, ys): ToCells<T>) -> usize {
        let (shells, start, last_k) = (self.shape.shells(), self.start, last_k::<T>(self.start));
        let (growth, base) = shells.growth_and_base();
        let (estimate, last_k) = match Estimate::new(shells) {
            Some(estimate) => (estimate, last_k),
            None => (
                Estimate::by_division(base.0),
                last_k.min(base.0.cast_unsigned().saturating_mul(1 << FLOAT_BITS)),
            ),
        };
        let (centre, len) = (u64::from(shells.has_centre()), [growth, base].map(Word::exact_float));
        let Some(last_k) = last_k.checked_sub(centre) else { return 0 };
        let (min, max) = const { range::<T>() };
        let span = (max - min).min(if min < 0 { u64::MAX.into() } else { i64::MAX.into() }) as u64;
        let min = min as i64;

        let (lanes, mut done) = (Lanes::<S>::LEN, 0);
        let outputs = xs.chunks_exact_mut(lanes).zip(ys.chunks_exact_mut(lanes));
        for (ns, (xs, ys)) in ns.chunks_exact(lanes).zip(outputs) {
            // An N before the start wraps to a `k` beyond the last, and so does a centre.
            let (n, offset) = Lanes::load_nearest(simd, ns);
            let k = (n.0 - start).cast_unsigned() - centre;
            let high = Lanes::<S>((k >> 32).cast_signed()).exact_float() * (1u64 << 32) as f64;
            let low = Lanes::<S>((k & u64::from(u32::MAX)).cast_signed()).exact_float();
            let root = estimate.root::<Lanes<S>>(high + low, false);
            let mut d: S::f64s = (root - estimate.lag_in_root()).floor().max(0.0);
            let mean_len = [-0.5 * len[0], 0.5 * len[0] - len[1]];
            let mut t: S::f64s = on_line::<S>(mean_len, d).mul_add_precise(d, high) + low;
            let (is_early, is_late) = (t.simd_lt(0.0), t.simd_ge(on_line::<S>(len, d)));
            if (is_early | is_late).any_true() {
                rarely();
                d = is_early.select(d - 1.0, is_late.select(d + 1.0, d));
                t = on_line::<S>(mean_len, d).mul_add_precise(d, high) + low;
            }
            let (mut x, mut y) = self.turn.apply(self.cell::<S>(d, t));
            // The span is all ones, so one comparison serves both coordinates.
            let mut doubt =
                k.simd_gt(last_k) | ((x.0 - min) | (y.0 - min)).cast_unsigned().simd_gt(span);
            if const { is_float::<T>() } {
                let (dx, dy) = self.turn.apply(self.along::<S>(d, t, offset).into());
                (x, y, doubt) = (x.moved(dx), y.moved(dy), doubt | dx.is_nan());
            }
            if doubt.any_true() {
                break;
            }
            x.store(xs);
            y.store(ys);
            done += lanes;
        }
        done
    }

    /// A lane that is not sure of its place gets one outside its shell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn place<S: Simd>(&self, x: Lanes<S>, y: Lanes<S>) -> Place<Lanes<S>> {
        const LIMIT: i64 = 1 << FLOAT_BITS;
        let is_near = (((x.0 + LIMIT) | (y.0 + LIMIT)) & -(2 * LIMIT)).simd_eq(0);
        let (x, y) = (x.exact_float(), y.exact_float());
        let nowhere = S::f64s::splat(x.token(), -1.0);
        let (mut d, mut t) = (nowhere, nowhere);
        for leg in &self.legs[..self.len] {
            let (shell, behind) =
                (on_plane::<S>(leg.place[0], x, y), on_plane::<S>(leg.place[1], x, y));
            let is_on = shell.min(behind).min(on_line::<S>(leg.steps, shell) - behind).simd_ge(0.0);
            d = is_on.select(shell, d);
            t = is_on.select(on_line::<S>(leg.start, shell) + behind, t);
        }
        let is_sure = is_near & d.simd_eq(d.floor()) & t.simd_eq(t.floor());
        Place { d: Lanes::round(d), t: Lanes::round(is_sure.select(t, nowhere)) }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn on_line<S: Simd>([slope, constant]: [f64; 2], value: S::f64s) -> S::f64s {
    value.mul_add(slope, constant)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn on_plane<S: Simd>([p, q, constant]: Plane, first: S::f64s, second: S::f64s) -> S::f64s {
    first.mul_add(p, second.mul_add(q, constant))
}
