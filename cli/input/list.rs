//! Numbers that are not in rows: lists, printed arrays and arrays of JSON objects.

use std::borrow::Cow;
use std::mem::take;

use super::cells::{self, Cells, MOST_COLUMNS};
use super::lines::Line;
use super::{DecimalMark, Dialect, Wanted, json, prompts};
use crate::failure::quote;

const MOST_DEPTH: usize = 200;

/// The most bytes in an object other than digits.
const MOST_OBJECT_BYTES: usize = 1_000_000;

const OPERATORS: [char; 6] = ['*', '/', '^', '+', '-', '\u{2212}'];

/// Words that only say what is in the parentheses after them. So does NumPy's `np.` and a type.
const CONSTRUCTORS: [&str; 8] =
    ["array", "matrix", "tensor", "mpz", "c", "List", "Mat", "Vecsmall"];

const BY_POINT: &str =
    "if one holds every x and one every y, print `np.column_stack((x, y))` instead";

fn not_points() -> String {
    format!("the inner lists are not points, as they do not each hold two numbers; {BY_POINT}")
}

fn is_constructor(word: &str) -> bool {
    CONSTRUCTORS.contains(&word)
        || ["np.array", "np.int", "np.uint", "np.float"].iter().any(|name| word.starts_with(name))
}

/// Whether a line could start a list. A title in brackets does not, nor does arithmetic.
pub fn opens(line: &str) -> bool {
    let line = line.trim_start();
    let rest = match line.split_once('(') {
        Some(("", rest)) if rest.contains([',', '[']) || rest.trim().is_empty() => rest,
        Some((word, rest)) if is_constructor(word) => rest,
        _ if line.starts_with(['[', '{']) => line,
        _ => return false,
    };
    let first = rest.trim_start_matches(['[', '{', '(', ' ', ']']);
    let is_keyed = json::is_object(rest.trim_start_matches(['[', ' ']));
    first.trim().is_empty()
        || is_keyed
        || cells::starts_like_number(first)
        || first.starts_with("null")
        || first.split_once('(').is_some_and(|(word, _)| is_constructor(word))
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

/// Receives each row's texts.
pub type Take<'a> = dyn FnMut(Cells) -> Result<(), String> + 'a;

/// The state of a list between one piece of text and the next.
#[derive(Default)]
pub struct List {
    wanted: Wanted,
    dialect: Dialect,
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
}

impl List {
    pub fn new(wanted: Wanted, dialect: Dialect) -> Self {
        Self { wanted, dialect, ..Self::default() }
    }

    pub fn push(&mut self, line: &Line, emit: &mut Take) -> Result<(), String> {
        let text = if line.starts { prompts::without_continuation(&line.text) } else { &line.text };
        let before_text = text.split(['"', '#']).next().unwrap_or_default();
        if self.object.is_none()
            && !self.in_comment
            && (before_text.contains("...") || before_text.contains('…'))
        {
            return Err(
                "`...` stands for numbers that were left out; print or save the whole list".into(),
            );
        }
        for (at, letter) in text.char_indices() {
            self.letter(letter, &text[at + letter.len_utf8()..], emit)?;
        }
        // At the end of a piece, an operand and a sign may wait for the rest of their sum.
        if line.ends { self.letter('\n', "", emit) } else { self.take_items(2, emit) }
    }

    fn letter(&mut self, letter: char, rest: &str, emit: &mut Take) -> Result<(), String> {
        if !letter.is_whitespace() && take(&mut self.after_brace) && letter == '"' {
            self.brackets.pop();
            self.object = Some(Object { text: "{".into(), depth: 1, ..Object::default() });
        }
        if let Some(object) = &mut self.object {
            if object.push(letter)? {
                let text = take(&mut object.text);
                self.object = None;
                self.refuse_part_of_row()?;
                emit(json::fields(&text, &self.wanted)?)?;
            }
            return Ok(());
        }
        match letter {
            '\n' => {
                self.in_comment = false;
                self.end_run(emit)?;
            }
            _ if self.in_comment => {}
            '0'..='9' => self.run.push(letter),
            '#' if self.run.is_empty() || self.run.ends_with(char::is_whitespace) => {
                self.in_comment = true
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
                if self.brackets.pop().is_none() && !self.dialect.list {
                    return Err(format!("`{letter}` closes no bracket"));
                }
            }
            ';' => self.end_run(emit).and_then(|()| self.end_group(emit))?,
            ',' if self.dialect.decimal != Some(DecimalMark::Comma)
                || !rest.starts_with(|next: char| next.is_ascii_digit()) =>
            {
                self.end_run(emit)?
            }
            _ => self.run.push(letter),
        }
        Ok(())
    }

    fn open(&mut self, bracket: char, emit: &mut Take) -> Result<(), String> {
        let word = self.run.rsplit(char::is_whitespace).next().filter(|word| is_constructor(word));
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

    fn end_run(&mut self, emit: &mut Take) -> Result<(), String> {
        self.take_items(0, emit)?;
        self.parentheses = 0;
        Ok(())
    }

    /// Takes the numbers that spaces part in the run, but for the last `kept` of them.
    fn take_items(&mut self, kept: usize, emit: &mut Take) -> Result<(), String> {
        let run = take(&mut self.run);
        let mut joined = Cow::from(&run);
        prompts::join_exponents(&mut joined);
        let items: Vec<_> = cells::split_at_spaces(&joined).collect();
        let (done, rest) = items.split_at(items.len().saturating_sub(kept));
        self.run =
            rest.join(" ") + if kept > 0 && run.ends_with(char::is_whitespace) { " " } else { "" };
        // PARI/GP marks a column vector with `~`, and NumPy may name the type.
        for item in done.iter().filter(|item| **item != "~" && !item.starts_with("dtype=")) {
            self.row.push(cells::bare(item).into_owned().into());
            self.in_group += 1;
            if self.holds_points() && self.in_group > 2 {
                return Err(not_points());
            }
            if self.wanted.chosen.is_none()
                && self.row.len() == self.wanted.count()
                && !self.holds_points()
            {
                emit(take(&mut self.row))?;
            }
            if self.row.len() > MOST_COLUMNS {
                return Err(cells::too_many_columns());
            }
        }
        Ok(())
    }

    fn wants_points(&self) -> bool {
        !self.dialect.list && self.wanted.chosen.is_none() && self.wanted.count() == 2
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

    /// Without `--list`, a bracket or a semicolon must not fall in the middle of a row.
    fn end_group(&mut self, emit: &mut Take) -> Result<(), String> {
        if self.in_group > 0 {
            match self.holds_points() {
                true if self.in_group != 2 || self.last_group > 2 => return Err(not_points()),
                true => emit(take(&mut self.row))?,
                false => {}
            }
            self.last_group = take(&mut self.in_group);
        }
        if self.dialect.list { Ok(()) } else { self.end_row(emit) }
    }

    fn end_row(&mut self, emit: &mut Take) -> Result<(), String> {
        if self.row.is_empty() || (self.wanted.chosen.is_none() && self.wanted.count() > 0) {
            return self.refuse_part_of_row();
        }
        emit(cells::pick(take(&mut self.row), &self.wanted.find_all(&[""; 0])?))
    }

    fn refuse_part_of_row(&self) -> Result<(), String> {
        self.row.last().map_or(Ok(()), |last| {
            Err(format!("the numbers come in pairs, and {} is left over", quote(last)))
        })
    }

    pub fn finish(&mut self, emit: &mut Take) -> Result<(), String> {
        if self.object.is_some() {
            return Err("a JSON object is not closed".into());
        }
        if !self.dialect.list && !self.brackets.is_empty() {
            return Err("a bracket is not closed, so the list may be cut short".into());
        }
        self.end_run(emit).and_then(|()| self.end_row(emit))
    }
}
