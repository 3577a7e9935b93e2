//! From cells to N.

use fearless_simd::prelude::*;

use super::{LANE_LIMIT, in_lanes, in_words, last_k, outside_shell};
use crate::geometry::estimate::locate_64;
use crate::geometry::{Formulas, HasFormulas, Orientation, Place, Shape, Shells, ToNumbers};
use crate::number::lanes::{Lanes, is_float, range};
use crate::number::{Number, Word};
use crate::simd::{Kernel, dispatch};

/// [`Grid::numbers_in_vectors`](crate::geometry::Grid::numbers_in_vectors), for a path of two legs.
pub(crate) fn numbers_by_formulas<T: Number>(
    path: &impl HasFormulas<T>,
    turn: Orientation,
    slices: ToNumbers<T>,
) -> Option<usize> {
    dispatch(Numbers(path, turn, slices)).flatten()
}

struct Numbers<'a, T: Number, P>(&'a P, Orientation, ToNumbers<'a, T>);

impl<T: Number, P: HasFormulas<T>> Kernel for Numbers<'_, T, P> {
    type Output = Option<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<S: Simd>(self, simd: S) -> Option<usize> {
        let Self(path, turn, slices) = self;
        let ((words, start), formulas) = (in_words(path)?, in_lanes(simd, path));
        Some(fill_numbers::<S, T>(
            simd,
            (words.shape.shells(), start, turn),
            slices,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |x, y| formulas.place(x, y),
        ))
    }
}

/// The loop for any path, given its shells, its first N, its turn, and the place of a cell before that turn.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fill_numbers<S: Simd, T: Number>(
    simd: S,
    (shells, start, turn): (Shells<&Word>, i64, Orientation),
    (xs, ys, ns): ToNumbers<T>,
    place_of: impl Fn(Lanes<S>, Lanes<S>) -> Place<Lanes<S>>,
) -> usize {
    // Every shell before that of the type's greatest N fits the type whole.
    let last_k = last_k::<T>(start);
    let equal_shells = || last_k / shells.growth_and_base().1.0.cast_unsigned();
    let last_shell =
        locate_64(shells, last_k).map_or_else(equal_shells, |place| place.d.0.cast_unsigned());
    let whole_shells = last_shell.min(LANE_LIMIT.cast_unsigned());
    let shells = shells.map(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |option| Lanes::splat(simd, option.0),
    );
    let (shells, start) = (shells.as_ref(), Lanes::splat(simd, start));
    let bias = if const { range::<T>().0 < 0 } { LANE_LIMIT / 2 } else { 0 };

    let lanes = Lanes::<S>::LEN;
    let inputs = xs.chunks_exact(lanes).zip(ys.chunks_exact(lanes));
    let mut done = 0;
    for ((xs, ys), ns) in inputs.zip(ns.chunks_exact_mut(lanes)) {
        let ((x, x_rest), (y, y_rest)) =
            (Lanes::load_nearest(simd, xs), Lanes::load_nearest(simd, ys));
        let (plain_x, plain_y) = turn.inverse().apply((x, y));
        let place = place_of(plain_x, plain_y);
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
