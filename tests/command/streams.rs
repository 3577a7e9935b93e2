//! Input and output as streams.

use std::io::{BufRead, BufReader, Write};

use planepath::{Corner, PlanePath};

use crate::{command, finish, piped};

#[test]
fn a_file_goes_there_and_back_in_every_format() {
    let mut rng = fastrand::Rng::with_seed(1);
    let numbers = (0..30_000).map(|row| match row % 1000 {
        500 => "none".into(),
        501..=520 => rng.u128(1..).to_string().repeat(row % 7 + 1),
        _ => (rng.u64(..) >> (row % 64) | 1).to_string(),
    });
    let file: String = numbers.map(|n| n + "\n").collect();
    for options in ["--format text --threads 1", "--format csv", "--format jsonl --threads 3"] {
        for path in ["--path corner", "--path square-spiral --wider 5 --n-start -9"] {
            let points = piped(&format!("n-to-xy {path} {options}"), &file);
            assert!(
                piped(&format!("xy-to-n {path} --input -"), &points) == file,
                "{path} {options}"
            );
        }
    }
    for (n, point) in file.lines().zip(piped("n-to-xy", &file).lines()) {
        if let Ok(n) = n.parse::<u128>() {
            let (x, y) = Corner::new().n_to_xy(&n).unwrap();
            assert_eq!(point, format!("{x} {y}"));
        }
    }
}

#[test]
fn rows_before_a_bad_line_are_written_whole() {
    for threads in [1, 2] {
        let input = format!("{}9.5\n\n1O0\n7\n", "8\n".repeat(100_000));
        let run = finish(&mut command(&format!("n-to-xy --threads {threads}")), &input);
        assert!(run.code == Some(1) && run.out == "2 1\n".repeat(100_000) + "-1/2 3\n");
        assert!(run.err.contains("line 100003: `1O0` is not a number"), "{}", run.err);
    }
}

#[test]
fn a_header_that_is_passed_over_is_mentioned() {
    let run = finish(&mut command("n-to-xy"), "value\n8\n");
    assert_eq!((run.code, &*run.out), (Some(0), "2 1\n"));
    assert!(run.err.contains("line 1: `value`"), "{}", run.err);
}

#[test]
fn slow_input_is_answered_line_by_line() {
    let mut child = command("n-to-xy").spawn().unwrap();
    let (mut stdin, mut answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (question, answer) in [("8\n", "2 1"), ("9.5\r", "-1/2 3"), ("\n0\n", "none")] {
        stdin.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_endless_output_in_silence() {
    for (arguments, first) in [
        ("walk", "1 0 0"),
        ("rect 0 1 10^30 10^30 --runs", "2 3"),
        ("seq A000290 --count 10^30", "0 0"),
    ] {
        let mut child = command(arguments).spawn().unwrap();
        assert_eq!(
            BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(),
            first
        );
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for arguments in ["n-to-xy 5", "n-to-xy", "walk", "plot", "info", "--help"] {
        let run =
            finish(command(arguments).stdout(std::fs::File::create("/dev/full").unwrap()), "5\n");
        assert!(
            run.code == Some(1) && run.err.contains("cannot write"),
            "{arguments}: {}",
            run.err
        );
    }
}
