//! The slice calls of SacksSpiral.

use crate::SacksSpiral;
use crate::batch::{self, at, common_len};
use crate::{Number, SliceError};

impl<T: Number> SacksSpiral<T> {
    /// [`n_to_xy`](Self::n_to_xy) of each N. Integers of up to 64 bits go through vector
    /// instructions, and get the very same floats.
    ///
    /// # Errors
    ///
    /// The first error and its index. The answers before it are written.
    ///
    /// ```
    /// let (mut xs, mut ys) = ([0.0; 2], [0.0; 2]);
    /// planepath::SacksSpiral::new().n_to_xy_slice(&[4u8, 9], &mut xs, &mut ys)?;
    /// assert_eq!((xs, ys), ([2.0, 3.0], [0.0, 0.0]));
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    pub fn n_to_xy_slice(
        &self,
        ns: &[T],
        xs: &mut [f64],
        ys: &mut [f64],
    ) -> Result<(), SliceError> {
        let len = common_len([ns.len(), xs.len(), ys.len()])?;
        for index in batch::polar::points(ns, xs, ys)..len {
            (xs[index], ys[index]) = self.n_to_xy(&ns[index]).map_err(at(index))?;
        }
        Ok(())
    }

    /// [`xy_to_n`](Self::xy_to_n) of each point.
    ///
    /// # Errors
    ///
    /// The first error and its index. The answers before it are written.
    ///
    /// ```
    /// let mut ns = [0; 2];
    /// planepath::SacksSpiral::<u8>::new().xy_to_n_slice(&[2.0, 3.1], &[0.0, 0.2], &mut ns)?;
    /// assert_eq!(ns, [4, 9]);
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    pub fn xy_to_n_slice<C: Number>(
        &self,
        xs: &[C],
        ys: &[C],
        ns: &mut [T::Int],
    ) -> Result<(), SliceError> {
        for index in 0..common_len([xs.len(), ys.len(), ns.len()])? {
            ns[index] = self.xy_to_n(&xs[index], &ys[index]).map_err(at(index))?;
        }
        Ok(())
    }

    /// [`n_to_xy_slice`](Self::n_to_xy_slice) on rayon's threads.
    ///
    /// # Errors
    ///
    /// The first error and its index. The answers before it are written.
    ///
    /// ```
    /// let (mut xs, mut ys) = ([0.0], [0.0]);
    /// planepath::SacksSpiral::new().par_n_to_xy_slice(&[25u8], &mut xs, &mut ys)?;
    /// assert_eq!(xs, [5.0]);
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    #[cfg(feature = "rayon")]
    pub fn par_n_to_xy_slice(
        &self,
        ns: &[T],
        xs: &mut [f64],
        ys: &mut [f64],
    ) -> Result<(), SliceError> {
        batch::threads::one_to_two((ns, xs, ys), |ns, xs, ys| self.n_to_xy_slice(ns, xs, ys))
    }

    /// [`xy_to_n_slice`](Self::xy_to_n_slice) on rayon's threads.
    ///
    /// # Errors
    ///
    /// The first error and its index. The answers before it are written.
    ///
    /// ```
    /// let mut ns = [0];
    /// planepath::SacksSpiral::<u8>::new().par_xy_to_n_slice(&[5.0], &[0.0], &mut ns)?;
    /// assert_eq!(ns, [25]);
    /// # Ok::<(), planepath::SliceError>(())
    /// ```
    #[cfg(feature = "rayon")]
    pub fn par_xy_to_n_slice<C: Number>(
        &self,
        xs: &[C],
        ys: &[C],
        ns: &mut [T::Int],
    ) -> Result<(), SliceError> {
        batch::threads::two_to_one((xs, ys, ns), |xs, ys, ns| self.xy_to_n_slice(xs, ys, ns))
    }
}
