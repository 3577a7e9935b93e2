//! The syntax of numbers.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = ratio { ("*" | "×" | "/") ratio }
//! ratio   = signed { "//" signed }
//! signed  = { "+" | "-" } postfix [ ("^" | "**") signed ]
//! postfix = atom { "!" | "#" }
//! atom    = "(" sum ")" | "0x" hex | digits [ "." digits ] [ ("e" | "*^") [ "+" | "-" ] digits ]
//! ```

use std::borrow::Cow;

use super::Fault;
use super::factorials::Product;
use super::terms::{Evaluator, Term};
use crate::backend::Big;
use crate::failure::quote;

pub const MOST_DEPTH: usize = 200;
pub const MOST_OPERANDS: usize = 200_000;

const MINUS: [char; 2] = ['-', '\u{2212}'];

struct Reader<'a> {
    rest: &'a str,
    evaluator: Evaluator,
    operands: usize,
}

pub fn read<B: Big>(text: &str, evaluator: Evaluator) -> Result<Term<B>, Fault> {
    let mut reader = Reader { rest: text, evaluator, operands: 0 };
    let value = reader.sum(0)?;
    if reader.rest.trim_start().is_empty() {
        Ok(value)
    } else {
        Err(reader.unexpected("an operator"))
    }
}

impl<'a> Reader<'a> {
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

    fn unexpected(&self, wanted: &str) -> Fault {
        Fault::Syntax(match self.rest.trim_start().chars().next() {
            Some(',') => {
                "it has a comma; write a decimal point as `.` and group digits with `_`, or add --decimal".into()
            }
            Some(letter) => {
                format!("found {} where {wanted} should be", quote(&letter.to_string()))
            }
            None => format!("it ends where {wanted} should be"),
        })
    }

    fn sum<B: Big>(&mut self, depth: usize) -> Result<Term<B>, Fault> {
        let mut total = self.product(depth)?;
        loop {
            let next = if self.operator(&['+']) {
                self.product(depth)?
            } else if self.operator(&MINUS) {
                self.product(depth)?.negated()
            } else {
                return Ok(total);
            };
            total = self.evaluator.sum(total, next)?;
        }
    }

    fn product<B: Big>(&mut self, depth: usize) -> Result<Term<B>, Fault> {
        let mut total = self.ratio(depth)?;
        loop {
            let next = if self.operator(&['*', '×']) {
                self.ratio(depth)?
            } else if self.operator(&['/']) {
                self.ratio(depth)?.reciprocal()?
            } else {
                return Ok(total);
            };
            total = self.evaluator.product(total, next)?;
        }
    }

    /// Julia's fraction, which binds more tightly than a product.
    fn ratio<B: Big>(&mut self, depth: usize) -> Result<Term<B>, Fault> {
        let mut total = self.signed(depth)?;
        while self.take_pair("//") {
            total = self.evaluator.product(total, self.signed(depth)?.reciprocal()?)?;
        }
        Ok(total)
    }

    fn signed<B: Big>(&mut self, depth: usize) -> Result<Term<B>, Fault> {
        if depth > MOST_DEPTH {
            return Err(Fault::TooDeep);
        }
        if self.operator(&['+']) {
            return self.signed(depth + 1);
        }
        if self.operator(&MINUS) {
            return Ok(self.signed(depth + 1)?.negated());
        }
        let base = self.postfix(depth)?;
        if !self.operator(&['^']) && !self.take_pair("**") {
            return Ok(base);
        }
        let exponent = self.signed(depth + 1)?;
        self.evaluator.power(base, exponent)
    }

    fn postfix<B: Big>(&mut self, depth: usize) -> Result<Term<B>, Fault> {
        let mut value = self.atom(depth)?;
        loop {
            let product = if self.take(&['!']) {
                Product::Factorial
            } else if self.take(&['#']) {
                Product::Primorial
            } else {
                return Ok(value);
            };
            if product == Product::Factorial && self.rest.starts_with('!') {
                return Err(Fault::Syntax("`!!` is a double factorial, which is not read; for a factorial of a factorial, write `(5!)!`".into()));
            }
            self.count_operand()?;
            value = self.evaluator.product_up_to(value, product)?;
        }
    }

    fn count_operand(&mut self) -> Result<(), Fault> {
        self.operands += 1;
        if self.operands > MOST_OPERANDS { Err(Fault::TooManyOperands) } else { Ok(()) }
    }

    fn atom<B: Big>(&mut self, depth: usize) -> Result<Term<B>, Fault> {
        self.count_operand()?;
        if self.take(&['(']) {
            let inner = self.sum(depth + 1)?;
            return if self.operator(&[')']) { Ok(inner) } else { Err(self.unexpected("`)`")) };
        }
        if let Some(rest) = self.rest.strip_prefix("0x").or_else(|| self.rest.strip_prefix("0X")) {
            self.rest = rest;
            let digits = self.some_digits(u8::is_ascii_hexdigit)?;
            return self.evaluator.integer(&digits, 16);
        }
        self.decimal()
    }

    fn decimal<B: Big>(&mut self) -> Result<Term<B>, Fault> {
        let mut digits = self.digits(u8::is_ascii_digit);
        let fraction =
            if self.take(&['.']) { self.digits(u8::is_ascii_digit) } else { Cow::default() };
        if digits.is_empty() && fraction.is_empty() {
            return Err(self.unexpected("a digit"));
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
        self.evaluator.scaled(&digits, exponent)
    }

    fn some_digits(&mut self, is_digit: impl Fn(&u8) -> bool) -> Result<Cow<'a, str>, Fault> {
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
