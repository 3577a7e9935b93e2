//! Short squares, column by column (Comba, 1990), or in registers.

use super::column_sum::{plus_product, twice_plus};
use crate::limbs::base::carry::{adding, chain};
use crate::limbs::base::unroll::{unrolled, with_constant};

/// The most limbs whose square has no loop. Up to there its low half is faster than in vector lanes.
pub const WRITTEN_OUT: usize = 14;

/// Sets `square`, which is zero, to `a²` modulo `B^square.len()`.
pub fn low_square(square: &mut [u64], a: &[u64]) {
    with_constant!(a.len(), [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14] |LEN| {
        return written_out::<LEN>(square, a);
    });
    let mut carry = [0; 2];
    for (at, limb) in square.iter_mut().enumerate().take(2 * a.len()) {
        *limb = column(a, at, &mut carry);
    }
}

#[inline(never)]
fn written_out<const LEN: usize>(square: &mut [u64], a: &[u64]) {
    let (a, mut carry) = (&a[..LEN], [0; 2]);
    unrolled!(for COLUMN in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27] {
        if const { COLUMN < 2 * LEN } {
            let Some(limb) = square.get_mut(COLUMN) else { return };
            *limb = column(a, COLUMN, &mut carry);
        }
    });
}

/// `a²` modulo `B^LEN`, for a few limbs whose number is a constant where this is called. The products of different
/// limbs are summed row by row, and doubled.
#[inline(always)]
pub fn unrolled_square<const LEN: usize>(a: &[u64]) -> [u64; LEN] {
    let ([mut square, mut own], limb) =
        ([[0; LEN]; 2], |at| a.get(at).copied().map_or(0, u128::from));
    for row in 0..a.len() {
        let mut carry = 0;
        for at in row + 1..(a.len() + 1).min(LEN - row) {
            let sum = limb(row) * limb(at) + u128::from(square[row + at]) + carry;
            (square[row + at], carry) = (sum as u64, sum >> 64);
        }
    }
    for (at, half) in own.iter_mut().enumerate() {
        *half = ((limb(at / 2) * limb(at / 2)) >> (at % 2 * 64)) as u64;
    }
    for addend in [square, own] {
        chain(&mut square, &addend, false, adding);
    }
    square
}

/// Two different limbs meet twice in a column, so their products are added up and then doubled.
#[inline(always)]
fn column(a: &[u64], column: usize, carry: &mut [u64; 2]) -> u64 {
    let mut sum = [0; 3];
    for at in (column + 1).saturating_sub(a.len())..column.div_ceil(2) {
        sum = plus_product(sum, a[at], a[column - at]);
    }
    sum = twice_plus(sum, *carry);
    if column.is_multiple_of(2) {
        sum = plus_product(sum, a[column / 2], a[column / 2]);
    }
    *carry = [sum[1], sum[2]];
    sum[0]
}
