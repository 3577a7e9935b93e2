//! Answering rows one at a time, whether they are arguments or input.

use crate::args::{Format, Input};
use crate::failure::Outcome;
use crate::input::{Record, Wanted, arguments};
use crate::output::{Field, Output};
use crate::source::{self, Source};

pub struct Rows<'a> {
    /// The arguments. If there are none, the input is read.
    pub given: &'a [String],
    pub input: &'a Input,
    pub wanted: Wanted,
    pub format: Format,
    pub max_digits: u64,
}

impl Rows<'_> {
    /// Prints the answer to each. A whole answer, or any field of one, may be missing.
    pub fn answer<T: Record, F: Field>(
        self,
        outputs: &[impl AsRef<str>],
        mut answer: impl FnMut(T) -> Outcome<Option<Vec<Option<F>>>>,
    ) -> Outcome {
        let Self { given, input, wanted, format, max_digits } = self;
        let (size, outputs) = (wanted.count(), Vec::from_iter(outputs.iter().map(AsRef::as_ref)));
        let texts = arguments::texts(given, size, input.reading.decimal)?;
        let kept = source::keeping(input, format, wanted.clone(), &outputs);
        let source = given.is_empty().then(|| Source::of(input, wanted, kept.clone(), max_digits));
        let source = source.transpose()?;
        Output::beside(kept.clone(), format, &outputs, |output| {
            let mut print = |row, output: &mut Output| match answer(row)? {
                Some(fields) => output
                    .row(&Vec::from_iter(fields.iter().map(|field| output.style.or_none(field)))),
                None => output.none(),
            };
            let Some(source) = source else {
                let mut rows = texts.chunks(if size == 0 { texts.len() } else { size });
                return rows.try_for_each(|texts| {
                    print(source::argument_row(texts, &kept, max_digits)?, output)
                });
            };
            each_row(source, output, print)
        })
    }
}

/// Has `print` answer each row of the input, and shows the answers before each wait for more.
pub fn each_row<T: Record>(
    mut source: Source,
    output: &mut Output,
    mut print: impl FnMut(T, &mut Output) -> Outcome,
) -> Outcome {
    while source.read_some(|line, row| {
        print(row, output).map_err(|failure| failure.within(format!("line {line}")))
    })? {
        output.flush()?;
    }
    Ok(())
}
