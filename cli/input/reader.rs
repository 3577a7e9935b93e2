//! A stream of rows of numbers. It gives each line to the reader of the input's form.

use std::io::Read;

use super::form::{self, Form};
use super::lines::{Input, Line};
use super::record::{Emit, Found, Keep, Record};
use super::request::{Purpose, Request};
use super::{bare, bare::Likeness, bfile, calculator, cell, digits, head, plain, table};
use crate::failure::{Checked, Failure, Outcome};

pub struct Reader<'a> {
    pub input: Input<'a>,
    request: Request,
    form: Option<Form>,
    keep: Option<Keep>,
    /// How many values each tuple has.
    size: Option<usize>,
}

impl<'a> Reader<'a> {
    pub fn new(source: impl Read + 'a, request: Request, keep: Option<Keep>) -> Outcome<Self> {
        let request = Request { keeps: keep.is_some(), ..request };
        let input = Input::new(source, request.clone()).map_err(|it| Failure::reading(&it))?;
        Ok(Self { input, request, form: None, keep, size: None })
    }

    /// The index of the first row, once the input has been found to be a b-file.
    pub fn first_index(&self) -> Option<String> {
        Some(planepath::decimal::to_string(&self.form.as_ref()?.columns()?.indices.as_ref()?[0]))
    }

    /// Waits for more input, and gives each row that is then complete to `take` with its line
    /// number. `false` at the end of the input.
    #[inline]
    pub fn read_some<T: Record>(
        &mut self,
        mut take: impl FnMut(u64, T) -> Outcome,
    ) -> Outcome<bool> {
        loop {
            match self.read_line(&mut take) {
                Err(Failure::Data(typo)) if self.request.typed && self.input.source.is_some() => {
                    self.input.notes.push(typo);
                    self.form.take_if(|form| form.columns().is_none_or(|it| it.names.is_empty()));
                }
                Ok(true) => {}
                outcome => return outcome,
            }
            // Each kind gets a loop of its own.
            match self.plain_delimiter() {
                Some(plain::LIST) => self.input.read_plain(plain::LIST, &mut take)?,
                Some(delimiter) => self.input.read_plain(delimiter, &mut take)?,
                None => {}
            }
            if !self.input.is_ready() {
                return Ok(true);
            }
        }
    }

    /// The delimiter of plain rows, if they may skip the reader of their form.
    fn plain_delimiter(&self) -> Option<u8> {
        let Request { keeps, max_digits, decimal, purpose, .. } = self.request;
        let sign = match self.form.as_ref()? {
            _ if keeps || max_digits < plain::MOST_DIGITS => return None,
            Form::Ruled(_) => return None,
            Form::List(_) if purpose == Purpose::Check => return None,
            Form::List(list) if list.is_flat && list.row.is_empty() => plain::LIST,
            Form::Bare(bare) if bare.likeness != Likeness::Unlike => return None,
            form => form.columns().filter(|it| it.are_plain())?.delimiter,
        };
        (decimal.is_none() || ![b',', plain::LIST].contains(&sign)).then_some(sign)
    }

    /// Gives `take` the rows that start on the next line. `false` if there is none.
    fn read_line<T: Record>(&mut self, take: &mut dyn FnMut(u64, T) -> Outcome) -> Outcome<bool> {
        let Self { input, request, form, keep, size } = self;
        let form = if let Some(form) = form { form } else { form.insert(decide(input)?) };
        let (line, number, mut taken) = (input.next(), input.line, Ok(()));
        let emit: &mut Emit = &mut |row| {
            let record = (!row.cells.is_empty()).then(|| row.record(request, size)).transpose()?;
            keep.as_mut().map_or(Ok(()), |keep| keep(row))?;
            taken = record.map_or(Ok(()), |record| take(number, record));
            if taken.is_ok() { Ok(()) } else { Err(String::new()) }
        };
        let read = line.and_then(|line| match line {
            Some(line) => read(form, line, input, emit).map(|()| true),
            None => finish(form, input, emit).map(|()| false),
        });
        taken.and(read.map_err(|cause| Failure::at_line(input.line, cause)))
    }
}

/// Decides the form, mentions the titles unless a header names the columns, and puts back the rest.
fn decide(input: &mut Input) -> Outcome<Form> {
    let mut head = head::read(input).map_err(|cause| Failure::at_line(input.line, cause))?;
    let (form, top) = form::decide(&head, &input.request)?;
    input.top = head[top..].iter().find(|it| !it.is_aside).map_or(0, |it| it.line.number);
    head.drain(top..).rev().for_each(|entry| input.ahead.push_front(entry.line));
    let Request { header, purpose, .. } = input.request;
    let has_names = form.columns().is_some_and(|it| !it.names.is_empty());
    let is_sure = has_names && head.last().is_some_and(|it| it.naming.is_some());
    let is_mentioned = !(is_sure || header) || purpose == Purpose::Check;
    for entry in head.iter().filter(|it| is_mentioned && !it.is_aside) {
        let (line, text) = (entry.line.number, cell::quoted(&entry.text));
        input.notes.push(format!("line {line}: {text} is taken as a header or title"));
    }
    Ok(form)
}

fn read(form: &mut Form, line: Line, input: &mut Input, emit: &mut Emit) -> Checked {
    match form {
        _ if head::is_fence(&line.bytes) => Ok(()),
        Form::Table(columns) => table::read(columns, line, input, emit),
        Form::Ruled(table) => table.read(&input.complete(line)?.bytes, input, emit),
        Form::Json(json) => json.read(line, input, emit),
        Form::Digits(text) => digits::read(text, &printed(line, input, true)?, &input.request),
        Form::Bare(bare) => {
            let (line, is_set) = (input.complete(line)?, input.request.purpose == Purpose::Set);
            bare.read(printed(line, input, is_set)?, input, emit)
        }
        Form::List(list) => {
            let line = printed(line, input, list.is_flat && list.brackets.is_empty())?;
            list.read(&calculator::unwrap(line, input)?, input, emit)
        }
    }
}

/// A line without what a calculator adds. Where words `may_close` the input, no number may follow them.
fn printed(line: Line, input: &mut Input, may_close: bool) -> Checked<Line> {
    let has_comment = bare::without_comment(&line.bytes, &input.request).len() < line.bytes.len();
    let mut line = if has_comment { input.complete(line)? } else { line };
    let has_label = input.request.wanted.chosen.is_none() && !line.after.is_empty();
    if has_label && input.request.purpose == Purpose::Check {
        bfile::note_form(&line.bytes, input);
    }
    let is_item = has_label && calculator::is_item(&line, input)?;
    let text = calculator::tidy(if is_item { b"" } else { &line.bytes }, has_label);
    if text.len() < line.bytes.len() {
        line.bytes = text.into_owned();
    }
    let has_digits = |line: &Line| line.bytes.iter().any(u8::is_ascii_digit);
    let may_close = may_close && has_label && line.number > input.top && !input.request.typed;
    if may_close && !has_comment && !has_digits(&line) && cell::is_words(&line.bytes, true) {
        let words = cell::quoted(&std::mem::take(&mut line.bytes));
        while let Some(next) = input.more()? {
            if has_digits(&next) && !input.request.is_comment(&next.bytes) {
                return Err(words + " is not a number");
            }
        }
        input.note("{} is taken as a closing word", &words);
    }
    Ok(line)
}

/// Refuses input that is cut short, and passes on what only its end completes.
fn finish(form: &mut Form, input: &mut Input, emit: &mut Emit) -> Checked {
    const CUT_SHORT: &str = "a bracket is not closed, so the input may be cut short";
    const ONE_NUMBER: &str = "these lines look like one number; add --join, or else --list";
    match form {
        Form::Json(json) if json.depth != 0 => Err(CUT_SHORT)?,
        Form::List(list) if !list.is_flat && !list.brackets.is_empty() => Err(CUT_SHORT)?,
        Form::List(list) => list.end_row(emit)?,
        Form::Bare(bare) if bare.likeness == Likeness::Ended => Err(ONE_NUMBER)?,
        Form::Bare(_) if input.request.purpose == Purpose::Check => bfile::note_saving(input),
        Form::Digits(text) if !text.is_empty() => {
            emit(Found { cells: &[std::mem::take(text).into()], ..Found::default() })?;
        }
        _ => {}
    }
    emit(Found { names: form.columns().map_or(&[], |it| &it.names), ..Found::default() })
}
