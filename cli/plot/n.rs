//! The N of a cell, and the named sets that it may be in.

use planepath::{Corner, Diagonals, Number, PlanePath};

use crate::args::Mark;
use crate::backend::Big;
use crate::output::text_of;

/// A whole number in the cheapest type that holds it. The derived order is that of the numbers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum N<B> {
    Below(B),
    Small(i128),
    Above(B),
}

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

impl<B: Big> N<B> {
    pub fn of(n: B) -> Self {
        match n.small() {
            Some(small) => Self::Small(small),
            None if n < B::of(0) => Self::Below(n),
            None => Self::Above(n),
        }
    }

    pub fn big(&self) -> B {
        match self {
            Self::Small(n) => B::of(*n),
            Self::Below(n) | Self::Above(n) => n.clone(),
        }
    }

    pub fn plus(&self, step: i128) -> Self {
        match self {
            Self::Small(n) if n.checked_add(step).is_some() => Self::Small(n + step),
            _ => Self::of(self.big().sum(&B::of(step))),
        }
    }

    /// How far this is above `other`, if it is not below it and a `usize` holds that.
    #[inline]
    pub fn beyond(&self, other: &Self) -> Option<usize> {
        match (self, other) {
            (Self::Small(n), Self::Small(other)) => n.checked_sub(*other),
            _ => self.big().difference(&other.big()).small(),
        }
        .and_then(|distance| distance.try_into().ok())
    }

    pub fn label(&self) -> String {
        text_of(&self.big())
    }

    pub fn is_in(&self, mark: Mark) -> bool {
        if let Self::Small(n) = self
            && let Ok(n) = u64::try_from(*n)
        {
            return is_figurate(&n, 0, mark).unwrap_or_else(|| num_prime::nt_funcs::is_prime64(n));
        }
        let n = self.big();
        n > B::of(0)
            && is_figurate(&n, 0.into(), mark).unwrap_or_else(|| B::is_probable_prime(n.num()))
    }
}
