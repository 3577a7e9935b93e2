//! Carrying a shell from one big N of a slice to the next.

use crate::Error;
use crate::geometry::route::{attempt_exactly, n_to_xy};
use crate::geometry::{Grid, Place, Shape};
use crate::number::{Arith, Exact, Number, Offset, Whole};

/// The shell of the last N, while the N after it are close.
pub(super) struct Neighbours<W>(Option<Shell<W>>);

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

impl<W> Neighbours<W> {
    /// The point of `n`, which is the `next` of the last call if that kept its shell.
    #[inline(always)]
    pub fn point<T: Number<Int: Whole<Work = W>>>(
        &mut self,
        path: &impl Grid<T>,
        n: &T,
        next: Option<&T>,
    ) -> Result<(T, T), Error> {
        // A machine-size N has a quicker route than this, so no shell is kept for one.
        let big = |n: &T::Int| T::Int::WIDTH.is_none() && n.distance_from(path.start()).is_none();
        if let Some(whole) = n.as_whole().filter(|whole| big(whole)) {
            let next =
                next.and_then(T::as_whole).filter(|next| may_be_near(whole, next) && big(next));
            if next.is_some() || self.0.is_some() {
                return carry(&mut self.0, path, whole, next);
            }
        }
        n_to_xy(path, n)
    }
}

fn may_be_near<I: Whole>(a: &I, b: &I) -> bool {
    a.limbs() == b.limbs()
}

#[inline(never)]
fn carry<T: Number>(
    kept: &mut Option<Shell<Exact<T>>>,
    path: &impl Grid<T>,
    n: &T::Int,
    next: Option<&T::Int>,
) -> Result<(T, T), Error> {
    attempt_exactly(path, |track| {
        let Shell { d, len, t } = match kept.take() {
            Some(shell) => shell,
            None => {
                let Place { d, t } = track.position(n)?.0;
                Shell { len: track.shape.shells().len(&d), d, t }
            }
        };
        let next_t = next
            .map(|next| next.to_work() - &n.to_work() + &t)
            .filter(|t| !t.negative() && *t < len);
        *kept = next_t.map(|t| Shell { d: d.clone(), len, t });
        track.point((Place { d, t }, Offset::ZERO))
    })
}
