//! How long a line may be. It is checked as the line arrives, so a refusal does not wait for its end.

/// The bytes of a line that may be anything other than digits.
const MOST_OTHER_BYTES: u64 = 1_000_000;

/// The tally of the line so far.
pub struct LineLimit {
    max_digits: u64,
    bytes: u64,
    /// Bytes that cannot be part of a number's digits.
    others: u64,
    /// The decimal digits that the line ends with.
    run: u64,
    /// The last byte, and whether the line ends in a number that began with `0x`.
    last: u8,
    in_hex: bool,
}

impl LineLimit {
    pub fn new(max_digits: u64) -> Self {
        Self { max_digits, bytes: 0, others: 0, run: 0, last: 0, in_hex: false }
    }

    pub fn start_line(&mut self) {
        *self = Self::new(self.max_digits);
    }

    /// Adds the next bytes of the line, and names the limit that it has passed.
    pub fn add(&mut self, bytes: &[u8]) -> Result<(), String> {
        // Testing a block at a time lets the compiler use vector instructions.
        let is_digits =
            |block: &[u8]| block.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
        self.bytes += bytes.len() as u64;
        if bytes.chunks(128).all(is_digits) {
            self.run += bytes.len() as u64;
            self.last = bytes.last().copied().unwrap_or(self.last);
        } else {
            let leading = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
            self.run += leading as u64;
            self.check()?;
            self.run = bytes.iter().rev().take_while(|byte| byte.is_ascii_digit()).count() as u64;
            bytes.iter().for_each(|byte| self.count_if_other(*byte));
        }
        self.check()
    }

    /// A letter is a digit only after `0x`, and an underscore only after a digit. What wraps a number
    /// onto the next line does not end it.
    #[inline]
    fn count_if_other(&mut self, byte: u8) {
        let is_digit = |byte: u8| byte.is_ascii_digit() | (self.in_hex & byte.is_ascii_hexdigit());
        let is_in_number = is_digit(byte) | ((byte == b'_') & is_digit(self.last));
        let goes_on = is_in_number | matches!(byte, b'\\' | b' ' | b'\t' | b'>');
        self.others += u64::from(!is_in_number);
        self.in_hex = (self.in_hex & goes_on) | ((self.last == b'0') & (byte | 0x20 == b'x'));
        self.last = byte;
    }

    fn check(&self) -> Result<(), String> {
        let (digits, most_bytes) = (self.max_digits, 2 * self.max_digits + MOST_OTHER_BYTES);
        if self.run > digits.max(MOST_OTHER_BYTES) {
            Err(format!("a number has more than {digits} digits, the limit that --max-digits sets"))
        } else if self.others > MOST_OTHER_BYTES {
            Err(format!(
                "the line is longer than the limit of {MOST_OTHER_BYTES} bytes apart from digits"
            ))
        } else if self.bytes > most_bytes {
            Err(format!(
                "the line is longer than the limit of {most_bytes} bytes; --max-digits raises it"
            ))
        } else {
            Ok(())
        }
    }
}
