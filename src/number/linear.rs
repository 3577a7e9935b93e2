//! Sums of small multiples of two long numbers, which are worked out only at the end.
//!
//! A path's formulas add, subtract, halve and compare two long values and some short options. On
//! [`Linear`] values those steps change only three coefficients, so the whole formula costs one pass
//! over the limbs and allocates nothing.

use core::cmp::Ordering;
use core::ops::{Add, Neg, Sub};

use super::Arith;
use crate::limbs::base::carry::{self, bit_len, shift_right};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::quotient::schoolbook::divide_by_limb;

/// How many of the leading bits decide nearly every comparison.
const LEADING_BITS: u32 = 46;

/// The two long numbers, `u` and `v`, and the denominator of every sum of them.
pub(crate) struct Pair<'a> {
    limbs: [&'a [u64]; 2],
    /// Their leading bits, from the same position.
    leading: [i64; 2],
    den: i64,
}

impl<'a> Pair<'a> {
    /// The limbs are equally many, and at least two. A sum can be halved as often as `den` can.
    #[inline(always)]
    pub fn new(u: &'a [u64], v: &'a [u64], den: i64) -> Self {
        debug_assert!(u.len() == v.len() && den > 0);
        let top = u.len() - 1;
        let unused = (u[top] | v[top] | 1).leading_zeros();
        let leading = |limbs: &[u64]| {
            ((limbs[top] << unused | limbs[top - 1] >> 1 >> (63 - unused)) >> (64 - LEADING_BITS))
                .cast_signed()
        };
        Self { limbs: [u, v], leading: [leading(u), leading(v)], den }
    }

    /// `(a·u + b·v + c) / den`, which must be whole.
    #[inline(always)]
    pub fn over_den(&self, a: i64, b: i64, c: i64) -> Linear<'_> {
        Linear { a, b, c, pair: self }
    }

    /// `a·u + b·v + c`.
    #[inline(always)]
    pub fn sum(&self, a: i64, b: i64, c: i64) -> Linear<'_> {
        self.over_den(a * self.den, b * self.den, c * self.den)
    }
}

/// The whole number `(a·u + b·v + c) / den`. The caller keeps `a` and `b` below 2^16 in size, and
/// `c` below 2^36.
#[derive(Clone, Copy)]
pub(crate) struct Linear<'a> {
    a: i64,
    b: i64,
    c: i64,
    pair: &'a Pair<'a>,
}

impl<'a> Linear<'a> {
    /// Whether the value is negative, and its size. That may be written to `limbs`, which are one
    /// more than the pair's.
    #[inline(always)]
    pub fn limbs<'b>(self, limbs: &'b mut [u64]) -> (bool, &'b [u64])
    where
        'a: 'b,
    {
        let twos = self.twos().min(self.pair.den.trailing_zeros());
        let (is_negative, den) = (self.negative(), self.pair.den >> twos);
        let Self { a, b, c, .. } = if is_negative { -self } else { self };
        match ([a >> twos, b >> twos, c >> twos], den) {
            ([1, 0, 0], 1) => return (is_negative, self.pair.limbs[0]),
            ([0, 1, 0], 1) => return (is_negative, self.pair.limbs[1]),
            (terms, _) => carry::set_combination(limbs, self.pair.limbs, terms),
        }
        if den > 1 {
            shift_right(limbs, den.trailing_zeros() as usize);
            if den.count_ones() > 1 {
                divide_by_limb(limbs, (den >> den.trailing_zeros()).cast_unsigned());
            }
        }
        (is_negative, limbs)
    }

    /// The twos that all three coefficients share.
    #[inline(always)]
    pub fn twos(&self) -> u32 {
        (self.a | self.b | self.c).trailing_zeros()
    }

    /// Adds `(a·u + b·v + c) / 2^twos`, in two's complement, to more limbs than the pair's.
    #[inline(always)]
    pub fn add_numerator_to(self, limbs: &mut [u64], twos: u32) {
        debug_assert!(twos <= self.twos());
        carry::add_combination(
            limbs,
            self.pair.limbs,
            [self.a >> twos, self.b >> twos, self.c >> twos],
        );
    }

    /// At least 19 bits follow the leading ones. They and `c` are worth under 2^18 of those.
    #[inline(always)]
    fn sign(&self) -> Ordering {
        debug_assert!(self.a.abs().max(self.b.abs()) >> 16 == 0 && self.c.abs() >> 36 == 0);
        let rough = self.a * self.pair.leading[0] + self.b * self.pair.leading[1];
        if !(-1 << 18..1 << 18).contains(&rough) {
            rough.cmp(&0)
        } else if self.a | self.b == 0 {
            self.c.cmp(&0)
        } else {
            exact_sign(self.pair.limbs, [self.a, self.b, self.c])
        }
    }

    /// The value, if it has no long part.
    #[inline(always)]
    fn as_short(&self) -> Option<i64> {
        (self.a | self.b == 0).then(|| self.c / self.pair.den)
    }

    /// `self * factor`.
    #[inline(always)]
    pub fn multiplied(self, factor: i64) -> Self {
        self.pair.over_den(self.a * factor, self.b * factor, self.c * factor)
    }
}

#[cold]
fn exact_sign(limbs: [&[u64]; 2], terms: [i64; 3]) -> Ordering {
    with_zeros(limbs[0].len() + 1, |sum| {
        carry::set_combination(sum, limbs, terms);
        if carry::is_negative(sum) { Ordering::Less } else { bit_len(sum).cmp(&0) }
    })
}

impl Add<&Self> for Linear<'_> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: &Self) -> Self {
        self.pair.over_den(self.a + other.a, self.b + other.b, self.c + other.c)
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
        self.multiplied(-1)
    }
}

impl Arith for Linear<'_> {
    type Mask = bool;

    #[inline(always)]
    fn branch(mask: bool) -> bool {
        mask
    }
    #[inline(always)]
    fn scaled(self, constant: i8) -> Self {
        self.multiplied(constant.into())
    }
    #[inline(always)]
    fn times(self, option: &Self) -> Self {
        self.multiplied(option.as_short().expect("a cell's formula multiplies only by an option"))
    }
    #[inline(always)]
    fn plus(self, constant: i64) -> Self {
        self + &self.pair.sum(0, 0, constant)
    }
    #[inline(always)]
    fn halved(self) -> Self {
        assert!((self.a | self.b) & 1 == 0, "the denominator allows for each halving");
        let even = self.plus(-i64::from(self.odd()));
        self.pair.over_den(even.a >> 1, even.b >> 1, even.c >> 1)
    }
    #[inline(always)]
    fn positive_part(self) -> Self {
        self.multiplied((!self.negative()).into())
    }
    /// An odd factor of the denominator changes no parity.
    #[inline(always)]
    fn odd(&self) -> bool {
        let [u, v] = self.pair.limbs.map(|limbs| limbs[0].cast_signed());
        let low = self.a.wrapping_mul(u).wrapping_add(self.b.wrapping_mul(v)).wrapping_add(self.c);
        low >> self.pair.den.trailing_zeros() & 1 == 1
    }
    #[inline(always)]
    fn negative(&self) -> bool {
        self.sign().is_lt()
    }
    #[inline(always)]
    fn below(&self, other: &Self) -> bool {
        (*self - other).negative()
    }
    #[inline(always)]
    fn choose(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }
}
