//! Walking a path: one root at the start, and then additions.

use core::fmt;
use core::mem::needs_drop;

use super::route::narrowest;
use super::{Grid, Heading, Place, Shape, Track};
use crate::error::{Error, Miss, Tried};
use crate::number::{Arith, Exact, Integer, Limbs, Number, Offset, Work};

/// A position on a path that steps either way and lends out its N, x and y. Made by
/// [`cursor_at`](crate::PlanePath::cursor_at).
///
/// A step along a straight leg adds in place, so it allocates nothing and takes the same time at
/// any size. A step around a bend or into the next shell takes a few full-size additions, and no
/// root beyond machine size. A move that fails leaves the cursor where it was.
///
/// On `f64` the cursor keeps its exact position and rounds each N that it shows. From 2^52 on
/// that could show one N twice, so a step to an N that is not exact is an [`Error::Overflow`].
///
/// ```
/// use planepath::{Corner, PlanePath};
///
/// let mut cursor = Corner::new().cursor_at(&9u64)?;
/// cursor.step_forward()?;
/// assert_eq!((cursor.n(), cursor.x(), cursor.y()), (&10, &0, &3));
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone)]
pub struct Cursor<T: Number, P> {
    path: P,
    state: State<T>,
    anchor: Anchor<Exact<T>>,
}

/// What changes with each step along a leg.
#[derive(Clone)]
struct State<T> {
    n: T,
    x: T,
    y: T,
    heading: Heading,
    /// Steps taken in place since the anchor was set, and the least and greatest that there may be.
    drift: i64,
    room: (i64, i64),
}

/// A whole N, its place, and the offset that every point of the walk shares.
#[derive(Clone)]
struct Anchor<W> {
    whole: W,
    place: Place<W>,
    offset: Offset<W>,
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    /// The cursor's state at `whole + offset`, and its place. A root is spared if it is `near`.
    #[inline]
    fn settle<T: Number>(
        &self,
        (whole, offset): (&Exact<T>, &Offset<Exact<T>>),
        near: Option<&Anchor<Exact<T>>>,
    ) -> Tried<(State<T>, Place<Exact<T>>)> {
        let nearby = near.filter(|_| !W::IS_NARROW).and_then(|near| {
            let place =
                self.nearby(near.place.clone().convert(), &(whole.clone() - &near.whole).convert());
            // Only `locate` knows how far the path reaches back from its first cell.
            place.filter(|place| !place.d.is(0))
        });
        let place = match nearby {
            Some(place) => place,
            None if W::IS_NARROW && whole.to_i128().is_none() => return Err(Miss::TooNarrow),
            None => self.locate(whole.clone(), offset)?,
        };
        let (dx, dy) = self.heading(&place, offset.sign());
        let (x, y) = self.shape.cell(self.anchor(place.clone(), offset.sign()));
        let n = T::walked_n(whole.clone(), offset)?;
        let (x, y) = (T::join(x.convert(), offset, dx)?, T::join(y.convert(), offset, dy)?);

        let leg = self.shape.leg_of(&place, true);
        let heading = self.shape.heading(place.d.odd(), leg);
        let (first, last) = self.shape.leg_ends(&place.d, leg);
        let word =
            |steps: W| steps.to_i128().and_then(|steps| steps.try_into().ok()).unwrap_or(u64::MAX);
        let (behind, ahead) = (word(place.t.clone() - &first), word(last - &place.t));
        let (behind, ahead) = if offset.sign().is_eq() {
            (behind, ahead)
        } else if offset.as_float().is_some() || behind == 0 || ahead == 0 {
            // Adding to a rounded value would round twice, and at a leg's end the offset may point
            // along another leg.
            (0, 0)
        } else {
            (behind - 1, ahead - 1)
        };
        let room = |on_leg: u64, unit: i8| {
            let steps = |value: &T, by: i8| value.room(by.signum() * unit, None) >> (by.abs() / 2);
            let in_type = n.room(unit, None).min(steps(&x, heading.0)).min(steps(&y, heading.1));
            on_leg.min(in_type).try_into().unwrap_or(i64::MAX)
        };
        let room = (-room(behind, -1), room(ahead, 1));
        Ok((State { n, x, y, heading, drift: 0, room }, place.convert()))
    }
}

impl<T: Number, P: Grid<T>> Cursor<T, P> {
    pub(crate) fn new(path: &P, n: &T) -> Result<Self, Error> {
        let (whole, offset) = n.split().map_err(Miss::at_last)?;
        Self::at(path, whole, offset)
    }

    pub(super) fn at(path: &P, whole: Exact<T>, offset: Offset<Exact<T>>) -> Result<Self, Error> {
        let (state, place) = Self::settle(path, (&whole, &offset), None)?;
        Ok(Self { path: path.clone(), state, anchor: Anchor { whole, place, offset } })
    }

    /// The current N.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().cursor_at(&8u8).unwrap().n(), &8);
    /// ```
    pub fn n(&self) -> &T {
        &self.state.n
    }

    /// The current x.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().cursor_at(&8u8).unwrap().x(), &2);
    /// ```
    pub fn x(&self) -> &T {
        &self.state.x
    }

    /// The current y.
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// assert_eq!(Corner::new().cursor_at(&8u8).unwrap().y(), &1);
    /// ```
    pub fn y(&self) -> &T {
        &self.state.y
    }

    /// Moves to N + 1.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if that N or its point does not fit the type.
    ///
    /// ```
    /// # use planepath::{Corner, Error, PlanePath};
    /// let mut cursor = Corner::new().cursor_at(&254u8)?;
    /// assert_eq!(cursor.step_forward(), Ok(()));
    /// assert_eq!(cursor.step_forward(), Err(Error::Overflow));
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn step_forward(&mut self) -> Result<(), Error> {
        self.step(1, self.state.drift < self.state.room.1)
    }

    /// Moves to N − 1.
    ///
    /// # Errors
    ///
    /// [`Error::BeforeStart`], or [`Error::Overflow`] if that N or its point does not fit the type.
    ///
    /// ```
    /// # use planepath::{Corner, Error, PlanePath};
    /// let mut cursor = Corner::new().cursor_at(&2u8)?;
    /// assert_eq!(cursor.step_back(), Ok(()));
    /// assert_eq!(cursor.step_back(), Err(Error::BeforeStart));
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn step_back(&mut self) -> Result<(), Error> {
        self.step(-1, self.state.drift > self.state.room.0)
    }

    /// Moves to any N. Within the current shell that takes no root.
    ///
    /// # Errors
    ///
    /// As for [`n_to_xy`](crate::PlanePath::n_to_xy).
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let mut cursor = Corner::new().cursor_at(&1u32)?;
    /// cursor.jump_to(&123)?;
    /// assert_eq!((cursor.x(), cursor.y()), (&1, &11));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn jump_to(&mut self, n: &T) -> Result<(), Error> {
        let (whole, offset) = n.split().map_err(Miss::at_last)?;
        let (state, place) = Self::settle(&self.path, (&whole, &offset), Some(&self.anchor))?;
        (self.state, self.anchor) = (state, Anchor { whole, place, offset });
        Ok(())
    }

    /// A copy of `(N, x, y)`.
    #[inline(always)]
    pub(super) fn point(&self) -> (T, T, T) {
        (self.n().clone(), self.x().clone(), self.y().clone())
    }

    #[inline(always)]
    fn step(&mut self, unit: i8, has_room: bool) -> Result<(), Error> {
        if !has_room {
            if const { needs_drop::<T>() } {
                return self.step_off_leg(unit);
            }
            // Lending only a copy lets a cursor of machine numbers live in registers.
            let mut copy = self.clone();
            return copy.step_off_leg(unit).map(|()| *self = copy);
        }
        let State { n, x, y, drift, heading, .. } = &mut self.state;
        n.add_steps(unit, None);
        x.add_steps(heading.0 * unit, None);
        y.add_steps(heading.1 * unit, None);
        *drift += i64::from(unit);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn step_off_leg(&mut self, unit: i8) -> Result<(), Error> {
        let whole = self.anchor.whole.clone().plus(self.state.drift).plus(unit.into());
        (self.state, self.anchor.place) =
            Self::settle(&self.path, (&whole, &self.anchor.offset), Some(&self.anchor))?;
        self.anchor.whole = whole;
        Ok(())
    }

    fn settle(
        path: &P,
        n: (&Exact<T>, &Offset<Exact<T>>),
        near: Option<&Anchor<Exact<T>>>,
    ) -> Result<(State<T>, Place<Exact<T>>), Error> {
        narrowest!(path, |track| track.settle(n, near))
    }
}

impl<T: Number, P> fmt::Debug for Cursor<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let State { n, x, y, .. } = &self.state;
        f.debug_struct("Cursor").field("n", n).field("x", x).field("y", y).finish()
    }
}
