//! The legs of a table in vectors. Every leg is worked out in floats, and each lane keeps its own.
//!
//! All values are whole or halves and below 2^51 in size, so no operation rounds.

use fearless_simd::prelude::*;

use crate::batch::lanes::Lanes;
use crate::geometry::{Heading, Leg, MOST_LEGS, Place, Shape, Shells};
use crate::number::{Floats, Word};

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
    /// `d`, and the steps from its first cell.
    place: [Plane; 2],
}

/// A table's shape in vectors, with its cells and places found in floats.
pub(super) struct InFloats<H> {
    shape: H,
    legs: [Planes; MOST_LEGS],
    len: usize,
}

impl<H> InFloats<H> {
    pub fn new(shape: H, legs: impl Iterator<Item = Leg<Word>>) -> Self {
        let mut all = Self { shape, legs: [Planes::default(); MOST_LEGS], len: 0 };
        for leg in legs {
            let [start, steps, x, y] = [&leg.t, &leg.steps, &leg.x, &leg.y].map(|affine| {
                [affine.slope, affine.at(&-leg.shell(Word::default()))].map(Word::exact_float)
            });
            let (dx, dy) = (f64::from(leg.heading.0), f64::from(leg.heading.1));
            let along = |first: [f64; 2], step: f64| {
                [first[0] - step * start[0], step, first[1] - step * start[1]]
            };
            // Cramer's rule, with a determinant of 1 or 2 in size.
            let solved = |p: f64, q: f64| {
                [p, q, -p * x[1] - q * y[1]].map(|term| term / (x[0] * dy - y[0] * dx))
            };
            all.legs[all.len] = Planes {
                start,
                steps,
                cell: [along(x, dx), along(y, dy)],
                place: [solved(dy, -dx), solved(-y[0], x[0])],
            };
            all.len += 1;
        }
        all
    }
}

#[inline(always)]
fn on_line<S: Simd>([slope, constant]: [f64; 2], value: S::f64s) -> S::f64s {
    value.mul_add(slope, constant)
}

#[inline(always)]
fn on_plane<S: Simd>([p, q, constant]: Plane, first: S::f64s, second: S::f64s) -> S::f64s {
    first.mul_add(p, second.mul_add(q, constant))
}

impl<S: Simd, H: Shape<Lanes<S>>> Shape<Lanes<S>> for InFloats<H> {
    #[inline(always)]
    fn shells(&self) -> Shells<&Lanes<S>> {
        self.shape.shells()
    }

    #[inline(always)]
    fn cell(&self, Place { d, t }: Place<Lanes<S>>) -> (Lanes<S>, Lanes<S>) {
        let (d, t, [x, y]) = (d.exact_float(), t.exact_float(), self.legs[0].cell);
        let (mut x, mut y) = (on_plane::<S>(x, d, t), on_plane::<S>(y, d, t));
        for leg in &self.legs[1..self.len] {
            let has_begun = t.simd_ge(on_line::<S>(leg.start, d));
            x = has_begun.select(on_plane::<S>(leg.cell[0], d, t), x);
            y = has_begun.select(on_plane::<S>(leg.cell[1], d, t), y);
        }
        (Lanes::round(x), Lanes::round(y))
    }

    /// A lane that is not sure of its place gets one outside its shell.
    #[inline(always)]
    fn place(&self, x: Lanes<S>, y: Lanes<S>) -> Place<Lanes<S>> {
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

    #[inline(always)]
    fn headings(&self, odd: bool) -> [Heading; 2] {
        self.shape.headings(odd)
    }

    #[inline(always)]
    fn bend(&self, d: &Lanes<S>) -> Lanes<S> {
        self.shape.bend(d)
    }

    #[inline(always)]
    fn is_joined(&self) -> bool {
        self.shape.is_joined()
    }
}
