//! The paths that `find` searches.

use std::collections::HashSet;
use std::sync::Arc;

use crate::catalogue::{self, PathEntry};
use crate::formula::{Big, Path};
use crate::{AnyPath, Orientation, PathOption, PlanePath};

/// The values that each integer option takes. Any other keeps its default.
const SMALL_VALUES: [(&str, &[i64]); 6] = [
    ("wider", &[0, 1, 2, 3, 4]),
    ("step", &[0, 1, 2, 3, 4, 5]),
    ("width", &[1, 2, 3, 4, 5, 6]),
    ("height", &[1, 2, 3, 4, 5, 6]),
    ("x_start", &[0, 1]),
    ("y_start", &[0, 1]),
];

/// Two paths are the same if so many of their first cells are.
const CELLS: usize = 64;

pub struct Trial<B: Big> {
    pub path: Arc<Path<B>>,
    /// The same in machine integers.
    pub short: AnyPath<i64>,
    /// How many of its options differ from their defaults.
    pub options: usize,
    pub first_cells: Vec<(i64, i64)>,
}

impl<B: Big> Trial<B> {
    pub fn name(&self) -> &'static str {
        self.short.name()
    }
}

fn changed_options(path: &AnyPath<i64>) -> usize {
    path.to_string().matches('=').count()
}

/// A path with each combination of small options.
fn variants(plain: AnyPath<i64>) -> Vec<AnyPath<i64>> {
    let options = catalogue::options().iter().filter(|option| option.name != "orient");
    options.fold(vec![plain], |paths, option| {
        let integers = SMALL_VALUES
            .iter()
            .filter(|(name, _)| *name == option.name)
            .flat_map(|(_, values)| *values);
        let choices = option.choices.iter().filter_map(|choice| option.parse(choice).ok());
        let values =
            Vec::from_iter(integers.filter_map(|value| option.with_integer(*value)).chain(choices));
        let changed = paths
            .iter()
            .flat_map(|path| values.iter().filter_map(|value| path.clone().with(*value).ok()));
        Some(Vec::from_iter(changed)).filter(|changed| !changed.is_empty()).unwrap_or(paths)
    })
}

/// Each path in all of its orientations, of which the first is the plain one. A path that is the mirror
/// image of one with fewer options is left out.
pub fn all<B: Big>() -> Vec<Vec<Trial<B>>> {
    let own = |entry: &PathEntry| {
        entry.name.parse::<AnyPath<i64>>().ok().filter(|path| path.name() == entry.name)
    };
    let mut paths = Vec::from_iter(catalogue::paths().iter().filter_map(own).flat_map(variants));
    paths.sort_by_cached_key(changed_options);
    let mut seen = HashSet::new();
    let turned = |path: AnyPath<i64>| {
        let trials = Orientation::ALL.into_iter().filter_map(|orientation| {
            let short = path.clone().with(PathOption::Orient(orientation)).ok()?;
            let cells = (*short.n_start()..).take(CELLS).map(|n| short.n_to_xy(&n).ok());
            let first_cells =
                cells.collect::<Option<Vec<_>>>().filter(|it| seen.insert(it.clone()))?;
            let (path, options) = (Arc::new(Path::new(&short)), changed_options(&short));
            Some(Trial { path, short, options, first_cells })
        });
        Vec::from_iter(trials)
    };
    paths.into_iter().map(turned).filter(|trials| !trials.is_empty()).collect()
}
