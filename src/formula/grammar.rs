//! The syntax of numbers and formulas.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = ratio { ("*" | "×" | "/" | "//") ratio }
//! ratio   = signed { "//" signed }
//! signed  = { "+" | "-" } postfix [ ("^" | "**") signed ]
//! postfix = atom { "!" | "#" }
//! atom    = "(" sum ")" | name [ "(" sum { "," sum } ")" ]
//!         | "0x" hex | digits [ "." digits ] [ ("e" | "*^") [ "+" | "-" ] digits ]
//! ```
//!
//! `//` is a quotient that is rounded down, but in data it is Julia's fraction.
//! A condition is two sums with one of [`COMPARISONS`] between them.

use std::borrow::Cow;

use super::Big;
use super::error::{Cause, MOST_DEPTH, MOST_OPERANDS};
use super::expression::{Expression, Operation, Variable};
use super::factorials::Product;
use super::functions::Function;
use super::quote;

const MINUS: [char; 2] = ['-', '\u{2212}'];

/// Each sign, and whether it holds when the left side is less, equal and greater.
const COMPARISONS: [(&str, [bool; 3]); 7] = [
    ("<=", [true, true, false]),
    (">=", [false, true, true]),
    ("!=", [true, false, true]),
    ("==", [false, true, false]),
    ("=", [false, true, false]),
    ("<", [true, false, false]),
    (">", [false, false, true]),
];

type Read<B> = Result<Expression<B>, Cause>;

/// What kind of text is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// A number, as another program may have printed it.
    Data,
    Constant,
    /// It may also have the variables and `at`.
    Formula,
}

pub struct Reader<'a> {
    rest: &'a str,
    syntax: Syntax,
    operands: usize,
}

/// The form of the call that names a cell.
const AT: &str = "at(X, Y[, OTHERWISE])";

pub fn name_in(form: &str) -> &str {
    form.split('(').next().unwrap_or_default()
}

/// Whether a form such as `min(A, B[, ...])` takes so many arguments.
fn takes(form: &str, count: usize) -> bool {
    let count_in = |form: &str| form.split(',').count();
    count >= count_in(form.split('[').next().unwrap_or_default())
        && (count <= count_in(form) || form.contains("..."))
}

/// The only part itself, or else the operation on them all.
fn joined<B>(operation: Operation, mut parts: Vec<Expression<B>>) -> Expression<B> {
    if parts.len() == 1 { parts.remove(0) } else { Expression::Apply(operation, parts) }
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, syntax: Syntax) -> Self {
        Self { rest: text, syntax, operands: 0 }
    }

    fn is_formula(&self) -> bool {
        self.syntax == Syntax::Formula
    }

    /// Reads to the end of the text.
    pub fn rest<B: Big>(mut self) -> Read<B> {
        let sum = self.sum(0)?;
        if self.rest.trim_start().is_empty() {
            Ok(sum)
        } else {
            Err(self.unexpected("an operator"))
        }
    }

    /// Reads the left side of a condition, and its sign.
    pub fn comparison<B: Big>(&mut self) -> Result<(Expression<B>, [bool; 3]), Cause> {
        let left = self.sum(0)?;
        match COMPARISONS.into_iter().find(|(sign, _)| self.take_pair(sign)) {
            Some((_, holds)) => Ok((left, holds)),
            None => Err(self.unexpected("one of `=`, `!=`, `<`, `<=`, `>` and `>=`")),
        }
    }

    /// Takes the next character if it is one of these.
    fn take(&mut self, letters: &[char]) -> bool {
        self.rest.strip_prefix(letters).map(|rest| self.rest = rest).is_some()
    }

    fn take_pair(&mut self, pair: &str) -> bool {
        self.rest.strip_prefix(pair).map(|rest| self.rest = rest).is_some()
    }

    fn operator(&mut self, letters: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.take(letters)
    }

    fn unexpected(&self, wanted: &str) -> Cause {
        Cause::Syntax(match self.rest.trim_start().chars().next() {
            Some(',') if !self.is_formula() => return Cause::Comma,
            Some(letter) => {
                format!("found {} where {wanted} should be", quote(&letter.to_string()))
            }
            None => format!("it ends where {wanted} should be"),
        })
    }

    fn sum<B: Big>(&mut self, depth: usize) -> Read<B> {
        let mut parts = vec![self.product(depth)?];
        loop {
            if self.operator(&['+']) {
                parts.push(self.product(depth)?);
            } else if self.operator(&MINUS) {
                parts.push(self.product(depth)?.under(Operation::Negation));
            } else {
                return Ok(joined(Operation::Sum, parts));
            }
        }
    }

    fn product<B: Big>(&mut self, mut depth: usize) -> Read<B> {
        let mut parts = vec![self.ratio(depth)?];
        loop {
            if self.operator(&['*', '×']) {
                parts.push(self.ratio(depth)?);
            } else if self.take_pair("//") {
                // Each quotient holds all that is before it, and so is one level deeper.
                depth += 1;
                let sides = vec![joined(Operation::Product, parts), self.ratio(depth)?];
                parts = vec![Expression::Apply(Operation::Call(Function::Quotient), sides)];
            } else if self.operator(&['/']) {
                parts.push(self.ratio(depth)?.under(Operation::Reciprocal));
            } else {
                return Ok(joined(Operation::Product, parts));
            }
        }
    }

    /// Julia's fraction, which binds more tightly than a product.
    fn ratio<B: Big>(&mut self, depth: usize) -> Read<B> {
        let mut parts = vec![self.signed(depth)?];
        while self.syntax == Syntax::Data && self.take_pair("//") {
            parts.push(self.signed(depth)?.under(Operation::Reciprocal));
        }
        Ok(joined(Operation::Product, parts))
    }

    fn signed<B: Big>(&mut self, depth: usize) -> Read<B> {
        if depth > MOST_DEPTH {
            return Err(Cause::TooDeep);
        }
        if self.operator(&['+']) {
            return self.signed(depth + 1);
        }
        if self.operator(&MINUS) {
            return Ok(self.signed(depth + 1)?.under(Operation::Negation));
        }
        let base = self.atom(depth)?;
        let base = self.postfix(base)?;
        if !self.operator(&['^']) && !self.take_pair("**") {
            return Ok(base);
        }
        Ok(Expression::Apply(Operation::Power, vec![base, self.signed(depth + 1)?]))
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
            } else {
                return Ok(if products.is_empty() {
                    atom
                } else {
                    atom.under(Operation::UpTo(products))
                });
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
            let inner = self.sum(depth + 1)?;
            return if self.operator(&[')']) { Ok(inner) } else { Err(self.unexpected("`)`")) };
        }
        if self.rest.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return self.named(depth);
        }
        if self.take_pair("0x") || self.take_pair("0X") {
            return self
                .some_digits(u8::is_ascii_hexdigit)
                .map(|hex| Expression::Hexadecimal(hex.into()));
        }
        self.decimal()
    }

    /// A variable or a call.
    fn named<B: Big>(&mut self, depth: usize) -> Read<B> {
        let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        let after = self.rest.trim_start_matches(is_in_name);
        let name = &self.rest[..self.rest.len() - after.len()];
        if !self.is_formula() && !after.trim_start().starts_with('(') {
            return Err(self.unexpected("a digit"));
        }
        self.rest = after;
        let variable = Variable::NAMES.iter().find(|(known, _)| *known == name);
        if let Some((_, variable)) = variable.filter(|_| self.is_formula()) {
            return Ok(Expression::Variable(*variable));
        }
        let (operation, form) = match Function::FORMS.iter().find(|(form, _)| name_in(form) == name)
        {
            Some((form, function)) => (Operation::Call(*function), *form),
            None if self.is_formula() && name == name_in(AT) => (Operation::At, AT),
            None => return Err(self.unknown(name)),
        };
        let mut arguments = Vec::new();
        while self.operator(if arguments.is_empty() { &['('] } else { &[','] }) {
            arguments.push(self.sum(depth + 1)?);
        }
        if !arguments.is_empty() && !self.operator(&[')']) {
            return Err(self.unexpected("`,` or `)`"));
        }
        if !takes(form, arguments.len()) {
            return Err(Cause::Syntax(format!("`{name}` is written `{form}`")));
        }
        Ok(Expression::Apply(operation, arguments))
    }

    fn unknown(&self, name: &str) -> Cause {
        let mut names = Vec::from_iter(Function::FORMS.iter().map(|(form, _)| name_in(form)));
        if self.is_formula() {
            names.splice(..0, Variable::NAMES.iter().map(|(name, _)| *name).chain([name_in(AT)]));
        }
        Cause::Syntax(format!("{} is none of the names {}", quote(name), names.join(", ")))
    }

    fn decimal<B: Big>(&mut self) -> Read<B> {
        let mut digits = self.digits(u8::is_ascii_digit);
        let fraction =
            if self.take(&['.']) { self.digits(u8::is_ascii_digit) } else { Cow::default() };
        if digits.is_empty() && fraction.is_empty() {
            return Err(self.unexpected(if self.is_formula() {
                "a number or a name"
            } else {
                "a digit"
            }));
        }
        let fraction = fraction.trim_end_matches('0');
        if !fraction.is_empty() {
            digits.to_mut().push_str(fraction);
        }
        let mut exponent = -(fraction.len() as i128);
        if self.take(&['e', 'E']) || self.take_pair("*^") {
            let sign = if !self.take(&['+']) && self.take(&MINUS) { -1 } else { 1 };
            let written = self.some_digits(u8::is_ascii_digit)?.parse().unwrap_or(u64::MAX);
            exponent += sign * i128::from(written);
        }
        Ok(Expression::Decimal(digits.into(), exponent))
    }

    fn some_digits(&mut self, is_digit: impl Fn(&u8) -> bool) -> Result<Cow<'a, str>, Cause> {
        Some(self.digits(is_digit))
            .filter(|digits| !digits.is_empty())
            .ok_or_else(|| self.unexpected("a digit"))
    }

    /// A run of digits, without the underscores between them.
    fn digits(&mut self, is_digit: impl Fn(&u8) -> bool) -> Cow<'a, str> {
        let bytes = self.rest.as_bytes();
        let (mut len, mut grouped) = (0, false);
        loop {
            len += bytes[len..].iter().take_while(|byte| is_digit(byte)).count();
            match bytes[len..] {
                [b'_', next, ..] if len > 0 && is_digit(&next) => (len, grouped) = (len + 1, true),
                _ => break,
            }
        }
        let run;
        (run, self.rest) = self.rest.split_at(len);
        if grouped { run.chars().filter(|&letter| letter != '_').collect() } else { run.into() }
    }
}
