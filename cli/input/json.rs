//! JSON objects as rows.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Wanted;
use super::cells::{Cells, MOST_COLUMNS, too_many_columns};
use crate::failure::quote;

/// Whether a text starts an object, and not a list in braces.
pub fn is_object(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '}']))
}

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

/// The texts of the wanted fields. A number keeps all its digits.
pub fn fields<'a>(object: &'a str, wanted: &Wanted) -> Result<Cells<'a>, String> {
    if memchr::memchr_iter(b',', object.as_bytes()).nth(MOST_COLUMNS).is_some() {
        return Err(too_many_columns());
    }
    let mut reader = serde_json::Deserializer::from_str(object);
    let entries =
        reader.deserialize_map(Entries).and_then(|entries| reader.end().map(|()| entries));
    let (keys, values) = entries.map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line").next().unwrap_or_default();
        format!("{} is not a JSON object: {cause}", quote(object.trim()))
    })?;
    let text = |at: usize| match values.get(at).map_or("", |value| value.get()) {
        raw if raw.starts_with('"') => serde_json::from_str(raw)
            .map_or(raw.into(), |text: String| text.trim().to_owned().into()),
        raw => raw.into(),
    };
    let at =
        if wanted.count() == 0 { (0..keys.len()).collect() } else { wanted.find_all(&keys)? };
    match at
        .iter()
        .filter_map(|&at| keys.get(at))
        .find(|key| keys.iter().filter(|other| other == key).count() > 1)
    {
        Some(key) => Err(format!("the key {} is given twice", quote(key))),
        None => Ok(at.into_iter().map(text).collect()),
    }
}
