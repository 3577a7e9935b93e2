//! An expression as a tree, and working it out.

use super::Big;
use super::factorials::Product;
use super::functions::Function;
use super::size::Size;
use super::terms::{Pass, Term};
use super::{Cause, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Variable {
    Position,
    Index,
    N,
    X,
    Y,
    Shell,
    Dx,
    Dy,
    Turn,
}

impl Variable {
    pub const NAMES: [(&str, Self); 9] = [
        ("k", Self::Position),
        ("i", Self::Index),
        ("n", Self::N),
        ("x", Self::X),
        ("y", Self::Y),
        ("shell", Self::Shell),
        ("dx", Self::Dx),
        ("dy", Self::Dy),
        ("turn", Self::Turn),
    ];
}

/// What the names in a formula stand for at one term.
pub trait Scope<B> {
    fn variable(&mut self, variable: Variable) -> Result<Value<B>, Cause>;
    /// The N of a cell, if the path visits it.
    fn at(&mut self, x: &Value<B>, y: &Value<B>) -> Option<Value<B>>;
}

/// The scope of an expression that has no variable and no `at`.
pub struct Constant;

impl<B> Scope<B> for Constant {
    fn variable(&mut self, _: Variable) -> Result<Value<B>, Cause> {
        unreachable!("a constant has no variable")
    }
    fn at(&mut self, _: &Value<B>, _: &Value<B>) -> Option<Value<B>> {
        unreachable!("a constant names no cell")
    }
}

pub enum Operation {
    Sum,
    Product,
    Negation,
    Reciprocal,
    Power,
    /// Factorials and primorials, one after another.
    UpTo(Vec<Product>),
    Call(Function),
    At,
}

pub enum Expression<B> {
    /// `digits · 10^exponent`.
    Decimal(String, i128),
    Hexadecimal(String),
    Known(Value<B>),
    Variable(Variable),
    Apply(Operation, Vec<Self>),
}

impl<B: Big> Expression<B> {
    pub fn under(self, operation: Operation) -> Self {
        Self::Apply(operation, vec![self])
    }

    /// Whether it or any part of it passes a test.
    pub fn has(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || matches!(self, Self::Apply(_, parts) if parts.iter().any(|part| part.has(test)))
    }

    /// Works out the parts that are the same for every term, while there is `room` to hold their digits.
    pub fn settle_constants(&mut self, max_digits: u64, room: &mut u64) -> Result<(), Cause> {
        if self.has(&|part| matches!(part, Self::Variable(_) | Self::Apply(Operation::At, _))) {
            let Self::Apply(_, parts) = self else { return Ok(()) };
            return parts.iter_mut().try_for_each(|part| part.settle_constants(max_digits, room));
        }
        if self.size(max_digits)?.surely_over() < *room as f64 && *room > 0 {
            let value = self.value(max_digits, &mut Constant)?;
            (*room, *self) = (room.saturating_sub(value.digits()), Self::Known(value));
        }
        Ok(())
    }

    /// The size of a constant, from a first pass alone.
    pub fn size(&self, max_digits: u64) -> Result<Size, Cause> {
        self.term(Pass { max_digits, cheap_only: true }, &mut Constant).map(|term| term.size())
    }

    /// A first pass computes what is cheap and only sizes up the rest, so that a cause anywhere in an
    /// expression is found before any long computation starts.
    pub fn value(&self, max_digits: u64, scope: &mut dyn Scope<B>) -> Result<Value<B>, Cause> {
        for cheap_only in [true, false] {
            if let Term::Known(value) = self.term(Pass { max_digits, cheap_only }, scope)? {
                return Ok(value);
            }
        }
        unreachable!("the second pass postpones nothing")
    }

    /// The value of a polynomial in short integers, which takes a fraction of the time of any other.
    fn in_words(&self, scope: &mut dyn Scope<B>) -> Option<i64> {
        let (operation, parts) = match self {
            Self::Known(value) => return value.small()?.try_into().ok(),
            Self::Variable(name) => return scope.variable(*name).ok()?.small()?.try_into().ok(),
            Self::Apply(operation, parts) => (operation, parts),
            _ => return None,
        };
        let mut parts = parts.iter().map(|part| part.in_words(scope));
        match operation {
            Operation::Sum => parts.try_fold(0, |sum, part| part?.checked_add(sum)),
            Operation::Product => parts.try_fold(1, |product, part| part?.checked_mul(product)),
            Operation::Negation => parts.next()??.checked_neg(),
            Operation::Power => parts.next()??.checked_pow(parts.next()??.try_into().ok()?),
            _ => None,
        }
    }

    fn term(&self, pass: Pass, scope: &mut dyn Scope<B>) -> Result<Term<B>, Cause> {
        if pass.max_digits > 18
            && let Some(word) = self.in_words(scope)
        {
            return Ok(Term::Known(Value::Small(word.into())));
        }
        let (operation, parts) = match self {
            Self::Decimal(digits, exponent) => return pass.scaled(digits, *exponent),
            Self::Hexadecimal(digits) => return pass.integer(digits, 16),
            Self::Known(value) => return Ok(Term::Known(value.clone())),
            Self::Variable(variable) => return scope.variable(*variable).map(Term::Known),
            Self::Apply(operation, parts) => (operation, parts),
        };
        let first = parts[0].term(pass, scope)?;
        let mut others = parts[1..].iter().map(|part| part.term(pass, scope));
        match operation {
            Operation::Sum => others.try_fold(first, |sum, next| pass.sum(sum, next?)),
            Operation::Product => pass.product_of(first, others),
            Operation::Negation => Ok(first.negated()),
            Operation::Reciprocal => first.reciprocal(),
            Operation::Power => others.try_fold(first, |base, times| pass.power(base, times?)),
            Operation::UpTo(products) => {
                products.iter().try_fold(first, |n, product| pass.product_up_to(n, *product))
            }
            Operation::Call(function) if parts.len() == 1 => function.of_one(pass, first),
            Operation::Call(function) => {
                others.try_fold(first, |a, b| function.of_two(pass, a, b?))
            }
            Operation::At => {
                let (Term::Known(x), Term::Known(y)) = (first, parts[1].term(pass, scope)?) else {
                    return Ok(Term::UNKNOWN);
                };
                match (scope.at(&x, &y), parts.get(2)) {
                    (Some(n), _) => Ok(Term::Known(n)),
                    (None, Some(otherwise)) => otherwise.term(pass, scope),
                    (None, None) => Err(Cause::OffPath(x.brief(), y.brief())),
                }
            }
        }
    }
}
