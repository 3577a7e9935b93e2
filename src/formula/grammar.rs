//! The syntax of numbers and formulas. `spellings` has the names and the signs.
//!
//! ```text
//! formula = [ name "(n)" "=" ] infix [ "." ]
//! infix   = ( "not" infix | signed ) { [ operator ] infix }, where each operator binds by its `Level`
//! signed  = { "+" | "-" } postfix [ ("^" | "**") signed ]
//! postfix = atom { "!" | "#" }
//! atom    = "(" infix ")" | name [ "(" infix { "," infix } ")" ] | literal
//! ```
//!
//! Data has only the four signs of arithmetic as operators, and `//` there is Julia's fraction. Its names
//! are in small letters, and its calls have parentheses.

use super::error::{MOST_DEPTH, MOST_OPERANDS};
use super::expression::{Expression, Operation};
use super::factorials::Product;
use super::functions::Function;
use super::spellings::{Infix, Role, SPELLINGS, Spelling};
use super::terms::Term;
use super::{Big, Cause, quote};

pub const MINUS: [char; 2] = ['-', '\u{2212}'];

/// A level of nesting adds at most so many to the height of a usual tree.
const NODES_IN_LEVEL: usize = 3;

pub type Read<B> = Result<Expression<B>, Cause>;

/// What kind of text is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// A number, as another program may have printed it.
    Data,
    Constant,
    /// It may also have the variables and `at`.
    Formula,
}

/// How tightly an operator binds, from the least.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Ratio,
    Signed,
}

/// An operator that comes next.
#[derive(Clone, Copy)]
struct Operator {
    infix: Infix,
    /// It is empty for a product with no sign.
    sign: &'static str,
    /// Its own level, and the next tighter one.
    levels: (Level, Level),
}

pub struct Reader<'a> {
    pub rest: &'a str,
    pub syntax: Syntax,
    operands: usize,
}

fn name_in(text: &str) -> &str {
    let after = text.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
    let is_name = text.starts_with(|it: char| it.is_ascii_alphabetic());
    if is_name { &text[..text.len() - after.len()] } else { "" }
}

/// The formula inside the frame of an OEIS line, or of Mathematica's definition.
fn unframed(text: &str) -> &str {
    let (text, is_known) = (text.trim(), |name| named(name, Syntax::Formula).is_some());
    let body = text.split_once('=').filter(|(head, _)| {
        let (name, after) = head.split_at(name_in(head).len());
        let after = String::from_iter(after.split_whitespace());
        let has_argument = ["(n)", "[n_]"].contains(&after.trim_end_matches(':'));
        has_argument && !name.is_empty() && !is_known(name)
    });
    let body = body.map_or(text, |(_, body)| body);
    body.strip_suffix('.').filter(|body| !body.ends_with('.')).unwrap_or(body)
}

/// The variables and the functions that a kind of text may have.
fn known(syntax: Syntax) -> impl Iterator<Item = &'static Spelling> {
    let needs_path = |it: &Spelling| matches!(it.role, Role::Variable(_) | Role::At);
    let has_path = syntax == Syntax::Formula;
    SPELLINGS.iter().filter(move |it| it.is_function() || (has_path && needs_path(it)))
}

fn named(name: &str, syntax: Syntax) -> Option<&'static Spelling> {
    let is_same =
        |own: &str| own == name || (syntax != Syntax::Data && own.eq_ignore_ascii_case(name));
    known(syntax).find(|spelling| spelling.names().any(is_same))
}

/// A node of the tree. Its height is limited, because it is worked out by recursion.
fn apply<B: Big>(operation: Operation, mut parts: Vec<Expression<B>>) -> Read<B> {
    // A root that is rounded down at once need not be held exactly first.
    if let (Operation::Call(Function::Floor), [Expression::Apply(Operation::Call(inner), _)]) =
        (&operation, &mut parts[..])
        && *inner == Function::Sqrt
    {
        *inner = Function::Isqrt;
        return Ok(parts.remove(0));
    }
    let node = Expression::Apply(operation, parts);
    if node.height() > NODES_IN_LEVEL * MOST_DEPTH { Err(Cause::TooDeep) } else { Ok(node) }
}

fn joined<B: Big>(infix: Infix, mut left: Expression<B>, right: Expression<B>) -> Read<B> {
    let (operation, right) = match infix {
        Infix::Plus => (Operation::Sum, right),
        Infix::Minus => (Operation::Sum, apply(Operation::Negation, vec![right])?),
        Infix::Times => (Operation::Product, right),
        Infix::Over => (Operation::Product, apply(Operation::Reciprocal, vec![right])?),
        Infix::Call(function) => return apply(Operation::Call(function), vec![left, right]),
        Infix::And => (Operation::Until(false), right),
        Infix::Or => (Operation::Until(true), right),
    };
    match &mut left {
        Expression::Apply(own, parts) if *own == operation => parts.push(right),
        _ => return apply(operation, vec![left, right]),
    }
    Ok(left)
}

fn doubtful([first, second]: [String; 2]) -> Cause {
    Cause::Syntax(format!("it has two meanings; write {} or {}", quote(&first), quote(&second)))
}

impl<'a> Reader<'a> {
    /// Reads a whole text.
    pub fn all<B: Big>(text: &'a str, syntax: Syntax) -> Read<B> {
        let rest = if syntax == Syntax::Data { text } else { unframed(text) };
        let mut reader = Self { rest, syntax, operands: 0 };
        let read = reader.infix(Level::Or, 0)?;
        let is_whole = reader.rest.trim_start().is_empty();
        if is_whole { Ok(read) } else { Err(reader.unexpected("an operator")) }
    }

    /// Takes the next character if it is one of these.
    pub fn take(&mut self, letters: &[char]) -> bool {
        self.rest.strip_prefix(letters).map(|rest| self.rest = rest).is_some()
    }

    pub fn take_pair(&mut self, pair: &str) -> bool {
        self.rest.strip_prefix(pair).map(|rest| self.rest = rest).is_some()
    }

    /// [`Reader::take`], after any spaces.
    fn sign(&mut self, letters: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.take(letters)
    }

    /// What has been read since `rest` was this.
    fn since(&self, rest: &'a str) -> &'a str {
        rest[..rest.len() - self.rest.len()].trim()
    }

    pub fn unexpected(&self, wanted: &str) -> Cause {
        Cause::Syntax(match self.rest.trim_start().chars().next() {
            Some(',') if self.syntax != Syntax::Formula => return Cause::Comma,
            Some(letter) => {
                format!("found {} where {wanted} should be", quote(&letter.to_string()))
            }
            None => format!("it ends where {wanted} should be"),
        })
    }

    fn operator(&mut self) -> Option<Operator> {
        use Level::*;

        self.rest = self.rest.trim_start();
        let (rest, name, is_data) = (self.rest, name_in(self.rest), self.syntax == Syntax::Data);
        let is_next = |sign: &&str| {
            if name.is_empty() { rest.starts_with(sign) } else { name.eq_ignore_ascii_case(sign) }
        };
        let found = SPELLINGS.iter().filter_map(|spelling| match spelling.role {
            Role::Infix(infix) => {
                Some((infix, spelling.names().filter(is_next).max_by_key(|it| it.len())?))
            }
            _ => None,
        });
        let has_no_sign = !is_data && (!name.is_empty() || rest.starts_with('('));
        let longest = found.max_by_key(|(_, sign)| sign.len());
        let (infix, sign) = longest.or(has_no_sign.then_some((Infix::Times, "")))?;
        let levels = match infix {
            _ if is_data && sign == "//" => {
                return Some(Operator { infix: Infix::Over, sign, levels: (Ratio, Signed) });
            }
            Infix::Plus | Infix::Minus => (Sum, Product),
            Infix::Times | Infix::Over => (Product, Ratio),
            _ if is_data => return None,
            Infix::Call(Function::Compare(_)) => (Comparison, Sum),
            Infix::Call(_) => (Product, Ratio),
            Infix::And => (And, Not),
            Infix::Or => (Or, And),
        };
        Some(Operator { infix, sign, levels })
    }

    /// Reads on for as long as the operators bind at least so tightly.
    fn infix<B: Big>(&mut self, least: Level, depth: usize) -> Read<B> {
        self.rest = self.rest.trim_start();
        let (start, is_not) = (self.rest, name_in(self.rest).eq_ignore_ascii_case("not"));
        let may_be_not = least <= Level::Not && self.syntax != Syntax::Data && depth <= MOST_DEPTH;
        let mut left = if is_not && may_be_not {
            self.rest = &self.rest["not".len()..];
            let parts =
                vec![self.infix(Level::Not, depth + 1)?, Expression::Known(Term::truth(false))];
            apply(Operation::Call(Function::Compare([false, true, false])), parts)?
        } else {
            self.signed(depth)?
        };
        // The operator before, with the text on each side of it.
        let mut last: Option<(Operator, &str, &str)> = None;
        while let Some(next) = self.operator().filter(|next| next.levels.0 >= least) {
            let before = self.since(start);
            self.rest = &self.rest[next.sign.len()..];
            let from = self.rest;
            left = joined(next.infix, left, self.infix(next.levels.1, depth)?)?;
            let (c, sign) = (self.since(from), next.sign);
            match last.replace((next, before, c)).filter(|last| last.0.levels == next.levels) {
                Some((Operator { sign: own, .. }, a, b)) if next.levels.0 == Level::Comparison => {
                    let both = format!("{a}{own}{b} and {b}{sign}{c}");
                    return Err(doubtful([both, format!("({a}{own}{b}){sign}{c}")]));
                }
                Some((own, a, b)) if sign.is_empty() && own.infix != Infix::Times => {
                    let own = own.sign.replace("mod", "%");
                    let in_turn = format!("({a}{own}{b})*{c}");
                    return Err(doubtful([in_turn, format!("{a}{own}({b}*{c})")]));
                }
                _ => {}
            }
        }
        Ok(left)
    }

    fn signed<B: Big>(&mut self, depth: usize) -> Read<B> {
        if depth > MOST_DEPTH {
            return Err(Cause::TooDeep);
        }
        if self.sign(&['+']) {
            return self.signed(depth + 1);
        }
        if self.sign(&MINUS) {
            return apply(Operation::Negation, vec![self.signed(depth + 1)?]);
        }
        let start = self.rest;
        let base = self.atom(depth).and_then(|atom| self.postfix(atom))?;
        let a = self.since(start);
        if !self.sign(&['^']) && !self.take_pair("**") {
            return Ok(base);
        }
        let from = self.rest;
        let power = apply(Operation::Power, vec![base, self.signed(depth + 1)?]);
        let (b, c) = (self.since(from), name_in(self.rest));
        let touches =
            from[..from.len() - self.rest.len()].ends_with(|it: char| it.is_ascii_digit());
        if touches && self.operator().is_some_and(|next| next.sign.is_empty()) && !c.is_empty() {
            return Err(doubtful([format!("{a}^{b}*{c}"), format!("{a}^({b}*{c})")]));
        }
        power
    }

    fn postfix<B: Big>(&mut self, atom: Expression<B>) -> Read<B> {
        let mut products = Vec::new();
        loop {
            if !self.rest.starts_with("!=") && self.take(&['!']) {
                products.push(Product::Factorial);
                if self.rest.starts_with('!') && !self.rest.starts_with("!=") {
                    return Err(Cause::Syntax("`!!` is a double factorial, which is not read; for a factorial of a factorial, write `(5!)!`".into()));
                }
            } else if self.take(&['#']) {
                products.push(Product::Primorial);
            } else if products.is_empty() {
                return Ok(atom);
            } else {
                return apply(Operation::UpTo(products), vec![atom]);
            }
            self.count_operand()?;
        }
    }

    fn count_operand(&mut self) -> Result<(), Cause> {
        self.operands += 1;
        if self.operands > MOST_OPERANDS { Err(Cause::TooManyOperands) } else { Ok(()) }
    }

    fn atom<B: Big>(&mut self, depth: usize) -> Read<B> {
        self.count_operand()?;
        if self.take(&['(']) {
            let inner = self.infix(Level::Or, depth + 1)?;
            return if self.sign(&[')']) { Ok(inner) } else { Err(self.unexpected("`)`")) };
        }
        let name = name_in(self.rest);
        let after = self.rest[name.len()..].trim_start();
        let has_square = self.syntax != Syntax::Data && after.starts_with('[');
        let is_call = has_square || after.starts_with('(');
        if name.is_empty() || !(is_call || self.syntax == Syntax::Formula) {
            return self.literal();
        }
        self.rest = &self.rest[name.len()..];
        let spelling = named(name, self.syntax).ok_or_else(|| self.unknown(name))?;
        let operation = match spelling.role {
            Role::Variable(variable) => return Ok(Expression::Variable(variable)),
            Role::Function(function) => Operation::Call(function),
            Role::If => Operation::If,
            _ => Operation::At,
        };
        let ([open, close], mut arguments) =
            (if has_square { ['[', ']'] } else { ['(', ')'] }, Vec::new());
        while self.sign(&[if arguments.is_empty() { open } else { ',' }]) {
            arguments.push(self.infix(Level::Or, depth + 1)?);
        }
        if !arguments.is_empty() && !self.sign(&[close]) {
            return Err(self.unexpected(&format!("`,` or `{close}`")));
        }
        if !spelling.takes(arguments.len()) {
            return Err(Cause::Syntax(format!("`{name}` is written `{}`", spelling.form)));
        }
        apply(operation, arguments)
    }

    fn unknown(&self, name: &str) -> Cause {
        let typed = name[..name.len().min(40)].to_lowercase();
        let all = known(self.syntax).flat_map(Spelling::names);
        let nearest =
            all.min_by_key(|own| strsim::damerau_levenshtein(own, &typed)).unwrap_or_default();
        let names = Vec::from_iter(known(self.syntax).map(Spelling::name)).join(", ");
        let advice = format!("the nearest name is `{nearest}`. The names are {names}");
        Cause::Syntax(format!("{} is unknown, and {advice}", quote(name)))
    }
}
