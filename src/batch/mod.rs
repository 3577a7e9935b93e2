//! Slices: vector instructions for machine integers, shell reuse for big ones, and threads.

mod neighbours;
pub(crate) mod polar;
mod sacks_spiral;
#[cfg(feature = "rayon")]
pub(crate) mod threads;

use core::ops::Range;

use crate::geometry::{Grid, route};
use crate::number::Number;
use crate::{Error, Orientation, SliceError};
#[cfg(feature = "alloc")]
use crate::{geometry::long, number::Whole};

/// The most values that a kernel takes in one round. When it stops, this many go one at a time.
const LONGEST_ROUND: usize = 16;

/// The length that the slices of one call share.
pub(crate) fn common_len(lens: [usize; 3]) -> Result<usize, SliceError> {
    let index = lens.into_iter().fold(usize::MAX, usize::min);
    if lens == [index; 3] {
        Ok(index)
    } else {
        Err(SliceError { index, error: Error::UnequalLengths })
    }
}

pub(crate) fn at(index: usize) -> impl Fn(Error) -> SliceError {
    move |error| SliceError { index, error }
}

/// The values from `done` on that go one at a time, after a kernel has written `count` of them.
fn stragglers(done: usize, count: Option<usize>, len: usize) -> Range<usize> {
    count.map_or(done..len, |count| done + count..len.min(done + count + LONGEST_ROUND))
}

pub(crate) fn n_to_xy<T: Number>(
    path: &impl Grid<T>,
    ns: &[T],
    xs: &mut [T],
    ys: &mut [T],
) -> Result<(), SliceError> {
    let len = common_len([ns.len(), xs.len(), ys.len()])?;
    let (mut done, mut kept) = (0, None);
    while done < len {
        let mut count = None;
        if const { T::LANE.is_some() } {
            count = path.cells_in_vectors(
                Orientation::Identity,
                (&ns[done..], &mut xs[done..], &mut ys[done..]),
            );
        }
        #[cfg(feature = "alloc")]
        if const { T::Int::IS_LONG } {
            let slices = (&ns[done..], &mut xs[done..], &mut ys[done..]);
            count = if kept.is_some() { Some(0) } else { long::slices::cells(path, slices) };
        }
        for index in stragglers(done, count, len) {
            let (x, y) = neighbours::point(&mut kept, path, &ns[index], ns.get(index + 1))
                .map_err(at(index))?;
            // Copying reuses the outputs' buffers, which another thread may have allocated.
            xs[index].clone_from(&x);
            ys[index].clone_from(&y);
        }
        done = stragglers(done, count, len).end;
    }
    Ok(())
}

pub(crate) fn xy_to_n<T: Number>(
    path: &impl Grid<T>,
    xs: &[T],
    ys: &[T],
    ns: &mut [T::Int],
) -> Result<(), SliceError> {
    let (mut done, len) = (0, common_len([xs.len(), ys.len(), ns.len()])?);
    while done < len {
        let mut count = None;
        if const { T::LANE.is_some() } {
            count = path.numbers_in_vectors(
                Orientation::Identity,
                (&xs[done..], &ys[done..], &mut ns[done..]),
            );
        }
        #[cfg(feature = "alloc")]
        if const { T::Int::IS_LONG } {
            count = long::slices::numbers(path, (&xs[done..], &ys[done..], &mut ns[done..]));
        }
        for index in stragglers(done, count, len) {
            ns[index] = route::xy_to_n(path, &xs[index], &ys[index]).map_err(at(index))?;
        }
        done = stragglers(done, count, len).end;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Formulas, HasFormulas, Heading, Place, Shells, two_leg_grid};
    use crate::number::Arith;
    use crate::{Corner, Number, PlanePath};

    /// Corner moved sideways: its shells start at squares, and yet it has an option that is not 0.
    #[derive(Clone, Debug)]
    struct Moved<T: Number> {
        by: T::Int,
        n_start: T::Int,
    }

    impl<A: Arith, F: Formulas<A>> Formulas<A> for (F, A::Param) {
        fn shells(&self) -> Shells<&A::Param> {
            self.0.shells()
        }
        fn cell(&self, place: Place<A>) -> (A, A) {
            let (x, y) = self.0.cell(place);
            (x.more(&self.1), y)
        }
        fn place(&self, x: A, y: A) -> Place<A> {
            self.0.place(x.less(&self.1), y)
        }
        fn headings(&self, odd: bool) -> [Heading; 2] {
            self.0.headings(odd)
        }
        fn bend(&self, d: &A) -> A {
            self.0.bend(d)
        }
    }

    impl<T: Number> HasFormulas<T> for Moved<T> {
        type Formulas<A: Arith> = (<Corner<T> as HasFormulas<T>>::Formulas<A>, A::Param);

        fn formulas<A: Arith>(
            &self,
            mut lift: impl FnMut(&T::Int) -> A::Param,
        ) -> Self::Formulas<A> {
            (Corner::<T>::new().formulas(&mut lift), lift(&self.by))
        }
    }

    two_leg_grid!(Moved);

    #[test]
    fn the_kernel_keeps_the_options_of_a_path_whose_shells_start_at_squares() {
        let ns: Vec<i64> = (1..100).collect();
        let (mut xs, mut ys) = (ns.clone(), ns.clone());
        Moved { by: 50, n_start: 1 }.n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap();
        for ((n, x), y) in ns.iter().zip(xs).zip(ys) {
            assert_eq!(Corner::new().n_to_xy(n), Ok((x - 50, y)));
        }
    }
}
