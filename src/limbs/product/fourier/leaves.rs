//! Products of the short polynomials that the transform ends in.

use fearless_simd::prelude::*;

use super::complex::Complex;
use crate::limbs::base::vector::{Middle, Vector};

/// Does the middle's work on four leaves, where `x^degree` is `w`, `iw`, `−w` and `−iw`.
#[inline(always)]
pub fn multiply<S: Simd, V: Vector<S>>(simd: S, data: &mut [f64], w: Complex<V>, middle: Middle) {
    match data.len() / (8 * V::LEN) {
        3 => of_degree::<S, V, 3>(simd, data, w, middle),
        4 => of_degree::<S, V, 4>(simd, data, w, middle),
        _ => of_degree::<S, V, 5>(simd, data, w, middle),
    }
}

#[inline(always)]
fn of_degree<S: Simd, V: Vector<S>, const N: usize>(
    simd: S,
    data: &mut [f64],
    mut w: Complex<V>,
    middle: Middle,
) {
    let step = 2 * V::LEN;
    for (at, leaf) in data.chunks_exact_mut(N * step).enumerate() {
        let product = match middle.part(at, N * step) {
            Middle::Stop => return,
            Middle::Square => square(load(simd, leaf), w),
            Middle::Times(other) => product::<S, V, N>(load(simd, leaf), load(simd, other), w),
        };
        for (value, slot) in product.into_iter().zip(leaf.chunks_exact_mut(step)) {
            value.store(slot);
        }
        w = w.times_i();
    }
}

#[inline(always)]
fn load<S: Simd, V: Vector<S>, const N: usize>(simd: S, leaf: &[f64]) -> [Complex<V>; N] {
    core::array::from_fn(
        #[inline(always)]
        |at| Complex::load(simd, &leaf[at * 2 * V::LEN..]),
    )
}

/// `a·b` modulo `x^N − w`.
#[inline(always)]
fn product<S: Simd, V: Vector<S>, const N: usize>(
    a: [Complex<V>; N],
    mut b: [Complex<V>; N],
    w: Complex<V>,
) -> [Complex<V>; N] {
    let mut sums = b;
    for sum in &mut sums {
        *sum = a[0].times(*sum);
    }
    for i in 1..N {
        // From here on, this coefficient's terms wrap round.
        b[N - i] = b[N - i].times(w);
        for k in 0..N {
            sums[k] = sums[k].plus_product(a[i], b[(N + k - i) % N]);
        }
    }
    sums
}

/// `a²` modulo `x^N − w`. Two different coefficients meet twice, and doubling is exact.
#[inline(always)]
fn square<S: Simd, V: Vector<S>, const N: usize>(
    a: [Complex<V>; N],
    w: Complex<V>,
) -> [Complex<V>; N] {
    let mut sums = [None::<Complex<V>>; N];
    for j in 0..N {
        let wrapped = a[j].times(w);
        for i in 0..N {
            if i <= j {
                let left = if i == j { a[i] } else { a[i] + a[i] };
                let (sum, right) = (&mut sums[(i + j) % N], if i + j < N { a[j] } else { wrapped });
                *sum = Some(match *sum {
                    Some(sum) => sum.plus_product(left, right),
                    None => left.times(right),
                });
            }
        }
    }
    core::array::from_fn(
        #[inline(always)]
        |k| sums[k].unwrap_or(w),
    )
}
