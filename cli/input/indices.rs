//! Telling a b-file from other input, and following its indices.

use planepath::decimal;
use planepath::num_bigint_04::BigInt;

use super::dialect::MOST_LINES;
use super::lines::Line;
use super::{Request, cells};
use crate::failure::quote;

/// When two columns are an index and a term, so that the second is read.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Indexed {
    #[default]
    Never,
    /// The file has a b-file's name, and would otherwise be refused.
    AsLastResort,
    /// The first column rises by one.
    IfRising,
}

pub struct Indices {
    pub first: String,
    next: BigInt,
}

/// The index of a line that is an index and one more cell.
fn index_of(line: &Line) -> Option<BigInt> {
    let text = cells::without_comment(&line.text).trim();
    let delimiter = [';', ','].into_iter().find(|sign| text.contains(*sign)).unwrap_or(' ');
    let cells = cells::split(text, delimiter, true).ok().filter(|_| line.starts && line.ends)?;
    let [index, _] = &cells[..] else { return None };
    decimal::parse(index).ok().filter(|_| cells::starts_like_number(&cells[1]))
}

impl Indices {
    /// The indices of input that starts with these lines, if it is a b-file. The outer `None` asks for
    /// more lines, unless they are `all` that can be had.
    pub fn find(head: &[Line], all: bool, request: &Request) -> Option<Option<Self>> {
        let lines = head.iter().filter(|line| !request.is_aside(&line.text));
        let rows = lines.skip_while(|line| {
            !cells::starts_like_number(&line.text) && !cells::opens_list(&line.text)
        });
        let (mut indices, mut count) = (rows.map(index_of), 1);
        let Some(first) = indices.next() else {
            return (all || request.typed || head.len() > MOST_LINES).then_some(None);
        };
        let Some(first) = first else { return Some(None) };
        let must_rise = request.indexed == Indexed::IfRising;
        for index in indices.filter(|_| must_rise) {
            if index != Some(&first + count) {
                return Some(None);
            }
            count += 1;
        }
        let is_sure = all || request.typed || count >= MOST_LINES || !must_rise;
        is_sure.then(|| Some(Self { first: decimal::to_string(&first), next: first }))
    }

    /// Takes the first cell of the next row.
    pub fn follow(&mut self, cell: &str) -> Result<(), String> {
        if decimal::parse(cell).as_ref() != Ok(&self.next) {
            let (cell, next) = (quote(cell), quote(&decimal::to_string(&self.next)));
            return Err(format!("the index is {cell}, and {next} should come next in a b-file"));
        }
        self.next += 1u8;
        Ok(())
    }
}
