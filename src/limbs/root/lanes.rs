//! The estimate of `short`, with most of each column's products from vector lanes.
//!
//! Eight digits make a round. The products among the digits of earlier rounds are known when it
//! starts. Its own digits meet only those of the opening round, which scalar code sees to.

use core::hint::black_box;

use fearless_simd::prelude::*;

use super::short::{Division, RAISED, estimate};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::base::unroll::unrolled;
use crate::limbs::product::columns::{self, Columns, WIDTH};
use crate::simd::Kernel;

/// Sets `root` to the root of `value`, which has `bits` bits, rounded down and give or take one.
pub struct Estimate<'a> {
    pub value: &'a [u64],
    pub bits: usize,
    pub root: &'a mut [u64],
}

impl Kernel for Estimate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        estimate(
            self.value,
            self.bits,
            self.root,
            #[inline(always)]
            |division, digits, last| {
                let rounds = &mut digits.as_chunks_mut().0[..=last / WIDTH];
                let room = (2 * rounds.len() + 1) * WIDTH;
                with_zeros(
                    room,
                    #[inline(always)]
                    |floats| find(simd, division, rounds, last, floats),
                );
            },
        );
    }
}

/// `s₀` is in no sum, so a zero stands in its place.
#[inline(always)]
fn find<S: Simd>(
    simd: S,
    division: &mut Division,
    rounds: &mut [[i64; WIDTH]],
    last: usize,
    floats: &mut [f64],
) {
    let (twice, digits) = floats.split_at_mut(rounds.len() * WIDTH);
    let (mut known, mut doubled) = (Columns::default(), [0; WIDTH]);
    for (first, found) in (0..).step_by(WIDTH).zip(rounds) {
        if first == 0 {
            *found = round::<true>(division, &known, &doubled, last);
            doubled = found.map(|digit| 2 * digit);
        } else {
            columns::of_square(simd, (digits, twice), first, first, &mut known);
            // Reading them afresh keeps each product to one instruction.
            *found = round::<false>(division, &known, black_box(&doubled), last - first);
        }
        let slots = digits[WIDTH + first..][..WIDTH].iter_mut().zip(&mut twice[first..][..WIDTH]);
        for ((slot, double), digit) in slots.zip(*found) {
            *slot = (digit >> RAISED) as f64;
            *double = 2.0 * *slot;
        }
    }
}

/// The raised digits of a round, up to its `last`. Those of the opening round come `doubled`.
#[inline(always)]
fn round<const OPENS: bool>(
    division: &mut Division,
    known: &Columns,
    doubled: &[i64; WIDTH],
    last: usize,
) -> [i64; WIDTH] {
    let mut found = [0; WIDTH];
    unrolled!(for AT in [0 1 2 3 4 5 6 7] {
        if last.checked_sub(AT).is_some() && !(OPENS && AT == 0) {
            let others = if OPENS { &found } else { doubled };
            let own = (0..AT).map(|own| i128::from(found[own]) * i128::from(others[AT - own]));
            found[AT] = division.next_digit(known.high[AT], known.low[AT], own.sum());
        }
    });
    found
}
