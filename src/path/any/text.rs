//! A path's text. People store it, so whatever is written here must be read by every later release.

use core::fmt;
use core::str::FromStr;

use super::AnyPath;
use crate::catalogue::{self, UNKNOWN_PATH};
use crate::decimal::Digits;
use crate::number::Number;
use crate::path::list::Plain;
use crate::path::options::{Named, UNKNOWN_OPTION, integer};
use crate::{Error, Orientation, Oriented, SacksSpiral};

impl<T: Number> fmt::Display for AnyPath<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        let (defaults, mut before) = (self.with_defaults::<T>(), "(");
        #[cfg(feature = "std")]
        if let Some(table) = self.own_table() {
            write!(f, "{}\"{table}\"", core::mem::replace(&mut before, ", "))?;
        }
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
    /// that the path cannot take, and [`Error::Overflow`] for one that does not fit the type. Legs of
    /// one's own may give [`Error::BadLeg`] or [`Error::SharedCell`].
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text, |_, value| integer(value))
    }
}

impl<T: Number> AnyPath<T> {
    /// The path of a text. `integer` reads the value of an option, and is given its name too.
    pub(crate) fn read<E: From<Error>>(
        text: &str,
        integer: impl Fn(&str, &str) -> Result<T::Int, E>,
    ) -> Result<Self, E> {
        let (name, options) = text.trim().split_once('(').unwrap_or((text, ")"));
        let (mut path, options) = match name.trim() {
            #[cfg(feature = "std")]
            "legs" => of_legs(options)?,
            name => (named(name)?, options),
        };
        let options = options
            .strip_suffix(')')
            .ok_or(Error::BadText("a path's options must end with `)`"))?;
        let given = || between_commas(options.trim()).map(|option| option.split_once('='));
        for (index, pair) in given().enumerate() {
            let (name, value) =
                pair.ok_or(Error::BadText("each option of a path must be `name=value`"))?;
            let (name, value) = (name.trim(), value.trim());
            if given().take(index).flatten().any(|(earlier, _)| earlier.trim() == name) {
                Err(Error::BadText("an option of the path is given twice"))?;
            }
            let entry = catalogue::options().iter().find(|entry| entry.name == name);
            let entry = entry.ok_or(Error::BadText(UNKNOWN_OPTION))?;
            let option = match entry.choices {
                [] => entry.with_integer(integer(name, value)?),
                _ => Some(entry.parse(value)?),
            };
            path = option.into_iter().try_fold(path, Self::with)?;
        }
        Ok(path)
    }
}

/// A comma within brackets belongs to a call, and parts nothing.
fn between_commas(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split_terminator(move |letter| {
        depth += i64::from(matches!(letter, '(' | '[')) - i64::from(matches!(letter, ')' | ']'));
        letter == ',' && depth == 0
    })
}

/// The path of the quoted legs that a text starts with, and the options after them.
#[cfg(feature = "std")]
fn of_legs<T: Number>(text: &str) -> Result<(AnyPath<T>, &str), Error> {
    let quoted = |quote| text.trim_start().strip_prefix(quote)?.split_once(quote);
    let parts = quoted('"').or(quoted('\'')).map(|(legs, rest)| (legs, rest.trim_start()));
    let (legs, rest) = parts.filter(|(_, rest)| rest.starts_with([',', ')'])).ok_or(Error::BadText(
        "a path of one's own is written `legs(\"X,Y DX,DY COUNT; ...\")`, with any options after a comma",
    ))?;
    Ok((crate::LegPath::from_legs(legs)?.into(), rest.strip_prefix(',').unwrap_or(rest)))
}

fn named<T: Number>(name: &str) -> Result<AnyPath<T>, Error> {
    let entry = catalogue::find(name).ok_or(Error::BadText(UNKNOWN_PATH))?;
    if let Some(plain) = Plain::named(entry.name) {
        return Ok(AnyPath(Oriented { plain, orientation: Orientation::Identity }));
    }
    entry.stands_for.ok_or(SacksSpiral::<T>::NOT_A_GRID)?.parse()
}
