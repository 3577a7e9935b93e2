//! A table's own cells beside their answers, for `--keep`.
//!
//! The reader leaves each row's cells here. The answers arrive later, in the same order, as CSV.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::{Field, Words};
use crate::args::Format;
use crate::failure::{quote, tell};
use crate::input::Wanted;
use crate::progress;

pub struct Kept {
    format: Format,
    /// Whether a cell that a spreadsheet would run gets a guard, and whether one has had it.
    guards: bool,
    has_guarded: bool,
    wanted: Wanted,
    outputs: Vec<String>,
    /// The names that the first row came with, and what goes before each field of a row.
    names: Vec<String>,
    joints: Vec<Vec<u8>>,
    header: Vec<u8>,
    /// The cells that wait, written out, and the length of each row's part.
    text: VecDeque<u8>,
    lens: VecDeque<usize>,
}

/// Whether a spreadsheet would run a cell as a formula.
fn is_formula(cell: &str) -> bool {
    let is_number =
        || !cell.contains(['n', 'N']) && cell.replacen(',', ".", 1).parse::<f64>().is_ok();
    cell.trim_start_matches([' ', '\n']).starts_with(['=', '+', '-', '@', '\t', '\r'])
        && !is_number()
}

/// A name that is not yet `taken`.
fn unique(name: &str, taken: &[String]) -> String {
    let numbered = (2..).map(|count| format!("{name}_{count}"));
    let mut names = [name.to_owned()].into_iter().chain(numbered);
    names
        .find(|name| !taken.iter().any(|other| other.eq_ignore_ascii_case(name)))
        .expect("there is no end of them")
}

impl Kept {
    pub fn new(format: Format, verbatim: bool, wanted: Wanted, outputs: &[&str]) -> Self {
        Self {
            format,
            guards: format == Format::Csv && !verbatim,
            has_guarded: false,
            wanted,
            outputs: outputs.iter().map(|name| name.to_string()).collect(),
            names: Vec::new(),
            joints: Vec::new(),
            header: Vec::new(),
            text: VecDeque::new(),
            lens: VecDeque::new(),
        }
    }

    /// The name of a column that has no header.
    fn default_name(&self, at: usize) -> String {
        match self.wanted.names.get(at) {
            _ if self.wanted.chosen.is_some() => format!("column{}", at + 1),
            Some(name) => name.to_string(),
            None => format!("x{}", at + 1),
        }
    }

    fn write_cell(&mut self, cell: &str, text: &mut Vec<u8>) {
        if self.guards && is_formula(cell) {
            if !std::mem::replace(&mut self.has_guarded, true) {
                progress::aside(|| {
                    tell(format!(
                        "note: {} gets a leading `'`, so that no spreadsheet runs it; --verbatim leaves it as it is",
                        quote(cell)
                    ))
                });
            }
            return Words(&format!("'{cell}"), self.format).write(text);
        }
        // In plain text a cell needs quotes to stay one.
        let is_split =
            self.format == Format::Text && (cell.is_empty() || cell.contains(char::is_whitespace));
        Words(cell, self.format).write_quoted_if(is_split, text);
    }

    /// Settles the columns, and writes the header. An answer never takes the name of a kept column.
    fn start(&mut self, names: &[String], cells: usize) {
        let width = if names.is_empty() && cells == 0 {
            self.wanted.names.len()
        } else {
            cells.max(names.len())
        };
        let mut columns = Vec::new();
        for at in 0..width {
            let name = names.get(at).cloned().unwrap_or_else(|| self.default_name(at));
            columns.push(if self.format == Format::Jsonl { unique(&name, &columns) } else { name });
        }
        for name in &self.outputs {
            columns.push(unique(name, &columns));
        }
        (self.names, self.joints) = (names.to_vec(), super::joints(self.format, &columns));
        if self.format == Format::Csv {
            let mut header = Vec::new();
            for (at, name) in columns.iter().enumerate() {
                header.extend(&self.joints[at]);
                self.write_cell(name, &mut header);
            }
            header.push(b'\n');
            self.header = header;
        }
    }

    /// Holds the cells of a row until its answer comes. With no cells, it only makes sure of a header.
    pub fn push(&mut self, names: &[String], cells: &[Cow<str>]) -> Result<(), String> {
        if self.joints.is_empty() {
            self.start(names, cells.len());
        }
        if cells.is_empty() {
            return Ok(());
        }
        // The keys of JSON objects may come in any order.
        let is_keyed = !names.is_empty() && names != self.names;
        if let Some(key) = names.iter().find(|key| is_keyed && !self.names.contains(key)) {
            return Err(format!(
                "--keep has no column for {}, which the first row lacks",
                quote(key)
            ));
        }
        let width = self.joints.len() - 1 - self.outputs.len();
        if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(format!(
                "the row has more than the {width} columns of the first, so --keep cannot line it up"
            ));
        }
        let mut row = Vec::with_capacity(64);
        for column in 0..width {
            let keyed = || names.iter().position(|key| Some(key) == self.names.get(column));
            let at = if is_keyed { keyed() } else { Some(column) };
            row.extend(&self.joints[column]);
            self.write_cell(at.and_then(|at| cells.get(at)).map_or("", |cell| cell), &mut row);
        }
        self.lens.push_back(row.len());
        self.text.extend(&row);
        Ok(())
    }

    /// The whole rows of some more answers, after the header if that has not been given.
    pub fn beside(&mut self, answers: &[u8]) -> Vec<u8> {
        let mut rows = std::mem::take(&mut self.header);
        for answer in answers.split(|byte| *byte == b'\n').filter(|answer| !answer.is_empty()) {
            rows.extend(
                self.text.drain(..self.lens.pop_front().expect("cells come before their answer")),
            );
            let joints = &self.joints[self.joints.len() - 1 - self.outputs.len()..];
            for (joint, field) in
                joints.iter().zip(answer.split(|byte| *byte == b',').chain([&[][..]]))
            {
                rows.extend(joint);
                rows.extend(if field == b"none" {
                    super::none_in(self.format).as_bytes()
                } else {
                    field
                });
            }
        }
        rows
    }
}
