//! Reciprocals by Newton's iteration (Brent and Zimmermann, "Modern Computer Arithmetic", 3.4.1).
//!
//! A divisor `D` of `n` limbs has its top bit set. Its reciprocal `I` has `n + 1` limbs, and is low
//! by from 4 to 6: `4 ≤ B^(2n)/D − I < 6`. Being 4 low, it is also low for any longer divisor that
//! starts with `D`, so no error that follows is ever negative.

use alloc::vec;
use alloc::vec::Vec;

use super::schoolbook;
use crate::limbs::base::carry::{add, shifted, sub_limb};
use crate::limbs::product::Factor;
use crate::limbs::thresholds::NEWTON_RECIPROCAL;

const LOW_BY: u64 = 4;

pub fn reciprocal(divisor: &[u64]) -> Vec<u64> {
    let len = divisor.len();
    if NEWTON_RECIPROCAL.reached_by(len) {
        let top = reciprocal(&divisor[len - upper_len(len)..]);
        return refine(&prepared(top, len), divisor);
    }
    let mut value = vec![u64::MAX; 2 * len + 1];
    value[2 * len] = 0;
    schoolbook::divide(&mut value, divisor);
    value.drain(..len);
    sub_limb(&mut value, LOW_BY);
    value
}

/// How many of `len` limbs one step starts from: more than half.
pub fn upper_len(len: usize) -> usize {
    len / 2 + 1
}

/// A reciprocal, ready for the products of a step to `len` limbs.
pub fn prepared(top: Vec<u64>, len: usize) -> Factor {
    Factor::new(top, len, len + 4)
}

/// The reciprocal of `divisor`, given `top`, that of its upper `h` limbs.
///
/// With `E = B^(n+h) − D·top`, which is from 0 to `6·B^n`, the true value is
/// `top·B^(n−h) + top·E / B^(2h)` and a term in `E²` that is under `73/B`. Dropping the low limbs of
/// `E` loses under `2/B`, and rounding down under 1.
pub fn refine(top: &Factor, divisor: &[u64]) -> Vec<u64> {
    let (len, upper) = (divisor.len(), top.limbs().len() - 1);
    let error = top.taken_from(divisor, &shifted(&[1], 64 * (len + upper), len + upper + 1));
    debug_assert!(error[len] < 6 && error[len + 1..].iter().all(|limb| *limb == 0));
    let correction = top.times(&error[upper - 1..=len]);

    let mut reciprocal = shifted(top.limbs(), 64 * (len - upper), len + 1);
    add(&mut reciprocal, &correction[upper + 1..len + 2]);
    sub_limb(&mut reciprocal, LOW_BY);
    reciprocal
}
