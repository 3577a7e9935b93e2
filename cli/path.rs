//! The path that the options choose.

use planepath::catalogue::{self, OptionEntry, PathEntry};
use planepath::{AnyPath, Error, PlanePath, Rebased, SacksSpiral};

use crate::args::{PathOptions, flag_of};
use crate::backend::{Big, shared};
use crate::failure::{Failure, Outcome};
use crate::number::{self, Value};

/// The chosen path, in the types that the command computes in.
pub struct Path<B: Big> {
    pub entry: &'static PathEntry,
    pub n_start: B,
    /// `None` for SacksSpiral, which is not a grid.
    pub grid: Option<AnyPath<B>>,
    /// The path in `i64`, if its options fit.
    pub machine: Option<Rebased>,
}

/// The failure for something that only a grid path has.
pub fn not_a_grid(path: &PathEntry, option: &str) -> Failure {
    Failure::Usage(format!("the path {} is not a grid, so it has no {option}", path.name))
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

/// A path's text with a 1 for each integer, which the library could read only as plain digits. The options
/// that had them are `taken` out, to be read as their flags are.
fn without_expressions(text: &str, taken: &mut Vec<(&'static OptionEntry, String)>) -> String {
    let Some((name, options)) = text.strip_suffix(')').and_then(|text| text.split_once('(')) else {
        return text.into();
    };
    let options = number::split_at_commas(options).map(|option| {
        let (key, value) = option.split_once('=').unwrap_or_default();
        let is_integer =
            |entry: &&OptionEntry| entry.name == key.trim() && entry.choices.is_empty();
        let entry = catalogue::options().iter().find(is_integer);
        taken.extend(entry.map(|entry| (entry, value.into())));
        entry.map_or(option.into(), |_| format!("{key}=1"))
    });
    format!("{name}({})", Vec::from_iter(options).join(","))
}

impl<B: Big> Path<B> {
    pub fn new(options: &PathOptions, max_digits: u64) -> Outcome<Self> {
        let name = options.path.split('(').next().unwrap_or_default().trim();
        let entry = catalogue::find(name).expect("the arguments' parser knew it");
        let refuse = |error: Error| Failure::Usage(error.to_string());
        let (mut grid, mut in_text) = (name.parse::<AnyPath<B>>().ok(), Vec::new());
        if options.path != name {
            grid.as_ref().ok_or_else(|| not_a_grid(entry, "options"))?;
            grid = Some(without_expressions(&options.path, &mut in_text).parse().map_err(refuse)?);
        }
        for (option, text) in in_text.iter().chain(&options.options) {
            let flag = format!("--{}", flag_of(option.name));
            let value = match option.choices {
                [] => {
                    option.with_integer(whole_option::<B>(&flag, text, max_digits)?.num().clone())
                }
                _ => option.parse(text).ok(),
            };
            let has_it = |grid: &AnyPath<B>| grid.options().any(|own| own.name() == option.name);
            let lacking = || Failure::Usage(format!("the path {name} has no option {flag}"));
            let (plain, value) = grid.filter(has_it).zip(value).ok_or_else(lacking)?;
            grid = Some(plain.with(value).map_err(refuse)?);
        }
        Ok(Self::of(entry, grid))
    }

    pub fn of(entry: &'static PathEntry, grid: Option<AnyPath<B>>) -> Self {
        let n_start = grid.as_ref().map_or(B::of(0), |grid| grid.n_start().clone().into());
        Self { entry, n_start, machine: grid.as_ref().and_then(|grid| grid.rebased().ok()), grid }
    }

    /// [`Path::number_at`], in machine integers where they serve.
    #[inline]
    pub fn number_of(&self, x: &Value<B>, y: &Value<B>) -> Outcome<Option<Value<B>>> {
        let small = |value: &Value<B>| i64::try_from(value.small()?).ok();
        if let (Some(machine), Some(x), Some(y)) = (&self.machine, small(x), small(y)) {
            match machine.path().xy_to_n(&x, &y) {
                Err(Error::Overflow) => {}
                n => return Ok(n.ok().map(|n| Value::Small(machine.decode(n)))),
            }
        }
        let n = shared(x.digits().max(y.digits()), || self.number_at(&x.as_big(), &y.as_big()));
        Ok(n?.map(Value::of))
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
