//! Formulas and conditions, which are read once and worked out for each term.

use super::expression::{Expression, Operation, Scope, Variable};
use super::grammar::Reader;
use super::{Fault, Value};
use crate::backend::Big;

/// Each error is a message that quotes the text and names the cause.
pub struct Formula<'a, B> {
    pub text: &'a str,
    expression: Expression<'a, B>,
    max_digits: u64,
}

impl<'a, B: Big> Formula<'a, B> {
    pub fn parse(text: &'a str, max_digits: u64) -> Result<Self, String> {
        let formula =
            Reader::new(text, true).rest().and_then(|read| Self::of(read, text, max_digits));
        formula.map_err(|fault| fault.message(text, "formula", max_digits))
    }

    fn of(
        mut expression: Expression<'a, B>,
        text: &'a str,
        max_digits: u64,
    ) -> Result<Self, Fault> {
        expression.settle_constants(max_digits, &mut max_digits.saturating_mul(2)).map(|()| Self {
            text,
            expression,
            max_digits,
        })
    }

    /// Whether it has a variable that passes a test.
    pub fn uses(&self, test: impl Fn(Variable) -> bool) -> bool {
        self.expression
            .has(&|part| matches!(part, Expression::Variable(variable) if test(*variable)))
    }

    /// Whether it names a cell, a step or a shell.
    pub fn needs_path(&self) -> bool {
        self.uses(|name| !matches!(name, Variable::Position | Variable::Index | Variable::N))
            || self.expression.has(&|part| matches!(part, Expression::Apply(Operation::At, _)))
    }

    pub fn value(&self, scope: &mut dyn Scope<B>) -> Result<Value<B>, String> {
        let value = self.expression.value(self.max_digits, scope);
        value.map_err(|fault| fault.message(self.text, "formula", self.max_digits))
    }
}

/// A comparison of two formulas.
pub struct Condition<'a, B> {
    pub sides: [Formula<'a, B>; 2],
    /// Whether it holds when the left side is less, equal and greater.
    holds: [bool; 3],
}

impl<'a, B: Big> Condition<'a, B> {
    pub fn parse(text: &'a str, max_digits: u64) -> Result<Self, String> {
        let mut reader = Reader::new(text, true);
        let condition = reader.comparison().and_then(|(left, holds)| {
            let [left, right] =
                [left, reader.rest()?].map(|side| Formula::of(side, text, max_digits));
            Ok(Self { sides: [left?, right?], holds })
        });
        condition.map_err(|fault| fault.message(text, "comparison", max_digits))
    }

    pub fn holds(&self, scope: &mut dyn Scope<B>) -> Result<bool, String> {
        let order = self.sides[0].value(scope)?.cmp(&self.sides[1].value(scope)?);
        Ok(self.holds[(order as i8 + 1) as usize])
    }
}
