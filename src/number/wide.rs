//! The working type of the primitives: an `i128` that spills into a fixed-width integer.

use core::cmp::Ordering;
use core::num::Wrapping;
use core::ops::{Add, Mul, Neg, Shl, Shr, Sub};

use bnum::Int;
use bnum::cast::As;

use super::traits::work::arith_by_branches;
use super::{Arith, Limbs, Ring, Work};
use crate::limbs::base::carry::bit_len;

/// Room for types of up to 64 bits. The largest value is in a line's formula: `step · y²`, where y
/// can have three times the bits of the type.
pub(crate) type Wide64 = Wide<64>;

/// Room for 128-bit types and `f64`. The largest value is the squared radius of a point whose
/// coordinates have 130 bits before the binary point and 1,074 after it.
pub(crate) type Wide128 = Wide<320>;

/// Room for 512-bit types, on the grounds of [`Wide64`]. [`Wide128`] has room for those of 256 bits.
#[cfg(feature = "bnum")]
pub(crate) type Wide512 = Wide<576>;

/// Room for a sum of two products of 127-bit values, and so not the exact type of any number type.
pub(crate) type Product128 = Wide<PRODUCT_BYTES>;

const PRODUCT_BYTES: usize = 40;

/// A signed integer of `BYTES` bytes, as fast as an `i128` while it fits one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Wide<const BYTES: usize> {
    Inline(i128),
    /// Never a value that fits an `i128`.
    Spilled(Int<BYTES>),
}

use Wide::{Inline, Spilled};

impl<const BYTES: usize> Wide<BYTES> {
    fn spilled(&self) -> Int<BYTES> {
        match self {
            Inline(value) => (*value).as_(),
            Spilled(value) => *value,
        }
    }

    fn shrink(value: Int<BYTES>) -> Self {
        i128::try_from(value).map_or(Spilled(value), Inline)
    }

    /// The result of `inline` if it has one, and otherwise of `spilled`.
    #[inline(always)]
    fn combine(
        &self,
        other: &Self,
        inline: impl FnOnce(i128, i128) -> Option<i128>,
        spilled: fn(Int<BYTES>, Int<BYTES>) -> Int<BYTES>,
    ) -> Self {
        if let (Inline(a), Inline(b)) = (self, other)
            && let Some(result) = inline(*a, *b)
        {
            return Inline(result);
        }
        self.spill(other, spilled)
    }

    #[cold]
    fn spill(&self, other: &Self, operation: fn(Int<BYTES>, Int<BYTES>) -> Int<BYTES>) -> Self {
        Self::shrink(operation(self.spilled(), other.spilled()))
    }
}

impl<const BYTES: usize> Limbs for Wide<BYTES> {
    fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        let bytes = self.spilled().unsigned_abs().to_le_bytes();
        (0..self.bit_len().div_ceil(64)).map(move |at| u64::from_le_bytes(bytes.as_chunks().0[at]))
    }
    fn has_minus(&self) -> bool {
        self.negative()
    }
    fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self> {
        let mut bytes = [0; BYTES];
        for (chunk, limb) in bytes.as_chunks_mut().0.iter_mut().zip(limbs) {
            *chunk = limb.to_le_bytes();
        }
        let size = (bit_len(limbs) < 8 * BYTES).then(|| Int::from_le_bytes(bytes))?;
        Some(Self::shrink(if is_negative { -size } else { size }))
    }
    #[inline]
    fn to_i128(&self) -> Option<i128> {
        if let Inline(value) = self { Some(*value) } else { None }
    }
    fn bit_len(&self) -> usize {
        match self {
            Inline(value) => Wrapping(*value).bit_len(),
            Spilled(value) => value.unsigned_abs().bit_width() as usize,
        }
    }
}

macro_rules! impl_operator {
    ($($trait:ident $method:ident $checked:ident),*) => {$(
        impl<const BYTES: usize> $trait<&Self> for Wide<BYTES> {
            type Output = Self;

            #[inline]
            fn $method(self, other: &Self) -> Self {
                self.combine(other, i128::$checked, $trait::$method)
            }
        }
    )*};
}

impl_operator!(Add add checked_add, Sub sub checked_sub);

impl<const BYTES: usize> Neg for Wide<BYTES> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Inline(0) - &self
    }
}

impl<const BYTES: usize> Shl<usize> for Wide<BYTES> {
    type Output = Self;

    fn shl(self, bits: usize) -> Self {
        let len = self.bit_len() + bits;
        debug_assert!(len < 8 * BYTES);
        match self {
            Inline(value) if len < 128 => Inline(value << bits),
            _ => Self::shrink(self.spilled() << bits),
        }
    }
}

impl<const BYTES: usize> Shr<usize> for Wide<BYTES> {
    type Output = Self;

    #[inline]
    fn shr(self, bits: usize) -> Self {
        match self {
            Inline(value) => Inline(value >> bits.min(127)),
            Spilled(value) => Self::shrink(value >> bits),
        }
    }
}

impl<const BYTES: usize> Ord for Wide<BYTES> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Inline(a), Inline(b)) => a.cmp(b),
            _ => self.spilled().cmp(&other.spilled()),
        }
    }
}

impl<const BYTES: usize> PartialOrd for Wide<BYTES> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const BYTES: usize> Arith for Wide<BYTES> {
    arith_by_branches!();

    #[inline]
    fn times(self, other: &Self) -> Self {
        self.combine(other, i128::checked_mul, Mul::mul)
    }
    #[inline]
    fn plus(self, constant: i64) -> Self {
        self + &Inline(constant.into())
    }
    #[inline]
    fn odd(&self) -> bool {
        match self {
            Inline(value) => value & 1 == 1,
            Spilled(value) => value.bit(0),
        }
    }
}

impl<const BYTES: usize> Ring for Wide<BYTES> {}

impl<const BYTES: usize> Work for Wide<BYTES> {
    type Double = Self;

    const INPUT_BITS: Option<u32> = if BYTES == PRODUCT_BYTES { Some(127) } else { None };

    #[inline]
    fn of(value: i128) -> Self {
        Inline(value)
    }
    #[inline]
    fn sign(&self) -> Ordering {
        self.cmp(&Inline(0))
    }
    fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
        if let (Inline(a), Inline(b)) = (&self, divisor) {
            let (quotient, rem) = Wrapping(*a).div_floor_rem(&Wrapping(*b));
            return (Inline(quotient.0), Inline(rem.0));
        }
        (self.spill(divisor, Int::div_euclid), self.spill(divisor, Int::rem_euclid))
    }
    fn root_rem(&self) -> (Self, Self) {
        if let Inline(value) = self {
            let (root, rem) = Wrapping(*value).root_rem();
            return (Inline(root.0), Inline(rem.0));
        }
        self.root_rem_by_limbs()
    }
}
