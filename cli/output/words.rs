//! Text that stays text in each format.

use csv_core::{QuoteStyle, WriterBuilder};

use crate::args::Format;
use crate::input::is_plain_integer;

/// Writes a cell of CSV. Its quotes come only where they are needed, unless it is to have them `always`.
pub fn csv(cell: &[u8], delimiter: u8, always: bool, text: &mut Vec<u8>) {
    let style = if always { QuoteStyle::Always } else { QuoteStyle::Necessary };
    let mut writer = WriterBuilder::new().delimiter(delimiter).quote_style(style).build();
    let start = text.len();
    text.resize(start + 2 * cell.len() + 3, 0);
    let (_, _, len) = writer.field(cell, &mut text[start..]);
    // Only a delimiter closes a cell that is not alone on its line. That is then taken off.
    let (_, closing) = writer.delimiter(&mut text[start + len..]);
    text.truncate(start + len + closing - 1);
}

/// A string of JSON, with its quotes.
pub fn json(words: &str) -> String {
    serde_json::Value::from(words).to_string()
}

/// Writes a string of GP, unless the text is just what GP would print for some integer.
pub fn gp(words: &[u8], text: &mut Vec<u8>) {
    if is_plain_integer(words) {
        return text.extend(words);
    }
    // GP has no escape for a carriage return, and drops a bare one.
    let (before, after) = if words.contains(&b'\r') { ("Str(\"", "\")") } else { ("\"", "\"") };
    text.extend(before.bytes());
    for byte in words {
        match byte {
            b'"' | b'\\' => text.extend([b'\\', *byte]),
            b'\n' => text.extend(b"\\n"),
            b'\r' => text.extend(b"\", Strchr(13), \""),
            _ => text.push(*byte),
        }
    }
    text.extend(after.bytes());
}

/// Writes our own words as a field. In JSON Lines, the row supplies the quotes around it.
pub fn write(words: &str, format: Format, text: &mut Vec<u8>) {
    match format {
        Format::Text => text.extend(words.bytes()),
        Format::Csv => csv(words.as_bytes(), b',', false, text),
        Format::Jsonl => {
            let quoted = json(words);
            text.extend(&quoted.as_bytes()[1..quoted.len() - 1]);
        }
        Format::Gp => gp(words.as_bytes(), text),
    }
}
