//! SVG: the frame and axes around either style of picture.
//!
//! A user's words go only into the title and the legend, which escape them.

mod dots;
mod legend;
mod numbers;

use super::hexagons::Hexagons;
use super::limits::{LONGEST_SVG, MOST_PIXELS};
use super::marks::COLOURS;
use super::scene::Scene;
use super::{Outcome, Style};
use crate::formula::Big;

/// The limit on the cells that are all drawn, times the digits of the longest N.
pub const MOST_DIGITS: u64 = 10_000_000;

/// librsvg refuses a file of more than a million elements. This leaves room for the frame.
const MOST_ELEMENTS: u64 = 990_000;

/// The side of a cell.
const CELL: f64 = 48.0;
const MARGIN: f64 = 44.0;

/// Without `--size`, the longer side of a picture of dots is shown in this many pixels.
const DOTS_SIZE: f64 = 1000.0;

/// Beyond this many cells along a side, numbers are too small to read on a page.
const MOST_NUMBERED_SIDE: u32 = 40;

/// An axis whose labels would be longer than this counts from its first cell instead.
const LONGEST_TICK: usize = 5;

/// A caption leaves out the middle of a number that is longer than this.
const LONGEST_CAPTION: usize = 2000;

const INK: &str = "#1b2433";
const LINE: &str = "#2f6db5";
const FAINT: &str = "#5d6775";

type Point = (f64, f64);

struct Canvas<'a, B: Big> {
    scene: &'a Scene<'a, B>,
    /// The side of a cell. Dots are scaled down, so that the axes keep their size.
    cell: f64,
}

/// A length with at most two decimals.
fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

fn fill(colour: u8) -> String {
    let [red, green, blue] = COLOURS[usize::from(colour)];
    format!(" fill=\"#{red:02x}{green:02x}{blue:02x}\"")
}

/// One `path` element for each run of moves, which keeps every attribute short.
fn paths<'a>(runs: impl Iterator<Item = &'a str>) -> String {
    runs.filter(|moves| !moves.is_empty()).map(|moves| format!("<path d=\"{moves}\"/>\n")).collect()
}

impl<B: Big> Canvas<'_, B> {
    /// The length of one unit of x and of y. On the triangular lattice, neighbours are a cell apart.
    fn unit(&self) -> [f64; 2] {
        let sides = if self.scene.entry.is_triangular { [0.5, 0.75f64.sqrt()] } else { [1.0; 2] };
        self.scene.look.hexagons.map_or(sides, Hexagons::units).map(|side| side * self.cell)
    }

    /// Extra room inside the frame, for what is drawn beyond the very edge of a cell.
    fn rim(&self) -> [f64; 2] {
        let off_grid = if self.scene.is_grid() { 0.0 } else { 20.0 * self.cell / CELL };
        [(self.cell - self.unit()[0]) / 2.0 + off_grid, off_grid].map(short)
    }

    fn frame(&self) -> Point {
        if let Some(hexagons) = self.scene.look.hexagons {
            let (width, height) = hexagons.size(self.scene.width, self.scene.height);
            return (short(width * self.cell), short(height * self.cell));
        }
        let (cells, unit, rim) = ([self.scene.width, self.scene.height], self.unit(), self.rim());
        [0, 1].map(|axis| short(f64::from(cells[axis]) * unit[axis] + 2.0 * rim[axis])).into()
    }

    fn pixel(&self, (x, y): Point) -> Point {
        if let Some(hexagons) = self.scene.look.hexagons {
            let (x, y) = hexagons.place((x, y), self.scene.height);
            return (short(x * self.cell), short(self.frame().1 - y * self.cell));
        }
        let (cells, unit, rim) =
            ([x + 0.5, f64::from(self.scene.height) - 0.5 - y], self.unit(), self.rim());
        [0, 1].map(|axis| short(cells[axis] * unit[axis] + rim[axis])).into()
    }

    /// The outline of the cell with a centre, which may be shrunk by a `scale`.
    fn shape(&self, (x, y): Point, scale: f64, style: &str) -> String {
        let Some(hexagons) = self.scene.look.hexagons else {
            let height = short(self.unit()[1]);
            let (left, top) = (x - CELL / 2.0, short(y - height / 2.0));
            return format!(
                "<rect x=\"{left}\" y=\"{top}\" width=\"{CELL}\" height=\"{height}\"{style}/>\n"
            );
        };
        let corner = |(dx, dy): Point| {
            format!("{},{}", short(x + dx * scale * self.cell), short(y + dy * scale * self.cell))
        };
        format!("<polygon points=\"{}\"{style}/>\n", hexagons.corners().map(corner).join(" "))
    }

    /// The labels of an axis by their cells, and a caption if they count from its first cell.
    fn ticks(&self, axis: usize, count: u32) -> (Vec<(f64, String)>, Option<String>) {
        let label = |index| self.scene.tick(axis, index).text();
        let mut round_steps =
            (0..7).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u32.pow(power)));
        let step =
            round_steps.find(|step| f64::from(*step) * self.unit()[axis] >= CELL).unwrap_or(count);
        let mut first = label(0);
        if first.len().max(label(count - 1).len()) <= LONGEST_TICK {
            let skipped =
                (-self.scene.tick(axis, 0).small().unwrap_or(0)).rem_euclid(step.into()) as u32;
            let indices = (skipped..count).step_by(step as usize);
            return (indices.map(|index| (index.into(), label(index))).collect(), None);
        }
        if first.len() > LONGEST_CAPTION {
            first.replace_range(LONGEST_CAPTION / 2..first.len() - LONGEST_CAPTION / 2, "...");
        }
        let ticks =
            (0..count).step_by(step as usize).map(|index| (index.into(), format!("+{index}")));
        (ticks.collect(), Some(format!("{} from {first}", ["x", "y"][axis])))
    }

    /// The labels of both axes, and the height that they take below the cells.
    fn axes(&self) -> (String, f64) {
        let (width, height) = self.frame();
        let ((xs, x_caption), (ys, y_caption)) =
            (self.ticks(0, self.scene.width), self.ticks(1, self.scene.height));
        let text = |(x, y): Point, style: &str, words: &str| {
            format!("<text x=\"{}\" y=\"{}\"{style}>{words}</text>\n", short(x), short(y))
        };
        let (italic, beyond) =
            (" font-style=\"italic\"", if self.cell < CELL { 22.0 } else { 14.0 });
        let mut svg = text((width + beyond, height + 18.0), italic, "x");
        svg += &text((-14.0, -8.0), italic, "y");
        for (column, label) in &xs {
            svg += &text((self.pixel((*column, 0.0)).0, height + 18.0), "", label);
        }
        for (row, label) in &ys {
            svg += &text((-8.0, self.pixel((0.0, *row)).1 + 4.0), " text-anchor=\"end\"", label);
        }
        let mut below = 32.0;
        let per_line = ((width + MARGIN) / 7.8) as usize;
        let (explained, axes) = (self.scene.caption(), x_caption.iter().chain(&y_caption));
        let lines = axes.flat_map(|caption| caption.as_bytes().chunks(per_line));
        for line in lines.chain(explained.iter().map(String::as_bytes)) {
            let start = (-MARGIN / 2.0, height + below + 8.0);
            svg += &text(start, " text-anchor=\"start\"", &String::from_utf8_lossy(line));
            below += 16.0;
        }
        (svg, below)
    }

    fn border(&self) -> String {
        let (width, height) = self.frame();
        format!("<rect width=\"{width}\" height=\"{height}\" fill=\"none\" stroke=\"{FAINT}\"/>")
    }
}

pub fn draw<B: Big>(scene: &Scene<B>) -> Outcome<Vec<u8>> {
    let side = scene.width.max(scene.height);
    let is_readable = scene.look.size.map_or(side <= MOST_NUMBERED_SIDE, |size| size >= 25 * side);
    let has_room = || is_readable && scene.cells() <= numbers::most_cells(scene);
    let numbered = scene.look.style.map_or_else(has_room, |style| style == Style::Numbers);
    let cell = if numbered { CELL } else { (0.75 * DOTS_SIZE / f64::from(side)).clamp(0.1, CELL) };
    let canvas = Canvas { scene, cell };
    let body = if numbered { numbers::draw(&canvas)? } else { dots::draw(&canvas)? };

    let ((width, height), (axes, below)) = (canvas.frame(), canvas.axes());
    let (legend, legend_size) = legend::draw(&scene.look.marks, height + below);
    let longest_line =
        scene.caption().iter().fold(legend_size.0, |most, line| most.max(7.0 * line.len() as f64));
    let full_width = short(width.max(longest_line - MARGIN) + MARGIN + 28.0);
    let full_height = short(height + 28.0 + below + legend_size.1);
    let longer = full_width.max(full_height);
    let zoom = match scene.look.size {
        Some(size) => f64::from(size) / longer,
        // Long numbers are set small, so the whole picture is shown larger.
        None if numbered => short((numbers::label_len(scene) as f64 / 8.0).sqrt().clamp(1.0, 8.0)),
        None if cell < CELL => DOTS_SIZE / longer,
        None => 1.0,
    };
    let most = (MOST_PIXELS / full_width / full_height).sqrt();
    let zoom = zoom.min(f64::from(LONGEST_SVG) / longer).min(most);
    let svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}" height="{shown_height}" viewBox="0 0 {full_width} {full_height}" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">
<title>The {name} path</title>
<clipPath id="window"><rect width="{width}" height="{height}"/></clipPath>
<rect width="100%" height="100%" fill="#fff"/>
<g transform="translate({MARGIN} 28)">
{body}
<g id="axes" fill="{FAINT}" font-size="12">
{axes}</g>
{legend}</g>
</svg>
"##,
        shown_width = short(full_width * zoom).max(1.0),
        shown_height = short(full_height * zoom).max(1.0),
        name = String::from_iter(scene.look.name.chars().map(legend::escaped)),
    );
    Ok(svg.into_bytes())
}
