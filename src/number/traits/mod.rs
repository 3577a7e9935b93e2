//! The private traits of numbers, each with one job.

pub mod arith;
pub mod repr;
pub mod work;
