//! A path in one working type: moving between numbers, places and points.

use core::cmp::Ordering;
use core::fmt;
use core::num::Wrapping;

use super::shells::{SMALL_OPTION_BITS, Shells, WORD_OPTION_BITS};
use super::{Grid, Heading, Place, Shape};
use crate::Error;
use crate::number::{Arith, Fraction, Number, Offset, Repr, Small, Whole, Work, nearest};

/// Which way a path turns at a cell.
///
/// ```
/// use planepath::{Corner, PlanePath, Turn};
///
/// assert_eq!(Corner::new().n_to_turn(&6u32), Ok(Turn::Straight));
/// assert_eq!(Turn::Left.to_string(), "left");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Turn {
    /// Anticlockwise, by less than half a turn.
    Left,
    /// Clockwise, by less than half a turn.
    Right,
    /// On in the same direction.
    Straight,
    /// Exactly back the way it came.
    Back,
}

impl fmt::Display for Turn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Straight => "straight",
            Self::Back => "back",
        })
    }
}

/// A path's shape and its first N.
#[derive(Clone)]
pub struct Track<W, S> {
    pub shape: S,
    pub start: W,
}

/// A path in the working type of its own number type, where nothing can overflow.
pub type Exact<T, P> = Track<<T as Repr>::Work, <P as Grid<T>>::Shape<<T as Repr>::Work>>;

/// The path's shape in a machine type, if every option is below `2^bits` in size.
#[inline(always)]
pub fn shape_below<W: Work, T: Number, P: Grid<T>>(path: &P, bits: u32) -> Option<P::Shape<W>> {
    let mut fits = true;
    let shape = path.shape(|option| {
        let value = option.as_i128().unwrap_or(i128::MAX);
        fits &= (-1 << bits..1 << bits).contains(&value);
        W::of(value)
    });
    fits.then_some(shape)
}

/// The path's shape in `i64`, if its options allow.
#[inline(always)]
pub fn word_shape<T: Number, P: Grid<T>>(path: &P) -> Option<P::Shape<Wrapping<i64>>> {
    shape_below::<Wrapping<i64>, _, _>(path, WORD_OPTION_BITS)
}

/// The path's shape in `i128`, if its options are small.
#[inline(always)]
pub fn small_shape<T: Number, P: Grid<T>>(path: &P) -> Option<P::Shape<Small>> {
    shape_below::<Small, _, _>(path, SMALL_OPTION_BITS)
}

impl<S: Shape<Small>> Track<Small, S> {
    /// The path in `i128`, if its options are small and its first N fits 64 bits.
    #[inline]
    pub fn small<T: Number>(path: &impl Grid<T, Shape<Small> = S>) -> Option<Self> {
        let start = i64::try_from(path.start().as_i128()?).ok()?;
        Some(Self { shape: small_shape(path)?, start: Wrapping(start.into()) })
    }
}

impl<W: Work, S: Shape<W>> Track<W, S> {
    #[inline]
    pub fn exact<T: Number<Work = W>>(path: &impl Grid<T, Shape<W> = S>) -> Self {
        Self { shape: path.shape(Whole::widen), start: path.start().widen() }
    }

    /// The number of cells in shell `d`.
    pub fn len(&self, d: &W) -> W {
        self.shape.shells().len(d)
    }

    /// The place of a whole N.
    #[inline]
    pub fn locate(&self, n: W) -> Result<Place<W>, Error> {
        let k = n - &self.start;
        if k.negative() { Err(Error::BeforeStart) } else { Ok(self.shape.shells().locate(k)) }
    }

    /// Refuses an N before the start, given its nearest integer and its offset from that.
    #[inline]
    pub fn check_start(&self, nearest: &W, offset: &Offset<W>) -> Result<(), Error> {
        let early = S::JOINED && offset.sign().is_lt() && *nearest == self.start;
        if early { Err(Error::BeforeStart) } else { Ok(()) }
    }

    /// The place nearest to any N on the path, and N's offset from it.
    #[inline]
    pub fn locate_fraction(&self, n: Fraction<W>) -> Result<(Place<W>, Offset<W>), Error> {
        let (nearest, offset) = n.split();
        self.check_start(&nearest, &offset)?;
        Ok((self.locate(nearest)?, offset))
    }

    /// The place nearest to `n`.
    pub fn locate_nearest(&self, n: &impl Repr<Work = W>) -> Result<Place<W>, Error> {
        Ok(self.locate_fraction(n.to_fraction()?)?.0)
    }

    /// The place `gap` steps on, if it is in the same shell or just beyond either end. No root is
    /// taken.
    pub fn nearby(&self, Place { d, t }: Place<W>, gap: &W) -> Option<Place<W>> {
        let t = t + gap;
        if t.negative() {
            let d = d.plus(-1);
            return (t.is(-1) && !d.negative()).then(|| self.last(d));
        }
        match t.cmp(&self.len(&d)) {
            Ordering::Less => Some(Place { d, t }),
            Ordering::Equal => Some(Place { d: d.plus(1), t: W::of(0) }),
            Ordering::Greater => None,
        }
    }

    /// The last place of shell `d`.
    pub fn last(&self, d: W) -> Place<W> {
        Place { t: self.len(&d).plus(-1), d }
    }

    pub fn next(&self, place: Place<W>) -> Place<W> {
        self.nearby(place, &W::of(1)).expect("every place has a next")
    }

    pub fn previous(&self, place: Place<W>) -> Option<Place<W>> {
        self.nearby(place, &W::of(-1))
    }

    /// The N of a place.
    pub fn number(&self, place: &Place<W>) -> W {
        self.shape.shells().first(&place.d) + &place.t + &self.start
    }

    /// The place of a cell, if the path visits it.
    #[inline(always)]
    pub fn find(&self, x: W, y: W) -> Option<Place<W>> {
        let place = self.shape.place(x, y);
        let visited = !place.d.negative() && !place.t.negative() && place.t < self.len(&place.d);
        visited.then_some(place)
    }

    /// The place of the cell nearest to a point, if the path visits it.
    pub fn find_nearest<T: Repr<Work = W>>(&self, x: &T, y: &T) -> Result<Option<Place<W>>, Error> {
        Ok(self.find(nearest(x)?, nearest(y)?))
    }

    /// The step from a place to the next.
    pub fn step(&self, place: Place<W>) -> (W, W) {
        let (x, y) = self.shape.cell(place.clone());
        let (next_x, next_y) = self.shape.cell(self.next(place));
        (next_x - &x, next_y - &y)
    }

    /// The direction of the path just before (`Less`) or just after (`Greater`) a place.
    #[inline]
    fn heading(&self, place: &Place<W>, side: Ordering) -> Heading {
        if side.is_eq() {
            return (0, 0);
        }
        if S::JOINED {
            let from =
                if side.is_gt() { Some(place.clone()) } else { self.previous(place.clone()) };
            let (dx, dy) = self.step(from.expect("`check_start` refused this"));
            return (dx.sign() as i8, dy.sign() as i8);
        }
        let past_bend = place.t.cmp(&self.shape.bend(&place.d)).then(side).is_gt();
        self.shape.headings(place.d.odd())[usize::from(past_bend)]
    }

    /// The point at an offset from a place.
    #[inline]
    pub fn point(&self, place: Place<W>, offset: &Offset<W>) -> (Fraction<W>, Fraction<W>) {
        let (dx, dy) = self.heading(&place, offset.sign());
        let (x, y) = self.shape.cell(place);
        (offset.added_to(x, dx), offset.added_to(y, dy))
    }

    /// The point of any N.
    #[inline]
    pub fn point_of(&self, n: Fraction<W>) -> Result<(Fraction<W>, Fraction<W>), Error> {
        let (place, offset) = self.locate_fraction(n)?;
        Ok(self.point(place, &offset))
    }

    /// The point of `n + 1` less the point of `n`.
    pub fn dxdy(&self, n: Fraction<W>) -> Result<(Fraction<W>, Fraction<W>), Error> {
        let (place, offset) = self.locate_fraction(n)?;
        let here = self.heading(&place, offset.sign());
        let there = self.heading(&self.next(place.clone()), offset.sign());
        let (dx, dy) = self.step(place);
        Ok((offset.added_to(dx, there.0 - here.0), offset.added_to(dy, there.1 - here.1)))
    }

    /// `x² + y²` at any N.
    pub fn rsquared(&self, n: Fraction<W>) -> Result<Fraction<W>, Error> {
        let (x, y) = self.point_of(n)?;
        let Some(den) = x.den.clone().or_else(|| y.den.clone()) else {
            return Ok(Fraction::whole(x.num.squared() + &y.num.squared()));
        };
        // Modulo the denominator the sum is once or twice the offset's numerator squared, so only a
        // factor of two can cancel.
        let scaled = |v: Fraction<W>| if v.den.is_some() { v.num } else { v.num * &den };
        Ok(Fraction::new(scaled(x).squared() + &scaled(y).squared(), den.squared()).cancel_twos())
    }

    /// The turn at a place; `None` at the first.
    pub fn turn(&self, place: Place<W>) -> Option<Turn> {
        Some(turn_between(self.step(self.previous(place.clone())?), self.step(place)))
    }
}

fn turn_between<W: Work>(arriving: (W, W), leaving: (W, W)) -> Turn {
    let side = cross(&arriving, &leaving).sign();
    let onward = arriving.0 * &leaving.0 + &(arriving.1 * &leaving.1);
    match side {
        Ordering::Greater => Turn::Left,
        Ordering::Less => Turn::Right,
        Ordering::Equal if onward.negative() => Turn::Back,
        Ordering::Equal => Turn::Straight,
    }
}

/// The cross product: positive if `b` points to the left of `a`.
pub fn cross<W: Work>(a: &(W, W), b: &(W, W)) -> W {
    a.0.clone() * &b.1 - &(a.1.clone() * &b.0)
}

#[cfg(test)]
mod tests {
    use super::{Track, Turn, Wrapping, turn_between};

    /// No path so far turns back, so the suite over the paths cannot see this.
    #[test]
    fn an_opposite_step_is_a_turn_back() {
        for (dx, dy) in [(1i64, 0), (0, 1), (2, -3), (-1, -1)] {
            let step = |times: i64| (Wrapping(dx * times), Wrapping(dy * times));
            assert_eq!(
                [2, -2].map(|times| turn_between(step(1), step(times))),
                [Turn::Straight, Turn::Back]
            );
        }
    }

    #[test]
    fn a_plain_path_runs_in_machine_arithmetic() {
        assert!(Track::small(&crate::Corner::<f64>::new()).is_some());
    }
}
