//! `n-to-xy` and `xy-to-n`: one row out for each row in.

mod batch;
mod directions;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::sync::mpsc;
use std::thread;

pub use directions::{ToNumber, ToPoint};

use crate::args::{RowsOnPath, Source};
use crate::failure::{Failure, Outcome, tell};
use crate::input::{Row, Table, Wanted};
use crate::output::Output;
use crate::progress;
use batch::{Batch, Conversion};

/// Input of unknown length shows progress from here on. Until then it may be somebody typing.
const STREAM_BYTES: u64 = 1 << 20;

pub fn run<const N: usize, C: Conversion<N>>(
    conversion: &C,
    numbers: &[String],
    source: &Source,
    shared: &RowsOnPath,
) -> Outcome {
    let max_digits = shared.engine.max_digits;
    let (rows, []) = numbers.as_chunks::<N>() else {
        return Err(Failure::Usage("give the numbers in pairs, X Y".into()));
    };
    let wanted =
        Wanted { names: C::INPUTS, chosen: chosen_columns(&source.column)?, advice: C::ADVICE };
    let file = source.input.as_ref().filter(|file| file.as_os_str() != "-");
    let in_file = |failure: Failure| match file {
        Some(file) => failure.within(file.display()),
        None => failure,
    };
    let opened = file
        .map(File::open)
        .transpose()
        .map_err(|error| in_file(Failure::Data(format!("cannot read: {error}"))))?;

    Output::with(shared.format, C::OUTPUTS, |output| {
        if !rows.is_empty() {
            return from_arguments(conversion, rows, max_digits, output);
        }
        let about = opened.as_ref().and_then(|file| file.metadata().ok());
        let len = about.filter(|about| about.is_file()).map(|about| about.len());
        if opened.is_none() && io::stdin().is_terminal() {
            tell(format!("reading `{}` rows; end with Ctrl-D", C::INPUTS.join(" ").to_uppercase()));
        }
        let source: Box<dyn Read> =
            opened.map_or_else(|| Box::new(io::stdin().lock()) as _, |file| Box::new(file) as _);
        let table = Table::new(source, wanted, max_digits);
        if shared.engine.threads == Some(1) {
            let mut answered = Ok(());
            let read = gather(conversion, table, len, |batch| {
                answered = batch.answer(output);
                answered.is_ok()
            });
            return answered.and(read.map_err(in_file));
        }
        // One thread reads while the other answers.
        let (sender, batches) = mpsc::sync_channel::<Batch<N, C>>(2);
        thread::scope(|scope| {
            let answering =
                scope.spawn(|| batches.into_iter().try_for_each(|batch| batch.answer(output)));
            let read = gather(conversion, table, len, move |batch| sender.send(batch).is_ok());
            answering.join().expect("answering does not panic").and(read.map_err(in_file))
        })
    })
}

fn from_arguments<const N: usize, C: Conversion<N>>(
    conversion: &C,
    rows: &[[String; N]],
    max_digits: u64,
    output: &mut Output,
) -> Outcome {
    for (position, texts) in (1..).step_by(N).zip(rows) {
        let row =
            Row::parse(texts.each_ref().map(String::as_str), max_digits).map_err(Failure::Data)?;
        let mut batch = Batch::new(conversion, "argument");
        batch.push(position, row);
        batch.answer(output)?;
    }
    Ok(())
}

/// Reads a table into batches, and hands each to `accept` for as long as that returns `true`. The
/// rows before a bad one are handed over too.
fn gather<'a, const N: usize, C: Conversion<N>>(
    conversion: &'a C,
    mut table: Table<impl Read, N>,
    len: Option<u64>,
    mut accept: impl FnMut(Batch<'a, N, C>) -> bool,
) -> Outcome {
    let mut batch = Batch::new(conversion, "line");
    let mut hand_over =
        |batch: &mut Batch<'a, N, C>| accept(batch.take()).then_some(()).ok_or(Failure::ClosedPipe);
    let mut bar = len.map(|len| progress::rows_bar(Some(len), "bytes"));
    loop {
        let more = table.read_some(
            #[inline(always)]
            |line, row| if batch.push(line, row) { hand_over(&mut batch) } else { Ok(()) },
        );
        for note in table.take_notes() {
            progress::aside(|| tell(format!("note: {note}")));
        }
        // The next read may wait, so everything so far goes to be answered first.
        if more == Err(Failure::ClosedPipe) || !hand_over(&mut batch).and(more)? {
            return Ok(());
        }
        if bar.is_some() || table.bytes_read() > STREAM_BYTES {
            bar.get_or_insert_with(|| progress::rows_bar(None, "bytes")).set(table.bytes_read());
        }
    }
}

/// The values of `--column`. Two can be given as `a,b` or by repeating the option.
fn chosen_columns<const N: usize>(given: &[String]) -> Outcome<Option<[String; N]>> {
    let columns: Vec<&str> = match given {
        [] => return Ok(None),
        [both] if N > 1 => both.split(',').collect(),
        _ => given.iter().map(String::as_str).collect(),
    };
    let columns: Vec<String> = columns.iter().map(|column| column.trim().into()).collect();
    if columns.iter().any(|column| column.is_empty() || column.parse() == Ok(0usize)) {
        return Err(Failure::Usage("--column takes a name, or a position counted from 1".into()));
    }
    let wanted = if N == 1 { "one column" } else { "two columns, as in --column a,b" };
    columns.try_into().map(Some).map_err(|_| Failure::Usage(format!("--column must give {wanted}")))
}
