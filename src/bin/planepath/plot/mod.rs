//! `plot`: choosing the window and the form, and saving the picture.

mod marks;
mod png;
mod save;
mod scene;
mod svg;
mod text;

use planepath::PlanePath;

use crate::args::{Mark, Plot};
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::path::Path;
use scene::{LONGEST_SIDE, Scene};

/// Testing a number with more digits than this for primality takes too long for a picture.
const MOST_PRIME_DIGITS: u64 = 1000;

/// A form of picture, and how much it can hold.
struct Form<B: Big> {
    name: &'static str,
    most_cells: u64,
    /// The limit on the cells times the digits of the longest N.
    most_digits: u64,
    draw: fn(&Scene<B>) -> Outcome<Vec<u8>>,
}

pub fn run<B: Big>(path: &Path<B>, corners: Option<[B; 4]>, options: &Plot) -> Outcome {
    let extension = options
        .output
        .as_ref()
        .map(|file| file.extension().unwrap_or_default().to_string_lossy().to_lowercase());
    let form = match extension.as_deref() {
        None | Some("txt") => {
            Form { name: "text", most_cells: 1_000_000, most_digits: 50_000_000, draw: text::draw }
        }
        Some("svg") => {
            Form { name: "SVG", most_cells: 100_000, most_digits: 10_000_000, draw: svg::draw }
        }
        Some("png") => Form {
            name: "PNG",
            most_cells: 64_000_000,
            most_digits: 1_300_000_000,
            draw: png::draw,
        },
        Some(_) => {
            return Err(Failure::Usage(
                "the name after --output must end in .svg, .png or .txt".into(),
            ));
        }
    };
    let scene = match corners {
        Some(corners) => scene_within(&form, path, &corners, options.mark)?,
        None => default_scene(&form, path, options.mark)?,
    };
    match &options.output {
        Some(file) => save::save(file, || (form.draw)(&scene)),
        None => output::print(&(form.draw)(&scene)?),
    }
}

/// The scene in a window, unless it is too large.
fn scene_within<'a, B: Big>(
    form: &Form<B>,
    path: &'a Path<B>,
    corners: &[B; 4],
    mark: Option<Mark>,
) -> Outcome<Scene<'a, B>> {
    let refuse =
        |limit: String| Failure::Usage(format!("the window is too large: the limit is {limit}"));
    let too_many = || {
        refuse(format!(
            "{} cells for {}, and {LONGEST_SIDE} along a side",
            form.most_cells, form.name
        ))
    };
    let scene = Scene::new(path, corners, mark)
        .filter(|scene| scene.cells() <= form.most_cells)
        .ok_or_else(too_many)?;

    let (cells, digits) = (scene.cells(), scene.most_digits());
    let mut most_cells = form.most_digits / digits;
    if mark == Some(Mark::Primes) {
        if digits > MOST_PRIME_DIGITS {
            return Err(refuse(format!(
                "numbers of {MOST_PRIME_DIGITS} digits with --mark primes"
            )));
        }
        most_cells = most_cells.min(20_000_000_000 / digits.pow(2));
    }
    if scene.is_probed() {
        most_cells = most_cells.min(50_000_000 / digits.pow(2).max(50));
    }
    if cells > most_cells {
        return Err(refuse(format!(
            "{most_cells} cells for {} with numbers of about {digits} digits",
            form.name
        )));
    }
    Ok(scene)
}

/// The largest window at the start of the path, up to 12 cells a side, whose text fits 80 columns.
fn default_scene<'a, B: Big>(
    form: &Form<B>,
    path: &'a Path<B>,
    mark: Option<Mark>,
) -> Outcome<Scene<'a, B>> {
    let properties = path.grid.as_ref().map(|grid| grid.properties()).transpose()?;
    let bounds = properties
        .map_or([(None, None), (None, None)], |p| [p.x, p.y].map(|axis| (axis.min, axis.max)));
    let window = |side: i128| {
        let [(x1, x2), (y1, y2)] =
            bounds.clone().map(|(min, max)| match (min.map(B::from), max.map(B::from)) {
                (Some(min), Some(max)) => (min, max),
                (Some(min), None) => (min.clone(), min.sum(&B::of(side - 1))),
                (None, Some(max)) => (max.clone().sum(&B::of(1 - side)), max),
                (None, None) => (B::of(-side / 2), B::of(side / 2)),
            });
        scene_within(form, path, &[x1, y1, x2, y2], mark)
    };
    for side in (3..=12).rev() {
        let scene = window(side)?;
        if form.name != "text"
            || text::draw(&scene)?.split(|&byte| byte == b'\n').all(|line| line.len() < 80)
        {
            return Ok(scene);
        }
    }
    window(2)
}
