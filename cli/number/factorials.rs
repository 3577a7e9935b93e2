//! Factorials and primorials, and their sizes.

use std::f64::consts::{LOG10_E, TAU};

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
        Size {
            least: Size::about(least.max(0.0) * LOG10_E).least,
            most: Size::about(most * LOG10_E).most,
        }
    }

    pub fn value<B: Big>(self, n: u64) -> B {
        match self {
            Self::Factorial => multiply(&Vec::from_iter(2..=n)),
            Self::Primorial => {
                let mut primes = num_prime::nt_funcs::primes(n + 2);
                primes.retain(|prime| *prime <= n);
                multiply(&primes)
            }
        }
    }
}

/// Halving the list keeps the two factors of each product alike in length.
fn multiply<B: Big>(factors: &[u64]) -> B {
    match factors.iter().try_fold(1i128, |product, factor| product.checked_mul((*factor).into())) {
        Some(product) => B::of(product),
        None => {
            let (low, high) = factors.split_at(factors.len() / 2);
            multiply::<B>(low).product(&multiply(high))
        }
    }
}
