//! Some of the N that a window can show, as a bit for each.

use std::ops::RangeInclusive;

use crate::backend::Big;
use crate::number::Value;

/// Numbers in a row, with a bit set for each that is in the subset.
pub struct Span<B> {
    pub first: Value<B>,
    pub len: usize,
    pub words: Vec<u64>,
}

pub struct Subset<B>(pub Vec<Span<B>>);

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
