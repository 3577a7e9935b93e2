//! From limbs to their residues, and from residues back to limbs by Garner's method (Knuth, TAOCP
//! 4.3.2).

use fearless_simd::prelude::*;

use super::butterflies::BACKWARD_SIZE;
use super::field::{Field, PRIMES, balanced, power_mod};
use super::pieces::{CHUNK, cut, glue};
use crate::limbs::base::rounding::TWO_52;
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
                Err(_) => &cut(limbs, bits),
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

/// Turns a run of residues for each prime, from a transform of `len`, into limbs, and returns the
/// carry.
///
/// The transform left the coefficients in falling order, and multiplied by `len`.
#[inline(always)]
pub fn join<S: Simd, V: Vector<S>>(
    simd: S,
    runs: [&[f64]; P],
    (len, bits): (usize, usize),
    limbs: &mut [u64],
) -> u128 {
    let mut carry = 0;
    let mut digits = [[0; CHUNK]; P];
    for (limbs, start) in limbs.chunks_exact_mut(bits).zip((0..runs[0].len()).step_by(CHUNK).rev())
    {
        // A coefficient is `d₀ + p₀·(d₁ + p₁·d₂)`, with each digit below its prime.
        let mut floats = [[0.0; CHUNK]; P];
        for prime in 0..P {
            let field = Field::<S, V>::new(simd, prime);
            let scale = field.splat(-(((PRIMES[prime].0 - 1) >> len.ilog2()) as f64));
            let run = &runs[prime][start..][..CHUNK];
            // Reading steadily downward lets the processor fetch ahead.
            for at in (0..CHUNK / V::LEN).rev().map(|vector| vector * V::LEN) {
                let mut digit = field
                    .times(field.within(BACKWARD_SIZE, field.load(&run[at..][..V::LEN])), scale);
                for earlier in 0..prime {
                    let difference = digit - field.load(&floats[earlier][at..][..V::LEN]);
                    digit = field.times(difference, field.splat(INVERSES[prime][earlier]));
                }
                // Its size is at most 0.61, so one addition makes it the least residue.
                let digit =
                    field.within(0.61, digit).simd_lt(0.0).select(digit + field.prime, digit);
                digit.store_slice(&mut floats[prime][at..][..V::LEN]);
                ((digit + TWO_52).to_bits() ^ TWO_52.to_bits())
                    .store_slice(&mut digits[prime][at..][..V::LEN]);
            }
        }
        if let Ok(whole_limbs) = limbs.try_into() {
            carry = carry_through(&digits, 64, carry, whole_limbs);
        } else {
            let mut pieces = [0; CHUNK];
            carry = carry_through(&digits, bits, carry, &mut pieces);
            glue(&pieces, bits, limbs);
        }
    }
    carry
}

/// Adds up the coefficients with these digits, last first, as pieces of `bits`. Returns the carry.
#[inline(always)]
fn carry_through(
    digits: &[[u64; CHUNK]; P],
    bits: usize,
    mut carry: u128,
    pieces: &mut [u64; CHUNK],
) -> u128 {
    let spare = (64 - bits) % 64;
    for (at, piece) in (0..CHUNK).rev().zip(pieces) {
        // A coefficient is below 2^147, so all above its lowest piece fits 128 bits.
        let (mut low, mut high) = (digits[P - 1][at], 0);
        for prime in (0..P - 1).rev() {
            let factor = u128::from(PRIMES[prime].0);
            let sum = u128::from(low) * factor + u128::from(digits[prime][at]);
            (low, high) = (sum as u64, high * factor + (sum >> 64));
        }
        carry += u128::from(low);
        *piece = carry as u64 & u64::MAX >> spare;
        carry = (((carry >> 64) + high) << spare) + u128::from(carry as u64 >> 1 >> (63 - spare));
    }
    carry
}
