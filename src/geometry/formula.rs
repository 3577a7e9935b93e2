//! The quadratic that the N along a ray settle into.

use core::fmt::{self, Write};

use super::legs::{Affine, Leg, MOST_LEGS, Span};
use super::track::cross;
use super::{Ray, Shape, Track};
use crate::Error;
use crate::decimal::Digits;
use crate::number::{Arith, Integer, Limbs, Work, narrow};

impl<W: Work> Ray<W> {
    /// The `i` at which cell `k = residue + 2i` lies on this leg of some shell.
    fn stretch_on(&self, leg: &Leg<W>, residue: i8) -> Option<Span<W>> {
        // The cell is `start + j · drift + u · heading`. Crossing with the heading isolates j.
        let heading = (W::of(leg.heading.0.into()), W::of(leg.heading.1.into()));
        let spacing = cross(&(leg.x.slope.clone(), leg.y.slope.clone()), &heading);
        let solve = |i: i8| {
            let (x, y) = self.cell(&W::of((residue + 2 * i).into()));
            if leg.is_centre() {
                let (x, y) = (x - &leg.x.at_zero, y - &leg.y.at_zero);
                return [-x.clone(), x, -y.clone(), y];
            }
            let across = cross(&(x.clone() - &leg.x.at_zero, y.clone() - &leg.y.at_zero), &heading);
            let (j, miss) =
                across.scaled(spacing.sign() as i8).div_floor_rem(&spacing.clone().absolute());
            let (gone, per_step) = match leg.heading {
                (0, dy) => (y - &leg.y.at(&j), dy),
                (dx, _) => (x - &leg.x.at(&j), dx),
            };
            let (u, between) =
                gone.scaled(per_step.signum()).div_floor_rem(&W::of(per_step.abs().into()));
            [leg.steps.at(&j) - &u, u, j, -(miss + &between)]
        };
        // The spacing is 1 or 2, so a miss at i = 0 is a miss at every i.
        let limits = solve(0).into_iter().zip(solve(1)).map(|(a, b)| Affine::through(a, b));
        limits.fold(Span::all(), Span::require).unless_empty()
    }
}

/// Eight times a quadratic, which makes its coefficients whole.
#[derive(PartialEq)]
struct Eighths<W>([W; 3]);

impl<W: Work> Eighths<W> {
    /// The quadratic through values at `k`, `k + 2` and `k + 4`.
    fn through(k: &W, [first, second, third]: [W; 3]) -> Self {
        let a = third + &first - &second - &second;
        let b = ((second - &first) << 2) - &k.clone().plus(1).doubled().times(&a);
        let c = (first << 3) - &(a.clone().times(k) + &b).times(k);
        Self([a, b, c])
    }

    fn at(&self, k: &W) -> W {
        let [a, b, c] = &self.0;
        ((a.clone().times(k) + b).times(k) + c) >> 3
    }

    fn publish<I: Integer>(self, k0: W, period: u8) -> Result<Quadratic<I>, Error> {
        let ([mut a, mut b, c], mut divisor) = (self.0, 8);
        while divisor > 1 && !a.odd() && !b.odd() {
            (a, b, divisor) = (a.halved(), b.halved(), divisor / 2);
        }
        // Rounding `c` up makes good what rounding the quotient down leaves out.
        let [a, b, c, k0] = [a, b, c.plus(7) >> 3, k0].map(narrow);
        Ok(Quadratic { a: a?, b: b?, divisor, c: c?, k0: k0?, period })
    }
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// The N of cell `k` of a ray.
    fn along(&self, ray: &Ray<W>, k: &W) -> Option<W> {
        let (x, y) = ray.cell(k);
        Some(self.exact_number(&self.find(x, y)?))
    }

    /// The quadratic of every other cell of a ray, and the least `k` from which it holds.
    fn settled(&self, ray: &Ray<W>, residue: i8) -> Option<(Eighths<W>, W)> {
        // On each stretch N is one quadratic, and the endless stretch has the one wanted.
        let mut found = self.legs().filter_map(|leg| ray.stretch_on(&leg, residue));
        let stretches: [_; MOST_LEGS + 1] = core::array::from_fn(|_| found.next());
        let stretches = stretches.iter().flatten();
        let k_of = |i: &W| i.clone().doubled().plus(residue.into());
        let n_at = |i: &W| self.along(ray, &k_of(i));

        let mut since = stretches.clone().find(|stretch| stretch.hi.is_none())?.lo.clone();
        let [first, second, third] = [0, 1, 2].map(|ahead| n_at(&since.clone().plus(ahead)));
        let quadratic = Eighths::through(&k_of(&since), [first?, second?, third?]);

        // It may hold earlier too. Two quadratics that agree three times are the same, so a stretch
        // is either crossed in one jump or ends the search within three cells. Two legs'
        // quadratics agree only at their bend, so asking a stretch for both cells is a precaution.
        let holds = |i: &W| !i.negative() && n_at(i) == Some(quadratic.at(&k_of(i)));
        while holds(&since.clone().plus(-1)) {
            let (earlier, later) = (since.clone().plus(-1), since.plus(1));
            let same = stretches
                .clone()
                .filter(|stretch| stretch.contains(&earlier) && stretch.contains(&later));
            since = same.map(|stretch| stretch.lo.clone().plus(1)).fold(earlier.clone(), W::min);
        }
        let k0 = k_of(&since);
        Some((quadratic, k0))
    }

    pub fn line_formula<V: Integer>(&self, ray: &Ray<W>) -> Result<Option<LineFormula<V>>, Error> {
        let mut found = [self.settled(ray, 0), self.settled(ray, 1)];
        found.sort_unstable_by_key(|it| it.as_ref().map(|(_, k0)| k0.clone()));
        Ok(Some(LineFormula(match found {
            [_, None] => return Ok(None),
            [None, Some((only, k0))] => Residues::One([only.publish(k0, 2)?]),
            [Some(early), Some(late)] if early.0 == late.0 => {
                Residues::One([late.0.publish(late.1.plus(-1), 1)?])
            }
            [Some(early), Some(late)] => {
                Residues::Two([early.0.publish(early.1, 2)?, late.0.publish(late.1, 2)?])
            }
        })))
    }
}

/// `N = (a·k² + b·k) / divisor + c` for `k = k0, k0 + period, k0 + 2·period, …`.
///
/// On some [`LegPath`](crate::LegPath)s the division leaves a [`remainder`](Self::remainder), and
/// is rounded down.
///
/// It displays as people write it. The part before the word `for` is an expression for PARI/GP.
///
/// ```
/// use planepath::{Diagonals, PlanePath};
///
/// // The X axis of Diagonals holds the triangular numbers, (k² + 3k)/2 + 1.
/// let formula = Diagonals::<i32>::new().line_formula((&0, &0), (&1, &0))?.unwrap();
/// let q = &formula.quadratics()[0];
/// assert_eq!((q.a, q.b, q.divisor, q.c), (1, 3, 2, 1));
/// assert_eq!(q.to_string(), "(k^2 + 3*k)/2 + 1 for k >= 0");
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Quadratic<I> {
    /// The coefficient of k², times `divisor`.
    pub a: I,
    /// The coefficient of k, times `divisor`.
    pub b: I,
    /// The least number that makes `a` and `b` whole: 1 or 2, or on a `LegPath` also 4 or 8.
    pub divisor: u8,
    /// The constant term.
    pub c: I,
    /// The least k of its residue from which the formula always holds.
    pub k0: I,
    /// The least period: 1, or 2 when even and odd k follow different quadratics, or only one of them
    /// is on the path.
    pub period: u8,
}

impl<I: Integer> Quadratic<I> {
    /// The polynomial's value at `k`. That is the N of cell `k` of the ray if `k` is `k0` plus a
    /// multiple of `period`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the value does not fit the type.
    ///
    /// ```
    /// use planepath::{Corner, PlanePath};
    ///
    /// let euler = Corner::<i64>::new().with_n_start(41).line_formula((&0, &0), (&1, &1))?.unwrap();
    /// assert_eq!(euler.quadratics()[0].at(&40), Ok(41 * 41));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn at(&self, k: &I) -> Result<I, Error> {
        narrow(self.divided(k).0 + &self.c.to_work())
    }

    /// What `a·k² + b·k` leaves over the divisor. It is the same for every `k` that the formula is for.
    ///
    /// ```
    /// use planepath::{LegPath, PlanePath};
    ///
    /// let formula = LegPath::<i32>::hex_spiral().line_formula((&1, &0), (&1, &0))?.unwrap();
    /// let odd = &formula.quadratics()[0];
    /// assert_eq!((odd.divisor, odd.remainder()), (4, 1));
    /// assert_eq!(odd.to_string(), "(3*k^2 + 2*k - 1)/4 + 1 for odd k >= 1");
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn remainder(&self) -> u8 {
        self.divided(&self.k0).1.to_i128().unwrap_or(0) as u8
    }

    fn divided(&self, k: &I) -> (I::Work, I::Work) {
        let k = k.to_work();
        let dividend = (self.a.to_work().times(&k) + &self.b.to_work()).times(&k);
        dividend.div_floor_rem(&Work::of(self.divisor.max(1).into()))
    }
}

impl<I: Integer> fmt::Display for Quadratic<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let zero = I::digit(0);
        let halves = self.divisor != 1;
        f.write_str(if halves { "(" } else { "" })?;
        let mut leading = true;
        for (coefficient, power) in [(&self.a, "k^2"), (&self.b, "k"), (&self.c, "")] {
            if power.is_empty() && halves {
                if let remainder @ 1.. = self.remainder() {
                    write!(f, " - {remainder}")?;
                }
                write!(f, ")/{}", self.divisor)?;
            }
            if *coefficient != zero || (leading && power.is_empty()) {
                write_term(f, coefficient, power, leading)?;
                leading = false;
            }
        }
        let parity = match (self.period, self.k0.to_work().odd()) {
            (1, _) => "",
            (_, true) => "odd ",
            (_, false) => "even ",
        };
        write!(f, " for {parity}k >= {}", Digits(self.k0.clone()))
    }
}

/// Writes `coefficient*power` with its sign, which stands apart unless the term is `leading`.
fn write_term(
    f: &mut fmt::Formatter<'_>,
    coefficient: &impl Integer,
    power: &str,
    leading: bool,
) -> fmt::Result {
    let value = coefficient.to_work();
    f.write_str(match (leading, value.negative()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    })?;
    if power.is_empty() || !value.absolute().is(1) {
        let times = if power.is_empty() { "" } else { "*" };
        write!(Unsigned(f), "{}{times}", Digits(coefficient.clone()))?;
    }
    f.write_str(power)
}

/// Drops minus signs. The type of a negative number may not hold its size.
struct Unsigned<'a, 'b>(&'a mut fmt::Formatter<'b>);

impl Write for Unsigned<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text.trim_start_matches('-'))
    }
}

/// The quadratics that the N along a ray settle into. Made by [`line_formula`](crate::PlanePath::line_formula).
///
/// ```
/// use planepath::{CornerAlternating, PlanePath};
///
/// // The X axis reads 1, 2, 9, 10, 25, 26, …
/// let formula = CornerAlternating::<i32>::new().line_formula((&0, &0), (&1, &0))?.unwrap();
/// let [even, odd] = formula.quadratics() else { panic!("the period is 2") };
/// assert_eq!([(even.a, even.b, even.c), (odd.a, odd.b, odd.c)], [(1, 2, 1), (1, 0, 1)]);
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LineFormula<I>(Residues<I>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Residues<I> {
    One([Quadratic<I>; 1]),
    Two([Quadratic<I>; 2]),
}

impl<I> LineFormula<I> {
    /// One quadratic for each residue of k that stays on the path, in order of `k0`.
    ///
    /// ```
    /// use planepath::{Corner, PlanePath};
    ///
    /// let formula = Corner::<i32>::new().line_formula((&0, &5), (&1, &0))?.unwrap();
    /// assert_eq!(formula.quadratics()[0].k0, 5);
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn quadratics(&self) -> &[Quadratic<I>] {
        match &self.0 {
            Residues::One(quadratics) => quadratics,
            Residues::Two(quadratics) => quadratics,
        }
    }
}
