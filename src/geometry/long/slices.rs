//! Slices of long numbers. Each answer reuses its output's storage, and numbers of middle length share
//! vectors.
//!
//! As a vector loop does, each call says how many answers it wrote. It stops at anything else, and
//! leaves that to the single calls.

use alloc::vec::Vec;

use super::{Short, is_signed, limbs, long_cell, long_n, may_be_near, registers};
use crate::geometry::{Grid, ToCells, ToNumbers};
use crate::limbs::many;
use crate::limbs::thresholds::{Crossover, LONE_ROOTS, LONE_SQUARES, MANY_ROOTS, MANY_SQUARES};
use crate::number::{Limbs, Number};

/// So many numbers are looked at, and sorted by their lengths, at once.
const WINDOW: usize = 512;

/// Fewer numbers than this leave too many lanes idle.
const FEWEST: usize = 6;

/// Answering the numbers of a slice, each of which is known by its index.
trait Answers {
    /// The length from which they share vectors.
    const SHARE_FROM: Crossover;
    /// The same at which they no longer do.
    const SHARE_UNTIL: Crossover;

    /// The lengths for [`many`] of the numbers from an index on. Each is `None` if it is not for these routes.
    fn lens(&self, from: usize) -> impl ExactSizeIterator<Item = Option<usize>>;
    /// Answers one, and says if it could.
    fn alone(&mut self, at: usize) -> bool;
    /// Answers them in order up to the first failure, and counts them. `None` without vectors.
    fn together(&mut self, numbers: &[(usize, usize)]) -> Option<usize>;

    /// Answers as many as it can, and counts them. It `may_sort` them if none can fail.
    #[inline(always)]
    fn all(&mut self, may_sort: bool) -> usize {
        let shared = Self::SHARE_FROM.limbs()..Self::SHARE_UNTIL.limbs();
        let (mut window, mut done) = (Vec::new(), 0);
        while let Some(first) = { self.lens(done).next().flatten() } {
            if !shared.contains(&first) {
                if !self.alone(done) {
                    break;
                }
                done += 1;
                continue;
            }
            window.resize(WINDOW.min(self.lens(done).len()), (0, 0));
            let (mut count, mut is_even) = (0, true);
            for (slot, len) in window.iter_mut().zip(self.lens(done)) {
                let Some(len) = len else { break };
                (*slot, count, is_even) = ((len, done + count), count + 1, is_even && len == first);
            }
            let mut rest = &mut window[..count];
            if may_sort && !is_even {
                rest.sort_unstable_by_key(|number| number.0);
            }
            while let Some(&(len, _)) = rest.first() {
                // All lanes take as long as the longest does, and a run shares them whole or not at all.
                let unlike = |&(other, _): &(usize, usize)| {
                    other.abs_diff(len) > len / 4 + 1
                        || (other < shared.start) != (len < shared.start)
                };
                let alike = if is_even { None } else { rest.iter().skip(1).position(unlike) };
                let run;
                (run, rest) = rest.split_at_mut(alike.map_or(rest.len(), |others| others + 1));
                let count =
                    (run.len() >= FEWEST && shared.contains(&len)).then(|| self.together(run));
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
    const SHARE_UNTIL: Crossover = LONE_ROOTS;

    #[inline(always)]
    fn lens(&self, from: usize) -> impl ExactSizeIterator<Item = Option<usize>> {
        let Self(short, (ns, ..)) = self;
        // Scaling an N lengthens it, and its root needs four bits to spare.
        let most = u64::MAX >> (10 + short.scale_and_shift().0.ilog2());
        (from..ns.len()).map(
            #[inline(always)]
            move |at| {
                let n = long_n(&ns[at]).filter(|n| !n.has_minus())?;
                let is_near = || {
                    ns.get(at + 1).and_then(T::as_whole).is_some_and(|next| may_be_near(n, next))
                };
                let len = (n.limbs() + usize::from(n.magnitude().next_back()? > most)).div_ceil(2);
                (!is_near()).then_some(len)
            },
        )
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
        let load = |at, value: &mut [u64]| limbs::write_scaled(short, whole(&ns[at]), value);
        let take = |at: usize, found: [&[u64]; 2], spare: &mut [u64]| {
            limbs::set_point(short, found, spare, [&mut xs[at], &mut ys[at]]).is_ok()
        };
        many::roots(numbers, load, take)
    }
}

struct Numbers<'a, T: Number, P>(Short<'a, T, P>, ToNumbers<'a, T>);

impl<T: Number, P: Grid<T>> Answers for Numbers<'_, T, P> {
    const SHARE_FROM: Crossover = MANY_SQUARES;
    const SHARE_UNTIL: Crossover = LONE_SQUARES;

    #[inline(always)]
    fn lens(&self, from: usize) -> impl ExactSizeIterator<Item = Option<usize>> {
        let cells = self.1.0[from..].iter().zip(&self.1.1[from..]);
        cells.map(|(x, y)| long_cell(x, y).map(|[x, y]| x.limbs().max(y.limbs()) + 1))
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
        let load = |at, parts: [&mut [u64]; 2]| {
            limbs::form(short, [whole(&xs[at]), whole(&ys[at])], parts).ok()
        };
        let take =
            |at: usize, value: &mut [u64]| limbs::set_from_form(short, value, &mut ns[at]).is_ok();
        many::squares(numbers, load, take)
    }
}
