//! The functions that any expression may call.

use crate::arith;

use super::big::{Big, Bits};
use super::size::Size;
use super::terms::Pass;
use super::terms::Term::{self, Known, Postponed};
use super::{Cause, Value, factorials, fibonacci};

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Abs,
    Min,
    Max,
    Floor,
    Mod,
    /// `A // B`, which has no name.
    Quotient,
    Gcd,
    Isqrt,
    And,
    Or,
    Xor,
    Fib,
    Binomial,
}

impl Function {
    /// How each is written. The grammar counts a call's arguments by this.
    pub const FORMS: [(&str, Self); 12] = [
        ("abs(A)", Self::Abs),
        ("min(A, B[, ...])", Self::Min),
        ("max(A, B[, ...])", Self::Max),
        ("floor(A)", Self::Floor),
        ("mod(A, B)", Self::Mod),
        ("gcd(A, B[, ...])", Self::Gcd),
        ("isqrt(A)", Self::Isqrt),
        ("and(A, B[, ...])", Self::And),
        ("or(A, B[, ...])", Self::Or),
        ("xor(A, B[, ...])", Self::Xor),
        ("fib(A)", Self::Fib),
        ("binomial(A, B)", Self::Binomial),
    ];

    fn needs_whole<B: Big>(self, term: &Term<B>) -> Result<(), Cause> {
        let form = Self::FORMS.iter().find(|(_, function)| *function == self);
        match (term, form) {
            (Known(value), Some((form, _))) if !value.is_whole() => Err(Cause::NotWhole(form)),
            _ => Ok(()),
        }
    }

    pub fn of_one<B: Big>(self, pass: Pass, a: Term<B>) -> Result<Term<B>, Cause> {
        if self == Self::Fib {
            self.needs_whole(&a)?;
        }
        let a = match (a, self) {
            (Known(a), _) => a,
            (Postponed(size), Self::Fib) => {
                let least = fibonacci::size(10f64.powf(size.least.min(30.0)));
                return pass.admit(least).map(|_| Term::UNKNOWN);
            }
            (Postponed(size), _) if self == Self::Abs || size.least > 1.0 => {
                let root = if self == Self::Isqrt { 0.5 } else { 1.0 };
                return Ok(Postponed(if self == Self::Abs {
                    size
                } else {
                    Size::between(root * size.least, root * size.most).sum(Size::exactly(0.0))
                }));
            }
            (Postponed(_), _) => return Ok(Term::UNKNOWN),
        };
        let is_negative = a < Value::Small(0);
        match (self, a) {
            (Self::Abs, a) => Ok(Known(if is_negative { a.negated() } else { a })),
            (Self::Isqrt, _) if is_negative => Err(Cause::NegativeRoot),
            (Self::Isqrt, Value::Small(a)) => Ok(Known(Value::Small(a.isqrt()))),
            (Self::Isqrt, Value::Big(a)) => pass.compute(Size::UNKNOWN, a.digits() as f64, || {
                arith::sqrt_rem(a.floor().num()).expect("it is not negative").0.into()
            }),
            (Self::Fib, a) => {
                let n =
                    a.small().and_then(|n| i64::try_from(n).ok()).ok_or(Cause::TooManyDigits)?;
                let size = fibonacci::size((n as f64).abs());
                pass.compute(size, size.most, || fibonacci::value(n))
            }
            (_, Value::Big(a)) => pass.compute(Size::UNKNOWN, a.digits() as f64, || a.floor()),
            (_, whole) => Ok(Known(whole)),
        }
    }

    /// A function of more arguments takes them two at a time.
    pub fn of_two<B: Big>(self, pass: Pass, a: Term<B>, b: Term<B>) -> Result<Term<B>, Cause> {
        match self {
            Self::Mod | Self::Quotient if matches!(b, Known(Value::Small(0))) => {
                return Err(Cause::DivisionByZero);
            }
            Self::Min | Self::Max | Self::Mod | Self::Quotient => {}
            _ => self.needs_whole(&a).and(self.needs_whole(&b))?,
        }
        let (Known(a), Known(b)) = (a, b) else { return Ok(Term::UNKNOWN) };
        match self {
            Self::Min => return Ok(Known(a.min(b))),
            Self::Max => return Ok(Known(a.max(b))),
            Self::Binomial => return binomial(pass, a, b),
            _ => {}
        }
        let small = a.small().zip(b.small()).and_then(|(a, b)| self.of_integers(a, b));
        if let Some(small) = small {
            return pass.small(small);
        }
        let (a, b) = (a.into_big(), b.into_big());
        pass.compute(Size::UNKNOWN, (a.digits() + b.digits()) as f64, || {
            if a.as_whole().is_some() && b.as_whole().is_some() {
                return self.of_integers(a.num().clone(), b.num().clone()).expect("it fits").into();
            }
            let times = b.clone().reciprocal().product(&a).floor();
            if self == Self::Mod { a.difference(&times.product(&b)) } else { times }
        })
    }

    /// `None` if the answer does not fit the type.
    fn of_integers<I: crate::Integer + Bits>(self, a: I, b: I) -> Option<I> {
        match self {
            Self::And => Some(a & b),
            Self::Or => Some(a | b),
            Self::Xor => Some(a ^ b),
            Self::Gcd => arith::gcd(&a, &b).ok(),
            Self::Quotient => arith::div_rem(&a, &b).ok().map(|(times, _)| times),
            _ => arith::div_rem(&a, &b).ok().map(|(_, rem)| rem),
        }
    }
}

/// `n(n − 1)…(n − k + 1) / k!`, and 0 for a negative `k`.
fn binomial<B: Big>(pass: Pass, n: Value<B>, k: Value<B>) -> Result<Term<B>, Cause> {
    let zero = Value::Small(0);
    if n < zero {
        let term = binomial(pass, k.difference(&n).plus(-1).max(Value::Small(0)), k.clone())?;
        return Ok(if k.residue(2) == 1 { term.negated() } else { term });
    }
    let k = n.difference(&k).min(k);
    if k < zero {
        return Ok(Known(zero));
    }
    let k = k.small().and_then(|k| u64::try_from(k).ok()).ok_or(Cause::TooManyDigits)?;
    let size = factorials::binomial_size(arith::log10(n.as_big().num()), k);
    pass.compute(size, size.most, || factorials::binomial(&n, k))
}
