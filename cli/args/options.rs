//! The options that several subcommands share, and the choices that options offer.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::PathOptions;
use super::values::{comments, decimal_mark, delimiter, encoding, file, plain, within};
use crate::input::{Comments, DecimalMark};

/// Where a command's rows come from, when it has no numbers as arguments.
#[derive(Args, Clone)]
pub struct Input {
    /// Read rows from a text, CSV or JSON file; - is standard input
    #[arg(long, value_name = "FILE", value_parser = file(), help_heading = "Input")]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    /// Print each row's own cells before its answer, as CSV unless --format says otherwise
    #[arg(long, help_heading = None)]
    pub keep: bool,
    /// With --keep, put no ' before a cell that a spreadsheet would run as a formula
    #[arg(long, requires = "keep", help_heading = None)]
    pub verbatim: bool,
    /// `None` if the command has no `--join`.
    #[arg(skip)]
    pub join: Option<bool>,
}

/// The input of a command that reads one number in each row.
#[derive(Args)]
pub struct InputOfN {
    #[command(flatten)]
    input: Input,
    /// The whole input is one number, whose digits may be in groups and on many lines
    #[arg(long, conflicts_with_all = ["column", "list", "delimiter"], help_heading = "Input")]
    join: bool,
}

impl InputOfN {
    pub fn input(&self) -> Input {
        Input { join: Some(self.join), ..self.input.clone() }
    }
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Input")]
pub struct Reading {
    /// The columns to read, by name or by position from 1 [default: n, or x,y, or x,y,dx,dy; all, for pack]
    #[arg(long, value_name = "COLUMN", value_parser = plain)]
    pub column: Vec<String>,
    /// Take the first row as a header, whatever it holds
    #[arg(long)]
    pub header: bool,
    /// Read every number in order; brackets, commas, semicolons, spaces and line ends only separate
    #[arg(long, conflicts_with_all = ["column", "header"])]
    pub list: bool,
    /// Which is the decimal mark; the other may group thousands
    #[arg(long, value_name = "MARK", value_parser = decimal_mark())]
    pub decimal: Option<DecimalMark>,
    /// What parts the cells of every row [default: what the first lines show]
    #[arg(long, value_name = "NAME", value_parser = delimiter(), conflicts_with = "list")]
    pub delimiter: Option<u8>,
    /// Which lines that start with # are comments; with hash, those that cannot be rows [default: hash]
    #[arg(long, value_name = "WHICH", value_parser = comments())]
    pub comments: Option<Comments>,
    /// The encoding of a file with no byte-order mark, such as windows-1252 or utf-16le [default: bytes stay as they are]
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

/// The options of `pack` and `unpack`.
#[derive(Args)]
#[command(next_help_heading = None)]
pub struct Tuples {
    /// The values may be negative: 0, -1, 1, -2, ... count as 0, 1, 2, 3, ...
    #[arg(long)]
    pub signed: bool,
    /// How rows are written
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub engine: Engine,
}

/// The options of a command that prints rows about a path.
#[derive(Args)]
#[command(next_help_heading = None)]
pub struct RowsOnPath {
    /// How rows are written
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub path: PathOptions,
    #[command(flatten)]
    pub engine: Engine,
}

#[derive(Args)]
#[command(next_help_heading = "Arithmetic")]
pub struct Engine {
    /// What computes with numbers beyond a machine word; auto is gmp if it is built in
    #[arg(long, value_enum, default_value_t)]
    pub backend: Backend,
    /// Threads for big numbers and pictures [default: one for each core]
    #[arg(long, value_name = "K", value_parser = |text: &str| within(text, 1, 1024))]
    pub threads: Option<u64>,
    /// The most digits in any number that is read, in any step of an expression, or in the answer of pack
    #[arg(long, value_name = "K", default_value = "100_000_000", value_parser = |text: &str| within(text, 1, 10_000_000_000))]
    pub max_digits: u64,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Csv,
    Jsonl,
    /// One vector for PARI/GP
    Gp,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Backend {
    #[default]
    Auto,
    NumBigint,
    Gmp,
}
