//! Division by Barrett's method, a block of the quotient at a time (Brent and Zimmermann, "Modern
//! Computer Arithmetic", 2.4.1).

use alloc::vec::Vec;

use super::reciprocal::reciprocal;
use super::schoolbook;
use crate::limbs::base::carry::{add_limb, compare, shift_right, shifted, sub, trimmed};
use crate::limbs::product::Factor;
use crate::limbs::thresholds::BARRETT;

/// The quotient and the remainder. The divisor is not zero.
pub fn div_rem(dividend: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let (dividend, divisor) = (trimmed(dividend), trimmed(divisor));
    let quotient_len = (dividend.len() + 1).saturating_sub(divisor.len()).max(1);
    // A reciprocal costs more than a block does, so two short blocks beat one long one.
    let blocks = if 3 * quotient_len < divisor.len() {
        1
    } else {
        quotient_len.div_ceil(divisor.len()).max(2)
    };
    Divisor::new(divisor, quotient_len.div_ceil(blocks), false).div_rem(dividend)
}

/// A divisor that is prepared once for many divisions.
pub struct Divisor {
    /// The divisor, shifted up by `shift` so that its top bit is set.
    normal: Factor,
    shift: usize,
    /// The reciprocal of its top `block + 1` limbs; `None` for long division.
    inverse: Option<Factor>,
    block: usize,
}

impl Divisor {
    /// `block` limbs of a quotient are found at once. The divisor's top limb is not zero.
    ///
    /// One that `is_lean` keeps no transforms, which are seven times its own size.
    pub fn new(divisor: &[u64], block: usize, is_lean: bool) -> Self {
        let (len, shift) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros() as usize);
        let normal = shifted(divisor, shift, len);
        if !BARRETT.reached_by(len.min(block)) {
            return Self { normal: Factor::new(normal, 0, 0), shift, inverse: None, block };
        }
        let kept = len.min(block + 1);
        let top = shifted(&normal[len - kept..], 64 * (block + 1 - kept), block + 1);
        let other_len = if is_lean { 0 } else { block + 1 };
        let inverse = Some(Factor::new(reciprocal(&top), other_len, 2 * block + 4));
        Self { normal: Factor::new(normal, other_len, len + 1), shift, inverse, block }
    }

    pub fn div_rem(&self, dividend: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let len = self.normal.limbs().len();
        // With a limb more, the top of the dividend is less than the divisor.
        let mut value = shifted(dividend, self.shift, dividend.len().max(len) + 1);
        match &self.inverse {
            None => schoolbook::divide(&mut value, self.normal.limbs()),
            Some(inverse) => {
                for end in (1..=value.len() - len).rev().step_by(self.block) {
                    self.divide_block(
                        inverse,
                        &mut value[end.saturating_sub(self.block)..end + len],
                    );
                }
            }
        }
        let quotient = value.split_off(len);
        shift_right(&mut value, self.shift);
        (quotient, value)
    }

    /// Divides in place, as [`schoolbook::divide`] does.
    ///
    /// The reciprocal is low, and it has a limb more than the block. So the estimate is the true
    /// quotient less a few parts in `B`, and its floor is right or one too low.
    fn divide_block(&self, inverse: &Factor, window: &mut [u64]) {
        let divisor = self.normal.limbs();
        let len = divisor.len();
        let mut estimate = inverse.times(&window[len - 1..]);
        let quotient = &mut estimate[self.block + 2..][..window.len() - len];
        let mut rem = self.normal.taken_from(quotient, window);
        if compare(&rem, divisor).is_ge() {
            sub(&mut rem, divisor);
            add_limb(quotient, 1);
        }
        debug_assert!(compare(&rem, divisor).is_lt());
        window[..len].copy_from_slice(&rem[..len]);
        window[len..].copy_from_slice(quotient);
    }
}
