//! The vector loops, written once for every path, integer width and instruction set.
//!
//! A loop stops before the first vector with a lane that it cannot vouch for, and returns how many
//! values it wrote. It never reports an error: the scalar code looks at that vector.

mod cells;
mod numbers;

use fearless_simd::prelude::*;

pub(crate) use cells::cells_by_formulas;
pub(crate) use numbers::{fill_numbers, numbers_by_formulas};

use super::route::TrackOf;
use super::{Grid, HasFormulas, Place, Shells, Track};
use crate::number::lanes::{Lanes, is_float, range};
use crate::number::{Limbs, Number, Word};

/// Shell numbers and coordinates below this in size cannot wrap in a formula.
const LANE_LIMIT: i64 = 1 << 61;

/// The path in words and the lane of its first N, if its options allow vectors.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn in_words<T: Number, P: Grid<T>>(path: &P) -> Option<(TrackOf<'_, T, P, Word>, i64)> {
    let start = path.start().to_i128()?;
    let start = if is_float::<T>() { start.try_into().ok()? } else { start as i64 };
    Some((Track::new(path).ok()?, start))
}

/// The `k` of the type's greatest N.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn last_k<T: Number>(start: i64) -> u64 {
    (const { range::<T>().1 } as i64).wrapping_sub(start).cast_unsigned()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn in_lanes<S: Simd, T: Number, P: HasFormulas<T>>(simd: S, path: &P) -> P::Formulas<Lanes<S>> {
    path.formulas(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |option| Lanes::splat(simd, option.to_i128().unwrap_or(0) as i64),
    )
}

/// The lanes whose `t` is not in their shell.
#[cfg_attr(not(debug_assertions), inline(always))]
fn outside_shell<S: Simd>(shells: Shells<&Lanes<S>>, place: &Place<Lanes<S>>) -> S::mask64s {
    place.t.outside(shells.len(&place.d))
}
