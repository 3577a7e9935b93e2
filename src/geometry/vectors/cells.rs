//! From N to cells.

use core::hint::black_box;
use core::mem::replace;

use fearless_simd::prelude::*;

use super::{LANE_LIMIT, in_lanes, in_words, last_k, outside_shell};
use crate::geometry::estimate::Estimate;
use crate::geometry::two_legs::on_first_leg;
use crate::geometry::{
    Fills, Formulas, HasFormulas, Heading, Orientation, Place, Seam, Shape, Shells, ToCells,
};
use crate::number::lanes::{Lanes, is_float, range};
use crate::number::{Arith, Floats, Number, rarely};
use crate::simd::{Kernel, dispatch};

/// [`Grid::cells_in_vectors`](crate::geometry::Grid::cells_in_vectors), for a path of two legs.
pub(crate) fn cells_by_formulas<T: Number>(
    path: &impl HasFormulas<T>,
    turn: Orientation,
    slices: ToCells<T>,
) -> Option<usize> {
    dispatch(Cells(path, turn, slices)).flatten()
}

/// AVX2 turns a `k` up to this into a float in two steps, and a longer one in five.
const LAST_SHORT: u64 = (1 << 51) - 1;

struct Cells<'a, T, P>(&'a P, Orientation, ToCells<'a, T>);

impl<T: Number, P: HasFormulas<T>> Kernel for Cells<'_, T, P> {
    type Output = Option<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<S: Simd>(self, simd: S) -> Option<usize> {
        let Self(path, turn, (ns, xs, ys)) = self;
        let (words, start) = in_words(path)?;
        let (estimate, last_k) = (Estimate::new(words.shape.shells()), last_k::<T>(start));
        Some(if words.options_are_zero() && words.shape.shells().start_at_squares() {
            // The commonest paths get copies of the loop with their constants folded in.
            let first = ns.first().and_then(T::to_lane).filter(|_| !is_float::<T>());
            let done = match first.map(i64::cast_unsigned) {
                Some(..=LAST_SHORT) if Lanes::<S>::LEN == 4 => {
                    squares::<_, _, true>(simd, path, turn, start, last_k.min(LAST_SHORT))
                        .run(ns, xs, ys)
                }
                _ => 0,
            };
            let (ns, xs, ys) = (&ns[done..], &mut xs[done..], &mut ys[done..]);
            done + squares::<_, _, false>(simd, path, turn, start, last_k).run(ns, xs, ys)
        } else {
            let last_k =
                if estimate.is_some() { last_k } else { last_k.min(LANE_LIMIT.cast_unsigned()) };
            let shape = in_lanes(simd, path);
            Finder::<_, _, false> { simd, shape, turn, estimate, start, last_k }.run(ns, xs, ys)
        })
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn squares<S: Simd, T: Number, const SHORT: bool>(
    simd: S,
    path: &impl HasFormulas<T>,
    turn: Orientation,
    start: i64,
    last_k: u64,
) -> Finder<S, impl Formulas<Lanes<S>>, true, SHORT> {
    let shape = path.formulas(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |_| Lanes::splat(simd, 0),
    );
    Finder { simd, shape, turn, estimate: Estimate::new(Shells::Squares), start, last_k }
}

/// A path in vectors. `SQUARES` says that shell `d` starts at `d²`, and `SHORT` that `last_k` is at most
/// [`LAST_SHORT`].
struct Finder<S, H, const SQUARES: bool, const SHORT: bool = false> {
    simd: S,
    shape: H,
    turn: Orientation,
    estimate: Option<Estimate>,
    start: i64,
    /// The last that it can vouch for.
    last_k: u64,
}

/// Each lane's `k`, its [`Estimate::root`], and how far a float N lies from that `k`.
type Guess<S> = (Lanes<S>, <S as Simd>::f64s, <S as Simd>::f64s);

impl<S: Simd, H: Formulas<Lanes<S>>, const SQUARES: bool, const SHORT: bool>
    Finder<S, H, SQUARES, SHORT>
{
    /// Takes two vectors at a time. A square root is slow, so each turn of the loop starts the roots that
    /// the next turn needs. The second of the two is only a rough root, which AVX-512 finds in another
    /// part of the processor, so that both run at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<T: Number>(&self, ns: &[T], xs: &mut [T], ys: &mut [T]) -> usize {
        let (lanes, round) = (Lanes::<S>::LEN, 2 * Lanes::<S>::LEN);
        let Some(last) = ns.len().checked_sub(round) else { return 0 };
        let first = &ns[..round];
        let mut guesses = [self.begin(&first[..lanes], false), self.begin(&first[lanes..], true)];

        let mut done = 0;
        for (xs, ys) in xs.chunks_exact_mut(round).zip(ys.chunks_exact_mut(round)) {
            // In the last round there is nothing more to begin, and any N will do.
            let next = &ns[last.min(done + round)..][..round];
            let guess = replace(&mut guesses[0], self.begin(&next[..lanes], false));
            if !self.finish(guess, &mut xs[..lanes], &mut ys[..lanes]) {
                break;
            }
            let guess = replace(&mut guesses[1], self.begin(&next[lanes..], true));
            if !self.finish(guess, &mut xs[lanes..], &mut ys[lanes..]) {
                return done + lanes;
            }
            done += round;
        }
        done
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin<T: Number>(&self, ns: &[T], rough: bool) -> Guess<S> {
        let (whole, offset) = Lanes::load_nearest(self.simd, ns);
        let k = Lanes(whole.0 - self.start);
        let root = self.root(k, rough);
        if !Lanes::<S>::NATIVE_64 {
            // Left to itself, the compiler puts the root off until it is needed, which costs AVX2
            // a fifth of its speed.
            black_box(root);
        }
        (k, root, offset)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn root(&self, k: Lanes<S>, rough: bool) -> S::f64s {
        let k = if SHORT { k.exact_float() } else { k.unsigned_float() };
        match self.estimate {
            Some(estimate) => estimate.root::<Lanes<S>>(k, rough),
            None => k,
        }
    }

    /// The shell of `k`, to within one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shell(&self, k: Lanes<S>, root: S::f64s) -> Lanes<S> {
        match self.estimate {
            Some(estimate) => estimate.shell(root),
            None => k,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn place(&self, k: Lanes<S>, d: Lanes<S>) -> Place<Lanes<S>> {
        Place { d, t: k - &self.shape.shells().first(&d) }
    }

    /// Writes the points, unless a lane is in doubt.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<T: Number>(&self, (k, root, offset): Guess<S>, xs: &mut [T], ys: &mut [T]) -> bool {
        let d = self.shell(k, root);
        // A root of 64 bits has 32. A guess of 2^32 becomes 0, which fails the test like any other.
        let mut place = self.place(k, if SQUARES { d.short_factor() } else { d });
        let wrong_shell = outside_shell(self.shape.shells(), &place);
        let mut cell = self.turn.apply(self.shape.cell(place.clone()));
        if (wrong_shell | self.doubt::<T>(k, offset, cell)).any_true() {
            rarely();
            let d = self.shell(k, self.root(k, false));
            place = self.shape.shells().correct(self.place(k, d));
            cell = self.turn.apply(self.shape.cell(place.clone()));
            if self.doubt::<T>(k, offset, cell).any_true() {
                return false;
            }
        }
        if const { is_float::<T>() } {
            let (dx, dy) = self.along(place, cell, offset);
            cell = (cell.0.moved(dx), cell.1.moved(dy));
        }
        cell.0.store(xs);
        cell.1.store(ys);
        true
    }

    /// The way from a place's cell to the point that is `offset` further along the path.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn along(
        &self,
        place: Place<Lanes<S>>,
        (x, y): (Lanes<S>, Lanes<S>),
        offset: S::f64s,
    ) -> (S::f64s, S::f64s) {
        let after = offset.simd_gt(0.0);
        if H::SEAM == Seam::Joined {
            let t = Lanes::choose(after, place.t.plus(1), place.t.plus(-1));
            let (next_x, next_y) =
                self.turn.apply(self.shape.cell(self.shape.shells().correct(Place { t, ..place })));
            let part = offset.abs();
            return ((next_x - &x).exact_float() * part, (next_y - &y).exact_float() * part);
        }
        let (first, odd) = (on_first_leg(&self.shape, &place, after), place.d.odd());
        let (evens, odds) = (self.shape.headings(false), self.shape.headings(true));
        let (even, other) = (self.on_leg(first, evens), self.on_leg(first, odds));
        self.turn
            .apply((odd.select(other.0, even.0) * offset, odd.select(other.1, even.1) * offset))
    }

    /// Each lane's heading, given which are on the `first` of two legs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn on_leg(&self, first: S::mask64s, [a, b]: [Heading; 2]) -> (S::f64s, S::f64s) {
        let simd = self.simd;
        (
            first.select(S::f64s::splat(simd, a.0.into()), S::f64s::splat(simd, b.0.into())),
            first.select(S::f64s::splat(simd, a.1.into()), S::f64s::splat(simd, b.1.into())),
        )
    }

    /// The lanes whose N is before the start, or whose cell may not fit the type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn doubt<T: Number>(
        &self,
        k: Lanes<S>,
        offset: S::f64s,
        (x, y): (Lanes<S>, Lanes<S>),
    ) -> S::mask64s {
        // An N before the start wraps to a `k` beyond the last.
        let mut beyond = k.0.cast_unsigned().simd_gt(self.last_k);
        let (mut min, mut max) = const { range::<T>() };
        if const { is_float::<T>() } {
            // A joined path does not reach back before its first cell.
            let early = if H::SEAM == Seam::Joined { 0.0 } else { -0.5 };
            beyond |= offset.is_nan() | (k.0.simd_eq(0) & offset.simd_lt(early));
            (min, max) = (-1 << 50, (1 << 50) - 1);
        }
        if max >= i128::from(i64::MAX) && (min < 0 || H::FILLS.turned(self.turn) == Fills::Quadrant)
        {
            return beyond;
        }
        // This is all ones, so one comparison serves both coordinates.
        let span = (max - min).min(i64::MAX.into()) as u64;
        beyond | ((x.0 - min as i64) | (y.0 - min as i64)).cast_unsigned().simd_gt(span)
    }
}
