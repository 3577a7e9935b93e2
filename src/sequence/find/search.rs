//! Trying every recipe on the first terms.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::formulas::{CONDITIONS, FORMULAS, NEIGHBOURS};
use super::paths::Trial;
use crate::PlanePath;
use crate::formula::{Big, Formula, Value};
use crate::limbs::base::threads::checkpoint;
use crate::sequence::terms::{Plan, Walk};

/// A ray starts at most this far from the origin along each axis, and steps by at most this much.
const REACH: i64 = 3;
const LONGEST_STEP: i64 = 2;

/// A condition is tried only if the terms that are searched are at most so far apart, and the last of all at most
/// so far from the first, because it has to go through every cell between them.
const LONGEST_GAP: i128 = 2000;
const LONGEST_SCAN: i128 = 100_000_000;

/// A recipe that may give the terms.
pub struct Guess<'a, B: Big> {
    pub trial: &'a Trial<B>,
    pub order: Option<&'a Trial<B>>,
    pub formula: Arc<Formula<B>>,
    condition: Option<Arc<Formula<B>>>,
    skips_first: bool,
    /// Its first term on the path's default start, and how many times that start is added into each term.
    own_first: i128,
    starts: i128,
}

impl<'a, B: Big> Guess<'a, B> {
    fn new(trial: &'a Trial<B>, formula: &Arc<Formula<B>>, starts: i128) -> Self {
        let (formula, order, condition) = (formula.clone(), None, None);
        Self { trial, order, formula, condition, skips_first: false, own_first: 0, starts }
    }

    pub fn condition(&self) -> Option<String> {
        self.condition.as_ref().map(|it| it.text.clone()).or(self.skips_first.then(|| "k>0".into()))
    }

    /// Whether some start makes its first term this one.
    pub fn may_start_at(&self, first: &Value<B>) -> bool {
        match self.starts {
            0 => first.small() == Some(self.own_first),
            1 => true,
            starts => i128::from(first.residue(starts as u64)) == self.own_first.rem_euclid(starts),
        }
    }

    /// That start.
    pub fn n_start(&self, first: &Value<B>) -> Value<B> {
        let moved = first.plus(-self.own_first).over(&Value::Small(self.starts.max(1)));
        moved.sum(&self.trial.path.n_start)
    }

    /// The simplest guess has the least. An option counts for as much as four letters of a formula.
    pub fn cost(&self, first: &Value<B>) -> usize {
        let start = match first.small().map(|_| self.n_start(first)) {
            Some(start) if start == self.trial.path.n_start => 0,
            Some(Value::Small(0 | 1)) => 4,
            _ => 5,
        };
        let order = self.order.map_or(0, |order| 4 + 4 * order.options);
        let condition = self.condition().map_or(0, |text| 9 + text.len());
        self.formula.text.len() + 4 * self.trial.options + start + order + condition
    }

    /// Its terms, up to one that fails or is further than `max_search` cells from the last.
    fn terms(&self, max_search: u64) -> impl Iterator<Item = i128> + use<B> {
        let (path, order) =
            (self.trial.path.clone(), self.order.unwrap_or(self.trial).path.clone());
        let (first_n, formula, condition) =
            (order.n_start.clone(), self.formula.clone(), self.condition.clone());
        let plan = Plan { path, order, formula, condition, max_search };
        let mut walk =
            Walk::new(plan, first_n, Value::Small(0), Value::Small(self.skips_first.into()));
        core::iter::from_fn(move || walk.next_term().ok()?.small())
    }

    /// The same, less the first.
    pub fn rises(&self) -> impl Iterator<Item = i128> {
        self.terms(1 << 17).map_while(|term| term.checked_sub(self.own_first))
    }

    /// The guess with its first term, if it has these rises.
    fn tried(self, rises: &[i128], max_search: u64) -> Option<Self> {
        let mut terms = self.terms(max_search);
        let own_first = terms.next()?;
        let own = terms.map(|term| term.checked_sub(own_first)).take(rises.len() - 1);
        own.eq(rises[1..].iter().copied().map(Some)).then_some(Self { own_first, ..self })
    }
}

fn parsed<B: Big>(text: &str) -> Arc<Formula<B>> {
    Arc::new(Formula::parse(text, u64::MAX).expect("the search has only sound formulas"))
}

/// The sums of the N of some neighbours, each with the number of starts in it. That is not fixed where a cell
/// off the path counts as 0.
fn of_neighbours<B: Big>() -> Vec<(Arc<Formula<B>>, i128)> {
    let with_opposites = |moves: &&[(i64, i64)]| {
        Vec::from_iter(moves.iter().copied().chain(moves.iter().map(|(dx, dy)| (-dx, -dy))))
    };
    let sums = Vec::from_iter(NEIGHBOURS.iter().map(with_opposites));
    let alone = BTreeSet::from_iter(sums.iter().flatten().map(|step| vec![*step]));
    let moved = |name: &str, by: i64| if by == 0 { name.into() } else { format!("{name}{by:+}") };
    let formula = |moves: &[(i64, i64)], otherwise: &str| {
        let at = |&(dx, dy): &(i64, i64)| {
            format!("at({},{}{otherwise})", moved("x", dx), moved("y", dy))
        };
        parsed(&Vec::from_iter(moves.iter().map(at)).join("+"))
    };
    let both =
        |moves: &Vec<_>| [(formula(moves, ""), moves.len() as i128), (formula(moves, ",0"), 0)];
    alone.iter().chain(&sums).flat_map(both).collect()
}

/// The guesses that agree with some first `rises` of the terms from their first. The last term has `last_rise`.
pub fn guesses<'a, B: Big>(
    paths: &'a [Vec<Trial<B>>],
    rises: &[i128],
    last_rise: i128,
) -> Vec<Guess<'a, B>> {
    let [of_cells, conditions] =
        [FORMULAS, CONDITIONS].map(|all| Vec::from_iter(all.iter().map(|it| parsed(it))));
    let (permutation, n, of_neighbours) = (parsed("at(x,y)"), parsed("n"), of_neighbours());
    let gap =
        |pair: &[i128]| pair[1].checked_sub(pair[0]).filter(|gap| (1..=LONGEST_GAP).contains(gap));
    let longest_gap = rises.windows(2).try_fold(0, |most, pair| Some(gap(pair)?.max(most)));
    let max_search = longest_gap.filter(|_| last_rise <= LONGEST_SCAN).map(|gap| gap as u64 + 64);

    let mut found = Vec::new();
    for trial in paths.iter().flatten() {
        let both = |formula| {
            [false, true].map(|skips_first| Guess { skips_first, ..Guess::new(trial, formula, 0) })
        };
        found.extend(of_cells.iter().flat_map(both).filter_map(|guess| guess.tried(rises, 1)));
    }
    // Turning the path that `at` looks on would only turn the rays, the neighbours, or the other path.
    for trial in paths.iter().map(|turned| &turned[0]) {
        checkpoint(usize::MAX);
        for [(x, dx), (y, dy)] in rays() {
            let ray = || parsed(&format!("at({},{})", along(x, dx), along(y, dy)));
            let own = first_n(trial, (0..).map(|k| (x + k * dx, y + k * dy)), rises);
            found.extend(own.map(|own_first| Guess { own_first, ..Guess::new(trial, &ray(), 1) }));
        }
        for order in paths.iter().flatten() {
            let own = first_n(trial, order.first_cells.iter().copied(), rises);
            let guess = || Guess { order: Some(order), ..Guess::new(trial, &permutation, 1) };
            found.extend(own.map(|own_first| Guess { own_first, ..guess() }));
        }
        let sums =
            of_neighbours.iter().map(|(formula, starts)| Guess::new(trial, formula, *starts));
        found.extend(sums.filter_map(|guess| guess.tried(rises, 1)));
        let scan = |it| Guess { condition: Some(Arc::clone(it)), ..Guess::new(trial, &n, 1) };
        found.extend(conditions.iter().filter_map(|it| scan(it).tried(rises, max_search?)));
    }
    found
}

/// Where each ray starts and how it steps, along each axis.
fn rays() -> impl Iterator<Item = [(i64, i64); 2]> {
    let on_axis = || {
        (-REACH..=REACH).flat_map(|from| (-LONGEST_STEP..=LONGEST_STEP).map(move |by| (from, by)))
    };
    let all = on_axis().flat_map(move |x| on_axis().map(move |y| [x, y]));
    all.filter(|[x, y]| (x.1, y.1) != (0, 0))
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
