//! The greatest common divisor: Lehmer's method on double words, and a half-gcd above it (Möller,
//! "On Schönhage's algorithm and subquadratic integer gcd computation", Math. Comp. 77, 2008).
//!
//! A step takes a multiple of one number from the other. Steps are gathered in a matrix `M` of
//! determinant 1, with `(a, b) = M·(α, β)`, so the gcd never changes. The first steps depend only on
//! the leading bits. If they leave `n` leading bits at `2^f` or more, the entries of `M` are below
//! `2^(n−f)`. With `f ≥ n/2 + 1` the bits that were left out then change `α` and `β` by less than a
//! quarter, so the same steps keep the whole numbers positive.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::barrett::div_rem;
use super::schoolbook;
use crate::limbs::base::carry::{
    add, bit_len, bits_at, compare, join, shift_right, shifted, sub, trimmed,
};
use crate::limbs::product::{Factor, product};
use crate::limbs::thresholds::HALF_GCD;

/// Two numbers, or a row of a matrix. The two have equally many limbs.
type Pair = [Vec<u64>; 2];

/// The greatest common divisor, which is 0 if both are.
pub fn gcd(a: Vec<u64>, b: Vec<u64>) -> Vec<u64> {
    let twos = |limbs: &[u64]| {
        limbs
            .iter()
            .position(|limb| *limb != 0)
            .map(|at| 64 * at + limbs[at].trailing_zeros() as usize)
    };
    let (Some(in_a), Some(in_b)) = (twos(&a), twos(&b)) else {
        let [greater, _] = sorted([a, b]);
        return greater;
    };
    // Without its twos, a power of two is short.
    let odd = of_odd([(a, in_a), (b, in_b)].map(|(mut limbs, twos)| {
        shift_right(&mut limbs, twos);
        limbs
    }));
    shifted(&odd, in_a.min(in_b), odd.len() + in_a.min(in_b) / 64 + 1)
}

fn of_odd(pair: Pair) -> Vec<u64> {
    let mut pair = levelled(pair);
    while pair[0].len() > 2 {
        if !advance(&mut pair, 0, &mut []) {
            let [long, short] = sorted(pair);
            if trimmed(&short).is_empty() {
                return long;
            }
            pair = levelled([div_rem(&long, &short).1, short]);
        }
    }
    let [a, b] = pair.map(|limbs| join(bits_at(&limbs, 64), bits_at(&limbs, 0)));
    let gcd = schoolbook::gcd(a, b);
    vec![gcd as u64, (gcd >> 64) as u64]
}

fn levelled(mut pair: Pair) -> Pair {
    level(&mut pair);
    pair
}

/// Gives both as many limbs as the greater needs.
fn level(pair: &mut Pair) {
    let len = trimmed(&pair[0]).len().max(trimmed(&pair[1]).len());
    pair.iter_mut().for_each(|limbs| limbs.resize(len, 0));
}

fn sorted([a, b]: Pair) -> Pair {
    if compare(&a, &b).is_ge() { [a, b] } else { [b, a] }
}

fn bits(pair: &Pair) -> usize {
    bit_len(&pair[0]).max(bit_len(&pair[1]))
}

/// The steps that shorten a pair about as far as they can while both stay at `2^floor` or more.
fn half_gcd(pair: &mut Pair, floor: usize) -> Option<[Pair; 2]> {
    let (mut steps, mut has_moved) = ([[vec![1], vec![0]], [vec![0], vec![1]]], false);
    let is_above = |pair: &Pair| pair.iter().all(|limbs| bit_len(limbs) > floor);
    while is_above(pair)
        && bits(pair) > floor + 32
        && (advance(pair, floor, &mut steps) || divide(pair, floor, &mut steps))
    {
        has_moved = true;
    }
    has_moved.then_some(steps)
}

/// Takes the steps that the leading bits show, and multiplies the `rows` by them. `false` if there
/// are none, as when one number is far the greater.
fn advance(pair: &mut Pair, floor: usize, rows: &mut [Pair]) -> bool {
    let bits = bits(pair);
    // A half-gcd goes in two halves, and a whole gcd a quarter at a time.
    let gain = if 5 * (bits - floor) <= 2 * bits { bits - floor - 1 } else { bits / 4 };
    if !HALF_GCD.reached_by(gain / 64 / if rows.is_empty() { 2 } else { 1 }) {
        return by_words(pair, bits - 128, floor, rows);
    }
    // The leading part starts at a whole limb, and may be longer than it needs to be.
    let skipped = (bits - 2 * gain - 2) / 64;
    let mut top = pair.each_ref().map(|limbs| limbs[skipped..].to_vec());
    let Some(steps) = half_gcd(&mut top, bits - 64 * skipped - gain) else { return false };

    // The inverse of the steps is `[[m₁₁, −m₀₁], [−m₁₀, m₀₀]]`.
    let (steps_len, len) = (steps[0][0].len().max(steps[1][0].len()), pair[0].len());
    let [a, b] = take(pair)
        .map(|limbs| Factor::new(limbs[..skipped].into(), steps_len, skipped + steps_len + 1));
    let [[m00, m01], [m10, m11]] = &steps;
    *pair = [(&top[0], (&a, m11), (&b, m01)), (&top[1], (&b, m00), (&a, m10))].map(
        |(top, more, less)| {
            let mut value = shifted(top, 64 * skipped, len + 2);
            add(&mut value, trimmed(&more.0.times(more.1)));
            sub(&mut value, trimmed(&less.0.times(less.1)));
            value
        },
    );
    level(pair);
    multiply_rows(rows, steps);
    true
}

fn multiply_rows(rows: &mut [Pair], steps: [Pair; 2]) {
    let Some(row_len) = rows.iter().map(|row| row[0].len()).max() else { return };
    let len = row_len + steps[0][0].len().max(steps[1][0].len()) + 1;
    let [upper, lower] = steps.map(|row| row.map(|entry| Factor::new(entry, row_len, len)));
    for row in rows {
        *row = levelled([0, 1].map(|column| {
            let mut entry = upper[column].times(&row[0]);
            add(&mut entry, &lower[column].times(&row[1]));
            entry
        }));
    }
}

/// One step by a true division. `false` if even one subtraction would pass below `2^floor`.
fn divide(pair: &mut Pair, floor: usize, rows: &mut [Pair]) -> bool {
    let greater = usize::from(compare(&pair[0], &pair[1]).is_lt());
    let (mut spare, least) = (pair[greater].clone(), shifted(&[1], floor, floor / 64 + 1));
    sub(&mut spare, &least);
    if compare(&spare, &pair[1 - greater]).is_lt() {
        return false;
    }
    let (quotient, rem) = div_rem(&spare, &pair[1 - greater]);
    pair[greater] = shifted(&rem, 0, spare.len());
    add(&mut pair[greater], &least);
    level(pair);
    for row in rows {
        let mut entry = product(trimmed(&quotient), &row[greater]);
        add(&mut entry, &row[1 - greater]);
        row[1 - greater] = entry;
        level(row);
    }
    true
}

/// Lehmer's step, from the 128 bits above `position`. It shortens the pair by about 62 bits.
fn by_words(pair: &mut Pair, position: usize, floor: usize, rows: &mut [Pair]) -> bool {
    let [mut a, mut b] =
        pair.each_ref().map(|limbs| join(bits_at(limbs, position + 64), bits_at(limbs, position)));
    let mut steps = [[1, 0], [0, 1]];
    for _ in 0..2 {
        // Each round looks at 64 bits, and stops two bits short of the floor for those it leaves out.
        let unseen = 64 - (a | b).leading_zeros().min(64);
        let least = (floor + 2).saturating_sub(position + unseen as usize).clamp(33, 64) as u32;
        let [[m00, m01], [m10, m11]] =
            word_steps((a >> unseen) as u64, (b >> unseen) as u64, least);
        let times = |entry: u64, value: u128| u128::from(entry).wrapping_mul(value);
        (a, b) =
            (times(m11, a).wrapping_sub(times(m01, b)), times(m00, b).wrapping_sub(times(m10, a)));
        steps = steps.map(|[left, right]| [left * m00 + right * m10, left * m01 + right * m11]);
    }
    if steps == [[1, 0], [0, 1]] {
        return false;
    }
    let [[m00, m01], [m10, m11]] = steps;
    transform::<true>(pair, [[m11, m01], [m00, m10]]);
    rows.iter_mut().for_each(|row| transform::<false>(row, [[m00, m10], [m11, m01]]));
    true
}

/// The steps that keep two words at `2^floor` or more. With a floor of 33 the entries have 31 bits.
#[inline(always)]
fn word_steps(mut a: u64, mut b: u64, floor: u32) -> [[u64; 2]; 2] {
    let [[mut m00, mut m01], [mut m10, mut m11]] = [[1, 0], [0, 1]];
    if a.min(b).unbounded_shr(floor) != 0 {
        let least = 1 << floor;
        loop {
            let quotient = (a - least) / b;
            (a, m01, m11) = (a - quotient * b, m01 + quotient * m00, m11 + quotient * m10);
            let quotient = (b - least) / a;
            if quotient == 0 {
                break;
            }
            (b, m00, m10) = (b - quotient * a, m00 + quotient * m01, m10 + quotient * m11);
        }
    }
    [[m00, m01], [m10, m11]]
}

/// Replaces each of a pair by `own` times itself, less or else plus `other` times the other one. The
/// factors are below 2^62, and the answers are not negative.
#[inline(always)]
fn transform<const LESS: bool>(pair: &mut Pair, factors: [[u64; 2]; 2]) {
    let limb = |carry: &mut i64, [own, other]: [u64; 2], mine: u64, theirs: u64| {
        let times = |factor: u64, limb: u64| (u128::from(factor) * u128::from(limb)).cast_signed();
        let sum = times(own, mine) + i128::from(*carry);
        let sum = if LESS { sum - times(other, theirs) } else { sum + times(other, theirs) };
        *carry = (sum >> 64) as i64;
        sum as u64
    };
    let ([a, b], mut carries) = (&mut *pair, [0; 2]);
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) =
            (limb(&mut carries[0], factors[0], *a, *b), limb(&mut carries[1], factors[1], *b, *a));
    }
    debug_assert!(if LESS { carries == [0; 2] } else { carries.iter().all(|carry| *carry >= 0) });
    if carries != [0; 2] {
        pair.iter_mut().zip(carries).for_each(|(limbs, carry)| limbs.push(carry.cast_unsigned()));
    } else if pair.iter().all(|limbs| limbs.last() == Some(&0)) {
        level(pair);
    }
}
