//! N of up to eight limbs. Every loop has a constant length, so the compiler writes it out.

use core::array::from_fn;
use core::num::Wrapping;

use super::{Attempt, STEP_BITS, Short, set};
use crate::Error;
use crate::geometry::{FORMULA_BITS, Grid};
use crate::limbs::product::short_square::unrolled_square;
use crate::limbs::root::registers::{of_eight, of_four};
use crate::number::fixed::Fixed;
use crate::number::{Arith, Limbs, Number, SPARE_BITS};

/// The most limbs in a coordinate.
pub const LONGEST: usize = 4;

// A shell's number is a formula of the coordinates, and `2N` is its square times a step.
const _: () = assert!(2 * FORMULA_BITS + STEP_BITS + 2 < SPARE_BITS);

#[inline(always)]
pub fn set_cell<T: Number>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    point: [&mut T; 2],
) -> Attempt {
    if n.limbs() <= 4
        && let Some(found) = scaled::<T, 5, 4>(short, n).and_then(of_four)
    {
        return Some(set_point(short, found.map(Fixed), point));
    }
    if n.limbs() <= 2 * LONGEST { of_eight_limbs(short, n, point) } else { None }
}

#[inline(never)]
fn of_eight_limbs<T: Number>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    point: [&mut T; 2],
) -> Attempt {
    Some(set_point(short, of_eight(scaled::<T, 9, 8>(short, n)?)?.map(Fixed), point))
}

/// The value whose root gives the shell of a positive N, if it fits as many limbs as that does.
#[inline(always)]
fn scaled<T: Number, const ROOM: usize, const LEN: usize>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
) -> Option<[u64; LEN]> {
    let (scale, shift) = short.scale_and_shift();
    let Fixed(value) = Fixed::<ROOM>::size_of(n).times(&Wrapping(scale)).plus(shift);
    (value[LEN] == 0).then(|| from_fn(|at| value[at]))
}

/// Sets a point from a root and a remainder that have a limb to spare.
#[inline(always)]
pub fn set_point<T: Number, const LEN: usize>(
    short: &Short<T, impl Grid<T>>,
    [root, rem]: [Fixed<LEN>; 2],
    [x_slot, y_slot]: [&mut T; 2],
) -> Result<(), Error> {
    let (x, y) = short.cell(root, rem)?;
    let may_be_negative = short.may_be_negative();
    let signs = [may_be_negative && x.negative(), may_be_negative && y.negative()];
    set(x_slot, (signs[0], &Fixed::choose(signs[0], -x, x).0))?;
    set(y_slot, (signs[1], &Fixed::choose(signs[1], -y, y).0))
}

#[inline(always)]
pub fn set_number<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    n: &mut T::Int,
) -> Attempt {
    match cell[0].limbs().max(cell[1].limbs()) {
        ..=2 => Some(of_cell::<T, 3, 5>(short, cell, n)),
        3..=LONGEST => Some(of_long_cell(short, cell, n)),
        _ => None,
    }
}

#[inline(never)]
fn of_long_cell<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    n: &mut T::Int,
) -> Result<(), Error> {
    of_cell::<T, 5, 9>(short, cell, n)
}

#[inline(always)]
fn of_cell<T: Number, const LEN: usize, const TWICE: usize>(
    short: &Short<T, impl Grid<T>>,
    [x, y]: [&T::Int; 2],
    n: &mut T::Int,
) -> Result<(), Error> {
    let (d, rest) = short.shell_and_rest(Fixed::<LEN>::of(x), Fixed::of(y))?;
    let square = Fixed::<TWICE>(match d.0[LEN - 1] {
        0 => unrolled_square(&d.0[..LEN - 1]),
        _ => unrolled_square(&d.0),
    });
    let found = match short.growth() {
        2 => square + &rest.halved().lengthened(),
        growth => (square.times(&Wrapping(growth)) + &rest.lengthened()).halved(),
    };
    // No N is more than an option below zero.
    let is_negative = found.negative();
    set(n, (is_negative, &if is_negative { -found } else { found }.0))
}
