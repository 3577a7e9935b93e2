//! Short squares: written out column by column (Comba, 1990), and above that in halves (Karatsuba
//! and Ofman, 1962).

use super::column_sum::{plus_product, twice_plus};
use crate::limbs::base::carry::{add, compare, sub};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::base::unroll::{unrolled, with_constant};

/// Sets `square`, which is zero, to `a²` modulo `B^square.len()`.
#[inline]
pub fn low_square(square: &mut [u64], a: &[u64]) {
    with_constant!(a.len(), [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16] |LEN| {
        return written_out::<LEN>(square, a);
    });
    match square.get_mut(..2 * a.len()) {
        Some(whole) => in_halves(whole, a),
        None => in_a_loop(square, a),
    }
}

/// `2·low·high = low² + high² − (low − high)²`.
#[inline(never)]
fn in_halves(product: &mut [u64], a: &[u64]) {
    let half = a.len().div_ceil(2);
    let (low, high) = a.split_at(half);
    with_zeros(4 * half, |room| {
        let (middle, gap_squared) = room.split_at_mut(2 * half);
        let (greater, less) =
            if compare(low, high).is_ge() { (low, high) } else { (high, &low[..high.len()]) };
        middle[..greater.len()].copy_from_slice(greater);
        sub(&mut middle[..half], less);
        low_square(gap_squared, &middle[..half]);

        let (low_squared, high_squared) = product.split_at_mut(2 * half);
        low_square(low_squared, low);
        low_square(high_squared, high);
        middle.copy_from_slice(low_squared);
        let top = add(middle, high_squared) - sub(middle, gap_squared);
        gap_squared[0] = top;
        add(&mut product[half..], &room[..=2 * half]);
    });
}

#[inline(never)]
fn written_out<const LEN: usize>(square: &mut [u64], a: &[u64]) {
    let (a, mut carry) = (&a[..LEN], [0; 2]);
    unrolled!(for COLUMN in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31] {
        if const { COLUMN < 2 * LEN } {
            let Some(limb) = square.get_mut(COLUMN) else { return };
            *limb = column(a, COLUMN, &mut carry);
        }
    });
}

/// `a²` modulo `B^LEN`, for a few limbs whose number is a constant where this is called.
#[inline(always)]
pub fn unrolled_square<const LEN: usize>(a: &[u64]) -> [u64; LEN] {
    let mut square = [0; LEN];
    for (row, &factor) in a.iter().enumerate() {
        let mut carry = 0;
        for at in 0..(a.len() + 1).min(LEN - row) {
            let product = u128::from(factor) * u128::from(a.get(at).copied().unwrap_or(0));
            let sum = product + u128::from(square[row + at]) + carry;
            (square[row + at], carry) = (sum as u64, sum >> 64);
        }
    }
    square
}

#[inline(never)]
fn in_a_loop(square: &mut [u64], a: &[u64]) {
    let mut carry = [0; 2];
    for (at, limb) in square.iter_mut().enumerate() {
        *limb = column(a, at, &mut carry);
    }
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
