//! The calls of the grid paths.

use std::sync::OnceLock;

use planepath::formula::{Evaluator, MAX_DIGITS};
use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use planepath::{AnyPath, Error, Moves, Number, PlanePath, catalogue};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::answer::{Answer, Asked, Reply, exception};
use crate::arrays::{in_python, into_i64, masked};
use crate::formulas::refusal;
use crate::lazy::{Lazy, start_of_walk};
use crate::lists::{self, Column};
use crate::options;
use crate::route::{Paths, elementwise, exactly, numbers, on_bits, on_numbers, paths_of};
use crate::value::{Dtype, Native, Object, Value, coordinates, points};

/// The compiled part of `planepath.GridPath`.
#[pyclass(module = "planepath._core", frozen, subclass)]
pub struct Grid(
    paths_of!(AnyPath),
    /// The name that it was asked for by, which its pictures show.
    OnceLock<&'static str>,
);

type This<'py> = Bound<'py, Grid>;

impl Grid {
    fn of(big: AnyPath<BigInt>) -> Result<Self, Error> {
        let bits =
            big.options().filter_map(|option| option.integer().map(BigInt::bits)).fold(0, u64::max);
        let (small, float, ratio) = (big.convert().ok(), big.convert().ok(), big.convert()?);
        Ok(Self(Paths { small, float, big, ratio, bits }, OnceLock::new()))
    }

    pub fn exact(&self) -> &AnyPath<BigRational> {
        &self.0.ratio
    }

    pub fn called(&self) -> &'static str {
        self.1.get().copied().unwrap_or(self.0.big.name())
    }
}

#[pymethods]
impl Grid {
    #[new]
    #[pyo3(signature = (text, /, **options))]
    fn new(text: &str, options: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let mut big: AnyPath<BigInt> = Evaluator::new(MAX_DIGITS).path(text).map_err(refusal)?;
        for (name, value) in options.into_iter().flatten() {
            big = big.with(options::read(name.extract()?, &value)?).map_err(exception)?;
        }
        Self::of(big).map_err(exception)
    }

    /// The same path with its N moved into `int64`, and what to add to them. See `Rebased`.
    fn _rebased(&self) -> Option<(Self, i128)> {
        let rebased = self.0.big.rebased().ok()?;
        Some((rebased.path().convert().and_then(Self::of).ok()?, rebased.decode(0)))
    }

    /// See [`lists::fill_points`].
    fn _fill_points(
        &self,
        ns: &Bound<'_, PyList>,
        other: &Object,
        xs: Column,
        ys: Column,
    ) -> PyResult<bool> {
        lists::fill_points((&self.0.big, self.0.bits), (ns, other), [xs, ys])
    }

    fn _call(&self, name: &str) {
        catalogue::find(name).inspect(|entry| _ = self.1.set(entry.name));
    }

    /// For a path of one's own, this has its legs.
    fn _name(&self) -> String {
        self.0.big.with_defaults::<i8>().to_string()
    }

    fn _options<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        options::to_dict(py, &self.0.big)
    }

    /// The options of the path once it is turned.
    fn _oriented<'py>(&self, orientation: &Object<'py>) -> PyResult<Bound<'py, PyDict>> {
        let turn = options::text("orientation", orientation)?.parse().map_err(exception)?;
        options::to_dict(orientation.py(), &self.0.big.oriented(turn).into())
    }

    /// The point (x, y) of N. A fractional N lies part of the way along a step.
    ///
    /// >>> Corner().n_to_xy(123), Corner().n_to_xy(4.25)
    /// ((1, 11), (1.0, -0.25))
    /// >>> Corner().n_to_xy([2, 8, 123])
    /// (array([0, 2, 1]), array([ 1,  1, 11]))
    #[pyo3(signature = (n, *, dtype = None, native = None))]
    fn n_to_xy<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        elementwise!(
            this.n_to_xy([n]; native, dtype), this.get().0, |path, [n]| path.n_to_xy(n),
            |path, [ns], [xs, ys]| Ok(path.n_to_xy_slice(ns, xs, ys)?)
        )
    }

    /// The N of the cell nearest to a point. Raise OffPathError if the path does not visit it.
    ///
    /// With off_path="mask", such a cell is masked in an array, and is None by itself.
    ///
    /// >>> Corner().xy_to_n(1, 11)
    /// 123
    /// >>> Corner().xy_to_n([0, 1, 2], 0)
    /// array([1, 4, 9])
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
        elementwise!(
            this.xy_to_n([x, y]; native, dtype), this.get().0, |path, [x, y]| path.xy_to_n(x, y),
            |path, xys, ns| into_i64(xys, ns, |xs, ys, ns| path.xy_to_n_slice(xs, ys, ns))
        )
    }

    /// Whether the cell nearest to a point is on the path. A point that is not finite is not.
    ///
    /// >>> Corner().xy_is_visited([-1, 0], 5)
    /// array([False,  True])
    #[pyo3(signature = (x, y, *, native = None))]
    fn xy_is_visited<'py>(
        this: &This<'py>,
        x: &Object<'py>,
        y: &Object<'py>,
        native: Native,
    ) -> Reply<'py> {
        elementwise!(this.xy_is_visited([x, y]; native), this.get().0, |path, [x, y]| {
            Ok(path.xy_is_visited(x, y))
        })
    }

    /// The point of N + 1 less the point of N.
    ///
    /// >>> Corner().n_to_dxdy(9)
    /// (-2, 3)
    #[pyo3(signature = (n, *, dtype = None, native = None))]
    fn n_to_dxdy<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        elementwise!(this.n_to_dxdy([n]; native, dtype), this.get().0, |path, [n]| path.n_to_dxdy(n))
    }

    /// x*x + y*y at N.
    ///
    /// >>> Corner().n_to_rsquared(20)
    /// 25
    #[pyo3(signature = (n, *, dtype = None, native = None))]
    fn n_to_rsquared<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        elementwise!(this.n_to_rsquared([n]; native, dtype), this.get().0, |path, [n]| path.n_to_rsquared(n))
    }

    /// The distance of N from the origin, as a correctly rounded float.
    ///
    /// >>> Corner().n_to_radius(20)
    /// 5.0
    #[pyo3(signature = (n, *, native = None))]
    fn n_to_radius<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise!(this.n_to_radius([n]; native), this.get().0, |path, [n]| path.n_to_radius(n))
    }

    /// The turn at the whole number nearest to N: 'left', 'right', 'straight' or 'back'.
    ///
    /// The first cell has none, and raises BeforeStartError.
    ///
    /// >>> Corner().n_to_turn(7)
    /// 'right'
    #[pyo3(signature = (n, *, native = None))]
    fn n_to_turn<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise!(this.n_to_turn([n]; native), this.get().0, |path, [n]| path.n_to_turn(n))
    }

    /// Whether the path jumps between the whole number nearest to N and the next one.
    ///
    /// >>> Corner().jumps_after([8, 9])
    /// array([False,  True])
    #[pyo3(signature = (n, *, native = None))]
    fn jumps_after<'py>(this: &This<'py>, n: &Object<'py>, native: Native) -> Reply<'py> {
        elementwise!(this.jumps_after([n]; native), this.get().0, |path, [n]| path.jumps_after(n))
    }

    /// The shell that N is in, counted from 0.
    ///
    /// >>> Corner().n_to_shell(10)
    /// 3
    #[pyo3(signature = (n, *, dtype = None, native = None))]
    fn n_to_shell<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        elementwise!(this.n_to_shell([n]; native, dtype), this.get().0, |path, [n]| path.n_to_shell(n))
    }

    /// The first N of a shell.
    ///
    /// >>> Corner().shell_first_n(3)
    /// 10
    #[pyo3(signature = (shell, *, dtype = None, native = None))]
    fn shell_first_n<'py>(
        this: &This<'py>,
        shell: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        on_shell(this, "shell_first_n", shell, (dtype, native), PlanePath::shell_first_n)
    }

    /// The last N of a shell.
    ///
    /// >>> Corner().shell_last_n(3)
    /// 16
    #[pyo3(signature = (shell, *, dtype = None, native = None))]
    fn shell_last_n<'py>(
        this: &This<'py>,
        shell: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        on_shell(this, "shell_last_n", shell, (dtype, native), PlanePath::shell_last_n)
    }

    /// The N that another path gives to the cell nearest to N on this one.
    ///
    /// With off_path="mask", an N that is off either path is masked in an array, and is None by itself.
    ///
    /// >>> Diagonals().renumber(4, Corner())
    /// 5
    #[pyo3(signature = (n, other, *, dtype = None, native = None, off_path = "raise"))]
    fn renumber<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        other: &This<'py>,
        dtype: Dtype<'py>,
        native: Native,
        off_path: &str,
    ) -> Reply<'py> {
        if let Some(reply) =
            masked(off_path, (this, "renumber", "_is_on_both"), [&[n], &[other]], (&dtype, native))
        {
            return reply;
        }
        let both = this.get().0.zip(&other.get().0);
        elementwise!(this.renumber([n], other; native, dtype), both, |(path, other), [n]| path.renumber(n, *other))
    }

    /// Whether `renumber` has an answer, even one that does not fit.
    #[pyo3(signature = (n, other, *, native = None))]
    fn _is_on_both<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        other: &This<'py>,
        native: Native,
    ) -> Reply<'py> {
        let both = this.get().0.zip(&other.get().0);
        elementwise!(this._is_on_both([n], other; native), both, |(path, other), [n]| {
            Ok(!matches!(path.renumber(n, *other), Err(Error::OffPath | Error::BeforeStart)))
        })
    }

    /// The steps that a set of moves has on this path.
    fn _moves(&self, name: &str) -> PyResult<Vec<(i64, i64)>> {
        Ok(name.parse::<Moves>().map_err(exception)?.on(&self.0.big).collect())
    }

    /// The N that is each step away from the cell of N, or None if that is off the path.
    fn _around<'py>(&self, n: &Object<'py>, steps: Vec<(i64, i64)>) -> Reply<'py> {
        let (py, n) = (n.py(), Value::read(n)?);
        if let Some((path, n)) = self.0.small.as_ref().zip(n.small())
            && let Ok(found) = around(path, &n, &steps)
        {
            return found.present(py, Asked::SMALL);
        }
        let (bits, n) = (n.bits().max(self.0.bits), n.into_ratio());
        on_bits(py, bits, || around(&self.0.ratio, &n, &steps))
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
            Ok(Lazy(path.line((x, y), (dx.numer(), dy.numer()))?.map(if_on_path)))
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
            path.points_from(n).map(Lazy)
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

    #[pyo3(signature = (n, *, dtype = None, native = None))]
    fn _perimeter<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        elementwise!(this._perimeter([n]; native, dtype), this.get().0, |path, [n]| {
            options::corner(path)?.n_to_perimeter(n)
        })
    }

    #[pyo3(signature = (n, *, dtype = None, native = None))]
    fn _edge_count<'py>(
        this: &This<'py>,
        n: &Object<'py>,
        dtype: Dtype<'py>,
        native: Native,
    ) -> Reply<'py> {
        elementwise!(this._edge_count([n]; native, dtype), this.get().0, |path, [n]| {
            options::corner(path)?.n_to_edge_count(n)
        })
    }
}

fn around<T: Number>(
    path: &AnyPath<T>,
    n: &T,
    steps: &[(i64, i64)],
) -> Result<Vec<Option<T::Int>>, Error> {
    let around = path.around(n)?;
    steps.iter().map(|&(dx, dy)| if_on_path(around.at(dx, dy))).collect()
}

fn if_on_path<I>(n: Result<I, Error>) -> Result<Option<I>, Error> {
    if matches!(n, Err(Error::OffPath)) { Ok(None) } else { n.map(Some) }
}

/// The body of a method that takes a shell's number, or an array of them.
fn on_shell<'py>(
    this: &This<'py>,
    method: &str,
    shell: &Object<'py>,
    (dtype, native): (Dtype<'py>, Native),
    call: fn(&AnyPath<BigInt>, &BigInt) -> Result<BigInt, Error>,
) -> Reply<'py> {
    if dtype.is_some() || numbers([shell])?.is_none() {
        return in_python(this, method, &[shell], &[], (dtype, native));
    }
    let (paths, shell) = (&this.get().0, Value::read_integer(shell)?.into_big());
    on_bits(this.py(), shell.bits().max(paths.bits), || call(&paths.big, &shell))
}

/// A point, and a step of two integers.
fn ray<'py>(origin: &Object<'py>, step: &Object<'py>) -> PyResult<[Value; 4]> {
    let [x, y, dx, dy] = coordinates(origin, step)?;
    Ok([Value::read(&x)?, Value::read(&y)?, Value::read_integer(&dx)?, Value::read_integer(&dy)?])
}
