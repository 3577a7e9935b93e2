//! Numbers that wrap round, because they are taken modulo `B^W ± 1`.

use alloc::vec::Vec;

use crate::limbs::base::carry::{add, sub, sub_limb};

/// Some limbs, and a signed limb above them that is below 2^40 in size.
pub type Wrapped = (Vec<u64>, i64);

/// Adds `sign · source` to a target of `W` limbs, where `B^W` stands for `power`. Both of those are 1 or
/// −1. It returns what is carried out of the top.
pub fn fold(target: &mut [u64], source: &[u64], mut sign: i64, power: i64) -> i64 {
    let mut top = 0;
    for chunk in source.chunks(target.len()) {
        top += sign * (if sign > 0 { add } else { sub })(target, chunk).cast_signed();
        sign *= power;
    }
    top
}

/// Adds a signed value to at least two limbs, and returns what is carried out of the top.
pub fn add_wide(target: &mut [u64], value: i128) -> i64 {
    add(target, &[value as u64, (value >> 64) as u64]).cast_signed()
        - sub_limb(&mut target[2..], u64::from(value < 0)).cast_signed()
}
