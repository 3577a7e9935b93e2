//! The schoolbook square root on 64-bit limbs, in buffers that the caller provides.
//!
//! This is long division with a divisor that grows. With the root so far `S` and `B = 2^64`, the
//! next limb `q` is the greatest with `q · (2S·B + q)` at most the remainder. A root of `n` limbs
//! takes `n²/2` limb products, as Zimmermann's method does over schoolbook multiplication.

use super::float_root;

/// The number of limbs that [`sqrt_rem`] needs for the root of a value of this many bits.
pub fn root_len(bits: usize) -> usize {
    (bits + 2).div_ceil(128)
}

/// Puts the root of `value` into `root`, and leaves the remainder in `value[..root.len()]`.
///
/// Limbs are little-endian. `value` has `bits > 0` bits, `root` has `root_len(bits)` limbs, and
/// `value` has twice as many.
#[inline]
pub fn sqrt_rem(value: &mut [u64], bits: usize, root: &mut [u64]) {
    let len = root.len();
    debug_assert!(bits > 0 && len == root_len(bits) && value.len() == 2 * len);

    // Scale by 4^half so that the top limb is in [2^60, 2^62). Twice the root then fills its limbs
    // exactly, which makes it a normalised divisor.
    let half = ((128 * len - 2 - bits) / 2) as u32;
    shift_left(value, 2 * half);
    let twice_root = root;

    let (top, rem) = float_root::sqrt_rem(join(value[2 * len - 1], value[2 * len - 2]));
    twice_root[len - 1] = top << 1;
    (value[2 * len - 1], value[2 * len - 2]) = (0, rem as u64);
    for at in (0..len - 1).rev() {
        next_limb(&mut value[2 * at..=at + len], &mut twice_root[at..]);
    }

    // Undo the scaling. If `low` is the part of the root S that shifts out, the remainder gains
    // `2S·low − low²`, and `low²` is too small to survive the shift.
    let low =
        (twice_root[0] >> 1 | twice_root.get(1).map_or(0, |limb| limb << 63)) & ((1 << half) - 1);
    value[len] = add_product(&mut value[..len], twice_root, low);
    shift_right(&mut value[..=len], 2 * half);
    shift_right(twice_root, half + 1);
}

/// Finds the lowest limb of `divisor`, whose other limbs are twice the root so far. `window` is the
/// remainder with two more limbs brought down, and is one limb longer than `divisor`.
#[inline]
fn next_limb(window: &mut [u64], divisor: &mut [u64]) {
    let len = divisor.len();
    divisor[0] = 0;
    let mut limb = estimate(&window[len - 2..], divisor[len - 1], divisor[len - 2]);

    divisor[0] = limb;
    let (body, top) = window.split_at_mut(len);
    top[0] = top[0].wrapping_sub(sub_product(body, divisor, limb));
    while top[0] != 0 {
        // The remainder is negative. Lowering q by one gives back 2S·B + 2q − 1.
        limb -= 1;
        divisor[0] = limb;
        let carry = add_product(body, divisor, 1) + add_limb(body, limb + 1);
        top[0] = top[0].wrapping_add(carry);
    }
    divisor[0] = limb << 1;
    divisor[1] |= limb >> 63;
}

/// Knuth's estimate of a quotient limb (TAOCP 4.3.1, step D3): never too low, and rarely too high.
#[inline]
fn estimate(top: &[u64], first: u64, second: u64) -> u64 {
    let (dividend, first) = (join(top[2], top[1]), u128::from(first));
    let limb = (dividend / first).min(u64::MAX.into());
    let rest = dividend - limb * first;
    let too_high = rest >> 64 == 0 && limb * u128::from(second) > join(rest as u64, top[0]);
    limb as u64 - u64::from(too_high)
}

#[inline]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// `target += source * factor`; returns the carry.
#[inline]
fn add_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (limb, &source) in target.iter_mut().zip(source) {
        let sum = u128::from(source) * u128::from(factor) + u128::from(*limb) + u128::from(carry);
        (*limb, carry) = (sum as u64, (sum >> 64) as u64);
    }
    carry
}

/// `target -= source * factor`; returns the borrow.
#[inline]
fn sub_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut borrow = 0;
    for (limb, &source) in target.iter_mut().zip(source) {
        // The incoming borrow goes last, so that only two instructions wait for it.
        let product = u128::from(source) * u128::from(factor);
        let (partial, first) = limb.overflowing_sub(product as u64);
        let high = (product >> 64) as u64 + u64::from(first);
        let (difference, second) = partial.overflowing_sub(borrow);
        (*limb, borrow) = (difference, high + u64::from(second));
    }
    borrow
}

/// `target += addend`; returns the carry.
fn add_limb(target: &mut [u64], addend: u64) -> u64 {
    target.iter_mut().fold(addend, |carry, limb| {
        let (sum, overflow) = limb.overflowing_add(carry);
        *limb = sum;
        overflow.into()
    })
}

/// Shifts by less than 128 bits.
#[inline]
fn shift_left(limbs: &mut [u64], bits: u32) {
    let (whole, part) = ((bits / 64) as usize, bits % 64);
    for at in (0..limbs.len()).rev() {
        let below = |by: usize| at.checked_sub(by).map_or(0, |at| limbs[at]);
        limbs[at] = (join(below(whole), below(whole + 1)) << part >> 64) as u64;
    }
}

/// Shifts by less than 128 bits.
#[inline]
fn shift_right(limbs: &mut [u64], bits: u32) {
    let (whole, part) = ((bits / 64) as usize, bits % 64);
    for at in 0..limbs.len() {
        let above = |by: usize| limbs.get(at + by).copied().unwrap_or(0);
        limbs[at] = (join(above(whole + 1), above(whole)) >> part) as u64;
    }
}

#[cfg(test)]
mod tests {
    use super::estimate;

    #[test]
    fn an_estimate_is_lowered_only_when_the_second_limb_shows_it_too_high() {
        const HALF: u64 = 1 << 63;
        // 2^128 / (2^127 + 1) is just under 2.
        assert_eq!(estimate(&[0, 0, 1], HALF, 1), 1);
        assert_eq!(estimate(&[2, 0, 1], HALF, 1), 2);
        // What the first limb leaves here is exactly 2^64, which is ample and not zero.
        assert_eq!(estimate(&[0, HALF, HALF], HALF, HALF + 1), u64::MAX);
    }
}
