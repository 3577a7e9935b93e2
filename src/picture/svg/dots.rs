//! A dot for each marked N, over the line of the path.

use std::fmt::Write;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{Canvas, INK, LINE, MOST_ELEMENTS, Point, fill, paths, short};
use crate::formula::Big;
use crate::picture::scene::Spot;
use crate::picture::{Cause, Outcome};

/// Beyond this many cells along a side, a line under the marks would only grey the picture.
const MOST_LINED_SIDE: u32 = 110;

/// The moves that draw one group of points.
#[derive(Default)]
struct Layers {
    cells: String,
    steps: String,
    plain: String,
    marks: String,
}

/// The steps of a row. Steps along it are joined into one line.
fn steps<B: Big>(canvas: &Canvas<B>, spots: &[Spot<B>]) -> String {
    let (mut lines, mut level) = (Vec::new(), Vec::<(Point, Point)>::new());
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
    // A large picture with marks has nothing else.
    let has_all = is_small || !has_marks;
    let has_points = if scene.is_grid() { is_small && !has_marks } else { has_all };
    let (is_hex, marked) = (scene.look.hexagons.is_some(), AtomicU64::new(0));
    // Each row and each cell of a small picture may add elements of its own.
    let most_marks = MOST_ELEMENTS - 3 * u64::from(MOST_LINED_SIDE.pow(2));
    let parts = scene.map_spots(|spots| {
        let mut layers = Layers::default();
        let count = spots.iter().filter(|spot| spot.marking.is_some()).count() as u64;
        if marked.fetch_add(count, Ordering::Relaxed) + count > most_marks {
            return layers;
        }
        if has_all {
            layers.steps = steps(canvas, &spots);
        }
        for spot in spots.iter().filter(|spot| has_all || spot.marking.is_some()) {
            let (x, y) = canvas.pixel((spot.x, spot.y));
            if is_hex && has_all {
                layers.cells += &canvas.shape((x, y), 1.0, "");
            }
            if let Some(colour) = spot.marking {
                let style =
                    if scene.look.marks.has_several() { fill(colour) } else { String::new() };
                layers.marks += &match is_hex {
                    true => canvas.shape((x, y), 0.92, &style),
                    false => format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{style}/>\n"),
                };
            } else if has_points {
                // A line of no length with round ends is a dot.
                let _ = write!(layers.plain, "M{x} {y}h0");
            }
        }
        layers
    })?;
    let marked = marked.into_inner();
    if marked > most_marks {
        return Err(Cause::TooLarge.saying(format!(
            "the window is too large: it has {marked} marks, and the limit is {most_marks} for SVG. A PNG can show more"
        )));
    }
    let mut cells = String::from_iter(parts.iter().map(|layers| &*layers.cells));
    if is_hex {
        cells = format!(
            "<g id=\"cells\" fill=\"#f3f6fa\" stroke=\"#d5dce6\" stroke-width=\"{}\">\n{cells}</g>\n",
            short(0.04 * cell)
        );
    }
    Ok(format!(
        r##"{cells}<g clip-path="url(#window)" fill="none" stroke="{colour}" stroke-linecap="round">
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
