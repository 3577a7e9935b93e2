//! A sum of products of limbs, in three limbs that do not overflow.
//!
//! On x86-64 the compiler gathers the carries of such a sum and counts them afterwards, which takes
//! twice as long as adding each one in. So there the steps are written in assembly.

pub use steps::{plus_product, twice_plus};

#[cfg(not(target_arch = "x86_64"))]
use portable as steps;

#[cfg(any(test, not(target_arch = "x86_64")))]
mod portable {
    use crate::limbs::base::carry::join;

    /// `sum + a·b`.
    #[inline(always)]
    pub fn plus_product(sum: [u64; 3], a: u64, b: u64) -> [u64; 3] {
        plus(sum, u128::from(a) * u128::from(b))
    }

    /// `2·sum + addend`.
    #[inline(always)]
    pub fn twice_plus([low, middle, high]: [u64; 3], addend: [u64; 2]) -> [u64; 3] {
        plus(plus([low, middle, 2 * high], join(middle, low)), join(addend[1], addend[0]))
    }

    #[inline(always)]
    fn plus([low, middle, high]: [u64; 3], addend: u128) -> [u64; 3] {
        let (sum, carry) = join(middle, low).overflowing_add(addend);
        [sum as u64, (sum >> 64) as u64, high + u64::from(carry)]
    }
}

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "it halves the time of a short square")]
mod steps {
    use core::arch::asm;

    #[inline(always)]
    pub fn plus_product([mut low, mut middle, mut high]: [u64; 3], a: u64, b: u64) -> [u64; 3] {
        // SAFETY: these instructions are on every x86-64, and touch only the registers named.
        unsafe {
            asm!(
                "mul {b}", "add {low}, rax", "adc {middle}, rdx", "adc {high}, 0",
                b = in(reg) b, inout("rax") a => _, out("rdx") _,
                low = inout(reg) low, middle = inout(reg) middle, high = inout(reg) high,
                options(nomem, nostack),
            );
        }
        [low, middle, high]
    }

    #[inline(always)]
    pub fn twice_plus([mut low, mut middle, mut high]: [u64; 3], [a, b]: [u64; 2]) -> [u64; 3] {
        // SAFETY: as above.
        unsafe {
            asm!(
                "add {low}, {low}", "adc {middle}, {middle}", "adc {high}, {high}",
                "add {low}, {a}", "adc {middle}, {b}", "adc {high}, 0",
                a = in(reg) a, b = in(reg) b,
                low = inout(reg) low, middle = inout(reg) middle, high = inout(reg) high,
                options(nomem, nostack),
            );
        }
        [low, middle, high]
    }
}

#[cfg(test)]
mod tests {
    use super::{portable, steps};

    #[test]
    fn both_forms_carry_alike() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut limb = || [0, 1, u64::MAX, rng.u64(..)][rng.usize(..4)];
        for _ in 0..1000 {
            let (sum, a, b) = ([limb(), limb(), limb() >> 2], limb(), limb());
            assert_eq!(steps::plus_product(sum, a, b), portable::plus_product(sum, a, b));
            assert_eq!(steps::twice_plus(sum, [a, b]), portable::twice_plus(sum, [a, b]));
        }
    }
}
