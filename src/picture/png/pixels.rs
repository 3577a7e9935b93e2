//! An image of palette indices that many threads paint at once.

use std::ops::Range;
use std::sync::atomic::{AtomicU8, Ordering};

use crate::picture::Outcome;

/// The letters of the labels, and each as five rows of three bits.
const LETTERS: &str = "0123456789-+.dtN";
const GLYPHS: [u16; 16] = [
    0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717,
    0o00700, 0o02720, 0o00002, 0o11757, 0o27223, 0o75555,
];

/// The columns that a glyph and the gap after it take, and its rows.
pub const GLYPH_SIZE: (usize, usize) = (4, 5);

/// With more pixels than this, tight compression would take far longer than the drawing.
const MOST_FOR_SMALL_FILE: usize = 10_000_000;

/// Rows count from the bottom. Where colours meet, the greater index shows.
pub struct Pixels {
    width: usize,
    height: usize,
    indices: Vec<AtomicU8>,
}

impl Pixels {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, indices: (0..width * height).map(|_| AtomicU8::new(0)).collect() }
    }

    /// The pixels that are mostly within a span, and at least one.
    fn span(span: Range<f64>, limit: usize) -> Range<usize> {
        let (start, end) = (span.start.round(), span.end.round());
        start as usize..(end.max(start + 1.0) as usize).min(limit)
    }

    fn paint(&self, xs: Range<f64>, ys: Range<f64>, colour: u8, inside: impl Fn(f64, f64) -> bool) {
        for y in Self::span(ys, self.height) {
            let row = &self.indices[(self.height - 1 - y) * self.width..];
            let is_inside = |x: &usize| inside(*x as f64 + 0.5, y as f64 + 0.5);
            for x in Self::span(xs.clone(), self.width).filter(is_inside) {
                row[x].fetch_max(colour, Ordering::Relaxed);
            }
        }
    }

    #[inline]
    pub fn set(&self, [x, y]: [u32; 2], colour: u8) {
        self.indices[(self.height - 1 - y as usize) * self.width + x as usize]
            .store(colour, Ordering::Relaxed);
    }

    pub fn square(&self, (x, y): (f64, f64), side: f64, colour: u8) {
        let half = side / 2.0;
        self.paint(x - half..x + half, y - half..y + half, colour, |_, _| true);
    }

    pub fn disc(&self, (x, y): (f64, f64), diameter: f64, colour: u8) {
        let radius = diameter / 2.0;
        let inside = |at_x: f64, at_y: f64| diameter < 4.0 || (at_x - x).hypot(at_y - y) <= radius;
        self.paint(x - radius..x + radius, y - radius..y + radius, colour, inside);
    }

    /// A regular hexagon with these corners, which are as for a distance of 1 between opposite sides.
    pub fn hexagon(&self, (x, y): (f64, f64), across: f64, corners: [(f64, f64); 6], colour: u8) {
        // The sum of two neighbouring corners is a unit vector, at right angles to the side between them.
        let normals = [0, 1, 2]
            .map(|at| (corners[at].0 + corners[at + 1].0, corners[at].1 + corners[at + 1].1));
        let inside = |at_x: f64, at_y: f64| {
            normals.iter().all(|(a, b)| ((at_x - x) * a + (at_y - y) * b).abs() <= across / 2.0)
        };
        let reach = 0.6 * across + 1.0;
        self.paint(x - reach..x + reach, y - reach..y + reach, colour, inside);
    }

    pub fn line(&self, (x1, y1): (f64, f64), (x2, y2): (f64, f64), thickness: f64, colour: u8) {
        let stamps = (x2 - x1).abs().max((y2 - y1).abs()).ceil().max(1.0);
        for part in (0..=stamps as usize).map(|stamp| stamp as f64 / stamps) {
            self.square((x1 + (x2 - x1) * part, y1 + (y2 - y1) * part), thickness, colour);
        }
    }

    /// Centres a number on a point, with `unit` pixels to each bit of a glyph.
    pub fn number(&self, (x, y): (f64, f64), text: &str, unit: usize, colour: u8) {
        let (unit, (columns, rows)) = (unit as f64, GLYPH_SIZE);
        let left = (x - (text.len() * columns - 1) as f64 * unit / 2.0).round();
        let bottom = (y - rows as f64 * unit / 2.0).round();
        for (at, letter) in text.chars().enumerate() {
            let glyph = LETTERS.find(letter).map_or(0, |at| GLYPHS[at]);
            for bit in (0..3 * rows).filter(|bit| glyph >> bit & 1 == 1) {
                let (column, row) = ((at * columns + 2 - bit % 3) as f64, (bit / 3) as f64);
                let centre = (left + (column + 0.5) * unit, bottom + (row + 0.5) * unit);
                self.square(centre, unit, colour);
            }
        }
    }

    pub fn encode(self, palette: Vec<u8>) -> Outcome<Vec<u8>> {
        let indices: Vec<u8> = self.indices.into_iter().map(AtomicU8::into_inner).collect();
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette);
        encoder.set_filter(png::Filter::NoFilter);
        if indices.len() > MOST_FOR_SMALL_FILE {
            encoder.set_deflate_compression(png::DeflateCompression::Level(1));
        }
        let written = encoder.write_header().and_then(|mut writer| {
            writer.write_image_data(&indices).and_then(|()| writer.finish())
        });
        written.map_err(std::io::Error::from)?;
        Ok(file)
    }
}
