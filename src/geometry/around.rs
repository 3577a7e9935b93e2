//! The N of the cells around one N.

#[cfg(feature = "alloc")]
use super::long;
use super::route::narrowest;
use super::track::find;
use super::{Grid, Place, Shape, Track};
use crate::error::{Error, Miss, Tried};
use crate::number::{DoubleWord, Exact, Integer, Number, Whole, Work, narrow, nearest};

/// The N of the cells at any distance from one cell. Made by [`around`](crate::PlanePath::around).
///
/// A near cell's N differs from the centre's only by terms that are linear in its shell. So on a long
/// number each costs a few passes over the digits, and no square.
///
/// ```
/// use planepath::{Corner, Error, PlanePath};
///
/// let around = Corner::new().around(&250u8)?;
/// assert_eq!((around.at(-1, 0), around.at(1, 0)), (Ok(219), Err(Error::Overflow)));
/// assert_eq!(around.at(0, -7), Err(Error::OffPath));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Around<T: Number, P> {
    path: P,
    n: Exact<T>,
    centre: Centre<Exact<T>>,
}

#[derive(Clone)]
enum Centre<W> {
    Place(Place<W>),
    #[cfg(feature = "alloc")]
    Long(long::around::Centre),
}

impl<T: Number, P: Grid<T>> Around<T, P> {
    pub(crate) fn new(path: &P, n: &T) -> Result<Self, Error> {
        let centre = || {
            #[cfg(feature = "alloc")]
            if let Some(limbs) = long::around::Centre::of(path, n) {
                return Ok(Centre::Long(limbs));
            }
            narrowest!(path, |track| Tried::Ok(Centre::Place(track.position(n)?.0.convert())))
        };
        let centre = centre()?;
        let n =
            n.as_whole().map_or_else(|| nearest(n), |n| Ok(n.to_work())).map_err(Miss::at_last)?;
        Ok(Self { path: path.clone(), n, centre })
    }

    /// The N of the cell that is `dx` to the right of the centre and `dy` above it.
    ///
    /// # Errors
    ///
    /// [`Error::OffPath`], or [`Error::Overflow`] if that N does not fit the type. The other cells can
    /// still be asked for.
    ///
    /// ```
    /// use planepath::{PlanePath, SquareSpiral};
    ///
    /// let around = SquareSpiral::new().around(&1u32)?;
    /// assert_eq!((around.at(1, 0)?, around.at(-2, -1)?), (2, 20));
    /// # Ok::<(), planepath::Error>(())
    /// ```
    pub fn at(&self, dx: i64, dy: i64) -> Result<T::Int, Error> {
        let from = |place: &Place<Exact<T>>| {
            narrowest!(&self.path, |track| track.moved(&self.n, place, [dx, dy]))
        };
        match &self.centre {
            Centre::Place(place) => from(place),
            #[cfg(feature = "alloc")]
            Centre::Long(limbs) => limbs
                .moved(&self.path, &self.n, [dx, dy])
                .unwrap_or_else(|| from(&limbs.place::<T::Int>())),
        }
    }
}

impl<I: Integer, W: Work, S: Shape<W>> Track<'_, I, W, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn moved(&self, n: &impl Work, from: &Place<impl Work>, [dx, dy]: [i64; 2]) -> Tried<I> {
        let from = Place { d: self.admit(&from.d)?, t: self.admit(&from.t)? };
        let (x, y) = self.shape.cell(from.clone());
        let moved = |at: W, by: i64| self.admit(&(at + &self.admit(&DoubleWord::of(by.into()))?));
        let to = find(&self.shape, moved(x, dx)?, moved(y, dy)?).ok_or(Error::OffPath)?;
        if const { W::IS_NARROW } {
            return self.number(&to);
        }
        let shells = to.d.clone() - &from.d;
        Ok(narrow(self.shape.shells().distance(from, to, shells) + &n.clone().convert())?)
    }
}

debug_as!(Around |around| "n": around.n);
