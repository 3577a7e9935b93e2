//! GMP's integers and fractions, through rug.

use alloc::string::String;
use core::cmp::Ordering;
use core::hint::black_box;

use rug::integer::Order;
use rug::{Complete, Integer, Rational};

use super::long;
use super::traits::repr::impl_integer;
use super::traits::work::arith_by_branches;
use super::{Arith, Fraction, Number, Repr, Whole, Work};
use crate::Error;
use crate::decimal::{Fractional, Reads};
use crate::limbs::base::carry::trimmed;
use crate::limbs::thresholds::{GMP_GCD, GMP_PRODUCT, GMP_QUOTIENT};

impl Arith for Integer {
    arith_by_branches!();

    #[inline]
    fn times(self, other: &Self) -> Self {
        long::product(&self, other, GMP_PRODUCT).unwrap_or_else(|| self * other)
    }
    #[inline]
    fn squared(&self) -> Self {
        self.product(self)
    }
    #[inline]
    fn plus(self, constant: i64) -> Self {
        if constant == 0 { self } else { self + constant }
    }
    #[inline]
    fn doubled(self) -> Self {
        self << 1u32
    }
    #[inline]
    fn odd(&self) -> bool {
        self.is_odd()
    }
    /// A comparison is cheaper than an allocation.
    #[inline]
    fn excess(&self, level: &Self, slack: &Self) -> Self {
        if self <= level { Self::new() } else { (self.work_minus(level) - slack).positive_part() }
    }
}

impl Work for Integer {
    type Double = Self;

    #[inline]
    fn of(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(0) => Integer::new(),
            Ok(word) => word.into(),
            Err(_) => value.into(),
        }
    }
    #[inline]
    fn as_i128(&self) -> Option<i128> {
        // Most options are zero. The limbs of another value can be read without a call into GMP.
        if self.is_zero() {
            return Some(0);
        }
        let size = match *self.as_limbs() {
            [limb] => i128::from(limb),
            [_, _, _, _, _, ..] => return None,
            _ => return self.to_i128(),
        };
        Some(if self.is_negative() { -size } else { size })
    }
    #[inline]
    fn sign(&self) -> Ordering {
        self.cmp0()
    }
    #[inline]
    fn bit_len(&self) -> usize {
        self.significant_digits::<bool>()
    }
    fn product(&self, other: &Self) -> Self {
        long::product(self, other, GMP_PRODUCT).unwrap_or_else(|| (self * other).into())
    }
    fn gcd(&self, other: &Self) -> Self {
        if long::wins(self.limbs().min(other.limbs()), GMP_GCD) {
            return long::gcd(self, other);
        }
        self.gcd_ref(other).complete()
    }
    fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
        long::div_floor_rem(&self, divisor, GMP_QUOTIENT)
            .unwrap_or_else(|| self.div_rem_floor_ref(divisor).into())
    }
    #[inline]
    fn of_limbs(is_negative: bool, limbs: &[u64]) -> Self {
        let size = Self::from_digits(trimmed(limbs), Order::Lsf);
        if is_negative { -size } else { size }
    }
    fn of_digits(digits: &str) -> Option<Self> {
        Some(long::of_digits(digits).unwrap_or_else(|| digits.parse().unwrap_or_default()))
    }
    fn long_decimal(&self) -> Option<String> {
        long::decimal(self)
    }
    #[inline]
    fn root_rem(self) -> (Self, Self) {
        self.work_root_rem()
    }
}

impl_integer!(Integer: Integer {
    #[inline]
    fn limbs(&self) -> usize {
        size_of_val(self.as_limbs()).div_ceil(8)
    }
    fn room(&self, _: i8) -> u64 {
        u64::MAX
    }
    #[inline]
    #[expect(unsafe_code, reason = "a call into GMP costs several times the step")]
    fn add_unit(&mut self, unit: i8) {
        if unit == 0 {
            return;
        }
        let change = if self.is_negative() { -i16::from(unit) } else { unit.into() };
        let low = self.as_limbs().first().and_then(|low| low.checked_add_signed(change.into()));
        match low {
            // SAFETY: `d` points to the limbs, of which there is at least one, and we hold the only
            // reference. The new limb is neither zero nor wrapped, so the size stays right.
            Some(low @ 1..) => unsafe { (*self.as_raw_mut()).d.write(low) },
            _ => *self += unit,
        }
    }
});

impl Whole for Integer {
    type Work = Integer;

    #[inline]
    fn to_work(&self) -> Integer {
        if self.is_zero() { Integer::new() } else { self.clone() }
    }
    #[inline]
    fn from_work(value: Integer) -> Option<Self> {
        Some(value)
    }
    #[inline]
    fn to_i128(&self) -> Option<i128> {
        self.as_i128()
    }
    #[inline]
    fn from_i128(value: i128) -> Option<Self> {
        Some(Integer::of(value))
    }
    #[inline]
    fn work_minus(&self, other: &Self) -> Integer {
        // GMP wants a spare limb, so subtracting from a clone would allocate twice.
        (self - other).into()
    }
    #[inline]
    fn work_root_rem(&self) -> (Integer, Integer) {
        if self.limbs() > 2 && long::serves(self.limbs() / 2) {
            return long::root_rem(self);
        }
        self.sqrt_rem_ref().complete()
    }
    #[inline]
    #[allow(clippy::useless_conversion, reason = "GMP's limbs have 32 bits on some targets")]
    fn copy_limbs(&self, limbs: &mut [u64]) -> bool {
        if size_of_val(self.as_limbs()) == 8 * self.as_limbs().len() {
            limbs.iter_mut().zip(self.as_limbs()).for_each(|(slot, limb)| *slot = u64::from(*limb));
        } else {
            self.write_digits(limbs, Order::Lsf);
        }
        self.is_negative()
    }
    #[inline]
    fn may_be_near(&self, other: &Self) -> bool {
        // `other` is rooted next. Reading a limb of each cache line now lets those misses overlap
        // with the one that the comparison pays anyway.
        black_box(other.as_limbs().iter().take(128).step_by(8).fold(0, |all, limb| all | limb));
        self.as_limbs().last() == other.as_limbs().last()
    }
    fn strides(&self, _: i8, _: &Self) -> u64 {
        u64::MAX
    }
    fn add_stride(&mut self, sign: i8, stride: &Self) {
        *self += stride * i32::from(sign);
    }
}

impl Number for Rational {
    type Int = Integer;
    type Signed = Rational;
}

impl Fractional for Rational {}

impl Reads for Rational {
    type Terms = Integer;
}

impl Repr<Integer> for Rational {
    fn limbs(&self) -> usize {
        self.numer().limbs()
    }
    #[inline]
    fn as_whole(&self) -> Option<&Integer> {
        self.is_integer().then(|| self.numer())
    }
    #[inline]
    fn to_fraction<W: Work>(&self) -> Result<Fraction<W>, Error> {
        Fraction::of_rational(self)
    }
    #[expect(unsafe_code, reason = "the safe constructor takes a gcd")]
    fn from_fraction<W: Work>(value: Fraction<W>) -> Result<Self, Error> {
        let is_reduced = value.is_reduced();
        let (num, den) = value.into_parts();
        let (num, den): (Integer, Integer) = (num.convert(), den.convert());
        if !is_reduced {
            return if den.is_zero() { Err(Error::NotFinite) } else { Ok((num, den).into()) };
        }
        debug_assert!(den > 0 && Integer::from(num.gcd_ref(&den)) == 1);
        // SAFETY: the fraction must be canonical, which is what `is_reduced` vouches for. No code
        // outside the `fraction` module can make it say so.
        Ok(unsafe { Rational::from_canonical(num, den) })
    }
    fn room(&self, _: i8) -> u64 {
        u64::MAX
    }
    fn add_unit(&mut self, unit: i8) {
        *self += unit;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_unit_leaves_a_sound_integer() {
        let edges =
            [0, 1, 2, 3, 127, 128, u32::MAX.into(), u64::MAX.into(), 1 << 64, (1 << 64) + 2];
        for value in edges.into_iter().flat_map(|size: i128| [size, -size]) {
            for unit in i8::MIN..=i8::MAX {
                let mut sum = Integer::from(value);
                sum.add_unit(unit);
                assert_eq!(sum, value + i128::from(unit));
                assert_ne!(sum.as_limbs().last(), Some(&0));
            }
        }
    }

    #[test]
    fn any_fraction_becomes_a_canonical_rational_or_an_error() {
        let build =
            |num, den| Rational::from_fraction(Fraction::new(Integer::of(num), Integer::of(den)));
        assert_eq!(build(1, 0), Err(Error::NotFinite));
        assert_eq!(build(6, -4).unwrap().into_numer_denom(), ((-3).into(), 2.into()));
        let (whole, third) = Rational::from((1, 3)).split::<Integer>().unwrap();
        assert_eq!(
            Rational::join(whole, &third, 3).unwrap().into_numer_denom(),
            (1.into(), 1.into())
        );
    }
}
