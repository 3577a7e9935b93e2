//! Random tables in every form and encoding, with awkward text and nulls, read back as exactly their rows.

use std::cell::RefCell;
use std::rc::Rc;

use encoding_rs::{SHIFT_JIS, WINDOWS_1251};
use fastrand::Rng;
use planepath::num_rational::BigRational;

use crate::input::{Comments, Found, Reader, Request, Row, Wanted, cell};

const XY: Wanted = Wanted { names: &["x", "y"], chosen: None, advice: "" };

/// Each encoding that is tried holds all of these. In Shift JIS, the `Ы` ends in a backslash.
#[rustfmt::skip]
const AWKWARD: [&str; 38] = [
    "Lee", "Smith, J", "Flat 1, 7, 9, Main St", "a;1;2", "a|1|2", "a\t1\t2", "Lot 1 2", "#ff0000", "# no",
    "#1001", "5\" disk", "\"so\" said", "two\nlines", "two\r\nlines", "a\rb", "=1+1", "[1] x", "%1 = 5",
    "C:\\data1\\", "E:\\", "12\\", "(2 rows)", "5 rows of corn", "NA", "Москва", "Ы", "2024-01-15", "it's", "",
    " lead", "trail ", "(z", "w)", "[", "}", "--", "\x1b[1mbold", "1.5 E40",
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
        let is_one_line = !text.contains(['\n', '\r']);
        match self {
            Self::Quoted(_) => true,
            Self::Sqlite => is_one_line && !text.contains(['|', '"']),
            Self::DuckDb => is_one_line && text == text.trim(),
            _ => is_one_line && text == text.trim() && !text.contains('|'),
        }
    }

    fn line(self, cells: &[String]) -> String {
        let quoted = |delimiter: char| {
            let needs_quotes = |cell: &str| {
                cell.contains([delimiter, '"', '\n', '\r'])
                    || (delimiter == ' ' && (cell.is_empty() || cell.contains(['\t', '#'])))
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

    fn table(self, header: Option<&[String]>, rows: &[Vec<String>], end: &str) -> String {
        let (count, width) = (rows.len(), rows[0].len());
        let rule = |left: &str, line: &str, middle: &str, right: &str| {
            format!("{left}{}{right}{end}", vec![line.repeat(3); width].join(middle))
        };
        let head = header.map_or(String::new(), |names| self.line(names) + end);
        let body: String = rows.iter().map(|row| self.line(row) + end).collect();
        match self {
            Self::Quoted(_) | Self::Sqlite => head + &body,
            Self::Psql => format!("{head}{}{body}({count} rows){end}{end}", rule("", "-", "+", "")),
            Self::Markdown => head + &rule("|", "-", "|", "|") + &body,
            Self::MySql => format!(
                "{0}{head}{0}{body}{0}{count} rows in set (0.00 sec){end}",
                rule("+", "-", "+", "+")
            ),
            Self::DuckDb => {
                let types = self.line(&vec!["int64".into(); width]);
                let (top, middle) = (rule("┌", "─", "┬", "┐"), rule("├", "─", "┼", "┤"));
                format!("{top}{head}{types}{end}{middle}{body}{}", rule("└", "─", "┴", "┘"))
            }
        }
    }
}

/// The points of a table, and the cells of each row with zeros between.
type Contents = (Vec<Option<[i128; 2]>>, Vec<Vec<u8>>);

fn read(bytes: &[u8], request: Request) -> Result<Contents, String> {
    let (rows, mut points) = (Rc::new(RefCell::new(Vec::new())), Vec::new());
    let kept = rows.clone();
    let keep = move |row: Found| {
        kept.borrow_mut().extend((!row.cells.is_empty()).then(|| row.cells.join(&0)));
        Ok(())
    };
    let mut reader = Reader::new(bytes, request, Some(Box::new(keep))).unwrap();
    let mut take = |_, row: Row<BigRational, 2>| {
        points.push(if let Row::Small(point) = row { Some(point) } else { None });
        Ok(())
    };
    while reader.read_some(&mut take).map_err(|failure| format!("{failure:?}"))? {}
    Ok((points, rows.take()))
}

#[test]
fn a_random_table_reads_back_as_exactly_its_rows() {
    use Style::*;
    let styles = [',', ';', '\t', '|', ' ']
        .map(Quoted)
        .into_iter()
        .chain([Sqlite, Psql, MySql, DuckDb, Markdown]);
    let mut doubts = 0;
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

        // Numbers and nulls with spaces between are bare lines, so a table of that kind shows its text.
        let has_text = rows[0].iter().any(|cell| !cell::is_value(cell.as_bytes(), false));
        let has_header = has_header || (style == Quoted(' ') && !has_text);
        let end = ["\n", "\r\n", "\r"][rng.usize(..3)];
        let text = style.table(has_header.then_some(&names), &rows, end);
        let as_it_is: fn(&str) -> Vec<u8> = |text| text.into();
        let in_1251: fn(&str) -> Vec<u8> = |text| WINDOWS_1251.encode(text).0.to_vec();
        let marked = || "\u{feff}".to_owned() + &text;
        let (bytes, encoding, cell_of) = match rng.u8(..6) {
            0 if style != DuckDb => (in_1251(&text), None, in_1251),
            1 => (SHIFT_JIS.encode(&text).0.to_vec(), Some(SHIFT_JIS), as_it_is),
            2 => (marked().encode_utf16().flat_map(u16::to_be_bytes).collect(), None, as_it_is),
            3 => (as_it_is(&marked()), None, as_it_is),
            _ => (as_it_is(&text), None, as_it_is),
        };

        let chosen = (!has_header || rng.bool()).then(|| at.map(|at| (at + 1).to_string()).into());
        // With no header, only the flag can say that a line which starts with `#` is a row.
        let comments = if has_header { Comments::Hash } else { Comments::None };
        let wanted = Wanted { chosen, ..XY };
        let request = Request { wanted, max_digits: 99, encoding, comments, ..Request::default() };
        let points = values.iter().map(|[x, y]| x.zip(*y).map(<[_; 2]>::from)).collect();
        let cells = rows.iter().map(|row| cell_of(&row.join("\0"))).collect();
        let mut found = read(&bytes, request.clone());
        // With no names to go by, the text may leave the delimiter in doubt. Then the flag settles it.
        if let (Err(_), Some(_)) = (&found, &request.wanted.chosen) {
            let delimiter = Some(if let Quoted(sign) = style { sign as u8 } else { b'|' });
            (found, doubts) = (read(&bytes, Request { delimiter, ..request }), doubts + 1);
        }
        assert!(found == Ok((points, cells)), "{seed}: {:?}\n{text:?}", found.err());
    }
    assert!(doubts < 30, "{doubts}");
}
