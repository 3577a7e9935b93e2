//! Where the cells of a path lie when they are drawn as hexagons.

use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_3, FRAC_PI_6};

use crate::formula::Big;
use crate::{AnyPath, Error, Moves, PlanePath};

type Point = (f64, f64);

/// The distance between two rows of hexagons whose centres are 1 apart.
const RISE: f64 = 0.866_025_403_784_438_6;

/// Where a step along x and a step along y may lead: with one of them doubled, or with slanting axes.
const LAYOUTS: [[Point; 2]; 4] = [
    [(0.5, 0.0), (0.0, RISE)],
    [(RISE, 0.0), (0.0, 0.5)],
    [(1.0, 0.0), (0.5, RISE)],
    [(1.0, 0.0), (-0.5, RISE)],
];

/// A layout in which neighbours are 1 apart.
#[derive(Clone, Copy)]
pub struct Hexagons([Point; 2]);

impl Hexagons {
    /// The layout in which a path's hexagonal moves lead to the touching cells. There is none unless the
    /// steps within its first shells are those moves, and some go each way.
    pub fn of<B: Big>(path: &AnyPath<B>) -> Option<Self> {
        // A long option would make all those steps go one way.
        let mut choices =
            path.options().filter_map(|option| option.try_map(|_| Err(Error::Overflow)).ok());
        let plain = choices.try_fold(path.with_defaults::<i64>(), AnyPath::with).ok()?;
        let stays = |n: &i64| plain.n_to_shell(n) == plain.n_to_shell(&(n + 1));
        let ns = (*plain.n_start()..).take(100).filter(stays);
        let axis = |(dx, dy): (i64, i64)| (dx, dy).max((-dx, -dy));
        let steps = BTreeSet::from_iter(ns.filter_map(|n| plain.n_to_dxdy(&n).ok()).map(axis));
        let moves = BTreeSet::from_iter(Moves::Hex.on(path).map(axis));
        let is_even = |layout: &Self| {
            let mut moved = moves.iter().map(|&(dx, dy)| layout.moved((dx as f64, dy as f64)));
            moved.all(|(x, y)| (x.hypot(y) - 1.0).abs() < 1e-9)
        };
        LAYOUTS.into_iter().map(Self).find(is_even).filter(|_| steps == moves)
    }

    fn moved(self, (x, y): Point) -> Point {
        let [along_x, along_y] = self.0;
        (x * along_x.0 + y * along_y.0, y * along_y.1)
    }

    /// The corners of a hexagon, from its centre.
    pub fn corners(self) -> [Point; 6] {
        let turn = if self.0[1].1 == RISE { FRAC_PI_6 } else { 0.0 };
        let corner = |at: u8| (turn + FRAC_PI_3 * f64::from(at)).sin_cos();
        [0, 1, 2, 3, 4, 5].map(corner).map(|(sin, cos)| (0.5 * cos / RISE, 0.5 * sin / RISE))
    }

    /// How far a hexagon reaches from its centre along each axis.
    fn reach(self) -> Point {
        self.corners().into_iter().fold((0.0, 0.0), |most, (x, y)| (x.max(most.0), y.max(most.1)))
    }

    /// The lengths of a step along x and along y, as their axes show them.
    pub fn units(self) -> [f64; 2] {
        [self.0[0].0, self.0[1].1]
    }

    /// Where a point of a window of so many rows lies, from the bottom left of the picture.
    pub fn place(self, point: Point, rows: u32) -> Point {
        let ((x, y), reach) = (self.moved(point), self.reach());
        (x + reach.0 - self.moved((0.0, f64::from(rows - 1))).0.min(0.0), y + reach.1)
    }

    /// The width and the height of the picture of a window.
    pub fn size(self, columns: u32, rows: u32) -> Point {
        let (right, top, reach) = (f64::from(columns - 1), f64::from(rows - 1), self.reach());
        let [low, high] = [0.0, top].map(|y| self.place((right, y), rows));
        (low.0.max(high.0) + reach.0, high.1 + reach.1)
    }
}

#[cfg(test)]
mod tests {
    use crate::{AnyPath, Moves, Orientation, PlanePath};
    use num_rational::BigRational;

    use super::Hexagons;

    #[test]
    fn the_hex_moves_lead_to_the_cells_that_touch_in_a_picture() {
        let skews = ["left", "right", "up", "down"]
            .map(|skew| format!("triangle-spiral-skewed(skew={skew})"));
        let others = [
            "hex-rings",
            "hex-spiral",
            "hex-spiral-skewed",
            "hept-spiral-skewed",
            "triangle-spiral",
        ];
        for text in skews.iter().map(String::as_str).chain(others) {
            for orientation in Orientation::ALL {
                let path: AnyPath<BigRational> =
                    text.parse::<AnyPath<_>>().unwrap().oriented(orientation).into();
                let layout = Hexagons::of(&path).unwrap_or_else(|| panic!("{path}"));
                let touches = |&(dx, dy): &(i64, i64)| {
                    let (x, y) = layout.moved((dx as f64, dy as f64));
                    (x.hypot(y) - 1.0).abs() < 1e-9
                };
                let cells = (-2..=2).flat_map(|dx| (-2..=2).map(move |dy| (dx, dy)));
                let mut moves = Vec::from_iter(Moves::Hex.on(&path));
                moves.sort();
                assert_eq!(Vec::from_iter(cells.filter(touches)), moves, "{path}");
            }
        }
    }
}
