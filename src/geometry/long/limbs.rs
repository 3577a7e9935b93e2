//! N of any length. The path's formulas run on [`Linear`] sums of two long numbers, so each answer
//! takes one pass over the limbs.

use alloc::borrow::Cow;

use super::registers::set_point_from;
use super::{Failure, OPTION_BITS, STEP_BITS, Short, set};
use crate::Error;
use crate::geometry::{FORMULA_BITS, Grid};
use crate::limbs::base::block::padded;
use crate::limbs::base::carry::{self, bit_len, trimmed};
use crate::limbs::base::{pages, scratch::zeros, unroll::with_constant};
use crate::limbs::product::quadratic::{Quadratic, TERM_BITS};
use crate::limbs::product::square_less;
use crate::limbs::root;
use crate::limbs::thresholds::LEAN;
use crate::number::linear::{Linear, Pair};
use crate::number::{Arith, Limbs, Number};

const _: () = assert!(STEP_BITS <= TERM_BITS);
// The rest of an N is under four times its shell times a sum of options. So a form fits twice its pair's length.
const _: () = assert!(2 * (2 * FORMULA_BITS + OPTION_BITS + 2) + TERM_BITS + 2 <= 128);

/// Writes the value whose root gives the shell of a positive N over some zeros.
#[inline(always)]
pub fn write_scaled<T: Number>(short: &Short<T, impl Grid<T>>, n: &impl Limbs, value: &mut [u64]) {
    n.copy_limbs(value);
    let (scale, shift) = short.scale_and_shift();
    carry::scale_and_add(value, scale.cast_unsigned(), shift);
}

/// Sets a point from that root and its remainder. `spare` has a limb more than they do.
#[inline(always)]
pub fn set_point<T: Number>(
    short: &Short<T, impl Grid<T>>,
    [root, rem]: [&[u64]; 2],
    spare: &mut [u64],
    point: [&mut T; 2],
) -> Result<(), Failure> {
    with_constant!(root.len(), [3 4 5 6 7 8] |LEN| {
        return set_point_from::<T, { LEN + 1 }>(short, [&root[..LEN], rem], point);
    });
    set_long_point(short, [root, rem], spare, point)
}

#[inline(never)]
fn set_long_point<T: Number>(
    short: &Short<T, impl Grid<T>>,
    [root, rem]: [&[u64]; 2],
    spare: &mut [u64],
    point: [&mut T; 2],
) -> Result<(), Failure> {
    with_constant!(root.len().div_ceil(2), [5 6] |PAIRS| {
        return set_point_from::<T, { 2 * PAIRS + 1 }>(short, [root, rem], point);
    });
    let pair = Pair::new(root, rem);
    let (x, y) = short.cell(pair.sum(1, 0), pair.sum(0, 1))?;
    set(point[0], x.limbs(spare))?;
    set(point[1], y.limbs(spare))
}

/// Gives `work` that root and its remainder, and a limb more than they have to work in.
#[inline(always)]
pub fn with_root<T: Number, A>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    work: impl FnOnce([&[u64]; 2], &mut [u64]) -> A,
) -> A {
    root::with_root(n.limbs() + 1, |value| write_scaled(short, n, value), work)
}

/// The N of a cell, doubled if the path is halving, as a form of two numbers that it writes over zeros.
/// Those have a limb more than the longer coordinate.
#[inline(always)]
pub fn form<T: Number>(
    short: &Short<T, impl Grid<T>>,
    [x, y]: [&T::Int; 2],
    [u, v]: [&mut [u64]; 2],
) -> Result<Quadratic, Failure> {
    let (len, (factor, _)) = (u.len() - 1, short.square());
    let minuses = [x.copy_limbs(u), y.copy_limbs(v)];
    if !short.may_be_negative() && minuses != [false; 2] {
        return Err(&Error::OffPath);
    }
    // In one quadrant these are constants, and so is most of what follows.
    let [a, b] = minuses.map(|minus| if minus && short.may_be_negative() { -1 } else { 1 });
    let pair = Pair::new(&u[..len], &v[..len]);
    let (d, rest) = short.shell_and_rest(pair.sum(a, 0), pair.sum(0, b))?;
    let small = |sum: Linear| sum.terms().filter(|terms| Quadratic::admits(*terms));
    if let (Some(base @ [a, b, c]), Some(rest)) = (small(d), small(rest)) {
        let gained = 64 - (a.abs() + b.abs() + i64::from(c != 0) - 1).leading_zeros();
        return Ok(Quadratic { factor, base, rest, bits: pair.bits + gained as usize });
    }
    // The shell and the rest themselves become the two numbers.
    zeros!(room, 2 * (len + 1));
    let ((shell, added), sign) = (room.split_at_mut(len + 1), if rest.negative() { -1 } else { 1 });
    d.write(shell);
    rest.scaled(sign).write(added);
    u.copy_from_slice(shell);
    v.copy_from_slice(added);
    let bits = bit_len(u).max(bit_len(v));
    Ok(Quadratic { factor, base: [1, 0, 0], rest: [0, sign.into(), 0], bits })
}

/// Sets N from the value of its form.
#[inline(always)]
pub fn set_from_form<T: Number>(
    short: &Short<T, impl Grid<T>>,
    value: &mut [u64],
    n: &mut T::Int,
) -> Result<(), Failure> {
    let (_, halving) = short.square();
    if halving {
        carry::shift_right(value, 1);
    }
    set(n, (false, value))
}

#[inline(never)]
pub fn set_number<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    n: &mut T::Int,
) -> Result<(), Failure> {
    let len = cell[0].limbs().max(cell[1].limbs()) + 1;
    if LEAN.reached_by(len) {
        return set_huge_number(short, cell, len, n);
    }
    let part = padded(len);
    zeros!(limbs, 4 * part);
    let (pair, value) = limbs.split_at_mut(2 * part);
    let (u, v) = pair.split_at_mut(part);
    let form = form(short, cell, [&mut u[..len], &mut v[..len]])?;
    form.write([u, v], value);
    set_from_form(short, &mut value[..form.len()], n)
}

/// The same in the least memory. The cell is copied twice, so that no copy is kept during the square.
#[inline(never)]
fn set_huge_number<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    len: usize,
    n: &mut T::Int,
) -> Result<(), Failure> {
    let copied = || {
        let [mut u, mut v] = [(); 2].map(|()| pages::zeros(len));
        form(short, cell, [&mut u, &mut v]).map(|form| (form, [u, v]))
    };
    let (form, pair) = copied()?;
    let mut base = Cow::Owned(form.base_of(pair));
    if let Some(own) = cell.into_iter().filter_map(Limbs::lent).find(|own| *own == trimmed(&base)) {
        base = Cow::Borrowed(own);
    }
    let mut value = square_less(trimmed(&base), &[], form.len());
    drop(base);
    form.finish(copied()?.1.each_ref().map(|limbs| trimmed(limbs)), &mut value);
    set_from_form(short, &mut value, n)
}
