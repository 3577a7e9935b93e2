//! The calls of the grid paths.

use std::slice::from_ref;

use planepath::num_bigint_04::BigInt;
use planepath::{AnyPath, Error, Number, PlanePath};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::{Reply, exception};
use crate::arrays::{in_python, into_i64};
use crate::lazy::{Lazy, start_of_walk};
use crate::route::{Paths, elementwise, exactly, numbers, on_numbers, paths_of};
use crate::value::{Value, coordinates, points};
use crate::{options, threads};

/// The compiled part of `planepath.GridPath`.
#[pyclass(module = "planepath._core", frozen, subclass)]
pub struct Grid(paths_of!(AnyPath));

type Object<'py> = Bound<'py, PyAny>;

#[pymethods]
impl Grid {
    #[new]
    #[pyo3(signature = (text, /, **options))]
    fn new(text: &str, options: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let mut big: AnyPath<BigInt> = text.parse().map_err(exception)?;
        for (name, value) in options.into_iter().flatten() {
            big = big.with(options::read(name.extract()?, &value)?).map_err(exception)?;
        }
        let bits = big.options().filter_map(options::integer).map(|value| value.bits()).max();
        Ok(Self(Paths {
            small: big.convert().ok(),
            float: big.convert().ok(),
            ratio: big.convert().map_err(exception)?,
            big,
            bits: bits.unwrap_or(0),
        }))
    }

    fn _name(&self) -> &'static str {
        self.0.big.name()
    }

    fn _options<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        options::to_dict(py, &self.0.big)
    }

    /// The options of the path once it is turned.
    fn _oriented<'py>(&self, orientation: &Object<'py>) -> PyResult<Bound<'py, PyDict>> {
        let turned = self.0.big.oriented(options::choice("orientation", orientation)?);
        options::to_dict(orientation.py(), &turned.into())
    }

    /// The point (x, y) of N. A fractional N lies part of the way along a step.
    ///
    /// >>> Corner().n_to_xy(123), Corner().n_to_xy(4.25)
    /// ((1, 11), (1.0, -0.25))
    /// >>> Corner().n_to_xy([2, 8, 123])
    /// (array([0, 2, 1]), array([ 1,  1, 11]))
    fn n_to_xy<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(
            this.n_to_xy([n]), this.get().0, |path, [n]| path.n_to_xy(n),
            long: |path, [n]| long_point(path, n),
            slices: |path, [ns], [xs, ys]| Ok(path.n_to_xy_slice(ns, xs, ys)?),
        )
    }

    /// The N of the cell nearest to a point. Raise OffPathError if the path does not visit it.
    ///
    /// >>> Corner().xy_to_n(1, 11)
    /// 123
    /// >>> Corner().xy_to_n([0, 1, 2], 0)
    /// array([1, 4, 9])
    fn xy_to_n<'py>(this: &Bound<'py, Self>, x: &Object<'py>, y: &Object<'py>) -> Reply<'py> {
        elementwise!(
            this.xy_to_n([x, y]), this.get().0, |path, [x, y]| path.xy_to_n(x, y),
            long: |path, [x, y]| long_number(path, x, y),
            slices: |path, xys, ns| into_i64(xys, ns, |xs, ys, ns| path.xy_to_n_slice(xs, ys, ns)),
        )
    }

    /// Whether the cell nearest to a point is on the path. A point that is not finite is not.
    ///
    /// >>> Corner().xy_is_visited([-1, 0], 5)
    /// array([False,  True])
    fn xy_is_visited<'py>(this: &Bound<'py, Self>, x: &Object<'py>, y: &Object<'py>) -> Reply<'py> {
        elementwise!(this.xy_is_visited([x, y]), this.get().0, |path, [x, y]| {
            Ok(path.xy_is_visited(x, y))
        })
    }

    /// The point of N + 1 less the point of N.
    ///
    /// >>> Corner().n_to_dxdy(9)
    /// (-2, 3)
    fn n_to_dxdy<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(this.n_to_dxdy([n]), this.get().0, |path, [n]| path.n_to_dxdy(n))
    }

    /// x*x + y*y at N.
    ///
    /// >>> Corner().n_to_rsquared(20)
    /// 25
    fn n_to_rsquared<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(this.n_to_rsquared([n]), this.get().0, |path, [n]| path.n_to_rsquared(n))
    }

    /// The distance of N from the origin, as a correctly rounded float.
    ///
    /// >>> Corner().n_to_radius(20)
    /// 5.0
    fn n_to_radius<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(this.n_to_radius([n]), this.get().0, |path, [n]| path.n_to_radius(n))
    }

    /// The turn at the whole number nearest to N: 'left', 'right', 'straight' or 'back'.
    ///
    /// The first cell has none, and raises BeforeStartError.
    ///
    /// >>> Corner().n_to_turn(7)
    /// 'right'
    fn n_to_turn<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(this.n_to_turn([n]), this.get().0, |path, [n]| path.n_to_turn(n))
    }

    /// The shell that N is in, counted from 0.
    ///
    /// >>> Corner().n_to_shell(10)
    /// 3
    fn n_to_shell<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(this.n_to_shell([n]), this.get().0, |path, [n]| path.n_to_shell(n))
    }

    /// The first N of a shell.
    ///
    /// >>> Corner().shell_first_n(3)
    /// 10
    fn shell_first_n<'py>(this: &Bound<'py, Self>, shell: &Object<'py>) -> Reply<'py> {
        on_shell(this, "shell_first_n", shell, PlanePath::shell_first_n)
    }

    /// The last N of a shell.
    ///
    /// >>> Corner().shell_last_n(3)
    /// 16
    fn shell_last_n<'py>(this: &Bound<'py, Self>, shell: &Object<'py>) -> Reply<'py> {
        on_shell(this, "shell_last_n", shell, PlanePath::shell_last_n)
    }

    /// The N that another path gives to the cell nearest to N on this one.
    ///
    /// >>> Diagonals().renumber(4, Corner())
    /// 5
    fn renumber<'py>(
        this: &Bound<'py, Self>,
        n: &Object<'py>,
        other: &Bound<'py, Self>,
    ) -> Reply<'py> {
        let both = this.get().0.zip(&other.get().0);
        elementwise!(this.renumber([n], other), both, |(path, other), [n]| path.renumber(n, *other))
    }

    /// The N whose step goes from the point a to the point b, or None.
    ///
    /// >>> Corner().xyxy_to_n((0, 1), (1, 1)), Corner().xyxy_to_n((1, 1), (0, 1))
    /// (2, None)
    fn xyxy_to_n<'py>(&self, a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(a.py(), points(a, b)?, |path, [ax, ay, bx, by]| {
            path.xyxy_to_n((ax, ay), (bx, by))
        })
    }

    /// The N whose step joins two points in either direction, or None.
    ///
    /// >>> Corner().xyxy_to_n_either((1, 1), (0, 1))
    /// 2
    fn xyxy_to_n_either<'py>(&self, a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(a.py(), points(a, b)?, |path, [ax, ay, bx, by]| {
            path.xyxy_to_n_either((ax, ay), (bx, by))
        })
    }

    /// The least and the greatest N in a rectangle, or None if it holds no cell of the path.
    ///
    /// a and b are opposite corners, in any order, and are inside.
    ///
    /// >>> Corner().rect_to_n_range((2, 1), (1, 2))
    /// (3, 8)
    fn rect_to_n_range<'py>(&self, a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(a.py(), points(a, b)?, |path, [ax, ay, bx, by]| {
            path.rect_to_n_range((ax, ay), (bx, by))
        })
    }

    /// Iterate over the runs of consecutive N in a rectangle, as (first, last), rising.
    ///
    /// >>> list(Corner().rect_to_n_runs((0, 0), (1, 3)))
    /// [(1, 6), (10, 11)]
    fn rect_to_n_runs<'py>(&self, a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(a.py(), points(a, b)?, |path, [ax, ay, bx, by]| {
            path.rect_to_n_runs((ax, ay), (bx, by)).map(Lazy)
        })
    }

    /// Iterate over the cells of a rectangle as (N, x, y), by rising N.
    ///
    /// >>> list(Corner().rect_points((1, 0), (1, 1)))
    /// [(3, 1, 1), (4, 1, 0)]
    fn rect_points<'py>(&self, a: &Object<'py>, b: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(a.py(), points(a, b)?, |path, [ax, ay, bx, by]| {
            path.rect_points((ax, ay), (bx, by)).map(Lazy)
        })
    }

    /// Iterate without end over the N at origin + k*step, with None for a cell off the path.
    ///
    /// >>> list(islice(Corner(n_start=41).line((-1, -1), (1, 1)), 5))
    /// [None, 41, 43, 47, 53]
    fn line<'py>(&self, origin: &Object<'py>, step: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(origin.py(), ray(origin, step)?, |path, [x, y, dx, dy]| {
            Ok(Lazy(path.line((x, y), (dx.numer(), dy.numer()))?.map(|n| match n {
                Err(Error::OffPath) => Ok(None),
                n => n.map(Some),
            })))
        })
    }

    /// The Quadratics that `line` settles into, or None if the ray leaves the path for good.
    ///
    /// There is one, or one each for even and odd k.
    ///
    /// >>> Corner(n_start=41).line_formula((0, 0), (1, 1))
    /// (<Quadratic k^2 + k + 41 for k >= 0>,)
    fn line_formula<'py>(&self, origin: &Object<'py>, step: &Object<'py>) -> Reply<'py> {
        self.0.on_cells(origin.py(), ray(origin, step)?, |path, [x, y, dx, dy]| {
            let formula = path.line_formula((x, y), (dx.numer(), dy.numer()))?;
            Ok(formula.map(|formula| formula.quadratics().to_vec()))
        })
    }

    /// Iterate without end over (N, x, y) for n, n + 1, and so on, with one square root in all.
    ///
    /// A walk on floats raises OverflowError where a float cannot tell N from N + 1.
    ///
    /// >>> list(islice(Corner().points_from(4), 2))
    /// [(4, 1, 0), (5, 0, 2)]
    fn points_from<'py>(&self, n: &Object<'py>) -> Reply<'py> {
        on_numbers!(n.py(), self.0, start_of_walk(n, self.0.bits)?, |path, [n]| {
            path.try_points_from(n).map(Lazy)
        })
    }

    /// A Cursor at N, which steps and jumps from there.
    ///
    /// >>> Corner().cursor_at(10).y
    /// 3
    fn cursor_at<'py>(&self, n: &Object<'py>) -> Reply<'py> {
        let values = [Value::read(n)?];
        let (asked, values) = (self.0.asked(&values), values.map(Value::into_ratio));
        exactly(n.py(), asked, &self.0.ratio, values, |path, [n]| path.cursor_at(n))
    }

    /// The Properties that hold along the whole path.
    ///
    /// >>> Corner().properties().dx
    /// Bounds(min=None, max=1)
    fn properties<'py>(&self, py: Python<'py>) -> Reply<'py> {
        self.0.on_cells(py, [], |path, []| path.properties())
    }

    fn _perimeter<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(this._perimeter([n]), this.get().0, |path, [n]| {
            options::corner(path)?.n_to_perimeter(n)
        })
    }

    fn _edge_count<'py>(this: &Bound<'py, Self>, n: &Object<'py>) -> Reply<'py> {
        elementwise!(this._edge_count([n]), this.get().0, |path, [n]| {
            options::corner(path)?.n_to_edge_count(n)
        })
    }
}

/// `n_to_xy`, on threads if N is huge.
fn long_point<T: Number + Default>(path: &AnyPath<T>, n: &T) -> Result<(T, T), Error> {
    if !threads::in_pool() {
        return path.n_to_xy(n);
    }
    let (mut x, mut y) = ([T::default()], [T::default()]);
    path.par_n_to_xy_slice(from_ref(n), &mut x, &mut y)?;
    let ([x], [y]) = (x, y);
    Ok((x, y))
}

/// `xy_to_n`, on threads if the point is huge.
fn long_number<T: Number<Int = BigInt>>(path: &AnyPath<T>, x: &T, y: &T) -> Result<BigInt, Error> {
    if !threads::in_pool() {
        return path.xy_to_n(x, y);
    }
    let mut n = BigInt::ZERO;
    path.par_xy_to_n_slice(from_ref(x), from_ref(y), std::slice::from_mut(&mut n))?;
    Ok(n)
}

/// The body of a method that takes a shell's number, or an array of them.
fn on_shell<'py>(
    this: &Bound<'py, Grid>,
    method: &str,
    shell: &Object<'py>,
    call: fn(&AnyPath<BigInt>, &BigInt) -> Result<BigInt, Error>,
) -> Reply<'py> {
    if numbers([shell])?.is_none() {
        return in_python(this, method, &[shell], &[]);
    }
    let (paths, values) = (&this.get().0, [Value::read_integer(shell)?]);
    let (asked, values) = (paths.asked(&values), values.map(Value::into_big));
    exactly(this.py(), asked, &paths.big, values, |path, [shell]| call(path, shell))
}

/// A point, and a step of two integers.
fn ray<'py>(origin: &Object<'py>, step: &Object<'py>) -> PyResult<[Value; 4]> {
    let [x, y, dx, dy] = coordinates(origin, step)?;
    Ok([Value::read(&x)?, Value::read(&y)?, Value::read_integer(&dx)?, Value::read_integer(&dy)?])
}
