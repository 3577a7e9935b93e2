//! The cells, their numbers and the line through them, as SVG.
//!
//! Only numbers and our own words go into the file, so nothing needs escaping.

use super::marks::N;
use super::scene::{Scene, Spot};
use crate::args::name_of;
use crate::backend::Big;
use crate::failure::Outcome;
use crate::output::text_of;

/// The side of a cell.
const CELL: f64 = 48.0;
const MARGIN: f64 = 44.0;

/// An axis whose labels would be longer than this counts from its first cell instead.
const LONGEST_TICK: usize = 5;

/// The straight pieces that stand for one step of SacksSpiral.
const CURVE_PIECES: u32 = 24;

const INK: &str = "#1b2433";
const LINE: &str = "#2f6db5";
const JUMP: &str = "#c8571b";
const MARK: &str = "#ffd966";
const FAINT: &str = "#5d6775";

type Point = (f64, f64);

/// The layers of the picture, from the bottom up.
#[derive(Default)]
struct Layers {
    cells: String,
    jumps: String,
    steps: String,
    discs: String,
    labels: String,
}

struct Canvas<'a, B: Big>(&'a Scene<'a, B>);

/// A length with at most two decimals.
fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

impl<B: Big> Canvas<'_, B> {
    /// Extra room inside the frame, for points that lie at the very edge of their cells.
    fn rim(&self) -> f64 {
        if self.0.path.grid.is_some() { 0.0 } else { 20.0 }
    }

    fn pixel(&self, (x, y): Point) -> Point {
        let rim = self.rim();
        (short((x + 0.5) * CELL + rim), short((f64::from(self.0.height) - 0.5 - y) * CELL + rim))
    }

    /// The line from N to N + 1.
    fn link(&self, n: &N<B>, from: Point, to: Point, layers: &mut Layers) {
        let ((x1, y1), (x2, y2)) = (self.pixel(from), self.pixel(to));
        if self.0.path.grid.is_none() {
            // The spiral is a curve, and turns fastest at its start, where the samples crowd.
            let parts = (1..=CURVE_PIECES)
                .map(|piece| (f64::from(piece) / f64::from(CURVE_PIECES)).powi(2));
            let points =
                parts.filter_map(|part| self.0.on_spiral(n, part)).map(|point| self.pixel(point));
            layers.steps +=
                &points.fold(format!("M{x1} {y1}"), |moves, (x, y)| moves + &format!("L{x} {y}"));
            return;
        }
        if !self.0.jumps_after(n) {
            layers.steps += &format!("M{x1} {y1}L{x2} {y2}");
            return;
        }
        // A jump bows a little, so that jumps along one row stay apart.
        let (dx, dy) = (x2 - x1, y2 - y1);
        let bow = if self.0.contains(from) && self.0.contains(to) && dy == 0.0 {
            (0.9 * CELL / dx.abs()).min(0.45)
        } else {
            0.0
        };
        layers.jumps += &format!(
            "M{x1} {y1}Q{} {} {x2} {y2}",
            short(x1 + dx / 2.0),
            short(y1 + dy / 2.0 + dx.abs() * bow)
        );
    }

    fn spot(&self, spot: &Spot<B>, layers: &mut Layers) {
        let (here, is_grid) = ((spot.x, spot.y), self.0.path.grid.is_some());
        let (x, y) = self.pixel(here);
        if !self.0.is_probed() {
            if let Some(next) = self.0.position(&spot.n.plus(1)) {
                self.link(&spot.n, here, next, layers);
            }
            let before = spot.n.plus(-1);
            if let Some(previous) =
                self.0.position(&before).filter(|&point| !self.0.contains(point))
            {
                self.link(&before, previous, here, layers);
            }
        }
        if is_grid {
            layers.cells += &format!(
                "<rect x=\"{}\" y=\"{}\" width=\"{CELL}\" height=\"{CELL}\"/>\n",
                x - CELL / 2.0,
                y - CELL / 2.0
            );
        }

        // A long number is folded into a block of lines that fits the disc.
        let label = spot.n.label();
        let per_line = if label.len() <= 6 {
            label.len()
        } else {
            (2.0 * label.len() as f64).sqrt().ceil() as usize
        };
        let lines: Vec<_> =
            label.as_bytes().chunks(per_line).map(String::from_utf8_lossy).collect();
        let radius = if label.len() <= 3 { 14.0 } else { 19.0 };
        let size =
            short((1.75 * radius / (0.6 * per_line as f64).hypot(lines.len() as f64)).min(14.0));
        let fill = if spot.marked { format!(" fill=\"{MARK}\"") } else { String::new() };
        layers.discs += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{fill}/>\n");
        let baseline =
            |line: usize| short(y + size * (line as f64 - (lines.len() - 1) as f64 / 2.0 + 0.36));
        let text = match &lines[..] {
            [only] => only.to_string(),
            _ => lines
                .iter()
                .enumerate()
                .map(|(at, line)| format!("<tspan x=\"{x}\" y=\"{}\">{line}</tspan>", baseline(at)))
                .collect(),
        };
        layers.labels +=
            &format!("<text x=\"{x}\" y=\"{}\" font-size=\"{size}\">{text}</text>\n", baseline(0));
    }

    /// The labels of an axis, and a caption if they count from its first cell.
    fn ticks(&self, axis: usize, count: u32) -> (Vec<String>, Option<String>) {
        let label = |index| text_of(&self.0.coordinate(axis, index));
        if label(0).len().max(label(count - 1).len()) <= LONGEST_TICK {
            return ((0..count).map(label).collect(), None);
        }
        (
            (0..count).map(|index| format!("+{index}")).collect(),
            Some(format!("{} from {}", ["x", "y"][axis], label(0))),
        )
    }

    /// The labels of both axes, and the height that they take below the cells.
    fn axes(&self, (width, height): Point) -> (String, f64) {
        let ((xs, x_caption), (ys, y_caption)) =
            (self.ticks(0, self.0.width), self.ticks(1, self.0.height));
        let text = |(x, y): Point, style: &str, words: &str| {
            format!("<text x=\"{x}\" y=\"{y}\"{style}>{words}</text>\n")
        };
        let mut svg = text((width + 14.0, height + 18.0), " font-style=\"italic\"", "x")
            + &text((-14.0, -8.0), " font-style=\"italic\"", "y");
        for (column, label) in xs.iter().enumerate() {
            svg += &text((self.pixel((column as f64, 0.0)).0, height + 18.0), "", label);
        }
        for (row, label) in ys.iter().enumerate() {
            svg +=
                &text((-8.0, self.pixel((0.0, row as f64)).1 + 4.0), " text-anchor=\"end\"", label);
        }
        let mut below = 32.0;
        let per_line = ((width + MARGIN) / 7.8) as usize;
        for line in x_caption
            .iter()
            .chain(&y_caption)
            .flat_map(|caption| caption.as_bytes().chunks(per_line))
        {
            svg += &text(
                (-MARGIN / 2.0, height + below + 8.0),
                " text-anchor=\"start\"",
                &String::from_utf8_lossy(line),
            );
            below += 16.0;
        }
        (svg, below)
    }
}

pub fn draw<B: Big>(scene: &Scene<B>) -> Outcome<Vec<u8>> {
    let canvas = Canvas(scene);
    let parts = scene.map_spots(|spots| {
        let mut layers = Layers::default();
        spots.iter().for_each(|spot| canvas.spot(spot, &mut layers));
        layers
    })?;
    let layer = |pick: fn(&Layers) -> &str| parts.iter().map(pick).collect::<String>();
    let paths = |pick: fn(&Layers) -> &str| {
        let drawn = parts.iter().map(pick).filter(|moves| !moves.is_empty());
        drawn.map(|moves| format!("<path d=\"{moves}\"/>\n")).collect::<String>()
    };

    let (width, height) = [scene.width, scene.height]
        .map(|cells| f64::from(cells) * CELL + 2.0 * canvas.rim())
        .into();
    // Long numbers are set small, so the whole picture is shown larger.
    let zoom = short((scene.most_digits() as f64 / 8.0).sqrt().clamp(1.0, 8.0));
    let (axes, below) = canvas.axes((width, height));
    let (full_width, full_height) = (width + MARGIN + 28.0, height + 28.0 + below);
    let svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}" height="{shown_height}" viewBox="0 0 {full_width} {full_height}" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">
<title>The {name} path</title>
<clipPath id="window"><rect width="{width}" height="{height}"/></clipPath>
<rect width="100%" height="100%" fill="#fff"/>
<g transform="translate({MARGIN} 28)">
<g id="cells" fill="#f3f6fa" stroke="#d5dce6">
{cells}</g>
<g clip-path="url(#window)">
<g id="jumps" fill="none" stroke="{JUMP}" stroke-width="1.2" stroke-dasharray="4 4" opacity="0.8">
{jumps}</g>
<g id="steps" fill="none" stroke="{LINE}" stroke-width="2.5">
{steps}</g>
</g>
<rect width="{width}" height="{height}" fill="none" stroke="{FAINT}"/>
<g id="points" fill="#fff" stroke="{LINE}">
{discs}</g>
<g id="numbers" fill="{INK}">
{labels}</g>
<g id="axes" fill="{FAINT}" font-size="12">
{axes}</g>
</g>
</svg>
"##,
        shown_width = short(full_width * zoom),
        shown_height = short(full_height * zoom),
        name = name_of(scene.path.name),
        cells = layer(|layers| &layers.cells),
        jumps = paths(|layers| &layers.jumps),
        steps = paths(|layers| &layers.steps),
        discs = layer(|layers| &layers.discs),
        labels = layer(|layers| &layers.labels),
    );
    Ok(svg.into_bytes())
}
