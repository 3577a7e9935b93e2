//! What the OEIS would refuse in a b-file.

use regex::bytes::regex;

use super::{bare, calculator, cell::quoted, lines::Input};

/// Whether a word is an integer with no plus sign, and no zero in front.
pub fn is_plain_integer(word: &[u8]) -> bool {
    regex!("^(0|-?[1-9][0-9]*)$").is_match(word)
}

pub fn note_form(line: &[u8], input: &mut Input) {
    let row = bare::without_comment(line, &input.request);
    let is_long = |term: &[u8]| term.strip_prefix(b"-").unwrap_or(term).len() > 1000;
    let message = match Vec::from_iter(row.splitn(2, |byte| *byte == b' '))[..] {
        _ if row.trim_ascii().is_empty() || row[0] == b'%' || calculator::is_terms(row) => return,
        [_, term] if is_long(term) => "the OEIS takes no term of more than 1000 digits",
        [index, term] if is_plain_integer(index) && is_plain_integer(term) => return,
        _ if row.contains(&b'\t') => "the OEIS would refuse a tab; a row has one space",
        _ => "the OEIS would refuse {}; a row is two plain integers with one space between",
    };
    input.note(message, &quoted(row));
}

pub fn note_saving(input: &mut Input) {
    let lapses = [
        input.is_marked.then_some("as UTF-8 without a byte-order mark"),
        input.has_returns.then_some("with LF line ends, and no CR"),
        input.last_end.is_empty().then_some("with a line end after its last row"),
    ];
    let notes = lapses.into_iter().flatten().map(|it| format!("the OEIS takes a b-file only {it}"));
    input.notes.extend(notes);
}
