mod tables;

use std::io::Read;

use planepath::num_rational::BigRational;

use super::{Reader, Request, Row, Wanted, plain};
use crate::failure::Failure;

/// Gives its bytes a few at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        (&mut self.0).take(self.1 as u64).read(buffer)
    }
}

/// The rows, then any notes, then any failure, all parted by `|`. How the bytes arrive must not matter.
fn read<const N: usize>(
    names: &'static [&'static str; N],
    chosen: Option<[&str; N]>,
    bytes: &[u8],
) -> String {
    let [whole, by_byte, by_few] = [4096, 1, 37].map(|pace| {
        let wanted = Wanted {
            names,
            chosen: chosen.map(|chosen| chosen.map(String::from).into()),
            advice: "use --column",
        };
        let request = Request { wanted, max_digits: 1000, ..Request::default() };
        let mut reader = Reader::new(Trickle(bytes, pace), request, None).unwrap();
        let mut seen = Vec::new();
        let outcome = loop {
            let more = reader.read_some::<Row<BigRational, N>>(|_, row| {
                seen.push(row.into_values().map_or("none".into(), |values| {
                    values.map(|value| value.to_string()).join(" ")
                }));
                Ok(())
            });
            if more != Ok(true) {
                break more;
            }
        };
        seen.extend(reader.input.notes.iter().map(|_| "note".into()));
        if let Err(Failure::Data(message)) = outcome {
            seen.push(message);
        }
        seen.join("|")
    });
    assert_eq!([&by_byte, &by_few], [&whole; 2]);
    whole
}

fn ns(text: impl AsRef<[u8]>) -> String {
    read(&["n"], None, text.as_ref())
}

fn points(text: &str) -> String {
    read(&["x", "y"], None, text.as_bytes())
}

#[track_caller]
fn assert_refused(outcome: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| outcome.contains(part)), "{outcome}");
}

#[test]
fn encodings_and_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        for text in ["5\n-7\n9.5", "5\n-7\n9.5\n", "Größe – 2026\nN\n5\n-7\n9.5\n"]
            .map(|text| text.replace('\n', end))
        {
            let marked = format!("\u{feff}{text}");
            assert_eq!([ns(&text), ns(&marked)], ["5|-7|19/2"; 2]);
            for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                let utf16 = |text: &str| ns(Vec::from_iter(text.encode_utf16().flat_map(to_bytes)));
                assert_eq!(utf16(&marked), "5|-7|19/2");
                assert_refused(&utf16(&text), &["line 1", "--encoding"]);
            }
            assert_eq!(ns(encoding_rs::WINDOWS_1252.encode(&text).0), "5|-7|19/2");
        }
    }
    assert_eq!([ns(""), ns("7"), ns("\u{feff}"), ns("\u{2212}3\n")], ["", "7", "", "-3"]);
    assert_eq!([ns("7\u{a0}\n"), ns(b"{\"a\":\"M\xfcller\",\"n\":7}")], ["7"; 2]);
    assert_refused(&ns(b"5\n7\xa0\n"), &["5|line 2", "--encoding"]);
    assert_refused(&ns(b"PK\x03\x04\x14\0\0\n5\n"), &["line 1", "not a text file"]);
}

#[test]
fn the_fast_lane_takes_either_sign_and_from_one_digit_to_the_most() {
    for (sign, digits) in (0..30).flat_map(|digits| [("", digits), ("-", digits)]) {
        let number = format!("{sign}{}", &"9876543210".repeat(3)[..digits]);
        let value = number.parse().ok().filter(|_| digits as u64 <= plain::MOST_DIGITS);
        let text = format!("{number}{}", "\n".repeat(32));
        let wanted = value.map(|value| ([value], number.len() + 1));
        assert_eq!(plain::row(text.as_bytes(), b' '), wanted, "{number}");
    }
}

#[test]
fn the_fast_lane_reads_what_the_general_route_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let values: Vec<_> =
        (0..600).map(|round| (rng.i128(..) >> (round % 128)).to_string()).collect();
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(ns(values.join(end)), values.join("|"));
        for delimiter in [" ", ",", ";", "\t"] {
            let rows =
                |delimiter| values.chunks(2).map(|pair| pair.join(delimiter)).collect::<Vec<_>>();
            assert_eq!(points(&rows(delimiter).join(end)), rows(" ").join("|"));
        }
        let spoiled = format!("{}{end}12x{end}{}", values.join(end), values.join(end));
        assert_refused(&ns(spoiled), &["line 601", "`12x`"]);
    }
}

#[test]
fn blanks_comments_padding_and_quotes() {
    let texts = [
        "\n  5 \n\n\t6\n",
        "# it's \"odd, C:\\\n5\n  # x\n6 # six, or 7\n",
        ",,\n5\n6\n;;\n\"\",\"\"\n \t \n",
        "\" 5 \"\n '6' \n",
        "5,\n6,,\n",
        "[5]\n[6]\n",
        "2^1 + 3\n(1+2) * (4 - 2)\n",
    ];
    for text in texts {
        assert_eq!(ns(text), "5|6", "{text:?}");
    }
}

#[test]
fn delimiters_and_brackets() {
    let rows = [
        "3 -4",
        "3\t-4",
        "3,-4",
        "3;-4",
        " 3 ,\t-4 ",
        "(3, -4)",
        "[3, -4]",
        "{3, -4},",
        "(3 -4)",
        "\"3\", \"-4\"",
        "\"3\" \"-4\"",
        "(1*3) (-4)",
        "2^1 + 1 -4",
        "[\"3\",\"-4\"]",
        "3 \t -4",
    ];
    for row in rows {
        assert_eq!(points(row), "3 -4", "{row}");
    }
    assert_eq!(points(&rows[..3].join("\n")), "3 -4|3 -4|3 -4");
    assert_eq!(points("1,5;2\n-0,25;1,5e1\n"), "3/2 2|-1/4 15");
    assert_eq!(ns("name;n\na;9,5\n"), "19/2");
    assert_eq!(ns("sep=;\nn\n9,5\n"), "19/2");
    assert_refused(&points("1;2\n1,5\n"), &["1 2|line 2", "`y` is missing"]);
    assert_refused(&points("1,5;2\n1.234;2\n"), &["line 2", "--decimal"]);
    assert_refused(&points("1,5\t2,5\n"), &["line 1", "comma"]);
}

#[test]
fn wrapped_numbers() {
    assert_eq!(ns("12\\\n34\\\r\n  56\n7\n"), "123456|7");
    assert_eq!(points("{12\\\n3, 4\\\n5}\n6 \\\n7\n"), "123 45|6 7");
    assert_eq!(ns("n,path\n5,C:\\data\\\n6,x\n"), "5|6");
    assert_refused(&ns("1\n2\\\n3\\\n"), &["1|line 2", "cut short"]);
    assert_refused(&ns("1\\\n2\nx\n"), &["12|line 3"]);
}

#[test]
fn a_list_reads_the_same_wherever_it_is_cut() {
    for pad in (0..30).step_by(3) {
        let items = ["2^7 - 5", "1.23 E2", "\x1b[0;35m123\x1b[0m", "123"].repeat(12);
        for separator in [", ", " ", ";"] {
            let list = format!("[123,{}{}]", " ".repeat(65_500 + pad), items.join(separator));
            assert_eq!(ns(&list), ["123"; 49].join("|"), "{pad} {separator}");
        }
    }
}

#[test]
fn a_typo_at_a_terminal_is_passed_over() {
    let wanted = Wanted { names: &["n"], chosen: None, advice: "" };
    let request = Request { wanted, max_digits: 99, typed: true, ..Request::default() };
    let (mut reader, mut lines) =
        (Reader::new(&b"abc\n5\n1O\n\"6\n7\n"[..], request, None).unwrap(), Vec::new());
    let mut take = |line, _: Row<BigRational, 1>| {
        lines.push(line);
        Ok(())
    };
    while reader.read_some(&mut take).unwrap() {}
    assert_eq!((lines, reader.input.notes.len()), (vec![2, 5], 3));
}

#[test]
fn headers_and_titles() {
    let texts = [
        "x,y\n1,2\n",
        " Y ; X \n2;1\n",
        "\"x\"\t\"y\"\n1\t2\n",
        "n x y\n9 1 2\n",
        "Plot of x and y\n\nExported, 2026\nlabel,y,x\nfirst #1,2,1\n",
        "Points;;\n;;\nx;y;note\n1;2;\n",
        ",x,y\n0,1,2\n",
        "x,note,y\n1,\"a, \"\"b\"\"\n# c\",2\n",
        "x,size,y\n1,5\" disk,2\n",
        "x,y\n(1, 2)\n",
        "{\"y\":\"2\",\"X\":1,\"z\":[]}\n",
    ];
    for text in texts {
        assert_eq!(points(text), "1 2", "{text:?}");
    }
    assert_eq!(
        [ns("n\n"), ns("value\n5\n"), ns("Values of n\n5\n"), points("a,b\n1,2\n")],
        ["", "5|note", "5|note", "1 2|note"]
    );
    assert_eq!(ns("{\"n\":123456789012345678901234567890.5}"), "246913578024691357802469135781/2");
}

#[test]
fn chosen_columns() {
    assert_eq!(read(&["n"], Some(["Größe"]), "n,GRÖßE\n1,2\n".as_bytes()), "2");
    assert_eq!(read(&["x", "y"], Some(["3", "2"]), b"9 1 2\nnone\n8 3 4 5\n"), "2 1|none|4 3");
    assert_eq!(read(&["n"], Some(["2"]), b"name,size\nfoo,5\n"), "5|note");
    assert_eq!(read(&["n"], Some(["2"]), b"foo #1,5\nbar,6\n"), "5|6");
    assert_eq!(read(&["n"], Some(["2"]), b"{\"b\":1,\"a\":2}\n"), "2");
    assert_refused(
        &read(&["n"], Some(["size"]), b"a,b\n1,2\n"),
        &["line 1", "no column is named `size`"],
    );
    assert_refused(&read(&["n"], Some(["3"]), b"1,2\n"), &["line 1", "`3` is missing"]);
}

#[test]
fn a_none_row_stays_none() {
    assert_eq!(points("none\n1 2\nnone\n"), "none|1 2|none");
    assert_eq!(points("x,y\nnone,none\nnone\n"), "none|none");
    assert_eq!(points("{\"x\":\"none\",\"y\":null}\n"), "none");
    assert_eq!(points("1 none\nNaN 2\n"), "none|none");
}

#[test]
fn nothing_is_guessed_or_dropped() {
    let cases: [(&str, &[&str]); 18] = [
        ("#DIV/0!\n5\n", &["line 1", "no number"]),
        ("n,a\n1,x\n #N/A,y\n", &["1|line 3", "lacks a number"]),
        ("n,a\n(3),x\n", &["line 2", "may be negative"]),
        ("1\n[]\n", &["1|line 2", "not a number"]),
        ("1O0\n5\n", &["line 1", "`1O0` is not a number"]),
        ("abc\n", &["line 1", "`abc` is not a number"]),
        ("inf\n5\n", &["line 1", "not a number"]),
        ("n\nabc\n5\n", &["line 2", "not a number"]),
        ("5\nn\n6\n", &["5|line 2"]),
        ("1,234\n", &["line 1", "--column", "comma"]),
        ("n\n1,234\n", &["line 2", "comma"]),
        ("n\n\"1,234\"\n", &["line 2", "comma"]),
        ("1 2\n", &["line 1", "2 columns", "--column"]),
        ("a,b\n1,2\n", &["line 1", "no column is named `n`", "--column"]),
        ("a,b\nfoo,2\n", &["line 1", "--column"]),
        ("n,N\n1,2\n", &["line 1", "two columns are named"]),
        ("a,n\nx,1\ny\n", &["1|line 3", "`n` is missing"]),
        ("a,n\n\"x,1\ny,2\n", &["line 2", "quote is not closed"]),
    ];
    for (text, parts) in cases {
        assert_refused(&ns(text), parts);
    }
    assert_refused(&points("l,5\n1,2\n"), &["line 1", "`l` is not a number"]);
    assert_refused(&points("n,x\n1,2\n"), &["line 1", "no column is named `y`"]);
    assert_refused(&points("n x y\n1 2\n"), &["line 2", "2 of the header's 3"]);
    assert_refused(&points("{\"x\":1}\n"), &["line 1", "`y`"]);
    assert_refused(&points("{\"x\":1,\n"), &["line 1", "JSON"]);
}

#[test]
fn limits_are_named_and_long_lines_are_not_echoed() {
    for (text, cause) in [
        ("7".repeat(1001), "--max-digits"),
        (format!("\"{}\"", "7".repeat(1_000_001)), "--max-digits"),
        ("7_".repeat(501_001), "limit of 1002000 bytes"),
        ("(".repeat(1_000_001), "apart from digits"),
        ("7,".repeat(20_000), "16384 columns"),
    ] {
        let outcome = ns(text);
        assert!(outcome.len() < 200 && outcome.contains(cause), "{outcome}");
    }
}
