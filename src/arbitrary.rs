//! Valid paths from a fuzzer's bytes.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::number::{Arith, Integer, Work};
use crate::path::list::grid_paths;
use crate::path::options::Named;
use crate::path::*;
use crate::{Error, Number, Orientation, Oriented};

/// An option that the type holds: as often small, or next to a power of two, as anything else.
fn option<I: Integer>(bytes: &mut Unstructured<'_>, signed: bool) -> Result<I> {
    let mut value = match bytes.int_in_range(0..=2)? {
        0 => I::Work::of(bytes.int_in_range(0..=5)?),
        1 => (I::Work::of(1) << bytes.int_in_range(1..=200)?)
            .plus(bytes.int_in_range(-2i32..=2)?.into()),
        _ => I::Work::of((bytes.arbitrary::<u128>()? >> bytes.int_in_range(1..=127)?) as i128),
    };
    if signed && bytes.arbitrary()? {
        value = -value;
    }
    loop {
        match I::from_work(value.clone()) {
            Some(option) => return Ok(option),
            None => value = value.halved(),
        }
    }
}

/// A path with each of its options drawn anew. `own` lists them, and `with` sets one.
fn with_any_options<P: Clone, I: Integer>(
    mut path: P,
    bytes: &mut Unstructured<'_>,
    own: impl Fn(&P, usize) -> Option<PathOption<I>>,
    with: impl Fn(P, PathOption<I>) -> core::result::Result<P, Error>,
) -> Result<P> {
    for index in 0.. {
        let Some(name) = own(&path, index).map(|option| option.name()) else { break };
        let entry =
            catalogue::options().iter().find(|entry| entry.name == name).expect("it is listed");
        let set = |option: Option<_>| with(path.clone(), option?).ok();
        let drawn = if entry.choices.is_empty() {
            let may_be_negative =
                set(I::from_i128(-1).and_then(|value| entry.with_integer(value))).is_some();
            entry.with_integer(option(bytes, may_be_negative)?)
        } else {
            entry.parse(bytes.choose(entry.choices)?).ok()
        };
        // A value that is out of its range leaves the default.
        path = set(drawn).unwrap_or(path);
    }
    Ok(path)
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
        let path = bytes.choose(catalogue::paths())?.name.parse().unwrap_or_default();
        with_any_options(path, bytes, |path: &Self, index| path.options().nth(index), Self::with)
    }
}

macro_rules! impl_arbitrary_path {
    ($($path:ident),*) => {$(
        impl<'a, T: Number> Arbitrary<'a> for $path<T> {
            fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
                let path = Self::named(bytes.choose(Self::ENTRIES)?.name).or_else(|| Self::named(Self::ENTRIES[0].name));
                with_any_options(path.expect("its first name is its own"), bytes, Self::option, Self::with)
            }
        }
    )*};
}

grid_paths!(impl_arbitrary_path);

macro_rules! impl_arbitrary_choice {
    ($($choice:ident),*) => {$(
        impl<'a> Arbitrary<'a> for $choice {
            fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
                bytes.choose(&Self::ALL).copied()
            }
        }
    )*};
}

impl_arbitrary_choice!(Align, Direction, Orientation, Skew);
