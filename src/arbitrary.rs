//! Valid paths from a fuzzer's bytes.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::fuzzing::Legs;
use crate::number::{Arith, Integer, Work};
use crate::path::list::grid_paths;
use crate::path::options::Named;
use crate::path::*;
use crate::{Error, Number, Orientation, Oriented};

/// An integer that the type holds: as often small, or next to a power of two, as anything else. One that is too long
/// is halved, so it lands by the type's limit.
pub(crate) fn fitting<I: Integer>(
    bytes: &mut Unstructured<'_>,
    signed: bool,
    most_bits: usize,
) -> Result<I> {
    let bits = I::WIDTH.map_or(most_bits, |width| width as usize);
    let mut value = match bytes.int_in_range(0..=2)? {
        0 => I::Work::of(bytes.int_in_range(0..=5)?),
        1 => (I::Work::of(1) << bytes.int_in_range(1..=bits)?)
            .plus(bytes.int_in_range(-2i32..=2)?.into()),
        _ => I::Work::of((bytes.arbitrary::<u128>()? >> bytes.int_in_range(1..=127)?) as i128),
    };
    if signed && I::from_i128(-1).is_some() && bytes.arbitrary()? {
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
            entry.with_integer(fitting(bytes, may_be_negative, 200)?)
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
        // The one name that is no grid's gives way to a table of one's own.
        let path = match bytes.choose(catalogue::paths())?.name.parse() {
            Ok(path) => Ok(path),
            Err(_) => LegPath::from_legs(&bytes.arbitrary::<Legs>()?.0).map(Self::from),
        };
        let path = path.unwrap_or_default();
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
