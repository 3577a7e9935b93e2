//! N of any length. The path's formulas run on [`Linear`] sums of two long numbers, so each answer
//! takes one pass over the limbs.

use super::{Attempt, Short, Square, set};
use crate::Error;
use crate::geometry::Grid;
use crate::limbs::base::carry::{self, bit_len, trimmed};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::product::{set_square_less, square_less};
use crate::limbs::root;
use crate::limbs::root::short::root_len;
use crate::limbs::thresholds::TRANSFORM_SQUARE;
use crate::number::linear::Pair;
use crate::number::{Limbs, Number};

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
    [x_slot, y_slot]: [&mut T; 2],
) -> Result<(), Error> {
    let pair = Pair::new(root, rem);
    let (x, y) = short.cell(pair.sum(1, 0), pair.sum(0, 1))?;
    set(x_slot, x.limbs(spare))?;
    set(y_slot, y.limbs(spare))
}

/// Gives `work` that root and its remainder, and a limb more than they have to work in.
#[inline(always)]
pub fn with_root<T: Number, A>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    work: impl FnOnce([&[u64]; 2], &mut [u64]) -> A,
) -> A {
    let room = n.limbs() / 2 + 1;
    with_zeros(
        3 * room + 1,
        #[inline(always)]
        |limbs| {
            let (value, root) = limbs.split_at_mut(2 * room + 1);
            write_scaled(short, n, value);
            let bits = bit_len(value);
            let len = root_len(bits);
            root::sqrt_rem(&mut value[..2 * len], bits, &mut root[..len]);
            let (rem, spare) = value.split_at_mut(len);
            work([&root[..len], rem], &mut spare[..=len])
        },
    )
}

#[inline(never)]
pub fn set_cell<T: Number>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    point: [&mut T; 2],
) -> Attempt {
    Some(with_root(
        short,
        n,
        #[inline(always)]
        |found, spare| set_point(short, found, spare, point),
    ))
}

/// Writes the [`Short::shell_and_rest`] of a cell. Each has a limb more than the longer coordinate, and
/// `zeros` has room for both coordinates.
#[inline(always)]
pub fn write_shell_and_rest<T: Number>(
    short: &Short<T, impl Grid<T>>,
    [x, y]: [&T::Int; 2],
    [shell, rest, zeros]: [&mut [u64]; 3],
) -> Result<(), Error> {
    let (u, v) = zeros[..2 * (shell.len() - 1)].split_at_mut(shell.len() - 1);
    let [a, b] = [x.copy_limbs(u), y.copy_limbs(v)].map(|minus| if minus { -1 } else { 1 });
    let pair = Pair::new(u, v);
    let (d, added) = short.shell_and_rest(pair.sum(a, 0), pair.sum(0, b))?;
    d.write(shell);
    added.write(rest);
    Ok(())
}

/// Sets N from the square of its shell, which has room for it, and the rest.
#[inline(always)]
pub fn set_from_square<T: Number>(
    short: &Short<T, impl Grid<T>>,
    square: &mut [u64],
    rest: &[u64],
    n: &mut T::Int,
) -> Result<(), Error> {
    let Square { factor, halving } = short.square();
    carry::scale_and_add(square, factor.cast_unsigned(), 0);
    carry::add_signed_limbs(square, rest);
    // No N is more than an option below zero.
    let is_negative = carry::is_negative(square);
    if is_negative {
        carry::negate(square);
    }
    if halving {
        carry::shift_right(square, 1);
    }
    set(n, (is_negative, square))
}

#[inline(never)]
pub fn set_number<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    n: &mut T::Int,
) -> Attempt {
    let len = cell[0].limbs().max(cell[1].limbs()) + 1;
    let takes_transform = TRANSFORM_SQUARE.reached_by(len);
    Some(with_zeros(
        if takes_transform { 4 * len } else { 6 * len },
        #[inline(always)]
        |limbs| {
            let (shell, others) = limbs.split_at_mut(len);
            let (rest, others) = others.split_at_mut(len);
            let (zeros, room) = others.split_at_mut(2 * len);
            write_shell_and_rest(short, cell, [shell, rest, zeros])?;
            let d = trimmed(shell);
            let n_len = len + (len - 1).max(d.len());
            if takes_transform {
                return set_from_square(short, &mut square_less(d, &[], n_len), rest, n);
            }
            set_square_less(&mut room[..n_len], d, &[]);
            set_from_square(short, &mut room[..n_len], rest, n)
        },
    ))
}
