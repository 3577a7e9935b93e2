//! Which cells of a row hold the numbers: headers, titles and `--column`.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::cells::{self, Cells, Splitter};
use crate::failure::{Failure, Outcome, quote};

/// How many lines of text may come before the first row.
const MOST_TITLE_LINES: usize = 20;

/// The columns that a command reads.
#[derive(Clone)]
pub struct Wanted<const N: usize> {
    /// What they are called.
    pub names: [&'static str; N],
    /// What `--column` gave instead: names, or positions from 1.
    pub chosen: Option<[String; N]>,
    /// How to get past a row with other columns.
    pub advice: &'static str,
}

impl<const N: usize> Wanted<N> {
    fn label(&self, which: usize) -> &str {
        self.chosen.as_ref().map_or(self.names[which], |chosen| &chosen[which])
    }

    fn position(&self, which: usize) -> Option<usize> {
        self.label(which).parse::<usize>().ok()?.checked_sub(1)
    }

    fn all_by_position(&self) -> bool {
        (0..N).all(|which| self.position(which).is_some())
    }

    /// Where each column is among these names, if it is.
    fn look_up(&self, names: &[impl AsRef<str>]) -> Result<[Option<usize>; N], String> {
        let mut found = [None; N];
        for (which, found) in found.iter_mut().enumerate() {
            let label = self.label(which).to_lowercase();
            let is_match =
                |name: &str| name.len() <= 4 * label.len() && name.to_lowercase() == label;
            let mut matches = (0..names.len()).filter(|&at| is_match(names[at].as_ref()));
            *found = self.position(which).or_else(|| matches.next());
            if self.position(which).is_none() && matches.next().is_some() {
                return Err(format!("two columns are named {}; {}", quote(&label), self.advice));
            }
        }
        Ok(found)
    }

    fn missing(&self, found: &[Option<usize>; N]) -> String {
        let which = found.iter().position(Option::is_none).unwrap_or(0);
        format!("no column is named {}; {}", quote(self.label(which)), self.advice)
    }
}

fn all_found<const N: usize>(found: [Option<usize>; N]) -> Option<[usize; N]> {
    found.iter().all(Option::is_some).then(|| found.map(Option::unwrap_or_default))
}

/// A line of text above the first row.
struct Heading {
    line: u64,
    text: String,
    names: Vec<String>,
    delimiter: u8,
}

/// Where the numbers are in every row.
struct Columns<const N: usize> {
    at: [usize; N],
    /// The number of cells in the header, if there is one.
    width: Option<usize>,
}

/// What a table has shown of its form so far.
pub struct Layout<const N: usize> {
    wanted: Wanted<N>,
    splitter: Splitter,
    headings: Vec<Heading>,
    /// Set at the first row.
    columns: Option<Columns<N>>,
    /// Fixed by a header or by a first row with semicolons. Otherwise each row has its own.
    delimiter: Option<u8>,
    last_delimiter: u8,
    saw_decimal_comma: bool,
    /// What the user should know about lines that were passed over.
    pub notes: Vec<String>,
}

/// The texts of a row's numbers, or `None` for a `none` row.
pub type Picked<'a, const N: usize> = Option<[Cow<'a, str>; N]>;

fn is_none(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("none")
}

/// Whether a cell is meant as a number, even if mistyped.
fn starts_like_number(cell: &str) -> bool {
    let rest = cell.trim_start_matches(|letter: char| {
        "+-\u{2212}.,([{\"'".contains(letter) || letter.is_whitespace()
    });
    rest.starts_with(char::is_numeric)
        || ["none", "nan", "inf", "infinity"].iter().any(|word| rest.eq_ignore_ascii_case(word))
}

/// Whether a cell such as `1.234` could be using its point to group thousands.
fn may_group_thousands(cell: &str) -> bool {
    let parts = cell.trim_start_matches(['+', '-']).split_once('.');
    parts.is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && whole != "0" && rest.len() == 3
    })
}

impl<const N: usize> Layout<N> {
    pub fn new(wanted: Wanted<N>) -> Self {
        Self {
            wanted,
            splitter: Splitter::default(),
            headings: Vec::new(),
            columns: None,
            delimiter: None,
            last_delimiter: b' ',
            saw_decimal_comma: false,
            notes: Vec::new(),
        }
    }

    /// The delimiter, if rows are just the wanted numbers in order.
    pub fn plain_delimiter(&self) -> Option<u8> {
        let columns = self.columns.as_ref()?;
        let in_order =
            columns.at.into_iter().eq(0..N) && columns.width.is_none_or(|width| width == N);
        in_order.then_some(self.last_delimiter)
    }

    /// The numbers of a line; `None` if it is blank or a heading.
    pub fn pick<'a>(&mut self, number: u64, line: &'a str) -> Outcome<Option<Picked<'a, N>>> {
        let at_line = |message| Failure::at_line(number, message);
        if line
            .trim_start()
            .strip_prefix('{')
            .is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
        {
            return self.pick_json(line).map(Some).map_err(at_line);
        }
        let line = if self.may_have_text_cells(line) { line } else { cells::without_comment(line) };
        let (line, bracketed) =
            cells::without_brackets(line).map_or((line, false), |inner| (inner, true));
        let own_delimiter = cells::delimiter_of(line);
        let mut delimiter = self.delimiter.filter(|_| !bracketed).unwrap_or(own_delimiter);
        let mut cells = self.splitter.split(line, delimiter).map_err(at_line)?;
        if cells.is_empty()
            || line.chars().all(|letter| ",;\"".contains(letter) || letter.is_whitespace())
        {
            return Ok(None);
        }
        if self.columns.is_none() {
            if !self.is_row(&cells) {
                return self.add_heading(number, line, &cells, own_delimiter).map(|()| None);
            }
            self.settle(number, &cells, own_delimiter)?;
            if !bracketed && let Some(fixed) = self.delimiter.filter(|fixed| *fixed != delimiter) {
                (delimiter, cells) = (fixed, self.splitter.split(line, fixed).map_err(at_line)?);
            }
        }
        self.last_delimiter = self.delimiter.unwrap_or(delimiter);
        self.pick_cells(cells, delimiter, line).map(Some).map_err(at_line)
    }

    /// Whether a `#` in this line could be part of a cell that is not a number.
    fn may_have_text_cells(&self, line: &str) -> bool {
        let width = match &self.columns {
            Some(columns) => columns.width,
            None => self.headings.last().map(|heading| heading.names.len()),
        };
        let has_other_columns =
            self.wanted.chosen.is_some() || width.is_some_and(|width| width > N);
        has_other_columns && cells::delimiter_of(line) != b' '
    }

    /// The columns that a heading names, if it names them all.
    fn named_by(&self, heading: &Heading) -> Option<[usize; N]> {
        all_found(self.wanted.look_up(&heading.names).ok()?)
            .filter(|_| !self.wanted.all_by_position())
    }

    /// Whether the first row has come. It starts with a number, or has one in a wanted column, or
    /// follows a header without being a header itself.
    fn is_row(&self, cells: &Cells) -> bool {
        if cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| starts_like_number(cell)) {
            return true;
        }
        let numeric = |at: usize| cells.get(at).is_some_and(|cell| starts_like_number(cell));
        match self.headings.last().and_then(|heading| Some((self.named_by(heading)?, heading))) {
            // A title can hold a column's name as one of its words.
            Some((at, heading)) if heading.delimiter == b' ' && heading.names.len() > N => {
                at.into_iter().any(numeric)
            }
            Some(_) => self.wanted.look_up(cells).is_ok_and(|found| all_found(found).is_none()),
            None => (0..N).filter_map(|which| self.wanted.position(which)).any(numeric),
        }
    }

    fn add_heading(&mut self, line: u64, text: &str, cells: &Cells, delimiter: u8) -> Outcome {
        let text = text.trim();
        // Spreadsheets announce their delimiter like this.
        if let Some(&[delimiter @ (b',' | b';')]) = text.strip_prefix("sep=").map(str::as_bytes) {
            self.delimiter = Some(delimiter);
            return Ok(());
        }
        let names = cells.iter().map(|cell| cell.chars().take(200).collect()).collect();
        self.headings.push(Heading { line, text: quote(text), names, delimiter });
        if self.headings.len() > MOST_TITLE_LINES { Err(self.no_rows()) } else { Ok(()) }
    }

    /// Decides on the columns, at the first row.
    fn settle(&mut self, line: u64, row: &Cells, row_delimiter: u8) -> Outcome {
        let headings = std::mem::take(&mut self.headings);
        // Words over fewer numbers are a title, unless they are all single letters.
        let is_title = |heading: &Heading| {
            let has_words = heading.names.iter().any(|name| name.len() > 1);
            heading.delimiter == b' ' && heading.names.len() > row.len().max(N) && has_words
        };
        let header = headings.last().filter(|heading| !is_title(heading));
        let at_header =
            |message| Failure::at_line(header.map_or(line, |header| header.line), message);

        let names = header.map_or(&[][..], |header| &header.names);
        let found = self.wanted.look_up(names).map_err(at_header)?;
        let named = all_found(found).is_some() && !self.wanted.all_by_position();
        let at = match all_found(found) {
            Some(at) => at,
            None if self.wanted.chosen.is_some()
                || found.iter().any(Option::is_some)
                || names.len() > N =>
            {
                let prefix = if names.len() > N { "there are several columns and " } else { "" };
                return Err(at_header(format!("{prefix}{}", self.wanted.missing(&found))));
            }
            None => std::array::from_fn(|which| which),
        };
        if !named {
            if let Some(header) = header.filter(|_| {
                at.iter().any(|&at| names.get(at).is_some_and(|name| starts_like_number(name)))
            }) {
                return Err(at_header(format!(
                    "{} is neither a header nor a row of numbers",
                    header.text
                )));
            }
            let note = |heading: &Heading| {
                format!("line {}: {} is taken as a header or title", heading.line, heading.text)
            };
            self.notes.extend(headings.iter().map(note));
        }

        let header = header.filter(|header| header.names.len() >= N);
        let fixed = header.map(|header| header.delimiter).filter(|delimiter| *delimiter != b' ');
        self.delimiter = self.delimiter.or(fixed).or((row_delimiter == b';').then_some(b';'));
        self.columns = Some(Columns { at, width: header.map(|header| header.names.len()) });
        Ok(())
    }

    fn pick_cells<'a>(
        &mut self,
        cells: Cells<'a>,
        delimiter: u8,
        line: &str,
    ) -> Result<Picked<'a, N>, String> {
        let Columns { at, width } = *self.columns.as_ref().expect("the first row settled them");
        if cells.iter().all(|cell| is_none(cell)) {
            return Ok(None);
        }
        let (text, count, advice) = (|| quote(line.trim()), cells.len(), self.wanted.advice);
        if count > width.unwrap_or(if self.wanted.chosen.is_some() { count } else { N }) {
            let comma =
                "if the comma is part of a number, leave it out or write `.` for a decimal point";
            return Err(match (width, delimiter) {
                (Some(width), b',') => {
                    format!("{} has {count} columns and the header has {width}; {comma}", text())
                }
                (Some(width), _) => {
                    format!("{} has {count} columns and the header has {width}", text())
                }
                (None, b',') => format!("{} has {count} columns; {advice}, or {comma}", text()),
                (None, _) => format!("{} has {count} columns; {advice}", text()),
            });
        }
        // With spaces between cells, a missing one could be any of them.
        if let Some(width) = width.filter(|width| delimiter == b' ' && count < *width) {
            return Err(format!(
                "{} has {count} of the header's {width} columns; fill in the empty cell",
                text()
            ));
        }
        let picked = at.map(|at| cells.get(at).cloned().unwrap_or_default());
        let mut picked = self.check_cells(picked)?;
        for cell in picked.iter_mut().flatten().filter(|_| delimiter == b';') {
            if cell.contains(',') && !cell.contains('.') {
                (*cell, self.saw_decimal_comma) = (cell.replace(',', ".").into(), true);
            } else if self.saw_decimal_comma && may_group_thousands(cell) {
                return Err(format!(
                    "{} is ambiguous among decimal commas; leave out the point, or make it a comma",
                    quote(cell)
                ));
            }
        }
        Ok(picked)
    }

    fn check_cells<'a>(&self, cells: [Cow<'a, str>; N]) -> Result<Picked<'a, N>, String> {
        if let Some(which) = cells.iter().position(|cell| cell.is_empty()) {
            let label = quote(self.wanted.label(which));
            return Err(format!(
                "the cell in column {label} is empty or missing; fill it in or remove the row"
            ));
        }
        Ok(Some(cells).filter(|cells| !cells.iter().all(|cell| is_none(cell))))
    }

    fn pick_json(&mut self, line: &str) -> Result<Picked<'static, N>, String> {
        if memchr::memchr_iter(b',', line.as_bytes()).nth(cells::MOST_COLUMNS).is_some() {
            return Err(cells::too_many_columns());
        }
        let object: Map<String, Value> = serde_json::from_str(line).map_err(|error| {
            let cause = error.to_string();
            format!(
                "{} is not a JSON object: {}",
                quote(line.trim()),
                cause.split(" at line").next().unwrap_or(&cause)
            )
        })?;
        let found = self.wanted.look_up(&object.keys().collect::<Vec<_>>())?;
        let at = all_found(found).ok_or_else(|| self.wanted.missing(&found))?;
        self.check_cells(at.map(|at| match object.values().nth(at) {
            Some(Value::String(text)) => text.trim().to_owned().into(),
            Some(Value::Null) => "none".into(),
            other => other.map(Value::to_string).unwrap_or_default().into(),
        }))
    }

    fn no_rows(&self) -> Failure {
        let first = &self.headings[0];
        let advice =
            if first.names.len() > N { format!("; {}", self.wanted.advice) } else { String::new() };
        Failure::at_line(
            first.line,
            format!("{} is not a number, nor a header with numbers under it{advice}", first.text),
        )
    }

    /// Refuses an input that was all text, unless it ends with a proper header.
    pub fn finish(&self) -> Outcome {
        match self.headings.last() {
            Some(heading) if self.named_by(heading).is_none() => Err(self.no_rows()),
            _ => Ok(()),
        }
    }
}
