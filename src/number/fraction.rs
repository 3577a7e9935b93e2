//! Fractions, and their split into a nearest integer and an offset.
//!
//! One division makes the split. Every coordinate is then an integer plus a small multiple of the
//! offset, whose numerator can share only the factors of that multiple with the denominator. So no gcd is needed.

use core::cmp::Ordering;

use super::{Repr, Scalar, Work, rarely};
#[cfg(any(feature = "num-rational", feature = "rug"))]
use super::{powers::multiplicity, whole_power};
use crate::error::{Miss, Tried};

/// An exact value `num / den`.
#[derive(Clone, Debug)]
pub(crate) struct Fraction<W> {
    num: W,
    /// `None` stands for 1, so that whole numbers pay nothing.
    den: Option<Denominator<W>>,
}

#[derive(Clone, Debug)]
struct Denominator<W> {
    /// Above 1.
    value: W,
    /// Whether it is known to be positive and to share no factor with its numerator. `unsafe` code
    /// relies on this, so only this module may set it, and only in a type that cannot wrap.
    coprime: bool,
}

impl<W: Work> Fraction<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn whole(num: W) -> Self {
        Self { num, den: None }
    }

    /// `num / den` for a positive `den`.
    #[inline]
    pub fn new(num: W, den: W) -> Self {
        Self::over(num, Denominator { value: den, coprime: false })
    }

    #[inline]
    fn over(num: W, den: Denominator<W>) -> Self {
        Self { num, den: (!den.value.is(1)).then_some(den) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn numerator(&self) -> &W {
        &self.num
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn into_whole(self) -> Option<W> {
        self.den.is_none().then_some(self.num)
    }

    /// The numerator and the denominator.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn into_parts(self) -> (W, W) {
        (self.num, self.den.map_or_else(|| W::of(1), |den| den.value))
    }

    /// `floor(self + 1/2)`, and what is left over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn split(self) -> (W, Offset<W>) {
        let Some(den) = self.den else {
            return (self.num, Offset::ZERO);
        };
        let (floor, rest) = self.num.div_floor_rem(&den.value);
        let below_ceiling = rest.clone() - &den.value;
        if rest.is(0) {
            (floor, Offset::ZERO)
        } else if (below_ceiling.clone() + &rest).negative() {
            (floor, Offset(Part::Ratio(rest, den)))
        } else {
            (floor.plus(1), Offset(Part::Ratio(below_ceiling, den)))
        }
    }

    /// Cancels the prime factors of `small` that the numerator and denominator share.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cancel(self, small: i8) -> Self {
        let Self { mut num, den: Some(mut den) } = self else { return self };
        while small % 2 == 0 && !num.odd() && !den.value.odd() {
            (num, den.value) = (num.halved(), den.value.halved());
        }
        let odd = small.unsigned_abs() >> small.trailing_zeros();
        let prime = || W::of(odd.into());
        while odd > 1 && den.value.residue(&prime()).is(0) && num.residue(&prime()).is(0) {
            rarely();
            (num, den.value) = (num.over(&prime()), den.value.over(&prime()));
        }
        Self::over(num, den)
    }
}

#[cfg(any(feature = "num-rational", feature = "rug"))]
impl<W: Work> Fraction<W> {
    /// `num / den` in lowest terms, for a positive `den`.
    pub fn reduced(num: W, den: W) -> Self {
        let [num, den, _] = cancel(num, den);
        Self::in_lowest_terms(num, den)
    }

    /// `digits / 10^places` in lowest terms. Only twos and fives can cancel, so that takes no gcd.
    pub fn of_decimal(digits: W, places: usize) -> Self {
        if digits.is(0) {
            return Self::whole(digits);
        }
        if places < 19 && digits.bit_len() < 64 {
            return Self::reduced(digits, W::of(10i128.pow(places as u32)));
        }
        let split = |value: W, exponent| value.div_floor_rem(&whole_power(&W::of(5), exponent));
        let (twos, fives) =
            (multiplicity(&digits, places, W::split_bits), multiplicity(&digits, places, split));
        let den = whole_power(&W::of(5), places - fives) << (places - twos);
        Self::in_lowest_terms(split(digits, fives).0 >> twos, den)
    }

    fn in_lowest_terms(num: W, den: W) -> Self {
        let coprime = den.sign().is_gt() && !W::IS_NARROW;
        Self::over(num, Denominator { value: den, coprime })
    }

    /// Only a factor that the denominators share can cancel in a sum (Knuth, TAOCP 4.5.1).
    pub fn sum(self, other: Self) -> Self {
        if self.den.is_none() && other.den.is_none() {
            return Self::whole(self.num + &other.num);
        }
        let coprime = self.is_reduced() && other.is_reduced() && !W::IS_NARROW;
        let ((a, b), (c, d)) = (self.into_parts(), other.into_parts());
        let [b, d, common] = cancel(b, d);
        let [num, common, _] = cancel(a.times(&d) + &c.times(&b), common);
        Self::over(num, Denominator { value: b.times(&d).times(&common), coprime })
    }

    pub fn product(self, other: Self) -> Self {
        let coprime = self.is_reduced() && other.is_reduced() && !W::IS_NARROW;
        let ((a, b), (c, d)) = (self.into_parts(), other.into_parts());
        let ([a, d, _], [c, b, _]) = (cancel(a, d), cancel(c, b));
        Self::over(a.times(&c), Denominator { value: b.times(&d), coprime })
    }

    /// `None` if it is too large for memory.
    #[cfg(feature = "formulas")]
    pub fn power(self, exponent: usize) -> Option<Self> {
        let (coprime, (num, den)) = (self.is_reduced(), self.into_parts());
        let [num, value] = [num, den].map(|part| super::power_in_memory(&part, exponent));
        Some(Self::over(num?, Denominator { value: value?, coprime }))
    }

    #[cfg(feature = "formulas")]
    pub fn into_lowest_terms(self) -> Self {
        let Some(den) = self.den.as_ref().filter(|den| !den.coprime) else { return self };
        Self::reduced(self.num, den.value.clone())
    }

    /// The value of one of GMP's fractions, which are always in lowest terms.
    #[cfg(feature = "rug")]
    #[inline]
    pub fn of_rational(value: &rug::Rational) -> Tried<Self> {
        use core::any::TypeId;

        let coprime = TypeId::of::<W>() == TypeId::of::<rug::Integer>();
        let den = Denominator { value: super::widen(value.denom())?, coprime };
        Ok(Self::over(super::widen(value.numer())?, den))
    }

    /// Whether the denominator is known to be positive, and the fraction to be in lowest terms.
    pub fn is_reduced(&self) -> bool {
        self.den.as_ref().is_none_or(|den| den.coprime)
    }
}

/// Two numbers over their greatest common divisor, and that divisor. The second is positive.
#[cfg(any(feature = "num-rational", feature = "rug"))]
fn cancel<W: Work>(a: W, b: W) -> [W; 3] {
    let common = if a.is(1) || b.is(1) { W::of(1) } else { a.gcd(&b) };
    let over = |part: W| if common.is(1) { part } else { part.div_floor_rem(&common).0 };
    [over(a), over(b), common]
}

/// How far N lies from its nearest integer: a fraction in `[−1/2, 1/2)`.
#[derive(Clone, Debug)]
pub(crate) struct Offset<W>(Part<W>);

#[derive(Clone, Debug)]
enum Part<W> {
    /// A float's own offset, or zero in any type.
    Float(f64),
    Ratio(W, Denominator<W>),
}

impl<W: Work> Offset<W> {
    pub const ZERO: Self = Self::of_float(0.0);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn of_float(offset: f64) -> Self {
        Self(Part::Float(offset))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn as_float(&self) -> Option<f64> {
        if let Part::Float(offset) = self.0 { Some(offset) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            // Comparing floats is slower than looking at their bits.
            Part::Float(offset) if offset.to_bits() << 1 == 0 => Ordering::Equal,
            Part::Float(offset) => (offset.to_bits().cast_signed() | 1).cmp(&0),
            Part::Ratio(num, _) => num.sign(),
        }
    }

    /// `whole + times * self`, in lowest terms if the offset is, for `times` from −4 to 4.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn added_to(&self, whole: W, times: i8) -> Tried<Fraction<W>> {
        if times == 0 || self.sign().is_eq() {
            return Ok(Fraction::whole(whole));
        }
        let (num, mut den) = self.ratio()?;
        den.coprime &= (-4..=4).contains(&times);
        // A narrow type has room for this product only if it has room to spare for the factors.
        if W::IS_NARROW && whole.bit_len() + den.value.bit_len() > 124 {
            return Err(Miss::TooNarrow);
        }
        let sum = Fraction::over(whole.times(&den.value) + &num.scaled(times), den);
        Ok(sum.cancel(times))
    }

    /// The sum of the squares of `whole + times * self` over two terms, in lowest terms if the offset is
    /// and each `times` is from −2 to 2.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sum_of_squares(&self, terms: [(W, i8); 2]) -> Tried<Fraction<W>> {
        let [(x, dx), (y, dy)] = terms;
        if self.sign().is_eq() || (dx, dy) == (0, 0) {
            return Ok(Fraction::whole(x.squared() + &y.squared()));
        }
        if W::IS_NARROW {
            return Err(Miss::TooNarrow);
        }
        // Modulo the denominator the sum is `dx² + dy²` times the offset's numerator squared, so only
        // the factors of that can cancel. Its odd part is 1 or 5.
        let (num, mut den) = self.ratio()?;
        den.coprime &= dx.abs().max(dy.abs()) <= 2;
        let square =
            |whole: W, times: i8| (whole.times(&den.value) + &num.clone().scaled(times)).squared();
        let sum = square(x, dx) + &square(y, dy);
        Ok(Fraction::over(sum, Denominator { value: den.value.squared(), ..den })
            .cancel(dx * dx + dy * dy))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ratio(&self) -> Tried<(W, Denominator<W>)> {
        match self.0 {
            Part::Ratio(ref num, ref den) => Ok((num.clone(), den.clone())),
            Part::Float(offset) => {
                let (num, value) = offset.to_fraction()?.into_parts();
                Ok((num, Denominator { value, coprime: false }))
            }
        }
    }
}
