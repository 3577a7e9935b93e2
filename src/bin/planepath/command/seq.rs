//! `seq`.

use std::fs::File;
use std::path::Path;

use planepath::oeis::Sequence;

use crate::args::Seq;
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote, tell};
use crate::input::bfile;
use crate::output::Output;
use crate::path::whole_option;
use crate::progress;

pub fn run<B: Big>(options: &Seq) -> Outcome {
    match &options.id {
        Some(id) => terms::<B>(id, options),
        None if options.list => list(options),
        None => check::<B>(options),
    }
}

fn terms<B: Big>(id: &str, options: &Seq) -> Outcome {
    let unknown = || {
        Failure::Usage(format!("{} is not in the catalogue; see `planepath seq --list`", quote(id)))
    };
    let sequence = Sequence::find(id).ok_or_else(unknown)?;
    let (offset, one) = (B::of(sequence.offset().into()), B::of(1));
    let from =
        options.from.as_ref().map(|text| whole_option("--from", text, options.engine.max_digits));
    let mut index = from.unwrap_or(Ok(offset.clone()))?;
    if index < offset {
        return Err(Failure::Usage(format!(
            "--from is before the offset of {sequence}, which is {offset}"
        )));
    }
    let bar = progress::rows_bar(Some(options.count), "terms");
    Output::with(options.format, &["index", "term"], |output| {
        for _ in 0..options.count {
            output.row(&[&index, &sequence.term(index.num())?.into()])?;
            index = index.sum(&one);
            bar.advance(1);
        }
        Ok(())
    })
}

fn list(options: &Seq) -> Outcome {
    Output::with(options.format, &["id", "offset", "description"], |output| {
        Sequence::all().iter().try_for_each(|sequence| {
            output.words(&[
                &sequence.to_string(),
                &sequence.offset().to_string(),
                &format!("{} ({})", sequence.description(), sequence.name()),
            ])
        })
    })
}

/// Prints a row for each file that agrees, and reports every other.
fn check<B: Big>(options: &Seq) -> Outcome {
    Output::with(options.format, &["id", "result", "terms"], |output| {
        let mut failed = 0;
        for file in &options.check {
            match check_file::<B>(file, options.engine.max_digits)
                .map_err(|failure| failure.within(file.display()))
            {
                Ok((sequence, terms)) => {
                    output.words(&[&sequence.to_string(), "ok", &terms.to_string()])?
                }
                Err(Failure::Data(message)) if options.check.len() > 1 => {
                    tell(message);
                    failed += 1;
                }
                Err(failure) => return Err(failure),
            }
        }
        match failed {
            0 => Ok(()),
            _ => Err(Failure::Data(format!(
                "{failed} of {} files failed the check",
                options.check.len()
            ))),
        }
    })
}

fn check_file<B: Big>(file: &Path, max_digits: u64) -> Outcome<(&'static Sequence, u64)> {
    let source =
        File::open(file).map_err(|error| Failure::Data(format!("cannot read: {error}")))?;
    let sequence = bfile::sequence_of(&file.file_name().unwrap_or_default().to_string_lossy())?;
    let bar = progress::bar(true, source.metadata().ok().map(|about| about.len()), "bytes");
    let agreement = bfile::check::<B>(source, sequence, max_digits, |bytes| bar.set(bytes))?;
    drop(bar);
    for note in agreement.notes {
        tell(format!("note: {}: {note}", file.display()));
    }
    Ok((sequence, agreement.terms))
}
