//! What a cell holds. It is bytes until its column is wanted, and then a number, a null or an error.

use std::borrow::Cow;

use regex::{bytes, regex};

use crate::failure::{Checked, quote};

pub type Cell<'a> = Cow<'a, [u8]>;

pub const ENCODING_ADVICE: &str = "is not UTF-8; name the file's encoding with --encoding";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// The start of a line or a cell, which is enough to tell its kind.
pub fn start(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(&bytes[..bytes.len().min(1000)])
}

pub fn quoted(bytes: &[u8]) -> String {
    quote(start(bytes).trim())
}

/// A cell without its padding, and without the guard that keeps a spreadsheet from rounding it.
pub fn content(cell: &str) -> &str {
    let cell = cell.trim().trim_start_matches('\u{feff}');
    let inside = |(before, after): &(&str, &str)| cell.strip_prefix(before)?.strip_suffix(after);
    let guards = [("=\"", "\""), ("\"", "\""), ("'", "'"), ("'", "")];
    guards.iter().find_map(inside).map_or(cell, str::trim)
}

/// With no early exit, the compiler can use vector instructions.
pub fn is_digits(text: &[u8]) -> bool {
    text.iter().fold(true, |all, byte| all & byte.is_ascii_digit())
}

/// Our own null, and those of JSON, SQL, Python, R, pandas and a database's dump, in any letter case.
pub fn is_null(cell: &str) -> bool {
    let nulls = ["", "none", "null", "na", "<na>", "n/a", "nan", "\\n"];
    nulls.iter().any(|null| cell.eq_ignore_ascii_case(null))
}

/// Whether a row is the command's own `none`, which stands for all its cells.
pub fn is_none(cells: &[Cell]) -> bool {
    matches!(cells, [cell] if cell.trim_ascii().eq_ignore_ascii_case(b"none"))
}

/// Whether a text starts with what a spreadsheet leaves where a number failed, as `#DIV/0!` or `#NV`.
pub fn is_error_word(text: &[u8]) -> bool {
    let word = || bytes::regex!(r"^#[¡¿]?\p{Lu}[\p{Lu}/0!?.]+([\t,;|].*| [^a-z]*)?$");
    text.starts_with(b"#") && word().is_match(text)
}

/// Whether a cell is meant as a number or a null, even if it is mistyped or an amount such as `$5`.
pub fn is_data(cell: &[u8]) -> bool {
    let cell = start(cell);
    let rest = cell.trim_start_matches(|letter: char| !letter.is_alphanumeric() && letter != '#');
    rest.starts_with(char::is_numeric)
        || crate::number::starts_with_call(rest)
        || is_error_word(rest.as_bytes())
        || ["inf", "infinity"].contains(&&*rest.to_lowercase())
        || (is_null(content(&cell)) && !rest.is_empty())
}

/// Whether a cell is a null, or has only what a number may have. A comma counts if it is a `decimal_mark`.
pub fn is_value(cell: &[u8], decimal_mark: bool) -> bool {
    let cell = start(cell);
    let cell = content(&cell);
    let number = regex!(r"^[-+−(., ]*[0-9]([0-9_.,eE()!#]|x[0-9a-fA-F]+| *[-+−*/^×]+ *)*$");
    is_null(cell) || (number.is_match(cell) && (decimal_mark || !cell.contains(',')))
}

/// Whether a line is made of words, as a title is. A null, an amount and a name with `=` and digits are
/// not. It has `mostly` words, or else starts with one and has no more numbers. Dates do not count.
pub fn is_words(line: &[u8], mostly: bool) -> bool {
    let (line, date) = (start(line), regex!(" [0-9]+([-:/][0-9]+)+"));
    let text = date.replace_all(&line, "");
    let tokens = text.split([' ', '\t', ',', ';', '|']);
    let tokens = tokens.filter(|token| token.contains(char::is_alphanumeric));
    let weights = Vec::from_iter(tokens.map(|it| if is_data(it.as_bytes()) { -1 } else { 1 }));
    let has_enough = weights.iter().sum::<i32>() >= i32::from(mostly);
    let begins_number = regex!(r"[0-9]{10}|[0-9]\\ *$|^ *[^ =]+ ?= ?[0-9]").is_match(&line);
    has_enough && (mostly || weights.first() == Some(&1)) && !begins_number
}

/// Whether a text could be one number in which `separator` groups the thousands.
pub fn is_grouped(text: &str, separator: char) -> bool {
    let pattern = || regex!("^[-+−]?[1-9][0-9]{0,2}(_[0-9]{3})+([.,].*)?$");
    text.contains(separator)
        && !text.contains('_')
        && pattern().is_match(&text.replace(separator, "_"))
}

impl DecimalMark {
    /// The cell with a decimal point and no grouping.
    pub fn rewrite(self, cell: &str) -> Checked<String> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let (whole, rest) = cell.split_at(cell.find(mark).unwrap_or(cell.len()));
        let separators = [other, ' ', '\u{a0}', '\u{202f}', '\''];
        let separator = separators.into_iter().find(|it| is_grouped(whole, *it));
        let text = whole.replace(separator.as_slice(), "") + rest;
        if text.contains(other) {
            return Err(format!("{} has a `{other}` that does not group thousands", quote(cell)));
        }
        Ok(text.replace(mark, "."))
    }
}

/// The text for the number parser. Among semicolons, a comma is a decimal mark.
pub fn number(cell: &[u8], delimiter: u8, mark: Option<DecimalMark>) -> Checked<Cow<'_, str>> {
    let refuse = |cause: &str| format!("{} {cause}", quoted(cell));
    let text = content(str::from_utf8(cell).map_err(|_| refuse(ENCODING_ADVICE))?);
    let is_integer = is_digits(text.strip_prefix('-').unwrap_or(text).as_bytes());
    let text: Cow<str> = match mark {
        _ if is_integer || is_null(text) => return Ok(text.into()),
        _ if text.starts_with('#') => Err(refuse("is no number; a comment needs --comments all"))?,
        Some(mark) => mark.rewrite(text)?.into(),
        None if delimiter != b';' => text.into(),
        None if is_grouped(text, '.') => Err(refuse("may group thousands; add --decimal"))?,
        None => text.replace(',', ".").into(),
    };
    // Few people save a sum or two quotients of bare numbers, or a doubled sign.
    let sum = regex!(r"^[-+−0-9_.()eE/ ]*([-+−0-9.)] *[-+−]|/[^/]+/)[^*^×!#]*$");
    let (mantissa, exponent) = text.split_once("E+").unwrap_or_default();
    let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len());
    if exponent.parse().is_ok_and(|exponent: usize| exponent > places) {
        Err(refuse("may have been rounded by a spreadsheet; if it is exact, write a small `e`"))
    } else if regex!(r"^\([0-9.]+\)$").is_match(&text) {
        Err(refuse("may be negative; write a minus sign, or leave out the parentheses"))
    } else if sum.is_match(&text) {
        Err(refuse("may be a date or a misprint; if it is arithmetic, give it as an argument"))
    } else {
        Ok(text)
    }
}
