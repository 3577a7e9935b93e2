//! An expression as a tree, and working it out.

use super::factorials::Product;
use super::functions::Function;
use super::size::Size;
use super::terms::{Pass, Term};
use super::{Big, Cause, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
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

#[derive(PartialEq)]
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
    If,
    /// `or` if it is true, and `and` if not: the parts are worked out until one has this truth.
    Until(bool),
}

pub enum Expression<B> {
    /// `digits · 10^exponent`.
    Decimal(String, i128),
    Hexadecimal(String),
    Known(Term<B>),
    Variable(Variable),
    Apply(Operation, Vec<Self>),
}

impl<B: Big> Expression<B> {
    pub fn height(&self) -> usize {
        let Self::Apply(_, parts) = self else { return 0 };
        1 + parts.iter().map(Self::height).fold(0, usize::max)
    }

    /// Whether it or any part of it passes a test.
    pub fn has(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || matches!(self, Self::Apply(_, parts) if parts.iter().any(|part| part.has(test)))
    }

    /// Works out the parts that are the same for every term, while there is `room` to hold their digits.
    pub fn settle_constants(&mut self, max_digits: u64, room: &mut u64) -> Result<(), Cause> {
        if self.has(&|part| matches!(part, Self::Variable(_) | Self::Apply(Operation::At, _))) {
            let Self::Apply(operation, parts) = self else { return Ok(()) };
            // A part that may never be worked out fails only when it is.
            let is_lazy = matches!(operation, Operation::If | Operation::Until(_));
            let settled = parts.iter_mut().map(|part| part.settle_constants(max_digits, room));
            let mut eager = settled.enumerate().filter(|(at, _)| !is_lazy || *at == 0);
            return eager.try_for_each(|(_, outcome)| outcome);
        }
        if self.size(max_digits)?.surely_over() < *room as f64 && *room > 0 {
            let value = self.value(max_digits, &mut Constant)?;
            (*room, *self) = (room.saturating_sub(value.digits() as u64), Self::Known(value));
        }
        Ok(())
    }

    /// The size of a constant, from a first pass alone.
    pub fn size(&self, max_digits: u64) -> Result<Size, Cause> {
        self.term(Pass { max_digits, cheap_only: true }, &mut Constant).map(|term| term.size())
    }

    /// A first pass computes what is cheap and only sizes up the rest, so that a cause anywhere in an
    /// expression is found before any long computation starts.
    #[inline(always)]
    pub fn value(&self, max_digits: u64, scope: &mut dyn Scope<B>) -> Result<Term<B>, Cause> {
        let mut term = self.term(Pass { max_digits, cheap_only: true }, scope);
        if let Ok(Term::Postponed(_)) = term {
            term = self.by_parts(Pass { max_digits, cheap_only: false }, scope);
        }
        term
    }

    /// A numerator and a positive denominator in short integers, which is far quicker than any other route. They may
    /// share a factor. `None` leaves everything else, errors included, to [`Self::by_parts`].
    fn in_words(&self, scope: &mut dyn Scope<B>) -> Option<(i64, i64)> {
        let (operation, parts) = match self {
            Self::Known(Term::Known(value)) => return value.in_words(),
            Self::Variable(name) => return scope.variable(*name).as_ref().ok()?.in_words(),
            Self::Apply(operation, parts) => (operation, parts),
            _ => return None,
        };
        let (count, mut parts) = (parts.len(), parts.iter().map(|part| part.in_words(scope)));
        let (mut next, whole) = (|| parts.next()?, |(num, den)| (den == 1).then_some(num));
        match operation {
            Operation::Sum => parts.try_fold((0i64, 1), |(a, b), part| {
                let (c, d) = part?;
                Some((a.checked_mul(d)?.checked_add(c.checked_mul(b)?)?, b.checked_mul(d)?))
            }),
            Operation::Product => parts.try_fold((1, 1), |(a, b), part| {
                part?.0.checked_mul(a).zip(part?.1.checked_mul(b))
            }),
            Operation::Negation => next().and_then(|(a, b)| Some((a.checked_neg()?, b))),
            Operation::Reciprocal => next()
                .and_then(|(a, b)| Some((b * a.signum(), a.checked_abs().filter(|a| *a > 0)?))),
            Operation::Power => {
                let ((a, b), times) = (next()?, u32::try_from(whole(next()?)?).ok()?);
                a.checked_pow(times).zip(b.checked_pow(times))
            }
            Operation::Call(Function::Abs) => next().and_then(|(a, b)| Some((a.checked_abs()?, b))),
            Operation::Call(Function::Floor) => next().map(|(a, b)| (a.div_euclid(b), 1)),
            Operation::Call(Function::Isqrt) => {
                next().and_then(|(a, b)| Some((a.div_euclid(b).checked_isqrt()?, 1)))
            }
            Operation::Call(function) if count == 2 => {
                Some((function.of_integers(&whole(next()?)?, &whole(next()?)?)?, 1))
            }
            Operation::At => {
                let [x, y] = [whole(next()?)?, whole(next()?)?].map(|it| Value::Small(it.into()));
                scope.at(&x, &y).as_ref()?.in_words()
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn term(&self, pass: Pass, scope: &mut dyn Scope<B>) -> Result<Term<B>, Cause> {
        match self.in_words(scope).filter(|_| pass.max_digits > 18) {
            Some((num, 1)) => Ok(Term::Known(Value::Small(num.into()))),
            Some((num, den)) if num % den == 0 => Ok(Term::Known(Value::Small((num / den).into()))),
            _ => self.by_parts(pass, scope),
        }
    }

    fn by_parts(&self, pass: Pass, scope: &mut dyn Scope<B>) -> Result<Term<B>, Cause> {
        let (operation, parts) = match self {
            Self::Decimal(digits, exponent) => return pass.scaled(digits, *exponent),
            Self::Hexadecimal(digits) => return pass.integer(digits, 16),
            Self::Known(value) => return Ok(value.clone()),
            Self::Variable(variable) => return scope.variable(*variable).map(Term::Known),
            Self::Apply(operation, parts) => (operation, parts),
        };
        let mut others = parts.iter().map(|part| part.term(pass, scope));
        let first = others.next().expect("an operation has a part")?;
        match operation {
            Operation::Sum => others.try_fold(first, |sum, next| pass.sum(sum, next?)),
            Operation::Product => pass.product_of(first, others),
            Operation::Negation => Ok(first.negated()),
            Operation::Reciprocal => pass.reciprocal(first),
            Operation::Power => pass.power(first, parts[1].term(pass, scope)?),
            Operation::UpTo(products) => {
                products.iter().try_fold(first, |n, product| pass.product_up_to(n, *product))
            }
            Operation::Call(function) if parts.len() == 1 => function.of_one(pass, first),
            Operation::Call(function) => {
                others.try_fold(first, |a, b| function.of_two(pass, a, b?))
            }
            Operation::If if matches!(first, Term::Postponed(_)) => Ok(Term::UNKNOWN),
            Operation::If => parts[1 + usize::from(first.small() == Some(0))].term(pass, scope),
            Operation::Until(truth) => {
                for part in core::iter::once(Ok(first)).chain(others) {
                    match part? {
                        Term::Postponed(_) => return Ok(Term::UNKNOWN),
                        part if (part.small() != Some(0)) != *truth => {}
                        _ => return Ok(Term::truth(*truth)),
                    }
                }
                Ok(Term::truth(!truth))
            }
            Operation::At => {
                let cell = [first, parts[1].term(pass, scope)?];
                if cell.iter().any(|term| matches!(term, Term::Postponed(_))) {
                    return Ok(Term::UNKNOWN);
                }
                let [x, y] = cell.map(Term::into_value);
                let (x, y) = (x?, y?);
                match (scope.at(&x, &y), parts.get(2)) {
                    (Some(n), _) => Ok(Term::Known(n)),
                    (None, Some(otherwise)) => otherwise.term(pass, scope),
                    (None, None) => Err(Cause::OffPath(x.brief(), y.brief())),
                }
            }
        }
    }
}
