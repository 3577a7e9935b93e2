//! `plot`.

use std::io;
use std::path::Path as File;
use std::sync::Mutex;

use planepath::picture::{self, Cause, Form, Picture};
use planepath::threads;

use super::four_numbers;
use crate::args::{Cells, Plot};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote};
use crate::input::{Purpose, Request, Row};
use crate::path::Path;
use crate::source::{self, Source};
use crate::{number, output, progress, save};

fn form(options: &Plot) -> Outcome<Form> {
    // A device such as /dev/stdout has no extension, and gets text.
    let file =
        options.output.as_ref().filter(|it| it.extension().is_some() || !save::is_stream(it));
    let extension = file.map(|file| file.extension().unwrap_or_default().to_string_lossy());
    let form = extension.map_or(Ok(Form::Text), |extension| extension.to_lowercase().parse());
    let shapes = [("--size", options.size.is_some()), ("--cells hex", options.cells == Cells::Hex)];
    match (form, shapes.into_iter().find(|(_, is_given)| *is_given)) {
        (Ok(Form::Text), Some((flag, _))) => {
            Err(format!("{flag} needs an --output that ends in .svg or .png"))
        }
        (form, _) => form.or(Err("the name after --output must end in .svg, .png or .txt".into())),
    }
    .map_err(Failure::Usage)
}

fn worded(error: picture::Error) -> Failure {
    let message = error.worded(|option| format!("--{option}"));
    match error.cause {
        Cause::Io(cause) => cause.downcast().unwrap_or(Failure::Data(message)),
        Cause::Path(_) => Failure::Data(message),
        Cause::TooManySets => Failure::Usage(message + "; put some into one file"),
        _ => Failure::Usage(message),
    }
}

/// Hands `mark` each N of a file.
fn read_set<B: Big>(file: &File, options: &Plot, mark: &mut dyn FnMut(&B::Int)) -> Outcome {
    let (wanted, max_digits) = (source::NUMBERS, options.engine.max_digits);
    let request = Request { wanted, max_digits, purpose: Purpose::Set, ..Request::default() };
    let mut source = Source::new(Some(file), &options.reading, request, None)?;
    let mut add = |line, row: Row<B, 1>| {
        let Some(n) = row.into_value() else { return Ok(()) };
        let refusal = || Failure::at_line(line, quote(&n.text()) + " is not a whole number");
        n.whole().map(&mut *mark).ok_or_else(refusal)
    };
    while source.read_some(&mut add)? {}
    Ok(())
}

pub fn run<B: Big>(path: &Path<B>, options: &Plot) -> Outcome {
    let (max_digits, bar) = (options.engine.max_digits, Mutex::new(None));
    let mut picture = path.grid.clone().map_or_else(Picture::sacks_spiral, Picture::new);
    if !options.window.is_empty() {
        let [x1, y1, x2, y2] = &four_numbers(&options.window, "X1 Y1 X2 Y2", max_digits)?;
        picture = picture.between((x1, y1), (x2, y2));
    }
    picture = options.mark.iter().copied().fold(picture.named(path.name), Picture::mark);
    picture = options.style.into_iter().fold(picture, Picture::style);
    picture = options.size.into_iter().fold(picture, |picture, size| picture.size(size as u32));
    picture = options.radius.into_iter().fold(picture, Picture::radius);
    picture = if options.cells == Cells::Hex { picture.hexagons() } else { picture };
    if options.mark_file.iter().filter(|file| source::named(file).is_none()).count() > 1 {
        return Err(Failure::Usage("standard input can be only one --mark-file".into()));
    }
    for file in &options.mark_file {
        let name = source::named(file).map_or("standard input".into(), File::to_string_lossy);
        if options.output.as_ref().is_some_and(|output| save::replaces(output, file)) {
            return Err(Failure::Usage(format!(
                "--output would replace the --mark-file {}",
                file.display()
            )));
        }
        picture = picture
            .mark_each(&name, |mark| read_set::<B>(file, options, mark).map_err(io::Error::other));
    }
    picture = picture.on_progress(|cells, total| {
        let mut bar = bar.lock().expect("no thread panics");
        // Each pass over the cells has a bar of its own.
        let (shown, done) =
            bar.get_or_insert_with(|| (progress::bar(true, Some(total), "cells"), 0));
        shown.advance(cells);
        *done += cells;
        bar.take_if(|(_, done)| *done >= total);
    });
    let form = form(options)?;
    picture.check(form).map_err(worded)?;
    if let Some(text) = &options.around {
        picture = picture.around(number::of_flag("--around", text, max_digits)?);
    }
    let draw = || {
        let mut bytes = Vec::new();
        let drawn = threads::spread(|| picture.write(form, &mut bytes));
        drawn.map(|()| bytes).map_err(worded)
    };
    match &options.output {
        Some(file) => save::save(file, draw),
        None => output::print(&draw()?),
    }
}
