//! Numbers on the command line, where one argument may hold a point or a tuple.

use super::cell::{DecimalMark, is_grouped};
use super::{bare, calculator, split};
use crate::failure::{Failure, Outcome, quote};
use crate::number;

fn without_brackets(text: &str) -> Option<&str> {
    str::from_utf8(bare::inside(text.as_bytes())?).ok()
}

/// The text of each number. They come in groups of `size`, or in one group if that is 0. An argument
/// such as `(3,4)` or `3,4` holds whole points.
pub fn texts(given: &[String], size: usize, mark: Option<DecimalMark>) -> Outcome<Vec<String>> {
    const DOUBT: &str = "has a comma; add --decimal for one number, or parentheses for several";
    let is_one = |argument: &String| is_grouped(argument, ',') || !argument.contains(',');
    let may_be_grouped = given.len().is_multiple_of(size.max(1)) && given.iter().all(is_one);
    let (mut texts, unit) = (Vec::new(), size.clamp(1, 2));
    for argument in given.iter().map(|it| calculator::tidy(it.as_bytes(), false)) {
        let argument = String::from_utf8_lossy(&argument);
        let inside = without_brackets(&argument).filter(|inside| inside.contains(','));
        let grouped = is_grouped(&argument, ',');
        let mark = mark.filter(|mark| *mark == DecimalMark::Comma || grouped);
        let parts = Vec::from_iter(number::split_at_commas(inside.unwrap_or(&argument)));
        let is_whole = texts.len() % unit == 0 && parts.len() % unit == 0;
        if let Some(mark) = mark.filter(|_| !number::has_call(&argument)) {
            texts.push(mark.rewrite(&argument).map_err(Failure::Data)?);
        } else if grouped && (may_be_grouped || argument.contains(",0")) {
            return Err(Failure::Data(format!("{} {DOUBT}", quote(&argument))));
        } else if is_whole && (size == 0 || inside.is_some() || parts.len() == unit) {
            texts.extend(parts.into_iter().map(String::from));
        } else {
            texts.push(argument.to_string());
        }
    }
    Ok(texts)
}

/// The text of each term of a sequence. Commas and spaces part them, and dots may follow the last.
pub fn terms(given: &[String]) -> Vec<String> {
    let lists = given.iter().map(|list| without_brackets(list).unwrap_or(list));
    let parts = lists.flat_map(number::split_at_commas).filter(|part| !part.is_empty());
    let delimiter = |part| if number::has_call(part) { b';' } else { b' ' };
    let cells = parts.flat_map(|part| split::loosely(part.as_bytes(), delimiter(part)));
    let mut terms = Vec::from_iter(cells.map(|cell| String::from_utf8_lossy(&cell).into_owned()));
    terms.pop_if(|last| ["...", "…"].contains(&last.as_str()));
    terms
}
