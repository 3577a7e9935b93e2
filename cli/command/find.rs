//! `find`.

use std::collections::HashSet;

use planepath::sequence::{self, FEWEST_TERMS, Match};
use planepath::threads;

use crate::args::{Find, Format};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, tell};
use crate::input::{Purpose, Record, Request, Row, arguments};
use crate::number;
use crate::output::Output;
use crate::source::{self, Source};

/// All are held in memory.
const MOST_TERMS: usize = 1_000_000;

/// Fewer than this often match by chance.
const ENOUGH_TERMS: usize = 6;

/// The terms, and the first index if they came from a b-file.
fn given<B: Big>(options: &Find) -> Outcome<(Vec<B::Int>, Option<String>)> {
    let (max_digits, mut terms, mut digits) = (options.engine.max_digits, Vec::new(), 0);
    let mut push = |row: Row<B, 1>| {
        let term = row.into_value().filter(|term| term.whole().is_some());
        let term = term.ok_or("a term must be a whole number")?;
        digits += term.length();
        terms.push(term.into_num());
        if terms.len() > MOST_TERMS || digits > max_digits.max(100_000_000) {
            return Err("there are more terms than can be held; the first thousand are plenty");
        }
        Ok(())
    };
    if !options.terms.is_empty() {
        for (at, text) in (1..).zip(arguments::terms(&options.terms)) {
            let row = number::as_argument(&text).and_then(|text| Row::parse(&[text], max_digits));
            let pushed = row.and_then(|row| Ok(push(row)?));
            pushed.map_err(|message| Failure::Data(format!("term {at}: {message}")))?;
        }
        return Ok((terms, None));
    }
    let (wanted, purpose) = (source::NUMBERS, Purpose::Terms);
    let request = Request { wanted, purpose, max_digits, ..Request::default() };
    let mut source = Source::new(options.input.as_deref(), &options.reading, request, None)?;
    while source.read_some(|line, row| push(row).map_err(|it| Failure::at_line(line, it)))? {}
    Ok((terms, source.first_index()))
}

/// The arguments of `seq`, as a shell takes them. None of our words has a quote.
fn arguments<I: planepath::Integer>(found: &Match<I>, offset: Option<&String>) -> String {
    let quoted = |word: String| {
        let is_plain = word.chars().all(|letter| letter.is_ascii_lowercase() || letter == '-');
        if is_plain { word } else { format!("'{word}'") }
    };
    let flags = [
        ("path", Some(quoted(found.path.to_string()))),
        ("of", Some(format!("'{}'", found.formula))),
        ("order-of", found.order_of.as_ref().map(|order| quoted(order.to_string()))),
        ("where", found.condition.clone().map(quoted)),
        ("offset", offset.cloned()),
    ];
    let given = flags.into_iter().filter_map(|(flag, value)| Some(format!("--{flag} {}", value?)));
    Vec::from_iter(given).join(" ")
}

pub fn run<B: Big>(options: &Find) -> Outcome {
    let (terms, offset) = given::<B>(options)?;
    let (count, most) = (terms.len(), options.count.max(1).try_into().unwrap_or(usize::MAX));
    if count < FEWEST_TERMS {
        return Err(Failure::Data(format!(
            "too few terms to mean anything: give at least {FEWEST_TERMS}, not {count}"
        )));
    }
    let rows = threads::spread(|| sequence::find(&terms, most));
    if rows.is_empty() {
        return Err(Failure::Data(
            "no match: no formula, ray, permutation or condition that is tried gives these terms"
                .into(),
        ));
    } else if !rows.iter().all(|found| found.agrees_with_first) {
        tell(
            "note: the terms are too few to settle it, because these recipes go on in different ways",
        );
    } else if count < ENOUGH_TERMS {
        tell("note: so few terms may match by chance");
    }
    // A shell would pass an A-number on to `seq`, so text has no field for it.
    let (fields, mut told) = (if options.format == Format::Text { 1 } else { 2 }, HashSet::new());
    Output::with(options.format, &["arguments", "id"][..fields], |output| {
        (1..=options.count).zip(&rows).try_for_each(|(number, found)| {
            if let Some(id) = found.id.filter(|id| fields == 1 && told.insert(*id)) {
                tell(format!("note: row {number} gives {id}"));
            }
            let id = found.id.map_or("none".into(), ToString::to_string);
            output.words(&[&*arguments(found, offset.as_ref()), &id][..fields])
        })
    })
}
