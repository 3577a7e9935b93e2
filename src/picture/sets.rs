//! The named sets that an N may be in.

use planepath::{Corner, Diagonals, Number, PlanePath};

use crate::args::Mark;
use crate::backend::Big;
use crate::number::Value;

/// Each figurate set lies on a line of a path that starts at 0. `None` for the primes.
fn is_figurate<T: Number + From<T::Int>>(n: &T, zero: T::Int, mark: Mark) -> Option<bool> {
    let on_y_axis = |(x, _): (T, T)| x == zero.clone().into();
    let (corner, diagonals) =
        (Corner::new().with_n_start(zero.clone()), Diagonals::new().with_n_start(zero.clone()));
    match mark {
        Mark::Primes => None,
        Mark::Squares => Some(corner.n_to_xy(n).is_ok_and(on_y_axis)),
        Mark::Pronic => Some(corner.n_to_xy(n).is_ok_and(|(x, y)| x == y)),
        Mark::Triangular => Some(diagonals.n_to_xy(n).is_ok_and(on_y_axis)),
    }
}

pub fn contains<B: Big>(set: Mark, n: &Value<B>) -> bool {
    if let Some(n) = n.small().and_then(|n| u64::try_from(n).ok()) {
        return is_figurate(&n, 0, set).unwrap_or_else(|| num_prime::nt_funcs::is_prime64(n));
    }
    let n = n.as_big();
    *n > B::of(0)
        && is_figurate(&*n, 0.into(), set).unwrap_or_else(|| B::is_probable_prime(n.num()))
}
