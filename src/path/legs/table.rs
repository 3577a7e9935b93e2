//! Reading a path's table, at compile time.
//!
//! A row is `first step count`, as in `r+2+w,-r  1,1  r`. In shell `r`, place `u` of that leg is the
//! cell `first + u·step`, for `0 ≤ u < count`. `s` is `r + 1`, `w` is the path's size, and `L` and `R`
//! are `w/2` rounded up and down. A row may end in `jump` or `close`, which are the [`Seam`]s.

use crate::geometry::estimate::MOST_GROWTH;
use crate::geometry::{FORMULA_BITS, Fills, Heading, MOST_LEGS, Outline, Seam};
use crate::number::Scalar;

/// A sum of multiples of the shell's number, 1, `L`, `R`, and a cell's x and y.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub shell: i8,
    pub one: i8,
    pub left: i8,
    pub right: i8,
    pub x: i8,
    pub y: i8,
}

const ZERO: Term = Term { shell: 0, one: 0, left: 0, right: 0, x: 0, y: 0 };
const ONE: Term = Term { one: 1, ..ZERO };

impl Term {
    /// `self + times·other`.
    const fn plus(self, times: i8, other: Self) -> Self {
        Self {
            shell: self.shell + times * other.shell,
            one: self.one + times * other.one,
            left: self.left + times * other.left,
            right: self.right + times * other.right,
            x: self.x + times * other.x,
            y: self.y + times * other.y,
        }
    }

    /// Whether the value grows on the way out from the origin through a cell.
    const fn rises_to(self, (x, y): (i8, i8)) -> bool {
        self.x * x + self.y * y > 0
    }

    /// The sum of the sizes of its multiples.
    const fn weight(self) -> u32 {
        let Self { shell, one, left, right, x, y } = self;
        (shell.abs() + one.abs() + left.abs() + right.abs() + x.abs() + y.abs()) as u32
    }

    /// The value in shell 0.
    const fn at_first(self) -> Self {
        Self { shell: 0, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    first: [Term; 2],
    /// Where the leg's line is at `t = 0`.
    pub intercept: [Term; 2],
    pub step: Heading,
    pub seam: Seam,
    /// The `t` of its first cell, and the steps from there to its last.
    pub start: Term,
    pub steps: Term,
    /// For a cell on this leg: its shell, and the steps behind it and ahead of it.
    pub solved: [Term; 3],
    /// Whether those three are doubled.
    pub is_doubled: bool,
}

impl Row {
    /// Solves `first + u·step = (x, y)` by Cramer's rule.
    const fn new(first: [Term; 2], step: Heading, seam: Seam, start: Term, steps: Term) -> Self {
        let determinant = first[0].shell * step.1 - first[1].shell * step.0;
        assert!(matches!(determinant.abs(), 1 | 2), "a leg must move by one or two lines a shell");
        let sign = determinant.signum();
        let x = Term { x: 1, ..ZERO }.plus(-1, first[0].at_first());
        let y = Term { y: 1, ..ZERO }.plus(-1, first[1].at_first());
        let shell = ZERO.plus(sign * step.1, x).plus(-sign * step.0, y);
        let behind = ZERO.plus(sign * first[0].shell, y).plus(-sign * first[1].shell, x);
        let ahead = ZERO
            .plus(determinant.abs(), steps.at_first())
            .plus(steps.shell, shell)
            .plus(-1, behind);
        Self {
            first,
            intercept: [first[0].plus(-step.0, start), first[1].plus(-step.1, start)],
            step,
            seam,
            start,
            steps,
            solved: [shell, behind, ahead],
            is_doubled: determinant.abs() == 2,
        }
    }
}

#[derive(Debug)]
pub(crate) struct LegTable {
    rows: [Row; MOST_LEGS],
    pub outline: Outline,
    /// The number of cells in a shell.
    pub cells: Term,
    /// Whether shell 0, which the counts leave empty, is the origin alone.
    pub has_centre: bool,
    /// Far out, the leg at each whole value of `t / d`.
    legs_by_part: [u8; MOST_GROWTH],
    /// Far out, the leg in each of the [`WEDGES`].
    legs_by_wedge: [u8; WEDGES.len() * 4],
}

/// The lines `x = 2y`, `x = y` and `2x = y` cut a quadrant into four wedges. This is a cell in each.
const WEDGES: [(i8, i8); 4] = [(4, 1), (4, 3), (3, 4), (1, 4)];

impl LegTable {
    pub const fn new(text: &str) -> Self {
        let blank = Row::new([Term { shell: 1, ..ZERO }, ZERO], (0, 1), Seam::Joined, ZERO, ZERO);
        let mut table = Self {
            rows: [blank; MOST_LEGS],
            outline: Outline {
                legs: 0,
                has_jumps: false,
                alternates: false,
                has_long_steps: false,
                leans_right: false,
                fills: Fills::Other,
            },
            cells: ZERO,
            has_centre: false,
            legs_by_part: [0; MOST_GROWTH],
            legs_by_wedge: [0; WEDGES.len() * 4],
        };
        let (mut reader, mut leans_left) = (Reader(text.as_bytes()), false);
        while reader.has_more() {
            let (first, step) =
                ([reader.term(), reader.term()], (reader.term().one, reader.term().one));
            let (count, seam) = (reader.term(), reader.seam());
            assert!(step.0.abs() <= 2 && step.1.abs() <= 2, "a step is at most two cells each way");
            table.rows[table.outline.legs] =
                Row::new(first, step, seam, table.cells, count.plus(-1, ONE));
            table.note_far_cells();
            (table.outline.legs, table.cells) =
                (table.outline.legs + 1, table.cells.plus(1, count));
            table.outline.has_jumps |= matches!(seam, Seam::Jump);
            table.outline.has_long_steps |= step.0.abs() == 2 || step.1.abs() == 2;
            table.outline.leans_right |= step.0 * step.1 > 0;
            leans_left |= step.0 * step.1 < 0;
        }
        table.outline.leans_right &= !leans_left;
        table.check_rows();
        assert!(table.cells.shell as usize <= MOST_GROWTH, "a shell grows by at most 16 cells");
        if let Term { one: 0, left: 0, right: 0, .. } = table.cells {
            // The first leg also takes in the corner after it. In shell 0 that is the centre.
            let Row { first, step, seam, start, steps, .. } = table.rows[0];
            table.rows[0] = Row::new(first, step, seam, start, steps.plus(1, ONE));
            table.has_centre = true;
        }
        table
    }

    /// Checks what the other modules take on trust: that a fraction moves by at most two cells across a
    /// seam, and that no formula has large constants.
    const fn check_rows(&self) {
        let mut leg = 0;
        while leg < self.outline.legs {
            let Row { first, intercept, step, seam, start, steps, solved, .. } = self.rows[leg];
            let next = self.rows[(leg + 1) % self.outline.legs].first;
            let shells_on = (leg + 1 == self.outline.legs && matches!(seam, Seam::Joined)) as i8;
            let mut axis = 0;
            while axis < 2 {
                let last = first[axis].plus(if axis == 0 { step.0 } else { step.1 }, steps);
                let join = next[axis].plus(shells_on * next[axis].shell, ONE).plus(-1, last);
                let is_short =
                    matches!(join, Term { shell: 0, one: -2..=2, left: 0, right: 0, .. });
                assert!(
                    is_short || matches!(seam, Seam::Jump),
                    "a leg must end beside the next, or jump"
                );
                assert!((intercept[axis].weight() + 2) >> FORMULA_BITS == 0);
                axis += 1;
            }
            assert!(leg != 1 || self.outline.legs > 2 || steps.one >= 0, "this leg needs a cell");
            assert!(
                (solved[0].weight() + solved[1].weight() + solved[2].weight() + start.weight())
                    >> FORMULA_BITS
                    == 0
            );
            leg += 1;
        }
    }

    /// Enters the newest row wherever its leg lies far out, where only the multiples of `d` matter.
    const fn note_far_cells(&mut self) {
        let Row { start, steps, solved: [shell, behind, ahead], .. } = self.rows[self.outline.legs];
        let mut part = start.shell;
        while part < start.shell + steps.shell {
            (self.legs_by_part[part as usize], part) = (self.outline.legs as u8, part + 1);
        }
        let mut wedge = 0;
        while wedge < self.legs_by_wedge.len() {
            let (x, y) = WEDGES[wedge / 4];
            let cell = (if wedge & 1 == 1 { -x } else { x }, if wedge & 2 == 2 { -y } else { y });
            if shell.rises_to(cell) && behind.rises_to(cell) && ahead.rises_to(cell) {
                self.legs_by_wedge[wedge] = self.outline.legs as u8;
            }
            wedge += 1;
        }
    }

    #[inline(always)]
    pub fn rows(&self) -> &[Row] {
        &self.rows[..self.outline.legs]
    }

    /// The likely leg of a place that is `part` times `d` along its shell.
    #[inline(always)]
    pub fn row_at(&self, part: usize) -> &Row {
        &self.rows[usize::from(self.legs_by_part[part % MOST_GROWTH]) % MOST_LEGS]
    }

    /// The likely leg of a cell.
    #[inline(always)]
    pub fn row_toward<A: Scalar>(&self, x: &A, y: &A) -> &Row {
        let count = usize::from;
        let (across, up) = (x.clone().absolute(), y.clone().absolute());
        let steepness = count(across.below(&up.clone().doubled()))
            + count(across.below(&up))
            + count(across.doubled().below(&up));
        let wedge = 4 * steepness + 2 * count(y.negative()) + count(x.negative());
        &self.rows[usize::from(self.legs_by_wedge[wedge]) % MOST_LEGS]
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    /// Passes over what parts two terms.
    const fn has_more(&mut self) -> bool {
        while let [b' ' | b'\n' | b',', rest @ ..] = self.0 {
            self.0 = rest;
        }
        !self.0.is_empty()
    }

    /// A sum such as `-2s-L` or `4r+3+w`.
    const fn term(&mut self) -> Term {
        assert!(self.has_more(), "a row is a first cell, a step and a count");
        let mut sum = ZERO;
        while !matches!(self.0, [] | [b' ' | b'\n' | b',', ..]) {
            let (sign, text) = match self.0 {
                [b'-', rest @ ..] => (-1, rest),
                [b'+', rest @ ..] | rest => (1, rest),
            };
            let (times, text) = match text {
                [digit @ b'0'..=b'9', rest @ ..] => ((*digit - b'0').cast_signed(), rest),
                rest => (1, rest),
            };
            let (unit, rest) = match text {
                [b'r', rest @ ..] => (Term { shell: 1, ..ZERO }, rest),
                [b's', rest @ ..] => (Term { shell: 1, ..ONE }, rest),
                [b'w', rest @ ..] => (Term { left: 1, right: 1, ..ZERO }, rest),
                [b'L', rest @ ..] => (Term { left: 1, ..ZERO }, rest),
                [b'R', rest @ ..] => (Term { right: 1, ..ZERO }, rest),
                rest => (ONE, rest),
            };
            assert!(rest.len() < self.0.len(), "a term is made of digits, r, s, w, L and R");
            (sum, self.0) = (sum.plus(sign * times, unit), rest);
        }
        sum
    }

    const fn seam(&mut self) -> Seam {
        self.has_more();
        let seam;
        (seam, self.0) = match self.0 {
            [b'j', b'u', b'm', b'p', rest @ ..] => (Seam::Jump, rest),
            [b'c', b'l', b'o', b's', b'e', rest @ ..] => (Seam::Close, rest),
            rest => (Seam::Joined, rest),
        };
        seam
    }
}
