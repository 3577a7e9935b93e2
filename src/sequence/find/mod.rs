//! The recipes that give some terms.
//!
//! A path's start moves all its N alike. So each guess is tried on the path's default start, and is held to
//! the terms' distances from the first. That keeps every number short, however long the terms are.

mod formulas;
mod paths;
mod search;

use std::collections::HashSet;

use super::Recipe;
use crate::formula::{Big, BigOf, Value};
use crate::oeis::Sequence;
use crate::{AnyPath, Integer, PathOption};
use search::Guess;

/// Any three terms lie on some quadratic, so [`find`] gives nothing for fewer than this.
pub const FEWEST_TERMS: usize = 4;

/// The search looks at so many terms, and all are checked afterwards.
const SEARCHED_TERMS: usize = 48;

/// Two recipes give the same sequence if so many more of their terms agree.
const FURTHER_TERMS: usize = 100;

/// A recipe that [`find`] has found, and the parts that it is made of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Match<I: Integer> {
    /// It gives the terms, and goes on from them.
    pub recipe: Recipe<I>,
    /// Its path.
    pub path: AnyPath<I>,
    /// Its formula.
    pub formula: String,
    /// The path that its variables come from, if that is another.
    pub order_of: Option<AnyPath<I>>,
    /// Its condition, if it has one.
    pub condition: Option<String>,
    /// The sequence, if the catalogue has it.
    pub id: Option<&'static Sequence>,
    /// Whether it goes on as the first match does. If not, the terms are too few to tell them apart.
    pub agrees_with_first: bool,
}

/// At most so many recipes that start with some terms, the simplest first. `docs/sequences.md` says which are tried.
///
/// Recipes that go on alike on one kind of path, as mirror images do, are given once. One whose path does not
/// fit the type is left out, so a signed type finds the most.
///
/// ```
/// let best = &planepath::sequence::find(&[41, 43, 47, 53, 61, 71, 83, 97], 10)[0];
/// assert_eq!(format!("{} on {}", best.formula, best.path), "at(k,k) on corner(n_start=41)");
/// assert_eq!(best.recipe.terms().nth(40), Some(Ok(41 * 41)));
/// ```
pub fn find<I: Integer>(terms: &[I], most: usize) -> Vec<Match<I>> {
    let (Some(first), FEWEST_TERMS..) = (terms.first(), terms.len()) else { return Vec::new() };
    let first = Value::<BigOf<I>>::of_whole(first);
    let rises = terms.iter().map(|term| Value::of_whole(term).difference(&first).small());
    let Some(rises) = rises.collect::<Option<Vec<_>>>() else { return Vec::new() };
    let paths = paths::all();
    let searched = &rises[..rises.len().min(SEARCHED_TERMS)];
    let mut guesses = search::guesses(&paths, searched, rises[rises.len() - 1]);
    guesses.retain(|guess| guess.may_start_at(&first));
    guesses.sort_by_cached_key(|guess| guess.cost(&first));

    let (mut listed, mut first_sequel) = (HashSet::new(), None);
    let matches = guesses.iter().filter_map(|guess| {
        let first_rises = Vec::from_iter(guess.rises().take(searched.len() + FURTHER_TERMS));
        let (key, mut own) = ((guess.trial.short.name(), first_rises), guess.rises());
        if listed.contains(&key) || !own.by_ref().take(rises.len()).eq(rises.iter().copied()) {
            return None;
        }
        let (mut found, sequel) =
            (Match::of(guess, &first)?, Vec::from_iter(own.take(FURTHER_TERMS)));
        found.id = in_catalogue(&first, &rises, &sequel);
        found.agrees_with_first = *first_sequel.get_or_insert_with(|| sequel.clone()) == sequel;
        listed.insert(key).then_some(found)
    });
    matches.take(most).collect()
}

impl<I: Integer> Match<I> {
    fn of<B: Big>(guess: &Guess<B>, first: &Value<B>) -> Option<Self> {
        let start = PathOption::NStart(guess.n_start(first).into_number().ok()?);
        let path = guess.trial.path.grid.convert().and_then(|path| path.with(start)).ok()?;
        let order_of = guess.order.map(|order| order.path.grid.convert()).transpose().ok()?;
        let (formula, condition) = (guess.formula.text.clone(), guess.condition());
        let recipe = Recipe::with_max_digits(path.clone(), &formula, u64::MAX).ok()?;
        let recipe = order_of.clone().into_iter().fold(recipe, Recipe::in_order_of);
        let recipe = condition.as_deref().into_iter().try_fold(recipe, Recipe::only_where).ok()?;
        Some(Self { recipe, path, formula, order_of, condition, id: None, agrees_with_first: true })
    }
}

/// The sequence of the catalogue that starts with these terms, and has this sequel to them.
fn in_catalogue<B: Big>(
    first: &Value<B>,
    rises: &[i128],
    sequel: &[i128],
) -> Option<&'static Sequence> {
    let first = first.small()?;
    let has = |sequence: &Sequence, from: usize, rises: &[i128]| {
        let own = sequence.terms_from(&(i128::from(sequence.offset()) + from as i128));
        own.zip(rises).all(|(own, rise)| own.ok() == first.checked_add(*rise))
    };
    let searched = &rises[..rises.len().min(SEARCHED_TERMS)];
    Sequence::all().iter().find(|it| has(it, 0, searched) && has(it, rises.len(), sequel))
}
