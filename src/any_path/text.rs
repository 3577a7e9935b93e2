//! A path's text. People store it, so whatever is written here must be read by every later release.

use core::fmt;
use core::str::FromStr;

use super::AnyPath;
use super::plain::Plain;
use crate::decimal::Digits;
use crate::number::{Integer, Number};
use crate::{Corner, Diagonals, Error, Orientation, Oriented, PathOption, SquareSpiral, decimal};

impl<T: Number> fmt::Display for AnyPath<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        let (defaults, mut before) = (self.with_defaults::<T>(), "(");
        for (option, _) in
            self.options().zip(defaults.options()).filter(|(own, default)| own != default)
        {
            let option = option.try_map(|value| Ok(Digits(value))).or(Err(fmt::Error))?;
            write!(f, "{}{option}", core::mem::replace(&mut before, ", "))?;
        }
        f.write_str(if before == "(" { "" } else { ")" })
    }
}

impl<T: Number> FromStr for AnyPath<T> {
    type Err = Error;

    /// # Errors
    ///
    /// [`Error::BadText`] for an unknown name or a wrong form, [`Error::BadOption`] for an option
    /// that the path cannot take, and [`Error::Overflow`] for one that does not fit the type.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, options) = text.trim().split_once('(').unwrap_or((text, ")"));
        let mut path = named(name.trim())?;
        let options = options
            .strip_suffix(')')
            .ok_or(Error::BadText("a path's options must end with `)`"))?;
        let given = || options.trim().split_terminator(',').map(|option| option.split_once('='));
        for (index, pair) in given().enumerate() {
            let (name, value) =
                pair.ok_or(Error::BadText("each option of a path must be `name=value`"))?;
            if given().take(index).flatten().any(|(earlier, _)| earlier.trim() == name.trim()) {
                return Err(Error::BadText("an option of the path is given twice"));
            }
            path = path.with(option(name.trim(), value.trim())?)?;
        }
        Ok(path)
    }
}

fn named<T: Number>(name: &str) -> Result<AnyPath<T>, Error> {
    match name {
        "rosenberg-strong" => Ok(Corner::rosenberg_strong().into()),
        "cantor" => Ok(Diagonals::cantor().into()),
        "ulam" => Ok(SquareSpiral::ulam().into()),
        "sacks-spiral" => Err(Error::BadText("sacks-spiral is not a grid path; use SacksSpiral")),
        _ => Plain::named(name)
            .map(|plain| AnyPath(Oriented { plain, orientation: Orientation::Identity }))
            .ok_or(Error::BadText(
                "a path's name must be corner, corner-alternating, pyramid-sides, pyramid-rows, \
                 diagonals, square-spiral, szudzik, rosenberg-strong, cantor or ulam",
            )),
    }
}

fn option<I: Integer>(name: &str, value: &str) -> Result<PathOption<I>, Error> {
    match name {
        "wider" => decimal::parse(value).map(PathOption::Wider),
        "step" => decimal::parse(value).map(PathOption::Step),
        "x_start" => decimal::parse(value).map(PathOption::XStart),
        "y_start" => decimal::parse(value).map(PathOption::YStart),
        "n_start" => decimal::parse(value).map(PathOption::NStart),
        "align" => value.parse().map(PathOption::Align),
        "direction" => value.parse().map(PathOption::Direction),
        "orient" => value.parse().map(PathOption::Orient),
        _ => Err(Error::BadText(
            "an option's name must be wider, step, align, direction, x_start, y_start, n_start or orient",
        )),
    }
}
