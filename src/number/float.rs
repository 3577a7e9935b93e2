//! `f64`: read as the exact fraction that it is, and written with a single rounding.

use super::wide::Wide128;
use super::{Fraction, InLane, Lane, Number, Offset, Repr, Steps, Work, rarely};
use crate::error::{Error, Tried};
use crate::limbs::base::rounding::ROUNDER;
use crate::limbs::root::float as float_root;

/// Floats below this in size include every integer.
const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// `(m, e)` with `value = m · 2^e`, and `m` odd or both zero.
#[inline]
fn decompose(value: f64) -> Result<(i64, i32), Error> {
    if !value.is_finite() {
        return Err(Error::NotFinite);
    }
    let bits = value.to_bits();
    let (biased, fraction) = ((bits >> 52 & 0x7ff) as i32, (bits & ((1 << 52) - 1)) as i64);
    let (mantissa, exponent) = match (biased, fraction) {
        (0, 0) => return Ok((0, 0)),
        (0, _) => (fraction, -1074),
        _ => (fraction + (1 << 52), biased - 1075),
    };
    let zeros = mantissa.trailing_zeros();
    let odd = mantissa >> zeros;
    Ok((if value < 0.0 { -odd } else { odd }, exponent + zeros as i32))
}

/// `floor(num · 2^shift / den)`, and whether it is exact.
fn scaled_quotient<W: Work>(num: W, den: W, shift: isize) -> (W, bool) {
    let (quotient, rem) = match usize::try_from(shift) {
        Ok(up) => (num << up).div_floor_rem(&den),
        Err(_) => num.div_floor_rem(&(den << shift.unsigned_abs())),
    };
    (quotient, rem.is(0))
}

/// The float nearest to `top · 2^exponent`, or to a hair more if not `exact`; infinite if too large.
/// `top` has from 55 to 63 bits.
fn round_once<W: Work>(top: &W, exact: bool, exponent: isize) -> f64 {
    let top = top.to_i128().expect("the caller scaled it to a word") as u64 | u64::from(!exact);
    // Keep 53 bits, or fewer where the result is subnormal.
    let dropped = (top.ilog2() as isize - 52).max(-1074 - exponent);
    if dropped >= 64 {
        return 0.0;
    }
    let (kept, rest, half) = (top >> dropped, top & ((1 << dropped) - 1), 1 << (dropped - 1));
    let rounded = kept + u64::from(rest + (kept & 1) > half);
    libm::scalbn(rounded as f64, (exponent + dropped).min(2048) as i32)
}

/// The float nearest to `num / den`; infinite if too large. `den` is positive.
pub(crate) fn quotient<W: Work>(num: W, den: W) -> f64 {
    if num.is(0) {
        return 0.0;
    }
    let sign = if num.negative() { -1.0 } else { 1.0 };
    let shift = 60 + den.bit_len() as isize - num.bit_len() as isize;
    let (top, exact) = scaled_quotient(num.absolute(), den, shift);
    sign * round_once(&top, exact, -shift)
}

/// The float nearest to the square root of a value that is not negative.
pub(crate) fn root<W: Work>(value: Fraction<W>) -> Result<f64, Error> {
    let (num, den) = value.into_parts();
    if let Some(exact) = num.to_i128().filter(|num| den.is(1) && *num <= EXACT_BELOW as i128) {
        return Ok(float_root::sqrt(exact as i64 as f64));
    }
    if num.is(0) {
        return Ok(0.0);
    }
    let shift = 60 + (den.bit_len() as isize - num.bit_len() as isize) / 2;
    let (square, exact) = scaled_quotient(num, den, 2 * shift);
    let (top, rem) = square.root_rem();
    finite(round_once(&top, exact && rem.is(0), -shift))
}

fn finite(value: f64) -> Result<f64, Error> {
    if value.is_finite() { Ok(value) } else { Err(Error::Overflow) }
}

impl Number for f64 {
    type Int = i128;
    type Signed = f64;
}

impl Repr<i128> for f64 {
    #[inline(always)]
    fn as_whole(&self) -> Option<&i128> {
        None
    }
    fn from_whole(whole: i128) -> f64 {
        whole as f64
    }
    fn to_fraction<W: Work>(&self) -> Tried<Fraction<W>> {
        let (mantissa, exponent) = decompose(*self)?;
        let num = Wide128::of(mantissa.into()) << exponent.max(0) as usize;
        let den = Wide128::of(1) << (-exponent).max(0) as usize;
        Ok(Fraction::new(W::admit(&num)?, W::admit(&den)?))
    }
    #[inline]
    fn from_fraction<W: Work>(value: Fraction<W>) -> Tried<f64> {
        let (num, den) = value.into_parts();
        match num.to_i128() {
            Some(whole) if den.is(1) => {
                Ok(i64::try_from(whole).map_or_else(|_| whole as f64, |word| word as f64))
            }
            _ => Ok(finite(quotient::<Wide128>(num.convert(), den.convert()))?),
        }
    }
    #[inline(always)]
    fn split<W: Work>(&self) -> Tried<(W, Offset<W>)> {
        // Each subtraction is exact: its result needs no more bits than `self` has.
        let (whole, rest) = (float_root::round(*self), self - (self + ROUNDER - ROUNDER));
        // A float that is too great for `round` comes out great too. It takes a half to even, and
        // we take it up.
        if whole.unsigned_abs() < 1 << 51 && rest.to_bits() != 0.5f64.to_bits() {
            return Ok((W::of(whole.into()), Offset::of_float(rest)));
        }
        rarely();
        if self.abs() < i64::MAX as f64 {
            let (whole, rest) = (*self as i64, self - *self as i64 as f64);
            let carry = i64::from(rest >= 0.5) - i64::from(rest < -0.5);
            return Ok((W::of((whole + carry).into()), Offset::of_float(rest - carry as f64)));
        }
        Ok((self.to_fraction()?.into_parts().0, Offset::ZERO))
    }
    #[inline(always)]
    fn join<W: Work>(whole: W, offset: &Offset<W>, times: i8) -> Tried<f64> {
        if let Some(offset) = offset.as_float()
            && times.abs() != 3
            && let Some(Ok(whole)) = whole.to_i128().map(i64::try_from)
            && (-1..=0).contains(&(whole >> f64::MANTISSA_DIGITS))
        {
            // Both terms are exact, so their sum is the exact answer rounded once.
            return Ok(whole as f64 + f64::from(times) * offset);
        }
        rarely();
        Self::from_fraction(offset.added_to(whole, times)?)
    }
    /// Below 2^52 rounding moves N by at most 1/4. From there on it could give two steps one N.
    fn walked_n<W: Work>(whole: W, offset: &Offset<W>) -> Tried<f64> {
        let n = Self::join(whole.clone(), offset, 1)?;
        let is_exact =
            || offset.sign().is_eq() && n.split().is_ok_and(|(held, _): (W, _)| held == whole);
        if n.abs() < EXACT_BELOW / 2.0 || is_exact() { Ok(n) } else { Err(Error::Overflow.into()) }
    }
}

impl Steps for f64 {
    #[inline]
    fn room(&self, sign: i8, stride: Option<&f64>) -> u64 {
        if sign == 0 { u64::MAX } else { stride.map_or(EXACT_BELOW - self.abs(), |_| 0.0) as u64 }
    }
    #[inline(always)]
    fn add_steps(&mut self, count: i8, _: Option<&f64>) {
        *self += f64::from(count);
    }
}

impl InLane for f64 {
    const LANE: Option<Lane> = Some(Lane::Float);

    #[inline(always)]
    fn to_lane(&self) -> Option<i64> {
        Some(self.to_bits().cast_signed())
    }
    #[inline(always)]
    fn from_lane(lane: i64) -> Option<f64> {
        Some(f64::from_bits(lane.cast_unsigned()))
    }
}
