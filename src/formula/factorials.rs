//! Factorials, primorials and binomials, and their sizes.

use std::f64::consts::{LOG10_E, TAU};
use std::iter::{once, successors};
use std::mem::replace;

use super::primes::Sieve;
use super::size::Size;
use super::{Big, Value};
use crate::arith;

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
            Self::Factorial => multiply((1..=n).map(|factor| Value::Small(factor.into()))),
            Self::Primorial => {
                let sieve = Sieve::new(n as usize + 1);
                multiply(sieve.primes::<B>(0..n + 1).map(|prime| Value::Small(prime.into())))
            }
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
    let is_wide = |n: &u64| *n < u64::MAX && (*n as f64).powi(2) < (k as f64).powi(3);
    if let Some(n) = n.small().and_then(|n| u64::try_from(n).ok()).filter(is_wide) {
        return from_primes(n, k);
    }
    // With k at most n^(2/3), this product is at most three times as long as the answer.
    let falling = multiply((0..k).map(|at| n.plus(-i128::from(at))));
    let quotient = arith::div_rem(falling.num(), Product::Factorial.value::<B>(k).num());
    quotient.expect("a factorial is positive").0.into()
}

/// Each prime's power is found by Legendre's formula. One above `k` divides one of the numbers from
/// `n − k + 1` to `n`, so it is in that range over some `j`. Only those ranges are sieved.
fn from_primes<B: Big>(n: u64, k: u64) -> B {
    let sieve = Sieve::new(k as usize + 1);
    let above_k = (1..=n / k).map(|j| ((n - k) / j).max(k) + 1..n / j + 1);
    let primes = above_k.chain(once(0..k + 1)).flat_map(|range| sieve.primes::<B>(range));
    multiply(primes.map(|prime| {
        let powers =
            successors(Some(prime), |power| power.checked_mul(prime).filter(|power| *power <= n));
        let times = powers.map(|power| n / power - k / power - (n - k) / power).sum::<u64>();
        Value::Small(prime.pow(times as u32).into())
    }))
}

/// The parts wait as the bits of a counter do, which keeps the two factors of each product alike in length.
fn multiply<B: Big>(factors: impl Iterator<Item = Value<B>>) -> B {
    let (mut waiting, mut last, mut count) = (Vec::new(), Value::Small(1), 0u64);
    for factor in factors {
        if let Some(small) = last.small().zip(factor.small()).and_then(|(a, b)| a.checked_mul(b)) {
            last = Value::Small(small);
            continue;
        }
        let (part, joined) =
            (replace(&mut last, factor).into_big(), count.trailing_ones() as usize);
        let part =
            waiting.drain(waiting.len() - joined..).rfold(part, |part, it| part.product(&it));
        waiting.push(part);
        count += 1;
    }
    waiting.into_iter().rfold(last.into_big(), |all, part| all.product(&part))
}
