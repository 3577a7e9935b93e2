//! How large a value is, worked out without computing it.

use crate::backend::Big;

/// Bounds on the common logarithm of a value's magnitude.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub least: f64,
    pub most: f64,
}

impl Size {
    /// The size of zero, and of anything that might be zero.
    pub const UNKNOWN: Self = Self { least: f64::NEG_INFINITY, most: f64::INFINITY };

    pub fn exactly(log: f64) -> Self {
        Self { least: log, most: log }
    }

    pub fn of_integer<B: Big>(int: &B::Int) -> Self {
        match B::to_i128(int).map(i128::unsigned_abs) {
            Some(0) => Self::UNKNOWN,
            // Powers of ten are exact, because they are what sits right on the limit.
            Some(small) if 10u128.pow(small.ilog10()) == small => {
                Self::exactly(small.ilog10().into())
            }
            _ => Self::about(B::log10(int)),
        }
    }

    /// The bounds around a positive logarithm that was computed in floats.
    pub fn about(log: f64) -> Self {
        Self { least: log * (1.0 - 1e-13), most: log * (1.0 + 1e-13) }
    }

    pub fn of<B: Big>(value: &B) -> Self {
        Self::of_integer::<B>(value.num()).product(Self::of_integer::<B>(value.den()).power(-1.0))
    }

    pub fn product(self, other: Self) -> Self {
        Self { least: self.least + other.least, most: self.most + other.most }
    }

    pub fn power(self, exponent: f64) -> Self {
        if exponent == 0.0 {
            return Self::exactly(0.0);
        }
        let (a, b) = (self.least * exponent, self.most * exponent);
        Self { least: a.min(b), most: a.max(b) }
    }

    /// The size of a sum or a difference. Terms of like size may cancel.
    pub fn sum(self, other: Self) -> Self {
        let (large, small) = if self.most >= other.most { (self, other) } else { (other, self) };
        let share = 10f64.powf(small.most - large.least).max(1e-6);
        if share < 0.5 {
            Self { least: large.least - share, most: large.most + share }
        } else {
            Self { least: f64::NEG_INFINITY, most: large.most + 0.31 }
        }
    }

    /// The digits that the numerator or the denominator is sure to exceed.
    pub fn surely_over(self) -> f64 {
        self.least.max(-self.most)
    }
}
