//! Slices: vector instructions for machine integers, shell reuse for big ones, and threads.

mod instruction_set;
mod kernel;
mod lanes;
mod sacks_spiral;
#[cfg(feature = "rayon")]
pub(crate) mod threads;

pub use instruction_set::InstructionSet;

use crate::number::{Fraction, Number, Whole, Work, answer};
use crate::path::track::Track;
use crate::path::{Grid, Shape, point};
use crate::{Error, SliceError};

/// The most values that a vector holds. When the kernel stops, this many go one at a time.
const MOST_LANES: usize = 8;

/// The length that the slices of one call share.
fn common_len(lens: [usize; 3]) -> Result<usize, SliceError> {
    let index = lens.into_iter().fold(usize::MAX, usize::min);
    if lens == [index; 3] {
        Ok(index)
    } else {
        Err(SliceError { index, error: Error::UnequalLengths })
    }
}

fn at(index: usize) -> impl Fn(Error) -> SliceError {
    move |error| SliceError { index, error }
}

pub fn n_to_xy<T: Number>(
    path: &impl Grid<T>,
    ns: &[T],
    xs: &mut [T],
    ys: &mut [T],
) -> Result<(), SliceError> {
    let len = common_len([ns.len(), xs.len(), ys.len()])?;
    let mut done = 0;
    while done < len {
        let mut end = len;
        if const { T::LANE_RANGE.is_some() }
            && let Some(count) =
                kernel::n_to_xy(path, &ns[done..], &mut xs[done..], &mut ys[done..])
        {
            done += count;
            end = len.min(done + MOST_LANES);
        }
        for index in done..end {
            let previous =
                index.checked_sub(1).map(|before| (&ns[before], &xs[before], &ys[before]));
            (xs[index], ys[index]) = point_after(path, previous, &ns[index]).map_err(at(index))?;
        }
        done = end;
    }
    Ok(())
}

/// The point of `n`, taking no root if it is big and in the shell of the previous `(N, x, y)`.
#[inline(always)]
fn point_after<T: Number>(
    path: &impl Grid<T>,
    previous: Option<(&T, &T, &T)>,
    n: &T,
) -> Result<(T, T), Error> {
    if let Some(cell) = point::machine_cell(path, n) {
        return Ok(cell);
    }
    previous
        .and_then(|previous| same_shell(path, previous, n))
        .unwrap_or_else(|| point::general_point(path, n))
}

fn same_shell<T: Number>(
    path: &impl Grid<T>,
    (before, x, y): (&T, &T, &T),
    n: &T,
) -> Option<Result<(T, T), Error>> {
    let (before, n, x, y) = (before.as_whole()?, n.as_whole()?, x.as_whole()?, y.as_whole()?);
    let gap = n.widen_minus(before);
    // A shell is at most four times as long as its cells are far from the first cell, give or take
    // an option. A longer gap is not worth a look.
    if gap.bit_len() > x.size_in_bits().max(y.size_in_bits()) + 3 {
        return None;
    }
    let track = Track::exact(path);
    let (x, y) = track.shape.cell(track.nearby(track.shape.place(x.widen(), y.widen()), &gap)?);
    Some(answer(Fraction::whole(x)).and_then(|x| Ok((x, answer(Fraction::whole(y))?))))
}

pub fn xy_to_n<T: Number>(
    path: &impl Grid<T>,
    xs: &[T],
    ys: &[T],
    ns: &mut [T::Int],
) -> Result<(), SliceError> {
    let len = common_len([xs.len(), ys.len(), ns.len()])?;
    let mut done = 0;
    while done < len {
        let mut end = len;
        if const { T::LANE_RANGE.is_some() }
            && let Some(count) = kernel::xy_to_n(path, &xs[done..], &ys[done..], &mut ns[done..])
        {
            done += count;
            end = len.min(done + MOST_LANES);
        }
        for index in done..end {
            ns[index] = point::xy_to_n(path, &xs[index], &ys[index]).map_err(at(index))?;
        }
        done = end;
    }
    Ok(())
}
