//! The paths that `find` searches.

use std::collections::HashSet;
use std::sync::Arc;

use crate::formula::{Big, Path};
use crate::{AnyPath, Orientation, PathOption, PlanePath};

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

/// Each path in all of its orientations, of which the first is the plain one. A path that is the mirror
/// image of one with fewer options is left out.
pub fn all<B: Big>() -> Vec<Vec<Trial<B>>> {
    let paths = AnyPath::variants(|option| match option {
        "wider" => Vec::from_iter(0..=4),
        "step" => Vec::from_iter(0..=5),
        "width" | "height" => Vec::from_iter(1..=6),
        "x_start" | "y_start" => vec![0, 1],
        _ => Vec::new(),
    });
    let mut seen = HashSet::new();
    let turned = |path: AnyPath<i64>| {
        let trials = Orientation::ALL.into_iter().filter_map(|orientation| {
            let short = path.clone().with(PathOption::Orient(orientation)).ok()?;
            let cells = (*short.n_start()..).take(CELLS).map(|n| short.n_to_xy(&n).ok());
            let first_cells =
                cells.collect::<Option<Vec<_>>>().filter(|it| seen.insert(it.clone()))?;
            let (path, options) = (Arc::new(Path::new(&short)), short.changed_options());
            Some(Trial { path, short, options, first_cells })
        });
        Vec::from_iter(trials)
    };
    paths.into_iter().map(turned).filter(|trials| !trials.is_empty()).collect()
}
