//! The path that the options choose.

use planepath::{
    Align, Corner, CornerAlternating, Diagonals, Direction, Error, Number, PlanePath, PyramidRows,
    PyramidSides, SacksSpiral, SquareSpiral,
};

use crate::args::{AlignName, DirectionName, PathName, PathOptions, name_of};
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::number;

/// Any of the grid paths.
pub enum Grid<T: Number> {
    Corner(Corner<T>),
    CornerAlternating(CornerAlternating<T>),
    PyramidSides(PyramidSides<T>),
    PyramidRows(PyramidRows<T>),
    Diagonals(Diagonals<T>),
    SquareSpiral(SquareSpiral<T>),
}

/// Evaluates `$body` with `$path` as whichever path a [`Grid`] holds.
macro_rules! on_grid {
    ($grid:expr, |$path:ident| $body:expr) => {
        match $grid {
            $crate::path::Grid::Corner($path) => $body,
            $crate::path::Grid::CornerAlternating($path) => $body,
            $crate::path::Grid::PyramidSides($path) => $body,
            $crate::path::Grid::PyramidRows($path) => $body,
            $crate::path::Grid::Diagonals($path) => $body,
            $crate::path::Grid::SquareSpiral($path) => $body,
        }
    };
}

pub(crate) use on_grid;

/// The chosen path, in the types that the command computes in.
pub struct Path<B: Big> {
    pub name: PathName,
    pub n_start: B,
    /// `None` for SacksSpiral, which is not a grid.
    pub grid: Option<Grid<B>>,
    pub machine: Option<Machine>,
}

/// The path in `i64`, if its options fit. Its N start at `i64::MIN`, so that coordinates can be
/// negative and every N within 2^64 of the true start still has a place.
pub struct Machine {
    pub grid: Grid<i64>,
    /// The true N less the N here.
    shift: i128,
}

impl Machine {
    #[inline]
    pub fn encode(&self, n: i128) -> Option<i64> {
        n.checked_sub(self.shift)?.try_into().ok()
    }

    #[inline]
    pub fn decode(&self, n: i64) -> i128 {
        i128::from(n) + self.shift
    }
}

/// The failure for something that only a grid path has.
pub fn not_a_grid(option: &str) -> Failure {
    Failure::Usage(format!("the path sacks-spiral is not a grid, so it has no {option}"))
}

/// `size` is `wider` or `step`.
fn build<T: Number>(
    options: &PathOptions,
    [n_start, size, x_start, y_start]: [T::Int; 4],
) -> Result<Option<Grid<T>>, Error> {
    let align = match options.align {
        None | Some(AlignName::Centre) => Align::Centre,
        Some(AlignName::Left) => Align::Left,
        Some(AlignName::Right) => Align::Right,
    };
    let direction = match options.direction {
        None | Some(DirectionName::Down) => Direction::Down,
        Some(DirectionName::Up) => Direction::Up,
    };
    Ok(Some(match options.path {
        PathName::Corner => Grid::Corner(Corner::new().with_wider(size)?.with_n_start(n_start)),
        PathName::CornerAlternating => Grid::CornerAlternating(
            CornerAlternating::new().with_wider(size)?.with_n_start(n_start),
        ),
        PathName::SquareSpiral => {
            Grid::SquareSpiral(SquareSpiral::new().with_wider(size)?.with_n_start(n_start))
        }
        PathName::PyramidSides => Grid::PyramidSides(PyramidSides::new().with_n_start(n_start)),
        PathName::PyramidRows => Grid::PyramidRows(
            PyramidRows::new().with_step(size)?.with_align(align).with_n_start(n_start),
        ),
        PathName::Diagonals => Grid::Diagonals(
            Diagonals::new()
                .with_direction(direction)
                .with_x_start(x_start)
                .with_y_start(y_start)
                .with_n_start(n_start),
        ),
        PathName::SacksSpiral => return Ok(None),
    }))
}

/// Refuses an option that the path lacks.
fn check_options(options: &PathOptions) -> Outcome {
    use PathName::*;
    let path = options.path;
    let uses = [
        ("--n-start", options.n_start.is_some(), path != SacksSpiral),
        (
            "--wider",
            options.wider.is_some(),
            matches!(path, Corner | CornerAlternating | SquareSpiral),
        ),
        ("--step", options.step.is_some(), path == PyramidRows),
        ("--align", options.align.is_some(), path == PyramidRows),
        ("--direction", options.direction.is_some(), path == Diagonals),
        ("--x-start", options.x_start.is_some(), path == Diagonals),
        ("--y-start", options.y_start.is_some(), path == Diagonals),
    ];
    match uses.into_iter().find(|&(_, given, allowed)| given && !allowed) {
        Some((option, ..)) => {
            Err(Failure::Usage(format!("the path {} has no option {option}", name_of(path))))
        }
        None => Ok(()),
    }
}

/// The value of an option that must be a whole number.
pub fn whole_option<B: Big>(option: &str, text: &str, max_digits: u64) -> Outcome<B> {
    let value: B = number::parse(text, max_digits)
        .map_err(|message| Failure::Usage(format!("{option}: {message}")))?;
    if value.is_whole() {
        Ok(value)
    } else {
        Err(Failure::Usage(format!("{option} must be a whole number")))
    }
}

impl<B: Big> Path<B> {
    pub fn new(options: &PathOptions, max_digits: u64) -> Outcome<Self> {
        check_options(options)?;
        let read = |option, text: &Option<String>, default| {
            text.as_ref().map_or(Ok(B::of(default)), |text| whole_option(option, text, max_digits))
        };
        let values = [
            read("--n-start", &options.n_start, (options.path != PathName::SacksSpiral).into())?,
            if options.path == PathName::PyramidRows {
                read("--step", &options.step, 2)?
            } else {
                read("--wider", &options.wider, 0)?
            },
            read("--x-start", &options.x_start, 0)?,
            read("--y-start", &options.y_start, 0)?,
        ];
        let grid = build(options, values.each_ref().map(|value| value.num().clone()))
            .map_err(|error| Failure::Usage(error.to_string()))?;

        let machine = || {
            let word = |at: usize| i64::try_from(values[at].small()?).ok();
            let shift = values[0].small().filter(|start| start.unsigned_abs() >> 120 == 0)?
                - i128::from(i64::MIN);
            Some(Machine {
                grid: build(options, [i64::MIN, word(1)?, word(2)?, word(3)?]).ok()??,
                shift,
            })
        };
        Ok(Self { name: options.path, grid, machine: machine(), n_start: values[0].clone() })
    }

    /// The N at a point, if there is one.
    pub fn number_at(&self, x: &B, y: &B) -> Outcome<Option<B>> {
        let beyond_floats =
            |value: &B| B::log10(value.num()) - B::log10(value.den()) > f64::MAX.log10();
        let n = match &self.grid {
            Some(grid) => on_grid!(grid, |path| path.xy_to_n(x, y)),
            None if [x, y].into_iter().any(beyond_floats) => Err(Error::Overflow),
            None => SacksSpiral::<B>::new().xy_to_n(x, y),
        };
        Ok(if_on_path(n)?.map(B::from))
    }
}

/// An answer, or `None` if there is none on the path.
pub fn if_on_path<T>(answer: Result<T, Error>) -> Outcome<Option<T>> {
    match answer {
        Ok(answer) => Ok(Some(answer)),
        Err(Error::BeforeStart | Error::OffPath) => Ok(None),
        // Big numbers cannot overflow, so this is a float of SacksSpiral.
        Err(Error::Overflow) => Err(Failure::Data(
            "the point is too far out: coordinates on sacks-spiral are floats, which end near 1.8e308".into(),
        )),
        Err(error) => Err(error.into()),
    }
}
