//! The path that the options choose.

use planepath::{AnyPath, Error, PathOption, PlanePath, Rebased, SacksSpiral};

use crate::cli::args::{PathName, PathOptions, name_of};
use crate::cli::backend::Big;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::number;

/// The chosen path, in the types that the command computes in.
pub struct Path<B: Big> {
    pub name: PathName,
    pub n_start: B,
    /// `None` for SacksSpiral, which is not a grid.
    pub grid: Option<AnyPath<B>>,
    /// The path in `i64`, if its options fit.
    pub machine: Option<Rebased>,
}

/// The failure for something that only a grid path has.
pub fn not_a_grid(option: &str) -> Failure {
    Failure::Usage(format!("the path sacks-spiral is not a grid, so it has no {option}"))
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
        let name = options.path;
        let whole = |flag, text: &Option<String>| {
            let value = text.as_ref().map(|text| whole_option::<B>(flag, text, max_digits));
            value.transpose().map(|value| value.map(|value| value.num().clone()))
        };
        let given = [
            whole("--n-start", &options.n_start)?.map(PathOption::NStart),
            whole("--wider", &options.wider)?.map(PathOption::Wider),
            whole("--step", &options.step)?.map(PathOption::Step),
            options.align.map(PathOption::Align),
            options.direction.map(PathOption::Direction),
            whole("--x-start", &options.x_start)?.map(PathOption::XStart),
            whole("--y-start", &options.y_start)?.map(PathOption::YStart),
            options.orient.map(PathOption::Orient),
        ];
        let mut grid = name_of(name).parse::<AnyPath<B>>().ok();
        for option in given.into_iter().flatten() {
            let has_it = |grid: &AnyPath<B>| grid.options().any(|own| own.name() == option.name());
            let Some(plain) = grid.filter(has_it) else {
                let flag = option.name().replace('_', "-");
                return Err(Failure::Usage(format!(
                    "the path {} has no option --{flag}",
                    name_of(name)
                )));
            };
            grid = Some(plain.with(option).map_err(|error| Failure::Usage(error.to_string()))?);
        }
        let n_start = grid.as_ref().map_or(B::of(0), |grid| grid.n_start().clone().into());
        Ok(Self {
            name,
            n_start,
            machine: grid.as_ref().and_then(|grid| grid.rebased().ok()),
            grid,
        })
    }

    /// The N at a point, if there is one.
    pub fn number_at(&self, x: &B, y: &B) -> Outcome<Option<B>> {
        let beyond_floats =
            |value: &B| B::log10(value.num()) - B::log10(value.den()) > f64::MAX.log10();
        let n = match &self.grid {
            Some(grid) => grid.xy_to_n(x, y),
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
