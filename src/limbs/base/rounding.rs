//! Constants that turn a float into an integer by one addition.

/// A whole number below 2^52 is the low bits of its sum with this.
pub const TWO_52: f64 = (1u64 << 52) as f64;

/// Adding 1.5 × 2^52 to a float below 2^51 in size rounds it to an integer, which is then the
/// difference between the bits of the sum and of this constant.
pub const ROUNDER: f64 = 6_755_399_441_055_744.0;
