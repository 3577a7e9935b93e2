//! Bytes to lines of text: encodings, line ends and wrapped lines.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};
use std::ops::Range;

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::cells;
use super::line_limit::LineLimit;
use crate::failure::{Failure, Outcome};

/// The most that is read at once.
const CHUNK: usize = 1 << 17;

/// How many lines a quoted cell may span before its quote counts as never closed.
const MOST_QUOTED_LINES: u64 = 100;

enum Coding {
    Undecided,
    /// Each line is UTF-8 or, failing that, Windows-1252.
    Bytes,
    Utf16(Decoder),
}

/// A source of lines that never blocks except in [`Lines::fill`], so that the caller can answer
/// what it has before it waits for more.
pub struct Lines<R> {
    source: R,
    coding: Coding,
    buffer: Vec<u8>,
    /// The room to clear for the next read, which is little while the input only trickles.
    room: usize,
    /// Where the unread part of the buffer starts, and how much of that is known to hold no line end.
    start: usize,
    searched: usize,
    after_return: bool,
    ended: bool,
    /// The lines and bytes read so far.
    count: u64,
    pub bytes_read: u64,
    /// A line that continues on the next, and the number of its first part.
    joined: String,
    joined_from: Option<u64>,
    in_quotes: bool,
    limit: LineLimit,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, max_digits: u64) -> Self {
        Self {
            source,
            coding: Coding::Undecided,
            buffer: Vec::new(),
            room: CHUNK,
            start: 0,
            searched: 0,
            after_return: false,
            ended: false,
            count: 0,
            bytes_read: 0,
            joined: String::new(),
            joined_from: None,
            in_quotes: false,
            limit: LineLimit::new(max_digits),
        }
    }

    /// Waits for more input. `false` once everything has been offered to [`Lines::next`].
    pub fn fill(&mut self) -> Outcome<bool> {
        if self.ended {
            return Ok(false);
        }
        self.buffer.drain(..self.start);
        self.start = 0;
        let kept = self.buffer.len();
        self.buffer.resize(kept + self.room, 0);
        let len = loop {
            match self.source.read(&mut self.buffer[kept..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => {
                    break outcome
                        .map_err(|error| Failure::Data(format!("cannot read: {error}")))?;
                }
            }
        };
        self.ended = len == 0;
        self.bytes_read += len as u64;
        self.buffer.truncate(kept + len);
        self.room = (4 * len).min(CHUNK);

        if let Coding::Utf16(decoder) = &mut self.coding {
            decode(decoder, &self.buffer.split_off(kept), self.ended, &mut self.buffer);
        }
        if matches!(self.coding, Coding::Undecided) && (self.buffer.len() >= 2 || self.ended) {
            self.coding = self.detect();
        }
        Ok(true)
    }

    /// UTF-16 shows in its byte-order mark or, without one, in the zero half of an ASCII character.
    fn detect(&mut self) -> Coding {
        let encoding = match self.buffer[..] {
            [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => UTF_16LE,
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => UTF_16BE,
            _ => return Coding::Bytes,
        };
        let mut decoder = encoding.new_decoder_without_bom_handling();
        decode(&mut decoder, &std::mem::take(&mut self.buffer), self.ended, &mut self.buffer);
        Coding::Utf16(decoder)
    }

    /// The unread bytes, if they start at the start of a row.
    pub fn unread(&mut self) -> &[u8] {
        self.finish_line_end();
        if self.joined_from.is_some() || self.searched > 0 {
            &[]
        } else {
            &self.buffer[self.start..]
        }
    }

    /// Passes over whole lines that the caller read from [`Lines::unread`].
    pub fn skip(&mut self, bytes: usize, lines: u64) {
        self.start += bytes;
        self.count += lines;
    }

    /// The number of the last line read.
    pub fn number(&self) -> u64 {
        self.count
    }

    /// Passes over the LF of a CRLF, which may arrive after its CR.
    fn finish_line_end(&mut self) {
        if let (true, Some(&next)) = (self.after_return, self.buffer.get(self.start)) {
            self.start += usize::from(next == b'\n');
            self.after_return = false;
        }
    }

    /// Where the next whole line is in the buffer.
    fn physical(&mut self) -> Outcome<Option<Range<usize>>> {
        self.finish_line_end();
        let unread = &self.buffer[self.start..];
        let end =
            memchr::memchr2(b'\n', b'\r', &unread[self.searched..]).map(|at| self.searched + at);
        let len = end.unwrap_or(unread.len());
        if self.searched == 0 && self.joined_from.is_none() {
            self.limit.start_line();
        }
        // The backslash that wraps a long number is not held against it.
        let arrived = &unread[self.searched..len];
        let within = self
            .limit
            .add(arrived.strip_suffix(b"\\").filter(|_| end.is_some()).unwrap_or(arrived));
        within.map_err(|message| {
            Failure::at_line(self.joined_from.unwrap_or(self.count + 1), message)
        })?;
        if end.is_none() && (!self.ended || len == 0) {
            self.searched = len;
            return Ok(None);
        }
        self.count += 1;
        if memchr::memchr(0, &unread[..len]).is_some() {
            let message = "this is not a text file, or is in an encoding other than UTF-8, UTF-16 and Windows-1252";
            return Err(Failure::at_line(self.count, message));
        }
        self.after_return = unread.get(len) == Some(&b'\r');
        let line = self.start..self.start + len;
        (self.start, self.searched) = (line.end + usize::from(end.is_some()), 0);
        Ok(Some(line))
    }

    /// The next line that has arrived whole and is not a comment, with its number. A wrapped number
    /// or a quoted cell can join several lines into one.
    pub fn next(&mut self) -> Outcome<Option<(u64, Cow<'_, str>)>> {
        if matches!(self.coding, Coding::Undecided) {
            return Ok(None);
        }
        while let Some(range) = self.physical()? {
            let whole = text(&self.buffer[range.clone()]);
            let line = whole.trim();
            if self.joined_from.is_none() && cells::is_comment(line) {
                continue;
            }
            self.in_quotes = cells::ends_in_quotes(line, self.in_quotes);
            let wrapped = line.strip_suffix('\\').filter(|part| is_numeric(part));
            if self.joined_from.is_none() && wrapped.is_none() && !self.in_quotes {
                drop(whole);
                return Ok(Some((self.count, text(&self.buffer[range]))));
            }

            let first = *self.joined_from.get_or_insert(self.count);
            self.joined.push_str(wrapped.unwrap_or(line));
            if wrapped.is_none() && !self.in_quotes {
                self.joined_from = None;
                return Ok(Some((first, std::mem::take(&mut self.joined).into())));
            }
            if wrapped.is_none() {
                self.joined.push('\n');
                if self.count - first >= MOST_QUOTED_LINES {
                    return Err(Failure::at_line(first, "a quote is not closed"));
                }
            }
        }
        match self.joined_from.filter(|_| self.ended) {
            Some(first) if self.in_quotes => Err(Failure::at_line(first, "a quote is not closed")),
            Some(first) => Err(Failure::at_line(
                first,
                "the input ends after a backslash, so the number is cut short",
            )),
            None => Ok(None),
        }
    }
}

fn decode(decoder: &mut Decoder, bytes: &[u8], last: bool, text: &mut Vec<u8>) {
    let old_len = text.len();
    text.resize(
        old_len + decoder.max_utf8_buffer_length(bytes.len()).expect("a chunk is small"),
        0,
    );
    let (_, _, written, _) = decoder.decode_to_utf8(bytes, &mut text[old_len..], last);
    text.truncate(old_len + written);
}

fn text(line: &[u8]) -> Cow<'_, str> {
    let line = &line[Encoding::for_bom(line).filter(|bom| bom.0 == UTF_8).map_or(0, |bom| bom.1)..];
    str::from_utf8(line)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from)
}

/// Whether a text could be part of a row of numbers. A backslash after words is just a backslash.
fn is_numeric(text: &str) -> bool {
    text.bytes().all(|byte| {
        byte.is_ascii_hexdigit()
            || matches!(byte, b'x' | b'X')
            || !(byte.is_ascii_alphabetic() || byte == b'\\')
    })
}
