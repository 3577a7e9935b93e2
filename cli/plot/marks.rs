//! The N that are highlighted.

use std::path::Path;

use super::sets;
use super::subset::Subset;
use crate::args::{Mark, Plot};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote};
use crate::input::{Request, Row, Wanted};
use crate::number::Value;
use crate::source::{self, Source};

pub struct Marks<B> {
    pub set: Option<Mark>,
    pub listed: Option<Subset<B>>,
}

/// Adds the N of a file to a subset, which keeps only those that it has room for.
pub fn read<B: Big>(file: &Path, options: &Plot, listed: &mut Subset<B>) -> Outcome {
    let is_b_file = source::is_b_file(file) && !options.reading.list;
    let wanted = Wanted { chosen: is_b_file.then(|| vec!["2".into()]), ..source::NUMBERS };
    let max_digits = options.engine.max_digits;
    let request = Request { wanted, max_digits, is_set: true, ..Request::default() };
    let mut source = Source::new(Some(file), &options.reading, request, None)?;
    let mut add = |line, row: Row<B, 1>| {
        match row {
            Row::Small([n]) => listed.insert(&Value::Small(n)),
            Row::Big([n]) if n.is_whole() => listed.insert(&Value::of(n)),
            Row::Big([n]) => {
                return Err(Failure::at_line(
                    line,
                    format!("{} is not a whole number", quote(&n.text())),
                ));
            }
            Row::None => {}
        }
        Ok(())
    };
    while source.read_some(&mut add)? {}
    Ok(())
}

impl<B: Big> Marks<B> {
    /// Whether no marks were asked for.
    pub fn is_empty(&self) -> bool {
        self.set.is_none() && self.listed.is_none()
    }

    /// [`Marks::contains`], in a few instructions where it can be.
    #[inline(always)]
    pub fn contains_small(&self, n: i128, primes: &Subset<B>) -> bool {
        let sieved = primes.get_small(n).filter(|_| self.listed.is_none());
        sieved.unwrap_or_else(|| self.contains(&Value::Small(n), primes))
    }

    pub fn contains(&self, n: &Value<B>, primes: &Subset<B>) -> bool {
        self.listed.as_ref().is_some_and(|listed| listed.get(n) == Some(true))
            || self.set.is_some_and(|set| primes.get(n).unwrap_or_else(|| sets::contains(set, n)))
    }
}
