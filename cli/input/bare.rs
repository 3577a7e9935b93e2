//! Lines that hold only numbers. Each may have a separator of its own, brackets, and a comment at its end.

use regex::bytes::regex;

use super::{calculator, cell, columns::Columns, lines::Input, lines::Line};
use super::{record::Emit, request::Request, split};
use crate::failure::Checked;

pub struct Bare {
    pub columns: Columns,
    /// Whether every row outside brackets must have the same separator.
    pub is_fixed: bool,
    pub likeness: Likeness,
}

/// The line without a `#` comment at its end.
pub fn without_comment<'a>(line: &'a [u8], request: &Request) -> &'a [u8] {
    let is_apart = |at: &usize| line[..*at].last().is_none_or(u8::is_ascii_whitespace);
    let at = memchr::memchr_iter(b'#', line).find(is_apart);
    at.filter(|at| request.is_comment(&line[*at..])).map_or(line, |at| line[..at].trim_ascii_end())
}

/// What is inside a line that is one tuple or list. Parentheses around arithmetic are part of that.
pub fn inside(line: &[u8]) -> Option<&[u8]> {
    let line = line.trim_ascii().strip_suffix(b",").unwrap_or(line.trim_ascii());
    let is_pair = matches!(line, [b'(', _, .., b')'] | [b'[', _, .., b']'] | [b'{', _, .., b'}']);
    let inside = is_pair.then(|| &line[1..line.len() - 1])?;
    let is_closed_early = regex!(r"(?-u)^[^(]*\)|[\[\]{}]").is_match(inside);
    (!is_closed_early && split::expression(line) < line.len()).then_some(inside)
}

impl Bare {
    pub fn read(&mut self, line: Line, input: &mut Input, emit: &mut Emit) -> Checked {
        let is_wrapped = calculator::wrapped(&line.bytes).is_some();
        let line = &calculator::unwrap(line, input).and_then(|it| input.complete(it))?.bytes[..];
        let (request, usual) = (&input.request, self.columns.delimiter);
        if self.columns.passes_over(line, request)? {
            return Ok(());
        }
        self.likeness.push(line);
        let line = request.wanted.chosen.as_ref().map_or(without_comment(line, request), |_| line);
        let (text, is_inside) = inside(line).map_or((line, false), |inside| (inside, true));
        let is_usual = (self.is_fixed && !is_inside) || (usual != b' ' && text.contains(&usual));
        let own = split::delimiters(text.trim_ascii(), None).next().filter(|_| !is_usual);
        self.columns.delimiter = own.unwrap_or(usual);
        let mut cells = split::cells(text, self.columns.delimiter)?.ok_or(split::NOT_CLOSED)?;
        if is_wrapped && request.wanted.chosen.is_some() && cells.len() > self.columns.width {
            return Err("if this backslash wraps no number, add --delimiter space".into());
        }
        cells.iter_mut().filter(|_| is_inside).for_each(|it| *it = it.trim_ascii().to_vec().into());
        self.columns.read(cells, input, emit).map(|()| self.columns.delimiter = usual)
    }
}

/// Whether the rows so far could be the lines of one number, without `--join`.
#[derive(Clone, Copy, PartialEq)]
pub enum Likeness {
    /// So many lines of one length, and whether one starts with a zero.
    Even(usize, u64, bool),
    /// Those, with a zero, and then a shorter one.
    Ended,
    Unlike,
}

impl Likeness {
    pub fn push(&mut self, line: &[u8]) {
        let line = line.trim_ascii();
        let has_zero = matches!(line, [b'0', _, ..]) || matches!(self, Self::Even(.., true));
        *self = match *self {
            Self::Even(..) if !cell::is_digits(line) => Self::Unlike,
            Self::Even(_, 0, _) if line.len() >= 30 => Self::Even(line.len(), 1, has_zero),
            Self::Even(len, count, _) if line.len() == len => Self::Even(len, count + 1, has_zero),
            Self::Even(len, 2.., _) if line.len() < len && has_zero => Self::Ended,
            _ => Self::Unlike,
        };
    }
}
