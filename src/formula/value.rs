//! A number in the cheapest type that holds it.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::backend::Big;
use crate::failure::quote;

/// A number is `Small` if it is whole and fits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<B> {
    Small(i128),
    Big(B),
}

impl<B: Big> Ord for Value<B> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.as_big().cmp(&other.as_big()),
        }
    }
}

impl<B: Big> PartialOrd for Value<B> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<B: Big> Value<B> {
    pub fn of(n: B) -> Self {
        n.small().map_or(Self::Big(n), Self::Small)
    }

    pub fn as_big(&self) -> Cow<'_, B> {
        match self {
            Self::Small(n) => Cow::Owned(B::of(*n)),
            Self::Big(n) => Cow::Borrowed(n),
        }
    }

    pub fn into_big(self) -> B {
        match self {
            Self::Small(n) => B::of(n),
            Self::Big(n) => n,
        }
    }

    pub fn big(&self) -> B {
        self.as_big().into_owned()
    }

    #[inline]
    pub fn small(&self) -> Option<i128> {
        if let Self::Small(n) = self { Some(*n) } else { None }
    }

    /// About how many digits it has.
    pub fn digits(&self) -> u64 {
        let of_small = |n: i128| u64::from(n.unsigned_abs().max(1).ilog10()) + 1;
        self.small().map_or_else(|| self.as_big().digits(), of_small)
    }

    pub fn is_whole(&self) -> bool {
        self.small().is_some() || self.as_big().is_whole()
    }

    #[inline]
    pub fn sum(&self, other: &Self) -> Self {
        match other {
            Self::Small(step) => self.plus(*step),
            Self::Big(other) => Self::of(self.big().sum(other)),
        }
    }

    pub fn negated(self) -> Self {
        let small = self.small().and_then(i128::checked_neg);
        small.map_or_else(|| Self::of(-self.into_big()), Self::Small)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.sum(&other.clone().negated())
    }

    #[inline]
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

    /// The value as the command prints it.
    pub fn text(&self) -> String {
        self.small().map_or_else(|| self.as_big().text(), |n| n.to_string())
    }

    /// The value for a message, cut short if it is long.
    pub fn brief(&self) -> String {
        let text = self.text();
        if text.len() > 50 { quote(&text) } else { text }
    }
}
