//! Checking an OEIS b-file against computed terms.

use std::io::Read;

use encoding_rs::Encoding;
use planepath::oeis::Sequence;

use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::input::{Comments, Purpose, Reader, Record, Request, Row, Wanted};
use crate::number::Value;
use crate::terms::Terms;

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
    Sequence::find(digits).ok_or_else(|| Failure::Data(not_in_catalogue(&format!("A{digits}"))))
}

pub fn not_in_catalogue(id: &str) -> String {
    format!(
        "{id} is not in the catalogue, which `seq --list` shows. Give its formula with --of; `planepath find` looks for one from its terms"
    )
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

/// Why a row is not the `next` of a sequence, whose term there is `computed`.
fn fault<B: Big>(
    [index, term]: &[Value<B>; 2],
    next: &Value<B>,
    computed: Option<Value<B>>,
    name: &str,
) -> String {
    let (at, due) = (index.brief(), next.brief());
    match computed {
        _ if index > next => format!("a gap in the indices: {due} is missing before {at}"),
        _ if index < next => {
            format!("index {at} is repeated or out of order; {due} should come next")
        }
        None => format!("{name} has no term at index {at}"),
        Some(computed) => format!(
            "first difference at index {at}: the file has {}, and {name} has {}",
            term.brief(),
            computed.brief()
        ),
    }
}

/// Fails at the first gap or difference.
pub fn check<B: Big>(
    source: impl Read,
    sequence: impl Terms<B>,
    max_digits: u64,
    encoding: Option<&'static Encoding>,
) -> Outcome<Agreement> {
    let advice = "a b-file has an index and a term on each line";
    let wanted = Wanted { names: &["index", "term"], chosen: None, advice };
    let (purpose, comments) = (Purpose::Check, Comments::All);
    let request = Request { wanted, purpose, max_digits, comments, encoding, ..Request::default() };
    let mut reader = Reader::new(source, request, None)?;
    let (name, offset) = (sequence.to_string(), sequence.offset());
    let (mut first, mut terms) = (offset.clone(), 0u64);
    let (mut unstarted, mut expected) = (Some(sequence), None);

    let mut compare = |line, entry: Entry<B>| {
        let row = match entry {
            Entry::Indexed(Row::Small(row)) => Some(row.map(Value::Small)),
            Entry::Indexed(row) => row
                .into_values()
                .filter(|[index, _]| index.is_whole())
                .map(|row| row.map(Value::of)),
            Entry::Next(row) => row.into_value().map(|term| [first.plus(terms.into()), term]),
        };
        let refuse = |fault| Failure::at_line(line, fault);
        let row = row.ok_or_else(|| refuse("the row must be a whole index and a term".into()))?;
        if let Some(sequence) = unstarted.take() {
            first = row[0].clone();
            if first < offset {
                let (first, offset) = (first.brief(), offset.brief());
                return Err(refuse(format!(
                    "index {first} is before the offset of {name}, which is {offset}"
                )));
            }
            expected = Some(sequence.starting_at(first.clone()));
        }
        let next = first.plus(terms.into());
        let computed =
            expected.as_mut().and_then(|terms| terms.find_map(Result::transpose)).transpose()?;
        terms += 1;
        if row[0] == next && computed.as_ref() == Some(&row[1]) {
            return Ok(());
        }
        Err(refuse(fault(&row, &next, computed, &name)))
    };
    while reader.read_some(&mut compare)? {}

    let mut notes = reader.input.notes;
    if first > offset {
        notes.push(format!(
            "the file starts at index {}, and {name} at {}",
            first.brief(),
            offset.brief()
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
            |text: &str| match super::check::<BigRational>(text.as_bytes(), squares, 100, None) {
                Ok(agreement) => {
                    format!("{} terms, {} notes", agreement.terms, agreement.notes.len())
                }
                Err(failure) => format!("{failure:?}"),
            };
        let cases = [
            ("# squares\n\n0 0\n1 1\n2 4\n", "3 terms, 0 notes"),
            ("0 0\r\n1\t1\n2  4", "3 terms, 4 notes"),
            ("%I A000290\n%S A000290 0,1,\n%T A000290 4\n%N A000290 \"n^2\n", "3 terms, 0 notes"),
            ("index,term\n0,0\n", "1 terms, 2 notes"),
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
