//! How long a line may be. It is checked as the line arrives, so a refusal does not wait for its end.

use super::cell::is_digits;
use crate::failure::Checked;

/// The bytes of a line that may be anything other than digits.
const MOST_OTHERS: u64 = 1_000_000;

/// The tally of the line so far.
#[derive(Default)]
pub struct LineLimit {
    bytes: u64,
    others: u64,
    last: u8,
    /// Whether `0x` has come, after which the letters of hexadecimal are digits.
    has_hex: bool,
}

impl LineLimit {
    /// Adds the next bytes. The backslash that wraps a long number is free, but a line costs at least 1.
    pub fn add(&mut self, bytes: &[u8], ends: bool, max_digits: u64) -> Checked {
        let bytes = bytes.strip_suffix(b"\\").filter(|_| ends).unwrap_or(bytes);
        self.others += u64::from(ends && bytes.is_empty());
        self.bytes += bytes.len() as u64;
        for &byte in &bytes[if is_digits(bytes) { bytes.len().saturating_sub(1) } else { 0 }..] {
            let is_digit = |it: u8| it.is_ascii_digit() || (self.has_hex && it.is_ascii_hexdigit());
            self.others += u64::from(!is_digit(if byte == b'_' { self.last } else { byte }));
            self.has_hex |= matches!([self.last, byte], [b'0', b'x' | b'X']);
            self.last = byte;
        }
        let limit = match 2 * max_digits + MOST_OTHERS {
            _ if self.others > MOST_OTHERS => format!("{MOST_OTHERS} bytes apart from digits"),
            most if self.bytes > most => format!("{most} bytes; --max-digits raises it"),
            _ => return Ok(()),
        };
        Err(format!("the line is longer than the limit of {limit}"))
    }
}
