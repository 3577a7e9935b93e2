//! What calculators write around their answers: colours, labels, and backslashes that wrap a number.

use regex::bytes::regex;

use super::{cell::Cell, lines::Input, lines::Line};
use crate::failure::Checked;

/// Whether a line starts with R's index. In `[1] [2]`, that is a list instead.
pub fn is_vector(line: &[u8]) -> bool {
    regex!(r"(?-u)^ *\[\d+\] +[^\[#,;\s]").is_match(line)
}

/// Whether a line holds terms without their indices, in one of the OEIS's own formats.
pub fn is_terms(line: &[u8]) -> bool {
    regex!(r"(?-u)^(A\d+ ,|%[STU] A\d)").is_match(line)
}

/// A text without its colours, its gap in PARI/GP's `1.5 E40`, and its label if it `may_have_one`.
pub fn tidy(text: &[u8], may_have_one: bool) -> Cell<'_> {
    let plain = text.contains(&0x1b).then(|| anstream::adapter::strip_bytes(text).into_vec());
    let mut text = plain.map_or(text.into(), Cell::from);
    if text.contains(&b'E') {
        text = regex!(r"(?-u)(\.\d*) (E[-+]?\d)").replace_all(&text, b"$1$2").to_vec().into();
    }
    let label = regex!(
        r"(?x-u) ^\s* (?: %\d+\ = | \(%o\d+\) | [[:alpha:]]\w*\ :=    # PARI/GP, Maxima, Maple, GAP
        | Out\[\d+\](?://InputForm)?[=:]                            # Mathematica, IPython
        | \[\d+,\]\  | \[,\d+\].* | Big\ (?:Integer|Rational)\ \(.* # R
        | \[\d+\]\ +([^\[\#,;\s])
        | \d{1,20}(?:-element|×\d+)\ .*:\s*$                        # Julia
        | (?:BigInt|U?Int\d+|Any|Rational\{\w+\})(\[)
        | A\d+\ , | %[STU]\ A\d+ | %\w\ A\d+.* )                    # the OEIS"
    );
    let has_label = may_have_one && label.is_match(&text);
    if has_label { label.replace(&text, b"$1$2").to_vec().into() } else { text }
}

/// Whether a line names an item of a list in R. Only the next tells `[[1]]` from a list that holds 1.
pub fn is_item(line: &Line, input: &mut Input) -> Checked<bool> {
    let item = || regex!(r"(?-u)^(\[\[\d+\]\]|\$[\w.]+)+\s*$");
    if !matches!(line.bytes[..], [b'[', b'[', ..] | [b'$', ..]) || !item().is_match(&line.bytes) {
        return Ok(false);
    }
    let Some(next) = input.more()? else { return Ok(false) };
    let is_inner = next.bytes.len() > line.bytes.len() && next.bytes.starts_with(&line.bytes);
    let is_item = is_inner || next.bytes == b"NULL" || tidy(&next.bytes, true) != next.bytes;
    input.ahead.push_front(next);
    Ok(is_item)
}

/// The rest of a line such as `N = 123`.
pub fn without_name(line: &[u8]) -> &[u8] {
    let name = regex!(r"(?-u)^\s*[[:alpha:]][-\w]* ?= ?\d").find(line);
    &line[name.map_or(0, |name| name.end() - 1)..]
}

/// A line without the `>` that Mathematica puts before the rest of a long answer.
pub fn without_continuation(line: &[u8]) -> &[u8] {
    line.trim_ascii_start().strip_prefix(b">").unwrap_or(line).trim_ascii_start()
}

/// The start of a line, if a backslash wraps a number from it onto the next. After words it does not.
pub fn wrapped(line: &[u8]) -> Option<&[u8]> {
    let start = without_name(line.trim_ascii_end().strip_suffix(b"\\")?);
    regex!(r"(?-u)^([^[:alpha:]\\:#]|\d[eE]|0x[[:xdigit:]]*)*$").is_match(start).then_some(start)
}

/// Makes one line of all that a number is wrapped over.
pub fn unwrap(line: Line, input: &mut Input) -> Checked<Line> {
    let Some(mut bytes) = wrapped(&line.bytes).map(Vec::from) else { return Ok(line) };
    while let Some(next) = input.more()? {
        let text = tidy(&next.bytes, false);
        let part = without_continuation(&text);
        let start = part.trim_ascii_end().strip_suffix(b"\\");
        bytes.extend(start.unwrap_or(part));
        if start.is_none() && !part.is_empty() {
            return Ok(Line { bytes, ends: next.ends, ..line });
        }
    }
    Err("the input ends after a backslash, so the number is cut short".into())
}
