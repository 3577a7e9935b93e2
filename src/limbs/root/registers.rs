//! Roots of up to four and up to eight limbs, in arrays that the compiler keeps in registers.
//!
//! Each is one step of Paul Zimmermann's "Karatsuba Square Root" (INRIA report RR-3805, 1999). The
//! value is raised by a power of 4 to be `high·b² + a₁·b + a₀`, with `high` at least `b²/4`. If `high`
//! has root `s` and remainder `r`, and `q = floor((r·b + a₁) / 2s)`, then `s·b + q` is the root or one
//! more. The root is below `(s + 1)·b`, so `q` may be held to `b − 1`. Lowering it again keeps it within
//! one, and the low half of its square then gives the remainder.

use core::array::from_fn;

use super::float;
use super::settle;
use crate::limbs::base::carry::{bit_len, bits_at, chain, join, subtracting};
use crate::limbs::product::short_square::unrolled_square;
use crate::limbs::quotient::schoolbook;

/// The root and the remainder. `None` if the value fits two limbs.
#[inline(always)]
pub fn of_four(value: [u64; 4]) -> Option<[[u64; 3]; 2]> {
    let (top, unused) = match value {
        [_, _, 0, 0] => return None,
        [a, b, c, 0] => ([0, a, b, c], 64),
        _ => (value, 0),
    };
    let shift = top[3].leading_zeros() & 62;
    let raised = |at: usize| (join(top[at], top[at - 1]) << shift >> 64) as u64;
    let (s, r) = float::large_sqrt_rem(join(raised(3), raised(2)));
    let q = schoolbook::limb_quotient(r << 63 | u128::from(raised(1) >> 1), s).unwrap_or(u64::MAX);
    let root = join(s, q) >> ((unused + shift) / 2);
    Some(with_remainder(&value, [root as u64, (root >> 64) as u64, 0]))
}

/// The root and the remainder. `None` if the value fits four limbs.
#[inline(always)]
pub fn of_eight(value: [u64; 8]) -> Option<[[u64; 5]; 2]> {
    let shift = Some((512 - bit_len(&value)) & !1).filter(|shift| *shift < 256)?;
    let padded: [u64; 11] = from_fn(|at| if (2..10).contains(&at) { value[at - 2] } else { 0 });
    let raised = |at: usize| bits_at(&padded, 64 * (at + 2) - shift);
    let [s, r] = of_four(from_fn(|at| raised(at + 4)))?;
    let twice = [raised(2), raised(3), r[0], r[1], r[2]];
    let mut parts: [u64; 4] = from_fn(|at| bits_at(&twice, 64 * at + 1));
    if join(parts[3], parts[2]) >= join(s[1], s[0]) {
        parts = [u64::MAX; 4];
    } else if shift >= 128 {
        // The quotient's lower limb would be shifted out.
        let mut upper = [parts[1], parts[2], parts[3]];
        schoolbook::divide(&mut upper, &s[..2]);
        parts[3] = upper[2];
    } else {
        schoolbook::divide(&mut parts, &s[..2]);
    }
    let root = [parts[2], parts[3], s[0], s[1], 0, 0];
    Some(with_remainder(
        &value,
        from_fn(|at| if at < 4 { bits_at(&root, 64 * at + shift / 2) } else { 0 }),
    ))
}

/// `value − root²` modulo `B^LEN`.
#[inline(always)]
pub fn remainder<const LEN: usize>(root: &[u64], value: &[u64]) -> [u64; LEN] {
    let mut rem = *value.first_chunk().expect("it is no shorter than its remainder");
    chain(&mut rem, &unrolled_square(root), false, subtracting);
    rem
}

/// Settles a root that may be one too high. Its top limb is zero.
#[inline(always)]
fn with_remainder<const LEN: usize>(value: &[u64], mut root: [u64; LEN]) -> [[u64; LEN]; 2] {
    let mut rem = remainder(&root[..LEN - 1], value);
    if rem[LEN - 1].cast_signed() < 0 {
        (root, rem) = settled(root, rem);
    }
    [root, rem]
}

/// Taking copies lets the usual case stay in registers.
#[cold]
fn settled<const LEN: usize>(
    mut root: [u64; LEN],
    mut rem: [u64; LEN],
) -> ([u64; LEN], [u64; LEN]) {
    settle(&mut root, &mut rem);
    (root, rem)
}
