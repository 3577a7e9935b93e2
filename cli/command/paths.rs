//! `paths`.

use planepath::catalogue;

use crate::args::{Format, defaults_of};
use crate::failure::Outcome;
use crate::output::Output;

pub fn run(format: Format) -> Outcome {
    Output::with(format, &["name", "options", "description"], |output| {
        catalogue::paths().iter().try_for_each(|path| {
            let options: Vec<_> = defaults_of(path.name).iter().map(ToString::to_string).collect();
            output.words(&[path.name, &format!("({})", options.join(", ")), path.description])
        })
    })
}
