//! A table's own cells beside their answers, for `--keep`.
//!
//! The reader leaves each row's cells here. The answers arrive later, in the same order, as CSV.

use std::collections::{HashMap, VecDeque};
use std::mem::{replace, take};

use super::{GP_JOINT, words};
use crate::args::Format;
use crate::failure::tell;
use crate::input::{ENCODING_ADVICE, Found, Wanted, quoted};
use crate::progress;

pub struct Kept {
    format: Format,
    /// Whether a cell that a spreadsheet would run gets a guard, and whether one has had it.
    guards: bool,
    has_guarded: bool,
    wanted: Wanted,
    outputs: Vec<String>,
    /// For JSON Lines, the key of each column.
    keys: Vec<String>,
    width: usize,
    /// What goes before each field of an answer, and then what ends the row.
    joints: Vec<Vec<u8>>,
    header: Vec<u8>,
    /// The cells that wait, written out, and the length of each row's part.
    text: VecDeque<u8>,
    lens: VecDeque<usize>,
}

/// Whether a spreadsheet would run a cell as a formula.
fn is_formula(cell: &[u8]) -> bool {
    let is_number = || {
        let cell = String::from_utf8_lossy(cell.trim_ascii());
        !cell.contains(['n', 'N']) && cell.replacen(',', ".", 1).parse::<f64>().is_ok()
    };
    let first = cell.iter().find(|byte| !b" \n".contains(byte));
    first.is_some_and(|first| b"=+-@\t\r".contains(first)) && !is_number()
}

fn as_text(cell: &[u8]) -> Result<&str, String> {
    let refusal = |_| format!("{} {ENCODING_ADVICE}", quoted(cell));
    str::from_utf8(cell).map_err(refusal)
}

/// The names that are taken, as the reader would match them, each with the last number that was put after it.
#[derive(Default)]
struct Taken(HashMap<String, u64>);

impl Taken {
    /// Takes a name, or the first of `name_2`, `name_3` and so on that is free.
    fn claim(&mut self, name: &str) -> String {
        let (key, mut claimed) = (name.trim().to_lowercase(), name.to_owned());
        while self.0.contains_key(&claimed.trim().to_lowercase()) {
            let count = self.0.entry(key.clone()).and_modify(|count| *count += 1).or_insert(1);
            claimed = format!("{name}_{count}");
        }
        self.0.insert(claimed.trim().to_lowercase(), 1);
        claimed
    }
}

impl Kept {
    pub fn new(format: Format, verbatim: bool, wanted: Wanted, outputs: &[&str]) -> Self {
        Self {
            format,
            guards: format == Format::Csv && !verbatim,
            has_guarded: false,
            wanted,
            outputs: outputs.iter().map(|name| name.to_string()).collect(),
            keys: Vec::new(),
            width: 0,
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

    fn write_csv(&mut self, cell: &[u8], text: &mut Vec<u8>) {
        if !self.guards || !is_formula(cell) {
            return words::csv(cell, b',', false, text);
        }
        if !replace(&mut self.has_guarded, true) {
            let why = "so that no spreadsheet runs it; --verbatim leaves it as it is";
            progress::aside(|| tell(format!("note: {} gets a leading `'`, {why}", quoted(cell))));
        }
        words::csv(&[b"'", cell].concat(), b',', false, text);
    }

    /// Writes the cell at one place of a row, and what follows it. The row may have none there.
    fn write_cell(&mut self, row: Found, at: usize, text: &mut Vec<u8>) -> Result<(), String> {
        let cell = row.cells.get(at).map_or(&[][..], |cell| cell);
        match (self.format, row.json.get(at)) {
            (Format::Jsonl, Some(None)) => return Ok(()),
            (Format::Jsonl, json) => {
                let value = match json.copied().flatten() {
                    Some(json) => json.replace(['\n', '\r'], ""),
                    None => words::json(as_text(cell)?),
                };
                text.extend([&self.keys[at], ":", &value].concat().bytes());
            }
            (Format::Csv, _) => self.write_csv(cell, text),
            (Format::Gp, _) => words::gp(cell, text),
            (Format::Text, _) => {
                let needs_quotes = matches!(cell, [] | [b'#', ..]) || cell.contains(&b'\t');
                words::csv(cell, b' ', needs_quotes, text);
            }
        }
        let joint = match self.format {
            Format::Text => " ",
            Format::Gp => GP_JOINT,
            Format::Csv | Format::Jsonl => ",",
        };
        text.extend(joint.bytes());
        Ok(())
    }

    /// Settles the columns, and writes the header. An answer never takes the name of a kept column.
    fn start(&mut self, row: Found) -> Result<(), String> {
        let width = row.cells.len().max(row.names.len());
        self.width = if width == 0 { self.wanted.names.len() } else { width };
        let (mut taken, mut header) = (Taken::default(), Vec::new());
        for at in 0..self.width {
            let name =
                row.names.get(at).map_or_else(|| self.default_name(at).into(), |it| it.to_vec());
            let key = taken.claim(&String::from_utf8_lossy(&name));
            if self.format == Format::Jsonl {
                self.keys.push(as_text(&name).map(|_| words::json(&key))?);
            } else if self.format == Format::Csv {
                self.write_csv(&name, &mut header);
                header.push(b',');
            }
        }
        let outputs = Vec::from_iter(self.outputs.iter().map(|name| taken.claim(name)));
        if self.format == Format::Csv {
            self.header = [header, outputs.join(",").into_bytes(), b"\n".into()].concat();
        }
        // These are the joints of a row with one more column in front, less what the kept cells bring.
        self.joints = super::joints(self.format, &[&[String::new()], &outputs[..]].concat());
        self.joints.remove(0);
        self.joints[0] = match self.format {
            Format::Jsonl => format!("{}:\"", words::json(&outputs[0])).into(),
            _ => Vec::new(),
        };
        Ok(())
    }

    /// Holds the cells of a row until its answer comes. With no cells, it only makes sure of a header.
    pub fn push(&mut self, row: Found) -> Result<(), String> {
        if self.joints.is_empty() {
            self.start(row)?;
        }
        if row.cells.is_empty() {
            return Ok(());
        }
        if row.cells.iter().skip(self.width).any(|cell| !cell.is_empty()) {
            return Err(format!(
                "the row has more than the {} columns of the first, so --keep cannot line it up",
                self.width
            ));
        }
        let mut text = match self.format {
            Format::Jsonl => b"{".into(),
            Format::Gp => [GP_JOINT, "["].concat().into_bytes(),
            Format::Csv | Format::Text => Vec::with_capacity(64),
        };
        for at in 0..self.width {
            self.write_cell(row, at, &mut text)?;
        }
        self.lens.push_back(text.len());
        self.text.extend(&text);
        Ok(())
    }

    /// The whole rows of some more answers, after the header if that has not been given.
    pub fn beside(&mut self, answers: &[u8]) -> Vec<u8> {
        let (mut rows, none) = (take(&mut self.header), super::none_in(self.format).as_bytes());
        for answer in answers.split(|byte| *byte == b'\n').filter(|answer| !answer.is_empty()) {
            let len = self.lens.pop_front().expect("cells come before their answer");
            rows.extend(self.text.drain(..len));
            let fields = answer.split(|byte| *byte == b',').chain([&[][..]]);
            for (joint, field) in self.joints.iter().zip(fields) {
                rows.extend(joint);
                rows.extend(if field == b"none" { none } else { field });
            }
        }
        rows
    }
}
