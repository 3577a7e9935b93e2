//! Checking an OEIS b-file against computed terms.

use std::io::Read;

use planepath::oeis::Sequence;

use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote};
use crate::input::{Reader, Record, Request, Row, Wanted};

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

/// An index and a term or, in the OEIS's other formats, only a term.
enum Entry<B> {
    Indexed(Row<B, 2>),
    Next(Row<B, 1>),
}

impl<B: Big> Record for Entry<B> {
    const NONE: Self = Self::Indexed(Row::None);

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Result<Self, String> {
        match texts.len() {
            1 => Row::parse(texts, max_digits).map(Self::Next),
            _ => Row::parse(texts, max_digits).map(Self::Indexed),
        }
    }

    /// A number that starts with a zero is left for the reader to note.
    #[inline(always)]
    fn plain(text: &[u8], delimiter: u8) -> Option<(Self, usize)> {
        let (row, len) = Row::plain(text, delimiter)?;
        let is_padded = |word: &[u8]| matches!(word, [b'-', b'0', ..] | [b'0', b'0'..=b'9', ..]);
        let term = text.iter().position(|byte| *byte == delimiter)? + 1;
        (!is_padded(text) && !is_padded(&text[term..])).then_some((Self::Indexed(row), len))
    }
}

/// A number for a message, cut short if it is long.
fn short<B: Big>(value: &B) -> String {
    let text = value.text();
    if text.len() > 50 { quote(&text) } else { text }
}

/// Why a row is not the `next` of a sequence, if it is not.
fn fault<B: Big>([index, term]: &[B; 2], next: &B, sequence: &Sequence) -> Option<String> {
    Some(match sequence.term(index.num()).map(B::from) {
        _ if index > next => {
            format!("a gap in the indices: {} is missing before {}", short(next), short(index))
        }
        _ if index < next => format!(
            "index {} is repeated or out of order; {} should come next",
            short(index),
            short(next)
        ),
        Err(_) => format!(
            "index {} is before the offset of {sequence}, which is {}",
            short(index),
            sequence.offset()
        ),
        Ok(computed) if computed == *term => return None,
        Ok(computed) => format!(
            "first difference at index {}: the file has {}, and {sequence} has {}",
            short(index),
            short(term),
            short(&computed)
        ),
    })
}

/// Fails at the first gap or difference. `on_progress` gets the bytes read so far.
pub fn check<B: Big>(
    source: impl Read,
    sequence: &Sequence,
    max_digits: u64,
    on_progress: impl Fn(u64),
) -> Outcome<Agreement> {
    let advice = "a b-file has an index and a term on each line";
    let wanted = Wanted { names: &["index", "term"], chosen: None, advice };
    let mut reader = Reader::new(
        source,
        Request { wanted, max_digits, b_file: true, ..Request::default() },
        None,
    );
    let offset = B::of(sequence.offset().into());
    let (mut first, mut terms) = (offset.clone(), 0u64);
    // The indices and terms that are expected, for as long as they are machine integers.
    let mut expected = None;

    let mut compare = |line, entry: Entry<B>| {
        if let (Some((index, Ok(term))), Entry::Indexed(Row::Small(row))) =
            (expected.as_mut().and_then(Iterator::next), &entry)
            && *row == [index, i128::from(term)]
        {
            terms += 1;
            return Ok(());
        }
        let row = match entry {
            Entry::Indexed(row) => row.into_values().filter(|[index, _]| index.is_whole()),
            Entry::Next(row) => {
                row.into_values().map(|[term]| [B::of(terms.into()).sum(&first), term])
            }
        };
        let row =
            row.ok_or_else(|| Failure::at_line(line, "the row must be a whole index and a term"))?;
        if terms == 0 {
            first = row[0].clone();
            let small = first.small().and_then(|first| i64::try_from(first).ok());
            expected =
                small.map(|first| (i128::from(first)..).zip(sequence.terms_from(&first)).skip(1));
        }
        let next = B::of(terms.into()).sum(&first);
        terms += 1;
        fault(&row, &next, sequence).map_or(Ok(()), |fault| Err(Failure::at_line(line, fault)))
    };
    while reader.read_some(&mut compare)? {
        on_progress(reader.bytes_read());
    }

    let mut notes = reader.take_notes();
    if first > offset {
        notes.push(format!(
            "the file starts at index {}, and {sequence} at {offset}",
            short(&first)
        ));
    }
    if terms == 0 {
        Err(Failure::Data("the file has no terms".into()))
    } else {
        Ok(Agreement { terms, notes })
    }
}

#[cfg(test)]
mod tests {
    use planepath::num_rational::BigRational;

    #[test]
    fn b_files() {
        let squares = super::sequence_of("b000290 (1).txt").unwrap();
        let check =
            |text: &str| match super::check::<BigRational>(text.as_bytes(), squares, 100, drop) {
                Ok(agreement) => {
                    format!("{} terms, {} notes", agreement.terms, agreement.notes.len())
                }
                Err(failure) => format!("{failure:?}"),
            };
        let cases = [
            ("# squares\n\n0 0\n1 1\n2 4\n", "3 terms, 0 notes"),
            ("0 0\r\n1\t1\n2  4", "3 terms, 4 notes"),
            ("%I A000290\n%S A000290 0,1,\n%T A000290 4\n%N A000290 \"n^2\n", "3 terms, 0 notes"),
            ("index,term\n0,0\n", "1 terms, 1 notes"),
            ("5 25\n6 36\n", "2 terms, 1 notes"),
            (
                "0 0\n1 2\n2 5\n",
                "line 2: first difference at index 1: the file has 2, and A000290 has 1",
            ),
            ("0 0\n1 1/2\n", "first difference at index 1"),
            ("0 0\n2 4\n", "line 2: a gap in the indices: 1 is missing"),
            ("0 0\n0 0\n", "repeated or out of order"),
            ("-1 1\n", "before the offset"),
            ("0.5 1\n", "whole index"),
            ("# nothing\n", "no terms"),
            ("", "no terms"),
        ];
        for (text, wanted) in cases {
            assert!(check(text).contains(wanted), "{}", check(text));
        }
        assert!(
            ["terms.txt", "b290.txt", "b000045.txt"]
                .iter()
                .all(|name| super::sequence_of(name).is_err())
        );
    }
}
