//! A sequence's terms, whether the catalogue or a formula gives them.

use std::fmt::Display;

use planepath::oeis::Sequence;

use crate::backend::Big;
use crate::failure::Outcome;
use crate::number::Value;

/// A term, or `None` when the next one may be slow to come, so that those before it should be shown.
pub type Next<B> = Outcome<Option<Value<B>>>;

pub trait Terms<B>: Display {
    /// The index of the first term.
    fn offset(&self) -> Value<B>;
    /// The terms from an index on, which is not before the offset.
    fn starting_at(self, index: Value<B>) -> impl Iterator<Item = Next<B>>;
}

impl<B: Big> Terms<B> for &Sequence {
    fn offset(&self) -> Value<B> {
        Value::Small(Sequence::offset(self).into())
    }

    /// They are machine integers for as long as they fit.
    fn starting_at(self, index: Value<B>) -> impl Iterator<Item = Next<B>> {
        let first = index.small().and_then(|index| i64::try_from(index).ok());
        let (mut small, mut big, mut done) = (first.map(|first| self.terms_from(&first)), None, 0);
        std::iter::from_fn(move || {
            if let Some(Ok(term)) = small.as_mut().and_then(Iterator::next) {
                done += 1;
                return Some(Ok(Some(Value::Small(term.into()))));
            }
            small = None;
            let big = big.get_or_insert_with(|| self.terms_from(index.plus(done).as_big().num()));
            Some(big.next()?.map(|term| Some(Value::of(term.into()))).map_err(Into::into))
        })
    }
}
