//! A sequence's terms, whether the catalogue or a formula gives them.

use planepath::oeis::Sequence;

use crate::backend::Big;
use crate::failure::Outcome;

/// A term, or `None` when the next one may be slow to come, so that those before it should be shown.
pub type Next<I> = Outcome<Option<I>>;

pub trait Terms<B: Big> {
    /// What a message calls it.
    fn name(&self) -> String;
    /// The index of the first term.
    fn offset(&self) -> B::Int;
    /// The terms from an index on, which is not before the offset.
    fn starting_at(self, index: B::Int) -> impl Iterator<Item = Next<B::Int>>;
}

impl<B: Big> Terms<B> for &Sequence {
    fn name(&self) -> String {
        self.to_string()
    }

    fn offset(&self) -> B::Int {
        i128::from(Sequence::offset(self)).into()
    }

    fn starting_at(self, index: B::Int) -> impl Iterator<Item = Next<B::Int>> {
        self.terms_from(&index).map(|term| Ok(Some(term?)))
    }
}
