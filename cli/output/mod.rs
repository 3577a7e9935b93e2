//! Writing rows as text, CSV, JSON Lines or a vector of PARI/GP.

mod digits;
mod kept;
mod words;

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

pub use kept::Kept;

use crate::args::Format;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::progress;

/// Output is passed on when this much has gathered.
const FLUSH_AT: usize = 1 << 16;

/// This starts every row for GP, so that rows can be written apart. The vector's bracket replaces the first.
const GP_JOINT: &str = ", ";

/// What stands for an answer that does not exist. GP would take a bare word for a variable.
fn none_in(format: Format) -> &'static &'static str {
    if format == Format::Gp { &"\"none\"" } else { &"none" }
}

/// A number, which needs no quoting in any format.
pub trait Field {
    fn write(&self, text: &mut Vec<u8>);
}

impl Field for i128 {
    #[inline]
    fn write(&self, text: &mut Vec<u8>) {
        let (start, room) = (text.len(), &mut [0; digits::ROOM]);
        let len = digits::write(*self, room);
        text.extend_from_slice(room);
        text.truncate(start + len);
    }
}

/// A field that is already written out.
impl Field for &str {
    fn write(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(self.as_bytes());
    }
}

impl Field for String {
    fn write(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(self.as_bytes());
    }
}

impl Field for f64 {
    fn write(&self, text: &mut Vec<u8>) {
        let plain = *self == 0.0 || (1e-5..1e16).contains(&self.abs());
        if plain { format!("{self}") } else { format!("{self:e}") }.write(text);
    }
}

impl<B: Big> Field for B {
    fn write(&self, text: &mut Vec<u8>) {
        if let Some(small) = self.small() {
            return small.write(text);
        }
        let _stage = progress::stage_if(self.is_huge(), "writing digits");
        self.text().write(text);
    }
}

/// A field as a string.
pub fn text_of(field: &(impl Field + ?Sized)) -> String {
    let mut text = Vec::new();
    field.write(&mut text);
    String::from_utf8(text).expect("a field is text")
}

/// What goes around the fields of a row.
#[derive(Clone)]
pub struct RowStyle {
    format: Format,
    joints: Vec<Vec<u8>>,
}

/// What comes before each field of a row, and then what ends it.
fn joints(format: Format, columns: &[impl AsRef<str>]) -> Vec<Vec<u8>> {
    let before = |(at, name): (usize, &str)| match (format, at) {
        (Format::Jsonl, 0) => format!("{{{}:\"", words::json(name)),
        (Format::Jsonl, _) => format!("\",{}:\"", words::json(name)),
        (Format::Gp, 0) if columns.len() > 1 => GP_JOINT.to_owned() + "[",
        (Format::Gp, _) => GP_JOINT.into(),
        (_, 0) => String::new(),
        (Format::Csv, _) => ",".into(),
        (Format::Text, _) => " ".into(),
    };
    let end = match format {
        Format::Jsonl => "\"}\n",
        Format::Gp if columns.len() > 1 => "]",
        Format::Gp => "",
        _ => "\n",
    };
    let joints = columns.iter().map(AsRef::as_ref).enumerate().map(before).chain([end.into()]);
    joints.map(String::into_bytes).collect()
}

impl RowStyle {
    fn new(format: Format, columns: &[&str]) -> Self {
        Self { format, joints: joints(format, columns) }
    }

    #[inline(always)]
    fn joint(&self, at: usize, text: &mut Vec<u8>) {
        match self.joints[at][..] {
            [] => {}
            [byte] => text.push(byte),
            ref bytes => text.extend_from_slice(bytes),
        }
    }

    #[inline(always)]
    pub fn row<F: Field + ?Sized>(&self, fields: &[&F], text: &mut Vec<u8>) {
        for (at, field) in fields.iter().enumerate() {
            self.joint(at, text);
            field.write(text);
        }
        self.joint(self.joints.len() - 1, text);
    }

    /// Many rows of `N` machine-size integers, with no call to copy a few bytes.
    #[inline]
    pub fn machine_rows<const N: usize>(
        &self,
        rows: impl ExactSizeIterator<Item = [i128; N]>,
        text: &mut Vec<u8>,
    ) {
        const JOINT: usize = 16;
        let padded = |joint: &[u8]| {
            let mut word = [0; JOINT];
            word[..joint.len()].copy_from_slice(joint);
            (word, joint.len())
        };
        let (first, after): (_, [_; N]) =
            (padded(&self.joints[0]), std::array::from_fn(|at| padded(&self.joints[at + 1])));
        let mut len = text.len();
        text.resize(len + rows.len() * (JOINT + N * (digits::ROOM + JOINT)), 0);
        let room = &mut text[..];
        for row in rows {
            room[len..][..JOINT].copy_from_slice(&first.0);
            len += first.1;
            for (value, joint) in row.into_iter().zip(after) {
                len += digits::write(value, room[len..].first_chunk_mut().expect("there is room"));
                room[len..][..JOINT].copy_from_slice(&joint.0);
                len += joint.1;
            }
        }
        text.truncate(len);
    }

    /// The row for an answer that does not exist, after any fields that it has all the same. Only plain
    /// text and GP can have fewer fields than usual.
    pub fn none_after(&self, fields: &[&dyn Field], text: &mut Vec<u8>) {
        let (none, mut fields) = (none_in(self.format), fields.to_vec());
        if self.format == Format::Gp && fields.is_empty() {
            return text.extend([GP_JOINT, *none].concat().bytes());
        }
        let is_table = matches!(self.format, Format::Csv | Format::Jsonl);
        fields.resize(if is_table { self.joints.len() - 1 } else { fields.len() + 1 }, none);
        self.row(&fields, text);
    }

    pub fn none(&self, text: &mut Vec<u8>) {
        self.none_after(&[], text);
    }

    /// A field that may be missing.
    pub fn or_none<'a>(&self, field: &'a Option<impl Field>) -> &'a dyn Field {
        field.as_ref().map_or(none_in(self.format), |field| field)
    }

    pub fn words<'a>(&self, words: &'a str) -> Words<'a> {
        Words(words, self.format)
    }
}

/// Text, escaped for a format.
pub struct Words<'a>(&'a str, Format);

impl Field for Words<'_> {
    fn write(&self, text: &mut Vec<u8>) {
        words::write(self.0, self.1, text);
    }
}

/// The cells that `--keep` puts before the answers. One thread may read while another answers.
pub type Keeping = Option<Arc<Mutex<Kept>>>;

/// Standard output, in whole rows.
pub struct Output {
    pub style: RowStyle,
    pub text: Vec<u8>,
    kept: Keeping,
    /// For GP, whether the vector has a row yet.
    has_row: Option<bool>,
}

impl Output {
    /// Runs `body` with an output for these columns. The rows that it made are written even if it
    /// then fails. A vector is then left open, so that GP cannot take it for the whole answer.
    pub fn with(
        format: Format,
        columns: &[&str],
        body: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        Self::beside(None, format, columns, body)
    }

    /// The same, with any `kept` cells before each row.
    pub fn beside(
        kept: Keeping,
        format: Format,
        columns: &[&str],
        body: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let has_header = format == Format::Csv && kept.is_none();
        let header = if has_header { columns.join(",") + "\n" } else { String::new() };
        let style = RowStyle::new(if kept.is_some() { Format::Csv } else { format }, columns);
        let has_row = (format == Format::Gp).then_some(false);
        let mut output = Self { style, text: header.into_bytes(), kept, has_row };
        let outcome = body(&mut output);
        outcome.and(output.flush())?;
        output.has_row.map_or(Ok(()), |_| open_vector().and_then(|()| print(b"]\n")))
    }

    #[inline]
    pub fn row<F: Field + ?Sized>(&mut self, fields: &[&F]) -> Outcome {
        self.style.row(fields, &mut self.text);
        self.flush_if_full()
    }

    /// A row that may be too long to hold. It takes a field, or none, for each column.
    pub fn long_row<F: Field>(
        &mut self,
        fields: impl Iterator<Item = Outcome<Option<F>>>,
    ) -> Outcome {
        let count = self.style.joints.len() - 1;
        for (at, field) in (0..count).zip(fields) {
            let field = field?;
            self.style.joint(at, &mut self.text);
            self.style.or_none(&field).write(&mut self.text);
            self.flush_if_full()?;
        }
        self.style.joint(count, &mut self.text);
        Ok(())
    }

    #[inline]
    pub fn machine_rows<const N: usize>(
        &mut self,
        rows: impl ExactSizeIterator<Item = [i128; N]>,
    ) -> Outcome {
        self.style.machine_rows(rows, &mut self.text);
        self.flush_if_full()
    }

    pub fn words(&mut self, fields: &[&str]) -> Outcome {
        let fields: Vec<_> = fields.iter().map(|words| Words(words, self.style.format)).collect();
        self.row(&fields.iter().collect::<Vec<_>>())
    }

    /// Adds rows that were written elsewhere. Long ones are not copied.
    pub fn append(&mut self, rows: Vec<u8>) -> Outcome {
        if rows.len() >= FLUSH_AT {
            return self.flush().and_then(|()| self.print(&rows));
        }
        self.text.extend_from_slice(&rows);
        self.flush_if_full()
    }

    pub fn none(&mut self) -> Outcome {
        self.style.none(&mut self.text);
        self.flush_if_full()
    }

    #[inline]
    fn flush_if_full(&mut self) -> Outcome {
        if self.text.len() < FLUSH_AT { Ok(()) } else { self.flush() }
    }

    pub fn flush(&mut self) -> Outcome {
        let mut text = std::mem::take(&mut self.text);
        let outcome = self.print(&text);
        text.clear();
        self.text = text;
        outcome
    }

    fn print(&mut self, rows: &[u8]) -> Outcome {
        let whole =
            self.kept.as_ref().map(|kept| kept.lock().expect("no thread panics").beside(rows));
        let rows = whole.as_deref().unwrap_or(rows);
        match rows.strip_prefix(GP_JOINT.as_bytes()).filter(|_| self.has_row == Some(false)) {
            Some(rows) => {
                self.has_row = Some(true);
                open_vector().and_then(|()| print(rows))
            }
            None => print(rows),
        }
    }
}

/// Prints the bracket that opens GP's vector, unless that has been done. GP reads no output as 0, but
/// refuses a vector that is left open.
pub fn open_vector() -> Outcome {
    static IS_OPEN: AtomicBool = AtomicBool::new(false);
    if IS_OPEN.swap(true, Ordering::Relaxed) { Ok(()) } else { print(b"[") }
}

/// Writes to standard output at once.
pub fn print(text: &[u8]) -> Outcome {
    let mut stdout = io::stdout().lock();
    let shares_screen = stdout.is_terminal();
    let mut write = || stdout.write_all(text).and_then(|()| stdout.flush());
    let outcome = if shares_screen { progress::aside(write) } else { write() };
    outcome.map_err(|error| Failure::writing("the output", &error))
}
