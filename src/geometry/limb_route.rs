//! The two main calls on the limbs of long whole numbers, where only the answers are allocated.
//!
//! A root or a square is taken on limbs, and the path's formulas run on [`Linear`] sums of the two
//! long numbers. Each function gives `None` for what must take the general route: a short number, a
//! fraction, an option of 2^24 or more, or shells that grow by 2^10 or more, or not at all.
//!
//! A long number is multiplied by at most 16 such steps, and a constant is a few options or products
//! of two steps, times at most 16. That keeps to the bounds of a [`Linear`].

use core::num::Wrapping;

use super::track::find;
use super::{Grid, Place, Shape, Shells};
use crate::Error;
use crate::limbs::base::carry::{self, bit_len, is_negative, negate, shift_right, trimmed};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::product::{set_square_less, square_less};
use crate::limbs::quotient::schoolbook::divide_by_limb;
use crate::limbs::root;
use crate::limbs::root::short::root_len;
use crate::limbs::thresholds::TRANSFORM_SQUARE;
use crate::number::linear::{Linear, Pair};
use crate::number::long::serves;
use crate::number::{Arith, Exact, Fraction, Number, Repr, Whole, Word, Work, narrow};

const OPTION_BITS: u32 = 24;
const STEP_BITS: u32 = 10;

/// The shells of a path whose options are short.
struct Short(Shells<Word>);

impl Short {
    #[inline(always)]
    fn growth_and_base(&self) -> (i64, i64) {
        let (growth, base) = self.0.as_ref().growth_and_base();
        (growth.0, base.0)
    }
}

/// A path's shells, and the N that its quadratic starts from, if they grow and every option is short.
#[inline(always)]
fn short_options<T: Number>(path: &impl Grid<T>) -> Option<(Short, i64)> {
    let mut all = 0;
    let mut short = |option: &T::Int| {
        let value =
            option.to_i128().and_then(|value| i64::try_from(value).ok()).unwrap_or(i64::MAX);
        all |= value.unsigned_abs();
        value
    };
    let (start, shape) = (short(path.start()), path.shape(|option| Wrapping(short(option))));
    let shells = Short(shape.shells().map(|option| **option));
    let (serves, centre) =
        ((1..1 << STEP_BITS).contains(&shells.growth_and_base().0), shape.shells().has_centre());
    (all >> OPTION_BITS == 0 && serves).then(|| (shells, start + i64::from(centre)))
}

/// The path's formulas on the sums of a pair.
#[inline(always)]
fn shape_on<'a, T: Number, P: Grid<T>>(path: &P, pair: &'a Pair) -> P::Shape<Linear<'a>> {
    path.shape(
        #[inline(always)]
        |option| pair.sum(0, 0, option.to_i128().unwrap_or(0) as i64),
    )
}

#[inline(always)]
fn number<T: Number>(value: Linear, spare: &mut [u64]) -> Result<T, Error> {
    let (is_negative, size) = value.limbs(spare);
    T::from_fraction(Fraction::whole(Exact::<T>::of_limbs(is_negative, size)))
}

#[inline(never)]
pub(super) fn n_to_xy<T: Number>(path: &impl Grid<T>, n: &T) -> Option<Result<(T, T), Error>> {
    let n = n.as_whole().filter(|n| n.limbs() > 2 && serves(n.limbs() / 2))?;
    let (shells, start) = short_options(path)?;
    let (growth, base) = shells.growth_and_base();
    // This completes the square: the root of `scale·k + shift` gives the shell.
    let (scale, shift) = match shells.0 {
        Shells::Squares => (1, 0),
        Shells::Gnomons { wider } => (1, (wider.0 / 2).pow(2)),
        _ => (8 * growth, (2 * base - growth).pow(2)),
    };
    let room = n.limbs() / 2 + 1;
    Some(with_zeros(
        3 * room + 1,
        #[inline(always)]
        |limbs| {
            let (value, root) = limbs.split_at_mut(2 * room + 1);
            if n.copy_limbs(value) {
                return Err(Error::BeforeStart);
            }
            carry::scale_and_add(value, scale.cast_unsigned(), shift - scale * start);
            let bits = bit_len(value);
            let len = root_len(bits);
            root::sqrt_rem(&mut value[..2 * len], bits, &mut root[..len]);

            let (rem, spare) = value.split_at_mut(len);
            let pair = Pair::new(&root[..len], rem, 2 * scale);
            let shape = shape_on(path, &pair);
            let place = match shape.shells() {
                Shells::Squares => Place { d: pair.sum(1, 0, 0), t: pair.sum(0, 1, 0) },
                Shells::Gnomons { wider } => super::shells::in_gnomons(
                    wider,
                    pair.sum(1, 0, 0) - &wider.halved(),
                    pair.sum(0, 1, 0),
                ),
                _ => in_rows(&pair, (growth, base), &root[..len], spare),
            };
            let (x, y) = shape.cell(place);
            let spare = &mut spare[..=len];
            Ok((number(x, spare)?, number(y, spare)?))
        },
    ))
}

/// The place as `shells::in_rows` derives it, over `16 · growth`.
#[inline(always)]
fn in_rows<'a>(
    pair: &'a Pair,
    (growth, base): (i64, i64),
    root: &[u64],
    spare: &mut [u64],
) -> Place<Linear<'a>> {
    let (a, b) = (2 * growth, 2 * base - growth);
    let residue = if a.count_ones() == 1 {
        root[0]
    } else {
        spare[..root.len()].copy_from_slice(root);
        divide_by_limb(&mut spare[..root.len()], a.cast_unsigned())
    };
    let e = ((residue & u64::from(u32::MAX)).cast_signed() - b).rem_euclid(a);
    Place { d: pair.over_den(8, 0, -8 * (b + e)), t: pair.over_den(4 * e, 2, -2 * e * e) }
}

#[inline(never)]
pub(super) fn xy_to_n<T: Number>(
    path: &impl Grid<T>,
    x: &T,
    y: &T,
) -> Option<Result<T::Int, Error>> {
    let (x, y) = (x.as_whole()?, y.as_whole()?);
    let len = Some(x.limbs().max(y.limbs())).filter(|len| *len > 1 && serves(*len))?;
    let (shells, start) = short_options(path)?;
    let (growth, base) = shells.growth_and_base();
    Some(with_zeros(
        3 * len + 1 + if TRANSFORM_SQUARE.reached_by(len) { 0 } else { 2 * len + 3 },
        #[inline(always)]
        |limbs| {
            let (u, rest) = limbs.split_at_mut(len);
            let (v, rest) = rest.split_at_mut(len);
            let (shell, short) = rest.split_at_mut(len + 1);
            let [a, b] = [x.copy_limbs(u), y.copy_limbs(v)].map(|minus| if minus { -1 } else { 1 });
            let pair = Pair::new(u, v, 2);
            let place = find(&shape_on(path, &pair), pair.sum(a, 0, 0), pair.sum(0, b, 0));
            let Place { d, t } = place.ok_or(Error::OffPath)?;

            // `4N = 2·growth·d² + 2·rest`, less the twos that every term shares.
            let rest = d.multiplied(2 * base - growth) + &t.plus(start).doubled();
            let twos = rest.twos().min((2 * growth).trailing_zeros()).min(2);
            let square = (2 * growth) >> twos;
            let d = trimmed(d.limbs(shell).1);
            let n_len = len + len.max(d.len()) + 1 + usize::from(square > 1 || d.len() > len);
            let mut long = TRANSFORM_SQUARE.reached_by(len).then(|| square_less(d, &[], n_len));
            let n = long.as_deref_mut().unwrap_or_else(|| {
                set_square_less(&mut short[..n_len], d, &[]);
                &mut short[..n_len]
            });
            carry::scale_and_add(n, square.cast_unsigned(), 0);
            rest.add_numerator_to(n, twos);
            let minus = is_negative(n);
            if minus {
                negate(n);
            }
            if twos < 2 {
                shift_right(n, 2 - twos as usize);
            }
            narrow(Exact::<T>::of_limbs(minus, n))
        },
    ))
}
