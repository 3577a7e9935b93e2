//! N of up to eight limbs, and coordinates of up to fourteen. Every loop has a constant length, so the
//! compiler writes it out.

use core::array::from_fn;
use core::num::Wrapping;

use super::{Attempt, Failure, STEP_BITS, Short, set};
use crate::geometry::{FORMULA_BITS, Grid};
use crate::limbs::base::carry::trimmed;
use crate::limbs::product::short_square::{low_square, unrolled_square};
use crate::limbs::root::registers::{of_eight, of_four};
use crate::number::fixed::Fixed;
use crate::number::{Arith, Limbs, Number, SPARE_BITS};

// A shell's number is a formula of the coordinates, and `2N` is its square times a step.
const _: () = assert!(2 * FORMULA_BITS + STEP_BITS + 2 < SPARE_BITS);

/// This serves up to four limbs, and is short enough to inline.
#[inline(always)]
pub fn set_cell<T: Number>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    point: [&mut T; 2],
) -> Attempt {
    Some(set_point(short, of_four(scaled::<T, 5, 4>(short, n)?)?.map(Fixed), point))
}

#[inline(always)]
pub fn set_long_cell<T: Number>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
    point: [&mut T; 2],
) -> Attempt {
    Some(set_point(short, of_eight(scaled::<T, 9, 8>(short, n)?)?.map(Fixed), point))
}

/// The value whose root gives the shell of a positive N, if both fit `LEN` limbs.
#[inline(always)]
fn scaled<T: Number, const ROOM: usize, const LEN: usize>(
    short: &Short<T, impl Grid<T>>,
    n: &T::Int,
) -> Option<[u64; LEN]> {
    if n.limbs() > LEN || n.has_minus() {
        return None;
    }
    let (scale, shift) = short.scale_and_shift();
    let Fixed(value) = Fixed::<ROOM>::size_of(n).times(&Wrapping(scale)).plus(shift);
    (value[LEN] == 0).then(|| from_fn(|at| value[at]))
}

/// [`set_point`], from fewer than `LEN` limbs of each.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn set_point_from<T: Number, const LEN: usize>(
    short: &Short<T, impl Grid<T>>,
    [root, rem]: [&[u64]; 2],
    point: [&mut T; 2],
) -> Result<(), Failure> {
    let fixed = |limbs: &[u64]| {
        Fixed::<LEN>(from_fn(|at| if at < root.len().min(LEN - 1) { limbs[at] } else { 0 }))
    };
    set_point(short, [fixed(root), fixed(&rem[..root.len()])], point)
}

/// Sets a point from a root and a remainder that have a limb to spare.
#[inline(always)]
fn set_point<T: Number, const LEN: usize>(
    short: &Short<T, impl Grid<T>>,
    [root, rem]: [Fixed<LEN>; 2],
    [x_slot, y_slot]: [&mut T; 2],
) -> Result<(), Failure> {
    let (x, y) = short.cell(root, rem)?;
    let may_be_negative = short.may_be_negative();
    let signs = [may_be_negative && x.negative(), may_be_negative && y.negative()];
    set(x_slot, (signs[0], &Fixed::choose(signs[0], -x, x).0))?;
    set(y_slot, (signs[1], &Fixed::choose(signs[1], -y, y).0))
}

/// This serves coordinates of up to two limbs, and is short enough to inline.
#[inline(always)]
pub fn set_number<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    n: &mut T::Int,
) -> Attempt {
    if cell[0].limbs() > 2 || cell[1].limbs() > 2 {
        return None;
    }
    Some(of_cell::<T, 3, 5>(short, cell, n))
}

#[inline(never)]
pub fn set_long_number<T: Number>(
    short: &Short<T, impl Grid<T>>,
    cell: [&T::Int; 2],
    n: &mut T::Int,
) -> Attempt {
    match cell[0].limbs().max(cell[1].limbs()) {
        ..=3 => Some(of_cell::<T, 4, 7>(short, cell, n)),
        4 => Some(of_cell::<T, 5, 9>(short, cell, n)),
        5 | 6 => Some(of_cell::<T, 7, 13>(short, cell, n)),
        7 | 8 => Some(of_cell::<T, 9, 17>(short, cell, n)),
        9 | 10 => Some(of_cell::<T, 11, 21>(short, cell, n)),
        11 | 12 => Some(of_cell::<T, 13, 25>(short, cell, n)),
        13 | 14 => Some(of_cell::<T, 15, 29>(short, cell, n)),
        _ => None,
    }
}

#[inline(always)]
fn of_cell<T: Number, const LEN: usize, const TWICE: usize>(
    short: &Short<T, impl Grid<T>>,
    [x, y]: [&T::Int; 2],
    n: &mut T::Int,
) -> Result<(), Failure> {
    // In one quadrant the processor foresees this branch, which spares negating both.
    let (x, y) = if short.may_be_negative() || x.has_minus() || y.has_minus() {
        (Fixed::<LEN>::of(x), Fixed::of(y))
    } else {
        (Fixed::size_of(x), Fixed::size_of(y))
    };
    let (d, rest) = short.shell_and_rest(x, y)?;
    let mut square = Fixed([0; TWICE]);
    match d.0[LEN - 1] {
        0 if LEN <= 9 => square.0 = unrolled_square(&d.0[..LEN - 1]),
        _ => low_square(&mut square.0, trimmed(&d.0)),
    }
    let (factor, halving) = short.square();
    let found =
        if factor == 1 { square } else { square.times(&Wrapping(factor)) } + &rest.lengthened();
    // A cell this far out has an N that no start makes negative.
    set(n, (false, &if halving { found.halved() } else { found }.0))
}
