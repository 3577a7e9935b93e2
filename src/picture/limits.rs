//! How much each form of picture can hold.

use super::marks::Marks;
use super::scene::Look;
use super::{Cause, Error, Form, Outcome, Style, svg};
use crate::formula::Big;

/// The most pixels that may be asked for along a side.
pub const GREATEST_SIZE: u32 = 16_000;

/// The most pixels along a side that libpng opens, and that librsvg does.
pub const LONGEST_PNG: u32 = 1_000_000;
pub const LONGEST_SVG: u32 = 32_767;

/// The most pixels in either. A viewer needs a gigabyte for so many.
pub const MOST_PIXELS: f64 = GREATEST_SIZE.pow(2) as f64;

/// A row's numbers are all in memory at once.
pub const LONGEST_SIDE: u32 = 1_000_000;

/// Testing a number with more digits than this for primality takes too long for a picture.
const MOST_PRIME_DIGITS: u64 = 1000;

/// Around a long N the labels are short. These limit the cells, and the cells times the digits of N, which
/// a mark has to go through.
const MOST_RELATIVE_CELLS: u64 = 1_100_000;
const MOST_RELATIVE_DIGITS: u64 = 20_000_000_000;

pub struct Limits {
    name: &'static str,
    most_cells: u64,
    /// The limit on the cells times the digits of the longest N.
    most_digits: u64,
}

/// What the work on a window depends on.
pub struct Extent {
    pub cells: u64,
    /// About how many the longest N has.
    pub digits: u64,
    pub is_relative: bool,
    pub is_probed: bool,
}

impl Extent {
    /// That of the cells around an N, whose digits are given if it is known to be long.
    pub fn around(radius: u64, digits: Option<u64>) -> Self {
        let cells = radius.saturating_mul(2).saturating_add(1).saturating_pow(2);
        Self { cells, digits: digits.unwrap_or(1), is_relative: digits.is_some(), is_probed: false }
    }
}

pub fn too_large(limit: String) -> Error {
    Cause::TooLarge.saying(format!("the window is too large: the limit is {limit}"))
}

impl Limits {
    pub fn of<B: Big>(form: Form, look: &Look<B>) -> Self {
        let png = Self { name: "PNG", most_cells: 64_000_000, most_digits: 1_300_000_000 };
        match form {
            Form::Text => Self { name: "text", most_cells: 1_000_000, most_digits: 50_000_000 },
            // A large one draws its marks alone, and counts them itself.
            Form::Svg if !look.marks.is_empty() && look.style != Some(Style::Numbers) => {
                Self { name: "SVG", ..png }
            }
            Form::Svg => Self { name: "SVG", most_cells: 100_000, most_digits: svg::MOST_DIGITS },
            Form::Png => png,
        }
    }

    pub fn too_many_cells(&self) -> Error {
        let Self { name, most_cells, .. } = self;
        too_large(format!("{most_cells} cells for {name}, and {LONGEST_SIDE} along a side"))
    }

    pub fn check<B: Big>(&self, extent: Extent, marks: &Marks<B>) -> Outcome {
        let (Extent { cells, digits, is_relative, is_probed }, name) = (extent, self.name);
        if cells > self.most_cells {
            return Err(self.too_many_cells());
        }
        let mut most = self.most_digits / digits;
        if is_relative && marks.named.is_empty() {
            most = MOST_RELATIVE_CELLS.min(MOST_RELATIVE_DIGITS / digits);
        }
        if marks.has_primes() {
            let limit = || format!("numbers of {MOST_PRIME_DIGITS} digits with \0mark primes\0");
            if digits > MOST_PRIME_DIGITS {
                return Err(too_large(limit()));
            }
            most = most.min(20_000_000_000 / digits.pow(2));
        }
        if is_probed {
            most = most.min(50_000_000 / digits.saturating_pow(2).max(50));
        }
        let limit = || format!("{most} cells for {name} with numbers of about {digits} digits");
        if cells > most { Err(too_large(limit())) } else { Ok(()) }
    }
}
