//! Reading a picture of a path's numbers.

use std::collections::BTreeSet;

use super::{Cell, Error, MOST_CELLS};

/// What may part the cells of a row, where they are not lined up with spaces.
const DELIMITERS: [char; 4] = ['\t', ',', ';', '|'];

/// Where each cell of a line ends, and its number unless it is a dot.
type Row = Vec<(i64, Option<i128>)>;

/// The error is the text of a cell that is no number.
fn cells_of<'a>(line: &'a str) -> Result<Row, &'a str> {
    let is_delimited = line.contains(DELIMITERS);
    let pieces = line.split(|letter| {
        if is_delimited { DELIMITERS.contains(&letter) } else { " \u{a0}[]".contains(letter) }
    });
    let mut end = 0;
    let placed = pieces.map(|piece| {
        end += if is_delimited { 2 } else { piece.chars().count() as i64 + 1 };
        (end, piece.trim_matches(|letter: char| letter.is_whitespace() || "\"[]".contains(letter)))
    });
    let read = |(end, text): (_, &'a str)| match text {
        "." => Ok((end, None)),
        _ => text.strip_suffix(".0").unwrap_or(text).parse().map(|n| (end, Some(n))).or(Err(text)),
    };
    placed.filter(|(_, text)| !text.is_empty()).map(read).collect()
}

/// The rows of a picture. Words, rules, `#` comments and the axes that `plot` draws may stand around them.
fn rows_of(picture: &str) -> Result<Vec<Row>, Error> {
    let is_axis =
        |line: &str| line.trim_start().starts_with("+-") && line.matches('+').count() == 1;
    let picture = picture.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let (lines, mut rows, mut fault) = (picture.split(['\n', '\r']), Vec::new(), None);
    let has_axes = lines.clone().any(is_axis);
    for (number, line) in (1..).zip(lines.take_while(|line| !is_axis(line))) {
        let line = if has_axes { line.split_once('|').unwrap_or_default().1 } else { line };
        let refusal = |text: &str| {
            Error::BadGrid(format!("line {number}: `{text:.40}` is no integer of up to 38 digits"))
        };
        let count = |kind: fn(char) -> bool| line.matches(kind).count();
        match cells_of(line) {
            Ok(cells) if cells.is_empty() => {}
            Ok(cells) => rows.push(fault.take().map_or(Ok(cells), Err)?),
            Err(_) if line.chars().all(|letter| "-+=|:` ".contains(letter)) => {}
            Err(_) if line.starts_with("# ") => {}
            // A line of words has more letters than digits.
            Err(text) if count(char::is_alphabetic) <= count(char::is_numeric) => {
                Err(refusal(text))?
            }
            Err(text) => fault = fault.or((!rows.is_empty()).then(|| refusal(text))),
        }
    }
    Ok(rows)
}

/// Each number, from the least, with its cell.
pub fn read(picture: &str) -> Result<Vec<(i128, Cell)>, Error> {
    let rows = rows_of(picture)?;
    let ends = Vec::from_iter(BTreeSet::from_iter(rows.iter().flatten().map(|(end, _)| *end)));
    let gaps = ends.windows(2).map(|pair| pair[1] - pair[0]);
    let pitch = gaps.fold(0, |pitch, gap| crate::arith::gcd(&pitch, &gap).unwrap_or(1));
    // Rows that are all as long need not be lined up, and their columns may differ in width.
    let len = rows.first().map_or(0, Vec::len);
    let is_full = rows.iter().all(|row| row.len() == len) && (pitch == 1 || len == ends.len());
    if pitch == 1 && !is_full {
        let why = "the numbers must be lined up by their last digits, in columns of one width";
        return Err(Error::BadGrid(why.into()));
    }
    let mut numbered = Vec::new();
    for (row, y) in rows.iter().zip(0..) {
        let cells = row.iter().zip(0..).map(|((end, n), x)| {
            Some(((*n)?, (if is_full { x } else { (end - ends[0]) / pitch }, y)))
        });
        numbered.extend(cells.flatten());
    }
    numbered.sort_unstable();
    if let Some(pair) = numbered.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Error::BadGrid(format!("the number {} is there twice", pair[0].0)));
    }
    let (left, top) = numbered.first().map_or((0, 0), |(_, cell)| *cell);
    let cells = numbered.iter().map(|(n, (x, y))| (*n, (x - left, top - y)));
    if numbered.len() > MOST_CELLS { Err(Error::TooMany) } else { Ok(cells.collect()) }
}
