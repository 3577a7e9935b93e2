//! Each subcommand's rows and refusals.

use std::fs;

use crate::{BACKENDS, assert_refused, assert_rows, piped, run_in};

#[test]
fn points_and_numbers() {
    assert_rows(
        "n-to-xy 123 9.5 4.25 0 -3 1/2 0.499 => 1 11 | -1/2 3 | 1 -1/4 | none | none | -1/2 0 | none
        n-to-xy 2^64 2^64+1 2^128 => 4294967295 0 | 0 4294967296 | 18446744073709551615 0
        n-to-xy --n-start -1/1 -.9 -(1) \u{2212}1 => 0 -1/10 | 0 0 | 0 0
        n-to-xy --n-start 2^127-1 2^127 5 => 0 1 | none
        n-to-xy --wider 10^30 10^30+2 => 0 1
        n-to-xy --path pyramid-rows --step 0 2^63+5 => 0 9223372036854775812
        n-to-xy --path pyramid-rows --step 3 --align left 2 => -3 1
        n-to-xy --path diagonals --direction up --x-start -2 --y-start 2^63-1 2 3 => -1 9223372036854775807 | -2 9223372036854775808
        n-to-xy --path corner-alternating 5/4 3/4 => 1/4 0 | none
        n-to-xy --path pyramid-sides 2 => -1 0
        n-to-xy --path sacks-spiral 6.25 10^100 -1 => -2.5 0 | 1e50 0 | none
        xy-to-n 1 11 -1/2 -0.5 -0.51 3 2^32 0 => 123 | 1 | none | 18446744082299486209
        xy-to-n --path square-spiral -2 -2 => 21
        xy-to-n --path sacks-spiral -1 1 0 1 10^20 0 => 2 | none | 10000000000000000000000000000000000000000",
    );
}

#[test]
fn rectangles_walks_and_lines() {
    assert_rows(
        "rect 5 2 1 1 --wider 3 --n-start 0 => 5 16
        rect -5 -5 -1 9 => none
        rect -5 -5 -1 9 --runs => none
        rect 0 0 1 3 --runs => 1 6 | 10 11
        rect 3 3 5 5 --path sacks-spiral => 13 60
        walk --count 0 =>
        walk --from 3 --reverse => 3 1 1 | 2 0 1 | 1 0 0
        walk --from -1 --count 3 => none | none | 1 0 0
        walk --from 3.75 --count 2 => 15/4 1 1/4 | 19/4 -1/4 2
        walk --from 2^64 --count 2 => 18446744073709551616 4294967295 0 | 18446744073709551617 0 4294967296
        walk --path pyramid-rows --step 0 --from 2^63 --count 2 => 9223372036854775808 0 9223372036854775807 | 9223372036854775809 0 9223372036854775808
        walk --path sacks-spiral --from 1 --reverse => 1 1 0 | 0 0 0
        line -1 0 1 0 --count 3 => none | 1 | 4
        line 0 0 1/2 0 --count 3 => 1 | 4 | 4
        line 0 0 1 1 --n-start 41 --formula => 1 1 41 0 1
        line 0 5 1 0 --formula => 1 2 -4 5 1
        line 0 0 1 0 --path diagonals --formula => 1/2 3/2 1 0 1
        line 0 0 1 0 --path corner-alternating --formula => 1 2 1 0 2 | 1 0 1 1 2
        line 5 5 1 -1 --formula => none",
    );
}

#[test]
fn formats() {
    assert_rows(
        r#"n-to-xy 9.5 0 8 --format csv => x,y | -1/2,3 | none,none | 2,1
        n-to-xy 9.5 0 8 --format jsonl => {"x":"-1/2","y":"3"} | {"x":"none","y":"none"} | {"x":"2","y":"1"}
        xy-to-n 2 1 --format jsonl => {"n":"8"}
        rect 0 0 1 1 --format csv => lo,hi | 1,4
        walk --count 1 --format csv => n,x,y | 1,0,0
        line 0 0 1 1 --formula --format csv => a,b,c,k0,period | 1,1,1,0,1
        seq A2378 --from 2 --count 1 --format jsonl => {"index":"2","term":"6"}"#,
    );
    for listing in ["info", "info --path sacks-spiral", "seq --list"] {
        let table = piped(&format!("{listing} --format csv"), "");
        let records: Vec<_> =
            csv::Reader::from_reader(table.as_bytes()).records().map(Result::unwrap).collect();
        let (text, json) = (piped(listing, ""), piped(&format!("{listing} --format jsonl"), ""));
        assert!(
            records.len() >= 22
                && text.lines().eq(records.iter().map(|record| Vec::from_iter(record).join(" ")))
        );
        for (line, record) in json.lines().zip(&records) {
            let object: serde_json::Map<_, _> = serde_json::from_str(line).unwrap();
            assert!(object.values().eq(record));
        }
    }
    assert!(
        piped("info --path square-spiral", "")
            .contains("\nx_negative_at_n 5\ny_negative_at_n 7\nx_min none\n")
    );
}

#[test]
fn sequences() {
    assert_rows(
        "seq A027709 --count 4 => 0 0 | 1 4 | 2 6 | 3 8
        seq A213088 --count 2 => 1 0 | 2 1
        seq A000196 --from 10^40 --count 1 => 10000000000000000000000000000000000000000 100000000000000000000",
    );
    let folder = tempfile::tempdir().unwrap();
    let save = |name, text: String| fs::write(folder.path().join(name), text).unwrap();
    save("b196199.txt", piped("seq A196199 --count 50", ""));
    save("b002378.txt", piped("seq A002378 --format csv", ""));
    save("b000290.txt", piped("seq A000290", "").replace("7 49", "7 48"));
    let run = run_in(folder.path(), "seq --check b196199.txt b002378.txt");
    assert_eq!((run.code, &*run.out), (Some(0), "A196199 ok 50\nA002378 ok 20\n"));
    let run = run_in(folder.path(), "seq --check b000290.txt b196199.txt");
    assert_eq!((run.code, &*run.out), (Some(1), "A196199 ok 50\n"));
    assert!(run.err.contains("b000290.txt: line 8: first difference at index 7"), "{}", run.err);
}

#[test]
fn bad_data_exits_with_1() {
    assert_refused(
        1,
        "n-to-xy 1/0 => divides by zero
        n-to-xy -1O => `-1O` is not a number
        n-to-xy 9^9^9^9 => --max-digits
        n-to-xy --max-digits 3 1000 => more than 3 digits
        n-to-xy --path sacks-spiral 10^700 => too far out
        xy-to-n --path sacks-spiral 0 10^700 => too far out
        n-to-xy --input no-such-file => no-such-file: cannot read
        rect 0 0 1 x => not a number
        seq --check b000290.txt => cannot read",
    );
}

#[test]
fn bad_usage_exits_with_2() {
    assert_refused(
        2,
        "n-to-xy --wider -1 5 => wider must not be negative
        n-to-xy --wider 1/2 5 => --wider must be a whole number
        n-to-xy --n-start x 5 => --n-start: `x` is not a number
        n-to-xy --step 2 5 => the path corner has no option --step
        n-to-xy --path sacks-spiral --n-start 1 5 => no option --n-start
        n-to-xy --path pyramid-rows --step -1 5 => step must not be negative
        n-to-xy 5 --input file => cannot be used with
        n-to-xy --column 0 => counted from 1
        n-to-xy --threads 0 5 => from 1 to
        xy-to-n 1 2 3 => in pairs
        xy-to-n --column a => two columns
        rect 1 2 3 => four numbers
        rect 0 0 1 1 --path sacks-spiral --runs => not a grid
        line 0 0 1/2 1 --formula => whole numbers
        walk --count -1 => not negative
        seq A000045 => not in the catalogue
        seq A213088 --from 0 => before the offset",
    );
    if !cfg!(feature = "rug") {
        assert_refused(2, "n-to-xy 5 --backend gmp => --features cli,rug");
    }
}

#[test]
fn a_long_fraction_is_the_same_on_each_backend() {
    // A whole power of ten ends a shell, so a little more is just under the X axis.
    let wanted =
        format!("{} -1/{}\n", "9".repeat(60_000), piped("xy-to-n 0 3^5000 --n-start 0", "").trim());
    for backend in BACKENDS {
        assert_eq!(
            piped(
                &format!("n-to-xy (10^120000*9^5000+1)*7^9000/(7^9000*9^5000) --backend {backend}"),
                ""
            ),
            wanted
        );
    }
}

#[test]
fn version_help_and_completions() {
    let version = piped("--version", "");
    assert!(BACKENDS.iter().all(|backend| version.contains(backend)));
    assert!(version.contains(&planepath::InstructionSet::current().to_string()));
    assert!(piped("completions bash", "").contains("--n-start"));
    for subcommand in ["", "n-to-xy", "xy-to-n", "rect", "walk", "line", "seq", "info", "plot"] {
        assert!(piped(&format!("{subcommand} --help"), "").contains("Examples:\n  planepath "));
    }
}
