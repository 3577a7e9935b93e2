//! A sequence that a formula reads off a path.

mod place;
mod positions;

use std::fmt;

pub use positions::Positions;

use crate::backend::Big;
use crate::failure::{Failure, quote};
use crate::number::{Condition, Formula, Value, Variable};
use crate::path::Path;
use crate::terms::{Next, Terms};
use place::Place;

/// A search for the next term pauses after passing over so many.
const PATIENCE: u32 = 1 << 14;

/// Both paths are grids.
pub struct Recipe<'a, B: Big> {
    /// The path that `at` looks on.
    pub path: &'a Path<B>,
    /// The path that the variables come from.
    pub order: &'a Path<B>,
    pub formula: &'a Formula<'a, B>,
    pub condition: Option<&'a Condition<'a, B>>,
    pub offset: Option<Value<B>>,
    pub positions: Positions<'a, B>,
}

impl<B: Big> fmt::Display for Recipe<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quote(self.formula.text))
    }
}

impl<B: Big> Recipe<'_, B> {
    /// The term with an index, unless the condition passes over its place.
    fn term(&self, place: &mut Place<B>, index: &Value<B>) -> Result<Option<Value<B>>, String> {
        if let Some(condition) = self.condition
            && !condition
                .holds(place)
                .map_err(|message| format!("at k = {}: {message}", place.k.brief()))?
        {
            return Ok(None);
        }
        let whole = |term: Value<B>| match term.is_whole() {
            true => Ok(Some(term)),
            false => Err(format!("{self} is {}, and a term must be a whole number", term.brief())),
        };
        let term = self.formula.value(place).and_then(whole);
        term.map_err(|message| format!("at index {}: {message}", index.brief()))
    }
}

impl<B: Big> Terms<B> for Recipe<'_, B> {
    fn offset(&self) -> Value<B> {
        let follows_n =
            || self.formula.uses(|name| !matches!(name, Variable::Position | Variable::Index));
        let own =
            || if follows_n() { Value::of(self.order.n_start.clone()) } else { Value::Small(0) };
        self.offset.clone().or_else(|| self.positions.offset()).unwrap_or_else(own)
    }

    fn starting_at(mut self, first: Value<B>) -> impl Iterator<Item = Next<B>> {
        let (mut k, mut index) = (Value::Small(0), self.offset());
        if self.condition.is_none() && self.positions.are_all() {
            (k, index) = (first.difference(&index), first.clone());
        }
        std::iter::from_fn(move || {
            for _ in 0..PATIENCE {
                let (line, n) = match self.positions.next() {
                    Ok(Some(given)) => given,
                    Ok(None) => return (!self.positions.has_ended()).then_some(Ok(None)),
                    Err(failure) => return Some(Err(failure)),
                };
                let term =
                    self.term(&mut Place::new([self.path, self.order], &k, &index, n), &index);
                k = k.plus(1);
                let Some(term) = term.transpose() else { continue };
                let (is_wanted, after) = (index >= first || term.is_err(), index.plus(1));
                index = after;
                if is_wanted {
                    return Some(term.map(Some).map_err(|message| match line {
                        Some(line) => Failure::at_line(line, message),
                        None => Failure::Data(message),
                    }));
                }
            }
            Some(Ok(None))
        })
    }
}
