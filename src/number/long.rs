//! All that the big integers share. Each hands its limbs to `limbs`, where that beats its own arithmetic.

#![cfg_attr(
    not(any(feature = "num-bigint", feature = "num-rational", feature = "rug")),
    allow(dead_code, reason = "it serves the big types")
)]

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt::Debug;
use core::ops::{Add, Neg, Shl, Shr, Sub};

use super::traits::work::arith_by_branches;
use super::{Arith, Limbs, Ring, Work};
use crate::limbs::base::threads;
use crate::limbs::quotient::{self, gcd};
use crate::limbs::thresholds::{Crossover, LANE_PRODUCT};
use crate::limbs::{product, serves};

/// A signed big integer, with the arithmetic that its own crate has.
pub(crate) trait Backend:
    Limbs
    + Clone
    + Default
    + Ord
    + Debug
    + Send
    + Sync
    + 'static
    + From<i64>
    + From<i128>
    + Add<i64, Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + Neg<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    /// The lengths from which our product and our quotient are the faster.
    const PRODUCT: Crossover;
    const QUOTIENT: Crossover;
    /// The same for the longer operand, however short the other is.
    const LOPSIDED: Option<Crossover>;

    fn own_product(&self, other: &Self) -> Self;
    fn own_div_floor_rem(&self, divisor: &Self) -> (Self, Self);
    /// `None` where ours is the faster, as for the next.
    fn own_gcd(&self, other: &Self) -> Option<Self>;
    fn own_root_rem(&self) -> Option<(Self, Self)>;
}

#[inline(always)]
fn of<B: Backend>(is_negative: bool, limbs: &[u64]) -> B {
    B::of_limbs(is_negative, limbs).expect("a big integer holds any value")
}

/// Whether our method serves a length, which it does only with vector instructions.
#[inline(always)]
pub(super) fn wins(len: usize, from: Crossover) -> bool {
    from.reached_by(len) && serves(usize::MAX)
}

fn is_lopsided<B: Backend>(long: usize) -> bool {
    B::LOPSIDED.is_some_and(|from| wins(long, from))
}

/// Divides without the `skipped` lowest limbs. The rest of the divisor is longer than the quotient, so
/// that gives the quotient or one more.
fn short_quotient<B: Backend>(dividend: B, divisor: &B, skipped: usize) -> (B, B) {
    let top = |value: &B| of::<B>(false, &Vec::from_iter(value.magnitude().skip(skipped)));
    let quotient = top(&dividend).div_floor_rem(&top(divisor)).0;
    let rem = dividend - &quotient.product(divisor);
    if rem.negative() { (quotient.plus(-1), rem + divisor) } else { (quotient, rem) }
}

impl<B: Backend> Arith for B {
    arith_by_branches!();

    #[inline]
    fn times(self, other: &Self) -> Self {
        self.product(other)
    }
    #[inline]
    fn plus(self, constant: i64) -> Self {
        if constant == 0 { self } else { self + constant }
    }
    #[inline]
    fn doubled(self) -> Self {
        self << 1
    }
    #[inline]
    fn odd(&self) -> bool {
        self.magnitude().next().is_some_and(|low| low & 1 == 1)
    }
}

impl<B: Backend> Ring for B {
    #[inline]
    fn squared(&self) -> Self {
        self.product(self)
    }
    /// A square costs two thirds of what another product does.
    #[inline]
    fn oblong(&self, extra: &Self) -> Self {
        match extra.bit_len() {
            0 => self.squared(),
            bits if bits < self.bit_len() / 64 => self.squared() + &extra.product(self),
            _ => (self.clone() + extra).times(self),
        }
    }
}

impl<B: Backend> Work for B {
    type Double = Self;

    #[inline]
    fn of(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(0) => Self::default(),
            Ok(word) => word.into(),
            Err(_) => value.into(),
        }
    }
    #[inline]
    fn sign(&self) -> Ordering {
        if self.has_minus() { Ordering::Less } else { self.limbs().cmp(&0) }
    }

    fn product(&self, other: &Self) -> Self {
        threads::checkpoint(self.limbs().max(other.limbs()));
        let (short, long) = (self.limbs().min(other.limbs()), self.limbs().max(other.limbs()));
        if !(wins(short, B::PRODUCT) || (wins(short, LANE_PRODUCT) && is_lopsided::<B>(long))) {
            return self.own_product(other);
        }
        let limbs = self.lent_or_copied();
        let others = (self != other).then(|| other.lent_or_copied());
        let product = product::product(&limbs, others.as_ref().unwrap_or(&limbs));
        drop((limbs, others));
        of(self.negative() != other.negative(), &product)
    }

    fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
        threads::checkpoint(self.limbs());
        let excess = self.limbs().saturating_sub(divisor.limbs());
        if !self.negative()
            && is_lopsided::<B>(divisor.limbs())
            && divisor.limbs() > 5 * (excess + 2)
        {
            return short_quotient(self, divisor, divisor.limbs() - excess - 2);
        }
        let short = excess.min(divisor.limbs());
        if !(wins(short, B::QUOTIENT) || (divisor.limbs() > 1 && is_lopsided::<B>(self.limbs()))) {
            return self.own_div_floor_rem(divisor);
        }
        let (quotient, rem) = quotient::div_rem(&self.lent_or_copied(), &divisor.lent_or_copied());
        let (quotient, rem): (B, B) = (of(false, &quotient), of(false, &rem));
        match (self.negative(), rem.is(0)) {
            (false, _) => (quotient, rem),
            (true, true) => (-quotient, rem),
            (true, false) => ((-quotient).plus(-1), -rem + divisor),
        }
    }

    fn gcd(&self, other: &Self) -> Self {
        self.own_gcd(other).unwrap_or_else(|| {
            of(false, &gcd::gcd(self.magnitude().collect(), other.magnitude().collect()))
        })
    }

    fn root_rem(&self) -> (Self, Self) {
        self.own_root_rem().unwrap_or_else(|| self.root_rem_by_limbs())
    }
}
