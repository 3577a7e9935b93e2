//! Splitting a line into cells.

use csv_core::{ReadFieldResult, ReaderBuilder};
use regex::bytes::regex;

use super::cell::Cell;
use crate::failure::Checked;

/// As many as a spreadsheet has.
const MOST_COLUMNS: usize = 16_384;

/// What can part cells, the likelier first. A space stands for any run of spaces and tabs.
pub const DELIMITERS: [u8; 5] = *b";\t|, ";

pub const NOT_CLOSED: &str = "a quote is not closed";

thread_local! {
    /// A reader for each delimiter. Making one takes longer than reading a row.
    static CSV: std::cell::RefCell<[csv_core::Reader; 5]> =
        DELIMITERS.map(|sign| ReaderBuilder::new().delimiter(sign).build()).into();
}

pub fn within_limit(columns: usize) -> Checked {
    let refusal = || format!("the row has more than the limit of {MOST_COLUMNS} columns");
    if columns > MOST_COLUMNS { Err(refusal()) } else { Ok(()) }
}

/// How many cells there are before the empty ones at the end.
pub fn filled(cells: &[Cell]) -> usize {
    cells.iter().rposition(|cell| !cell.trim_ascii().is_empty()).map_or(0, |last| last + 1)
}

/// Whether a line has nothing but empty cells, as a spreadsheet saves an empty row. `""` is a null instead.
pub fn is_empty_row(line: &[u8]) -> bool {
    line.trim_ascii() != b"\"\"" && line.iter().all(|byte| b",;\" \t".contains(byte))
}

/// The delimiters that a line could have.
pub fn delimiters(line: &[u8], given: Option<u8>) -> impl Iterator<Item = u8> {
    let is_there = move |sign: &u8| *sign == b' ' || line.contains(sign);
    DELIMITERS.into_iter().filter(move |sign| given.map_or(is_there(sign), |given| given == *sign))
}

/// The length of the arithmetic that a text starts with: all of `2^7 - 1`, and the start of `2 -1`.
pub fn expression(text: &[u8]) -> usize {
    let pattern = regex!(
        r"(?x-u) ^ (\(\ *|[-+]|−)* [\d.][\w.!\#]* (\ *\)[!\#]*)*   # an operand
        ( (\ *([*/^]|×)+\ * | \ *([-+]|−)\ + | [-+]|−)             # an operator, and not a sign
          (\(\ *|[-+]|−)* [\d.][\w.!\#]* (\ *\)[!\#]*)* )*"
    );
    pattern.find(text).map_or(0, |found| found.end())
}

/// The cells of a line, with their padding and without their quotes. `None` if it ends inside quotes.
pub fn cells(line: &[u8], delimiter: u8) -> Checked<Option<Vec<Cell<'_>>>> {
    let is_spaced = delimiter == b' ';
    let (mut cells, mut rest) = (Vec::new(), if is_spaced { line.trim_ascii() } else { line });
    loop {
        let padding = rest.iter().take_while(|byte| **byte == b' ').count();
        let gap = |from: usize| memchr::memchr2(b' ', b'\t', &rest[from..]).map(|at| from + at);
        let (cell, len) = if rest.get(padding) == Some(&b'"') {
            let Some((cell, len)) = quoted(&rest[padding..], delimiter)? else { return Ok(None) };
            (cell, padding + len)
        } else {
            let end = match is_spaced {
                true => gap(0).and_then(|_| gap(expression(rest))),
                false => memchr::memchr(delimiter, rest),
            };
            (rest[..end.unwrap_or(rest.len())].into(), end.unwrap_or(rest.len()))
        };
        cells.push(cell);
        within_limit(cells.len())?;
        let Some(after) = rest.get(len + 1..) else { return Ok(Some(cells)) };
        rest = if is_spaced { after.trim_ascii_start() } else { after };
    }
}

/// The same for a line that may be no row at all, and is then one cell.
pub fn loosely(line: &[u8], delimiter: u8) -> Vec<Cell<'_>> {
    cells(line, delimiter).ok().flatten().unwrap_or_else(|| vec![line.into()])
}

/// The quoted cell that a text starts with, and its length there.
fn quoted(text: &[u8], delimiter: u8) -> Checked<Option<(Cell<'_>, usize)>> {
    let which = DELIMITERS.iter().position(|sign| *sign == delimiter).unwrap_or_default();
    let (mut cell, mut used, mut room) = (Vec::new(), 0, [0; 256]);
    CSV.with_borrow_mut(|readers| readers[which].reset());
    loop {
        // The last cell of a line gets a delimiter too, which ends it unless its quote is open.
        let input = if used < text.len() { &text[used..] } else { &[delimiter] };
        let (state, read, len) = CSV.with_borrow_mut(|it| it[which].read_field(input, &mut room));
        cell.extend(&room[..len]);
        used += read;
        if matches!(state, ReadFieldResult::Field { .. }) {
            break;
        } else if used > text.len() {
            return Ok(None);
        }
    }
    let (len, raw) = (used - 1, text[..used - 1].trim_ascii_end());
    if raw.ends_with(b"\"") && len == cell.len() + 2 + memchr::memchr_iter(b'"', &cell).count() {
        cell.truncate(cell.len() + raw.len() - len);
        return Ok(Some((cell.into(), len)));
    }
    // With text after them, the quotes are text too, unless a stray one has swallowed rows.
    let is_one_line = memchr::memchr2(b'\n', b'\r', raw).is_none();
    if is_one_line { Ok(Some((text[..len].into(), len))) } else { Err(NOT_CLOSED.into()) }
}
