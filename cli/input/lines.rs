//! The input as lines. A list can be one endless line, so a long one comes in pieces.

use std::collections::{HashSet, VecDeque};
use std::io::{self, BufRead, BufReader, Read};

use regex::bytes::regex;

use super::cell::{self, DecimalMark};
use super::{line_limit::LineLimit, plain, record::Record, request::Request};
use crate::failure::{Checked, Outcome};

/// A line is whole up to this length. Its later pieces are short, so that the fast lane soon resumes.
const FIRST_PIECE: usize = 1 << 16;
const LATER_PIECE: usize = 60;

/// A line without its line end, or a piece of one.
pub struct Line {
    pub number: u64,
    pub bytes: Vec<u8>,
    /// The line end before it, which is empty inside a line, and whether one follows.
    pub after: &'static [u8],
    pub ends: bool,
}

#[derive(Default)]
pub struct Input<'a> {
    /// `None` once it has ended.
    pub source: Option<BufReader<Box<dyn Read + 'a>>>,
    pub request: Request,
    /// Lines that were read and put back.
    pub ahead: VecDeque<Line>,
    /// How many lines have ended, which one messages name, and which one is the first below the titles.
    count: u64,
    pub line: u64,
    pub top: u64,
    pub last_end: &'static [u8],
    pub has_returns: bool,
    pub is_marked: bool,
    limit: LineLimit,
    /// What the user has yet to be told, and the kinds of note that have been given.
    pub notes: Vec<String>,
    told: HashSet<&'static str>,
}

/// Text in UTF-8, if a byte-order mark or `encoding` says what it is in.
pub fn decoded(source: impl Read, encoding: Option<&'static encoding_rs::Encoding>) -> impl Read {
    let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
    decoder
        .encoding(encoding)
        .utf8_passthru(encoding.is_none())
        .bom_override(true)
        .strip_bom(true)
        .build(source)
}

impl<'a> Input<'a> {
    pub fn new(source: impl Read + 'a, request: Request) -> io::Result<Self> {
        let mut source = BufReader::new(source);
        let first = source.fill_buf()?.first().copied();
        let (is_marked, encoding) = (first >= Some(0xef), request.encoding);
        // The decoder waits for three bytes, which would hold up somebody who has sent only `8\n`.
        let text: Box<dyn Read> = match is_marked || encoding.is_some() {
            true => Box::new(decoded(source, encoding)),
            false => Box::new(source),
        };
        let source = first.map(|_| BufReader::with_capacity(1 << 17, text));
        Ok(Self { source, request, is_marked, last_end: b"\n", ..Self::default() })
    }

    /// Gives a note, unless one of its kind has been given. `{}` in it stands for `subject`.
    pub fn note(&mut self, message: &'static str, subject: &str) {
        if self.told.insert(message) {
            self.notes.push(format!("line {}: {}", self.line, message.replace("{}", subject)));
        }
    }

    /// The bytes that have arrived, less the LF of a CRLF, which may come later than its CR.
    fn arrived(&mut self) -> &[u8] {
        let Some(source) = &mut self.source else { return &[] };
        if self.last_end == b"\r" && source.buffer().starts_with(b"\n") {
            source.consume(1);
            self.last_end = b"\r\n";
        }
        source.buffer()
    }

    fn consume(&mut self, len: usize) {
        let Some(source) = &mut self.source else { return };
        self.has_returns |= memchr::memchr(b'\r', &source.buffer()[..len]).is_some();
        source.consume(len);
    }

    /// Whether a line or a piece can be had without waiting.
    pub fn is_ready(&mut self) -> bool {
        let has_piece = self.last_end.is_empty() && self.arrived().len() > 1000;
        has_piece || !self.ahead.is_empty() || self.arrived().iter().any(|it| b"\n\r".contains(it))
    }

    /// Gives `take` the plain rows that have arrived.
    #[inline(always)]
    pub fn read_plain<T: Record>(
        &mut self,
        sign: u8,
        take: &mut impl FnMut(u64, T) -> Outcome,
    ) -> Outcome {
        let (is_next, mut count) = (self.ahead.is_empty(), self.count);
        let (text, mut len) = (if is_next { self.arrived() } else { &[] }, 0);
        let ends_line = |len: usize| sign != plain::LIST || text[len - 1] == b'\n';
        while let Some((row, more)) = T::plain(&text[len..], sign) {
            len += more;
            take(count + 1, row)?;
            count += u64::from(ends_line(len));
        }
        if len > 0 {
            (self.count, self.last_end) = (count, if ends_line(len) { &b"\n"[..] } else { b"" });
            self.consume(len);
        }
        Ok(())
    }

    /// The next line, or its next piece.
    pub fn next(&mut self) -> Checked<Option<Line>> {
        self.line = self.ahead.front().map_or(self.count + 1, |line| line.number);
        self.limit = LineLimit::default();
        self.more().inspect(|line| self.line -= u64::from(line.is_none() && self.count > 0))
    }

    /// Adds the other pieces of a line to its first.
    pub fn complete(&mut self, mut line: Line) -> Checked<Line> {
        while let Some(next) = if line.ends { None } else { self.more()? } {
            line.bytes.extend(next.bytes);
            line.ends = next.ends;
        }
        Ok(line)
    }

    /// Waits for input. `false` at its end.
    fn fill(&mut self) -> Checked<bool> {
        let filled = self.source.as_mut().map_or(Ok(&[][..]), BufRead::fill_buf);
        let has_ended = filled.map_err(|error| format!("cannot read: {error}"))?.is_empty();
        self.source.take_if(|_| has_ended);
        Ok(!has_ended)
    }

    /// [`Input::next`] for what continues the last line, and so shares its limit.
    pub fn more(&mut self) -> Checked<Option<Line>> {
        if !self.ahead.is_empty() || !self.fill()? || (self.arrived().is_empty() && !self.fill()?) {
            return Ok(self.ahead.pop_front());
        }
        let (after, decimal) = (std::mem::take(&mut self.last_end), self.request.decimal);
        let least = if after.is_empty() { LATER_PIECE } else { FIRST_PIECE };
        let (mut bytes, mut cut) = (Vec::new(), None);
        while self.last_end.is_empty() && cut.is_none() && self.fill()? {
            let (from, chunk) = (bytes.len(), self.arrived());
            let chunk = &chunk[..chunk.len().min(least.max(from) + 200)];
            let len = memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
            cut = end_of_item(&chunk[..len], least.saturating_sub(from), decimal);
            bytes.extend(&chunk[..cut.unwrap_or(len)]);
            self.last_end = match chunk.get(len).filter(|_| cut.is_none()) {
                Some(b'\r') => b"\r",
                Some(_) => b"\n",
                None => b"",
            };
            self.consume(bytes.len() - from + self.last_end.len());
            self.limit.add(&bytes[from..], !self.last_end.is_empty(), self.request.max_digits)?;
        }
        let (number, ends) = (self.count + 1, cut.is_none());
        self.count += u64::from(ends);
        Ok(Some(Line { number, bytes, after, ends }))
    }
}

/// Where an item of a list ends, after so many bytes. A comma may be a decimal mark instead, a semicolon
/// may be inside a colour's code, and a space inside a sum.
fn end_of_item(text: &[u8], least: usize, mark: Option<DecimalMark>) -> Option<usize> {
    let rest = text.get(least..).filter(|rest| !cell::is_digits(rest))?;
    let ends = regex!(r#"(?-u),.|;\D|;\d+[^\dm]|[\w.)\]}"'][ \t]+-?[\d(\["']"#);
    let is_mark = |it: &[u8]| mark == Some(DecimalMark::Comma) && matches!(it, [b',', b'0'..=b'9']);
    ends.find_iter(rest).find(|end| !is_mark(end.as_bytes())).map(|end| least + end.start() + 1)
}
