//! The primes among a few runs of N.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::marks::N;
use crate::args::Mark;
use crate::backend::Big;

/// A thread sieves this many words of 64 numbers at a time, which its cache holds.
const WORDS: usize = 2048;

/// Each prime costs a division, so a part is sieved only by those up to this many times its length.
const REACH: usize = 4;

/// Numbers in a row, with a bit set for each prime.
struct Span<B> {
    first: N<B>,
    len: usize,
    words: Vec<u64>,
}

pub struct Sieve<B>(Vec<Span<B>>);

impl<B: Big> Sieve<B> {
    /// The runs come in order. A short gap between two is sieved with them.
    pub fn new(runs: impl Iterator<Item = RangeInclusive<N<B>>>) -> Self {
        let mut spans: Vec<Span<B>> = Vec::new();
        for (first, last) in runs.map(RangeInclusive::into_inner) {
            let Some(len) = last.beyond(&first).map(|steps| steps + 1) else { continue };
            let reach = spans.last_mut().and_then(|span| Some((last.beyond(&span.first)?, span)));
            match reach {
                Some((reach, span)) if reach - span.len < 2 * len => span.len = reach + 1,
                _ => spans.push(Span { first, len, words: Vec::new() }),
            }
        }
        let longest = spans.iter().map(|span| span.len).max().unwrap_or(0);
        let primes = num_prime::nt_funcs::primes((REACH * longest.min(64 * WORDS)) as u64 + 2);
        spans.par_iter_mut().for_each(|Span { first, len, words }| {
            *words = vec![0; len.div_ceil(64)];
            words.par_chunks_mut(WORDS).enumerate().for_each(|(part, words)| {
                let before = part * 64 * WORDS;
                sieve(&first.plus(before as i128), (*len - before).min(64 * WORDS), &primes, words);
            });
        });
        Self(spans)
    }

    /// `None` if N is in no run.
    pub fn is_prime(&self, n: &N<B>) -> Option<bool> {
        let span = self.0[..self.0.partition_point(|span| span.first <= *n)].last()?;
        span.bit(n.beyond(&span.first)?)
    }

    /// The same, but `None` also if there are several spans, as there are not around a path's start.
    #[inline(always)]
    pub fn is_small_prime(&self, n: i128) -> Option<bool> {
        let [span @ Span { first: N::Small(first), .. }] = &self.0[..] else { return None };
        span.bit(n.checked_sub(*first)?.try_into().ok()?)
    }
}

impl<B> Span<B> {
    #[inline(always)]
    fn bit(&self, at: usize) -> Option<bool> {
        (at < self.len).then(|| self.words[at / 64] >> (at % 64) & 1 == 1)
    }
}

/// Sets the bit of each prime among `len` numbers from `first`.
fn sieve<B: Big>(first: &N<B>, len: usize, primes: &[u64], words: &mut [u64]) {
    let mut is_left = vec![true; len];
    // The index of the first number that is at least `least`.
    let index = |least: u64| N::Small(least.into()).beyond(first).unwrap_or(0);
    let last = first.plus(len as i128 - 1);
    let ends_below = |bound: u64| last < N::Small(bound.into());
    let is_whole = ends_below(((REACH * len) as u64).pow(2));
    if ends_below(2) {
        return;
    }
    is_left[..index(2)].fill(false);
    let is_needed = |prime: &&u64| **prime as usize <= REACH * len && !ends_below(prime.pow(2));
    for &prime in primes.iter().take_while(is_needed) {
        let residue = match first {
            N::Small(n) => n.rem_euclid(prime.into()) as u64,
            N::Below(n) | N::Above(n) => B::residue(n.num(), prime),
        };
        let mut start = index(prime * prime).max(((prime - residue) % prime) as usize);
        while start < len {
            (is_left[start], start) = (false, start + prime as usize);
        }
    }
    if !is_whole {
        for (at, is_left) in is_left.iter_mut().enumerate().filter(|(_, is_left)| **is_left) {
            *is_left = first.plus(at as i128).is_in(Mark::Primes);
        }
    }
    for (word, bits) in words.iter_mut().zip(is_left.chunks(64)) {
        *word = (0..).zip(bits).fold(0, |word, (at, bit)| word | u64::from(*bit) << at);
    }
}
