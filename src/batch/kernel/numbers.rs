//! From cells to N.

use fearless_simd::prelude::*;

use super::{LANE_LIMIT, lane_shape, last_k, outside_shell, range};
use crate::batch::instruction_set::{Kernel, dispatch};
use crate::batch::lanes::Lanes;
use crate::number::{Number, Repr};
use crate::path::shells::{Shells, locate_64};
use crate::path::track::word_shape;
use crate::path::{Grid, Place, Shape};

/// `None` if there is no vector route for this path or CPU.
pub fn xy_to_n<T: Number>(
    path: &impl Grid<T>,
    xs: &[T],
    ys: &[T],
    ns: &mut [T::Int],
) -> Option<usize> {
    dispatch(XyToN { path, xs, ys, ns })?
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
        // Every shell before that of the type's greatest N fits the type whole.
        let scalar = word_shape(self.path)?;
        let last_k = last_k::<T>(self.path.start().to_lane());
        let last_shell =
            locate_64(scalar.shells(), last_k).map_or(last_k, |place| place.d.0.cast_unsigned());
        let whole_shells = last_shell.min(LANE_LIMIT.cast_unsigned());
        let shape = lane_shape(simd, self.path);
        let start = Lanes::splat(simd, self.path.start().to_lane());
        let bias = if const { range::<T>().0 < 0 } { LANE_LIMIT / 2 } else { 0 };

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
