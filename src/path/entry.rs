//! A path's line in the catalogue.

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
