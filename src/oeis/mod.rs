//! Sequences of the [On-Line Encyclopedia of Integer Sequences](https://oeis.org) that arise on the
//! grid paths. Any term is computed directly, through the paths.
//!
//! ```
//! use planepath::oeis::Sequence;
//!
//! let pronic = Sequence::find("A002378").unwrap();
//! assert_eq!(pronic.term(&1_000_000u64), Ok(1_000_001_000_000));
//! ```

mod catalogue;
mod rule;

use core::fmt;

use crate::number::{Arith, Whole, Work, narrow};
use crate::{Error, Integer};
use rule::{Paths, Rule};

/// One OEIS entry, with its own offset and leading terms.
///
/// It displays as its A-number.
///
/// ```
/// let squares = planepath::oeis::Sequence::find("A000290").unwrap();
/// assert_eq!(squares.to_string(), "A000290");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sequence {
    number: u32,
    offset: i8,
    /// The entry's first term, if the path does not give it.
    in_front: Option<i8>,
    rule: Rule,
    name: &'static str,
    description: &'static str,
}

impl Sequence {
    /// Every sequence, in order of A-number.
    ///
    /// ```
    /// assert_eq!(planepath::oeis::Sequence::all()[0].number(), 124);
    /// ```
    pub fn all() -> &'static [Self] {
        &catalogue::ALL
    }

    /// The sequence with an A-number. The `A` and the leading zeros are optional.
    ///
    /// ```
    /// use planepath::oeis::Sequence;
    ///
    /// assert_eq!(Sequence::find("a290"), Sequence::find("A000290"));
    /// assert_eq!(Sequence::find("A000045"), None);
    /// ```
    pub fn find(id: &str) -> Option<&'static Self> {
        let number: u32 = id.strip_prefix(['A', 'a']).unwrap_or(id).parse().ok()?;
        Self::all().iter().find(|sequence| sequence.number == number)
    }

    /// The A-number without its `A`.
    ///
    /// ```
    /// assert_eq!(planepath::oeis::Sequence::find("A000290").unwrap().number(), 290);
    /// ```
    pub fn number(&self) -> u32 {
        self.number
    }

    /// The index of the first term.
    ///
    /// ```
    /// assert_eq!(planepath::oeis::Sequence::find("A213088").unwrap().offset(), 1);
    /// ```
    pub fn offset(&self) -> i64 {
        self.offset.into()
    }

    /// What the sequence is, in plain words.
    ///
    /// ```
    /// assert_eq!(planepath::oeis::Sequence::find("A000290").unwrap().name(), "the squares");
    /// ```
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How the sequence arises on the path, in words.
    ///
    /// ```
    /// let sum = planepath::oeis::Sequence::find("A213088").unwrap();
    /// assert!(sum.description().starts_with("x + y"));
    /// ```
    pub fn description(&self) -> &'static str {
        self.description
    }

    /// The term at an index. Costs at most one square root and one multiplication.
    ///
    /// # Errors
    ///
    /// [`Error::BeforeStart`] below the offset, or [`Error::Overflow`] if the term does not fit.
    ///
    /// ```
    /// let difference = planepath::oeis::Sequence::find("A196199").unwrap();
    /// assert_eq!(difference.term(&4i32), Ok(-2));
    /// assert_eq!(difference.term(&4u32), Err(planepath::Error::Overflow));
    /// ```
    pub fn term<T: Integer>(&self, index: &T) -> Result<T, Error> {
        self.term_at(&self.rule.paths()?, index.to_work())
    }

    /// The terms from an index on, each as [`Sequence::term`] gives it, but several times as fast.
    ///
    /// ```
    /// let squares = planepath::oeis::Sequence::find("A000290").unwrap();
    /// let terms: Vec<_> = squares.terms_from(&14u8).take(3).collect();
    /// assert_eq!(terms, [Ok(196), Ok(225), Err(planepath::Error::Overflow)]);
    /// ```
    pub fn terms_from<T: Integer>(
        &self,
        index: &T,
    ) -> impl Iterator<Item = Result<T, Error>> + use<T> {
        let (sequence, paths) = (*self, self.rule.paths());
        // A type that grows is slow to compute in, so its early terms are found in `i64`.
        let first =
            index.to_i128().filter(|_| T::WIDTH.is_none()).and_then(|it| it.try_into().ok());
        let (mut short, mut done) = (first.zip(self.rule.paths::<i64>().ok()), 0);
        let index = index.to_work();
        core::iter::repeat_with(move || {
            done += 1;
            let term = |(first, paths): &(i64, _)| {
                sequence.term_at(paths, first.checked_add(done - 1)?.to_work()).ok()
            };
            if let Some(term) = short.as_ref().and_then(term).and_then(|it| T::from_i128(it.into()))
            {
                return Ok(term);
            }
            short = None;
            sequence.term_at(paths.as_ref().map_err(|error| *error)?, index.clone().plus(done - 1))
        })
    }

    fn term_at<T: Integer>(&self, paths: &Paths<T>, index: T::Work) -> Result<T, Error> {
        let position = index.plus((-self.offset).into());
        if position.negative() {
            return Err(Error::BeforeStart);
        }
        match self.in_front {
            Some(term) if position.is(0) => narrow(T::Work::of(term.into())),
            Some(_) => self.rule.value(paths, position.plus(-1)),
            None => self.rule.value(paths, position),
        }
    }
}

impl fmt::Display for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "A{:06}", self.number)
    }
}
