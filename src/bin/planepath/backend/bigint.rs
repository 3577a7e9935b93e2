//! The num-bigint backend. Its own gcd is quadratic and its long products are slow, so it gets ours.

use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_traits::{One, Signed, ToPrimitive};
use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use planepath::{Corner, PlanePath};

use super::Big;
use super::gcd::gcd;

/// From this many bits in each factor, the library's product is faster than num-bigint's.
const LONG_BITS: u64 = 1 << 14;

/// `a · b`. The first `d` shells of Corner fill a rectangle of `d` by `d + wider` cells, so the
/// library can find a long product as the N that follows them.
fn times(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < LONG_BITS {
        return a * b;
    }
    let (short, long) = (a.abs().min(b.abs()), a.abs().max(b.abs()));
    let corner = Corner::<BigInt>::rosenberg_strong().with_wider(long - &short);
    let size =
        corner.and_then(|corner| corner.shell_first_n(&short)).expect("neither side is negative");
    if a.sign() == b.sign() { size } else { -size }
}

/// Both numbers over their greatest common divisor.
fn cancel(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let common = gcd(a, b);
    if common.is_one() { (a.clone(), b.clone()) } else { (a / &common, b / &common) }
}

impl Big for BigRational {
    fn read_hex(digits: &str) -> BigInt {
        BigInt::parse_bytes(digits.as_bytes(), 16).expect("the parser checked the digits")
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
        let common = if den == 1 { 1 } else { num.gcd(&den) };
        Self::new_raw((num / common).into(), (den / common).into())
    }
    fn num(&self) -> &BigInt {
        self.numer()
    }
    fn den(&self) -> &BigInt {
        self.denom()
    }
    fn sum(self, other: &Self) -> Self {
        if self.is_whole() && other.is_whole() {
            return (self.into_raw().0 + other.numer()).into();
        }
        // Only a factor that the denominators share can cancel.
        let common = gcd(self.denom(), other.denom());
        let (left, right) = (self.denom() / &common, other.denom() / &common);
        let (num, common) = cancel(&(self.numer() * &right + other.numer() * &left), &common);
        Self::new_raw(num, left * right * common)
    }
    fn product(self, other: &Self) -> Self {
        let (a, d) = cancel(self.numer(), other.denom());
        let (c, b) = cancel(other.numer(), self.denom());
        Self::new_raw(times(&a, &c), times(&b, &d))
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
            let odd = base >> twos;
            let power = (0..u32::BITS - exponent.leading_zeros()).rev().fold(
                BigInt::one(),
                |power, bit| {
                    let square = times(&power, &power);
                    if exponent >> bit & 1 == 1 { times(&square, &odd) } else { square }
                },
            );
            power << (twos * u64::from(exponent))
        };
        Self::new_raw(power(self.numer()), power(self.denom()))
    }
    fn nearest(&self) -> Self {
        (self.numer() * 2u8 + self.denom()).div_floor(&(self.denom() * 2u8)).into()
    }
}
