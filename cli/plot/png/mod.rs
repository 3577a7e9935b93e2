//! PNG: a pixel or a block for each cell.

mod pixels;

use planepath::PlanePath;

use super::scene::{Scene, Spot};
use crate::args::Style;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::number::Value;
use pixels::{GLYPH_SIZE, Pixels};

/// A small window is enlarged to about this many pixels along its longer side.
const SIDE: u32 = 1000;

/// The line of the path needs this many pixels for a cell, to leave room between its turns.
const LINED_BLOCK: u32 = 3;

/// A window with more cells than this is not enlarged to make room for the line.
const MOST_LINED_CELLS: u64 = 1_100_000;

/// Palette indices. Index 0 is off the path.
const PLAIN: u8 = 1;
const MARKED: u8 = 2;
/// Without marks, shells alternate between two ranges of shades.
const FIRST_SHADE: u8 = 4;
const SHADES: u8 = 120;
const INK: u8 = FIRST_SHADE + 2 * SHADES;
const WHITE: u8 = INK + 1;

fn palette(scene_is_grid: bool) -> Vec<u8> {
    let blend = |from: [u8; 3], to: [u8; 3]| {
        (0..SHADES).map(move |step| {
            let part = f32::from(step) / f32::from(SHADES - 1);
            [0, 1, 2]
                .map(|at| (f32::from(from[at]) * (1.0 - part) + f32::from(to[at]) * part) as u8)
        })
    };
    let (off_path, plain) = if scene_is_grid { ([224; 3], [255; 3]) } else { ([255; 3], [226; 3]) };
    let fixed = [off_path, plain, [16, 32, 64], [0; 3]];
    let shades =
        blend([198, 219, 239], [33, 90, 160]).chain(blend([253, 224, 182], [200, 100, 20]));
    fixed.into_iter().chain(shades).chain([[27, 36, 51], [255; 3]]).flatten().collect()
}

/// A colour for the parity of N's loop, darker the further along its shell N is, up to `darkest`.
fn shade<B: Big>(scene: &Scene<B>, n: &Value<B>, darkest: u8) -> u8 {
    let per_loop = u64::from(scene.path.entry.shells_per_loop);
    let in_machine = || {
        let (machine, Value::Small(n)) = (scene.path.machine.as_ref()?, n) else { return None };
        let (n, path) = (machine.encode(*n)?, machine.path());
        let d = path.n_to_shell(&n).ok()?;
        let (first, last) = (path.shell_first_n(&d).ok()?, path.shell_last_n(&d).ok()?);
        let part = n.abs_diff(first) as f64 / last.abs_diff(first).max(1) as f64;
        Some((d.unsigned_abs() / per_loop % 2 == 1, part))
    };
    let in_big = || {
        let path = scene.path.grid.as_ref()?;
        let d = path.n_to_shell(&n.big()).ok()?;
        let first = B::from(path.shell_first_n(&d).ok()?);
        let [t, len] = [n.big(), path.shell_last_n(&d).ok()?.into()]
            .map(|n| B::log10(n.difference(&first).num()));
        Some((B::residue(&d, 2 * per_loop) >= per_loop, 10f64.powf(t - len.max(0.0))))
    };
    in_machine().or_else(in_big).map_or(MARKED, |(odd, part)| {
        FIRST_SHADE + u8::from(odd) * SHADES + (part * f64::from(darkest)) as u8
    })
}

/// The pixels along the side of a cell.
fn block<B: Big>(scene: &Scene<B>, wants_line: bool) -> Outcome<f64> {
    let side = scene.width.max(scene.height);
    let least = match scene.look.style {
        Some(Style::Numbers) => {
            (scene.most_digits() as u32 + 1).saturating_mul(GLYPH_SIZE.0 as u32) + 2
        }
        _ => 1,
    };
    let needed = u64::from(least) * u64::from(side);
    match scene.look.size {
        Some(size) if u64::from(size) >= needed => Ok(f64::from(size) / f64::from(side)),
        None if least == 1 || needed <= 16_000 => {
            let for_line =
                if wants_line && scene.cells() <= MOST_LINED_CELLS { LINED_BLOCK } else { 1 };
            Ok((SIDE / side).max(least).max(for_line).into())
        }
        _ => Err(Failure::Usage(format!(
            "this picture needs a --size of at least {needed}, or a smaller window"
        ))),
    }
}

pub fn draw<B: Big>(scene: &Scene<B>) -> Outcome<Vec<u8>> {
    let (is_grid, has_marks) = (scene.path.grid.is_some(), !scene.look.marks.is_empty());
    let numbered = scene.look.style == Some(Style::Numbers);
    let wants_line = !has_marks && !numbered && !scene.is_probed();
    let block = block(scene, wants_line)?;
    let lined = wants_line && block >= f64::from(LINED_BLOCK);
    let length = |cells: u32| (f64::from(cells) * block).round() as usize;
    let pixels = Pixels::new(length(scene.width), length(scene.height));
    if has_marks && is_grid && block == 1.0 {
        let paint = |(): &mut (), cell, _, is_marked| {
            pixels.set(cell, if is_marked { MARKED } else { PLAIN })
        };
        scene.fold_rows(paint, drop)?;
        return pixels.encode(palette(is_grid));
    }
    let centre = |(x, y): (f64, f64)| ((x + 0.5) * block, (y + 0.5) * block);
    let unit = (block as usize / ((scene.most_digits() as usize + 1) * GLYPH_SIZE.0 + 2)).max(1);

    let paint = |spot: Spot<B>| {
        let colour = match (has_marks, spot.marked) {
            (false, _) if numbered && !is_grid => PLAIN,
            (false, _) => {
                shade(scene, &spot.n, if lined || numbered { SHADES / 4 } else { SHADES - 1 })
            }
            (_, true) => MARKED,
            (_, false) => PLAIN,
        };
        let here = centre((spot.x, spot.y));
        if is_grid {
            pixels.square(here, block, colour);
        } else {
            // Points off the grid get a dot, with room between neighbours for the line.
            let dot = if lined { 0.45 } else { 0.75 };
            pixels.disc(here, (block * if numbered { 1.0 } else { dot }).ceil(), colour);
        }
        if numbered {
            pixels.number(here, &spot.n.text(), unit, if spot.marked { WHITE } else { INK });
        }
        if lined {
            let thickness = (block / if is_grid { 6.0 } else { 12.0 }).round().clamp(1.0, 12.0);
            let curves = scene.curves(&spot);
            for (from, to) in
                scene.steps(&spot).chain(curves.windows(2).map(|ends| (ends[0], ends[1])))
            {
                pixels.line(centre(from), centre(to), thickness, INK);
            }
        }
    };
    scene.map_spots(|spots| spots.into_iter().for_each(paint))?;
    pixels.encode(palette(is_grid))
}
