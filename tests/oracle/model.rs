//! The paths written the plain way, in num-bigint's own arithmetic.

use planepath::{Align, Direction, PlanePath};

use super::{Q, Z};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Corner,
    Alternating,
    Spiral,
    Sides,
    Rows(Align),
    Diagonals(Direction),
}

pub const KINDS: [Kind; 9] = [
    Kind::Corner,
    Kind::Alternating,
    Kind::Spiral,
    Kind::Sides,
    Kind::Rows(Align::Centre),
    Kind::Rows(Align::Left),
    Kind::Rows(Align::Right),
    Kind::Diagonals(Direction::Down),
    Kind::Diagonals(Direction::Up),
];

/// A path and its options. `size` is `wider` or `step`.
#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub kind: Kind,
    pub size: Z,
    pub n_start: Z,
    pub x_start: Z,
    pub y_start: Z,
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
        let diagonals = matches!(kind, Kind::Diagonals(_));
        let size = if diagonals || kind == Kind::Sides { Z::ZERO } else { size };
        let (x_start, y_start) = if diagonals { starts } else { (Z::ZERO, Z::ZERO) };
        Self { kind, size, n_start, x_start, y_start }
    }

    pub fn is_joined(&self) -> bool {
        matches!(self.kind, Kind::Alternating | Kind::Spiral)
    }

    /// The first N of shell `d`.
    pub fn first(&self, d: &Z) -> Z {
        &self.n_start
            + match self.kind {
                Kind::Rows(_) => &self.size * d * (d - 1) / 2 + d,
                Kind::Diagonals(_) => d * (d + 1) / 2,
                _ => d * (d + &self.size),
            }
    }

    /// The shell of a whole N on the path.
    pub fn shell(&self, n: &Z) -> Z {
        let (k, w) = (n - &self.n_start, &self.size);
        let d = match self.kind {
            Kind::Rows(_) if *w == Z::ZERO => k,
            Kind::Rows(_) => ((8u8 * w * k + (w - 2u8).pow(2)).sqrt() + w - 2u8) / (2u8 * w),
            Kind::Diagonals(_) => ((8u8 * k + 1u8).sqrt() - 1u8) / 2u8,
            _ => ((4u8 * k + w * w).sqrt() - w) / 2u8,
        };
        assert!(self.first(&d) <= *n && *n < self.first(&(&d + 1)));
        d
    }

    fn lean(&self, align: Align) -> Z {
        match align {
            Align::Centre => &self.size / 2,
            Align::Left => self.size.clone(),
            Align::Right => Z::ZERO,
        }
    }

    /// The point of N, or `None` before the start.
    pub fn point(&self, n: &Q) -> Option<(Q, Q)> {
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
        Some(match self.kind {
            Kind::Alternating if shell.bit(0) => corner(&end - t),
            Kind::Corner | Kind::Alternating => corner(t),
            Kind::Sides => (&t - &d, t.clone().min(end - t)),
            Kind::Rows(align) => (t - self.lean(align) * shell, d),
            Kind::Diagonals(Direction::Down) => (&t + &self.x_start, d - t + &self.y_start),
            Kind::Diagonals(Direction::Up) => (d - &t + &self.x_start, t + &self.y_start),
            Kind::Spiral => {
                let ring: Z = (&shell + 1) / 2;
                let (left, right) = (q(-&ring - (&self.size + 1) / 2), q(&ring + &self.size / 2));
                let ring = q(ring);
                match (shell.bit(0), t <= d) {
                    (true, true) => (right, t - ring + q(1)),
                    (true, false) => (right - (t - d), ring),
                    (false, true) => (left, ring - t),
                    (false, false) => (left + (t - d), -ring),
                }
            }
        })
    }

    pub fn cell(&self, n: &Z) -> Option<(Z, Z)> {
        self.point(&q(n.clone())).map(|(x, y)| (x.to_integer(), y.to_integer()))
    }

    /// Whether the path visits a cell.
    pub fn covers(&self, x: &Z, y: &Z) -> bool {
        match self.kind {
            Kind::Spiral => true,
            Kind::Sides => *y >= Z::ZERO,
            Kind::Rows(align) => {
                *y >= Z::ZERO && (Z::ZERO..=&self.size * y).contains(&(x + self.lean(align) * y))
            }
            _ => *x >= self.x_start && *y >= self.y_start,
        }
    }

    /// The N of a cell. The library proposes it, and the model confirms it.
    pub fn number(&self, x: &Z, y: &Z) -> Option<Z> {
        let mut n = None;
        crate::with_path!(self, Z, |path| n = path.xy_to_n(x, y).ok());
        assert_eq!(n.is_some(), self.covers(x, y), "{self:?} at {x} {y}");
        n.inspect(|n| assert_eq!(self.cell(n), Some((x.clone(), y.clone())), "{self:?}"))
    }
}
