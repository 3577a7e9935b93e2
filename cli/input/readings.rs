//! Finding a table's delimiter and header. Its first lines are read with each delimiter that they
//! hold, and the reading in which they best serve as rows wins.

use std::cmp::Reverse;

use super::cells::{self, DELIMITERS};
use super::dialect::{Dialect, Form, Frame, Labels, MOST_LINES};
use super::header::{self, Columns, named_columns};
use super::lines::Line;
use super::notes::Notes;
use super::rows::Split;
use super::{Request, forms};
use crate::failure::{Outcome, quote};

struct Reading<'a> {
    dialect: Outcome<Dialect>,
    notes: Notes,
    first_row: Option<Split<'a>>,
    /// Whether the first row has another delimiter, and so belongs to another reading.
    is_astray: bool,
    /// How well the lines serve as rows, and their wanted cells.
    score: u32,
    picked: Vec<String>,
}

/// Completes a dialect. It asks for more lines only before the first row, or while there are rivals.
/// `rule` is the number of the first line that is one.
pub fn best(
    start: &Dialect,
    lines: &[Line],
    rule: Option<u64>,
    all: bool,
    request: &Request,
    notes: &mut Notes,
) -> Outcome<Option<Dialect>> {
    let is_there = |delimiter: &char| {
        *delimiter == start.delimiter
            || (!start.is_fixed && lines.iter().any(|line| line.text.contains(*delimiter)))
    };
    let read = |delimiter| read(Dialect { delimiter, ..start.clone() }, lines, rule, request);
    let mut readings: Vec<_> = DELIMITERS.into_iter().filter(is_there).map(read).collect();
    readings.sort_by_key(|reading| reading.is_astray);
    let likeliest_has_rows = readings[0].first_row.is_some();
    readings.sort_by_key(|reading| {
        (
            reading.is_astray,
            Reverse(reading.score),
            reading.first_row.is_none() && reading.dialect.is_err(),
        )
    });
    let best = readings.remove(0);
    readings.retain(|rival| !rival.is_astray && rival.score > 0 && rival.picked != best.picked);

    let lines_below = |top| {
        lines.iter().filter(|line| line.number > top && !request.is_aside(&line.text)).count()
    };
    let Some(row) = &best.first_row else {
        let is_refused = best.dialect.is_err() && (request.typed || lines_below(0) > MOST_LINES);
        return if all || is_refused { best.dialect.map(Some) } else { Ok(None) };
    };
    let is_bare = row.cells.iter().all(|cell| cells::is_number(cell, true));
    let is_clear =
        (readings.is_empty() && (is_bare || likeliest_has_rows)) || cells::opens_list(row.text);
    if !(is_clear || all || request.typed || lines_below(row.line) >= MOST_LINES) {
        return Ok(None);
    }
    if request.is_set
        && request.wanted.chosen.is_none()
        && best.score == 0
        && is_ascending(row.text)
    {
        return Ok(Some(Dialect { form: Form::List, top: row.line - 1, ..start.clone() }));
    }
    if readings.first().is_some_and(|rival| rival.score == best.score) {
        let (text, delimiter) = (quote(row.text.trim()), quote(&row.delimiter.to_string()));
        notes.at(
            row.line,
            format_args!(
                "{text} is split at {delimiter}; if something else parts its cells, add --delimiter"
            ),
        );
    }
    notes.waiting.extend(best.notes.waiting);
    best.dialect.map(Some)
}

/// Whether a line is three or more whole numbers in ascending order, and so no row of columns.
fn is_ascending(line: &str) -> bool {
    let items = line.split([' ', '\t', ',', ';']).filter(|item| !item.is_empty());
    let numbers: Result<Vec<u128>, _> = items.map(str::parse).collect();
    numbers.is_ok_and(|numbers| numbers.len() > 2 && numbers.is_sorted_by(|a, b| a < b))
}

fn read<'a>(
    mut dialect: Dialect,
    lines: &'a [Line],
    rule: Option<u64>,
    request: &Request,
) -> Reading<'a> {
    let (wanted, mut notes) = (&request.wanted, Notes::default());
    let (mut above, mut comment, mut first_row) = (Vec::<Split>::new(), None, None);
    for line in lines {
        let heads_rule = rule == Some(line.number + 1) && line.text.contains('|');
        if request.is_comment(&line.text) && !heads_rule {
            let text = line.text.trim_start().trim_start_matches('#');
            let split = dialect.split_heading(line.number, text, false, request);
            comment = (!request.b_file).then_some(Split { delimiter: ' ', ..split });
            continue;
        }
        let is_wide = above.last().is_some_and(|last| last.filled().len() > wanted.count());
        let split = dialect.split_heading(line.number, &line.text, is_wide, request);
        let has_header = above.last().is_some_and(|last| named_columns(last, wanted).is_some());
        above.extend(comment.take().filter(|comment| {
            !has_header && header::is_comment_header(comment, &split, wanted, &mut notes)
        }));
        let last = above.last();
        let is_in_frame = dialect.is_ruled()
            && last.is_some_and(|last| last.delimiter == split.delimiter && last.delimiter != ' ');
        let is_row = match request.header {
            true => last.is_some(),
            false => cells::opens_list(&line.text) || header::is_first_row(&split, last, wanted),
        };
        // DuckDB and polars give the columns' types between their names and the rule.
        let is_types = is_in_frame
            && dialect.top + 1 == line.number
            && !header::is_first_row(&split, None, wanted);
        if !is_types && (is_row || is_in_frame || forms::is_object(&line.text)) {
            first_row = Some(split);
            break;
        }
        dialect.top = line.number;
        above.extend((!is_types).then_some(split));
    }

    let is_astray = first_row.as_ref().is_some_and(|row| {
        row.delimiter != dialect.delimiter
            && row.cells.len() > 1
            && cells::without_brackets(row.text).is_none()
    });
    let dialect = settle(dialect, &above, first_row.as_ref(), rule, request, &mut notes);
    let (mut score, mut picked) = (0, Vec::new());
    if let (Ok(dialect), Some(first)) = (&dialect, &first_row) {
        for line in lines.iter().filter(|line| line.number >= first.line) {
            let (points, cells) = dialect.fit(&line.text, request).unwrap_or_default();
            score += points;
            picked.extend(cells);
        }
    }
    Reading { dialect, notes, first_row, is_astray, score, picked }
}

/// Takes the last line `above` the first row as the header, unless it is a title.
fn settle(
    mut dialect: Dialect,
    above: &[Split],
    row: Option<&Split>,
    rule: Option<u64>,
    request: &Request,
    notes: &mut Notes,
) -> Outcome<Dialect> {
    let (wanted, row) = (&request.wanted, row.filter(|row| !forms::is_object(row.text)));
    let count =
        |row: &Split| if row.delimiter == ' ' { row.cells.len() } else { row.filled().len() };
    let cells = row.map_or(usize::MAX, count).max(wanted.count());
    let header = above.last().filter(|last| request.header || !header::is_title_over(last, cells));
    dialect.is_sure =
        request.header || header.is_some_and(|line| named_columns(line, wanted).is_some());
    let heads_rule = |line: &Split| {
        rule == Some(line.line + 1) && (dialect.is_sure || line.text.starts_with(' '))
    };
    if dialect.frame == Frame::Underlined && header.is_some_and(heads_rule) {
        dialect.frame = Frame::Ruled;
    }
    // `n = 5` names the column, and yet is not a header.
    let has_value = |line: &Split| {
        line.delimiter == ' ' && line.cells.iter().any(|cell| cells::starts_like_number(cell))
    };
    let needs_row =
        |line| !request.header && !dialect.is_ruled() && (!dialect.is_sure || has_value(line));
    if above.len() > MOST_LINES || (row.is_none() && header.is_some_and(needs_row)) {
        return Err(header::no_rows(above, wanted));
    }

    let named = header
        .filter(|_| row.is_some() || dialect.is_ruled() || !request.header)
        .map(|line| Columns::under(line, row, dialect.is_sure, wanted, notes));
    dialect.columns = named.transpose()?.flatten().unwrap_or_else(|| Columns::by_position(wanted));
    let fixed = header.filter(|line| !dialect.columns.names.is_empty() && line.delimiter != ' ');
    if !dialect.is_fixed {
        let sample = fixed.or(row.filter(|row| row.cells.len() > 1));
        dialect.delimiter = sample.map_or(dialect.delimiter, |line| line.delimiter);
        dialect.is_fixed = fixed.is_some() || row.is_some_and(|row| row.delimiter == ';');
    }
    if dialect.has_other_columns(wanted) {
        dialect.labels = Labels::None;
    }
    let by_delimiter = row.and_then(|row| cells::split(row.text, dialect.delimiter, true).ok());
    dialect.width = by_delimiter
        .map_or(0, |cells| cells::filled(&cells))
        .max(wanted.count())
        .max(dialect.columns.names.len());
    Ok(dialect)
}
