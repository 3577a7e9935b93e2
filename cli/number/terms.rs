//! The arithmetic of an expression, held to `--max-digits` at every step.

use planepath::decimal;

use super::Fault;
use super::factorials::Product;
use super::size::Size;
use crate::backend::{Big, shared};

/// The first pass computes values of up to this many digits.
const CHEAP_DIGITS: f64 = 3000.0;

pub enum Term<B> {
    Known(B),
    /// Left for the second pass.
    Postponed(Size),
}

use Term::{Known, Postponed};

impl<B: Big> Term<B> {
    fn size(&self) -> Size {
        match self {
            Known(value) => Size::of(value),
            Postponed(size) => *size,
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Known(value) => Known(-value),
            postponed => postponed,
        }
    }

    pub fn reciprocal(self) -> Result<Self, Fault> {
        match self {
            Known(value) if value.small() == Some(0) => Err(Fault::DivisionByZero),
            Known(value) => Ok(Known(value.reciprocal())),
            Postponed(size) => Ok(Postponed(size.power(-1.0))),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Evaluator {
    pub max_digits: u64,
    /// Whether this is the first pass.
    pub cheap_only: bool,
}

impl Evaluator {
    fn admit(self, size: Size) -> Result<Size, Fault> {
        if size.surely_over() >= self.max_digits as f64 {
            Err(Fault::TooManyDigits)
        } else {
            Ok(size)
        }
    }

    /// Computes a value of about `digits` digits, unless this pass leaves it for later.
    fn compute<B: Big>(
        self,
        size: Size,
        digits: f64,
        compute: impl FnOnce() -> B + Send,
    ) -> Result<Term<B>, Fault> {
        self.admit(size)?;
        if self.cheap_only && digits > CHEAP_DIGITS {
            return Ok(Postponed(size));
        }
        let value = shared(digits as u64, compute);
        if [value.num(), value.den()]
            .into_iter()
            .any(|int| B::has_more_digits(int, self.max_digits))
        {
            return Err(Fault::TooManyDigits);
        }
        Ok(Known(value))
    }

    pub fn integer<B: Big>(self, digits: &str, radix: u32) -> Result<Term<B>, Fault> {
        let digits = digits.trim_start_matches('0');
        if digits.is_empty() {
            return Ok(Known(B::of(0)));
        }
        if let Ok(small) = i128::from_str_radix(digits, radix) {
            let value = B::of(small);
            return self.compute(Size::of(&value), 0.0, || value);
        }
        let per_digit =
            if radix == 10 { Size::exactly(1.0) } else { Size::about(f64::from(radix).log10()) };
        let len = digits.len() as f64;
        let size = Size { least: per_digit.least * (len - 1.0), most: per_digit.most * len };
        let read = || match radix {
            10 => B::from(decimal::par_parse(digits).expect("the parser checked the digits")),
            _ => B::read_hex(digits).into(),
        };
        if radix == 10 && !self.cheap_only {
            // The first pass has already held the length to the limit.
            return Ok(Known(read()));
        }
        self.compute(size, size.most, read)
    }

    /// `digits · 10^exponent`.
    pub fn scaled<B: Big>(self, digits: &str, exponent: i128) -> Result<Term<B>, Fault> {
        if exponent == 0 || digits.bytes().all(|digit| digit == b'0') {
            return self.integer(digits, 10);
        }
        let significant = digits.trim_end_matches('0');
        let exponent = exponent + (digits.len() - significant.len()) as i128;
        if let Ok(places @ 1..) = usize::try_from(-exponent) {
            return self.decimal(significant.trim_start_matches('0'), places);
        }
        let scale = self.power(Known(B::of(10)), Known(B::of(exponent)))?;
        self.product(self.integer(significant, 10)?, scale)
    }

    /// `digits / 10^places`. Both terms are held to the limit before anything cancels.
    fn decimal<B: Big>(self, digits: &str, places: usize) -> Result<Term<B>, Fault> {
        let (len, scale) = (digits.len() as f64, self.admit(Size::exactly(places as f64))?);
        let size = self.admit(Size { least: len - 1.0, most: len })?.product(scale.power(-1.0));
        self.compute(size, len + scale.most, || {
            let (whole, rest) = digits.split_at(digits.len().saturating_sub(places));
            let text = [whole, ".", &"0".repeat(places - rest.len()), rest].concat();
            decimal::parse_fraction(&text).expect("the parser checked the digits")
        })
    }

    fn combine<B: Big>(
        self,
        size: Size,
        a: Term<B>,
        b: Term<B>,
        operation: fn(B, &B) -> B,
    ) -> Result<Term<B>, Fault> {
        match (a, b) {
            (Known(a), Known(b)) => {
                self.compute(size, (a.digits() + b.digits()) as f64, || operation(a, &b))
            }
            _ => self.admit(size).map(Postponed),
        }
    }

    pub fn sum<B: Big>(self, a: Term<B>, b: Term<B>) -> Result<Term<B>, Fault> {
        self.combine(a.size().sum(b.size()), a, b, B::sum)
    }

    pub fn product<B: Big>(self, a: Term<B>, b: Term<B>) -> Result<Term<B>, Fault> {
        self.combine(a.size().product(b.size()), a, b, B::product)
    }

    /// `n!` or `n#`.
    pub fn product_up_to<B: Big>(self, n: Term<B>, product: Product) -> Result<Term<B>, Fault> {
        let n = match n {
            Known(n) if n.is_whole() && n >= B::of(0) => {
                n.small().and_then(|n| u64::try_from(n).ok()).unwrap_or(u64::MAX)
            }
            Known(_) => return Err(Fault::NotNatural(product.operator())),
            Postponed(size) => {
                self.admit(product.size(10f64.powf(size.least.min(19.0)) as u64))?;
                return Ok(Postponed(Size::UNKNOWN));
            }
        };
        let size = product.size(n);
        self.compute(size, size.most, || product.value(n))
    }

    pub fn power<B: Big>(self, base: Term<B>, exponent: Term<B>) -> Result<Term<B>, Fault> {
        // The size of the longer of the base's numerator and denominator, at least.
        let height = match &base {
            Known(base) => {
                Size::of_integer::<B>(base.num()).least.max(Size::of_integer::<B>(base.den()).least)
            }
            Postponed(size) => size.surely_over().max(0.0),
        };
        let exponent = match exponent {
            Known(exponent) if exponent.is_whole() => exponent,
            Known(_) => return Err(Fault::FractionalExponent),
            Postponed(size) => {
                self.admit(Size::exactly(height * 10f64.powf(size.least.min(30.0))))?;
                return Ok(Postponed(Size::UNKNOWN));
            }
        };
        let (base, exponent) =
            if exponent < B::of(0) { (base.reciprocal()?, -exponent) } else { (base, exponent) };
        let times = exponent.small().map_or(1e38, |times| times as f64);
        let size = self.admit(Size::exactly(height * times)).map(|_| base.size().power(times))?;
        let Known(base) = base else { return Ok(Postponed(size)) };

        let times =
            match (exponent.small().and_then(|times| u32::try_from(times).ok()), base.small()) {
                (Some(times), _) => times,
                (None, Some(-1..=1)) => 2 + B::residue(exponent.num(), 2) as u32,
                (None, _) => return Err(Fault::TooManyDigits),
            };
        self.compute(size, height * f64::from(times), || base.power(times))
    }
}
