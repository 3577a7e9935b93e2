//! Rows of JSON Lines.

use serde_json::{Map, Value};

use super::cells::{MOST_COLUMNS, too_many_columns};
use super::wanted::{Wanted, all_found};
use crate::failure::quote;

/// Whether a line is an object, and not a list in braces.
pub fn is_object(line: &str) -> bool {
    let inside = line.trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '}']))
}

/// The texts of the wanted fields. A number keeps all its digits, and `null` is `none`.
pub fn fields<const N: usize>(line: &str, wanted: &Wanted<N>) -> Result<[String; N], String> {
    if memchr::memchr_iter(b',', line.as_bytes()).nth(MOST_COLUMNS).is_some() {
        return Err(too_many_columns());
    }
    let object: Map<String, Value> = serde_json::from_str(line).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.split(" at line").next().unwrap_or_default();
        format!("{} is not a JSON object: {cause}", quote(line.trim()))
    })?;
    let found = wanted.look_up(&object.keys().collect::<Vec<_>>())?;
    let at = all_found(found).ok_or_else(|| wanted.missing(&found))?;
    Ok(at.map(|at| match object.values().nth(at) {
        Some(Value::String(text)) => text.trim().into(),
        Some(Value::Null) => "none".into(),
        other => other.map(Value::to_string).unwrap_or_default(),
    }))
}
