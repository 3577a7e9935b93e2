//! Reading numbers and expressions, exactly and within limits.

mod factorials;
mod grammar;
mod size;
mod terms;
mod value;

use crate::backend::{Big, HUGE_DIGITS};
use crate::failure::quote;
use terms::{Evaluator, Term};
pub use value::Value;

/// Why a text is not an acceptable number.
#[derive(Debug, PartialEq)]
pub enum Fault {
    Syntax(String),
    DivisionByZero,
    FractionalExponent,
    /// `!` or `#` follows a fraction or a negative number.
    NotNatural(char),
    TooManyDigits,
    TooDeep,
    TooManyOperands,
}

/// Reads a number. The error is a message that quotes the text and names the cause.
pub fn parse<B: Big>(text: &str, max_digits: u64) -> Result<B, String> {
    evaluate(text, max_digits).map_err(|fault| {
        let cause = match fault {
            Fault::Syntax(cause) => format!("is not a number: {cause}"),
            Fault::DivisionByZero => "divides by zero".into(),
            Fault::FractionalExponent => "has an exponent that is not a whole number".into(),
            Fault::NotNatural(operator) => format!("has a `{operator}` after a fraction or a negative number"),
            Fault::TooManyDigits => {
                format!("is too large: it needs more than {max_digits} digits, the limit that --max-digits sets")
            }
            Fault::TooDeep => format!("is nested beyond the limit of {} levels", grammar::MOST_DEPTH),
            Fault::TooManyOperands => format!("has more than the limit of {} operands", grammar::MOST_OPERANDS),
        };
        format!("{} {cause}", quote(text))
    })
}

/// Whether reading a text could take long enough to be worth a word to the user: it is long, or has
/// a long exponent, a factorial or a primorial.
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

/// A first pass computes what is cheap and only sizes up the rest, so that a fault anywhere in an
/// expression is found before any long computation starts.
fn evaluate<B: Big>(text: &str, max_digits: u64) -> Result<B, Fault> {
    if let Some((num, den)) = short(text, max_digits) {
        return Ok(B::small_ratio(num, den));
    }
    let pass = |cheap_only| grammar::read(text, Evaluator { max_digits, cheap_only });
    if let Term::Known(value) = pass(true)? {
        return Ok(value);
    }
    match pass(false)? {
        Term::Known(value) => Ok(value),
        Term::Postponed(_) => unreachable!("the second pass postpones nothing"),
    }
}

#[cfg(test)]
mod tests;
