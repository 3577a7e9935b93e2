//! What calculators print around their answers.

use std::borrow::Cow;

/// Cuts the digits from the start of a text, if there are any.
fn after_digits(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|letter: char| letter.is_ascii_digit()))
        .filter(|rest| rest.len() < text.len())
}

/// Removes a terminal's colours, which PARI/GP writes even into a pipe.
pub fn remove_colours(text: &mut Cow<str>) {
    if memchr::memchr(0x1b, text.as_bytes()).is_some() {
        let mut parts = text.split('\x1b');
        let first = parts.next().unwrap_or_default().to_owned();
        let is_code = |letter: char| letter.is_ascii_digit() || letter == ';';
        *text = parts
            .fold(first, |plain, part| {
                let rest = part.strip_prefix('[').map(|code| code.trim_start_matches(is_code));
                match rest.and_then(|rest| rest.strip_prefix(['m', 'K'])) {
                    Some(rest) => plain + rest,
                    None => plain + "\x1b" + part,
                }
            })
            .into();
    }
}

/// Closes the gap in PARI/GP's `1.5 E40`.
pub fn join_exponents(text: &mut Cow<str>) {
    if memchr::memchr(b'E', text.as_bytes()).is_some() {
        let mut parts = text.split(" E");
        let first = parts.next().unwrap_or_default().to_owned();
        *text = parts
            .fold(first, |joined, part| {
                let follows_point =
                    joined.trim_end_matches(|letter: char| letter.is_ascii_digit()).ends_with('.');
                let is_exponent =
                    follows_point && after_digits(part.trim_start_matches(['-', '+'])).is_some();
                joined + if is_exponent { "E" } else { " E" } + part
            })
            .into();
    }
}

/// The rest of a line after the `[1]` that R puts before a vector's values.
pub fn after_index(line: &str) -> Option<&str> {
    let rest = after_digits(line.trim_start().strip_prefix('[')?)?.strip_prefix("] ")?;
    Some(rest).filter(|rest| rest.trim_start().starts_with(|next| !"[#,;".contains(next)))
}

/// A line without its label: PARI/GP's `%1 =`, Mathematica's `Out[1]=`, IPython's `Out[1]:`, or the
/// `[1]`, `[1,]` and `[,1]` of R.
pub fn without_label(line: &str) -> &str {
    let start = line.trim_start();
    let pari = || after_digits(start.strip_prefix('%')?)?.strip_prefix(" =");
    let notebook = || {
        let rest = after_digits(start.strip_prefix("Out[")?)?.strip_prefix(']')?;
        rest.strip_prefix("//InputForm").unwrap_or(rest).strip_prefix(['=', ':'])
    };
    let row = || after_digits(start.strip_prefix('[')?)?.strip_prefix(",] ");
    let is_column = |word: &str| word.strip_prefix("[,").and_then(after_digits) == Some("]");
    let columns =
        || (start.starts_with("[,") && start.split_whitespace().all(is_column)).then_some("");
    pari()
        .or_else(notebook)
        .or_else(row)
        .or_else(columns)
        .or_else(|| after_index(line))
        .unwrap_or(line)
}

/// A line without the `>` that Mathematica puts before the rest of a long answer.
pub fn without_continuation(line: &str) -> &str {
    line.trim_start().strip_prefix('>').unwrap_or(line)
}

/// Narrows a text to a part of it.
pub fn narrow(text: &mut Cow<str>, part: impl Fn(&str) -> &str) {
    *text = match text {
        Cow::Borrowed(whole) => part(whole).into(),
        Cow::Owned(whole) => part(whole).to_owned().into(),
    };
}
