//! Seeded inputs that lean toward the edges of types, shells and cells.

use planepath::Orientation;

use crate::oracle::legs::LEG_KINDS;
use crate::oracle::model::{KINDS, Kind, kind, q};
use crate::oracle::{Q, Spec, Z};

pub struct Draw(pub fastrand::Rng);

/// Where types end, and where the library changes its route.
const EDGES: [u32; 28] = [
    7, 15, 16, 24, 31, 50, 56, 32, 33, 36, 38, 47, 48, 52, 53, 59, 60, 61, 62, 63, 64, 65, 68, 96,
    126, 127, 128, 200,
];

/// Every kind with small options, and in other orientations with one choice of them.
pub fn small_specs() -> Vec<Spec> {
    let orients = || Orientation::ALL.into_iter().skip(1);
    let turned = |(spec, orient)| Spec { orient, ..spec };
    let own =
        KINDS.into_iter().flat_map(|kind| with_options(kind).into_iter().cycle().zip(orients()));
    let legs = LEG_KINDS.iter().map(|kind| with_options(*kind)[3].clone()).zip(orients().cycle());
    plain_specs().into_iter().chain(own.chain(legs).map(turned)).collect()
}

/// Every kind with five choices of small options, or one if it is a leg path that only has `n_start`.
pub fn plain_specs() -> Vec<Spec> {
    let distinct = |kind: &Kind| {
        let specs = with_options(*kind);
        let is_fixed = specs[0].has_legs() && specs[0].options() == specs[4].options();
        specs.into_iter().take(if is_fixed { 1 } else { 5 })
    };
    all_kinds().flat_map(distinct).collect()
}

pub fn all_kinds() -> impl Iterator<Item = &'static Kind> {
    KINDS.iter().chain(&*LEG_KINDS)
}

fn with_options(kind: Kind) -> [Spec; 5] {
    let options = [(0, 1, 0, 0), (1, 0, 3, 1), (2, -5, -3, 2), (3, 41, 2, -4), (6, 1, -1, -1)];
    options.map(|(size, n, x, y)| Spec::new(kind, size.into(), n.into(), (x.into(), y.into())))
}

impl Draw {
    pub fn seeded(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// A number of at most this many bits.
    pub fn bits(&mut self, bits: u32) -> Z {
        let bytes: Vec<u8> = (0..bits / 8 + 1).map(|_| self.0.u8(..)).collect();
        Z::from_bytes_le(planepath::num_bigint_04::Sign::Plus, &bytes) >> (8 - bits % 8)
    }

    pub fn size(&mut self) -> Z {
        let edge = EDGES[self.0.usize(..EDGES.len())];
        match self.0.u8(..4) {
            0 => self.0.u8(..12).into(),
            1 => (Z::from(1) << edge) + self.0.i8(-3..3),
            _ => self.bits(edge),
        }
    }

    pub fn integer(&mut self) -> Z {
        if self.0.u8(..4) == 0 { -self.size() } else { self.size() }
    }

    fn option(&mut self, large: fn(&mut Self) -> Z) -> Z {
        if self.0.u8(..3) == 0 { large(self) } else { self.0.u8(..4).into() }
    }

    pub fn spec(&mut self) -> Spec {
        let kind = kind(self.0.u8(..));
        let starts = (self.option(Self::integer), self.option(Self::integer));
        let orient = Orientation::ALL[if self.0.bool() { 0 } else { self.0.usize(..8) }];
        Spec {
            orient,
            ..Spec::new(kind, self.option(Self::size), self.option(Self::integer), starts)
        }
    }

    /// A whole N, most often at the start, the bend or the end of a shell.
    pub fn whole_n(&mut self, spec: &Spec) -> Z {
        let d = self.size() >> self.0.u8(..3).pow(5);
        let anchor = match self.0.u8(..6) {
            0 => spec.first(&d),
            1 | 2 => self.0.choice(spec.bends(&d)).unwrap(),
            3 => spec.first(&spec.shell(&(self.size() + &spec.n_start))),
            4 => self.size() + &spec.n_start,
            _ => return self.integer(),
        };
        anchor + self.0.i8(-2..=2)
    }

    /// Zero half the time, and otherwise often a half or a hair from one.
    pub fn fraction(&mut self) -> Q {
        let hair = Q::new(self.0.i8(-1..=1).into(), Z::from(1) << self.0.u8(2..70));
        match self.0.u8(..10) {
            0 => q(1) / q(2),
            1 => q(-1) / q(2) + hair,
            2 => hair,
            3 => Q::new(self.0.i8(..).into(), self.0.u8(1..).into()),
            4 => Q::new(self.0.i8(-9..9).into(), self.size() + 1),
            _ => q(0),
        }
    }

    pub fn n(&mut self, spec: &Spec) -> Q {
        self.fraction() + self.whole_n(spec)
    }

    /// A cell, most often on or beside the path's edges and bends.
    pub fn cell(&mut self, spec: &Spec) -> (Z, Z) {
        match spec.cell(&self.whole_n(spec)) {
            Some((x, y)) if self.0.u8(..4) > 0 => (x + self.0.i8(-1..=1), y + self.0.i8(-1..=1)),
            _ => (self.integer(), self.integer()),
        }
    }

    pub fn point(&mut self, spec: &Spec) -> (Q, Q) {
        let (x, y) = self.cell(spec);
        (self.fraction() + x, self.fraction() + y)
    }
}
