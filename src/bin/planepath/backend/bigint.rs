//! The num-bigint backend. Its own decimal parser and gcd are quadratic, so it gets ours.

use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_traits::{One, ToPrimitive};
use planepath::num_bigint_04::{BigInt, BigUint};
use planepath::num_rational::BigRational;

use super::Big;
use super::gcd::gcd;

/// Digits that num-bigint's own parser reads faster than a split would.
const BASE_DIGITS: usize = 1200;

/// Halves longer than this are worth a thread each.
const THREADED_DIGITS: usize = 50_000;

/// Reads the two halves of the digits and joins them. `fives[i]` is `5^(piece · 2^i)`; the matching
/// power of two is a shift.
fn read_decimal(digits: &[u8], piece: usize, fives: &[BigUint]) -> BigUint {
    let Some((five, smaller)) = fives.split_last() else {
        return BigUint::parse_bytes(digits, 10).unwrap_or_default();
    };
    let low_len = piece << smaller.len();
    let (high, low) = digits.split_at(digits.len().saturating_sub(low_len));
    let read = |digits| move || read_decimal(digits, piece, smaller);
    let (high, low) = if low_len > THREADED_DIGITS {
        rayon::join(read(high), read(low))
    } else {
        (read(high)(), read(low)())
    };
    ((high * five) << low_len) + low
}

/// Both numbers over their greatest common divisor.
fn cancel(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let common = gcd(a, b);
    if common.is_one() { (a.clone(), b.clone()) } else { (a / &common, b / &common) }
}

impl Big for BigRational {
    fn read(digits: &[u8], radix: u32) -> BigInt {
        if radix != 10 || digits.len() <= BASE_DIGITS {
            return BigInt::parse_bytes(digits, radix).expect("the parser checked the digits");
        }
        let levels = digits.len().div_ceil(BASE_DIGITS).next_power_of_two().ilog2();
        let piece = digits.len().div_ceil(1 << levels);
        let mut fives = vec![BigUint::from(5u8).pow(piece as u32)];
        for level in 1..levels as usize {
            fives.push(fives[level - 1].pow(2));
        }
        read_decimal(digits, piece, &fives).into()
    }
    fn write(int: &BigInt, text: &mut Vec<u8>) {
        text.extend_from_slice(int.to_str_radix(10).as_bytes());
    }
    fn to_i128(int: &BigInt) -> Option<i128> {
        int.to_i128()
    }
    fn is_odd(int: &BigInt) -> bool {
        int.is_odd()
    }
    fn leading(int: &BigInt) -> (f64, u64) {
        let shift = int.bits().saturating_sub(64);
        ((int.magnitude() >> shift).to_f64().expect("64 bits fit"), shift)
    }
    fn is_probable_prime(int: &BigInt) -> bool {
        num_prime::nt_funcs::is_prime(int.magnitude(), Some(PrimalityTestConfig::bpsw())).probably()
    }

    fn small_ratio(num: i128, den: i128) -> Self {
        let common = num.gcd(&den);
        Self::new_raw((num / common).into(), (den / common).into())
    }
    fn num(&self) -> &BigInt {
        self.numer()
    }
    fn den(&self) -> &BigInt {
        self.denom()
    }
    fn sum(self, other: &Self) -> Self {
        // Only a factor that the denominators share can cancel.
        let common = gcd(self.denom(), other.denom());
        let (left, right) = (self.denom() / &common, other.denom() / &common);
        let (num, common) = cancel(&(self.numer() * &right + other.numer() * &left), &common);
        Self::new_raw(num, left * right * common)
    }
    fn product(self, other: &Self) -> Self {
        let (a, d) = cancel(self.numer(), other.denom());
        let (c, b) = cancel(other.numer(), self.denom());
        Self::new_raw(a * c, b * d)
    }
    fn negated(self) -> Self {
        -self
    }
    fn reciprocal(self) -> Self {
        self.recip()
    }
    fn power(self, exponent: u32) -> Self {
        let power = |base: &BigInt| {
            let twos = base.trailing_zeros().unwrap_or(0);
            (base >> twos).pow(exponent) << (twos * u64::from(exponent))
        };
        Self::new_raw(power(self.numer()), power(self.denom()))
    }
    fn nearest(&self) -> Self {
        (self.numer() * 2u8 + self.denom()).div_floor(&(self.denom() * 2u8)).into()
    }
}
