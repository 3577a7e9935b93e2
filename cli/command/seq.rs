//! `seq`.

use std::path::Path;

use planepath::oeis::Sequence;

use crate::args::Seq;
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote, tell};
use crate::output::Output;
use crate::path::whole_option;
use crate::{bfile, progress, source};

pub fn run<B: Big>(options: &Seq) -> Outcome {
    let find = |id: &String| {
        let unknown =
            || format!("{} is not in the catalogue; see `planepath seq --list`", quote(id));
        Sequence::find(id).ok_or_else(|| Failure::Usage(unknown()))
    };
    match options.id.as_ref().map(find).transpose()? {
        Some(sequence) if options.check.is_empty() => terms::<B>(sequence, options),
        None if options.list => list(options),
        sequence => check::<B>(sequence, options),
    }
}

fn terms<B: Big>(sequence: &Sequence, options: &Seq) -> Outcome {
    let offset = B::of(sequence.offset().into());
    let from =
        options.from.as_ref().map(|text| whole_option("--from", text, options.engine.max_digits));
    let from = from.unwrap_or(Ok(offset.clone()))?;
    if from < offset {
        return Err(Failure::Usage(format!(
            "--from is before the offset of {sequence}, which is {offset}"
        )));
    }
    let (bar, mut left) = (progress::rows_bar(Some(options.count), "terms"), 0..options.count);
    Output::with(options.format, &["index", "term"], |output| {
        let mut done = 0;
        if let Some(first) = from.small().and_then(|from| i64::try_from(from).ok()) {
            let terms = sequence.terms_from(&first).map_while(Result::ok).zip(&mut left);
            let mut rows =
                terms.map(|(term, at)| [i128::from(first) + i128::from(at), term.into()]).fuse();
            while let block = Vec::from_iter(rows.by_ref().take(2048))
                && !block.is_empty()
            {
                done += block.len() as i128;
                bar.advance(block.len() as u64);
                output.style.machine_rows(block.into_iter(), &mut output.text);
                output.flush()?;
            }
        }
        let mut index = from.sum(&B::of(done));
        for (_, term) in left.zip(sequence.terms_from(&index.num().clone())) {
            output.row(&[&index, &term?.into()])?;
            index = index.sum(&B::of(1));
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
fn check<B: Big>(sequence: Option<&'static Sequence>, options: &Seq) -> Outcome {
    Output::with(options.format, &["id", "result", "terms"], |output| {
        let mut failed = 0;
        for file in &options.check {
            let file = source::named(file);
            let name = file.map_or("standard input".into(), Path::to_string_lossy);
            match check_file::<B>(file, &name, sequence, options.engine.max_digits)
                .map_err(|failure| failure.within(&name))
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

fn check_file<B: Big>(
    file: Option<&Path>,
    name: &str,
    sequence: Option<&'static Sequence>,
    max_digits: u64,
) -> Outcome<(&'static Sequence, u64)> {
    let (input, len) = source::open(file)?;
    let by_name = || {
        bfile::sequence_of(&file.and_then(Path::file_name).unwrap_or_default().to_string_lossy())
    };
    let sequence = sequence.map_or_else(by_name, Ok)?;
    let bar = progress::bar(len.is_some(), len, "bytes");
    let agreement = bfile::check::<B>(input, sequence, max_digits, |bytes| bar.set(bytes))?;
    drop(bar);
    for note in agreement.notes {
        tell(format!("note: {name}: {note}"));
    }
    Ok((sequence, agreement.terms))
}
