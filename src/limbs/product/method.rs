//! Products, and differences from a product whose top is already known. This file picks the method.
//!
//! A value `X` below `B^(L+e)/4` in size is fixed by any `u ≡ X` modulo an `M` that is near `B^L` and is
//! ±1 modulo `B^e`, and by `v = X mod B^e`: it is `u + M·k`, where `k ≡ ±(v − u) (mod B^e)` is small. A
//! transform gives `u` for some lengths `L`, and a short product gives `v`. So the cost rises smoothly
//! with the length, and it depends on the length of `X = a·b − c`, however long `a·b` is.

use alloc::vec;
use alloc::vec::Vec;
use core::ptr;

use super::columns::{self, Product};
use super::modular::Other;
use super::quadratic::Quadratic;
use super::wrapped::{Wrapped, fold};
use super::{fourier, modular, schoolbook, short_square};
use crate::limbs::base::carry::{add, add_signed, bit_len, is_negative, negate, sub, trimmed};
use crate::limbs::base::scratch::zeros;
use crate::limbs::thresholds::{
    LANE_PRODUCT, MODULAR_TRANSFORM, SHARED, TRANSFORM_PRODUCT, TRANSFORM_SQUARE, unless_fuzzing,
};
use crate::simd::{InstructionSet, dispatch};

/// A factor that is much the longer is cut into pieces of so many times the other, or of so many limbs.
const PIECE_TIMES: usize = 8;
const PIECE_LIMBS: usize = unless_fuzzing(200, 8);

/// `a · b`, in `a.len() + b.len() + 1` limbs.
pub fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len() + 1;
    if a == b {
        return square_less(a, &[], len);
    }
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let piece = (PIECE_TIMES * short.len()).max(PIECE_LIMBS);
    if long.len() > 2 * piece
        && LANE_PRODUCT.reached_by(short.len())
        && !SHARED.reached_by(short.len())
    {
        // Pieces stay in the cache, and share one transform of the short factor.
        let (mut whole, short) =
            (vec![0; len], Factor::new(short.into(), piece, short.len() + piece + 1));
        for (at, part) in (0..).step_by(piece).zip(long.chunks(piece)) {
            add(&mut whole[at..], trimmed(&short.times(part)));
        }
        return whole;
    }
    product_less([long, short, &[]], len)
}

/// `a·b − c`, in the manner of [`square_less`].
fn product_less(terms @ [a, b, _]: [&[u64]; 3], len: usize) -> Vec<u64> {
    // Neither factor is transformed yet, which adds half to the cost of a transform.
    let pays = TRANSFORM_PRODUCT.reached_by(a.len().min(b.len()) * 2 / 3);
    match pays.then(|| Plan::new([a.len(), b.len()], len)).flatten() {
        Some(Plan::Complex(plan)) => from_complex(plan.spectrum(b).times(a), terms, len),
        Some(Plan::Modular(plan)) => from_modular(plan, [Other::Limbs(b); 2], terms, len),
        None => low_limbs(terms, len),
    }
}

/// `a² − c` in `len` limbs of two's complement. It must be below `B^len / 4` in size.
pub fn square_less(a: &[u64], c: &[u64], len: usize) -> Vec<u64> {
    match TRANSFORM_SQUARE.reached_by(a.len()).then(|| Plan::new([a.len(); 2], len)).flatten() {
        Some(Plan::Complex(plan)) => from_complex(plan.square(a), [a, a, c], len),
        Some(Plan::Modular(plan)) => from_modular(plan, [Other::Same; 2], [a, a, c], len),
        None => low_limbs([a, a, c], len),
    }
}

/// Writes `a²` over zeros, and allocates nothing if it is short.
#[inline(always)]
pub fn write_square(a: &[u64], square: &mut [u64]) {
    if TRANSFORM_SQUARE.reached_by(a.len()) {
        return square.copy_from_slice(&square_less(a, &[], square.len()));
    }
    set_low_limbs(square, [a, a, &[]]);
}

/// A factor that is transformed once for many products.
pub struct Factor {
    limbs: Vec<u64>,
    len: usize,
    spectrum: Option<Spectrum>,
}

impl Factor {
    /// The other factor has at most `other_len` limbs, and an answer has `len`. If the first is 0, any
    /// factor will do, and no transform is kept.
    pub fn new(limbs: Vec<u64>, other_len: usize, len: usize) -> Self {
        let pays = TRANSFORM_PRODUCT.reached_by(limbs.len().min(other_len));
        let plan = pays.then(|| Plan::new([limbs.len(), other_len], len)).flatten();
        Self { spectrum: plan.map(|plan| plan.spectrum(&limbs)), limbs, len }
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
        let (terms, len) = ([trimmed(other), &self.limbs, c], self.len);
        match self.spectrum.as_ref().filter(|_| TRANSFORM_PRODUCT.reached_by(2 * terms[0].len())) {
            Some(Spectrum::Complex(own)) => from_complex(own.times(terms[0]), terms, len),
            Some(Spectrum::Modular(own)) => from_modular(own.plan(), own.as_other(), terms, len),
            None => product_less(terms, len),
        }
    }
}

/// The complex transform is the faster, and the modular one goes on where its error bound ends.
enum Plan {
    Complex(fourier::Plan),
    Modular(modular::Plan),
}

enum Spectrum {
    Complex(fourier::Spectrum),
    Modular(modular::Spectrum),
}

impl Plan {
    /// A transform for an answer of `len` limbs from factors of these lengths, if there is one.
    fn new(lens: [usize; 2], len: usize) -> Option<Self> {
        let set = Some(InstructionSet::current()).filter(|set| *set != InstructionSet::Scalar)?;
        // Long multiplication of the `e` limbs left over must cost less than the next length would.
        let enough = |wrap: usize| len.saturating_sub(wrap) <= (wrap / 4).min((12 * wrap).isqrt());
        if !MODULAR_TRANSFORM.reached_by(len)
            && let Some(plan) = fourier::Plan::new(set, enough, lens)
        {
            return Some(Self::Complex(plan));
        }
        // Here the product of those limbs costs a transform of `2e`, and has its own leftover.
        let enough = |[w, v]: [usize; 2]| len.saturating_sub(w + v) <= v / 8 * 3;
        modular::Plan::new(set, enough, lens[0].min(lens[1])).map(Self::Modular)
    }

    fn spectrum(self, limbs: &[u64]) -> Spectrum {
        match self {
            Self::Complex(plan) => Spectrum::Complex(plan.spectrum(limbs)),
            Self::Modular(plan) => Spectrum::Modular(plan.spectrum(limbs)),
        }
    }
}

/// `a·b − c` modulo `B^len`, by long multiplication.
pub fn low_limbs(terms: [&[u64]; 3], len: usize) -> Vec<u64> {
    let mut low = vec![0; len];
    set_low_limbs(&mut low, terms);
    low
}

#[inline(always)]
fn lowest([a, b, c]: [&[u64]; 3], len: usize) -> [&[u64]; 3] {
    [&a[..a.len().min(len)], &b[..b.len().min(len)], &c[..c.len().min(len)]]
}

/// [`low_limbs`], in place of zeros.
#[inline(always)]
fn set_low_limbs(low: &mut [u64], terms: [&[u64]; 3]) {
    let [a, b, c] = lowest(terms, low.len());
    if !ptr::eq(a, b) || a.len() > columns::LONGEST {
        multiply(low, a, b);
    } else {
        let form = Quadratic { factor: 1, base: [1, 0, 0], rest: [0; 3], bits: bit_len(a) };
        if !form.write_in_lanes(&[a, a], low, low.len()) {
            short_square::low_square(low, a);
        }
    }
    if !c.is_empty() {
        sub(low, c);
    }
}

/// Sets `low`, which is zero and no shorter than either factor, to the low limbs of `a·b`.
fn multiply(low: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.len() > unless_fuzzing(columns::LONGEST, 150)
        && InstructionSet::current() != InstructionSet::Scalar
    {
        // No transform is this long, so the longer factor is cut in two.
        let half = long.len().div_ceil(2);
        for (part, at) in long.chunks(half).zip([0, half]) {
            let part = product(short, part);
            let kept = part.len().min(low.len() - at);
            add(&mut low[at..], &part[..kept]);
        }
        return;
    }
    let in_lanes = LANE_PRODUCT.reached_by(short.len())
        && dispatch(Product { product: low, short, long }).is_some();
    if !in_lanes {
        schoolbook::multiply(low, short, long);
    }
}

/// `a·b − c` in `len` limbs, from the product modulo `B^W + 1`.
fn from_complex((mut value, mut top): Wrapped, terms: [&[u64]; 3], len: usize) -> Vec<u64> {
    top += fold(&mut value, terms[2], -1, -1);
    recover((value, top), &[(0, 1)], terms, len)
}

/// The same by a modular plan.
fn from_modular(plan: modular::Plan, b: [Other; 2], terms: [&[u64]; 3], len: usize) -> Vec<u64> {
    let (residue, [w, v]) = (plan.product_less(terms[0], b, terms[2]), plan.wraps());
    let modulus = [(0, -1), (v, 1), (w, -1)];
    recover(residue, &modulus[..if v == w { 1 } else { 3 }], terms, len)
}

/// The same from its residue. The modulus is `B^L` and the `terms` below that, each a power and a sign.
#[inline(always)]
fn recover(
    residue: Wrapped,
    terms: &[(usize, i64)],
    [a, b, c]: [&[u64]; 3],
    len: usize,
) -> Vec<u64> {
    let (mut value, top) = residue;
    let wrap = value.len();
    let extra = len.saturating_sub(wrap).max(1);
    let [a, b, c] = lowest([a, b, c], extra);
    zeros!(k, extra);
    // Long multiplication can skip the upper half of this product, and a transform cannot.
    if TRANSFORM_PRODUCT.reached_by(extra / 4) {
        k.iter_mut().zip(product(a, b)).for_each(|(low, limb)| *low = limb);
        sub(k, c);
    } else {
        set_low_limbs(k, [a, b, c]);
    }
    sub(k, &value[..extra]);
    if terms[0].1 < 0 {
        negate(k);
    }

    value.extend_from_slice(k);
    add_signed(&mut value[wrap..], top);
    let sign = if is_negative(k) { -1 } else { 1 };
    if sign < 0 {
        negate(k);
    }
    for (power, term) in terms {
        fold(&mut value[*power..], k, sign * term, 1);
    }
    value.truncate(len);
    value
}
