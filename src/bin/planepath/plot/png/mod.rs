//! A cell per pixel or block.

use std::sync::atomic::{AtomicU8, Ordering};

use super::marks::N;
use super::scene::{Scene, Spot};
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use planepath::PlanePath;

/// A small window is enlarged to about this many pixels along its longer side.
const SIDE: u32 = 1000;

/// Palette indices. Where points share a cell, the greater shows.
const OFF_PATH: u8 = 0;
const PLAIN: u8 = 1;
const MARKED: u8 = 2;
/// Without marks, shells alternate between two ranges of shades.
const FIRST_SHADE: u8 = 4;
const SHADES: u8 = 120;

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
    fixed.into_iter().chain(shades).flatten().collect()
}

/// A colour for the shell's parity, darker the further along the shell N is.
fn shade<B: Big>(scene: &Scene<B>, n: &N<B>) -> u8 {
    let in_machine = || {
        let (machine, N::Small(n)) = (scene.path.machine.as_ref()?, n) else { return None };
        let n = machine.encode(*n)?;
        let path = &machine.grid;
        let d = path.n_to_shell(&n).ok()?;
        let (first, last) = (path.shell_first_n(&d).ok()?, path.shell_last_n(&d).ok()?);
        Some((d % 2 == 1, n.abs_diff(first) as f64 / last.abs_diff(first).max(1) as f64))
    };
    let in_big = || {
        let path = scene.path.grid.as_ref()?;
        let d = path.n_to_shell(&n.big()).ok()?;
        let first = B::from(path.shell_first_n(&d).ok()?);
        let [t, len] = [n.big(), path.shell_last_n(&d).ok()?.into()]
            .map(|n| B::log10(n.difference(&first).num()));
        Some((B::is_odd(&d), 10f64.powf(t - len.max(0.0))))
    };
    in_machine().or_else(in_big).map_or(MARKED, |(odd, part)| {
        FIRST_SHADE + u8::from(odd) * SHADES + (part * f64::from(SHADES - 1)) as u8
    })
}

pub fn draw<B: Big>(scene: &Scene<B>) -> Outcome<Vec<u8>> {
    let block = (SIDE / scene.width.max(scene.height)).max(1) as usize;
    let (width, height) = (scene.width as usize * block, scene.height as usize * block);
    // Points off the grid get a dot, with room between neighbours.
    let dot = if scene.path.grid.is_some() { block } else { (block * 3).div_ceil(4) };
    let pixels: Vec<AtomicU8> = (0..width * height).map(|_| AtomicU8::new(OFF_PATH)).collect();

    let paint = |spot: Spot<B>| {
        let colour = match (scene.mark, spot.marked) {
            (None, _) => shade(scene, &spot.n),
            (_, true) => MARKED,
            (_, false) => PLAIN,
        };
        let corner = |at: f64| ((at + 0.5) * block as f64 - dot as f64 / 2.0).round() as isize;
        let (left, bottom, radius) = (corner(spot.x), corner(spot.y), dot as f64 / 2.0);
        for (dx, dy) in (0..dot).flat_map(|dx| (0..dot).map(move |dy| (dx, dy))) {
            let in_shape = dot == block
                || (dx as f64 + 0.5 - radius).hypot(dy as f64 + 0.5 - radius) <= radius;
            let (x, y) = (dx.wrapping_add_signed(left), dy.wrapping_add_signed(bottom));
            if in_shape && x < width && y < height {
                pixels[(height - 1 - y) * width + x].fetch_max(colour, Ordering::Relaxed);
            }
        }
    };
    scene.map_spots(|spots| spots.into_iter().for_each(paint))?;

    let pixels: Vec<u8> = pixels.into_iter().map(AtomicU8::into_inner).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette(scene.path.grid.is_some()));
    encoder.set_filter(png::Filter::NoFilter);
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&pixels).and_then(|()| writer.finish()));
    written.map_err(|error| Failure::Data(format!("cannot encode the picture: {error}")))?;
    Ok(file)
}
