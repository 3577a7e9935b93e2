//! Inputs that lean toward squares, shell edges, halves and the limits of each type.

use std::io::Read;

use arbitrary::{Arbitrary, Unstructured};
use planepath::Orientation;
use planepath::fuzzing::WithN;
use planepath::num_bigint_04::Sign;

use crate::oracle::model::{kind, q};
use crate::oracle::{Q, Spec, Z};

#[derive(Arbitrary, Debug)]
pub enum Int {
    Small(i8),
    /// `±2^bits + by`, where types end and routes change.
    NearPower {
        bits: u8,
        by: i8,
        negative: bool,
    },
    NearSquare {
        root: u64,
        by: i8,
    },
    Shifted {
        bits: i128,
        dropped: u8,
    },
    Long([u8; 24]),
}

impl Int {
    pub fn value(&self) -> Z {
        match *self {
            Self::Small(value) => value.into(),
            Self::NearPower { bits, by, negative } => {
                (Z::from(if negative { -1 } else { 1 }) << bits) + by / 16
            }
            Self::NearSquare { root, by } => Z::from(root).pow(2) + by / 16,
            Self::Shifted { bits, dropped } => (bits >> (dropped % 128)).into(),
            Self::Long(bytes) => Z::from_bytes_le(Sign::Plus, &bytes),
        }
    }

    pub fn size(&self) -> Z {
        self.value().into_parts().1.into()
    }
}

#[derive(Arbitrary, Debug)]
pub enum Fraction {
    Zero,
    /// A whole or a half, give or take `2^−bits`.
    Hair {
        half: bool,
        bits: u8,
        sign: i8,
    },
    Any(i8, Int),
}

impl Fraction {
    pub fn value(&self) -> Q {
        match self {
            Self::Zero => q(0),
            Self::Hair { half, bits, sign } => {
                q(u8::from(*half)) / q(2) + Q::new(sign.signum().into(), Z::from(2) << *bits)
            }
            Self::Any(num, den) => Q::new((*num).into(), den.size() + 1),
        }
    }
}

#[derive(Arbitrary, Debug)]
pub struct Path {
    kind: u8,
    orient: Orientation,
    options: [Int; 4],
}

impl Path {
    pub fn spec(&self) -> Spec {
        let [size, n_start, x_start, y_start] = &self.options;
        let starts = (x_start.value(), y_start.value());
        Spec {
            orient: self.orient,
            ..Spec::new(kind(self.kind), size.size(), n_start.value(), starts)
        }
    }
}

/// A whole N.
#[derive(Arbitrary, Debug)]
pub enum N {
    Any(Int),
    /// On the path, as the library draws it for any harness, and then moved a little.
    Drawn([u8; 48], i8),
}

impl N {
    pub fn value(&self, spec: &Spec) -> Z {
        match self {
            Self::Any(n) => n.value(),
            Self::Drawn(bytes, by) => {
                let drawn = WithN::on(spec.path::<Z>().unwrap(), &mut Unstructured::new(bytes));
                drawn.unwrap().unwrap().n + by / 64
            }
        }
    }
}

#[derive(Arbitrary, Debug)]
pub enum Cell {
    Any(Int, Int),
    Beside(N, i8, i8),
}

impl Cell {
    pub fn value(&self, spec: &Spec) -> (Z, Z) {
        match self {
            Self::Any(x, y) => (x.value(), y.value()),
            Self::Beside(n, dx, dy) => {
                let (x, y) = spec.cell(&n.value(spec)).unwrap_or_default();
                (x + dx / 64, y + dy / 64)
            }
        }
    }
}

/// Text made of the pieces that mean something to a reader, and of any bytes.
#[derive(Arbitrary, Debug)]
pub struct Text(Vec<Piece>);

#[derive(Arbitrary, Debug)]
enum Piece {
    Token(u8),
    Number(Int),
    Byte(u8),
}

impl Text {
    pub fn bytes(&self, tokens: &[&str]) -> Vec<u8> {
        let bytes = |piece: &Piece| match piece {
            Piece::Token(which) => tokens[usize::from(*which) % tokens.len()].into(),
            Piece::Number(int) => int.value().to_string().into_bytes(),
            Piece::Byte(byte) => vec![*byte],
        };
        self.0.iter().flat_map(bytes).collect()
    }
}

pub const TABLE_TOKENS: [&str; 62] = [
    "--+--\n",
    "+---+\n",
    "┌──┐\n",
    "│",
    "(2 rows)\n",
    "[[1]]\n",
    "%S A1 ",
    "N = ",
    "NA",
    "#NV",
    "sep=;\n",
    "=\"",
    "\n",
    "\n",
    "\r",
    "\r\n",
    " ",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "'",
    "#",
    "\\\n",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ":",
    "n",
    "x",
    "y",
    "none",
    "sep=",
    ".",
    "-",
    "^",
    "\u{feff}",
    "\u{a0}",
    "\\\n\n",
    "# y x",
    "[1] ",
    "%1 = ",
    "\x1b[0;32m",
    " E",
    "array(",
    "dtype=",
    "...",
    "Total",
    "1.200",
    "E+15",
    "!",
    "**",
    "{\"n\":",
    "|",
    "```",
    "n a(n)",
    "1 5\n2 7\n",
    "#1",
];

/// A source that gives at most this many bytes at a time.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        (&mut self.0).take(self.1 as u64).read(buffer)
    }
}

/// One of the ways that a file is saved.
#[derive(Arbitrary, Debug)]
pub struct Saving {
    line_end: u8,
    byte_order_mark: bool,
    utf16_big_endian: Option<bool>,
    last_newline: bool,
}

impl Saving {
    pub fn save(&self, lines: &[String]) -> Vec<u8> {
        let end = ["\n", "\r\n", "\r"][usize::from(self.line_end) % 3];
        let (mark, last) = (
            if self.byte_order_mark || self.utf16_big_endian.is_some() { "\u{feff}" } else { "" },
            if self.last_newline { end } else { "" },
        );
        let text = format!("{mark}{}{last}", lines.join(end));
        match self.utf16_big_endian {
            None => text.into_bytes(),
            Some(true) => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Some(false) => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        }
    }
}
