//! How a file is written. [`Dialect::find`] decides that once, from its first lines.

use super::forms::{self, Label};
use super::header::Columns;
use super::lines::Line;
use super::notes::Notes;
use super::{Request, cells, readings};
use crate::failure::{Failure, Outcome, quote};

/// How many lines of text may come before the first number, or after the last.
pub const MOST_LINES: usize = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Form {
    #[default]
    Rows,
    List,
    /// A list of a sequence's terms, in one of the OEIS's own formats.
    Terms,
    /// The digits of one number.
    Digits,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Frame {
    #[default]
    Bare,
    /// There are rules, but they may only underline a title.
    Underlined,
    /// A database's table. Quotes are text in it, a `#` is data, and a blank row is a null.
    Ruled,
    /// The same, with a bar at each end of a row.
    Boxed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Labels {
    /// Rows have cells of text, which may look like anything.
    None,
    #[default]
    Calculators,
    /// Those, and the names of the items of a list in R.
    Items,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dialect {
    pub form: Form,
    pub frame: Frame,
    pub labels: Labels,
    pub delimiter: char,
    /// Whether even a row of bare numbers must use the delimiter.
    pub is_fixed: bool,
    /// The number of the last line of titles and header, or 0.
    pub top: u64,
    /// Whether those lines end in a header beyond doubt, and so need no note.
    pub is_sure: bool,
    pub columns: Columns,
    /// How many cells the first row has.
    pub width: usize,
}

impl Dialect {
    /// The dialect of a file that starts with these lines. `None` if it takes more of them to tell,
    /// unless they are `all` that can be had.
    pub fn find(
        head: &[Line],
        all: bool,
        request: &Request,
        notes: &mut Notes,
    ) -> Outcome<Option<Self>> {
        let rule = head.iter().find(|line| forms::is_rule(&line.text));
        let frame = match rule.map(|rule| rule.text.trim()) {
            None => Frame::Bare,
            Some(rule) if !rule.starts_with(['-', ':', '─', '═']) => Frame::Boxed,
            Some(rule) if rule.contains(['+', '|', '┼']) => Frame::Ruled,
            Some(_) => Frame::Underlined,
        };
        let mut texts = head.iter().map(|line| &*line.text).filter(|text| !request.is_aside(text));
        let has_items = texts.clone().next().is_some_and(forms::is_item);
        let first = texts.find(|text| !forms::is_item(text));
        let labels = match first {
            _ if request.wanted.chosen.is_some() => Labels::None,
            None if has_items && !all && head.len() < MOST_LINES => return Ok(None),
            Some(text) if has_items && !cells::opens_list(forms::without_label(text)) => {
                Labels::Items
            }
            _ => Labels::Calculators,
        };
        let is_terms = |(label, _)| label == Label::Terms && labels != Labels::None;
        let form = match request.join {
            Some(true) => Form::Digits,
            _ if first.and_then(forms::label).is_some_and(is_terms) => Form::Terms,
            _ if request.list => Form::List,
            _ => Form::Rows,
        };
        let announced = || head.iter().find_map(|line| forms::announced_delimiter(&line.text));
        let given = request.delimiter.or_else(announced);
        let (delimiter, is_fixed) = (given.unwrap_or(' '), given.is_some());
        let start = Self { form, frame, labels, delimiter, is_fixed, ..Self::default() };

        let mut lines: Vec<_> =
            head.iter().map(|line| start.unlabelled(line.borrowed()).0).collect();
        lines.retain(|line| !cells::are_empty(&line.text) && !start.is_frame(&line.text));
        match form {
            Form::Rows => {
                readings::best(&start, &lines, rule.map(|rule| rule.number), all, request, notes)
            }
            _ => start.under_titles(&lines, all, request),
        }
    }

    /// Numbers that are not in rows start at the first line that is not mostly words.
    fn under_titles(self, lines: &[Line], all: bool, request: &Request) -> Outcome<Option<Self>> {
        let lines: Vec<_> = lines.iter().filter(|line| !request.is_comment(&line.text)).collect();
        let titles = match request.header {
            true => lines.len().min(1),
            false => {
                lines.iter().take_while(|line| !request.typed && cells::is_words(line)).count()
            }
        };
        let is_all_text = titles == lines.len();
        if titles > MOST_LINES || (all && is_all_text && titles > 0 && !request.header) {
            let text = quote(lines[0].text.trim());
            return Err(Failure::at_line(lines[0].number, format!("{text} is not a number")));
        }
        let top = lines[..titles].last().map_or(0, |line| line.number);
        Ok((all || !is_all_text).then_some(Self { top, is_sure: request.header, ..self }))
    }

    /// A line without what a calculator puts around its answer, and the label that it had.
    pub fn unlabelled<'a>(&self, mut line: Line<'a>) -> (Line<'a>, Option<Label>) {
        if !line.starts || self.labels == Labels::None {
            return (line, None);
        }
        let is_item = self.labels == Labels::Items && forms::is_item(&line.text);
        let found = if is_item { Some((Label::Answer, "")) } else { forms::label(&line.text) };
        let (label, rest) = found.map(|(label, rest)| (label, rest.len())).unzip();
        line.keep_last(rest.unwrap_or(line.text.len()));
        forms::join_exponents(&mut line.text);
        (line, label)
    }

    pub fn is_ruled(&self) -> bool {
        self.frame >= Frame::Ruled
    }

    pub fn is_frame(&self, line: &str) -> bool {
        let is_drawn = || forms::is_rule(line) || forms::row_count(line).is_some();
        (self.frame != Frame::Bare && is_drawn())
            || (self.is_fixed && forms::announced_delimiter(line).is_some())
    }
}
