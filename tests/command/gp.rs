//! `--format gp`.

use std::process::{Command, Stdio};

use crate::{assert_rows, command, finish, piped};

#[test]
fn the_answer_is_one_vector() {
    assert_rows(
        r#"n-to-xy 123 0 9.5 10^40 --format gp => [[1, 11], "none", [-1/2, 3], [99999999999999999999, 0]]
        xy-to-n 1 11 -1 0 --format gp => [123, "none"]
        neighbours 1 --moves rook --format gp => [[4, 2, "none", "none"]]
        walk --count 0 --format gp => []
        line 0 0 1 1 --polynomial --format gp => ['k^2 + 'k + 1]
        line -5 0 1 0 -p ulam --polynomial --format gp => [[4*'k^2 - 43*'k + 116, 5, 1]]
        line 0 0 1 0 -p corner-alternating --polynomial --format gp => [['k^2 + 2*'k + 1, 0, 2], ['k^2 + 1, 1, 2]]"#,
    );
    let kept = piped("n-to-xy --keep --format gp", "n,name\n8,\"a \"\"b\"\" \\\"\n0,007\n");
    assert_eq!(kept.trim(), r#"[[8, "a \"b\" \\", 2, 1], [0, "007", "none", "none"]]"#);
}

#[test]
fn a_failure_leaves_the_vector_open() {
    assert_eq!(finish(&mut command("n-to-xy --format gp"), "8\n1O\n").out, "[[2, 1]");
    for arguments in [
        "n-to-xy 1O",
        "n-to-xy --input none",
        "n-to-xy --wrong",
        "info -p none",
        "find 1",
        "nothing",
    ] {
        for flag in ["--format gp", "--format=gp"] {
            assert_eq!(finish(&mut command(&format!("{arguments} {flag}")), "").out, "[");
        }
    }
    assert!(piped("walk --format gp --help", "").starts_with("Follow"));
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp_reads_every_subcommand() {
    let cases = [
        ("", "n-to-xy 123 0 19/2", r#"v == [[1, 11], "none", [-1/2, 3]]"#),
        (
            "",
            "n-to-xy -p sacks-spiral 2 10^40",
            "abs(norml2(v[1]) - 2) < 1e-12 && v[2] == [1e20, 0]",
        ),
        ("", "xy-to-n 10^3000 0", "v == [(10^3000 + 1)^2]"),
        ("seq 100000 |", "n-to-xy", "#v == 100000 && v[123] == [1, 11]"),
        (r"printf 'n,a\\n8,quit;\\\\\\n' |", "n-to-xy --keep", r#"v == [[8, "quit;\\", 2, 1]]"#),
        (r#"printf 'n,a\\n8,\"b\\rc\"' |"#, "n-to-xy --keep", "Vecsmall(v[1][2])[2] == 13"),
        ("", "pack 1 2 3", "v == [32]"),
        ("", "unpack --size 3 32", "v == [[1, 2, 3]]"),
        ("", "rect 1 1 2 3 --runs", "v == [[3, 3], [6, 8], [11, 12]]"),
        ("", "walk --count 2", "v == [[1, 0, 0], [2, 0, 1]]"),
        ("", "line -1 0 1 0 --count 3", r#"v == ["none", 1, 4]"#),
        ("", "line 0 0 1 0 -p diagonals --formula", "v == [[1/2, 3/2, 1, 0, 1]]"),
        (
            "",
            "line 0 0 1 0 -p diagonals --polynomial",
            "poldisc(v[1]) == 1/4 && subst(v[1], 'k, 3) == 10",
        ),
        ("echo 0 0 1 1 |", "line --polynomial", "v == [[0, 0, 1, 1, polcyclo(3, 'k)]]"),
        ("", "neighbours -p ulam 1", "v == [[2..9]]"),
        ("", "seq --of k^2 --count 2", "v == [[0, 0], [1, 1]]"),
        ("", "seq --list", r#"v[1][1..2] == ["A000124", 0]"#),
        ("echo 0 0 |", "seq A000290 --check -", r#"v == [["A000290", "ok", 1]]"#),
        ("", "find 41,43,47,53,61,71", r#"type(v[1][1]) == "t_STR""#),
        ("", "paths", r#"v[1][1] == "corner""#),
        ("", "info", r#"v[3] == ["jump_at_fraction", 1/2] && v[#v] == ["turns_back", 0]"#),
        ("", "info -p sacks-spiral", r#"v[1] == ["path", "sacks-spiral"]"#),
    ];
    let program = env!("CARGO_BIN_EXE_planepath");
    for (input, arguments, test) in cases {
        let script = format!(
            "k = 5; v = extern(\"{input} '{program}' {arguments} --format gp\"); print({test})\n"
        );
        let mut gp = Command::new("gp");
        gp.args(["-q", "-f", "-s", "200M"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let run = finish(&mut gp, &script);
        assert_eq!(run.out, "1\n", "{arguments}: {}", run.err);
    }
}
