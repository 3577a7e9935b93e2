//! The num-bigint backend. `Ratio`'s own operators take a quadratic gcd, so these use the library's.

use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_traits::{One, ToPrimitive};
use planepath::arith;
use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;

use super::Big;

fn times(a: &BigInt, b: &BigInt) -> BigInt {
    arith::product(a, b).expect("a big integer holds any product")
}

/// Both numbers over their greatest common divisor, and that divisor. The second is positive.
fn cancel(a: &BigInt, b: &BigInt) -> [BigInt; 3] {
    if a.is_one() || b.is_one() {
        return [a.clone(), b.clone(), BigInt::one()];
    }
    let common = arith::gcd(a, b).expect("a big integer holds any divisor");
    let over = |value| arith::div_rem(value, &common).expect("the divisor is positive").0;
    [over(a), over(b), common]
}

impl Big for BigRational {
    fn read_hex(digits: &str) -> BigInt {
        BigInt::parse_bytes(digits.as_bytes(), 16).expect("the parser checked the digits")
    }
    fn to_i128(int: &BigInt) -> Option<i128> {
        int.to_i128()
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
        let [left, right, common] = cancel(self.denom(), other.denom());
        let [num, common, _] =
            cancel(&(times(self.numer(), &right) + times(other.numer(), &left)), &common);
        Self::new_raw(num, times(&times(&left, &right), &common))
    }
    fn product(self, other: &Self) -> Self {
        let [a, d, _] = cancel(self.numer(), other.denom());
        let [c, b, _] = cancel(other.numer(), self.denom());
        Self::new_raw(times(&a, &c), times(&b, &d))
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
}
