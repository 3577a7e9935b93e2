//! The primes among a few runs of N.

use std::ops::RangeInclusive;

use planepath::arith;
use rayon::prelude::*;

use super::marks::N;
use crate::cli::backend::Big;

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
    #[inline]
    pub fn is_prime(&self, n: &N<B>) -> Option<bool> {
        let span = match &self.0[..] {
            [only] => only,
            spans => spans[..spans.partition_point(|span| !n.is_below(&span.first))].last()?,
        };
        let at = n.beyond(&span.first).filter(|at| *at < span.len)?;
        Some(span.words[at / 64] >> (at % 64) & 1 == 1)
    }
}

/// Sets the bit of each prime among `len` numbers from `first`.
fn sieve<B: Big>(first: &N<B>, len: usize, primes: &[u64], words: &mut [u64]) {
    let mut is_left = vec![true; len];
    // The index of the first number that is at least `least`.
    let index = |least: u64| N::Small(least.into()).beyond(first).unwrap_or(0);
    let is_past = |bound: u64| first.plus(len as i128 - 1).is_below(&N::Small(bound.into()));
    let is_whole = is_past((REACH * len).pow(2) as u64);
    if is_past(2) {
        return;
    }
    is_left[..index(2)].fill(false);
    for &prime in primes.iter().take_while(|prime| **prime as usize <= REACH * len) {
        let residue = match first {
            N::Small(n) => n.rem_euclid(prime.into()),
            N::Big(n) => {
                let divided = arith::div_rem(n.num(), &i128::from(prime).into());
                divided.ok().and_then(|(_, left)| B::from(left).small()).unwrap_or(0)
            }
        };
        let start = index(prime * prime).max(((prime - residue as u64) % prime) as usize);
        is_left.iter_mut().skip(start).step_by(prime as usize).for_each(|is_left| *is_left = false);
    }
    if !is_whole {
        for (at, is_left) in is_left.iter_mut().enumerate().filter(|(_, is_left)| **is_left) {
            *is_left = first.plus(at as i128).is_prime();
        }
    }
    for (word, bits) in words.iter_mut().zip(is_left.chunks(64)) {
        *word = bits.iter().rev().fold(0, |word, bit| word << 1 | u64::from(*bit));
    }
}
