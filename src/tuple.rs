//! Tuples of integers as one number: Corner in any number of dimensions.
//!
//! This is Rosenberg and Strong's numbering. It goes through the tuples in cubic shells, from 0, so
//! `k` values below `2^b` pack below `2^(b·k)`. The length of the slice is the dimension, and pairs
//! are [`Corner::rosenberg_strong`].
//!
//! ```
//! use planepath::tuple;
//!
//! assert_eq!(tuple::pack(&[1u64, 2, 3])?, 32);
//! let mut values = [0u64; 3];
//! tuple::unpack(&32, &mut values)?;
//! assert_eq!(values, [1, 2, 3]);
//! # Ok::<(), planepath::Error>(())
//! ```
//!
//! With `m = max(x₁ … xᵢ)`, the number of the first `i` values is
//! `rᵢ = rᵢ₋₁ + mⁱ + (m − xᵢ)·W`, where `W = (m + 1)^(i−1) − m^(i−1)`.
//!
//! On primitive integers no call allocates.

use core::num::Wrapping;

use crate::geometry::{Formulas, HasFormulas};
use crate::number::{Arith, DoubleWord, Limbs, Whole, Work, kth_root, narrow, power};
use crate::{Corner, Error, Integer, SignedInt};

/// The most values that a tuple may have: 10,000.
pub const MAX_SIZE: usize = crate::error::MOST_TUPLE_VALUES;

/// The number of a tuple whose values are not negative.
///
/// It takes a pass over the answer for each value, so the time is quadratic in their number: 10,000
/// values of 100 digits take seconds.
///
/// # Errors
///
/// [`Error::OffPath`] for a negative value, [`Error::TupleSize`], or [`Error::Overflow`] if the
/// number does not fit.
///
/// ```
/// assert_eq!(planepath::tuple::pack(&[u32::MAX.into(); 4]).map(|n: u128| n >> 127), Ok(1));
/// ```
#[inline]
pub fn pack<I: Integer>(values: &[I]) -> Result<I, Error> {
    if values.iter().any(|value| *value < I::digit(0)) {
        return Err(Error::OffPath);
    }
    in_word(values, i128::unsigned_abs)
        .map_or_else(|| number_of(values.iter().map(I::to_work)), narrow)
}

/// The number of a tuple of any integers. Each is first folded: 0, −1, 1, −2, … become 0, 1, 2, 3, ….
///
/// # Errors
///
/// [`Error::TupleSize`], or [`Error::Overflow`] if the number does not fit.
///
/// ```
/// assert_eq!(planepath::tuple::pack_signed::<u64>(&[-1, 2, -3]), Ok(142));
/// ```
pub fn pack_signed<I: Integer>(values: &[SignedInt<I>]) -> Result<I, Error> {
    let folded = values.iter().map(|value| fold_sign(value.to_work().convert::<I::Work>()));
    in_word(values, |value| fold_sign(Wrapping(value)).0.cast_unsigned())
        .map_or_else(|| number_of(folded), narrow)
}

fn fold_sign<W: Work>(value: W) -> W {
    let twice = value.clone().doubled();
    W::choose(value.negative(), (-twice.clone()).plus(-1), twice)
}

/// The number of a tuple, if its values are so short that it must fit 64 bits. It takes no branch on them.
#[inline]
fn in_word<V: Whole>(values: &[V], size: impl Fn(i128) -> u128) -> Option<DoubleWord> {
    let sizes = values.iter().map(|value| value.to_i128().map_or(u128::MAX, &size));
    let bits = u128::BITS - sizes.clone().fold(1, |all, size| all | size).leading_zeros();
    if !(1..=64).contains(&values.len().saturating_mul(bits as usize)) {
        return None;
    }
    let mut sizes = sizes.map(|size| Wrapping(size as u64));
    let mut number = sizes.next()?;
    let mut m = number;
    for (more, x) in sizes.enumerate() {
        m = m.max(x);
        let (mut inner, mut outer) = (m, m + Wrapping(1));
        for _ in 0..more {
            (inner, outer) = (inner * m, outer * m + outer);
        }
        number += inner * m + (m - x) * (outer - inner);
    }
    Some(Wrapping(number.0.into()))
}

/// Fills `values` with the tuple whose number is `n`. The inverse of [`pack`], and like it
/// quadratic in the number of values.
///
/// # Errors
///
/// [`Error::BeforeStart`] for a negative `n`, or [`Error::TupleSize`]. Nothing is written then.
///
/// ```
/// let mut values = [9u8; 3];
/// planepath::tuple::unpack(&4, &mut values)?;
/// assert_eq!(values, [1, 0, 1]);
/// # Ok::<(), planepath::Error>(())
/// ```
pub fn unpack<I: Integer>(n: &I, values: &mut [I]) -> Result<(), Error> {
    values_of(n, values, narrow)
}

/// Fills `values` with the signed tuple whose number is `n`. The inverse of [`pack_signed`].
///
/// # Errors
///
/// As for [`unpack`].
///
/// ```
/// let mut values = [0i64; 3];
/// planepath::tuple::unpack_signed(&142u64, &mut values)?;
/// assert_eq!(values, [-1, 2, -3]);
/// # Ok::<(), planepath::Error>(())
/// ```
pub fn unpack_signed<I: Integer>(n: &I, values: &mut [SignedInt<I>]) -> Result<(), Error> {
    values_of(n, values, |folded| {
        narrow(if folded.odd() { (-folded).halved() } else { folded.halved() })
    })
}

fn check_size(size: usize) -> Result<(), Error> {
    if (1..=MAX_SIZE).contains(&size) { Ok(()) } else { Err(Error::TupleSize) }
}

/// The shell of the tuples of `i` values whose greatest is `m`.
struct Shell<W> {
    m: W,
    /// `m^(i−1)`.
    inner: W,
    /// `(m + 1)^(i−1)`, unless it is too long to matter: `[1; 1000]` packs to 1,000.
    outer: Option<W>,
}

impl<W: Work> Shell<W> {
    /// Shell `m` in `i` dimensions. Powers of more than about `most_bits` are not computed.
    fn new(m: W, i: usize, most_bits: usize) -> Option<Self> {
        Some(Self {
            inner: power(&m, i - 1, most_bits)?,
            outer: power(&m.clone().plus(1), i - 1, most_bits),
            m,
        })
    }

    /// `mⁱ`, the number of the shell's first tuple.
    fn first(&self) -> W {
        self.inner.clone().times(&self.m)
    }

    /// `W`, the number of tuples in the shell for each `xᵢ` below `m`.
    fn width(&self) -> Option<W> {
        Some(self.outer.clone()? - &self.inner)
    }
}

fn number_of<I: Integer>(mut values: impl ExactSizeIterator<Item = I::Work>) -> Result<I, Error> {
    check_size(values.len())?;
    // `W` is at least `(m + 1)^(i−2)`, so a power with twice the type's bits means an overflow.
    let most_bits = I::WIDTH.map_or(usize::MAX, |width| 2 * width as usize + 2);
    let first = values.next().ok_or(Error::TupleSize)?;
    let mut shell = Shell::new(first.clone(), 1, most_bits).ok_or(Error::Overflow)?;
    let mut number = first;
    for (i, x) in (2..).zip(values) {
        shell = if x > shell.m {
            Shell::new(x.clone(), i, most_bits).ok_or(Error::Overflow)?
        } else {
            let outer = shell.outer.as_ref().map(|outer| outer.clone().times(&shell.m) + outer);
            Shell {
                inner: shell.first(),
                outer: outer.filter(|outer| outer.bit_len() <= most_bits),
                m: shell.m,
            }
        };
        number = number + &shell.first();
        if x < shell.m {
            number = number + &shell.width().ok_or(Error::Overflow)?.times(&(shell.m.clone() - &x));
        }
        if number.bit_len() > most_bits {
            return Err(Error::Overflow);
        }
    }
    narrow(number)
}

/// A value is at most `n`, so `publish` has room for it.
fn values_of<I: Integer, V>(
    n: &I,
    values: &mut [V],
    publish: impl Fn(I::Work) -> Result<V, Error>,
) -> Result<(), Error> {
    check_size(values.len())?;
    let mut z = n.to_work();
    if z.negative() {
        return Err(Error::BeforeStart);
    }
    // The shell of the values before `xᵢ`, when that is known without a root.
    let mut known: Option<Shell<I::Work>> = None;
    for i in (3..=values.len()).rev() {
        // A `W` beyond this is more than `z`, which is all that matters about it.
        let most_bits = 2 * z.bit_len() + 2;
        let shell = match known.take() {
            Some(shell) if shell.outer.is_some() => shell,
            _ => Shell::new(kth_root(&z, i), i, most_bits).ok_or(Error::Overflow)?,
        };
        z = z - &shell.first();
        let Shell { m, inner, outer } = &shell;
        let mut x = m.clone();
        if let Some(outer) = outer.as_ref().filter(|outer| z >= **outer) {
            let (down, rest) = (z - inner).div_floor_rem(&(outer.clone() - inner));
            (x, z) = (x - &down, rest + inner);
            // The greatest value is still to come.
            let outer = Some(outer.clone().div_floor_rem(&m.clone().plus(1)).0);
            known = (i > 3).then(|| Shell {
                inner: inner.clone().div_floor_rem(m).0,
                outer,
                m: m.clone(),
            });
        }
        values[i - 1] = publish(x)?;
    }
    if values.len() > 1 {
        // The first two values are a cell of Corner.
        let corner = Corner::<I>::new().formulas(I::to_work);
        let (x, y) = corner.cell(corner.shells().locate(z));
        (z, values[1]) = (x, publish(y)?);
    }
    values[0] = publish(z)?;
    Ok(())
}
