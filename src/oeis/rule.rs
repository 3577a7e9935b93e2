//! The ways to read a sequence off a path.

use core::cmp::max;

use crate::geometry::{Grid, Place, Shape, Shells, Track};
use crate::number::Work;
use crate::{AnyPath, Corner, Error};

/// A reading of the path that has this text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub path: &'static str,
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reading {
    /// x of each cell.
    X,
    /// y of each cell.
    Y,
    /// x + y of each cell.
    Sum,
    /// x − y of each cell.
    Difference,
    /// |x − y| of each cell.
    Distance,
    /// |x| + |y| of each cell.
    Taxicab,
    /// max(x, y) of each cell.
    Greater,
    /// The N along the ray from the origin with this step.
    Along(i8, i8),
    /// The N of each cell, taken in the order of another path.
    InOrderOf(&'static str),
    /// On Corner, the N of the cells with x ≥ y, rising.
    LowerHalf,
    /// On Corner, the perimeter of the cells so far.
    Perimeter,
    /// On Corner, the distinct edges of the cells so far.
    Edges,
}

impl Rule {
    /// The value at a position counted from 0.
    pub fn value<W: Work>(self, position: W) -> Result<W, Error> {
        let path: AnyPath<i8> = self.path.parse()?;
        let track = Track::<_, W, _>::new(&path)?;
        let cell_on = |path: &AnyPath<i8>, position| {
            let shape = path.shape(|option| W::of((*option).into()));
            shape.cell(shape.shells().locate(position))
        };
        let of_cell = |position, measure: fn(W, W) -> W| {
            let (x, y) = cell_on(&path, position);
            measure(x, y)
        };
        let number = |(x, y)| track.exact_number(&track.shape.place(x, y));
        let corner = || Corner::<i8>::new().shape(|_| W::of(0));
        Ok(match self.reading {
            Reading::X => of_cell(position, |x, _| x),
            Reading::Y => of_cell(position, |_, y| y),
            Reading::Sum => of_cell(position, |x, y| x + &y),
            Reading::Difference => of_cell(position, |x, y| x - &y),
            Reading::Distance => of_cell(position, |x, y| (x - &y).absolute()),
            Reading::Taxicab => of_cell(position, |x, y| x.absolute() + &y.absolute()),
            Reading::Greater => of_cell(position, max),
            Reading::Along(dx, dy) => number((position.clone().scaled(dx), position.scaled(dy))),
            Reading::InOrderOf(other) => number(cell_on(&other.parse()?, position)),
            Reading::LowerHalf => {
                // Column d has d + 1 such cells, as many as diagonal d, and is walked downward.
                let Place { d, t } = Shells::Triangles.locate(position);
                number((d.clone(), d - &t))
            }
            Reading::Perimeter => corner().perimeter(Shells::Squares.locate(position)),
            Reading::Edges => corner().edge_count(Shells::Squares.locate(position)).convert(),
        })
    }
}
