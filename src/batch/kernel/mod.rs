//! The vector loops, written once for every path, integer width and instruction set.
//!
//! A loop stops before the first vector with a lane that it cannot vouch for, and returns how many
//! values it wrote. It never reports an error: the scalar code looks at that vector.

mod cells;
mod numbers;

use fearless_simd::prelude::*;

pub use cells::n_to_xy;
pub use numbers::xy_to_n;

use super::lanes::Lanes;
use crate::number::{Number, Repr};
use crate::path::shells::Shells;
use crate::path::{Grid, Place};

/// Shell numbers and coordinates below this in size cannot wrap in a formula.
const LANE_LIMIT: i64 = 1 << 61;

pub const fn range<T: Repr>() -> (i128, i128) {
    match T::LANE_RANGE {
        Some(range) => range,
        None => (0, 0),
    }
}

/// The `k` of the type's greatest N.
#[inline(always)]
fn last_k<T: Repr>(start: i64) -> u64 {
    (const { range::<T>().1 } as i64).wrapping_sub(start).cast_unsigned()
}

#[inline(always)]
fn lane_shape<S: Simd, T: Number, P: Grid<T>>(simd: S, path: &P) -> P::Shape<Lanes<S>> {
    path.shape(
        #[inline(always)]
        |option| Lanes::splat(simd, option.to_lane()),
    )
}

/// The lanes whose `t` is not in their shell. As an unsigned number, a negative one is too great.
#[inline(always)]
fn outside_shell<S: Simd>(shells: &impl Shells<Lanes<S>>, place: &Place<Lanes<S>>) -> S::mask64s {
    place.t.0.cast_unsigned().simd_ge(shells.len(&place.d).0.cast_unsigned())
}
