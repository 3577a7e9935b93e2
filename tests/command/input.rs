//! What other programs write, read as it was meant.

use crate::{assert_refused, assert_rows, command, finish};

/// Checks `(arguments, input, rows, part of standard error)`. No part means silence, and the rows
/// `error` mean exit code 1.
#[track_caller]
fn assert_read(cases: &[(&str, &str, &str, &str)]) {
    let mut failures = Vec::new();
    for (arguments, input, rows, note) in cases {
        let run = finish(&mut command(arguments), input);
        let found = run.out.lines().collect::<Vec<_>>().join("|");
        let wanted = if *rows == "error" { (Some(1), &*found) } else { (Some(0), *rows) };
        let is_told =
            run.err.contains(note) && run.err.lines().count() == usize::from(!note.is_empty());
        if (run.code, &*found) != wanted || !is_told {
            failures.push(format!("{arguments} on {input:?} gives {found:?} and {:?}", run.err));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn calculators() {
    assert_read(&[
        ("n-to-xy", "Out[3]= 12\\\n \n>    3\n7\n", "1 11|2 2", ""),
        ("n-to-xy", "1\\\n\n\n  2\\\n3\n", "1 11", ""),
        ("n-to-xy", "7\n12\\\n\n", "error", "line 2"),
        ("n-to-xy", "\x1b[0m\x1b[1m%12 = \x1b[0;35m1.2300000 E2\x1b[0m\n", "1 11", ""),
        ("xy-to-n", "1.0 E1 3\n", "118", ""),
        ("n-to-xy", "[1] 123\n", "1 11", ""),
        ("n-to-xy --column 3", "%1 = 123\n", "1 11", ""),
        ("xy-to-n", "     [,1] [,2]\n[1,]    1   11\n", "123", ""),
    ]);
}

#[test]
fn headers() {
    assert_read(&[
        ("xy-to-n", "# y x\n11 1\n1 2\n", "123|8", ""),
        ("xy-to-n", "# made today\n# name,Y,x\nfirst,11,1\n", "123", ""),
        ("xy-to-n", "# y and x\n1 11\n", "123", ""),
        ("xy-to-n", "x,y\n# y,x\n1,11\n", "error", "--comments all"),
        ("xy-to-n", "# y x\n# x and y are whole\n\n11 1\n", "123", ""),
        ("xy-to-n --header", "0,1\n1,11\n", "123", ""),
        ("xy-to-n --header", ",0,1\n0,1,11\n", "123", ""),
        ("xy-to-n", "\"y\",\"x\"\n\"a\",11,1\n", "123", ""),
        ("xy-to-n", "   y x\n1 11 1\n2  1 2\n", "123|8", ""),
        ("n-to-xy", "     n\n0  123\n1    8\n", "1 11|2 1", ""),
        ("xy-to-n", "x y\n1 1 11\n2 2 1\n", "123|8", ""),
        ("xy-to-n", "x y\n1 1 11\n7 2 1\n", "error", "the header has 2"),
        ("xy-to-n", "2026 results\nx,y\n1,11\n", "123", ""),
        ("xy-to-n", "Exported 2026-12-31 10:00\n1,11\n", "123", "title"),
        ("n-to-xy --column 2 --header", "name,size\na,TBD\nb,8\n", "error", "line 2"),
        ("n-to-xy --column 2", "a,\nb,8\n", "none|2 1", ""),
        ("n-to-xy", "€5\n8\n", "error", "line 1"),
        ("n-to-xy", "fib(6)\n8\n", "2 1|2 1", ""),
        ("n-to-xy", "n\n1 234\n", "error", "line 2"),
    ]);
}

#[test]
fn a_doubt_is_an_error() {
    let gaps = format!("n\n8\n\"\"\n{}\"\"\n8\n", "8\n".repeat(40));
    assert_read(&[
        ("n-to-xy", &gaps, &format!("2 1|none|{}none|2 1", "2 1|".repeat(40)), ""),
        ("xy-to-n", "x,y\n1,11\n,\n,\n", "123", ""),
        ("xy-to-n", "x;y\n1.200;11\n2.300;11\n", "error", "--decimal"),
        ("n-to-xy", "1.2E+2\n1.3E+2\n", "error", "line 1"),
        ("n-to-xy", "1.23E+2\n1.2e+2\n", "1 11|10 1", ""),
        ("n-to-xy", "1e+02\n1.230000000000000000e+02\n", "9 0|1 11", ""),
        ("n-to-xy", "name,n\na,8\nTOTAL:,8\n", "2 1|2 1", "line 3"),
    ]);
}

#[test]
fn a_row_without_its_name_is_refused_as_such() {
    let run = finish(&mut command("n-to-xy"), "n\nabout 5\n123\n");
    assert!(run.code == Some(1) && run.err.contains("1 of the header's 2"), "{}", run.err);
}

#[test]
fn decimal_marks() {
    assert_read(&[
        ("n-to-xy --decimal comma", "n\n1.000.001,0\n9,5\n", "0 1000|-1/2 3", ""),
        ("xy-to-n --decimal comma", "1,2 10,9\n", "123", ""),
        ("n-to-xy --decimal point", "1,000,001\n\"1,000,001.5\"\n", "0 1000|1/2 1000", ""),
        ("xy-to-n --decimal point", "1,110\n", "12102", ""),
        ("n-to-xy --decimal comma", "1.5\n", "error", "does not group"),
        ("n-to-xy --decimal point", "\"1,23\"\n", "error", "does not group"),
    ]);
}

#[test]
fn lists() {
    assert_read(&[
        ("n-to-xy", "[8, 2^7 - 5, (1+1)*4]\n", "2 1|1 11|2 1", ""),
        ("n-to-xy", "%1 = [8, 1.23 E2]~\n", "2 1|1 11", ""),
        ("n-to-xy", "[\n  8,\n  123 # last\n]\n", "2 1|1 11", ""),
        ("n-to-xy", "{8, \n \n>    12\\\n \n>    3}\n", "2 1|1 11", ""),
        ("n-to-xy", "array([  8, 123], dtype=uint64)\n", "2 1|1 11", ""),
        ("n-to-xy", "[1]   8 123\n[3]   8\n", "2 1|1 11|2 1", ""),
        ("xy-to-n", "[(np.int64(1), np.int64(11)), (2, 1)]", "123|8", ""),
        ("xy-to-n", "[[ 1 11]\n [ 2  1]]\n", "123|8", ""),
        ("xy-to-n", "[1, 11; 2, 1]\n", "123|8", ""),
        ("xy-to-n --column 3,2", "[[0, 11, 1], [0, 1, 2]]\n", "123|8", ""),
        (
            "xy-to-n",
            "[\n {\"y\": 11,\n  \"z\": \"}...\", \"x\": 1},\n {\"x\": 2, \"y\": 1}\n]",
            "123|8",
            "",
        ),
        ("n-to-xy", "array([8,\n       123])\n", "2 1|1 11", ""),
        ("n-to-xy", "Records\n{\"a\":\"b\",\n\"n\":\n8}\n", "2 1", "title"),
        ("xy-to-n --list", "[1, 11, 2]; 1\n", "123|8", ""),
        ("n-to-xy", "[8]\n(123,)\n", "2 1|1 11", ""),
        ("n-to-xy", "[1 2 ... 99]\n", "error", "left out"),
        ("xy-to-n --list", "1\n", "error", "left over"),
    ]);
    for (input, cause) in
        [("[(1, 2, 3), (4, 5, 6)]", "not points"), ("[1, 2, 3, 4\n", "not closed")]
    {
        let run = finish(&mut command("xy-to-n"), input);
        assert!(run.code == Some(1) && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn a_list_may_be_longer_than_any_line() {
    let list = format!("[{}8]", "123,          ".repeat(110_000));
    let run = finish(&mut command("n-to-xy"), &list);
    assert!(run.code == Some(0) && run.out == "1 11\n".repeat(110_000) + "2 1\n", "{}", run.err);
}

#[test]
fn nothing_is_guessed_and_advice_fits() {
    assert_read(&[
        ("n-to-xy", "{\"n\":5,\"n\":6}\n", "error", "line 1"),
        ("n-to-xy", "{\"n\":8,\"z\":1,\"z\":2}\n", "error", "given twice"),
        ("n-to-xy", "n,z\n\"1\"2,3\n", "error", "line 2"),
        ("n-to-xy", "2, 3, 5\n", "error", "--list"),
        ("n-to-xy", "1,234,567\n", "error", "--decimal"),
    ]);
    for input in ["1 234 567\n", "n = 5\n", "5 mod 7\n"] {
        let run = finish(&mut command("n-to-xy"), input);
        assert!(run.code == Some(1) && run.err.contains("if it is a table"), "{}", run.err);
    }
    let run = finish(&mut command("n-to-xy --column 2"), "name,size\na,TBD\nb,8\n");
    assert!(run.code == Some(1) && run.err.contains("line 2: `TBD`"), "{}", run.err);
}

#[test]
fn b_files() {
    let (check, ok) = ("seq A000290 --check -", "A000290 ok 2");
    assert_read(&[
        (check, "#N/A from here on\n0 0\n1 1\n", ok, ""),
        (check, "0 0\n1 1.0\n", ok, "line 2"),
        (check, "0,0\n1,1\n", ok, "line 1"),
        (check, "0 0\n01 1\n", ok, "line 2"),
        (check, "\u{feff}0 0\n1 1\n", ok, "byte-order mark"),
        ("seq --check -", "0 0\n", "error", "give the sequence"),
    ]);
}

#[test]
fn tuples() {
    assert_read(&[
        ("pack", "1 2 3\n(1, 2, 3)\nnone\n", "32|32|none", ""),
        ("pack --signed", "x1,x2,x3\n-1,2,-3\n", "142", ""),
        ("pack --column c,b,a", "a,b,c,d\n3,2,1,text\n", "32", ""),
        ("pack", "[[1 2 3]\n [0 0 0]]", "32|0", ""),
        ("pack", "{\"x1\":\"1\",\"x2\":2,\"x3\":3}\n", "32", ""),
        ("pack", "1 2 3\n3 2\n", "error", "share its N"),
        ("pack", "-1 2\n-1 2\n", "none|none", "--signed"),
        ("pack", "1,2,3\n1,2,\n", "error", "line 2"),
        ("pack --header", ",a,b\n0,1\n", "error", "2 of the header's 3"),
        ("pack", "1,,3\n", "none", ""),
        ("unpack --size 3", "n\n32\n-1\n", "1 2 3|none", ""),
    ]);
    assert_rows(
        "pack 1 2 3 => 32
        pack (1,2,3) => 32
        pack --signed -1 2 -3 => 142
        pack 0 0 10^20 => 1000000000000000000000000000000000000000000000000000000000000
        pack 9 0 --max-digits 2 => 99
        unpack --size 3 32 10^60 => 1 2 3 | 0 0 100000000000000000000
        unpack --size 3 --signed 142 --format csv => x1,x2,x3 | -1,2,-3",
    );
    assert_refused(
        1,
        "pack 1 1/2 => not a whole number
        pack 0 10 --max-digits 2 => --max-digits
        pack 10^999 0 0 --max-digits 2000 => --max-digits",
    );
    assert_refused(2, "unpack --size 0 1 => from 1 to 10000\nunpack 1 => --size");
}

#[test]
fn arguments() {
    assert_rows(
        "xy-to-n (1,11) 2,1 -0,0 => 123 | 8 | 1
        xy-to-n 10,200 => 40011
        rect 100,100 100,100 => 10101 10101
        rect (2,1) (1,2) => 3 8
        n-to-xy [8,123] 2**3 5!+3 7#-87 => 2 1 | 1 11 | 2 1 | 1 11 | 1 11
        n-to-xy --decimal comma 9,5 => -1/2 3
        xy-to-n -p cantor 47 32 => 3192
        xy-to-n -p szudzik 3 2 => 14
        xy-to-n -p rosenberg-strong 3 2 => 13
        n-to-xy -p ulam --orient flip-y 3 => 1 -1
        walk --from 8 --to 9.5 => 8 2 1 | 9 2 0
        walk --from 9 --to 8 --reverse => 9 2 0 | 8 2 1
        walk --to 10^30 --count 1 => 1 0 0
        line 0 0 1 1 --n-start 41 --polynomial => k^2 + k + 41 for k >= 0
        line 0 0 -1 0 --polynomial => none",
    );
    assert_refused(
        1,
        "n-to-xy 1,234 => comma
        xy-to-n 1,000 5 => comma
        xy-to-n 1,234 5,678 => comma
        pack 1,234 => comma
        n-to-xy 5!! => `!!`
        n-to-xy (10^9)! => --max-digits
        seq --check -1/b000290.txt => : -1/b000290.txt: cannot read",
    );
    assert_refused(2, "walk --from 9 --to 8 => --reverse\nwalk --count -1 => '-1'");
}

#[test]
fn the_lines_of_one_number() {
    let (long, root) = ("0".repeat(30), format!("1{}", "0".repeat(30)));
    let lines = format!("1{}\n{long}\n1\n", &long[1..]);
    let nines = "9".repeat(30);
    let (even, rows) = (format!("{nines}\n{nines}\n"), "999999999999999 1|999999999999999 1");
    assert_read(&[
        ("n-to-xy --join", &lines, &format!("0 {root}"), ""),
        ("n-to-xy --join", "# M7\r\n 1 2 # so far\r\n\r\n3\t\r\n", "1 11", ""),
        ("n-to-xy --join", "2^7-5 is no prime\n1,2\\\n3", "1 11", "title"),
        ("n-to-xy --join --header", "2^7-5\n12\n3", "1 11", ""),
        ("n-to-xy --join", "1\n23.\n25\n", "5/4 11", ""),
        ("n-to-xy --join --decimal comma", "1.2\n3,25\n", "5/4 11", ""),
        ("unpack --size 3 --join", "3\n2\n", "1 2 3", ""),
        ("n-to-xy --join", "12\n3x4\n", "error", "line 2: `x` is not a digit"),
        ("n-to-xy --join", "12\nand\n34\n", "error", "line 2"),
        ("n-to-xy --join", "12\n-34\n", "error", "line 2"),
        ("n-to-xy --join", "1.2\n3.4\n", "error", "two decimal marks"),
        ("n-to-xy --join", "No digits\n", "error", "not a digit"),
        ("n-to-xy --join --max-digits 3", "12\n34\n", "error", "--max-digits"),
        ("n-to-xy", &even, rows, ""),
        ("n-to-xy", &format!("{even}8\n\n"), &format!("{rows}|2 1"), ""),
        ("n-to-xy", &format!("{even}8\n8\n"), &format!("{rows}|2 1|2 1"), ""),
        ("n-to-xy", &format!("{even}{}8\n", &long[1..]), &format!("{rows}|2 1"), ""),
        ("n-to-xy", &format!("{even}08\n"), "error", "--join"),
        ("n-to-xy --list", &format!("{even}08\n"), &format!("{rows}|2 1"), ""),
        ("n-to-xy", "12345 67890 12345\n", "error", "--join"),
    ]);
}

#[test]
fn inner_lists_must_be_points() {
    assert_read(&[
        ("xy-to-n", "(array([1, 2]), array([11,  1]))\n", "error", "not points"),
        ("xy-to-n", "[[1, 2, 3, 4], [11, 1, 5, 6]]\n", "error", "not points"),
        ("xy-to-n", "array([[1], [11]])\n", "error", "not points"),
    ]);
    for rows in ["[1, 2, 3, 4; 11, 1, 5, 6]\n", "[1 2 3 4]\n[11 1 5 6]\n"] {
        let run = finish(&mut command("xy-to-n"), rows);
        assert!(run.code == Some(1) && run.err.contains("not points"), "{}", run.err);
    }
}

#[test]
fn what_stands_around_a_table() {
    assert_read(&[
        ("n-to-xy --list", "The first 2 of them\n8 123\n", "2 1|1 11", "title"),
        ("n-to-xy --list", "8 123\n\nend.\n", "2 1|1 11", "closing word"),
        ("n-to-xy --list", "primes: 2 3 5\n7\n", "error", "line 1"),
        ("n-to-xy --list", "2 3\nfive\n7\n", "error", "line 2"),
        ("xy-to-n", "1|11\n2|1\n", "123|8", ""),
        ("xy-to-n", " y  | x\n----+---\n 11 | 1\n(1 row)\n\n", "123", ""),
        ("n-to-xy", "  n\n-----\n 123\n   8\n(2 rows)\n", "1 11|2 1", ""),
        ("n-to-xy", "name n\na|b 8\n", "2 1", ""),
        ("xy-to-n", "[2, 1]\n[2, null]\n", "8|none", ""),
        ("n-to-xy", "8\ntotal\n", "error", "`total` is not a number"),
    ]);
}

#[test]
fn a_file_has_one_dialect() {
    let columns = "xy-to-n --column 2,3";
    assert_read(&[
        (columns, "Lot 5, 1, 2, High St|1|11\nKim|2|1\n", "123|8", ""),
        (columns, "Lot 5, 1, 2, High St|1|11\n", "error", "--delimiter"),
        ("xy-to-n --column 2,3 --delimiter comma", "Lot 5, 1, 2, High St|1|11\n", "6", ""),
        (columns, "a|b,1,11\nc,2,1\n", "123|8", ""),
        (columns, "0|1|11\n0 2 1\nLot 5, 1, 2, High St|2|1\n", "error", "line 2"),
        ("n-to-xy --column 1", "8\t1\n\t5\n", "2 1|none", ""),
        ("xy-to-n", "a,x,y\n\"b,1,11\n\"c,2,1\n", "error", "not closed"),
        ("xy-to-n", "Points\n1 11\n", "123", "title"),
    ]);
}

#[test]
fn nulls_and_comments_shift_no_answer_in_silence() {
    assert_read(&[
        (
            "n-to-xy",
            "  n\n-----\n   8\n\n    \n 123\n\n(5 rows)\n\n",
            "2 1|none|none|1 11|none",
            "",
        ),
        ("n-to-xy", " n\n---\n 8\n\n", "2 1", ""),
        ("n-to-xy", "Some N\n------\n\n8\n\n8\n", "2 1|2 1", "title"),
        ("n-to-xy", " n\n---\n 8\n(2 rows)\n", "error", "states 2 rows"),
        ("xy-to-n", "|11\n1|11\n|\nNone|1\n", "none|123|none|none", ""),
        ("xy-to-n", "x;y\n#WERT!;3\n1;11\n", "error", "line 2"),
        ("n-to-xy --list", "8, #NV, 8\n123\n", "error", "--comments"),
        ("n-to-xy --comments none", "8\n# eight\n", "error", "line 2"),
        ("n-to-xy", "n\n\"# eight\"\n8\n", "error", "line 2"),
    ]);
}

#[test]
fn labels_guards_and_unlikely_sums() {
    assert_read(&[
        ("n-to-xy", "$a\n[1] 8\n\n$b\nNULL\n", "2 1|none", ""),
        ("n-to-xy", "[[1]]\n[[8]]\n", "0 0|2 1", ""),
        ("xy-to-n", "2×2 Matrix{Int64}:\n 1  11\n 2   1\n", "123|8", ""),
        ("n-to-xy", "N = 12\\\n3\n", "1 11", ""),
        ("n-to-xy", "So it is 12\\\n3\n8\n", "error", "line 1"),
        ("n-to-xy", "n,a\n\"=\"\"123\"\"\",b\n\"'8\",c\n", "1 11|2 1", ""),
        ("n-to-xy", "16/1/2\n", "error", "`16/1/2`"),
        ("n-to-xy", "0.25-101\n", "error", "arithmetic"),
        ("n-to-xy", "-16/-2\n80e-1\n2^5/8//2\n2 × 4\n", "2 1|2 1|2 1|2 1", ""),
    ]);
    let run = finish(&mut command("xy-to-n"), "1 -1 0\n");
    assert!(run.code == Some(1) && !run.err.contains("--list"), "{}", run.err);
}

#[test]
fn a_tables_own_cells_are_kept() {
    let table = "x;y;it's \"n\"\n1;11;\" a;\"\"b\"\"\nc\"\n;;\n2;1\n";
    assert_read(&[
        (
            "xy-to-n --keep",
            table,
            "x,y,\"it's \"\"n\"\"\",n|1,11,\" a;\"\"b\"\"|c\",123|,,,none|2,1,,8",
            "",
        ),
        ("n-to-xy --keep", "n,x\n8,-5\n0,@a\n", "n,x,x_2,y|8,-5,2,1|0,'@a,none,none", "--verbatim"),
        ("n-to-xy --keep --verbatim", "n,-a\n8,=1\n", "n,-a,x,y|8,=1,2,1", ""),
        ("n-to-xy --keep --format text", "n,a,b\n8,c d,\n", "8 \"c d\" \"\" 2 1", ""),
        (
            "n-to-xy --keep --format jsonl",
            "n,\"a\"\"\"\n8,C:\\\n",
            r#"{"n":"8","a\"":"C:\\","x":"2","y":"1"}"#,
            "",
        ),
        (
            "n-to-xy --keep",
            "{\"n\":8,\"a\":[1]}\n{\"a\":\"b\",\"n\":9.5}\n",
            "n,a,x,y|8,[1],2,1|9.5,b,-1/2,3",
            "",
        ),
        ("n-to-xy --keep", "{\"n\":8}\n{\"a\":1,\"n\":8}\n", "error", "`a`"),
        ("n-to-xy --keep --column 2", "a 8\nb 8 c\n", "error", "line 2"),
        ("n-to-xy --keep --column 2", "a 8\n", "column1,column2,x,y|a,8,2,1", ""),
        ("n-to-xy --keep", "a,n\n", "a,n,x,y", ""),
        ("pack --keep", "1 2 3\n", "x1,x2,x3,n|1,2,3,32", ""),
        ("unpack --size 3 --keep 2^5", "", "n,x1,x2,x3|2^5,1,2,3", ""),
    ]);
    let rows = (1..20_000u128).map(|n| format!("r{n},{}\n", n.pow(n as u32 % 8)));
    let table = String::from_iter(["a,n\n".to_owned()].into_iter().chain(rows));
    let answers = crate::piped("n-to-xy --format csv", &table);
    let pasted =
        table.lines().zip(answers.lines()).map(|(row, answer)| format!("{row},{answer}\n"));
    assert!(crate::piped("n-to-xy --keep", &table) == String::from_iter(pasted));
}

#[test]
fn what_one_form_knows_is_text_in_another() {
    assert_read(&[
        ("n-to-xy --keep", "#,n\n#1,8\n# 2,123\n", "#,n,x,y|#1,8,2,1|# 2,123,1,11", ""),
        ("n-to-xy --column 2", "#1,8\n#2,8\n", "error", "--comments"),
        ("n-to-xy --column 2 --comments none", "#1,8\n#2,8\n", "2 1|2 1", ""),
        ("n-to-xy --column 2", "id,size\n#1,8\n", "2 1", "header"),
        ("n-to-xy --column 1", "8 5\n8 12\\\n3\n", "2 1|2 1", ""),
        ("n-to-xy --column 1", "8 5\n8 12\\\n8 a\n", "error", "--delimiter"),
        ("n-to-xy --column 1 --delimiter space", "8 12\\\n8 a\n", "2 1|2 1", ""),
        ("n-to-xy", "n,a\n8,12\\\n123,b\n", "2 1|1 11", ""),
        ("n-to-xy", "n,a\n\x1b[1m8,b\n", "error", "line 2"),
        ("n-to-xy", "a,n\n%1 = 5,8\n{\"n\":1},8\n", "2 1|2 1", ""),
        ("n-to-xy --column 1", "8|a\n|--\n123|b\n", "2 1|none|1 11", ""),
        ("pack", " a b\n0 3 4\n5 1 2\n", "19|5", "header"),
        ("xy-to-n", "  y   x\n---  ---\n 11   1\n", "123", ""),
        ("xy-to-n --column 1,2", "|   | a |\n|---|---|\n| 1 | 11 |\n", "123", ""),
        ("xy-to-n", "+---+\n| 0 | 1 |\n+---+\n| 1 | 11 |\n", "error", "--header"),
        ("n-to-xy", "8 # C:\\\n123\n", "2 1|1 11", ""),
        (
            "n-to-xy",
            "shape: (1, 2)\n┌───┬───┐\n│ a ┆ n │\n│ --- ┆ --- │\n│ str ┆ i64 │\n╞═══╪═══╡\n│ a|b ┆ 8 │\n└───┴───┘\n",
            "2 1",
            "title",
        ),
        (
            "n-to-xy",
            "┌───┐\n│ n │\n├───┤\n│ 8 │\n├───┤\n│ 2 rows │\n└───┘\n",
            "error",
            "states 2 rows",
        ),
        ("n-to-xy", "[{\"n\":8},\n", "error", "cut short"),
        ("pack", "{\"a\":1,\"b\":2}\n{\"a\":1,\"c\":2}\n", "error", "`c`"),
    ]);
}

#[test]
fn every_subcommand_picks_the_same_column() {
    for (table, ns) in [
        ("n,count\n7,100\n8,250\n", Some("7 8")),
        ("# n a(n)\n1 7\n2 8\n", Some("7 8")),
        ("index,term\n1,7\n2,8\n", Some("7 8")),
        ("Terms\n1 7\n2 8\n", Some("7 8")),
        ("# count n\n1 7\n5 8\n", Some("7 8")),
        ("id,count\n1,7\n2,8\n", None),
        ("1,7\n2,8\n", None),
        ("1 7\n2 8\n4 9\n", None),
    ] {
        for (reads, is_given) in [
            ("n-to-xy", "n-to-xy"),
            ("neighbours", "neighbours"),
            ("unpack --size 2", "unpack --size 2"),
            ("seq --of n --offset 0 --input -", "seq --of n --offset 0 --list --input -"),
            ("plot 0 0 3 3 --mark-file -", "plot 0 0 3 3 --list --mark-file -"),
        ] {
            let run = finish(&mut command(reads), table);
            let wanted = ns.map(|ns| crate::piped(is_given, &ns.replace(' ', "\n")));
            assert_eq!((run.code == Some(0)).then_some(run.out), wanted, "{reads}: {table:?}");
        }
    }
    let found = finish(&mut command("find"), "a,n\n1,0\n2,1\n3,4\n4,9\n5,16\n6,25\n7,36\n");
    assert!(found.err.contains("A000290") || found.out.contains("A000290"), "{}", found.err);
}

#[test]
fn kept_cells_come_back_byte_for_byte_and_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str, table: &[u8]| {
        std::fs::write(folder.path().join("t"), table).unwrap();
        command(&format!("{arguments} --input t")).current_dir(&folder).output().unwrap()
    };
    let table = b"#id, n ,\xe8\xec\xff\r\n#1, 8 ,\"\xcc\r\n\xee\"\r\n(z,123, w) \r\n";
    let kept = run("n-to-xy --keep", table).stdout;
    assert_eq!(kept, b"#id, n ,\xe8\xec\xff,x,y\n#1, 8 ,\"\xcc\r\n\xee\",2,1\n(z,123, w) ,1,11\n");
    assert_eq!(run("xy-to-n", &kept).stdout, b"8\n123\n");
    let text = run("n-to-xy --keep --format text", table).stdout;
    assert_eq!(run("xy-to-n --column 4,5", &text).stdout, b"8\n123\n");

    let refused = run("n-to-xy --keep --format jsonl", table);
    assert!(String::from_utf8(refused.stderr).unwrap().contains("--encoding"));
    let json = run("n-to-xy --keep --format jsonl --encoding windows-1251", table).stdout;
    assert!(json.starts_with(r##"{"#id":"#1"," n ":" 8 ","имя":"М\r\nо","x":"2""##.as_bytes()));
    assert_eq!(run("n-to-xy --encoding utf-16le", b"8\0\n\0").stdout, b"2 1\n");

    let records = b"[{\"n\":8,\"a\":[1,\n2.50],\"b\":\"\\u00e9\"},{\"b\":null,\"n\":\"8\"}]";
    assert_eq!(
        String::from_utf8(run("n-to-xy --keep --format jsonl", records).stdout).unwrap(),
        "{\"n\":8,\"a\":[1,2.50],\"b\":\"\\u00e9\",\"x\":\"2\",\"y\":\"1\"}\n{\"n\":\"8\",\"b\":null,\"x\":\"2\",\"y\":\"1\"}\n"
    );
}

#[test]
fn each_of_many_repeated_names_gets_a_key() {
    let table = format!("{}n\n{}8\n", "a,".repeat(16_000), ",".repeat(16_000));
    let row: serde_json::Value =
        crate::piped("n-to-xy --keep --format jsonl", &table).parse().unwrap();
    assert_eq!((row.as_object().unwrap().len(), &row["a_16000"]), (16_003, &"".into()));
}
