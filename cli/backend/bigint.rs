//! The num-bigint backend. `Ratio`'s own operators take a quadratic gcd, so these use the library's.

use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_traits::ToPrimitive;
use planepath::arith;
use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;

use super::Big;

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
    fn reciprocal(self) -> Self {
        self.recip()
    }
    fn power(self, exponent: u32) -> Self {
        let power = |base| arith::power(base, exponent).expect("a big integer holds any power");
        Self::new_raw(power(self.numer()), power(self.denom()))
    }
}
