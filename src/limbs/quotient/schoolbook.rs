//! Long division and the binary gcd (Knuth, TAOCP 4.3.1 and 4.5.2).

use core::hint::select_unpredictable;

use crate::limbs::base::carry::{add, join, sub_product};
use crate::limbs::base::rarely;

/// Divides in place by a limb that is not zero; returns the remainder.
pub fn divide_by_limb(value: &mut [u64], divisor: u64) -> u64 {
    let shift = divisor.leading_zeros();
    let leading = Leading::new(divisor << shift);
    let rem = value.iter_mut().rev().fold(0, |rem, limb| {
        let (quotient, rem) = leading.divide(rem | *limb >> 1 >> (63 - shift), *limb << shift);
        *limb = quotient;
        rem
    });
    rem >> shift
}

/// `floor(value / divisor)`, if that fits a limb.
#[inline(always)]
#[allow(unsafe_code, reason = "the compiler would call a routine for any 128-bit quotient")]
pub fn limb_quotient(value: u128, divisor: u64) -> Option<u64> {
    let high = Some((value >> 64) as u64).filter(|high| *high < divisor);
    #[cfg(target_arch = "x86_64")]
    return high.map(|high| {
        let mut low = value as u64;
        // SAFETY: every x86-64 has the instruction, and it cannot fault, because the quotient fits.
        unsafe {
            core::arch::asm!(
                "div {}", in(reg) divisor, inout("rax") low, inout("rdx") high => _,
                options(nomem, nostack),
            );
        }
        low
    });
    #[cfg(not(target_arch = "x86_64"))]
    high.map(|_| (value / u128::from(divisor)) as u64)
}

/// What a value leaves over a limb that is not zero.
#[inline]
pub fn residue(value: &[u64], divisor: u64) -> u64 {
    if divisor.is_power_of_two() {
        return value[0] & (divisor - 1);
    }
    value.iter().rfold(0, |rem, limb| (join(rem, *limb) % u128::from(divisor)) as u64)
}

/// Divides in place: the remainder is left in the lowest `divisor.len()` limbs, and the quotient
/// above it. The divisor has its top bit set, and exceeds as many limbs at the top of `value`.
#[inline(always)]
pub fn divide(value: &mut [u64], divisor: &[u64]) {
    let len = divisor.len();
    let leading =
        LeadingPair::new(join(divisor[len - 1], if len > 1 { divisor[len - 2] } else { 0 }));
    if len == 2 {
        let mut rem = join(value[value.len() - 1], value[value.len() - 2]);
        for at in (0..value.len() - 2).rev() {
            (value[at + 2], rem) = leading.divide(rem, value[at]);
        }
        return value[..2].copy_from_slice(&[rem as u64, (rem >> 64) as u64]);
    }
    for at in (0..value.len() - len).rev() {
        let (body, top) = value[at..=at + len].split_at_mut(len);
        let (high, third) = (join(top[0], body[len - 1]), if len > 1 { body[len - 2] } else { 0 });
        // This is never too low, and rarely too high.
        let mut limb = if high < leading.pair { leading.divide(high, third).0 } else { u64::MAX };
        top[0] = top[0].wrapping_sub(sub_product(body, divisor, limb));
        while top[0] != 0 {
            limb -= 1;
            top[0] = top[0].wrapping_add(add(body, divisor));
        }
        top[0] = limb;
    }
}

/// The greatest common divisor of two double limbs, by Stein's binary method.
pub fn gcd(mut a: u128, mut b: u128) -> u128 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

/// A divisor's leading limb, which has its top bit set, and its reciprocal.
#[derive(Clone, Copy)]
pub struct Leading {
    limb: u64,
    /// `floor((B² − 1) / limb) − B`.
    reciprocal: u64,
}

impl Leading {
    #[inline]
    pub const fn new(limb: u64) -> Self {
        Self { limb, reciprocal: (u128::MAX / limb as u128) as u64 }
    }

    /// The quotient and remainder of `high·B + low`, where `high` is below the limb, without a
    /// division (Möller and Granlund, "Improved division by invariant integers", 2011).
    #[inline(always)]
    pub fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let guess = u128::from(high) * u128::from(self.reciprocal) + join(high, low);
        let quotient = ((guess >> 64) as u64).wrapping_add(1);
        let rem = low.wrapping_sub(quotient.wrapping_mul(self.limb));
        let too_high = rem > guess as u64;
        let quotient = quotient.wrapping_sub(too_high.into());
        let rem = select_unpredictable(too_high, rem.wrapping_add(self.limb), rem);
        if rem >= self.limb { (quotient + 1, rem - self.limb) } else { (quotient, rem) }
    }
}

/// The same for its two leading limbs.
#[derive(Clone, Copy)]
struct LeadingPair {
    pair: u128,
    /// `floor((B³ − 1) / pair) − B`.
    reciprocal: u64,
}

impl LeadingPair {
    /// The upper limb's reciprocal is at most four too high.
    #[inline(always)]
    fn new(pair: u128) -> Self {
        let (high, low) = ((pair >> 64) as u64, pair as u64);
        let mut reciprocal = limb_quotient(join(!high, u64::MAX), high).unwrap_or(u64::MAX);
        // Each carry out of `(B + reciprocal) · pair` lowers it by one, or by two.
        let (mut middle, carry) = high.wrapping_mul(reciprocal).overflowing_add(low);
        let count = u64::from(carry) + u64::from(carry & (middle >= high));
        (reciprocal, middle) = (reciprocal - count, middle.wrapping_sub(count.wrapping_mul(high)));
        let (sum, carry) =
            (u128::from(reciprocal) * u128::from(low)).overflowing_add(join(middle, 0));
        Self { pair, reciprocal: reciprocal - u64::from(carry) - u64::from(carry & (sum >= pair)) }
    }

    /// The quotient and remainder of `high·B + low`, where `high` is below the pair.
    #[inline(always)]
    fn divide(self, high: u128, low: u64) -> (u64, u128) {
        let guess = (high >> 64) * u128::from(self.reciprocal) + high;
        let quotient = (guess >> 64) as u64;
        let rem = join(high as u64, low).wrapping_sub(self.pair);
        let rem = rem.wrapping_sub(self.pair.wrapping_mul(quotient.into()));
        let too_high = (rem >> 64) as u64 >= guess as u64;
        let quotient = quotient.wrapping_add((!too_high).into());
        let rem = select_unpredictable(too_high, rem.wrapping_add(self.pair), rem);
        if rem >= self.pair {
            rarely();
            return (quotient + 1, rem - self.pair);
        }
        (quotient, rem)
    }
}

#[cfg(test)]
mod tests {
    use bnum::types::U256;

    use super::{Leading, LeadingPair, join};

    const HALF: u64 = 1 << 63;

    #[test]
    fn a_pair_divides_as_bnum_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut limb = || [0, 1, HALF, u64::MAX, rng.u64(..), rng.u64(..)][rng.usize(..6)];
        let wide = |value: u128| U256::try_from(value).unwrap();
        for _ in 0..100_000 {
            let pair = join(limb() | HALF, limb());
            let (high, low) = (join(limb(), limb()).min(pair - 1), limb());
            let (quotient, rem) = LeadingPair::new(pair).divide(high, low);
            let value = (wide(high) << 64u32) + wide(low.into());
            assert_eq!(
                (wide(quotient.into()), wide(rem)),
                (value / wide(pair), value % wide(pair))
            );
        }
    }

    #[test]
    fn a_reciprocal_divides_as_the_processor_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut limb = || [0, 1, HALF, u64::MAX, rng.u64(..), rng.u64(..)][rng.usize(..6)];
        for _ in 0..100_000 {
            let divisor = limb() | HALF;
            let (high, low) = (limb().min(divisor - 1), limb());
            let (quotient, rem) = Leading::new(divisor).divide(high, low);
            let (value, divisor) = (join(high, low), u128::from(divisor));
            assert_eq!((quotient.into(), rem.into()), (value / divisor, value % divisor));
        }
    }
}
