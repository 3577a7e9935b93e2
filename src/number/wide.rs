//! The working type of the primitives: an `i128` that spills into a fixed-width integer.

use core::cmp::Ordering;
use core::num::Wrapping;
use core::ops::{Add, Mul, Neg, Shl, Shr, Sub};

use bnum::Int;
use bnum::cast::As;

use super::{Work, limbs};

/// Room for types of up to 64 bits. The largest value is in a line's formula: `step · y²`, where y
/// can have three times the bits of the type.
pub type Wide64 = Wide<64>;

/// Room for 128-bit types and `f64`. The largest value is the squared radius of a point whose
/// coordinates have 130 bits before the binary point and 1,074 after it.
pub type Wide128 = Wide<320>;

/// Enough 64-bit limbs for the square root of either type to work in.
const MOST_LIMBS: usize = 42;

/// A signed integer of `BYTES` bytes, as fast as an `i128` while it fits one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wide<const BYTES: usize> {
    Small(i128),
    /// Never a value that fits an `i128`.
    Large(Int<BYTES>),
}

use Wide::{Large, Small};

impl<const BYTES: usize> Wide<BYTES> {
    #[inline]
    pub fn of_unsigned(value: u128) -> Self {
        i128::try_from(value).map_or_else(|_| Large(value.as_()), Small)
    }

    #[inline]
    pub fn unsigned(&self) -> Option<u128> {
        match self {
            Small(value) => (*value).try_into().ok(),
            Large(value) => (*value).try_into().ok(),
        }
    }

    fn large(&self) -> Int<BYTES> {
        match self {
            Small(value) => (*value).as_(),
            Large(value) => *value,
        }
    }

    fn shrink(value: Int<BYTES>) -> Self {
        i128::try_from(value).map_or(Large(value), Small)
    }

    #[cold]
    fn spill(&self, other: &Self, operation: fn(Int<BYTES>, Int<BYTES>) -> Int<BYTES>) -> Self {
        Self::shrink(operation(self.large(), other.large()))
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        let mut bytes = [0; BYTES];
        for (chunk, limb) in bytes.as_chunks_mut().0.iter_mut().zip(limbs) {
            *chunk = limb.to_le_bytes();
        }
        Self::shrink(Int::from_le_bytes(bytes))
    }
}

macro_rules! impl_operator {
    ($($trait:ident $method:ident $checked:ident),*) => {$(
        impl<const BYTES: usize> $trait<&Self> for Wide<BYTES> {
            type Output = Self;

            #[inline]
            fn $method(self, other: &Self) -> Self {
                if let (Small(a), Small(b)) = (&self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Small(result);
                }
                self.spill(other, $trait::$method)
            }
        }
    )*};
}

impl_operator!(Add add checked_add, Sub sub checked_sub, Mul mul checked_mul);

impl<const BYTES: usize> Neg for Wide<BYTES> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Small(0) - &self
    }
}

impl<const BYTES: usize> Shl<usize> for Wide<BYTES> {
    type Output = Self;

    fn shl(self, bits: usize) -> Self {
        let len = self.bit_len() + bits;
        debug_assert!(len < 8 * BYTES);
        match self {
            Small(value) if len < 128 => Small(value << bits),
            _ => Self::shrink(self.large() << bits),
        }
    }
}

impl<const BYTES: usize> Shr<usize> for Wide<BYTES> {
    type Output = Self;

    #[inline]
    fn shr(self, bits: usize) -> Self {
        match self {
            Small(value) => Small(value >> bits.min(127)),
            Large(value) => Self::shrink(value >> bits),
        }
    }
}

impl<const BYTES: usize> Ord for Wide<BYTES> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.large().cmp(&other.large()),
        }
    }
}

impl<const BYTES: usize> PartialOrd for Wide<BYTES> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const BYTES: usize> Work for Wide<BYTES> {
    #[inline]
    fn of(value: i128) -> Self {
        Small(value)
    }
    #[inline]
    fn small(&self) -> Option<i128> {
        match self {
            Small(value) => Some(*value),
            Large(_) => None,
        }
    }
    #[inline]
    fn sign(&self) -> Ordering {
        self.cmp(&Small(0))
    }
    fn bit_len(&self) -> usize {
        match self {
            Small(value) => Wrapping(*value).bit_len(),
            Large(value) => value.unsigned_abs().bit_width() as usize,
        }
    }
    #[inline]
    fn low_bit(&self) -> bool {
        match self {
            Small(value) => value & 1 == 1,
            Large(value) => value.bit(0),
        }
    }
    fn div_floor_rem(self, divisor: &Self) -> (Self, Self) {
        if let (Small(a), Small(b)) = (&self, divisor) {
            let (quotient, rem) = Wrapping(*a).div_floor_rem(&Wrapping(*b));
            return (Small(quotient.0), Small(rem.0));
        }
        (self.spill(divisor, Int::div_euclid), self.spill(divisor, Int::rem_euclid))
    }
    fn root_rem(self) -> (Self, Self) {
        if let Small(value) = self {
            let (root, rem) = Wrapping(value).root_rem();
            return (Small(root.0), Small(rem.0));
        }
        let (mut value, mut root) = ([0; MOST_LIMBS], [0; MOST_LIMBS]);
        for (limb, chunk) in value.iter_mut().zip(self.large().to_le_bytes().as_chunks().0) {
            *limb = u64::from_le_bytes(*chunk);
        }
        let bits = self.bit_len();
        let len = limbs::root_len(bits);
        limbs::sqrt_rem(&mut value[..2 * len], bits, &mut root[..len]);
        (Self::from_limbs(&root[..len]), Self::from_limbs(&value[..len]))
    }
}
