//! The ways to read a sequence off a path.

use crate::geometry::route::narrowest;
use crate::geometry::{Grid, HasFormulas, Shape};
use crate::number::{Arith, Offset, Work, narrow};
use crate::{AnyPath, Corner, Diagonals, Error, Integer};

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

/// A rule's own path, and the one whose cells it goes through.
pub type Paths<T> = [AnyPath<T>; 2];

impl Rule {
    pub fn paths<T: Integer>(self) -> Result<Paths<T>, Error> {
        let path: AnyPath<T> = self.path.parse()?;
        let order = match self.reading {
            Reading::InOrderOf(other) => other.parse()?,
            Reading::LowerHalf => Diagonals::new().into(),
            _ => path.clone(),
        };
        Ok([path, order])
    }

    /// The value at a position counted from 0.
    #[expect(clippy::op_ref, reason = "the same lines are compiled for big types")]
    pub fn value<T: Integer>(
        self,
        [path, order]: &Paths<T>,
        position: T::Work,
    ) -> Result<T, Error> {
        if let Reading::Along(dx, dy) = self.reading {
            let (x, y) = (position.clone().scaled(dx), position.scaled(dy));
            return narrowest!(path, |track| track
                .number(&track.shape.place(track.admit(&x)?, track.admit(&y)?)));
        }
        let n = position + &order.start().to_work();
        narrowest!(order, |order| {
            let (place, corner) = (order.locate(n.clone(), &Offset::ZERO)?, || {
                Corner::<T>::new().formulas(|_| Work::of(0))
            });
            let ((x, y), track) = (order.shape.cell(place.clone()), order.beside(path)?);
            let number =
                |x, y| track.number(&track.shape.place(track.admit(&x)?, track.admit(&y)?));
            match self.reading {
                Reading::X => Ok(narrow(x)?),
                Reading::Y => Ok(narrow(y)?),
                Reading::Sum => Ok(narrow(x + &y)?),
                Reading::Difference => Ok(narrow(x - &y)?),
                Reading::Distance => Ok(narrow((x - &y).absolute())?),
                Reading::Taxicab => Ok(narrow(x.absolute() + &y.absolute())?),
                Reading::Greater => Ok(narrow(x.greater(y))?),
                Reading::InOrderOf(_) | Reading::Along(..) => number(x, y),
                // Column d has d + 1 such cells, as many as diagonal d, and is walked downward.
                Reading::LowerHalf => number(x + &y, y),
                Reading::Perimeter => Ok(narrow(corner().perimeter(place))?),
                Reading::Edges => Ok(narrow(corner().edge_count(place))?),
            }
        })
    }
}
