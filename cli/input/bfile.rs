//! What the OEIS would refuse in a b-file.

use super::cells;
use super::forms::{self, Label};
use super::lines::{Line, Saving};
use super::notes::Notes;

/// The most digits that the OEIS takes in a term.
const MOST_TERM_DIGITS: usize = 1000;

/// Whether a word is an integer with no plus sign, and no zero in front.
pub fn is_plain_integer(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    word == "0" || (digits.starts_with(|first| first != '0') && cells::is_digits(digits))
}

/// Notes what the OEIS would refuse in a line that is not a comment.
pub fn note_form(line: &Line, notes: &mut Notes) {
    let row = cells::without_comment(&line.text);
    let row = if row.len() < line.text.len() { row.trim_end() } else { row };
    notes.line = line.number;
    match row
        .split_once(' ')
        .filter(|(index, term)| is_plain_integer(index) && is_plain_integer(term))
    {
        Some((_, term)) if term.trim_start_matches('-').len() > MOST_TERM_DIGITS => {
            notes.once(format!("the OEIS takes no term of more than {MOST_TERM_DIGITS} digits"));
        }
        Some(_) => {}
        None if row.trim().is_empty() || matches!(forms::label(row), Some((Label::Terms, _))) => {}
        None if row.contains('\t') => {
            notes.once("the OEIS would refuse a tab; a row has one space")
        }
        None => notes.about(
            row,
            "the OEIS would refuse {}; a row is two plain integers with one space between",
        ),
    }
}

/// Notes what the OEIS would refuse in how the file was saved.
pub fn note_saving(saving: Saving, notes: &mut Notes) {
    let lapses = [
        (saving.is_marked, "as UTF-8 without a byte-order mark"),
        (saving.has_returns, "with LF line ends, and no CR"),
        (saving.lacks_last_end, "with a line end after its last row"),
    ];
    for (_, rule) in lapses.into_iter().filter(|(has_lapsed, _)| *has_lapsed) {
        notes.waiting.push(format!("the OEIS takes a b-file only {rule}"));
    }
}
