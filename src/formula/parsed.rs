//! Formulas and conditions, which are read once and worked out for each term.

use super::expression::{Expression, Operation, Scope, Variable};
use super::grammar::{Reader, Syntax};
use super::{Big, Cause, Error, Value};

pub struct Formula<B> {
    pub text: String,
    expression: Expression<B>,
    pub max_digits: u64,
}

impl<B: Big> Formula<B> {
    pub fn parse(text: &str, max_digits: u64) -> Result<Self, Error> {
        let read = Reader::new(text, Syntax::Formula).rest();
        let formula = read.and_then(|read| Self::of(read, text, max_digits));
        formula.map_err(|cause| cause.of(text, "formula", max_digits))
    }

    fn of(mut expression: Expression<B>, text: &str, max_digits: u64) -> Result<Self, Cause> {
        expression.settle_constants(max_digits, &mut max_digits.saturating_mul(2))?;
        Ok(Self { text: text.into(), expression, max_digits })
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

    pub fn value(&self, scope: &mut dyn Scope<B>) -> Result<Value<B>, Error> {
        self.expression.value(self.max_digits, scope).map_err(|cause| self.error(cause))
    }

    pub fn error(&self, cause: Cause) -> Error {
        cause.of(&self.text, "formula", self.max_digits)
    }
}

/// A comparison of two formulas.
pub struct Condition<B> {
    pub sides: [Formula<B>; 2],
    /// Whether it holds when the left side is less, equal and greater.
    holds: [bool; 3],
}

impl<B: Big> Condition<B> {
    pub fn parse(text: &str, max_digits: u64) -> Result<Self, Error> {
        let mut reader = Reader::new(text, Syntax::Formula);
        let condition = reader.comparison().and_then(|(left, holds)| {
            let [left, right] =
                [left, reader.rest()?].map(|side| Formula::of(side, text, max_digits));
            Ok(Self { sides: [left?, right?], holds })
        });
        condition.map_err(|cause| cause.of(text, "comparison", max_digits))
    }

    pub fn holds(&self, scope: &mut dyn Scope<B>) -> Result<bool, Error> {
        let order = self.sides[0].value(scope)?.cmp(&self.sides[1].value(scope)?);
        Ok(self.holds[(order as i8 + 1) as usize])
    }
}
