//! The options of `line` and `neighbours`.

use std::path::PathBuf;

use clap::Args;
use planepath::Moves;

use super::values::{count, file, named, plain};
use super::{Engine, Format, InputOfN, ROW_OPTIONS, Reading, RowsOnPath};

#[derive(Args)]
pub struct Line {
    /// The first point, and the step. With none, each row of --input or standard input is a ray
    #[arg(num_args = 1, value_name = "X Y DX DY", value_parser = plain, conflicts_with_all = ROW_OPTIONS, conflicts_with = "decimal")]
    pub ray: Vec<String>,
    /// The k of the first term [default: 0]
    #[arg(long, value_name = "K", value_parser = plain)]
    pub from: Option<String>,
    /// How many terms
    #[arg(long, value_name = "K", value_parser = count, default_value = "20")]
    pub count: u64,
    /// Print `A B C K0 PERIOD` instead: N is A*k^2 + B*k + C for k = K0, K0 + PERIOD, ...
    #[arg(long, conflicts_with_all = ["count", "from"])]
    pub formula: bool,
    /// Print the formula as people write it, such as `k^2 + k + 41 for k >= 0`
    #[arg(long, conflicts_with_all = ["count", "from", "formula"])]
    pub polynomial: bool,
    /// Read rays from a text, CSV or JSON file; - is standard input
    #[arg(long, value_name = "FILE", value_parser = file(), help_heading = "Input")]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub shared: RowsOnPath,
}

#[derive(Args)]
pub struct Infer {
    /// Read a picture of the numbers: its top row first, lined up by their last digits, the least at (0, 0)
    #[arg(long, conflicts_with_all = ["n_start", "column", "header", "list", "decimal", "delimiter", "comments"])]
    pub grid: bool,
    /// The N of the first row's cell [default: 1]
    #[arg(long, value_name = "INTEGER", value_parser = plain)]
    pub n_start: Option<String>,
    /// How the path is written
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Read from a file; - is standard input
    #[arg(long, value_name = "FILE", value_parser = file(), help_heading = "Input")]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub engine: Engine,
}

#[derive(Args)]
pub struct Neighbours {
    /// With none, rows are read from --input or standard input
    #[arg(value_name = "N", value_parser = plain, conflicts_with_all = ROW_OPTIONS, conflicts_with = "join")]
    pub numbers: Vec<String>,
    /// Which cells are neighbours. They are listed anticlockwise from the positive X axis
    #[arg(long, value_parser = named(&Moves::ALL), default_value_t)]
    pub moves: Moves,
    /// Print their differences from N
    #[arg(long)]
    pub relative: bool,
    #[command(flatten)]
    pub input: InputOfN,
    #[command(flatten)]
    pub shared: RowsOnPath,
}
