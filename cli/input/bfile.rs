//! Checking an OEIS b-file against computed terms.

use std::io::Read;

use planepath::oeis::Sequence;

use super::lines::Line;
use super::notes::Notes;
use super::{Dialect, Row, Table, Wanted, cells};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote};

/// What a file that agrees held.
#[derive(Debug, PartialEq)]
pub struct Agreement {
    pub terms: u64,
    pub notes: Vec<String>,
}

/// The digits of a name like `bNNNNNN.txt`. A browser's ` (1)` may follow them.
pub fn number_in(file_name: &str) -> Option<&str> {
    let rest = file_name.strip_prefix(['b', 'B'])?;
    rest.get(..6).filter(|_| rest.bytes().take_while(u8::is_ascii_digit).count() == 6)
}

/// The sequence that a file's name gives.
pub fn sequence_of(file_name: &str) -> Outcome<&'static Sequence> {
    let Some(digits) = number_in(file_name) else {
        let advice =
            "the name is not bNNNNNN.txt, so give the sequence, as in `seq A000290 --check FILE`";
        return Err(Failure::Data(advice.into()));
    };
    Sequence::find(digits).ok_or_else(|| {
        Failure::Data(format!("A{digits} is not in the catalogue; see `seq --list`"))
    })
}

/// The most digits that the OEIS takes in a term.
const MOST_TERM_DIGITS: usize = 1000;

/// Notes what the OEIS would refuse in a line that is not a comment.
pub(super) fn note_form(line: &Line, notes: &mut Notes) {
    let is_plain = |word: &str| {
        let digits = word.strip_prefix('-').unwrap_or(word);
        word == "0"
            || (digits.starts_with(|first| first != '0')
                && digits.bytes().all(|byte| byte.is_ascii_digit()))
    };
    match cells::without_comment(&line.text).split_ascii_whitespace().take(3).collect::<Vec<_>>()[..]
    {
        [] => {}
        [index, term] if is_plain(index) && is_plain(term) => {
            if term.trim_start_matches('-').len() > MOST_TERM_DIGITS {
                notes.once(
                    line.number,
                    format_args!("the OEIS takes no term of more than {MOST_TERM_DIGITS} digits"),
                );
            }
        }
        _ => {
            let text = quote(line.text.trim());
            notes.once(
                line.number,
                format_args!(
                    "the OEIS would refuse {text}; a row is two plain integers with a space between"
                ),
            );
        }
    }
}

/// A number for a message, cut short if it is long.
fn short<B: Big>(value: &B) -> String {
    let text = value.text();
    if text.len() > 50 { quote(&text) } else { text }
}

/// Fails at the first gap or difference. `on_progress` gets the bytes read so far.
pub fn check<B: Big>(
    source: impl Read,
    sequence: &Sequence,
    max_digits: u64,
    on_progress: impl Fn(u64),
) -> Outcome<Agreement> {
    let wanted = Wanted {
        names: &["index", "term"],
        chosen: None,
        advice: "a b-file has an index and a term on each line",
    };
    let mut table =
        Table::new(source, wanted, Dialect { b_file: true, ..Dialect::default() }, max_digits);
    let mut agreement = Agreement { terms: 0, notes: Vec::new() };
    let mut next: Option<B> = None;

    let mut compare = |line, row: Row<B, 2>| {
        let fail = |message| Err(Failure::at_line(line, message));
        let Some([index, term]) = row.into_values().filter(|[index, _]| index.is_whole()) else {
            return fail("the row must be a whole index and a term".into());
        };
        match &next {
            Some(next) if index > *next => {
                return fail(format!(
                    "a gap in the indices: {} is missing before {}",
                    short(next),
                    short(&index)
                ));
            }
            Some(next) if index < *next => {
                return fail(format!(
                    "index {} is repeated or out of order; {} should come next",
                    short(&index),
                    short(next)
                ));
            }
            None if index > B::of(sequence.offset().into()) => {
                agreement.notes.push(format!(
                    "the file starts at index {}, and {sequence} at {}",
                    short(&index),
                    sequence.offset()
                ));
            }
            _ => {}
        }
        let Ok(computed) = sequence.term(index.num()) else {
            return fail(format!(
                "index {} is before the offset of {sequence}, which is {}",
                short(&index),
                sequence.offset()
            ));
        };
        if !term.is_whole() || *term.num() != computed {
            return fail(format!(
                "first difference at index {}: the file has {}, and {sequence} has {}",
                short(&index),
                short(&term),
                short(&B::from(computed))
            ));
        }
        agreement.terms += 1;
        next = Some(index.sum(&B::of(1)));
        Ok(())
    };
    while table.read_some(&mut compare)? {
        on_progress(table.bytes_read());
    }

    if agreement.terms == 0 {
        return Err(Failure::Data("the file has no terms".into()));
    }
    agreement.notes.splice(..0, table.take_notes());
    Ok(agreement)
}
