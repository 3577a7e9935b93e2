//! The fast lane for rows that are nothing but machine-size decimal integers.

/// The most digits that a plain number has: enough for any 64-bit value.
pub const MOST_DIGITS: u64 = 23;

/// Three words of sign and digits, and a line end.
const WINDOW: usize = 32;

const POWERS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// A product with this repeats a byte.
const ONES: u64 = u64::from_le_bytes([1; 8]);

/// The value and the count of the digits that eight bytes start with.
#[inline(always)]
fn leading_digits(bytes: u64) -> (u64, usize) {
    let word = bytes ^ (ONES * u64::from(b'0'));
    // A byte above 9 sets its top bit. A carry can only disturb the bytes after it.
    let others = (word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80);
    let count = others.trailing_zeros() / 8;
    // Pad with leading zeros, then join neighbours: into twos, fours and the eight.
    let digits = word.unbounded_shl(64 - 8 * count);
    let twos = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, count as usize)
}

/// The integer that a window starts with, and its length.
#[inline(always)]
fn integer(window: &[u8; WINDOW]) -> Option<(i128, usize)> {
    let sign = usize::from(window[0] == b'-');
    let word = |at: usize| u64::from_le_bytes(window.as_chunks().0[at]);
    // A minus is read as a leading zero, so that no load has to wait for the sign.
    let (first, mut len) = leading_digits(word(0) + sign as u64 * u64::from(b'0' - b'-'));
    let mut value = i128::from(first);
    if len == 8 {
        let (second, count) = leading_digits(word(1));
        (value, len) = ((first * POWERS[count] + second).into(), 8 + count);
    }
    if len == 16 {
        let (third, count) = leading_digits(word(2));
        (value, len) = (value * i128::from(POWERS[count]) + i128::from(third), 16 + count);
    }
    (1..=MOST_DIGITS as usize)
        .contains(&(len - sign))
        .then_some((if sign == 1 { -value } else { value }, len))
}

/// In place of a delimiter, this stands for whatever parts the numbers of a list.
pub const LIST: u8 = 0;

/// The row that `text` starts with, and its length with its line end. `None` if it is not plain, or
/// is too near the end of the text to tell.
#[inline(always)]
pub fn row<const N: usize>(text: &[u8], delimiter: u8) -> Option<([i128; N], usize)> {
    if delimiter == LIST {
        return items(text);
    }
    let (mut values, mut at) = ([0; N], 0);
    for (which, value) in values.iter_mut().enumerate() {
        let window = text[at..].first_chunk()?;
        let len;
        (*value, len) = integer(window)?;
        at += len
            + match (window[len], which + 1 == N) {
                (b'\n', true) => 1,
                (b'\r', true) => 1 + usize::from(window[len + 1] == b'\n'),
                (next, false) if next == delimiter => 1,
                _ => return None,
            };
    }
    Some((values, at))
}

/// The same for the next numbers of a list. They end at a line end, or where another number starts.
#[inline(always)]
fn items<const N: usize>(text: &[u8]) -> Option<([i128; N], usize)> {
    let spaces = |from: usize| text[from..].iter().take_while(|byte| **byte == b' ').count();
    let (mut values, mut at) = ([0; N], spaces(0));
    for (which, value) in values.iter_mut().enumerate() {
        let (number, len) = integer(text[at..].first_chunk()?)?;
        let comma = usize::from(text[at + len] == b',');
        let gap = comma + spaces(at + len + comma);
        (*value, at) = (number, at + len + gap);
        at += match (&text[at..], which + 1 == N) {
            ([b'\r', b'\n', ..], true) => 2,
            ([b'\n', ..], true) => 1,
            ([b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..], _) if gap > 0 => 0,
            _ => return None,
        };
    }
    Some((values, at))
}
