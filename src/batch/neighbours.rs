//! Carrying a shell from one big N of a slice to the next.

use crate::Error;
use crate::geometry::long::{agree_from, may_be_near};
use crate::geometry::route::{attempt_exactly, n_to_xy};
use crate::geometry::{Grid, Place, Shape};
use crate::number::{Arith, Exact, Number, Offset, Whole};

/// The place of the next N and the length of its shell, if that is the shell of the last N.
pub(super) type Kept<T> = Option<(Place<Exact<T>>, Exact<T>)>;

/// The point of `n`, which is the `next` of the last call if that kept its shell.
#[inline(always)]
pub(super) fn point<T: Number>(
    kept: &mut Kept<T>,
    path: &impl Grid<T>,
    n: &T,
    next: Option<&T>,
) -> Result<(T, T), Error> {
    let Some(whole) = n.as_whole().filter(|_| T::Int::WIDTH.is_none()) else {
        return n_to_xy(path, n);
    };
    let next = next.and_then(T::as_whole).filter(|next| may_be_near(whole, next));
    if next.is_none() && kept.is_none() {
        return n_to_xy(path, n);
    }
    attempt_exactly(path, |track| {
        let with_len = |place: Place<_>| (place.clone(), track.shape.shells().len(&place.d));
        let (place, len) =
            kept.take().map_or_else(|| track.position(whole).map(|found| with_len(found.0)), Ok)?;
        let here = place.clone();
        let t = next.map(|next| moved(place.t, whole, next)).filter(|t| !t.negative() && *t < len);
        *kept = t.map(|t| (Place { d: place.d, t }, len));
        track.point((here, Offset::ZERO))
    })
}

/// `t + to − from`, for numbers of one length. Most neighbours differ only in their lowest limb.
fn moved<I: Whole>(t: I::Work, from: &I, to: &I) -> I::Work {
    let lowest = |value: &I| i128::from(value.magnitude().next().unwrap_or(0));
    match i64::try_from(lowest(to) - lowest(from)) {
        Ok(gap) if !(from.has_minus() || to.has_minus()) && agree_from(1, from, to) => t.plus(gap),
        _ => from.with_work(|from| to.to_work() - from) + &t,
    }
}
