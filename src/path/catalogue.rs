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

use crate::names::{Phrase, phrase};
use crate::{Error, Integer, PathOption, SacksSpiral, decimal};

/// A name that a path goes by.
///
/// ```
/// assert_eq!(planepath::catalogue::paths()[0].name, "corner");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PathEntry {
    /// The name.
    pub name: &'static str,
    /// What the path is, in one line.
    pub description: &'static str,
    /// How many shells make one loop, row or band of its picture.
    pub shells_per_loop: u8,
    /// Whether its cells lie on the triangular lattice, with x doubled. Its angles are then true
    /// when a unit of y is drawn √3 times as long as one of x.
    pub is_triangular: bool,
    /// The text of the path that this is another name for.
    pub(crate) stands_for: Option<&'static str>,
}

impl PathEntry {
    pub(crate) const fn new(name: &'static str, description: &'static str) -> Self {
        Self { name, description, shells_per_loop: 1, is_triangular: false, stands_for: None }
    }

    pub(crate) const fn alias(
        self,
        name: &'static str,
        text: &'static str,
        description: &'static str,
    ) -> Self {
        Self { name, description, stands_for: Some(text), ..self }
    }
}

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
pub(crate) const UNKNOWN_OPTION: &str = phrase!("an option's name must be", OptionEntry::ALL);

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

/// An option that some path has.
///
/// ```
/// use planepath::{PathOption, catalogue};
///
/// let wider = catalogue::options().iter().find(|option| option.name == "wider").unwrap();
/// assert_eq!(wider.parse("3"), Ok(PathOption::Wider(3u8)));
/// assert_eq!(wider.with_integer(3u8), Some(PathOption::Wider(3)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct OptionEntry {
    /// The name, as in a path's text.
    pub name: &'static str,
    /// What it does, in one line.
    pub description: &'static str,
    /// The names that it can take. There are none if it takes an integer.
    pub choices: &'static [&'static str],
}

impl OptionEntry {
    /// The option with this value, if it takes an integer.
    pub fn with_integer<I>(&self, value: I) -> Option<PathOption<I>> {
        PathOption::of_integer(self.name, value)
    }

    /// The option with the value that a text spells: one of its choices, or a decimal integer.
    ///
    /// # Errors
    ///
    /// [`Error::BadOption`] for no such choice, and otherwise as for [`decimal::parse`].
    pub fn parse<I: Integer>(&self, text: &str) -> Result<PathOption<I>, Error> {
        PathOption::of_choice(self.name, text).unwrap_or_else(|| {
            self.with_integer(decimal::parse(text)?).ok_or(Error::BadText(UNKNOWN_OPTION))
        })
    }
}

/// Every option of any path.
///
/// ```
/// assert!(planepath::catalogue::options().iter().any(|option| option.choices.contains(&"flip-x")));
/// ```
pub fn options() -> &'static [OptionEntry] {
    OptionEntry::ALL
}
