//! The cell that `--around` names. Near a long N, the other cells are known by their difference from it.

use std::collections::HashMap;
use std::fmt::Write;

use planepath::{AnyPath, Around, PlanePath, arith};

use crate::backend::{Big, shared};
use crate::failure::{Failure, Outcome};
use crate::number::Value;
use crate::path::{Path, not_a_grid};

/// An N of more digits than this is not written in its cell.
const MOST_SHOWN_DIGITS: u64 = 12;

/// A shell's number below this is no help in writing a difference.
const LEAST_SHELL: i128 = 1000;

/// `[a, b, c]` stands for `a·d + b·t + c`.
type Terms = [i128; 3];

/// A cell, from the centre.
pub type Move = [i64; 2];

pub struct Centre<B: Big> {
    n: B,
    pub cell: [B; 2],
    around: Around<B, AnyPath<B>>,
    /// The shell of N, and how far into it N is.
    d: B,
    t: B,
    /// Whether every step of the path is a jump.
    only_jumps: bool,
}

/// The differences from a long N of the cells near it, which also show which of them follow each other.
pub struct Differences {
    terms: HashMap<Move, Terms>,
    cells: HashMap<Terms, Move>,
    only_jumps: bool,
}

/// A long number by its first and last digits and its length.
fn abridged<B: Big>(value: &B) -> String {
    let text = value.text();
    let digits = text.trim_start_matches('-').len();
    if digits <= 24 {
        text
    } else {
        format!("{}...{} ({digits} digits)", &text[..10], &text[text.len() - 10..])
    }
}

impl<B: Big> Centre<B> {
    pub fn new(path: &Path<B>, n: &B) -> Outcome<Self> {
        let (grid, n) =
            (path.grid.as_ref().ok_or_else(|| not_a_grid(path.entry, "--around"))?, n.nearest());
        let centre = shared(n.digits(), || {
            let (d, (x, y)) = (grid.n_to_shell(&n)?, grid.n_to_xy(&n)?);
            let t = n.clone().difference(&grid.shell_first_n(&d)?.into());
            let later = [5, 6].map(|steps| B::of(steps).sum(&path.n_start));
            let only_jumps = later.iter().all(|n| grid.jumps_after(n) == Ok(true));
            Ok(Self {
                around: grid.around(&n)?,
                n: n.clone(),
                cell: [x, y],
                d: d.into(),
                t,
                only_jumps,
            })
        });
        centre.map_err(|error: planepath::Error| Failure::Usage(format!("--around: {error}")))
    }

    /// Whether the cells show their differences from N.
    pub fn is_long(&self) -> bool {
        B::has_more_digits(self.n.num(), MOST_SHOWN_DIGITS)
    }

    pub fn digits(&self) -> u64 {
        self.n.digits()
    }

    /// The corners of the window that has so many cells on each side.
    pub fn window(&self, radius: u64) -> [B; 4] {
        let radius = i128::from(radius);
        [(0, -radius), (1, -radius), (0, radius), (1, radius)]
            .map(|(axis, by)| B::of(by).sum(&self.cell[axis]))
    }

    pub fn at(&self, [dx, dy]: Move) -> Option<Value<B>> {
        self.around.at(dx, dy).ok().map(|n| Value::of(n.into()))
    }

    /// The terms of a difference, if they are short. `t` comes in where shells run opposite ways.
    fn terms(&self, n: &Value<B>) -> Option<Terms> {
        let difference = n.big().difference(&self.n);
        let is_short = |c: &i128| c.unsigned_abs() < 10u128.pow(MOST_SHOWN_DIGITS as u32);
        if self.d < B::of(LEAST_SHELL) {
            return difference.small().filter(is_short).map(|c| [0, 0, c]);
        }
        let half = arith::div_rem(self.d.num(), &2.into()).ok().map(|(half, _)| B::from(half))?;
        let with = |b: i128| {
            let rest = B::of(-b).product(&self.t).sum(&difference).sum(&half);
            let (a, c) = arith::div_rem(rest.num(), self.d.num()).ok()?;
            Some([
                B::to_i128(&a).filter(is_short)?,
                b,
                B::from(c).difference(&half).small().filter(is_short)?,
            ])
        };
        let plain = with(0).filter(|[.., c]| c.abs() < LEAST_SHELL);
        plain.or_else(|| [0, -2, 2].into_iter().filter_map(with).min_by_key(|[.., c]| c.abs()))
    }

    /// Those of the cells up to `reach` away.
    pub fn differences(&self, reach: i64) -> Differences {
        let cells = (-reach..=reach).flat_map(|dx| (-reach..=reach).map(move |dy| [dx, dy]));
        let terms =
            HashMap::from_iter(cells.filter_map(|cell| Some((cell, self.terms(&self.at(cell)?)?))));
        let cells = terms.iter().map(|(cell, terms)| (*terms, *cell)).collect();
        Differences { terms, cells, only_jumps: self.only_jumps }
    }

    /// What a cell shows, such as `+4d+7`.
    pub fn label(&self, differences: &Differences, cell: Move, n: &Value<B>) -> String {
        let Some(terms) = differences.terms.get(&cell) else {
            let difference = n.big().difference(&self.n);
            let sign = if difference < B::of(0) { "" } else { "+" };
            return format!(
                "{sign}{}",
                abridged(&difference).split(' ').next().unwrap_or_default()
            );
        };
        let mut label = String::new();
        for (times, name) in terms.iter().zip(["d", "t", ""]).filter(|(times, _)| **times != 0) {
            let _ = match times {
                -1 | 1 if !name.is_empty() => {
                    write!(label, "{}{name}", if *times < 0 { '-' } else { '+' })
                }
                _ => write!(label, "{times:+}{name}"),
            };
        }
        if label.is_empty() { "N".into() } else { label }
    }

    /// What the letters in the labels stand for.
    pub fn caption(&self, differences: &Differences) -> Vec<String> {
        let has_t = differences.terms.values().any(|[_, b, _]| *b != 0);
        let lines = [
            ("N", &self.n, ""),
            ("d", &self.d, ", its shell"),
            ("t", &self.t, ", its place in the shell"),
        ];
        let shown = lines.into_iter().take(2 + usize::from(has_t));
        let lines =
            shown.map(|(name, value, meaning)| format!("{name} = {}{meaning}", abridged(value)));
        lines.chain(["x and y count from the cell of N".into()]).collect()
    }
}

impl Differences {
    /// The cell of the N that is `by` more than a cell's own, if the path runs straight through them both.
    /// It jumps only at the end of a leg, so this is then a step.
    pub fn straight_on(&self, cell: Move, by: i128) -> Option<Move> {
        let [a, b, c] = *self.terms.get(&cell).filter(|_| !self.only_jumps)?;
        let [behind, next, beyond] = [-by, by, 2 * by].map(|gap| self.cells.get(&[a, b, c + gap]));
        let step = |from: &Move, to: &Move| [to[0] - from[0], to[1] - from[1]];
        let own = step(&cell, next?);
        (step(behind?, &cell) == own && step(next?, beyond?) == own).then_some(*next?)
    }
}
