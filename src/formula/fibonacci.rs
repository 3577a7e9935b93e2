//! Fibonacci numbers, and their sizes.

use super::Big;
use super::size::Size;

/// The size of the nth, which is the whole number nearest to `φⁿ/√5`.
pub fn size(n: f64) -> Size {
    let log = n * ((1.0 + 5f64.sqrt()) / 2.0).log10() - 5f64.sqrt().log10();
    let short = Size::between(f64::NEG_INFINITY, 11.0);
    if n < 50.0 { short } else { Size::about(log).sum(Size::exactly(0.0)) }
}

/// Doubling k takes two squares: `F(2k − 1) = F(k)² + F(k − 1)²`, and
/// `F(2k + 1) = 4F(k)² − F(k − 1)² + 2(−1)ᵏ`.
pub fn value<B: Big>(n: i64) -> B {
    let (size, mut before, mut at) = (n.unsigned_abs(), B::of(1), B::of(0));
    for bit in (0..u64::BITS - size.leading_zeros()).rev() {
        let [low, high] = [before, at].map(|value| value.clone().product(&value));
        let sign = if size >> bit >> 1 & 1 == 1 { -2 } else { 2 };
        let above = B::of(4).product(&high).difference(&low).sum(&B::of(sign));
        let below = high.sum(&low);
        let even = above.clone().difference(&below);
        (before, at) = if size >> bit & 1 == 1 { (even, above) } else { (below, even) };
    }
    if n < 0 && size.is_multiple_of(2) { -at } else { at }
}
