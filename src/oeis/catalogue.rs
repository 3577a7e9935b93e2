//! The table of sequences.

use super::Sequence;
use super::rule::Reading::{self, *};
use super::rule::Rule;
use crate::Direction::{Down, Up};

const X_AXIS: Reading = Along(1, 0);
const Y_AXIS: Reading = Along(0, 1);
const DIAGONAL: Reading = Along(1, 1);

const fn entry(
    number: u32,
    offset: i8,
    in_front: Option<i8>,
    (wider, n_start): (u8, u8),
    reading: Reading,
    description: &'static str,
) -> Sequence {
    Sequence { number, offset, in_front, rule: Rule { wider, n_start, reading }, description }
}

/// A-number, offset, extra first term, Corner's `(wider, n_start)`, reading and description.
#[rustfmt::skip]
pub static ALL: [Sequence; 22] = [
    entry(   196, 0, None,    (0, 0), Greater,           "max(x, y) of each N on Corner with n_start 0"),
    entry(   290, 0, Some(0), (0, 1), X_AXIS,            "0, then N along the X axis of Corner"),
    entry(  2061, 0, Some(1), (0, 1), DIAGONAL,          "1, then N along x = y on Corner"),
    entry(  2378, 0, None,    (0, 0), DIAGONAL,          "N along x = y on Corner with n_start 0"),
    entry(  2522, 0, None,    (0, 1), Y_AXIS,            "N along the Y axis of Corner"),
    entry(  4201, 1, None,    (0, 1), LowerHalf,         "the N with x >= y on Corner, rising"),
    entry(  5563, 0, None,    (0, 0), X_AXIS,            "N along the X axis of Corner with n_start 0"),
    entry( 14206, 0, None,    (0, 2), DIAGONAL,          "N along x = y on Corner with n_start 2"),
    entry( 20703, 1, None,    (0, 1), Transpose,         "the N of the cell (y, x), for each N on Corner"),
    entry( 27709, 0, Some(0), (0, 1), Perimeter,         "0, then the perimeter of the first N squares of Corner"),
    entry( 28387, 0, None,    (2, 1), DIAGONAL,          "N along x = y on Corner with wider 2"),
    entry( 28552, 0, None,    (2, 0), DIAGONAL,          "N along x = y on Corner with wider 2 and n_start 0"),
    entry( 53188, 0, Some(0), (1, 1), Distance,          "0, then abs(x - y) of each N on Corner with wider 1"),
    entry( 53615, 0, None,    (0, 1), Distance,          "abs(x - y) of each N on Corner"),
    entry( 59100, 0, None,    (0, 2), Y_AXIS,            "N along the Y axis of Corner with n_start 2"),
    entry( 60734, 1, None,    (0, 1), ByDiagonals(Up),   "Corner's N in the order of Diagonals going up"),
    entry( 60736, 1, None,    (0, 1), ByDiagonals(Down), "Corner's N in the order of Diagonals going down"),
    entry( 64788, 1, None,    (0, 1), OnDiagonals(Down), "the N of Diagonals going down, in Corner's order"),
    entry( 64790, 1, None,    (0, 1), OnDiagonals(Up),   "the N of Diagonals going up, in Corner's order"),
    entry( 78633, 1, None,    (0, 1), Edges,             "the distinct edges of the first N squares of Corner"),
    entry(196199, 0, None,    (0, 1), Difference,        "x - y of each N on Corner"),
    entry(213088, 1, None,    (0, 1), Sum,               "x + y of each N on Corner"),
];
