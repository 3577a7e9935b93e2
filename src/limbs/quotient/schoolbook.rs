//! Long division and the binary gcd (Knuth, TAOCP 4.3.1 and 4.5.2).

use crate::limbs::base::carry::{add, join, sub_product};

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
    let (leading, second) =
        (Leading::new(divisor[len - 1]), if len > 1 { divisor[len - 2] } else { 0 });
    for at in (0..value.len() - len).rev() {
        let (body, top) = value[at..=at + len].split_at_mut(len);
        let third = if len > 1 { body[len - 2] } else { 0 };
        let mut limb = leading.estimate([third, body[len - 1], top[0]], second);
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
        let rem = core::hint::select_unpredictable(too_high, rem.wrapping_add(self.limb), rem);
        if rem >= self.limb { (quotient + 1, rem - self.limb) } else { (quotient, rem) }
    }

    /// Knuth's estimate of a quotient limb (step D3), from the dividend's top three limbs and the
    /// divisor's second: never too low, and rarely too high.
    #[inline(always)]
    pub fn estimate(self, [low, middle, high]: [u64; 3], second: u64) -> u64 {
        if high >= self.limb {
            return u64::MAX;
        }
        let (limb, rest) = self.divide(high, middle);
        limb - u64::from(u128::from(limb) * u128::from(second) > join(rest, low))
    }
}

#[cfg(test)]
mod tests {
    use super::{Leading, join};

    const HALF: u64 = 1 << 63;

    #[test]
    fn an_estimate_is_lowered_only_when_the_second_limb_shows_it_too_high() {
        // 2^128 / (2^127 + 1) is just under 2.
        assert_eq!(Leading::new(HALF).estimate([0, 0, 1], 1), 1);
        assert_eq!(Leading::new(HALF).estimate([2, 0, 1], 1), 2);
        assert_eq!(Leading::new(HALF).estimate([0, HALF, HALF], HALF + 1), u64::MAX);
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
