//! Powers and k-th roots, in any working type.

use super::Work;

/// `base^exponent`, in a type that has room for it.
pub(crate) fn whole_power<W: Work>(base: &W, exponent: usize) -> W {
    power(base, exponent, usize::MAX).expect("no power has that many bits")
}

/// The same in a type that grows; `None` if the system would refuse the memory for working it out.
pub(crate) fn power_in_memory<W: Work>(base: &W, exponent: usize) -> Option<W> {
    /// GMP counts its limbs in an `i32`.
    const MOST_BYTES: f64 = 8.0 * (i32::MAX - 99) as f64;
    let dropped = base.bit_len().saturating_sub(64);
    let top = (base.clone() >> dropped).to_i128()?.unsigned_abs().max(1) as f64;
    let bytes = (libm::log2(top) + dropped as f64) * exponent as f64 / 8.0;
    // The last square takes about four times its answer.
    #[cfg(feature = "alloc")]
    if bytes > 1e6 {
        let mut probe = alloc::vec::Vec::<u8>::new();
        probe.try_reserve((4.0 * bytes) as usize).ok()?;
        core::hint::black_box(probe);
    }
    (bytes < MOST_BYTES.min(usize::MAX as f64 / 9.0)).then(|| whole_power(base, exponent))
}

/// `base^exponent`; `None` if that has more than `most_bits`. The twos of a long power are a shift.
pub(crate) fn power<W: Work>(base: &W, exponent: usize, most_bits: usize) -> Option<W> {
    if most_bits == usize::MAX && exponent > 64 && !base.odd() && !base.is(0) {
        let twos = multiplicity(base, base.bit_len(), W::split_bits);
        return Some(
            power(&(base.clone() >> twos), exponent, most_bits)? << twos.checked_mul(exponent)?,
        );
    }
    let mut power = W::of(1);
    for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
        // A square has at least this many bits, so nothing far too long is ever formed.
        if (2 * power.bit_len()).saturating_sub(1) > most_bits {
            return None;
        }
        power = power.squared();
        if exponent >> bit & 1 == 1 {
            power = power.times(base);
        }
    }
    (power.bit_len() <= most_bits).then_some(power)
}

/// How many times a prime divides a value, up to `most`. `split` divides by a power of that prime.
pub(super) fn multiplicity<W: Work>(
    value: &W,
    most: usize,
    split: fn(W, usize) -> (W, W),
) -> usize {
    /// A run of twos or fives below this, which is usual, takes one pass with a divisor of one limb.
    const SHORT: usize = 27;
    let within = |most: usize| by_halving(split(value.clone(), most).1, most, split);
    match within(most.min(SHORT)) {
        SHORT => within(most),
        short => short,
    }
}

/// The same for a value below the prime's power `most`. Each split leaves half as much to look through.
fn by_halving<W: Work>(value: W, most: usize, split: fn(W, usize) -> (W, W)) -> usize {
    if value.is(0) || most <= 1 {
        return if value.is(0) { most } else { 0 };
    }
    let (half, (high, low)) = (most / 2, split(value, most / 2));
    if low.is(0) {
        half + by_halving(high, most - half, split)
    } else {
        by_halving(low, half, split)
    }
}

/// `floor(value^(1/k))` for a value that is not negative, and `k ≥ 3`.
///
/// The upper half of the root comes from the top of the value, and one step of Newton's iteration
/// gives the rest (Brent and Zimmermann, "Modern Computer Arithmetic", 1.5.2). So it costs a few
/// products and one division of the value's size.
pub(crate) fn kth_root<W: Work>(value: &W, k: usize) -> W {
    if let Some(small) = value.to_i128() {
        return W::of(machine_root(small, k));
    }
    let exceeds = |root: &W| power(root, k, value.bit_len()).is_none_or(|power| power > *value);
    // From a start that is high by at most 2^low, a step leaves less than k · 2^(2·low − bits).
    let bits = value.bit_len().div_ceil(k);
    let low = bits.saturating_sub(k.ilog2() as usize + 3) / 2;
    if low == 0 {
        return (0..bits).rev().fold(W::of(0), |root, bit| {
            let more = (W::of(1) << bit) + &root;
            if exceeds(&more) { root } else { more }
        });
    }
    let top = kth_root(&(value.clone() >> (k * low)), k).plus(1);
    let divisor = whole_power(&top, k - 1);
    let quotient = (value.clone() >> ((k - 1) * low)).div_floor_rem(&divisor).0;
    let sum = (top << low).times(&W::of(k as i128 - 1)) + &quotient;
    // A mean is never below the root, and rounding down keeps it at or above the root's floor.
    let mut root = sum.div_floor_rem(&W::of(k as i128)).0;
    while exceeds(&root) {
        root = root.plus(-1);
    }
    root
}

/// The root is below 2^43 and the float is within a relative 2^−47 of it, so one more than the
/// float is never too low.
fn machine_root(value: i128, k: usize) -> i128 {
    let mut root = i128::from(libm::pow(value as f64, 1.0 / k as f64) as i64) + 1;
    while root.checked_pow(k as u32).is_none_or(|power| power > value) {
        root -= 1;
    }
    root
}
