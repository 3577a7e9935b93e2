//! Choosing the window, and holding it to what a form of picture can show.

use planepath::PlanePath;

use super::scene::{LONGEST_SIDE, Look, Scene};
use super::subset::Subset;
use super::{Form, text};
use crate::args::Mark;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::path::Path;

/// Testing a number with more digits than this for primality takes too long for a picture.
const MOST_PRIME_DIGITS: u64 = 1000;

/// The scene in a window, unless it is too large.
pub fn scene_within<'a, B: Big>(
    form: &Form<B>,
    path: &'a Path<B>,
    corners: &[B; 4],
    look: &'a Look<B>,
) -> Outcome<Scene<'a, B>> {
    let refuse =
        |limit: String| Failure::Usage(format!("the window is too large: the limit is {limit}"));
    let too_many = || {
        refuse(format!(
            "{} cells for {}, and {LONGEST_SIDE} along a side",
            form.most_cells, form.name
        ))
    };
    let scene = Scene::new(path, corners, look)
        .filter(|scene| scene.cells() <= form.most_cells)
        .ok_or_else(too_many)?;

    let (cells, digits) = (scene.cells(), scene.most_digits());
    let mut most_cells = form.most_digits / digits;
    if look.marks.set == Some(Mark::Primes) {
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

/// The windows at the start of the path, from 12 cells a side down to 2.
pub fn default_windows<B: Big>(path: &Path<B>) -> Outcome<Vec<[B; 4]>> {
    let properties = path.grid.as_ref().map(|grid| grid.properties()).transpose()?;
    let bounds = properties
        .map_or([(None, None), (None, None)], |p| [p.x, p.y].map(|axis| (axis.min, axis.max)));
    let first = path.grid.as_ref().map(|grid| grid.n_to_xy(&path.n_start)).transpose()?;
    let first = first.map_or([B::of(0), B::of(0)], <[B; 2]>::from);
    let window = |side: i128| {
        let [(x1, x2), (y1, y2)] = [0, 1].map(|axis| {
            let (min, max) = bounds[axis].clone();
            let around = |middle: &B| (B::of(-side / 2).sum(middle), B::of(side / 2).sum(middle));
            let (least, most) = match (min.map(B::from), max.map(B::from)) {
                (Some(min), Some(max)) => (min, max),
                (Some(min), None) => (min.clone(), min.sum(&B::of(side - 1))),
                (None, Some(max)) => (max.clone().sum(&B::of(1 - side)), max),
                (None, None) => around(&B::of(0)),
            };
            if (&least..=&most).contains(&&first[axis]) {
                (least, most)
            } else {
                around(&first[axis])
            }
        });
        [x1, y1, x2, y2]
    };
    Ok((2..=12).rev().map(window).collect())
}

/// The first scene whose text fits 80 columns, or else the last.
pub fn fitting_scene<'a, B: Big>(
    form: &Form<B>,
    path: &'a Path<B>,
    windows: &[[B; 4]],
    look: &'a Look<B>,
) -> Outcome<Scene<'a, B>> {
    let (last, others) = windows.split_last().expect("there is a window");
    for window in others {
        let scene = scene_within(form, path, window, look)?;
        if form.name != "text"
            || text::draw(&scene)?.split(|&byte| byte == b'\n').all(|line| line.len() < 80)
        {
            return Ok(scene);
        }
    }
    scene_within(form, path, last, look)
}

/// Room for every N that one of the windows can show.
pub fn room_for<B: Big>(
    form: &Form<B>,
    path: &Path<B>,
    windows: &[[B; 4]],
    look: &Look<B>,
) -> Outcome<Subset<B>> {
    let mut runs = Vec::new();
    for window in windows {
        let scene = scene_within(form, path, window, look)?;
        runs.extend(scene.runs());
        if scene.is_probed() {
            let rows = scene.map_rows(|spots| {
                Vec::from_iter(spots.into_iter().map(|spot| spot.n.clone()..=spot.n))
            });
            runs.extend(rows?.into_iter().flatten());
        }
    }
    runs.sort_by(|a, b| a.start().cmp(b.start()));
    Ok(Subset::of(runs))
}
