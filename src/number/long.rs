//! Handing a big integer's limbs to `limbs`, where that beats the backend's own arithmetic.
//!
//! Each function gives `None` for what the backend should do itself.

use alloc::string::String;
use alloc::vec::Vec;

use super::Work;
use crate::limbs::{self, digits, product, quotient, root};
use crate::simd::InstructionSet;

/// The lengths, in limbs, from which `limbs` is the faster: on AVX-512, and on the other vector sets,
/// as measured on AVX2. Without vector instructions it never is.
pub(crate) struct Crossovers {
    /// Of the shorter factor.
    pub product: [usize; 2],
    /// Of the shorter of the divisor and the quotient.
    pub quotient: [usize; 2],
    /// Of the value whose root is taken.
    pub root: [usize; 2],
    /// Of a value that is read or printed.
    pub decimal: [usize; 2],
}

/// An integer that grows as needed.
pub(crate) trait Long: Work {
    const CROSSOVERS: Crossovers;

    /// The number of 64-bit limbs in the magnitude.
    fn limb_count(&self) -> usize;
    /// The magnitude's limbs, lowest first.
    fn to_limbs(&self) -> Vec<u64>;
    /// The value of limbs, lowest first.
    fn of_limbs(limbs: &[u64]) -> Self;
}

#[inline(always)]
fn wins(len: usize, [on_avx512, on_others]: [usize; 2]) -> bool {
    len >= limbs::threshold(on_avx512, 3)
        && match InstructionSet::current() {
            InstructionSet::Avx512 => true,
            InstructionSet::Scalar => false,
            _ => len >= limbs::threshold(on_others, 3),
        }
}

#[inline(always)]
pub(super) fn product<L: Long>(a: &L, b: &L) -> Option<L> {
    wins(a.limb_count().min(b.limb_count()), L::CROSSOVERS.product).then(|| {
        let limbs = a.to_limbs();
        let product = if a == b {
            product::product(&limbs, &limbs)
        } else {
            product::product(&limbs, &b.to_limbs())
        };
        drop(limbs);
        L::of_limbs(&product).scaled(a.sign() as i8 * b.sign() as i8)
    })
}

/// [`Work::div_floor_rem`].
#[inline(always)]
pub(super) fn div_floor_rem<L: Long>(dividend: &L, divisor: &L) -> Option<(L, L)> {
    let quotient_len = dividend.limb_count().saturating_sub(divisor.limb_count());
    wins(quotient_len.min(divisor.limb_count()), L::CROSSOVERS.quotient).then(|| {
        let (quotient, rem) = quotient::div_rem(&dividend.to_limbs(), &divisor.to_limbs());
        let (quotient, rem) = (L::of_limbs(&quotient), L::of_limbs(&rem));
        match (dividend.negative(), rem.is(0)) {
            (false, _) => (quotient, rem),
            (true, true) => (-quotient, rem),
            (true, false) => ((-quotient).plus(-1), -rem + divisor),
        }
    })
}

/// [`Work::root_rem`].
#[inline(always)]
pub(super) fn root_rem<L: Long>(value: &L) -> Option<(L, L)> {
    wins(value.limb_count(), L::CROSSOVERS.root).then(|| {
        let (root, rem) = root::sqrt_rem(value.to_limbs());
        (L::of_limbs(&root), L::of_limbs(&rem))
    })
}

/// The value of ASCII digits.
pub(super) fn of_digits<L: Long>(digits: &str) -> Option<L> {
    wins(digits.len() / 19, L::CROSSOVERS.decimal)
        .then(|| L::of_limbs(&digits::read(digits.as_bytes())))
}

/// [`Work::long_decimal`].
pub(super) fn decimal<L: Long>(value: &L) -> Option<String> {
    wins(value.limb_count(), L::CROSSOVERS.decimal).then(|| {
        let mut text = digits::print(&value.to_limbs());
        let zeros = text.iter().take_while(|digit| **digit == b'0').count();
        text[zeros - 1] = b'-';
        text.drain(..zeros - usize::from(value.negative()));
        String::from_utf8(text).expect("digits are ASCII")
    })
}
