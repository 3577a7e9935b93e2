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
}

impl LineLimit {
    pub fn new(max_digits: u64) -> Self {
        Self { max_digits, bytes: 0, others: 0, run: 0 }
    }

    pub fn start_line(&mut self) {
        *self = Self::new(self.max_digits);
    }

    /// Adds the next bytes of the line, and names the limit that it has passed.
    pub fn add(&mut self, bytes: &[u8]) -> Result<(), String> {
        // Counting in bytes, a block at a time, lets the compiler use vector instructions.
        let count = |test: fn(u8) -> bool| {
            let in_block = |block: &[u8]| {
                block.iter().map(|&byte| u8::from(test(byte))).fold(0, u8::wrapping_add)
            };
            bytes.chunks(128).map(in_block).map(u64::from).sum::<u64>()
        };
        self.bytes += bytes.len() as u64;
        if count(|byte| !byte.is_ascii_digit()) == 0 {
            self.run += bytes.len() as u64;
        } else {
            let leading = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
            self.run += leading as u64;
            self.check()?;
            self.run = bytes.iter().rev().take_while(|byte| byte.is_ascii_digit()).count() as u64;
            self.others += count(|byte| !(byte.is_ascii_hexdigit() | (byte == b'_')));
        }
        self.check()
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
