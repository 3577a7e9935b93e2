//! The arithmetic of an expression, held to a limit on digits at every step.

use core::cmp::Ordering;

use super::factorials::Product;
use super::size::Size;
use super::surd::Surd;
use super::{Big, Cause, Value};
use crate::decimal;
use crate::number::Limbs;

/// The first pass computes values of up to this many digits.
const CHEAP_DIGITS: f64 = 3000.0;

#[derive(Clone)]
pub enum Term<B> {
    Known(Value<B>),
    /// It is irrational.
    Root(Box<Surd<B>>),
    /// Left for the second pass.
    Postponed(Size),
}

use Term::{Known, Postponed, Root};

pub type Outcome<B> = Result<Term<B>, Cause>;

impl<B: Big> Term<B> {
    pub const UNKNOWN: Self = Postponed(Size::UNKNOWN);

    pub fn truth(holds: bool) -> Self {
        Known(Value::Small(holds.into()))
    }

    pub fn size(&self) -> Size {
        match self {
            Known(value) => Size::of(&*value.as_big()),
            Root(surd) => surd.size(),
            Postponed(size) => *size,
        }
    }

    /// The size of its square root.
    pub fn root_size(&self) -> Size {
        let Size { least, most, .. } = self.size();
        Size::between(least / 2.0, most / 2.0)
    }

    #[inline]
    pub fn small(&self) -> Option<i128> {
        if let Known(value) = self { value.small() } else { None }
    }

    /// About how many digits it has, if it is known.
    pub fn digits(&self) -> f64 {
        match self {
            Known(value) => value.digits() as f64,
            Root(surd) => surd.digits() as f64,
            Postponed(_) => f64::INFINITY,
        }
    }

    /// `None` if it is left for later.
    pub fn sign(&self) -> Option<Ordering> {
        match self {
            Known(value) => Some(value.sign()),
            Root(surd) => Some(surd.sign()),
            Postponed(_) => None,
        }
    }

    /// Whether it is known not to be whole.
    pub fn is_fraction(&self) -> bool {
        matches!(self, Root(_)) || matches!(self, Known(value) if !value.is_whole())
    }

    pub fn negated(self) -> Self {
        match self {
            Known(value) => Known(value.negated()),
            Root(surd) => Root(Box::new(surd.negated())),
            postponed => postponed,
        }
    }

    /// It is not left for later.
    pub fn into_value(self) -> Result<Value<B>, Cause> {
        if let Known(value) = self { Ok(value) } else { Err(Cause::Irrational) }
    }

    /// The same.
    fn into_surd(self) -> Surd<B> {
        match self {
            Root(surd) => *surd,
            known => Surd::of(known.into_value().expect("it is known")),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Pass {
    pub max_digits: u64,
    /// Whether this is the first pass.
    pub cheap_only: bool,
}

impl Pass {
    pub fn admit(self, size: Size) -> Result<Size, Cause> {
        let is_over = size.surely_over() >= self.max_digits as f64;
        if is_over { Err(Cause::TooManyDigits) } else { Ok(size) }
    }

    #[inline]
    pub fn small<B>(self, value: i128) -> Outcome<B> {
        let fits =
            self.max_digits > 38 || value.unsigned_abs() < 10u128.pow(self.max_digits as u32);
        if fits { Ok(Known(Value::Small(value))) } else { Err(Cause::TooManyDigits) }
    }

    /// Whether this pass leaves work on so many digits for later.
    fn postpones(self, digits: f64) -> bool {
        self.cheap_only && digits > CHEAP_DIGITS
    }

    /// Computes a value of about `digits` digits, unless it is left for later.
    pub fn compute<B: Big>(self, size: Size, digits: f64, work: impl FnOnce() -> B) -> Outcome<B> {
        self.admit(size)?;
        if self.postpones(digits) { Ok(Postponed(size)) } else { self.held(work()) }
    }

    fn held<B: Big>(self, value: B) -> Outcome<B> {
        self.hold(&value).map(|()| Known(Value::of(value)))
    }

    /// Holds a value to the limit.
    fn hold<B: Big>(self, value: &B) -> Result<(), Cause> {
        let is_over =
            [value.num(), value.den()].iter().any(|it| B::has_more_digits(it, self.max_digits));
        if is_over { Err(Cause::TooManyDigits) } else { Ok(()) }
    }

    pub fn integer<B: Big>(self, digits: &str, radix: u32) -> Outcome<B> {
        let digits = digits.trim_start_matches('0');
        if digits.is_empty() {
            return self.small(0);
        }
        if let Ok(small) = i128::from_str_radix(digits, radix) {
            return self.small(small);
        }
        let per_digit =
            if radix == 10 { Size::exactly(1.0) } else { Size::about(f64::from(radix).log10()) };
        let len = digits.len() as f64;
        let size = Size::between(per_digit.least * (len - 1.0), per_digit.most * len);
        let read = || match radix {
            10 => B::from(decimal::parse(digits).expect("the parser checked the digits")),
            _ => {
                let limb =
                    |hex| u64::from_str_radix(&String::from_utf8_lossy(hex), 16).unwrap_or(0);
                let limbs = Vec::from_iter(digits.as_bytes().rchunks(16).map(limb));
                B::Int::of_limbs(false, &limbs).expect("a big integer holds any value").into()
            }
        };
        if radix == 10 && !self.cheap_only {
            // The first pass has already held the length to the limit.
            return Ok(Known(Value::of(read())));
        }
        self.compute(size, size.most, read)
    }

    /// `digits · 10^exponent`.
    pub fn scaled<B: Big>(self, digits: &str, exponent: i128) -> Outcome<B> {
        if exponent == 0 || digits.bytes().all(|digit| digit == b'0') {
            return self.integer(digits, 10);
        }
        let significant = digits.trim_end_matches('0');
        let exponent = exponent + (digits.len() - significant.len()) as i128;
        if let Ok(places @ 1..) = usize::try_from(-exponent) {
            return self.decimal(significant.trim_start_matches('0'), places);
        }
        let scale = self.power(Known(Value::Small(10)), Known(Value::Small(exponent)))?;
        self.product(self.integer(significant, 10)?, scale)
    }

    /// `digits / 10^places`. Both terms are held to the limit before anything cancels.
    fn decimal<B: Big>(self, digits: &str, places: usize) -> Outcome<B> {
        let (len, scale) = (digits.len() as f64, self.admit(Size::exactly(places as f64))?);
        let size = self.admit(Size::between(len - 1.0, len))?.product(scale.power(-1.0));
        self.compute(size, len + scale.most, || {
            let (whole, rest) = digits.split_at(digits.len().saturating_sub(places));
            let text = [whole, ".", &"0".repeat(places - rest.len()), rest].concat();
            decimal::parse_fraction(&text).expect("the parser checked the digits")
        })
    }

    /// Whether work on so many digits needs no sizing up.
    #[inline]
    fn is_cheap(self, digits: f64) -> bool {
        2.0 * digits + 9.0 < CHEAP_DIGITS.min(self.max_digits as f64)
    }

    /// [`Pass::compute`] for a value that may have a root. Each of its parts is held to the limit.
    pub fn with_root<B: Big>(
        self,
        size: impl FnOnce() -> Size,
        digits: f64,
        compute: impl FnOnce() -> Result<Surd<B>, Cause>,
    ) -> Outcome<B> {
        let size = (!self.is_cheap(digits)).then(|| self.admit(size())).transpose()?;
        if let Some(size) = size.filter(|_| self.postpones(digits)) {
            return Ok(Postponed(size));
        }
        let surd = compute()?;
        let parts = [&surd.a, &surd.b, &surd.c].into_iter();
        parts.filter(|_| size.is_some()).try_for_each(|part| self.hold(&*part.as_big()))?;
        Ok(if surd.b.sign().is_eq() { Known(surd.a) } else { Root(Box::new(surd)) })
    }

    /// The truth of a test that takes as long as work on so many digits.
    pub fn test<B: Big>(self, digits: f64, test: impl FnOnce() -> bool) -> Outcome<B> {
        Ok(if self.postpones(digits) { Term::UNKNOWN } else { Term::truth(test()) })
    }

    /// An operation, as it is done on machine integers, on sizes, and on any values.
    #[inline]
    fn combine<B: Big>(
        self,
        [a, b]: [Term<B>; 2],
        small: fn(i128, i128) -> Option<i128>,
        size: fn(Size, Size) -> Size,
        any: impl Fn(&Surd<B>, &Surd<B>) -> Result<Surd<B>, Cause>,
    ) -> Outcome<B> {
        if let Some(value) = a.small().zip(b.small()).and_then(|(a, b)| small(a, b)) {
            return self.small(value);
        }
        let digits = a.digits() + b.digits();
        let size = if self.is_cheap(digits) { Size::UNKNOWN } else { size(a.size(), b.size()) };
        if digits.is_infinite() {
            return self.admit(size).map(Postponed);
        }
        self.with_root(|| size, digits, || any(&a.into_surd(), &b.into_surd()))
    }

    pub fn sum<B: Big>(self, a: Term<B>, b: Term<B>) -> Outcome<B> {
        self.combine([a, b], i128::checked_add, Size::sum, Surd::sum)
    }

    pub fn product<B: Big>(self, a: Term<B>, b: Term<B>) -> Outcome<B> {
        self.combine([a, b], i128::checked_mul, Size::product, Surd::product)
    }

    pub fn reciprocal<B: Big>(self, a: Term<B>) -> Outcome<B> {
        match a {
            Known(Value::Small(0)) => Err(Cause::DivisionByZero),
            Known(value) => Ok(Known(Value::of(value.into_big().reciprocal()))),
            Root(surd) => {
                let digits = 3.0 * surd.digits() as f64;
                self.with_root(|| Size::UNKNOWN, digits, || Ok(surd.reciprocal()))
            }
            Postponed(size) => Ok(Postponed(size.power(-1.0))),
        }
    }

    pub fn floor<B: Big>(self, a: Term<B>) -> Outcome<B> {
        let (digits, size) = (a.digits(), || match a.size() {
            Size { least, most, .. } if least > 1.0 => {
                Size::between(least, most).sum(Size::exactly(0.0))
            }
            _ => Size::UNKNOWN,
        });
        match &a {
            Known(value) if value.is_whole() => Ok(a),
            Known(value) => self.with_root(size, digits, || Ok(Surd::of(value.floor()))),
            Root(surd) => self.with_root(size, digits, || Ok(Surd::of(surd.floor()))),
            Postponed(_) => Ok(Postponed(size())),
        }
    }

    /// `None` if it is left for later. The difference is no step of the expression, so it has no limit.
    pub fn compare<B: Big>(self, a: &Term<B>, b: &Term<B>) -> Result<Option<Ordering>, Cause> {
        if let (Known(a), Known(b)) = (a, b)
            && a.is_whole()
            && b.is_whole()
        {
            return Ok(Some(a.cmp(b)));
        }
        Ok(Self { max_digits: u64::MAX, ..self }.sum(a.clone(), b.clone().negated())?.sign())
    }

    /// A factor waits until one of its own length comes, which makes a balanced tree. Near the limit
    /// none waits, so that a product is refused only if taking it from the left would be.
    pub fn product_of<B: Big>(
        self,
        mut last: Term<B>,
        factors: impl Iterator<Item = Outcome<B>>,
    ) -> Outcome<B> {
        let mut waiting: Vec<(Term<B>, f64)> = Vec::new();
        let gather = |waiting: &mut Vec<(_, _)>, last| {
            waiting.drain(..).rev().try_fold(last, |last, (earlier, _)| self.product(earlier, last))
        };
        for factor in factors {
            let factor = factor?;
            let may_wait = || {
                let all = waiting.iter().map(|(_, it)| *it).chain([last.digits(), factor.digits()]);
                all.map(|digits| digits + 1.0).sum::<f64>() <= self.max_digits as f64
            };
            if (last.small().is_some() && waiting.is_empty()) || !may_wait() {
                last = self.product(gather(&mut waiting, last)?, factor)?;
                continue;
            }
            let digits = last.digits();
            waiting.push((std::mem::replace(&mut last, factor), digits));
            while let Some((earlier, _)) =
                waiting.pop_if(|(_, digits)| *digits <= 2.0 * last.digits())
            {
                last = self.product(earlier, last)?;
            }
        }
        gather(&mut waiting, last)
    }

    /// `n!` or `n#`.
    pub fn product_up_to<B: Big>(self, n: Term<B>, product: Product) -> Outcome<B> {
        let n = match n {
            Known(n) if n.is_whole() && n >= Value::Small(0) => {
                n.small().and_then(|n| u64::try_from(n).ok()).unwrap_or(u64::MAX)
            }
            Known(_) | Root(_) => return Err(Cause::NotNatural(product.operator())),
            Postponed(size) => {
                self.admit(product.size(10f64.powf(size.least.min(19.0)) as u64))?;
                return Ok(Term::UNKNOWN);
            }
        };
        let size = product.size(n);
        self.compute(size, size.most, || product.value(n))
    }

    pub fn power<B: Big>(self, base: Term<B>, exponent: Term<B>) -> Outcome<B> {
        if let (Known(base), Some(Ok(times))) = (&base, exponent.small().map(u32::try_from)) {
            if let Some(power) = base.small().and_then(|base| base.checked_pow(times)) {
                return self.small(power);
            } else if self.is_cheap(base.digits() as f64 * f64::from(times)) {
                return Ok(Known(Value::of(base.big().power(times.into()).expect("it is short"))));
            }
        }
        // The size of the longer of the base's numerator and denominator, at least.
        let height = match &base {
            Known(base) => {
                let base = base.as_big();
                Size::of_integer::<B>(base.num()).least.max(Size::of_integer::<B>(base.den()).least)
            }
            Root(surd) => surd.growth(),
            Postponed(size) => size.surely_over().max(0.0),
        };
        let exponent = match exponent {
            Known(exponent) if exponent.is_whole() => exponent.into_big(),
            Known(_) | Root(_) => return Err(Cause::FractionalExponent),
            Postponed(size) => {
                self.admit(Size::exactly(height * 10f64.powf(size.least.min(30.0))))?;
                return Ok(Term::UNKNOWN);
            }
        };
        if exponent < B::of(0) {
            return self.power(self.reciprocal(base)?, Known(Value::of(-exponent)));
        }
        let short = exponent.small().and_then(|times| u64::try_from(times).ok());
        let times = exponent.small().map_or(1e38, |times| times as f64);
        if let Root(surd) = &base {
            self.admit(Size::exactly((height * times - surd.c.digits() as f64 - 1.0).max(0.0)))?;
            let power = || surd.power(short.unwrap_or(u64::MAX), self.max_digits.saturating_mul(3));
            return self.with_root(|| Size::UNKNOWN, base.digits() * times, power);
        }
        let size = self.admit(Size::exactly(height * times)).map(|_| base.size().power(times))?;
        let Known(base) = base else { return Ok(Postponed(size)) };

        let times = match (short, base.small()) {
            (Some(times), _) => times,
            (None, Some(-1..=1)) => 2 + B::residue(exponent.num(), 2),
            (None, _) => return Err(Cause::TooManyDigits),
        };
        self.admit(size)?;
        if self.postpones(height * times as f64) {
            return Ok(Postponed(size));
        }
        self.held(base.into_big().power(times).ok_or(Cause::OutOfMemory)?)
    }
}
