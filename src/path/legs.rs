//! The legs of all shells at once.
//!
//! Shells of one parity have the same form, and their corners move in straight lines. So a question
//! about infinitely many shells is a few linear inequalities in `j`, where `d = parity + PERIOD · j`.

use core::cmp::Ordering;

use super::track::Track;
use super::{Heading, Place, Shape};
use crate::number::{Arith, Work};

/// The most legs of different form that a path has: two for each parity.
pub const MOST_LEGS: usize = 4;

/// `at_zero + slope · j`.
#[derive(Clone, Debug)]
pub struct Affine<W> {
    pub at_zero: W,
    pub slope: W,
}

impl<W: Work> Affine<W> {
    pub fn constant(value: W) -> Self {
        Self { at_zero: value, slope: W::of(0) }
    }

    /// The functions that agree with the outputs of `f` at 0 and 1.
    pub fn fit<const N: usize>(f: impl Fn(i8) -> [W; N]) -> [Self; N] {
        let mut at_one = f(1).into_iter();
        f(0).map(|at_zero| {
            let slope = at_one.next().expect("the arrays are equally long") - &at_zero;
            Self { at_zero, slope }
        })
    }

    pub fn at(&self, j: &W) -> W {
        self.slope.clone() * j + &self.at_zero
    }

    pub fn times(&self, factor: i8) -> Self {
        Self {
            at_zero: self.at_zero.clone().times(factor),
            slope: self.slope.clone().times(factor),
        }
    }

    pub fn plus(self, other: &Self) -> Self {
        Self { at_zero: self.at_zero + &other.at_zero, slope: self.slope + &other.slope }
    }
}

/// The integers from `lo` to `hi`, or from `lo` on. Never empty.
#[derive(Clone, Debug)]
pub struct Span<W> {
    pub lo: W,
    pub hi: Option<W>,
}

impl<W: Work> Span<W> {
    /// The `j ≥ 0` at which none of the functions is negative.
    pub fn solve(functions: impl IntoIterator<Item = Affine<W>>) -> Option<Self> {
        let mut span = Self { lo: W::of(0), hi: None };
        for Affine { at_zero, slope } in functions {
            match slope.sign() {
                Ordering::Equal if at_zero.negative() => return None,
                Ordering::Equal => {}
                Ordering::Greater => span.lo = span.lo.max(-at_zero.div_floor_rem(&slope).0),
                Ordering::Less => {
                    let limit = at_zero.div_floor_rem(&-slope).0;
                    span.hi = span.hi.into_iter().chain([limit]).min();
                }
            }
        }
        span.contains(&span.lo).then_some(span)
    }

    pub fn contains(&self, j: &W) -> bool {
        self.lo <= *j && self.hi.as_ref().is_none_or(|hi| j <= hi)
    }
}

/// One leg of the shells of one parity. It starts at step `t` and cell `(x, y)`, and goes `steps`
/// times by `heading`. The two legs of a shell share the cell at the bend.
#[derive(Clone, Debug)]
pub struct Leg<W> {
    pub parity: i8,
    pub t: Affine<W>,
    pub x: Affine<W>,
    pub y: Affine<W>,
    pub steps: Affine<W>,
    pub heading: Heading,
}

impl<W: Work, S: Shape<W>> Track<W, S> {
    /// Shell `j` of a parity.
    pub fn shell(parity: i8, j: W) -> W {
        j.times(S::PERIOD).plus(parity.into())
    }

    pub fn legs(&self) -> impl Iterator<Item = Leg<W>> {
        (0..S::PERIOD).flat_map(move |parity| {
            [0, 1].into_iter().map(move |which| {
                let [t, x, y, steps] = Affine::fit(|j| {
                    let d = Self::shell(parity, W::of(j.into()));
                    let bend = self.shape.bend(&d);
                    let (t, end) =
                        if which == 0 { (W::of(0), bend) } else { (bend, self.last(d.clone()).t) };
                    let (x, y) = self.shape.cell(Place { d, t: t.clone() });
                    let steps = end - &t;
                    [t, x, y, steps]
                });
                Leg { parity, t, x, y, steps, heading: self.shape.headings(parity == 1)[which] }
            })
        })
    }
}

/// Gathers at most [`MOST_LEGS`] items without allocating.
pub fn per_leg<T>(mut items: impl Iterator<Item = T>) -> [Option<T>; MOST_LEGS] {
    core::array::from_fn(|_| items.next())
}
