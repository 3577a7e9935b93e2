//! The `planepath` command. `docs/command.md` is its manual.
//!
//! It is a crate of its own, so it can use the library only through the public API.

mod args;
mod backend;
mod bfile;
mod command;
mod failure;
mod input;
mod number;
mod output;
mod path;
mod progress;
mod recipe;
mod save;
#[cfg(unix)]
mod signals;
mod source;
mod terms;
mod threads;

use std::io::IsTerminal;
use std::process::ExitCode;

use planepath::num_rational::BigRational;

use args::{Backend, Command, Engine, Line, Neighbours};
use failure::{Failure, Outcome, tell};

fn main() -> ExitCode {
    let parsed = args::parse();
    // No failure can come before this, not even bad usage or the end of memory. At a terminal it can wait.
    let is_help = parsed.as_ref().is_err_and(|error| !error.use_stderr());
    if args::asks_for_gp() && !is_help && !std::io::stdout().is_terminal() {
        drop(output::open_vector());
    }
    let outcome = match parsed {
        Ok(cli) => run(&cli.command),
        Err(error) if error.use_stderr() => args::refuse(&error),
        Err(help) => help.print().map_err(|error| Failure::writing("the output", &error)),
    };
    let (code, message) = match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Data(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    tell(message);
    ExitCode::from(code)
}

fn run(command: &Command) -> Outcome {
    let engine: &Engine = match command {
        Command::NToXy { shared, .. }
        | Command::XyToN { shared, .. }
        | Command::Rect { shared, .. }
        | Command::Walk { shared, .. }
        | Command::Line(Line { shared, .. })
        | Command::Neighbours(Neighbours { shared, .. })
        | Command::Info { shared } => &shared.engine,
        Command::Pack { options, .. } | Command::Unpack { options, .. } => &options.engine,
        Command::Seq(seq) => &seq.engine,
        Command::Find(find) => &find.engine,
        Command::Infer(infer) => &infer.engine,
        Command::Plot(plot) => &plot.engine,
        Command::Paths { format } => return command::paths::run(*format),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut args::definition(), "planepath", &mut script);
            return output::print(&script);
        }
    };
    if let Some(count) = engine.threads {
        threads::limit_to(count as usize);
    }
    match engine.backend {
        #[cfg(feature = "rug")]
        Backend::Auto | Backend::Gmp => command::run::<planepath::rug::Rational>(command, engine.max_digits),
        #[cfg(not(feature = "rug"))]
        Backend::Gmp => Err(Failure::Usage(
            "this build has no GMP. Install m4 and a C compiler, then install planepath again with `--features cli,rug`".into(),
        )),
        _ => command::run::<BigRational>(command, engine.max_digits),
    }
}
