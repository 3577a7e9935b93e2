//! The leg paths: a picture and a table for each. `reader.rs` says how a leg reads.

use super::table::LegTable;
use super::{Family, LegPath};
use crate::Number;
use crate::PathOption::*;
use crate::path::entry::PathEntry;

/// Each path is its constructor, its name, its options, its line in the catalogue, and a table for
/// each of its choices.
macro_rules! leg_paths {
    ($(
        $(#[$picture:meta])*
        $method:ident $name:literal [$($option:expr),*] $($is_triangular:ident)? $about:literal
        $($table:literal)+;
    )*) => {
        $(#[allow(non_upper_case_globals)]
        const $method: &Family = &Family {
            entry: PathEntry { $($is_triangular: true,)? ..PathEntry::new($name, $about) },
            options: &[$($option),*],
            lacking: lacking!($name),
            tables: &[$(LegTable::built_in($table)),+],
        };)*

        pub(super) const FAMILIES: &[&Family] = &[$($method),*];

        impl<T: Number> LegPath<T> {$(
            #[doc = concat!($about, ". Its name in text is `", $name, "`.")]
            ///
            $(#[$picture])*
            pub fn $method() -> Self {
                Self::of($method)
            }
        )*}
    };
}

leg_paths! {
    /// It starts at 0, and each ring starts on the X axis.
    ///
    /// ```text
    /// 11 10  9
    /// 12  3  2  8
    /// 13  4  0  1  7
    ///    14  5  6 18
    ///       15 16 17
    /// ```
    hex_rings "hex-rings" [NStart(0)]
    "The rings of a hex grid in axial coordinates, in the order that hex programs use"
    "
        r,0    -1,1   r
        0,r    -1,0   r
        -r,r   0,-1   r
        -r,0   1,-1   r
        0,-r   1,0    r
        r,-r   0,1    r
    ";

    /// ```text
    ///        9
    ///    10  3  8
    /// 11  4  1  2  7
    ///    12  5  6
    ///       13
    /// ```
    diamond_spiral "diamond-spiral" [NStart(1)]
    "Anticlockwise diamonds"
    "
        0,-r   1,0     1
        1,-r   1,1     r
        s,0    -1,1    s
        0,s    -1,-1   s
        -s,0   1,-1    s
    ";

    /// It visits the cells where `x + y + wider` is even.
    ///
    /// ```text
    ///     13  12  11
    ///   14   4   3  10
    /// 15   5   1   2   9
    ///   16   6   7   8
    ///     17  18  19
    /// ```
    hex_spiral "hex-spiral" [Wider(0), NStart(1)] is_triangular
    "Anticlockwise hexagons on every other cell, with x doubled"
    "
        -r-w,-r    2,0     s+w
        r+2+w,-r   1,1     r
        2s+w,0     -1,1    s
        s+w,s      -2,0    s+w
        -s-w,s     -1,-1   s
        -2s-w,0    1,-1    s
    ";

    /// ```text
    /// 13 12 11
    /// 14  4  3 10
    /// 15  5  1  2  9
    ///    16  6  7  8
    ///       17 18 19
    /// ```
    hex_spiral_skewed "hex-spiral-skewed" [Wider(0), NStart(1)]
    "The hexagonal spiral in axial coordinates, on every cell"
    "
        -L,-r    1,0    s+w
        s+R,-r   0,1    r
        s+R,0    -1,1   s
        R,s      -1,0   s+w
        -s-L,s   0,-1   s
        -s-L,0   1,-1   s
    ";

    /// It visits the cells where `x + y` is even.
    ///
    /// ```text
    ///        15
    ///       4  14
    ///     5   3  13
    ///   6   1   2  12
    /// 7   8   9  10  11
    /// ```
    triangle_spiral "triangle-spiral" [NStart(1)] is_triangular
    "Anticlockwise equilateral triangles on every other cell, with x doubled"
    "
        -3r,-r    2,0     3r+1
        3r+2,-r   -1,1    3r+2
        0,2s      -1,-1   3s
    ";

    /// The picture has `skew` left.
    ///
    /// ```text
    /// 15
    ///  4 14
    ///  5  3 13
    ///  6  1  2 12
    ///  7  8  9 10 11
    /// ```
    triangle_spiral_skewed "triangle-spiral-skewed" [Skew(super::Skew::Left), NStart(1)]
    "The triangular spiral sheared into right triangles, on every cell"
    // left
    "
        -r,-r     1,0    3r+1
        2r+1,-r   -1,1   3r+2
        -s,2s     0,-1   3s
    "
    // right
    "
        -2r,-r   1,0     3r+1
        s,-r     0,1     3r+2
        s,2s     -1,-1   3s
    "
    // up
    "
        -r,-2r   1,1    3r+1
        2r+1,s   -1,0   3r+2
        -s,s     0,-1   3s
    "
    // down
    "
        -2r,r     1,-1   3r+1
        s,-2r-1   0,1    3r+2
        s,s       -1,0   3s
    ";

    /// It visits the cells with x even from the X axis up, and with `x + y` even below it.
    ///
    /// ```text
    ///         10
    ///     11   3   9
    /// 12   4   1   2   8
    ///   13   5   6   7
    ///     14  15  16
    /// ```
    pent_spiral "pent-spiral" [NStart(1)]
    "Anticlockwise pentagons on every other cell"
    "
        -r,-r    2,0     s
        r+2,-r   1,1     r
        2s,0     -2,1    s
        0,s      -2,-1   s
        -2s,0    1,-1    s
    ";

    /// ```text
    ///       10
    ///    11  3  9
    /// 12  4  1  2  8
    ///    13  5  6  7
    ///       14 15 16
    /// ```
    pent_spiral_skewed "pent-spiral-skewed" [NStart(1)]
    "A diamond spiral with a square south-east corner"
    "
        0,-r   1,0     s
        s,-r   0,1     r
        s,0    -1,1    s
        0,s    -1,-1   s
        -s,0   1,-1    s
    ";

    /// ```text
    /// 14 13 12
    /// 15  4  3 11
    /// 16  5  1  2 10
    /// 17  6  7  8  9
    /// 18
    /// ```
    hept_spiral_skewed "hept-spiral-skewed" [NStart(1)]
    "A square spiral with its north-east corner cut off"
    "
        -r,-r   1,0    2r+1
        s,-r    0,1    r
        s,0     -1,1   s
        0,s     -1,0   s
        -s,s    0,-1   2s
    ";

    /// ```text
    ///     7     5
    ///  9  8  6  4  3
    ///    10  1  2
    /// 11 12 14 16 17
    ///    13    15
    /// ```
    octagram_spiral "octagram-spiral" [NStart(1)]
    "Anticlockwise stars with eight points"
    "
        r,-r      1,0     s
        2r+1,-r   -1,1    r
        s,0       1,1     s
        2s,s      -1,0    s
        s,s       0,1     s
        s,2s      -1,-1   s
        0,s       -1,1    s
        -s,2s     0,-1    s
        -s,s      -1,0    s
        -2s,s     1,-1    s
        -s,0      -1,-1   s
        -2s,-s    1,0     s
        -s,-s     0,-1    s
        -s,-2s    1,1     s
        0,-s      1,-1    s
        s,-2s     0,1     s
    ";

    /// ```text
    ///               14
    /// 5  4  3  2 13
    ///    6  1 12
    /// 7  8  9 10 11
    /// ```
    anvil_spiral "anvil-spiral" [Wider(0), NStart(1)]
    "Anticlockwise anvils, which are narrowest on the X axis"
    "
        -2r-L,-r   1,0     4r+w
        2r+R,-r    -1,1    r
        r+R,0      1,1     s
        2r+1+R,s   -1,0    4r+3+w
        -2s-L,s    1,-1    s
        -s-L,0     -1,-1   s
    ";

    /// ```text
    ///          13
    ///       14  3 12
    ///    15  4  1  2 11
    /// 16  5  6  7  8  9 10
    /// ```
    pyramid_spiral "pyramid-spiral" [NStart(1)]
    "Anticlockwise triangles on a flat base"
    "
        -2r,-r    1,0     4r+1
        2r+1,-r   -1,1    2r+1
        0,s       -1,-1   2s
    ";

    /// A fractional N past the end of a ring heads for that ring's first cell.
    ///
    /// ```text
    ///    7  6
    /// 8  2  1  5
    /// 9  3  4 12
    ///   10 11
    /// ```
    aztec_diamond_rings "aztec-diamond-rings" [NStart(1)]
    "Closed diamonds around the point (-1/2, -1/2)"
    "
        r,0     -1,1    s
        -1,r    -1,-1   s
        -s,-1   1,-1    s
        0,-s    1,1     s close
    ";

    /// ```text
    /// 7
    /// 6  8
    /// 2  5  9
    /// 1  3  4 10
    /// ```
    diagonals_alternating "diagonals-alternating" [XStart(0), YStart(0), NStart(1)]
    "The anti-diagonals of a quadrant, walked up and down in turn"
    "
        2r,0     -1,1   2r+1
        0,2r+1   1,-1   2s
    ";

    /// The picture has `direction` down.
    ///
    /// ```text
    /// 10
    ///  7 11
    ///  5  8 12
    ///  3  6  9
    ///  2  4
    ///  1
    /// ```
    diagonals_octant "diagonals-octant" [Direction(super::Direction::Down), NStart(1)]
    "The anti-diagonals of the octant between the Y axis and x = y"
    // down
    "
        0,2r     1,-1   s
        0,2r+1   1,-1   s
    "
    // up
    "
        r,r   -1,1   s
        r,s   -1,1   s
    ";

    /// ```text
    /// 9          13
    /// 8 10    12 14
    /// 7  2 11  4 15
    /// 6  1  3  5 16
    /// ```
    m_peaks "m-peaks" [NStart(1)]
    "Nested letters M that fill the upper half of the plane"
    "
        -s,0      0,1    2r+1
        -s,2r+1   1,-1   s
        0,r       1,1    s
        s,2r+1    0,-1   2s
    ";

    /// The picture has `width` 4.
    ///
    /// ```text
    /// 9 10 11 12
    /// 5  6  7  8
    /// 1  2  3  4
    /// ```
    rows "rows" [Width(1), NStart(1)]
    "Rows of one width, stacked upward"
    "
        0,r   1,0   w
    ";

    /// The picture has `height` 3.
    ///
    /// ```text
    /// 3  6  9 12
    /// 2  5  8 11
    /// 1  4  7 10
    /// ```
    columns "columns" [Height(1), NStart(1)]
    "Columns of one height, side by side"
    "
        r,0   0,1   w
    ";
}
