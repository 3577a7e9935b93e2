//! The built-in paths with many choices of options, for searches among them.

use super::AnyPath;
use crate::catalogue;

impl AnyPath<i64> {
    /// Each grid path with each of its choices but `orient`, and with each value that `integers` gives for an
    /// option's name. Those with the fewest options set come first.
    pub(crate) fn variants(integers: impl Fn(&str) -> Vec<i64>) -> Vec<Self> {
        let own = |name| str::parse(name).ok().filter(|path: &Self| path.name() == name);
        let mut paths =
            Vec::from_iter(catalogue::paths().iter().filter_map(|entry| own(entry.name)));
        for option in catalogue::options().iter().filter(|option| option.name != "orient") {
            let choices = option.choices.iter().filter_map(|choice| option.parse(choice).ok());
            let numbers =
                integers(option.name).into_iter().filter_map(|value| option.with_integer(value));
            let values = Vec::from_iter(numbers.chain(choices));
            paths = Vec::from_iter(paths.into_iter().flat_map(|path| {
                let changed = Vec::from_iter(
                    values.iter().filter_map(|value| path.clone().with(*value).ok()),
                );
                if changed.is_empty() { vec![path] } else { changed }
            }));
        }
        paths.sort_by_cached_key(Self::changed_options);
        paths
    }
}

impl<T: crate::Number> AnyPath<T> {
    pub(crate) fn changed_options(&self) -> usize {
        self.to_string().matches('=').count()
    }
}
