//! A [`Quadratic`] in each lane.

use fearless_simd::i64x8;
use fearless_simd::prelude::*;

use super::rows::{Rows, transposed};
use super::{Forms, Room};
use crate::limbs::base::block::{BITS, Block, MASK, WIDTH, upper};
use crate::limbs::base::multiply::{Sums, factors};
use crate::limbs::product::quadratic::Quadratic;

/// Sets each row to its form of its two parts. The forms have the same factor.
#[inline(always)]
pub fn write<S: Simd>(simd: S, rows: &mut Rows, forms: &Forms, [columns, bases, _]: &mut Room<S>) {
    let (zero, mut words) = (Block::splat(simd, 0), [Block::splat(simd, 0); WIDTH]);
    for (words, form) in words.iter_mut().zip(forms) {
        let Quadratic { factor, base: [a, b, c], rest: [d, e, f], bits } = *form;
        *words = i64x8::load_array(simd, [factor, a, b, c, d, e, f, bits as i64]).cast_unsigned();
    }
    let [_, a, b, mut carry, rest_a, rest_b, rest_c, bits] = transposed(words);
    let longest = Quadratic { bits: bits.reduce_max() as usize, ..forms[0] };
    let (len, count) = (longest.bits.div_ceil(BITS), (64 * longest.len()).div_ceil(BITS));
    rows.read(rows.places(0, zero), bases, len);
    rows.read(rows.places(1, zero), columns, len);
    let pairs = bases[..len].iter_mut().zip(&mut columns[..len]);
    if ((a + b - 1) | (a | b) >> 1 | carry).simd_eq(0).all_true() {
        // Each base is just one of its pair.
        for (u, v) in pairs {
            (*u, *v) = (factors(a.simd_eq(1).select(*u, *v)), *u * rest_a + *v * rest_b);
        }
    } else {
        for (u, v) in pairs {
            (*u, *v) = (factors(carried(*u * a + *v * b, &mut carry)), *u * rest_a + *v * rest_b);
        }
    }
    columns[0] += rest_c;
    columns[len..count].fill(zero);
    match forms[0].factor {
        1 => add_square(1, bases, len, columns, count),
        factor => add_square(factor, bases, len, columns, count),
    }
    rows.write(rows.places(0, zero), columns, count);
}

/// Adds a multiple of the square of `len` factors to some columns, and carries them into `count` digits.
#[inline(always)]
pub fn add_square<S: Simd>(
    factor: i64,
    digits: &mut [Block<S>],
    len: usize,
    columns: &mut [Block<S>],
    count: usize,
) {
    let simd = digits[0].token();
    let [zero, mut below, mut carry] = [Block::splat(simd, 0); 3];
    digits[len..][..6].fill(zero);
    for (at, four) in columns.as_chunks_mut::<4>().0[..count.div_ceil(4)].iter_mut().enumerate() {
        for (column, sums) in four.iter_mut().zip(of_square(simd, digits, len, 4 * at)) {
            let [high, low] = sums.finished();
            let mut square = low + core::mem::replace(&mut below, high);
            if factor.abs() != 1 {
                (square, below) = (square & MASK, below + upper(square));
            }
            *column = carried(*column + square * factor.cast_unsigned(), &mut carry);
        }
    }
}

/// The low digit of a signed column and of the carry, which moves on.
#[inline(always)]
pub fn carried<S: Simd>(column: Block<S>, carry: &mut Block<S>) -> Block<S> {
    let sum = column + *carry;
    *carry = upper(sum);
    sum & MASK
}

/// Columns `first..first + 4` of the square of `len` factors, which zeros follow. Four divides `first`.
///
/// Two different digits meet twice, so only the terms below the diagonal are summed, and then doubled.
#[inline(always)]
pub fn of_square<S: Simd>(simd: S, digits: &[Block<S>], len: usize, first: usize) -> [Sums<S>; 4] {
    let (middle, mut sums) = (first / 2, [Sums::new(simd); 4]);
    let rows = digits.get((first + 1).saturating_sub(len) & !1..middle).unwrap_or_default();
    let (odd, fours) = rows.as_rchunks::<4>();
    let mut above = &digits[middle + 1..];
    for &[a, b, c, d] in fours.iter().rev() {
        let Some(window) = above.first_chunk::<7>() else { break };
        for (at, sums) in sums.iter_mut().enumerate() {
            let window = &window[at..];
            sums.add([[d, window[0]], [c, window[1]], [b, window[2]], [a, window[3]]]);
        }
        above = &above[4..];
    }
    if let (&[a, b], Some(window)) = (odd, above.first_chunk::<5>()) {
        for (at, sums) in sums.iter_mut().enumerate() {
            sums.add([[b, window[at]], [a, window[at + 1]]]);
        }
    }
    let &[x, y, z, w] = digits[middle..].first_chunk().expect("zeros follow the digits");
    sums[1].add([[x, y]]);
    sums[2].add([[x, z]]);
    sums[3].add([[x, w], [y, z]]);
    for sums in &mut sums {
        sums.merge(*sums);
    }
    sums[0].add([[x, x]]);
    sums[2].add([[y, y]]);
    sums
}
