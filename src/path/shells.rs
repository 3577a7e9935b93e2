//! Shell arithmetic: where a shell starts, and which shell a number is in.
//!
//! `k` counts cells from the start of the path. Shell `d` holds `growth · d + base` of them, so its
//! first `k` is `growth · d(d − 1)/2 + base · d`, and finding `d` is solving a quadratic.

use core::num::Wrapping;
use core::ops::{Add, Mul, Sub};

use super::Place;
use crate::number::{Arith, Small, Work, word};

/// The sizes of a path's shells.
pub trait Shells<A: Arith>: Clone {
    /// The `k` of the first cell of shell `d`.
    fn first(&self, d: &A) -> A;
    /// The number of cells in shell `d`.
    fn len(&self, d: &A) -> A;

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
}

#[inline(always)]
fn growth_and_base<W: Work>(shells: &impl Shells<W>) -> (W, W) {
    let base = shells.len(&W::of(0));
    (shells.len(&W::of(1)) - &base, base)
}

/// The place of `k ≥ 0`, by one integer square root.
#[inline]
pub fn locate<W: Work>(shells: &impl Shells<W>, k: W) -> Place<W> {
    if shells.start_at_squares() {
        let (d, t) = k.root_rem();
        return Place { d, t };
    }
    let (growth, base) = growth_and_base(shells);
    if growth.is(0) {
        let (d, t) = k.div_floor_rem(&base);
        return Place { d, t };
    }
    // With a = 2·growth and b = 2·base − growth, completing the square gives
    // 4a·k + b² = (a·d + b)² + 4a·t. If the root is a·d + b + e, then 4a·t is the remainder plus
    // e(2·root − e), which needs no second product of full size.
    let b = base.doubled() - &growth;
    let a = growth.doubled();
    let four_a = a.clone() << 2;
    let (root, rem) = (k * &four_a + &b.squared()).root_rem();
    let (d, e) = (root.clone() - &b).div_floor_rem(&a);
    let (t, _) = ((root.doubled() - &e) * &e + &rem).div_floor_rem(&four_a);
    Place { d, t }
}

/// Options below this in size keep the float root in [`Estimate`] accurate enough.
pub const SMALL_OPTION: i128 = 1 << 48;

/// The shell of a machine-size `k`, from a float root.
///
/// The real solution of `first(r) = k` is `r = sqrt(k·scale + lag²) − lag`, and `d = floor(r)`.
/// For `k < 2^64` and small options the root is below 2^48.1. The roundings before it leave a
/// relative error under 5 · 2^−53, which it halves; it and the subtraction each round once more.
/// So `r` is off by less than 1/4, the nearest integer to it is `d` or `d + 1`, and [`settle`]
/// tells which with an integer multiply.
#[derive(Clone, Copy)]
pub struct Estimate {
    scale: f64,
    lag: f64,
}

impl Estimate {
    /// `None` if the shells do not grow. They are then single cells, and `d = k`.
    #[inline(always)]
    pub fn new(shells: &impl Shells<Wrapping<i64>>) -> Option<Self> {
        let (Wrapping(growth), Wrapping(base)) = growth_and_base(shells);
        let scale = 2.0 / growth as f64;
        (growth != 0).then_some(Self { scale, lag: base as f64 * (0.5 * scale) - 0.5 })
    }

    /// `r`, for one float or a vector of them.
    #[inline(always)]
    pub fn shell<F>(self, k: F, sqrt: impl FnOnce(F) -> F) -> F
    where
        F: Add<f64, Output = F> + Sub<f64, Output = F> + Mul<f64, Output = F>,
    {
        sqrt(k * self.scale + self.lag * self.lag) - self.lag
    }

    /// Whether every `k` in shell `d` is safely below 2^128.
    #[inline]
    pub fn ends_in_128_bits(self, d: i128) -> bool {
        let next = word::approximate_signed(d + 1);
        next * (next + 2.0 * self.lag) < 3.402e38 * self.scale
    }

    /// The place of a 64-bit `k`.
    #[inline(always)]
    pub fn locate_64(self, shells: &impl Shells<Wrapping<i64>>, k: u64) -> Place<Wrapping<i64>> {
        let guess = word::round(self.shell(k as f64, word::sqrt));
        settle(shells, Wrapping(k as i64), Wrapping(guess))
    }

    /// The place of a `k` from 2^64 up. The float root is then only within 2^16, and one Newton
    /// step from an exact remainder brings it within 1/4.
    #[inline(always)]
    pub fn locate_128(self, shells: &impl Shells<Small>, k: u128) -> Place<Small> {
        let r = self.shell(word::approximate(k), word::sqrt);
        let k = Wrapping(k as i128);
        let guess = if r < word::ROUNDS_TO_A_UNIT_BELOW {
            word::round(r).into()
        } else {
            let coarse = word::round_coarsely(r);
            let rem = word::approximate_signed((k - shells.first(&Wrapping(coarse))).0);
            coarse + i128::from(word::round(rem * (0.5 * self.scale / (r + self.lag))))
        };
        settle(shells, k, Wrapping(guess))
    }
}

/// The place of `k`, given its shell or the one after. The arithmetic may wrap: only differences
/// of about a shell's length are looked at.
#[inline(always)]
pub fn settle<A: Arith>(shells: &impl Shells<A>, k: A, guess: A) -> Place<A> {
    let t = k - &shells.first(&guess);
    let too_far = t.negative();
    let before = guess.clone().plus(-1);
    let t = A::choose(too_far, t.clone() + &shells.len(&before), t);
    Place { d: A::choose(too_far, before, guess), t }
}
