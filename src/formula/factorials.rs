//! Factorials, primorials and binomials, and their sizes.

use std::f64::consts::{LOG10_E, TAU};
use std::iter::successors;
use std::ops::Range;

use planepath::arith;

use super::Value;
use super::size::Size;
use crate::backend::Big;

#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    /// Of the whole numbers from 1 to n.
    Factorial,
    /// Of the primes up to n.
    Primorial,
}

impl Product {
    pub fn operator(self) -> char {
        if self == Self::Factorial { '!' } else { '#' }
    }

    pub fn size(self, n: u64) -> Size {
        let n = n.max(1) as f64;
        let (least, most) = match self {
            // Stirling's formula is low by less than 1/12n.
            Self::Factorial => {
                let log = n * (n.ln() - 1.0) + (TAU * n).ln() / 2.0;
                (log, log + 1.0 / (12.0 * n))
            }
            // Up to 10^19, the logarithm is below n by less than 3√n (Büthe, "An analytic method
            // for bounding ψ(x)", 2018).
            Self::Primorial => (n - 3.0 * n.sqrt(), n),
        };
        Size::between(Size::about(least.max(0.0) * LOG10_E).least, Size::about(most * LOG10_E).most)
    }

    pub fn value<B: Big>(self, n: u64) -> B {
        match self {
            Self::Factorial => multiply(0..n, &|at| Value::Small(i128::from(at) + 1)).into_big(),
            Self::Primorial => over_primes(n, |prime| prime),
        }
    }
}

/// The size of a binomial, from the logarithm of `n`, and a `k` of at most half of it.
pub fn binomial_size(log_n: f64, k: u64) -> Size {
    if k == 0 {
        return Size::exactly(0.0);
    }
    // With `p = k/n`, the binomial is `1 / pᵏ(1 − p)ⁿ⁻ᵏ`, over a factor from 1 to `k + 1`.
    let (k, log_ratio) = (k as f64, log_n - (k as f64).log10());
    let p = 10f64.powf(-log_ratio).max(1e-300);
    let log = k * (log_ratio - (1.0 - p) / p * (-p).ln_1p() * LOG10_E);
    Size::between(log * (1.0 - 1e-12) - (k + 1.0).log10() - 0.2, log * (1.0 + 1e-12))
}

/// `k` is at most half of `n`.
pub fn binomial<B: Big>(n: &Value<B>, k: u64) -> B {
    // Here `k!` would be far longer than the answer, so each prime's power is found by Legendre's formula.
    if let Some(n) = n.small().filter(|n| *n / 16 < i128::from(k)).map(|n| n as u64) {
        return over_primes(n, |prime| {
            let powers = successors(Some(prime), |power| {
                power.checked_mul(prime).filter(|power| *power <= n)
            });
            prime.pow(powers.map(|power| n / power - k / power - (n - k) / power).sum::<u64>() as u32)
        });
    }
    let falling = multiply(0..k, &|at| n.plus(-i128::from(at))).into_big();
    let quotient = arith::div_rem(falling.num(), Product::Factorial.value::<B>(k).num());
    quotient.expect("a factorial is positive").0.into()
}

/// The product of a factor for each prime up to `n`.
fn over_primes<B: Big>(n: u64, factor: impl Fn(u64) -> u64) -> B {
    let mut primes = num_prime::nt_funcs::primes(n + 2);
    primes.retain(|prime| *prime <= n);
    multiply(0..primes.len() as u64, &|at| Value::Small(factor(primes[at as usize]).into()))
        .into_big()
}

/// Halving the range keeps the two factors of each product alike in length.
fn multiply<B: Big>(range: Range<u64>, factor: &impl Fn(u64) -> Value<B>) -> Value<B> {
    let middle = range.start.midpoint(range.end);
    if middle == range.start {
        return if range.is_empty() { Value::Small(1) } else { factor(middle) };
    }
    let [low, high] = [range.start..middle, middle..range.end].map(|half| multiply(half, factor));
    let small = low.small().zip(high.small()).and_then(|(low, high)| low.checked_mul(high));
    small.map_or_else(|| Value::of(low.into_big().product(&high.as_big())), Value::Small)
}
