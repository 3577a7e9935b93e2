//! A path's table, and all that is derived from its legs.

use super::reader::Reader;
use crate::Error;
use crate::geometry::estimate::MOST_GROWTH;
use crate::geometry::{FORMULA_BITS, Fills, Heading, MOST_LEGS, Outline, Seam};
use crate::number::Scalar;

/// A sum of multiples of the shell's number, 1, `L`, `R`, and a cell's x and y.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Term {
    pub shell: i8,
    pub one: i32,
    pub left: i8,
    pub right: i8,
    pub x: i8,
    pub y: i8,
}

pub(super) const ZERO: Term = Term { shell: 0, one: 0, left: 0, right: 0, x: 0, y: 0 };
pub(super) const ONE: Term = Term { one: 1, ..ZERO };

impl Term {
    /// `self + times·other`. The limits on a leg keep each multiple within its type.
    pub(super) const fn plus(self, times: i32, other: Self) -> Self {
        let short = times as i8;
        Self {
            shell: self.shell + short * other.shell,
            one: self.one + times * other.one,
            left: self.left + short * other.left,
            right: self.right + short * other.right,
            x: self.x + short * other.x,
            y: self.y + short * other.y,
        }
    }

    /// Whether the value grows on the way out from the origin through a cell.
    const fn rises_to(self, (x, y): (i8, i8)) -> bool {
        self.x as i32 * x as i32 + self.y as i32 * y as i32 > 0
    }

    /// The sum of the sizes of its multiples.
    const fn weight(self) -> u32 {
        let Self { shell, left, right, x, y, .. } = self;
        (shell.abs() as i32
            + left.abs() as i32
            + right.abs() as i32
            + x.abs() as i32
            + y.abs() as i32) as u32
    }

    /// The value in shell 0.
    const fn at_first(self) -> Self {
        Self { shell: 0, ..self }
    }

    pub(super) const fn is_zero_at_first(self) -> bool {
        self.one == 0 && self.at_first().weight() == 0
    }

    /// Whether it is a constant of at most two.
    pub(super) const fn is_short(self) -> bool {
        self.one.abs() <= 2 && self.weight() == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Row {
    pub first: [Term; 2],
    /// Where the leg's line is at `t = 0`.
    pub intercept: [Term; 2],
    pub step: Heading,
    /// What follows it in the later shells, and in shell 0, where the next leg may be empty.
    pub seams: [Seam; 2],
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
    pub(super) const fn new(
        first: [Term; 2],
        step: Heading,
        count: Term,
        start: Term,
        seam: Seam,
    ) -> Result<Self, &'static str> {
        let ([drift_x, drift_y], [dx, dy]) =
            ([first[0].shell as i32, first[1].shell as i32], [step.0 as i32, step.1 as i32]);
        let (determinant, steps) = (drift_x * dy - drift_y * dx, count.plus(-1, ONE));
        if !matches!(determinant.abs(), 1 | 2) {
            return Err("passes a limit: it must move sideways by one or two lines a shell");
        } else if (start.shell + count.shell) as usize > MOST_GROWTH {
            return Err("passes a limit: a shell grows by at most 16 cells");
        }
        let sign = determinant.signum();
        let x = Term { x: 1, ..ZERO }.plus(-1, first[0].at_first());
        let y = Term { y: 1, ..ZERO }.plus(-1, first[1].at_first());
        let shell = ZERO.plus(sign * dy, x).plus(-sign * dx, y);
        let behind = ZERO.plus(sign * drift_x, y).plus(-sign * drift_y, x);
        let length = ZERO.plus(determinant.abs(), steps.at_first()).plus(steps.shell as i32, shell);
        let ahead = length.plus(-1, behind);
        let intercept = [first[0].plus(-dx, start), first[1].plus(-dy, start)];
        let t = start.at_first().plus(start.shell as i32, shell).plus(1, behind);
        let weights = intercept[0].weight() | intercept[1].weight() | ahead.weight() | t.weight();
        if weights >> FORMULA_BITS != 0 {
            return Err("passes a limit: its formulas need too large a multiple");
        }
        let (solved, is_doubled) = ([shell, behind, ahead], determinant.abs() == 2);
        Ok(Self { first, intercept, step, seams: [seam; 2], start, steps, solved, is_doubled })
    }

    const fn is_empty_at_first(&self) -> bool {
        self.steps.plus(1, ONE).is_zero_at_first()
    }

    /// The seam from its last cell to the first of a leg so many shells on, in every shell or in shell 0 alone.
    const fn seam_to(&self, next: &Self, shells_on: i32, is_first_shell: bool) -> Seam {
        let mut axis = 0;
        while axis < 2 {
            let last = self.first[axis].plus([self.step.0, self.step.1][axis] as i32, self.steps);
            let first = next.first[axis];
            let join = first.plus(shells_on * first.shell as i32, ONE).plus(-1, last);
            if !if is_first_shell { join.at_first() } else { join }.is_short() {
                return Seam::Jump;
            }
            axis += 1;
        }
        Seam::Joined
    }
}

#[derive(Debug, PartialEq, Hash)]
pub(crate) struct LegTable {
    rows: [Row; MOST_LEGS],
    pub outline: Outline,
    /// The number of cells in a shell.
    pub cells: Term,
    /// If the counts leave shell 0 empty, it is the first leg's first cell. This leg has that cell alone.
    pub centre: Option<Row>,
    /// Far out, the leg at each whole value of `t / d`.
    legs_by_part: [u8; MOST_GROWTH],
    /// Far out, the leg in each of the [`WEDGES`].
    legs_by_wedge: [u8; WEDGES.len() * 4],
}

/// The lines `x = 2y`, `x = y` and `2x = y` cut a quadrant into four wedges. This is a cell in each.
const WEDGES: [(i8, i8); 4] = [(4, 1), (4, 3), (3, 4), (1, 4)];

impl LegTable {
    /// A fault in it stops the build.
    pub const fn built_in(text: &str) -> Self {
        match Self::read(text, false) {
            Ok(table) => table,
            Err(Error::BadLeg { why, .. }) => panic!("{}", why),
            Err(_) => unreachable!(),
        }
    }

    /// Reads a table, and checks all that the other modules rely on, except that no cell is visited twice.
    pub const fn read(text: &str, is_own: bool) -> Result<Self, Error> {
        let first = [Term { shell: 1, ..ZERO }, ZERO];
        let Ok(blank) = Row::new(first, (0, 1), ONE, ZERO, Seam::Joined) else { unreachable!() };
        let mut table = Self {
            rows: [blank; MOST_LEGS],
            outline: Outline {
                legs: 0,
                is_own,
                has_jumps: false,
                alternates: false,
                has_long_steps: false,
                leans_right: false,
                fills: Fills::Other,
            },
            cells: ZERO,
            centre: None,
            legs_by_part: [0; MOST_GROWTH],
            legs_by_wedge: [0; WEDGES.len() * 4],
        };
        let (mut reader, mut leans_left) = (Reader { rest: text.as_bytes(), is_own }, false);
        while reader.has_more() || table.outline.legs == 0 {
            let at = table.outline.legs;
            let too_many = Err("passes a limit: there are at most 16 legs");
            let row = if at < MOST_LEGS { reader.row(table.cells) } else { too_many };
            table.rows[at] = match row {
                Ok(row) => row,
                Err(why) => return Err(Error::BadLeg { leg: at as u8 + 1, why }),
            };
            table.note_far_cells();
            let Row { step, steps, .. } = table.rows[at];
            (table.outline.legs, table.cells) = (at + 1, table.cells.plus(1, steps).plus(1, ONE));
            table.outline.has_long_steps |= step.0.abs() == 2 || step.1.abs() == 2;
            table.outline.leans_right |= step.0 * step.1 > 0;
            leans_left |= step.0 * step.1 < 0;
        }
        table.outline.leans_right &= !leans_left;
        if table.cells.is_zero_at_first() {
            let [shell, behind, _] = table.rows[0].solved;
            let solved = [shell, behind, ZERO.plus(-1, shell).plus(-1, behind)];
            table.centre = Some(Row { steps: ZERO, solved, ..table.rows[0] });
        }
        table.note_seams();
        Ok(table)
    }

    /// A leg is joined to the next if that is always within two cells. In shell 0, one that is followed by
    /// empty legs is judged by the cell that does come next, and they take its seam.
    const fn note_seams(&mut self) {
        let (legs, mut leg, mut in_first) = (self.outline.legs, 0, Seam::Joined);
        while leg < legs {
            let (row, mut next) = (self.rows[leg], leg + 1);
            let seam = match row.seams[0] {
                Seam::Close => Seam::Close,
                _ => row.seam_to(&self.rows[next % legs], (next / legs) as i32, false),
            };
            while next < legs && self.rows[next].is_empty_at_first() {
                next += 1;
            }
            in_first = match self.centre {
                Some(centre) => centre.seam_to(&self.rows[0], 1, true),
                None if row.is_empty_at_first() => in_first,
                None if next == leg + 1 => seam,
                None => row.seam_to(&self.rows[next % legs], (next / legs) as i32, true),
            };
            self.outline.has_jumps |= matches!(seam, Seam::Jump) || matches!(in_first, Seam::Jump);
            (self.rows[leg].seams, leg) = ([seam, in_first], leg + 1);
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
