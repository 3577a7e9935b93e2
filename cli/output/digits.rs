//! Writing machine-size integers eight digits at a time, straight into the output.

/// The room that [`write`] may touch: a sign, 39 digits, and the overhang of a word.
pub const ROOM: usize = 48;

const EIGHT_DIGITS: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The four digits of each number below 10^4.
static FOURS: [[u8; 4]; 10_000] = {
    let (mut table, mut n) = ([[0; 4]; 10_000], 0);
    while n < table.len() {
        table[n] = [(n / 1000) as u8, (n / 100 % 10) as u8, (n / 10 % 10) as u8, (n % 10) as u8];
        n += 1;
    }
    table
};

/// The eight digits of a number below 10^8, one in each byte, the leading one lowest.
#[inline(always)]
fn spread(value: u64) -> u64 {
    let four = |part: u32| u64::from(u32::from_le_bytes(FOURS[part as usize]));
    four(value as u32 / 10_000) | four(value as u32 % 10_000) << 32
}

/// Writes a number below 10^8 without its leading zeros, and returns its length.
#[inline(always)]
fn write_leading(value: u64, room: &mut [u8]) -> usize {
    let digits = spread(value);
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    room[..8].copy_from_slice(&((digits | ZEROS) >> (8 * zeros)).to_le_bytes());
    8 - zeros as usize
}

/// Writes a number at the start of `room`, and returns its length.
#[inline(always)]
pub fn write(value: i128, room: &mut [u8; ROOM]) -> usize {
    let Some(size) =
        u64::try_from(value.unsigned_abs()).ok().filter(|size| *size < EIGHT_DIGITS.pow(2))
    else {
        return write_long(value, room);
    };
    room[0] = b'-';
    let sign = usize::from(value < 0);
    if size < EIGHT_DIGITS {
        return sign + write_leading(size, &mut room[sign..]);
    }
    let len = sign + write_leading(size / EIGHT_DIGITS, &mut room[sign..]);
    room[len..len + 8].copy_from_slice(&(spread(size % EIGHT_DIGITS) | ZEROS).to_le_bytes());
    len + 8
}

#[inline(never)]
fn write_long(value: i128, room: &mut [u8; ROOM]) -> usize {
    let mut buffer = itoa::Buffer::new();
    let text = buffer.format(value);
    room[..text.len()].copy_from_slice(text.as_bytes());
    text.len()
}

#[cfg(test)]
mod tests {
    use super::{ROOM, write};

    #[test]
    fn agrees_with_the_standard_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = (0..39).flat_map(|digits| [-1, 0, 1].map(|by| 10i128.pow(digits) + by));
        let random = (0..100_000).map(|round| rng.i128(0..) >> (round % 128));
        for value in
            (0..20_000).chain(edges).chain(random).flat_map(|size| [size, -size]).chain([i128::MIN])
        {
            let mut room = [0; ROOM];
            let len = write(value, &mut room);
            assert_eq!(room[..len], *value.to_string().as_bytes());
        }
    }
}
