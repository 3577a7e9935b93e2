//! The b-file reader: a true file passes however it was saved, a spoiled one fails, and any bytes
//! get a verdict.
#![no_main]

use planepath::oeis::Sequence;
use planepath_fuzz::bfile::check;
use planepath_fuzz::failure::Failure;
use planepath_fuzz::inputs::{Int, Saving, TABLE_TOKENS, Text, Trickle};
use planepath_fuzz::oracle::{Q, Z};

#[derive(arbitrary::Arbitrary, Debug)]
enum Spoiling {
    None,
    WrongTerm(u8),
    Gap(u8),
    Append(Text),
}

libfuzzer_sys::fuzz_target!(|input: (u8, Int, u8, u8, Saving, Spoiling)| {
    let (which, from, count, pace, saving, spoiling) = input;
    let sequence = &Sequence::all()[usize::from(which) % Sequence::all().len()];
    let count = usize::from(count % 12) + 3;
    let index = |at: usize| from.size() + sequence.offset() + at;
    let line = |at: usize, error: u8| {
        format!("{} {}", index(at), sequence.term::<Z>(&index(at)).unwrap() + error)
    };
    let mut lines: Vec<_> = (0..count).map(|at| line(at, 0)).collect();

    let inner = |at: u8| 1 + usize::from(at) % (count - 2);
    let complaint = match spoiling {
        Spoiling::WrongTerm(at) => {
            lines[inner(at)] = line(inner(at), 1);
            format!("line {}: first difference", inner(at) + 1)
        }
        Spoiling::Gap(at) => {
            lines.remove(inner(at));
            format!("line {}: a gap", inner(at) + 1)
        }
        _ => "line ".into(),
    };
    let mut bytes = saving.save(&lines);
    if let Spoiling::Append(text) = &spoiling {
        bytes.extend(text.bytes(&TABLE_TOKENS));
    }
    match (check::<Q>(Trickle(&bytes, usize::from(pace) + 1), sequence, 300, None), spoiling) {
        (Ok(agreement), Spoiling::None) => assert_eq!(agreement.terms, count as u64),
        (Ok(agreement), Spoiling::Append(_)) => assert!(agreement.terms >= count as u64),
        (Err(Failure::Data(message)), spoiling) if !matches!(spoiling, Spoiling::None) => {
            assert!(message.starts_with(&complaint), "{message}");
        }
        unexpected => panic!("{unexpected:?}"),
    }
});
