//! The first lines of the input, which wait while its form is decided.

use regex::bytes::regex;

use super::cell::{self, Cell};
use super::lines::{Input, Line};
use super::request::{Comments, Request, Wanted};
use super::{bare, calculator, columns::has_numbers, json, list, ruled, split, table};
use crate::failure::Checked;

/// How many lines wait: of those that say something, and in all.
const MOST_TEXTS: usize = 24;
const MOST_LINES: usize = 1000;

pub struct Entry {
    pub line: Line,
    /// The line without what a calculator would add.
    pub text: Vec<u8>,
    /// Whether it is a comment or empty.
    pub is_aside: bool,
    pub is_words: bool,
    /// Whether some delimiter gives it numbers in the columns that are chosen by position.
    pub fits: bool,
    /// How many cells it has, if all are numbers or nulls.
    pub bare_width: Option<usize>,
    pub naming: Option<Naming>,
}

/// How a line names the wanted columns.
#[derive(Clone, Copy)]
pub struct Naming {
    pub delimiter: u8,
    width: usize,
    /// Whether it has no other word, which would make it more likely a title or prose.
    pub is_terse: bool,
}

/// Whether a header is the OEIS's `n a(n)`, or our own `index,term`.
pub fn is_b_file_header(line: &[u8]) -> bool {
    regex!(r#"(?i-u)^[#\s"]*(n[\s",;|]+a\(n\)|index[\s",;|]+term)[\s",;]*$"#).is_match(line)
}

/// Whether a line opens or closes a block of code in Markdown.
pub fn is_fence(line: &[u8]) -> bool {
    line.strip_prefix(b"```").is_some_and(|rest| rest.iter().all(u8::is_ascii_alphabetic))
}

/// A line as a header. Among spaces, the sign of a comment is no name.
pub fn names(line: &[u8], delimiter: u8) -> Vec<Cell<'_>> {
    let rest = line.trim_ascii_start().strip_prefix(b"# ").filter(|_| delimiter == b' ');
    let mut names = split::loosely(rest.unwrap_or(line), delimiter);
    names.truncate(split::filled(&names));
    names
}

/// A line as a row.
pub fn cells<'a>(text: &'a [u8], delimiter: u8, request: &Request) -> Vec<Cell<'a>> {
    let is_whole = request.wanted.chosen.is_some() || text.starts_with(b"#");
    let text = if is_whole { text } else { bare::without_comment(text, request) };
    split::loosely(bare::inside(text).unwrap_or(text), delimiter)
}

fn naming(line: &[u8], delimiter: u8, wanted: &Wanted) -> Option<Naming> {
    let (names, count) = (names(line, delimiter), wanted.count());
    let is_tuple = (1..).zip(&names).all(|(at, name)| **name == *format!("x{at}").as_bytes());
    let is_known = is_b_file_header(line) || (count == 0 && is_tuple && !names.is_empty());
    let is_letter = |name: &Cell| matches!(**name, [b'A'..=b'z']);
    let is_terse = is_known || names.len() == count || names.iter().all(is_letter);
    let is_named = is_known || wanted.named(&names).iter().min() == Some(&true);
    is_named.then_some(Naming { delimiter, width: names.len(), is_terse })
}

impl Entry {
    fn new(line: Line, request: &Request) -> Self {
        let Request { wanted, comments, decimal, join, typed, .. } = request;
        let text = calculator::tidy(&line.bytes, wanted.chosen.is_none()).into_owned();
        let signs = || split::delimiters(&text, request.delimiter);
        let rows = || signs().map(|sign| cells(&text, sign, request));
        let at = wanted.chosen.as_ref().and(wanted.positions().ok()).unwrap_or_default();
        let has_data = |row: &[Cell]| at.iter().any(|at| cell::is_data(&row[*at]));
        let is_row = |it: Vec<_>| has_numbers(&it, &at, true) && has_data(&it) && *it[0] != *b"#";
        let fits = rows().any(is_row) && !(*comments == Comments::All && request.is_comment(&text));
        let is_aside = (request.is_comment(&text) && !fits) || split::is_empty_row(&text);
        let opens = json::opens(&text) != Some(false) || list::opens(&text);
        let is_words = !typed && !opens && cell::is_words(&text, request.may_have_no_rows());
        let commas = decimal.is_some() || !text.starts_with(b"[");
        let bare = rows().next().filter(|row| row.iter().all(|it| cell::is_value(it, commas)));
        let bare_width = bare.map(|row| split::filled(&row));
        let may_name = !request.list && *join != Some(true) && json::opens(&text) != Some(true);
        let naming = signs().filter(|_| may_name).find_map(|it| naming(&line.bytes, it, wanted));
        Self { line, text, is_aside, is_words, fits, bare_width, naming }
    }

    /// Whether it is the header whatever follows.
    pub fn is_header(&self) -> bool {
        !self.is_aside && self.naming.is_some_and(|it| it.delimiter != b' ' || it.is_terse)
    }
}

/// Reads as far as is needed to tell the form. That is one row, unless it has text or a cell too many.
pub fn read(input: &mut Input) -> Checked<Vec<Entry>> {
    let (mut head, mut texts, mut is_extra) = (Vec::<Entry>::new(), 0, false);
    while let Some(line) = input.next()? {
        let width = head.iter().find(|it| it.is_header()).and_then(|it| Some(it.naming?.width));
        let start = calculator::tidy(&line.bytes, true);
        let opens = json::opens(&start).is_some_and(|is_json| is_json || list::opens(&start));
        let is_list = input.request.may_have_no_rows() && cell::is_data(&start);
        let is_list = width.is_none() && (opens || is_list || calculator::is_terms(&line.bytes));
        if line.bytes.contains(&0) {
            return Err("this is not a text file, or it needs --encoding, as UTF-16 may".into());
        }
        // With no delimiter known, a line ends inside a cell if its quotes are odd and the last opens one.
        let is_odd = |text: &[u8]| memchr::memchr_iter(b'"', text).count() % 2 == 1;
        let opening = || regex!(r#"(?s-u)^((([^#]|#\S).*)?[,;|\s])?"([^"]|"")*$"#);
        let may_join = width.is_none() && input.request.comments != Comments::All;
        let is_open = |text: &[u8]| may_join && is_odd(text) && opening().is_match(text);
        let line = if is_list { line } else { table::record(line, input, is_open)? };
        if let [b's', b'e', b'p', b'=', sign @ (b',' | b';' | b'|' | b'\t')] = line.bytes[..] {
            input.request.delimiter.get_or_insert(sign);
            continue;
        }
        // A plain rule only underlines a title, unless psql or SQLite has drawn it under one name.
        let is_solid = line.bytes.trim_ascii_end().iter().all(|byte| *byte == b'-');
        let is_indented = head.last().is_some_and(|it| it.text.starts_with(b" "));
        let has_name = is_solid && (is_indented || width == Some(1));
        let is_rule = ruled::is_rule(&line.bytes) && !head.iter().any(|it| it.fits);
        let is_underline = is_rule && ruled::is_plain(&line.bytes) && !has_name;
        if is_underline || is_fence(&line.bytes) || calculator::is_item(&line, input)? {
            continue;
        }

        let Request { wanted, typed, header, .. } = &input.request;
        let (entry, count) = (Entry::new(line, &input.request), wanted.count());
        let may_be_row = !entry.is_aside && !entry.is_header() && (texts > 0 || !header);
        let is_data = entry.bare_width >= Some(count) || (is_list && !entry.is_words);
        let is_row = may_be_row && (is_data || width.is_some() || *typed);
        // The next row shows whether a first column counts the rows.
        let width = width.unwrap_or(count);
        let may_count = entry.bare_width == Some(width + 1) && width > 0 && !typed;
        let is_last = is_rule || (is_row && (is_extra || !may_count));
        (texts, is_extra) = (texts + usize::from(!entry.is_aside), is_extra || is_row);
        let is_huge = entry.text.len() > 1 << 22;
        let matters = !head.is_empty() || !entry.is_aside || entry.naming.is_some();
        head.extend(matters.then_some(entry));
        if is_last || texts > MOST_TEXTS || head.len() > MOST_LINES || (is_huge && !may_count) {
            break;
        }
    }
    Ok(head)
}
