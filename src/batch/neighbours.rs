//! Carrying a shell from one big N of a slice to the next.

use crate::Error;
use crate::number::{Arith, Number, Whole, Work};
use crate::path::shells::{Shells, locate_whole};
use crate::path::{Grid, Place, Shape, point};

/// The shell of the last N, while the N after it are close.
pub struct Neighbours<W>(Option<Shell<W>>);

struct Shell<W> {
    d: W,
    len: W,
    /// Where the next N is in the shell.
    t: W,
}

impl<W> Default for Neighbours<W> {
    fn default() -> Self {
        Self(None)
    }
}

impl<W: Work> Neighbours<W> {
    /// The point of `n`, which is the `next` of the last call if that kept its shell.
    #[inline]
    pub fn point<T: Number<Work = W>>(
        &mut self,
        path: &impl Grid<T>,
        n: &T,
        next: Option<&T>,
    ) -> Result<(T, T), Error> {
        let Some(whole) = n.as_whole() else { return point::general_point(path, n) };
        // A machine-size N may never come here, so no shell is kept for one.
        let is_big = |next: &T::Int| next.small_distance(path.start()).is_none();
        let next =
            next.and_then(T::as_whole).filter(|next| whole.may_be_near(next) && is_big(next));
        if next.is_none() && self.0.is_none() {
            return point::general_point(path, n);
        }
        self.carry(path, whole, next)
    }

    #[inline(never)]
    fn carry<T: Number<Work = W>>(
        &mut self,
        path: &impl Grid<T>,
        n: &T::Int,
        next: Option<&T::Int>,
    ) -> Result<(T, T), Error> {
        let shape = path.shape(Whole::widen);
        let Shell { d, len, t } = match self.0.take() {
            Some(shell) => shell,
            None => {
                let Place { d, t } =
                    locate_whole(shape.shells(), n, path.start()).ok_or(Error::BeforeStart)?;
                Shell { len: shape.shells().len(&d), d, t }
            }
        };
        let next_t =
            next.map(|next| next.widen_minus(n) + &t).filter(|t| !t.negative() && *t < len);
        self.0 = next_t.map(|t| Shell { d: d.clone(), len, t });
        point::whole_answer(shape.cell(Place { d, t }))
    }
}
