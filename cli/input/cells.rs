//! Splitting a line into cells, and telling what a cell holds.

use std::borrow::Cow;

use super::forms;
use super::lines::Line;

/// As many as a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

/// What can part cells, the likelier first. A space stands for any run of spaces and tabs.
pub const DELIMITERS: [char; 7] = [';', '\t', '┆', '│', '|', ',', ' '];

pub const SIGNS: [char; 3] = ['+', '-', '\u{2212}'];
pub const OPERATORS: [char; 7] = ['*', '/', '^', '×', SIGNS[0], SIGNS[1], SIGNS[2]];

pub type Cells<'a> = Vec<Cow<'a, str>>;

pub fn within_limit(columns: usize) -> Result<(), String> {
    let refusal = || format!("the row has more than the limit of {MOST_COLUMNS} columns");
    if columns > MOST_COLUMNS { Err(refusal()) } else { Ok(()) }
}

/// How many cells there are before the empty ones at the end.
pub fn filled(cells: &[Cow<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// The cells at these positions, or all if there are none, without their guards. The error says
/// which of them is missing.
pub fn pick<'a>(cells: &'a [Cow<str>], at: &[usize]) -> Result<Cells<'a>, usize> {
    let count = if at.is_empty() { cells.len().max(1) } else { at.len() };
    let cell = |which| cells.get(*at.get(which).unwrap_or(&which)).ok_or(which);
    (0..count).map(|which| Ok(forms::without_guard(cell(which)?).into())).collect()
}

/// Whether a row is the command's own `none`.
pub fn is_none(cells: &[Cow<str>]) -> bool {
    let cells = &cells[..filled(cells)];
    !cells.is_empty() && cells.iter().all(|cell| cell.eq_ignore_ascii_case("none"))
}

/// Whether a line has nothing but empty cells, as a spreadsheet saves an empty row.
pub fn are_empty(line: &str) -> bool {
    line.chars().all(|letter| ",;\"".contains(letter) || letter.is_whitespace())
}

pub fn is_digits(text: &str) -> bool {
    text.bytes().fold(true, |all, byte| all & byte.is_ascii_digit())
}

/// Whether a cell is meant as a number, even if mistyped.
pub fn starts_like_number(cell: &str) -> bool {
    let may_lead = |letter: char| "+-\u{2212}.,([{\"'".contains(letter) || letter.is_whitespace();
    let rest = forms::without_guard(cell).trim_start_matches(may_lead);
    rest.starts_with(char::is_numeric)
        || forms::is_spreadsheet_error(rest)
        || ["none", "nan", "inf", "infinity"].iter().any(|word| rest.eq_ignore_ascii_case(word))
}

/// Whether a cell has only what a number may have. A comma counts if it is a `decimal_mark`.
pub fn is_number(cell: &str, decimal_mark: bool) -> bool {
    let cell = forms::without_guard(cell);
    let others = if cell.contains(['x', 'X']) { "abcdefxABCDEFX_() " } else { "eE_.()!# " };
    let may_be_in = |letter: char| {
        letter.is_ascii_digit() || others.contains(letter) || OPERATORS.contains(&letter)
    };
    starts_like_number(cell)
        && cell
            .chars()
            .take(1000)
            .all(|letter| may_be_in(letter) || (decimal_mark && letter == ','))
        && split_at_spaces(cell).nth(1).is_none()
}

/// Whether a cell is a number or a null.
pub fn is_value(cell: &str, decimal_mark: bool) -> bool {
    forms::is_null(cell) || cell == "none" || is_number(cell, decimal_mark)
}

/// The characters of a line that are outside quoted cells, with their positions. Sets `inside` to
/// whether the line ends inside one. A quote opens one only after padding or one of `delimiters`.
fn unquoted<'a>(
    line: &'a str,
    delimiters: &'a [char],
    inside: &'a mut bool,
) -> impl Iterator<Item = (usize, char)> + 'a {
    let mut may_open = true;
    line.char_indices().filter(move |&(_, letter)| {
        if letter == '"' && (*inside || may_open) {
            // A doubled quote closes the cell and opens it again.
            (*inside, may_open) = (!*inside, true);
            return false;
        }
        may_open = delimiters.contains(&letter) || (may_open && letter == ' ');
        !*inside
    })
}

pub fn ends_in_quotes(line: &str, delimiters: &[char], mut inside: bool) -> bool {
    if line.contains('"') {
        unquoted(line, delimiters, &mut inside).for_each(drop);
    }
    inside
}

/// Whether a line has a delimiter outside its quoted cells.
pub fn has(line: &str, delimiter: char) -> bool {
    let is_outside = || unquoted(line, &DELIMITERS, &mut false).any(|(_, next)| next == delimiter);
    line.contains(delimiter) && (!line.contains('"') || is_outside())
}

/// The line without a `#` comment at its end.
pub fn without_comment(line: &str) -> &str {
    let starts_comment = |&(at, letter): &(usize, char)| {
        letter == '#'
            && line[..at].ends_with([' ', '\t'])
            && !forms::is_spreadsheet_error(&line[at..])
    };
    let find = || unquoted(line, &DELIMITERS, &mut false).find(starts_comment);
    line.contains('#').then(find).flatten().map_or(line, |(at, _)| &line[..at])
}

/// What is inside a line written as a tuple or a list. Brackets that close early hold neither.
pub fn without_brackets(line: &str) -> Option<&str> {
    let line = line.trim();
    let line = line.strip_suffix(',').unwrap_or(line);
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(|(open, close)| {
        let (inside, mut depth) = (line.strip_prefix(open)?.strip_suffix(close)?, 0);
        let stays_open = inside.chars().all(|letter| {
            depth += i64::from(letter == open) - i64::from(letter == close);
            depth >= 0
        });
        stays_open.then_some(inside)
    })
}

/// Splits at runs of spaces, except beside an operator: `2^7 - 1` is one cell and `2 -1` is two.
pub fn split_at_spaces(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line.trim();
    std::iter::from_fn(move || {
        let mut from = 0;
        let len = loop {
            if rest.starts_with('"') {
                let is_gap = |(_, letter): &(usize, char)| " \t".contains(*letter);
                let gap = unquoted(rest, &DELIMITERS, &mut false).find(is_gap);
                break gap.map_or(rest.len(), |(at, _)| at);
            }
            let Some(gap) = memchr::memchr2(b' ', b'\t', &rest.as_bytes()[from..]) else {
                break rest.len();
            };
            let (before, after) = (&rest[..from + gap], rest[from + gap..].trim_start());
            let is_signed = |text: &str| !text.starts_with(char::is_whitespace);
            let starts_cell = after.strip_prefix(SIGNS).is_some_and(is_signed)
                || !(after.starts_with(OPERATORS) || after.starts_with(')'));
            if starts_cell && !before.ends_with(OPERATORS) && !before.ends_with('(') {
                break before.len();
            }
            from = rest.len() - after.len();
        };
        let cell = &rest[..len];
        rest = rest[len..].trim_start();
        (len > 0).then_some(cell)
    })
}

/// The cells of a line, without their padding. If they may be `quoted`, the quotes go too.
pub fn split<'a>(line: &'a str, delimiter: char, quoted: bool) -> Result<Cells<'a>, String> {
    let (has_quotes, mut is_closed) = (quoted && line.contains('"'), true);
    let mut text_of = |cell: &'a str| {
        let cell = cell.trim();
        match cell.strip_prefix('"').filter(|_| has_quotes).map(|rest| rest.strip_suffix('"')) {
            Some(Some(inside)) if inside.contains('"') => inside.replace("\"\"", "\"").into(),
            Some(Some(inside)) => inside.into(),
            open => {
                is_closed &= open.is_none() || !cell.contains('\n');
                cell.into()
            }
        }
    };
    let cells: Cells = if delimiter == ' ' {
        split_at_spaces(line).take(MOST_COLUMNS + 1).map(text_of).collect()
    } else if has_quotes {
        let (delimiters, mut inside, mut start) = ([delimiter], false, 0);
        let ends = unquoted(line, &delimiters, &mut inside).filter(|(_, next)| *next == delimiter);
        let ends = ends.map(|(at, _)| at).take(MOST_COLUMNS).chain([line.len()]);
        let cell = |end| &line[std::mem::replace(&mut start, end + delimiter.len_utf8())..end];
        ends.map(cell).map(&mut text_of).collect()
    } else {
        line.split(delimiter).take(MOST_COLUMNS + 1).map(text_of).collect()
    };
    within_limit(cells.len())?;
    // A stray quote would otherwise swallow the rows up to the next one.
    if is_closed { Ok(cells) } else { Err("a quote is not closed".into()) }
}

/// Whether a line is mostly words. A label before numbers is not, nor is a printed list.
pub fn is_words(Line { text, starts, ends, .. }: &Line) -> bool {
    let is_word = |token: &str| {
        let mut numbers =
            token.split(|letter: char| !letter.is_numeric()).filter(|digits| !digits.is_empty());
        let has_few_digits =
            numbers.next().is_none_or(|digits| digits.len() < 10) && numbers.next().is_none();
        let is_null = token.split([',', ';']).next().is_some_and(forms::is_null);
        token.contains("://") || has_few_digits && !starts_like_number(token) && !is_null
    };
    let tokens = text.split_whitespace().filter(|token| token.contains(char::is_alphanumeric));
    let is_prose = *starts && *ends && text.len() < 1000 && text.contains(char::is_alphabetic);
    let is_list = || text.contains(['[', '{']) || opens_list(text);
    is_prose
        && !is_list()
        && tokens.map(|token| if is_word(token) { 1 } else { -1 }).sum::<i32>() > 0
}

/// Whether a line could start a list. A title in brackets does not, nor does arithmetic.
pub fn opens_list(line: &str) -> bool {
    let line = line.trim_start();
    let rest = match line.split_once('(') {
        Some(("", rest)) if rest.contains([',', '[']) || rest.trim().is_empty() => rest,
        Some((word, rest)) if forms::is_constructor(word) => rest,
        _ if line.starts_with(['[', '{']) => line,
        _ => return false,
    };
    let first = rest.trim_start_matches(['[', '{', '(', ' ', ']']);
    let is_keyed = forms::is_object(rest.trim_start_matches(['[', ' ']));
    first.trim().is_empty()
        || is_keyed
        || starts_like_number(first)
        || first
            .split([',', ' ', ']', ')'])
            .next()
            .is_some_and(|word| !word.is_empty() && forms::is_null(word))
        || first.split_once('(').is_some_and(|(word, _)| forms::is_constructor(word))
}
