//! `seq`.

use std::path::Path as File;

use planepath::PathOption;
use planepath::oeis::Sequence;

use crate::args::{PathOptions, Seq};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote, tell};
use crate::number::{Condition, Formula, Value, Variable};
use crate::output::Output;
use crate::path::{Path, not_a_grid, whole_option};
use crate::recipe::{Positions, Recipe};
use crate::terms::Terms;
use crate::{bfile, progress, source};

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

fn whole<B: Big>(flag: &str, text: &Option<String>, options: &Seq) -> Outcome<Option<Value<B>>> {
    let read = |text: &String| whole_option(flag, text, options.engine.max_digits).map(Value::of);
    text.as_ref().map(read).transpose()
}

fn of_formula<B: Big>(text: &str, options: &Seq) -> Outcome {
    let max_digits = options.engine.max_digits;
    let grid = |options: &PathOptions| match Path::<B>::new(options, max_digits)? {
        Path { grid: None, entry, .. } => Err(not_a_grid(entry, "--of")),
        path => Ok(path),
    };
    let path = &grid(&options.path)?;
    let mut order =
        options.order_of.as_ref().map(|text| grid(&PathOptions::of(text))).transpose()?;
    let in_flag = |flag| move |message| Failure::Usage(format!("{flag}: {message}"));
    let formula = &Formula::parse(text, max_digits).map_err(in_flag("--of"))?;
    let condition = options.condition.as_ref().map(|text| Condition::parse(text, max_digits));
    let condition = condition.transpose().map_err(in_flag("--where"))?;
    if condition
        .iter()
        .flat_map(|it| &it.sides)
        .any(|side| side.uses(|name| name == Variable::Index))
    {
        return Err(in_flag("--where")(
            "only the terms that it keeps get an index, so it cannot use `i`; `k` counts them all"
                .into(),
        ));
    }
    let is_piped = |file: &File| source::named(file).is_none();
    if options.input.as_deref().is_some_and(is_piped)
        && options.check.iter().any(|file| is_piped(file) || options.check.len() > 1)
    {
        return Err(Failure::Usage(
            "standard input can be read only once, so give --input a file".into(),
        ));
    }

    let offset = whole::<B>("--offset", &options.offset, options)?;
    // A formula that has no use for the path is one of the OEIS's, in which n is the index.
    let needs_path =
        condition.iter().flat_map(|it| &it.sides).chain([formula]).any(Formula::needs_path);
    let has_start = |text: &String| text.contains("n_start");
    let has_start = options.path.options.iter().any(|(option, _)| option.name == "n_start")
        || options.order_of.iter().chain([&options.path.path]).any(has_start);
    if let Some(offset) = offset.as_ref().filter(|_| !needs_path && !has_start) {
        let start = PathOption::NStart(offset.as_big().num().clone());
        order = Some(Path::of(path.entry, path.grid.clone().map(|it| it.with(start)).transpose()?));
    }
    let recipe = || -> Outcome<_> {
        let given = |file| Positions::given(file, &options.reading, max_digits);
        let positions = options.input.as_deref().map_or(Ok(Positions::All), given)?;
        let (order, condition) = (order.as_ref().unwrap_or(path), condition.as_ref());
        Ok(Recipe { path, order, formula, condition, offset: offset.clone(), positions })
    };
    if options.check.is_empty() {
        return print(recipe()?, options);
    }
    // Without its spaces, the formula stays one field of a row.
    check(options, |_| Ok((text.split_whitespace().collect(), recipe()?)))
}

fn print<B: Big>(sequence: impl Terms<B>, options: &Seq) -> Outcome {
    let offset = sequence.offset();
    let mut index = whole("--from", &options.from, options)?.unwrap_or_else(|| offset.clone());
    if index < offset {
        let offset = offset.brief();
        return Err(Failure::Usage(format!(
            "--from is before the offset of {sequence}, which is {offset}"
        )));
    }
    let count = options.count.or(options.input.is_none().then_some(USUAL_COUNT));
    let (bar, mut terms) =
        (progress::rows_bar(count, "terms"), sequence.starting_at(index.clone()));
    Output::with(options.format, &["index", "term"], |output| {
        let (mut block, mut left) = (Vec::with_capacity(BLOCK), count.unwrap_or(u64::MAX));
        loop {
            let next = if left > 0 { terms.next() } else { None };
            let is_term = matches!(next, Some(Ok(Some(_))));
            let small = match (&index, &next) {
                (Value::Small(index), Some(Ok(Some(Value::Small(term))))) => Some([*index, *term]),
                _ => None,
            };
            block.extend(small);
            if small.is_none() || block.len() == BLOCK {
                bar.advance(block.len() as u64);
                output.machine_rows(block.drain(..))?;
            }
            match next.transpose()? {
                None => return Ok(()),
                Some(None) => output.flush()?,
                Some(Some(_)) if small.is_some() => {}
                Some(Some(term)) => output.row(&[&index, &term]).map(|()| bar.advance(1))?,
            }
            if is_term {
                (index, left) = (index.plus(1), left - 1);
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
            output.words(&[
                &sequence.to_string(),
                &sequence.offset().to_string(),
                &format!("{} ({})", sequence.description(), sequence.name()),
            ])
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
        let agreement = bfile::check(
            bar.following(input),
            sequence,
            options.engine.max_digits,
            options.reading.encoding,
        )?;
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
        match failed {
            0 => Ok(()),
            _ => Err(Failure::Data(format!(
                "{failed} of {} files failed the check",
                options.check.len()
            ))),
        }
    })
}
