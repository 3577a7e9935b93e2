//! A path's text. People store it, so whatever is written here must be read by every later release.

use core::fmt;
use core::str::FromStr;

use super::AnyPath;
use crate::catalogue::{self, UNKNOWN_PATH};
use crate::decimal::Digits;
use crate::number::{Integer, Number};
use crate::path::list::Plain;
use crate::path::options::{Named, UNKNOWN_OPTION};
use crate::{Error, Orientation, Oriented, PathOption, SacksSpiral};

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
    let entry = catalogue::find(name).ok_or(Error::BadText(UNKNOWN_PATH))?;
    if let Some(plain) = Plain::named(entry.name) {
        return Ok(AnyPath(Oriented { plain, orientation: Orientation::Identity }));
    }
    entry.stands_for.ok_or(SacksSpiral::<T>::NOT_A_GRID)?.parse()
}

fn option<I: Integer>(name: &str, value: &str) -> Result<PathOption<I>, Error> {
    let entry = catalogue::options().iter().find(|entry| entry.name == name);
    entry.ok_or(Error::BadText(UNKNOWN_OPTION))?.parse(value)
}
