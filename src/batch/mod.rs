//! Slices: vector instructions for machine integers, shell reuse for big ones, and threads.

mod instruction_set;
mod kernel;
mod lanes;
mod neighbours;
mod sacks_spiral;
#[cfg(feature = "rayon")]
pub(crate) mod threads;

pub use instruction_set::InstructionSet;

use crate::number::Number;
use crate::path::{Grid, point};
use crate::{Error, SliceError};
use neighbours::Neighbours;

/// The most values that a kernel takes in one round. When it stops, this many go one at a time.
const LONGEST_ROUND: usize = 16;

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
    let (mut done, mut neighbours) = (0, Neighbours::default());
    while done < len {
        let mut end = len;
        if const { T::LANE_RANGE.is_some() }
            && let Some(count) =
                kernel::n_to_xy(path, &ns[done..], &mut xs[done..], &mut ys[done..])
        {
            done += count;
            end = len.min(done + LONGEST_ROUND);
        }
        for index in done..end {
            let point = match point::machine_cell(path, &ns[index]) {
                Some(cell) => Ok(cell),
                None => neighbours.point(path, &ns[index], ns.get(index + 1)),
            };
            // Copying reuses the outputs' buffers, which another thread may have allocated.
            let (x, y) = point.map_err(at(index))?;
            xs[index].clone_from(&x);
            ys[index].clone_from(&y);
        }
        done = end;
    }
    Ok(())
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
            end = len.min(done + LONGEST_ROUND);
        }
        for index in done..end {
            ns[index] = point::xy_to_n(path, &xs[index], &ys[index]).map_err(at(index))?;
        }
        done = end;
    }
    Ok(())
}
