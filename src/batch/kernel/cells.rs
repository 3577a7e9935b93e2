//! From N to cells.

use core::mem::replace;
use core::num::Wrapping;

use fearless_simd::prelude::*;

use super::{LANE_LIMIT, lane_shape, last_k, outside_shell, range};
use crate::batch::instruction_set::{Kernel, dispatch};
use crate::batch::lanes::Lanes;
use crate::number::{Machine, Number, Repr};
use crate::path::shells::{Estimate, Gnomons, Shells, correct, rarely};
use crate::path::track::word_shape;
use crate::path::{Grid, Place, Shape};

/// `None` if there is no vector route for this path or CPU.
pub fn n_to_xy<T: Number>(
    path: &impl Grid<T>,
    ns: &[T],
    xs: &mut [T],
    ys: &mut [T],
) -> Option<usize> {
    dispatch(NToXy { path, ns, xs, ys })?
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
        let Self { path, ns, xs, ys } = self;
        let (scalar, start) = (word_shape(path)?, path.start().to_lane());
        Some(if scalar.shells().start_at_squares() {
            // The commonest shells get a copy of the loop with their constants folded in.
            let estimate = Estimate::new(&Gnomons { wider: Wrapping(0) });
            let shape = path.shape(
                #[inline(always)]
                |_| Lanes::splat(simd, 0),
            );
            Finder::<_, _, true> { simd, shape, estimate, start }.run(ns, xs, ys)
        } else {
            let (shape, estimate) = (lane_shape(simd, path), Estimate::new(scalar.shells()));
            Finder::<_, _, false> { simd, shape, estimate, start }.run(ns, xs, ys)
        })
    }
}

/// A path in vectors. `SQUARES` says that shell `d` starts at `d²`.
struct Finder<S, H, const SQUARES: bool> {
    simd: S,
    shape: H,
    estimate: Option<Estimate>,
    start: i64,
}

/// Each lane's `k`, and its shell to within one.
type Guess<S> = (Lanes<S>, Lanes<S>);

impl<S: Simd, H: Shape<Lanes<S>>, const SQUARES: bool> Finder<S, H, SQUARES> {
    /// Takes two vectors a round. Their roots were begun in the round before, so nothing waits for
    /// one, and the second is rough, so that the two can use different units of the processor.
    #[inline(always)]
    fn run<T: Repr>(&self, ns: &[T], xs: &mut [T], ys: &mut [T]) -> usize {
        let (lanes, round) = (Lanes::<S>::LEN, 2 * Lanes::<S>::LEN);
        let mut ahead = ns.chunks_exact(round);
        let Some(first) = ahead.next() else { return 0 };
        let mut guesses = [self.begin(&first[..lanes], false), self.begin(&first[lanes..], true)];

        let mut done = 0;
        for (xs, ys) in xs.chunks_exact_mut(round).zip(ys.chunks_exact_mut(round)) {
            // In the last round there is nothing more to begin, and any N will do.
            let next = ahead.next().unwrap_or(first);
            let guess = replace(&mut guesses[0], self.begin(&next[..lanes], false));
            if !self.finish(guess, &mut xs[..lanes], &mut ys[..lanes]) {
                break;
            }
            let guess = replace(&mut guesses[1], self.begin(&next[lanes..], true));
            if !self.finish(guess, &mut xs[lanes..], &mut ys[lanes..]) {
                return done + lanes;
            }
            done += round;
        }
        done
    }

    #[inline(always)]
    fn begin<T: Repr>(&self, ns: &[T], rough: bool) -> Guess<S> {
        let k = Lanes(Lanes::load(self.simd, ns).0 - self.start);
        (k, self.shell(k, rough))
    }

    #[inline(always)]
    fn shell(&self, k: Lanes<S>, rough: bool) -> Lanes<S> {
        match self.estimate {
            Some(estimate) => estimate.shell(k.unsigned_float(), rough),
            None => k,
        }
    }

    #[inline(always)]
    fn place(&self, (k, d): Guess<S>) -> Place<Lanes<S>> {
        Place { d, t: k - &self.shape.shells().first(&d) }
    }

    /// Writes the cells, unless a lane is in doubt.
    #[inline(always)]
    fn finish<T: Repr>(&self, (k, d): Guess<S>, xs: &mut [T], ys: &mut [T]) -> bool {
        // A root of 64 bits has 32. A guess of 2^32 becomes 0, which fails the test like any other.
        let place = self.place((k, if SQUARES { d.short_factor() } else { d }));
        let wrong_shell = outside_shell(self.shape.shells(), &place);
        let mut cell = self.shape.cell(place);
        if (wrong_shell | self.doubt::<T>(k, cell)).any_true() {
            rarely();
            let place = self.place((k, self.shell(k, false)));
            cell = self.shape.cell(correct(self.shape.shells(), place));
            if self.doubt::<T>(k, cell).any_true() {
                return false;
            }
        }
        cell.0.store(xs);
        cell.1.store(ys);
        true
    }

    /// The lanes whose N is before the start, or whose cell may not fit the type.
    #[inline(always)]
    fn doubt<T: Repr>(&self, k: Lanes<S>, (x, y): (Lanes<S>, Lanes<S>)) -> S::mask64s {
        // An N before the start wraps to a `k` beyond the last.
        let most = if self.estimate.is_some() { u64::MAX } else { LANE_LIMIT.cast_unsigned() };
        let beyond = k.0.cast_unsigned().simd_gt(last_k::<T>(self.start).min(most));
        let (min, max) = const { range::<T>() };
        if max >= i128::from(i64::MAX) && (min < 0 || H::NEVER_NEGATIVE) {
            return beyond;
        }
        // This is all ones, so one comparison serves both coordinates.
        let span = (max - min).min(i64::MAX.into()) as u64;
        beyond | ((x.0 - min as i64) | (y.0 - min as i64)).cast_unsigned().simd_gt(span)
    }
}
