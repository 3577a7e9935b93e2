//! Telling primes, one at a time or in runs.

use core::ops::Range;

use super::{Big, Value};
use crate::limbs::base::threads::checkpoint;

/// So many numbers are sieved at a time, which the cache holds.
pub const RUN: usize = 1 << 17;

/// Each prime costs a division, so a run is sieved only by those up to this many times its length.
const REACH: usize = 4;

/// Above 2^64 it tells a probable prime.
pub fn is_prime<B: Big>(n: &Value<B>) -> bool {
    match n.small().map(u64::try_from) {
        Some(Ok(n)) => num_prime::nt_funcs::is_prime64(n),
        _ => *n > Value::Small(0) && B::is_probable_prime(n.as_big().num()),
    }
}

/// The primes that runs are sieved by.
pub struct Sieve(Vec<u64>);

impl Sieve {
    /// It serves runs of up to this length, or of up to [`RUN`].
    pub fn new(longest: usize) -> Self {
        Self(num_prime::nt_funcs::primes((REACH * longest.min(RUN)) as u64 + 2))
    }

    /// Whether each of `len` numbers from `first` is prime.
    pub fn run<B: Big>(&self, first: &Value<B>, len: usize) -> Vec<bool> {
        checkpoint(len);
        // The index of the first number that is at least `least`.
        let index = |least: u64| Value::Small(least.into()).beyond(first).unwrap_or(0);
        let last = first.plus(len as i128 - 1);
        let ends_below = |bound: u64| last < Value::Small(bound.into());
        let mut is_left = vec![!ends_below(2); len];
        is_left[..index(2).min(len)].fill(false);
        let is_needed = |prime: &&u64| **prime as usize <= REACH * len && !ends_below(prime.pow(2));
        for &prime in self.0.iter().take_while(is_needed) {
            let mut start =
                index(prime * prime).max(((prime - first.residue(prime)) % prime) as usize);
            while start < len {
                (is_left[start], start) = (false, start + prime as usize);
            }
        }
        if !ends_below(((REACH * len) as u64).pow(2)) {
            for (at, is_left) in is_left.iter_mut().enumerate().filter(|(_, is_left)| **is_left) {
                *is_left = is_prime(&first.plus(at as i128));
            }
        }
        is_left
    }

    /// The primes of a range, rising.
    pub fn primes<B: Big>(&self, range: Range<u64>) -> impl Iterator<Item = u64> {
        range.clone().step_by(RUN).flat_map(move |first| {
            let len = (range.end - first).min(RUN as u64) as usize;
            let are_prime = self.run::<B>(&Value::Small(first.into()), len);
            (first..).zip(are_prime).filter_map(|(n, is_prime)| is_prime.then_some(n))
        })
    }
}
