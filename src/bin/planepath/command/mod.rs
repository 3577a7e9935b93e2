//! The subcommands.

mod convert;
mod info;
mod line;
mod rect;
mod seq;
mod walk;

use crate::args::{Command, RowsOnPath};
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::path::Path;
use crate::{number, plot};

pub fn run<B: Big>(command: &Command, max_digits: u64) -> Outcome {
    let path = |shared: &RowsOnPath| Path::<B>::new(&shared.path, max_digits);
    match command {
        Command::NToXy { numbers, source, shared } => {
            convert::run(&convert::ToPoint(path(shared)?), numbers, source, shared)
        }
        Command::XyToN { numbers, source, shared } => {
            convert::run(&convert::ToNumber(path(shared)?), numbers, source, shared)
        }
        Command::Rect { corners, runs, shared } => rect::run(
            &path(shared)?,
            &four_numbers(corners, "X1 Y1 X2 Y2", max_digits)?,
            *runs,
            shared.format,
        ),
        Command::Walk { from, count, reverse, shared } => {
            let path = path(shared)?;
            let from = from.as_ref().map(|text| number::parse(text, max_digits)).transpose();
            let from = from.map_err(|message| Failure::Usage(format!("--from: {message}")))?;
            walk::run(
                &path,
                from.unwrap_or_else(|| path.n_start.clone()),
                *count,
                *reverse,
                shared.format,
            )
        }
        Command::Line { ray, count, formula, shared } => line::run(
            &path(shared)?,
            four_numbers(ray, "X Y DX DY", max_digits)?,
            (!formula).then_some(*count),
            shared.format,
        ),
        Command::Seq(options) => seq::run::<B>(options),
        Command::Info { shared } => info::run(&path(shared)?, shared.format),
        Command::Plot(options) => {
            let path = Path::<B>::new(&options.path, max_digits)?;
            let corners = (!options.window.is_empty())
                .then(|| four_numbers(&options.window, "X1 Y1 X2 Y2", max_digits));
            plot::run(&path, corners.transpose()?, options)
        }
        Command::Completions { .. } => unreachable!("it needs no backend"),
    }
}

fn four_numbers<B: Big>(texts: &[String], names: &str, max_digits: u64) -> Outcome<[B; 4]> {
    let [a, b, c, d] = texts else {
        return Err(Failure::Usage(format!("give four numbers, {names}, not {}", texts.len())));
    };
    let read = |text| number::parse(text, max_digits).map_err(Failure::Data);
    Ok([read(a)?, read(b)?, read(c)?, read(d)?])
}
