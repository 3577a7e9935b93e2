//! Numbers on the command line, where one argument may hold a point or a tuple.

use std::borrow::Cow;

use super::marks::{DecimalMark, is_grouped};
use super::{cells, forms};
use crate::failure::{Failure, Outcome, quote, tell};
use crate::number;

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
            let has_call = number::has_call(&argument);
            texts.push(if has_call {
                argument.into()
            } else {
                mark.rewrite(&argument).map_err(Failure::Data)?
            });
            continue;
        }
        let parts: Vec<_> = number::split_at_commas(inside.unwrap_or(&argument)).collect();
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

/// The text of each term of a sequence. Commas and spaces part them, and dots may follow the last.
pub fn terms(arguments: &[String]) -> Vec<&str> {
    let lists = arguments.iter().map(|list| cells::without_brackets(list).unwrap_or(list));
    let parts = lists.flat_map(number::split_at_commas).flat_map(|part| {
        let is_one = number::has_call(part);
        is_one
            .then_some(part)
            .into_iter()
            .chain(cells::split_at_spaces(part).filter(move |_| !is_one))
    });
    let mut terms: Vec<_> = parts.collect();
    terms.pop_if(|last| ["...", "…"].contains(last));
    terms
}
