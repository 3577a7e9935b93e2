//! The primes among a few runs of N.

use rayon::prelude::*;

use super::sets;
use super::subset::{Span, Subset};
use crate::args::Mark;
use crate::backend::Big;
use crate::number::Value;

/// A thread sieves this many words of 64 numbers at a time, which its cache holds.
const WORDS: usize = 2048;

/// Each prime costs a division, so a part is sieved only by those up to this many times its length.
const REACH: usize = 4;

/// Fills a subset with the primes that it has room for.
pub fn insert_primes<B: Big>(Subset(spans): &mut Subset<B>) {
    let longest = spans.iter().map(|span| span.len).max().unwrap_or(0);
    let primes = num_prime::nt_funcs::primes((REACH * longest.min(64 * WORDS)) as u64 + 2);
    spans.par_iter_mut().for_each(|Span { first, len, words }| {
        words.par_chunks_mut(WORDS).enumerate().for_each(|(part, words)| {
            let before = part * 64 * WORDS;
            sieve(&first.plus(before as i128), (*len - before).min(64 * WORDS), &primes, words);
        });
    });
}

/// Sets the bit of each prime among `len` numbers from `first`.
fn sieve<B: Big>(first: &Value<B>, len: usize, primes: &[u64], words: &mut [u64]) {
    let mut is_left = vec![true; len];
    // The index of the first number that is at least `least`.
    let index = |least: u64| Value::Small(least.into()).beyond(first).unwrap_or(0);
    let last = first.plus(len as i128 - 1);
    let ends_below = |bound: u64| last < Value::Small(bound.into());
    let is_whole = ends_below(((REACH * len) as u64).pow(2));
    if ends_below(2) {
        return;
    }
    is_left[..index(2)].fill(false);
    let is_needed = |prime: &&u64| **prime as usize <= REACH * len && !ends_below(prime.pow(2));
    for &prime in primes.iter().take_while(is_needed) {
        let residue = match first {
            Value::Small(n) => n.rem_euclid(prime.into()) as u64,
            Value::Big(n) => B::residue(n.num(), prime),
        };
        let mut start = index(prime * prime).max(((prime - residue) % prime) as usize);
        while start < len {
            (is_left[start], start) = (false, start + prime as usize);
        }
    }
    if !is_whole {
        for (at, is_left) in is_left.iter_mut().enumerate().filter(|(_, is_left)| **is_left) {
            *is_left = sets::contains(Mark::Primes, &first.plus(at as i128));
        }
    }
    for (word, bits) in words.iter_mut().zip(is_left.chunks(64)) {
        *word = (0..).zip(bits).fold(0, |word, (at, bit)| word | u64::from(*bit) << at);
    }
}
