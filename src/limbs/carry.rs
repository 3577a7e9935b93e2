//! The steps that take one pass over the limbs: sums, shifts, and products with one limb.

use core::array;
use core::cmp::Ordering;

/// An addition or a subtraction, with its carry.
type Step = fn(u64, u64) -> (u64, bool);

/// Threads a carry through two slices of one length: four limbs at a time, and then one.
macro_rules! in_runs {
    ($target:expr, $source:expr, $first:expr, |$limbs:ident, $other:ident, $carry:ident| $run:expr) => {{
        let ((fours, ones), (other_fours, other_ones)) =
            ($target.as_chunks_mut::<4>(), $source.as_chunks::<4>());
        let mut $carry = $first;
        for ($limbs, $other) in fours.iter_mut().zip(other_fours) {
            $carry = $run;
        }
        for ($limbs, $other) in
            ones.iter_mut().map(array::from_mut).zip(other_ones.iter().map(array::from_ref))
        {
            $carry = $run;
        }
        $carry
    }};
}

#[inline]
pub fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The limbs without the zeros at their top.
pub fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|limb| *limb != 0).map_or(0, |top| top + 1)]
}

pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Whether the limbs are negative when read as two's complement.
pub fn is_negative(limbs: &[u64]) -> bool {
    limbs.last().is_some_and(|top| top >> 63 == 1)
}

/// `limbs = −limbs`, in two's complement.
pub fn negate(limbs: &mut [u64]) {
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    add_limb(limbs, 1);
}

/// `target += addend`; returns the carry.
#[inline]
pub fn add_limb(target: &mut [u64], addend: u64) -> u64 {
    ripple(target, addend, u64::overflowing_add)
}

/// `target −= subtrahend`; returns the borrow.
#[inline]
pub fn sub_limb(target: &mut [u64], subtrahend: u64) -> u64 {
    ripple(target, subtrahend, u64::overflowing_sub)
}

/// `target += source`, where the source is no longer; returns the carry.
pub fn add(target: &mut [u64], source: &[u64]) -> u64 {
    combine(target, source, u64::overflowing_add)
}

/// `target −= source`, where the source is no longer; returns the borrow.
pub fn sub(target: &mut [u64], source: &[u64]) -> u64 {
    combine(target, source, u64::overflowing_sub)
}

#[inline(always)]
fn ripple(target: &mut [u64], mut carry: u64, step: Step) -> u64 {
    for limb in target {
        if carry == 0 {
            break;
        }
        let (value, overflow) = step(*limb, carry);
        (*limb, carry) = (value, overflow.into());
    }
    carry
}

#[inline(always)]
fn combine(target: &mut [u64], source: &[u64], step: Step) -> u64 {
    let (low, high) = target.split_at_mut(source.len());
    let carry =
        in_runs!(low, source, false, |limbs, source, carry| chain(limbs, source, carry, step));
    ripple(high, carry.into(), step)
}

/// Adds or subtracts a run of limbs. The compiler keeps its carries in the processor's flag.
#[inline(always)]
fn chain<const N: usize>(
    limbs: &mut [u64; N],
    source: &[u64; N],
    mut carry: bool,
    step: Step,
) -> bool {
    for (limb, &source) in limbs.iter_mut().zip(source) {
        let (partial, first) = step(*limb, source);
        let (value, second) = step(partial, carry.into());
        (*limb, carry) = (value, first | second);
    }
    carry
}

/// `target += source * factor`, as far as the shorter goes; returns the carry.
#[inline(always)]
pub fn add_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    add_or_sub_product(target, source, factor, u64::overflowing_add)
}

/// `target −= source * factor`, as far as the shorter goes; returns the borrow.
#[inline(always)]
pub fn sub_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    add_or_sub_product(target, source, factor, u64::overflowing_sub)
}

#[inline(always)]
fn add_or_sub_product(target: &mut [u64], source: &[u64], factor: u64, step: Step) -> u64 {
    let len = target.len().min(source.len());
    in_runs!(target[..len], source[..len], 0, |limbs, source, carry| product_run(
        limbs, source, factor, carry, step
    ))
}

#[inline(always)]
fn product_run<const N: usize>(
    limbs: &mut [u64; N],
    source: &[u64; N],
    factor: u64,
    carry: u64,
    step: Step,
) -> u64 {
    let (mut lows, mut highs, mut top) = ([0; N], [0; N], carry);
    for at in 0..N {
        let product = u128::from(source[at]) * u128::from(factor);
        (lows[at], highs[at], top) = (product as u64, top, (product >> 64) as u64);
    }
    top += u64::from(chain(&mut lows, &highs, false, u64::overflowing_add));
    top + u64::from(chain(limbs, &lows, false, step))
}

/// Shifts up by less than 128 bits, and drops what leaves the top.
#[inline]
pub fn shift_left(limbs: &mut [u64], bits: usize) {
    let (mut below, mut further) = (0, 0);
    for limb in limbs {
        let pair = if bits < 64 { join(*limb, below) } else { join(below, further) };
        (*limb, below, further) = ((pair << (bits % 64) >> 64) as u64, *limb, below);
    }
}

/// Shifts down, and drops what leaves the bottom.
#[inline]
pub fn shift_right(limbs: &mut [u64], bits: usize) {
    let (kept, part) = (limbs.len().saturating_sub(bits / 64), bits % 64);
    if kept < limbs.len() {
        limbs.copy_within(limbs.len() - kept.., 0);
        limbs[kept..].fill(0);
    }
    if part > 0 && kept > 0 {
        for at in 0..kept - 1 {
            limbs[at] = limbs[at] >> part | limbs[at + 1] << (64 - part);
        }
        limbs[kept - 1] >>= part;
    }
}

/// A copy of `limbs`, shifted up by `bits`, in `len` limbs.
#[cfg(feature = "alloc")]
pub fn shifted(limbs: &[u64], bits: usize, len: usize) -> alloc::vec::Vec<u64> {
    let (mut copy, part) = (alloc::vec::Vec::with_capacity(len + 1), bits % 64);
    copy.resize(bits / 64, 0);
    // Shifting in two steps lets `part` be zero.
    let funnel = |low: u64, high: u64| high << part | low >> 1 >> (63 - part);
    copy.extend(limbs.first().map(|first| funnel(0, *first)));
    copy.extend(limbs.windows(2).map(|pair| funnel(pair[0], pair[1])));
    copy.extend(limbs.last().map(|last| funnel(*last, 0)));
    copy.resize(len, 0);
    copy
}
