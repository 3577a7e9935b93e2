//! The table reader: any bytes read the same however they arrive, and a table reads back however
//! it was saved.
#![no_main]

use planepath_fuzz::failure::{Failure, Outcome};
use planepath_fuzz::input::{Comments, DecimalMark, Purpose, Reader, Request, Row, Tuple, Wanted};
use planepath_fuzz::inputs::{Int, Saving, TABLE_TOKENS, Text, Trickle};
use planepath_fuzz::oracle::Q;
use planepath_fuzz::oracle::model::q;

#[derive(arbitrary::Arbitrary, Debug)]
enum Input {
    Anything {
        text: Text,
        chosen: Option<[u8; 2]>,
        flags: (bool, bool, Option<bool>, u8, Option<u8>),
    },
    /// The brackets around the whole and around each pair, and after how many values a line ends.
    Listed {
        rows: Vec<(Int, Int)>,
        outer: u8,
        inner: u8,
        wrap: u8,
        saving: Saving,
    },
    Saved {
        rows: Vec<(Int, Int, u8)>,
        delimiter: u8,
        header: bool,
        saving: Saving,
    },
}

type Rows<const N: usize> = Vec<(u64, Option<[Q; N]>)>;

fn read<const N: usize>(
    bytes: &[u8],
    names: &'static [&'static str; N],
    chosen: Option<[u8; N]>,
    request: &Request,
    pace: u8,
) -> (Rows<N>, Outcome<bool>) {
    let chosen = chosen.map(|chosen| {
        chosen.map(|which| ["1", "2", "3", "n", "y"][usize::from(which) % 5].into()).into()
    });
    let [whole, trickled] = [100_000, usize::from(pace) + 1].map(|pace| {
        let wanted = Wanted { names, chosen: chosen.clone(), advice: "" };
        let request = Request { wanted, max_digits: 300, ..request.clone() };
        let mut reader = Reader::new(Trickle(bytes, pace), request, None).unwrap();
        let mut rows = Vec::new();
        loop {
            let more = reader.read_some(|line, row: Row<Q, N>| {
                rows.push((line, row.into_values()));
                Ok(())
            });
            if more != Ok(true) {
                break (rows, more);
            }
        }
    });
    assert_eq!(whole, trickled);
    if let Err(Failure::Data(message)) = &whole.1 {
        assert!(message.starts_with("line ") && message.len() < 700, "{message}");
    }
    whole
}

fn assert_reads<'a>(
    bytes: &[u8],
    request: &Request,
    pace: u8,
    rows: impl Iterator<Item = [&'a Int; 2]>,
) {
    let (found, outcome) = read(bytes, &["x", "y"], None, request, pace);
    assert_eq!(outcome, Ok(false), "{}", String::from_utf8_lossy(bytes));
    let wanted = rows.map(|row| Some(row.map(|int| q(int.value()))));
    assert!(found.into_iter().map(|row| row.1).eq(wanted));
}

libfuzzer_sys::fuzz_target!(|input: (u8, Input)| match input.1 {
    Input::Anything { text, chosen, flags: (header, list, comma, comments, sign) } => {
        let decimal =
            comma.map(|comma| if comma { DecimalMark::Comma } else { DecimalMark::Point });
        let delimiter = sign.map(|sign| b",;\t| "[usize::from(sign) % 5]);
        let comments = [Comments::Hash, Comments::All, Comments::None][usize::from(comments) % 3];
        let request = Request { header, list, decimal, delimiter, comments, ..Request::default() };
        let bytes = text.bytes(&TABLE_TOKENS);
        let _ = read(&bytes, &["x", "y"], chosen, &request, input.0);
        let _ = read(&bytes, &["n"], chosen.map(|[first, _]| [first]), &request, input.0);
        for purpose in [Purpose::Set, Purpose::Terms] {
            let published = Request { join: Some(!list), purpose, list: false, ..request.clone() };
            let _ = read(&bytes, &["n"], None, &published, input.0);
        }
        let wanted = Wanted { names: &[], chosen: None, advice: "" };
        let request = Request { wanted, max_digits: 300, ..request };
        let mut tuples = Reader::new(&bytes[..], request, Some(Box::new(|_| Ok(())))).unwrap();
        while tuples.read_some(|_, _: Tuple<Q>| Ok(())) == Ok(true) {}
    }
    Input::Listed { rows, outer, inner, wrap, saving } => {
        let brackets =
            |which: u8| [("[", "]"), ("(", ")"), ("{", "}"), ("", "")][usize::from(which) % 4];
        let ((open, close), (before, after)) = (brackets(outer), brackets(inner));
        let pairs: Vec<_> = rows
            .iter()
            .map(|(x, y)| format!("{before}{}, {}{after}", x.value(), y.value()))
            .collect();
        let lines: Vec<_> =
            pairs.chunks(usize::from(wrap) + 1).map(|pairs| pairs.join(", ")).collect();
        let lines: Vec<_> =
            format!("{open}{}{close}", lines.join(",\n ")).lines().map(String::from).collect();
        let request = Request { list: true, ..Request::default() };
        assert_reads(&saving.save(&lines), &request, input.0, rows.iter().map(|(x, y)| [x, y]));
    }
    Input::Saved { rows, delimiter, header, saving } => {
        let delimiter = [" ", "\t", ",", ";", ", "][usize::from(delimiter) % 5];
        let mut lines = Vec::from_iter(header.then(|| format!("X{delimiter}y")));
        for (x, y, style) in &rows {
            let (x, y) = (x.value(), y.value());
            lines.extend(
                ["", "# a \"comment"].get(usize::from(style / 8)).map(|line| line.to_string()),
            );
            lines.push(match style % 8 {
                0 => format!("\"{x}\"{delimiter}\"{y}\""),
                1 => format!("  {x}{delimiter}{y} "),
                2 => format!("({x}, {y})"),
                3 => format!("{x}{delimiter}{y}{delimiter}"),
                _ => format!("{x}{delimiter}{y}"),
            });
        }
        let rows = rows.iter().map(|(x, y, _)| [x, y]);
        assert_reads(&saving.save(&lines), &Request::default(), input.0, rows);
    }
});
