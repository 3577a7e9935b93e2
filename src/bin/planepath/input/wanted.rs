//! The columns that a command asks for, by name or by position.

use crate::failure::quote;

/// The columns that a command reads.
#[derive(Clone)]
pub struct Wanted<const N: usize> {
    /// What they are called.
    pub names: [&'static str; N],
    /// What `--column` gave instead: names, or positions from 1.
    pub chosen: Option<[String; N]>,
    /// How to get past a row with other columns.
    pub advice: &'static str,
}

impl<const N: usize> Wanted<N> {
    pub fn label(&self, which: usize) -> &str {
        self.chosen.as_ref().map_or(self.names[which], |chosen| &chosen[which])
    }

    pub fn position(&self, which: usize) -> Option<usize> {
        self.label(which).parse::<usize>().ok()?.checked_sub(1)
    }

    pub fn all_by_position(&self) -> bool {
        (0..N).all(|which| self.position(which).is_some())
    }

    /// Where each column is among these names, if it is.
    pub fn look_up(&self, names: &[impl AsRef<str>]) -> Result<[Option<usize>; N], String> {
        let mut found = [None; N];
        for (which, found) in found.iter_mut().enumerate() {
            let label = self.label(which).to_lowercase();
            let is_match =
                |name: &str| name.len() <= 4 * label.len() && name.to_lowercase() == label;
            let mut matches = (0..names.len()).filter(|&at| is_match(names[at].as_ref()));
            *found = self.position(which).or_else(|| matches.next());
            if self.position(which).is_none() && matches.next().is_some() {
                return Err(format!("two columns are named {}; {}", quote(&label), self.advice));
            }
        }
        Ok(found)
    }

    pub fn missing(&self, found: &[Option<usize>; N]) -> String {
        let which = found.iter().position(Option::is_none).unwrap_or(0);
        format!("no column is named {}; {}", quote(self.label(which)), self.advice)
    }
}

pub fn all_found<const N: usize>(found: [Option<usize>; N]) -> Option<[usize; N]> {
    found.iter().all(Option::is_some).then(|| found.map(Option::unwrap_or_default))
}
