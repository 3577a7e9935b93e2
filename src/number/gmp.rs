//! GMP's integers and fractions, through rug.

use core::slice::from_raw_parts;

use rug::integer::Order;
use rug::ops::NegAssign;
use rug::{Complete, Integer, Rational};

use super::long::{Backend, wins};
use super::traits::repr::IntegerType;
use super::{Fraction, Fractional, InLane, Limbs, Number, Reads, Repr, Steps, Whole, Work};
use crate::error::{Error, Tried};
use crate::limbs::base::carry::trimmed;
use crate::limbs::base::pages;
use crate::limbs::serves;
use crate::limbs::thresholds::{Crossover, GMP_GCD, GMP_PRODUCT, GMP_QUOTIENT};

impl Backend for Integer {
    const PRODUCT: Crossover = GMP_PRODUCT;
    const QUOTIENT: Crossover = GMP_QUOTIENT;
    const LOPSIDED: Option<Crossover> = None;

    fn own_product(&self, other: &Self) -> Self {
        (self * other).into()
    }
    fn own_div_floor_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_floor_ref(divisor).into()
    }
    fn own_gcd(&self, other: &Self) -> Option<Self> {
        (!wins(self.limbs().min(other.limbs()), GMP_GCD)).then(|| self.gcd_ref(other).complete())
    }
    fn own_root_rem(&self) -> Option<(Self, Self)> {
        (!serves(self.limbs() / 2)).then(|| self.sqrt_rem_ref().complete())
    }
}

/// rug's `as_limbs`, which is a call that cannot be inlined.
#[inline(always)]
#[expect(unsafe_code, reason = "a short N is asked for its limbs several times")]
fn own_limbs(value: &Integer) -> &[impl Copy + Into<u64>] {
    // SAFETY: `d` points to as many limbs as `size` says, and they live as long as the value.
    unsafe {
        let raw = &*value.as_raw();
        from_raw_parts(raw.d.as_ptr(), raw.size.unsigned_abs() as usize)
    }
}

fn limb_bytes<Limb>(_: &[Limb]) -> usize {
    size_of::<Limb>()
}

impl IntegerType for Integer {
    type Signed = Integer;
}

impl InLane for Integer {}

impl Steps for Integer {
    fn room(&self, _: i8, _: Option<&Self>) -> u64 {
        u64::MAX
    }
    #[inline]
    #[expect(unsafe_code, reason = "a call into GMP costs several times the step")]
    fn add_steps(&mut self, count: i8, stride: Option<&Self>) {
        match stride {
            _ if count == 0 => return,
            Some(stride) => return *self += stride * i32::from(count),
            None => {}
        }
        let change = if self.is_negative() { -i16::from(count) } else { count.into() };
        let low = self.as_limbs().first().and_then(|low| low.checked_add_signed(change.into()));
        match low {
            // SAFETY: `d` points to the limbs, of which there is at least one, and we hold the only
            // reference. The new limb is neither zero nor wrapped, so the size stays right.
            Some(low @ 1..) => unsafe { (*self.as_raw_mut()).d.write(low) },
            _ => *self += count,
        }
    }
}

impl Limbs for Integer {
    /// GMP's own limbs have 32 bits on some targets.
    #[inline(always)]
    fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        let (own, parts) = (own_limbs(self), 8 / limb_bytes(own_limbs(self)));
        let upper =
            move |at: usize| own.get(at).filter(|_| parts == 2).map_or(0, |half| (*half).into());
        (0..own.len().div_ceil(parts))
            .map(move |at| own[parts * at].into() | upper(2 * at + 1) << 32)
    }
    #[inline(always)]
    fn has_minus(&self) -> bool {
        self.is_negative()
    }
    #[inline]
    #[expect(unsafe_code, reason = "a limb's type has no name without gmp-mpfr-sys")]
    fn lent(&self) -> Option<&[u64]> {
        let own = own_limbs(self);
        // SAFETY: a limb of eight bytes is a `u64`.
        (limb_bytes(own) == 8).then(|| unsafe { from_raw_parts(own.as_ptr().cast(), own.len()) })
    }
    #[inline]
    fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self> {
        let mut value = Self::new();
        value.set_limbs(is_negative, limbs).map(|()| value)
    }
    #[inline(always)]
    #[expect(unsafe_code, reason = "GMP's import costs as much as a short root")]
    fn set_limbs(&mut self, is_negative: bool, limbs: &[u64]) -> Option<()> {
        // Copying the zeros too lets a constant length be copied without a call.
        let size = i32::try_from(trimmed(limbs).len()).ok()?;
        if limb_bytes(own_limbs(self)) != 8 {
            self.assign_digits(limbs, Order::Lsf);
            if is_negative {
                self.neg_assign();
            }
            return Some(());
        }
        if self.capacity() < 64 * limbs.len() {
            *self = Self::with_capacity(64 * limbs.len());
            pages::ask_for_huge(own_limbs(self).as_ptr(), limbs.len());
        }
        // SAFETY: we hold the only reference, and `d` has room for so many limbs of 64 bits. The last
        // that `size` counts is not zero, so they are a sound integer.
        unsafe {
            let raw = &mut *self.as_raw_mut();
            raw.d.cast::<u64>().as_ptr().copy_from_nonoverlapping(limbs.as_ptr(), limbs.len());
            raw.size = if is_negative { -size } else { size };
        }
        Some(())
    }
}

impl Whole for Integer {
    type Work = Integer;
    #[cfg(feature = "formulas")]
    type Big = Rational;

    #[inline]
    fn to_work(&self) -> Integer {
        if self.is_zero() { Integer::new() } else { self.clone() }
    }
    #[inline]
    fn from_work(value: Integer) -> Option<Self> {
        Some(value)
    }
    #[inline]
    fn from_i128(value: i128) -> Option<Self> {
        Some(Integer::of(value))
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
    #[inline]
    fn as_whole(&self) -> Option<&Integer> {
        self.is_integer().then(|| self.numer())
    }
    fn from_whole(whole: Integer) -> Self {
        whole.into()
    }
    #[inline]
    fn to_fraction<W: Work>(&self) -> Tried<Fraction<W>> {
        Fraction::of_rational(self)
    }
    #[expect(unsafe_code, reason = "the safe constructor takes a gcd")]
    fn from_fraction<W: Work>(value: Fraction<W>) -> Tried<Self> {
        let is_reduced = value.is_reduced();
        let (num, den) = value.into_parts();
        let (num, den): (Integer, Integer) = (num.convert(), den.convert());
        if !is_reduced {
            return if den.is_zero() {
                Err(Error::NotFinite.into())
            } else {
                Ok((num, den).into())
            };
        }
        debug_assert!(den > 0 && Integer::from(num.gcd_ref(&den)) == 1);
        // SAFETY: the fraction must be canonical, which is what `is_reduced` vouches for. No code
        // outside the `fraction` module can make it say so.
        Ok(unsafe { Rational::from_canonical(num, den) })
    }
}

impl InLane for Rational {}

impl Steps for Rational {
    fn room(&self, _: i8, stride: Option<&Self>) -> u64 {
        stride.map_or(u64::MAX, |_| 0)
    }
    fn add_steps(&mut self, count: i8, _: Option<&Self>) {
        *self += count;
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
                sum.add_steps(unit, None);
                assert_eq!(sum, value + i128::from(unit));
                assert_ne!(sum.as_limbs().last(), Some(&0));
            }
        }
    }

    #[test]
    fn a_sum_of_squares_is_canonical_at_any_step() {
        for (step, den) in (-7..=7).flat_map(|step| (2..40).map(move |den| (step, den))) {
            let (whole, offset) = Rational::from((1, den)).split::<Integer>().unwrap();
            let sum = offset.sum_of_squares([(whole.clone(), step), (whole, 4)]).unwrap();
            let (num, den) = Rational::from_fraction(sum).unwrap().into_numer_denom();
            assert_eq!(num.gcd(&den), 1);
        }
    }

    #[test]
    fn any_fraction_becomes_a_canonical_rational_or_an_error() {
        let build =
            |num, den| Rational::from_fraction(Fraction::new(Integer::of(num), Integer::of(den)));
        assert_eq!(build(1, 0), Err(Error::NotFinite.into()));
        assert_eq!(build(6, -4).unwrap().into_numer_denom(), ((-3).into(), 2.into()));
        let (whole, third) = Rational::from((1, 3)).split::<Integer>().unwrap();
        assert_eq!(
            Rational::join(whole, &third, 3).unwrap().into_numer_denom(),
            (1.into(), 1.into())
        );
    }
}
