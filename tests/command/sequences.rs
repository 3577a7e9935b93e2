//! `seq --of` and `find`.

use std::fs;

use crate::{assert_refused, assert_rows, command, finish, piped, run_in};

fn terms(rows: &str) -> Vec<&str> {
    rows.lines().map(|row| row.split(' ').nth(1).unwrap()).collect()
}

#[test]
fn a_formula_reads_the_path() {
    assert_rows(
        "seq --of x+y --count 4 => 1 0 | 2 1 | 3 2 | 4 1
        seq --of at(2*k,0) -p hex-spiral --count 3 => 0 1 | 1 2 | 2 9
        seq --of 100*i+k --offset -1 --count 2 => -1 -100 | 0 1
        seq --of n --n-start 10^40 --offset 5 --from 6 --count 1 => 6 10000000000000000000000000000000000000001
        seq --of -x --from 10^40 --count 1 => 10000000000000000000000000000000000000000 -99999999999999999999
        seq --of k-i --offset 0 --from 2^127-1 --count 2 => 170141183460469231731687303715884105727 0 | 170141183460469231731687303715884105728 0
        seq --of (k+1/2)^40*2^40-(2k+1)^40 --from 9 --count 1 => 9 0
        seq --of shell --from 2^64+1 --count 1 => 18446744073709551617 4294967296
        seq --of 10*dx+dy --from 3 --count 2 => 3 -1 | 4 -8
        seq --of turn -p SquareSpiral --count 4 => 1 0 | 2 1 | 3 1 | 4 0
        seq --of at(1-k,0,-1) --count 3 => 0 4 | 1 1 | 2 -1
        seq --of at(k,0,1/k) --count 1 => 0 1
        seq --of at(x,y) --order-of cantor --count 3 => 0 1 | 1 4 | 2 2
        seq --of n --where x=y --from 3 --count 2 => 3 7 | 4 13
        seq --of 2*(k//2) --count 4 => 0 0 | 1 0 | 2 2 | 3 2
        seq --of 3*k//2*2 --from 1 --count 1 => 1 2
        seq --of -k//2+(k/3)//(1/2) --from 1 --count 2 => 1 -1 | 2 0
        seq --of -(10^40+k)//10^40 --count 2 => 0 -1 | 1 -2
        seq --of 3*n^2-2*n+1 --offset 0 --count 3 => 0 1 | 1 2 | 2 9
        seq --of n --offset 10^40 --where mod(n,2)=1 --count 1 => 10000000000000000000000000000000000000000 10000000000000000000000000000000000000001
        seq --of n --offset 0 --where x>=0 --count 1 => 0 1
        seq --of n+at(0,0) --offset 0 --count 1 => 0 2
        seq --of n --offset 0 -p corner(n_start=7) --count 1 => 0 7
        seq --of k --where k!=1 --count 2 => 0 0 | 1 2
        seq --of k --where k!>=6 --count 1 => 0 3",
    );
}

#[test]
fn formulas_give_the_catalogue() {
    for (id, recipe) in [
        ("A060734", "--of at(x,y) --order-of diagonals(direction=up)"),
        ("A000196", "--of max(x,y) --n-start 0"),
        ("A004201", "--of n --where x>=y"),
    ] {
        let file = piped(&format!("seq {id} --count 300"), "");
        assert_eq!(piped(&format!("seq {recipe} --count 300"), ""), file);
        assert!(piped(&format!("seq {recipe} --check -"), &file).ends_with(" ok 300\n"));
    }
    let run = finish(&mut command("seq --of k --check -"), "0 0\n1 2\n");
    assert!(
        run.code == Some(1) && run.err.contains("the file has 2, and `k` has 1"),
        "{}",
        run.err
    );
}

#[test]
fn a_formula_runs_over_the_users_numbers() {
    for (flags, input, rows) in [
        ("", "8\n123\n", "1 3\n2 12\n"),
        ("", "# primes\n5 2\n6 3\n7 5\n", "5 1\n6 2\n7 2\n"),
        ("--offset 0 --from 1", "5 2\n6 3\n", "1 2\n"),
        ("--list", "1 2\n2 3\n", "1 0\n2 1\n3 1\n4 2\n"),
        ("--column 1 --where x>0", "2 7\n3 7\n", "1 2\n"),
        ("--count 1", "8\n0\n", "1 3\n"),
    ] {
        assert_eq!(piped(&format!("seq --of x+y --input - {flags}"), input), rows);
    }
    let rising = String::from_iter((1..30).map(|index| format!("{index} 5\n")));
    for (input, rows, cause) in [
        ("8\n0\n", 1, "line 2: at index 2: `x` needs the cell of 0"),
        ("8\nnone\n", 1, "line 2: the row has no N"),
        (&(rising + "31 5\n"), 29, "line 30: the index is `31`"),
    ] {
        let run = finish(&mut command("seq --of x --input -"), input);
        assert!(run.out.lines().count() == rows && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn a_file_with_a_b_files_name_gives_its_terms_unless_it_is_read_another_way() {
    let folder = tempfile::tempdir().unwrap();
    for (text, flags, rows) in [
        ("1 8\n2 123\n", "", "2 1\n1 11\n"),
        ("1 8\n", "--keep", "index,n,x,y\n1,8,2,1\n"),
        ("8\n123\n", "", "2 1\n1 11\n"),
        ("n a\n1 8\n", "", "0 0\n"),
        ("1 8\n", "--list", "0 0\n2 1\n"),
        ("[1, 8]\n", "", "0 0\n2 1\n"),
    ] {
        fs::write(folder.path().join("b000040.txt"), text).unwrap();
        assert_eq!(
            run_in(folder.path(), &format!("n-to-xy --input b000040.txt {flags}")).out,
            rows
        );
    }
}

#[test]
fn a_comma_in_a_call_parts_only_its_arguments() {
    assert_rows(
        "xy-to-n max(1,2),3 (gcd(4,6),min(3,100)) => 12 | 12
        n-to-xy min(8,123) -fib(-6) --decimal comma => 2 1 | 2 1
        pack gcd(4,6) => 2
        walk --count binomial(2,1) --wider gcd(4,6) => 1 0 0 | 2 1 0",
    );
}

#[test]
fn bad_formulas_are_refused_with_their_cause() {
    assert_refused(
        2,
        "seq --of z => k, i, n, x, y, shell, dx, dy, turn, at, abs,
        seq --of 1/2k => two meanings
        seq --of at(k) => `at(X, Y[, OTHERWISE])`
        seq --of k+1/0 => divides by zero
        seq --of 1//0 => divides by zero
        walk --from 19//2 => `floor(A/B)`
        seq --of k+fib(10^20) => too large
        seq --of k --where i>1 => cannot use `i`
        seq --of x -p sacks-spiral => not a grid
        seq --of x --from 0 => before the offset
        seq --of x --input - --check - => only once
        seq A000045 => --of; `planepath find`
        seq A000290 --wider 1 => cannot be used with
        seq --list --count 2 => cannot be used with",
    );
    assert_refused(
        1,
        "n-to-xy 19//2 => write `A/B`, or `floor(A/B)`
        find 1,2,3,8//2 => `floor(A/B)`
        seq --of at(-1,k) => at index 0: `at(-1,k)` names the cell (-1, 0)
        seq --of n/2 => at index 1: `n/2` is 1/2
        seq --of k --where 1/k>0 => at k = 0
        seq --of n --where n<0 --max-search 10^3 => --max-search
        seq --of fib(n) --from 10^20 => too large",
    );
}

/// The terms of a row of `find`.
fn terms_of(row: &str, count: usize) -> String {
    let row = row.replace(", ", ",").replace('\'', "");
    piped(&format!("seq {row} --count {count}"), "")
}

#[test]
fn find_gives_recipes_that_seq_follows() {
    for recipe in [
        "-p ulam --orient flip-y --of x*y-0",
        "-p diagonals --x-start 1 --y-start 1 --of gcd(x,y)",
        "-p hex-spiral --of turn --from 2",
        "-p ulam --of at(x+1,y)",
        "-p pent-spiral-skewed --of at(x+1,y)+at(x,y+1)+at(x-1,y)+at(x,y-1)",
        "-p ulam --of n --where abs(x)=abs(y)",
        "-p anvil-spiral --n-start 0 --of n --where y<0",
        "-p ulam --of 1+abs(dy)+2*max(0,-dx-dy)",
        "-p anvil-spiral --wider 2 --n-start -10^30 --of at(3-2*k,k-1)",
        "-p diamond-spiral --n-start 0 --of at(x,y) --order-of octagram-spiral(orient=rotate-90)",
    ] {
        let file = piped(&format!("seq {recipe} --count 60"), "");
        let found = finish(&mut command("find"), &file).out;
        assert!((1..=10).contains(&found.lines().count()), "{recipe}");
        found.lines().for_each(|row| assert_eq!(terms_of(row, 60), file, "{row}"));
    }
}

#[test]
fn find_reads_terms_in_any_form_and_lists_mirror_images_once() {
    let found = piped("find 41,43,47,53,61,71,83,97", "");
    assert!(found.starts_with("--path 'corner(n_start=41)' --of 'at(k,k)'\n"));
    assert_eq!(piped("find 41, 43 47,53 61 71 83 97, ...", ""), found);
    assert_eq!(piped("find", "41, 43, 47, 53,\n61, 71, 83, 97\n"), found);
    let xs = piped("seq --of x -p ulam --count 30", "");
    let (xs, recipe) = (terms(&xs).join(" "), "--path square-spiral --of 'x'");
    let run = finish(&mut command("find"), &xs);
    assert!(run.out == format!("{recipe}\n") && run.err.contains("A174344"), "{}", run.out);
    assert_eq!(piped("find --format csv", &xs), format!("arguments,id\n{recipe},A174344\n"));
    assert_eq!(piped("find --format gp", &xs), format!("[[\"{recipe}\", \"A174344\"]]\n"));
}

#[test]
fn find_says_when_it_cannot_tell() {
    assert_refused(
        1,
        "find 1,2,3 => too few terms
        find 5,1,77,3,1000,2 => no match
        find 1,2,3/2,4 => term 3: a term must be a whole number",
    );
    let spoiled = piped("seq A002378 --count 99", "") + "99 0\n";
    assert!(finish(&mut command("find"), &spoiled).err.contains("no match"));
    let run = finish(&mut command("find 0 1 1 2 --count 30"), "");
    assert!(run.out.lines().count() > 10 && run.err.contains("too few"), "{}", run.err);
}

#[test]
fn a_b_file_agrees_or_its_first_fault_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let check = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        let run = finish(command("seq --check").arg(name).current_dir(&folder), "");
        let terms = run.out.trim().strip_prefix("A000290 ok ");
        terms.map_or(run.err.clone(), |terms| {
            format!("{terms} terms, {} notes", run.err.lines().count())
        })
    };
    let cases = [
        ("# squares\n\n0 0\n1 1\n2 4\n", "3 terms, 0 notes"),
        ("0 0\r\n1\t1\n2  4", "3 terms, 4 notes"),
        ("%I A000290\n%S A000290 0,1,\n%T A000290 4\n%N A000290 \"n^2\n", "3 terms, 0 notes"),
        ("index,term\n0,0\n", "1 terms, 2 notes"),
        ("5 25\n6 36\n", "2 terms, 1 notes"),
        (
            "0 0\n1 2\n2 5\n",
            "line 2: first difference at index 1: the file has 2, and A000290 has 1",
        ),
        ("0 0\n1 1/2\n", "first difference at index 1"),
        ("0 0\n2 4\n", "line 2: a gap in the indices: 1 is missing"),
        ("0 0\n0 0\n", "repeated or out of order"),
        ("-1 1\n", "before the offset"),
        ("0.5 1\n", "whole index"),
        ("# nothing\n", "no terms"),
        ("", "no terms"),
    ];
    for (text, wanted) in cases {
        let found = check("b000290 (1).txt", text);
        assert!(found.contains(wanted), "{found}");
    }
    for (name, cause) in
        [("terms.txt", "not bNNN"), ("b290.txt", "not bNNN"), ("b000045.txt", "catalogue")]
    {
        assert!(check(name, "0 0\n").contains(cause), "{name}");
    }
}

#[test]
fn a_path_is_inferred_from_what_the_command_prints() {
    let own = "legs(\"r,r -1,0 2r+1; -r,r-1 0,-1 2r; -r+1,-r 1,0 2r+1; r+1,-r+1 0,1 2r\")\n";
    for (infer, from) in [
        ("infer", "walk -p ulam --count 99 --format csv"),
        ("infer --grid", "plot -p ulam --mark primes -5 -5 6 5"),
    ] {
        let run = finish(&mut command(infer), &piped(from, ""));
        assert_eq!(run.out, own, "{}", run.err);
        assert!(run.err.contains("built-in path square-spiral\n"), "{}", run.err);
    }
    for (input, words) in [("0 0\n1 0\n", "too few"), ("0 0\n1/2 0\n", "line 2"), ("", "too few")] {
        let run = finish(&mut command("infer"), input);
        assert!(run.code == Some(1) && run.err.contains(words), "{}", run.err);
    }
    assert_refused(2, "walk -p legs => X,Y DX,DY COUNT");
}
