//! The vector loops, written once for every path, integer width and instruction set.
//!
//! A loop stops before the first vector with a lane that it cannot vouch for, and returns how many
//! values it wrote. It never reports an error: the scalar code looks at that vector.

use fearless_simd::prelude::*;

use super::instruction_set::{Kernel, dispatch};
use super::lanes::Lanes;
use crate::number::{Machine, Number, Repr};
use crate::path::shells::{Estimate, Shells, correct, locate_64, rarely};
use crate::path::track::word_shape;
use crate::path::{Grid, Place, Shape};

/// Shell numbers and coordinates below this in size cannot wrap in a formula.
const LANE_LIMIT: i64 = 1 << 61;

/// How many vectors ahead the square roots run. The integer steps then never wait for one, so they
/// do not clog the processor's queues, and the root unit stays busy.
const LEAD: usize = 8;

pub const fn range<T: Repr>() -> (i128, i128) {
    match T::LANE_RANGE {
        Some(range) => range,
        None => (0, 0),
    }
}

/// `None` if there is no vector route for this path or CPU.
pub fn n_to_xy<T: Number>(
    path: &impl Grid<T>,
    ns: &[T],
    xs: &mut [T],
    ys: &mut [T],
) -> Option<usize> {
    dispatch(NToXy { path, ns, xs, ys })?
}

/// `None` if there is no vector route for this path or CPU.
pub fn xy_to_n<T: Number>(
    path: &impl Grid<T>,
    xs: &[T],
    ys: &[T],
    ns: &mut [T::Int],
) -> Option<usize> {
    dispatch(XyToN { path, xs, ys, ns })?
}

#[inline(always)]
fn lane_shape<S: Simd, T: Number, P: Grid<T>>(simd: S, path: &P) -> P::Shape<Lanes<S>> {
    path.shape(
        #[inline(always)]
        |option| Lanes::splat(simd, option.to_lane()),
    )
}

/// The shell of each `k`, to within one.
#[inline(always)]
fn guess_shells<S: Simd>(estimate: Option<Estimate>, k: Lanes<S>) -> Lanes<S> {
    match estimate {
        Some(estimate) => estimate.shell(k.unsigned_float()),
        None => k,
    }
}

/// The lanes whose `t` is not in their shell. As an unsigned number, a negative one is too great.
#[inline(always)]
fn outside_shell<S: Simd>(shells: &impl Shells<Lanes<S>>, place: &Place<Lanes<S>>) -> S::mask64s {
    place.t.0.cast_unsigned().simd_ge(shells.len(&place.d).0.cast_unsigned())
}

struct NToXy<'a, T, P> {
    path: &'a P,
    ns: &'a [T],
    xs: &'a mut [T],
    ys: &'a mut [T],
}

impl<T: Number, P: Grid<T>> Kernel for NToXy<'_, T, P> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Option<usize> {
        let estimate = Estimate::new(word_shape(self.path)?.shells());
        let shape = lane_shape(simd, self.path);
        let start = Lanes::splat(simd, self.path.start().to_lane());
        let (min, max) = const { range::<T>() };

        let lanes = Lanes::<S>::LEN;
        let mut ahead = self.ns.chunks_exact(lanes);
        let mut guesses = [start; LEAD];
        for (guess, ns) in guesses.iter_mut().zip(&mut ahead) {
            *guess = guess_shells(estimate, Lanes::load(simd, ns) - &start);
        }

        let outputs = self.xs.chunks_exact_mut(lanes).zip(self.ys.chunks_exact_mut(lanes));
        let mut done = 0;
        for (ns, (xs, ys)) in self.ns.chunks_exact(lanes).zip(outputs) {
            let slot = &mut guesses[done / lanes % LEAD];
            let d = *slot;
            if let Some(ns) = ahead.next() {
                *slot = guess_shells(estimate, Lanes::load(simd, ns) - &start);
            }
            let n = Lanes::load(simd, ns);
            let mut doubt = if max > i128::from(i64::MAX) {
                n.0.cast_unsigned().simd_lt(start.0.cast_unsigned())
            } else {
                n.0.simd_lt(start.0)
            };
            let k = n - &start;
            let place = if estimate.is_some() {
                let place = Place { d, t: k - &shape.shells().first(&d) };
                if outside_shell(shape.shells(), &place).any_true() {
                    rarely();
                    correct(shape.shells(), place)
                } else {
                    place
                }
            } else {
                doubt |= k.0.cast_unsigned().simd_ge(LANE_LIMIT.cast_unsigned());
                Place { d: k, t: Lanes::splat(simd, 0) }
            };
            let (x, y) = shape.cell(place);
            if min == 0 {
                doubt |= (x.0 | y.0).simd_lt(0);
            }
            if max < i128::from(i64::MAX) {
                doubt |= x.0.max(y.0).simd_gt(max as i64) | x.0.min(y.0).simd_lt(min as i64);
            }
            if doubt.any_true() {
                break;
            }
            x.store(xs);
            y.store(ys);
            done += lanes;
        }
        Some(done)
    }
}

struct XyToN<'a, T: Number, P> {
    path: &'a P,
    xs: &'a [T],
    ys: &'a [T],
    ns: &'a mut [T::Int],
}

impl<T: Number, P: Grid<T>> Kernel for XyToN<'_, T, P> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Option<usize> {
        let (min, max) = const { range::<T>() };
        // Every shell before that of the type's greatest N fits the type whole.
        let scalar = word_shape(self.path)?;
        let last_k = (max as i64).wrapping_sub(self.path.start().to_lane()).cast_unsigned();
        let last_shell =
            locate_64(scalar.shells(), last_k).map_or(last_k, |place| place.d.0.cast_unsigned());
        let whole_shells = last_shell.min(LANE_LIMIT.cast_unsigned());
        let shape = lane_shape(simd, self.path);
        let start = Lanes::splat(simd, self.path.start().to_lane());
        let bias = if min < 0 { LANE_LIMIT / 2 } else { 0 };

        let lanes = Lanes::<S>::LEN;
        let inputs = self.xs.chunks_exact(lanes).zip(self.ys.chunks_exact(lanes));
        let mut done = 0;
        for ((xs, ys), ns) in inputs.zip(self.ns.chunks_exact_mut(lanes)) {
            let (x, y) = (Lanes::load(simd, xs), Lanes::load(simd, ys));
            let place = shape.place(x, y);
            let Place { d, t } = place;
            let doubt =
                ((x.0 + bias) | (y.0 + bias)).cast_unsigned().simd_ge(LANE_LIMIT.cast_unsigned())
                    | d.0.cast_unsigned().simd_ge(whole_shells)
                    | outside_shell(shape.shells(), &place);
            if doubt.any_true() {
                break;
            }
            (shape.shells().first(&d) + &t + &start).store(ns);
            done += lanes;
        }
        Some(done)
    }
}
