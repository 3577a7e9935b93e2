//! The eight ways to turn or mirror the plane.

use crate::names::named_choices;

/// One of the eight ways to turn or mirror a path about the origin. Each variant says where the
/// point `(x, y)` of the plain path goes.
///
/// It parses from, and displays as, the name that the command takes.
///
/// ```
/// use planepath::Orientation;
///
/// assert_eq!("rotate-90".parse(), Ok(Orientation::Rotate90));
/// assert_eq!(Orientation::FlipY.to_string(), "flip-y");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// `(x, y)`: the path as it is.
    #[default]
    Identity,
    /// `(−y, x)`: a quarter turn anticlockwise.
    Rotate90,
    /// `(−x, −y)`.
    Rotate180,
    /// `(y, −x)`: a quarter turn clockwise.
    Rotate270,
    /// `(−x, y)`.
    FlipX,
    /// `(x, −y)`.
    FlipY,
    /// `(y, x)`.
    Transpose,
    /// `(−y, −x)`.
    Antitranspose,
}

named_choices!(Orientation "orient" {
    Identity = "identity",
    Rotate90 = "rotate-90",
    Rotate180 = "rotate-180",
    Rotate270 = "rotate-270",
    FlipX = "flip-x",
    FlipY = "flip-y",
    Transpose = "transpose",
    Antitranspose = "antitranspose",
});

impl Orientation {
    /// Whether it swaps the coordinates, and whether it then negates the new x and the new y.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn moves(self) -> [bool; 3] {
        use Orientation::*;
        [
            matches!(self, Rotate90 | Rotate270 | Transpose | Antitranspose),
            matches!(self, Rotate90 | Rotate180 | FlipX | Antitranspose),
            matches!(self, Rotate180 | Rotate270 | FlipY | Antitranspose),
        ]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply<V: core::ops::Neg<Output = V>>(self, (x, y): (V, V)) -> (V, V) {
        if self == Self::Identity {
            return (x, y);
        }
        let [swap, negate_x, negate_y] = self.moves();
        let (x, y) = if swap { (y, x) } else { (x, y) };
        (if negate_x { -x } else { x }, if negate_y { -y } else { y })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn inverse(self) -> Self {
        match self {
            Self::Rotate90 => Self::Rotate270,
            Self::Rotate270 => Self::Rotate90,
            own_inverse => own_inverse,
        }
    }

    /// The one orientation that does this and then `next`. Each moves `(1, 2)` somewhere else.
    pub(crate) fn then(self, next: Self) -> Self {
        let image = next.apply(self.apply((1, 2)));
        Self::ALL.into_iter().find(|both| both.apply((1, 2)) == image).unwrap_or(self)
    }
}
