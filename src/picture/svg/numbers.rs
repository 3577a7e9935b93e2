//! The cells, their numbers and the line through them.

use super::{CELL, Canvas, INK, LINE, MOST_DIGITS, MOST_ELEMENTS, Point, fill, paths, short};
use crate::formula::{Big, Value};
use crate::picture::Outcome;
use crate::picture::limits::too_large;
use crate::picture::marks::is_dark;
use crate::picture::scene::{Scene, Spot};

/// The straight pieces that stand for one step of SacksSpiral.
const CURVE_PIECES: u32 = 24;

const JUMP: &str = "#c8571b";
const MARK: &str = "#ffd966";

/// The layers of the picture, from the bottom up.
#[derive(Default)]
struct Layers {
    cells: String,
    jumps: String,
    steps: String,
    discs: String,
    labels: String,
}

/// A long number is folded into lines of this many characters, to fit its disc.
fn per_line(len: usize) -> usize {
    if len <= 6 { len } else { (2.0 * len as f64).sqrt().ceil() as usize }
}

/// About how many digits a label has. A difference from a long N is short.
pub fn label_len<B: Big>(scene: &Scene<B>) -> u64 {
    if scene.is_relative() { 8 } else { scene.most_digits() }
}

/// A cell has a square, a disc, a text and its lines. Its row or column may add three elements more. The
/// least window that is chosen by default has four cells.
pub fn most_cells<B: Big>(scene: &Scene<B>) -> u64 {
    let len = label_len(scene) as usize + 2;
    let by_digits = (MOST_DIGITS / label_len(scene)).max(4);
    (MOST_ELEMENTS / (6 + len.div_ceil(per_line(len)) as u64)).min(by_digits)
}

impl<B: Big> Canvas<'_, B> {
    /// The line from N to N + 1.
    fn link(&self, n: &Value<B>, [from, to]: [Point; 2], is_jump: bool, layers: &mut Layers) {
        let ((x1, y1), (x2, y2)) = (self.pixel(from), self.pixel(to));
        if !self.scene.is_grid() {
            // The spiral is a curve, and turns fastest at its start, where the samples crowd.
            let part = |piece| (f64::from(piece) / f64::from(CURVE_PIECES)).powi(2);
            let points =
                (1..=CURVE_PIECES).filter_map(|piece| self.scene.on_spiral(n, part(piece)));
            let points = points.map(|point| self.pixel(point));
            layers.steps +=
                &points.fold(format!("M{x1} {y1}"), |moves, (x, y)| moves + &format!("L{x} {y}"));
            return;
        }
        if !is_jump {
            layers.steps += &format!("M{x1} {y1}L{x2} {y2}");
            return;
        }
        // A jump bows a little, so that jumps along one row stay apart.
        let (dx, dy) = (x2 - x1, y2 - y1);
        let is_bowed = self.scene.contains(from) && self.scene.contains(to) && dy == 0.0;
        let bow = if is_bowed { (0.9 * CELL / dx.abs()).min(0.45) } else { 0.0 };
        let (x, y) = (short(x1 + dx / 2.0), short(y1 + dy / 2.0 + dx.abs() * bow));
        layers.jumps += &format!("M{x1} {y1}Q{x} {y} {x2} {y2}");
    }

    fn spot(&self, spot: &Spot<B>, layers: &mut Layers) {
        let (here, is_grid) = ((spot.x, spot.y), self.scene.is_grid());
        let (x, y) = self.pixel(here);
        if !self.scene.is_probed() {
            if let Some(next) = self.scene.link(spot, 1) {
                self.link(&spot.n, [here, next.point], next.is_jump, layers);
            }
            let last = self.scene.link(spot, -1);
            if let Some(last) = last.filter(|last| !self.scene.contains(last.point)) {
                self.link(&spot.n.plus(-1), [last.point, here], last.is_jump, layers);
            }
        }
        if is_grid {
            layers.cells += &self.shape((x, y), 1.0, "");
        }

        let (label, is_relative) = (self.scene.label(spot), self.scene.is_relative());
        let mut lines: Vec<_> =
            label.as_bytes().chunks(per_line(label.len())).map(String::from_utf8_lossy).collect();
        // A difference is folded before its last term.
        let is_folded = is_relative && lines.len() > 1;
        if let Some(last @ 1..) = label.rfind(['+', '-']).filter(|_| is_folded) {
            lines = <[&str; 2]>::from(label.split_at(last)).map(Into::into).into();
        }
        let per_line = lines.iter().fold(0, |most, line| line.len().max(most));
        let radius = if label.len() <= 3 && !is_relative { 14.0 } else { 19.0 };
        let width = if is_relative { 0.7 } else { 0.6 } * per_line as f64;
        let size = short((1.75 * radius / width.hypot(lines.len() as f64)).min(14.0));
        let colour = spot.marking.filter(|_| self.scene.look.marks.has_several());
        let plain = spot.marking.map(|_| format!(" fill=\"{MARK}\""));
        let mut style = colour.map(fill).or(plain).unwrap_or_default();
        if self.scene.is_centre(spot) {
            style += &format!(" stroke=\"{INK}\" stroke-width=\"3\"");
        }
        layers.discs += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{style}/>\n");
        let ink = if colour.is_some_and(is_dark) { " fill=\"#fff\"" } else { "" };
        let baseline =
            |line: usize| short(y + size * (line as f64 - (lines.len() - 1) as f64 / 2.0 + 0.36));
        let span = |(at, line)| format!("<tspan x=\"{x}\" y=\"{}\">{line}</tspan>", baseline(at));
        let spans = || lines.iter().enumerate().map(span).collect();
        let (text, y) =
            (if let [only] = &lines[..] { only.to_string() } else { spans() }, baseline(0));
        layers.labels +=
            &format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{ink}>{text}</text>\n");
    }
}

pub fn draw<B: Big>(canvas: &Canvas<B>) -> Outcome<String> {
    let (scene, most) = (canvas.scene, most_cells(canvas.scene));
    if scene.cells() > most {
        let when = format!("when they have about {} digits", label_len(scene));
        return Err(too_large(format!("{most} cells for SVG with \0style numbers\0, {when}")));
    }
    let parts = scene.map_spots(|spots| {
        let mut layers = Layers::default();
        spots.iter().for_each(|spot| canvas.spot(spot, &mut layers));
        layers
    })?;
    let layer = |pick: fn(&Layers) -> &str| parts.iter().map(pick).collect::<String>();
    Ok(format!(
        r##"<g id="cells" fill="#f3f6fa" stroke="#d5dce6">
{cells}</g>
<g clip-path="url(#window)">
<g id="jumps" fill="none" stroke="{JUMP}" stroke-width="1.2" stroke-dasharray="4 4" opacity="0.8">
{jumps}</g>
<g id="steps" fill="none" stroke="{LINE}" stroke-width="2.5">
{steps}</g>
</g>
{border}
<g id="points" fill="#fff" stroke="{LINE}">
{discs}</g>
<g id="numbers" fill="{INK}">
{labels}</g>"##,
        border = canvas.border(),
        cells = layer(|layers| &layers.cells),
        jumps = paths(parts.iter().map(|layers| &*layers.jumps)),
        steps = paths(parts.iter().map(|layers| &*layers.steps)),
        discs = layer(|layers| &layers.discs),
        labels = layer(|layers| &layers.labels),
    ))
}
