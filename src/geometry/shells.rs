//! Shell arithmetic: where a shell starts, and which shell a number is in.
//!
//! `k` counts cells from the start of the path. Shell `d` holds `growth · d + base` of them, so its
//! first `k` is `growth · d(d − 1)/2 + base · d`, and finding `d` is solving a quadratic.

use super::Place;
use crate::number::{Arith, Integer, Work};

/// The sizes of a path's shells. `O` is the type of the option.
#[derive(Clone, Copy)]
pub(crate) enum Shells<O> {
    /// L-shaped shells that each complete a rectangle `wider` cells wider than it is high.
    Gnomons { wider: O },
    /// Gnomons with `wider` 0, so that shell `d` starts at `d²`.
    Squares,
    /// Shells of 1, `1 + step`, `1 + 2·step`, … cells.
    Rows { step: O },
    /// Rows with `step` 1, so that shells start at the triangular numbers.
    Triangles,
    /// Shells of `growth · d + base` cells. With a centre, `base` is 0 and shell 0 is one cell.
    Rounds { growth: i8, base: O, has_centre: bool },
}

use Shells::{Gnomons, Rounds, Rows, Squares, Triangles};

impl<O> Shells<O> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn map<'a, P>(&'a self, convert: impl FnOnce(&'a O) -> P) -> Shells<P> {
        match self {
            Gnomons { wider } => Gnomons { wider: convert(wider) },
            Squares => Squares,
            Rows { step } => Rows { step: convert(step) },
            Triangles => Triangles,
            Rounds { growth, base, has_centre } => {
                Rounds { growth: *growth, base: convert(base), has_centre: *has_centre }
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_centre(&self) -> bool {
        matches!(self, Rounds { has_centre: true, .. })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn as_ref(&self) -> Shells<&O> {
        self.map(|option| option)
    }
}

impl<A: Arith> Shells<&A> {
    /// The `k` of the first cell of shell `d`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(self, d: &A) -> A {
        match self {
            Gnomons { wider } => d.oblong(wider),
            Squares => d.squared(),
            Rows { step } => pairs(d).times(step) + d,
            Triangles => pairs(d) + d,
            Rounds { growth, base, has_centre: false } => {
                pairs(d).scaled(growth) + &d.clone().times(base)
            }
            Rounds { growth, .. } => {
                A::choose(d.clone().plus(-1).negative(), d.clone(), pairs(d).scaled(growth).plus(1))
            }
        }
    }

    /// The number of cells in shell `d`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn len(self, d: &A) -> A {
        let last = match self {
            Gnomons { wider } => d.clone() + d + wider,
            Squares => d.clone() + d,
            Rows { step } => d.clone().times(step),
            Triangles => d.clone(),
            Rounds { growth, base, .. } => {
                (d.clone().scaled(growth) + base).plus(-1).positive_part()
            }
        };
        last.plus(1)
    }

    /// Moves a place into the shell before or after, if its `t` is outside its own. The arithmetic
    /// may wrap: only differences of about a shell's length are looked at.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn correct(self, Place { d, t }: Place<A>) -> Place<A> {
        let (before, early) = (d.clone().plus(-1), t.negative());
        let t = A::choose(early, t.clone() + &self.len(&before), t);
        let d = A::choose(early, before, d);
        let beyond = t.clone() - &self.len(&d);
        let inside = beyond.negative();
        Place { d: A::choose(inside, d.clone(), d.plus(1)), t: A::choose(inside, t, beyond) }
    }
}

/// `d(d − 1)/2`. The even factor is halved first, so that wrapping arithmetic loses no bit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pairs<A: Arith>(d: &A) -> A {
    let odd_factor = A::choose(d.odd(), d.clone(), d.clone().plus(-1));
    d.clone().halved().times(&odd_factor)
}

impl<W: Work> Shells<&W> {
    /// How many cells each shell has more than the last, and how many that leaves the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn growth_and_base(self) -> (W, W) {
        let second = self.len(&W::of(1));
        let growth = self.len(&W::of(2)) - &second;
        (growth.clone(), second - &growth)
    }

    /// Whether shell `d` starts at `d²`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_at_squares(self) -> bool {
        matches!(self, Squares) || matches!(self, Gnomons { wider } if wider.sign().is_eq())
    }

    /// The place of `k ≥ 0`, by one integer square root.
    pub fn locate(self, k: W) -> Place<W> {
        match self {
            Gnomons { wider } if wider.sign().is_gt() => {
                let half = wider.clone().halved();
                let (root, rem) = (k + &half.squared()).root_rem();
                in_gnomons(wider, root - &half, rem)
            }
            Gnomons { .. } | Squares => {
                let (d, t) = k.root_rem();
                Place { d, t }
            }
            _ if self.has_centre() && k.is(0) => Place { d: k, t: W::of(0) },
            _ => in_rows(self.growth_and_base(), k.plus(-i64::from(self.has_centre()))),
        }
    }

    /// The place of a whole N that is not before the start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate_whole<I: Integer>(self, n: &I, start: &I) -> Place<W> {
        let zero = W::of(0);
        let wider = match self {
            Gnomons { wider } => Some(wider),
            Squares => Some(&zero),
            _ => None,
        };
        let short = |value: Option<i128>| i32::try_from(value?).ok().map(i64::from);
        let (None, Some(wider), Some(start)) = (n.to_i128(), wider, short(start.to_i128())) else {
            return self.locate(n.work_minus(start).convert());
        };
        let Some(half) = short(wider.as_i128()).map(|wider| wider / 2) else {
            return self.locate(n.to_work().plus(-start).convert());
        };
        // Root N itself and put the short options on the remainder, which saves a copy of N. They
        // change it by less than the root, which is above 2^63, and so by at most one shell.
        let (root, rem) = n.work_root_rem();
        let change = half * half - start;
        let place = in_gnomons(wider, root.plus(-half).convert(), rem.plus(change).convert());
        if change > 0 && place.t.excess(&place.d, wider) > place.d {
            self.correct(place)
        } else {
            place
        }
    }
}

/// With `h = floor(wider / 2)`, `k + h² = (d + h)² + t`, and `d` more if `wider` is odd. So `d` is
/// the root less `h`, unless that extra `d` pushed it one too high.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn in_gnomons<W: Arith<Mask = bool>>(wider: &W, d: W, rem: W) -> Place<W> {
    let t = if wider.odd() { rem - &d } else { rem };
    if !t.negative() {
        return Place { d, t };
    }
    // This is half of `Shells::correct`, in place, to spare a big integer the copies.
    Place { t: (t + &d + &d + wider).plus(-1), d: d.plus(-1) }
}

/// With `a = 2·growth` and `b = 2·base − growth`, completing the square gives
/// `4a·k + b² = (a·d + b)² + 4a·t`. If the root is `a·d + b + e`, then `4a·t` is the remainder
/// plus `e(2·root − e)`, which needs no second product of full size.
fn in_rows<W: Work>((growth, base): (W, W), k: W) -> Place<W> {
    if growth.is(0) {
        let (d, t) = k.div_floor_rem(&base);
        return Place { d, t };
    }
    let (b, a) = (base.doubled() - &growth, growth.doubled());
    let four_a = a.clone() << 2;
    let (root, rem) = (k.times(&four_a) + &b.squared()).root_rem();
    let (d, e) = (root.clone() - &b).div_floor_rem(&a);
    let (t, _) = (((root << 1) - &e).times(&e) + &rem).div_floor_rem(&four_a);
    Place { d, t }
}
