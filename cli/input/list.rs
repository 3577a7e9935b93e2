//! Numbers that are not in rows: lists, printed arrays and arrays of JSON objects.

use std::borrow::Cow;
use std::mem::take;

use super::cells::{self, Cells, OPERATORS};
use super::lines::Line;
use super::values::Found;
use super::{DecimalMark, Request, Wanted, forms, json};
use crate::failure::quote;

const MOST_DEPTH: usize = 200;

/// The most bytes in an object other than digits.
const MOST_OBJECT_BYTES: usize = 1_000_000;

const LEFT_OUT: &str = "`...` stands for numbers that were left out; print or save the whole list";

const BY_POINT: &str =
    "if one holds every x and one every y, print `np.column_stack((x, y))` instead";

fn not_points() -> String {
    format!("the inner lists are not points, as they do not each hold two numbers; {BY_POINT}")
}

/// Whether the parenthesis before this text closes just before an operator.
fn is_operand(text: &str) -> bool {
    let mut depth = 1;
    let end = text.find(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0 || ",;[]{}".contains(letter)
    });
    end.and_then(|end| text[end..].strip_prefix(')')).is_some_and(|after| {
        after.starts_with(['-', '+', '!', '#'])
            || after.trim_start().starts_with(['*', '/', '^'])
            || [" + ", " - "].iter().any(|sign| after.starts_with(sign))
    })
}

/// A JSON object that is not yet closed.
#[derive(Default)]
struct Object {
    text: String,
    other_bytes: usize,
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Object {
    /// Adds a character, and says whether it closes the object.
    fn push(&mut self, letter: char) -> Result<bool, String> {
        self.text.push(letter);
        self.other_bytes += usize::from(!letter.is_ascii_digit());
        match letter {
            _ if take(&mut self.escaped) => {}
            '\\' => self.escaped = true,
            '"' => self.in_string = !self.in_string,
            '{' if !self.in_string => self.depth += 1,
            '}' if !self.in_string => self.depth -= 1,
            _ => {}
        }
        if self.other_bytes > MOST_OBJECT_BYTES {
            return Err(format!(
                "a JSON object is longer than the limit of {MOST_OBJECT_BYTES} bytes apart from digits"
            ));
        }
        Ok(self.depth == 0)
    }
}

pub type Emit<'a> = dyn FnMut(Found) -> Result<(), String> + 'a;

/// What a line of a list may not have been meant as.
pub struct Doubts {
    /// A comment in it starts as a spreadsheet's error would.
    pub hides_word: bool,
    /// How many numbers it has, if that cuts a pair in two.
    pub odd_row: Option<usize>,
}

/// The state of a list between one piece of text and the next.
#[derive(Default)]
pub struct List {
    request: Request,
    /// For each open bracket, whether it holds a row, and does not just wrap a value.
    brackets: Vec<bool>,
    /// The text since the last bracket, comma, semicolon or line end, and its open parentheses.
    run: String,
    parentheses: usize,
    row: Cells<'static>,
    /// How many numbers the innermost list has so far, and how many the list before it had.
    in_group: usize,
    last_group: usize,
    /// Whether the outermost bracket opened a tuple.
    in_tuple: bool,
    object: Option<Object>,
    after_brace: bool,
    in_comment: bool,
    /// How many numbers this line has so far.
    in_line: usize,
    hides_word: bool,
}

impl List {
    /// In one that `is_bare`, brackets only separate.
    pub fn new(request: &Request, is_bare: bool) -> Self {
        let mut request = Request { list: is_bare, ..request.clone() };
        if request.b_file {
            request.wanted = Wanted { names: &["term"], ..request.wanted };
        }
        Self { request, ..Self::default() }
    }

    /// Reads a line or a piece of one.
    pub fn push(&mut self, line: &Line, emit: &mut Emit) -> Result<Doubts, String> {
        let text = if line.starts { forms::without_continuation(&line.text) } else { &line.text };
        let before_text = text.split(['"', '#']).next().unwrap_or_default();
        let has_dots = before_text.contains("...") || before_text.contains('…');
        // A bare list may be read in parts, so its dots are refused only once they are reached.
        if has_dots && self.object.is_none() && !self.in_comment && !self.request.list {
            return Err(LEFT_OUT.into());
        }
        self.in_line = 0;
        for (at, letter) in text.char_indices() {
            self.letter(letter, &text[at + letter.len_utf8()..], emit)?;
        }
        if line.ends { self.letter('\n', "", emit) } else { self.end_run(emit) }?;
        let is_odd = self.request.wanted.count() == 2 && self.in_line > 1 && self.in_line % 2 == 1;
        let is_row = line.starts && line.ends && self.request.list && self.brackets.is_empty();
        Ok(Doubts {
            hides_word: take(&mut self.hides_word),
            odd_row: (is_odd && is_row).then_some(self.in_line),
        })
    }

    fn letter(&mut self, letter: char, rest: &str, emit: &mut Emit) -> Result<(), String> {
        if !letter.is_whitespace() && take(&mut self.after_brace) && letter == '"' {
            self.brackets.pop();
            self.object = Some(Object { text: "{".into(), depth: 1, ..Object::default() });
        }
        if let Some(object) = &mut self.object {
            if object.push(letter)? {
                let text = take(&mut object.text);
                self.object = None;
                self.refuse_part_of_row()?;
                emit(json::Object::read(&text, &self.request.wanted)?.found())?;
            }
            return Ok(());
        }
        match letter {
            '\n' => {
                self.in_comment = false;
                self.end_run(emit)?;
            }
            _ if self.in_comment => {}
            '#' if !self.request.no_comments
                && (self.run.is_empty() || self.run.ends_with(char::is_whitespace)) =>
            {
                let word = rest.split([' ', ',', ';']).next().unwrap_or_default();
                (self.in_comment, self.hides_word) =
                    (true, forms::may_be_error(&format!("#{word}")));
            }
            '(' if self.parentheses > 0
                || self.run.trim_end().ends_with(OPERATORS)
                || is_operand(rest) =>
            {
                self.parentheses += 1;
                self.run.push(letter);
            }
            ')' if self.parentheses > 0 => {
                self.parentheses -= 1;
                self.run.push(letter);
            }
            '(' | '[' | '{' => self.open(letter, emit)?,
            ')' | ']' | '}' => {
                self.end_run(emit)?;
                if self.brackets.last() == Some(&true) {
                    self.end_group(emit)?;
                }
                if self.brackets.pop().is_none() && !self.request.list {
                    return Err(format!("`{letter}` closes no bracket"));
                }
            }
            ';' => self.end_run(emit).and_then(|()| self.end_group(emit))?,
            ',' if self.request.decimal != Some(DecimalMark::Comma)
                || !rest.starts_with(|next: char| next.is_ascii_digit()) =>
            {
                self.end_run(emit)?
            }
            _ => self.run.push(letter),
        }
        Ok(())
    }

    fn open(&mut self, bracket: char, emit: &mut Emit) -> Result<(), String> {
        let word =
            self.run.rsplit(char::is_whitespace).next().filter(|word| forms::is_constructor(word));
        let holds_row = word.is_none_or(|word| word == "c");
        if self.brackets.is_empty() {
            self.in_tuple = bracket == '(' && word.is_none();
        } else if self.in_tuple
            && self.wants_points()
            && matches!(word, Some("array" | "np.array" | "tensor"))
        {
            return Err(format!("this is a tuple of arrays, and not of points; {BY_POINT}"));
        }
        self.run.truncate(self.run.len() - word.map_or(0, str::len));
        self.end_run(emit)?;
        self.after_brace = bracket == '{';
        self.brackets.push(holds_row);
        if self.brackets.len() > MOST_DEPTH {
            return Err(format!("the list is nested beyond the limit of {MOST_DEPTH} levels"));
        }
        Ok(())
    }

    /// Takes the numbers that spaces part in the run.
    fn end_run(&mut self, emit: &mut Emit) -> Result<(), String> {
        let mut run = Cow::from(take(&mut self.run));
        forms::join_exponents(&mut run);
        self.parentheses = 0;
        // PARI/GP marks a column vector with `~`, and NumPy may name the type.
        for item in
            cells::split_at_spaces(&run).filter(|item| *item != "~" && !item.starts_with("dtype="))
        {
            (self.in_group, self.in_line) = (self.in_group + 1, self.in_line + 1);
            if item.contains("...") || item.contains('…') {
                return Err(LEFT_OUT.into());
            }
            self.row.push(item.to_owned().into());
            cells::within_limit(self.row.len())?;
            if self.holds_points() && self.in_group > 2 {
                return Err(not_points());
            }
            if self.request.wanted.chosen.is_none()
                && self.row.len() == self.request.wanted.count()
                && !self.holds_points()
            {
                self.emit_row(&[], emit)?;
            }
        }
        Ok(())
    }

    fn emit_row(&mut self, at: &[usize], emit: &mut Emit) -> Result<(), String> {
        emit(Found { at, ..Found::of(&self.row) }).map(|()| self.row.clear())
    }

    fn wants_points(&self) -> bool {
        !self.request.list
            && self.request.wanted.chosen.is_none()
            && self.request.wanted.count() == 2
    }

    /// Whether the numbers are now in one of several lists, so that each list must be a point.
    fn holds_points(&self) -> bool {
        self.wants_points()
            && (self.last_group > 0
                || self.brackets.iter().filter(|holds_row| **holds_row).count() > 1)
    }

    /// Whether it is outside every bracket.
    pub fn is_idle(&self) -> bool {
        self.brackets.is_empty() && self.object.is_none()
    }

    pub fn is_between_rows(&self) -> bool {
        self.object.is_none() && !self.after_brace && !self.in_comment && self.row.is_empty()
    }

    /// Without `--list`, a bracket or a semicolon must not fall in the middle of a row.
    fn end_group(&mut self, emit: &mut Emit) -> Result<(), String> {
        if self.in_group > 0 {
            match self.holds_points() {
                true if self.in_group != 2 || self.last_group > 2 => return Err(not_points()),
                true => self.emit_row(&[], emit)?,
                false => {}
            }
            self.last_group = take(&mut self.in_group);
        }
        if self.request.list { Ok(()) } else { self.end_row(emit) }
    }

    fn end_row(&mut self, emit: &mut Emit) -> Result<(), String> {
        if self.row.is_empty()
            || (self.request.wanted.chosen.is_none() && self.request.wanted.count() > 0)
        {
            return self.refuse_part_of_row();
        }
        self.emit_row(&self.request.wanted.find_all(&[""; 0])?, emit)
    }

    fn refuse_part_of_row(&self) -> Result<(), String> {
        self.row.last().map_or(Ok(()), |last| {
            Err(format!("the numbers come in pairs, and {} is left over", quote(last)))
        })
    }

    pub fn finish(&mut self, emit: &mut Emit) -> Result<(), String> {
        if self.object.is_some() {
            return Err("a JSON object is not closed".into());
        }
        if !self.request.list && !self.brackets.is_empty() {
            return Err("a bracket is not closed, so the list may be cut short".into());
        }
        self.end_run(emit).and_then(|()| self.end_row(emit))
    }
}
