//! The passes of the transform.
//!
//! A forward pass splits each block, as `roots` describes, by `(a, b) → (a + wb, a − wb)`. A
//! backward pass is its transpose, `(a, b) → (a + b, (a − b)w)`. With the same roots, that undoes
//! the transform except for a factor of the length and for negating the indices.
//!
//! Sizes are as in `field`. A product with a root turns size `α` into `1/2 + 0.0675α`.

use fearless_simd::prelude::*;

use super::field::Field;
use super::roots::Roots;
use crate::limbs::base::vector::Vector;

/// The size of a lane between forward passes, and between backward ones.
const FORWARD_SIZE: f64 = 2.0;
pub const BACKWARD_SIZE: f64 = 1.5;

/// How many pairs of vectors the levels within a vector take at once, to hide their latency.
pub const PAIRS: usize = 4;

/// Runs `$body` for each `$vector`s at the same place in equal `$part`s of a block.
macro_rules! across {
    ($block:expr, $len:expr, [$first:ident $(, $part:ident)*] => $body:expr) => {{
        let part_len = $block.len() / [stringify!($first) $(, stringify!($part))*].len();
        let ($first, rest) = $block.split_at_mut(part_len);
        $(let ($part, rest) = rest.split_at_mut(part_len);)*
        debug_assert!(rest.is_empty());
        $(let mut $part = $part.chunks_exact_mut($len);)*
        for $first in $first.chunks_exact_mut($len) {
            $(let Some($part) = $part.next() else { break };)*
            $body
        }
    }};
}

impl<S: Simd, V: Vector<S>> Field<S, V> {
    #[inline(always)]
    fn split(self, a: V, b: V, root: V) -> (V, V) {
        let product = self.times(b, root);
        (a + product, a - product)
    }

    #[inline(always)]
    fn merge(self, a: V, b: V, root: V) -> (V, V) {
        (a + b, self.times(a - b, root))
    }

    /// One level forward. It gives size 0.51 + 0.64.
    #[inline(always)]
    pub fn forward_2(self, data: &mut [f64], roots: &Roots) {
        let root = self.splat(roots.level(1)[0]);
        across!(data, V::LEN, [a, b] => {
            let (x, y) = self.split(self.reduce(self.load(a)), self.within(FORWARD_SIZE, self.load(b)), root);
            x.store_slice(a);
            y.store_slice(b);
        });
    }

    /// One level backward. It gives size 0.71.
    #[inline(always)]
    pub fn backward_2(self, data: &mut [f64], roots: &Roots) {
        let root = self.splat(roots.level(1)[0]);
        across!(data, V::LEN, [a, b] => {
            let (x, y) = self.merge(self.within(BACKWARD_SIZE, self.load(a)), self.within(BACKWARD_SIZE, self.load(b)), root);
            self.reduce(x).store_slice(a);
            y.store_slice(b);
        });
    }

    /// Two levels forward, on `count` blocks. Each output is the first input, reduced to 0.51, plus
    /// a product of size 0.64 and one of 0.68.
    #[inline(always)]
    pub fn forward_4(self, data: &mut [f64], roots: &Roots, count: usize) {
        let roots = roots.level(count).iter().zip(roots.level(2 * count).as_chunks::<2>().0);
        for (block, (&root, &[left, right])) in data.chunks_exact_mut(data.len() / count).zip(roots)
        {
            let (root, left, right) = (self.splat(root), self.splat(left), self.splat(right));
            across!(block, V::LEN, [a, b, c, d] => {
                let (p, r) = self.split(self.reduce(self.load(a)), self.load(c), root);
                let (q, s) = self.split(self.load(b), self.load(d), root);
                let ((p, q), (r, s)) = (self.split(p, q, left), self.split(r, s, right));
                for (value, slot) in [(p, a), (q, b), (r, c), (s, d)] {
                    self.within(FORWARD_SIZE, value).store_slice(slot);
                }
            });
        }
    }

    /// Two levels backward, on `count` blocks. The largest factor is a sum of four inputs, of size
    /// 6, and the largest output is a sum of two products, each of size 0.71.
    #[inline(always)]
    pub fn backward_4(self, data: &mut [f64], roots: &Roots, count: usize) {
        let roots = roots.level(count).iter().zip(roots.level(2 * count).as_chunks::<2>().0);
        for (block, (&root, &[left, right])) in data.chunks_exact_mut(data.len() / count).zip(roots)
        {
            let (root, left, right) = (self.splat(root), self.splat(left), self.splat(right));
            across!(block, V::LEN, [a, b, c, d] => {
                let (p, q) = self.merge(self.load(a), self.load(b), left);
                let (r, s) = self.merge(self.load(c), self.load(d), right);
                let ((p, r), (q, s)) = (self.merge(p, r, root), self.merge(q, s, root));
                for (value, slot) in [(self.reduce(p), a), (q, b), (r, c), (s, d)] {
                    self.within(BACKWARD_SIZE, value).store_slice(slot);
                }
            });
        }
    }

    /// The roots for each pair of vectors in a round, at the level where a pair is `BLOCKS` blocks.
    /// Interleaving has dealt those blocks out to the lanes in turn.
    #[inline(always)]
    fn dealt<const BLOCKS: usize>(self, roots: &Roots, pairs: usize, round: usize) -> [V; PAIRS] {
        let roots = &roots.level(pairs * BLOCKS).as_chunks::<BLOCKS>().0[round * PAIRS..][..PAIRS];
        let mut dealt = [self.prime; PAIRS];
        for (dealt, roots) in dealt.iter_mut().zip(roots) {
            *dealt = V::from_fn(
                self.simd,
                #[inline(always)]
                |lane| roots[lane % BLOCKS],
            );
        }
        dealt
    }

    #[inline(always)]
    fn split_lanes(self, values: &mut [(V, V); PAIRS], roots: [V; PAIRS]) {
        for ((a, b), root) in values.iter_mut().zip(roots) {
            let (low, high) = a.interleave(*b);
            (*a, *b) = self.split(low, high, root);
        }
    }

    #[inline(always)]
    fn merge_lanes(self, values: &mut [(V, V); PAIRS], roots: [V; PAIRS], reduces: bool) {
        for ((a, b), root) in values.iter_mut().zip(roots) {
            let (sum, product) = self.merge(*a, *b, root);
            (*a, *b) = if reduces { self.reduce(sum) } else { sum }.deinterleave(product);
        }
    }

    /// The levels within a vector, forward. Each adds a product to the size, and from 1.83 it ends
    /// below 3.9.
    #[inline(always)]
    pub fn forward_lanes(self, data: &mut [f64], roots: &Roots) {
        let pairs = data.len() / (2 * V::LEN);
        for (round, chunk) in data.chunks_exact_mut(2 * PAIRS * V::LEN).enumerate() {
            let mut values = self.load_pairs(chunk);
            self.split_lanes(&mut values, self.dealt::<2>(roots, pairs, round));
            if V::LEN >= 4 {
                self.split_lanes(&mut values, self.dealt::<4>(roots, pairs, round));
            }
            if V::LEN == 8 {
                self.split_lanes(&mut values, self.dealt::<8>(roots, pairs, round));
            }
            self.store_pairs(3.9, values, chunk);
        }
    }

    /// The levels within a vector, backward, from size 3/4. Sums double in size, so those of the
    /// second level are reduced.
    #[inline(always)]
    pub fn backward_lanes(self, data: &mut [f64], roots: &Roots) {
        let pairs = data.len() / (2 * V::LEN);
        for (round, chunk) in data.chunks_exact_mut(2 * PAIRS * V::LEN).enumerate() {
            let mut values = self.load_pairs(chunk);
            if V::LEN == 8 {
                self.merge_lanes(&mut values, self.dealt::<8>(roots, pairs, round), false);
            }
            if V::LEN >= 4 {
                self.merge_lanes(&mut values, self.dealt::<4>(roots, pairs, round), V::LEN == 8);
            }
            self.merge_lanes(&mut values, self.dealt::<2>(roots, pairs, round), V::LEN == 4);
            self.store_pairs(BACKWARD_SIZE, values, chunk);
        }
    }

    #[inline(always)]
    fn load_pairs(self, chunk: &[f64]) -> [(V, V); PAIRS] {
        let mut values = [(self.prime, self.prime); PAIRS];
        for (pair, slots) in values.iter_mut().zip(chunk.chunks_exact(2 * V::LEN)) {
            *pair = (self.load(&slots[..V::LEN]), self.load(&slots[V::LEN..]));
        }
        values
    }

    #[inline(always)]
    fn store_pairs(self, size: f64, values: [(V, V); PAIRS], chunk: &mut [f64]) {
        for ((a, b), slots) in values.into_iter().zip(chunk.chunks_exact_mut(2 * V::LEN)) {
            self.within(size, a).store_slice(&mut slots[..V::LEN]);
            self.within(size, b).store_slice(&mut slots[V::LEN..]);
        }
    }
}
