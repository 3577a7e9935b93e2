//! `--path`, and a flag for each option in the library's catalogue.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgMatches, Args, Command, Error, FromArgMatches};
use planepath::catalogue::{self, OptionEntry, PathEntry};
use planepath::{AnyPath, PathOption};

use super::values::plain;

pub struct PathOptions {
    /// A path's name or its text.
    pub path: String,
    /// The flags that were given, with their values.
    pub options: Vec<(&'static OptionEntry, String)>,
}

impl PathOptions {
    pub fn of(path: &str) -> Self {
        Self { path: path.into(), options: Vec::new() }
    }
}

/// The flag of an option, without its dashes.
pub fn flag_of(option: &str) -> String {
    option.replace('_', "-")
}

/// A path's options with their defaults. A path that is no grid has none.
pub fn defaults_of(path: &str) -> Vec<PathOption<i64>> {
    path.parse().map_or(Vec::new(), |path: AnyPath<i64>| path.options().collect())
}

/// Takes a name from the catalogue, and any options in parentheses after it.
#[derive(Clone)]
struct PathText(PossibleValuesParser);

impl TypedValueParser for PathText {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, Error> {
        let text = value.to_string_lossy();
        let name = text.split('(').next().unwrap_or_default().trim();
        let name = catalogue::find(name).map_or(name, |entry| entry.name);
        self.0.parse_ref(command, arg, name.as_ref()).map(|_| text.trim().into())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

/// Reads a path's name or its text.
pub fn path_text() -> impl TypedValueParser<Value = String> {
    let name = |path: &PathEntry| PossibleValue::new(path.name).help(path.description);
    let own = PossibleValue::new("legs")
        .help("Your own, as 'legs(\"X,Y DX,DY COUNT; ...\")' or from `planepath infer`");
    PathText(PossibleValuesParser::new(catalogue::paths().iter().map(name).chain([own])))
}

/// What an option does, which paths have it, and its default on them.
fn help_of(option: &OptionEntry, paths: &[(&str, Vec<PathOption<i64>>)]) -> String {
    let default = |(path, options): &(&str, Vec<PathOption<i64>>)| {
        let own = options.iter().find(|own| own.name() == option.name)?.to_string();
        Some((path.to_string(), own.split_once('=')?.1.to_owned()))
    };
    let (names, defaults): (Vec<_>, Vec<_>) = paths.iter().filter_map(default).unzip();
    let is_common = paths.iter().filter(|(_, options)| !options.is_empty()).count() == names.len();
    let on = if is_common { "every grid path".into() } else { names.join(", ") };
    let varies = defaults.iter().any(|other| *other != defaults[0]);
    let unless = if varies { ", unless `planepath paths` shows another" } else { "" };
    format!("{}, on {on} [default: {}{unless}]", option.description, defaults[0])
}

impl Args for PathOptions {
    fn augment_args(command: Command) -> Command {
        let entries = catalogue::paths();
        let path = Arg::new("path")
            .short('p')
            .long("path")
            .value_name("PATH")
            .help("The numbering: a name, or a text such as 'corner(wider=3)'")
            .value_parser(path_text())
            .default_value(entries[0].name);

        let paths: Vec<_> =
            entries.iter().map(|path| (path.name, defaults_of(path.name))).collect();
        let flag = |option: &OptionEntry| {
            let flag =
                Arg::new(option.name).long(flag_of(option.name)).help(help_of(option, &paths));
            let choice = |name: &&'static str| {
                PossibleValue::new(name).aliases((*name == "centre").then_some("center"))
            };
            match option.choices {
                [] => flag.value_name("INTEGER").value_parser(plain),
                names => flag
                    .value_name("NAME")
                    .value_parser(PossibleValuesParser::new(names.iter().map(choice))),
            }
        };
        command.next_help_heading("Path").arg(path).args(catalogue::options().iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for PathOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let given = |name| matches.get_one::<String>(name).cloned();
        let options =
            catalogue::options().iter().filter_map(|option| Some((option, given(option.name)?)));
        Ok(Self { path: given("path").unwrap_or_default(), options: options.collect() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}
