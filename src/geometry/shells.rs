//! Shell arithmetic: where a shell starts, and which shell a number is in.
//!
//! `k` counts cells from the start of the path. Shell `d` holds `growth · d + base` of them, so its
//! first `k` is `growth · d(d − 1)/2 + base · d`, and finding `d` is solving a quadratic.

use crate::number::{Arith, Ring, Scalar, Work};

/// Step `t` of shell `d`, both counted from 0. Places are ordered as their N are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place<A> {
    pub d: A,
    pub t: A,
}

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

impl<A: Ring> Shells<&A> {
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
    pub fn len<D: Arith<Param = A>>(self, d: &D) -> D {
        let last = match self {
            Gnomons { wider } => (d.clone() + d).more(wider),
            Squares => d.clone() + d,
            Rows { step } => d.clone().times(step),
            Triangles => d.clone(),
            Rounds { growth, base, .. } => {
                d.clone().scaled(growth).more(base).plus(-1).positive_part()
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
fn pairs<A: Ring>(d: &A) -> A {
    let odd_factor = A::choose(d.odd(), d.clone(), d.clone().plus(-1));
    d.clone().halved().times(&odd_factor)
}

impl<W: Work> Shells<&W> {
    /// How many cells each shell has more than the last, and how many that leaves the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn growth_and_base(self) -> (W, W) {
        if let Rounds { growth, base, .. } = self {
            return (W::of(growth.into()), base.clone());
        }
        let second = self.len(&W::of(1));
        let growth = self.len(&W::of(2)) - &second;
        (growth.clone(), second - &growth)
    }

    /// Whether shell `d` starts at `d²`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_at_squares(self) -> bool {
        matches!(self, Squares) || matches!(self, Gnomons { wider } if wider.sign().is_eq())
    }

    /// `(scale, shift)`, for shells that grow. These complete the square: the root of `scale·k + shift`
    /// gives the shell of `k`, where `k` does not count a centre.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn completed(self) -> (W, W) {
        match self {
            Squares => (W::of(1), W::of(0)),
            Gnomons { wider } => (W::of(1), wider.clone().halved().squared()),
            _ => {
                let (growth, base) = self.growth_and_base();
                (growth.clone() << 3, (base.doubled() - &growth).squared())
            }
        }
    }

    /// The place, from that root and its remainder.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn place_of_root<A: Scalar<Param = W>>(self, root: A, rem: A) -> Place<A> {
        match self {
            Squares => Place { d: root, t: rem },
            // With `h = floor(wider / 2)`, `k + h² = (d + h)² + t`, and `d` more if `wider` is odd. So
            // `d` is the root less `h`, unless that extra `d` pushed it one too high.
            Gnomons { wider } => {
                let d = root.less(&wider.clone().halved());
                let t = if wider.odd() { rem - &d } else { return Place { d, t: rem } };
                let (before, early) = (d.clone().plus(-1), t.negative());
                Place {
                    t: A::choose(early, t.clone() + &self.len(&before), t),
                    d: A::choose(early, before, d),
                }
            }
            // With `a = 2·growth` and `b = 2·base − growth`, `4a·k + b² = (a·d + b)² + 4a·t`. If the root
            // is `a·d + b + e`, then `4a·t` is the remainder plus `e(2·root − e)`, which needs no second
            // product of full size.
            _ => {
                let (growth, base) = self.growth_and_base();
                let (b, a) = (base.doubled() - &growth, growth.doubled());
                let along = root.clone().less(&b);
                let e = along.residue(&a);
                let t = (root.doubled().less(&e).times(&e) + &rem).over(&(a.clone() << 2));
                Place { d: along.less(&e).over(&a), t }
            }
        }
    }

    /// How many cells after one place another comes, which is so many `shells` further out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn distance<A: Scalar<Param = W>>(self, from: Place<A>, to: Place<A>, shells: W) -> A {
        let is_outer = |place: &Place<A>| i64::from((-place.d.clone()).negative());
        // A centre is one cell that the shells' lengths leave out.
        let centre = if self.has_centre() { is_outer(&to) - is_outer(&from) } else { 0 };
        let (growth, base) = self.growth_and_base();
        // The shells between them are as long as the first so many, and `growth · d` more each.
        let first_shells = pairs(&shells).times(&growth) + &base.times(&shells);
        from.d.times(&growth.times(&shells)).more(&first_shells).plus(centre) + &(to.t - &from.t)
    }

    /// The place of `k ≥ 0`, by one integer square root.
    pub fn locate(self, k: W) -> Place<W> {
        if self.start_at_squares() {
            let (d, t) = k.root_rem();
            return Place { d, t };
        }
        if self.has_centre() && k.is(0) {
            return Place { d: k, t: W::of(0) };
        }
        let ((scale, shift), k) = (self.completed(), k.plus(-i64::from(self.has_centre())));
        if scale.is(0) {
            let (d, t) = k.div_floor_rem(&self.growth_and_base().1);
            return Place { d, t };
        }
        let (root, rem) = (if scale.is(1) { k } else { k.times(&scale) } + &shift).root_rem();
        self.place_of_root(root, rem)
    }
}
