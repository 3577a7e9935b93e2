//! What other programs write around a number, or in its place, as tables of forms.
//!
//! In a form, `#` stands for digits, `@` for a name, `~` for any text up to the form's next character,
//! and `¶` for the end of the line. What follows a `|` must be there, but is no part of the match.

use std::borrow::Cow;

/// What follows a label.
#[derive(Clone, Copy, PartialEq)]
pub enum Label {
    Answer,
    /// Any number of values, in a row.
    Vector,
    /// The terms of a sequence, without their indices.
    Terms,
}

#[rustfmt::skip]
const LABELS: [(Label, &[&str]); 8] = [
    (Label::Answer, &["%# =", "(%o#)", "@ :="]), // PARI/GP, Maxima, Maple and GAP
    (Label::Answer, &["Out[#]=", "Out[#]//InputForm=", "Out[#]:"]), // Mathematica and IPython
    (Label::Answer, &["[#,] ", "[,#]~", "Big Integer (~", "Big Rational (~"]), // R
    (Label::Vector, &["[#] "]),
    (Label::Answer, &["#-element ~:¶", "#×# ~:¶"]), // Julia
    (Label::Answer, &["BigInt|[", "Int#|[", "UInt#|[", "Any|[", "Rational{~}|["]),
    (Label::Terms, &["A# ,", "%S A#", "%T A#", "%U A#"]), // The OEIS
    (Label::Terms, &["%@ A#~"]),
];

/// The lines that name the items of a list in R. Elsewhere, `[[1]]` is a list itself.
const ITEMS: [&str; 3] = ["[[#]]¶", "[[#]][[~", "$@~"];

/// What psql, MySQL and DuckDB print under a table.
const ROW_COUNTS: [&str; 4] = ["(# row~)¶", "# row in set", "# rows in set", "# rows~"];

/// The nulls of JSON, SQL, Python, R, pandas and a database's dump. An empty cell is one too.
const NULLS: [&str; 6] = ["null", "NULL", "None", "NA", "<NA>", "\\N"];

/// What stands before and after a number to keep a spreadsheet from rounding it.
const GUARDS: [(&str, &str); 4] = [("=\"", "\""), ("\"", "\""), ("'", "'"), ("'", "")];

/// What a spreadsheet in English leaves where a number failed.
const ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// Words that only say what is in the parentheses after them.
const CONSTRUCTORS: &str =
    "array¶ matrix¶ tensor¶ mpz¶ c¶ List¶ Mat¶ Vecsmall¶ np.array np.int np.uint np.float";

/// The labels of rows that sum up the others.
const TOTALS: &str =
    "total,totals,grand total,subtotal,sum,mean,average,summe,gesamt,somme,totale,totaal";

/// The rest of a text that starts with a form.
fn after<'a>(form: &str, mut text: &'a str) -> Option<&'a str> {
    let (mut signs, mut end) = (form.chars(), None);
    while let Some(sign) = signs.next() {
        let run = |fits: fn(&u8) -> bool| text.bytes().take(20).take_while(fits).count();
        let len = match sign {
            '#' => run(u8::is_ascii_digit),
            '@' if text.starts_with(|first: char| first.is_ascii_alphabetic()) => {
                run(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
            }
            '~' => signs.clone().next().and_then(|next| text.find(next)).unwrap_or(text.len()),
            '¶' => text.trim_start().is_empty().then_some(text.len())?,
            '|' => end.insert(text).len() - text.len(),
            _ => text.starts_with(sign).then_some(sign.len_utf8())?,
        };
        text = text.get(len..).filter(|_| len > 0 || sign != '#')?;
    }
    Some(end.unwrap_or(text))
}

/// The label that a line starts with, and the rest of the line.
pub fn label(line: &str) -> Option<(Label, &str)> {
    let line = line.trim_start();
    // This spares most rows the search. Julia's are the only labels that start as numbers do.
    if line.starts_with(|first: char| first.is_ascii_digit()) && !line.trim_end().ends_with(':') {
        return None;
    }
    let (label, rest) = LABELS.iter().find_map(|(label, forms)| {
        Some((*label, forms.iter().find_map(|form| after(form, line))?))
    })?;
    // `[1] [2]` is two lists, and not R's index before a value.
    let has_value = rest.trim_start().starts_with(|next| !"[#,;".contains(next));
    (label != Label::Vector || has_value).then_some((label, rest))
}

pub fn without_label(line: &str) -> &str {
    label(line).map_or(line, |(_, rest)| rest)
}

/// The rest of a line such as `N = 123`. That may be a title, so its name is not always a label.
pub fn after_name(line: &str) -> Option<&str> {
    let rest = ["@ =", "@="].iter().find_map(|form| after(form, line.trim_start()))?;
    Some(rest).filter(|rest| rest.trim_start().starts_with(|next: char| next.is_ascii_digit()))
}

/// Whether a line ends as that of a long number does when it goes on in the next.
pub fn is_wrapped(line: &str) -> bool {
    line.trim_end()
        .strip_suffix('\\')
        .is_some_and(|rest| rest.ends_with(|last: char| last.is_ascii_digit()))
}

pub fn is_constructor(word: &str) -> bool {
    CONSTRUCTORS.split(' ').any(|form| after(form, word).is_some())
}

/// Whether a text starts a JSON object, and not a list in braces.
pub fn is_object(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '}']))
}

pub fn is_item(line: &str) -> bool {
    ITEMS.iter().any(|form| after(form, line).is_some())
}

/// Whether a line is one that a database draws across a table, as in `----+---`.
pub fn is_rule(line: &str) -> bool {
    let draws = |letter| "-+|: \t".contains(letter) || ('─'..='╿').contains(&letter);
    line.chars().all(draws)
        && !line.contains('│')
        && (line.contains("--") || line.contains(['─', '═']))
}

/// How many rows a line says that its table has.
pub fn row_count(line: &str) -> Option<u64> {
    let line = line.trim_start_matches(['│', ' ']);
    ROW_COUNTS.iter().find_map(|form| after(form, line))?;
    line.trim_start_matches('(').split(' ').next()?.parse().ok()
}

/// The delimiter that a spreadsheet announces on a line of its own.
pub fn announced_delimiter(line: &str) -> Option<char> {
    line.strip_prefix("sep=")?.parse().ok().filter(|letter| ",;|\t".contains(*letter))
}

pub fn is_null(cell: &str) -> bool {
    cell.is_empty() || NULLS.contains(&cell)
}

pub fn without_guard(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = |(before, after): &(&str, &str)| cell.strip_prefix(before)?.strip_suffix(after);
    GUARDS.iter().find_map(inside).map_or(cell, str::trim)
}

pub fn is_spreadsheet_error(text: &str) -> bool {
    ERRORS.iter().any(|error| text.starts_with(error))
}

/// Whether a cell could be such an error in any language, as `#NV` is. No list of those is whole.
pub fn may_be_error(cell: &str) -> bool {
    let is_word = |word: &str| word.contains(char::is_alphanumeric) && !word.contains([' ', '#']);
    cell.strip_prefix('#').is_some_and(is_word)
}

/// Whether a cell such as `(3)` could be an accountant's negative number.
pub fn may_be_negative(cell: &str) -> bool {
    let inside = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
    inside.is_some_and(|inside| inside.bytes().all(|byte| b"0123456789.,".contains(&byte)))
}

pub fn is_total(cell: &str) -> bool {
    let word = cell.trim_end_matches(':');
    word.starts_with(char::is_alphabetic)
        && TOTALS.split(',').any(|total| word.eq_ignore_ascii_case(total))
}

/// A line without the `>` that Mathematica puts before the rest of a long answer.
pub fn without_continuation(line: &str) -> &str {
    line.trim_start().strip_prefix('>').unwrap_or(line)
}

/// Removes a terminal's colours, which PARI/GP writes even into a pipe.
pub fn remove_colours(text: &mut Cow<str>) {
    rejoin(text, "\x1b", |_, part| {
        let is_code = |letter: char| letter.is_ascii_digit() || letter == ';';
        Some(("", part.strip_prefix('[')?.trim_start_matches(is_code).strip_prefix(['m', 'K'])?))
    });
}

/// Closes the gap in PARI/GP's `1.5 E40`.
pub fn join_exponents(text: &mut Cow<str>) {
    rejoin(text, " E", |before, part| {
        after("#", part.trim_start_matches(['-', '+']))?;
        let whole = before.trim_end_matches(|letter: char| letter.is_ascii_digit());
        whole.ends_with('.').then_some(("E", part))
    });
}

/// Splits a text at a mark. `mend` sees both sides of each, and may replace the mark and what follows.
fn rejoin(
    text: &mut Cow<str>,
    mark: &str,
    mend: impl for<'a> Fn(&str, &'a str) -> Option<(&'static str, &'a str)>,
) {
    if memchr::memchr(mark.as_bytes()[mark.len() - 1], text.as_bytes()).is_some() {
        let mut parts = text.split(mark);
        let first = parts.next().unwrap_or_default().to_owned();
        *text = Cow::Owned(parts.fold(first, |joined, part| {
            let (mark, part) = mend(&joined, part).unwrap_or((mark, part));
            joined + mark + part
        }));
    }
}
