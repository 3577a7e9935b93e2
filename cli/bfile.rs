//! Checking an OEIS b-file against computed terms.

use std::io::Read;

use encoding_rs::Encoding;
use planepath::oeis::Sequence;

use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::input::{Comments, Purpose, Reader, Record, Request, Row, Wanted};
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
fn fault<B: Big>([index, term]: &[B; 2], next: &B, computed: Option<B>, name: &str) -> String {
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
    let (name, offset) = (sequence.name(), B::from(sequence.offset()));
    let (mut first, mut next, mut terms) = (offset.clone(), sequence.offset(), 0u64);
    let (mut unstarted, mut expected) = (Some(sequence), None);

    let mut compare = |line, entry: Entry<B>| {
        let row = match entry {
            Entry::Indexed(row) => row.into_values().filter(|[index, _]| index.whole().is_some()),
            Entry::Next(row) => row.into_value().map(|term| [next.clone().into(), term]),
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
            next = first.clone().into_num();
            expected = Some(sequence.starting_at(next.clone()));
        }
        let computed =
            expected.as_mut().and_then(|terms| terms.find_map(Result::transpose)).transpose()?;
        let is_same = computed.is_some() && row[1].whole() == computed.as_ref();
        if !is_same || row[0].whole() != Some(&next) {
            return Err(refuse(fault(&row, &next.clone().into(), computed.map(B::from), &name)));
        }
        next += 1;
        terms += 1;
        Ok(())
    };
    while reader.read_some(&mut compare)? {}

    let mut notes = reader.input.notes;
    if first > offset {
        let (first, offset) = (first.brief(), offset.brief());
        notes.push(format!("the file starts at index {first}, and {name} at {offset}"));
    }
    if terms == 0 {
        Err(Failure::Data("the file has no terms".into()))
    } else {
        Ok(Agreement { terms, notes })
    }
}
