//! Trying every recipe of three kinds on the first terms.

use std::sync::Arc;

use super::formulas::FORMULAS;
use super::paths::Trial;
use crate::PlanePath;
use crate::formula::{Big, Formula, Value};
use crate::limbs::base::threads::checkpoint;
use crate::sequence::terms::{Plan, Walk};

/// A ray starts at most this far from the origin along each axis, and steps by at most this much.
const REACH: i64 = 3;
const LONGEST_STEP: i64 = 2;

/// A recipe that may give the terms.
pub struct Guess<'a, B: Big> {
    pub trial: &'a Trial<B>,
    pub order: Option<&'a Trial<B>>,
    pub formula: Arc<Formula<B>>,
    skips_first: bool,
    /// Its first term on the path's default start, and whether that start is added into its terms.
    own_first: i128,
    has_start: bool,
}

impl<B: Big> Guess<'_, B> {
    pub fn condition(&self) -> Option<&'static str> {
        self.skips_first.then_some("k>0")
    }

    /// The start at which its first term is this one.
    pub fn n_start(&self, first: &Value<B>) -> Option<Value<B>> {
        let gap = first.plus(-self.own_first);
        (self.has_start || gap == Value::Small(0)).then(|| gap.sum(&self.trial.path.n_start))
    }

    /// The simplest guess has the least. An option counts for as much as four letters of a formula.
    pub fn cost(&self, first: &Value<B>) -> usize {
        let start = match first.small().and_then(|_| self.n_start(first)) {
            Some(start) if start == self.trial.path.n_start => 0,
            Some(Value::Small(0 | 1)) => 4,
            _ => 5,
        };
        let order = self.order.map_or(0, |order| 4 + 4 * order.options);
        let skip = 12 * usize::from(self.skips_first);
        self.formula.text.len() + 4 * self.trial.options + start + order + skip
    }

    /// Its terms from a position on, less its first, up to one that fails.
    pub fn rises_from(&self, position: usize) -> impl Iterator<Item = i128> {
        let order = self.order.unwrap_or(self.trial).path.clone();
        let (first_n, from) = (order.n_start.clone(), position + usize::from(self.skips_first));
        let plan = Plan { order, ..Plan::new(self.trial.path.clone(), self.formula.clone()) };
        let mut walk = Walk::new(plan, first_n, Value::Small(0), Value::Small(from as i128));
        core::iter::from_fn(move || walk.next_term().ok()?.small()?.checked_sub(self.own_first))
    }
}

fn parsed<B: Big>(text: &str) -> Arc<Formula<B>> {
    Arc::new(Formula::parse(text, u64::MAX).expect("the search has only sound formulas"))
}

/// The guesses that agree with a first term, and with the rises of some more from it.
pub fn guesses<'a, B: Big>(
    paths: &'a [Vec<Trial<B>>],
    first: &Value<B>,
    rises: &[i128],
) -> Vec<Guess<'a, B>> {
    let mut found = first.small().map_or(Vec::new(), |first| of_cells(paths, first, rises));
    let permutation = parsed("at(x,y)");
    // Turning the path that `at` looks on would only turn the rays, or the other path.
    for trial in paths.iter().map(|turned| &turned[0]) {
        checkpoint(usize::MAX);
        let guess = |own_first, order, formula| Guess {
            trial,
            order,
            formula,
            skips_first: false,
            own_first,
            has_start: true,
        };
        for [(x, dx), (y, dy)] in rays() {
            let ray = || parsed(&format!("at({},{})", along(x, dx), along(y, dy)));
            let own = first_n(trial, (0..).map(|k| (x + k * dx, y + k * dy)), rises);
            found.extend(own.map(|own| guess(own, None, ray())));
        }
        for order in paths.iter().flatten() {
            let own = first_n(trial, order.first_cells.iter().copied(), rises);
            found.extend(own.map(|own| guess(own, Some(order), permutation.clone())));
        }
    }
    found
}

fn of_cells<'a, B: Big>(
    paths: &'a [Vec<Trial<B>>],
    own_first: i128,
    rises: &[i128],
) -> Vec<Guess<'a, B>> {
    let formulas = Vec::from_iter(FORMULAS.iter().map(|text| parsed(text)));
    let mut found = Vec::new();
    for (trial, formula) in
        paths.iter().flatten().flat_map(|trial| formulas.iter().map(move |it| (trial, it)))
    {
        for skips_first in [false, true] {
            let formula = formula.clone();
            let guess =
                Guess { trial, order: None, formula, skips_first, own_first, has_start: false };
            if guess.rises_from(0).take(rises.len()).eq(rises.iter().copied()) {
                found.push(guess);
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
fn first_n<B: Big>(
    trial: &Trial<B>,
    cells: impl Iterator<Item = (i64, i64)>,
    rises: &[i128],
) -> Option<i128> {
    let mut ns = cells.map(|(x, y)| trial.short.xy_to_n(&x, &y).ok().map(i128::from));
    let first = ns.next()??;
    rises[1..].iter().zip(ns).all(|(rise, n)| n.map(|n| n - first) == Some(*rise)).then_some(first)
}
