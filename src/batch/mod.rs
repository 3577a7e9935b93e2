//! Slices: vector instructions for machine integers, shell reuse for big ones, and threads.

mod neighbours;
pub(crate) mod polar;
mod sacks_spiral;
#[cfg(feature = "rayon")]
pub(crate) mod threads;

use core::ops::Range;

use crate::geometry::{Grid, Task, route, vectors as kernel};
use crate::number::{Number, Whole};
use crate::simd::dispatch;
use crate::{Error, SliceError};
use neighbours::Neighbours;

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

pub(crate) fn n_to_xy<T: Number>(
    path: &impl Grid<T>,
    ns: &[T],
    xs: &mut [T],
    ys: &mut [T],
) -> Result<(), SliceError> {
    common_len([ns.len(), xs.len(), ys.len()])?;
    run(path, FindPoints(ns, xs, ys))
}

pub(crate) fn xy_to_n<T: Number>(
    path: &impl Grid<T>,
    xs: &[T],
    ys: &[T],
    ns: &mut [T::Int],
) -> Result<(), SliceError> {
    common_len([xs.len(), ys.len(), ns.len()])?;
    run(path, FindNumbers(xs, ys, ns))
}

/// Only machine arithmetic is quick enough to gain from code that is compiled for one path.
#[inline(always)]
fn run<T: Number, K: Task<T>>(path: &impl Grid<T>, task: K) -> K::Output {
    if const { T::LANE.is_some() || (size_of::<T>() == size_of::<u128>() && T::Int::WIDTH.is_some()) }
    {
        path.specialised(task)
    } else {
        task.run(path)
    }
}

/// The values from `done` on that go one at a time, after a kernel has written `count` of them.
fn stragglers(done: usize, count: Option<usize>, len: usize) -> Range<usize> {
    count.map_or(done..len, |count| done + count..len.min(done + count + LONGEST_ROUND))
}

struct FindPoints<'a, T>(&'a [T], &'a mut [T], &'a mut [T]);

impl<T: Number> Task<T> for FindPoints<'_, T> {
    type Output = Result<(), SliceError>;

    fn run(self, path: &impl Grid<T>) -> Self::Output {
        let Self(ns, xs, ys) = self;
        let (mut done, mut neighbours) = (0, Neighbours::default());
        while done < ns.len() {
            let mut count = None;
            if const { T::LANE.is_some() } {
                let (ns, xs, ys) = (&ns[done..], &mut xs[done..], &mut ys[done..]);
                count = dispatch(kernel::NToXy { path, ns, xs, ys }).flatten();
            }
            let stragglers = stragglers(done, count, ns.len());
            done = stragglers.end;
            for index in stragglers {
                let (x, y) =
                    neighbours.point(path, &ns[index], ns.get(index + 1)).map_err(at(index))?;
                // Copying reuses the outputs' buffers, which another thread may have allocated.
                xs[index].clone_from(&x);
                ys[index].clone_from(&y);
            }
        }
        Ok(())
    }
}

struct FindNumbers<'a, T: Number>(&'a [T], &'a [T], &'a mut [T::Int]);

impl<T: Number> Task<T> for FindNumbers<'_, T> {
    type Output = Result<(), SliceError>;

    fn run(self, path: &impl Grid<T>) -> Self::Output {
        let Self(xs, ys, ns) = self;
        let mut done = 0;
        while done < ns.len() {
            let mut count = None;
            if const { T::LANE.is_some() } {
                let (xs, ys, ns) = (&xs[done..], &ys[done..], &mut ns[done..]);
                count = dispatch(kernel::XyToN { path, xs, ys, ns }).flatten();
            }
            let stragglers = stragglers(done, count, ns.len());
            done = stragglers.end;
            for index in stragglers {
                ns[index] = route::xy_to_n(path, &xs[index], &ys[index]).map_err(at(index))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Grid, Heading, Place, Shape, Shells};
    use crate::number::Arith;
    use crate::{Corner, PlanePath};

    /// Corner moved sideways: its shells start at squares, and yet it has an option that is not 0.
    #[derive(Clone, Debug)]
    struct Moved<A>(A);

    type Plain<A> = <Corner<i64> as Grid<i64>>::Shape<A>;

    impl<A: Arith> Shape<A> for (Plain<A>, Moved<A>) {
        fn shells(&self) -> Shells<&A> {
            self.0.shells()
        }
        fn cell(&self, place: Place<A>) -> (A, A) {
            let (x, y) = self.0.cell(place);
            (x + &self.1.0, y)
        }
        fn place(&self, x: A, y: A) -> Place<A> {
            self.0.place(x - &self.1.0, y)
        }
        fn headings(&self, odd: bool) -> [Heading; 2] {
            self.0.headings(odd)
        }
        fn bend(&self, d: &A) -> A {
            self.0.bend(d)
        }
    }

    impl Grid<i64> for Moved<i64> {
        type Shape<A: Arith> = (Plain<A>, Moved<A>);

        fn start(&self) -> &i64 {
            &1
        }
        fn shape<A: Arith>(&self, mut lift: impl FnMut(&i64) -> A) -> Self::Shape<A> {
            (Corner::<i64>::new().shape(&mut lift), Moved(lift(&self.0)))
        }
    }

    #[test]
    fn the_kernel_keeps_the_options_of_a_path_whose_shells_start_at_squares() {
        let ns: Vec<i64> = (1..100).collect();
        let (mut xs, mut ys) = (ns.clone(), ns.clone());
        Moved(50).n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap();
        for ((n, x), y) in ns.iter().zip(xs).zip(ys) {
            assert_eq!(Corner::new().n_to_xy(n), Ok((x - 50, y)));
        }
    }
}
