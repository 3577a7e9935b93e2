//! Random tables in every dialect, with awkward text and nulls, read back as exactly their rows.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use fastrand::Rng;
use planepath::num_rational::BigRational;

use crate::input::dialect::{Dialect, Frame};
use crate::input::lines::Line;
use crate::input::notes::Notes;
use crate::input::{Reader, Request, Row, Wanted};

const XY: Wanted = Wanted { names: &["x", "y"], chosen: None, advice: "" };

#[rustfmt::skip]
const AWKWARD: [&str; 22] = [
    "Lee", "Smith, J", "Flat 1, 7, 9, Main St", "a;1;2", "a|1|2", "a\t1\t2", "Lot 1 2", "#ff0000", "# no",
    "5\" disk", "\"so\" said", "two\nlines", "=1+1", "[1] x", "%1 = 5", "C:\\data1\\", "(2 rows)", "NA",
    "Größe", "2024-01-15", "it's", "",
];

/// How a program saves a table.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    /// With this delimiter, and quotes where a cell needs them.
    Quoted(char),
    Sqlite,
    Psql,
    MySql,
    DuckDb,
    Markdown,
}

impl Style {
    /// Whether the program can save a text so that anybody could read it back.
    fn holds(self, text: &str) -> bool {
        match self {
            Self::Quoted(_) => true,
            Self::Sqlite => !text.contains(['|', '\n', '"']) && !text.starts_with('#'),
            Self::DuckDb => !text.contains('\n'),
            _ => !text.contains(['|', '\n']),
        }
    }

    fn line(self, cells: &[String]) -> String {
        let quoted = |delimiter: char| {
            let needs_quotes = |cell: &str| {
                cell.contains([delimiter, '"', '\n', '#'])
                    || (delimiter == ' ' && (cell.is_empty() || cell.contains('\t')))
            };
            let cell = |cell: &String| match needs_quotes(cell) {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.clone(),
            };
            cells.iter().map(cell).collect::<Vec<_>>().join(&delimiter.to_string())
        };
        match self {
            Self::Quoted(delimiter) => quoted(delimiter),
            Self::Sqlite => cells.join("|"),
            Self::Psql => format!(" {}", cells.join(" | ")),
            Self::MySql | Self::Markdown => format!("| {} |", cells.join(" | ")),
            Self::DuckDb => format!("│ {} │", cells.join(" │ ")),
        }
    }

    fn table(self, header: Option<&[String]>, rows: &[Vec<String>]) -> String {
        let (count, width) = (rows.len(), rows[0].len());
        let rule = |left: &str, line: &str, middle: &str, right: &str| {
            format!("{left}{}{right}\n", vec![line.repeat(3); width].join(middle))
        };
        let head = header.map_or(String::new(), |names| self.line(names) + "\n");
        let body: String = rows.iter().map(|row| self.line(row) + "\n").collect();
        match self {
            Self::Quoted(_) | Self::Sqlite => head + &body,
            Self::Psql => format!("{head}{}{body}({count} rows)\n\n", rule("", "-", "+", "")),
            Self::Markdown => head + &rule("|", "-", "|", "|") + &body,
            Self::MySql => format!(
                "{0}{head}{0}{body}{0}{count} rows in set (0.00 sec)\n",
                rule("+", "-", "+", "+")
            ),
            Self::DuckDb => {
                let types = self.line(&vec!["int64".into(); width]);
                let (top, middle) = (rule("┌", "─", "┬", "┐"), rule("├", "─", "┼", "┤"));
                format!("{top}{head}{types}\n{middle}{body}{}", rule("└", "─", "┴", "┘"))
            }
        }
    }
}

/// The points of a table, and all its cells.
fn read(text: &str, request: Request) -> (Vec<Option<[i128; 2]>>, Vec<Vec<String>>) {
    let (cells, mut points) = (Rc::new(RefCell::new(Vec::new())), Vec::new());
    let kept = cells.clone();
    let keep = move |_: &[String], row: &[Cow<str>]| {
        kept.borrow_mut()
            .extend((!row.is_empty()).then(|| row.iter().map(Cow::to_string).collect()));
        Ok(())
    };
    let mut reader = Reader::new(text.as_bytes(), request, Some(Box::new(keep)));
    let mut take = |_, row: Row<BigRational, 2>| {
        points.push(if let Row::Small(point) = row { Some(point) } else { None });
        Ok(())
    };
    while reader.read_some(&mut take).unwrap_or_else(|failure| panic!("{failure:?} in\n{text}")) {}
    (points, cells.take())
}

#[test]
fn a_random_table_reads_back_as_exactly_its_rows() {
    use Style::*;
    let styles = [',', ';', '\t', '|', ' ']
        .map(Quoted)
        .into_iter()
        .chain([Sqlite, Psql, MySql, DuckDb, Markdown]);
    for (seed, style) in (0..6000).zip(styles.cycle()) {
        let rng = &mut Rng::with_seed(seed);
        let mut names = ["x", "y", "note", "tag"][..rng.usize(2..=4)]
            .iter()
            .map(|name| name.to_string())
            .collect::<Vec<_>>();
        rng.shuffle(&mut names);
        let at = ["x", "y"].map(|name| names.iter().position(|other| other == name).unwrap());
        let has_header = rng.bool() || !matches!(style, Quoted(_) | Sqlite);

        // Without a header, only a first row of numbers can show where the table starts.
        let mut value = |row: usize| {
            (rng.u8(..6) > 0 || (row == 0 && !has_header)).then(|| rng.i128(..) >> rng.u32(40..127))
        };
        let values: Vec<_> =
            (0..2 + seed as usize % 29).map(|row| [value(row), value(row)]).collect();
        let mut cell =
            |point: &[Option<i128>; 2], column| match at.iter().position(|at| *at == column) {
                Some(axis) => point[axis].map_or_else(
                    || ["", "NULL", "NA", "\\N"][rng.usize(..4)].into(),
                    |n| n.to_string(),
                ),
                None => rng
                    .choice(Vec::from_iter(AWKWARD.into_iter().filter(|text| style.holds(text))))
                    .unwrap()
                    .to_string(),
            };
        let rows: Vec<Vec<_>> = values
            .iter()
            .map(|point| (0..names.len()).map(|column| cell(point, column)).collect())
            .collect();

        let text = style.table(has_header.then_some(&names), &rows);
        let text = if rng.bool() { text } else { text.replace('\n', "\r\n") };
        let chosen = (!has_header || rng.bool()).then(|| at.map(|at| (at + 1).to_string()).into());
        let (points, cells) = read(
            &text,
            Request { wanted: Wanted { chosen, ..XY }, max_digits: 99, ..Request::default() },
        );
        let wanted: Vec<_> = values.iter().map(|[x, y]| x.zip(*y).map(<[_; 2]>::from)).collect();
        assert_eq!(points, wanted, "{seed}:\n{text}");
        for (found, row) in cells.iter().zip(&rows) {
            assert_eq!(
                found.join("¦").trim_end_matches('¦'),
                row.join("¦").trim_end_matches('¦'),
                "{seed}:\n{text}"
            );
        }
    }
}

#[test]
fn a_dialect_is_a_value_that_waits_only_for_a_doubt() {
    let find = |text: &str, chosen: Option<[&str; 2]>| {
        let line = |(number, text): (u64, &str)| Line {
            number,
            text: text.to_owned().into(),
            starts: true,
            ends: true,
        };
        let wanted = Wanted { chosen: chosen.map(|chosen| chosen.map(String::from).into()), ..XY };
        let head: Vec<_> = (1..).zip(text.lines()).map(line).collect();
        Dialect::find(
            &head,
            false,
            &Request { wanted, ..Request::default() },
            &mut Notes::default(),
        )
        .unwrap()
    };
    let psql = find(" tag | y | x\n-----+---+---\n a, b | 4 | 3", None).unwrap();
    assert_eq!(
        (psql.frame, psql.delimiter, psql.top, &*psql.columns.at),
        (Frame::Ruled, '|', 1, &[2, 1][..]),
        "{psql:?}"
    );
    assert!(find("3 4", None).is_some_and(|bare| !bare.is_fixed));
    assert_eq!(find("Flat 1, 7, 9, Main St|3|4", Some(["2", "3"])), None);
}
