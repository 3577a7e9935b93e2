//! The options of `seq` and `find`.

use std::path::PathBuf;

use clap::{Args, Command};
use planepath::formula::{SPELLINGS, Spelling};
use planepath::sequence::MAX_SEARCH;

use super::path_options::path_text;
use super::values::{count, file, plain};
use super::{Engine, Format, PathOptions, Reading};

/// The help's list of all that a formula may have.
pub fn formulas() -> String {
    let line = |it: &Spelling| {
        format!("  {:22} {}\n", [&[it.form], it.others].concat().join(", "), it.meaning)
    };
    format!(
        "A formula may have these, with names in any letter case and calls in [ ] too. A leading `a(n) =` and a last \
        full stop are passed over. With no cell, step or shell, and no --n-start or --input, n is the index.\n{}\n",
        String::from_iter(SPELLINGS.iter().map(line))
    )
}

#[derive(Args)]
pub struct Seq {
    /// An A-number, such as A000196
    #[arg(required_unless_present_any = ["check", "list", "of"], value_parser = plain)]
    pub id: Option<String>,
    /// The first index [default: the sequence's offset]
    #[arg(long, value_name = "I", value_parser = plain, conflicts_with = "check")]
    pub from: Option<String>,
    /// How many terms [default: 20, or all of --input]
    #[arg(long, value_name = "K", value_parser = count, conflicts_with = "check")]
    pub count: Option<u64>,
    /// Compare b-files with computed terms; - is standard input. With no ID or --of, each is named bNNNNNN.txt
    #[arg(long, value_parser = file(), value_name = "FILE", num_args = 1..)]
    pub check: Vec<PathBuf>,
    /// How rows are written
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Take the terms from a formula, such as 'x+y' or 'at(k,0)'
    #[arg(long, value_name = "FORMULA", value_parser = plain, allow_hyphen_values = true, conflicts_with = "id", help_heading = "Formula")]
    pub of: Option<String>,
    /// The index of the first term [default: the path's start if the formula uses its N, and otherwise 0]
    #[arg(long, value_name = "I", value_parser = plain, help_heading = "Formula")]
    pub offset: Option<String>,
    /// Keep the terms where a formula is not 0, such as 'x=y' or 'isprime(n) and x>0'
    #[arg(long = "where", value_name = "FORMULA", value_parser = plain, allow_hyphen_values = true, help_heading = "Formula")]
    pub condition: Option<String>,
    /// Stop with an error once --where has passed over so many places in a row
    #[arg(long, value_name = "K", value_parser = count, default_value_t = MAX_SEARCH, help_heading = "Formula")]
    pub max_search: u64,
    /// Take the variables from this path, while `at` stays on --path
    #[arg(long, value_name = "PATH", value_parser = path_text(), hide_possible_values = true, help_heading = "Formula")]
    pub order_of: Option<String>,
    /// Take each n from a file, or from the terms of a b-file; - is standard input
    #[arg(long, value_name = "FILE", value_parser = file(), help_heading = "Input")]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub path: PathOptions,
    #[command(flatten)]
    pub engine: Engine,
}

/// Ties each option of `seq` to the one that gives it a use.
pub fn tied(seq: Command) -> Command {
    seq.mut_args(|arg| match (arg.get_id().as_str(), arg.get_help_heading()) {
        ("list", _) => arg.help_heading(None).help("List the sequences, what each is, and where it lies. With --input, read every number in order"),
        ("of" | "encoding", _) => arg,
        ("input", _) | (_, Some("Formula" | "Path")) => arg.requires("of").conflicts_with("id"),
        (_, Some("Input")) => arg.requires("input"),
        _ => arg,
    })
}

#[derive(Args)]
pub struct Find {
    /// With none, a list or a b-file is read from --input or standard input
    #[arg(value_parser = plain, conflicts_with_all = super::ROW_OPTIONS)]
    pub terms: Vec<String>,
    /// The most rows
    #[arg(long, value_name = "K", value_parser = count, default_value = "10")]
    pub count: u64,
    /// How rows are written
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Read the terms from a file; - is standard input
    #[arg(long, value_name = "FILE", value_parser = file(), help_heading = "Input")]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub engine: Engine,
}
