//! The cells near a long N. Their distance from it is a [`Linear`](crate::number::linear::Linear) sum
//! of its `d` and its `t`.

use alloc::vec;
use alloc::vec::Vec;

use super::{STEP_BITS, Short, limbs, long_n};
use crate::Error;
use crate::geometry::track::find;
use crate::geometry::{FORMULA_BITS, Grid, Place, Shape};
use crate::limbs::base::carry::trimmed;
use crate::number::linear::{Linear, Pair};
use crate::number::{Arith, Exact, Integer, Limbs, Number, SPARE_BITS, Whole, Word, narrow};

/// The bound on a move along each axis.
const MOVE_BITS: u32 = 13;

// A move changes the shell's number by a formula of it. The distance has that squared, times a step, and
// is brought over a formula's denominator.
const _: () = assert!(2 * (MOVE_BITS + FORMULA_BITS) + STEP_BITS + FORMULA_BITS + 2 < SPARE_BITS);

/// The limbs of `d` and of `t`, equally many.
#[derive(Clone)]
pub(crate) struct Centre([Vec<u64>; 2]);

impl Centre {
    /// `None` unless the type grows, N is long and the path's options are short.
    pub fn of<T: Number>(path: &impl Grid<T>, n: &T) -> Option<Self> {
        let n = long_n(n).filter(|n| T::Int::WIDTH.is_none() && n.limbs() > 4 && !n.has_minus())?;
        let short = Short::new(path)?;
        let mut place = limbs::with_root(&short, n, |[root, rem], spare| {
            let pair = Pair::new(root, rem);
            let Place { d, t } =
                short.shape::<Word>().shells().place_of_root(pair.sum(1, 0), pair.sum(0, 1));
            [d, t].map(|value| value.limbs(spare).1.to_vec())
        });
        let len = trimmed(&place[0]).len().max(trimmed(&place[1]).len()).max(3);
        place.iter_mut().for_each(|limbs| limbs.resize(len, 0));
        Some(Self(place))
    }

    pub fn place<I: Integer>(&self) -> Place<I::Work> {
        let value = |limbs: &Vec<u64>| I::of_limbs(false, limbs).expect("the type grows").to_work();
        Place { d: value(&self.0[0]), t: value(&self.0[1]) }
    }

    /// The N of a cell that is a move away from that of `n`. `None` if the move is long, or
    /// crosses many shells.
    pub fn moved<T: Number>(
        &self,
        path: &impl Grid<T>,
        n: &Exact<T>,
        [dx, dy]: [i64; 2],
    ) -> Option<Result<T::Int, Error>> {
        let short = Short::new(path)
            .filter(|_| (dx.unsigned_abs() | dy.unsigned_abs()) >> MOVE_BITS == 0)?;
        let (pair, shape) = (Pair::new(&self.0[0], &self.0[1]), short.shape::<Linear>());
        let from = Place { d: pair.sum(1, 0), t: pair.sum(0, 1) };
        let (x, y) = shape.cell(from.clone());
        let Some(to) = find(&shape, x.plus(dx), y.plus(dy)) else {
            return Some(Err(Error::OffPath));
        };
        // On a path of one's own, cells that are near may be in shells that are far apart.
        let (shells, most) = (to.d - &from.d, 1 << (MOVE_BITS + FORMULA_BITS));
        if shells.plus(most).negative() || !shells.plus(-most).negative() {
            return None;
        }
        let (shells, mut room) = (shells.short_value(), vec![0; self.0[0].len() + 1]);
        let (is_negative, size) = shape.shells().distance(from, to, shells).limbs(&mut room);
        let moved = |size: &Exact<T>| if is_negative { n.clone() - size } else { n.clone() + size };
        Some(narrow(T::Int::of_limbs(false, size)?.with_work(moved)))
    }
}
