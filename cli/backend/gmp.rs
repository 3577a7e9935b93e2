//! The GMP backend.

use planepath::rug::integer::IsPrime;
use planepath::rug::ops::Pow;
use planepath::rug::{Integer, Rational};

use super::Big;

impl Big for Rational {
    fn read_hex(digits: &str) -> Integer {
        Integer::from_str_radix(digits, 16).expect("the parser checked the digits")
    }
    fn to_i128(int: &Integer) -> Option<i128> {
        int.to_i128()
    }
    fn leading(int: &Integer) -> (f64, u64) {
        let shift = int.significant_digits::<bool>().saturating_sub(64);
        (Integer::from(&*int.as_abs() >> shift).to_f64(), shift as u64)
    }
    fn is_probable_prime(int: &Integer) -> bool {
        // Up to 24 repetitions, GMP runs Baillie-PSW alone.
        int.is_probably_prime(24) != IsPrime::No
    }

    fn small_ratio(num: i128, den: i128) -> Self {
        (num, den).into()
    }
    fn num(&self) -> &Integer {
        self.numer()
    }
    fn den(&self) -> &Integer {
        self.denom()
    }
    fn reciprocal(self) -> Self {
        self.recip()
    }
    fn power(self, exponent: u32) -> Self {
        self.pow(exponent)
    }
}
