//! Sums of small multiples of two long numbers, which are worked out only at the end.
//!
//! A path's formulas add, subtract, halve and compare two long values and some short options. On
//! [`Linear`] values those steps change only a few coefficients, so the whole formula costs one pass
//! over the limbs and allocates nothing. No formula can multiply two of them, as they are no `Ring`.

use core::num::Wrapping;
use core::ops::{Add, Neg, Sub};

use super::{Arith, SPARE_BITS, Scalar, Word};
use crate::limbs::base::carry::{self, shift_right};
use crate::limbs::base::scratch::zeros;
use crate::limbs::quotient::schoolbook::{divide_by_limb, residue};

/// The two long numbers, `u` and `v`.
pub(crate) struct Pair<'a> {
    limbs: [&'a [u64]; 2],
    /// Their leading 62 bits, from the same position. They decide nearly every comparison.
    leading: [i64; 2],
    /// Neither has more bits than this.
    pub bits: usize,
}

impl<'a> Pair<'a> {
    /// The limbs are equally many, and at least three.
    #[inline(always)]
    pub fn new(u: &'a [u64], v: &'a [u64]) -> Self {
        debug_assert!(u.len() == v.len() && u.len() > 2);
        let top = u.len() - 1;
        let unused = (u[top] | v[top] | 1).leading_zeros();
        // A shift of two limbs at once would be in microcode.
        let leading =
            |of: &[u64]| (of[top] << unused >> 2 | of[top - 1] >> 3 >> (63 - unused)) as i64;
        let bits = 64 * u.len() - unused as usize;
        Self { limbs: [u, v], leading: [leading(u), leading(v)], bits }
    }

    /// `a·u + b·v`.
    #[inline(always)]
    pub fn sum(&self, a: i64, b: i64) -> Linear<'_> {
        Linear { terms: [a, b, 0], odd: 1, twos: 0, pair: self }
    }
}

/// The whole number `(a·u + b·v + c) / (odd · 2^twos)`, where `terms` is `[a, b, c]`.
#[derive(Clone, Copy)]
pub(crate) struct Linear<'a> {
    terms: [i64; 3],
    odd: i64,
    twos: u32,
    pair: &'a Pair<'a>,
}

impl<'a> Linear<'a> {
    /// `[a, b, c]`, unless they are to be divided.
    #[inline(always)]
    pub fn terms(self) -> Option<[i64; 3]> {
        let sum = if self.twos > 0 { self.reduced() } else { self };
        (sum.twos == 0 && sum.odd == 1).then_some(sum.terms)
    }

    /// Whether the value is negative, and its size. That may be written to `limbs`, which are one
    /// more than the pair's.
    #[inline(always)]
    pub fn limbs<'b>(self, limbs: &'b mut [u64]) -> (bool, &'b [u64])
    where
        'a: 'b,
    {
        let is_negative = self.negative();
        match Self::choose(is_negative, -self, self).reduced() {
            Self { terms: [1, 0, 0], odd: 1, twos: 0, pair } => (is_negative, pair.limbs[0]),
            Self { terms: [0, 1, 0], odd: 1, twos: 0, pair } => (is_negative, pair.limbs[1]),
            size => {
                size.write(limbs);
                (is_negative, limbs)
            }
        }
    }

    /// Writes the value in two's complement to `limbs`, which are one more than the pair's.
    #[inline(always)]
    pub fn write(self, limbs: &mut [u64]) {
        if self.twos > 0 || self.odd > 1 {
            return self.reduced().write_quotient(limbs);
        }
        carry::set_combination(limbs, self.pair.limbs, self.terms);
    }

    #[inline(never)]
    fn write_quotient(self, limbs: &mut [u64]) {
        let is_negative = self.negative();
        let size = Self::choose(is_negative, -self, self);
        carry::set_combination(limbs, self.pair.limbs, size.terms);
        shift_right(limbs, self.twos as usize);
        if self.odd > 1 {
            divide_by_limb(limbs, self.odd.cast_unsigned());
        }
        if is_negative {
            carry::negate(limbs);
        }
    }

    /// The lowest limb of the numerator.
    #[inline(always)]
    fn low_limb(&self) -> i64 {
        let ([a, b, c], [u, v]) = (self.terms, self.pair.limbs.map(|limbs| limbs[0].cast_signed()));
        a.wrapping_mul(u).wrapping_add(b.wrapping_mul(v)).wrapping_add(c)
    }

    /// The value, if the long numbers are known to cancel in it.
    #[inline(always)]
    pub fn short_value(self) -> Word {
        Wrapping((self.low_limb() >> self.twos) / self.odd)
    }

    /// The same value without the twos that cancel.
    #[inline(always)]
    fn reduced(self) -> Self {
        let [a, b, c] = self.terms;
        let shared = (a | b | c).trailing_zeros().min(self.twos);
        Self { terms: self.terms.map(|term| term >> shared), twos: self.twos - shared, ..self }
    }
}

#[cold]
fn is_exactly_negative(u: &[u64], v: &[u64], a: i64, b: i64, c: i64) -> bool {
    zeros!(sum, u.len() + 1);
    carry::set_combination(sum, [u, v], [a, b, c]);
    carry::is_negative(sum)
}

impl Add<&Self> for Linear<'_> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: &Self) -> Self {
        let twos = self.twos.max(other.twos);
        let (mine, theirs) = if self.odd == other.odd { (1, 1) } else { (other.odd, self.odd) };
        let term = |at: usize| {
            ((self.terms[at] * mine) << (twos - self.twos))
                + ((other.terms[at] * theirs) << (twos - other.twos))
        };
        Self { terms: [term(0), term(1), term(2)], odd: self.odd * mine, twos, ..self }
    }
}

impl Sub<&Self> for Linear<'_> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: &Self) -> Self {
        self + &-*other
    }
}

impl Neg for Linear<'_> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.scaled(-1)
    }
}

impl Arith for Linear<'_> {
    type Param = Word;
    type Mask = bool;

    #[inline(always)]
    fn times(self, option: &Word) -> Self {
        Self { terms: self.terms.map(|term| term * option.0), ..self }
    }
    #[inline(always)]
    fn scaled(self, constant: i8) -> Self {
        self.times(&Wrapping(constant.into()))
    }
    #[inline(always)]
    fn plus(self, constant: i64) -> Self {
        let [a, b, c] = self.terms;
        Self { terms: [a, b, c + ((constant * self.odd) << self.twos)], ..self }
    }
    #[inline(always)]
    fn more(self, option: &Word) -> Self {
        self.plus(option.0)
    }
    #[inline(always)]
    fn halved(self) -> Self {
        self.plus(-i64::from(self.odd())).over(&Wrapping(2))
    }
    /// An odd factor of the denominator changes no parity.
    #[inline(always)]
    fn odd(&self) -> bool {
        self.low_limb() >> self.twos & 1 == 1
    }
    /// What the leading bits leave out is worth less than `|a| + |b|` of their units, and `c` less than one.
    #[inline(always)]
    fn negative(&self) -> bool {
        let ([a, b, c], [u, v]) = (self.terms, self.pair.leading.map(i128::from));
        debug_assert!(self.terms.iter().all(|term| term.abs() >> SPARE_BITS == 0));
        let (rough, doubt) =
            (i128::from(a) * u + i128::from(b) * v, a.unsigned_abs() + b.unsigned_abs());
        if (rough + i128::from(doubt)).cast_unsigned() > u128::from(2 * doubt) {
            return rough < 0;
        }
        let [u, v] = self.pair.limbs;
        a | b | c < 0 && (a | b == 0 || is_exactly_negative(u, v, a, b, c))
    }
    #[inline(always)]
    fn choose(mask: bool, yes: Self, no: Self) -> Self {
        let term =
            |at: usize| Word::choose(mask, Wrapping(yes.terms[at]), Wrapping(no.terms[at])).0;
        let (odd, twos) = if mask { (yes.odd, yes.twos) } else { (no.odd, no.twos) };
        Self { terms: [term(0), term(1), term(2)], odd, twos, ..yes }
    }
}

impl Scalar for Linear<'_> {
    #[inline(always)]
    fn residue(&self, divisor: &Word) -> Word {
        let den = self.odd << self.twos;
        let (modulus, [a, b, c]) = (divisor.0 * den, self.terms);
        let part = |times: i64, limbs| match times {
            0 => 0,
            _ => times * residue(limbs, modulus.cast_unsigned()).cast_signed(),
        };
        let sum = part(a, self.pair.limbs[0]) + part(b, self.pair.limbs[1]) + c;
        Wrapping(sum.rem_euclid(modulus) / den)
    }
    #[inline(always)]
    fn over(self, divisor: &Word) -> Self {
        let twos = divisor.0.trailing_zeros();
        Self { odd: self.odd * (divisor.0 >> twos), twos: self.twos + twos, ..self }
    }
}
