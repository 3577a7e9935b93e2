//! The key to the colours of several sets.

use super::{INK, Point, fill, short};
use crate::formula::Big;
use crate::picture::marks::{Marks, SEVERAL};

/// The height of an entry.
const ENTRY: f64 = 20.0;

/// A longer name is cut at its start, because the end of a file's name says more.
const LONGEST_NAME: usize = 60;

/// Text as XML takes it. It has no way to write most control characters.
pub fn escaped(letter: char) -> String {
    match letter {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        _ if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') => {
            letter.escape_default().collect()
        }
        _ => letter.into(),
    }
}

/// The legend from a height down, and its size. One set needs none.
pub fn draw<B: Big>(marks: &Marks<B>, top: f64) -> (String, Point) {
    if !marks.has_several() {
        return (String::new(), (0.0, 0.0));
    }
    let names = marks.names.iter().map(String::as_str);
    let entries = (0..).zip(names).chain([(SEVERAL, "in more than one set")]);
    let mut svg =
        format!("<g id=\"legend\" fill=\"{INK}\" font-size=\"13\" text-anchor=\"start\">\n");
    let mut size = (0f64, 0.0);
    for (colour, name) in entries {
        let (len, y) = (name.chars().count(), short(top + size.1 + ENTRY / 2.0));
        let start = if len > LONGEST_NAME { "..." } else { "" };
        let name =
            String::from_iter(name.chars().skip(len.saturating_sub(LONGEST_NAME)).map(escaped));
        svg += &format!("<circle cx=\"6\" cy=\"{y}\" r=\"6\"{}/>", fill(colour));
        svg += &format!("<text x=\"18\" y=\"{}\">{start}{name}</text>\n", short(y + 4.5));
        size = (size.0.max(50.0 + 8.0 * len.min(LONGEST_NAME) as f64), size.1 + ENTRY);
    }
    (svg + "</g>\n", (size.0, size.1 + ENTRY / 2.0))
}
