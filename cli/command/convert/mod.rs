//! `n-to-xy` and `xy-to-n`: one row out for each row in.

mod batch;
mod directions;

use std::sync::{Mutex, mpsc};
use std::thread;

pub use directions::Converter;

use crate::args::{Input, RowsOnPath};
use crate::failure::{Failure, Outcome};
use crate::input::arguments;
use crate::output::{Keeping, Output};
use crate::source::{self, Source};
use crate::threads;
use batch::{Batch, Conversion};

pub fn run<const N: usize, C: Conversion<N>>(
    conversion: &C,
    numbers: &[String],
    input: &Input,
    shared: &RowsOnPath,
) -> Outcome {
    let max_digits = shared.engine.max_digits;
    let kept = source::keeping(input, shared.format, C::WANTED, C::OUTPUTS);
    if !numbers.is_empty() {
        let numbers = arguments::texts(numbers, N, input.reading.decimal)?;
        let (rows, []) = numbers.as_chunks::<N>() else {
            return Err(Failure::Usage("give the numbers in pairs, X Y".into()));
        };
        return Output::beside(kept.clone(), shared.format, C::OUTPUTS, |output| {
            from_arguments(conversion, rows, &kept, max_digits, output)
        });
    }
    let source = Source::of(input, C::WANTED, kept.clone(), max_digits)?;
    Output::beside(kept, shared.format, C::OUTPUTS, |output| {
        // One thread reads while another answers, if there is another to be had.
        let (sender, batches) = mpsc::sync_channel::<Batch<N, C>>(2);
        let output = Mutex::new(output);
        let answer = |batch: Batch<N, C>| batch.answer(*output.lock().expect("no thread panics"));
        thread::scope(|scope| {
            let all = || batches.into_iter().try_for_each(answer);
            if let Some(Ok(answering)) =
                threads::another().map(|thread| thread.spawn_scoped(scope, all))
            {
                let read = gather(conversion, source, move |batch| sender.send(batch).is_ok());
                return answering.join().expect("answering does not panic").and(read);
            }
            let mut answered = Ok(());
            let read = gather(conversion, source, |batch| {
                answered = answer(batch);
                answered.is_ok()
            });
            answered.and(read)
        })
    })
}

fn from_arguments<const N: usize, C: Conversion<N>>(
    conversion: &C,
    rows: &[[String; N]],
    kept: &Keeping,
    max_digits: u64,
    output: &mut Output,
) -> Outcome {
    for (position, texts) in (1..).step_by(N).zip(rows) {
        let mut batch = Batch::new(conversion, "argument");
        batch.push(position, source::argument_row(texts, kept, max_digits)?);
        batch.answer(output)?;
    }
    Ok(())
}

/// Reads rows into batches, and hands each to `accept` for as long as that returns `true`. The
/// rows before a bad one are handed over too.
fn gather<'a, const N: usize, C: Conversion<N>>(
    conversion: &'a C,
    mut source: Source,
    mut accept: impl FnMut(Batch<'a, N, C>) -> bool,
) -> Outcome {
    let mut batch = Batch::new(conversion, "line");
    let mut hand_over =
        |batch: &mut Batch<'a, N, C>| accept(batch.take()).then_some(()).ok_or(Failure::ClosedPipe);
    loop {
        let more = source.read_some(
            #[inline(always)]
            |line, row| if batch.push(line, row) { hand_over(&mut batch) } else { Ok(()) },
        );
        // The next read may wait, so everything so far goes to be answered first.
        if more == Err(Failure::ClosedPipe) || !hand_over(&mut batch).and(more)? {
            return Ok(());
        }
    }
}
