//! Shell arithmetic: where a shell starts, and which shell a number is in.
//!
//! `k` counts cells from the start of the path. Shell `d` holds `growth · d + base` of them, so its
//! first `k` is `growth · d(d − 1)/2 + base · d`, and finding `d` is solving a quadratic.

use core::num::Wrapping;

use super::Place;
use crate::number::{Arith, Machine, Small, Whole, Work, word};

/// The sizes of a path's shells.
pub trait Shells<A: Arith>: Clone {
    /// The `k` of the first cell of shell `d`.
    fn first(&self, d: &A) -> A;
    /// The number of cells in shell `d`.
    fn len(&self, d: &A) -> A;
    /// The place of `k ≥ 0`, by one integer square root.
    fn locate(&self, k: A) -> Place<A>
    where
        A: Work;

    /// Whether shell `d` starts at `d²`.
    fn start_at_squares(&self) -> bool
    where
        A: Work,
    {
        false
    }
}

/// L-shaped shells that each complete a rectangle `wider` cells wider than it is high.
#[derive(Clone)]
pub struct Gnomons<A> {
    pub wider: A,
}

impl<A: Arith> Shells<A> for Gnomons<A> {
    #[inline(always)]
    fn first(&self, d: &A) -> A {
        (d.clone() + &self.wider) * d
    }
    #[inline(always)]
    fn len(&self, d: &A) -> A {
        (d.clone() + d + &self.wider).plus(1)
    }
    /// With `h = floor(wider / 2)`, `k + h² = (d + h)² + t`, and `d` more if `wider` is odd. That
    /// extra `d` can push the root one too high.
    #[inline]
    fn locate(&self, k: A) -> Place<A>
    where
        A: Work,
    {
        if self.start_at_squares() {
            let (d, t) = k.root_rem();
            return Place { d, t };
        }
        let h = self.wider.clone().halved();
        let (root, rem) = (k + &h.squared()).root_rem();
        let d = root - &h;
        step_back(self, Place { t: if self.wider.low_bit() { rem - &d } else { rem }, d })
    }
    #[inline]
    fn start_at_squares(&self) -> bool
    where
        A: Work,
    {
        self.wider.sign().is_eq()
    }
}

/// Shells of 1, `1 + step`, `1 + 2·step`, … cells.
#[derive(Clone)]
pub struct Rows<A> {
    pub step: A,
}

impl<A: Arith> Shells<A> for Rows<A> {
    #[inline(always)]
    fn first(&self, d: &A) -> A {
        // Halve the even factor of d(d − 1) first, so that wrapping arithmetic loses no bit.
        let odd_factor = A::choose(d.odd(), d.clone(), d.clone().plus(-1));
        d.clone().halved() * &odd_factor * &self.step + d
    }
    #[inline(always)]
    fn len(&self, d: &A) -> A {
        (d.clone() * &self.step).plus(1)
    }
    /// With `a = 2·step` and `b = 2 − step`, completing the square gives
    /// `4a·k + b² = (a·d + b)² + 4a·t`. If the root is `a·d + b + e`, then `4a·t` is the remainder
    /// plus `e(2·root − e)`, which needs no second product of full size.
    #[inline]
    fn locate(&self, k: A) -> Place<A>
    where
        A: Work,
    {
        if self.step.is(0) {
            return Place { d: k, t: A::of(0) };
        }
        let (a, b) = (self.step.clone() << 1, (-self.step.clone()).plus(2));
        let four_a = a.clone() << 2;
        let (root, rem) = (k * &four_a + &b.squared()).root_rem();
        let (d, e) = root.fresh_difference(&b).div_floor_rem(&a);
        let (t, _) = (((root << 1) - &e) * &e + &rem).div_floor_rem(&four_a);
        Place { d, t }
    }
}

/// Moves a place into the shell before, if its `t` is negative. This is the half of [`correct`] that
/// an exact root can need, with a branch to spare a big integer the copies.
#[inline]
fn step_back<W: Work>(shells: &impl Shells<W>, place: Place<W>) -> Place<W> {
    if !place.t.negative() {
        return place;
    }
    let d = place.d.plus(-1);
    Place { t: place.t + &shells.len(&d), d }
}

/// The place of a whole N, or `None` before the start.
#[inline(always)]
pub fn locate_whole<I: Whole>(
    shells: &impl Shells<I::Wide>,
    n: &I,
    start: &I,
) -> Option<Place<I::Wide>> {
    if n < start {
        return None;
    }
    if shells.start_at_squares()
        && n.as_i128().is_none()
        && let Some(Ok(start @ 0..)) = start.as_i128().map(i32::try_from)
    {
        // Root N itself and take the start off the remainder, which saves a copy of N.
        let (d, rem) = n.widen_root_rem();
        return Some(step_back(shells, Place { d, t: rem.plus(-start) }));
    }
    Some(shells.locate(n.widen_minus(start)))
}

/// With options below 2^`WORD_OPTION_BITS` in size, the shell of any 64-bit `k` is shorter than 2^63
/// cells, so an `i64` holds its place and its cell.
pub const WORD_OPTION_BITS: u32 = 60;

/// Options below 2^`SMALL_OPTION_BITS` in size leave room in an `i128` for a product with a
/// coordinate, and keep the float root of a 128-bit `k` accurate enough.
pub const SMALL_OPTION_BITS: u32 = 48;

/// Under this lag the root for a 64-bit `k` is below 2^33, so a rough one is within 2^−6.
const SHORT_LAG: f64 = (1u64 << 32) as f64;

/// From this lag on, the shells of all 64-bit `k` are so nearly equal that dividing is enough.
const LONG_LAG: f64 = (1u64 << 47) as f64;

/// The shell of a machine-size `k`, from a float root.
///
/// The real solution of `first(r) = k` is `r = sqrt(k·scale + lag²) − lag`, and `d = floor(r)`.
/// For `k < 2^64` and a lag under 2^47 the root is below 2^47.1. The roundings before it leave a
/// relative error under 5 · 2^−53, which it halves; it and the subtraction each round once more.
/// So `r` is off by less than 1/4. Its floor is nearly always `d` and never more than one off, and
/// an integer multiply tells which. For a longer lag, `k·scale / 2·lag` is within 2^−16 of `r`.
#[derive(Clone, Copy)]
pub struct Estimate {
    scale: f64,
    lag: f64,
}

impl Estimate {
    /// `None` if the shells do not grow. They are then single cells, and `d = k`.
    #[inline(always)]
    pub fn new(shells: &impl Shells<Wrapping<i64>>) -> Option<Self> {
        let Wrapping(base) = shells.len(&Wrapping(0));
        let growth = shells.len(&Wrapping(1)).0 - base;
        let scale = 2.0 / growth as f64;
        (growth != 0).then_some(Self { scale, lag: base as f64 * (0.5 * scale) - 0.5 })
    }

    /// `(r + lag)²`.
    #[inline(always)]
    fn square<M: Machine>(self, k: M::Float) -> M::Float {
        // The compiler drops a subtraction of zero, and not an addition.
        k * self.scale - (0.0 - self.lag * self.lag)
    }

    /// `floor(r)` for a 64-bit `k`, or for a vector of them. `rough` allows [`Machine::rough_sqrt`].
    #[inline(always)]
    pub fn shell<M: Machine>(self, k: M::Float, rough: bool) -> M {
        if self.lag >= LONG_LAG {
            return M::floor_less(k * (0.5 * self.scale / self.lag), 0.0);
        }
        let square = self.square::<M>(k);
        let rough = rough && self.lag < SHORT_LAG;
        M::floor_less(if rough { M::rough_sqrt(square) } else { M::sqrt(square) }, self.lag)
    }

    /// Whether every `k` in shell `d` is safely below 2^128.
    #[inline]
    pub fn ends_in_128_bits(self, d: i128) -> bool {
        let next = word::approximate(d as u128 + 1);
        next * (next + 2.0 * self.lag) < 3.402e38 * self.scale
    }

    /// The place of a `k` from 2^64 up, if the options are small. The float root is then only
    /// within 2^16, and one Newton step from an exact remainder brings it within 1/4.
    #[inline(always)]
    pub fn locate_128(self, shells: &impl Shells<Small>, k: u128) -> Place<Small> {
        let root = word::sqrt(self.square::<Wrapping<i64>>(word::approximate_large(k)));
        let r = root - self.lag;
        let k = Wrapping(k as i128);
        let guess = if r < word::ROUNDS_TO_A_UNIT_BELOW {
            word::floor(r).into()
        } else {
            let coarse = word::round_coarsely(r);
            let rem = (k - shells.first(&Wrapping(coarse))).0;
            coarse + i128::from(word::floor(word::times(rem, 0.5 * self.scale / root)))
        };
        confirm(shells, k, Wrapping(guess))
    }
}

/// The place of a 64-bit `k`; `None` if the shells do not grow.
#[inline(always)]
pub fn locate_64(shells: &impl Shells<Wrapping<i64>>, k: u64) -> Option<Place<Wrapping<i64>>> {
    #[inline(always)]
    fn locate(shells: &impl Shells<Wrapping<i64>>, k: u64) -> Option<Place<Wrapping<i64>>> {
        // Half of k converts in one instruction, and the lost bit costs at most one shell.
        let estimate = Estimate::new(shells)?;
        let halves = Estimate { scale: 2.0 * estimate.scale, ..estimate };
        Some(confirm(shells, Wrapping(k as i64), halves.shell((k >> 1) as i64 as f64, false)))
    }
    // The commonest shells get a copy with their constants folded in.
    if shells.start_at_squares() {
        locate(&Gnomons { wider: Wrapping(0) }, k)
    } else {
        locate(shells, k)
    }
}

/// The place of `k`, given a guess that is nearly always its shell and never more than one off.
#[inline(always)]
fn confirm<W: Work>(shells: &impl Shells<W>, k: W, guess: W) -> Place<W> {
    let place = Place { t: k - &shells.first(&guess), d: guess };
    if !place.t.negative() && place.t < shells.len(&place.d) {
        return place;
    }
    rarely();
    correct(shells, place)
}

/// Marks a branch as rare, so that it stays a branch and the processor can run ahead.
#[cold]
pub fn rarely() {}

/// Moves a place into the shell before or after, if its `t` is outside its own. The arithmetic may
/// wrap: only differences of about a shell's length are looked at.
#[inline(always)]
pub fn correct<A: Arith>(shells: &impl Shells<A>, Place { d, t }: Place<A>) -> Place<A> {
    let (before, early) = (d.clone().plus(-1), t.negative());
    let t = A::choose(early, t.clone() + &shells.len(&before), t);
    let d = A::choose(early, before, d);
    let beyond = t.clone() - &shells.len(&d);
    let inside = beyond.negative();
    Place { d: A::choose(inside, d.clone(), d.plus(1)), t: A::choose(inside, t, beyond) }
}
