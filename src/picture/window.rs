//! Choosing the window.

use super::limits::Limits;
use super::scene::{Look, Scene};
use super::subset::Subset;
use super::{Form, Outcome, Style, text};
use crate::PlanePath;
use crate::formula::{Big, Path};

/// The windows that are not too large. If that is none of several, the last will have to do.
pub fn within_limits<B: Big>(
    limits: &Limits,
    mut windows: Vec<[B; 4]>,
    look: &Look<B>,
) -> Outcome<Vec<[B; 4]>> {
    let check = |window: &[B; 4]| {
        let scene = Scene::new(window, look).ok_or_else(|| limits.too_many_cells())?;
        limits.check(scene.extent(), &look.marks)
    };
    let last = windows.pop().expect("there is a window");
    if windows.is_empty() || look.marks.has_primes() {
        check(&last)?;
    }
    windows.retain(|window| check(window).is_ok());
    windows.push(last);
    Ok(windows)
}

fn scene<'a, B: Big>(window: &[B; 4], look: &'a Look<B>) -> Scene<'a, B> {
    Scene::new(window, look).expect("the window is within the limits")
}

/// The windows at the start of the path, from 12 cells a side down to 2.
pub fn default_windows<B: Big>(path: Option<&Path<B>>) -> Outcome<Vec<[B; 4]>> {
    let properties = path.map(|path| path.grid.properties()).transpose()?;
    let bounds = properties
        .map_or([(None, None), (None, None)], |p| [p.x, p.y].map(|axis| (axis.min, axis.max)));
    let first = path.map(|path| path.grid.n_to_xy(&path.n_start.big())).transpose()?;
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
            let has_first = (&least..=&most).contains(&&first[axis]);
            if has_first { (least, most) } else { around(&first[axis]) }
        });
        [x1, y1, x2, y2]
    };
    Ok((2..=12).rev().map(window).collect())
}

/// The first scene whose text fits 80 columns, or else the last.
pub fn fitting_scene<'a, B: Big>(
    form: Form,
    windows: &[[B; 4]],
    look: &'a Look<B>,
) -> Outcome<Scene<'a, B>> {
    let (last, others) = windows.split_last().expect("there is a window");
    for window in others {
        let scene = scene(window, look);
        let fits = |text: Vec<u8>| text.split(|&byte| byte == b'\n').all(|line| line.len() < 80);
        let may_fit =
            || scene.is_relative() || scene.most_digits() < 80 || look.style == Some(Style::Dots);
        if form != Form::Text || (may_fit() && fits(text::draw(&scene)?)) {
            return Ok(scene);
        }
    }
    Ok(scene(last, look))
}

/// Room for every N that one of the windows can show.
pub fn room_for<B: Big>(windows: &[[B; 4]], look: &Look<B>) -> Outcome<Subset<B>> {
    let mut runs = Vec::new();
    for window in windows {
        let scene = scene(window, look);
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
