//! The estimate of `schoolbook`, with most of each column's products from vector lanes.
//!
//! Eight digits make a round. The products among the digits of earlier rounds are known when it
//! starts. Its own digits meet only those of the opening round, which scalar code sees to.

use core::hint::black_box;

use fearless_simd::prelude::*;

use super::method::BELOW;
use super::schoolbook::{Division, times};
use crate::limbs::base::block::{
    BITS, Block, Carry, MASK, WIDTH, bytes, bytes_mut, cut_bytes, glue_bytes, upper,
};
use crate::limbs::base::carry::{bits_at, join};
use crate::limbs::base::multiply::factor;
use crate::limbs::base::scratch::zeros;
use crate::limbs::base::unroll::unrolled;
use crate::limbs::product::columns::of_square;
use crate::simd::Kernel;

/// Writes the root of a value of more than 256 bits, or one less. Both are `padded`, and have limbs [`BELOW`] them.
pub struct Estimate<'a> {
    pub value: &'a [u64],
    pub bits: usize,
    pub root: &'a mut [u64],
}

impl Kernel for Estimate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let mut division = Division::new(&self.value[BELOW..], self.bits);
        let rounds = division.count().div_ceil(WIDTH);
        zeros!(room, WIDTH * (2 * rounds + 2));
        let (digits, known) = room.split_at_mut(WIDTH * (rounds + 1));
        let (below, top) = digits.split_at_mut(WIDTH * rounds);
        top[..3].copy_from_slice(&division.leading());
        find(simd, &mut division, self.value, below.as_chunks_mut().0, known);
        let root = &mut bytes_mut(self.root)[8 * BELOW + division.lower - 48 * rounds..];
        let mut carry = Carry::new(simd);
        for (at, block) in digits.as_chunks().0.iter().enumerate() {
            glue_bytes(carry.digits(Block::load_array_ref(simd, block)), &mut root[48 * at..]);
        }
    }
}

/// Finds the digits below `s₀`, from the top down. `known` gets their factors, in the order that they are found.
#[inline(always)]
fn find<S: Simd>(
    simd: S,
    division: &mut Division,
    value: &[u64],
    rounds: &mut [[u64; WIDTH]],
    known: &mut [u64],
) {
    let (first_byte, mut left) = (8 * BELOW + 2 * division.lower - 6, division.count());
    let mut column = u128::from(bits_at(value, 8 * first_byte) & MASK).wrapping_neg();
    let mut doubled = [0; WIDTH];
    for (round, found) in rounds.iter_mut().rev().enumerate() {
        // What the earlier rounds put in the column after each digit, less the value's digit, in two words.
        let [high, low] = of_square(simd, &known.as_chunks().0[..2 * round + 2], round);
        let low = low - cut_bytes(simd, &bytes(value)[first_byte - 48 * (round + 1)..]).reverse();
        let high = high + upper(low);
        let words =
            [*(high.cast_signed() >> 16).cast_unsigned(), *(high << BITS as u32 | low & MASK)];
        // Scalar code reads these faster from memory than from where the compiler would keep them.
        let ([high, low], opening) = (black_box(&words), black_box(&doubled));
        let factors = &mut known[WIDTH * (round + 1)..][..WIDTH];
        // Column `AT − 1` is summed only after digit `AT` is stored, so that its terms need no registers.
        macro_rules! digits {
            ($others:ident) => {
                unrolled!(for AT in [0 1 2 3 4 5 6 7 8] {
                    let digit = division.digit();
                    if let Some(at) = (WIDTH - 1).checked_sub(AT) {
                        (found[at], factors[AT % WIDTH]) = (digit, factor::<S>(digit));
                        if left == AT + 1 {
                            return;
                        }
                    }
                    if let Some(last) = AT.checked_sub(1) {
                        black_box(());
                        let own = |at: usize| times(found[WIDTH - 1 - at], $others[WIDTH - AT + at]);
                        column = (0..AT).map(own).fold(join(high[last], low[last]), u128::wrapping_add);
                    }
                    if AT < WIDTH {
                        division.take(digit, column);
                    }
                })
            };
        }
        if round == 0 {
            digits!(found);
            doubled = found.map(|digit| 2 * digit);
        } else {
            digits!(opening);
        }
        left -= WIDTH;
    }
}
