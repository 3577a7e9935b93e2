//! Short decimal text, a limb at a time (Knuth, TAOCP 4.4, methods 1a and 1b).

use crate::limbs::base::carry::{scale, trimmed};
use crate::limbs::quotient::schoolbook::Leading;

/// The digits that a limb can hold, and the power of ten that they make. Its top bit is set.
pub const LIMB_DIGITS: usize = 19;
const LIMB_POWER: u64 = 10u64.pow(LIMB_DIGITS as u32);

/// The power of ten that eight digits, or a word of text, make.
const WORD_POWER: u64 = 100_000_000;

/// Sets `value`, which is zero and has room, to the value of ASCII digits.
pub fn read_piece(digits: &[u8], value: &mut [u64]) {
    let (head, chunks) = digits.as_rchunks::<LIMB_DIGITS>();
    value[0] = read_limb(head);
    let mut len = 1;
    for chunk in chunks {
        let carry = scale(&mut value[..len], LIMB_POWER, read_limb(chunk));
        if carry != 0 {
            (value[len], len) = (carry, len + 1);
        }
    }
}

#[inline(always)]
fn read_limb(digits: &[u8]) -> u64 {
    let (head, eights) = digits.as_rchunks();
    let head = head.iter().fold(0, |limb, digit| limb * 10 + u64::from(digit - b'0'));
    eights.iter().fold(head, |limb, eight| limb * WORD_POWER + read_eight(*eight))
}

/// Joins neighbouring digits within a word: into twos, fours and the eight.
#[inline(always)]
fn read_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// Fills `text`, which is zeros and has room, from its end. The limbs are spent.
///
/// Each step of a division waits for the one before, so two divisions run in one pass.
pub fn print_piece(value: &mut [u64], text: &mut [u8]) {
    const POWER: Leading = Leading::new(LIMB_POWER);
    let (mut len, mut chunks) = (trimmed(value).len(), text.rchunks_mut(LIMB_DIGITS));
    while len > 0 {
        let mut rems = [0; 2];
        for limb in value[..len].iter_mut().rev() {
            for rem in &mut rems {
                (*limb, *rem) = POWER.divide(*rem, *limb);
            }
        }
        len = trimmed(&value[..len]).len();
        for (rem, chunk) in rems.into_iter().zip(&mut chunks) {
            match chunk.first_chunk_mut() {
                Some(whole) => *whole = print_limb(rem),
                None => chunk.copy_from_slice(&print_limb(rem)[LIMB_DIGITS - chunk.len()..]),
            }
        }
    }
}

#[inline(always)]
fn print_limb(limb: u64) -> [u8; LIMB_DIGITS] {
    let (upper, mut text) = (limb / WORD_POWER, [0; LIMB_DIGITS]);
    let top = (upper / WORD_POWER) as u32;
    text[..3]
        .copy_from_slice(&[top / 100, top / 10 % 10, top % 10].map(|digit| b'0' + digit as u8));
    text[3..11].copy_from_slice(&print_eight(upper % WORD_POWER));
    text[11..].copy_from_slice(&print_eight(limb % WORD_POWER));
    text
}

/// The inverse of [`read_eight`]. Each product and shift divides a field exactly, by 100 or by 10.
#[inline(always)]
fn print_eight(eight: u64) -> [u8; 8] {
    let fours = (eight / 10_000) | (eight % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (twos - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
}
