//! Checking an OEIS b-file against computed terms.

use std::io::Read;

use planepath::oeis::Sequence;

use super::{Row, Table, Wanted};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote};

/// What a file that agrees held.
#[derive(Debug, PartialEq)]
pub struct Agreement {
    pub terms: u64,
    pub notes: Vec<String>,
}

/// The sequence of a file named `bNNNNNN.txt`. A browser's ` (1)` may follow the digits.
pub fn sequence_of(file_name: &str) -> Outcome<&'static Sequence> {
    let rest = file_name.strip_prefix(['b', 'B']).unwrap_or_default();
    let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
    if digits.len() != 6 {
        return Err(Failure::Data(
            "the name must be bNNNNNN.txt, which says what sequence it holds".into(),
        ));
    }
    Sequence::find(digits).ok_or_else(|| {
        Failure::Data(format!("A{digits} is not in the catalogue; see `seq --list`"))
    })
}

/// A number for a message, cut short if it is long.
fn short(value: &impl ToString) -> String {
    let text = value.to_string();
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
        names: ["index", "term"],
        chosen: None,
        advice: "a b-file has an index and a term on each line",
    };
    let mut table = Table::new(source, wanted, max_digits);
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
                short(&computed)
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
