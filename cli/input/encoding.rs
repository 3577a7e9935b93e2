//! Bytes as they arrive, in UTF-8, UTF-16 or Windows-1252.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::failure::{Failure, Outcome};

/// The most that is read at once.
const CHUNK: usize = 1 << 17;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

enum Coding {
    Undecided,
    /// Each line is UTF-8 or, failing that, Windows-1252.
    Bytes,
    Utf16(Decoder),
}

/// The input that has arrived and is not yet used. It blocks only in [`Buffer::fill`], so that the
/// caller can answer what it has before it waits for more.
pub struct Buffer<R> {
    source: R,
    coding: Coding,
    bytes: Vec<u8>,
    used: usize,
    /// The room to clear for the next read, which is little while the input only trickles.
    room: usize,
    pub ended: bool,
    pub bytes_read: u64,
}

impl<R: Read> Buffer<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            coding: Coding::Undecided,
            bytes: Vec::new(),
            used: 0,
            room: CHUNK,
            ended: false,
            bytes_read: 0,
        }
    }

    /// Waits for more input. `false` if its end has already been met.
    pub fn fill(&mut self) -> Outcome<bool> {
        if self.ended {
            return Ok(false);
        }
        self.bytes.drain(..std::mem::take(&mut self.used));
        let kept = self.bytes.len();
        // The room that a huge line took is better spent on its answer.
        self.bytes.shrink_to(4 * (kept + CHUNK));
        self.bytes.resize(kept + self.room, 0);
        let len = loop {
            match self.source.read(&mut self.bytes[kept..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome.map_err(|error| Failure::reading(&error))?,
            }
        };
        self.ended = len == 0;
        self.bytes_read += len as u64;
        self.bytes.truncate(kept + len);
        self.room = (4 * len).min(CHUNK);

        let mut decoded = kept;
        if matches!(self.coding, Coding::Undecided) && (self.bytes.len() >= 2 || self.ended) {
            (self.coding, decoded) = (detect(&self.bytes), 0);
        }
        if let Coding::Utf16(decoder) = &mut self.coding {
            let raw = self.bytes.split_off(decoded);
            let room = decoder.max_utf8_buffer_length(raw.len()).expect("a chunk is small");
            self.bytes.resize(decoded + room, 0);
            let (_, _, written, _) =
                decoder.decode_to_utf8(&raw, &mut self.bytes[decoded..], self.ended);
            self.bytes.truncate(decoded + written);
        }
        Ok(true)
    }

    pub fn unused(&self) -> &[u8] {
        if matches!(self.coding, Coding::Undecided) { &[] } else { &self.bytes[self.used..] }
    }

    /// Uses up this many bytes.
    pub fn take(&mut self, len: usize) -> &[u8] {
        self.used += len;
        &self.bytes[self.used - len..self.used]
    }

    /// Whether the input is UTF-16, or a byte-order mark comes next.
    pub fn is_marked(&self) -> bool {
        matches!(self.coding, Coding::Utf16(_)) || self.unused().starts_with(BYTE_ORDER_MARK)
    }
}

/// UTF-16 shows in its byte-order mark or, without one, in the zero half of an ASCII character.
fn detect(start: &[u8]) -> Coding {
    let encoding = match start {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => UTF_16BE,
        _ => return Coding::Bytes,
    };
    Coding::Utf16(encoding.new_decoder_without_bom_handling())
}

/// The text of a line.
pub fn text(line: &[u8]) -> Cow<'_, str> {
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
    str::from_utf8(line)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from)
}
