//! Numbers that are not in rows: lists, and printed arrays and matrices.

use regex::bytes::regex;

use super::cell::{self, Cell, DecimalMark, quoted};
use super::record::{Emit, Found};
use super::request::{Purpose, Request};
use super::{bare, calculator, lines::Input, lines::Line, split};
use crate::failure::Checked;

const MOST_DEPTH: usize = 200;

const NOT_POINTS: &str = "these lists or arrays are not points; \
    if one holds every x and one every y, print `np.column_stack((x, y))` instead";

/// The length of a word that only says what is in the parentheses after it, as `mpz(` does.
fn constructor(text: &[u8]) -> Option<usize> {
    let word = regex!(r"(?-u)^(array|matrix|tensor|mpz|c|List|Mat|Vecsmall|np\.(array|\w+\d))\(");
    word.find(text).map(|word| word.end())
}

/// Whether a line starts a list. A title in brackets does not, nor arithmetic, nor a cell with more after it.
pub fn opens(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let at = line.iter().take_while(|byte| b"[{( ".contains(byte)).count();
    let word = line[at..].split(|byte| b",;|\t)]} ".contains(byte)).next().unwrap_or_default();
    let has_bracket = at > 0 && (line[0] != b'(' || line.contains(&b',') || word.is_empty());
    let has_data = matches!(line[at..], [] | [b']' | b'}', ..]) || cell::is_data(word);
    let is_cell = || regex!(r"(?-u)^.[^\[({]*[\])}][^\[({#]*\w").is_match(line);
    constructor(&line[at..]).is_some() || (has_bracket && has_data && !is_cell())
}

/// The length of the number or word that a text starts with, without a parenthesis that it does not match.
fn item(text: &[u8], request: &Request) -> usize {
    let (mut len, mut depth) = (split::expression(text), 0);
    let closes = |&at: &usize| {
        depth += i32::from(text[at] == b'(') - i32::from(text[at] == b')');
        depth < 0
    };
    len = memchr::memchr2_iter(b'(', b')', &text[..len]).find(closes).unwrap_or(len);
    let is_comma = request.decimal == Some(DecimalMark::Comma);
    let is_mark = |at: usize| is_comma && at > 0 && matches!(text[at..], [b',', b'0'..=b'9', ..]);
    let end = (len..text.len()).find(|&at| b" \t,;()[]{}".contains(&text[at]) && !is_mark(at));
    if depth > 0 && text[0] == b'(' { 0 } else { end.unwrap_or(text.len()) }
}

/// The state of a list between one piece of text and the next.
#[derive(Default)]
pub struct List {
    /// Whether brackets only separate.
    pub is_flat: bool,
    /// How many numbers make a row, or 0 if a closing bracket ends one, and which of them are chosen.
    size: usize,
    at: Vec<usize>,
    /// The open brackets. Where one only wraps a value, as in `mpz(5)`, a space stands for it.
    pub brackets: Vec<u8>,
    pub row: Vec<Cell<'static>>,
    /// How many numbers the innermost list has so far, and how many the list before it had.
    in_group: usize,
    last_group: usize,
}

impl List {
    pub fn new(request: &Request, is_flat: bool) -> Self {
        let at = request.wanted.chosen.as_ref().and(request.wanted.positions().ok());
        let size = if request.purpose == Purpose::Check { 1 } else { request.wanted.count() };
        let (size, at) = at.map_or((size, Vec::new()), |at| (0, at));
        Self { is_flat, size, at, ..Self::default() }
    }

    pub fn read(&mut self, line: &Line, input: &mut Input, emit: &mut Emit) -> Checked {
        let text = bare::without_comment(&line.bytes, &input.request);
        let (mut text, mut count) = (calculator::without_continuation(text), 0);
        while let Some(&first) = text.first() {
            let wrapper = first.is_ascii_alphabetic().then(|| constructor(text)).flatten();
            let len = wrapper.unwrap_or_else(|| item(text, &input.request));
            let is_in_tuple = !self.is_flat && self.size == 2 && self.brackets == b"(";
            match &text[..len] {
                b"" => self.sign(first, emit)?,
                b"array(" | b"np.array(" | b"tensor(" if is_in_tuple => Err(NOT_POINTS)?,
                b"c(" => self.sign(b'[', emit)?,
                _ if wrapper.is_some() => self.sign(b' ', emit)?,
                // PARI/GP marks a column vector with `~`, and NumPy may name the type.
                item if item == b"~" || item.starts_with(b"dtype=") => {}
                item => self.push(item, emit).map(|()| count += 1)?,
            }
            text = text[len.max(1)..].trim_ascii_start();
        }
        let is_row = line.ends && !line.after.is_empty() && self.brackets.is_empty();
        if is_row && self.is_flat && self.size == 2 && count > 1 && count % 2 == 1 {
            input.note("a row of {} numbers is read in pairs", &count.to_string());
        }
        Ok(())
    }

    fn sign(&mut self, sign: u8, emit: &mut Emit) -> Checked {
        match sign {
            b',' => {}
            b';' => self.end_group(emit)?,
            b'(' | b'[' | b'{' | b' ' => self.brackets.push(sign),
            _ if self.brackets.is_empty() && !self.is_flat => Err("a bracket closes nothing")?,
            _ if self.brackets.last() == Some(&b' ') => _ = self.brackets.pop(),
            _ => self.end_group(emit).map(|()| _ = self.brackets.pop())?,
        }
        let refusal = || format!("the list is nested beyond the limit of {MOST_DEPTH} levels");
        if self.brackets.len() > MOST_DEPTH { Err(refusal()) } else { Ok(()) }
    }

    fn push(&mut self, item: &[u8], emit: &mut Emit) -> Checked {
        if item.ends_with(b"...") || item.ends_with("…".as_bytes()) {
            return Err("`...` stands for numbers that were left out; print the whole list".into());
        }
        self.row.push(item.to_vec().into());
        self.in_group += 1;
        split::within_limit(self.row.len())?;
        if self.row.len() == self.size && !self.is_in_point() { self.end_row(emit) } else { Ok(()) }
    }

    /// Whether the numbers are now in one of several lists, so that each list must be a point.
    fn is_in_point(&self) -> bool {
        let depth = self.brackets.iter().filter(|it| **it != b' ').count();
        !self.is_flat && self.size == 2 && (self.last_group > 0 || depth > 1)
    }

    /// Unless the list is flat, a bracket or a semicolon must not fall in the middle of a row.
    fn end_group(&mut self, emit: &mut Emit) -> Checked {
        match std::mem::take(&mut self.in_group) {
            count if count == 0 || self.is_flat => Ok(()),
            count if self.is_in_point() && (count != 2 || self.last_group > 2) => Err(NOT_POINTS)?,
            count => self.end_row(emit).map(|()| self.last_group = count),
        }
    }

    pub fn end_row(&mut self, emit: &mut Emit) -> Checked {
        let Some(last) = self.row.last() else { return Ok(()) };
        if ![0, self.row.len()].contains(&self.size) {
            return Err(quoted(last) + " is left over, in a row that lacks a number");
        }
        emit(Found { cells: &std::mem::take(&mut self.row), at: &self.at, ..Found::default() })
    }
}
