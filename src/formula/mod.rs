//! Reading numbers and expressions, exactly and within limits.

mod expression;
mod factorials;
mod fault;
mod fibonacci;
mod formula;
mod functions;
mod grammar;
mod size;
mod terms;
mod value;

pub use expression::{Scope, Variable};
pub use fault::Fault;
pub use formula::{Condition, Formula};
pub use value::Value;

use crate::backend::{Big, HUGE_DIGITS};
use crate::failure::quote;

/// Refuses what has no one meaning in an argument: `//` is Julia's fraction, and Python's quotient.
pub fn as_argument(text: &str) -> Result<&str, String> {
    let doubt = "has `//`, which may or may not round; write `A/B`, or `floor(A/B)`";
    if text.contains("//") { Err(format!("{} {doubt}", quote(text))) } else { Ok(text) }
}

/// Reads an argument. The error is a message that quotes the text and names the cause.
pub fn parse<B: Big>(text: &str, max_digits: u64) -> Result<B, String> {
    parse_cell(as_argument(text)?, max_digits)
}

/// The same for a cell of a row.
pub fn parse_cell<B: Big>(text: &str, max_digits: u64) -> Result<B, String> {
    evaluate(text, max_digits).map_err(|fault| fault.message(text, "number", max_digits))
}

/// How many digits a number is sure to have, as far as can be told without long work.
pub fn least_digits<B: Big>(text: &str, max_digits: u64) -> f64 {
    let size = grammar::Reader::new(text, false).rest::<B>().and_then(|read| read.size(max_digits));
    size.map_or(0.0, |size| size.least.max(0.0))
}

/// The parts of a text between its commas. One inside parentheses belongs to a call, and parts nothing.
pub fn split_at_commas(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let parts = text.split(move |letter| {
        depth += i64::from(letter == '(') - i64::from(letter == ')');
        letter == ',' && depth <= 0
    });
    parts.map(str::trim)
}

pub fn starts_with_call(text: &str) -> bool {
    let name = text.split_inclusive('(').next().filter(|name| name.ends_with('('));
    name.is_some_and(|name| {
        functions::Function::FORMS.iter().any(|(form, _)| form.starts_with(name))
    })
}

/// Whether a text has a name before a parenthesis.
pub fn has_call(text: &str) -> bool {
    let mut before_parentheses = text.rsplit('(').skip(1);
    before_parentheses
        .any(|part| part.trim_end().ends_with(|last: char| last.is_ascii_alphabetic()))
}

/// Whether reading a text could take long enough to be worth a word to the user: it is long, or has
/// a long exponent, a factorial, a primorial or a call.
pub fn may_be_slow(text: &str) -> bool {
    let bytes = text.as_bytes();
    if bytes.len() < 40 && bytes.iter().all(u8::is_ascii_digit) {
        return false;
    }
    let is_long = |at: usize| {
        bytes[at + 1..].iter().take(6).filter(|byte| b"0123456789_(-^".contains(byte)).count() == 6
    };
    text.len() as u64 > HUGE_DIGITS
        || memchr::memchr3(b'!', b'#', b'*', bytes).is_some()
        || has_call(text)
        || memchr::memchr_iter(b'^', bytes).nth(1).is_some()
        || memchr::memchr3_iter(b'^', b'e', b'E', bytes).any(is_long)
}

/// The numerator and denominator of a plain `12`, `9.5` or `19/2` that fits machine integers.
pub fn short(text: &str, max_digits: u64) -> Option<(i128, i128)> {
    if text.len() as u64 > max_digits.min(80) {
        return None;
    }
    let Some(mark) = text.find(['.', '/']) else { return Some((text.parse().ok()?, 1)) };
    let (sign, text, mark) =
        text.strip_prefix('-').map_or((1, text, mark), |rest| (-1, rest, mark - 1));
    let (whole, mark, rest) = (&text[..mark], &text[mark..=mark], &text[mark + 1..]);
    let unsigned = |digits: &str| {
        digits.parse::<i128>().ok().filter(|_| digits.as_bytes()[0].is_ascii_digit())
    };
    let (whole, second) = (unsigned(whole)?, unsigned(rest)?);
    match mark {
        "/" if second > 0 => Some((sign * whole, second)),
        "." => {
            let den = 10i128.checked_pow(rest.len().try_into().ok()?)?;
            Some((sign * whole.checked_mul(den)?.checked_add(second)?, den))
        }
        _ => None,
    }
}

fn evaluate<B: Big>(text: &str, max_digits: u64) -> Result<B, Fault> {
    if let Some((num, den)) = short(text, max_digits) {
        return Ok(B::small_ratio(num, den));
    }
    let expression = grammar::Reader::new(text, false).rest()?;
    expression.value(max_digits, &mut expression::Constant).map(Value::into_big)
}

#[cfg(test)]
mod tests;
