//! Slices of long numbers. Each answer reuses its output's storage, and numbers of middle length share
//! vectors.
//!
//! As a vector loop does, each call says how many answers it wrote. It stops at anything else, and
//! leaves that to the single calls.

use alloc::vec::Vec;

use super::{Short, is_signed, limbs, long_cell, long_n, may_be_near, registers};
use crate::geometry::{Grid, ToCells, ToNumbers};
use crate::limbs::base::unroll::with_constant;
use crate::limbs::many::{self, Job};
use crate::limbs::thresholds::{Crossover, MANY_ROOTS, MANY_SQUARES};
use crate::number::{Limbs, Number};

/// So many numbers are looked at, and sorted by their lengths, at once.
const WINDOW: usize = 512;

/// Fewer numbers than this leave too many lanes idle.
const FEWEST: usize = 4;

/// Answering the numbers of a slice, each of which is known by its index.
trait Answers {
    /// The length from which they share vectors.
    const SHARE_FROM: Crossover;

    /// A number's length for [`many`], if it is for these routes.
    fn len_of(&self, at: usize) -> Option<usize>;
    /// Answers one, and says if it could.
    fn alone(&mut self, at: usize) -> bool;
    /// Answers them in order up to the first failure, and counts them. `None` without vectors.
    fn together(&mut self, numbers: &[(usize, usize)]) -> Option<usize>;

    /// Answers as many as it can, and counts them. It `may_sort` them if none can fail.
    #[inline(always)]
    fn all(&mut self, may_sort: bool) -> usize {
        let suits = |len| Self::SHARE_FROM.reached_by(len) && len <= many::LONGEST;
        let (mut window, mut done) = (Vec::new(), 0);
        while let Some(len) = self.len_of(done) {
            if !suits(len) {
                if !self.alone(done) {
                    break;
                }
                done += 1;
                continue;
            }
            window.clear();
            window.extend((done..done + WINDOW).map_while(|at| Some((self.len_of(at)?, at))));
            if may_sort {
                window.sort_unstable_by_key(|number| number.0);
            }
            for run in window.chunk_by(|a, b| suits(a.0) == suits(b.0)) {
                let count = (run.len() >= FEWEST && suits(run[0].0)).then(|| self.together(run));
                let each = || run.iter().take_while(|number| self.alone(number.1)).count();
                let count = count.flatten().unwrap_or_else(each);
                done += count;
                if count < run.len() {
                    return done;
                }
            }
        }
        done
    }
}

#[inline(always)]
fn whole<T: Number>(value: &T) -> &T::Int {
    value.as_whole().expect("only whole numbers have a length")
}

#[inline(never)]
pub(crate) fn cells<T: Number>(path: &impl Grid<T>, slices: ToCells<T>) -> Option<usize> {
    // Only an unsigned type can fail here, and the outputs after a failure must stay as they are.
    Some(Cells(Short::new(path)?, slices).all(is_signed::<T>()))
}

#[inline(never)]
pub(crate) fn numbers<T: Number>(path: &impl Grid<T>, slices: ToNumbers<T>) -> Option<usize> {
    Some(Numbers(Short::new(path)?, slices).all(false))
}

struct Cells<'a, T: Number, P>(Short<'a, T, P>, ToCells<'a, T>);

impl<T: Number, P: Grid<T>> Answers for Cells<'_, T, P> {
    const SHARE_FROM: Crossover = MANY_ROOTS;

    #[inline(always)]
    fn len_of(&self, at: usize) -> Option<usize> {
        let Self(short, (ns, ..)) = self;
        let n = long_n(ns.get(at)?).filter(|n| !n.has_minus())?;
        let is_near = ns.get(at + 1).and_then(T::as_whole).is_some_and(|next| may_be_near(n, next));
        // Scaling it lengthens it, and its root needs four bits to spare.
        let fills_top = n.magnitude().next_back()? >> (54 - short.scale_and_shift().0.ilog2()) != 0;
        (!is_near).then(|| (n.limbs() + usize::from(fills_top)).div_ceil(2))
    }

    #[inline(always)]
    fn alone(&mut self, at: usize) -> bool {
        let Self(short, (ns, xs, ys)) = self;
        let (n, x, y) = (whole(&ns[at]), &mut xs[at], &mut ys[at]);
        let attempt = registers::set_cell(short, n, [x, y]);
        matches!(attempt.or_else(|| short.set_long_cell(n, [x, y])), Some(Ok(())))
    }

    fn together(&mut self, numbers: &[(usize, usize)]) -> Option<usize> {
        let Self(short, (ns, xs, ys)) = self;
        let load = &|at, [.., value]: [&mut [u64]; 3]| {
            let n = whole(&ns[at]);
            with_constant!(value.len(), [6 8] |LEN| {
                let scaled = registers::scaled::<T, { LEN + 1 }, LEN>(short, n);
                return scaled.map(|scaled| value.copy_from_slice(&scaled)).is_some();
            });
            limbs::write_scaled(short, n, value);
            true
        };
        let take = &mut |at: usize, [root, rem, spare]: [&mut [u64]; 3]| {
            let point = [&mut xs[at], &mut ys[at]];
            let outcome = match root.len() {
                3 => registers::set_point_from::<T, 4>(short, [&root[..3], rem], point),
                4 => registers::set_point_from::<T, 5>(short, [&root[..4], rem], point),
                5 | 6 => registers::set_point_from::<T, 7>(short, [root, rem], point),
                ..=8 => registers::set_point_from::<T, 9>(short, [root, rem], point),
                _ => limbs::set_point(short, [root, rem], spare, point),
            };
            outcome.is_ok()
        };
        many::sqrt_rem(Job { numbers, load, take })
    }
}

struct Numbers<'a, T: Number, P>(Short<'a, T, P>, ToNumbers<'a, T>);

impl<T: Number, P: Grid<T>> Answers for Numbers<'_, T, P> {
    const SHARE_FROM: Crossover = MANY_SQUARES;

    #[inline(always)]
    fn len_of(&self, at: usize) -> Option<usize> {
        let (xs, ys, _) = self.1;
        long_cell(xs.get(at)?, &ys[at]).map(|[x, y]| x.limbs().max(y.limbs()) + 1)
    }

    #[inline(always)]
    fn alone(&mut self, at: usize) -> bool {
        let Self(short, (xs, ys, ns)) = self;
        let (cell, n) = ([whole(&xs[at]), whole(&ys[at])], &mut ns[at]);
        let attempt = registers::set_number(short, cell, n);
        matches!(attempt.or_else(|| short.set_long_number(cell, n)), Some(Ok(())))
    }

    fn together(&mut self, numbers: &[(usize, usize)]) -> Option<usize> {
        let Self(short, (xs, ys, ns)) = self;
        let load = &|at, [rest, shell, zeros]: [&mut [u64]; 3]| {
            let cell = [whole(&xs[at]), whole(&ys[at])];
            limbs::write_shell_and_rest(short, cell, [shell, rest, zeros]).is_ok()
        };
        let take = &mut |at: usize, [_, square, rest]: [&mut [u64]; 3]| {
            limbs::set_from_square(short, square, rest, &mut ns[at]).is_ok()
        };
        many::square(Job { numbers, load, take })
    }
}
