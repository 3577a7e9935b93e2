//! Finding the lines. A list can be one endless line, so that comes in pieces.

use std::borrow::Cow;
use std::io::Read;

use super::encoding::{self, Buffer};
use super::line_limit::LineLimit;
use super::{DecimalMark, Record, Request, plain};
use crate::failure::{Failure, Outcome};

/// A piece ends at this many separators beyond this many bytes. No row of two numbers has so many.
const PIECE_SEPARATORS: usize = 8;
const PIECE_BYTES: usize = if cfg!(any(test, fuzzing)) { 40 } else { 1 << 16 };

/// A line of text, or a piece of one.
pub struct Line<'a> {
    pub number: u64,
    pub text: Cow<'a, str>,
    pub starts: bool,
    pub ends: bool,
}

impl Line<'_> {
    pub fn borrowed(&self) -> Line<'_> {
        Line { text: Cow::Borrowed(&self.text), ..*self }
    }

    pub fn into_owned(self) -> Line<'static> {
        Line { text: self.text.into_owned().into(), ..self }
    }

    /// Cuts off all but so many bytes at the end.
    pub fn keep_last(&mut self, len: usize) {
        match &mut self.text {
            Cow::Borrowed(text) => *text = &text[text.len() - len..],
            Cow::Owned(text) => drop(text.drain(..text.len() - len)),
        }
    }
}

/// How the lines so far were saved.
#[derive(Clone, Copy, Default)]
pub struct Saving {
    /// It is UTF-16, or has a byte-order mark.
    pub is_marked: bool,
    pub has_returns: bool,
    pub lacks_last_end: bool,
}

pub struct Lines<R> {
    pub buffer: Buffer<R>,
    /// How much of the unused input is known to hold no end of a piece, and its separators.
    searched: usize,
    separators: usize,
    after_return: bool,
    mid_line: bool,
    /// The number of lines that have ended.
    pub count: u64,
    pub saving: Saving,
    limit: LineLimit,
    commas_part: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, request: &Request) -> Self {
        let (buffer, limit) = (Buffer::new(source), LineLimit::new(request.max_digits));
        Self {
            buffer,
            searched: 0,
            separators: 0,
            after_return: false,
            mid_line: false,
            count: 0,
            saving: Saving::default(),
            limit,
            commas_part: request.decimal != Some(DecimalMark::Comma),
        }
    }

    /// Gives `take` the plain rows that come next, unless the next line is known to be long.
    #[inline(always)]
    pub fn read_plain<T: Record>(
        &mut self,
        delimiter: u8,
        take: &mut impl FnMut(u64, T) -> Outcome,
    ) -> Outcome {
        self.finish_line_end();
        let (text, mut len) = (if self.searched > 256 { &[] } else { self.buffer.unused() }, 0);
        let ends_line = |len: usize| delimiter != plain::LIST || text[len - 1] == b'\n';
        let mut count = self.count;
        while let Some((row, more)) = T::plain(&text[len..], delimiter) {
            len += more;
            take(count + 1, row)?;
            count += u64::from(ends_line(len));
        }
        if len > 0 {
            (self.count, self.mid_line, self.searched, self.separators) =
                (count, !ends_line(len), 0, 0);
        }
        self.saving.has_returns |= memchr::memchr(b'\r', self.buffer.take(len)).is_some();
        Ok(())
    }

    /// Passes over the LF of a CRLF, which may arrive after its CR.
    fn finish_line_end(&mut self) {
        if let (true, Some(&next)) = (self.after_return, self.buffer.unused().first()) {
            self.buffer.take(usize::from(next == b'\n'));
            self.after_return = false;
        }
    }

    /// The next line that has arrived whole. If it is to be `joined` to an earlier one, they share a
    /// limit. `may_cut` says from its start whether a long line can come in pieces.
    pub fn next(
        &mut self,
        joined: Option<u64>,
        may_cut: impl FnOnce(&str) -> bool,
    ) -> Outcome<Option<Line<'_>>> {
        self.finish_line_end();
        let (unused, number) = (self.buffer.unused(), self.count + 1);
        let end =
            memchr::memchr2(b'\n', b'\r', &unused[self.searched..]).map(|at| self.searched + at);
        let mut len = end.unwrap_or(unused.len());
        let mut is_cut = false;
        if len > PIECE_BYTES && may_cut(&encoding::text(&unused[..PIECE_BYTES.min(200)])) {
            let place = |at: usize| Some(at + 1 - start_of_item(&unused[..=at], self.commas_part)?);
            let cut = (self.searched.max(PIECE_BYTES)..len).filter_map(place).find(|_| {
                self.separators += 1;
                self.separators == PIECE_SEPARATORS
            });
            (len, is_cut) = (cut.unwrap_or(len), cut.is_some());
        }

        if self.searched == 0 && (joined.is_none() || self.mid_line) {
            self.limit.start_line();
        }
        // The backslash that wraps a long number is not held against it, but a line with nothing else is.
        let arrived = &unused[self.searched.min(len)..len];
        let within = self.limit.add(match &unused[..len] {
            _ if end.is_none() => arrived,
            [] | [b'\\'] if joined.is_some() => b"\\",
            _ => arrived.strip_suffix(b"\\").unwrap_or(arrived),
        });
        within.map_err(|message| Failure::at_line(joined.unwrap_or(number), message))?;
        if !is_cut && end.is_none() && (!self.buffer.ended || len == 0) {
            self.searched = len;
            return Ok(None);
        }
        if memchr::memchr(0, &unused[..len]).is_some() {
            let message = "this is not a text file, or is in an encoding other than UTF-8, UTF-16 and Windows-1252";
            return Err(Failure::at_line(number, message));
        }

        let line_end = unused.get(len).filter(|_| !is_cut).copied();
        let starts = !std::mem::replace(&mut self.mid_line, is_cut);
        self.saving.is_marked |= self.buffer.is_marked();
        self.saving.has_returns |= line_end == Some(b'\r');
        self.saving.lacks_last_end = line_end.is_none();
        self.count += u64::from(!is_cut);
        (self.searched, self.separators, self.after_return) = (0, 0, line_end == Some(b'\r'));
        let text = encoding::text(&self.buffer.take(len + usize::from(line_end.is_some()))[..len]);
        Ok(Some(Line { number, text, starts, ends: !is_cut }))
    }
}

/// If these bytes have just shown that an item of a list has ended, how many of them are the next's.
/// A semicolon may be inside a colour's code instead, and a space inside a sum.
fn start_of_item(bytes: &[u8], commas_part: bool) -> Option<usize> {
    let (before, len) = match bytes {
        [.., b','] if commas_part => return Some(0),
        [.., b';'] if !bytes.iter().rev().take(16).any(|byte| *byte == 0x1b) => return Some(0),
        [before @ .., b' ' | b'\t', b'-', b'0'..=b'9'] => (before, 2),
        [before @ .., b' ' | b'\t', b'0'..=b'9' | b'(' | b'[' | b'"' | b'\''] => (before, 1),
        _ => return None,
    };
    let ends_item = |last: &u8| last.is_ascii_alphanumeric() || b".,)]}\"'".contains(last);
    before.trim_ascii_end().last().is_some_and(ends_item).then_some(len)
}
