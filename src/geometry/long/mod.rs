//! The two main calls, and `around`, on whole numbers beyond 128 bits, where only the answers are allocated.
//!
//! | the input has | its root or square is taken | the path's formulas run on |
//! |---|---|---|
//! | up to eight limbs in N, or fourteen in a coordinate | in `registers` | `Fixed` |
//! | more | on `limbs`, or for many N at once in `slices` | `Linear`, or `Fixed` for a root of up to twelve limbs |
//!
//! Each function gives `None` for what must take the general route: a short number, a fraction, a long
//! option, or shells that grow fast or not at all.

#[cfg(feature = "alloc")]
pub(super) mod around;
#[cfg(feature = "alloc")]
mod limbs;
mod registers;
#[cfg(feature = "alloc")]
pub(crate) mod slices;

use core::any::{Any, TypeId};
use core::marker::PhantomData;
use core::num::Wrapping;

use super::shape::{FORMULA_BITS, Fills, Grid, Shape};
use super::shells::Place;
use super::track::find;
use crate::Error;
use crate::limbs::base::scratch::moved;
use crate::limbs::serves;
use crate::limbs::thresholds::LANE_SQUARE;
use crate::number::{Arith, Limbs, Number, SPARE_BITS, Scalar, SignedInt, Whole, Word};

/// The bounds on an option, and on how much a shell grows.
const OPTION_BITS: u32 = 24;
const STEP_BITS: u32 = 10;

// A path's formulas add short constants to the long numbers, and these must fit in `SPARE_BITS`. Call a number
// below `2^STEP_BITS`, such as the growth, small. The three checks say in turn that:
// - the product of two small numbers is no longer than an option;
// - a coordinate's constant fits, though finding the shell multiplies it twice by up to 16 small numbers;
// - the constant of an N fits, which is at most a sum of options times a shell's length.
const _: () = assert!(2 * STEP_BITS + 2 <= OPTION_BITS);
const _: () = assert!(FORMULA_BITS + OPTION_BITS + 2 * (STEP_BITS + 4) < SPARE_BITS);
const _: () = assert!(FORMULA_BITS + 2 * OPTION_BITS + 5 < SPARE_BITS);

/// A path whose shells grow, and whose options are short.
struct Short<'a, T, P> {
    number: PhantomData<T>,
    path: &'a P,
    /// Its options, in the order that it asks for them.
    options: [Word; 3],
    n_start: Word,
}

/// An option in a word. A long one stays too long.
#[inline(always)]
fn word(option: &impl Whole) -> Word {
    let mut limbs = option.magnitude();
    let size = if limbs.len() > 1 { u64::MAX } else { limbs.next().unwrap_or(0) }
        .min(1 << OPTION_BITS)
        .cast_signed();
    Wrapping(if option.has_minus() { -size } else { size })
}

impl<'a, T: Number, P: Grid<T>> Short<'a, T, P> {
    #[inline(always)]
    fn new(path: &'a P) -> Option<Self> {
        let (mut options, n_start) = ([Word::default(); 3], word(path.start()));
        let mut slots = options.iter_mut();
        path.shape::<Word>(
            #[inline(always)]
            |option| {
                *slots.next().expect("no path has more options") = word(option);
                Word::default()
            },
        );
        let all = options.iter().fold(n_start.0.abs(), |all, option| all | option.0.abs());
        let short = Self { number: PhantomData, path, options, n_start };
        (all >> OPTION_BITS == 0 && (1..1 << STEP_BITS).contains(&short.growth())).then_some(short)
    }

    // The next four are methods and not fields, so that the compiler can work them out for each type of path.

    #[inline(always)]
    fn growth(&self) -> i64 {
        self.shape::<Word>().shells().growth_and_base().0.0
    }

    /// The N that the path's quadratic starts from.
    #[inline(always)]
    fn start(&self) -> Word {
        self.n_start.plus(self.shape::<Word>().shells().has_centre().into())
    }

    /// The root of `scale·N + shift` gives the shell.
    #[inline(always)]
    fn scale_and_shift(&self) -> (i64, i64) {
        let (scale, shift) = self.shape::<Word>().shells().completed();
        (scale.0, (shift - scale * self.start()).0)
    }

    #[inline(always)]
    fn shape<A: Scalar<Param = Word>>(&self) -> P::Shape<'a, A> {
        let mut options = self.options.iter().copied();
        self.path.shape::<A>(|_| options.next().unwrap_or_default())
    }

    /// Whether the path has any cell with a negative coordinate, as far as its outline tells.
    #[inline(always)]
    fn may_be_negative(&self) -> bool {
        self.shape::<Word>().outline().fills != Fills::Quadrant
    }

    /// The cell of the N whose scaled value has this root and remainder.
    #[inline(always)]
    fn cell<A: Scalar<Param = Word>>(&self, root: A, rem: A) -> Result<(A, A), Failure> {
        let shape = self.shape::<A>();
        let (x, y) = shape.cell(shape.shells().place_of_root(root, rem));
        if is_signed::<T>() || !self.may_be_negative() || !(x.negative() | y.negative()) {
            Ok((x, y))
        } else {
            Err(&Error::Overflow)
        }
    }

    /// A cell's shell `d`, and the `rest` in `N·2^halving = factor·d² + rest`.
    #[inline(always)]
    fn shell_and_rest<A: Scalar<Param = Word>>(&self, x: A, y: A) -> Result<(A, A), Failure> {
        let Place { d, t } = find(&self.shape::<A>(), x, y).ok_or(&Error::OffPath)?;
        let ((factor, halving), t) = (self.square(), t.more(&self.start()));
        let base = self.shape::<Word>().shells().growth_and_base().1.0;
        let slope = Wrapping((base << u32::from(halving)) - factor);
        let rest = if halving { t.doubled() } else { t };
        Ok((d.clone(), if slope.0 == 0 { rest } else { d.times(&slope) + &rest }))
    }

    /// What the square of its shell counts for in an N, which is half the growth: a factor, and whether to halve it.
    #[inline(always)]
    fn square(&self) -> (i64, bool) {
        let halving = self.growth() & 1 == 1;
        (self.growth() >> u32::from(!halving), halving)
    }

    /// Sets a point to the cell of an N beyond [`registers::set_cell`]. A failure leaves it as it was.
    #[inline(never)]
    fn set_long_cell(&self, n: &T::Int, [x, y]: [&mut T; 2]) -> Attempt {
        if n.has_minus() {
            return Some(Err(&Error::BeforeStart));
        }
        let attempt = registers::set_long_cell(self, n, [&mut *x, &mut *y]);
        #[cfg(feature = "alloc")]
        if attempt.is_none() && n.limbs() > 4 {
            let set = |found: [&_; 2], spare: &mut _| limbs::set_point(self, found, spare, [x, y]);
            return Some(limbs::with_root(self, n, set));
        }
        attempt
    }

    /// Sets a number to the N of a cell that is too long for [`registers::set_number`].
    #[inline(always)]
    fn set_long_number(&self, cell: [&T::Int; 2], n: &mut T::Int) -> Attempt {
        // Registers hold the formulas too, so they stay ahead of the lanes for two limbs more.
        let is_short = !LANE_SQUARE.reached_by(cell[0].limbs().max(cell[1].limbs()) - 2);
        let attempt = is_short.then(|| registers::set_long_number(self, cell, n)).flatten();
        #[cfg(feature = "alloc")]
        let attempt = attempt.or_else(|| Some(limbs::set_number(self, cell, n)));
        attempt
    }
}

/// An error of these routes, which comes back in a register.
type Failure = &'static Error;

/// How setting an answer went, or `None` if the route does not serve.
type Attempt = Option<Result<(), Failure>>;

#[inline(always)]
fn is_signed<T: Number>() -> bool {
    TypeId::of::<T::Int>() == TypeId::of::<SignedInt<T>>()
}

/// Sets a number to a whole value, in its own storage if it is an integer.
#[inline(always)]
fn set<T: Number>(slot: &mut T, (is_negative, size): (bool, &[u64])) -> Result<(), Failure> {
    let outcome = match (slot as &mut dyn Any).downcast_mut::<T::Int>() {
        Some(whole) => whole.set_limbs(is_negative, size),
        None => T::Int::of_limbs(is_negative, size).map(|whole| *slot = T::from_whole(whole)),
    };
    outcome.ok_or(&Error::Overflow)
}

/// Whether two numbers are long, and agree in most of their upper half. They are then likely to share a
/// shell, which is quicker than a root of each.
#[inline(always)]
pub(crate) fn may_be_near<I: Limbs>(a: &I, b: &I) -> bool {
    let len = a.limbs();
    len > 32
        && len == b.limbs()
        && a.magnitude().next_back() == b.magnitude().next_back()
        && agree_from(len / 2 + 1, a, b)
}

/// Whether two numbers of one length have the same limbs from some place up.
#[inline(always)]
pub(crate) fn agree_from<I: Limbs>(first: usize, a: &I, b: &I) -> bool {
    // Without an early exit, the compiler compares a vector at a time.
    a.magnitude().zip(b.magnitude()).skip(first).fold(0, |all, (a, b)| all | (a ^ b)) == 0
}

/// N as an integer, if it is whole and long enough for these routes.
///
/// The answer depends on the instruction set, which a program may switch at any time. So it is asked for once,
/// here, and the steps that follow rely on it.
#[inline(always)]
fn long_n<T: Number>(n: &T) -> Option<&T::Int> {
    n.as_whole().filter(|n| n.limbs() > 2 && serves(n.limbs() / 2))
}

#[inline(always)]
fn long_cell<'a, T: Number>(x: &'a T, y: &'a T) -> Option<[&'a T::Int; 2]> {
    let [x, y] = [x.as_whole()?, y.as_whole()?];
    let len = x.limbs().max(y.limbs());
    (len > 1 && serves(len)).then_some([x, y])
}

/// Runs a route that writes its answer into `zeros`, and returns that answer.
///
/// Each route gets fresh zeros. If an inlined route shared them with one that is called, they would need an
/// address, and the compiler could not keep them in registers.
#[inline(always)]
fn written<A>(mut zeros: A, route: impl FnOnce(&mut A) -> Attempt) -> Option<Result<A, Error>> {
    Some(match route(&mut zeros)? {
        Ok(()) => Ok(moved(zeros)),
        Err(error) => Err(*error),
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn n_to_xy<T: Number>(path: &impl Grid<T>, n: &T) -> Option<Result<(T, T), Error>> {
    let (n, short) = (long_n(n)?, Short::new(path)?);
    let zeros = || (T::from_whole(T::Int::digit(0)), T::from_whole(T::Int::digit(0)));
    let point = written(
        zeros(),
        #[inline(always)]
        |(x, y)| registers::set_cell(&short, n, [x, y]),
    );
    point.or_else(|| written(zeros(), |(x, y)| short.set_long_cell(n, [x, y])))
}

/// Coordinates of up to two limbs take one call, and `LONGER` ones another. Both are inlined, because each move
/// of a fresh answer stalls the processor.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn xy_to_n<T: Number, const LONGER: bool>(
    path: &impl Grid<T>,
    [x, y]: [&T; 2],
) -> Option<Result<T::Int, Error>> {
    let (cell, short) = (long_cell(x, y)?, Short::new(path)?);
    written(
        T::Int::digit(0),
        #[inline(always)]
        |n| match LONGER {
            false => registers::set_number(&short, cell, n),
            true => short.set_long_number(cell, n),
        },
    )
}
