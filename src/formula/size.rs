//! How large a value is, worked out without computing it.

use num_integer::Integer;

use super::Big;
use crate::arith;
use crate::number::Limbs;

/// Bounds on the common logarithm of a value's magnitude.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub least: f64,
    pub most: f64,
    /// Its numerator and its denominator, in lowest terms.
    parts: [Part; 2],
}

/// What is known of a numerator or a denominator. Two that share no prime cannot cancel.
#[derive(Clone, Copy, Debug)]
struct Part {
    /// A bound on its logarithm.
    least: f64,
    /// A multiple of each of its primes, or 0 if none is known.
    primes: u128,
}

impl Part {
    const UNKNOWN: Self = Self { least: 0.0, primes: 0 };

    fn is_prime_to(self, other: Self) -> bool {
        self.primes.gcd(&other.primes) == 1
    }

    /// The product of both, if nothing `cancels`. Otherwise it is some factor of that.
    fn times(self, other: Self, cancels: bool) -> Self {
        let primes =
            (self.primes / self.primes.gcd(&other.primes).max(1)).checked_mul(other.primes);
        let least = if cancels { 0.0 } else { self.least + other.least };
        Self { least, primes: primes.unwrap_or(0) }
    }
}

impl Size {
    /// The size of zero, and of anything that might be zero.
    pub const UNKNOWN: Self = Self::between(f64::NEG_INFINITY, f64::INFINITY);

    pub const fn between(least: f64, most: f64) -> Self {
        Self { least, most, parts: [Part::UNKNOWN; 2] }
    }

    pub fn exactly(log: f64) -> Self {
        Self::between(log, log)
    }

    /// The bounds around a positive logarithm that was computed in floats.
    pub fn about(log: f64) -> Self {
        Self::between(log * (1.0 - 1e-13), log * (1.0 + 1e-13))
    }

    pub fn of_integer<B: Big>(int: &B::Int) -> Self {
        let small = int.to_i128().map(i128::unsigned_abs);
        let size = match small {
            Some(0) => return Self::UNKNOWN,
            // Powers of ten are exact, because they are what sits right on the limit.
            Some(small) if 10u128.pow(small.ilog10()) == small => {
                Self::exactly(small.ilog10().into())
            }
            _ => Self::about(arith::log10(int)),
        };
        let num = Part { least: size.least, primes: small.unwrap_or(0) };
        Self { parts: [num, Part { least: 0.0, primes: 1 }], ..size }
    }

    pub fn of<B: Big>(value: &B) -> Self {
        let [num, den] = [value.num(), value.den()].map(Self::of_integer::<B>);
        let parts = [num.parts[0], den.parts[0]];
        Self { least: num.least - den.most, most: num.most - den.least, parts }
    }

    pub fn product(self, other: Self) -> Self {
        let ([a, b], [c, d]) = (self.parts, other.parts);
        let may_be_zero = (self.least + other.least).is_infinite();
        let cancels = may_be_zero || !a.is_prime_to(d) || !c.is_prime_to(b);
        let parts = [a.times(c, cancels), b.times(d, cancels)];
        Self { least: self.least + other.least, most: self.most + other.most, parts }
    }

    /// The exponent is whole.
    pub fn power(self, exponent: f64) -> Self {
        if exponent == 0.0 {
            return Self::exactly(0.0);
        }
        let (a, b) = (self.least * exponent, self.most * exponent);
        let [num, den] = self.parts.map(|part| Part { least: part.least * exponent.abs(), ..part });
        let parts = if exponent < 0.0 { [den, num] } else { [num, den] };
        Self { least: a.min(b), most: a.max(b), parts }
    }

    /// The size of a sum or a difference. Terms of like size may cancel.
    pub fn sum(self, other: Self) -> Self {
        let (large, small) = if self.most >= other.most { (self, other) } else { (other, self) };
        let share = 10f64.powf(small.most - large.least).max(1e-6);
        let (least, most) = if share < 0.5 {
            (large.least - share, large.most + share)
        } else {
            (f64::NEG_INFINITY, large.most + 0.31)
        };
        let (a, b) = (self.parts[1], other.parts[1]);
        let den = a.times(b, !a.is_prime_to(b));
        Self { least, most, parts: [Part { least: (least + den.least).max(0.0), primes: 0 }, den] }
    }

    /// The digits that the numerator or the denominator is sure to exceed.
    pub fn surely_over(self) -> f64 {
        self.least.max(-self.most).max(self.parts[0].least).max(self.parts[1].least)
    }
}
