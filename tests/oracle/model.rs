//! The paths written the plain way, in num-bigint's own arithmetic.

use planepath::{AnyPath, Number, Orientation, PlanePath};

use super::legs::{LEG_KINDS, Legs};
use super::{Q, Z};

pub const CORNER: &str = "corner";
pub const ALTERNATING: &str = "corner-alternating";
pub const SPIRAL: &str = "square-spiral";
pub const SIDES: &str = "pyramid-sides";
pub const ROWS: &str = "pyramid-rows";
pub const DIAGONALS: &str = "diagonals";
pub const SZUDZIK: &str = "szudzik";

/// A path's name, and its `align`, `direction` or `skew`.
pub type Kind = (&'static str, &'static str);

/// The paths that have a formula of their own. The others are [`LEG_KINDS`].
pub const KINDS: [Kind; 10] = [
    (CORNER, ""),
    (ALTERNATING, ""),
    (SPIRAL, ""),
    (SIDES, ""),
    (ROWS, "centre"),
    (ROWS, "left"),
    (ROWS, "right"),
    (DIAGONALS, "down"),
    (DIAGONALS, "up"),
    (SZUDZIK, ""),
];

/// One kind for each byte. Two in three have a formula of their own.
pub fn kind(byte: u8) -> Kind {
    let kinds = if byte % 3 == 2 { &LEG_KINDS[..] } else { &KINDS };
    kinds[usize::from(byte / 3) % kinds.len()]
}

fn has_option((name, _): Kind, option: &str) -> bool {
    let path: AnyPath<i8> = name.parse().unwrap();
    path.options().any(|own| own.name() == option)
}

/// A path and its options. `size` is `wider`, `step`, `width` or `height`.
#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub kind: Kind,
    pub size: Z,
    pub n_start: Z,
    pub x_start: Z,
    pub y_start: Z,
    pub orient: Orientation,
}

/// Where an orientation takes a point.
fn turn<V: std::ops::Neg<Output = V>>(orient: Orientation, (x, y): (V, V)) -> (V, V) {
    match orient {
        Orientation::Identity => (x, y),
        Orientation::Rotate90 => (-y, x),
        Orientation::Rotate180 => (-x, -y),
        Orientation::Rotate270 => (y, -x),
        Orientation::FlipX => (-x, y),
        Orientation::FlipY => (x, -y),
        Orientation::Transpose => (y, x),
        Orientation::Antitranspose => (-y, -x),
    }
}

pub fn q(value: impl Into<Z>) -> Q {
    Q::from_integer(value.into())
}

pub fn nearest(value: &Q) -> Z {
    if value.is_integer() { value.to_integer() } else { (value + q(1) / q(2)).floor().to_integer() }
}

impl Spec {
    /// Options that the kind does not have are set to zero.
    pub fn new(kind: Kind, size: Z, n_start: Z, starts: (Z, Z)) -> Self {
        let size = match kind.0 {
            "rows" | "columns" => size.max(1.into()),
            _ if has_option(kind, "wider") || kind.0 == ROWS => size,
            _ => Z::ZERO,
        };
        let (x_start, y_start) =
            if has_option(kind, "x_start") { starts } else { Default::default() };
        Self { kind, size, n_start, x_start, y_start, orient: Orientation::Identity }
    }

    /// The options of its own kind, as names and values.
    pub fn options(&self) -> Vec<(&'static str, String)> {
        let Self { kind: (name, choice), size, x_start, y_start, .. } = self;
        let starts = [("x_start", x_start.to_string()), ("y_start", y_start.to_string())];
        match *name {
            ROWS => vec![("step", size.to_string()), ("align", choice.to_string())],
            DIAGONALS => [("direction", choice.to_string())].into_iter().chain(starts).collect(),
            "diagonals-alternating" => starts.into(),
            "diagonals-octant" => vec![("direction", choice.to_string())],
            "triangle-spiral-skewed" => vec![("skew", choice.to_string())],
            "rows" => vec![("width", size.to_string())],
            "columns" => vec![("height", size.to_string())],
            _ if size.bits() > 0 => vec![("wider", size.to_string())],
            _ => vec![],
        }
    }

    /// The library's path, if its options fit `T`.
    pub fn path<T: Number>(&self) -> Option<AnyPath<T>> {
        let Self { kind: (name, _), n_start, orient, .. } = self;
        let own: String =
            self.options().iter().map(|(name, value)| format!("{name}={value},")).collect();
        match format!("{name}({own} n_start={n_start}, orient={orient})").parse() {
            Err(planepath::Error::Overflow) => None,
            path => Some(path.unwrap()),
        }
    }

    pub fn has_legs(&self) -> bool {
        !KINDS.contains(&self.kind)
    }

    fn legs(&self) -> Legs<'_> {
        Legs::of(self)
    }

    /// Some N at which shell `d` turns.
    pub fn bends(&self, d: &Z) -> Vec<Z> {
        if self.has_legs() {
            return self.legs().bends(d).into_iter().map(|k| k + &self.n_start).collect();
        }
        vec![self.first(d) + d, self.first(d) + d + &self.size]
    }

    pub fn is_joined(&self) -> bool {
        matches!(self.kind.0, ALTERNATING | SPIRAL) || self.has_legs() && !self.legs().has_jumps()
    }

    /// The first N of shell `d`.
    pub fn first(&self, d: &Z) -> Z {
        &self.n_start
            + match self.kind {
                _ if self.has_legs() => self.legs().first(d),
                (ROWS, _) => &self.size * d * (d - 1) / 2 + d,
                (DIAGONALS, _) => d * (d + 1) / 2,
                _ => d * (d + &self.size),
            }
    }

    /// The shell of a whole N on the path.
    pub fn shell(&self, n: &Z) -> Z {
        let (k, w) = (n - &self.n_start, &self.size);
        let d = match self.kind {
            _ if self.has_legs() => self.legs().shell(&k),
            (ROWS, _) if *w == Z::ZERO => k,
            (ROWS, _) => ((8u8 * w * k + (w - 2u8).pow(2)).sqrt() + w - 2u8) / (2u8 * w),
            (DIAGONALS, _) => ((8u8 * k + 1u8).sqrt() - 1u8) / 2u8,
            _ => ((4u8 * k + w * w).sqrt() - w) / 2u8,
        };
        assert!(self.first(&d) <= *n && *n < self.first(&(&d + 1)));
        d
    }

    fn lean(&self, align: &str) -> Z {
        match align {
            "centre" => &self.size / 2,
            "left" => self.size.clone(),
            _ => Z::ZERO,
        }
    }

    /// The point of N, or `None` before the start.
    pub fn point(&self, n: &Q) -> Option<(Q, Q)> {
        if self.has_legs() {
            return Some(turn(self.orient, self.legs().point(&(n - &self.n_start))?));
        }
        if self.is_joined() && !n.is_integer() {
            let ((x0, y0), (x1, y1)) = (self.point(&n.floor())?, self.point(&n.ceil())?);
            let part = n - n.floor();
            return Some((&x0 + (x1 - &x0) * &part, &y0 + (y1 - &y0) * &part));
        }
        let whole = Some(nearest(n)).filter(|whole| *whole >= self.n_start)?;
        let shell = self.shell(&whole);
        let t = if n.is_integer() { q(whole - self.first(&shell)) } else { n - self.first(&shell) };
        let (d, side, end) = (q(shell.clone()), q(&shell + &self.size), q(&shell * 2 + &self.size));
        let corner = |t: Q| (t.clone().min(side.clone()), d.clone().min(&end - t));
        Some(turn(
            self.orient,
            match self.kind {
                (ALTERNATING, _) if shell.bit(0) => corner(&end - t),
                (CORNER | ALTERNATING, _) => corner(t),
                (SIDES, _) => (&t - &d, t.clone().min(end - t)),
                (ROWS, align) => (t - self.lean(align) * shell, d),
                (DIAGONALS, "down") => (&t + &self.x_start, d - t + &self.y_start),
                (DIAGONALS, _) => (d - &t + &self.x_start, t + &self.y_start),
                (SZUDZIK, _) if nearest(&t) < shell => (t, d),
                (SZUDZIK, _) => (d.clone(), t - d),
                _ => {
                    let ring: Z = (&shell + 1) / 2;
                    let (left, right) =
                        (q(-&ring - (&self.size + 1) / 2), q(&ring + &self.size / 2));
                    let ring = q(ring);
                    match (shell.bit(0), t <= d) {
                        (true, true) => (right, t - ring + q(1)),
                        (true, false) => (right - (t - d), ring),
                        (false, true) => (left, ring - t),
                        (false, false) => (left + (t - d), -ring),
                    }
                }
            },
        ))
    }

    pub fn cell(&self, n: &Z) -> Option<(Z, Z)> {
        self.point(&q(n.clone())).map(|(x, y)| (x.to_integer(), y.to_integer()))
    }

    /// Whether the path visits a cell.
    pub fn covers(&self, x: &Z, y: &Z) -> bool {
        // Doing any orientation four times undoes it.
        let (x, y) = &(0..3).fold((x.clone(), y.clone()), |cell, _| turn(self.orient, cell));
        match self.kind {
            _ if self.has_legs() => self.legs().covers(x, y),
            (SPIRAL, _) => true,
            (SIDES, _) => *y >= Z::ZERO,
            (ROWS, align) => {
                *y >= Z::ZERO && (Z::ZERO..=&self.size * y).contains(&(x + self.lean(align) * y))
            }
            _ => *x >= self.x_start && *y >= self.y_start,
        }
    }

    /// The N of a cell. The library proposes it, and the model confirms it.
    pub fn number(&self, x: &Z, y: &Z) -> Option<Z> {
        let n = self.path::<Z>().unwrap().xy_to_n(x, y).ok();
        assert_eq!(n.is_some(), self.covers(x, y), "{self:?} at {x} {y}");
        n.inspect(|n| assert_eq!(self.cell(n), Some((x.clone(), y.clone())), "{self:?}"))
    }
}
