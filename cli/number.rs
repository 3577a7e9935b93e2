//! Reading a number by the library's grammar, and wording its errors with the command's flags.

use planepath::formula::{self, Cause, Evaluator, SPELLINGS, Spelling};

use crate::backend::{Big, HUGE_DIGITS, shared};
use crate::failure::{Checked, Failure, Outcome, quote};

pub fn worded(error: formula::Error) -> String {
    match error.cause() {
        Cause::TooManyDigits => format!("{error}, the limit that --max-digits sets"),
        Cause::NoMatch(_) => format!("{error}; --max-search lets it go further"),
        Cause::Comma => format!("{error}, or add --decimal"),
        _ => error.to_string(),
    }
}

/// Refuses what has no one meaning in an argument: `//` is Julia's fraction, and Python's quotient.
pub fn as_argument(text: &str) -> Checked<&str> {
    let doubt = "has `//`, which may or may not round; write `A/B`, or `floor(A/B)`";
    if text.contains("//") { Err(format!("{} {doubt}", quote(text))) } else { Ok(text) }
}

/// Reads a cell of a row.
pub fn parse_cell<B: Big>(text: &str, max_digits: u64) -> Checked<B> {
    shared(may_be_slow(text), || Evaluator::new(max_digits).for_data().evaluate(text))
        .map_err(worded)
}

/// Reads an argument.
pub fn parse<B: Big>(text: &str, max_digits: u64) -> Checked<B> {
    parse_cell(as_argument(text)?, max_digits)
}

/// The value of a flag.
pub fn of_flag<B: Big>(flag: &str, text: &str, max_digits: u64) -> Outcome<B> {
    parse(text, max_digits).map_err(|message| Failure::Usage(format!("{flag}: {message}")))
}

/// The same for one that must be a whole number.
pub fn whole_flag<B: Big>(flag: &str, text: &str, max_digits: u64) -> Outcome<B::Int> {
    let whole = Some(of_flag::<B>(flag, text, max_digits)?).filter(|it| it.whole().is_some());
    whole.map(B::into_num).ok_or_else(|| Failure::Usage(format!("{flag} must be a whole number")))
}

/// How many digits a cell is sure to have, as far as can be told without long work.
pub fn least_digits(text: &str, max_digits: u64) -> Checked<f64> {
    Evaluator::new(max_digits).for_data().least_digits(text).map_err(worded)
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

/// Whether a text starts with a function of a number. `sqrt(n)` is rather the name of a column.
pub fn starts_with_call(text: &str) -> bool {
    let (name, rest) = text.split_once('(').unwrap_or_default();
    let is_it = |it: &Spelling| it.name() == name || it.others.contains(&name);
    SPELLINGS.iter().any(|it| it.is_function() && is_it(it))
        && rest.contains(|it: char| it.is_ascii_digit())
}

/// Whether a text has a name before a parenthesis.
pub fn has_call(text: &str) -> bool {
    let mut before_parentheses = text.rsplit('(').skip(1);
    before_parentheses
        .any(|part| part.trim_end().ends_with(|last: char| last.is_ascii_alphabetic()))
}

/// Whether reading a text could take long: it is long itself, or has a long exponent, a factorial, a
/// primorial or a call.
pub fn may_be_slow(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_long = |at: usize| {
        bytes[at + 1..].iter().take(6).filter(|byte| b"0123456789_(-^".contains(byte)).count() == 6
    };
    text.len() as u64 > HUGE_DIGITS
        || (!bytes.iter().all(|byte| (b'-'..=b'9').contains(byte))
            && (text.contains(['!', '#'])
                || text.contains("**")
                || has_call(text)
                || memchr::memchr_iter(b'^', bytes).nth(1).is_some()
                || memchr::memchr3_iter(b'^', b'e', b'E', bytes).any(is_long)))
}
