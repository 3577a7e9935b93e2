//! A stream of rows of numbers.

use std::io::Read;

use super::Wanted;
use super::layout::Layout;
use super::lines::Lines;
use super::plain;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::{number, progress};

#[derive(Debug, PartialEq)]
pub enum Row<B, const N: usize> {
    Small([i128; N]),
    Big([B; N]),
    /// The word `none`, as the command prints it.
    None,
}

impl<B: Big, const N: usize> Row<B, N> {
    /// The cheapest form of these values.
    pub fn of(values: [B; N]) -> Self {
        match values.each_ref().map(B::small) {
            small if small.iter().all(Option::is_some) => {
                Self::Small(small.map(Option::unwrap_or_default))
            }
            _ => Self::Big(values),
        }
    }

    /// Reads each text as a number.
    pub fn parse(texts: [&str; N], max_digits: u64) -> Result<Self, String> {
        let plain = texts.map(|text| text.parse().ok().filter(|_| text.len() as u64 <= max_digits));
        if plain.iter().all(Option::is_some) {
            return Ok(Self::Small(plain.map(Option::unwrap_or_default)));
        }
        let _stage = progress::stage_if(
            texts.iter().any(|text| number::may_be_slow(text)),
            "reading a number",
        );
        let values: Vec<B> =
            texts.iter().map(|text| number::parse(text, max_digits)).collect::<Result<_, _>>()?;
        Ok(Self::of(values.try_into().expect("there are N texts")))
    }

    pub fn into_values(self) -> Option<[B; N]> {
        match self {
            Self::Small(values) => Some(values.map(B::of)),
            Self::Big(values) => Some(values),
            Self::None => None,
        }
    }
}

/// Reads `N` numbers from each row of a table.
pub struct Table<R, const N: usize> {
    lines: Lines<R>,
    layout: Layout<N>,
    max_digits: u64,
}

impl<R: Read, const N: usize> Table<R, N> {
    pub fn new(source: R, wanted: Wanted<N>, max_digits: u64) -> Self {
        Self { lines: Lines::new(source, max_digits), layout: Layout::new(wanted), max_digits }
    }

    /// Waits for more input, and gives each row that is then complete to `take` with its line
    /// number. `false` at the end of the input.
    #[inline]
    pub fn read_some<B: Big>(
        &mut self,
        mut take: impl FnMut(u64, Row<B, N>) -> Outcome,
    ) -> Outcome<bool> {
        if !self.lines.fill()? {
            return self.layout.finish().map(|()| false);
        }
        loop {
            if let Some(delimiter) =
                self.layout.plain_delimiter().filter(|_| self.max_digits >= plain::MOST_DIGITS)
            {
                let (first, text) = (self.lines.number(), self.lines.unread());
                let (mut bytes, mut rows) = (0, 0);
                while let Some((values, len)) = plain::row(&text[bytes..], delimiter) {
                    (bytes, rows) = (bytes + len, rows + 1);
                    take(first + rows, Row::Small(values))?;
                }
                self.lines.skip(bytes, rows);
            }
            let Some((number, line)) = self.lines.next()? else { return Ok(true) };
            let row = match self.layout.pick(number, &line)? {
                None => continue,
                Some(None) => Row::None,
                Some(Some(cells)) => {
                    Row::parse(cells.each_ref().map(|cell| &**cell), self.max_digits)
                        .map_err(|message| Failure::at_line(number, message))?
                }
            };
            take(number, row)?;
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.lines.bytes_read
    }

    /// What the user should be told about lines that were passed over since the last call.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.layout.notes)
    }
}
