//! The digits of a group of numbers, and the columns of their squares.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::{Rows, VECTORS};

pub const BITS: u32 = 28;
pub const MASK: u64 = (1 << BITS) - 1;

/// The most digits in a number. A column of so many, with its carry, fits 64 bits without a sign.
pub const MOST_DIGITS: usize = 202;

const _: () = assert!((MOST_DIGITS as u128 + 1) << (2 * BITS) < 1 << 64);

/// For each vector, its digits with zeros after them, and words of two digits on their way in or out.
pub struct Digits<S: Simd> {
    pub digits: [Vec<S::u64s>; VECTORS],
    pub words: [Vec<S::u64s>; VECTORS],
}

impl<S: Simd> Digits<S> {
    /// Room for numbers of so many limbs.
    #[inline(always)]
    pub fn new(simd: S, len: usize) -> Self {
        let zeros = vec![S::u64s::splat(simd, 0); len * 64 / BITS as usize + 12];
        Self { digits: from_fn(|_| zeros.clone()), words: from_fn(|_| zeros.clone()) }
    }

    /// Fills the first words of each lane, from a byte of its row. Each word takes in one byte too many.
    #[inline(always)]
    pub fn read(&mut self, simd: S, rows: &mut Rows, from: impl Fn(usize) -> usize, count: usize) {
        for (vector, words) in self.words[..rows.vectors].iter_mut().enumerate() {
            let rows = rows.bytes::<S>(vector, &from, 7 * count + 1);
            for (at, word) in (0..).step_by(7).zip(&mut words[..count]) {
                *word = S::u64s::from_fn(
                    simd,
                    #[inline(always)]
                    |lane| {
                        u64::from_le_bytes(rows[lane][at..at + 8].try_into().expect("it has eight"))
                    },
                );
            }
        }
    }

    /// The inverse of [`Digits::read`]. The last word's eighth byte stays.
    #[inline(always)]
    pub fn write(&self, rows: &mut Rows, to: impl Fn(usize) -> usize, count: usize) {
        for (vector, words) in self.words[..rows.vectors].iter().enumerate() {
            let mut rows = rows.bytes::<S>(vector, &to, 7 * count + 1);
            for (at, word) in (0..).step_by(7).zip(&words[..count]) {
                for (row, lane) in rows.iter_mut().zip(word.as_slice()) {
                    row[at..at + 8].copy_from_slice(&lane.to_le_bytes());
                }
            }
        }
    }

    /// Squares the root of each row, which has at most so many `bits`, and writes the lowest limbs `to` a place
    /// in the row. The limb after those is written too.
    #[inline(always)]
    pub fn square(&mut self, simd: S, rows: &mut Rows, bits: usize, to: Range<usize>) {
        let (count, wanted) = (bits.div_ceil(56), (8 * to.len()).div_ceil(7));
        let root = 8 * rows.part;
        self.read(simd, rows, |_| root, count);
        let zero = S::u64s::splat(simd, 0);
        for (digits, words) in self.digits[..rows.vectors].iter_mut().zip(&mut self.words) {
            for (pair, word) in digits.as_chunks_mut().0.iter_mut().zip(&words[..count]) {
                *pair = [*word & MASK, (*word >> BITS) & MASK];
            }
            digits[2 * count..][..8].fill(zero);
            let (mut carry, rounds) = (zero, &mut words.as_chunks_mut().0[..wanted.div_ceil(2)]);
            let (rounds, beyond) = rounds.split_at_mut(count.min(rounds.len()));
            beyond.fill([zero; 2]);
            for (round, pair) in rounds.iter_mut().enumerate() {
                let [a, b, c, d] = columns::<S>(digits, 2 * count, 4 * round);
                *pair = [carried::<S>(a, b, &mut carry), carried::<S>(c, d, &mut carry)];
            }
        }
        self.write(rows, |_| 8 * to.start, wanted);
    }
}

/// Carries through two columns that are not negative, and gives their word.
#[inline(always)]
pub fn carried<S: Simd>(low: S::u64s, high: S::u64s, carry: &mut S::u64s) -> S::u64s {
    let low = low + *carry;
    let high = high + (low >> BITS);
    *carry = high >> BITS;
    (low & MASK) | ((high & MASK) << BITS)
}

/// Columns `first..first + 4` of the square of `len` digits. Four divides `first`.
///
/// Two different digits meet twice, so only the terms below the diagonal are summed, and then doubled.
#[inline(always)]
pub fn columns<S: Simd>(digits: &[S::u64s], len: usize, first: usize) -> [S::u64s; 4] {
    let (middle, from) = (first / 2, (first + 1).saturating_sub(len) & !1);
    let &[x, y, z, w] = digits[middle..].first_chunk().expect("zeros follow the digits");
    let mut sums = [
        S::u64s::splat(x.token(), 0),
        times::<S>(x, y),
        times::<S>(x, z),
        times::<S>(x, w) + times::<S>(y, z),
    ];
    let mut above = &digits[middle + 1..];
    for &[lower, upper] in digits[from..middle].as_chunks().0.iter().rev() {
        let Some(window) = above.first_chunk::<5>() else { break };
        for (at, sum) in sums.iter_mut().enumerate() {
            *sum += times::<S>(upper, window[at]) + times::<S>(lower, window[at + 1]);
        }
        above = &above[2..];
    }
    let [a, b, c, d] = sums;
    [a + a + times::<S>(x, x), b + b, c + c + times::<S>(y, y), d + d]
}

/// The product of each lane's low 32 bits, read with a sign. `fearless_simd` does not offer it.
#[inline(always)]
pub fn times<S: Simd>(a: S::u64s, b: S::u64s) -> S::u64s {
    let simd = a.token();
    #[cfg(target_arch = "x86_64")]
    macro_rules! on_set {
        ($is_set:ident, $set:ident, $vector:ident, $instruction:ident) => {
            if let Some(set) = simd.level().$is_set() {
                use fearless_simd::{$set, $vector};

                fearless_simd::kernel!(
                    #[inline(always)]
                    fn product(set: $set, a: $vector<$set>, b: $vector<$set>) -> $vector<$set> {
                        core::arch::x86_64::$instruction(a.into(), b.into()).simd_into(set)
                    }
                );
                let (a, b) = (
                    $vector::from_slice(set, a.as_slice()),
                    $vector::from_slice(set, b.as_slice()),
                );
                return S::u64s::from_slice(simd, product(set, a, b).as_slice());
            }
        };
    }
    #[cfg(target_arch = "x86_64")]
    {
        on_set!(as_avx512, Avx512, u64x8, _mm512_mul_epi32);
        on_set!(as_avx2, Avx2, u64x4, _mm256_mul_epi32);
    }
    #[cfg(target_arch = "aarch64")]
    if let Some(set) = simd.level().as_neon() {
        use core::arch::aarch64::{
            vmovn_s64, vmull_s32, vreinterpretq_s64_u64, vreinterpretq_u64_s64,
        };

        use fearless_simd::{Neon, u64x2};

        fearless_simd::kernel!(
            #[inline(always)]
            fn product(set: Neon, a: u64x2<Neon>, b: u64x2<Neon>) -> u64x2<Neon> {
                let (a, b) = (vreinterpretq_s64_u64(a.into()), vreinterpretq_s64_u64(b.into()));
                vreinterpretq_u64_s64(vmull_s32(vmovn_s64(a), vmovn_s64(b))).simd_into(set)
            }
        );
        let (a, b) = (u64x2::from_slice(set, a.as_slice()), u64x2::from_slice(set, b.as_slice()));
        return S::u64s::from_slice(simd, product(set, a, b).as_slice());
    }
    let low = |value: S::u64s, lane: usize| i64::from(value.as_slice()[lane] as i32);
    S::u64s::from_fn(simd, |lane| (low(a, lane) * low(b, lane)).cast_unsigned())
}
