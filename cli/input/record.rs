//! The numbers of a row.

use super::plain;
use crate::backend::Big;
use crate::failure::quote;
use crate::number::{self, Value};
use crate::progress;

/// What a row is read into.
pub trait Record: Sized {
    /// The word `none`, as the command prints it.
    const NONE: Self;

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Result<Self, String>;

    /// [`plain::row`].
    fn plain(_text: &[u8], _delimiter: u8) -> Option<(Self, usize)> {
        None
    }
}

fn values<B: Big>(texts: &[impl AsRef<str>], max_digits: u64) -> Result<Vec<B>, String> {
    let is_slow = texts.iter().any(|text| number::may_be_slow(text.as_ref()));
    let _stage = progress::stage_if(is_slow, "reading a number");
    texts.iter().map(|text| number::parse(text.as_ref(), max_digits)).collect()
}

/// A row of `N` numbers, in their cheapest form.
#[derive(Debug, PartialEq)]
pub enum Row<B, const N: usize> {
    Small([i128; N]),
    Big([B; N]),
    None,
}

impl<B: Big, const N: usize> Row<B, N> {
    fn small(values: [Option<i128>; N]) -> Option<Self> {
        values
            .iter()
            .all(Option::is_some)
            .then(|| Self::Small(values.map(Option::unwrap_or_default)))
    }

    pub fn into_values(self) -> Option<[B; N]> {
        match self {
            Self::Small(values) => Some(values.map(B::of)),
            Self::Big(values) => Some(values),
            Self::None => None,
        }
    }
}

impl<B: Big> Row<B, 1> {
    #[inline]
    pub fn into_value(self) -> Option<Value<B>> {
        match self {
            Self::Small([value]) => Some(Value::Small(value)),
            Self::Big([value]) => Some(Value::Big(value)),
            Self::None => None,
        }
    }
}

impl<B: Big, const N: usize> Record for Row<B, N> {
    const NONE: Self = Self::None;

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Result<Self, String> {
        let whole = |at: usize| match number::short(texts[at].as_ref(), max_digits) {
            Some((whole, 1)) => Some(whole),
            _ => None,
        };
        if let Some(row) = Self::small(std::array::from_fn(whole)) {
            return Ok(row);
        }
        let values: [B; N] = values(texts, max_digits)?.try_into().expect("there are N texts");
        Ok(Self::small(values.each_ref().map(B::small)).unwrap_or(Self::Big(values)))
    }

    #[inline(always)]
    fn plain(text: &[u8], delimiter: u8) -> Option<(Self, usize)> {
        plain::row(text, delimiter).map(|(values, len)| (Self::Small(values), len))
    }
}

/// A row of any number of whole numbers. Their N is at least the greatest of them to the power of their
/// count, and they are refused if that is too long.
pub struct Tuple<B>(pub Option<Vec<B>>);

pub fn answer_is_too_long(max_digits: u64) -> String {
    format!("the answer has more than {max_digits} digits, the limit that --max-digits sets")
}

impl<B: Big> Record for Tuple<B> {
    const NONE: Self = Self(None);

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Result<Self, String> {
        let admit =
            |digits: f64| match digits * texts.len() as f64 * (1.0 - 1e-13) > max_digits as f64 {
                true => Err(answer_is_too_long(max_digits)),
                false => Ok(()),
            };
        let mut slow = texts.iter().map(AsRef::as_ref).filter(|text| number::may_be_slow(text));
        slow.try_for_each(|text| admit(number::least_digits::<B>(text, max_digits)))?;
        let whole = |text: &str| match values::<B>(&[text], max_digits)?.remove(0) {
            value if value.is_whole() => admit(B::log10(value.num())).map(|()| value),
            _ => Err(format!("{} is not a whole number", quote(text))),
        };
        texts
            .iter()
            .map(AsRef::as_ref)
            .map(whole)
            .collect::<Result<_, _>>()
            .map(|values| Self(Some(values)))
    }
}
