//! Reading the value of one argument.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;
use planepath::num_rational::BigRational;

use crate::backend::Big;
use crate::input::{Comments, DecimalMark};
use crate::number;

/// One of several named values.
fn choice<T: Copy + Send + Sync>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    let value = |name: String| choices.iter().find(|(known, _)| *known == name).map(|it| it.1);
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name))
        .map(move |name| value(name).expect("clap has checked the name"))
}

/// One of the library's choices, which display as their names.
pub fn named<T: Copy + ToString + Send + Sync>(
    all: &'static [T],
) -> impl TypedValueParser<Value = T> {
    let value = |name: String| all.iter().find(|choice| choice.to_string() == name).copied();
    PossibleValuesParser::new(all.iter().map(T::to_string))
        .map(move |name| value(name).expect("clap has checked the name"))
}

pub fn decimal_mark() -> impl TypedValueParser<Value = DecimalMark> {
    choice(&[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)])
}

pub fn delimiter() -> impl TypedValueParser<Value = u8> {
    choice(&[("comma", b','), ("semicolon", b';'), ("tab", b'\t'), ("bar", b'|'), ("space", b' ')])
}

pub fn comments() -> impl TypedValueParser<Value = Comments> {
    choice(&[("hash", Comments::Hash), ("all", Comments::All), ("none", Comments::None)])
}

pub fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("it must be a label such as windows-1252, windows-1251, shift_jis or utf-16le")
}

/// Goes before a negative number, which clap would take for an option. No real argument holds it.
pub const SHIELD: char = '\0';

/// Puts [`SHIELD`] before an argument that needs it.
pub fn shielded(argument: OsString) -> OsString {
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest)
            if rest.starts_with(|next: char| next.is_ascii_digit() || ".(".contains(next))
                || number::starts_with_call(rest) =>
        {
            format!("{SHIELD}-{rest}").into()
        }
        _ => argument,
    }
}

/// An argument as it was typed.
pub fn plain(text: &str) -> Result<String, Infallible> {
    Ok(text.trim_start_matches(SHIELD).into())
}

pub fn file() -> impl TypedValueParser<Value = PathBuf> {
    OsStringValueParser::new().map(|name| {
        name.to_str().map_or_else(|| (&name).into(), |name| name.trim_start_matches(SHIELD).into())
    })
}

/// A number of rows. More than 2^64 of them would never end either.
pub fn count(text: &str) -> Result<u64, String> {
    let value: BigRational = number::parse(text.trim_start_matches(SHIELD), 10_000)?;
    if value.whole().is_none() || value < BigRational::of(0) {
        return Err("it must be a whole number that is not negative".into());
    }
    Ok(value.small().and_then(|count| count.try_into().ok()).unwrap_or(u64::MAX))
}

pub fn within(text: &str, least: u64, most: u64) -> Result<u64, String> {
    Some(count(text)?)
        .filter(|value| (least..=most).contains(value))
        .ok_or_else(|| format!("it must be from {least} to {most}"))
}
