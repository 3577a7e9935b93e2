//! Numbers on the command line, where one argument may hold a point or a tuple.

use std::borrow::Cow;

use super::marks::{DecimalMark, is_grouped};
use super::{cells, forms};
use crate::failure::{Failure, Outcome, quote, tell};

/// The text of each number. They come in groups of `size`, or in one group if that is 0. An argument
/// such as `(3,4)` or `3,4` holds whole groups.
pub fn texts(
    arguments: &[String],
    size: usize,
    decimal: Option<DecimalMark>,
) -> Outcome<Vec<String>> {
    let (mut texts, mut in_doubt) = (Vec::new(), None);
    for argument in arguments {
        let mut argument = Cow::from(argument);
        forms::remove_colours(&mut argument);
        forms::join_exponents(&mut argument);
        let inside = cells::without_brackets(&argument).filter(|inside| inside.contains(','));
        let grouped =
            inside.is_none() && is_grouped(argument.split('.').next().unwrap_or_default(), &[',']);
        if let Some(mark) = decimal.filter(|mark| *mark == DecimalMark::Comma || grouped) {
            texts.push(mark.rewrite(&argument).map_err(Failure::Data)?);
            continue;
        }
        let parts: Vec<_> = inside.unwrap_or(&argument).split(',').map(str::trim).collect();
        let fits = match size {
            0 => true,
            _ => {
                texts.len() % size == 0
                    && parts.len() % size == 0
                    && (inside.is_some() || parts.len() == size)
            }
        };
        // Nobody writes the point (1, 0) as `1,000`.
        if fits && !(grouped && argument.contains(",0")) {
            in_doubt = in_doubt.or(grouped.then(|| quote(&argument)));
            texts.extend(parts.into_iter().map(String::from));
        } else {
            texts.push(argument.into_owned());
        }
    }
    if let Some(argument) = in_doubt {
        tell(format!(
            "note: {argument} is read as separate numbers; to group thousands, write `_`"
        ));
    }
    Ok(texts)
}
