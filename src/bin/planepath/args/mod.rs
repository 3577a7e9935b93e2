//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use planepath::num_rational::BigRational;
use planepath::{Align, Direction, Orientation};

use crate::backend::Big;
use crate::number;

const NUMBERS: &str = "\
Numbers are read exactly: 123, -5, 1_000, 0x1f, 9.5, 19/2, 1.5e30, or an expression of
those with + - * / ^ ( ), such as 2^127-1.";

/// The end of a help page.
fn examples(lines: &[&str]) -> String {
    let lines: String = lines.iter().map(|line| format!("  planepath {line}\n")).collect();
    format!("Examples:\n{lines}\n{NUMBERS}")
}

/// Number the cells of the plane and find them again, exactly, at any size
#[derive(Parser)]
#[command(name = "planepath", after_help = examples(&["n-to-xy 123 9.5 10^100", "xy-to-n --path square-spiral -2 -2", "plot --mark primes"]))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the point `X Y` of each N
    #[command(after_help = examples(&["n-to-xy 123 9.5 2^127-1", "n-to-xy --input table.csv --column index --format csv"]))]
    NToXy {
        /// With none, rows are read from --input or standard input
        #[arg(value_name = "N", value_parser = plain, conflicts_with_all = ["input", "column"])]
        numbers: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Print the N of the cell nearest to each point
    #[command(after_help = examples(&["xy-to-n 1 11 -1/2 3", "xy-to-n --input points.csv --column east,north"]))]
    XyToN {
        /// With none, rows are read from --input or standard input
        #[arg(value_name = "X Y", value_parser = plain, conflicts_with_all = ["input", "column"])]
        numbers: Vec<String>,
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Print the least and the greatest N in a rectangle, as `LO HI`
    #[command(after_help = examples(&["rect 1 1 5 2", "rect --runs --path diagonals 0 0 3 3"]))]
    Rect {
        /// Two opposite corners, in any order
        #[arg(required = true, num_args = 1, value_name = "X1 Y1 X2 Y2", value_parser = plain)]
        corners: Vec<String>,
        /// Print every run of consecutive N instead, rising
        #[arg(long)]
        runs: bool,
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Follow the path, printing `N X Y`
    #[command(after_help = examples(&["walk --count 10", "walk --from 10^100 --count 3 --reverse"]))]
    Walk {
        /// The first N [default: the start of the path]
        #[arg(long, value_name = "N", value_parser = plain)]
        from: Option<String>,
        /// How many rows [default: no end]
        #[arg(long, value_name = "K", value_parser = count)]
        count: Option<u64>,
        /// Walk toward the start, and stop there
        #[arg(long)]
        reverse: bool,
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Print the N at (X + k*DX, Y + k*DY) for k = 0, 1, ...
    #[command(after_help = examples(&["line 0 0 1 1 --count 5", "line 0 0 1 1 --n-start 41 --formula"]))]
    Line {
        /// The first point, and the step
        #[arg(required = true, num_args = 1, value_name = "X Y DX DY", value_parser = plain)]
        ray: Vec<String>,
        /// How many rows
        #[arg(long, value_name = "K", value_parser = count, default_value = "20")]
        count: u64,
        /// Print `A B C K0 PERIOD` instead: N is A*k^2 + B*k + C for k = K0, K0 + PERIOD, ...
        #[arg(long, conflicts_with = "count")]
        formula: bool,
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Print an OEIS sequence as a b-file, `INDEX TERM`, or check b-files
    #[command(after_help = examples(&["seq A027709 --count 10", "seq A060734 --from 10^40 --count 1", "seq --check b000196.txt"]))]
    Seq(Seq),
    /// Print the path's properties
    #[command(after_help = examples(&["info --path pyramid-rows --step 3"]))]
    Info {
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Draw the numbered grid as text, SVG or PNG
    #[command(after_help = examples(&["plot --wider 3", "plot 0 0 7 7 --output corner.svg", "plot --path square-spiral --mark primes -500 -500 500 500 --output ulam.png"]))]
    Plot(Plot),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  planepath completions bash > ~/.local/share/bash-completion/completions/planepath"
    )]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Seq {
    /// An A-number, such as A000196
    #[arg(required_unless_present_any = ["check", "list"], conflicts_with_all = ["check", "list"])]
    pub id: Option<String>,
    /// The first index [default: the sequence's offset]
    #[arg(long, value_name = "I", value_parser = plain, conflicts_with_all = ["check", "list"])]
    pub from: Option<String>,
    /// How many terms
    #[arg(long, value_name = "K", value_parser = count, default_value = "20", conflicts_with_all = ["check", "list"])]
    pub count: u64,
    /// Compare files named bNNNNNN.txt with computed terms
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "list")]
    pub check: Vec<PathBuf>,
    /// List the sequences, what each is, and where it lies
    #[arg(long)]
    pub list: bool,
    /// How rows are written
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub engine: Engine,
}

#[derive(Args)]
pub struct Plot {
    /// Two opposite corners [default: a window at the start that fits a terminal]
    #[arg(value_name = "X1 Y1 X2 Y2", value_parser = plain)]
    pub window: Vec<String>,
    /// Highlight these N. Primes above 2^64 are probable primes (Baillie-PSW)
    #[arg(long, value_enum, value_name = "SET")]
    pub mark: Option<Mark>,
    /// Write a .svg, .png or .txt file instead of printing
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub path: PathOptions,
    #[command(flatten)]
    pub engine: Engine,
}

#[derive(Args)]
pub struct Source {
    /// Read rows from a text, CSV or JSON Lines file; - is standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// The columns to read, by name or by position from 1 [default: n, or x,y]
    #[arg(long, value_name = "COLUMN")]
    pub column: Vec<String>,
}

/// The options of a command that prints rows about a path.
#[derive(Args)]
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
    #[arg(long, value_enum, default_value_t)]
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
    /// The most digits in any number that is read, or in any step of an expression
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

/// How a choice is written on the command line.
pub fn name_of(choice: impl ValueEnum) -> String {
    choice.to_possible_value().expect("no choice is hidden").get_name().into()
}

/// Reads one of the library's named choices.
fn one_of<C>(choices: impl IntoIterator<Item = C>) -> impl TypedValueParser<Value = C>
where
    C: ToString + FromStr<Err = planepath::Error> + Clone + Send + Sync + 'static,
{
    let names = choices.into_iter().map(|choice| match choice.to_string() {
        name if name == "centre" => PossibleValue::new(name).alias("center"),
        name => PossibleValue::new(name),
    });
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// Stands in for the sign of a negative number, which clap would take for an option.
const HIDDEN_SIGN: char = '\u{2212}';

/// Undoes [`HIDDEN_SIGN`].
fn plain(text: &str) -> Result<String, std::convert::Infallible> {
    Ok(text.strip_prefix(HIDDEN_SIGN).map_or_else(|| text.into(), |rest| format!("-{rest}")))
}

/// A number of rows. More than 2^64 of them would never end either.
fn count(text: &str) -> Result<u64, String> {
    let value: BigRational = number::parse(text, 10_000)?;
    if !value.is_whole() || value < BigRational::of(0) {
        return Err("it must be a whole number that is not negative".into());
    }
    Ok(value.small().and_then(|count| count.try_into().ok()).unwrap_or(u64::MAX))
}

fn within(text: &str, least: u64, most: u64) -> Result<u64, String> {
    Some(count(text)?)
        .filter(|value| (least..=most).contains(value))
        .ok_or_else(|| format!("it must be from {least} to {most}"))
}

fn version() -> String {
    let backends = if cfg!(feature = "rug") { "num-bigint, gmp" } else { "num-bigint" };
    format!(
        "{}\nbackends: {backends}\ninstruction set: {}",
        env!("CARGO_PKG_VERSION"),
        planepath::InstructionSet::current()
    )
}

pub fn definition() -> clap::Command {
    Cli::command().version(version())
}

pub fn parse() -> Result<Cli, clap::Error> {
    let mut takes_name = false;
    let arguments = std::env::args_os().map(|argument| {
        let text = argument.to_str().unwrap_or_default();
        let is_name = std::mem::replace(
            &mut takes_name,
            ["--input", "--output", "--column", "--check"].contains(&text),
        );
        match text.strip_prefix('-') {
            Some(rest)
                if !is_name
                    && rest
                        .starts_with(|next: char| next.is_ascii_digit() || ".(".contains(next)) =>
            {
                OsString::from(format!("{HIDDEN_SIGN}{rest}"))
            }
            _ => argument,
        }
    });
    Cli::from_arg_matches(&definition().try_get_matches_from(arguments)?)
}
