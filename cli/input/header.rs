//! The text above a table's first row: titles, and the header that says where the numbers are.

use super::cells::{self, starts_like_number};
use super::notes::Notes;
use super::rows::Split;
use super::{Wanted, forms};
use crate::failure::{Failure, Outcome, quote};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Columns {
    /// The header's name for each cell of a row, if there is a header. Row names get an empty one.
    pub names: Vec<String>,
    /// Where the wanted columns are. It is empty if all are wanted.
    pub at: Vec<usize>,
    pub has_row_names: bool,
}

/// The wanted columns, if a line names them all. A tuple's are named `x1`, `x2` and so on.
pub fn named_columns(line: &Split, wanted: &Wanted) -> Option<Vec<usize>> {
    let is_named = match wanted.count() {
        0 => (1..).zip(line.filled()).all(|(at, name)| *name == format!("x{at}")),
        _ => !wanted.all_by_position(),
    };
    wanted.find_all(line.filled()).ok().filter(|_| is_named)
}

/// Words over fewer cells are a title, unless they are all single letters.
pub fn is_title_over(line: &Split, cells: usize) -> bool {
    line.delimiter == ' '
        && line.cells.len() > cells
        && line.cells.iter().any(|word| word.len() > 1)
}

/// Whether a line is the first row. That starts with a number, or has one in a wanted column, or
/// follows a header without being a header itself. A null counts where only numbers stand beside it.
pub fn is_first_row(line: &Split, above: Option<&Split>, wanted: &Wanted) -> bool {
    let cells = &line.cells;
    let is_value = |cell: &str| starts_like_number(cell) || forms::is_null(cell);
    if cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| starts_like_number(cell))
        || (cells.iter().all(|cell| is_value(cell)) && named_columns(line, wanted).is_none())
    {
        return true;
    }
    let numeric = |at: usize| cells.get(at).is_some_and(|cell| !cell.is_empty() && is_value(cell));
    match above.and_then(|above| Some((named_columns(above, wanted)?, above))) {
        // A title can hold a column's name as one of its words.
        Some((at, above)) if is_title_over(above, at.len()) => {
            at.is_empty() || at.into_iter().any(numeric)
        }
        Some(_) => wanted.look_up(cells).is_ok_and(|found| found.contains(&None)),
        None => (0..wanted.count()).filter_map(|which| wanted.position(which)).any(numeric),
    }
}

/// A comment is the header when it stands just above the data, has as many fields, and names the
/// wanted columns.
pub fn is_comment_header(comment: &Split, row: &Split, wanted: &Wanted, notes: &mut Notes) -> bool {
    let Some(at) = named_columns(comment, wanted) else { return false };
    let is_value = |&at: &usize| row.cells.get(at).is_some_and(|cell| starts_like_number(cell));
    let fits = cells::is_none(&row.cells)
        || (comment.filled().len() == row.filled().len() && at.iter().all(is_value));
    if fits && comment.line + 1 != row.line && !at.iter().copied().eq(0..at.len()) {
        notes.at(comment.line, "this comment names the columns, but is not just above the data, so it is not their header");
    }
    fits && comment.line + 1 == row.line
}

/// Whether rows start with a name that the header leaves out, as R and pandas write them. With
/// neither quotes nor an indent to show that, it is in doubt.
fn omits_row_names(header: &Split, row: &Split, notes: &mut Notes) -> bool {
    let (names, cells) = (header.filled().len(), row.filled());
    let (spaced, is_indented) = (" \t".contains(row.delimiter), header.text.starts_with(' '));
    if cells.len() != names + 1 {
        return false;
    }
    if (header.text.starts_with('"') && row.text.starts_with('"'))
        || (is_indented && spaced && names > 1)
    {
        return true;
    }
    let starts_count = ["0", "1"].contains(&&*cells[0]) || !starts_like_number(&cells[0]);
    // The two cells of `1 234` may be one number.
    let may_be_one = names == 1 && row.text.trim().len() == 5 && cells[1].len() == 3;
    let is_likely = spaced && starts_count && (is_indented || !may_be_one);
    if is_likely && !is_indented {
        notes.at(
            row.line,
            "the header is one name short, so the first column is taken as row names",
        );
    }
    is_likely
}

impl Columns {
    /// Whether a row is just the wanted cells, in order.
    pub fn are_all_wanted(&self) -> bool {
        self.at.iter().copied().eq(0..self.at.len().max(self.names.len()))
    }

    pub fn by_position(wanted: &Wanted) -> Self {
        let position =
            |which| if wanted.chosen.is_some() { wanted.position(which) } else { Some(which) };
        Self { at: (0..wanted.count()).filter_map(position).collect(), ..Self::default() }
    }

    /// Reads the last line above the first row. `None` if it has too few cells to be a header. Unless
    /// it `is_sure` to be one, it may have no number in a wanted column.
    pub fn under(
        line: &Split,
        row: Option<&Split>,
        is_sure: bool,
        wanted: &Wanted,
        notes: &mut Notes,
    ) -> Outcome<Option<Self>> {
        let (count, mut names) = (wanted.count(), line.filled());
        let refuse = |message| Failure::at_line(line.line, message);
        let found = wanted.look_up(names).map_err(refuse)?;
        let must_match = wanted.chosen.is_some() || found.iter().any(Option::is_some);
        let is_short =
            names.len() >= count && row.is_some_and(|row| omits_row_names(line, row, notes));
        // pandas leaves its index without a name.
        let has_index = !must_match
            && (count == 0 || names.len() == count + 1)
            && names.first().is_some_and(|name| name.is_empty());
        names = &names[usize::from(has_index)..];
        let at = match wanted.find_all(names) {
            _ if count == 0 => (0..names.len()).collect(),
            Ok(at) => at,
            Err(cause) if names.len() > count => {
                return Err(refuse(format!("there are several columns and {cause}")));
            }
            Err(cause) if must_match => return Err(refuse(cause)),
            Err(_) => (0..count).collect(),
        };
        if !is_sure
            && at.iter().filter_map(|&at| names.get(at)).any(|name| starts_like_number(name))
        {
            let text = quote(line.text.trim());
            return Err(refuse(format!(
                "{text} is neither a header nor a row of numbers; if it is a header, add --header"
            )));
        }
        let before = usize::from(is_short) + usize::from(has_index);
        Ok((names.len() >= count).then(|| Self {
            names: std::iter::repeat_n("", before)
                .chain(names.iter().map(|name| &**name))
                .map(String::from)
                .collect(),
            at: at.iter().map(|at| before + at).collect(),
            has_row_names: before > 0,
        }))
    }
}

/// The failure of an input that is all text.
pub fn no_rows(lines: &[Split], wanted: &Wanted) -> Failure {
    let (first, text) = (&lines[0], quote(lines[0].text.trim()));
    // One line of words, such as `n = 5`, is no table.
    let is_table = first.filled().len() > wanted.count()
        && (first.delimiter != ' ' || lines.len() > 1)
        && !first.text.contains('=');
    let advice = if is_table { format!("; {}", wanted.advice) } else { String::new() };
    let message = format!("{text} is not a number, nor a header with numbers under it{advice}");
    Failure::at_line(first.line, message)
}
