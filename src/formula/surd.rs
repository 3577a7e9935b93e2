//! The numbers `a + b·√c`, with fractions `a`, `b` and `c`. No float decides anything about them.

use core::cmp::Ordering;

use super::size::Size;
use super::{Big, Cause, Value};

/// Unless `b` is 0, `c` is positive and is not a square.
#[derive(Clone)]
pub struct Surd<B> {
    pub a: Value<B>,
    pub b: Value<B>,
    pub c: Value<B>,
}

impl<B: Big> Surd<B> {
    pub fn of(a: Value<B>) -> Self {
        Self { a, b: Value::Small(0), c: Value::Small(0) }
    }

    /// The value is not negative.
    pub fn root_of(c: Value<B>) -> Self {
        c.exact_root().map_or(Self { a: Value::Small(0), b: Value::Small(1), c }, Self::of)
    }

    /// About how many digits its parts have together.
    pub fn digits(&self) -> u64 {
        self.a.digits() + self.b.digits() + self.c.digits()
    }

    /// The size of `a`, and that of `b·√c`.
    fn sizes(&self) -> [Size; 2] {
        let [a, b, c] = [&self.a, &self.b, &self.c].map(|part| Size::of(&*part.as_big()));
        [a, Size::between(b.least + c.least / 2.0, b.most + c.most / 2.0)]
    }

    pub fn size(&self) -> Size {
        let [a, root] = self.sizes();
        let Size { least, most, .. } = if self.a.sign().is_eq() { root } else { a.sum(root) };
        Size::between(least, most)
    }

    /// The parts of a high power gain at least so many digits for each factor.
    ///
    /// The sizes of `a` and of `b·√c` in a power add up to that power of their sum here. Weil's height gives the other
    /// two bounds: it is at least half the norm's, and at least 0.1, and one of the parts has half of it.
    pub fn growth(&self) -> f64 {
        let ([a, root], norm) = (self.sizes(), Size::of(&*self.norm().as_big()).surely_over());
        a.least.max(root.least).max(norm / 4.0).max(0.05)
    }

    /// `b²c`.
    fn under_root(&self) -> Value<B> {
        self.b.product(&self.b).product(&self.c)
    }

    /// Its product with `a − b·√c`, which is 0 only if it is.
    fn norm(&self) -> Value<B> {
        self.a.product(&self.a).difference(&self.under_root())
    }

    /// The root that both have, and the `b` of the other in terms of it.
    fn shared<'a>(&'a self, other: &'a Self) -> Result<(&'a Value<B>, Value<B>), Cause> {
        if self.b.sign().is_eq() {
            return Ok((&other.c, other.b.clone()));
        }
        if other.b.sign().is_eq() || self.c == other.c {
            return Ok((&self.c, other.b.clone()));
        }
        let ratio = other.c.product(&self.c.reciprocal()).exact_root();
        let ratio = ratio.ok_or_else(|| Cause::TwoRoots(self.c.brief(), other.c.brief()))?;
        Ok((&self.c, ratio.product(&other.b)))
    }

    pub fn sum(&self, other: &Self) -> Result<Self, Cause> {
        let (c, b) = self.shared(other)?;
        Ok(Self { a: self.a.sum(&other.a), b: self.b.sum(&b), c: c.clone() })
    }

    pub fn product(&self, other: &Self) -> Result<Self, Cause> {
        let (c, b) = self.shared(other)?;
        let a = self.a.product(&other.a).sum(&self.b.product(&b).product(c));
        Ok(Self { a, b: self.a.product(&b).sum(&self.b.product(&other.a)), c: c.clone() })
    }

    pub fn negated(self) -> Self {
        Self { a: self.a.negated(), b: self.b.negated(), c: self.c }
    }

    /// It is not 0.
    pub fn reciprocal(self) -> Self {
        let scale = self.norm().reciprocal();
        Self { a: self.a.product(&scale), b: self.b.product(&scale).negated(), c: self.c }
    }

    /// It gives up once a power has more than so many digits.
    pub fn power(&self, exponent: u64, most_digits: u64) -> Result<Self, Cause> {
        let mut bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.try_fold(Self::of(Value::Small(1)), |power, bit| {
            let square = (power.digits() <= most_digits).then(|| power.product(&power));
            let square = square.ok_or(Cause::TooManyDigits)??;
            if exponent >> bit & 1 == 1 { square.product(self) } else { Ok(square) }
        })
    }

    pub fn sign(&self) -> Ordering {
        let (a, b) = (self.a.sign(), self.b.sign());
        if a == b.reverse() && self.norm().sign().is_gt() { a } else { b.then(a) }
    }

    /// With `a = p/q` it is `(p ± √(b²cq²))/q`. That root is irrational, so it may be rounded down first.
    pub fn floor(&self) -> Value<B> {
        let [p, q] = self.a.parts();
        let root = self.under_root().product(&q).product(&q).isqrt();
        let root = if self.b.sign().is_lt() { root.negated().plus(-1) } else { root };
        p.sum(&root).over(&q)
    }
}
