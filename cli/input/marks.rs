//! Decimal marks, grouped thousands, and the other habits of spreadsheets.

use std::borrow::Cow;

use super::cells::{SIGNS, is_digits};
use super::notes::Notes;
use crate::failure::quote;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// Whether a whole number is written as groups of three digits with one of `separators` between.
pub fn is_grouped(whole: &str, separators: &[char]) -> bool {
    let Some((first, rest)) = whole.trim_start_matches(SIGNS).split_once(separators) else {
        return false;
    };
    let leads = (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
    leads && rest.split(separators).all(|group| group.len() == 3 && is_digits(group))
}

impl DecimalMark {
    /// The cell with a decimal point and no grouping.
    pub fn rewrite(self, cell: &str) -> Result<String, String> {
        let (mark, other, name) =
            if self == Self::Point { ('.', ',', "point") } else { (',', '.', "comma") };
        let separators = [other, ' ', '\u{a0}', '\u{202f}', '\''];
        let (whole, rest) = cell.split_at(cell.find(mark).unwrap_or(cell.len()));
        let grouped = is_grouped(whole, &separators);
        if if grouped { rest } else { cell }.contains(other) {
            return Err(format!(
                "{} has a `{other}` that does not group thousands, and --decimal is {name}",
                quote(cell)
            ));
        }
        let whole = if grouped { whole.replace(separators, "") } else { whole.into() };
        Ok((whole + rest).replace(mark, "."))
    }
}

/// Whether a number such as `9.91214E+15` was printed with fewer digits than it had.
fn looks_rounded(cell: &str) -> bool {
    let Some((mantissa, exponent)) = cell.rsplit_once('+') else { return false };
    let (Some(mantissa), Ok(exponent)) =
        (mantissa.strip_suffix(['e', 'E']), exponent.parse::<usize>())
    else {
        return false;
    };
    match mantissa.split_once('.').map_or(0, |(_, places)| places.len()) {
        // R writes 100000 as `1e+05`.
        0 => exponent > 10,
        // A float holds 16 digits, however many are printed.
        places => exponent > places || (exponent > 15 && places <= 18),
    }
}

/// Whether a cell only adds, subtracts or divides, and is more than one fraction. Few people save
/// such a sum, so it is more likely a date, a doubled sign or Fortran's `0.25-101`.
fn is_unlikely_sum(cell: &str) -> bool {
    let is_single = |term: &str| {
        let term = term.trim_matches(['(', ')', ' ']);
        let digits = term.strip_prefix(SIGNS).unwrap_or(term);
        let is_exponent =
            |at: usize| digits[..at].ends_with(['e', 'E']) && !digits.contains(['x', 'X']);
        !digits.contains('/') && digits.match_indices(SIGNS).all(|(at, _)| is_exponent(at))
    };
    let (num, den) = cell.split_once("//").or(cell.split_once('/')).unwrap_or((cell, ""));
    !(cell.contains(['^', '*', '×', '!', '#']) || (is_single(num) && is_single(den)))
}

/// What the cells so far have shown of the decimal mark.
#[derive(Default)]
pub struct Marks {
    saw_decimal_comma: bool,
}

impl Marks {
    /// Rewrites a cell for the number parser. Among semicolons, a comma is a decimal mark.
    pub fn settle(
        &mut self,
        cell: &mut Cow<str>,
        delimiter: char,
        given: Option<DecimalMark>,
        notes: &mut Notes,
    ) -> Result<(), String> {
        if is_digits(cell.strip_prefix('-').unwrap_or(cell)) {
            return Ok(());
        }
        let may_group =
            cell.len() < 10 && is_grouped(cell, &['.']) && cell.matches('.').count() == 1;
        match given {
            Some(mark) => *cell = mark.rewrite(cell)?.into(),
            None if delimiter == ';' && cell.contains(',') && !cell.contains('.') => {
                (*cell, self.saw_decimal_comma) = (cell.replace(',', ".").into(), true);
            }
            None if self.saw_decimal_comma && may_group => {
                return Err(quote(cell)
                    + " is ambiguous among decimal commas; if the point groups thousands, add --decimal comma");
            }
            None if ";\t".contains(delimiter) && may_group => {
                notes.about(cell, "{} is read with a decimal point; if that groups thousands, add --decimal comma");
            }
            None => {}
        }
        if cell.len() < 40 && looks_rounded(cell) {
            notes.about(
                cell,
                "{} is read exactly as written, but a spreadsheet or a float may have rounded it",
            );
        }
        if cell.len() < 1000 && is_unlikely_sum(cell) {
            notes.about(cell, "{} is worked out as arithmetic, but may be a date or a misprint");
        }
        Ok(())
    }
}
