//! The last stage: from the cells of a row to its numbers, or to a null.

use std::borrow::Cow;

use super::marks::Marks;
use super::notes::Notes;
use super::{Record, Request, cells, forms};
use crate::failure::quote;

/// Receives the columns' names, if they have any, and all the cells of a row before it is taken. The
/// last call has no cells.
pub type Keep = Box<dyn FnMut(&[String], &[Cow<str>]) -> Result<(), String>>;

/// A row, as a table, a list or a JSON object gives it.
#[derive(Clone, Copy, Default)]
pub struct Found<'a> {
    pub names: &'a [String],
    pub cells: &'a [Cow<'a, str>],
    /// Where the wanted cells are. It is empty if all are wanted.
    pub at: &'a [usize],
    pub delimiter: char,
}

impl<'a> Found<'a> {
    pub fn of(cells: &'a [Cow<'a, str>]) -> Self {
        Self { cells, delimiter: ' ', ..Self::default() }
    }
}

#[derive(Default)]
pub struct Values {
    pub notes: Notes,
    pub keep: Option<Keep>,
    marks: Marks,
}

impl Values {
    pub fn record<T: Record>(&mut self, row: Found, request: &Request) -> Result<T, String> {
        let is_none = cells::is_none(row.cells);
        let picked = cells::pick(row.cells, if is_none { &[] } else { row.at });
        let mut picked = picked.map_err(|which| {
            let column = quote(if row.at.is_empty() { "1" } else { request.wanted.label(which) });
            format!("the cell in column {column} is empty or missing; fill it in or remove the row")
        })?;
        if !is_none && picked.iter().any(|cell| cell.is_empty()) {
            self.notes.once("an empty cell is taken as a null, so its row gets `none`");
        }
        let record = if cells::is_none(&picked) || picked.iter().any(|cell| forms::is_null(cell)) {
            T::NONE
        } else {
            let mut settle =
                |cell| self.marks.settle(cell, row.delimiter, request.decimal, &mut self.notes);
            picked.iter_mut().try_for_each(&mut settle)?;
            T::parse(&picked, request.max_digits)?
        };
        self.keep(row).map(|()| record)
    }

    pub fn keep(&mut self, row: Found) -> Result<(), String> {
        self.keep.as_mut().map_or(Ok(()), |keep| keep(row.names, row.cells))
    }
}
