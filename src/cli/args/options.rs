//! The options that several subcommands share, and the choices that options offer.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use planepath::{Align, Direction, Orientation};

use super::values::{decimal_mark, file, one_of, plain, within};
use crate::cli::input::DecimalMark;

/// Where a command's rows come from, when it has no numbers as arguments.
#[derive(Args)]
pub struct Input {
    /// Read rows from a text, CSV or JSON file; - is standard input
    #[arg(long, value_name = "FILE", value_parser = file(), help_heading = "Input")]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Reading {
    /// The columns to read, by name or by position from 1 [default: n, or x,y; all, for pack]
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
#[command(next_help_heading = "Path")]
pub struct PathOptions {
    /// The numbering
    #[arg(short, long, value_enum, default_value_t)]
    pub path: PathName,
    /// The N of the first cell, on all but sacks-spiral [default: 1, or 0 for a pairing function]
    #[arg(long, value_name = "N", value_parser = plain)]
    pub n_start: Option<String>,
    /// Extra width of corner, corner-alternating or square-spiral [default: 0]
    #[arg(long, value_name = "W", value_parser = plain)]
    pub wider: Option<String>,
    /// How much longer each of the pyramid-rows is [default: 2]
    #[arg(long, value_name = "P", value_parser = plain)]
    pub step: Option<String>,
    /// Where pyramid-rows lie against the Y axis [default: centre]
    #[arg(long, value_parser = one_of(Align::ALL))]
    pub align: Option<Align>,
    /// Which way diagonals are walked [default: down]
    #[arg(long, value_parser = one_of(Direction::ALL))]
    pub direction: Option<Direction>,
    /// The x where diagonals start [default: 0]
    #[arg(long, value_name = "X", value_parser = plain)]
    pub x_start: Option<String>,
    /// The y where diagonals start [default: 0]
    #[arg(long, value_name = "Y", value_parser = plain)]
    pub y_start: Option<String>,
    /// Turn or mirror a grid path about the origin; rotations are anticlockwise [default: identity]
    #[arg(long, value_name = "NAME", value_parser = one_of(Orientation::ALL))]
    pub orient: Option<Orientation>,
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
    #[arg(long, value_name = "K", default_value = "100_000_000", value_parser = |text: &str| within(text, 1, 1_000_000_000))]
    pub max_digits: u64,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Csv,
    Jsonl,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Backend {
    #[default]
    Auto,
    NumBigint,
    Gmp,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum PathName {
    /// L-shaped shells in the first quadrant, also called gnomons or square shells
    #[default]
    Corner,
    /// Corner with every other shell reversed, also called the boustrophedon or snake
    CornerAlternating,
    /// Corner opened out over the upper half of the plane
    PyramidSides,
    /// Rows that grow by --step, also called a triangle read by rows
    PyramidRows,
    /// The anti-diagonals of a quadrant, also called a table read by antidiagonals
    Diagonals,
    /// The anticlockwise square spiral, also called Ulam's
    SquareSpiral,
    /// Sacks's spiral, on which the squares lie along the X axis; not a grid
    SacksSpiral,
    /// Szudzik's "elegant" pairing function, from 0
    Szudzik,
    /// Rosenberg and Strong's pairing function: corner with --n-start 0
    RosenbergStrong,
    /// Cantor's pairing function: diagonals with --direction up --n-start 0
    Cantor,
    /// Ulam's spiral: square-spiral
    Ulam,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Mark {
    Primes,
    Squares,
    Pronic,
    Triangular,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Style {
    Dots,
    Numbers,
}
