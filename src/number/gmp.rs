//! GMP's integers and fractions, through rug.

use core::cmp::Ordering;
use core::hint::black_box;

use rug::{Assign, Integer, Rational};

use super::{Fraction, Number, Repr, Small, Whole, Work};
use crate::Error;

impl Work for Integer {
    #[inline]
    fn of(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(0) => Integer::new(),
            Ok(word) => word.into(),
            Err(_) => value.into(),
        }
    }
    #[inline]
    fn small(&self) -> Option<i128> {
        if self.as_limbs().len() > 4 { None } else { self.to_i128() }
    }
    #[inline]
    fn sign(&self) -> Ordering {
        self.cmp0()
    }
    #[inline]
    fn bit_len(&self) -> usize {
        self.significant_digits::<bool>()
    }
    #[inline]
    fn low_bit(&self) -> bool {
        self.is_odd()
    }
    fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
        self.div_rem_floor_ref(divisor).into()
    }
    #[inline]
    fn root_rem(self) -> (Self, Self) {
        self.sqrt_rem(Integer::new())
    }
    #[inline]
    fn add_small(self, constant: i32) -> Self {
        self + constant
    }
    #[inline]
    fn fresh_difference(&self, other: &Self) -> Self {
        // GMP wants a spare limb, so subtracting from a clone would allocate twice.
        (self - other).into()
    }
    fn squared(&self) -> Self {
        self.square_ref().into()
    }
}

impl Whole for Integer {
    type Wide = Integer;
    type WithSign = Integer;

    #[inline]
    fn widen(&self) -> Integer {
        if self.is_zero() { Integer::new() } else { self.clone() }
    }
    #[inline]
    fn narrow(value: Integer) -> Option<Self> {
        Some(value)
    }
    #[inline]
    fn as_i128(&self) -> Option<i128> {
        self.small()
    }
    #[inline]
    fn of_i128(value: i128) -> Option<Self> {
        Some(Integer::of(value))
    }
    #[inline]
    fn widen_minus(&self, other: &Self) -> Integer {
        self.fresh_difference(other)
    }
    #[inline]
    fn widen_root_rem(&self) -> (Integer, Integer) {
        // With a spare limb, the subtractions that follow need not allocate again.
        let room = size_of_val(self.as_limbs()) * 4 + 128;
        let (mut root, mut rem) = (Integer::with_capacity(room), Integer::new());
        (&mut root, &mut rem).assign(self.sqrt_rem_ref());
        (root, rem)
    }
    #[inline]
    fn may_be_near(&self, other: &Self) -> bool {
        // `other` is rooted next. Reading a limb of each cache line now lets those misses overlap
        // with the one that the comparison pays anyway.
        black_box(other.as_limbs().iter().take(128).step_by(8).fold(0, |all, limb| all | limb));
        self.as_limbs().last() == other.as_limbs().last()
    }
    fn can_add(&self, _: i8, _: &Self) -> bool {
        true
    }
    fn add_signed(&mut self, sign: i8, amount: &Self) {
        *self += amount * i32::from(sign);
    }
    #[inline]
    fn can_step(&self, _: i8) -> bool {
        true
    }
    #[inline]
    #[expect(unsafe_code, reason = "a call into GMP costs several times the step")]
    fn step(&mut self, unit: i8) {
        if unit == 0 {
            return;
        }
        match self.as_limbs().first() {
            Some(&low) if low > 1 && !low != 0 => {
                let change = if self.is_negative() { -unit } else { unit };
                // SAFETY: `d` points to the limbs, of which there is at least one, and we hold the
                // only reference. The new limb is neither zero nor wrapped, so the size stays right.
                unsafe { (*self.as_raw_mut()).d.write(low.wrapping_add_signed(change.into())) }
            }
            _ => *self += unit,
        }
    }
}

impl Number for Rational {
    type Int = Integer;
    type Signed = Rational;
}

impl Repr for Rational {
    type Whole = Integer;
    type Work = Integer;

    #[inline]
    fn as_whole(&self) -> Option<&Integer> {
        self.is_integer().then(|| self.numer())
    }
    fn to_fraction(&self) -> Result<Fraction<Integer>, Error> {
        Ok(Fraction::new(self.numer().clone(), self.denom().clone()))
    }
    #[expect(unsafe_code, reason = "the safe constructor takes a gcd")]
    fn from_fraction(value: Fraction<Integer>) -> Option<Self> {
        let (num, den) = value.into_parts();
        debug_assert!(den > 0 && Integer::from(num.gcd_ref(&den)) == 1);
        // SAFETY: the fraction must be canonical. Our denominators are positive, and the `fraction`
        // module says why an answer is in lowest terms when its input is, as a `Rational` always is.
        Some(unsafe { Rational::from_canonical(num, den) })
    }
    #[inline]
    fn to_small(&self) -> Option<Fraction<Small>> {
        Fraction::small(self.numer().small()?, self.denom().small()?)
    }
    fn from_small(value: Fraction<Small>) -> Option<Self> {
        let (num, den) = value.into_parts();
        Self::from_fraction(Fraction::new(Integer::of(num.0), Integer::of(den.0)))
    }
    fn can_add_unit(&self, _: i8) -> bool {
        true
    }
    fn add_unit(&mut self, unit: i8) {
        *self += unit;
    }
}
