//! The options of `plot`.

use std::path::PathBuf;

use clap::{Args, Command, ValueEnum};
use planepath::picture::{GREATEST_SIZE, Mark, Style};

use super::values::{count, file, named, plain, within};
use super::{Engine, PathOptions, Reading};

#[derive(Args)]
pub struct Plot {
    /// Two opposite corners [default: a window at the start that fits a terminal]
    #[arg(value_name = "X1 Y1 X2 Y2", value_parser = plain)]
    pub window: Vec<String>,
    /// Centre the window on the cell of N. If N has over 12 digits, each cell shows its difference from N
    #[arg(long, value_name = "N", value_parser = plain, conflicts_with = "window")]
    pub around: Option<String>,
    /// The cells on each side of that one [default: up to 5, as fits a terminal]
    #[arg(long, value_name = "R", value_parser = count, requires = "around", conflicts_with = "window")]
    pub radius: Option<u64>,
    /// Highlight these N; repeat it for more sets. Primes above 2^64 are probable primes (Baillie-PSW)
    #[arg(long, value_parser = named(&Mark::ALL), value_name = "SET")]
    pub mark: Vec<Mark>,
    /// Highlight the N in this file as a set; - is standard input. A bNNNNNN.txt gives its terms
    #[arg(long, value_name = "FILE", value_parser = file())]
    pub mark_file: Vec<PathBuf>,
    /// What stands for each N [default: numbers in text and in a small SVG, and otherwise dots]
    #[arg(long, value_parser = named(&Style::ALL))]
    pub style: Option<Style>,
    /// The shape of a cell in an SVG or PNG; hex is for the paths on a hexagonal lattice
    #[arg(long, value_enum, value_name = "SHAPE", default_value_t)]
    pub cells: Cells,
    /// The longer side of an SVG or PNG, in pixels
    #[arg(long, value_name = "PIXELS", value_parser = |text: &str| within(text, 1, GREATEST_SIZE.into()))]
    pub size: Option<u64>,
    /// Write a .svg, .png or .txt file instead of printing
    #[arg(short, long, value_name = "FILE", value_parser = file())]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub path: PathOptions,
    #[command(flatten)]
    pub engine: Engine,
}

/// Ties the options of reading to `--mark-file`.
pub fn tied(plot: Command) -> Command {
    plot.mut_args(|arg| match arg.get_help_heading() {
        Some("Input") => arg.requires("mark_file").help_heading("Reading --mark-file"),
        _ => arg,
    })
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Cells {
    #[default]
    Square,
    Hex,
}
