//! The fast lane for rows that are nothing but machine-size decimal integers.

/// The most digits that a plain number has: enough for any 64-bit value.
pub const MOST_DIGITS: u64 = 23;

/// A sign, three words of digits and a line end.
const WINDOW: usize = 32;

const POWERS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

const fn each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The value and the count of the digits that eight bytes start with.
#[inline(always)]
fn leading_digits(bytes: &[u8]) -> (u64, usize) {
    let word =
        u64::from_le_bytes(*bytes.first_chunk().expect("the window has room")) ^ each_byte(b'0');
    // A byte above 9 sets its top bit. A carry can only disturb the bytes after it.
    let others = (word.wrapping_add(each_byte(0x76)) | word) & each_byte(0x80);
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
    let (first, mut len) = leading_digits(&window[sign..]);
    let mut value = i128::from(first);
    if len == 8 {
        let (second, count) = leading_digits(&window[sign + 8..]);
        (value, len) = ((first * POWERS[count] + second).into(), 8 + count);
    }
    if len == 16 {
        let (third, count) = leading_digits(&window[sign + 16..]);
        (value, len) = (value * i128::from(POWERS[count]) + i128::from(third), 16 + count);
    }
    (1..=MOST_DIGITS as usize)
        .contains(&len)
        .then_some((if sign == 1 { -value } else { value }, sign + len))
}

/// The row that `text` starts with, and its length with its line end. `None` if it is not plain, or
/// is too near the end of the text to tell.
#[inline(always)]
pub fn row<const N: usize>(text: &[u8], delimiter: u8) -> Option<([i128; N], usize)> {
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
