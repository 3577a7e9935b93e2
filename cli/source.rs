//! Opening a command's input, and telling the user how reading it goes.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use crate::args::{Input, Reading};
use crate::failure::{Failure, Outcome, tell};
use crate::input::{Dialect, Record, Table, Wanted};
use crate::number;
use crate::progress::{self, Progress};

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

/// A record that shows a stage on the screen while it is read, if that could take long.
pub struct Shown<T>(pub T);

impl<T: Record> Record for Shown<T> {
    const NONE: Self = Self(T::NONE);

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Result<Self, String> {
        let is_slow = texts.iter().any(|text| number::may_be_slow(text.as_ref()));
        let _stage = progress::stage_if(is_slow, "reading a number");
        T::parse(texts, max_digits).map(Self)
    }

    #[inline(always)]
    fn plain(text: &[u8], delimiter: u8) -> Option<(Self, usize)> {
        T::plain(text, delimiter).map(|(record, len)| (Self(record), len))
    }
}

pub struct Source<'a> {
    file: Option<&'a Path>,
    table: Table<Box<dyn Read>>,
    bar: Option<Progress>,
}

impl<'a> Source<'a> {
    pub fn of(input: &'a Input, wanted: Wanted, max_digits: u64) -> Outcome<Self> {
        let dialect = Dialect { join: input.join, ..Dialect::default() };
        Self::new(input.input.as_deref(), &input.reading, dialect, wanted, max_digits)
    }

    /// Reads the columns called `names`, or those that the options choose in their place.
    pub fn new(
        file: Option<&'a Path>,
        reading: &Reading,
        dialect: Dialect,
        wanted: Wanted,
        max_digits: u64,
    ) -> Outcome<Self> {
        let chosen = chosen_columns(&reading.column, wanted.names.len())?.or(wanted.chosen);
        let file = file.and_then(named);
        let (input, len) = open(file).map_err(|failure| in_file(file, failure))?;
        let typed = file.is_none() && io::stdin().is_terminal();
        if typed {
            let rows =
                if wanted.names.is_empty() { "X1 X2 ...".into() } else { wanted.names.join(" ") };
            tell(format!("reading `{}` rows; end with Ctrl-D", rows.to_uppercase()));
        }
        let Reading { header, list, decimal, .. } = *reading;
        let typed = typed && dialect.join != Some(true);
        let dialect = Dialect { header, list, decimal, typed, ..dialect };
        let table = Table::new(input, Wanted { chosen, ..wanted }, dialect, max_digits);
        Ok(Self { file, table, bar: len.map(|len| progress::rows_bar(Some(len), "bytes")) })
    }

    /// [`Table::read_some`].
    #[inline]
    pub fn read_some<T: Record>(
        &mut self,
        mut take: impl FnMut(u64, T) -> Outcome,
    ) -> Outcome<bool> {
        let more = self.table.read_some(
            #[inline(always)]
            |line, Shown(record)| take(line, record),
        );
        for note in self.table.take_notes() {
            progress::aside(|| tell(format!("note: {note}")));
        }
        if self.bar.is_some() || self.table.bytes_read() > STREAM_BYTES {
            self.bar
                .get_or_insert_with(|| progress::rows_bar(None, "bytes"))
                .set(self.table.bytes_read());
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
        let wanted = if count == 1 { "one column" } else { "two columns, as in --column a,b" };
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
