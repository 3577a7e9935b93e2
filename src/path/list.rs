//! The list of the grid paths, as one enum that hands each formula to the path that it holds.

use super::AnyPath;
use crate::catalogue::PathEntry;
use crate::geometry::{Grid, Heading, Place, Seam, Shape, Shells, Task};
use crate::number::{Arith, Number};
use crate::path::*;
use crate::{Error, Orientation, Oriented};

macro_rules! plain_paths {
    ($($path:ident),*) => {
        /// The entries of the grid paths in the catalogue.
        pub(crate) const ENTRIES: &[&[PathEntry]] = &[$($path::<u8>::ENTRIES),*];

        /// A grid path that has not been turned.
        #[derive(Clone, Debug)]
        pub(crate) enum Plain<T: Number> {
            $($path($path<T>),)*
        }

        pub(crate) enum PlainShape<T: Number, A: Arith> {
            $($path(<$path<T> as Grid<T>>::Shape<A>),)*
        }

        /// Evaluates `$body` with `$each` as whichever variant a `Plain` or a `PlainShape` holds.
        macro_rules! on_each {
            ($value:expr, |$each:ident| $body:expr) => {
                match $value {
                    $(Self::$path($each) => $body,)*
                }
            };
        }

        impl<T: Number> Plain<T> {
            /// The path with this name of its own, and its default options.
            pub fn named(name: &str) -> Option<Self> {
                None$(.or_else(|| $path::named(name).map(Self::$path)))*
            }

            pub fn name(&self) -> &'static str {
                on_each!(self, |path| path.name())
            }

            pub fn with(self, option: PathOption<T::Int>) -> Result<Self, Error> {
                match self {
                    $(Self::$path(path) => path.with(option).map(Self::$path),)*
                }
            }

            pub fn option(&self, index: usize) -> Option<PathOption<T::Int>> {
                on_each!(self, |path| path.option(index))
            }
        }

        impl<T: Number> Grid<T> for Plain<T> {
            type Shape<A: Arith> = PlainShape<T, A>;

            #[inline]
            fn start(&self) -> &T::Int {
                on_each!(self, |path| path.start())
            }
            #[inline]
            fn shape<A: Arith>(&self, lift: impl FnMut(&T::Int) -> A) -> PlainShape<T, A> {
                match self {
                    $(Self::$path(path) => PlainShape::$path(path.shape(lift)),)*
                }
            }
            fn specialised<K: Task<T>>(&self, task: K) -> K::Output {
                on_each!(self, |path| task.run(path))
            }
        }

        $(impl<T: Number> From<$path<T>> for AnyPath<T> {
            fn from(path: $path<T>) -> Self {
                Self(Oriented { plain: Plain::$path(path), orientation: Orientation::Identity })
            }
        })*

        $(#[cfg(feature = "arbitrary")]
        impl<'a, T: Number> arbitrary::Arbitrary<'a> for $path<T> {
            fn arbitrary(bytes: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
                let path = Self::named(bytes.choose(Self::ENTRIES)?.name).or_else(|| Self::named(Self::ENTRIES[0].name));
                crate::arbitrary::with_any_options(path.expect("its first name is its own"), bytes, Self::option, Self::with)
            }
        })*
    };
}

plain_paths!(
    Corner,
    CornerAlternating,
    PyramidSides,
    PyramidRows,
    Diagonals,
    SquareSpiral,
    Szudzik,
    LegPath
);

impl<T: Number, A: Arith> Shape<A> for PlainShape<T, A> {
    #[inline]
    fn shells(&self) -> Shells<&A> {
        on_each!(self, |shape| shape.shells())
    }
    #[inline]
    fn cell(&self, place: Place<A>) -> (A, A) {
        on_each!(self, |shape| shape.cell(place))
    }
    #[inline]
    fn place(&self, x: A, y: A) -> Place<A> {
        on_each!(self, |shape| shape.place(x, y))
    }
    #[inline]
    fn headings(&self, odd: bool) -> [Heading; 2] {
        on_each!(self, |shape| Shape::<A>::headings(shape, odd))
    }
    #[inline]
    fn bend(&self, d: &A) -> A {
        on_each!(self, |shape| shape.bend(d))
    }
    #[inline]
    fn first_leg_end(&self, d: &A) -> A {
        on_each!(self, |shape| shape.first_leg_end(d))
    }
    #[inline]
    fn fills_first_quadrant(&self) -> bool {
        on_each!(self, |shape| Shape::<A>::fills_first_quadrant(shape))
    }
    #[inline]
    fn fills_plane(&self) -> bool {
        on_each!(self, |shape| Shape::<A>::fills_plane(shape))
    }
    #[inline]
    fn is_joined(&self) -> bool {
        on_each!(self, |shape| Shape::<A>::is_joined(shape))
    }
    #[inline]
    fn is_table(&self) -> bool {
        on_each!(self, |shape| Shape::<A>::is_table(shape))
    }
    #[inline]
    fn legs(&self) -> usize {
        on_each!(self, |shape| Shape::<A>::legs(shape))
    }
    #[inline]
    fn has_long_steps(&self) -> bool {
        on_each!(self, |shape| Shape::<A>::has_long_steps(shape))
    }
    #[inline]
    fn heading(&self, odd: bool, leg: usize) -> Heading {
        on_each!(self, |shape| Shape::<A>::heading(shape, odd, leg))
    }
    #[inline]
    fn seam(&self, leg: usize) -> Seam {
        on_each!(self, |shape| Shape::<A>::seam(shape, leg))
    }
    #[inline]
    fn leg_ends(&self, d: &A, leg: usize) -> (A, A) {
        on_each!(self, |shape| Shape::<A>::leg_ends(shape, d, leg))
    }
    #[inline]
    fn leg_of(&self, place: &Place<A>) -> usize {
        on_each!(self, |shape| Shape::<A>::leg_of(shape, place))
    }
}
