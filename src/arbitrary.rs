//! Valid paths from a fuzzer's bytes.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::number::{Arith, Integer, Work};
use crate::{
    Align, AnyPath, Corner, CornerAlternating, Diagonals, Direction, Number, Orientation, Oriented,
    PathOption, PyramidRows, PyramidSides, SacksSpiral, SquareSpiral, Szudzik,
};

/// An option that the type holds: as often small, or next to a power of two, as anything else.
fn option<I: Integer>(bytes: &mut Unstructured<'_>, signed: bool) -> Result<I> {
    let mut value = match bytes.int_in_range(0..=2)? {
        0 => I::Work::of(bytes.int_in_range(0..=5)?),
        1 => (I::Work::of(1) << bytes.int_in_range(1..=200)?)
            .plus(bytes.int_in_range(-2i32..=2)?.into()),
        _ => I::Work::of((bytes.arbitrary::<u128>()? >> bytes.int_in_range(1..=127)?) as i128),
    };
    if signed && bytes.arbitrary()? && I::from_i128(-1).is_some() {
        value = -value;
    }
    loop {
        match I::from_work(value.clone()) {
            Some(option) => return Ok(option),
            None => value = value.halved(),
        }
    }
}

/// Unwraps a builder that was given an option in range.
fn valid<P>(path: core::result::Result<P, crate::Error>) -> Result<P> {
    path.map_err(|_| arbitrary::Error::IncorrectFormat)
}

macro_rules! impl_arbitrary {
    ($($path:ident, |$bytes:ident| $build:expr;)*) => {$(
        impl<'a, T: Number> Arbitrary<'a> for $path<T> {
            fn arbitrary($bytes: &mut Unstructured<'a>) -> Result<Self> {
                Ok($build.with_n_start(option($bytes, true)?))
            }
        }
    )*};
}

impl_arbitrary! {
    Corner, |bytes| valid(Self::new().with_wider(option(bytes, false)?))?;
    CornerAlternating, |bytes| valid(Self::new().with_wider(option(bytes, false)?))?;
    SquareSpiral, |bytes| valid(Self::new().with_wider(option(bytes, false)?))?;
    PyramidSides, |bytes| Self::new();
    Szudzik, |bytes| Self::new();
    PyramidRows, |bytes| valid(Self::new().with_step(option(bytes, false)?))?.with_align(bytes.arbitrary()?);
    Diagonals, |bytes| Self::new()
        .with_direction(bytes.arbitrary()?)
        .with_x_start(option(bytes, true)?)
        .with_y_start(option(bytes, true)?);
}

impl<'a, T: Number> Arbitrary<'a> for SacksSpiral<T> {
    fn arbitrary(_: &mut Unstructured<'a>) -> Result<Self> {
        Ok(Self::new())
    }
}

impl<'a, P: Arbitrary<'a>> Arbitrary<'a> for Oriented<P> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        Ok(Self { plain: bytes.arbitrary()?, orientation: bytes.arbitrary()? })
    }
}

impl<'a, T: Number> Arbitrary<'a> for AnyPath<T> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        valid(Self::arbitrary_plain(bytes)?.with(PathOption::Orient(bytes.arbitrary()?)))
    }
}

macro_rules! impl_arbitrary_choice {
    ($($choice:ident),*) => {$(
        impl<'a> Arbitrary<'a> for $choice {
            fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
                bytes.choose(&Self::ALL).copied()
            }
        }
    )*};
}

impl_arbitrary_choice!(Align, Direction, Orientation);
