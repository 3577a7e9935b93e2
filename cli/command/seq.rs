//! `seq`.

use std::path::Path as File;

use planepath::oeis::Sequence;
use planepath::sequence::Recipe;

use crate::args::{PathOptions, Seq};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote, tell};
use crate::output::Output;
use crate::path::Path;
use crate::recipe::{Formula, Given};
use crate::terms::Terms;
use crate::{bfile, number, progress, source};

/// How many terms are printed, if neither `--count` nor `--input` says.
const USUAL_COUNT: u64 = 20;

/// Machine-size rows are written this many at a time.
const BLOCK: usize = 2048;

pub fn run<B: Big>(options: &Seq) -> Outcome {
    if options.reading.list && options.input.is_none() {
        return list(options);
    }
    if let Some(formula) = &options.of {
        return of_formula::<B>(formula, options);
    }
    let find = |id: &String| {
        Sequence::find(id).ok_or_else(|| Failure::Usage(bfile::not_in_catalogue(&quote(id))))
    };
    match options.id.as_ref().map(find).transpose()? {
        Some(sequence) if options.check.is_empty() => print::<B>(sequence, options),
        given => check::<B, _>(options, |file| {
            let name = file.and_then(File::file_name).unwrap_or_default().to_string_lossy();
            let sequence = given.map_or_else(|| bfile::sequence_of(&name), Ok)?;
            Ok((sequence.to_string(), sequence))
        }),
    }
}

fn whole<B: Big>(flag: &str, text: &Option<String>, options: &Seq) -> Outcome<Option<B::Int>> {
    text.as_ref()
        .map(|text| number::whole_flag::<B>(flag, text, options.engine.max_digits))
        .transpose()
}

fn of_formula<B: Big>(text: &str, options: &Seq) -> Outcome {
    let max_digits = options.engine.max_digits;
    let grid = |options: &PathOptions| Path::<B>::new(options, max_digits)?.grid("--of").cloned();
    let in_flag = |flag| move |error| Failure::Usage(format!("{flag}: {}", number::worded(error)));
    let path = grid(&options.path)?;
    let order = options.order_of.as_ref().map(|text| grid(&PathOptions::of(text))).transpose()?;
    let mut recipe = Recipe::with_max_digits(path, text, max_digits).map_err(in_flag("--of"))?;
    if let Some(condition) = &options.condition {
        recipe = recipe.only_where(condition).map_err(in_flag("--where"))?;
    }
    let has_start = |text: &String| text.contains("n_start");
    let has_start = options.path.options.iter().any(|(option, _)| option.name == "n_start")
        || options.order_of.iter().chain([&options.path.path]).any(has_start);
    let recipe = order.into_iter().fold(recipe, Recipe::in_order_of).keeping_start(has_start);
    let recipe = recipe.with_max_search(options.max_search);
    let is_piped = |file: &File| source::named(file).is_none();
    if options.input.as_deref().is_some_and(is_piped)
        && options.check.iter().any(|file| is_piped(file) || options.check.len() > 1)
    {
        return Err(Failure::Usage(
            "standard input can be read only once, so give --input a file".into(),
        ));
    }

    let offset = whole::<B>("--offset", &options.offset, options)?;
    let recipe = || -> Outcome<_> {
        let given = options.input.as_ref().map(|it| Given::open(it, &options.reading, max_digits));
        let given = given.transpose()?;
        let offset = offset.clone().or(given.as_ref().map(Given::offset::<B>).transpose()?);
        let recipe = offset.into_iter().fold(recipe.clone(), Recipe::with_offset);
        Ok(Formula { text, recipe, given })
    };
    if options.check.is_empty() {
        return print(recipe()?, options);
    }
    // Without its spaces, the formula stays one field of a row.
    check(options, |_| Ok((text.split_whitespace().collect(), recipe()?)))
}

fn print<B: Big>(sequence: impl Terms<B>, options: &Seq) -> Outcome {
    let offset = sequence.offset();
    let first = whole::<B>("--from", &options.from, options)?.unwrap_or_else(|| offset.clone());
    if first < offset {
        let (name, offset) = (sequence.name(), B::from(offset).brief());
        return Err(Failure::Usage(format!(
            "--from is before the offset of {name}, which is {offset}"
        )));
    }
    let count = options.count.or(options.input.is_none().then_some(USUAL_COUNT));
    let (bar, mut terms) =
        (progress::rows_bar(count, "terms"), sequence.starting_at(first.clone()));
    Output::with(options.format, &["index", "term"], |output| {
        let (mut block, mut done, first) = (Vec::with_capacity(BLOCK), 0, B::from(first));
        let small_first = first.small();
        loop {
            let next = if count == Some(done) { None } else { terms.next() };
            let term = next.as_ref().and_then(|next| next.as_ref().ok()?.as_ref());
            let index = small_first.and_then(|first| first.checked_add(done.into()));
            let small = index.zip(term.and_then(B::to_i128)).map(<[i128; 2]>::from);
            block.extend(small);
            if small.is_none() || block.len() == BLOCK {
                bar.advance(block.len() as u64);
                output.machine_rows(block.drain(..))?;
            }
            match next.transpose()? {
                None => return Ok(()),
                Some(None) => output.flush()?,
                Some(Some(_)) if small.is_some() => done += 1,
                Some(Some(term)) => {
                    let index = index.map_or_else(|| first.plus(&B::of(done.into())), B::of);
                    output.row(&[&index, &B::from(term)]).map(|()| bar.advance(1))?;
                    done += 1;
                }
            }
        }
    })
}

fn list(options: &Seq) -> Outcome {
    let others = [&options.id, &options.of, &options.from].into_iter().any(Option::is_some);
    if others || options.count.is_some() || !options.check.is_empty() {
        return Err(Failure::Usage("without --input, --list lists the catalogue, and cannot be used with a sequence or its options".into()));
    }
    Output::with(options.format, &["id", "offset", "description"], |output| {
        Sequence::all().iter().try_for_each(|sequence| {
            let about = format!("{} ({})", sequence.description(), sequence.name());
            output.words(&[&sequence.to_string(), &sequence.offset().to_string(), &about])
        })
    })
}

/// Prints a row for each file that agrees with its sequence, and reports every other.
fn check<B: Big, T: Terms<B>>(
    options: &Seq,
    sequence_for: impl Fn(Option<&File>) -> Outcome<(String, T)>,
) -> Outcome {
    let check_file = |file, name: &str| -> Outcome<_> {
        let ((input, len), (id, sequence)) = (source::open(file)?, sequence_for(file)?);
        let bar = progress::bar(len.is_some(), len, "bytes");
        let (max_digits, encoding) = (options.engine.max_digits, options.reading.encoding);
        let agreement = bfile::check(bar.following(input), sequence, max_digits, encoding)?;
        drop(bar);
        agreement.notes.iter().for_each(|note| tell(format!("note: {name}: {note}")));
        Ok((id, agreement.terms))
    };
    Output::with(options.format, &["id", "result", "terms"], |output| {
        let mut failed = 0;
        for file in &options.check {
            let file = source::named(file);
            let name = file.map_or("standard input".into(), File::to_string_lossy);
            match check_file(file, &name).map_err(|failure| failure.within(&name)) {
                Ok((id, terms)) => output.words(&[&id, "ok", &terms.to_string()])?,
                Err(Failure::Data(message)) if options.check.len() > 1 => {
                    tell(message);
                    failed += 1;
                }
                Err(failure) => return Err(failure),
            }
        }
        let refusal = format!("{failed} of {} files failed the check", options.check.len());
        if failed == 0 { Ok(()) } else { Err(Failure::Data(refusal)) }
    })
}
