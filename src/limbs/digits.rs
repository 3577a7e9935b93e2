//! Decimal text, by splitting at powers of ten (Brent and Zimmermann, "Modern Computer Arithmetic",
//! 1.7.2).
//!
//! The digits are cut into equal pieces, at most a power of two of them. Level `i` joins or splits
//! pairs at `10^m`, with `m = piece · 2^i`. That is `5^m` and a shift, and each level prepares its
//! power once for all its pairs.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::carry::{add, shift_right, shifted, trimmed};
use super::product::{Factor, product};
use super::quotient::Divisor;
use super::schoolbook::Leading;
use super::threads::for_chunks;
use super::threshold;

/// The digits that a limb can hold, and the power of ten that they make. Its top bit is set.
const LIMB_DIGITS: usize = 19;
const LIMB_POWER: u64 = 10u64.pow(LIMB_DIGITS as u32);

/// The most digits that are read, or printed, a limb at a time.
const READ_PIECE: usize = threshold(1200, 25);
const PRINT_PIECE: usize = threshold(250, 25);

/// The length of a piece, and the number of levels.
fn layout(digits: usize, longest_piece: usize) -> (usize, u32) {
    let levels = digits.div_ceil(longest_piece).next_power_of_two().ilog2();
    (digits.div_ceil(1 << levels).max(1), levels)
}

/// Enough limbs for this many digits: a limb holds more than 19.25.
fn limbs_for(digits: usize) -> usize {
    (digits as u64 * 4 / 77) as usize + 1
}

/// `5^(piece · 2^i)` for each level `i`, as it is needed.
fn fives(piece: usize, levels: u32) -> impl Iterator<Item = Vec<u64>> {
    let mut power = Vec::new();
    (0..levels).map(move |level| {
        if level == 0 {
            power = vec![1];
            (0..piece)
                .step_by(27)
                .for_each(|done| scale(&mut power, 5u64.pow((piece - done).min(27) as u32), 0));
        } else {
            power = trimmed(&product(&power, &power)).into();
        }
        power.clone()
    })
}

/// `value = value · factor + addend`.
fn scale(value: &mut Vec<u64>, factor: u64, addend: u64) {
    let carry = value.iter_mut().fold(addend, |carry, limb| {
        let sum = u128::from(*limb) * u128::from(factor) + u128::from(carry);
        *limb = sum as u64;
        (sum >> 64) as u64
    });
    value.extend((carry != 0).then_some(carry));
}

/// The value of ASCII digits.
pub fn read(digits: &[u8]) -> Vec<u64> {
    let (piece, levels) = layout(digits.len(), READ_PIECE);
    // The lowest piece comes first.
    let mut values = vec![Vec::new(); 1 << levels];
    for_chunks(&mut values, 1, limbs_for(piece), &|index, value| {
        value[0] = read_piece(digits.rchunks(piece).nth(index).unwrap_or_default());
    });
    for (level, five) in fives(piece, levels).enumerate() {
        let split = piece << level;
        let len = five.len() + limbs_for(split) + 1;
        let five = Factor::new(five, len);
        for_chunks(&mut values, 2, limbs_for(split), &|_, pair| {
            let high = five.times(&take(&mut pair[1]));
            let mut sum = shifted(trimmed(&high), split, limbs_for(2 * split) + 1);
            add(&mut sum, trimmed(&pair[0]));
            pair[0] = sum;
        });
        values = values.into_iter().step_by(2).collect();
    }
    values.swap_remove(0)
}

fn read_piece(digits: &[u8]) -> Vec<u64> {
    let mut value = Vec::with_capacity(limbs_for(digits.len()));
    for chunk in digits.rchunks(LIMB_DIGITS).rev() {
        let (head, eights) = chunk.as_rchunks();
        let head = head.iter().fold(0, |limb, digit| limb * 10 + u64::from(digit - b'0'));
        scale(
            &mut value,
            LIMB_POWER,
            eights.iter().fold(head, |limb, eight| limb * 100_000_000 + read_eight(*eight)),
        );
    }
    value
}

/// Joins neighbouring digits within a word: into twos, fours and the eight.
fn read_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The ASCII digits of a value, with at least one zero in front.
pub fn print(value: &[u64]) -> Vec<u8> {
    // A limb makes fewer than 19.27 digits.
    let value = trimmed(value);
    let digits = (value.len() as u64 * 1927 / 100) as usize + 2;
    let (piece, levels) = layout(digits, PRINT_PIECE);
    // The highest piece comes first.
    let mut values = vec![value.to_vec()];
    let fives: Vec<_> = fives(piece, levels).collect();
    for (level, five) in fives.into_iter().enumerate().rev() {
        let split = piece << level;
        // A longer reciprocal is worth its cost once enough divisions share it.
        let blocks = [3, 2].get(values.len() - 1).unwrap_or(&1);
        let five = Divisor::new(&five, (limbs_for(split) + 2).div_ceil(*blocks));
        values = values.into_iter().flat_map(|value| [Vec::new(), value]).collect();
        for_chunks(&mut values, 2, limbs_for(split), &|_, pair| {
            (pair[0], pair[1]) = split_at_power(take(&mut pair[1]), &five, split);
        });
    }
    let mut text = vec![b'0'; piece << levels];
    for_chunks(&mut text, piece, 1, &|index, text| print_piece(values[index].clone(), text));
    text
}

/// The quotient and remainder by `five · 2^bits`.
fn split_at_power(mut value: Vec<u64>, five: &Divisor, bits: usize) -> (Vec<u64>, Vec<u64>) {
    let whole = bits / 64;
    value.resize(value.len().max(whole + 1), 0);
    let straddling = value[whole] & ((1 << (bits % 64)) - 1);
    shift_right(&mut value[whole..], bits % 64);
    let (high, rem) = five.div_rem(trimmed(&value[whole..]));

    let mut low = shifted(&rem, bits, whole + rem.len() + 1);
    low[..whole].copy_from_slice(&value[..whole]);
    low[whole] |= straddling;
    (high, low)
}

/// Fills `text`, which has room, from its end.
fn print_piece(mut value: Vec<u64>, text: &mut [u8]) {
    const POWER: Leading = Leading::new(LIMB_POWER);
    for chunk in text.rchunks_mut(LIMB_DIGITS) {
        value.truncate(trimmed(&value).len());
        let mut rem = 0;
        for limb in value.iter_mut().rev() {
            (*limb, rem) = POWER.divide(rem, *limb);
        }
        for four in chunk.rchunks_mut(4) {
            let part = (rem % 10_000) as u32;
            let digits = [part / 1000, part / 100 % 10, part / 10 % 10, part % 10];
            four.iter_mut()
                .rev()
                .zip(digits.into_iter().rev())
                .for_each(|(byte, digit)| *byte = b'0' + digit as u8);
            rem /= 10_000;
        }
    }
}
