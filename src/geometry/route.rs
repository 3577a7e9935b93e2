//! Running a formula in the narrowest arithmetic that is exact for its inputs.
//!
//! [`narrowest!`] tries a formula in `i64`, then in `i128`, then in the number type's exact working
//! type. A narrow type wraps, so it checks what comes in and nothing after that. It declines with
//! [`Miss::TooNarrow`], and the next type is tried; any other outcome is final.
//!
//! # Why nothing wraps
//!
//! A formula starts either from an N or from coordinates.
//!
//! | | `i64` | `i128` |
//! |---|---|---|
//! | from an N: `k = N − n_start` is below | 2^64 | 2^128 |
//! | and options are below | 2^60 | 2^48, or 2^60 if `k` has 64 bits |
//! | from coordinates: they are below | 2^33 | 2^65 |
//! | and options are below | 2^24 | 2^56 |
//!
//! **From an N**, every value is a place, a cell, a step or a shell's length, in N's shell or one
//! beside it, and none is longer than a shell plus an option. A table's shell has at most two options and
//! `16d + 2^18` cells, and its coordinates are below `2^7·d + 2^19`. The longest shells are rows of `step`
//! p, with fewer than `sqrt(2pk) + 2p` cells. That is below 2^63 in the first column and 2^90 in
//! the second.
//!
//! **From coordinates** below C, with options below O, a shell's number is below `4(C + O)`, and
//! whatever grows from shell to shell grows by at most `2·O + 4`, or by 16 in a table. Every value is a sum of at most
//! four such products, so it is below `2^5 · O · (C + O)`: under 2^63 and 2^127.
//!
//! Only three things are longer. An N is formed in 128 bits, under a check of its own. A fraction is
//! joined, and two cells or steps are multiplied, in [`Work::Double`].

use core::marker::PhantomData;
use core::num::Wrapping;

use super::estimate::{Estimate, ROOT_128_OPTION_BITS, locate_64, locate_128};
use super::track::Position;
use super::{Grid, Place, Shape, Track};
use crate::error::{Error, Miss, Tried};
use crate::number::{
    DoubleWord, Exact, Integer, Number, Offset, Whole, Word, Work, narrow, nearest, widen,
};

/// The bound on the options of a formula that starts from an N.
const OPTION_BITS: u32 = 60;

/// The bound on an option that may be multiplied by a coordinate of `input_bits`. It leaves six
/// bits of the type: five for the sums above, and the sign.
const fn factor_bits<W>(input_bits: u32) -> u32 {
    8 * size_of::<W>() as u32 - input_bits - 7
}

/// Evaluates `$formula`, a `Result` or a `Tried`, with `$track` as the path in the narrowest type that serves.
macro_rules! narrowest {
    ($path:expr, |$track:ident| $formula:expr) => {{
        use $crate::error::Miss;
        use $crate::geometry::route::{attempt, attempt_exactly, out_of_line};
        use $crate::number::{DoubleWord, Word};

        let path = $path;
        let in_words = attempt::<Word, _, _, _>(
            path,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |$track| Ok($formula?),
        );
        match in_words {
            Err(Miss::TooNarrow) => out_of_line(move || {
                match attempt::<DoubleWord, _, _, _>(
                    path,
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    |$track| Ok($formula?),
                ) {
                    Err(Miss::TooNarrow) => attempt_exactly(path, |$track| Ok($formula?)),
                    outcome => outcome.map_err(Miss::at_last),
                }
            }),
            outcome => outcome.map_err(Miss::at_last),
        }
    }};
}

pub(crate) use narrowest;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn n_to_xy<T: Number, P: Grid<T>>(path: &P, n: &T) -> Result<(T, T), Error> {
    if const { T::Int::IS_LONG }
        && let Some(point) = super::long::n_to_xy(path, n)
    {
        return point;
    }
    if let Some(k) = n.as_whole().and_then(|n| n.distance_from(path.start()))
        && let Ok(k) = k.try_into()
        && let Some((x, y)) = path.guess_cell(k)
    {
        return Ok((T::from_whole(narrow(x)?), T::from_whole(narrow(y)?)));
    }
    narrowest!(path, |track| track.point(track.position(n)?))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn xy_to_n<T: Number, P: Grid<T>>(path: &P, x: &T, y: &T) -> Result<T::Int, Error> {
    if const { T::Int::IS_LONG }
        && let Some(n) = super::long::xy_to_n::<T, false>(path, [x, y])
    {
        return n;
    }
    // Lending copies to the routes below lets a fixed-width type stay in registers above.
    let copies =
        const { T::Int::IS_LONG && T::Int::WIDTH.is_some() }.then(|| (x.clone(), y.clone()));
    let (x, y) = copies.as_ref().map_or((x, y), |(x, y)| (x, y));
    if const { T::Int::IS_LONG }
        && let Some(n) = super::long::xy_to_n::<T, true>(path, [x, y])
    {
        return n;
    }
    let cell = || Some((widen(x.as_whole()?).ok()?, widen(y.as_whole()?).ok()?));
    if let Some(n) = path.guess_k(cell).and_then(|k| path.start().advanced_by(k.into())) {
        return Ok(n);
    }
    narrowest!(path, |track| track.number(&track.find_nearest(x, y)?.ok_or(Error::OffPath)?))
}

/// The path `P` of numbers `T`, in the working type `W`.
pub(crate) type TrackOf<'a, T, P, W> =
    Track<'a, <T as Number>::Int, W, <P as Grid<T>>::Shape<'a, W>>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn attempt<W: Work, T: Number, P: Grid<T>, A>(
    path: &P,
    formula: impl FnOnce(&TrackOf<T, P, W>) -> Tried<A>,
) -> Tried<A> {
    formula(&Track::new(path)?)
}

#[inline(never)]
pub(crate) fn attempt_exactly<T: Number, P: Grid<T>, A>(
    path: &P,
    formula: impl FnOnce(&TrackOf<T, P, Exact<T>>) -> Tried<A>,
) -> Result<A, Error> {
    attempt(path, formula).map_err(Miss::at_last)
}

/// Keeps the wider routes out of the caller's loop.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn out_of_line<A>(work: impl FnOnce() -> Result<A, Error>) -> Result<A, Error> {
    #[cold]
    #[inline(never)]
    fn call<A>(work: impl FnOnce() -> A) -> A {
        work()
    }
    if const { core::mem::needs_drop::<A>() } {
        return call(work);
    }
    // Unpacking the outcome lets the narrow route's stay in registers.
    #[expect(clippy::needless_question_mark)]
    Ok(call(work)?)
}

/// The ways into and out of a working type. All the checks of a narrow one are here.
impl<'a, I: Integer, W: Work, S: Shape<W>> Track<'a, I, W, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<T: Number<Int = I>>(path: &'a impl Grid<T, Shape<'a, W> = S>) -> Tried<Self> {
        let mut option_bits = 0;
        let shape = path.shape::<W>(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |option| {
                if const { !W::IS_NARROW } {
                    return option.to_work().convert();
                }
                let value = option.to_i128().unwrap_or(i128::MAX);
                option_bits |= u64::try_from(value.unsigned_abs()).unwrap_or(u64::MAX);
                W::of(value)
            },
        );
        let track = Self { shape, start: path.start(), option_bits, work: PhantomData };
        track.options_below(OPTION_BITS).map(|()| track)
    }

    /// Another path in the same working type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn beside<'b, T: Number, P: Grid<T>>(&self, other: &'b P) -> Tried<TrackOf<'b, T, P, W>> {
        Track::new(other)
    }

    /// Whether every option is 0. Only a narrow type looks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn options_are_zero(&self) -> bool {
        W::IS_NARROW && self.option_bits == 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn options_below(&self, bits: u32) -> Tried<()> {
        if self.option_bits >> bits == 0 { Ok(()) } else { Err(Miss::TooNarrow) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn takes_coordinates(&self) -> Tried<()> {
        W::INPUT_BITS.map_or(Ok(()), |bits| self.options_below(factor_bits::<W>(bits)))
    }

    /// The whole number nearest to a coordinate, or to a shell's number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn coordinate(&self, value: &impl Number) -> Tried<W> {
        self.takes_coordinates()?;
        nearest(value)
    }

    /// A coordinate that is already in some working type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admit(&self, value: &impl Work) -> Tried<W> {
        self.takes_coordinates()?;
        W::admit(value)
    }

    /// The place nearest to any N on the path, and N's offset from it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn position<T: Number<Int = I>>(&self, n: &T) -> Tried<Position<W>> {
        let Some(n) = n.as_whole() else {
            let (whole, offset) = n.split()?;
            return Ok((self.locate(whole, &offset)?, offset));
        };
        let place = if const { W::IS_NARROW } {
            // Comparing big integers costs a call, so that is left to their own type.
            let is_before = || I::WIDTH.is_some() && n < self.start;
            let refusal = || if is_before() { Error::BeforeStart.into() } else { Miss::TooNarrow };
            self.locate_narrow(n.distance_from(self.start).ok_or_else(refusal)?)?
        } else if n < self.start {
            return Err(Error::BeforeStart.into());
        } else {
            self.shape.shells().locate((n.to_work() - &self.start.to_work()).convert())
        };
        Ok((place, Offset::ZERO))
    }

    /// The place of a whole number, which is the nearest to an N that lies `offset` from it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate<V: Work>(&self, whole: V, offset: &Offset<V>) -> Tried<Place<W>> {
        // A joined path does not reach back before its first cell.
        let least = i128::from(!self.shape.outline().has_jumps && offset.sign().is_lt());
        if const { !W::IS_NARROW } {
            let k = whole.convert::<W>() - &widen(self.start)?;
            return if k < W::of(least) {
                Err(Error::BeforeStart.into())
            } else {
                Ok(self.shape.shells().locate(k))
            };
        }
        let k =
            whole.to_i128().zip(self.start.to_i128()).and_then(|(n, start)| n.checked_sub(start));
        match k {
            Some(k) if k >= least => self.locate_narrow(k.cast_unsigned()),
            Some(_) => Err(Error::BeforeStart.into()),
            None => Err(Miss::TooNarrow),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn locate_narrow(&self, k: u128) -> Tried<Place<W>> {
        let shells = self.shape.shells().map(|&option| option.clone().convert::<Word>());
        let place = if let Ok(k) = u64::try_from(k) {
            locate_64(shells.as_ref(), k).map(Place::convert)
        } else if const { size_of::<W>() > size_of::<Word>() } {
            self.options_below(ROOT_128_OPTION_BITS)?;
            locate_128(shells.as_ref(), k).map(Place::convert)
        } else {
            return Err(Miss::TooNarrow);
        };
        // Shells that do not grow are all as long as the first.
        let divided = || {
            let len = shells.as_ref().len(&Word::of(0)).0.cast_unsigned();
            let d = u64::try_from(k).map_or_else(|_| k / u128::from(len), |k| (k / len).into());
            let t = W::of((k - d * u128::from(len)).cast_signed());
            Ok(Place { d: W::admit(&Wrapping(i128::try_from(d).or(Err(Miss::TooNarrow))?))?, t })
        };
        place.map_or_else(divided, Ok)
    }

    /// The N of a place, in the caller's type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&self, place: &Place<W>) -> Tried<I> {
        if const { !W::IS_NARROW } {
            return Ok(narrow(self.exact_number(place))?);
        }
        // Neither is negative, and saying so lets a word be multiplied in one instruction.
        let lengthen = |value: &W| match value.to_i128().unwrap_or(0) {
            value if size_of::<W>() == size_of::<Word>() => Wrapping(i128::from(value as u64)),
            value => Wrapping(value),
        };
        let (d, t): (DoubleWord, _) = (lengthen(&place.d), lengthen(&place.t));
        let shells = self.shape.shells();
        // Any shell that a word reaches starts below 2^127. Beyond that, `k` must not wrap.
        if size_of::<W>() > size_of::<Word>() && d.0 >> 33 != 0 {
            let shells = shells.map(|&option| option.clone().convert::<Word>());
            if Estimate::new(shells.as_ref()).is_some_and(|shells| !shells.ends_in_128_bits(d.0)) {
                return Err(Miss::TooNarrow);
            }
        }
        let k = shells.map(|option| lengthen(option)).as_ref().first(&d) + t;
        self.start.advanced_by(k.0.cast_unsigned()).ok_or(Miss::TooNarrow)
    }

    /// The N of a place, in a working type that is not narrow.
    pub fn exact_number(&self, place: &Place<W>) -> W {
        debug_assert!(!W::IS_NARROW);
        self.shape.shells().first(&place.d) + &place.t + &self.start.to_work().convert()
    }
}

impl<W: Work> Place<W> {
    /// The place in another working type, which has room for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn convert<V: Work>(self) -> Place<V> {
        Place { d: self.d.convert(), t: self.t.convert() }
    }
}
