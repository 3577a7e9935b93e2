//! The functions that any expression may call.

use super::big::{Big, Bits};
use super::size::Size;
use super::spellings::{Role, SPELLINGS};
use super::surd::Surd;
use super::terms::Term::{self, Known, Postponed, Root};
use super::terms::{Outcome, Pass};
use super::{Cause, Value, factorials, fibonacci, primes};
use crate::arith;

/// A longer number would take over a second to test, in which the work could not be stopped.
pub const MOST_PRIME_DIGITS: u64 = 2000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Abs,
    Sign,
    Min,
    Max,
    Floor,
    Ceil,
    Round,
    Mod,
    Quotient,
    /// Whether it holds when the left side is less, equal and greater.
    Compare([bool; 3]),
    Gcd,
    Sqrt,
    Isqrt,
    IsSquare,
    IsPrime,
    And,
    Or,
    Xor,
    Fib,
    Binomial,
}

impl Function {
    /// The value of a term that must be whole, unless it is left for later.
    fn whole<B: Big>(self, term: Term<B>) -> Result<Option<Value<B>>, Cause> {
        let own = SPELLINGS.iter().filter(|spelling| spelling.role == Role::Function(self));
        match term {
            Known(value) if value.is_whole() => Ok(Some(value)),
            Postponed(_) => Ok(None),
            _ => Err(Cause::NotWhole(own.fold("", |_, spelling| spelling.form))),
        }
    }

    pub fn of_one<B: Big>(self, pass: Pass, a: Term<B>) -> Outcome<B> {
        let (digits, sign) = (a.digits(), |a: &Term<B>| a.sign().map(|sign| sign as i128));
        match (self, a) {
            (Self::Abs, a) => Ok(if sign(&a) == Some(-1) { a.negated() } else { a }),
            (Self::Sign, a) => Ok(sign(&a).map_or(Term::UNKNOWN, |sign| Known(Value::Small(sign)))),
            (Self::Floor, a) => pass.floor(a),
            (Self::Ceil, a) => pass.floor(a.negated()).map(Term::negated),
            (Self::Round, a) => pass.floor(pass.sum(a, Known(Value::Small(2).reciprocal()))?),
            (Self::Sqrt | Self::Isqrt, a) if sign(&a) == Some(-1) => Err(Cause::NegativeRoot),
            (Self::Sqrt, Known(a)) => {
                pass.with_root(|| Size::UNKNOWN, digits, || Ok(Surd::root_of(a)))
            }
            (Self::Sqrt, Root(_)) => Err(Cause::NestedRoot),
            (Self::Sqrt, a) => Ok(Postponed(a.root_size())),
            (Self::Isqrt, Known(a)) => pass.compute(Size::UNKNOWN, digits, || a.isqrt().into_big()),
            (Self::Isqrt, a @ Root(_)) => self.of_one(pass, pass.floor(a)?),
            (Self::Isqrt, a) => pass.floor(Postponed(a.root_size())),
            (Self::IsSquare, Known(a)) => pass.test(digits, || a.exact_root().is_some()),
            (Self::IsSquare, Root(_)) => Ok(Term::truth(false)),
            (Self::IsPrime, Postponed(size)) if size.least >= MOST_PRIME_DIGITS as f64 => {
                Err(Cause::TooLongToTest)
            }
            (Self::Fib, Postponed(size)) => {
                pass.admit(fibonacci::size(10f64.powf(size.least.min(30.0)))).map(|_| Term::UNKNOWN)
            }
            (_, a) => self.whole(a)?.map_or(Ok(Term::UNKNOWN), |a| self.of_whole(pass, a)),
        }
    }

    fn of_whole<B: Big>(self, pass: Pass, a: Value<B>) -> Outcome<B> {
        if self == Self::Fib {
            let n = a.small().and_then(|n| i64::try_from(n).ok()).ok_or(Cause::TooManyDigits)?;
            let size = fibonacci::size((n as f64).abs());
            return pass.compute(size, size.most, || fibonacci::value(n));
        }
        if matches!(&a, Value::Big(a) if B::has_more_digits(a.num(), MOST_PRIME_DIGITS)) {
            return Err(Cause::TooLongToTest);
        }
        // The test takes as long as a product of far more digits does.
        pass.test(a.digits().pow(2) as f64, || primes::is_prime(&a))
    }

    /// A function of more arguments takes them two at a time.
    pub fn of_two<B: Big>(self, pass: Pass, a: Term<B>, b: Term<B>) -> Outcome<B> {
        match self {
            Self::Min | Self::Max | Self::Compare(_) => {
                let Some(order) = pass.compare(&a, &b)? else { return Ok(Term::UNKNOWN) };
                return Ok(match self {
                    Self::Compare(holds) => Term::truth(holds[(order as i8 + 1) as usize]),
                    _ if order.is_le() == (self == Self::Min) => a,
                    _ => b,
                });
            }
            Self::Mod | Self::Quotient if b.small() == Some(0) => Err(Cause::DivisionByZero)?,
            Self::Quotient if a.is_fraction() || b.is_fraction() => {
                return pass.floor(pass.product(a, pass.reciprocal(b)?)?);
            }
            Self::Mod if a.is_fraction() || b.is_fraction() => {
                let times = Self::Quotient.of_two(pass, a.clone(), b.clone())?;
                return pass.sum(a, pass.product(times, b)?.negated());
            }
            _ => {}
        }
        let (Some(a), Some(b)) = (self.whole(a)?, self.whole(b)?) else { return Ok(Term::UNKNOWN) };
        if self == Self::Binomial {
            return binomial(pass, a, b);
        }
        if let Some(small) = a.small().zip(b.small()).and_then(|(a, b)| self.of_integers(&a, &b)) {
            return pass.small(small);
        }
        let (a, b) = (a.into_big(), b.into_big());
        let work = || self.of_integers(a.num(), b.num()).expect("it fits").into();
        pass.compute(Size::UNKNOWN, (a.digits() + b.digits()) as f64, work)
    }

    /// `None` if there is no such answer in the type.
    pub fn of_integers<I: crate::Integer + Bits>(self, a: &I, b: &I) -> Option<I> {
        match self {
            Self::Min => Some(a.min(b).clone()),
            Self::Max => Some(a.max(b).clone()),
            Self::And => Some(a.clone() & b.clone()),
            Self::Or => Some(a.clone() | b.clone()),
            Self::Xor => Some(a.clone() ^ b.clone()),
            Self::Gcd => arith::gcd(a, b).ok(),
            Self::Quotient => arith::div_rem(a, b).ok().map(|(times, _)| times),
            Self::Mod => arith::div_rem(a, b).ok().map(|(_, rem)| rem),
            Self::Compare(holds) => Some(I::digit(holds[(a.cmp(b) as i8 + 1) as usize].into())),
            _ => None,
        }
    }
}

/// `n(n − 1)…(n − k + 1) / k!`, and 0 for a negative `k`.
fn binomial<B: Big>(pass: Pass, n: Value<B>, k: Value<B>) -> Outcome<B> {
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
