//! The one list of the paths and their options, for programs that offer them by name.
//!
//! A grid path's name parses as an [`AnyPath`](crate::AnyPath), whose
//! [`options`](crate::AnyPath::options) are then that path's options with their defaults.
//!
//! ```
//! use planepath::{AnyPath, catalogue};
//!
//! for entry in catalogue::paths() {
//!     let options = entry.name.parse::<AnyPath<i64>>().map_or(0, |path| path.options().count());
//!     println!("{} has {options} options: {}", entry.name, entry.description);
//! }
//! ```

use super::SacksSpiral;
pub use super::entry::PathEntry;
pub use super::options::OptionEntry;
use crate::names::{Phrase, phrase};

const GROUPS: [&[&[PathEntry]]; 2] = [super::list::ENTRIES, &[&[SacksSpiral::<u8>::ENTRY]]];

/// The entry at a place in the list.
const fn entry(mut index: usize) -> Option<PathEntry> {
    let (mut group, mut family) = (0, 0);
    while group < GROUPS.len() {
        match GROUPS[group] {
            families if family == families.len() => (group, family) = (group + 1, 0),
            families if index < families[family].len() => return Some(families[family][index]),
            families => (index, family) = (index - families[family].len(), family + 1),
        }
    }
    None
}

const COUNT: usize = {
    let mut count = 0;
    while entry(count).is_some() {
        count += 1;
    }
    count
};

const PATHS: [PathEntry; COUNT] = {
    let (mut all, mut at) = ([PathEntry::new("", ""); COUNT], 0);
    while let Some(next) = entry(at) {
        (all[at], at) = (next, at + 1);
    }
    all
};

pub(crate) const UNKNOWN_PATH: &str = phrase!("a path's name must be", PATHS);

/// Every name of a path. All but that of [`SacksSpiral`] are grid paths.
///
/// ```
/// assert!(planepath::catalogue::paths().iter().any(|path| path.name == "ulam"));
/// ```
pub fn paths() -> &'static [PathEntry] {
    &PATHS
}

/// The entry with a name.
///
/// ```
/// assert_eq!(planepath::catalogue::find("ulam").map(|path| path.shells_per_loop), Some(2));
/// ```
pub fn find(name: &str) -> Option<&'static PathEntry> {
    paths().iter().find(|entry| entry.name == name)
}

/// Every option of any path.
///
/// ```
/// assert!(planepath::catalogue::options().iter().any(|option| option.choices.contains(&"flip-x")));
/// ```
pub fn options() -> &'static [OptionEntry] {
    OptionEntry::ALL
}
