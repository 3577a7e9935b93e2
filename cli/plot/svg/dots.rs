//! A dot for each marked N, over the line of the path.

use std::fmt::Write;

use super::{Canvas, INK, LINE, Point, paths, short};
use crate::backend::Big;
use crate::failure::Outcome;
use crate::plot::scene::Spot;

/// Beyond this many cells along a side, a line under the marks would only grey the picture.
const MOST_LINED_SIDE: u32 = 110;

/// The moves that draw one group of points.
#[derive(Default)]
struct Layers {
    steps: String,
    plain: String,
    marks: String,
}

/// The steps of a row. Steps along it are joined into one line.
fn steps<B: Big>(canvas: &Canvas<B>, spots: &[Spot<B>]) -> String {
    let mut lines: Vec<(Point, Point)> = Vec::new();
    let mut level: Vec<(Point, Point)> = Vec::new();
    for (a, b) in spots.iter().flat_map(|spot| canvas.scene.steps(spot)) {
        let (left, right) = if a.0 < b.0 { (a, b) } else { (b, a) };
        match level.last_mut() {
            _ if a.1 != b.1 => lines.push((a, b)),
            Some((_, end)) if *end == left => *end = right,
            _ => level.push((left, right)),
        }
    }
    lines.into_iter().chain(level).fold(String::new(), |mut moves, (from, to)| {
        let ((x1, y1), (x2, y2)) = (canvas.pixel(from), canvas.pixel(to));
        let _ = if x1 == x2 {
            write!(moves, "M{x1} {y1}V{y2}")
        } else {
            write!(moves, "M{x1} {y1} {x2} {y2}")
        };
        moves
    })
}

pub fn draw<B: Big>(canvas: &Canvas<B>) -> Outcome<String> {
    let (scene, cell) = (canvas.scene, canvas.cell);
    let (is_small, has_marks) =
        (scene.width.max(scene.height) <= MOST_LINED_SIDE, !scene.look.marks.is_empty());
    let radius = short(0.42 * cell).max(0.4);
    let parts = scene.map_spots(|spots| {
        let mut layers = Layers::default();
        if is_small || !has_marks {
            layers.steps = steps(canvas, &spots);
        }
        for spot in &spots {
            let (x, y) = canvas.pixel((spot.x, spot.y));
            if spot.marked {
                let _ = writeln!(layers.marks, "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>");
            } else if if scene.path.grid.is_some() {
                is_small && !has_marks
            } else {
                is_small || !has_marks
            } {
                // A line of no length with round ends is a dot.
                let _ = write!(layers.plain, "M{x} {y}h0");
            }
        }
        layers
    })?;
    Ok(format!(
        r##"<g clip-path="url(#window)" fill="none" stroke="{colour}" stroke-linecap="round">
<g id="steps" stroke-width="{line}">
{steps}</g>
<g id="points" stroke-width="{dot}">
{plain}</g>
</g>
{border}
<g id="marks" fill="{INK}">
{marks}</g>"##,
        colour = if has_marks { "#c3cfde" } else { LINE },
        line = short(if is_small { 0.1 } else { 0.35 } * cell).max(0.05),
        dot = short(0.45 * cell),
        steps = paths(parts.iter().map(|layers| &*layers.steps)),
        plain = paths(parts.iter().map(|layers| &*layers.plain)),
        border = canvas.border(),
        marks = parts.iter().map(|layers| &*layers.marks).collect::<String>(),
    ))
}
