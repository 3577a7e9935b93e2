//! A root in each lane, by the recurrence of `root::schoolbook` with its quotients in floats.
//!
//! A value is read from a byte that makes it `n₀ + n₁/β + n₂/β² + …`, with `n₀` from 2^174 to 2^190. The
//! root is `s₀ + s₁/β + … + sₘ/βᵐ`, and at least eight of its bits lie below the value's point. `s₀` has only two
//! digits, so a quotient takes in its column `cₖ`:
//!
//! ```text
//! t = r·β + nₖ − cₖ      sₖ = round(t / 2s₀) − 1      r = t − 2s₀·sₖ
//! ```
//!
//! # Why it is the root or one less
//!
//! Let `r / 2s₀` be from 0.3 to 1.7. A column is below 2^108, so the quotient is within 2^21 of that many β. Its
//! float has been rounded three times, which moves it by under 0.16, and what it leaves out of `t` moves it by
//! under 2^−25. So the digit is low by 0.3 to 1.7, and the next `r` keeps to its bounds. The two digits of
//! `s₀` are as low, with four roundings of a value below 1.53β. So every digit is from 0 to 1.71β, and four of
//! their products are below 2^100. After the last digit the value exceeds the square by `r`, less later columns
//! that are below 2^61 together. So the root is low, by under 1.71 in its last digit.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::Room;
use super::rows::Rows;
use super::square::{add_square, carried, of_square};
use crate::limbs::base::block::{BITS, Block, WIDTH};
use crate::limbs::base::multiply::{Sums, factors, product};
use crate::limbs::base::rounding::{ROUNDER, TWO_52};
use crate::limbs::base::unroll::unrolled;

const BASE: f64 = (1u64 << BITS) as f64;

/// The last two parts of each row hold a value of so many `bits`. This sets the first part to its root, or one
/// less, and with `rems` the second to the remainder.
#[inline(always)]
pub fn write<S: Simd>(
    simd: S,
    rows: &mut Rows,
    bits: [usize; WIDTH],
    rems: bool,
    room: &mut Room<S>,
) {
    let [value, known, root] = room;
    // Each value is raised by whole bytes, to have `count` digits below `n₀` that give the root and as many again.
    let count = (bits.into_iter().fold(0, usize::max) - 79) / 96;
    let bytes = Block::from_fn(simd, |lane| (96 * count + 190 - bits[lane]) as u64 / 16);
    let skipped = if rems { 0 } else { count };
    rows.read(rows.places(2, bytes << 1) + 6 * skipped as u64, value, 2 * count + 4 - skipped);
    estimate(simd, &value[count - skipped..][..count + 4], known, &mut root[..count + 2]);

    // The bits below the point are dropped. The remainder is then below four roots, and raised as the value is.
    let (mut carry, mut dropped) = (Block::splat(simd, 0), (bytes << 3).cast_signed());
    let most_dropped = dropped.reduce_max() as usize;
    for (at, (digit, factor)) in root[..count + 2].iter_mut().zip(known.iter_mut()).enumerate() {
        *digit = carried(*digit, &mut carry);
        if BITS * at < most_dropped {
            let shift = dropped.clamp(0, BITS as i64).cast_unsigned();
            (*digit, dropped) = (*digit >> shift << shift, dropped - BITS as i64);
        }
        *factor = factors(*digit);
    }
    let rem_count = count + 2 + (most_dropped + 1).div_ceil(BITS);
    // Both write zeros below their parts.
    if rems {
        add_square(-1, known, count + 2, value, rem_count);
        rows.write(rows.places(1, bytes << 1), value, rem_count);
    }
    rows.write(rows.places(0, bytes), root, count + 2);
}

/// Finds the digits of a root, not yet carried, from the upper ones of its value.
#[inline(always)]
fn estimate<S: Simd>(simd: S, value: &[Block<S>], known: &mut [Block<S>], root: &mut [Block<S>]) {
    let ((value, top), zero) =
        (value.split_last_chunk().expect("it has four"), Block::splat(simd, 0));
    let (root, leading) = root.split_last_chunk_mut().expect("it has two");
    let (mut division, mut slots) = (Division::new(top, leading), root.iter_mut().zip(value));
    let (mut column, mut opening) = ([zero; 2], [zero; 4]);
    for first in (0..value.len()).step_by(4) {
        // Zeros stand for the digits that are not found yet.
        known[first..first + 4].fill(zero);
        let (mut sums, mut doubled) = ([Sums::new(simd); 4], opening);
        // A column serves the next digit, so a round of only the last digit needs none.
        if (1..value.len() - 1).contains(&first) {
            sums = of_square(simd, known, first + 1, first);
        }
        let found: &mut [_; 4] = known[first..].first_chunk_mut().expect("it has four");
        unrolled!(for AT in [0 1 2 3] {
            let Some((slot, brought_down)) = slots.next_back() else { return };
            *slot = division.next_digit(*brought_down, column);
            found[AT] = factors(*slot);
            if first == 0 {
                (opening[AT], doubled[AT]) = (found[AT], factors(*slot << 1));
            }
            // The digits of this round meet only those of the opening one.
            for own in 0..AT + 1 {
                sums[AT].add([[found[own], opening[AT - own]]]);
            }
            column = sums[AT].finished();
        });
        opening = doubled;
    }
}

/// The state of a vector of roots between two digits. A pair of words is `high·β + low`.
struct Division<S: Simd> {
    /// The factors of `2s₀`.
    twice: [Block<S>; 2],
    /// `β / 2s₀`.
    inverse: f64x8<S>,
    /// The upper word is below 2^50, so it does not matter that its terms wrap.
    rem: [Block<S>; 2],
}

impl<S: Simd> Division<S> {
    /// Finds the two digits of `s₀` from the four of `n₀`.
    ///
    /// If the upper one leaves `e` of the root, then `e = rough − e² / 2β·top`. That last term is below
    /// 2^10, so `rough` may stand for `e` in it.
    #[inline(always)]
    fn new(&[n0, n1, n2, n3]: &[Block<S>; 4], leading: &mut [Block<S>; 2]) -> Self {
        let top = lowered(float([n3, n2]).sqrt() + ROUNDER);
        let half = f64x8::splat(n0.token(), 0.5);
        let inverse = half / top.cast_signed().to_float::<f64x8<S>>();
        let [high, low] = product(factors(top), factors(top));
        let rem = ((n3 - high) << BITS as u32) + (n2 - low);
        let rough = float([rem, n1]) * inverse;
        let next =
            lowered((rough * rough).mul_add_precise(inverse * (-1.0 / BASE), rough) + ROUNDER);
        let twice = [factors(top << 1), factors(next << 1)];
        let ([a, b], [c, d]) =
            (product(twice[0], factors(next)), product(factors(next), factors(next)));
        *leading = [next, top];
        let rem = [((rem - a) << BITS as u32) + (n1 - b - c), n0 - d];
        Self { twice, inverse: half * BASE / float([top, next]), rem }
    }

    #[inline(always)]
    fn next_digit(&mut self, brought_down: Block<S>, [high, low]: [Block<S>; 2]) -> Block<S> {
        let upper = [self.rem[0], self.rem[1] - high];
        let digit = lowered(float(upper).mul_add_precise(self.inverse, ROUNDER));
        debug_assert!(digit.simd_lt((1.71 * BASE) as u64).all_true());
        let ([a, b], [c, d]) =
            (product(self.twice[0], factors(digit)), product(self.twice[1], factors(digit)));
        self.rem = [((upper[0] - a) << BITS as u32) + (upper[1] - b - c), brought_down - low - d];
        digit
    }
}

/// The float of a pair of signed words, below 2^51 and 2^62 in size, without its lowest 12 bits.
#[inline(always)]
fn float<S: Simd>([high, low]: [Block<S>; 2]) -> f64x8<S> {
    if S::u64s::LEN == WIDTH {
        return high
            .cast_signed()
            .to_float::<f64x8<S>>()
            .mul_add_precise(BASE, low.cast_signed().to_float::<f64x8<S>>());
    }
    let low =
        f64x8::from_bits((low ^ 1 << 63) >> 12 | (4096.0 * TWO_52).to_bits()) - 4096.0 * ROUNDER;
    (f64x8::from_bits(high + ROUNDER.to_bits()) - ROUNDER).mul_add_precise(BASE, low)
}

/// One less than the value of a float that has had [`ROUNDER`] added.
#[inline(always)]
fn lowered<S: Simd>(raised: f64x8<S>) -> Block<S> {
    raised.to_bits() - (ROUNDER.to_bits() + 1)
}
