//! Deciding the input's form from its first lines.

use super::request::{Purpose, Request};
use super::{
    bare::Bare, bare::Likeness, columns::Columns, head::Entry, header::Reading, list::List,
};
use super::{calculator, columns, json, list, ruled, split};
use crate::failure::Outcome;

pub enum Form {
    Bare(Bare),
    Table(Columns),
    Ruled(ruled::Ruled),
    Json(json::Json),
    List(List),
    Digits(Vec<u8>),
}

impl Form {
    pub fn columns(&self) -> Option<&Columns> {
        match self {
            Self::Bare(Bare { columns, .. }) | Self::Table(columns) => Some(columns),
            Self::Ruled(table) => Some(&table.columns),
            _ => None,
        }
    }
}

/// The form, and how many of the lines are titles and header, which its reader does not see.
pub fn decide(head: &[Entry], request: &Request) -> Outcome<(Form, usize)> {
    let may_be_ruled = head.split_last().filter(|(_, above)| !above.iter().any(|it| it.fits));
    if let Some((rule, above)) = may_be_ruled.filter(|(last, _)| ruled::is_rule(&last.text)) {
        let has_bars = above.last().is_some_and(|it| ruled::bar_in(&it.text).is_some());
        let top = above.len() - usize::from(has_bars || ruled::is_plain(&rule.text));
        return Ok((Form::Ruled(ruled::Ruled::default()), top));
    }
    let mut texts = (0..head.len()).filter(|at| !head[*at].is_aside).skip(request.header.into());
    let top = texts.clone().find(|at| !head[*at].is_words).or(texts.next()).unwrap_or(head.len());
    let start = Vec::from_iter(head[top..].iter().flat_map(|it| &it.text).take(1000).copied());
    let has_header = head.iter().take(top + 1).any(Entry::is_header);
    let form = match head.get(top).filter(|_| request.delimiter.is_none() && !has_header) {
        _ if request.join == Some(true) => Form::Digits(Vec::new()),
        Some(_) if json::opens(&start) == Some(true) => Form::Json(json::Json::default()),
        _ if request.list => Form::List(List::new(request, true)),
        Some(it) if calculator::is_terms(&it.line.bytes) => Form::List(List::new(request, true)),
        Some(first) if opens_list(first, request) => Form::List(List::new(request, false)),
        _ => {
            let reading = Reading::best(head, request)?;
            return Ok((of_rows(reading, request)?, head.len() - reading.body.len()));
        }
    };
    Ok((form, top))
}

/// Whether a line is R's vector, or opens brackets that hold more than one row.
fn opens_list(first: &Entry, Request { wanted, .. }: &Request) -> bool {
    let (count, width) = (wanted.count(), first.bare_width.filter(|_| first.line.ends));
    let is_row = width.is_some_and(|width| count == 0 || (count > 1 && width == count));
    let is_vector = count > 0 && calculator::is_vector(&first.line.bytes);
    let is_list = wanted.positions().is_ok() && list::opens(&first.text) && !is_row;
    is_list || (is_vector && wanted.chosen.is_none())
}

/// The form of rows, which may be only the lines of a list.
fn of_rows(reading: Reading, request: &Request) -> Outcome<Form> {
    let (Reading { header, delimiter, .. }, row) = (reading, reading.row());
    let (is_chosen, width) = (request.wanted.chosen.is_some(), split::filled(&row));
    let real_header = header.filter(|it| !it.is_aside);
    let is_given = delimiter != b' ' && real_header.is_some_and(|it| it.text.contains(&delimiter));
    let is_table = is_chosen || is_given || header.is_some_and(|it| it.naming.is_some());
    let may_be_b_file = width == 2 && (reading.rises() || request.has_b_file_name);
    let numbers = row[..width].iter().map(|cell| columns::index(cell));
    let is_set = request.purpose == Purpose::Set && width > 2;
    let is_list = is_set && numbers.is_sorted_by(|a, b| a.is_some() && a < b);
    if (is_list || request.purpose == Purpose::Terms) && !is_table && !may_be_b_file {
        return Ok(Form::List(List::new(request, true)));
    }

    let mut columns = Columns { delimiter, ..reading.columns()? };
    let is_bare = |it: &Entry| it.bare_width.is_some() || calculator::wrapped(&it.text).is_some();
    let first = reading.first().filter(|it| delimiter == b' ' && !it.text.contains(&b'"'));
    let is_given = is_given || request.delimiter.is_some();
    let has_others = columns.indices.is_none() && columns.names.len() > columns.at.len();
    if has_others || (is_chosen && (header.is_some() || is_given || !first.is_some_and(is_bare))) {
        return Ok(Form::Table(columns));
    }
    columns.has_header &= real_header.is_some();
    columns.delimiter = if is_given || row.len() > 1 { delimiter } else { b' ' };
    let may_have_commas = columns.delimiter == b';' || request.decimal.is_some();
    let is_fixed = is_given || may_have_commas || (is_chosen && width > 1);
    let likeness = request.join.map_or(Likeness::Unlike, |_| Likeness::Even(0, 0, false));
    Ok(Form::Bare(Bare { columns, is_fixed, likeness }))
}
