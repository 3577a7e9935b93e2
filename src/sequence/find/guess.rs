//! A recipe that may give the terms, as the arguments of `seq`.

use planepath::{AnyPath, PathOption, PlanePath};

use super::paths::{Trial, changed_options};
use crate::backend::Big;
use crate::number::{Formula, Value};
use crate::path::Path;
use crate::recipe::{Positions, Recipe};
use crate::terms::Terms;

/// What passes over a path's first cell.
const AFTER_FIRST: &str = "k>0";

pub struct Guess<'a, B> {
    pub trial: &'a Trial,
    /// The path's start, if the terms have settled it.
    pub n_start: Option<Value<B>>,
    pub order: Option<&'a Trial>,
    pub formula: String,
    pub skips_first: bool,
}

pub fn path_of<B: Big>(trial: &Trial, n_start: Option<&Value<B>>) -> Path<B> {
    let grid = trial.path.convert::<B>().and_then(|grid| match n_start {
        Some(start) => grid.with(PathOption::NStart(start.as_big().num().clone())),
        None => Ok(grid),
    });
    Path::of(trial.entry, grid.ok())
}

/// The terms of a formula from a position on, up to the first that fails.
pub fn terms_of<'a, B: Big>(
    [path, order]: [&'a Path<B>; 2],
    formula: &'a Formula<B>,
    from: usize,
) -> impl Iterator<Item = Value<B>> {
    let offset = Some(Value::Small(0));
    let recipe =
        Recipe { path, order, formula, condition: None, offset, positions: Positions::All };
    recipe.starting_at(Value::Small(from as i128)).map_while(Result::ok).flatten()
}

/// A word as a shell takes it. None of ours has a quote.
fn quoted(word: &str) -> String {
    let is_plain = word.chars().all(|letter| letter.is_ascii_lowercase() || letter == '-');
    if is_plain { word.into() } else { format!("'{word}'") }
}

impl<B: Big> Guess<'_, B> {
    /// The simplest guess has the least. An option counts for as much as four letters of a formula.
    pub fn cost(&self) -> usize {
        let start = match self.n_start.as_ref().map(Value::small) {
            None => 0,
            Some(Some(start)) if start == i128::from(*self.trial.path.n_start()) => 0,
            Some(Some(0 | 1)) => 4,
            Some(_) => 5,
        };
        let options = |trial: &Trial| 4 * changed_options(&trial.path);
        let order = self.order.map_or(0, |order| 4 + options(order));
        self.formula.len()
            + options(self.trial)
            + start
            + order
            + 12 * usize::from(self.skips_first)
    }

    /// Gives `work` the terms from a position on, as `seq` finds them.
    pub fn with_terms<A>(
        &self,
        from: usize,
        max_digits: u64,
        work: impl FnOnce(&mut dyn Iterator<Item = Value<B>>) -> A,
    ) -> Option<A> {
        let path = path_of(self.trial, self.n_start.as_ref());
        let order = self.order.map(|order| path_of(order, None));
        let formula = Formula::parse(&self.formula, max_digits).ok()?;
        let paths = [&path, order.as_ref().unwrap_or(&path)];
        Some(work(&mut terms_of(paths, &formula, from + usize::from(self.skips_first))))
    }

    pub fn arguments(&self, offset: Option<&str>) -> String {
        let path = path_of(self.trial, self.n_start.as_ref()).grid.as_ref().map(AnyPath::to_string);
        let flags = [
            ("path", path.as_deref().map(quoted)),
            ("of", Some(format!("'{}'", self.formula))),
            ("order-of", self.order.map(|order| quoted(&order.path.to_string()))),
            ("where", self.skips_first.then(|| quoted(AFTER_FIRST))),
            ("offset", offset.map(String::from)),
        ];
        let given =
            flags.into_iter().filter_map(|(flag, value)| Some(format!("--{flag} {}", value?)));
        Vec::from_iter(given).join(" ")
    }
}
