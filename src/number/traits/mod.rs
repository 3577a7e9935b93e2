//! The private traits of numbers, each with one job. Outside code can neither implement them nor call
//! them through a `Number` bound.

pub mod arith;
pub mod repr;
pub mod storage;
pub mod work;
