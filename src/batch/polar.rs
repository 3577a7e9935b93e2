//! The vector loop of the one path that is not a grid.

use core::mem::replace;

use fearless_simd::prelude::*;

use crate::Number;
use crate::number::Arith;
use crate::number::lanes::{Lanes, is_float, range};
use crate::path::sacks_spiral::polar::Polar;
use crate::simd::{Kernel, dispatch};

struct OnSpiral<'a, T> {
    ns: &'a [T],
    xs: &'a mut [f64],
    ys: &'a mut [f64],
}

impl<T: Number> Kernel for OnSpiral<'_, T> {
    /// How many were written: all the whole vectors before the first with a negative N.
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let lanes = Lanes::<S>::LEN;
        let outputs = self.xs.chunks_exact_mut(lanes).zip(self.ys.chunks_exact_mut(lanes));
        let mut ahead = self.ns.chunks_exact(lanes);
        let Some(first) = ahead.next() else { return 0 };
        // Roots and divisions run two vectors ahead of the series. Past the end any N will do.
        let mut polar = Polar::of(Lanes::load(simd, first));
        let mut following = Polar::of(Lanes::load(simd, ahead.next().unwrap_or(first)));

        let mut done = 0;
        for (ns, (xs, ys)) in self.ns.chunks_exact(lanes).zip(outputs) {
            if const { range::<T>().0 < 0 } && Lanes::load(simd, ns).negative().any_true() {
                break;
            }
            let next = Polar::of(Lanes::load(simd, ahead.next().unwrap_or(first)));
            let (x, y) = replace(&mut polar, replace(&mut following, next)).cartesian();
            x.store_slice(xs);
            y.store_slice(ys);
            done += lanes;
        }
        done
    }
}

/// Writes the points of as many N from the start as vectors can, and says how many.
pub(crate) fn points<T: Number>(ns: &[T], xs: &mut [f64], ys: &mut [f64]) -> usize {
    if const { T::LANE.is_some() && !is_float::<T>() } {
        return dispatch(OnSpiral { ns, xs, ys }).unwrap_or(0);
    }
    0
}
