//! The two main calls on the limbs of long whole numbers, where only the answers are allocated.
//!
//! A root or a square is taken on limbs, and the path's formulas run on [`Linear`] sums of the two
//! long numbers. Each function gives `None` for what must take the general route: a short number, a
//! fraction, a long option, or shells that grow fast or not at all.

use core::num::Wrapping;

use super::shape::{FORMULA_BITS, Grid, Shape};
use super::shells::Place;
use super::track::find;
use crate::Error;
use crate::limbs::base::carry::{self, bit_len, trimmed};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::product::{set_square_less, square_less};
use crate::limbs::root::short::root_len;
use crate::limbs::thresholds::TRANSFORM_SQUARE;
use crate::limbs::{root, serves};
use crate::number::linear::{COEFFICIENT_BITS, Linear, Pair};
use crate::number::{Arith, Limbs, Number, Whole, Word};

/// The bounds on an option, and on how much a shell grows.
const OPTION_BITS: u32 = 24;
const STEP_BITS: u32 = 10;

// A coordinate's constant is a formula of options and of products of two steps, over a denominator of
// up to sixteen steps. N's is a formula of options, times a shell's length, over 2.
const _: () = assert!(2 * STEP_BITS + 2 <= OPTION_BITS);
const _: () = assert!(FORMULA_BITS + OPTION_BITS + 2 * (STEP_BITS + 4) < COEFFICIENT_BITS);
const _: () = assert!(FORMULA_BITS + 2 * OPTION_BITS + 5 < COEFFICIENT_BITS);

/// A path whose shells grow, and whose options are short.
struct Short<'a, P> {
    path: &'a P,
    /// The N that its quadratic starts from.
    start: i64,
    growth: i64,
    base: i64,
    /// The root of `scale·N + shift` gives the shell.
    scale: i64,
    shift: i64,
}

#[inline(always)]
fn word(option: &impl Whole) -> Word {
    Wrapping(option.to_i128().and_then(|value| value.try_into().ok()).unwrap_or(i64::MAX))
}

impl<'a, P> Short<'a, P> {
    #[inline(always)]
    fn new<T: Number>(path: &'a P) -> Option<Self>
    where
        P: Grid<T>,
    {
        let mut all = word(path.start()).0.unsigned_abs();
        let shape = path.shape::<Word>(|option| {
            all |= word(option).0.unsigned_abs();
            word(option)
        });
        let shells = shape.shells();
        let ((growth, base), (scale, shift)) = (shells.growth_and_base(), shells.completed());
        let start = word(path.start()).plus(shells.has_centre().into());
        let (shift, start, growth, base, scale) =
            ((shift - scale * start).0, start.0, growth.0, base.0, scale.0);
        let serves = all >> OPTION_BITS == 0 && (1..1 << STEP_BITS).contains(&growth);
        serves.then_some(Self { path, start, growth, base, scale, shift })
    }
}

#[inline(always)]
fn number<T: Number>(value: Linear, spare: &mut [u64]) -> Result<T, Error> {
    let (is_negative, size) = value.limbs(spare);
    T::Int::of_limbs(is_negative, size).map(T::from_whole).ok_or(Error::Overflow)
}

#[inline(never)]
pub(super) fn n_to_xy<T: Number>(path: &impl Grid<T>, n: &T) -> Option<Result<(T, T), Error>> {
    let n = n.as_whole().filter(|n| n.limbs() > 2 && serves(n.limbs() / 2))?;
    let Short { path, scale, shift, .. } = Short::new(path)?;
    let room = n.limbs() / 2 + 1;
    Some(with_zeros(
        3 * room + 1,
        #[inline(always)]
        |limbs| {
            let (value, root) = limbs.split_at_mut(2 * room + 1);
            if n.copy_limbs(value) {
                return Err(Error::BeforeStart);
            }
            carry::scale_and_add(value, scale.cast_unsigned(), shift);
            let bits = bit_len(value);
            let len = root_len(bits);
            root::sqrt_rem(&mut value[..2 * len], bits, &mut root[..len]);

            let (rem, spare) = value.split_at_mut(len);
            let (pair, shape) = (Pair::new(&root[..len], rem), path.shape::<Linear>(word));
            let (x, y) = shape.cell(shape.shells().place_of_root(pair.sum(1, 0), pair.sum(0, 1)));
            let spare = &mut spare[..=len];
            Ok((number(x, spare)?, number(y, spare)?))
        },
    ))
}

#[inline(never)]
pub(super) fn xy_to_n<T: Number>(
    path: &impl Grid<T>,
    x: &T,
    y: &T,
) -> Option<Result<T::Int, Error>> {
    let (x, y) = (x.as_whole()?, y.as_whole()?);
    let len = Some(x.limbs().max(y.limbs())).filter(|len| *len > 1 && serves(*len))?;
    let Short { path, start, growth, base, .. } = Short::new(path)?;
    Some(with_zeros(
        3 * len + 1 + if TRANSFORM_SQUARE.reached_by(len) { 0 } else { 2 * len + 3 },
        #[inline(always)]
        |limbs| {
            let (u, rest) = limbs.split_at_mut(len);
            let (v, rest) = rest.split_at_mut(len);
            let (shell, short) = rest.split_at_mut(len + 1);
            let [a, b] = [x.copy_limbs(u), y.copy_limbs(v)].map(|minus| if minus { -1 } else { 1 });
            let pair = Pair::new(u, v);
            let place = find(&path.shape::<Linear>(word), pair.sum(a, 0), pair.sum(0, b));
            let Place { d, t } = place.ok_or(Error::OffPath)?;

            // `2N = growth·d² + rest`.
            let rest = d.times(&Wrapping(2 * base - growth)) + &t.plus(start).doubled();
            let d = trimmed(d.limbs(shell).1);
            let n_len = len + len.max(d.len()) + 1 + usize::from(growth > 2 || d.len() > len);
            let mut long = TRANSFORM_SQUARE.reached_by(len).then(|| square_less(d, &[], n_len));
            let n = long.as_deref_mut().unwrap_or_else(|| {
                set_square_less(&mut short[..n_len], d, &[]);
                &mut short[..n_len]
            });
            let is_negative = rest.mean_with(growth, n);
            T::Int::of_limbs(is_negative, n).ok_or(Error::Overflow)
        },
    ))
}
