//! JSON objects as rows.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Wanted;
use super::cells::{self, Cells};
use super::values::Found;
use crate::failure::quote;

/// Collects an object's keys and values as they are written, so that a repeated key shows.
struct Entries;

impl<'a> Visitor<'a> for Entries {
    type Value = (Vec<String>, Vec<&'a RawValue>);

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        std::iter::from_fn(|| map.next_entry::<String, &RawValue>().transpose()).collect()
    }
}

pub struct Object<'a> {
    keys: Vec<String>,
    /// The text of each value. A number keeps all its digits.
    values: Cells<'a>,
    /// Where the wanted ones are.
    at: Vec<usize>,
}

impl<'a> Object<'a> {
    pub fn found(&self) -> Found<'_> {
        Found { names: &self.keys, at: &self.at, ..Found::of(&self.values) }
    }

    pub fn read(object: &'a str, wanted: &Wanted) -> Result<Self, String> {
        cells::within_limit(memchr::memchr_iter(b',', object.as_bytes()).count())?;
        let mut reader = serde_json::Deserializer::from_str(object);
        let entries =
            reader.deserialize_map(Entries).and_then(|entries| reader.end().map(|()| entries));
        let (keys, values) = entries.map_err(|error| {
            let cause = error.to_string();
            let cause = cause.split(" at line").next().unwrap_or_default();
            format!("{} is not a JSON object: {cause}", quote(object.trim()))
        })?;
        let text = |value: &'a RawValue| match value.get() {
            raw if raw.starts_with('"') => serde_json::from_str(raw).map_or(raw.into(), Cow::Owned),
            raw => raw.into(),
        };
        let at =
            if wanted.count() == 0 { (0..keys.len()).collect() } else { wanted.find_all(&keys)? };
        let is_repeated = |key: &&String| keys.iter().filter(|other| other == key).count() > 1;
        match at.iter().filter_map(|&at| keys.get(at)).find(is_repeated) {
            Some(key) => Err(format!("the key {} is given twice", quote(key))),
            None => Ok(Self { values: values.into_iter().map(text).collect(), keys, at }),
        }
    }
}
