//! The subcommands.

mod convert;
mod find;
mod infer;
mod info;
mod line;
mod neighbours;
pub mod paths;
mod plot;
mod rect;
mod rows;
mod seq;
mod tuples;
mod walk;

use crate::args::{Command, RowsOnPath};
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::input::arguments;
use crate::number;
use crate::path::Path;

pub fn run<B: Big>(command: &Command, max_digits: u64) -> Outcome {
    let path = |shared: &RowsOnPath| Path::<B>::new(&shared.path, max_digits);
    let converter = |shared| path(shared).map(convert::Converter::new);
    match command {
        Command::NToXy { numbers, input, shared } => {
            convert::run::<1, _>(&converter(shared)?, numbers, &input.input(), shared)
        }
        Command::XyToN { numbers, input, shared } => {
            convert::run::<2, _>(&converter(shared)?, numbers, input, shared)
        }
        Command::Pack { values, input, options } => tuples::pack::<B>(values, input, options),
        Command::Unpack { numbers, size, input, options } => {
            tuples::unpack::<B>(numbers, *size as usize, &input.input(), options)
        }
        Command::Rect { corners, runs, shared } => {
            let (path, names) = (path(shared)?, "X1 Y1 X2 Y2");
            rect::run(&path, &four_numbers(corners, names, max_digits)?, *runs, shared.format)
        }
        Command::Walk { from, to, count, reverse, shared } => {
            let path = path(shared)?;
            let read = |flag, text: &Option<String>| {
                text.as_ref().map(|text| number::of_flag(flag, text, max_digits)).transpose()
            };
            let from = read("--from", from)?.unwrap_or_else(|| path.n_start());
            let rows =
                read("--to", to)?.map(|to| walk::rows_between(&from, to, *reverse)).transpose()?;
            walk::run(&path, from, count.iter().copied().chain(rows).min(), *reverse, shared.format)
        }
        Command::Line(options) => line::run(&path(&options.shared)?, options),
        Command::Neighbours(options) => neighbours::run(&path(&options.shared)?, options),
        Command::Seq(options) => planepath::threads::spread(|| seq::run::<B>(options)),
        Command::Find(options) => find::run::<B>(options),
        Command::Infer(options) => infer::run::<B>(options),
        Command::Info { shared } => info::run(&path(shared)?, shared.format),
        Command::Plot(options) => plot::run(&Path::<B>::new(&options.path, max_digits)?, options),
        Command::Paths { .. } | Command::Completions { .. } => unreachable!("it needs no backend"),
    }
}

fn four_numbers<B: Big>(texts: &[String], names: &str, max_digits: u64) -> Outcome<[B; 4]> {
    let texts = arguments::texts(texts, 4, None)?;
    let [a, b, c, d] = &texts[..] else {
        return Err(Failure::Usage(format!("give four numbers, {names}, not {}", texts.len())));
    };
    let read = |text| number::parse(text, max_digits).map_err(Failure::Data);
    Ok([read(a)?, read(b)?, read(c)?, read(d)?])
}
