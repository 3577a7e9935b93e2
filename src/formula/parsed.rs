//! A formula, which is read once and worked out for each term.

use super::expression::{Expression, Operation, Scope, Variable};
use super::grammar::{Reader, Syntax};
use super::terms::Term;
use super::{Big, Cause, Error};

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

    /// Handing a value from caller to caller takes longer than a short formula does, so this is inlined.
    #[inline(always)]
    pub fn value(&self, scope: &mut dyn Scope<B>) -> Result<Term<B>, Cause> {
        self.expression.value(self.max_digits, scope)
    }

    pub fn error(&self, cause: Cause) -> Error {
        cause.of(&self.text, "formula", self.max_digits)
    }
}
