//! Products, and differences from a product whose top is already known.
//!
//! A value `X` below `B^(L+e)/4` in size is fixed by `u = X mod (B^L − 1)` and `v = X mod B^e`: it
//! is `u + (B^L − 1)·k`, where `k ≡ u − v (mod B^e)` is small. The transform gives `u` for `L` a
//! power of two or just under one, and a short product gives `v`. So the cost rises smoothly with the length, and it
//! depends on the length of `X = a·b − c`, however long `a·b` is.

use alloc::vec;
use alloc::vec::Vec;

use super::carry::{add, is_negative, negate, sub, trimmed};
use super::modular::{Plan, Spectrum, add_wrapping};
use super::{schoolbook, threshold};

/// Below this many products of two limbs for each limb of the answer, schoolbook is faster.
const TRANSFORM_FROM: usize = threshold(20, 2);

/// `a · b`, in `a.len() + b.len() + 1` limbs.
pub fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len() + 1;
    if a == b {
        return square_less(a, &[], len);
    }
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    Factor::new(short.into(), len).times(long)
}

/// `a² − c` in `len` limbs of two's complement. It must be below `B^len / 4` in size.
pub fn square_less(a: &[u64], c: &[u64], len: usize) -> Vec<u64> {
    match plan(a.len(), len) {
        Some(plan) => recover(plan.square(a), [a, a, c], len),
        None => low_limbs([a, a, c], len),
    }
}

/// A factor that is transformed once for many products, each of at most `len` limbs.
pub struct Factor {
    limbs: Vec<u64>,
    len: usize,
    spectrum: Option<Spectrum>,
}

impl Factor {
    pub fn new(limbs: Vec<u64>, len: usize) -> Self {
        let spectrum = plan(limbs.len(), len).map(|plan| plan.spectrum(&limbs));
        Self { limbs, len, spectrum }
    }

    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// `self · other`, which must be below `B^len / 4`.
    pub fn times(&self, other: &[u64]) -> Vec<u64> {
        self.times_less(other, &[])
    }

    /// `c − self · other` in two's complement. It must be below `B^len / 4` in size.
    pub fn taken_from(&self, other: &[u64], c: &[u64]) -> Vec<u64> {
        let mut difference = self.times_less(other, c);
        negate(&mut difference);
        difference
    }

    fn times_less(&self, other: &[u64], c: &[u64]) -> Vec<u64> {
        let terms = [&self.limbs, trimmed(other), c];
        match &self.spectrum {
            Some(spectrum) if terms[1].len() > TRANSFORM_FROM => {
                recover(spectrum.times(terms[1]), terms, self.len)
            }
            _ => low_limbs(terms, self.len),
        }
    }
}

/// The transform for an answer of `len` limbs from a factor of `factor_len`, if one is worth it.
fn plan(factor_len: usize, len: usize) -> Option<Plan> {
    // A factor of half the answer's length takes a quarter of that many products for each limb.
    if factor_len.min(len / 2) < 2 * TRANSFORM_FROM {
        return None;
    }
    // The product of the `e` limbs left over costs a transform of `2e`, and has its own leftover.
    let below = 1 << (len - 1).ilog2();
    Plan::new(if len - below <= below / 16 * 5 { below } else { 2 * below }, factor_len)
}

/// `a·b − c` modulo `B^len`, by long multiplication.
fn low_limbs([a, b, c]: [&[u64]; 3], len: usize) -> Vec<u64> {
    let mut low = vec![0; len];
    schoolbook::multiply(&mut low, a, b);
    sub(&mut low, &c[..c.len().min(len)]);
    low
}

/// `a·b − c` in `len` limbs, given `a·b` modulo `B^L − 1` in `L` limbs.
fn recover(mut value: Vec<u64>, [a, b, c]: [&[u64]; 3], len: usize) -> Vec<u64> {
    let wrap = value.len();
    // Flipping the bits negates, modulo `B^L − 1`.
    if !c.is_empty() {
        value.iter_mut().for_each(|limb| *limb = !*limb);
        c.chunks(wrap).for_each(|chunk| add_wrapping(&mut value, chunk));
        value.iter_mut().for_each(|limb| *limb = !*limb);
    }

    let extra = len.saturating_sub(wrap).max(1);
    let [a, b, c] = [a, b, c].map(|limbs| &limbs[..limbs.len().min(extra)]);
    // Long multiplication can skip the upper half of this product, and a transform cannot.
    let mut k = if extra < 5 * TRANSFORM_FROM {
        low_limbs([a, b, c], extra)
    } else {
        let mut low = product(a, b);
        low.resize(extra, 0);
        sub(&mut low, c);
        low
    };
    negate(&mut k);
    add(&mut k, &value[..extra]);

    value.extend_from_slice(&k);
    if is_negative(&k) {
        negate(&mut k);
        add(&mut value, &k);
    } else {
        sub(&mut value, &k);
    }
    value.truncate(len);
    value
}
