//! Opening a command's input, and telling the user how reading it goes.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::{Arc, Mutex};

use indicatif::ProgressBar;

use crate::args::{Format, Input, Reading};
use crate::failure::{Failure, Outcome, tell};
use crate::input::{Found, Keep, Reader, Record, Request, Wanted};
use crate::output::{Keeping, Kept};
use crate::progress::{self, Progress};
use crate::{bfile, number};

/// Input of unknown length shows progress from here on. Until then it may be somebody typing.
const STREAM_BYTES: u64 = 1 << 20;

/// A file or standard input, and its length if that is known.
pub fn open(file: Option<&Path>) -> Outcome<(Box<dyn Read>, Option<u64>)> {
    let Some(file) = file else { return Ok((Box::new(io::stdin().lock()), None)) };
    let opened = File::open(file).map_err(|error| Failure::reading(&error))?;
    let len = opened.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
    Ok((Box::new(opened), len))
}

/// The file that an argument names, unless it is `-`, which is standard input.
pub fn named(file: &Path) -> Option<&Path> {
    Some(file).filter(|file| file.as_os_str() != "-")
}

/// Whether a file has the name of a b-file.
fn is_b_file(file: &Path) -> bool {
    bfile::number_in(&file.file_name().unwrap_or_default().to_string_lossy()).is_some()
}

/// Where `--keep` holds the cells of the rows, if it is given.
pub fn keeping(input: &Input, format: Format, wanted: Wanted, outputs: &[&str]) -> Keeping {
    let chosen = (!input.reading.column.is_empty()).then(Vec::new);
    let kept = || Kept::new(format, input.verbatim, Wanted { chosen, ..wanted }, outputs);
    input.keep.then(|| Arc::new(Mutex::new(kept())))
}

/// A row that was given as arguments.
pub fn argument_row<T: Record>(texts: &[String], kept: &Keeping, max_digits: u64) -> Outcome<T> {
    texts.iter().try_for_each(|text| number::as_argument(text).map(drop)).map_err(Failure::Data)?;
    let row = T::parse(texts, max_digits).map_err(Failure::Data)?;
    if let Some(kept) = kept {
        let cells: Vec<_> = texts.iter().map(|text| text.as_bytes().into()).collect();
        let row = Found { cells: &cells, ..Found::default() };
        kept.lock().expect("no thread panics").push(row).map_err(Failure::Data)?;
    }
    Ok(row)
}

pub struct Source<'a> {
    file: Option<&'a Path>,
    reader: Reader<'static>,
    /// It is never shown, and only counts the bytes that are read.
    counter: ProgressBar,
    bar: Option<Progress>,
}

impl<'a> Source<'a> {
    pub fn of(input: &'a Input, wanted: Wanted, kept: Keeping, max_digits: u64) -> Outcome<Self> {
        let request = Request { wanted, max_digits, join: input.join, ..Request::default() };
        let keep = kept.map(|kept| -> Keep {
            Box::new(move |row| kept.lock().expect("no thread panics").push(row))
        });
        Self::new(input.input.as_deref(), &input.reading, request, keep)
    }

    /// Reads the columns that are requested, or those that the options choose in their place.
    pub fn new(
        file: Option<&'a Path>,
        reading: &Reading,
        mut request: Request,
        keep: Option<Keep>,
    ) -> Outcome<Self> {
        let wanted = &mut request.wanted;
        wanted.chosen = chosen_columns(&reading.column, wanted.names.len())?;
        let file = file.and_then(named);
        let (input, len) = open(file).map_err(|failure| in_file(file, failure))?;
        let typed = file.is_none() && io::stdin().is_terminal();
        if typed {
            let rows =
                if wanted.names.is_empty() { "X1 X2 ...".into() } else { wanted.names.join(" ") };
            let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
            tell(format!("reading `{}` rows; end with {end}", rows.to_uppercase()));
        }
        let Reading { header, list, decimal, delimiter, comments, encoding, .. } = *reading;
        let request = Request {
            header,
            list,
            decimal,
            delimiter,
            comments: comments.unwrap_or_default(),
            encoding,
            has_b_file_name: file.is_some_and(is_b_file),
            typed: typed && request.join != Some(true),
            ..request
        };
        let counter = ProgressBar::hidden();
        let reader = Reader::new(counter.wrap_read(input), request, keep);
        let reader = reader.map_err(|failure| in_file(file, failure))?;
        let bar = len.map(|len| progress::rows_bar(Some(len), "bytes"));
        Ok(Self { file, reader, counter, bar })
    }

    /// [`Reader::first_index`].
    pub fn first_index(&self) -> Option<String> {
        self.reader.first_index()
    }

    /// A failure, with the file's name in front.
    pub fn in_file(&self, failure: Failure) -> Failure {
        in_file(self.file, failure)
    }

    /// [`Reader::read_some`].
    #[inline]
    pub fn read_some<T: Record>(&mut self, take: impl FnMut(u64, T) -> Outcome) -> Outcome<bool> {
        let more = self.reader.read_some(take);
        for note in self.reader.input.notes.drain(..) {
            progress::aside(|| tell(format!("note: {note}")));
        }
        if self.bar.is_some() || self.counter.position() > STREAM_BYTES {
            let bar = self.bar.get_or_insert_with(|| progress::rows_bar(None, "bytes"));
            bar.set(self.counter.position());
        }
        more.map_err(|failure| in_file(self.file, failure))
    }
}

fn in_file(file: Option<&Path>, failure: Failure) -> Failure {
    match file {
        Some(file) => failure.within(file.display()),
        None => failure,
    }
}

/// The values of `--column`: `count` of them, or any number if that is 0. Several can be given as
/// `a,b` or by repeating the option.
fn chosen_columns(given: &[String], count: usize) -> Outcome<Option<Vec<String>>> {
    let columns: Vec<&str> = match given {
        [] => return Ok(None),
        [all] if count != 1 => all.split(',').collect(),
        _ => given.iter().map(String::as_str).collect(),
    };
    let columns: Vec<String> = columns.iter().map(|column| column.trim().into()).collect();
    if columns.iter().any(|column| column.is_empty() || column.parse() == Ok(0usize)) {
        return Err(Failure::Usage("--column takes a name, or a position counted from 1".into()));
    }
    if count != 0 && columns.len() != count {
        let wanted = match count {
            1 => "one column",
            2 => "two columns, as in --column a,b",
            _ => "four columns, as in --column a,b,c,d",
        };
        return Err(Failure::Usage(format!("--column must give {wanted}")));
    }
    Ok(Some(columns))
}

/// One column, of N.
pub const NUMBERS: Wanted = Wanted {
    names: &["n"],
    chosen: None,
    advice: "choose the column of N with --column NAME or --column POSITION",
};

pub const POINTS: Wanted = Wanted {
    names: &["x", "y"],
    chosen: None,
    advice: "choose the columns of X and Y by name or position, as in --column 2,3",
};
