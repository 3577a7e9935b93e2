//! Walking a path: one root at the start, and then additions.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use super::track::{Exact, Track};
use super::{Heading, Place, Shape};
use crate::number::{Arith, Number, Offset, Work, answer};
use crate::{Error, PlanePath};

/// A position on a path that steps either way and lends out its N, x and y. Made by
/// [`PlanePath::cursor_at`].
///
/// A step along a straight leg adds 1 in place, so it allocates nothing and takes the same time at
/// any size. A step around a bend or into the next shell takes a few full-size additions, and no
/// root. A move that fails leaves the cursor where it was.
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
pub struct Cursor<T: Number, P: PlanePath<T>> {
    track: Exact<T, P>,
    state: State<T>,
}

#[derive(Clone)]
struct State<T: Number> {
    n: T,
    x: T,
    y: T,
    /// Steps taken in place since the anchor was set.
    drift: i64,
    /// The drifts that keep to the anchor's leg.
    room: RangeInclusive<i64>,
    heading: Heading,
    /// The anchor: a whole N, its place, and the offset that every point of the walk shares.
    whole: T::Work,
    place: Place<T::Work>,
    offset: Offset<T::Work>,
}

impl<T: Number> State<T> {
    fn new(
        track: &Track<T::Work, impl Shape<T::Work>>,
        whole: T::Work,
        place: Place<T::Work>,
        offset: Offset<T::Work>,
    ) -> Result<Self, Error> {
        let (x, y) = track.point(place.clone(), &offset);
        let (n, x, y) = (answer(offset.added_to(whole.clone(), 1))?, answer(x)?, answer(y)?);

        let bend = track.shape.bend(&place.d);
        let past_bend = place.t >= bend;
        let (first, last) =
            if past_bend { (bend, track.last(place.d.clone()).t) } else { (Work::of(0), bend) };
        let word = |steps: T::Work| {
            steps.small().and_then(|steps| steps.try_into().ok()).unwrap_or(i64::MAX)
        };
        let (behind, ahead) = (word(place.t.clone() - &first), word(last - &place.t));
        let room = if offset.sign().is_eq() {
            -behind..=ahead
        } else if T::ROUNDS || behind == 0 || ahead == 0 {
            // Adding to a rounded value would round twice, and at a leg's end the offset may point
            // along another leg.
            0..=0
        } else {
            1 - behind..=ahead - 1
        };
        let heading = track.shape.headings(place.d.odd())[usize::from(past_bend)];
        Ok(Self { n, x, y, drift: 0, room, heading, whole, place, offset })
    }
}

impl<T: Number, P: PlanePath<T>> Cursor<T, P> {
    pub(crate) fn new(path: &P, n: &T) -> Result<Self, Error> {
        let track = Track::exact(path);
        let (whole, offset) = n.to_fraction()?.split();
        track.check_start(&whole, &offset)?;
        let state = State::new(&track, whole.clone(), track.locate(whole)?, offset)?;
        Ok(Self { track, state })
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
        self.step(1, self.state.drift < *self.state.room.end())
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
        self.step(-1, self.state.drift > *self.state.room.start())
    }

    /// Moves to any N. Within the current shell that takes no root.
    ///
    /// # Errors
    ///
    /// As for [`PlanePath::n_to_xy`].
    ///
    /// ```
    /// # use planepath::{Corner, PlanePath};
    /// let mut cursor = Corner::new().cursor_at(&1u32)?;
    /// cursor.jump_to(&123)?;
    /// assert_eq!((cursor.x(), cursor.y()), (&1, &11));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn jump_to(&mut self, n: &T) -> Result<(), Error> {
        let (whole, offset) = n.to_fraction()?.split();
        self.anchor(whole, offset)
    }

    #[inline(always)]
    fn step(&mut self, unit: i8, on_leg: bool) -> Result<(), Error> {
        let State { n, x, y, drift, heading, .. } = &mut self.state;
        let (dx, dy) = (heading.0 * unit, heading.1 * unit);
        if !(on_leg && n.can_add_unit(unit) && x.can_add_unit(dx) && y.can_add_unit(dy)) {
            return self.step_off_leg(unit);
        }
        n.add_unit(unit);
        x.add_unit(dx);
        y.add_unit(dy);
        *drift += i64::from(unit);
        Ok(())
    }

    #[cold]
    fn step_off_leg(&mut self, unit: i8) -> Result<(), Error> {
        let moved = T::Work::of(i128::from(self.state.drift) + i128::from(unit));
        self.anchor(moved + &self.state.whole, self.state.offset.clone())
    }

    fn anchor(&mut self, whole: T::Work, offset: Offset<T::Work>) -> Result<(), Error> {
        self.track.check_start(&whole, &offset)?;
        let place =
            match self.track.nearby(self.state.place.clone(), &(whole.clone() - &self.state.whole))
            {
                Some(place) => place,
                None => self.track.locate(whole.clone())?,
            };
        self.state = State::new(&self.track, whole, place, offset)?;
        Ok(())
    }
}

impl<T: Number, P: PlanePath<T>> fmt::Debug for Cursor<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("n", self.n())
            .field("x", self.x())
            .field("y", self.y())
            .finish()
    }
}

/// `(N, x, y)` for N, N + 1, N + 2, …. Made by [`PlanePath::points_from`].
///
/// It ends before the first point that does not fit the type. To tell that from an ordinary end,
/// use a [`Cursor`].
///
/// ```
/// use planepath::{Corner, PlanePath};
///
/// let points: Vec<_> = Corner::new().points_from(&254u8)?.collect();
/// assert_eq!(points, [(254, 15, 2), (255, 15, 1)]);
/// # Ok::<(), planepath::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Points<T: Number, P: PlanePath<T>> {
    cursor: Cursor<T, P>,
    started: bool,
}

impl<T: Number, P: PlanePath<T>> Points<T, P> {
    pub(crate) fn new(cursor: Cursor<T, P>) -> Self {
        Self { cursor, started: false }
    }
}

impl<T: Number, P: PlanePath<T>> Iterator for Points<T, P> {
    type Item = (T, T, T);

    #[inline]
    fn next(&mut self) -> Option<(T, T, T)> {
        if core::mem::replace(&mut self.started, true) {
            self.cursor.step_forward().ok()?;
        }
        Some((self.cursor.n().clone(), self.cursor.x().clone(), self.cursor.y().clone()))
    }
}

impl<T: Number, P: PlanePath<T>> FusedIterator for Points<T, P> {}
