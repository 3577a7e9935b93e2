//! The oracle's tables of legs, against walks that know no leg's start or length.

use std::collections::HashSet;

use crate::oracle::legs::{LEG_KINDS, Legs};
use crate::oracle::model::{Kind, q};
use crate::oracle::{Spec, Z};

type Cell = (i32, i32);

const CELLS: usize = 600;

/// A spiral's headings in turn, as the keys around the 5 of a keypad. A capital doubles x: `E` is
/// east, `W` west, `N` north-west and `S` south-west.
fn headings(kind: Kind) -> Option<Vec<Cell>> {
    let keys = match kind {
        ("diamond-spiral", _) => "69713",
        ("hex-spiral", _) => "E97W13",
        ("hex-spiral-skewed", _) => "687423",
        ("triangle-spiral", _) => "E71",
        ("triangle-spiral-skewed", "left") => "672",
        ("triangle-spiral-skewed", "right") => "681",
        ("triangle-spiral-skewed", "up") => "942",
        ("triangle-spiral-skewed", "down") => "384",
        ("pent-spiral", _) => "E9NS3",
        ("pent-spiral-skewed", _) => "68713",
        ("hept-spiral-skewed", _) => "68742",
        ("octagram-spiral", _) => "6794817243162938",
        ("anvil-spiral", _) => "679431",
        ("pyramid-spiral", _) => "671",
        _ => return None,
    };
    let heading = |key: char| match (key, key as i32 - '1' as i32) {
        ('E', _) => (2, 0),
        ('W', _) => (-2, 0),
        ('N', _) => (-2, 1),
        ('S', _) => (-2, -1),
        (_, at) => (at % 3 - 1, at / 3 - 1),
    };
    Some(keys.chars().map(heading).collect())
}

/// Goes on from a spiral's first loop. It turns left as soon as the cell that way is free, and right
/// on an axis or a diagonal. Just after a sharp turn it does not turn left, as that would leave the loop.
fn spiral(mut cells: Vec<Cell>, headings: &[Cell], covers: impl Fn(Cell) -> bool) -> Vec<Cell> {
    let (mut seen, mut leg): (HashSet<_>, _) = (cells.iter().copied().collect(), 0);
    let mut before = headings[headings.len() - 1];
    while cells.len() < CELLS {
        let ((x, y), (dx, dy)) = (cells[cells.len() - 1], headings[leg]);
        let (x, y) = (x + dx, y + dy);
        assert!(seen.insert((x, y)));
        cells.push((x, y));
        let next = (leg + 1) % headings.len();
        let (to_x, to_y) = headings[next];
        let is_free = covers((x + to_x, y + to_y)) && !seen.contains(&(x + to_x, y + to_y));
        let is_on_spoke = y == 0 || (headings.len() > 6 && (x == 0 || x.abs() == y.abs()));
        let is_sharp = before.0 * dx + before.1 * dy < 0;
        before = (dx, dy);
        if if dx * to_y > dy * to_x { is_free && !is_sharp } else { is_on_spoke } {
            leg = next;
        }
    }
    cells
}

/// The other paths sweep their shells in turn: a cell's shell, and how far round it the cell is.
fn sweep(kind: Kind, (x, y): Cell) -> (i32, i32) {
    let angle = |x: i32, y: i32| {
        (f64::from(y).atan2(x.into()).rem_euclid(std::f64::consts::TAU) * 1e6) as i32
    };
    match kind {
        ("hex-rings", _) => (x.abs() + y.abs() + (x + y).abs(), angle(x, y)),
        ("aztec-diamond-rings", _) => {
            ((2 * x + 1).abs() + (2 * y + 1).abs(), angle(2 * x + 1, 2 * y + 1))
        }
        ("diagonals-alternating", _) => (x + y, if (x + y) % 2 == 0 { y } else { x }),
        ("diagonals-octant", way) => (x + y, if way == "down" { x } else { y }),
        ("m-peaks", _) => ((x.abs() - 1).max(y - x.abs()), -angle(2 * x, 2 * y + 1)),
        ("rows", _) => (y, x),
        ("columns", _) => (x, y),
        _ => panic!("{kind:?} needs a rule here"),
    }
}

#[test]
fn each_table_follows_its_rule_of_turning() {
    for (&kind, size) in LEG_KINDS.iter().flat_map(|kind| [0, 1, 4, 7].map(|size| (kind, size))) {
        let spec = Spec::new(
            kind,
            (size + 8 * i32::from(["rows", "columns"].contains(&kind.0))).into(),
            Z::ZERO,
            Default::default(),
        );
        let legs = Legs::of(&spec);
        let small = |value: crate::oracle::Q| value.to_integer().try_into().unwrap();
        let cell = |k| legs.point(&q(k)).map(|(x, y)| (small(x), small(y))).unwrap();
        let table: Vec<Cell> = (0..CELLS).map(cell).collect();
        let covers = |(x, y): Cell| legs.covers(&x.into(), &y.into());
        let walked = if let Some(headings) = headings(kind) {
            let first_loop: usize = legs.first(&1.into()).try_into().unwrap();
            spiral(table[..=first_loop].to_vec(), &headings, covers)
        } else {
            let plane = (-80..80).flat_map(|x| (-80..80).map(move |y| (x, y)));
            let mut cells: Vec<_> = plane.filter(|cell| covers(*cell)).collect();
            cells.sort_by_cached_key(|cell| sweep(kind, *cell));
            cells[..CELLS].to_vec()
        };
        assert_eq!(table, walked, "{spec:?}");
    }
}
