//! The text of a table. It is read at compile time if the table is built in.
//!
//! A leg is `X,Y DX,DY COUNT`, as in `r+2,-r 1,1 r`, and a `;` or a line's end follows it. In shell `r`, place
//! `u` of that leg is the cell `(X + u·DX, Y + u·DY)`, for `0 ≤ u < COUNT`.
//!
//! In a built-in table, `s` is `r + 1`, `w` is the path's size, and `L` and `R` are `w/2` rounded up and down.
//! Its last leg may end in `close`, for [`Seam::Close`].

use super::table::{ONE, Row, Term, ZERO};
use crate::geometry::Seam;

/// The most multiples of `r` in a term. That keeps every formula within `FORMULA_BITS`.
const MOST_MULTIPLE: i32 = 32;

/// The greatest constant. What is derived from 16 such is shorter than any bound on an option.
pub(crate) const MOST_CONSTANT: i32 = 10_000;

pub(crate) const TOO_LARGE: &str =
    "passes a limit: a multiple of r is at most 32, and a constant 10000";
const FORM: &str = "must be `X,Y DX,DY COUNT`, as in `2r+1,-r 0,1 r+2`";

pub(super) struct Reader<'a> {
    pub rest: &'a [u8],
    pub is_own: bool,
}

impl Reader<'_> {
    /// Passes over what parts two legs.
    pub const fn has_more(&mut self) -> bool {
        while let [b' ' | b'\t' | b'\r' | b'\n' | b';', rest @ ..] = self.rest {
            self.rest = rest;
        }
        !self.rest.is_empty()
    }

    /// The next leg, which starts so many cells into its shell, or what is wrong with it.
    pub const fn row(&mut self, start: Term) -> Result<Row, &'static str> {
        let (mut terms, mut at) = ([ZERO; 5], 0);
        while at < terms.len() {
            match (at, self.rest.trim_ascii_start()) {
                (1 | 3, [b',', rest @ ..]) => self.rest = rest.trim_ascii_start(),
                (0 | 2 | 4, rest) => self.rest = rest,
                _ => return Err(FORM),
            }
            terms[at] = match self.term() {
                Ok(term) => term,
                Err(why) => return Err(why),
            };
            at += 1;
        }
        let ([x, y, dx, dy, count], mut seam) = (terms, Seam::Joined);
        if let (false, [b' ', b'c', b'l', b'o', b's', b'e', rest @ ..]) = (self.is_own, self.rest) {
            (seam, self.rest) = (Seam::Close, rest);
        }
        while let [b' ' | b'\t' | b'\r', rest @ ..] = self.rest {
            self.rest = rest;
        }
        if !matches!(self.rest, [] | [b';' | b'\n', ..]) {
            Err(FORM)
        } else if !dx.is_short() || !dy.is_short() {
            Err("passes a limit: a step is at most two cells each way, and has no r")
        } else if count.shell < 0 || count.one < 0 {
            Err("has a negative count in some shell")
        } else if count.shell == 0 && count.is_zero_at_first() {
            Err("has no cell in any shell")
        } else {
            Row::new([x, y], (dx.one as i8, dy.one as i8), count, start, seam)
        }
    }

    /// A sum such as `-2s-L` or `4*r + 3`.
    const fn term(&mut self) -> Result<Term, &'static str> {
        let mut sum = ZERO;
        loop {
            let (sign, signed) = match self.rest {
                [b' ', b'-', b' ', rest @ ..] | [b'-', rest @ ..] => (-1, rest),
                [b' ', b'+', b' ', rest @ ..] | [b'+', rest @ ..] | rest => (1, rest),
            };
            let (mut number, mut text) = (0i32, signed);
            while let [digit @ b'0'..=b'9', rest @ ..] = text {
                (number, text) =
                    (number.saturating_mul(10).saturating_add((*digit - b'0') as i32), rest);
            }
            let has_number = text.len() < signed.len();
            let (unit, rest) = match (text, self.is_own) {
                ([b'r', rest @ ..], _) => (Term { shell: 1, ..ZERO }, rest),
                ([b'*', b'r', rest @ ..], _) if has_number => (Term { shell: 1, ..ZERO }, rest),
                ([b's', rest @ ..], false) => (Term { shell: 1, ..ONE }, rest),
                ([b'w', rest @ ..], false) => (Term { left: 1, right: 1, ..ZERO }, rest),
                ([b'L', rest @ ..], false) => (Term { left: 1, ..ZERO }, rest),
                ([b'R', rest @ ..], false) => (Term { right: 1, ..ZERO }, rest),
                (rest, _) if has_number => (ONE, rest),
                _ => return Err(FORM),
            };
            let times = if has_number { sign * number } else { sign };
            if number > if unit.shell == 0 { MOST_CONSTANT } else { MOST_MULTIPLE } {
                return Err(TOO_LARGE);
            }
            (sum, self.rest) = (sum.plus(times, unit), rest);
            match rest {
                _ if sum.shell.abs() as i32 > MOST_MULTIPLE || sum.one.abs() > MOST_CONSTANT => {
                    return Err(TOO_LARGE);
                }
                [b'+' | b'-', ..] | [b' ', b'+' | b'-', b' ', ..] => {}
                [] | [b',' | b';' | b' ' | b'\t' | b'\r' | b'\n', ..] => return Ok(sum),
                _ => return Err(FORM),
            }
        }
    }
}
