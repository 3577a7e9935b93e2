//! Signed digits of 48 bits. Four of them make three limbs, and `β` is 2^48.

/// The bits of a digit.
pub const BITS: u32 = 48;
pub const MASK: i64 = (1 << BITS) - 1;

/// The size that a digit of a root may reach. One that is [`cut`] is at most 2^47.
pub const LARGEST_DIGIT: f64 = 1.067 * (1u64 << (BITS - 1)) as f64;

/// The digits of three limbs. Each is its bits read with a sign, plus the sign bit of the one
/// `below`, so no carry travels.
#[inline(always)]
pub fn cut([a, b, c]: [u64; 3], below: &mut i64) -> [i64; 4] {
    let mut digit = |raised: u64| {
        (raised.cast_signed() >> 16) + core::mem::replace(below, (raised >> 63).cast_signed())
    };
    [digit(a << 16), digit(a >> 32 | b << 32), digit(b >> 16 | c << 48), digit(c)]
}

/// The limbs of four digits, each below 2^62 in size.
#[inline(always)]
pub fn glue(digits: [i64; 4], carry: &mut i64) -> [u64; 3] {
    let mut plain = |at: usize| {
        let sum = *carry + digits[at];
        *carry = sum >> BITS;
        (sum & MASK).cast_unsigned()
    };
    let [a, b, c, d] = [plain(0), plain(1), plain(2), plain(3)];
    [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16]
}
