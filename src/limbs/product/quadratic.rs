//! The one square: of a sum of two long numbers, with another such sum added to it. That is the form of an
//! N, from its cell, and of a remainder, from its root.

use alloc::vec::Vec;

use super::columns::Square;
use super::write_square;
use crate::limbs::base::carry::{
    add_product, add_signed, scale_and_add, set_combination, sub_product, trimmed,
};
use crate::limbs::base::pages;
use crate::limbs::base::scratch::zeros;
use crate::limbs::thresholds::{LANE_SQUARE, TRANSFORM_SQUARE};
use crate::simd::dispatch;

/// The bound on a form's factor, and on the multiples of its long numbers. With that on its constants, it
/// keeps what they add to a column below 2^61.
pub const TERM_BITS: u32 = 10;
const CONSTANT_BITS: u32 = 58;

/// `factor·base² + rest`. Both of those are `a·u + b·v + c`, and are given as `[a, b, c]`.
#[derive(Clone, Copy, Default)]
pub struct Quadratic {
    pub factor: i64,
    pub base: [i64; 3],
    pub rest: [i64; 3],
    /// The base is not negative. It has at most so many, and so have `u` and `v`, as far as they matter.
    pub bits: usize,
}

impl Quadratic {
    /// Whether a sum is small enough to be part of one.
    #[inline(always)]
    pub fn admits([a, b, c]: [i64; 3]) -> bool {
        let beyond = |term: i64, bits: u32| (term + (1 << bits)) >> (bits + 1);
        beyond(a, TERM_BITS) | beyond(b, TERM_BITS) | beyond(c, CONSTANT_BITS) == 0
    }

    /// The limbs that hold its value, with two bits to spare.
    #[inline(always)]
    pub fn len(&self) -> usize {
        (2 * self.bits + TERM_BITS as usize + 2).div_ceil(64)
    }

    /// The base, if it is just one of the pair.
    #[inline(always)]
    pub fn plain<'a>(&self, pair: [&'a [u64]; 2]) -> Option<&'a [u64]> {
        let [a, b, c] = self.base;
        ((a + b - 1) | (a | b) >> 1 | c == 0).then(|| pair[usize::from(b == 1)])
    }

    /// Sets the first `len` limbs of `value` to the form modulo `B^len`, and may write the others too. `false`
    /// where vector lanes are not the method.
    #[inline(never)]
    pub fn write_in_lanes(&self, pair: &[&[u64]; 2], value: &mut [u64], len: usize) -> bool {
        debug_assert!([self.base, self.rest, [self.factor, 0, 0]].into_iter().all(Self::admits));
        LANE_SQUARE.reached_by(self.bits.div_ceil(64))
            && dispatch(Square { value, len, pair, form: self }).is_some()
    }

    /// The same by any method, over zeros. The form is from 0 to `B^len / 4`, and its factor is positive.
    /// Both of the pair have zeros after their `bits`, up to a limb beyond them.
    #[inline(always)]
    pub fn write(&self, pair: [&[u64]; 2], value: &mut [u64]) {
        let (limbs, len) = (self.bits.div_ceil(64), self.len());
        if TRANSFORM_SQUARE.reached_by(limbs) || !self.write_in_lanes(&pair, value, len) {
            self.write_in_steps([&pair[0][..limbs], &pair[1][..limbs]], &mut value[..len]);
        }
    }

    #[inline(never)]
    fn write_in_steps(&self, pair: [&[u64]; 2], value: &mut [u64]) {
        let (plain, len) = (self.plain(pair), pair[0].len() + 1);
        zeros!(room, if plain.is_some() { 0 } else { len });
        let base = plain.unwrap_or_else(|| {
            set_combination(room, pair, self.base);
            room
        });
        write_square(trimmed(base), value);
        self.finish(pair, value);
    }

    /// The base alone, in place of its pair.
    pub fn base_of(&self, [u, v]: [Vec<u64>; 2]) -> Vec<u64> {
        if self.plain([&u, &v]).is_some() {
            return if self.base[0] == 1 { u } else { v };
        }
        let mut base = pages::zeros(u.len() + 1);
        set_combination(&mut base, [&u, &v], self.base);
        base
    }

    /// Turns the square of the base into the form.
    pub fn finish(&self, pair: [&[u64]; 2], value: &mut [u64]) {
        scale_and_add(value, self.factor.cast_unsigned(), self.rest[2]);
        for (limbs, times) in pair.into_iter().zip(self.rest).filter(|(_, times)| *times != 0) {
            let step = if times > 0 { add_product } else { sub_product };
            let carry = step(value, limbs, times.unsigned_abs()).cast_signed();
            add_signed(&mut value[limbs.len()..], times.signum() * carry);
        }
    }
}
