//! The roots of unity, worked out in fixed point at compile time.
//!
//! Block `q` of level `j` has the modulus `x^n − w⁴`, where `w` is at the angle
//! `(π/2 + 2πq) / 2^(j+2)`. Its number is `2^j + q`.
//!
//! With 62 bits after the point, each `w` is a product of at most 12 factors, so its cube is within
//! `0.19 · 2^−53`. Rounding to floats moves it by at most `0.71 · 2^−53` more. A test checks each one.

use fearless_simd::prelude::*;

use super::complex::Complex;
use crate::limbs::base::vector::Vector;

/// The most levels above a leaf. The last two share the roots of one block.
pub const MOST_LEVELS: u32 = 13;
const BLOCKS: usize = 1 << (MOST_LEVELS - 1);

/// The blocks whose roots lie side by side.
const GROUP: usize = 8;

/// For each group, the real and the imaginary parts of `w`, `w²` and `w³`.
#[repr(align(64))]
struct Twiddles([[[[f64; GROUP]; 2]; 3]; BLOCKS / GROUP]);

static TABLE: Twiddles = table();

/// A block, or a block for each lane, with numbers that rise from this one.
#[derive(Clone, Copy)]
pub struct Block(usize);

impl Block {
    #[inline(always)]
    pub fn first_of(level: u32) -> Self {
        Self(1 << level)
    }

    /// One of the 2 or 4 parts that it splits into.
    #[inline(always)]
    pub fn part(self, part: usize, parts: usize) -> Self {
        Self(self.0 + ((parts - 1 + part) << self.0.ilog2()))
    }

    /// The roots of each lane's block.
    #[inline(always)]
    pub fn roots<S: Simd, V: Vector<S>>(self, simd: S) -> [Complex<V>; 3] {
        let at = self.0 % GROUP / V::LEN * V::LEN;
        self.each_root(
            #[inline(always)]
            |parts| V::from_slice(simd, &parts[at..at + V::LEN]),
        )
    }

    /// The roots of this one block, in every lane.
    #[inline(always)]
    pub fn splat_roots<S: Simd, V: Vector<S>>(self, simd: S) -> [Complex<V>; 3] {
        self.each_root(
            #[inline(always)]
            |parts| V::splat(simd, parts[self.0 % GROUP]),
        )
    }

    #[inline(always)]
    fn each_root<V>(self, read: impl Fn(&[f64; GROUP]) -> V) -> [Complex<V>; 3] {
        let [w, square, cube] = &TABLE.0[self.0 / GROUP];
        [
            Complex { re: read(&w[0]), im: read(&w[1]) },
            Complex { re: read(&square[0]), im: read(&square[1]) },
            Complex { re: read(&cube[0]), im: read(&cube[1]) },
        ]
    }
}

/// The bits after the point.
const POINT: u32 = 62;
const ONE: i128 = 1 << POINT;

type Fixed = (i128, i128);

const fn times((a, b): Fixed, (c, d): Fixed) -> Fixed {
    ((a * c - b * d + ONE / 2) >> POINT, (a * d + b * c + ONE / 2) >> POINT)
}

const fn table() -> Twiddles {
    // `turns[k]` is at the angle `2π / 2^k`. Halving an angle takes a root and a quotient.
    let (mut turns, mut k) = ([(0, ONE); MOST_LEVELS as usize + 3], 3);
    while k < turns.len() {
        let (cos, sin) = turns[k - 1];
        let half_cos = (((ONE + cos) << (POINT + 1)).isqrt() + 1) / 2;
        turns[k] = (half_cos, ((sin << POINT) / half_cos + 1) / 2);
        k += 1;
    }

    let mut table = Twiddles([[[[0.0; GROUP]; 2]; 3]; BLOCKS / GROUP]);
    let (mut roots, mut block) = ([(ONE, 0); BLOCKS], 1usize);
    while block < BLOCKS {
        let level = block.ilog2() as usize;
        roots[block] = match block - (1 << level) {
            0 => turns[level + 4],
            q => times(roots[block - (1 << q.ilog2())], turns[level + 2 - q.ilog2() as usize]),
        };
        let (mut power, mut exponent) = (roots[block], 0);
        while exponent < 3 {
            let [re, im] = &mut table.0[block / GROUP][exponent];
            re[block % GROUP] = power.0 as f64 / ONE as f64;
            im[block % GROUP] = power.1 as f64 / ONE as f64;
            (power, exponent) = (times(power, roots[block]), exponent + 1);
        }
        block += 1;
    }
    table
}

#[cfg(all(test, feature = "num-bigint"))]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    /// The true roots come from the series for `exp`, with 120 bits after the point.
    #[test]
    fn every_root_is_within_the_error_that_the_bound_assumes() {
        let pi = BigInt::from(0x0324_3f6a_8885_a308_d313_198a_2e03_7073_u128);
        for block in 1..BLOCKS {
            let (level, group) = (block.ilog2(), &TABLE.0[block / GROUP]);
            for (exponent, [re, im]) in (1..).zip(group) {
                let angle = (&pi * (exponent * (1 + 4 * (block - (1 << level))))) >> (level + 3);
                let mut error = [re, im]
                    .map(|parts| BigInt::from((parts[block % GROUP] * 2f64.powi(120)) as i128));
                let mut term: BigInt = BigInt::from(1) << 120;
                for k in 0..48 {
                    error[k % 2] -= if k % 4 < 2 { term.clone() } else { -&term };
                    term = ((term * &angle) >> 120) / (k + 1);
                }
                let most: BigInt = (BigInt::from(9) << (120 - 53)) / 10;
                assert!(error[0].pow(2) + error[1].pow(2) < most.pow(2), "{block}");
            }
        }
    }
}
