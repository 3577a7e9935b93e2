//! The calls of the one path that is not a grid.

use planepath::SacksSpiral;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::answer::Reply;
use crate::arrays::masked;
use crate::lazy::{Lazy, start_of_walk};
use crate::route::{Paths, elementwise, numbers, on_numbers, paths_of};
use crate::value::{Dtype, Native, Object, Value, points};

/// The compiled part of `planepath.SacksSpiral`.
#[pyclass(module = "planepath._core", frozen, subclass)]
pub struct Sacks(paths_of!(SacksSpiral));

type This<'py> = Bound<'py, Sacks>;

/// The angle of a point takes time that grows as the square of its length, so the length has a limit.
fn refuse_far(point: [&Object; 2]) -> PyResult<()> {
    const MOST_BITS: u64 = 1 << 16;
    const TOO_FAR: &str = "the point is too far out: coordinates on sacks-spiral end at 2**65536";

    let long = numbers(point)?.into_iter().flatten().filter(|value| value.bits() > MOST_BITS);
    let is_far =
        long.map(Value::into_ratio).any(|c| c.numer().bits() >= c.denom().bits() + MOST_BITS);
    if is_far { Err(PyValueError::new_err(TOO_FAR)) } else { Ok(()) }
}

#[pymethods]
impl Sacks {
    #[new]
    fn new() -> Self {
        Self(Paths {
            small: Some(SacksSpiral::new()),
            float: Some(SacksSpiral::new()),
            big: SacksSpiral::new(),
            ratio: SacksSpiral::new(),
            bits: 0,
        })
    }

    /// The point of N, as floats that are right to a few units in the last place at any N.
    ///
    /// >>> SacksSpiral().n_to_xy(49)
    /// (7.0, 0.0)
    #[pyo3(signature = (n, *, native = None))]
    fn n_to_xy<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise! {
            this.n_to_xy([n]; native), this.get().0, |spiral, [n]| spiral.n_to_xy(n),
            |spiral, [ns], [xs, ys]| Ok(spiral.n_to_xy_slice(ns, xs, ys)?)
        }
    }

    /// The whole N whose point is within 1/2 of (x, y). Raise OffPathError if there is none.
    ///
    /// >>> SacksSpiral().xy_to_n(-1.0, 1.0)
    /// 2
    #[pyo3(signature = (x, y, *, dtype = None, native = None, off_path = "raise"))]
    fn xy_to_n<'py>(
        this: &This<'py>,
        x: &Object<'py>,
        y: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
        off_path: &str,
    ) -> Reply<'py> {
        if let Some(reply) =
            masked(off_path, (this, "xy_to_n", "xy_is_visited"), [&[x, y], &[]], (&dtype, native))
        {
            return reply;
        }
        refuse_far([x, y])?;
        elementwise!(this.xy_to_n([x, y]; native, dtype), this.get().0, |spiral, [x, y]| spiral.xy_to_n(x, y))
    }

    /// Whether the point of a whole N is within 1/2 of (x, y).
    ///
    /// >>> SacksSpiral().xy_is_visited(0, 1)
    /// False
    #[pyo3(signature = (x, y, *, native = None))]
    fn xy_is_visited<'py>(
        this: &This<'py>,
        x: &Object<'py>,
        y: &Object<'py>,
        native: Native,
    ) -> Reply<'py> {
        refuse_far([x, y])?;
        elementwise!(this.xy_is_visited([x, y]; native), this.get().0, |spiral, [x, y]| {
            Ok(spiral.xy_is_visited(x, y))
        })
    }

    /// The point of N + 1 less the point of N, right to about 1e-14 at any N.
    ///
    /// >>> SacksSpiral().n_to_dxdy(0)
    /// (1.0, 0.0)
    #[pyo3(signature = (n, *, native = None))]
    fn n_to_dxdy<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise!(this.n_to_dxdy([n]; native), this.get().0, |spiral, [n]| spiral.n_to_dxdy(n))
    }

    /// x*x + y*y, which is N itself.
    ///
    /// >>> SacksSpiral().n_to_rsquared(7)
    /// 7
    #[pyo3(signature = (n, *, native = None))]
    fn n_to_rsquared<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise!(this.n_to_rsquared([n]; native), this.get().0, |spiral, [n]| spiral.n_to_rsquared(n))
    }

    /// The square root of N, as a correctly rounded float.
    ///
    /// >>> SacksSpiral().n_to_radius(49)
    /// 7.0
    #[pyo3(signature = (n, *, native = None))]
    fn n_to_radius<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise!(this.n_to_radius([n]; native), this.get().0, |spiral, [n]| spiral.n_to_radius(n))
    }

    /// The turn at the whole number nearest to N, which is always 'left'. N = 0 has none.
    ///
    /// >>> SacksSpiral().n_to_turn(1)
    /// 'left'
    #[pyo3(signature = (n, *, native = None))]
    fn n_to_turn<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise!(this.n_to_turn([n]; native), this.get().0, |spiral, [n]| spiral.n_to_turn(n))
    }

    /// (first, last) of a range that holds every N in a rectangle. It is a bound, and not exact.
    ///
    /// >>> SacksSpiral().rect_to_n_range((3, 3), (5, 5))
    /// (13, 60)
    fn rect_to_n_range<'py>(&self, a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(a.py(), points(a, b)?, |spiral, [ax, ay, bx, by]| {
            spiral.rect_to_n_range((ax, ay), (bx, by))
        })
    }

    /// Iterate over (N, x, y) for n, n + 1, and so on, until a float overflows.
    ///
    /// >>> next(SacksSpiral().points_from(4))
    /// (4, 2.0, 0.0)
    fn points_from<'py>(&self, n: &Object<'py>) -> Reply<'py> {
        on_numbers!(n.py(), self.0, start_of_walk(n, 0)?, |spiral, [n]| {
            spiral.points_from(n).map(Lazy)
        })
    }

    /// The Properties that hold along the whole spiral. Most of the bounds are limits.
    ///
    /// >>> SacksSpiral().properties().y_negative_at_n
    /// 3
    fn properties<'py>(&self, py: Python<'py>) -> Reply<'py> {
        self.0.on_cells(py, [], |spiral, []| Ok(spiral.properties()))
    }
}
