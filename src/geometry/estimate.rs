//! The shell of a machine-size `k`, from a float root.

use core::num::Wrapping;

use super::{Place, Shells};
use crate::limbs::root::float as float_root;
use crate::number::{DoubleWord, Floats, Word, Work, rarely};

/// Options below `2^ROOT_128_OPTION_BITS` keep the float root of a 128-bit `k` accurate enough.
pub(crate) const ROOT_128_OPTION_BITS: u32 = 48;

/// Under this lag the root for a 64-bit `k` is below 2^33, so a rough one is within 2^−6.
const SHORT_LAG: f64 = (1u64 << 32) as f64;

/// From this lag on, the shells of all 64-bit `k` are so nearly equal that dividing is enough.
const LONG_LAG: f64 = (1u64 << 47) as f64;

/// The most cells by which a table's shell is longer than the last.
pub(crate) const MOST_GROWTH: usize = 16;

/// `2 / growth` for a table, which spares each call a division.
const SCALES: [f64; 2 * MOST_GROWTH] = {
    let (mut scales, mut growth) = ([0.0; 2 * MOST_GROWTH], 1);
    while growth < scales.len() {
        (scales[growth], growth) = (2.0 / growth as f64, growth + 1);
    }
    scales
};

/// A guess at the shell of `k`.
///
/// The real solution of `first(r) = k` is `r = sqrt(k·scale + lag²) − lag`, and `d = floor(r)`.
/// For `k < 2^64` and a lag under 2^47 the root is below 2^47.1. The roundings before it leave a
/// relative error under 5 · 2^−53, which it halves; it and the subtraction each round once more.
/// So `r` is off by less than 1/4. Its floor is nearly always `d` and never more than one off, and
/// an integer multiply tells which. For a longer lag, `k·scale / 2·lag` is within 2^−16 of `r`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    scale: f64,
    lag: f64,
}

impl Estimate {
    /// `None` if the shells do not grow. `d` is then a quotient.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(shells: Shells<&Word>) -> Option<Self> {
        let (Wrapping(growth), Wrapping(base)) = shells.growth_and_base();
        let scale = match shells {
            Shells::Rounds { growth, .. } => SCALES[growth as usize % SCALES.len()],
            _ => 2.0 / growth as f64,
        };
        (growth != 0).then_some(Self { scale, lag: base as f64 * (0.5 * scale) - 0.5 })
    }

    /// For shells that all have `len` cells, while `d` is below 2^48.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_division(len: i64) -> Self {
        Self { scale: 2.0 * LONG_LAG / len as f64, lag: LONG_LAG }
    }

    /// `(r + lag)²`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square<F: Floats>(self, k: F::Float) -> F::Float {
        // The compiler drops a subtraction of zero, and not an addition.
        k * self.scale - (0.0 - self.lag * self.lag)
    }

    /// The slow part of the guess for a 64-bit `k`, or for a vector of them: `r + lag`, or `r` if
    /// the lag is long. `rough` allows [`Floats::rough_sqrt`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn root<F: Floats>(self, k: F::Float, rough: bool) -> F::Float {
        if self.lag >= LONG_LAG {
            return k * (0.5 * self.scale / self.lag);
        }
        let square = self.square::<F>(k);
        if rough && self.lag < SHORT_LAG { F::rough_sqrt(square) } else { F::sqrt(square) }
    }

    /// `floor(r)`, from [`Estimate::root`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shell<F: Floats>(self, root: F::Float) -> F {
        F::floor_less(root, self.lag_in_root())
    }

    /// `floor(r)` and `floor(r · parts)`, if the lag is short.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shell_and_parts(self, k: i64, parts: i8) -> [Word; 2] {
        let r = Word::sqrt(self.square::<Word>(k as f64)) - self.lag;
        [Word::floor_less(r, 0.0), Word::floor_less(r * f64::from(parts), 0.0)]
    }

    /// What [`Estimate::root`] has beyond `r`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lag_in_root(self) -> f64 {
        if self.lag >= LONG_LAG { 0.0 } else { self.lag }
    }

    /// Whether every `k` in shell `d` is below 2^128. The limit is a little short of that, by far
    /// more than the floats can be off.
    #[inline]
    pub fn ends_in_128_bits(self, d: i128) -> bool {
        let next = float_root::approximate(d as u128 + 1);
        next * (next + 2.0 * self.lag) < 3.402e38 * self.scale
    }

    /// The place of a `k` from 2^64 up, if the options allow. The float root is then only
    /// within 2^16, and one Newton step from an exact remainder brings it within 1/4.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refine(self, shells: Shells<&DoubleWord>, k: u128) -> Place<DoubleWord> {
        let root = float_root::sqrt(self.square::<Word>(float_root::approximate_large(k)));
        let r = root - self.lag;
        let k = Wrapping(k as i128);
        let floor = |value| i128::from(Word::floor_less(value, 0.0).0);
        let guess = if r < float_root::ROUNDS_TO_A_UNIT_BELOW {
            floor(r)
        } else {
            let coarse = float_root::round_coarsely(r);
            let rem = (k - shells.first(&Wrapping(coarse))).0;
            coarse + floor(float_root::times(rem, 0.5 * self.scale / root))
        };
        confirm(shells, k, Wrapping(guess))
    }
}

/// The place of a 64-bit `k`; `None` if the shells do not grow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn locate_64(shells: Shells<&Word>, k: u64) -> Option<Place<Word>> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn locate(shells: Shells<&Word>, k: u64) -> Option<Place<Word>> {
        // Half of k converts in one instruction, and the lost bit costs at most one shell.
        let estimate = Estimate::new(shells)?;
        let halves = Estimate { scale: 2.0 * estimate.scale, ..estimate };
        let root = halves.root::<Word>((k >> 1) as i64 as f64, false);
        Some(confirm(shells, Wrapping(k as i64), halves.shell(root)))
    }
    // The commonest shells get a copy with their constants folded in.
    if shells.start_at_squares() { locate(Shells::Squares, k) } else { locate(shells, k) }
}

/// The place of `k`, given a guess that is nearly always its shell and never more than one off.
#[cfg_attr(not(debug_assertions), inline(always))]
fn confirm<W: Work>(shells: Shells<&W>, k: W, guess: W) -> Place<W> {
    let place = Place { t: k - &shells.first(&guess), d: guess };
    if !place.t.negative() && place.t < shells.len(&place.d) {
        return place;
    }
    rarely();
    shells.correct(place)
}

/// The place of a `k` from 2^64 up, if the options allow; `None` if the shells do not grow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn locate_128(shells: Shells<&Word>, k: u128) -> Option<Place<DoubleWord>> {
    if shells.start_at_squares() {
        let (d, t) = float_root::sqrt_rem(k);
        return Some(Place { d: Wrapping(d.into()), t: Wrapping(t.cast_signed()) });
    }
    Some(Estimate::new(shells)?.refine(shells.map(|option| option.convert()).as_ref(), k))
}
