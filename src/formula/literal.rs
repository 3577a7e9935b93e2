//! The digits of a number in an expression.
//!
//! ```text
//! literal = "0x" hex | digits [ "." digits ] [ ("e" | "*^") [ "+" | "-" ] digits ]
//! ```

use std::borrow::Cow;

use super::expression::Expression;
use super::grammar::{MINUS, Read, Reader, Syntax};
use super::{Big, Cause};

impl<'a> Reader<'a> {
    pub fn literal<B: Big>(&mut self) -> Read<B> {
        if self.take_pair("0x") || self.take_pair("0X") {
            let digits = self.some_digits(u8::is_ascii_hexdigit)?;
            return Ok(Expression::Hexadecimal(digits.into()));
        }
        let mut digits = self.digits(u8::is_ascii_digit);
        let fraction =
            if self.take(&['.']) { self.digits(u8::is_ascii_digit) } else { Cow::default() };
        if digits.is_empty() && fraction.is_empty() {
            let has_names = self.syntax == Syntax::Formula;
            return Err(self.unexpected(if has_names { "a number or a name" } else { "a digit" }));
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
        let digits = self.digits(is_digit);
        if digits.is_empty() { Err(self.unexpected("a digit")) } else { Ok(digits) }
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
