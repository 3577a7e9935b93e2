//! N of any length. The path's formulas run on [`Linear`] sums of two long numbers, so each answer
//! takes one pass over the limbs.

use super::{Attempt, Short, set};
use crate::Error;
use crate::geometry::Grid;
use crate::limbs::base::carry::{self, bit_len, trimmed};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::product::{set_square_less, square_less};
use crate::limbs::root;
use crate::limbs::root::short::root_len;
use crate::limbs::thresholds::TRANSFORM_SQUARE;
use crate::number::linear::{Linear, Pair};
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

#[inline(never)]
pub fn set_cell<T: Number>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    point: [&mut T; 2],
) -> Attempt {
    let room = n.limbs() / 2 + 1;
    Some(with_zeros(
        3 * room + 1,
        #[inline(always)]
        |limbs| {
            let (value, root) = limbs.split_at_mut(2 * room + 1);
            write_scaled(short, n, value);
            let bits = bit_len(value);
            let len = root_len(bits);
            root::sqrt_rem(&mut value[..2 * len], bits, &mut root[..len]);
            let (rem, spare) = value.split_at_mut(len);
            set_point(short, [&root[..len], rem], &mut spare[..=len], point)
        },
    ))
}

/// Gives `work` the [`Short::shell_and_rest`] of a cell, and `extra` zeros.
#[inline(always)]
pub fn with_shell<T: Number>(
    short: &Short<T, impl Grid<T>>,
    [x, y]: [&T::Int; 2],
    extra: usize,
    work: impl FnOnce(Linear, Linear, &mut [u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    let len = x.limbs().max(y.limbs());
    with_zeros(
        2 * len + extra,
        #[inline(always)]
        |limbs| {
            let (u, rest) = limbs.split_at_mut(len);
            let (v, extra) = rest.split_at_mut(len);
            let [a, b] = [x.copy_limbs(u), y.copy_limbs(v)].map(|minus| if minus { -1 } else { 1 });
            let pair = Pair::new(u, v);
            let (d, rest) = short.shell_and_rest(pair.sum(a, 0), pair.sum(0, b))?;
            work(d, rest, extra)
        },
    )
}

#[inline(never)]
pub fn set_number<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    n: &mut T::Int,
) -> Attempt {
    let len = cell[0].limbs().max(cell[1].limbs());
    let takes_transform = TRANSFORM_SQUARE.reached_by(len);
    Some(with_shell(
        short,
        cell,
        len + 1 + if takes_transform { 0 } else { 2 * len + 3 },
        #[inline(always)]
        |d, rest, extra| {
            let (shell, room) = extra.split_at_mut(len + 1);
            let d = trimmed(d.limbs(shell).1);
            let n_len =
                len + len.max(d.len()) + 1 + usize::from(short.growth() > 2 || d.len() > len);
            let mut long = takes_transform.then(|| square_less(d, &[], n_len));
            let square = long.as_deref_mut().unwrap_or_else(|| {
                set_square_less(&mut room[..n_len], d, &[]);
                &mut room[..n_len]
            });
            set(n, (rest.mean_with(short.growth(), square), square))
        },
    ))
}
