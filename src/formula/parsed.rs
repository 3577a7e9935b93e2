//! A formula, which is read once and worked out for each term.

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
        let formula = Reader::all(text, Syntax::Formula).and_then(|mut expression| {
            expression.settle_constants(max_digits, &mut max_digits.saturating_mul(2))?;
            Ok(Self { text: text.into(), expression, max_digits })
        });
        formula.map_err(|cause| cause.of(text, "formula", max_digits))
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

    /// Sets a value in place, because handing it from caller to caller takes longer than a short formula does.
    #[inline]
    pub fn write(&self, scope: &mut dyn Scope<B>, value: &mut Value<B>) -> Result<(), Cause> {
        match self.expression.word(self.max_digits, scope) {
            Some(word) => *value = Value::Small(word.into()),
            None => *value = self.expression.value(self.max_digits, scope)?.into_value()?,
        }
        Ok(())
    }

    /// Whether its value is not 0.
    pub fn holds(&self, scope: &mut dyn Scope<B>) -> Result<bool, Error> {
        let word = self.expression.word(self.max_digits, scope);
        let long = || self.expression.value(self.max_digits, scope).map(|it| it.small() != Some(0));
        word.map_or_else(long, |word| Ok(word != 0)).map_err(|cause| self.error(cause))
    }

    pub fn error(&self, cause: Cause) -> Error {
        cause.of(&self.text, "formula", self.max_digits)
    }
}
