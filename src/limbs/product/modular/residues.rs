//! From limbs to their residues, and from residues back to limbs by Garner's method (Knuth, TAOCP
//! 4.3.2).

use fearless_simd::prelude::*;

use super::butterflies::BACKWARD_SIZE;
use super::field::{Field, PRIMES, balanced, power_mod};
use super::pieces::{CHUNK, cut, glue};
use crate::limbs::base::buffer::as_limbs;
use crate::limbs::base::rounding::{ROUNDER, TWO_52};
use crate::limbs::base::vector::Vector;

const TWO_84: f64 = (1u128 << 84) as f64;

const P: usize = PRIMES.len();

/// `INVERSES[i][j]` is the inverse of prime `j` modulo prime `i`.
const INVERSES: [[f64; P]; P] = {
    let (mut inverses, mut at) = ([[0.0; P]; P], 0);
    while at < P * P {
        let (i, j) = (at / P, at % P);
        let prime = PRIMES[i].0;
        inverses[i][j] = balanced(power_mod(PRIMES[j].0, prime - 2, prime), prime);
        at += 1;
    }
    inverses
};

impl<S: Simd, V: Vector<S>> Field<S, V> {
    /// Writes the residues of the limbs' pieces, of size 0.51, to the start of `data`, and zeros
    /// after them.
    #[inline(always)]
    pub fn load_limbs(self, limbs: &[u64], bits: usize, data: &mut [f64]) {
        let (used, rest) = data.split_at_mut(limbs.len().div_ceil(bits) * CHUNK);
        for (limbs, slots) in limbs.chunks(bits).zip(used.as_chunks_mut::<CHUNK>().0) {
            let pieces: &[u64; CHUNK] = match limbs.try_into() {
                Ok(whole_limbs) => whole_limbs,
                Err(_) => &cut(self.simd, limbs, bits),
            };
            for (pieces, slots) in pieces.chunks_exact(V::LEN).zip(slots.chunks_exact_mut(V::LEN)) {
                self.residues(V::Bits::from_slice(self.simd, pieces)).store_slice(slots);
            }
        }
        rest.fill(0.0);
    }

    #[inline(always)]
    fn residues(self, limbs: V::Bits) -> V {
        let high = V::from_bits((limbs >> 32) | TWO_84.to_bits()) - TWO_84;
        let low = V::from_bits((limbs & u64::from(u32::MAX)) | TWO_52.to_bits()) - TWO_52;
        self.reduce(high) + low
    }
}

/// Some coefficients of a convolution.
#[derive(Clone, Copy)]
pub struct Span {
    pub len: usize,
    pub bits: usize,
    pub power: i64,
    /// The lowest has at most so many, and each that follows has one less.
    pub negative_terms: usize,
}

/// Turns a run of residues for each prime into limbs, and returns the carry. The limbs of each chunk
/// take the place of its residues in the first run.
///
/// The transform left the coefficients in falling order, and multiplied by `len · power`.
#[inline(always)]
pub fn join<S: Simd, V: Vector<S>>(
    simd: S,
    first: &mut [f64],
    others: [&[f64]; P - 1],
    Span { len, bits, power, negative_terms }: Span,
) -> i128 {
    // A coefficient is `d₀ + p₀·(d₁ + p₁·d₂)`. This is what one of its terms can add to `d₂`.
    let term = ((1u128 << bits) as f64 / PRIMES[0].0 as f64)
        * ((1u128 << bits) as f64 / PRIMES[1].0 as f64);
    let (mut digits, mut floats, mut pieces) = ([[0; CHUNK]; P], [[0.0; CHUNK]; P], [0; CHUNK + 1]);
    let mut carry = 0;
    for (done, start) in (0..first.len()).step_by(CHUNK).rev().enumerate() {
        // Two more terms cover the rounding here, and the small number that folding adds to a factor.
        let least_top = -term * (negative_terms.saturating_sub(CHUNK * done) + 2) as f64;
        for prime in 0..P {
            let field = Field::<S, V>::new(simd, prime);
            let scale = field.splat(((PRIMES[prime].0 - 1) >> len.ilog2()) as f64 * -power as f64);
            let run = &(if prime == 0 { &*first } else { others[prime - 1] })[start..][..CHUNK];
            let least = field.splat(if prime == P - 1 { least_top } else { 0.0 });
            // Reading steadily downward lets the processor fetch ahead.
            for at in (0..CHUNK / V::LEN).rev().map(|vector| vector * V::LEN) {
                let mut digit = field
                    .times(field.within(BACKWARD_SIZE, field.load(&run[at..][..V::LEN])), scale);
                for earlier in 0..prime {
                    let difference = digit - field.load(&floats[earlier][at..][..V::LEN]);
                    digit = field.times(difference, field.splat(INVERSES[prime][earlier]));
                }
                // Its size is at most 0.61, so one step makes it the first residue from the least up.
                digit = field.within(0.61, digit).simd_lt(least).select(digit + field.prime, digit);
                if prime == P - 1 {
                    digit = (digit - field.prime).simd_ge(least).select(digit - field.prime, digit);
                }
                digit.store_slice(&mut floats[prime][at..][..V::LEN]);
                ((digit + ROUNDER).to_bits() - ROUNDER.to_bits())
                    .store_slice(&mut digits[prime][at..][..V::LEN]);
            }
        }
        let limbs = as_limbs(&mut first[start..][..CHUNK]);
        if bits == 64 {
            carry = carry_through(&digits, 64, carry, limbs);
        } else {
            carry = carry_through(&digits, bits, carry, &mut pieces[..CHUNK]);
            glue(simd, &pieces, bits, limbs);
        }
    }
    carry
}

/// Adds up the coefficients with these digits, last first, as pieces of `bits`. Returns the carry.
#[inline(always)]
fn carry_through(
    [d0, d1, d2]: &[[u64; CHUNK]; P],
    bits: usize,
    mut carry: i128,
    pieces: &mut [u64],
) -> i128 {
    let ([(p0, _), (p1, _), _], spare) = (PRIMES, (64 - bits) % 64);
    for (at, piece) in (0..CHUNK).rev().zip(&mut pieces[..CHUNK]) {
        // A coefficient is below 2^147 in size, so all above its lowest piece fits 128 bits.
        let upper = i128::from(d2[at].cast_signed()) * i128::from(p1) + i128::from(d1[at]);
        let lower = u128::from(upper as u64) * u128::from(p0) + u128::from(d0[at]);
        let high = (upper >> 64) * i128::from(p0) + (lower >> 64).cast_signed();
        carry += i128::from(lower as u64);
        *piece = carry as u64 & u64::MAX >> spare;
        carry = (((carry >> 64) + high) << spare) + i128::from(carry as u64 >> 1 >> (63 - spare));
    }
    carry
}
