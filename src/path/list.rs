//! The list of the grid paths, as one enum that hands each formula to the path that it holds.

use super::entry::PathEntry;
use super::options::Named;
use super::*;
use crate::geometry::{
    Grid, Heading, Orientation, Outline, Place, Seam, Shape, Shells, ToCells, ToNumbers, forward,
};
use crate::number::{Number, Scalar, Word};

/// Calls a macro with the name of each type of grid path.
macro_rules! grid_paths {
    ($callback:ident) => {
        $callback!(
            Corner,
            CornerAlternating,
            PyramidSides,
            PyramidRows,
            Diagonals,
            SquareSpiral,
            Szudzik,
            LegPath
        );
    };
}

pub(crate) use grid_paths;

macro_rules! plain_paths {
    ($($path:ident),*) => {
        /// The entries of the grid paths in the catalogue.
        pub(crate) const ENTRIES: &[&[PathEntry]] = &[$(<$path<u8>>::ENTRIES),*];

        /// A grid path that has not been turned.
        #[derive(Clone, Debug)]
        pub(crate) enum Plain<T: Number> {
            $($path($path<T>),)*
        }

        pub(crate) enum PlainShape<'a, T: Number, A: Scalar> {
            $($path(<$path<T> as Grid<T>>::Shape<'a, A>),)*
        }

        /// Evaluates `$body` with `$each` as whichever variant a `Plain` or a `PlainShape` holds.
        macro_rules! on_each {
            ($value:expr, |$each:ident| $body:expr) => {
                match $value {
                    $(Self::$path($each) => $body,)*
                }
            };
        }

        impl<T: Number> Named<T> for Plain<T> {
            const ENTRIES: &'static [PathEntry] = &[];

            fn named(name: &str) -> Option<Self> {
                None$(.or_else(|| $path::named(name).map(Self::$path)))*
            }
            fn set(&mut self, option: PathOption<T::Int>) {
                on_each!(self, |path| path.set(option))
            }
            forward! { #[inline] on_each as Named<T>:
                fn own_name(&self) -> &'static str;
                fn option(&self, index: usize) -> Option<PathOption<T::Int>>;
                fn lacking(&self) -> &'static [&'static str];
            }
        }

        impl<T: Number> Grid<T> for Plain<T> {
            type Shape<'a, A: Scalar> = PlainShape<'a, T, A>;

            #[inline]
            fn shape<A: Scalar>(&self, lift: impl FnMut(&T::Int) -> A::Param) -> PlainShape<'_, T, A> {
                match self {
                    $(Self::$path(path) => PlainShape::$path(path.shape::<A>(lift)),)*
                }
            }
            forward! { #[inline(always)] on_each as Grid<T>:
                fn start(&self) -> &T::Int;
                fn guess_cell(&self, k: i64) -> Option<(Word, Word)>;
                fn guess_k(&self, cell: impl Fn() -> Option<(Word, Word)>) -> Option<u64>;
                fn cells_in_vectors(&self, turn: Orientation, slices: ToCells<T>) -> Option<usize>;
                fn numbers_in_vectors(&self, turn: Orientation, slices: ToNumbers<T>) -> Option<usize>;
            }
        }

        impl<T: Number, A: Scalar> Shape<A> for PlainShape<'_, T, A> {
            forward! { #[inline] on_each as Shape<A>:
                fn outline(&self) -> Outline;
                fn shells(&self) -> Shells<&A::Param>;
                fn heading(&self, odd: bool, leg: usize) -> Heading;
                fn seam(&self, leg: usize, is_first_shell: bool) -> Seam;
                fn cell(&self, place: Place<A>) -> (A, A);
                fn place(&self, x: A, y: A) -> Place<A>;
                fn leg_ends(&self, d: &A, leg: usize) -> (A, A);
                fn leg_of(&self, place: &Place<A>, after: bool) -> usize;
            }
        }
    };
}

grid_paths!(plain_paths);
