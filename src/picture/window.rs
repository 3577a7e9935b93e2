//! Choosing the window, and holding it to what a form of picture can show.

use planepath::PlanePath;

use super::scene::{LONGEST_SIDE, Look, Scene};
use super::subset::Subset;
use super::{Form, text};
use crate::args::Style;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::path::Path;

/// Testing a number with more digits than this for primality takes too long for a picture.
const MOST_PRIME_DIGITS: u64 = 1000;

/// Around a long N the labels are short, so only the time for the cells' own digits is limited.
const MOST_RELATIVE_DIGITS: u64 = 20_000_000_000;

/// Each cell's difference from that N is held.
const MOST_RELATIVE_CELLS: u64 = 1_100_000;

/// Refuses a window that is too large.
fn check<B: Big>(form: &Form<B>, path: &Path<B>, corners: &[B; 4], look: &Look<B>) -> Outcome {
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
    if scene.is_relative() && look.marks.named.is_empty() {
        most_cells = MOST_RELATIVE_CELLS.min(MOST_RELATIVE_DIGITS / digits);
    }
    if look.marks.has_primes() {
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
    Ok(())
}

/// The windows that are not too large. If that is none of several, the last will have to do.
pub fn within_limits<B: Big>(
    form: &Form<B>,
    path: &Path<B>,
    mut windows: Vec<[B; 4]>,
    look: &Look<B>,
) -> Outcome<Vec<[B; 4]>> {
    let last = windows.pop().expect("there is a window");
    if windows.is_empty() || look.marks.has_primes() {
        check(form, path, &last, look)?;
    }
    windows.retain(|window| check(form, path, window, look).is_ok());
    windows.push(last);
    Ok(windows)
}

fn scene<'a, B: Big>(path: &'a Path<B>, window: &[B; 4], look: &'a Look<B>) -> Scene<'a, B> {
    Scene::new(path, window, look).expect("the window is within the limits")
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
        let scene = scene(path, window, look);
        let fits = |text: Vec<u8>| text.split(|&byte| byte == b'\n').all(|line| line.len() < 80);
        let may_fit =
            || scene.is_relative() || scene.most_digits() < 80 || look.style == Some(Style::Dots);
        if form.name != "text" || (may_fit() && fits(text::draw(&scene)?)) {
            return Ok(scene);
        }
    }
    Ok(scene(path, last, look))
}

/// Room for every N that one of the windows can show.
pub fn room_for<B: Big>(path: &Path<B>, windows: &[[B; 4]], look: &Look<B>) -> Outcome<Subset<B>> {
    let mut runs = Vec::new();
    for window in windows {
        let scene = scene(path, window, look);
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
