//! Finds the diagonal rays of Ulam's spiral that are richest in primes, and their polynomials.
//!
//! `cargo run --release --example prime_lines`

use std::collections::BTreeMap;

use planepath::{Error, PlanePath, SquareSpiral};

/// Rays start within this distance of the centre.
const REACH: i64 = 40;
/// How many cells of each ray are counted.
const LENGTH: usize = 1000;

fn sieve(limit: usize) -> Vec<bool> {
    let mut is_prime = vec![true; limit + 1];
    is_prime[..2].fill(false);
    for p in 2..=limit.isqrt() {
        if is_prime[p] {
            (p * p..=limit).step_by(p).for_each(|multiple| is_prime[multiple] = false);
        }
    }
    is_prime
}

fn main() -> Result<(), Error> {
    let spiral = SquareSpiral::<i64>::new();
    let edge = REACH + LENGTH as i64;
    let range = spiral.rect_to_n_range((&-edge, &-edge), (&edge, &edge))?.ok_or(Error::OffPath)?;
    let is_prime = sieve(*range.end() as usize);

    // Rays along one line give the same polynomial shifted, which keeps its discriminant.
    let mut best = BTreeMap::new();
    for (x, y) in (-REACH..=REACH).flat_map(|x| (-REACH..=REACH).map(move |y| (x, y))) {
        for (dx, dy) in [(1, 1), (-1, 1), (-1, -1), (1, -1)] {
            let Some(formula) = spiral.line_formula((&x, &y), (&dx, &dy))? else { continue };
            // Keep the rays that follow their polynomial from the first cell.
            let &[q] = formula.quadratics() else { continue };
            if q.k0 == 0 {
                let ns: Vec<_> =
                    spiral.line((&x, &y), (&dx, &dy))?.take(LENGTH).collect::<Result<_, _>>()?;
                let ray = (
                    ns.iter().filter(|&&n| is_prime[n as usize]).count(),
                    (x, y),
                    (dx, dy),
                    (q.a, q.b, q.c),
                );
                let entry = best.entry((q.b * q.b - 4 * q.a * q.c, dx, dy)).or_insert(ray);
                *entry = ray.max(*entry);
            }
        }
    }

    let mut rays: Vec<_> = best.into_values().collect();
    rays.sort_by(|a, b| b.cmp(a));
    for (primes, from, step, (a, b, c)) in &rays[..8] {
        println!("{primes} of {LENGTH} prime: {a}k² {b:+}k {c:+}, from {from:?} by {step:?}");
    }
    Ok(())
}
