//! The fives in a big integer. They and its twos are all that can cancel in a decimal.

use super::{Work, power};

/// The fives that one limb holds.
const FIVES_IN_A_LIMB: usize = 27;

pub(super) fn of_five<W: Work>(exponent: usize) -> W {
    power(&W::of(5), exponent, usize::MAX).expect("no power has that many bits")
}

/// How many times 5 divides a value, up to `most`. A short run, which is usual, takes one pass.
pub(super) fn fives_in<W: Work>(value: &W, most: usize) -> usize {
    let within = |most: usize| by_halving(value.clone().div_floor_rem(&of_five(most)).1, most);
    match within(most.min(FIVES_IN_A_LIMB)) {
        FIVES_IN_A_LIMB => within(most),
        short => short,
    }
}

/// The same for a value below `5^most`. Each division leaves half as much to look through.
fn by_halving<W: Work>(value: W, most: usize) -> usize {
    if value.is(0) || most <= 1 {
        return if value.is(0) { most } else { 0 };
    }
    let half = most / 2;
    let (high, low) = value.div_floor_rem(&of_five(half));
    if low.is(0) { half + by_halving(high, most - half) } else { by_halving(low, half) }
}
