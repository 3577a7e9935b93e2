//! `f64`: read as the exact fraction that it is, and written with a single rounding.

use super::wide::Wide128;
use super::{Arith, Fraction, Number, Repr, Small, Work};
use crate::Error;

/// Floats below this in size include every integer.
const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// `(m, e)` with `value = m · 2^e`, and `m` odd or both zero.
#[inline]
pub fn decompose(value: f64) -> Result<(i64, i32), Error> {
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
    let top = top.small().expect("the caller scaled it to a word") as u64 | u64::from(!exact);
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
pub fn quotient<W: Work>(num: W, den: W) -> f64 {
    if num.is(0) {
        return 0.0;
    }
    let sign = if num.negative() { -1.0 } else { 1.0 };
    let shift = 60 + den.bit_len() as isize - num.bit_len() as isize;
    let (top, exact) = scaled_quotient(num.absolute(), den, shift);
    sign * round_once(&top, exact, -shift)
}

/// The float nearest to the square root of a value that is not negative.
pub fn root<W: Work>(value: Fraction<W>) -> Result<f64, Error> {
    let (num, den) = value.into_parts();
    if num.is(0) {
        return Ok(0.0);
    }
    let shift = 60 + (den.bit_len() as isize - num.bit_len() as isize) / 2;
    let (square, exact) = scaled_quotient(num, den, 2 * shift);
    let (top, rem) = square.root_rem();
    finite(round_once(&top, exact && rem.is(0), -shift)).ok_or(Error::Overflow)
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

impl Number for f64 {
    type Int = i128;
    type Signed = f64;
}

impl Repr for f64 {
    type Whole = i128;
    type Work = Wide128;

    const ROUNDS: bool = true;

    #[inline]
    fn as_whole(&self) -> Option<&i128> {
        None
    }
    fn to_fraction(&self) -> Result<Fraction<Wide128>, Error> {
        let (mantissa, exponent) = decompose(*self)?;
        let num = Wide128::of(mantissa.into()) << exponent.max(0) as usize;
        Ok(Fraction::new(num, Wide128::of(1) << (-exponent).max(0) as usize))
    }
    fn from_fraction(value: Fraction<Wide128>) -> Option<f64> {
        let (num, den) = value.into_parts();
        finite(quotient(num, den))
    }
    #[inline]
    fn to_small(&self) -> Option<Fraction<Small>> {
        match decompose(*self).ok()? {
            (mantissa, exponent @ 0..64) => Fraction::small(i128::from(mantissa) << exponent, 1),
            (mantissa, exponent @ -64..0) => Fraction::small(mantissa.into(), 1 << -exponent),
            _ => None,
        }
    }
    #[inline]
    fn from_small(value: Fraction<Small>) -> Option<f64> {
        // The conversion rounds. The division is by a power of two, and exact.
        let (num, den) = value.into_parts();
        Some(
            i64::try_from(num.0).map_or_else(|_| num.0 as f64, |num| num as f64)
                / den.0 as i64 as f64,
        )
    }
    #[inline]
    fn can_add_unit(&self, _: i8) -> bool {
        self.abs() < EXACT_BELOW
    }
    #[inline]
    fn add_unit(&mut self, unit: i8) {
        *self += f64::from(unit);
    }
}
