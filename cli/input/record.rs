//! From the cells of a row to its numbers.

use planepath::arith;

use super::cell::{self, Cell};
use super::{plain, request::Request};
use crate::backend::Big;
use crate::failure::{Checked, quote};
use crate::{number, progress};

/// A row, as the reader of any form gives it.
#[derive(Clone, Copy, Default)]
pub struct Found<'a> {
    /// The name of each cell, if they have names.
    pub names: &'a [Cell<'a>],
    pub cells: &'a [Cell<'a>],
    /// Each cell as JSON, if that is what it was read from. An object may lack a key.
    pub json: &'a [Option<&'a str>],
    /// Where the wanted cells are. It is empty if all are wanted.
    pub at: &'a [usize],
    pub delimiter: u8,
}

/// Receives each row.
pub type Emit<'a> = dyn FnMut(Found) -> Checked + 'a;

/// Receives each row before it is answered, and at the end one that has names and no cells.
pub type Keep = Box<Emit<'static>>;

impl Found<'_> {
    /// The row's numbers. `size` is that of the tuples so far.
    pub fn record<T: Record>(&self, request: &Request, size: &mut Option<usize>) -> Checked<T> {
        if cell::is_none(self.cells) {
            return Ok(T::NONE);
        }
        let count = if self.at.is_empty() { self.cells.len() } else { self.at.len() };
        if let Some(last) = size.replace(count).filter(|last| *last != count) {
            return Err(format!("a tuple of {count} follows one of {last}, and may share its N"));
        }
        let number = |which: usize| {
            let missing = || format!("column {} is missing", quote(request.wanted.label(which)));
            let cell = self.cells.get(*self.at.get(which).unwrap_or(&which)).ok_or_else(missing)?;
            cell::number(cell, self.delimiter, request.decimal)
        };
        let numbers = (0..count).map(number).collect::<Checked<Vec<_>>>()?;
        let has_null = numbers.iter().any(|text| cell::is_null(text));
        if has_null { Ok(T::NONE) } else { T::parse(&numbers, request.max_digits) }
    }
}

/// What a row is read into.
pub trait Record: Sized {
    /// The word `none`, as the command prints it.
    const NONE: Self;

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Checked<Self>;

    /// [`plain::row`].
    fn plain(_text: &[u8], _delimiter: u8) -> Option<(Self, usize)> {
        None
    }
}

fn values<B: Big>(texts: &[impl AsRef<str>], max_digits: u64) -> Checked<Vec<B>> {
    let is_slow = texts.iter().any(|text| number::may_be_slow(text.as_ref()));
    let _stage = progress::stage_if(is_slow, "reading a number");
    texts.iter().map(|text| number::parse_cell(text.as_ref(), max_digits)).collect()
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
        (!values.contains(&None)).then(|| Self::Small(values.map(Option::unwrap_or_default)))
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
    pub fn into_value(self) -> Option<B> {
        self.into_values().map(|[value]| value)
    }
}

impl<B: Big, const N: usize> Record for Row<B, N> {
    const NONE: Self = Self::None;

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Checked<Self> {
        let short =
            |at: usize| Some(texts[at].as_ref()).filter(|it| it.len() as u64 <= max_digits.min(40));
        let whole = |at| short(at)?.parse().ok();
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

    fn parse(texts: &[impl AsRef<str>], max_digits: u64) -> Checked<Self> {
        let most = max_digits as f64 / texts.len() as f64 * (1.0 + 1e-13);
        let admit = |size| if size > most { Err(answer_is_too_long(max_digits)) } else { Ok(()) };
        let mut slow = texts.iter().map(AsRef::as_ref).filter(|text| number::may_be_slow(text));
        slow.try_for_each(|text| admit(number::least_digits(text, max_digits).unwrap_or(0.0)))?;
        let whole = |text: &str| match values::<B>(&[text], max_digits)?.remove(0) {
            value if value.whole().is_some() => {
                admit(arith::log10(value.parts()[0])).map(|()| value)
            }
            _ => Err(format!("{} is not a whole number", quote(text))),
        };
        Ok(Self(Some(texts.iter().map(|text| whole(text.as_ref())).collect::<Checked<_>>()?)))
    }
}
