//! Inputs for a fuzzing harness: a path with an N or a cell that is on it, and tables of legs.
//!
//! ```
//! use arbitrary::Unstructured;
//! use planepath::fuzzing::WithN;
//! use planepath::{Corner, PlanePath};
//!
//! let WithN::<i64, Corner<_>> { path, n } = Unstructured::new(b"any bytes will do").arbitrary()?;
//! assert!(path.n_to_shell(&n).is_ok());
//! # Ok::<(), arbitrary::Error>(())
//! ```

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::arbitrary::fitting;
use crate::geometry::route::attempt_exactly;
use crate::geometry::{Place, Shape};
use crate::number::{Arith, Exact, Fraction, Whole, Work};
use crate::{AnyPath, LegPath, Number, PlanePath};

/// A path, and an N that is not before its start. The [module's page](self) has an example.
///
/// N leans toward the ends of shells and legs and the limits of the type, and may be a fraction if the type has
/// those. Its cell may not fit the type.
#[derive(Clone, Debug)]
pub struct WithN<T: Number, P = AnyPath<T>> {
    /// Any path of its type.
    pub path: P,
    /// An N on it.
    pub n: T,
}

/// A path, and a cell that it visits. The cell leans as a [`WithN`] does, and its N may not fit the type.
#[derive(Clone, Debug)]
pub struct WithCell<T: Number, P = AnyPath<T>> {
    /// Any path of its type.
    pub path: P,
    /// The cell's x.
    pub x: T,
    /// The cell's y.
    pub y: T,
}

/// The N and the cell of a place, which is most often within two steps of a leg's end. Its shell is that of an N or
/// of a cell that the type holds.
fn place<T: Number>(
    path: &impl PlanePath<T>,
    bytes: &mut Unstructured<'_>,
) -> Result<[Exact<T>; 3]> {
    let [a, b] =
        [fitting::<T::Int>(bytes, true, 700)?, fitting(bytes, true, 700)?].map(|it| it.to_work());
    let (kind, leg, is_last, by) = bytes.arbitrary::<(u8, u8, bool, u8)>()?;
    let found = attempt_exactly(path, |track| {
        let (shape, start) = (&track.shape, path.start().to_work());
        let of_n = || {
            shape.shells().locate(if a < start { a.clone().absolute() } else { a.clone() - &start })
        };
        let of_cell = (kind % 4 == 3).then(|| track.find(a.clone(), b.clone()));
        let Place { d, t } = of_cell.flatten().unwrap_or_else(of_n);
        let (first, last) = shape.leg_ends(&d, usize::from(leg) % shape.outline().legs);
        let end = if is_last { last } else { first };
        let t = if kind % 3 == 2 { t } else { end };
        let t = t.plus(i64::from(by % 5) - 2).min(track.last(d.clone()).t).positive_part();
        let place = Place { d, t };
        let (n, (x, y)) = (track.exact_number(&place), shape.cell(place));
        Ok([n, x, y])
    });
    found.or(Err(arbitrary::Error::IncorrectFormat))
}

/// The whole number as a `T`, if that holds it exactly.
fn exactly<T: Number>(whole: &Exact<T>) -> Option<T> {
    let value = T::from_whole(T::Int::from_work(whole.clone())?);
    (crate::number::nearest::<Exact<T>, T>(&value).ok()? == *whole).then_some(value)
}

impl<T: Number, P: PlanePath<T>> WithN<T, P> {
    /// An N on a path that you choose. `None` if the one that these bytes give does not fit the type.
    pub fn on(path: P, bytes: &mut Unstructured<'_>) -> Result<Option<Self>> {
        let ([n, ..], (num, den)) = (place(&path, bytes)?, bytes.arbitrary::<(u8, u8)>()?);
        let den = Exact::<T>::of([1, 1, 2, 2, 3, 4, 256][usize::from(den) % 7]);
        let part = Exact::<T>::of(num.into()).div_floor_rem(&den).1;
        let fraction = exactly::<T>(&n)
            .and_then(|_| T::from_fraction(Fraction::new(n.clone().times(&den) + &part, den)).ok());
        Ok(fraction.or_else(|| exactly(&n)).map(|n| Self { path, n }))
    }
}

/// What does not fit is drawn again. Once the bytes run out, that gives the start of a plain path.
impl<'a, T: Number, P: PlanePath<T> + Arbitrary<'a>> Arbitrary<'a> for WithN<T, P> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        loop {
            if let Some(found) = Self::on(bytes.arbitrary()?, bytes)? {
                return Ok(found);
            }
        }
    }
}

impl<'a, T: Number, P: PlanePath<T> + Arbitrary<'a>> Arbitrary<'a> for WithCell<T, P> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        loop {
            let path = bytes.arbitrary()?;
            if let [_, Some(x), Some(y)] = place(&path, bytes)?.each_ref().map(exactly) {
                return Ok(Self { path, x, y });
            }
        }
    }
}

/// The text of a table, for [`LegPath::from_legs`]. About half are valid.
#[derive(Clone, Debug)]
pub struct Legs(pub String);

impl<'a> Arbitrary<'a> for Legs {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let (is_valid, has_centre) = (bytes.ratio(1, 2)?, bytes.ratio(1, 5)?);
        let (mut text, mut next) = (String::new(), [0; 4]);
        for _ in 0..bytes.int_in_range(1..=40)? {
            let mut draw = |usual: i32, most: i32| {
                let size = *bytes.choose(&[usual, usual, usual, usual, usual, 1, 3, most])?;
                bytes.int_in_range(0..=2 * size).map(|value| value - size)
            };
            let (step, jumps) = ([draw(1, 2)?, draw(1, 2)?], draw(1, 1)? > 0);
            let count =
                [draw(2, 17)?.abs(), if has_centre { 0 } else { (draw(2, 10_001)? + 1).max(-1) }];
            // A leg starts beside the end of the last, or anywhere.
            let drift =
                if jumps || text.is_empty() { [draw(2, 33)?, draw(2, 33)?] } else { [0; 2] };
            let [a, c] = [next[0] + drift[0], next[2] + drift[1]];
            let [b, d] = [next[1] + draw(1, 10_001)?, next[3] + draw(1, 10_001)?];
            let ([dx, dy], [slope, base]) = (step, count);
            let longer = format!("{text}{a}r{b:+},{c}r{d:+} {dx},{dy} {slope}r{base:+};");
            if !is_valid || LegPath::<u8>::from_legs(&longer).is_ok() {
                next = [a + dx * slope, b + dx * (base - 1), c + dy * slope, d + dy * (base - 1)];
                text = longer;
            }
        }
        Ok(Self(text))
    }
}
