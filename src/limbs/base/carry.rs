//! The steps that take one pass over the limbs: sums, shifts, and products with one limb.

use core::array;
use core::cmp::Ordering;

/// An addition or a subtraction, with its carry.
pub type Step = fn(u64, u64, bool) -> (u64, bool);

macro_rules! steps {
    ($($name:ident $instruction:ident $overflowing:ident;)*) => {$(
        #[inline(always)]
        #[allow(unsafe_code, unused_unsafe, reason = "only the intrinsic keeps a carry in its flag")]
        pub fn $name(a: u64, b: u64, carry: bool) -> (u64, bool) {
            #[cfg(target_arch = "x86_64")]
            {
                let mut value = 0;
                // SAFETY: every x86-64 has the instruction.
                let carry = unsafe { core::arch::x86_64::$instruction(carry.into(), a, b, &mut value) };
                (value, carry != 0)
            }
            #[cfg(not(target_arch = "x86_64"))]
            {
                let (partial, first) = a.$overflowing(b);
                let (value, second) = partial.$overflowing(carry.into());
                (value, first | second)
            }
        }
    )*};
}

steps! {
    adding _addcarry_u64 overflowing_add;
    subtracting _subborrow_u64 overflowing_sub;
}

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
#[inline]
pub fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|limb| *limb != 0).map_or(0, |top| top + 1)]
}

/// The length of that, for so few limbs that a loop would cost more than it saves.
#[inline(always)]
#[cfg(feature = "bnum")]
pub fn trimmed_len<const LEN: usize>(limbs: &[u64; LEN]) -> usize {
    (0..LEN).fold(0, |len, at| if limbs[at] == 0 { len } else { at + 1 })
}

/// The number of bits up to the highest one.
#[inline]
pub fn bit_len(limbs: &[u64]) -> usize {
    let limbs = trimmed(limbs);
    limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
}

/// The 64 bits from a position up.
#[inline(always)]
pub fn bits_at(limbs: &[u64], position: usize) -> u64 {
    let limb = |at: usize| limbs.get(position / 64 + at).copied().unwrap_or(0);
    // Shifting in two steps lets the position be a whole limb.
    limb(0) >> (position % 64) | limb(1) << 1 << (63 - position % 64)
}

pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Whether the limbs are negative when read as two's complement.
#[inline]
pub fn is_negative(limbs: &[u64]) -> bool {
    limbs.last().is_some_and(|top| top >> 63 == 1)
}

/// `limbs = −limbs`, in two's complement.
#[inline]
pub fn negate(limbs: &mut [u64]) {
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    add_limb(limbs, 1);
}

/// `target += addend`; returns the carry.
#[inline]
pub fn add_limb(target: &mut [u64], addend: u64) -> u64 {
    ripple(target, addend, adding)
}

/// `target −= subtrahend`; returns the borrow.
#[inline]
pub fn sub_limb(target: &mut [u64], subtrahend: u64) -> u64 {
    ripple(target, subtrahend, subtracting)
}

/// `target += source`, where the source is no longer; returns the carry.
#[inline]
pub fn add(target: &mut [u64], source: &[u64]) -> u64 {
    combine(target, source, adding)
}

/// `target −= source`, where the source is no longer; returns the borrow.
#[inline]
pub fn sub(target: &mut [u64], source: &[u64]) -> u64 {
    combine(target, source, subtracting)
}

#[inline(always)]
fn ripple(target: &mut [u64], mut carry: u64, step: Step) -> u64 {
    for limb in target {
        if carry == 0 {
            break;
        }
        let (value, overflow) = step(*limb, carry, false);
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

/// Adds or subtracts a run of limbs.
#[inline(always)]
pub fn chain<const N: usize>(
    limbs: &mut [u64; N],
    source: &[u64; N],
    mut carry: bool,
    step: Step,
) -> bool {
    for (limb, &source) in limbs.iter_mut().zip(source) {
        (*limb, carry) = step(*limb, source, carry);
    }
    carry
}

/// `target += source * factor`, as far as the shorter goes; returns the carry.
#[inline(always)]
pub fn add_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    add_or_sub_product(target, source, factor, adding)
}

/// `target −= source * factor`, as far as the shorter goes; returns the borrow.
#[inline(always)]
pub fn sub_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    add_or_sub_product(target, source, factor, subtracting)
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
    top += u64::from(chain(&mut lows, &highs, false, adding));
    top + u64::from(chain(limbs, &lows, false, step))
}

/// `limbs = limbs · factor + addend`, in two's complement.
#[inline(always)]
pub fn scale_and_add(limbs: &mut [u64], factor: u64, addend: i64) {
    if factor != 1 {
        scale(limbs, factor, 0);
    }
    add_signed(limbs, addend);
}

/// `limbs = limbs · factor + carry`; returns the carry.
#[inline(always)]
pub fn scale(limbs: &mut [u64], factor: u64, carry: u64) -> u64 {
    limbs.iter_mut().fold(carry, |carry, limb| {
        let sum = u128::from(*limb) * u128::from(factor) + u128::from(carry);
        *limb = sum as u64;
        (sum >> 64) as u64
    })
}

/// `target += addend`, in two's complement.
#[inline(always)]
pub fn add_signed(target: &mut [u64], addend: i64) {
    ripple(target, addend.max(0).cast_unsigned(), adding);
    ripple(target, addend.min(0).unsigned_abs(), subtracting);
}

/// `target = a·u + b·v + c`, in two's complement. The target is one limb longer than `u` and `v`, and
/// the coefficients are below 2^61 in size.
#[inline]
pub fn set_combination(target: &mut [u64], [u, v]: [&[u64]; 2], [a, b, c]: [i64; 3]) {
    let (low, top) = target.split_at_mut(u.len());
    if let (1, 0) | (0, 1) = (a, b) {
        low.copy_from_slice(if a == 1 { u } else { v });
        top[0] = 0;
        return add_signed(target, c);
    }
    if a | b == 0 {
        target.fill(0);
        return add_signed(target, c);
    }
    // Multiplying the flipped bits of `u` by `|a|` gives `−|a|·u + |a|·(B^len − 1)`, so every product
    // can be unsigned.
    let [flip_u, flip_v] = [a, b].map(|term| (term >> 63).cast_unsigned());
    let excess = -a.min(0) - b.min(0);
    let (a, b) = (u128::from(a.unsigned_abs()), u128::from(b.unsigned_abs()));
    let mut carry = c + excess;
    for ((limb, u), v) in low.iter_mut().zip(u).zip(v) {
        let products = a * u128::from(u ^ flip_u) + b * u128::from(v ^ flip_v);
        let sum = products.cast_signed() + i128::from(carry);
        (*limb, carry) = (sum as u64, (sum >> 64) as i64);
    }
    top[0] = (carry - excess).cast_unsigned();
}

/// Shifts up by less than 128 bits, and drops what leaves the top.
#[inline(always)]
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
    super::pages::ask_for_huge(copy.as_ptr(), len);
    copy.resize(bits / 64, 0);
    // Shifting in two steps lets `part` be zero.
    let funnel = |low: u64, high: u64| high << part | low >> 1 >> (63 - part);
    copy.extend(limbs.first().map(|first| funnel(0, *first)));
    copy.extend(limbs.windows(2).map(|pair| funnel(pair[0], pair[1])));
    copy.extend(limbs.last().map(|last| funnel(*last, 0)));
    copy.resize(len, 0);
    copy
}
