//! Splitting a line into cells.

use std::borrow::Cow;

/// As many as a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

pub fn too_many_columns() -> String {
    format!("the row has more than the limit of {MOST_COLUMNS} columns")
}

/// The bytes that can part cells, in the order that settles a line with several of them. A space
/// stands for any run of spaces and tabs.
const DELIMITERS: [u8; 5] = *b";\t,| ";

pub type Cells<'a> = Vec<Cow<'a, str>>;

/// Whether a text starts with what a spreadsheet leaves where a number failed.
fn is_spreadsheet_error(text: &str) -> bool {
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"]
        .iter()
        .any(|error| text.starts_with(error))
}

/// Only in a b-file does every `#` start a comment.
pub fn is_comment(line: &str, in_b_file: bool) -> bool {
    let line = line.trim_start().trim_start_matches('"');
    line.starts_with('#') && (in_b_file || !is_spreadsheet_error(line))
}

/// Whether a line is the rule that a database draws under a header, as in `----+---`.
pub fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-+|: \t".contains(&byte)) && line.contains("--")
}

/// Whether a line is what psql prints under a table, as in `(2 rows)`.
pub fn is_row_count(line: &str) -> bool {
    let parts = line.trim().strip_prefix('(').and_then(|rest| rest.split_once(' '));
    parts.is_some_and(|(count, word)| {
        count.parse::<u64>().is_ok() && ["row)", "rows)"].contains(&word)
    })
}

/// Whether a row is the command's own `none`.
pub fn is_none(cells: &Cells) -> bool {
    !cells.is_empty() && cells.iter().all(|cell| cell.eq_ignore_ascii_case("none"))
}

/// The cells at these positions, or all of them if there are no positions. A missing one is empty.
pub fn pick<'a>(cells: Cells<'a>, at: &[usize]) -> Cells<'a> {
    if at.is_empty() || at.iter().copied().eq(0..cells.len()) {
        return cells;
    }
    at.iter().map(|&at| cells.get(at).cloned().unwrap_or_default()).collect()
}

/// Whether a cell is meant as a number, even if mistyped.
pub fn starts_like_number(cell: &str) -> bool {
    let may_lead = |letter: char| "+-\u{2212}.,([{\"'".contains(letter) || letter.is_whitespace();
    let rest = cell.trim_start_matches(may_lead);
    rest.starts_with(char::is_numeric)
        || is_spreadsheet_error(rest)
        || ["none", "nan", "inf", "infinity"].iter().any(|word| rest.eq_ignore_ascii_case(word))
}

/// The bytes of a line that are outside quoted cells, with their positions. Sets `inside` to
/// whether the line ends inside one. A quote opens one only after padding or one of `delimiters`.
fn unquoted<'a>(
    line: &'a str,
    delimiters: &'a [u8],
    inside: &'a mut bool,
) -> impl Iterator<Item = (usize, u8)> + 'a {
    let mut may_open = true;
    line.bytes().enumerate().filter(move |&(_, byte)| {
        if byte == b'"' && (*inside || may_open) {
            // A doubled quote closes the cell and opens it again.
            (*inside, may_open) = (!*inside, true);
            return false;
        }
        may_open = delimiters.contains(&byte) || (may_open && byte == b' ');
        !*inside
    })
}

fn has_quote(line: &str) -> bool {
    memchr::memchr(b'"', line.as_bytes()).is_some()
}

pub fn ends_in_quotes(line: &str, mut inside: bool) -> bool {
    if has_quote(line) {
        unquoted(line, &DELIMITERS, &mut inside).for_each(drop);
    }
    inside
}

/// The delimiter that a line uses. A tab at its end or next to a comma is padding.
pub fn delimiter_of(line: &str, commas_part: bool) -> u8 {
    let line = line.trim();
    let has = |byte: u8| match has_quote(line) {
        true => unquoted(line, &DELIMITERS, &mut false).any(|(_, other)| other == byte),
        false => memchr::memchr(byte, line.as_bytes()).is_some(),
    };
    let pads_comma = || line.contains(",\t") || line.contains("\t,");
    let parts_cells = |&byte: &u8| has(byte) && !(byte == b'\t' && has(b',') && pads_comma());
    DELIMITERS
        .into_iter()
        .filter(|byte| commas_part || *byte != b',')
        .find(parts_cells)
        .unwrap_or(b' ')
}

/// The line without a `#` comment at its end.
pub fn without_comment(line: &str) -> &str {
    if memchr::memchr(b'#', line.as_bytes()).is_none() {
        return line;
    }
    let starts_comment = |&(at, byte): &(usize, u8)| {
        byte == b'#' && line[..at].ends_with([' ', '\t']) && is_comment(&line[at..], false)
    };
    unquoted(line, &DELIMITERS, &mut false).find(starts_comment).map_or(line, |(at, _)| &line[..at])
}

/// What is inside a line written as a tuple or a list. Parentheses that close early are arithmetic.
pub fn without_brackets(line: &str) -> Option<&str> {
    let line = line.trim();
    let line = line.strip_suffix(',').unwrap_or(line);
    let inside = |open, close| line.strip_prefix(open)?.strip_suffix(close);
    let stays_open = |inner: &&str| {
        let mut depth = 0;
        inner.bytes().all(|byte| {
            depth += i64::from(byte == b'(') - i64::from(byte == b')');
            depth >= 0
        })
    };
    inside('[', ']').or_else(|| inside('{', '}')).or_else(|| inside('(', ')').filter(stays_open))
}

/// A cell without its padding and quotes.
pub fn bare(cell: &str) -> Cow<'_, str> {
    let cell = cell.trim();
    let inside = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    match inside('"').or_else(|| inside('\'')).map(str::trim) {
        Some(inside) if has_quote(inside) => inside.replace("\"\"", "\"").into(),
        inside => inside.unwrap_or(cell).into(),
    }
}

/// Splits at runs of spaces, except beside an operator: `2^7 - 1` is one cell and `2 -1` is two.
pub fn split_at_spaces(line: &str) -> impl Iterator<Item = &str> {
    const SIGNS: [char; 3] = ['+', '-', '\u{2212}'];
    let mut rest = line.trim();
    std::iter::from_fn(move || {
        let is_gap = |&(_, byte): &(usize, u8)| byte == b' ' || byte == b'\t';
        let mut from = 0;
        let len = loop {
            if rest.starts_with('"') {
                break unquoted(rest, &DELIMITERS, &mut false)
                    .find(is_gap)
                    .map_or(rest.len(), |(at, _)| at);
            }
            let Some(gap) =
                memchr::memchr2(b' ', b'\t', &rest.as_bytes()[from..]).map(|at| from + at)
            else {
                break rest.len();
            };
            let (before, after) = (&rest[..gap], rest[gap..].trim_start());
            let lone_sign = after
                .strip_prefix(SIGNS)
                .is_some_and(|after| after.starts_with(char::is_whitespace));
            let joined = before.ends_with(['*', '/', '^', '('])
                || before.ends_with(SIGNS)
                || after.starts_with(['*', '/', '^', ')'])
                || lone_sign;
            if !joined {
                break gap;
            }
            from = rest.len() - after.len();
        };
        let cell = &rest[..len];
        rest = rest[len..].trim_start();
        (len > 0).then_some(cell)
    })
}

/// The bare cells of a line, without the empty ones at its end.
pub fn split(line: &str, delimiter: u8) -> Result<Cells<'_>, String> {
    let between = |ends: &mut dyn Iterator<Item = usize>| {
        let mut start = 0;
        let cell = |end| bare(&line[std::mem::replace(&mut start, end + 1)..end]);
        ends.take(MOST_COLUMNS).chain([line.len()]).map(cell).collect()
    };
    let mut cells: Cells = if delimiter == b' ' {
        split_at_spaces(line).take(MOST_COLUMNS + 1).map(bare).collect()
    } else if has_quote(line) {
        between(
            &mut unquoted(line, &[delimiter], &mut false)
                .filter(|&(_, byte)| byte == delimiter)
                .map(|(at, _)| at),
        )
    } else {
        between(&mut memchr::memchr_iter(delimiter, line.as_bytes()))
    };
    if cells.len() > MOST_COLUMNS {
        return Err(too_many_columns());
    }
    while cells.last().is_some_and(|cell| cell.is_empty()) {
        cells.pop();
    }
    Ok(cells)
}
