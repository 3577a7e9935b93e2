//! Finding a table's delimiter, header and columns. Its first lines are read with each delimiter that
//! they hold, and the reading in which they best serve as rows wins.

use super::cell::{self, Cell, DecimalMark, quoted};
use super::columns::{self, Columns, has_numbers};
use super::head::{self, Entry};
use super::{request::Request, split};
use crate::failure::{Failure, Outcome};

/// How the lines are read with one delimiter.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    request: &'a Request,
    pub delimiter: u8,
    pub header: Option<&'a Entry>,
    /// The lines below the header, or below the titles.
    pub body: &'a [Entry],
}

impl<'a> Reading<'a> {
    pub fn best(head: &'a [Entry], request: &'a Request) -> Outcome<Self> {
        let named = head.iter().find(|it| it.is_header()).and_then(|it| it.naming);
        let given = named.map(|it| it.delimiter).filter(|it| *it != b' ').or(request.delimiter);
        let has = |sign| sign == b' ' || head.iter().any(|it| it.text.contains(&sign));
        let signs = split::DELIMITERS.into_iter().filter(|&it| given.map_or(has(it), |s| s == it));
        let read = |delimiter| Self { request, delimiter, header: None, body: head }.below_titles();
        let mut readings = Vec::from_iter(signs.map(read).map(|it| (it.merit(), it)));
        readings.sort_by_key(|((merit, _), _)| std::cmp::Reverse(*merit));
        let ((merit, numbers), best) = readings.remove(0);
        // Tabs are spaces too, so those two are no rivals.
        readings.retain(|(_, other)| [best.delimiter, other.delimiter] != *b"\t ");
        let has_rival = readings.iter().any(|((other, own), _)| *other == merit && *own != numbers);
        let Some(row) = best.first().filter(|_| has_rival) else { return Ok(best) };
        let cause = quoted(&row.text) + " can be split in two ways; add --delimiter";
        Err(Failure::at_line(row.line.number, cause))
    }

    fn below_titles(self) -> Self {
        let (head, request) = (self.body, self.request);
        let under = |at: usize| Self { header: Some(&head[at]), body: &head[at + 1..], ..self };
        let has_rows = |at| under(at).merit().0[0] > 0;
        let is_named = |&at: &usize| head[at].naming.is_some_and(|it| it.is_terse || has_rows(at));
        let mut texts = (0..head.len()).filter(|at| !head[*at].is_aside);
        let named = head.iter().position(Entry::is_header).or((0..head.len()).rfind(is_named));
        if let Some(at) = named.or(texts.clone().next().filter(|_| request.header)) {
            return under(at);
        }
        let wanted = request.wanted.positions().unwrap_or_default();
        let is_data = |row: &[Cell], at: usize| row.get(at).is_some_and(|it| cell::is_data(it));
        let has_data = |row: Vec<Cell>| wanted.iter().any(|at| is_data(&row, *at));
        let first = texts.clone().find(|&at| !head[at].is_words || has_data(self.cells(&head[at])));
        // If all is words, the error about the second line or the only one says the most.
        let first = first.or(texts.clone().take(2).last()).unwrap_or_default();
        let rows = Self { body: &head[first..], ..self };
        let row = rows.row();
        let is_as_wide = |at: &usize| Self { body: rows.body, ..under(*at) }.is_as_wide(&row);
        if row.len() < 2 || head[first].bare_width.is_some() {
            return texts.rfind(|at| *at < first).filter(is_as_wide).map_or(rows, under);
        }
        // Where rows have text, one with a bad or an empty number looks like a header or a title.
        let header = texts.clone().take_while(|at| *at < first).find(is_as_wide);
        let null = texts.find(|at| has_numbers(&self.cells(&head[*at]), &wanted, true));
        header.map_or(Self { body: &head[null.map_or(first, |at| at.min(first))..], ..self }, under)
    }

    pub fn first(&self) -> Option<&'a Entry> {
        self.body.iter().find(|entry| !entry.is_aside)
    }

    fn cells(&self, entry: &'a Entry) -> Vec<Cell<'a>> {
        head::cells(&entry.text, self.delimiter, self.request)
    }

    /// The cells of the first row, or none.
    pub fn row(&self) -> Vec<Cell<'a>> {
        self.first().map_or(Vec::new(), |entry| self.cells(entry))
    }

    /// Whether the first two rows start with consecutive integers.
    pub fn rises(&self) -> bool {
        let mut rows = self.body.iter().filter(|entry| !entry.is_aside);
        let mut next = || columns::index(&self.cells(rows.next()?)[0]);
        next().is_some_and(|first| next() == Some(first + 1u8))
    }

    /// The header's names, and whether it leaves out a first column of rows' names, as R and pandas do.
    fn names(&self) -> (Vec<Cell<'a>>, bool) {
        let Some(header) = self.header else { return (Vec::new(), false) };
        let sign = header.naming.map_or(self.delimiter, |it| it.delimiter);
        let (names, row) = (head::names(&header.line.bytes, sign), self.row());
        let (above, below) = (&header.text, self.first().map_or(&[][..], |it| &it.text));
        let is_quoted = above.starts_with(b"\"") && below.starts_with(b"\"");
        let is_indented =
            matches!(above[..], [b' ', b, ..] if b != b' ' || above.len() == below.len());
        let is_name = || header.naming.is_some() && (!cell::is_data(&row[0]) || self.rises());
        let is_shown = || is_quoted || (b" \t".contains(&sign) && (is_indented || is_name()));
        let is_short = split::filled(&row) == names.len() + 1 && !header.is_aside && is_shown();
        (names, is_short)
    }

    fn is_as_wide(&self, row: &[Cell]) -> bool {
        let (names, is_short) = self.names();
        (split::filled(row)..=row.len()).contains(&(names.len() + usize::from(is_short)))
    }

    /// How many lines give numbers, how many hold nothing else, and how many are as wide as the first row.
    /// With that comes the start of each number that they give.
    fn merit(&self) -> ([usize; 3], Vec<String>) {
        let (at, width) = (self.columns().map_or(Vec::new(), |it| it.at), self.row().len());
        let commas = self.delimiter == b';' || self.request.decimal.is_some();
        let is_own = |it: &&Entry| it.naming.is_none_or(|it| it.delimiter == self.delimiter);
        let (mut merit, mut numbers) = ([0, 0, self.header.filter(is_own).iter().len()], vec![]);
        for row in self.body.iter().rev().take(50).map(|entry| self.cells(entry)) {
            let is_whole = self.request.wanted.chosen.is_some() || split::filled(&row) <= at.len();
            let is_whole = self.header.map_or(is_whole, |_| self.is_as_wide(&row));
            let is_bare = row.len() > 1 && row.iter().all(|it| cell::is_value(it, commas));
            let fits = is_whole && has_numbers(&row, &at, commas);
            numbers.extend(at.iter().filter(|_| fits).map(|at| quoted(&row[*at])));
            let merits = [fits, is_bare, width > 1 && row.len() == width];
            merit = std::array::from_fn(|which| merit[which] + usize::from(merits[which]));
        }
        (merit, numbers)
    }

    pub fn columns(&self) -> Outcome<Columns> {
        let ((names, is_short), row, wanted) = (self.names(), self.row(), &self.request.wanted);
        let Some(top) = self.header.or(self.first()) else { return Ok(Columns::default()) };
        let columns = if wanted.count() == 1 && wanted.chosen.is_none() && self.is_b_file(&row) {
            let first = row.first().and_then(|cell| columns::index(cell)).unwrap_or_default();
            let (names, indices) = (vec![b"index".into(), b"n".into()], [first.clone(), first]);
            Ok(Columns {
                names,
                at: vec![1],
                width: 2,
                indices: Some(indices),
                ..Columns::default()
            })
        } else if self.header.is_some() {
            Columns::under(&names, is_short, wanted)
        } else {
            wanted.positions().map(|at| Columns { at, width: row.len(), ..Columns::default() })
        };
        columns.map_err(|cause| Failure::at_line(top.line.number, cause))
    }

    /// Whether rows are an index and a term: by their header, by the file's name, or because they have no
    /// header and their first column rises. There `1,5` or `1 000` could be one number instead.
    fn is_b_file(&self, row: &[Cell]) -> bool {
        let Request { delimiter, decimal, has_b_file_name, .. } = *self.request;
        let has_sure_comma = delimiter.is_some() || decimal == Some(DecimalMark::Point);
        match (self.header, &row[..split::filled(row)]) {
            (Some(header), _) if header.naming.is_some() => head::is_b_file_header(&header.text),
            (_, [_, _]) if has_b_file_name => true,
            (None, [_, term]) if matches!(**term, [b'0', b'0'..=b'9', ..]) => false,
            (None, [_, _]) => (self.delimiter != b',' || has_sure_comma) && self.rises(),
            _ => false,
        }
    }
}
