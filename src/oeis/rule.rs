//! The ways to read a sequence off the Corner path.

use crate::number::{Arith, Work};
use crate::path::line::Ray;
use crate::path::shells::Shells;
use crate::path::track::Track;
use crate::path::{Grid, Place, Shape};
use crate::{Corner, Diagonals, Direction};

/// A reading of the Corner path with these options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub wider: u8,
    pub n_start: u8,
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reading {
    /// x + y of each cell.
    Sum,
    /// x − y of each cell.
    Difference,
    /// |x − y| of each cell.
    Distance,
    /// max(x, y) of each cell.
    Greater,
    /// The N of the cell (y, x).
    Transpose,
    /// The N along the ray from the origin with this step.
    Along(u8, u8),
    /// The N of the cells with x ≥ y, rising.
    LowerHalf,
    /// Corner's N in the order of Diagonals.
    ByDiagonals(Direction),
    /// The N of Diagonals in the order of Corner.
    OnDiagonals(Direction),
    /// The perimeter of the cells so far.
    Perimeter,
    /// The distinct edges of the cells so far.
    Edges,
}

/// A path with small options, in any working type.
fn track<W: Work, P: Grid<u8>>(path: &P) -> Track<W, P::Shape<W>> {
    let lift = |option: &u8| W::of((*option).into());
    Track { shape: path.shape(lift), start: lift(path.start()) }
}

fn place<W: Work>(track: &Track<W, impl Shape<W>>, position: W) -> Place<W> {
    track.shape.shells().locate(position)
}

fn cell<W: Work>(track: &Track<W, impl Shape<W>>, position: W) -> (W, W) {
    track.shape.cell(place(track, position))
}

/// The N of a cell of the first quadrant.
fn number<W: Work>(track: &Track<W, impl Shape<W>>, (x, y): (W, W)) -> W {
    track.number(&track.shape.place(x, y))
}

impl Rule {
    /// The value at a position counted from 0.
    pub fn value<W: Work>(self, position: W) -> W {
        let path = Corner::new().with_n_start(self.n_start).with_wider(self.wider);
        let corner = track(&path.expect("a u8 is not negative"));
        let diagonals = |direction| track(&Diagonals::new().with_direction(direction));
        let of_cell = |position, f: fn(W, W) -> W| {
            let (x, y) = cell(&corner, position);
            f(x, y)
        };
        match self.reading {
            Reading::Sum => of_cell(position, |x, y| x + &y),
            Reading::Difference => of_cell(position, |x, y| x - &y),
            Reading::Distance => of_cell(position, |x, y| (x - &y).absolute()),
            Reading::Greater => of_cell(position, W::max),
            Reading::Transpose => {
                let (x, y) = cell(&corner, position);
                number(&corner, (y, x))
            }
            Reading::Along(dx, dy) => {
                let ray = Ray {
                    origin: (W::of(0), W::of(0)),
                    step: (W::of(dx.into()), W::of(dy.into())),
                };
                number(&corner, ray.cell(&position))
            }
            Reading::LowerHalf => {
                // Column d has d + 1 such cells, as many as diagonal d, and is walked downward.
                let Place { d, t } = place(&diagonals(Direction::Down), position);
                number(&corner, (d.clone(), d - &t))
            }
            Reading::ByDiagonals(direction) => {
                number(&corner, cell(&diagonals(direction), position))
            }
            Reading::OnDiagonals(direction) => {
                number(&diagonals(direction), cell(&corner, position))
            }
            Reading::Perimeter => corner.shape.perimeter(place(&corner, position)),
            Reading::Edges => corner.shape.edge_count(place(&corner, position)),
        }
    }
}
