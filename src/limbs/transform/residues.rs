//! From limbs to their residues, and from residues back to limbs by Garner's method (Knuth, TAOCP
//! 4.3.2).

use fearless_simd::prelude::*;

use super::butterflies::BACKWARD_SIZE;
use super::field::{Field, PRIMES, Vector, balanced, power_mod};

/// A whole number below 2^52 is the low bits of its sum with this.
const TWO_52: f64 = (1u64 << 52) as f64;
const TWO_84: f64 = (1u128 << 84) as f64;

/// How many coefficients are joined at once. No transform is shorter.
pub const CHUNK: usize = 64;

/// `INVERSES[i][j]` is the inverse of prime `j` modulo prime `i`.
const INVERSES: [[f64; PRIMES.len()]; PRIMES.len()] = {
    let (mut inverses, mut at) = ([[0.0; PRIMES.len()]; PRIMES.len()], 0);
    while at < PRIMES.len() * PRIMES.len() {
        let (i, j) = (at / PRIMES.len(), at % PRIMES.len());
        let prime = PRIMES[i].0;
        inverses[i][j] = balanced(power_mod(PRIMES[j].0, prime - 2, prime), prime);
        at += 1;
    }
    inverses
};

impl<S: Simd, V: Vector<S>> Field<S, V> {
    /// Writes the residues of the limbs, of size 0.51, to the start of `data`, and zeros after them.
    #[inline(always)]
    pub fn load_limbs(self, limbs: &[u64], data: &mut [f64]) {
        let whole = limbs.len() / V::LEN * V::LEN;
        for (limbs, slots) in limbs.chunks_exact(V::LEN).zip(data.chunks_exact_mut(V::LEN)) {
            self.residues(V::Bits::from_slice(self.simd, limbs)).store_slice(slots);
        }
        if whole < limbs.len() {
            let mut last = V::Bits::splat(self.simd, 0);
            last.as_mut_slice()[..limbs.len() - whole].copy_from_slice(&limbs[whole..]);
            self.residues(last).store_slice(&mut data[whole..][..V::LEN]);
        }
        data[limbs.len()..].fill(0.0);
    }

    #[inline(always)]
    fn residues(self, limbs: V::Bits) -> V {
        let high = V::from_bits((limbs >> 32) | TWO_84.to_bits()) - TWO_84;
        let low = V::from_bits((limbs & u64::from(u32::MAX)) | TWO_52.to_bits()) - TWO_52;
        self.reduce(high) + low
    }
}

/// Turns `P` runs of residues from a transform of `len` into limbs, and returns the carry.
///
/// The transform left the coefficients in falling order, and multiplied by `len`.
#[inline(always)]
pub fn join<S: Simd, V: Vector<S>, const P: usize>(
    simd: S,
    runs: &[&[f64]],
    len: usize,
    limbs: &mut [u64],
) -> u128 {
    let mut carry = 0;
    let mut digits = [[0; CHUNK]; P];
    for (limbs, start) in
        limbs.as_chunks_mut::<CHUNK>().0.iter_mut().zip((0..runs[0].len()).step_by(CHUNK).rev())
    {
        // A coefficient is `d₀ + p₀·(d₁ + p₁·(d₂ + …))`, with each digit below its prime.
        let mut floats = [[0.0; CHUNK]; P];
        for prime in 0..P {
            let field = Field::<S, V>::new(simd, prime);
            let scale = field.splat(-(((PRIMES[prime].0 - 1) >> len.ilog2()) as f64));
            let run = &runs[prime][start..][..CHUNK];
            for at in (0..CHUNK / V::LEN).map(|vector| vector * V::LEN) {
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
        for (at, limb) in (0..CHUNK).rev().zip(limbs) {
            // A coefficient is below 2^160, so all above its lowest limb fits `high`.
            let (mut low, mut high) = (digits[P - 1][at], 0);
            for prime in (0..P - 1).rev() {
                let factor = u128::from(PRIMES[prime].0);
                let sum = u128::from(low) * factor + u128::from(digits[prime][at]);
                (low, high) = (sum as u64, high * factor + (sum >> 64));
            }
            carry += u128::from(low);
            (*limb, carry) = (carry as u64, (carry >> 64) + high);
        }
    }
    carry
}
