//! A table of one's own: the proof that it visits no cell twice, and its text.

use core::array::from_fn;
use core::fmt;
use core::num::Wrapping;

use super::table::{LegTable, Row, Term};
use crate::Error;
use crate::geometry::{Affine, Span};

impl Term {
    fn at(&self, r: i64, [x, y]: [i64; 2]) -> i64 {
        let [a, b, c] = [self.shell, self.x, self.y].map(i64::from);
        a * r + b * x + c * y + i64::from(self.one)
    }
}

impl Row {
    fn cell(&self, r: i64, u: i64) -> [i64; 2] {
        let ([x, y], (dx, dy)) = (self.first.map(|term| term.at(r, [0; 2])), self.step);
        [x + u * i64::from(dx), y + u * i64::from(dy)]
    }

    /// A cell that is on both legs. Place `u` of shell `r` is one if five sums of `r`, `u` and 1 are not negative.
    fn shared_cell(&self, other: &Self) -> Option<[i64; 2]> {
        // Among odd or even `r` and `u`, either every cell is on the other leg's lattice or none is.
        let among = |[r0, u0]: [i64; 2]| {
            let sums = |[r, u]: [i64; 2]| {
                let (r, u) = (r0 + 2 * r, u0 + 2 * u);
                let [shell, behind, ahead] = other.solved.map(|term| term.at(0, self.cell(r, u)));
                [shell, behind, ahead, u, self.steps.at(r, [0; 2]) - u]
            };
            let [one, r, u] = [[0, 0], [1, 0], [0, 1]].map(sums);
            if other.is_doubled && (one[0] | one[1]) & 1 == 1 {
                return None;
            }
            let [r, u] = first_point(from_fn(|at| [r[at] - one[at], u[at] - one[at], one[at]]))?;
            Some([r0 + 2 * r, u0 + 2 * u])
        };
        let [r, u] = [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().filter_map(among).min()?;
        Some(self.cell(r, u))
    }
}

/// The least whole `[r, u]`, with `r ≥ 0`, at which no `a·r + b·u + c` is negative.
///
/// Eliminating `u` gives the span of `r` in which there is a real one. The room for `u` is concave in `r`, and where it
/// changes at all, it does so by at least `1/B²` a step, for the greatest size `B` of a `b`. So within `B²` steps
/// it reaches 1, and holds an integer; or it is level, and repeats after `B` steps; or it shrinks, and
/// ends within `B²` more.
fn first_point(limits: [[i64; 3]; 5]) -> Option<[i64; 2]> {
    let with = |sign: i64| limits.into_iter().filter(move |[_, b, _]| b.signum() == sign);
    let crossed = with(1)
        .flat_map(|[a, b, c]| with(-1).map(move |[d, e, f]| [d * b - a * e, 0, f * b - c * e]));
    let line = |[a, _, c]: [i64; 3]| Affine { at_zero: Wrapping(c), slope: Wrapping(a) };
    let span = crossed.chain(with(0)).map(line).fold(Span::all(), Span::require);
    let steps = 3 * limits.iter().fold(1, |most, [_, b, _]| most.max(b * b));
    let rs = (span.lo.0..=span.lo.0 + steps).take_while(|r| span.contains(&Wrapping(*r)));
    rs.filter_map(|r| Some([r, with(1).map(|[a, b, c]| -(a * r + c).div_euclid(b)).max()?]))
        .find(|[r, u]| with(-1).all(|[a, b, c]| a * r + b * u + c >= 0))
}

impl LegTable {
    /// A leg never meets itself, because it moves off its line from shell to shell.
    pub fn proven(text: &str) -> Result<Self, Error> {
        let table = Self::read(text, true)?;
        let numbered = || (1..).zip(table.rows());
        for (number, row) in numbered() {
            let centre = table.centre.iter().map(|centre| (1, centre));
            for (other_number, other) in centre.chain(numbered().skip(number.into())) {
                if let Some([x, y]) = row.shared_cell(other) {
                    let legs = (number.min(other_number), number.max(other_number));
                    return Err(Error::SharedCell { legs, cell: (x, y) });
                }
            }
        }
        Ok(table)
    }
}

/// People store this text, so every later release must read it.
impl fmt::Display for LegTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sum = |Term { shell, one, .. }, more: i32| {
            let multiple = match shell {
                0 => return (one + more).to_string(),
                1 => "r".into(),
                -1 => "-r".into(),
                _ => format!("{shell}r"),
            };
            if one + more == 0 { multiple } else { format!("{multiple}{:+}", one + more) }
        };
        let leg = |&Row { first: [x, y], step: (dx, dy), steps, .. }: &Row| {
            format!("{},{} {dx},{dy} {}", sum(x, 0), sum(y, 0), sum(steps, 1))
        };
        f.write_str(&Vec::from_iter(self.rows().iter().map(leg)).join("; "))
    }
}
