//! The command line.

mod cells;
mod options;
mod path_options;
mod plot;
mod sequences;
mod values;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use planepath::formula::{SPELLINGS, Spelling};
use planepath::tuple::MAX_SIZE;

pub use cells::{Infer, Line, Neighbours};
pub use options::{Backend, Engine, Format, Input, InputOfN, Reading, RowsOnPath, Tuples};
pub use path_options::{PathOptions, defaults_of, flag_of};
pub use plot::{Cells, Plot};
pub use sequences::{Find, Seq};
use values::{SHIELD, count, plain, shielded, within};

/// What numbers as arguments leave no use for.
const ROW_OPTIONS: [&str; 7] =
    ["input", "column", "header", "list", "delimiter", "comments", "encoding"];

const INFO_ROWS: &str = "\
Each row is a property and its value, which is `none` if there is no such value. A row that ends in \
_min or _max is a bound over the whole path.

Rows:
  path, n_start      the path, and its first N
  jump_at_fraction   how far past a whole N the path jumps
  x_negative_at_n    the first N whose x is negative
  y_negative_at_n    the first N whose y is negative
  x, y               the coordinates
  sum, abs_sum       x + y, and |x| + |y|
  diff, abs_diff     x - y, and |x - y|
  rsquared           x^2 + y^2
  dx, dy             the step from N to N + 1
  abs_dx, abs_dy     |dx| and |dy|
  dsum, ddiff        dx + dy, and dx - dy
  direction          a step's angle from east, as dx and dy
  turns              whether the path ever turns that way

";

const NUMBERS: &str = "\
Numbers are read exactly: 123, -5, 1_000, 0x1f, 9.5, 19/2, 1.5e30, or an expression of those \
with + - * / ^ ** ! # ( ), such as 2^127-1. n# is the product of the primes up to n.";

/// The end of a help page.
fn examples(lines: &[&str]) -> String {
    let lines: String = lines.iter().map(|line| format!("  planepath {line}\n")).collect();
    let functions =
        Vec::from_iter(SPELLINGS.iter().filter(|it| it.is_function()).map(Spelling::name));
    format!("Examples:\n{lines}\n{NUMBERS} The functions are {}.", functions.join(", "))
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
        #[arg(value_name = "N", value_parser = plain, conflicts_with_all = ROW_OPTIONS, conflicts_with = "join")]
        numbers: Vec<String>,
        #[command(flatten)]
        input: InputOfN,
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Print the N of the cell nearest to each point
    #[command(after_help = examples(&["xy-to-n 1 11 -1/2 3", "xy-to-n '(3,4)' 10,2", "xy-to-n --input points.csv --column east,north --keep"]))]
    XyToN {
        /// With none, rows are read from --input or standard input
        #[arg(value_name = "X Y", value_parser = plain, conflicts_with_all = ROW_OPTIONS)]
        numbers: Vec<String>,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// Print the N of a tuple of integers: Corner in any number of dimensions, from 0
    #[command(after_help = examples(&["pack 1 2 3", "pack --signed -1 2 -3", "pack --input triples.csv"]))]
    Pack {
        /// With none, each row of --input or standard input is a tuple
        #[arg(value_name = "X", value_parser = plain, conflicts_with_all = ROW_OPTIONS)]
        values: Vec<String>,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: Tuples,
    },
    /// Print the tuple of each N
    #[command(after_help = examples(&["unpack --size 3 32", "unpack --size 3 --signed 142"]))]
    Unpack {
        /// With none, rows are read from --input or standard input
        #[arg(value_name = "N", value_parser = plain, conflicts_with_all = ROW_OPTIONS, conflicts_with = "join")]
        numbers: Vec<String>,
        /// How many values a tuple has
        #[arg(long, value_name = "K", value_parser = |text: &str| within(text, 1, MAX_SIZE as u64))]
        size: u64,
        #[command(flatten)]
        input: InputOfN,
        #[command(flatten)]
        options: Tuples,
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
    #[command(after_help = examples(&["walk --count 10", "walk --from 90 --to 100", "walk --from 10^100 --count 3 --reverse"]))]
    Walk {
        /// The first N [default: the start of the path]
        #[arg(long, value_name = "N", value_parser = plain)]
        from: Option<String>,
        /// The last N, unless --count ends the walk sooner
        #[arg(long, value_name = "N", value_parser = plain)]
        to: Option<String>,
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
    #[command(after_help = examples(&["line 0 0 1 1 --count 5", "line 0 0 1 1 --n-start 41 --polynomial", "line --path ulam --formula --input rays.txt"]))]
    Line(Line),
    /// Print the N that are one move away from each N
    #[command(visible_alias = "neighbors", after_help = examples(&["neighbours --path ulam 1 41", "neighbours --path ulam --moves knight --relative 2^127-1"]))]
    Neighbours(Neighbours),
    /// Print an OEIS sequence or a formula's values as a b-file, `INDEX TERM`, or check b-files
    #[command(after_help = sequences::formulas() + &examples(&["seq A027709 --count 10", "seq A060734 --from 10^40 --count 1", "seq --check b000196.txt", "seq --path hex-spiral --of 'at(2*k,0)'", "seq --of 'at(x,y)' --order-of diagonals --check terms.txt"]))]
    Seq(Seq),
    /// Print the arguments with which `seq` gives a sequence that starts with these terms
    #[command(after_help = examples(&["find 41,43,47,53,61,71,83,97", "find --input b060734.txt --count 1"]))]
    Find(Find),
    /// Print the text of the path whose first cells are rows of `X Y`, or a picture
    #[command(
        after_help = "Examples:\n  planepath infer --input cells.csv\n  planepath infer --grid --input picture.txt"
    )]
    Infer(Infer),
    /// Print the path's properties
    #[command(after_help = INFO_ROWS.to_owned() + &examples(&["info --path pyramid-rows --step 3"]))]
    Info {
        #[command(flatten)]
        shared: RowsOnPath,
    },
    /// List the paths, with their options and defaults, and what each is
    #[command(after_help = "Example:\n  planepath paths --format csv")]
    Paths {
        /// How rows are written
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Draw the numbered grid as text, SVG or PNG
    #[command(after_help = examples(&["plot --wider 3", "plot 0 0 7 7 --output corner.svg", "plot --path square-spiral --mark primes -500 -500 500 500 --output ulam.png", "plot --path ulam --around 2^521-1 --radius 2"]))]
    Plot(Plot),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  planepath completions bash > ~/.local/share/bash-completion/completions/planepath"
    )]
    Completions { shell: clap_complete::Shell },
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
    Cli::command().version(version()).mut_subcommands(|command| {
        let can_keep = command.get_arguments().any(|arg| arg.get_id() == "keep");
        match command.get_name() {
            "plot" => plot::tied(command),
            "seq" => sequences::tied(command),
            _ if can_keep => {
                command.mut_arg("format", |arg| arg.default_value_if("keep", "true", "csv"))
            }
            _ => command,
        }
    })
}

pub fn parse() -> Result<Cli, clap::Error> {
    Cli::from_arg_matches(&definition().try_get_matches_from(std::env::args_os().map(shielded))?)
}

/// Whether the arguments have `--format gp`, even if they are bad.
pub fn asks_for_gp() -> bool {
    let arguments = Vec::from_iter(std::env::args_os());
    arguments.windows(2).any(|pair| pair == ["--format", "gp"] || pair[1] == "--format=gp")
}

/// Reports bad usage, with the arguments as they were typed, and exits.
pub fn refuse(error: &clap::Error) -> ! {
    let message = error.render().ansi().to_string();
    if message.contains(SHIELD) {
        let plain = error.render().to_string().replace(SHIELD, "");
        clap::Error::raw(error.kind(), plain.trim_start_matches("error: ")).exit()
    }
    error.exit()
}
