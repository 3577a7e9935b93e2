//! Some of the N that a window can show, as a bit for each.

use std::ops::RangeInclusive;

use crate::formula::primes::{RUN, Sieve};
use crate::formula::{Big, Value};
use crate::limbs::base::threads::for_chunks;

/// Numbers in a row, with a bit set for each that is in the subset.
struct Span<B> {
    first: Value<B>,
    len: usize,
    words: Vec<u64>,
}

pub struct Subset<B>(Vec<Span<B>>);

impl<B: Big> Subset<B> {
    /// An empty one with room for some runs, which come in order. It spans a short gap between two.
    pub fn of(runs: impl IntoIterator<Item = RangeInclusive<Value<B>>>) -> Self {
        let mut spans: Vec<Span<B>> = Vec::new();
        for (first, last) in runs.into_iter().map(RangeInclusive::into_inner) {
            let Some(len) = last.beyond(&first).map(|steps| steps + 1) else { continue };
            let reach = spans.last_mut().and_then(|span| Some((last.beyond(&span.first)?, span)));
            match reach {
                Some((reach, span)) if reach < span.len + 2 * len => {
                    span.len = span.len.max(reach + 1)
                }
                _ => spans.push(Span { first, len, words: Vec::new() }),
            }
        }
        spans.iter_mut().for_each(|span| span.words = vec![0; span.len.div_ceil(64)]);
        Self(spans)
    }

    /// Fills it with the primes that it has room for.
    pub fn insert_primes(&mut self) {
        let sieve = Sieve::new(self.0.iter().map(|span| span.len).max().unwrap_or(0));
        let parts = self.0.iter_mut().flat_map(|Span { first, len, words }| {
            let (first, len) = (&*first, *len);
            let runs = (0..len).step_by(RUN).zip(words.chunks_mut(RUN / 64));
            runs.map(move |part| (first, len, part))
        });
        for_chunks(&mut Vec::from_iter(parts), 1, RUN, &|_, parts| {
            for (first, len, (before, words)) in parts {
                let are_prime = sieve.run(&first.plus(*before as i128), RUN.min(*len - *before));
                for (word, bits) in words.iter_mut().zip(are_prime.chunks(64)) {
                    *word = (0..).zip(bits).fold(0, |word, (at, bit)| word | u64::from(*bit) << at);
                }
            }
        });
    }

    /// The span that has room for N, and its place there.
    fn find(&self, n: &Value<B>) -> Option<(usize, usize)> {
        let span = self.0.partition_point(|span| span.first <= *n).checked_sub(1)?;
        Some((span, n.beyond(&self.0[span].first).filter(|at| *at < self.0[span].len)?))
    }

    pub fn insert(&mut self, n: &Value<B>) {
        if let Some((span, at)) = self.find(n) {
            self.0[span].words[at / 64] |= 1 << (at % 64);
        }
    }

    /// Whether it holds N. `None` if it has no room for it.
    pub fn get(&self, n: &Value<B>) -> Option<bool> {
        self.find(n).and_then(|(span, at)| self.0[span].bit(at))
    }

    /// The same, but `None` also if there are several spans, as there are not around a path's start.
    #[inline(always)]
    pub fn get_small(&self, n: i128) -> Option<bool> {
        let [span @ Span { first: Value::Small(first), .. }] = &self.0[..] else { return None };
        span.bit(n.checked_sub(*first)?.try_into().ok()?)
    }
}

impl<B> Span<B> {
    #[inline(always)]
    fn bit(&self, at: usize) -> Option<bool> {
        (at < self.len).then(|| self.words[at / 64] >> (at % 64) & 1 == 1)
    }
}
