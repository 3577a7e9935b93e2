//! Trying every recipe of three kinds on the first terms.

use planepath::PlanePath;

use super::formulas::FORMULAS;
use super::guess::{Guess, path_of, terms_of};
use super::paths::Trial;
use crate::backend::Big;
use crate::number::{Formula, Value};

/// A ray starts at most this far from the origin along each axis, and steps by at most this much.
const REACH: i64 = 3;
const LONGEST_STEP: i64 = 2;

/// The guesses that agree with some first terms.
pub fn guesses<'a, B: Big>(
    paths: &'a [Vec<Trial>],
    terms: &[Value<B>],
    max_digits: u64,
) -> Vec<Guess<'a, B>> {
    let mut found = of_cells(paths, terms, max_digits);
    // A path's start moves all its N alike, so only the terms' distances from the first tell.
    let rises = terms.iter().map(|term| i64::try_from(term.difference(&terms[0]).small()?).ok());
    let Some(rises) = rises.collect::<Option<Vec<_>>>() else { return found };
    // Turning the path that `at` looks on would only turn the rays, or the other path.
    for trial in paths.iter().map(|turned| &turned[0]) {
        let mut keep = |first: Option<i64>, order, formula: &dyn Fn() -> String| {
            let n_start = first.map(|first| terms[0].plus((trial.path.n_start() - first).into()));
            if n_start.is_some() {
                found.push(Guess { trial, n_start, order, formula: formula(), skips_first: false });
            }
        };
        for [(x, dx), (y, dy)] in rays() {
            let first = first_n(trial, (0..).map(|k| (x + k * dx, y + k * dy)), &rises);
            keep(first, None, &|| format!("at({},{})", along(x, dx), along(y, dy)));
        }
        for order in paths.iter().flatten() {
            let first = first_n(trial, order.first_cells.iter().copied(), &rises);
            keep(first, Some(order), &|| "at(x,y)".into());
        }
    }
    found
}

fn of_cells<'a, B: Big>(
    paths: &'a [Vec<Trial>],
    terms: &[Value<B>],
    max_digits: u64,
) -> Vec<Guess<'a, B>> {
    let formulas =
        Vec::from_iter(FORMULAS.iter().filter_map(|text| Formula::parse(text, max_digits).ok()));
    let mut found = Vec::new();
    for trial in paths.iter().flatten() {
        let path = path_of(trial, None);
        for (formula, skips_first) in
            formulas.iter().flat_map(|formula| [(formula, false), (formula, true)])
        {
            let own = terms_of([&path; 2], formula, skips_first.into());
            if own.take(terms.len()).eq(terms.iter().cloned()) {
                found.push(Guess {
                    trial,
                    n_start: None,
                    order: None,
                    formula: formula.text.into(),
                    skips_first,
                });
            }
        }
    }
    found
}

/// Where each ray starts and how it steps, along each axis.
fn rays() -> impl Iterator<Item = [(i64, i64); 2]> {
    let on_axis = || {
        (-REACH..=REACH).flat_map(|from| (-LONGEST_STEP..=LONGEST_STEP).map(move |by| (from, by)))
    };
    on_axis()
        .flat_map(move |x| on_axis().map(move |y| [x, y]))
        .filter(|[x, y]| (x.1, y.1) != (0, 0))
}

/// `from + by·k`, as people write it.
fn along(from: i64, by: i64) -> String {
    let steps = if by.abs() == 1 { "k".into() } else { format!("{}*k", by.abs()) };
    match (from, by) {
        (_, 0) => from.to_string(),
        (0, 1..) => steps,
        (_, 1..) => format!("{steps}{from:+}"),
        (0, _) => format!("-{steps}"),
        _ => format!("{from}-{steps}"),
    }
}

/// The N of the first cell, if the cells' N rise from it as the terms do.
fn first_n(trial: &Trial, cells: impl Iterator<Item = (i64, i64)>, rises: &[i64]) -> Option<i64> {
    let mut ns = cells.map(|(x, y)| trial.path.xy_to_n(&x, &y).ok());
    let first = ns.next()??;
    rises[1..].iter().zip(ns).all(|(rise, n)| n.map(|n| n - first) == Some(*rise)).then_some(first)
}
