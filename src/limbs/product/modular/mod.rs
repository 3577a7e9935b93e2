//! Products modulo `M = (B^W + 1)(B^V − 1)`, by number-theoretic transforms (Pollard, "The fast Fourier
//! transform in a finite field", 1971).
//!
//! The two factors of `M` are served one after the other, so no transform is as long as the answer, and
//! that is what keeps the memory low. `V` is `W`, a half of it or a quarter, so little length is wasted.
//!
//! `B^W + 1` is 2 modulo the other factor. So if the two residues are `u` and `v`, the one modulo `M` is
//! `u + (B^W + 1)·k`, where `k = (v − u)/2` modulo `B^V − 1`.

mod butterflies;
mod convolution;
mod field;
pub mod pieces;
mod residues;
mod roots;
mod steps;

use super::wrapped::{Wrapped, add_wide, fold};
use crate::limbs::base::buffer::{Buffer, LINE};
use crate::limbs::base::carry::{add, shift_right};
use crate::limbs::base::pages;
use crate::limbs::thresholds::unless_fuzzing;
use crate::simd::InstructionSet;
use convolution::Convolution;
pub use convolution::Other;
use pieces::CHUNK;

/// The convolutions for `B^W + 1` and for `B^V − 1`.
#[derive(Clone, Copy)]
pub struct Plan([Convolution; 2]);

/// A transformed factor.
pub struct Spectrum {
    plan: Plan,
    residues: [Buffer; 2],
}

impl Plan {
    /// The shortest plan whose `[W, V]` is `enough`, for products with a factor of `factor_len` limbs.
    /// `None` past 2^31 pieces, where the primes have no more roots of unity.
    pub fn new(
        set: InstructionSet,
        enough: impl Fn([usize; 2]) -> bool,
        factor_len: usize,
    ) -> Option<Self> {
        let lens = (CHUNK.ilog2() as usize..=unless_fuzzing(roots::MOST_BITS, 8))
            .flat_map(|levels| [2, 1, 0].map(|less| [1 << levels, 1 << (levels - less)]));
        let plan = |lens: [usize; 2]| {
            let bits = pieces::bits_for(lens[0], factor_len);
            let part = |len, power| Convolution { len, bits, power, factor_len, set };
            Self([part(lens[0], -1), part(lens[1], 1)])
        };
        lens.filter(|lens| lens[1] >= CHUNK).map(plan).find(|plan| enough(plan.wraps()))
    }

    /// The same plan with shorter pieces, which only a far longer factor would need.
    #[cfg(test)]
    pub fn with_bits(self, bits: usize) -> Self {
        Self(self.0.map(|part| Convolution { bits, ..part }))
    }

    /// `[W, V]`.
    pub fn wraps(self) -> [usize; 2] {
        self.0.map(Convolution::wrap)
    }

    pub fn spectrum(self, limbs: &[u64]) -> Spectrum {
        Spectrum { plan: self, residues: self.0.map(|part| part.spectrum(limbs)) }
    }

    /// `a·b − c` modulo `M`, in `W + V` limbs. They have room to grow by half of `V`.
    pub fn product_less(self, a: &[u64], b: [Other; 2], c: &[u64]) -> Wrapped {
        let (Self([first, second]), [w, v]) = (self, self.wraps());
        let mut value = pages::zeros(first.len + second.len * 3 / 2 + 2 * LINE);
        let u_top = first.write(a, b[0], &mut value) + fold(&mut value[..w], c, -1, -1);
        let mut k_top = second.write(a, b[1], &mut value[w..]) - u_top;
        value.truncate(w + v);

        let (u, k) = value.split_at_mut(w);
        k_top += fold(k, c, -1, 1) + fold(k, u, -1, 1);
        while k_top != 0 {
            k_top = add_wide(k, k_top.into());
        }
        // Modulo `B^V − 1`, to halve is to rotate.
        let low_bit = k[0] & 1;
        shift_right(k, 1);
        k[v - 1] |= low_bit << 63;

        let carry = add(u, k).cast_signed() + u_top;
        let top = add_wide(k, carry.into());
        (value, top)
    }
}

impl Spectrum {
    pub fn plan(&self) -> Plan {
        self.plan
    }

    pub fn as_other(&self) -> [Other<'_>; 2] {
        self.residues.each_ref().map(|residues| Other::Transformed(residues))
    }
}
