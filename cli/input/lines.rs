//! Finding the lines. A list can be one endless line, so that comes in pieces.

use std::borrow::Cow;
use std::io::Read;

use super::encoding::{self, Buffer};
use super::line_limit::LineLimit;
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

pub struct Lines<R> {
    pub buffer: Buffer<R>,
    /// How much of the unused input is known to hold no end of a piece, and its separators.
    searched: usize,
    separators: usize,
    after_return: bool,
    mid_line: bool,
    /// The number of lines that have ended.
    pub count: u64,
    /// Whether the input is UTF-16, or has a byte-order mark.
    pub marked: bool,
    limit: LineLimit,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, max_digits: u64) -> Self {
        let (buffer, limit) = (Buffer::new(source), LineLimit::new(max_digits));
        Self {
            buffer,
            searched: 0,
            separators: 0,
            after_return: false,
            mid_line: false,
            count: 0,
            marked: false,
            limit,
        }
    }

    /// The unused bytes, if they start a line that has not been looked at.
    pub fn fresh(&mut self) -> &[u8] {
        self.finish_line_end();
        if self.searched > 0 { &[] } else { self.buffer.unused() }
    }

    /// Passes over whole lines that the caller read from [`Lines::fresh`].
    pub fn skip(&mut self, bytes: usize, lines: u64) {
        self.buffer.take(bytes);
        self.count += lines;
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
            let mut places =
                (self.searched.max(PIECE_BYTES)..len).filter(|&at| separates(&unused[..=at]));
            let cut = places.find(|_| {
                self.separators += 1;
                self.separators == PIECE_SEPARATORS
            });
            (len, is_cut) = (cut.map_or(len, |at| at + 1), cut.is_some());
        }

        if self.searched == 0 && (joined.is_none() || self.mid_line) {
            self.limit.start_line();
        }
        // The backslash that wraps a long number is not held against it.
        let arrived = &unused[self.searched..len];
        let within = self
            .limit
            .add(arrived.strip_suffix(b"\\").filter(|_| end.is_some()).unwrap_or(arrived));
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
        self.marked |= self.buffer.is_marked();
        self.count += u64::from(!is_cut);
        (self.searched, self.separators, self.after_return) = (0, 0, line_end == Some(b'\r'));
        let text = encoding::text(&self.buffer.take(len + usize::from(line_end.is_some()))[..len]);
        Ok(Some(Line { number, text, starts, ends: !is_cut }))
    }
}

/// Whether the last byte parts two numbers. A semicolon may be inside a colour's code instead.
fn separates(bytes: &[u8]) -> bool {
    match bytes {
        [.., b',' | b' ' | b'\t'] => true,
        [.., b';'] => !bytes.iter().rev().take(16).any(|byte| *byte == 0x1b),
        _ => false,
    }
}
