//! The command, run as its users run it.

mod around;
mod gp;
mod input;
mod limits;
mod manual;
mod plot;
mod rows;
mod sequences;
mod streams;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const BACKENDS: &[&str] =
    if cfg!(feature = "rug") { &["num-bigint", "gmp"] } else { &["num-bigint"] };

struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

/// The command with arguments parted by spaces.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_planepath"));
    command
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: &str) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn run_in(folder: &Path, arguments: &str) -> Run {
    finish(command(arguments).current_dir(folder), "")
}

/// The output of a run that succeeds in silence.
#[track_caller]
fn piped(arguments: &str, input: &str) -> String {
    let run = finish(&mut command(arguments), input);
    assert_eq!((run.code, &*run.err), (Some(0), ""), "{arguments}");
    run.out
}

/// Checks cases written as `arguments => row | row`, one a line, on each backend.
#[track_caller]
fn assert_rows(cases: &str) {
    for (arguments, rows) in cases.lines().map(|case| case.split_once(" =>").unwrap()) {
        for backend in BACKENDS {
            let found = piped(&format!("{arguments} --backend {backend}"), "");
            assert_eq!(found.lines().collect::<Vec<_>>().join(" | "), rows.trim(), "{arguments}");
        }
    }
}

/// Checks cases written as `arguments => part of the message`, one a line.
#[track_caller]
fn assert_refused(code: i32, cases: &str) {
    for (arguments, cause) in cases.lines().map(|case| case.split_once(" => ").unwrap()) {
        let run = finish(&mut command(arguments), "");
        assert_eq!((run.code, &*run.out), (Some(code), ""), "{arguments}");
        assert!(run.err.contains(cause), "{arguments}: {}", run.err);
    }
}
