//! The path that the options choose.

use planepath::catalogue;
use planepath::formula::Evaluator;
use planepath::{AnyPath, Error, PlanePath, SacksSpiral, arith};

use crate::args::{PathOptions, flag_of};
use crate::backend::{Big, shared};
use crate::failure::{Failure, Outcome};
use crate::number;

pub struct Path<B: Big> {
    /// The name that it was asked for by.
    pub name: &'static str,
    /// `None` for SacksSpiral, which is not a grid.
    pub grid: Option<AnyPath<B>>,
}

impl<B: Big> Path<B> {
    pub fn new(options: &PathOptions, max_digits: u64) -> Outcome<Self> {
        let name = options.path.split('(').next().unwrap_or_default().trim();
        let known = catalogue::find(name).map(|entry| entry.name);
        let mut path = Self { name: known.unwrap_or("legs"), grid: name.parse().ok() };
        if options.path != name || known.is_none() {
            known.map(|_| path.grid("options")).transpose()?;
            let text = number::as_argument(&options.path).map_err(Failure::Usage)?;
            let read = shared(number::may_be_slow(text), || {
                Evaluator::new(max_digits).for_data().path(text)
            });
            path.grid = Some(read.map_err(number::worded).map_err(Failure::Usage)?);
        }
        for (option, text) in &options.options {
            let flag = format!("--{}", flag_of(option.name));
            let value = match option.choices {
                [] => option.with_integer(number::whole_flag::<B>(&flag, text, max_digits)?),
                _ => option.parse(text).ok(),
            };
            let has_it = |grid: &AnyPath<B>| grid.options().any(|own| own.name() == option.name);
            let lacking = || Failure::Usage(format!("the path {name} has no option {flag}"));
            let (plain, value) = path.grid.filter(has_it).zip(value).ok_or_else(lacking)?;
            path.grid = Some(plain.with(value).map_err(|error| Failure::Usage(error.to_string()))?);
        }
        Ok(path)
    }

    /// The grid, for something that only a grid path has.
    pub fn grid(&self, thing: &str) -> Outcome<&AnyPath<B>> {
        let refusal = || format!("the path {} is not a grid, so it has no {thing}", self.name);
        self.grid.as_ref().ok_or_else(|| Failure::Usage(refusal()))
    }

    pub fn n_start(&self) -> B {
        self.grid.as_ref().map_or(B::of(0), |grid| grid.n_start().clone().into())
    }

    /// The N at a point, if there is one.
    pub fn number_at(&self, x: &B, y: &B) -> Outcome<Option<B>> {
        let beyond_floats = |value: &B| {
            let [num, den] = value.parts().map(arith::log10);
            num - den > f64::MAX.log10()
        };
        let n = match &self.grid {
            Some(grid) => shared(x.is_huge() || y.is_huge(), || grid.xy_to_n(x, y)),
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
