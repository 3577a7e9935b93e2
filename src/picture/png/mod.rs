//! PNG: a pixel or a block for each cell.

mod pixels;

use super::limits::{GREATEST_SIZE, LONGEST_PNG, MOST_PIXELS};
use super::marks::{COLOURS, Marking, is_dark};
use super::scene::{Scene, Spot};
use super::{Cause, Outcome, Style};
use crate::formula::{Big, Value};
use crate::{PlanePath, arith};
use pixels::{GLYPH_SIZE, Pixels};

/// A small window is enlarged to about this many pixels along its longer side.
const SIDE: u32 = 1000;

/// The line of the path needs this many pixels for a cell, to leave room between its turns.
const LINED_BLOCK: u32 = 3;

/// A window with more cells than this is not enlarged to make room for the line.
const MOST_LINED_CELLS: u64 = 1_100_000;

/// A hexagon needs this many pixels across to look like one, and then has a gap around it.
const HEX_BLOCK: u32 = 6;

/// Palette indices. Index 0 is off the path.
const PLAIN: u8 = 1;
const MARKED: u8 = 2;
/// Without marks, shells alternate between two ranges of shades. Several sets take the first of their places.
const FIRST_SHADE: u8 = 4;
const SHADES: u8 = 120;
const INK: u8 = FIRST_SHADE + 2 * SHADES;
const WHITE: u8 = INK + 1;

fn palette<B: Big>(scene: &Scene<B>) -> Vec<u8> {
    let blend = |from: [u8; 3], to: [u8; 3]| {
        (0..SHADES).map(move |step| {
            let part = f32::from(step) / f32::from(SHADES - 1);
            [0, 1, 2]
                .map(|at| (f32::from(from[at]) * (1.0 - part) + f32::from(to[at]) * part) as u8)
        })
    };
    let is_tiled = scene.is_grid() && scene.look.hexagons.is_none();
    let (off_path, plain) = if is_tiled { ([224; 3], [255; 3]) } else { ([255; 3], [226; 3]) };
    let fixed = [off_path, plain, [16, 32, 64], [0; 3]];
    let shades =
        blend([198, 219, 239], [33, 90, 160]).chain(blend([253, 224, 182], [200, 100, 20]));
    let sets = COLOURS.into_iter().filter(|_| scene.look.marks.has_several());
    let shades = sets.chain(shades).take(2 * usize::from(SHADES));
    fixed.into_iter().chain(shades).chain([[27, 36, 51], [255; 3]]).flatten().collect()
}

/// A colour for the parity of N's loop, darker the further along its shell N is, up to `darkest`.
fn shade<B: Big>(scene: &Scene<B>, n: &Value<B>, darkest: u8) -> u8 {
    let per_loop = u64::from(scene.entry.shells_per_loop);
    let Some(path) = scene.look.path else { return MARKED };
    let in_machine = path.in_machine(n, |path, n| {
        let d = path.n_to_shell(n)?;
        let (first, last) = (path.shell_first_n(&d)?, path.shell_last_n(&d)?);
        let part = n.abs_diff(first) as f64 / last.abs_diff(first).max(1) as f64;
        Ok((d.unsigned_abs() / per_loop % 2 == 1, part))
    });
    let in_big = || {
        let path = &path.grid;
        let d = path.n_to_shell(&n.big()).ok()?;
        let first = B::from(path.shell_first_n(&d).ok()?);
        let [t, len] = [n.big(), path.shell_last_n(&d).ok()?.into()]
            .map(|n| arith::log10(n.difference(&first).num()));
        Some((B::residue(&d, 2 * per_loop) >= per_loop, 10f64.powf(t - len.max(0.0))))
    };
    in_machine.or_else(in_big).map_or(MARKED, |(odd, part)| {
        FIRST_SHADE + u8::from(odd) * SHADES + (part * f64::from(darkest)) as u8
    })
}

/// The width and the height of the picture, in cells.
fn extent<B: Big>(scene: &Scene<B>) -> (f64, f64) {
    let squares = (scene.width.into(), scene.height.into());
    scene.look.hexagons.map_or(squares, |hexagons| hexagons.size(scene.width, scene.height))
}

/// The pixels across a cell, of which its label needs the `least`.
fn block<B: Big>(scene: &Scene<B>, least: u32, wants_line: bool) -> Outcome<f64> {
    let ((width, height), greatest) = (extent(scene), f64::from(GREATEST_SIZE));
    let side = width.max(height);
    let opens = |block: &f64| {
        block * side <= f64::from(LONGEST_PNG) && block * block * width * height <= MOST_PIXELS
    };
    let needed = (f64::from(least) * side).ceil();
    let is_roomy = scene.cells() <= MOST_LINED_CELLS;
    let wishes = [(scene.look.hexagons.is_some(), HEX_BLOCK), (wants_line, LINED_BLOCK), (true, 1)];
    let wishes =
        wishes.into_iter().filter(|(is_wanted, block)| *is_wanted && (is_roomy || *block == 1));
    let mut blocks =
        wishes.map(|(_, block)| (f64::from(SIDE) / side).floor().max(block.max(least).into()));
    let own = blocks.find(opens).filter(|_| least == 1 || needed <= greatest);
    let advice = match (scene.look.size.map(f64::from), own) {
        (Some(size), _) if size >= needed => return Ok(size / side),
        (None, Some(block)) => return Ok(block),
        _ if needed <= greatest => {
            format!("needs a \0size\0 of at least {needed}, or a smaller window")
        }
        (_, Some(_)) => {
            "is too wide for any \0size\0; leave that out, or choose a smaller window".into()
        }
        _ if least > 1 => {
            "is too wide for its numbers; choose \0style dots\0, or a smaller window".into()
        }
        _ => "has more pixels than viewers open; choose a smaller window".into(),
    };
    Err(Cause::TooLarge.saying(format!("this picture {advice}")))
}

pub fn draw<B: Big>(scene: &Scene<B>) -> Outcome<Vec<u8>> {
    let (is_grid, marks, hexagons) = (scene.is_grid(), &scene.look.marks, scene.look.hexagons);
    let (has_marks, numbered) = (!marks.is_empty(), scene.look.style == Some(Style::Numbers));
    let wants_line = !has_marks && !numbered && !scene.is_probed();
    let width_of = |len: u64| (len as u32 + 1).saturating_mul(GLYPH_SIZE.0 as u32) + 2;
    let label_width = if numbered { width_of(scene.label_len()?) } else { 1 };
    let block = block(scene, label_width, wants_line)?;
    let lined = wants_line && block >= f64::from(LINED_BLOCK);
    let [width, height] =
        <[f64; 2]>::from(extent(scene)).map(|cells| (cells * block).round() as usize);
    let pixels = Pixels::new(width, height);
    let colour_of = |marking: Marking| {
        marking
            .map_or(PLAIN, |colour| if marks.has_several() { FIRST_SHADE + colour } else { MARKED })
    };
    if has_marks && is_grid && block == 1.0 && hexagons.is_none() {
        let set = |(): &mut (), cell, _, marking| pixels.set(cell, colour_of(marking));
        scene.fold_rows(set, drop)?;
        return pixels.encode(palette(scene));
    }
    let centre = |(x, y): (f64, f64)| {
        let (x, y) =
            hexagons.map_or((x + 0.5, y + 0.5), |hexagons| hexagons.place((x, y), scene.height));
        (x * block, y * block)
    };
    let unit = (block as usize / label_width as usize).max(1);
    let corners = hexagons.map(|hexagons| hexagons.corners());

    let paint = |spot: Spot<B>| {
        let colour = match () {
            () if has_marks || (numbered && !is_grid) => colour_of(spot.marking),
            // Finding each cell's shell would take a root.
            () if scene.is_relative() => FIRST_SHADE + SHADES * u8::from(scene.is_centre(&spot)),
            () => shade(scene, &spot.n, if lined || numbered { SHADES / 4 } else { SHADES - 1 }),
        };
        let here = centre((spot.x, spot.y));
        if let Some(corners) = corners {
            let gap = if block >= f64::from(HEX_BLOCK) { (block / 16.0).max(1.0) } else { -0.01 };
            pixels.hexagon(here, block - gap, corners, colour);
        } else if is_grid {
            pixels.square(here, block, colour);
        } else {
            // Points off the grid get a dot, with room between neighbours for the line.
            let dot = if lined { 0.45 } else { 0.75 };
            pixels.disc(here, (block * if numbered { 1.0 } else { dot }).ceil(), colour);
        }
        if numbered {
            let is_on_dark =
                spot.marking.is_some_and(|colour| !marks.has_several() || is_dark(colour));
            pixels.number(here, &scene.label(&spot), unit, if is_on_dark { WHITE } else { INK });
        }
        if lined {
            let thickness = (block / if is_grid { 6.0 } else { 12.0 }).round().clamp(1.0, 12.0);
            let curves = scene.curves(&spot);
            let pieces = curves.windows(2).map(|ends| (ends[0], ends[1]));
            for (from, to) in scene.steps(&spot).chain(pieces) {
                pixels.line(centre(from), centre(to), thickness, INK);
            }
        }
    };
    scene.map_spots(|spots| spots.into_iter().for_each(paint))?;
    pixels.encode(palette(scene))
}
