//! `find`: the recipes of `seq` that give some terms.

mod formulas;
mod given;
mod guess;
mod paths;
mod search;

use std::collections::HashSet;

use planepath::oeis::Sequence;

use crate::args::{Find, Format};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, tell};
use crate::number::Value;
use crate::output::Output;
use crate::terms::Terms;
use given::Given;

/// Any three terms lie on some quadratic, so fewer than this mean nothing.
const FEWEST_TERMS: usize = 4;

/// Fewer than this often match by chance.
const ENOUGH_TERMS: usize = 6;

/// The search looks at so many terms, and all are checked afterwards.
const SEARCHED_TERMS: usize = 48;

/// Two recipes give the same sequence if so many more of their terms agree.
const FURTHER_TERMS: usize = 100;

pub fn run<B: Big>(options: &Find) -> Outcome {
    let (Given { terms, offset }, max_digits) =
        (Given::<B>::read(options)?, options.engine.max_digits);
    let count = terms.len();
    if count < FEWEST_TERMS {
        return Err(Failure::Data(format!(
            "too few terms to mean anything: give at least {FEWEST_TERMS}, not {count}"
        )));
    }
    let paths = paths::all();
    let mut guesses = search::guesses(&paths, &terms[..count.min(SEARCHED_TERMS)], max_digits);
    guesses.sort_by_cached_key(guess::Guess::cost);

    // Mirror images give the same sequence on the same kind of path, so that pair is listed once.
    let mut listed = HashSet::new();
    let rows = guesses.iter().filter_map(|guess| {
        let further = guess
            .with_terms(count, max_digits, |terms| Vec::from_iter(terms.take(FURTHER_TERMS)))?;
        let is_right =
            || guess.with_terms(0, max_digits, |own| own.take(count).eq(terms.iter().cloned()));
        let key = (guess.trial.entry.name, further);
        (!listed.contains(&key) && is_right()? && listed.insert(key.clone()))
            .then_some((guess, key.1))
    });
    let rows = Vec::from_iter(rows.take(options.count.max(1).try_into().unwrap_or(usize::MAX)));
    let Some((_, sequel)) = rows.first() else {
        return Err(Failure::Data(
            "no match: no formula, ray or permutation that is tried gives these terms".into(),
        ));
    };
    if rows.iter().any(|(_, other)| other != sequel) {
        tell(
            "note: the terms are too few to settle it, because these recipes go on in different ways",
        );
    } else if count < ENOUGH_TERMS {
        tell("note: so few terms may match by chance");
    }
    // A shell would pass an A-number on to `seq`, so text has no field for it.
    let fields = if options.format == Format::Text { 1 } else { 2 };
    let mut told = HashSet::new();
    Output::with(options.format, &["arguments", "id"][..fields], |output| {
        (1..=options.count).zip(&rows).try_for_each(|(number, (guess, sequel))| {
            let id = in_catalogue(&terms, sequel).map(Sequence::to_string);
            if let Some(id) = id.as_ref().filter(|id| fields == 1 && told.insert(id.to_string())) {
                tell(format!("note: row {number} gives {id}"));
            }
            let arguments = guess.arguments(offset.as_deref());
            output.words(&[&arguments, id.as_deref().unwrap_or("none")][..fields])
        })
    })
}

/// The sequence of the catalogue that starts with these terms, and has this sequel to them.
fn in_catalogue<B: Big>(terms: &[Value<B>], sequel: &[Value<B>]) -> Option<&'static Sequence> {
    let has = |sequence: &Sequence, from: usize, terms: &[Value<B>]| {
        let own = sequence.starting_at(Value::Small(i128::from(sequence.offset()) + from as i128));
        own.zip(terms).all(|(own, term)| own.ok().flatten().as_ref() == Some(term))
    };
    let first = &terms[..terms.len().min(SEARCHED_TERMS)];
    Sequence::all()
        .iter()
        .find(|sequence| has(sequence, 0, first) && has(sequence, terms.len(), sequel))
}
