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

/// The entry of a grid path, by its place in the list.
const fn entry(mut index: usize) -> Option<PathEntry> {
    let mut families = super::list::ENTRIES;
    while let [family, others @ ..] = families {
        if index < family.len() {
            return Some(family[index]);
        }
        (index, families) = (index - family.len(), others);
    }
    None
}

/// Those, and SacksSpiral's after them.
const PATHS: &[PathEntry] = {
    const MOST: usize = 64;
    const FILLED: &([PathEntry; MOST], usize) = &{
        let (mut all, mut at) = ([SacksSpiral::<u8>::ENTRY; MOST], 0);
        while let Some(next) = entry(at) {
            (all[at], at) = (next, at + 1);
        }
        (all, at + 1)
    };
    FILLED.0.split_at(FILLED.1).0
};

pub(crate) const UNKNOWN_PATH: &str = phrase!("a path's name must be", PATHS);

/// Every name of a path. All but that of [`SacksSpiral`] are grid paths.
///
/// ```
/// assert!(planepath::catalogue::paths().iter().any(|path| path.name == "ulam"));
/// ```
pub fn paths() -> &'static [PathEntry] {
    PATHS
}

/// The entry with a name. It may be written as a type's, so `SquareSpiral` finds `square-spiral`.
///
/// ```
/// assert_eq!(planepath::catalogue::find("MPeaks").map(|path| path.name), Some("m-peaks"));
/// assert_eq!(planepath::catalogue::find("ulam").map(|path| path.shells_per_loop), Some(2));
/// ```
pub fn find(name: &str) -> Option<&'static PathEntry> {
    let as_type = |own: &'static str| {
        let capital =
            |(at, letter): (usize, u8)| if at == 0 { letter.to_ascii_uppercase() } else { letter };
        own.split('-').flat_map(move |word| word.bytes().enumerate().map(capital))
    };
    paths().iter().find(|entry| entry.name == name || as_type(entry.name).eq(name.bytes()))
}

/// Every option of any path.
///
/// ```
/// assert!(planepath::catalogue::options().iter().any(|option| option.choices.contains(&"flip-x")));
/// ```
pub fn options() -> &'static [OptionEntry] {
    OptionEntry::ALL
}
