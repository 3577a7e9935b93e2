//! Vectors of complex numbers, and the butterflies.
//!
//! The roots of a block are `[w, w², w³]`, where its modulus is `x^n − w⁴`. Merging undoes
//! splitting, but for a factor of the number of parts.

use core::ops::{Add, Neg, Sub};

use fearless_simd::prelude::*;

use crate::limbs::base::vector::Vector;

/// In memory the real parts come first, and then the imaginary ones.
#[derive(Clone, Copy)]
pub struct Complex<V> {
    pub re: V,
    pub im: V,
}

impl<V: Add<Output = V>> Add for Complex<V> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<V: Sub<Output = V>> Sub for Complex<V> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<V: Neg<Output = V>> Complex<V> {
    #[inline(always)]
    pub fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    #[inline(always)]
    fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }
}

impl<V> Complex<V> {
    #[inline(always)]
    pub fn load<S: Simd>(simd: S, floats: &[f64]) -> Self
    where
        V: Vector<S>,
    {
        let (re, im) = floats[..2 * V::LEN].split_at(V::LEN);
        Self { re: V::from_slice(simd, re), im: V::from_slice(simd, im) }
    }

    #[inline(always)]
    pub fn store<S: Simd>(self, floats: &mut [f64])
    where
        V: Vector<S>,
    {
        let (re, im) = floats[..2 * V::LEN].split_at_mut(V::LEN);
        self.re.store_slice(re);
        self.im.store_slice(im);
    }

    /// The first roundings are together at most 2^−53 of the product's size, and so are the second.
    #[inline(always)]
    pub fn times<S: Simd>(self, other: Self) -> Self
    where
        V: Vector<S>,
    {
        Self {
            re: self.re.mul_sub_precise(other.re, self.im * other.im),
            im: self.re.mul_add_precise(other.im, self.im * other.re),
        }
    }

    /// `self + a·b`.
    #[inline(always)]
    pub fn plus_product<S: Simd>(self, a: Self, b: Self) -> Self
    where
        V: Vector<S>,
    {
        Self {
            re: a.re.mul_add_precise(b.re, (-a.im).mul_add_precise(b.im, self.re)),
            im: a.re.mul_add_precise(b.im, a.im.mul_add_precise(b.re, self.im)),
        }
    }

    /// The residues where `x^(n/2)` is `w²` and `−w²`.
    #[inline(always)]
    pub fn split_2<S: Simd>([a, b]: [Self; 2], roots: [Self; 3]) -> [Self; 2]
    where
        V: Vector<S>,
    {
        let b = b.times(roots[1]);
        [a + b, a - b]
    }

    #[inline(always)]
    pub fn merge_2<S: Simd>([a, b]: [Self; 2], roots: [Self; 3]) -> [Self; 2]
    where
        V: Vector<S>,
    {
        [a + b, (a - b).times(roots[1].conjugate())]
    }

    /// The residues where `x^(n/4)` is `w`, `iw`, `−w` and `−iw`.
    #[inline(always)]
    pub fn split_4<S: Simd>([a, b, c, d]: [Self; 4], roots: [Self; 3]) -> [Self; 4]
    where
        V: Vector<S>,
    {
        let (b, c, d) = (b.times(roots[0]), c.times(roots[1]), d.times(roots[2]));
        let (even, odd) = ([a + c, a - c], [b + d, (b - d).times_i()]);
        [even[0] + odd[0], even[1] + odd[1], even[0] - odd[0], even[1] - odd[1]]
    }

    #[inline(always)]
    pub fn merge_4<S: Simd>([a, b, c, d]: [Self; 4], roots: [Self; 3]) -> [Self; 4]
    where
        V: Vector<S>,
    {
        let (even, odd) = ([a + c, a - c], [b + d, (b - d).times_i()]);
        [
            even[0] + odd[0],
            (even[1] - odd[1]).times(roots[0].conjugate()),
            (even[0] - odd[0]).times(roots[1].conjugate()),
            (even[1] + odd[1]).times(roots[2].conjugate()),
        ]
    }
}
