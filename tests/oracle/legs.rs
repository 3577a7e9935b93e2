//! The leg paths, walked a leg at a time.
//!
//! `legs.txt` has a line for each kind. A leg there is its first x and y, its step, its number of cells,
//! and `|` if a fractional N jumps after it.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::model::{Kind, nearest, q};
use super::{Q, Spec, Z};

pub const RINGS: &str = "hex-rings";
pub const AZTEC: &str = "aztec-diamond-rings";

/// Multiples of 1, the round, and half the size rounded up and down.
type Sum = [i32; 4];

fn sum(text: &str) -> Sum {
    let mut sum = [0; 4];
    for term in text.replace('-', "+-").split('+').filter(|term| !term.is_empty()) {
        let digits = term.trim_end_matches(char::is_alphabetic);
        let times = digits.parse().unwrap_or(if digits == "-" { -1 } else { 1 });
        let letters = [["", "s"], ["r", "s"], ["L", "w"], ["R", "w"]];
        for (sum, letters) in sum.iter_mut().zip(letters) {
            *sum += times * i32::from(letters.contains(&&term[digits.len()..]));
        }
    }
    sum
}

struct Leg {
    first: [Sum; 2],
    step: [i32; 2],
    count: Sum,
    jumps: bool,
}

fn lines() -> impl Iterator<Item = (Kind, &'static str)> {
    let lines = include_str!("legs.txt").lines().map(|line| line.split_once(':').unwrap());
    lines.map(|(kind, legs)| (kind.split_once(' ').unwrap_or((kind, "")), legs))
}

pub static LEG_KINDS: LazyLock<Vec<Kind>> = LazyLock::new(|| lines().map(|line| line.0).collect());

static TABLES: LazyLock<HashMap<Kind, Vec<Leg>>> = LazyLock::new(|| {
    let leg = |text: &str| {
        let sums: Vec<_> =
            text.split_whitespace().map(|word| sum(word.trim_matches('|'))).collect();
        let (first, step) = ([sums[0], sums[1]], [sums[2][0], sums[3][0]]);
        Leg { first, step, count: sums[4], jumps: sums.len() > 5 }
    };
    lines().map(|(kind, legs)| (kind, legs.split(';').map(leg).collect())).collect()
});

/// A leg path with its options. It knows nothing of orientation, and counts its cells from 0.
pub struct Legs<'a>(&'a Spec, &'static [Leg]);

impl<'a> Legs<'a> {
    pub fn of(spec: &'a Spec) -> Self {
        Self(spec, &TABLES[&spec.kind])
    }

    fn value(&self, [one, round, left, right]: Sum, r: &Z) -> Z {
        let (value, w) = (r * round + one, &self.0.size);
        if w.bits() == 0 { value } else { value + (w + 1) / 2 * left + w / 2 * right }
    }

    /// Round `r` has `a·r + b` cells, after `centre` cells that are in no leg.
    fn growth(&self) -> (i32, Z, u8) {
        let total = [0, 1, 2, 3].map(|at| self.1.iter().map(|leg| leg.count[at]).sum());
        (total[1], self.value(total, &Z::ZERO), u8::from(self.0.kind.0 == RINGS))
    }

    pub fn has_jumps(&self) -> bool {
        self.1.iter().any(|leg| leg.jumps)
    }

    pub fn first(&self, r: &Z) -> Z {
        let (a, b, centre) = self.growth();
        r * (r - 1) * a / 2 + b * r + centre * u8::from(*r > Z::ZERO)
    }

    pub fn shell(&self, k: &Z) -> Z {
        let (a, b, centre) = self.growth();
        let (k, c) = (k - centre, &b * 2 - a);
        match a {
            _ if k < Z::ZERO => Z::ZERO,
            0 => k / b,
            _ => (Z::sqrt(&(&c * &c + k * 8 * a)) - c) / (2 * a),
        }
    }

    /// The first cell of each leg of a round.
    pub fn bends(&self, r: &Z) -> Vec<Z> {
        let next =
            |k: &mut Z, leg: &Leg| Some(std::mem::replace(k, &*k + self.value(leg.count, r)));
        self.1.iter().scan(self.first(r), next).collect()
    }

    /// A cell, its leg's step, and whether the path jumps after it.
    fn cell(&self, k: &Z) -> ([Z; 2], [i32; 2], bool) {
        let r = self.shell(k);
        let mut t = k - self.first(&r);
        for leg in self.1 {
            let count = self.value(leg.count, &r);
            if t < count {
                let cell = [0, 1].map(|at| self.value(leg.first[at], &r) + &t * leg.step[at]);
                return (cell, leg.step, leg.jumps && t + 1 == count);
            }
            t -= count;
        }
        assert_eq!((self.0.kind.0, k), (RINGS, &Z::ZERO));
        Default::default()
    }

    pub fn point(&self, k: &Q) -> Option<(Q, Q)> {
        let (below, is_nearer_above) =
            (k.floor().to_integer(), nearest(k) > k.floor().to_integer());
        let along = |[x, y]: [Z; 2], [dx, dy]: [Z; 2], part: Q| {
            let moved = |v: Z, step| if part.is_integer() { q(v) } else { &part * step + v };
            Some((moved(x + &self.0.x_start, dx), moved(y + &self.0.y_start, dy)))
        };
        let before_next = || {
            let (cell, step, _) = self.cell(&(&below + 1));
            along(cell, step.map(Z::from), k - k.ceil())
        };
        if below < Z::ZERO {
            return (self.has_jumps() && nearest(k) == Z::ZERO).then(before_next)?;
        }
        let (cell, step, jumps) = self.cell(&below);
        if k.is_integer() || jumps {
            return if is_nearer_above {
                before_next()
            } else {
                along(cell, step.map(Z::from), k.fract())
            };
        }
        let (r, next) = (self.shell(&below), &below + 1);
        let closes = self.0.kind.0 == AZTEC && self.shell(&next) != r;
        let (to, ..) = self.cell(&if closes { self.first(&r) } else { next });
        let step = [0, 1].map(|at| &to[at] - &cell[at]);
        along(cell, step, k.fract())
    }

    pub fn covers(&self, x: &Z, y: &Z) -> bool {
        let (zero, Spec { size, x_start, y_start, .. }) = (&Z::ZERO, self.0);
        match self.0.kind.0 {
            "pent-spiral" if y >= zero => !x.bit(0),
            "pent-spiral" | "hex-spiral" | "triangle-spiral" => !(x + y + size).bit(0),
            "diagonals-alternating" => x >= x_start && y >= y_start,
            "diagonals-octant" => zero <= x && x <= y,
            "m-peaks" => y >= zero,
            "rows" => zero <= x && x < size && y >= zero,
            "columns" => zero <= y && y < size && x >= zero,
            _ => true,
        }
    }
}
