//! One number whose digits are spread over many lines, as record primes are published.

use regex::bytes::regex;

use super::{bare, calculator, cell::DecimalMark, lines::Line, request::Request};
use crate::failure::{Checked, quote};

/// Adds a line to the `number` so far, under `--join`.
pub fn read(number: &mut Vec<u8>, line: &Line, request: &Request) -> Checked {
    let mut line = bare::without_comment(&line.bytes, request).trim_ascii();
    if number.is_empty() {
        line = calculator::without_name(line);
        let sign = regex!("^[-+−]").find(line).map_or(0, |sign| sign.end());
        number.extend(line.split_off(..sign).unwrap_or_default());
    }
    let text = String::from_utf8_lossy(line.strip_suffix(b";").unwrap_or(line));
    let is_mark = |letter: char| ".,_'’\"\\".contains(letter) || letter.is_whitespace();
    if let Some(other) = text.chars().find(|it| !it.is_ascii_digit() && !is_mark(*it)) {
        return Err(format!("{} is not a digit", quote(&other.to_string())));
    }
    let mark = if request.decimal == Some(DecimalMark::Comma) { b',' } else { b'.' };
    number.extend(line.iter().filter(|byte| byte.is_ascii_digit() || **byte == mark));
    if line.contains(&mark) && memchr::memchr_iter(mark, number).count() > 1 {
        return Err("the number has two decimal marks".into());
    }
    // The sign and the mark are no digits. The parser makes the exact count.
    let refusal = || "the number has more digits than --max-digits allows".into();
    (number.len() as u64 <= request.max_digits + 4).then_some(()).ok_or_else(refusal)
}
