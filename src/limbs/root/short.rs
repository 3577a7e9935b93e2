//! The schoolbook square root, in signed digits and with no correction on the way. A later digit
//! makes up for an earlier one (Avizienis, "Signed-digit number representations for fast parallel
//! arithmetic", 1961). A square then gives the remainder, and settles the last unit.
//!
//! With `β = 2^48`, the value is scaled to be `n₀ + n₁/β + n₂/β² + …`, with `n₀` from 2^122 to 2^124.
//! Its root is `s₀ + s₁/β + …`, with `s₀` from 2^61 to 2^62. With `r` left over from earlier digits,
//!
//! ```text
//! t = r·β + nₖ − (s₁·sₖ₋₁ + … + sₖ₋₁·s₁)      sₖ = round(t / 2s₀)      r = t − 2s₀·sₖ
//! ```
//!
//! # Why it is within a unit
//!
//! The quotient is found to within 2^−11, so `|r| ≤ 1.001·s₀`. If the digits so far are below
//! `1.067 · 2^47`, the sum is below `1.14k · 2^94`, so the next is below
//! `(1.002 + 1.14k · 2^−15) · 2^47`. That keeps to the bound for 1,800 digits. After the last digit
//! the value exceeds the square by `r` and by later columns, which are under `0.07·s₀` together. So
//! the root is off by less than 0.54 in its last digit.

use core::hint::black_box;

use super::float;
use crate::limbs::base::carry::{add, add_limb, bits_at, is_negative, negate, sub, sub_limb};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::base::signed_digits::{self, BITS, LARGEST_DIGIT, MASK};
use crate::limbs::product::short_square;

/// The most limbs in a root.
pub const LONGEST: usize = 1340;

// The digits of the longest root keep to their bound.
const _: () = {
    let (size, digits) =
        (LARGEST_DIGIT / (1u64 << (BITS - 1)) as f64, LONGEST * 64 / BITS as usize);
    assert!(1.002 + size * size * digits as f64 / (1 << 15) as f64 <= size);
};

/// The bits of `s₀`.
const LEADING_BITS: usize = 62;

/// The fewest bits found below the point. They make a correction rare.
const GUARD_BITS: usize = 6;

/// A digit is held times 2^8, so that the high word of a product of two counts in units of β.
pub const RAISED: u32 = (64 - BITS) / 2;

/// The number of limbs that the root of a value of this many bits is given.
#[inline]
pub fn root_len(bits: usize) -> usize {
    (bits + 2).div_ceil(128)
}

/// Puts the root of `value` into `root`, and leaves the remainder in `value[..root.len()]`.
///
/// `value` has `bits > 124` bits, `root` has `root_len(bits)` limbs, and `value` has twice as many.
pub fn sqrt_rem(value: &mut [u64], bits: usize, root: &mut [u64]) {
    estimate(
        value,
        bits,
        root,
        #[inline(always)]
        |division, digits, last| {
            for k in 1..=last {
                let (low, high) = digits[1..k].split_at((k - 1) / 2);
                let times = |(a, b): (&i64, &i64)| i128::from(*a) * i128::from(*b);
                let middle = if k % 2 == 0 { times((&high[0], &high[0])) } else { 0 };
                let sum: i128 = low.iter().zip(high.iter().rev()).map(times).sum();
                digits[k] = division.next_digit(0, 0, 2 * sum + middle);
            }
        },
    );
    finish(
        value,
        root,
        #[inline(always)]
        |excess, root, value| {
            short_square::low_square(excess, root);
            sub(excess, &value[..excess.len()]);
        },
    );
}

/// Sets `root` to the root rounded down, give or take one. `find` fills in the digits from 1 to the
/// last, and has room for seven more.
#[inline(always)]
pub fn estimate(
    value: &[u64],
    bits: usize,
    root: &mut [u64],
    find: impl FnOnce(&mut Division, &mut [i64], usize),
) {
    assert!(bits > 2 * LEADING_BITS && root.len() <= LONGEST);
    let (root_bits, digit_bits) = (bits.div_ceil(2), BITS as usize);
    let last = (root_bits + GUARD_BITS - LEADING_BITS).div_ceil(digit_bits);
    let guard = LEADING_BITS + digit_bits * last - root_bits;
    with_zeros(
        root.len() * 4 / 3 + 16,
        #[inline(always)]
        |digits: &mut [i64]| {
            let mut division = Division::new(value, 2 * (root_bits - LEADING_BITS));
            find(&mut division, &mut digits[8..], last);
            digits[7] = division.leading >> BITS << RAISED;
            digits[8] = (division.leading & MASK) << RAISED;

            let (mut carry, mut below, mut slots) = (0, None, root.iter_mut());
            for four in digits[..=8 + last].as_rchunks::<4>().1.iter().rev() {
                let rising =
                    [four[3] >> RAISED, four[2] >> RAISED, four[1] >> RAISED, four[0] >> RAISED];
                for limb in signed_digits::glue(rising, &mut carry) {
                    if let Some(below) = below.replace(limb) {
                        let Some(slot) = slots.next() else { return };
                        *slot = below >> guard | limb << (64 - guard);
                    }
                }
            }
        },
    );
}

/// Settles an estimate, and leaves the remainder in `value[..root.len()]`. `find_excess` sets zeros
/// to the square of the root less the value, which fits them.
#[inline(always)]
pub fn finish(
    value: &mut [u64],
    root: &mut [u64],
    find_excess: impl FnOnce(&mut [u64], &[u64], &[u64]),
) {
    with_zeros(
        root.len() + 1,
        #[inline(always)]
        |rem| {
            find_excess(rem, root, value);
            negate(rem);
            settle(root, rem);
            value[..root.len()].copy_from_slice(&rem[..root.len()]);
        },
    );
}

/// Moves a root that may be one off, so that its signed remainder is from 0 to twice the root.
#[inline(always)]
pub fn settle(root: &mut [u64], rem: &mut [u64]) {
    if is_negative(rem) {
        add(rem, root);
        sub_limb(root, 1);
        add(rem, root);
    } else if exceeds_twice(rem, root) {
        sub(rem, root);
        add_limb(root, 1);
        sub(rem, root);
    }
    debug_assert!(!exceeds_twice(rem, root));
}

#[inline(always)]
fn exceeds_twice(rem: &[u64], root: &[u64]) -> bool {
    let limb = |at: usize| root.get(at).copied().unwrap_or(0);
    if rem[rem.len() - 1] / 2 < limb(rem.len() - 1) {
        return false;
    }
    let twice = (0..rem.len()).map(|at| limb(at) << 1 | limb(at.wrapping_sub(1)) >> 63);
    rem.iter().copied().rev().gt(twice.rev())
}

/// The state between two digits.
pub struct Division<'a> {
    value: &'a [u64],
    /// The lowest bit of the value that has been brought down. It may pass below the point.
    position: isize,
    /// `s₀`.
    leading: i64,
    /// `2^123 / s₀`, rounded down to an even number.
    inverse: u64,
    rem: i64,
}

impl<'a> Division<'a> {
    #[inline(always)]
    fn new(value: &'a [u64], position: usize) -> Self {
        let top = u128::from(bits_at(value, position + 64)) << 64;
        let (floor, rem) = float::sqrt_rem(top | u128::from(bits_at(value, position)));
        let up = rem > u128::from(floor);
        let rem = (rem as u64).wrapping_sub(if up { 2 * floor + 1 } else { 0 }).cast_signed();
        let leading = floor + u64::from(up);
        // Hiding where it came from keeps the products with it to one instruction.
        let inverse = black_box(((1 << 123) / u128::from(leading)) as u64 & !1);
        Self {
            value,
            position: position.cast_signed(),
            leading: leading.cast_signed(),
            inverse,
            rem,
        }
    }

    /// The next digit, raised. The products of its column are `high·β + low`, and `raised` of raised
    /// digits.
    #[inline(always)]
    pub fn next_digit(&mut self, high: i64, low: i64, raised: i128) -> i64 {
        self.position -= BITS as isize;
        let brought_down = match usize::try_from(self.position) {
            Ok(position) => bits_at(self.value, position),
            Err(_) => self.value[0] << -self.position,
        };
        // These two make `t = upper·β + lower`.
        let upper = self.rem - high - (raised >> 64) as i64;
        let lower = (brought_down.cast_signed() & MASK)
            - low
            - (raised as u64 >> (2 * RAISED)).cast_signed();
        // Adding 2^63 makes the product unsigned, and adds half the inverse to its high word.
        let rough = (upper + (lower >> BITS)).cast_unsigned() ^ 1 << 63;
        let scaled = ((u128::from(rough) * u128::from(self.inverse)) >> 64) as i64;
        let digit = (scaled - ((self.inverse / 2).cast_signed() - (1 << 11))) >> 12;
        // The remainder fits a word, so its low 64 bits are all of it.
        self.rem =
            (upper << BITS).wrapping_add(lower).wrapping_sub(self.leading.wrapping_mul(2 * digit));
        debug_assert!(self.rem.abs() <= self.leading + self.leading / 1000);
        debug_assert!(digit.abs() as f64 <= LARGEST_DIGIT);
        digit << RAISED
    }
}
