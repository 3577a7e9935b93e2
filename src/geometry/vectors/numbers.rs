//! From cells to N.

use fearless_simd::prelude::*;

use super::tables::InFloats;
use super::{LANE_LIMIT, in_words, lane_shape, last_k, outside_shell};
use crate::geometry::estimate::locate_64;
use crate::geometry::{Grid, Place, Shape, Shells};
use crate::number::Number;
use crate::number::lanes::{Lanes, is_float, range};
use crate::simd::Kernel;

pub(crate) struct XyToN<'a, T: Number, P> {
    pub path: &'a P,
    pub xs: &'a [T],
    pub ys: &'a [T],
    pub ns: &'a mut [T::Int],
}

impl<T: Number, P: Grid<T>> Kernel for XyToN<'_, T, P> {
    /// `None` if there is no vector route for this path.
    type Output = Option<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<S: Simd>(self, simd: S) -> Option<usize> {
        // Every shell before that of the type's greatest N fits the type whole.
        let (words, start) = in_words(self.path)?;
        let last_k = last_k::<T>(start);
        let equal_shells = || last_k / words.shape.shells().growth_and_base().1.0.cast_unsigned();
        let last_shell = locate_64(words.shape.shells(), last_k)
            .map_or_else(equal_shells, |place| place.d.0.cast_unsigned());
        let whole_shells = last_shell.min(LANE_LIMIT.cast_unsigned());
        let (shape, start) = (lane_shape(simd, self.path), Lanes::splat(simd, start));
        Some(if const { P::IS_TABLE } {
            let legs = InFloats::new(words.legs());
            self.fill(
                simd,
                shape.shells(),
                #[cfg_attr(not(debug_assertions), inline(always))]
                |x, y| legs.place(x, y),
                start,
                whole_shells,
            )
        } else {
            self.fill(
                simd,
                shape.shells(),
                #[cfg_attr(not(debug_assertions), inline(always))]
                |x, y| shape.place(x, y),
                start,
                whole_shells,
            )
        })
    }
}

impl<T: Number, P> XyToN<'_, T, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<S: Simd>(
        self,
        simd: S,
        shells: Shells<&Lanes<S>>,
        place_of: impl Fn(Lanes<S>, Lanes<S>) -> Place<Lanes<S>>,
        start: Lanes<S>,
        whole_shells: u64,
    ) -> usize {
        let bias = if const { range::<T>().0 < 0 } { LANE_LIMIT / 2 } else { 0 };

        let lanes = Lanes::<S>::LEN;
        let inputs = self.xs.chunks_exact(lanes).zip(self.ys.chunks_exact(lanes));
        let mut done = 0;
        for ((xs, ys), ns) in inputs.zip(self.ns.chunks_exact_mut(lanes)) {
            let ((x, x_rest), (y, y_rest)) =
                (Lanes::load_nearest(simd, xs), Lanes::load_nearest(simd, ys));
            let place = place_of(x, y);
            let Place { d, t } = place;
            let doubt =
                ((x.0 + bias) | (y.0 + bias)).cast_unsigned().simd_ge(LANE_LIMIT.cast_unsigned())
                    | d.0.cast_unsigned().simd_ge(whole_shells)
                    | outside_shell(shells, &place);
            if doubt.any_true() || (is_float::<T>() && (x_rest + y_rest).is_nan().any_true()) {
                break;
            }
            (shells.first(&d) + &t + &start).store(ns);
            done += lanes;
        }
        done
    }
}
