//! A delimited table. It has one delimiter, and its cells are text until their column is wanted.

use super::lines::{Input, Line};
use super::{columns::Columns, record::Emit, request::Comments, split};
use crate::failure::Checked;

/// How many lines a quoted cell may span before its quote counts as never closed.
const MOST_QUOTED_LINES: u64 = 100;

/// A whole line, with as many more as it takes for it not to be `open` inside a quoted cell.
pub fn record(line: Line, input: &mut Input, is_open: impl Fn(&[u8]) -> bool) -> Checked<Line> {
    let mut line = input.complete(line)?;
    while line.bytes.contains(&b'"') && is_open(&line.bytes) {
        let next = if input.request.typed { None } else { input.more()? };
        let next = next.filter(|next| next.number - line.number < MOST_QUOTED_LINES);
        let next = input.complete(next.ok_or(split::NOT_CLOSED)?)?;
        line.bytes.extend(next.after.iter().chain(&next.bytes));
    }
    Ok(line)
}

pub fn read(columns: &mut Columns, line: Line, input: &mut Input, emit: &mut Emit) -> Checked {
    let (sign, request) = (columns.delimiter, &input.request);
    let is_comment = request.comments == Comments::All && request.is_comment(&line.bytes);
    let line = record(line, input, |it| !is_comment && split::cells(it, sign) == Ok(None))?;
    let is_one_line = memchr::memchr2(b'\n', b'\r', &line.bytes).is_none();
    let is_row = !(is_one_line && columns.passes_over(&line.bytes, &input.request)?);
    let cells = if is_row { split::cells(&line.bytes, sign)? } else { None };
    cells.map_or(Ok(()), |cells| columns.read(cells, input, emit))
}
