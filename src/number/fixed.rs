//! A few limbs in two's complement, for a path's formulas on values that have room to spare in them.

use core::array::from_fn;
use core::hint::select_unpredictable;
use core::num::Wrapping;
use core::ops::{Add, Neg, Sub};

use super::{Arith, Limbs, Scalar, Word};
use crate::limbs::base::carry::{adding, bits_at, chain, scale, subtracting};
use crate::limbs::quotient::schoolbook::{divide_by_limb, residue};

/// An integer that wraps at `LEN` limbs. Like a narrow type, it is given only values that cannot.
#[derive(Clone, Copy)]
pub(crate) struct Fixed<const LEN: usize>(pub [u64; LEN]);

impl<const LEN: usize> Fixed<LEN> {
    /// The size of a value of at most `LEN − 1` limbs.
    #[inline(always)]
    pub fn size_of(value: &impl Limbs) -> Self {
        let mut limbs = value.to_array();
        limbs[LEN - 1] = 0;
        Self(limbs)
    }

    /// Such a value itself.
    #[inline(always)]
    pub fn of(value: &impl Limbs) -> Self {
        let size = Self::size_of(value);
        Self::choose(value.has_minus(), -size, size)
    }

    /// The value in more limbs.
    #[inline(always)]
    pub fn lengthened<const LONGER: usize>(self) -> Fixed<LONGER> {
        let sign = u64::from(self.negative()).wrapping_neg();
        Fixed(from_fn(|at| self.0.get(at).copied().unwrap_or(sign)))
    }

    /// `floor(self / 2^bits)`, for fewer than 64 bits.
    #[inline(always)]
    fn lowered(self, bits: u32) -> Self {
        let top = (self.0[LEN - 1].cast_signed() >> bits).cast_unsigned();
        Self(from_fn(|at| {
            if at + 1 < LEN { bits_at(&self.0[at..=at + 1], bits as usize % 64) } else { top }
        }))
    }
}

macro_rules! impl_operator {
    ($($trait:ident $method:ident $step:ident),*) => {$(
        impl<const LEN: usize> $trait<&Self> for Fixed<LEN> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: &Self) -> Self {
                chain(&mut self.0, &other.0, false, $step);
                self
            }
        }
    )*};
}

impl_operator!(Add add adding, Sub sub subtracting);

impl<const LEN: usize> Neg for Fixed<LEN> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self([0; LEN]) - &self
    }
}

impl<const LEN: usize> Arith for Fixed<LEN> {
    type Param = Word;
    type Mask = bool;

    #[inline(always)]
    fn times(mut self, option: &Word) -> Self {
        scale(&mut self.0, option.0.unsigned_abs(), 0);
        if option.0 < 0 { -self } else { self }
    }
    #[inline(always)]
    fn more(self, option: &Word) -> Self {
        self.plus(option.0)
    }
    #[inline(always)]
    fn less(self, option: &Word) -> Self {
        self.plus(-option.0)
    }
    #[inline(always)]
    fn plus(self, constant: i64) -> Self {
        self + &Fixed([constant.cast_unsigned()]).lengthened()
    }
    #[inline(always)]
    fn scaled(self, constant: i8) -> Self {
        self.times(&Wrapping(constant.into()))
    }
    #[inline(always)]
    fn halved(self) -> Self {
        self.lowered(1)
    }
    #[inline(always)]
    fn odd(&self) -> bool {
        self.0[0] & 1 == 1
    }
    #[inline(always)]
    fn negative(&self) -> bool {
        self.0[LEN - 1].cast_signed() < 0
    }
    #[inline(always)]
    fn absolute(self) -> Self {
        Self::choose(self.negative(), -self, self)
    }
    /// Which leg a random N is on is a coin toss, and a branch would pay for that.
    #[inline(always)]
    fn choose(mask: bool, yes: Self, no: Self) -> Self {
        Self(from_fn(|at| select_unpredictable(mask, yes.0[at], no.0[at])))
    }
}

impl<const LEN: usize> Scalar for Fixed<LEN> {
    #[inline(always)]
    fn residue(&self, divisor: &Word) -> Word {
        Wrapping(residue(&self.0, divisor.0.cast_unsigned()).cast_signed())
    }
    #[inline(always)]
    fn over(self, divisor: &Word) -> Self {
        let twos = divisor.0.trailing_zeros();
        let (Self(mut limbs), odd) = (self.lowered(twos), divisor.0 >> twos);
        if odd > 1 {
            divide_by_limb(&mut limbs, odd.cast_unsigned());
        }
        Self(limbs)
    }
}
