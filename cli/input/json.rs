//! JSON objects as rows, one after another or in an array. The first fixes the order of the keys.

use std::collections::HashMap;
use std::{fmt, io};

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::cell::{Cell, quoted};
use super::lines::{Input, Line};
use super::record::{Emit, Found};
use crate::failure::Checked;

/// Whether a text starts with an object, or with an array of them. `None` if it is too short to tell.
pub fn opens(text: &[u8]) -> Option<bool> {
    let signs = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    let mut signs = signs.skip_while(|byte| **byte == b'[');
    Some(*signs.next()? == b'{' && *signs.next()? == b'"')
}

/// Collects an object's keys and values as they are written, so that a repeated key shows.
struct Entries;

impl<'a> Visitor<'a> for Entries {
    type Value = Vec<(String, Box<RawValue>)>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// A line after its line end. Unless it is to be kept, text that is not UTF-8 stands in no number's way.
fn legible(line: Line, input: &Input) -> Line {
    let text = (!input.request.keeps).then(|| String::from_utf8_lossy(&line.bytes));
    let bytes = [line.after, text.as_ref().map_or(&line.bytes, |it| it.as_bytes())].concat();
    Line { bytes, after: b"", ..line }
}

/// The bytes from some place of a line on, and then those of the next lines.
struct Rest<'a, 'b>(usize, Line, &'a mut Input<'b>);

impl io::Read for Rest<'_, '_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let Self(at, line, input) = self;
        while *at == line.bytes.len() {
            let Some(next) = input.more().map_err(io::Error::other)? else { return Ok(0) };
            (*line, *at) = (legible(next, input), 0);
        }
        (room[0], *at) = (line.bytes[*at], *at + 1);
        Ok(1)
    }
}

fn text_of(value: &str) -> Cell<'_> {
    let string = value.starts_with('"').then(|| serde_json::from_str::<String>(value).ok());
    string.flatten().map_or(value.as_bytes().into(), |text| text.into_bytes().into())
}

#[derive(Default)]
pub struct Json {
    /// How many arrays are open.
    pub depth: i64,
    /// The keys of the first object, the place of each, and the places of those that are wanted.
    keys: Vec<Cell<'static>>,
    places: HashMap<String, usize>,
    at: Vec<usize>,
}

impl Json {
    /// Reads the first object that starts on a line, and puts back what follows it.
    pub fn read(&mut self, line: Line, input: &mut Input, emit: &mut Emit) -> Checked {
        let at = line.bytes.iter().take_while(|byte| b"[], \t".contains(byte)).count();
        let count = |sign| memchr::memchr_iter(sign, &line.bytes[..at]).count() as i64;
        self.depth += count(b'[') - count(b']');
        if at == line.bytes.len() || input.request.is_comment(&line.bytes) {
            return input.complete(Line { ends: line.ends || at > 0, ..line }).map(drop);
        }
        let mut rest = Rest(line.after.len() + at, legible(line, input), input);
        let entries = serde_json::Deserializer::from_reader(&mut rest).deserialize_map(Entries);
        let entries = entries.map_err(|error| {
            let cause = format!("bad JSON: {error}");
            let advice = if cause.contains("unicode") { "; add --encoding" } else { "" };
            regex::regex!(" at line.*").replace(&cause, advice).into_owned()
        })?;
        let Rest(at, line, _) = rest;
        input.ahead.push_front(Line { bytes: line.bytes[at..].into(), ..line });

        super::split::within_limit(entries.len())?;
        let (wanted, keys) = (&input.request.wanted, entries.iter().map(|(key, _)| key.clone()));
        if self.keys.is_empty() {
            self.keys = keys.clone().map(|key| key.into_bytes().into()).collect();
            self.places = keys.zip(0..).collect();
            self.at = wanted.find(&self.keys)?;
        }
        let mut json = vec![None; self.keys.len()];
        for (key, value) in &entries {
            let cause = match self.places.get(key).map(|place| json[*place].replace(value.get())) {
                Some(Some(_)) => "is given twice",
                None if input.request.keeps || self.at.is_empty() => "is not in the first object",
                _ => continue,
            };
            return Err(format!("the key {} {cause}", quoted(key.as_bytes())));
        }
        let is_wanted = |at: &usize| self.at.is_empty() || self.at.contains(at);
        if let Some(at) = (0..json.len()).filter(|at| json[*at].is_none()).find(is_wanted) {
            return Err(format!("the key {} is missing", quoted(&self.keys[at])));
        }
        let cells = Vec::from_iter(json.iter().map(|value| text_of(value.unwrap_or_default())));
        emit(Found { names: &self.keys, cells: &cells, json: &json, at: &self.at, delimiter: b',' })
    }
}
